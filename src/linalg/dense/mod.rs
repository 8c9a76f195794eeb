//! Dense elimination over a prime field, at the speed of a matrix product.
//!
//! [`reduced`] has the algorithm and [`matrix`] shares its products among the threads. Both leave the arithmetic to a
//! [`kernel`], which suits the prime: [`bits`], [`float`] or [`words`]. The vector instructions are chosen at run time.

mod bits;
mod float;
mod kernel;
mod matrix;
mod reduced;
#[cfg(test)]
mod tests;
mod words;

use fearless_simd::Level;

use self::bits::Bits;
use self::float::Float;
use self::kernel::{DEPTH, Kernel};
use self::reduced::Reduced;
use self::words::Words;
use crate::field::{Field, PrimeField};

/// The entries of a vector that are not zero.
pub type Vector = Vec<(u32, u64)>;
/// A basis vector of a span as the rule `e_pivot = tail`, which holds modulo the span.
pub type Rule = (u32, Vector);

/// Near the bound on the rank, batches shrink to this size, since most of their vectors may be needless.
const SMALLEST_BATCH: usize = DEPTH / 4;
/// The steps that it takes to move an entry of the matrix about, on its way through the elimination.
const STEPS_PER_ENTRY: usize = 1;
/// The steps that a pivot takes in the smallest matrix.
const STEPS_PER_PIVOT: usize = 500;

/// The span of some vectors, as a basis in reduced echelon form. The pivots need not be the first entries.
pub trait DenseSpan: Send + Sync {
    /// Adds at most [`DEPTH`] vectors to the span.
    fn include(&mut self, vectors: &[Vector]);
    fn rank(&self) -> usize;
    /// The `k`th basis vector. Its tail meets no pivot, and is in no particular order.
    #[cfg_attr(not(test), expect(dead_code))]
    fn rule(&self, k: usize) -> Rule;
}

/// The span of vectors with indices below `width`, in any order. Its dimension is known to be at most `bound`.
pub fn span(field: PrimeField, width: usize, vectors: Vec<Vector>, bound: usize) -> Box<dyn DenseSpan> {
    let (mut span, mut vectors, bound) = (zero_span(Level::new(), field, width), vectors.into_iter(), bound.min(width));
    while span.rank() < bound && vectors.len() > 0 {
        let batch = vectors.by_ref().take((bound - span.rank()).clamp(SMALLEST_BATCH, DEPTH));
        span.include(&batch.collect::<Vec<_>>());
    }
    span
}

fn zero_span(instructions: Level, field: PrimeField, width: usize) -> Box<dyn DenseSpan> {
    match field.characteristic() {
        2 => Box::new(Reduced::new(field, Bits::<1>(instructions), width)),
        3 => Box::new(Reduced::new(field, Bits::<2>(instructions), width)),
        ..float::BOUND => Box::new(Reduced::new(field, Float::new(field.characteristic(), instructions), width)),
        _ => Box::new(Reduced::new(field, Words::new(field), width)),
    }
}

/// About how many steps fewer a matrix of this shape, and of at most this rank, takes once a pivot is removed.
pub fn steps_per_pivot(field: PrimeField, [height, width]: [usize; 2], bound: usize) -> usize {
    let products_per_step = match field.characteristic() {
        2 => Bits::<1>::PRODUCTS_PER_STEP,
        3 => Bits::<2>::PRODUCTS_PER_STEP,
        ..float::BOUND => Float::PRODUCTS_PER_STEP,
        _ => Words::PRODUCTS_PER_STEP,
    };
    let side = height.min(width);
    side.min(bound) * side / products_per_step + STEPS_PER_ENTRY * (height + width) + STEPS_PER_PIVOT
}
