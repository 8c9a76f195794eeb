//! Exact elements of coefficient fields, and the arithmetic of the rational ones.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Ratio};
use num_traits::{CheckedAdd, CheckedMul, One, Signed, ToPrimitive, Zero};

/// An element of an [`ExactField`](super::ExactField), held in the smallest subfield of the tower
/// that contains it. In positive characteristic a constant is its balanced residue.
#[derive(Clone, Debug)]
pub enum Scalar {
    /// The numerator is never `i64::MIN`, so that it can be negated.
    Small(Ratio<i64>),
    Big(Arc<BigRational>),
    Composite(Arc<Composite>),
}

/// A fraction in lowest terms of polynomials in the generator at `level` of the tower.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Composite {
    pub level: usize,
    pub numerator: Vec<Scalar>,
    /// Monic, and 1 where the generator is algebraic.
    pub denominator: Vec<Scalar>,
}

impl Scalar {
    pub const ZERO: Self = Self::Small(Ratio::new_raw(0, 1));
    pub const ONE: Self = Self::Small(Ratio::new_raw(1, 1));

    /// `numerator / denominator`, for a denominator that is not zero.
    pub fn fraction(numerator: BigInt, denominator: BigInt) -> Self {
        let divisor = gcd(&numerator, &denominator) * denominator.signum();
        Self::in_lowest_terms(numerator / &divisor, denominator / &divisor)
    }

    fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(n), Some(d)) if n != i64::MIN => Self::Small(Ratio::new_raw(n, d)),
            _ => Self::Big(Arc::new(Ratio::new_raw(numerator, denominator))),
        }
    }

    /// The level of the tower at which this element first appears; 0 for a constant.
    #[inline]
    pub fn level(&self) -> usize {
        match self {
            Self::Composite(composite) => composite.level,
            _ => 0,
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Self::Small(q) if q.is_integer() => Some(*q.numer()),
            _ => None,
        }
    }

    /// The numerator and the denominator of a constant.
    pub fn parts(&self) -> (BigInt, BigInt) {
        match self {
            Self::Small(q) => ((*q.numer()).into(), (*q.denom()).into()),
            Self::Big(q) => (q.numer().clone(), q.denom().clone()),
            Self::Composite(_) => unreachable!("only constants are rational"),
        }
    }

    /// The size of the representation in machine words.
    pub fn words(&self) -> usize {
        match self {
            Self::Small(_) => 1,
            Self::Big(q) => 1 + ((q.numer().bits() + q.denom().bits()) / 64) as usize,
            Self::Composite(c) => c.numerator.iter().chain(&c.denominator).map(Self::words).sum(),
        }
    }

    pub(super) fn rational_sum(&self, other: &Self) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (self, other) {
            let whole = a.is_integer() && b.is_integer();
            let sum = if whole { i64::checked_add(*a.numer(), *b.numer()).map(Ratio::from) } else { a.checked_add(b) };
            if let Some(sum) = sum.filter(|q| *q.numer() != i64::MIN) {
                return Self::Small(sum);
            }
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        // Only a common factor of the denominators can cancel.
        let common = gcd(&b, &d);
        let numerator = a * (&d / &common) + c * (&b / &common);
        let cancelled = gcd(&numerator, &common);
        Self::in_lowest_terms(numerator / &cancelled, b / common * (d / cancelled))
    }

    pub(super) fn rational_product(&self, other: &Self) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (self, other) {
            let whole = a.is_integer() && b.is_integer();
            let product =
                if whole { i64::checked_mul(*a.numer(), *b.numer()).map(Ratio::from) } else { a.checked_mul(b) };
            if let Some(product) = product.filter(|q| *q.numer() != i64::MIN) {
                return Self::Small(product);
            }
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let (ad, cb) = (gcd(&a, &d), gcd(&c, &b));
        Self::in_lowest_terms(a / &ad * (c / &cb), b / cb * (d / ad))
    }
}

/// One division comes first, since the binary algorithm is slow on numbers of unequal size.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (small, large) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
    if small.is_zero() { large.abs() } else { small.gcd(&(large % small)) }
}

impl Default for Scalar {
    fn default() -> Self {
        Self::ZERO
    }
}

// `Ratio` compares and hashes by continued fractions; these are in lowest terms and need not.
impl PartialEq for Scalar {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => (a.numer(), a.denom()) == (b.numer(), b.denom()),
            (Self::Big(a), Self::Big(b)) => (a.numer(), a.denom()) == (b.numer(), b.denom()),
            (Self::Composite(a), Self::Composite(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Scalar {}

impl std::hash::Hash for Scalar {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self {
            Self::Small(q) => (q.numer(), q.denom()).hash(state),
            Self::Big(q) => (q.numer(), q.denom()).hash(state),
            Self::Composite(composite) => composite.hash(state),
        }
    }
}

impl From<i64> for Scalar {
    #[inline]
    fn from(n: i64) -> Self {
        if n == i64::MIN { BigInt::from(n).into() } else { Self::Small(Ratio::new_raw(n, 1)) }
    }
}

impl From<BigInt> for Scalar {
    fn from(n: BigInt) -> Self {
        Self::fraction(n, BigInt::one())
    }
}

/// Constants only: the names of the generators belong to the coefficient field.
impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(q) => q.fmt(f),
            Self::Big(q) => q.fmt(f),
            Self::Composite(_) => Err(fmt::Error),
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn sums_and_products_agree_with_big_rationals() {
        let integers = [0, 1, -6, i128::from(i64::MIN), i128::from(i64::MAX), 15 << 70, -(10 << 64)].map(BigInt::from);
        let pairs = integers.iter().cartesian_product(&integers[1..]);
        let numbers = pairs.map(|(n, d)| BigRational::new(n.clone(), d.clone())).collect_vec();
        let scalar = |q: &BigRational| Scalar::fraction(q.numer().clone(), q.denom().clone());
        for (a, b) in numbers.iter().cartesian_product(&numbers) {
            assert_eq!(scalar(a).rational_sum(&scalar(b)), scalar(&(a + b)));
            assert_eq!(scalar(a).rational_product(&scalar(b)), scalar(&(a * b)));
        }
    }
}
