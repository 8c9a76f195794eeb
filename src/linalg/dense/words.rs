//! Any odd prime of up to 64 bits, with an entry in each word and sums of two words.
//!
//! The left factor is multiplied by 2^64 beforehand. Montgomery's reduction, which divides a sum by that, then gives
//! the true product for two multiplications.

use super::kernel::{Column, Kernel, SparseRows};
use crate::field::{Field, PrimeField};

const LANES: usize = 16;
/// So many sums stay in registers.
const TILE: usize = 4;

/// The integers modulo an odd prime.
pub struct Words {
    field: PrimeField,
    /// The residue of 2^64, and the inverse of the prime modulo 2^64.
    radix: u64,
    inverse: u64,
    /// A sum of so many products is below `2^64 p`, as the reduction needs.
    run: usize,
}

impl Words {
    pub fn new(field: PrimeField) -> Self {
        let p = field.characteristic();
        // Each of Newton's steps doubles the number of bits that are right, of which there are three at first.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        Self { field, radix: u64::MAX % p + 1, inverse, run: usize::try_from(u64::MAX / p).unwrap_or(usize::MAX) }
    }

    /// Adds a combination of one part of the rows to the entries. Inlined, it would have too few registers.
    #[inline(never)]
    fn add_run(&self, entries: &mut [u64; TILE], run: &[(u32, u64)], rows: &[[u64; LANES]], part: usize) {
        let mut sums = [0u128; TILE];
        for (k, c) in run {
            let row = &rows[*k as usize].as_chunks::<TILE>().0[part];
            for lane in 0..TILE {
                sums[lane] += u128::from(*c) * u128::from(row[lane]);
            }
        }
        let p = self.field.characteristic();
        let difference = |a: u64, b: u64| a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, p, 0));
        for lane in 0..TILE {
            // This multiple of the prime has the same low word as the sum.
            let multiple = u128::from((sums[lane] as u64).wrapping_mul(self.inverse)) * u128::from(p);
            entries[lane] = difference(entries[lane], difference((multiple >> 64) as u64, (sums[lane] >> 64) as u64));
        }
    }
}

impl Kernel for Words {
    type Strip = [u64; LANES];
    type Factor = SparseRows<u64>;
    const LANES: usize = LANES;
    const PRODUCTS_PER_STEP: usize = 2;

    fn get(&self, strip: &Self::Strip, lane: usize) -> u64 {
        strip[lane]
    }

    fn set(&self, strip: &mut Self::Strip, lane: usize, entry: u64) {
        strip[lane] = entry;
    }

    fn copy(from: &Self::Strip, from_lane: usize, to: &mut Self::Strip, to_lane: usize) {
        to[to_lane] = from[from_lane];
    }

    fn factor(&self, columns: &[Column<'_, Self>]) -> Self::Factor {
        let entry = |row: usize, k: usize| match columns[k].0[row][columns[k].1 % LANES] {
            0 => 0,
            entry => self.field.mul(&entry, &self.radix),
        };
        SparseRows::new([columns[0].0.len(), columns.len()], f64::INFINITY, entry).unwrap_or_default()
    }

    fn size(factor: &Self::Factor) -> usize {
        factor.size()
    }

    fn add_product(&self, sums: &mut [Self::Strip], factor: &Self::Factor, rows: &[Self::Strip]) {
        if rows.iter().all(|row| *row == [0; LANES]) {
            return;
        }
        for (i, strip) in sums.iter_mut().enumerate() {
            for run in factor.row(i).chunks(self.run) {
                for (part, entries) in strip.as_chunks_mut().0.iter_mut().enumerate() {
                    self.add_run(entries, run, rows, part);
                }
            }
        }
    }
}
