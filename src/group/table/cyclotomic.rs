//! Character values, in the normal form in which GAP writes them.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::residues::ComplexResidues;
use crate::algebra::coefficients::format_sum;
use crate::field::{Field, prime_divisors};

/// A sum of roots of unity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Integer(i64),
    Irrational(Arc<Cyclotomic>),
}

/// Coordinates in Zumbroich's basis of the smallest cyclotomic field that holds the number.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cyclotomic {
    conductor: usize,
    /// Exponents of `E(conductor)`, with their coefficients.
    terms: Vec<(usize, i64)>,
}

impl Value {
    /// The sum of `count * E(order)^exponent` over the pairs of an exponent and a count.
    pub fn sum_of_roots(order: usize, terms: &[(usize, i64)]) -> Self {
        let mut coefficients = vec![0; order];
        terms.iter().for_each(|(exponent, count)| coefficients[*exponent] += count);
        loop {
            let primes = prime_divisors(coefficients.len() as u64).into_iter().map(|p| p as usize).collect_vec();
            primes.iter().for_each(|&p| move_to_basis(&mut coefficients, p));
            match primes.iter().find_map(|&p| in_subfield(&coefficients, p)) {
                Some(smaller) => coefficients = smaller,
                None if coefficients.len() == 1 => return Self::Integer(coefficients[0]),
                None => break,
            }
        }
        let terms = coefficients.iter().copied().enumerate().filter(|(_, c)| *c != 0).collect();
        Self::Irrational(Arc::new(Cyclotomic { conductor: coefficients.len(), terms }))
    }

    pub fn to_integer(&self) -> Option<i64> {
        match self {
            Self::Integer(n) => Some(*n),
            Self::Irrational(_) => None,
        }
    }

    /// The least `n` such that it is a sum of powers of `E(n)`.
    pub fn conductor(&self) -> usize {
        if let Self::Irrational(number) = self { number.conductor } else { 1 }
    }

    /// The pairs that [`Self::sum_of_roots`] takes, for a multiple `order` of the conductor.
    pub fn terms(&self, order: usize) -> Vec<(usize, i64)> {
        match self {
            Self::Integer(n) => vec![(0, *n)],
            Self::Irrational(number) => {
                number.terms.iter().map(|(e, c)| (e * (order / number.conductor), *c)).collect()
            }
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let order = num_integer::lcm(self.conductor(), other.conductor());
        let pairs = self.terms(order).into_iter().cartesian_product(other.terms(order));
        Self::sum_of_roots(order, &pairs.map(|((e, a), (f, b))| ((e + f) % order, a * b)).collect_vec())
    }

    /// The quotient, if it is an algebraic integer. The basis is integral, so that shows in the coordinates.
    pub fn divided(&self, divisor: i64) -> Option<Self> {
        let exactly = |c: i64| (c % divisor == 0).then_some(c / divisor);
        match self {
            _ if divisor == 1 => Some(self.clone()),
            Self::Integer(n) => exactly(*n).map(Self::Integer),
            Self::Irrational(number) => {
                let terms = number.terms.iter().map(|&(e, c)| Some((e, exactly(c)?))).collect::<Option<_>>()?;
                Some(Self::Irrational(Arc::new(Cyclotomic { terms, ..**number })))
            }
        }
    }

    /// The conductor must divide the order of `residues`.
    pub fn residue(&self, residues: &ComplexResidues) -> u64 {
        let field = &residues.field;
        match self {
            Self::Integer(n) => field.integer(*n),
            Self::Irrational(number) => {
                let root = residues.root(number.conductor as u64);
                let term =
                    |&(exponent, c): &(usize, i64)| field.mul(&field.pow(&root, exponent as u64), &field.integer(c));
                field.sum(number.terms.iter().map(term))
            }
        }
    }
}

/// Rewrites the powers that the basis leaves out for the prime `p`, by `1 + E(p) + ... + E(p)^(p-1) = 0`.
fn move_to_basis(coefficients: &mut [i64], p: usize) {
    let n = coefficients.len();
    let q = std::iter::successors(Some(p), |q| Some(q * p)).take_while(|q| n.is_multiple_of(*q)).last().unwrap_or(p);
    let left_out = if p == 2 { q / 2..q } else { q - (q / p - 1) / 2..q + (q / p).div_ceil(2) };
    for exponent in left_out.flat_map(|k| (k * (n / q) % q..n).step_by(q)) {
        let c = std::mem::take(&mut coefficients[exponent]);
        if c != 0 {
            (1..p).for_each(|k| coefficients[(exponent + k * (n / p)) % n] -= c);
        }
    }
}

/// The same number in powers of `E(n/p)`, if it lies in that field.
fn in_subfield(coefficients: &[i64], p: usize) -> Option<Vec<i64>> {
    let n = coefficients.len();
    if p == 2 || n.is_multiple_of(p * p) {
        let lies_in = coefficients.iter().enumerate().all(|(exponent, c)| *c == 0 || exponent % p == 0);
        return lies_in.then(|| coefficients.iter().step_by(p).copied().collect());
    }
    let coefficient =
        |exponent: usize| (1..p).map(|k| -coefficients[(exponent + k * (n / p)) % n]).all_equal_value().ok();
    (0..n).step_by(p).map(coefficient).collect()
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = match self {
            Self::Integer(n) => return n.fmt(f),
            Self::Irrational(number) => number,
        };
        let root = |exponent| match exponent {
            0 => String::new(),
            1 => format!("E({})", number.conductor),
            _ => format!("E({})^{exponent}", number.conductor),
        };
        f.write_str(&format_sum(number.terms.iter().map(|(exponent, c)| (c.to_string(), root(*exponent)))))
    }
}
