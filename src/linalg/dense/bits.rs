//! ZZ/2 and ZZ/3, with an entry in one bit or two, multiplied by the method of the four Russians: all sums of a few
//! rows are tabulated, and each row of the product then adds one of them.

use fearless_simd::{Level, dispatch};

use super::kernel::{Column, DEPTH, Kernel};

const WORDS: usize = 8;
/// So many rows share a table.
const GROUP: usize = 4;

/// The integers modulo `PLANES + 1`, which is 2 or 3.
pub struct Bits<const PLANES: usize>(pub Level);

/// The first plane has a bit for each entry that is 1, and the second for each that is -1.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(64))]
pub struct Strip<const PLANES: usize>([[u64; WORDS]; PLANES]);

impl<const PLANES: usize> Default for Strip<PLANES> {
    #[inline(always)]
    fn default() -> Self {
        Self([[0; WORDS]; PLANES])
    }
}

impl<const PLANES: usize> Strip<PLANES> {
    #[inline(always)]
    fn bit(&self, plane: usize, lane: usize) -> u64 {
        self.0[plane][lane / 64 % WORDS] >> (lane % 64) & 1
    }

    #[inline(always)]
    fn set_bit(&mut self, plane: usize, lane: usize, bit: u64) {
        let word = &mut self.0[plane][lane / 64 % WORDS];
        *word = *word & !(1 << (lane % 64)) | bit << (lane % 64);
    }

    /// Adds `other` times the entry that a plane stands for.
    #[inline(always)]
    fn add(&mut self, other: &Self, plane: usize) {
        let last = PLANES - 1;
        for w in 0..WORDS {
            if PLANES == 1 {
                self.0[0][w] ^= other.0[0][w];
            } else {
                let (plus, minus) = (self.0[0][w], self.0[last][w]);
                let (other_plus, other_minus) = (other.0[plane][w], other.0[last - plane][w]);
                let differ = (plus | other_minus) ^ (minus | other_plus);
                (self.0[0][w], self.0[last][w]) = ((minus | other_minus) ^ differ, (plus | other_plus) ^ differ);
            }
        }
    }
}

impl<const PLANES: usize> Kernel for Bits<PLANES> {
    type Strip = Strip<PLANES>;
    /// For each row, each group of columns and each plane, the bits there.
    type Factor = Vec<[[u8; PLANES]; DEPTH / GROUP]>;
    const LANES: usize = 64 * WORDS;
    const PRODUCTS_PER_STEP: usize = 2048 / (PLANES * PLANES);

    #[inline]
    fn get(&self, strip: &Self::Strip, lane: usize) -> u64 {
        (0..PLANES).map(|plane| strip.bit(plane, lane) << plane).sum()
    }

    #[inline]
    fn set(&self, strip: &mut Self::Strip, lane: usize, entry: u64) {
        (0..PLANES).for_each(|plane| strip.set_bit(plane, lane, entry >> plane & 1));
    }

    #[inline]
    fn copy(from: &Self::Strip, from_lane: usize, to: &mut Self::Strip, to_lane: usize) {
        (0..PLANES).for_each(|plane| to.set_bit(plane, to_lane, from.bit(plane, from_lane)));
    }

    fn factor(&self, columns: &[Column<'_, Self>]) -> Self::Factor {
        let mut factor = vec![[[0; PLANES]; DEPTH / GROUP]; columns[0].0.len()];
        for (k, (strips, lane)) in columns.iter().enumerate() {
            for (groups, strip) in factor.iter_mut().zip(*strips) {
                for (plane, bits) in groups[k / GROUP].iter_mut().enumerate() {
                    *bits |= (strip.bit(plane, *lane) as u8) << (k % GROUP);
                }
            }
        }
        factor
    }

    fn size(factor: &Self::Factor) -> usize {
        factor.len() * DEPTH
    }

    fn add_product(&self, sums: &mut [Self::Strip], factor: &Self::Factor, rows: &[Self::Strip]) {
        dispatch!(self.0, _ => add_product(sums, factor, rows));
    }
}

#[inline(always)]
fn add_product<const PLANES: usize>(
    sums: &mut [Strip<PLANES>],
    factor: &[[[u8; PLANES]; DEPTH / GROUP]],
    rows: &[Strip<PLANES>],
) {
    let mut tables = vec![[Strip::default(); 1 << GROUP]; rows.len().div_ceil(GROUP)];
    for (table, rows) in tables.iter_mut().zip(rows.chunks(GROUP)) {
        for subset in 1usize..1 << rows.len() {
            table[subset] = table[subset & (subset - 1)];
            table[subset].add(&rows[subset.trailing_zeros() as usize], 0);
        }
    }
    for (strip, groups) in sums.iter_mut().zip(factor) {
        let mut sum = *strip;
        for (table, subsets) in tables.iter().zip(groups) {
            for (plane, subset) in subsets.iter().enumerate() {
                sum.add(&table[usize::from(*subset) % (1 << GROUP)], plane);
            }
        }
        *strip = sum;
    }
}
