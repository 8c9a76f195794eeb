//! The reduced homology of a complex, and the action of automorphisms on it.
//!
//! Ranks are taken in the complex of the critical faces of a matching. An automorphism does not respect the matching, so
//! cycles are lifted to the complex itself, moved there, and made to flow back. That is spared in one dimension, since
//! the alternating sum of the traces is the Lefschetz number, which comes from the fixed faces alone.

use super::complex::{Complex, Face, image, reverses_orientation};
use super::flow::{Coefficient, Flow};
use super::matching::Matching;
use crate::algebra::monomial::Sparse;
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::field::{ExactField, Field, PrimeField};
use crate::linalg::{self, Accumulator, RowSpace, ScalarMatrix, ScalarVector, Subquotient};
use crate::question::{Detail, Outcome, Piece, Request};
use crate::tuning::{CHAINS_AT_ONCE, SAMPLED_BOUNDARIES, SMALL_PRIME};
use crate::work::parallel;

/// What is wanted of the homology of a complex.
pub struct Homology<'a> {
    pub complex: &'a Complex,
    /// Permutations of the vertices that preserve it.
    pub elements: &'a [Vec<u16>],
    /// The last dimension.
    pub length: Option<usize>,
    pub request: &'a Request<'a>,
}

/// Each *size* that has homology, with its dimension. The size of a face is its number of vertices.
type Groups = Vec<(usize, usize)>;

impl Homology<'_> {
    /// A piece for each dimension that has homology. All is defined over the prime field, and so is computed there.
    pub fn outcome(&self, characteristic: u64) -> Result<Outcome> {
        let largest = self.length.map_or(usize::MAX, |length| length.saturating_add(2));
        let matching = &Matching::new(self.complex, largest)?;
        let mut outcome = if characteristic == 0 {
            let morse = Morse { field: &ExactField::RATIONALS, matching };
            let groups = morse.groups(&|boundaries, _| linalg::rank(morse.field, &boundaries.collect::<Vec<_>>()));
            Outcome { pieces: self.pieces(&morse, &groups)?, is_proved: true }
        } else {
            self.modulo(PrimeField::new(characteristic), matching)?
        };
        outcome.pieces.retain(|piece| self.length.is_none_or(|length| piece.homological <= length as i64));
        Ok(outcome)
    }

    /// Where the field stands in for the rationals, a small prime is tried first, since elimination is much faster there.
    /// A rank that falls modulo a prime adds to the homology in two neighbouring sizes. So if no two have any, none has.
    fn modulo(&self, field: PrimeField, matching: &Matching) -> Result<Outcome> {
        let groups_in = |field: &PrimeField| {
            Morse { field, matching }.groups(&|boundaries, most| linalg::bounded_rank(*field, boundaries, most))
        };
        if self.request.problem.input.ring.field.characteristic() == 0 && self.request.detail() == Detail::Trace {
            let small = &PrimeField::new(SMALL_PRIME);
            let groups = groups_in(small);
            let fits = |&(_, dimension): &(usize, usize)| 2 * (dimension as u64) < SMALL_PRIME;
            if groups.is_sorted_by(|a, b| a.0 + 1 < b.0) && groups.iter().all(fits) {
                let mut pieces = self.pieces(&Morse { field: small, matching }, &groups)?;
                for trace in pieces.iter_mut().flat_map(|piece| &mut piece.traces) {
                    *trace = field.to_scalar(&field.integer(small.balanced(small.rational(trace).unwrap_or(0))));
                }
                return Ok(Outcome { pieces, is_proved: true });
            }
        }
        Ok(Outcome { pieces: self.pieces(&Morse { field: &field, matching }, &groups_in(&field))?, is_proved: false })
    }

    fn pieces<F: Field>(&self, morse: &Morse<'_, F>, groups: &Groups) -> Result<Vec<Piece>> {
        let (field, matching, detail) = (morse.field, morse.matching, self.request.detail());
        let cost = |&(size, dimension): &(usize, usize)| {
            (matching.cells(size).len() + matching.cells(size + 1).len()) * dimension
        };
        let spared = groups.iter().copied().max_by_key(cost).filter(|_| matching.is_whole && detail == Detail::Trace);
        let ring: Ring<F, Sparse> = Ring { field: field.clone(), layout: (), weights: Vec::new(), odd: Vec::new() };
        let mut pieces = Vec::new();
        for &(size, dimension) in groups {
            let mut piece = Piece { homological: size as i64 - 1, dimension, ..Piece::default() };
            let is_wanted = spared.is_some() || self.length.is_none_or(|length| size <= length.saturating_add(1));
            if is_wanted && spared != Some((size, dimension)) && !self.elements.is_empty() {
                let action = morse.action(size);
                let records = parallel::map(self.elements, |g| Piece::of_block(&ring, detail, action(g)));
                records.into_iter().for_each(|record| piece.append(record));
            }
            pieces.push(piece);
        }
        if let Some(k) = groups.iter().position(|group| Some(*group) == spared) {
            let signed = |size: usize, a: F::Elem| if size % 2 == 1 { field.neg(&a) } else { a };
            for (e, number) in self.lefschetz_numbers(matching).into_iter().enumerate() {
                let mut rest = field.integer(number?);
                for other in (0..groups.len()).filter(|other| *other != k) {
                    let trace = field.rational(&pieces[other].traces[e]).unwrap_or_default();
                    rest = field.sub(&rest, &signed(groups[other].0, trace));
                }
                pieces[k].traces.push(field.to_scalar(&signed(groups[k].0, rest)));
            }
        }
        Ok(pieces)
    }

    /// For each element, the sum of its traces on the chains with the signs `(-1)^size`. A fixed face that consists of `c`
    /// cycles adds `(-1)^c` to it.
    fn lefschetz_numbers(&self, matching: &Matching) -> Vec<Result<i64>> {
        parallel::map(self.elements, |g| match g.is_sorted() {
            true => Ok(matching.alternating_count()),
            false => Ok(Matching::new(&self.complex.fixed_by(g), usize::MAX)?.alternating_count()),
        })
    }
}

