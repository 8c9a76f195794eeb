//! The sizes of blocks, which are known before any work is done in them.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::betti::bounded_levels;
use super::block::Block;
use crate::koszul::cells::complex::Koszul;
use crate::tasks::Size;
use crate::tuning::{BYTES_PER_CELL, BYTES_PER_ENTRY, BYTES_PER_SPARSE_ENTRY, WORK_PER_CELL};

/// Dimensions by weight, counted from that of the lightest generator. They only serve to estimate.
pub struct Sizes {
    least: i64,
    /// Of the module.
    components: Vec<f64>,
    /// Of each exterior power of the space of variables.
    wedges: Vec<Vec<f64>>,
    /// The number of critical cells in each weight.
    critical: BTreeMap<i64, f64>,
    terms_of_a_relation: f64,
}

impl Sizes {
    pub fn new(koszul: &Koszul) -> Self {
        let least = koszul.rules.generators.iter().copied().min().unwrap_or(0);
        let span = koszul.counts.last().map_or(0, |(position, _)| i64::from(position.weight) - least) as usize;
        let (mut components, mut critical) = (vec![0.0; span + 1], BTreeMap::new());
        for (position, count) in &koszul.counts {
            let weight = i64::from(position.weight);
            components[(weight - least) as usize] +=
                if position.level % 2 == 0 { *count as f64 } else { -(*count as f64) };
            *critical.entry(weight).or_default() += *count as f64;
        }
        let mut wedges = vec![vec![0.0; span + 1]; koszul.rules.variables.len() + 2];
        wedges[0][0] = 1.0;
        for weight in koszul.rules.variables.iter().map(|weight| *weight as usize) {
            for k in weight..=span {
                components[k] += components[k - weight];
            }
            for (level, k) in (1..wedges.len()).rev().flat_map(|level| (weight..=span).map(move |k| (level, k))) {
                wedges[level][k] += wedges[level - 1][k - weight];
            }
        }
        let relations = koszul.counts.iter().filter(|(position, _)| position.level == 1);
        let (terms, count) = relations.fold((0.0, 0.0), |(terms, all), (position, count)| {
            (terms + *count as f64 * components[(i64::from(position.weight) - least) as usize], all + *count as f64)
        });
        Self { least, components, wedges, critical, terms_of_a_relation: terms / f64::max(count, 1.0) }
    }

    /// The dimensions of the components of the module through a weight, or through the last with a critical cell if
    /// that is less.
    pub fn components_through(&self, weight: i64) -> impl Iterator<Item = f64> {
        self.components.iter().copied().take((weight - self.least + 1).max(0) as usize)
    }

    /// Their sum.
    pub fn module_through(&self, weight: i64) -> f64 {
        self.components_through(weight).sum()
    }

    /// The mean number of standard terms in the weight of a relation.
    pub fn terms_of_a_relation(&self) -> f64 {
        self.terms_of_a_relation
    }

    /// The number of cells at a level and weight.
    pub fn cells(&self, level: usize, weight: i64) -> f64 {
        let span = (weight - self.least) as usize;
        (0..=span).map(|k| self.wedges[level][k] * self.components[span - k]).sum::<f64>().max(0.0)
    }

    /// About how many of those lie in a block, going by its share of the critical cells.
    pub fn cells_of(&self, block: &Block, level: usize) -> f64 {
        let own: f64 = block.levels().map(|level| block.count(level) as f64).sum();
        (self.cells(level, block.weight) * own / self.critical[&block.weight]).max(block.count(level) as f64)
    }

    /// The size of the work of finding the Betti numbers of a block. Only where two neighbouring levels may both have
    /// homology is there a matrix, between their critical cells, and its rank costs about a dense elimination.
    pub fn of_ranks(block: &Block) -> Size {
        Self::with_fill(block, BYTES_PER_ENTRY)
    }

    /// The same for a block of a fine grading, whose matrices are much sparser.
    pub fn of_sparse_ranks(block: &Block) -> Size {
        Self::with_fill(block, BYTES_PER_SPARSE_ENTRY)
    }

    fn with_fill(block: &Block, bytes_per_entry: f64) -> Size {
        let matrices = bounded_levels(block).filter(|level| block.bound(level + 1) > 0).map(|level| {
            let [rows, columns] = [level, level + 1].map(|level| block.count(level) as f64);
            let cells = rows + columns;
            let least = cells * BYTES_PER_CELL;
            Size {
                cells,
                work: cells * WORK_PER_CELL + rows * columns * rows.min(columns),
                bytes: [least, least + bytes_per_entry * rows * columns],
            }
        });
        matrices.fold(Size::default(), Size::and_then)
    }

    /// The memory that the traces in a block may take later. Those at the costliest level are never taken.
    pub fn of_later_traces(&self, block: &Block) -> Size {
        let traces = bounded_levels(block).map(|level| self.of_traces(block, level).bytes[1] as u64);
        let bytes = [0.0, traces.k_largest(2).nth(1).unwrap_or(0) as f64];
        Size { bytes, ..Size::default() }
    }

    /// The size of the work of finding the traces at a level, whose cycles may reach all the cells of the Koszul complex.
    /// Those that they do reach have been found to be about the geometric mean of all cells and the critical ones.
    pub fn of_traces(&self, block: &Block, level: usize) -> Size {
        let (cells, reached) = (block.count(level) as f64, self.cells_of(block, level));
        Size { cells, work: reached, bytes: [cells, (cells * reached).sqrt()].map(|cells| cells * BYTES_PER_CELL) }
    }
}
