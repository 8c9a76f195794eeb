//! Dense matrices as panels of neighbouring columns, and their products on all threads.

use std::ops::Range;

use super::kernel::{DEPTH, Kernel};
use crate::tuning::{STEPS_PER_TASK, TASKS_PER_THREAD};
use crate::work::{self, parallel};

/// A panel has a strip for each row. That is the order in which a product reads its right factor, and threads can
/// work on different panels. Lanes beyond the last column are zero.
pub struct Matrix<K: Kernel> {
    pub panels: Vec<Vec<K::Strip>>,
}

/// The left factor of a product, in blocks of at most [`DEPTH`] rows and columns.
pub struct Factor<K: Kernel> {
    /// Those that are not zero, each with its rows and its columns.
    blocks: Vec<(Range<usize>, Range<usize>, K::Factor)>,
}

/// Calls `task` on runs of the items, with the index of the first, on as many threads as so many steps are worth.
pub fn share<T: Send>(items: &mut [T], steps: usize, task: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let parts = (steps / STEPS_PER_TASK).min(TASKS_PER_THREAD * rayon::current_num_threads());
    let (length, each) = (items.len().div_ceil(parts.max(1)).max(1), steps.div_ceil(items.len().max(1)));
    let run = |(k, run): (usize, &mut [T])| {
        work::spend(each * run.len());
        task(k * length, run);
    };
    if parts < 2 { run((0, items)) } else { _ = parallel::map(items.chunks_mut(length).enumerate(), run) }
}

fn blocks(length: usize) -> impl Iterator<Item = Range<usize>> {
    (0..length).step_by(DEPTH).map(move |start| start..length.min(start + DEPTH))
}

impl<K: Kernel> Matrix<K> {
    pub fn zero(height: usize, width: usize) -> Self {
        Self { panels: vec![vec![K::Strip::default(); height]; width.div_ceil(K::LANES)] }
    }

    #[inline]
    pub fn get(&self, kernel: &K, row: usize, column: usize) -> u64 {
        kernel.get(&self.panels[column / K::LANES][row], column % K::LANES)
    }

    #[inline]
    pub fn set(&mut self, kernel: &K, row: usize, column: usize, entry: u64) {
        kernel.set(&mut self.panels[column / K::LANES][row], column % K::LANES, entry);
    }

    /// The last column in which a row is not zero.
    pub fn last_column(&self, kernel: &K, row: usize) -> Option<usize> {
        let panel = self.panels.iter().rposition(|panel| panel[row] != K::Strip::default())?;
        (panel * K::LANES..(panel + 1) * K::LANES).rfind(|column| self.get(kernel, row, *column) != 0)
    }

    pub fn swap_columns(&mut self, a: usize, b: usize) {
        let (lane_a, lane_b) = (a % K::LANES, b % K::LANES);
        for row in 0..self.panels[a / K::LANES].len() {
            let (old_a, old_b) = (self.panels[a / K::LANES][row], self.panels[b / K::LANES][row]);
            K::copy(&old_a, lane_a, &mut self.panels[b / K::LANES][row], lane_b);
            K::copy(&old_b, lane_b, &mut self.panels[a / K::LANES][row], lane_a);
        }
    }

    /// The submatrix in these rows and columns.
    pub fn factor(&self, kernel: &K, rows: Range<usize>, columns: &[usize]) -> Factor<K> {
        let mut parts = Vec::new();
        for own_rows in blocks(rows.len()) {
            parts.extend(blocks(columns.len()).map(|own_columns| (own_rows.clone(), own_columns, None)));
        }
        share(&mut parts, rows.len() * columns.len(), &|_, parts| {
            for (own_rows, own_columns, block) in parts {
                let rows = rows.start + own_rows.start..rows.start + own_rows.end;
                *block = Some(self.block(kernel, rows, &columns[own_columns.clone()]));
            }
        });
        let blocks = parts.into_iter().filter_map(|(rows, columns, block)| Some((rows, columns, block?)));
        Factor { blocks: blocks.filter(|(.., block)| K::size(block) > 0).collect() }
    }

    fn block(&self, kernel: &K, rows: Range<usize>, columns: &[usize]) -> K::Factor {
        let column = |j: &usize| (&self.panels[j / K::LANES][rows.clone()], j % K::LANES);
        kernel.factor(&columns.iter().map(column).collect::<Vec<_>>())
    }

    /// `self += factor * right`, in the panels of `right` and the rows of `factor`.
    pub fn add_product(&mut self, kernel: &K, factor: &Factor<K>, right: &Self) {
        let panels = &mut self.panels[..right.panels.len()];
        share(panels, factor.steps(right.panels.len()), &|first, panels| {
            for (rows, columns, block) in &factor.blocks {
                for (sums, right) in panels.iter_mut().zip(&right.panels[first..]) {
                    kernel.add_product(&mut sums[rows.clone()], block, &right[columns.clone()]);
                }
            }
        });
    }

    /// Adds multiples of the rows `sources` to the rows `targets`: for the `k`th source, by the entries that the
    /// targets have in the `k`th of the columns. The two ranges are disjoint, and not longer than [`DEPTH`].
    pub fn add_rows(&mut self, kernel: &K, targets: Range<usize>, sources: Range<usize>, columns: &[usize]) {
        let factor = self.factor(kernel, targets.clone(), columns);
        let Some((_, _, block)) = factor.blocks.first() else { return };
        let steps = factor.steps(self.panels.len());
        share(&mut self.panels, steps, &|_, panels| {
            for panel in panels {
                let [sums, rows] = panel.get_disjoint_mut([targets.clone(), sources.clone()]).expect("disjoint rows");
                kernel.add_product(sums, block, rows);
            }
        });
    }

    /// Multiplies a row by a scalar.
    pub fn scale_row(&mut self, kernel: &K, row: usize, scalar: u64) {
        let mut strip = [K::Strip::default()];
        kernel.set(&mut strip[0], 0, scalar);
        let factor = kernel.factor(&[(&strip, 0)]);
        for panel in &mut self.panels {
            let old = [std::mem::take(&mut panel[row])];
            kernel.add_product(&mut panel[row..=row], &factor, &old);
        }
    }
}

impl<K: Kernel> Factor<K> {
    /// The steps that its product with so many panels takes.
    fn steps(&self, panels: usize) -> usize {
        self.blocks.iter().map(|(.., block)| K::size(block)).sum::<usize>() * panels * K::LANES / K::PRODUCTS_PER_STEP
    }
}
