//! Numbers in characteristic zero, from their residues.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::specialisations::Splitting;
use crate::algebra::coefficients::irreducible::balanced;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField, Scalar};

/// For each residue field, the polynomial that is `scale` there and zero in the others.
pub fn idempotents(splitting: &Splitting, scale: &[u64]) -> Vec<Vec<u64>> {
    let ring = Univariate(&splitting.prime);
    let modulus = splitting.factors.iter().fold(ring.one(), |product, factor| ring.mul(&product, factor));
    let idempotent = |factor: &Vec<u64>| {
        let others = ring.div_rem(&modulus, factor).0;
        ring.mul_mod(&ring.mul(&others, &ring.inverse_mod(&others, factor)), scale, &modulus)
    };
    splitting.factors.iter().map(idempotent).collect()
}

/// Rational numbers, known modulo a growing product of primes.
pub struct Crt {
    pub modulus: BigInt,
    values: Vec<BigInt>,
}

impl Crt {
    pub fn new(count: usize) -> Self {
        Self { modulus: BigInt::one(), values: vec![BigInt::ZERO; count] }
    }

    /// Takes in the residues at another prime, by the Chinese remainder theorem.
    pub fn include(&mut self, prime: &PrimeField, residues: &[u64]) {
        let known = prime.residue(&self.modulus);
        if known == 0 {
            return;
        }
        let inverse = prime.inv(&known);
        for (value, residue) in self.values.iter_mut().zip_eq(residues) {
            *value += &self.modulus * prime.mul(&prime.sub(residue, &prime.residue(value)), &inverse);
        }
        self.modulus *= prime.characteristic();
    }

    /// The integers of least absolute value.
    pub fn integers(&self) -> Vec<Scalar> {
        self.values.iter().map(|value| balanced(value.clone(), &self.modulus).into()).collect()
    }

    /// Fractions with numerators and denominators well below the square root of the modulus, by
    /// Wang's method, if there are such.
    pub fn fractions(&self) -> Option<Vec<Scalar>> {
        let bound = self.modulus.sqrt() >> 3;
        let fraction = |value: &BigInt| {
            let nearest = balanced(value.clone(), &self.modulus);
            let (mut previous, mut current) =
                ((self.modulus.clone(), BigInt::zero()), (nearest.abs(), nearest.signum()));
            while current.0 > bound {
                let (quotient, remainder) = previous.0.div_rem(&current.0);
                let next = (remainder, &previous.1 - quotient * &current.1);
                previous = std::mem::replace(&mut current, next);
            }
            let denominator = if nearest.is_zero() { BigInt::one() } else { current.1 };
            (denominator.abs() <= bound).then(|| Scalar::fraction(current.0, denominator))
        };
        self.values.iter().map(fraction).collect()
    }
}
