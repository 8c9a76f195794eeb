//! ZZ/2 and ZZ/3, with an entry in one bit or two, multiplied by the method of the four Russians: all sums of a few
//! rows are tabulated, and each row of the product then adds one of them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};

use super::kernel::{Column, Kernel};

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

    /// The sum with `other` times the entry that a plane stands for.
    #[inline(always)]
    fn plus<S: Simd>(&self, simd: S, other: &Self, plane: usize) -> Self {
        let last = PLANES - 1;
        let (plus, minus) = (u64x8::from_slice(simd, &self.0[0]), u64x8::from_slice(simd, &self.0[last]));
        let other_plus = u64x8::from_slice(simd, &other.0[plane]);
        let other_minus = u64x8::from_slice(simd, &other.0[last - plane]);
        let mut sum = Self::default();
        if PLANES == 1 {
            (plus ^ other_plus).store_slice(&mut sum.0[0]);
        } else {
            let differ = (plus | other_minus) ^ (minus | other_plus);
            ((minus | other_minus) ^ differ).store_slice(&mut sum.0[0]);
            ((plus | other_plus) ^ differ).store_slice(&mut sum.0[last]);
        }
        sum
    }
}

impl<const PLANES: usize> Kernel for Bits<PLANES> {
    type Strip = Strip<PLANES>;
    /// For each group of columns, each row and each plane, the bits there.
    type Factor = Vec<[u8; PLANES]>;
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
        let height = columns[0].0.len();
        let mut factor = vec![[0; PLANES]; height * columns.len().div_ceil(GROUP)];
        for (k, (strips, lane)) in columns.iter().enumerate() {
            for (subsets, strip) in factor[k / GROUP * height..].iter_mut().zip(*strips) {
                for (plane, subset) in subsets.iter_mut().enumerate() {
                    *subset |= (strip.bit(plane, *lane) as u8) << (k % GROUP);
                }
            }
        }
        factor
    }

    fn size(factor: &Self::Factor) -> usize {
        GROUP * factor.len()
    }

    fn add_product(&self, sums: &mut [Self::Strip], factor: &Self::Factor, rows: &[Self::Strip]) {
        dispatch!(self.0, simd => add_product(simd, sums, factor, rows));
    }
}

#[inline(always)]
fn add_product<S: Simd, const PLANES: usize>(
    simd: S,
    sums: &mut [Strip<PLANES>],
    factor: &[[u8; PLANES]],
    rows: &[Strip<PLANES>],
) {
    let mut table = [Strip::default(); 1 << GROUP];
    for (rows, subsets) in rows.chunks(GROUP).zip(factor.chunks_exact(sums.len())) {
        for subset in 1usize..1 << rows.len() {
            table[subset] = table[subset & (subset - 1)].plus(simd, &rows[subset.trailing_zeros() as usize], 0);
        }
        for (sum, subsets) in sums.iter_mut().zip(subsets) {
            for (plane, subset) in subsets.iter().enumerate() {
                *sum = sum.plus(simd, &table[usize::from(*subset) % (1 << GROUP)], plane);
            }
        }
    }
}