/// The rank of some vectors, given a bound on it at which it may stop.
type Rank<'a, F> = dyn Fn(&mut dyn Iterator<Item = ScalarVector<F>>, usize) -> usize + 'a;

/// The complex of the critical faces.
struct Morse<'a, F> {
    field: &'a F,
    matching: &'a Matching,
}

impl<F: Field> Morse<'_, F> {
    fn groups(&self, rank: &Rank<'_, F>) -> Groups {
        let (mut groups, mut rank_below) = (Vec::new(), 0);
        for size in 0..self.matching.critical.len() {
            let cycles = self.matching.cells(size).len() - rank_below;
            // Where the cells above far outnumber the cycles, a sample of their boundaries usually spans them all.
            let above = self.matching.cells(size + 1).len();
            let stride = above / (SAMPLED_BOUNDARIES * cycles + 1) + 1;
            let part = |is_sample: bool| self.boundaries(size, &|k| (k % stride == 0) == is_sample);
            rank_below = if cycles == 0 { 0 } else { rank(&mut [true, false].into_iter().flat_map(part), cycles) };
            groups.extend((cycles > rank_below).then_some((size, cycles - rank_below)));
        }
        groups
    }

    /// The boundaries of the chosen cells of the next size, as vectors of the cells of this one.
    fn boundaries(&self, size: usize, is_chosen: &dyn Fn(usize) -> bool) -> ScalarMatrix<F> {
        let above = self.matching.cells(size + 1);
        let cells: Vec<&Face> = (0..above.len()).filter(|k| is_chosen(*k)).map(|k| &above[k].1).collect();
        if self.matching.cells(size).is_empty() {
            return vec![Vec::new(); cells.len()];
        }
        let of_some = |cells: &[&Face]| {
            let mut flow = Flow::new(self.field, self.matching);
            for (k, face) in cells.iter().enumerate() {
                flow.add_boundary(face, &Coefficient::new(linalg::unit(self.field, k)));
            }
            flow.settle(size, cells.len(), None)
        };
        parallel::map(cells.chunks(CHAINS_AT_ONCE), of_some).into_iter().flatten().collect()
    }

    /// The map from an automorphism to its matrix on the homology in this size.
    fn action(&self, size: usize) -> impl Fn(&[u16]) -> ScalarMatrix<F> + Sync {
        let (field, matching, cells) = (self.field, self.matching, self.matching.cells(size));
        let (mut boundaries, mut sum) = (RowSpace::new(field), Accumulator::default());
        self.boundaries(size, &|_| true).iter().for_each(|boundary| _ = boundaries.include(&mut sum, boundary));
        let mut outgoing =
            size.checked_sub(1).map_or_else(|| vec![Vec::new()], |below| self.boundaries(below, &|_| true));
        let mut boundary_of = |k: u32| std::mem::take(&mut outgoing[k as usize]);
        let Subquotient { cycles, cocycles } =
            Subquotient::new(&boundaries, (0..cells.len() as u32).collect(), &mut boundary_of);

        // The flow of its boundary adds to a cycle of cells the faces that make it a cycle of the complex itself.
        let (mut lifted, mut flow) = (Vec::new(), Flow::new(field, matching));
        for ((_, face), row) in cells.iter().zip(linalg::transpose(&cycles, cells.len())) {
            if !row.is_empty() {
                let coefficient = Coefficient::new(row);
                flow.add_boundary(face, &coefficient);
                lifted.push((face.clone(), coefficient));
            }
        }
        flow.settle(size.saturating_sub(1), cycles.len(), Some(&mut lifted));
        move |g| {
            let mut flow = Flow::new(field, matching);
            for (face, coefficient) in &lifted {
                flow.add(image(g, face), coefficient.negated_if(reverses_orientation(g, face)));
            }
            linalg::compose(field, &cocycles, &flow.settle(size, cycles.len(), None))
        }
    }
}
