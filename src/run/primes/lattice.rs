//! Small algebraic integers from one residue, by the reduction of Lenstra, Lenstra and Lovász.
//!
//! Lengths are compared in floating point, so a result is only a guess, which the caller must check.

use itertools::Itertools;

use crate::field::{Field, PrimeField};

/// The integer polynomials of less than some degree that vanish at a residue modulo a prime.
pub struct Lattice(Vec<Vec<i128>>);

/// Far more exchanges than exact arithmetic would need, so that rounding cannot cause a loop.
const MOST_STEPS: usize = 20_000;

impl Lattice {
    pub fn new(field: &PrimeField, root: u64, degree: usize) -> Self {
        let vector = |k: usize| {
            let mut vector = vec![0; degree];
            vector[k] = 1;
            vector[0] = if k == 0 { field.characteristic().into() } else { -i128::from(field.pow(&root, k as u64)) };
            vector
        };
        let (mut basis, mut k) = ((0..degree).map(vector).collect_vec(), 1);
        for _ in 0..MOST_STEPS {
            let (earlier, [next, ..]) = basis.split_at_mut(k) else { break };
            let axes = orthogonalised(earlier);
            shorten(next, earlier, &axes);
            let (beyond, last) = (without(&axes[..k - 1], next), &axes[k - 1]);
            if dot(&beyond, &beyond) < 0.99 * dot(last, last) {
                basis.swap(k - 1, k);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        Self(basis)
    }

    /// The coefficients of a small polynomial whose value at the root is `residue`.
    pub fn small_preimage(&self, residue: i64) -> Vec<i128> {
        let mut polynomial = vec![0; self.0.len()];
        polynomial[0] = residue.into();
        shorten(&mut polynomial, &self.0, &orthogonalised(&self.0));
        polynomial
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The part of `vector` that is orthogonal to the axes, which are orthogonal to each other.
fn without(axes: &[Vec<f64>], vector: &[i128]) -> Vec<f64> {
    let mut rest = vector.iter().map(|&c| c as f64).collect_vec();
    for axis in axes {
        let factor = dot(&rest, axis) / dot(axis, axis);
        rest.iter_mut().zip(axis).for_each(|(c, a)| *c -= factor * a);
    }
    rest
}

fn orthogonalised(basis: &[Vec<i128>]) -> Vec<Vec<f64>> {
    let mut axes = Vec::new();
    for vector in basis {
        axes.push(without(&axes, vector));
    }
    axes
}

/// Babai's nearest planes. A second pass mends what rounding spoiled in the first.
fn shorten(vector: &mut [i128], basis: &[Vec<i128>], axes: &[Vec<f64>]) {
    for (step, axis) in basis.iter().zip(axes).rev().cycle().take(2 * basis.len()) {
        let factor = (dot(&without(&[], vector), axis) / dot(axis, axis)).round() as i128;
        vector.iter_mut().zip(step).for_each(|(c, s)| *c = c.wrapping_sub(factor.wrapping_mul(*s)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Primes;

    #[test]
    fn planted_polynomials_are_recovered() {
        let (mut primes, mut rng) = (Primes::new(8), fastrand::Rng::with_seed(8));
        for (degree, size) in [(2, 1_000_000), (3, 10_000), (6, 50), (12, 3), (16, 1)] {
            let field = primes.draw();
            let root = field.random(&mut rng);
            let lattice = Lattice::new(&field, root, degree);
            for _ in 0..20 {
                let planted = (0..degree).map(|_| rng.i128(-size..=size)).collect_vec();
                let horner = |value, c: &i128| field.add(&field.mul(&value, &root), &field.integer(*c as i64));
                assert_eq!(lattice.small_preimage(field.balanced(planted.iter().rfold(0, horner))), planted);
            }
        }
    }
}
