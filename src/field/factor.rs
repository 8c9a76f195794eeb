//! Factoring polynomials in one variable over a finite field.

use fastrand::Rng;
use num_bigint::BigUint;

use super::Field;
use super::univariate::{Dense, Univariate};

impl<F: Field> Univariate<'_, F> {
    fn field_size(&self) -> BigUint {
        self.0.size().expect("the field is finite")
    }

    /// Ben-Or's test: a reducible `f` has a factor of at most half its degree.
    pub fn is_irreducible(&self, f: &[F::Elem]) -> bool {
        let mut frobenius = self.x();
        (0..(f.len() - 1) / 2).all(|_| {
            frobenius = self.pow_mod(&frobenius, &self.field_size(), f);
            self.gcd(&self.sub(&frobenius, &self.x()), f).len() == 1
        })
    }

    /// A random monic irreducible polynomial.
    pub fn random_irreducible(&self, degree: usize, rng: &mut Rng) -> Dense<F> {
        loop {
            let f: Dense<F> = (0..degree).map(|_| self.0.random(rng)).chain([self.0.one()]).collect();
            if self.is_irreducible(&f) {
                return f;
            }
        }
    }

    /// The product of the distinct linear factors of `f`.
    pub fn linear_part(&self, f: &[F::Elem]) -> Dense<F> {
        self.gcd(&self.sub(&self.pow_mod(&self.x(), &self.field_size(), f), &self.x()), f)
    }

    /// The distinct roots of `f`, in odd characteristic.
    pub fn roots(&self, f: &[F::Elem]) -> Vec<F::Elem> {
        self.split(self.linear_part(f), 1).iter().map(|factor| self.0.neg(&factor[0])).collect()
    }

    /// The monic irreducible factors of a squarefree `f`, in odd characteristic.
    pub fn factors(&self, f: &[F::Elem]) -> Vec<Dense<F>> {
        let (mut rest, mut frobenius, mut factors) = (self.monic(f), self.x(), Vec::new());
        let mut degree = 1;
        while rest.len() > 2 * degree {
            frobenius = self.pow_mod(&frobenius, &self.field_size(), &rest);
            let part = self.gcd(&self.sub(&frobenius, &self.x()), &rest);
            rest = self.div_rem(&rest, &part).0;
            factors.extend(self.split(part, degree));
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        factors
    }

    /// Cantor and Zassenhaus's splitting of a product of distinct irreducibles of one degree.
    fn split(&self, product: Dense<F>, degree: usize) -> Vec<Dense<F>> {
        let half_order = self.field_size().pow(degree as u32) / 2u32;
        let mut rng = Rng::with_seed(0);
        let (mut pending, mut factors) = (vec![product], Vec::new());
        while let Some(f) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
            } else if f.len() > 1 {
                let trial: Dense<F> = (0..2 * degree - 1).map(|_| self.0.random(&mut rng)).chain(self.one()).collect();
                let squares = self.gcd(&self.sub(&self.pow_mod(&trial, &half_order, &f), &self.one()), &f);
                pending.extend([self.div_rem(&f, &squares).0, squares]);
            }
        }
        factors
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::field::PrimeField;

    #[test]
    fn planted_factors_are_recovered() {
        let mut rng = Rng::with_seed(3);
        for field in [3, 7, 32003, (1 << 61) - 1].map(PrimeField::new) {
            let ring = Univariate(&field);
            let planted = [1, 1, 2, 2, 3, 3, 5].map(|degree| ring.random_irreducible(degree, &mut rng));
            let planted = planted.into_iter().sorted().dedup().collect_vec();
            let product = planted.iter().fold(ring.one(), |f, g| ring.mul(&f, g));
            assert_eq!(ring.factors(&product).into_iter().sorted().collect_vec(), planted);
            assert!(!ring.is_irreducible(&product));
        }
    }
}
