//! Ranks in the Morse complex, and the traces of elements on its homology.
//!
//! With cycles `z_k` that are a basis of the homology, and cocycles `w_k` dual to them, the trace of `g` is the sum
//! of the `w_k(g·z_k)`. Both are found once, on the critical cells, and carried to the Koszul complex, where `g` acts.
//!
//! This is written for chains, and holds word for word on the other [side](super::morse::Side). Only the cycles are
//! written out and moved, and those of the dual complex are often a hundred times shorter.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::action::Action;
use super::morse::{Cell, Complex, Face, Projection};
use crate::field::{Field, PrimeField};
use crate::linalg::{self, Combinations, Equations, Multiple, RowStore, ScalarVector, Span};
use crate::symmetry::Linear;

type Vector = ScalarVector<PrimeField>;

/// The projection that gives each critical cell its place in a list.
fn onto(cells: &[Cell]) -> Projection<impl Fn(Cell) -> Vector + use<>> {
    let places: FxHashMap<Cell, u32> = cells.iter().copied().zip(0..).collect();
    Projection::new(move |cell| vec![(places[&cell], 1)])
}

/// The Morse differential from `sources` to `targets`, all the critical cells of two neighbouring levels in one degree.
/// The last cells have the shortest boundaries. They come first, which keeps an echelon form several times sparser.
fn boundaries(complex: &mut Complex<'_>, sources: &[Cell], targets: &[Cell]) -> impl Iterator<Item = Vector> {
    let mut projection = onto(targets);
    sources.iter().rev().map(move |cell| projection.of_boundary(complex, *cell))
}

/// The rank of that differential, which is known to be at most `bound`.
pub fn rank(complex: &mut Complex<'_>, sources: &[Cell], targets: &[Cell], bound: usize) -> usize {
    linalg::bounded_rank(complex.rules.field, &mut boundaries(complex, sources, targets), bound)
}

/// The homology at one level and degree.
pub struct Homology {
    /// The cells of the cycles, each with its coefficients in all of them as a multiple of a row of `rows`.
    cycles: Vec<(Cell, Multiple<PrimeField>)>,
    rows: RowStore<PrimeField>,
    /// The values of the cocycles at each critical cell.
    cocycles: FxHashMap<Cell, Vector>,
    dimension: usize,
}

impl Homology {
    /// The critical cells are those of this level, between those that the differential goes to and those that it comes
    /// from. `rank` is its rank on the latter.
    pub fn new(complex: &mut Complex<'_>, [targets, cells, sources]: [&[Cell]; 3], rank: usize) -> Self {
        let field = complex.rules.field;
        let image = Span::new(field, &mut boundaries(complex, sources, cells), rank);
        // The cells at no pivot span a complement of the boundaries, so the cycles among them are the homology.
        let free = image.free_indices(cells.len());
        let free_cells = free.iter().map(|k| cells[*k as usize]).collect_vec();
        let mut columns =
            if targets.is_empty() { Vec::new() } else { boundaries(complex, &free_cells, targets).collect() };
        columns.reverse();
        let equations = Span::new(field, &mut linalg::transpose(&columns, targets.len()).into_iter(), free.len());
        drop(columns);

        // Each cycle has a 1 at a cell of its own, where the others have nothing. Its cocycle reads that coefficient.
        let (own, mut rows) = (equations.free_indices(free.len()), RowStore::with_capacity(0, 0));
        let values = image.coordinates(cells.len(), &own.iter().map(|k| free[*k as usize]).collect_vec(), &mut rows);
        let values = values.iter().map(|value| value.map_or_else(Vec::new, |value| rows.to_vector(&field, &value)));
        let cocycles = cells.iter().copied().zip(values).collect();
        rows.truncate(0);
        let coefficients = free_cells.into_iter().zip(equations.coordinates(free.len(), &own, &mut rows));
        let cycles = coefficients.filter_map(|(cell, row)| Some((cell, row?))).collect();
        let mut homology = Self { cycles, rows, cocycles, dimension: own.len() };
        homology.close_cycles(complex);
        // Cells with one term meet the same normal forms, which are then still in the cache.
        homology.cycles.sort_unstable_by_key(|(cell, _)| cell.term);
        homology
    }

    /// Makes cycles of the Koszul complex of those of the Morse complex. Wherever the boundary has a face that is
    /// matched, the multiple of its partner which cancels the face is added.
    fn close_cycles(&mut self, complex: &mut Complex<'_>) {
        let (field, mut equations, mut sums) =
            (complex.rules.field, Equations::<Face, u64>::default(), Combinations::new());
        for (cell, (factor, row)) in &self.cycles {
            let mut faces = Vec::new();
            complex.boundary(*cell, &mut faces);
            for (face, c) in faces {
                let number = equations.number(face, |face, faces| complex.rewrite(face, faces));
                sums.add(number, (field.scale(&c, factor), *row));
            }
        }
        for number in (0..equations.count()).rev() {
            let (&(cell, Some(x)), further) = equations.get(number) else { continue };
            let Some((factor, row)) =
                sums.is_open(number).then(|| sums.collapse(&field, number, &mut self.rows)).flatten()
            else {
                continue;
            };
            further.iter().for_each(|(number, c)| _ = sums.add(*number, (field.scale(c, &factor), row)));
            let (partner, is_negative) = complex.partner(cell, x);
            self.cycles.push((partner, (if is_negative { factor } else { field.neg(&factor) }, row)));
        }
    }

    /// The trace of each element. They must preserve the module and the degree.
    pub fn traces(&self, complex: &mut Complex<'_>, elements: &[Linear]) -> Vec<u64> {
        let (field, mut cocycles) = (complex.rules.field, Projection::new(|cell| self.cocycles[&cell].clone()));
        let mut actions = elements.iter().map(|g| Action::new(complex, g)).collect_vec();
        let mut traces = vec![<PrimeField as Field>::Sum::default(); elements.len()];
        let (mut coefficients, mut support, mut moved) =
            (vec![0; self.dimension.next_multiple_of(crate::field::LANES)], Vec::new(), Vec::new());
        for (cell, (factor, row)) in &self.cycles {
            for (k, c) in self.rows.entries(&field, *row) {
                coefficients[k as usize] = field.scale(c, factor);
                support.push(k);
            }
            for (action, trace) in actions.iter_mut().zip(&mut traces) {
                action.of_cell(complex, *cell, &mut moved);
                for (cell, c) in moved.drain(..) {
                    if let Some((factor, row)) = complex.face(cell).and_then(|face| cocycles.of_face(complex, face)) {
                        field.add_product(
                            trace,
                            &field.scale(&c, &factor),
                            &cocycles.rows.dot(&field, row, &coefficients, &support),
                        );
                    }
                }
            }
            support.drain(..).for_each(|k| coefficients[k as usize] = 0);
        }
        traces.iter_mut().map(|trace| field.take(trace)).collect()
    }
}
