//! Elimination on a whole matrix over a prime field, in up to three phases.
//!
//! 1. Most matrices are nearly triangular as they come, so the vectors are first taken [one by one](in_order). Those that
//!    come after the rank has reached a known bound are then never formed.
//! 2. If that fills in, it is given up. All vectors are formed, and pivots are chosen by [Markowitz's rule](markowitz)
//!    for as long as each costs less than it saves in the next phase.
//! 3. What remains is the core, and goes to the [dense kernel](super::dense).
//!
//! The vectors `(1, 1, 0)`, `(0, 1, 1)` and `(1, 0, -1)` have rank 2. Modulo their span, the rules `e_0 = -e_1` and
//! `e_1 = -e_2` write the two pivots in terms of `e_2`.

mod in_order;
mod markowitz;
mod shortest;
#[cfg(test)]
mod tests;

use self::markowitz::Remainder;
use super::dense::{self, Rule, Vector};
use super::vector::transpose;
use crate::field::PrimeField;

/// The steps that a sparse pivot takes for each entry that it touches, with the fill that it leaves to later ones.
const STEPS_PER_SPARSE_ENTRY: usize = 8;

/// The dimension of the span of the vectors, whose indices increase. It is known to be at most `bound`, and the work
/// ends there.
pub fn bounded_rank(field: PrimeField, vectors: &mut dyn Iterator<Item = Vector>, bound: usize) -> usize {
    let (rules, mut core) = sparse_phases(field, vectors, bound);
    // The dense kernel is fastest on short vectors.
    let (height, mut width) = (core.len(), renumber(&mut core).len());
    if height < width {
        (core, width) = (transpose(&core, width), height);
    }
    rules.len() + dense::span(field, width, core, bound - rules.len()).rank()
}

/// The rank of sparse vectors modulo a prime, for the benchmark.
pub fn rank_modulo(p: u64, vectors: Vec<Vec<(u32, u64)>>) -> usize {
    bounded_rank(PrimeField::new(p), &mut vectors.into_iter(), usize::MAX)
}

/// The rules that the first two phases find, and the core. That has no entry at their pivots, and no vector of zeros.
fn sparse_phases(
    field: PrimeField,
    vectors: &mut dyn Iterator<Item = Vector>,
    bound: usize,
) -> (Vec<Rule>, Vec<Vector>) {
    let mut rows = match in_order::eliminate(field, vectors, bound) {
        Ok(rules) => return (rules, Vec::new()),
        Err(taken) => taken,
    };
    rows.extend(vectors);
    let (mut remainder, mut rules) = (Remainder::new(field, rows), Vec::new());
    while let Some((pivot, entries)) = remainder.propose() {
        let (shape, rank) = (remainder.shape(), bound - rules.len());
        if rank == 0 {
            return (rules, Vec::new());
        }
        if entries * STEPS_PER_SPARSE_ENTRY > dense::steps_per_pivot(field, shape, rank) {
            break;
        }
        rules.push(remainder.eliminate(pivot));
    }
    (rules, remainder.into_rows())
}

/// Numbers the indices at which some vector has an entry from the last to the first, and returns what they were. The
/// dense kernel seeks pivots from the right, so it then prefers first entries, as the first phase does.
fn renumber(vectors: &mut [Vector]) -> Vec<u32> {
    let (mut numbers, mut indices) = (markowitz::column_lengths(vectors), Vec::new());
    for (index, number) in numbers.iter_mut().enumerate().rev().filter(|(_, length)| **length > 0) {
        *number = indices.len() as u32;
        indices.push(index as u32);
    }
    vectors.iter_mut().flatten().for_each(|(index, _)| *index = numbers[*index as usize]);
    indices
}
