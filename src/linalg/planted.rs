//! Matrices of a known rank, for tests.

use fastrand::Rng;

use super::dense::Vector;
use crate::field::{Field, PrimeField};

/// The least primes, those on both sides of each change of arithmetic, and the largest.
pub const PRIMES: [u64; 11] =
    [2, 3, 5, 32003, (1 << 23) - 15, (1 << 23) + 9, (1 << 32) - 5, (1 << 56) - 5, (1 << 62) - 57, (1 << 63) + 29, !58];

/// The product of two triangular matrices with `rank` ones on their diagonals and about `extra` more entries in each
/// row, with its rows and columns shuffled. The entries are mostly those of the largest absolute value.
pub fn planted(
    field: PrimeField,
    rng: &mut Rng,
    [height, width]: [usize; 2],
    rank: usize,
    extra: usize,
) -> Vec<Vector> {
    let p = field.characteristic();
    let entry = |rng: &mut Rng| [p / 2, p - p / 2, p - 1, rng.u64(1..p)][rng.usize(..4)];
    let mut columns: Vec<usize> = (0..width).collect();
    rng.shuffle(&mut columns);
    let mut upper = Vec::new();
    for k in 0..rank {
        let others = (0..extra.min(width - k - 1)).map(|_| (columns[rng.usize(k + 1..width)], entry(rng)));
        upper.push(others.chain([(columns[k], 1)]).collect::<Vec<_>>());
    }
    let mut rows = Vec::new();
    for i in 0..height {
        let mut row = vec![0; width];
        let others = (0..extra.min(i).min(rank)).map(|_| (rng.usize(..i.min(rank)), entry(rng)));
        for (k, factor) in others.chain((i < rank).then_some((i, 1))) {
            upper[k].iter().for_each(|(j, c)| row[*j] = field.add(&row[*j], &field.mul(&factor, c)));
        }
        rows.push(super::sparse(&field, row));
    }
    rng.shuffle(&mut rows);
    rows
}
