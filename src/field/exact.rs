//! Towers of simple extensions of a prime field, with exact arithmetic.

use std::slice;
use std::sync::Arc;

use fastrand::Rng;
use num_bigint::BigUint;

use super::scalar::Composite;
use super::univariate::Univariate;
use super::{Field, PrimeField, Scalar};

/// The rationals or a prime field, extended by one generator after another. Each is algebraic, with
/// a given minimal polynomial, or transcendental.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExactField {
    prime_field: Option<PrimeField>,
    top: Option<Arc<Extension>>,
}

#[derive(Debug, PartialEq, Eq)]
struct Extension {
    base: ExactField,
    level: usize,
    modulus: Option<Vec<Scalar>>,
}

impl ExactField {
    pub const RATIONALS: Self = Self { prime_field: None, top: None };

    pub fn prime(field: PrimeField) -> Self {
        Self { prime_field: Some(field), top: None }
    }

    /// Adjoins a root of a monic irreducible `modulus`, or a parameter if there is none.
    pub fn extended(&self, modulus: Option<Vec<Scalar>>) -> Self {
        let extension = Extension { base: self.clone(), level: self.level() + 1, modulus };
        Self { prime_field: self.prime_field, top: Some(Arc::new(extension)) }
    }

    /// The number of generators.
    pub fn level(&self) -> usize {
        self.top.as_ref().map_or(0, |top| top.level)
    }

    /// The field of the first `level` generators.
    pub fn subfield(&self, level: usize) -> &Self {
        match &self.top {
            Some(top) if top.level > level => top.base.subfield(level),
            _ => self,
        }
    }

    /// The minimal polynomial of the last generator, if it has one.
    pub fn modulus(&self) -> Option<&[Scalar]> {
        self.top.as_ref()?.modulus.as_deref()
    }

    /// The last generator.
    pub fn generator(&self) -> Scalar {
        self.polynomial(vec![Scalar::ZERO, Scalar::ONE])
    }

    /// The polynomial with these coefficients in the last generator.
    pub fn polynomial(&self, coefficients: Vec<Scalar>) -> Scalar {
        match &self.top {
            Some(top) => top.element(Univariate(&top.base).trimmed(coefficients), vec![Scalar::ONE]),
            None => coefficients.into_iter().next().unwrap_or_default(),
        }
    }

    /// The inverse of [`Self::polynomial`].
    pub fn coefficients<'a>(&self, a: &'a Scalar) -> &'a [Scalar] {
        fraction_at(self.level(), a).0
    }

    /// The smallest extension in the tower that holds both, unless they are constants.
    #[inline]
    fn home(&self, a: &Scalar, b: &Scalar) -> Option<&Extension> {
        let level = a.level().max(b.level());
        if level == 0 { None } else { self.subfield(level).top.as_deref() }
    }

    fn on_residues(field: &PrimeField, a: &Scalar, b: &Scalar, op: impl Fn(&u64, &u64) -> u64) -> Scalar {
        let residue = |a: &Scalar| field.integer(a.to_i64().expect("a residue is a small integer"));
        field.to_scalar(&op(&residue(a), &residue(b)))
    }
}

/// The numerator and denominator of `a` as polynomials in the generator at `level`.
fn fraction_at(level: usize, a: &Scalar) -> (&[Scalar], &[Scalar]) {
    static ONE: Scalar = Scalar::ONE;
    match a {
        Scalar::Composite(c) if c.level == level => (&c.numerator, &c.denominator),
        _ if *a == Scalar::ZERO => (&[], slice::from_ref(&ONE)),
        _ => (slice::from_ref(a), slice::from_ref(&ONE)),
    }
}

impl Extension {
    /// The canonical form of `numerator / denominator`.
    fn element(&self, mut numerator: Vec<Scalar>, mut denominator: Vec<Scalar>) -> Scalar {
        let ring = Univariate(&self.base);
        let is_polynomial = denominator == [Scalar::ONE];
        match &self.modulus {
            Some(modulus) if is_polynomial => numerator = ring.rem(&numerator, modulus),
            Some(modulus) => {
                numerator = ring.mul_mod(&numerator, &ring.inverse_mod(&denominator, modulus), modulus);
                denominator = vec![Scalar::ONE];
            }
            None if is_polynomial => {}
            None => {
                let common = ring.scale(&ring.gcd(&numerator, &denominator), &denominator[denominator.len() - 1]);
                numerator = ring.div_rem(&numerator, &common).0;
                denominator = ring.div_rem(&denominator, &common).0;
            }
        }
        if numerator.len() <= 1 && denominator.len() == 1 {
            return numerator.pop().unwrap_or_default();
        }
        Scalar::Composite(Arc::new(Composite { level: self.level, numerator, denominator }))
    }
}

