//! Small finite fields, by Zech's logarithms.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::univariate::Univariate;
use super::{Embedding, ExactField, Field, PrimeField, Scalar, prime_divisors};
use crate::fingerprint::fingerprint;

/// The tables of a larger field would take longer to fill than most problems take to solve.
const LARGEST: u64 = 1 << 16;

/// A finite field in which `k + 1` stands for the power `k` of a primitive element, and 0 for zero.
#[derive(Clone, Debug)]
pub struct GaloisField {
    exact: ExactField,
    /// The number of units.
    order: u64,
    /// For each element, its coordinates in `exact`, as the digits of a number in base `p`.
    digits: Arc<[u64]>,
    /// The inverse of `digits`.
    elements: Arc<[u64]>,
    /// For each exponent, that power plus one.
    successors: Arc<[u64]>,
}

impl GaloisField {
    /// An isomorphism from `exact`, if that is a small simple extension of a prime field.
    pub fn embedding(exact: &ExactField) -> Option<Embedding<Self>> {
        let size = exact.size()?.to_u64().filter(|size| *size <= LARGEST && exact.level() == 1)?;
        let (prime, p, order) = (PrimeField::new(exact.characteristic()), exact.characteristic(), size - 1);
        let ring = Univariate(&prime);
        let modulus: Vec<u64> = exact.modulus()?.iter().map(|c| prime.rational(c)).collect::<Option<_>>()?;

        let divisors = prime_divisors(order);
        let is_primitive =
            |f: &Vec<u64>| divisors.iter().all(|q| ring.pow_mod(f, &(order / q).into(), &modulus) != [1]);
        let primitive = (p..size).map(|number| in_base(number, p).collect_vec()).find(is_primitive)?;
        let powers = std::iter::successors(Some(ring.one()), |f| Some(ring.mul_mod(f, &primitive, &modulus)));
        let numbers = powers.take(order as usize).map(|f| f.iter().rfold(0, |number, c| number * p + c));
        let digits: Arc<[u64]> = [0].into_iter().chain(numbers).collect();

        let mut elements = vec![0; size as usize];
        digits.iter().zip(0..).for_each(|(number, element)| elements[*number as usize] = element);
        let plus_one = |number: &u64| elements[(number - number % p + (number + 1) % p) as usize];
        let (successors, generator) = (digits[1..].iter().map(plus_one).collect(), elements[p as usize]);
        let field = Self { exact: exact.clone(), order, digits, elements: elements.into(), successors };
        Some(Embedding::new(field, vec![generator]))
    }

    /// The residue of an exponent that is less than twice the order.
    #[inline]
    fn wrapped(&self, exponent: u64) -> u64 {
        exponent.min(exponent.wrapping_sub(self.order))
    }
}

/// The digits of `number`, lowest first.
fn in_base(number: u64, base: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(number), move |rest| Some(rest / base))
        .take_while(|rest| *rest > 0)
        .map(move |n| n % base)
}

impl Field for GaloisField {
    type Elem = u64;
    type Sum = u128;

    fn characteristic(&self) -> u64 {
        self.exact.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        self.exact.size()
    }

    fn integer(&self, n: i64) -> u64 {
        self.elements[n.rem_euclid(self.characteristic() as i64) as usize]
    }

    fn rational(&self, number: &Scalar) -> Option<u64> {
        Some(self.integer(self.exact.rational(number)?.to_i64()?))
    }

    fn to_scalar(&self, a: &u64) -> Scalar {
        let digits = in_base(self.digits[*a as usize], self.characteristic());
        self.exact.polynomial(digits.map(|digit| self.exact.integer(digit as i64)).collect())
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..=self.order)
    }

    /// Labels are defined on elements of 32 bits, however wide they are in memory.
    fn label(&self, vector: &[u64]) -> u128 {
        fingerprint(&vector.iter().map(|a| *a as u32).collect_vec())
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        if *a == 0 || *b == 0 {
            return a + b;
        }
        self.mul(a, &self.successors[self.wrapped(self.order + b - a) as usize])
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if self.order.is_multiple_of(2) { self.mul(a, &(self.order / 2 + 1)) } else { *a }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if *a == 0 || *b == 0 { 0 } else { self.wrapped(a + b - 2) + 1 }
    }

    fn inv(&self, a: &u64) -> u64 {
        self.wrapped(self.order + 1 - a) + 1
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        *sum = self.add(&(*sum as u64), &self.mul(a, b)).into();
    }

    #[inline]
    fn take(&self, sum: &mut u128) -> u64 {
        std::mem::take(sum) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_agree_with_polynomial_arithmetic() {
        let mut rng = Rng::with_seed(7);
        for (p, degree) in [(2, 2), (2, 8), (3, 2), (5, 3), (251, 2)] {
            let ground = ExactField::prime(PrimeField::new(p));
            let exact = ground.extended(Some(Univariate(&ground).random_irreducible(degree, &mut rng)));
            let embedding = GaloisField::embedding(&exact).unwrap();
            let field = &embedding.field;
            for _ in 0..100 {
                let (a, b) = (exact.random(&mut rng), exact.random(&mut rng));
                let (x, y) = (embedding.apply(&a).unwrap(), embedding.apply(&b).unwrap());
                assert_eq!(field.to_scalar(&field.sub(&x, &y)), exact.sub(&a, &b));
                assert_eq!(field.to_scalar(&field.mul(&x, &y)), exact.mul(&a, &b));
                assert!(exact.is_zero(&b) || field.to_scalar(&field.inv(&y)) == exact.inv(&b));
            }
        }
    }
}
