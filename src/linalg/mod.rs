//! Linear algebra over a field, sparse while that pays and then dense.
//!
//! A vector lists its entries that are not zero: `(0, 5, 0, 1)` is `[(1, 5), (3, 1)]`. An [`Accumulator`] adds
//! up multiples of vectors. A [`RowSpace`] takes vectors one by one and knows their rank, and an [`Echelon`]
//! can also write a vector in terms of those that it took: given `(1, 1)` and `(0, 2)`, it finds that
//! `(3, 7)` has the coordinates `(3, 2)`.
//!
//! Those work over any field. For a large matrix over a prime field, [`span`] is much faster.

mod accumulator;
mod dense;
mod echelon;
mod krylov;
#[cfg(test)]
mod planted;
mod row_space;
mod row_store;
mod span;
mod subquotient;
#[cfg(test)]
mod tests;
mod triangular;
mod vector;

pub use accumulator::Accumulator;
pub use dense::FAST_PRIMES;
pub use echelon::{Echelon, eigenspace, inverse, kernel};
pub use krylov::{Factored, characteristic_factors, characteristic_polynomial, cyclic_factor, minimal_polynomial};
pub use row_space::{RowSpace, rank};
pub use row_store::{Combinations, Multiple, RowStore};
pub use span::{Span, bounded_rank, rank_modulo};
pub use subquotient::Subquotient;
pub use triangular::{Equations, Triangular};
pub use vector::{
    ScalarMatrix, ScalarVector, apply, compose, dense, identity, in_order, sparse, trace, transpose, unit,
};
