//! A prime field or a small Galois field, whichever it is.
//!
//! Each type of field is another copy of the engine to compile. These two share one where monomials are not packed, since
//! the monomials then take far longer than a branch does.

use fastrand::Rng;
use num_bigint::BigUint;

use super::arithmetic::add_entry_by_entry;
use super::{DenseMultiple, Field, GaloisField, PrimeField, Scalar};

#[derive(Clone, Debug)]
pub enum FiniteField {
    Prime(PrimeField),
    Galois(GaloisField),
}

/// Methods that the two fields have alike.
macro_rules! delegate {
    ($($method:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        #[inline]
        fn $method(&self, $($argument: $kind),*) -> $result {
            match self {
                Self::Prime(field) => field.$method($($argument),*),
                Self::Galois(field) => field.$method($($argument),*),
            }
        }
    )*};
}

impl Field for FiniteField {
    type Elem = u64;
    type Sum = u128;
    const IS_WORD_SIZED: bool = true;

    delegate! {
        characteristic() -> u64;
        size() -> Option<BigUint>;
        integer(n: i64) -> u64;
        rational(number: &Scalar) -> Option<u64>;
        to_scalar(a: &u64) -> Scalar;
        random(rng: &mut Rng) -> u64;
        label(vector: &[u64]) -> u128;
        one() -> u64;
        add(a: &u64, b: &u64) -> u64;
        neg(a: &u64) -> u64;
        mul(a: &u64, b: &u64) -> u64;
        inv(a: &u64) -> u64;
        add_product(sum: &mut u128, a: &u64, b: &u64) -> ();
        take(sum: &mut u128) -> u64;
    }

    fn add_rows<'a>(&self, sums: &mut [u128], rows: impl Iterator<Item = DenseMultiple<'a, u64>>) {
        match self {
            Self::Prime(field) => field.add_rows(sums, rows),
            Self::Galois(field) => add_entry_by_entry(field, sums, rows),
        }
    }
}
