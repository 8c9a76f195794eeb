//! Dense polynomials in one variable.

use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigUint;

use super::{Field, power};

/// The coefficients from the constant one upwards. The last is not zero.
pub type Dense<F> = Vec<<F as Field>::Elem>;

/// The ring `F[x]`.
pub struct Univariate<'a, F>(pub &'a F);

impl<F: Field> Univariate<'_, F> {
    pub fn trimmed(&self, mut f: Dense<F>) -> Dense<F> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    pub fn one(&self) -> Dense<F> {
        vec![self.0.one()]
    }

    pub fn x(&self) -> Dense<F> {
        vec![self.0.zero(), self.0.one()]
    }

    /// `x - root`.
    pub fn linear(&self, root: &F::Elem) -> Dense<F> {
        vec![self.0.neg(root), self.0.one()]
    }

    pub fn add(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        let sum = |pair| match pair {
            EitherOrBoth::Both(a, b) => self.0.add(a, b),
            EitherOrBoth::Left(a) | EitherOrBoth::Right(a) => F::Elem::clone(a),
        };
        self.trimmed(f.iter().zip_longest(g).map(sum).collect())
    }

    pub fn sub(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        self.add(f, &self.scale(g, &self.0.integer(-1)))
    }

    pub fn scale(&self, f: &[F::Elem], factor: &F::Elem) -> Dense<F> {
        self.trimmed(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub fn mul(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        if f.is_empty() || g.is_empty() {
            return Vec::new();
        }
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(g.len());
            self.0.dot(f[first..].iter().zip(g[..=k - first].iter().rev()))
        };
        (0..f.len() + g.len() - 1).map(coefficient).collect()
    }

    /// The quotient and the remainder of `f` by `g`, which is not zero.
    pub fn div_rem(&self, f: &[F::Elem], g: &[F::Elem]) -> (Dense<F>, Dense<F>) {
        let (lead, lower) = g.split_last().expect("the divisor is not zero");
        if f.len() < g.len() {
            return (Vec::new(), f.to_vec());
        }
        // The coefficient of x^k in f - quotient * lower.
        let left = |quotient: &[F::Elem], k: usize| {
            let first = (k + 1).saturating_sub(lower.len()).min(quotient.len());
            let lower = &lower[..(k + 1 - first).min(lower.len())];
            self.0.sub(&f[k], &self.0.dot(quotient[first..].iter().zip(lower.iter().rev())))
        };
        let inverse = self.0.inv(lead);
        let mut quotient = vec![self.0.zero(); f.len() - lower.len()];
        for k in (0..quotient.len()).rev() {
            quotient[k] = self.0.mul(&left(&quotient, k + lower.len()), &inverse);
        }
        let remainder = self.trimmed((0..lower.len()).map(|k| left(&quotient, k)).collect());
        (quotient, remainder)
    }

    pub fn rem(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        self.div_rem(f, g).1
    }

    /// `f / g`, if `g` divides `f`.
    pub fn exact_quotient(&self, f: &[F::Elem], g: &[F::Elem]) -> Option<Dense<F>> {
        let (quotient, remainder) = self.div_rem(f, g);
        remainder.is_empty().then_some(quotient)
    }

    pub fn monic(&self, f: &[F::Elem]) -> Dense<F> {
        f.last().map_or_else(Vec::new, |lead| self.scale(f, &self.0.inv(lead)))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        let (mut f, mut g) = (self.monic(f), self.monic(g));
        while !g.is_empty() {
            let remainder = self.monic(&self.rem(&f, &g));
            f = std::mem::replace(&mut g, remainder);
        }
        f
    }

    pub fn mul_mod(&self, f: &[F::Elem], g: &[F::Elem], modulus: &[F::Elem]) -> Dense<F> {
        self.rem(&self.mul(f, g), modulus)
    }

    /// The inverse of `f`, which is prime to `modulus`.
    pub fn inverse_mod(&self, f: &[F::Elem], modulus: &[F::Elem]) -> Dense<F> {
        let mut previous = (modulus.to_vec(), Vec::new());
        let mut current = (self.rem(f, modulus), self.one());
        while current.0.len() > 1 {
            let (quotient, remainder) = self.div_rem(&previous.0, &current.0);
            let next = (remainder, self.sub(&previous.1, &self.mul(&quotient, &current.1)));
            previous = std::mem::replace(&mut current, next);
        }
        self.scale(&current.1, &self.0.inv(&current.0[0]))
    }

    pub fn pow_mod(&self, f: &[F::Elem], exponent: &BigUint, modulus: &[F::Elem]) -> Dense<F> {
        power(self.one(), &self.rem(f, modulus), &exponent.to_u64_digits(), |f, g| self.mul_mod(f, g, modulus))
    }

    pub fn derivative(&self, f: &[F::Elem]) -> Dense<F> {
        self.trimmed((1..f.len()).map(|k| self.0.mul(&f[k], &self.0.integer(k as i64))).collect())
    }

    pub fn is_squarefree(&self, f: &[F::Elem]) -> bool {
        self.gcd(f, &self.derivative(f)).len() == 1
    }
}
