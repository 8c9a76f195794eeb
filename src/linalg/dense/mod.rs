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
pub use self::float::BOUND as FAST_PRIMES;
use self::float::Float;
use self::kernel::{DEPTH, Kernel};
use self::reduced::Reduced;
use self::words::Words;
use crate::field::{Field, PrimeField};
use crate::tuning::{LEAST_BATCHES, SMALLEST_BATCH, STEPS_PER_DENSE_PIVOT};

/// The entries of a vector that are not zero.
pub type Vector = Vec<(u32, u64)>;
/// A basis vector of a span as the rule `e_pivot = tail`, which holds modulo the span.
pub type Rule = (u32, Vector);

/// The span of some vectors, as a basis in reduced echelon form. The pivots need not be the first entries.
pub trait DenseSpan: Send + Sync {
    /// Adds at most [`DEPTH`] vectors to the span.
    fn include(&mut self, vectors: &[Vector]);
    fn rank(&self) -> usize;
    /// The pivot of the `k`th [`Rule`].
    fn pivot(&self, k: usize) -> u32;
    /// Its tail, which meets no pivot and is in no particular order.
    fn tail(&self, k: usize) -> Vector;
}

/// The span of vectors with indices below `width`, in any order. Its dimension is known to be at most `bound`.
pub fn span(field: PrimeField, width: usize, vectors: Vec<Vector>, bound: usize) -> Box<dyn DenseSpan> {
    let (mut span, mut vectors, bound) = (zero_span(Level::new(), field, width), vectors.into_iter(), bound.min(width));
    while span.rank() < bound && vectors.len() > 0 {
        let batch =
            vectors.by_ref().take((bound - span.rank()).min(width / LEAST_BATCHES).clamp(SMALLEST_BATCH, DEPTH));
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
    // Besides the products, each entry of its row and column is moved about.
    side.min(bound) * side / products_per_step + height + width + STEPS_PER_DENSE_PIVOT
}
