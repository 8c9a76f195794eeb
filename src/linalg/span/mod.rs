//! Elimination on a whole matrix over a prime field, in up to three phases.
//!
//! 1. Most matrices are nearly triangular as they come, so the vectors are first taken [one by one](in_order). Those that
//!    come after the rank has reached a known bound are then never formed.
//! 2. If that fills in, it is given up. All vectors are formed, and pivots are chosen by [Markowitz's rule](markowitz)
//!    for as long as each costs less than it saves in the next phase.
//! 3. What remains is the core, and goes to the [dense kernel](mod@super::dense).
//!
//! The vectors `(1, 1, 0)`, `(0, 1, 1)` and `(1, 0, -1)` have rank 2. Modulo their span, the rules `e_0 = -e_1` and
//! `e_1 = -e_2` write the two pivots in terms of `e_2`.

mod in_order;
mod markowitz;
mod shortest;
#[cfg(test)]
mod tests;

use self::markowitz::Remainder;
use super::dense::{self, DenseSpan, Rule, Vector};
use super::row_store::{Combinations, Multiple, RowStore};
use crate::field::{Field, PrimeField};
use crate::tuning::STEPS_PER_SPARSE_ENTRY;

/// The dimension of the span of the vectors, whose indices increase. It is known to be at most `bound`, and the work
/// ends there.
pub fn bounded_rank(field: PrimeField, vectors: &mut dyn Iterator<Item = Vector>, bound: usize) -> usize {
    let (rules, mut core) = sparse_phases(field, vectors, bound);
    // The dense kernel is fastest on short vectors.
    let (height, mut width) = (core.len(), renumber(&mut core).len());
    if height < width {
        (core, width) = (transposed(core, width), height);
    }
    rules.len() + dense::span(field, width, core, bound - rules.len()).rank()
}

/// The span of some vectors over a prime field. Modulo it, the unit vectors that are at no pivot are a basis.
pub struct Span {
    field: PrimeField,
    /// The basis vectors outside the core. No tail meets the pivot of an earlier rule.
    rules: Vec<Rule>,
    core: Box<dyn DenseSpan>,
    /// The index that each entry of the core stands for.
    core_indices: Vec<u32>,
}

impl Span {
    /// The arguments are those of [`bounded_rank`].
    pub fn new(field: PrimeField, vectors: &mut dyn Iterator<Item = Vector>, bound: usize) -> Self {
        let (rules, mut core) = sparse_phases(field, vectors, bound);
        let core_indices = renumber(&mut core);
        Self { field, core: dense::span(field, core_indices.len(), core, bound - rules.len()), rules, core_indices }
    }

    /// The indices below `width` that are not pivots, in order.
    pub fn free_indices(&self, width: usize) -> Vec<u32> {
        let mut is_free = vec![true; width];
        self.rules.iter().for_each(|(pivot, _)| is_free[*pivot as usize] = false);
        (0..self.core.rank()).for_each(|k| is_free[self.core_indices[self.core.pivot(k) as usize] as usize] = false);
        (0..width as u32).filter(|index| is_free[*index as usize]).collect()
    }

    /// The linear map that is zero on the span, takes the `k`th of the `chosen` free indices to `e_k`, and all other
    /// free indices to zero. The image of each index below `width` is a multiple of a row that is added to `rows`.
    pub fn coordinates(
        &self,
        width: usize,
        chosen: &[u32],
        rows: &mut RowStore<PrimeField>,
    ) -> Vec<Option<Multiple<PrimeField>>> {
        let (field, mut images, mut sums) = (&self.field, vec![None; width], Combinations::new());
        for (k, index) in (0..).zip(chosen) {
            images[*index as usize] = rows.push(std::iter::once((k, 1))).map(|row| (1, row));
        }
        let mut solve = |pivot: u32, tail: &Vector| {
            for (index, c) in tail {
                if let Some((factor, row)) = images[*index as usize] {
                    sums.add(0, (field.scale(c, &factor), row));
                }
            }
            images[pivot as usize] = sums.is_open(0).then(|| sums.collapse(field, 0, rows)).flatten();
        };
        for k in 0..self.core.rank() {
            let mut tail = self.core.tail(k);
            tail.iter_mut().for_each(|(index, _)| *index = self.core_indices[*index as usize]);
            solve(self.core_indices[self.core.pivot(k) as usize], &tail);
        }
        self.rules.iter().rev().for_each(|(pivot, tail)| solve(*pivot, tail));
        images
    }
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

/// Each vector is freed once it is read, and each new one has just the room that it needs.
fn transposed(vectors: Vec<Vector>, width: usize) -> Vec<Vector> {
    let mut lengths = vec![0; width];
    vectors.iter().flatten().for_each(|(index, _)| lengths[*index as usize] += 1);
    let mut transpose: Vec<Vector> = lengths.into_iter().map(Vec::with_capacity).collect();
    for (k, vector) in (0..).zip(vectors) {
        vector.into_iter().for_each(|(index, c)| transpose[index as usize].push((k, c)));
    }
    transpose
}
