//! The fields that the engine runs on, and polynomials in one variable over them.
//!
//! The input's coefficients are [`Scalar`]s of an [`ExactField`]. An [`Embedding`] takes them to the
//! [`Field`] of a computation: `1/2` goes to `4` in the [`PrimeField`] of 7 elements.

mod arithmetic;
mod embedding;
mod exact;
mod factor;
mod finite;
mod galois;
mod narrow;
mod prime;
mod scalar;
pub mod univariate;
mod wide;

pub use arithmetic::{DenseMultiple, Field, LANES, power};
pub use embedding::Embedding;
pub use exact::ExactField;
pub use finite::FiniteField;
pub use galois::GaloisField;
pub use prime::{PrimeField, Primes, prime_divisors};
pub use scalar::Scalar;