impl Field for ExactField {
    type Elem = Scalar;
    type Sum = Scalar;

    fn characteristic(&self) -> u64 {
        self.prime_field.map_or(0, |field| field.characteristic())
    }

    fn size(&self) -> Option<BigUint> {
        match &self.top {
            Some(top) => Some(top.base.size()?.pow(top.modulus.as_ref()?.len() as u32 - 1)),
            None => self.prime_field?.size(),
        }
    }

    #[inline]
    fn integer(&self, n: i64) -> Scalar {
        self.prime_field.map_or_else(|| n.into(), |field| field.to_scalar(&field.integer(n)))
    }

    fn rational(&self, number: &Scalar) -> Option<Scalar> {
        match &self.prime_field {
            Some(field) => Some(field.to_scalar(&field.rational(number)?)),
            None => Some(number.clone()),
        }
    }

    fn to_scalar(&self, a: &Scalar) -> Scalar {
        a.clone()
    }

    /// Uniform in the finite part of the tower; in characteristic zero, small.
    fn random(&self, rng: &mut Rng) -> Scalar {
        match (&self.top, &self.prime_field) {
            (Some(top), _) => {
                let degree = top.modulus.as_ref().map_or(1, |modulus| modulus.len() - 1);
                self.polynomial((0..degree).map(|_| top.base.random(rng)).collect())
            }
            (None, Some(field)) => field.to_scalar(&field.random(rng)),
            (None, None) => rng.i64(-9..10).into(),
        }
    }

    fn one(&self) -> Scalar {
        Scalar::ONE
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if self.is_zero(a) {
            return b.clone();
        }
        let Some(home) = self.home(a, b) else {
            return match &self.prime_field {
                Some(field) => Self::on_residues(field, a, b, |a, b| field.add(a, b)),
                None => a.rational_sum(b),
            };
        };
        let (ring, (a, b), (c, d)) = (Univariate(&home.base), fraction_at(home.level, a), fraction_at(home.level, b));
        if b == d {
            return home.element(ring.add(a, c), b.to_vec());
        }
        home.element(ring.add(&ring.mul(a, d), &ring.mul(c, b)), ring.mul(b, d))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.mul(a, &self.integer(-1))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if *a == Scalar::ONE || *b == Scalar::ONE {
            return if *a == Scalar::ONE { b } else { a }.clone();
        }
        let Some(home) = self.home(a, b) else {
            return match &self.prime_field {
                Some(field) => Self::on_residues(field, a, b, |a, b| field.mul(a, b)),
                None => a.rational_product(b),
            };
        };
        let (ring, (a, b), (c, d)) = (Univariate(&home.base), fraction_at(home.level, a), fraction_at(home.level, b));
        home.element(ring.mul(a, c), ring.mul(b, d))
    }

    fn inv(&self, a: &Scalar) -> Scalar {
        match (self.home(a, a), &self.prime_field, a) {
            (Some(home), ..) => {
                let (numerator, denominator) = fraction_at(home.level, a);
                home.element(denominator.to_vec(), numerator.to_vec())
            }
            (None, Some(field), _) => Self::on_residues(field, a, a, |a, _| field.inv(a)),
            (None, None, Scalar::Small(q)) => Scalar::Small(q.recip()),
            (None, None, _) => {
                let (numerator, denominator) = a.parts();
                Scalar::fraction(denominator, numerator)
            }
        }
    }

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if !self.is_zero(a) && !self.is_zero(b) {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    fn take(&self, sum: &mut Scalar) -> Scalar {
        std::mem::take(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn towers_satisfy_the_field_axioms() {
        let gaussian = ExactField::RATIONALS.extended(Some(vec![1.into(), 0.into(), 1.into()]));
        let four = ExactField::prime(PrimeField::new(2)).extended(Some(vec![1.into(); 3]));
        let mut rng = Rng::with_seed(2);
        for field in [gaussian.extended(None), four.extended(None).extended(None), gaussian, four] {
            let mut element = || {
                let sum = (1..=field.level()).fold(field.integer(rng.i64(..)), |sum, level| {
                    field.add(&sum, &field.mul(&field.subfield(level).generator(), &field.random(&mut rng)))
                });
                if rng.bool() && !field.is_zero(&sum) { field.inv(&sum) } else { sum }
            };
            for _ in 0..20 {
                let (a, b, c) = (element(), element(), element());
                assert_eq!(field.mul(&a, &field.add(&b, &c)), field.dot([(&a, &b), (&c, &a)]));
                assert_eq!(field.sub(&field.add(&a, &b), &a), b);
                assert!(field.is_zero(&b) || field.div(&field.mul(&a, &b), &b) == a);
            }
        }
    }
}
