//! Small primes in floating point, where processors multiply fastest. No operation rounds, so the results are exact.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::kernel::{Column, DEPTH, Kernel, SparseRows};
use crate::tuning::DENSEST_SPARSE_FACTOR;

/// An entry is an integer of absolute value about `p / 2` at most. Below this bound it fits in single precision, and
/// a sum of [`DEPTH`] products stays below 2^52.
pub const BOUND: u64 = 1 << 23;
const LANES: usize = 32;
/// So many rows of a product are added up together, in registers.
const TILE: usize = 6;
/// Adding this and subtracting it again rounds to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The integers modulo a prime below [`BOUND`].
pub struct Float {
    p: u64,
    instructions: Level,
}

/// A strip fills two lines of the cache.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub struct Strip([f32; LANES]);

pub enum Factor {
    /// For each tile of rows, its part of each column.
    Tiles(Vec<[f64; TILE]>),
    Sparse(SparseRows<f32>),
}

impl Float {
    pub fn new(p: u64, instructions: Level) -> Self {
        debug_assert!(p < BOUND && DEPTH <= 256);
        Self { p, instructions }
    }
}

impl Kernel for Float {
    type Strip = Strip;
    type Factor = Factor;
    const LANES: usize = LANES;
    const PRODUCTS_PER_STEP: usize = 32;

    #[inline]
    fn get(&self, strip: &Strip, lane: usize) -> u64 {
        let entry = strip.0[lane] as i64;
        (entry + (entry >> 63 & self.p as i64)) as u64
    }

    #[inline]
    fn set(&self, strip: &mut Strip, lane: usize, entry: u64) {
        strip.0[lane] = (entry as i32 - i32::from(entry > self.p / 2) * self.p as i32) as f32;
    }

    #[inline]
    fn copy(from: &Strip, from_lane: usize, to: &mut Strip, to_lane: usize) {
        to.0[to_lane] = from.0[from_lane];
    }

    fn factor(&self, columns: &[Column<'_, Self>]) -> Factor {
        let (height, entry) = (columns[0].0.len(), |row: usize, k: usize| columns[k].0[row].0[columns[k].1 % LANES]);
        let density = if height < TILE / 2 { 1.0 } else { DENSEST_SPARSE_FACTOR };
        if let Some(rows) = SparseRows::new([height, columns.len()], density, entry) {
            return Factor::Sparse(rows);
        }
        let mut tiles = vec![[0.0; TILE]; height.div_ceil(TILE) * columns.len()];
        for (tile, top) in tiles.chunks_mut(columns.len()).zip((0..height).step_by(TILE)) {
            for (entries, (strips, lane)) in tile.iter_mut().zip(columns) {
                for (entry, strip) in entries.iter_mut().zip(&strips[top..]) {
                    *entry = strip.0[lane % LANES].into();
                }
            }
        }
        Factor::Tiles(tiles)
    }

    fn size(factor: &Factor) -> usize {
        match factor {
            Factor::Tiles(tiles) => TILE * tiles.len(),
            Factor::Sparse(rows) => 2 * rows.size(),
        }
    }

    fn add_product(&self, sums: &mut [Strip], factor: &Factor, rows: &[Strip]) {
        let p = self.p as f64;
        dispatch!(self.instructions, simd => add_product(simd, p, sums, factor, rows));
    }
}

/// Chooses how many vectors of a row are worked on together. All sums must stay in the 32 or 16 registers.
#[inline(always)]
fn add_product<S: Simd>(simd: S, p: f64, sums: &mut [Strip], factor: &Factor, rows: &[Strip]) {
    if rows.iter().all(|row| row.0.iter().fold(0, |bits, entry| bits | entry.to_bits()) == 0) {
        return;
    }
    let is_widest = const { S::f64s::LEN == 8 };
    match factor {
        Factor::Tiles(tiles) if is_widest || cfg!(target_arch = "aarch64") => {
            add_tiles::<S, 4>(simd, p, sums, tiles, rows)
        }
        Factor::Tiles(tiles) => add_tiles::<S, 2>(simd, p, sums, tiles, rows),
        Factor::Sparse(factor) if is_widest => add_sparse::<S, 4>(simd, p, sums, factor, rows),
        Factor::Sparse(factor) => add_sparse::<S, 8>(simd, p, sums, factor, rows),
    }
}

#[inline(always)]
fn add_tiles<S: Simd, const VECTORS: usize>(
    simd: S,
    p: f64,
    sums: &mut [Strip],
    tiles: &[[f64; TILE]],
    rows: &[Strip],
) {
    let width = VECTORS * S::f64s::LEN;
    for (sums, columns) in sums.chunks_mut(TILE).zip(tiles.chunks_exact(rows.len())) {
        for first in (0..LANES).step_by(width) {
            let mut tile = [[S::f64s::splat(simd, 0.0); VECTORS]; TILE];
            for (column, row) in columns.iter().zip(rows) {
                let row = widen::<S, VECTORS>(simd, &row.0[first..first + width]);
                for i in 0..TILE {
                    let entry = S::f64s::splat(simd, column[i]);
                    for v in 0..VECTORS {
                        tile[i][v] = row[v].mul_add(entry, tile[i][v]);
                    }
                }
            }
            for (strip, products) in sums.iter_mut().zip(tile) {
                add_and_reduce::<S, VECTORS>(simd, p, &mut strip.0[first..first + width], products);
            }
        }
    }
}

#[inline(always)]
fn add_sparse<S: Simd, const VECTORS: usize>(
    simd: S,
    p: f64,
    sums: &mut [Strip],
    factor: &SparseRows<f32>,
    rows: &[Strip],
) {
    let width = VECTORS * S::f64s::LEN;
    for (i, strip) in sums.iter_mut().enumerate() {
        let entries = factor.row(i);
        if entries.is_empty() {
            continue;
        }
        for first in (0..LANES).step_by(width) {
            let mut products = [S::f64s::splat(simd, 0.0); VECTORS];
            for (k, entry) in entries {
                let row = widen::<S, VECTORS>(simd, &rows[*k as usize].0[first..first + width]);
                for v in 0..VECTORS {
                    products[v] = row[v].mul_add(f64::from(*entry), products[v]);
                }
            }
            add_and_reduce::<S, VECTORS>(simd, p, &mut strip.0[first..first + width], products);
        }
    }
}

#[inline(always)]
fn widen<S: Simd, const VECTORS: usize>(simd: S, entries: &[f32]) -> [S::f64s; VECTORS] {
    let mut vectors = [S::f64s::splat(simd, 0.0); VECTORS];
    for (pair, entries) in vectors.as_chunks_mut().0.iter_mut().zip(entries.chunks_exact(S::f32s::LEN)) {
        *pair = S::f32s::from_slice(simd, entries).widen().into();
    }
    vectors
}

#[inline(always)]
fn add_and_reduce<S: Simd, const VECTORS: usize>(simd: S, p: f64, entries: &mut [f32], products: [S::f64s; VECTORS]) {
    let mut sums = widen::<S, VECTORS>(simd, entries);
    for (sum, product) in sums.iter_mut().zip(products) {
        *sum += product;
        *sum = ((*sum).mul_add(1.0 / p, ROUNDER) - ROUNDER).mul_add(-p, *sum);
    }
    for ([low, high], entries) in sums.as_chunks().0.iter().zip(entries.chunks_exact_mut(S::f32s::LEN)) {
        low.narrow(*high).store_slice(entries);
    }
}
