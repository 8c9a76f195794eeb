//! Any prime of up to 64 bits, with an entry in each word and sums of two words.

use super::kernel::{Column, Kernel, SparseRows};
use crate::field::{Field, PrimeField};

const LANES: usize = 16;
/// So many sums stay in registers.
const TILE: usize = 4;

/// The integers modulo any prime.
pub struct Words {
    field: PrimeField,
    /// So many products and an entry fit in two words.
    run: usize,
}

impl Words {
    pub fn new(field: PrimeField) -> Self {
        let largest = u128::from(field.characteristic() - 1);
        Self { field, run: ((u128::MAX - largest) / (largest * largest)).min(1 << 16) as usize }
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
        let entry = |row: usize, k: usize| columns[k].0[row][columns[k].1 % LANES];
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
                for (part, entries) in strip.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
                    for (mut sum, entry) in add_run(*entries, run, rows, part).into_iter().zip(entries) {
                        *entry = self.field.take(&mut sum);
                    }
                }
            }
        }
    }
}

/// The entries plus a combination of one part of the rows. Inlined, it would have too few registers.
#[inline(never)]
fn add_run(entries: [u64; TILE], run: &[(u32, u64)], rows: &[[u64; LANES]], part: usize) -> [u128; TILE] {
    let mut tile = entries.map(u128::from);
    for (k, c) in run {
        let row = &rows[*k as usize].as_chunks::<TILE>().0[part];
        for lane in 0..TILE {
            tile[lane] += u128::from(*c) * u128::from(row[lane]);
        }
    }
    tile
}
