//! Brauer characters: eigenvalues in a finite field, lifted to complex roots of unity.

use std::cell::LazyCell;

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigUint;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::data::GroupData;
use super::residues::ComplexResidues;
use crate::algebra::coefficients::irreducible::reduced;
use crate::field::univariate::{Dense, Univariate};
use crate::field::{ExactField, Field, PrimeField, Scalar, power, prime_divisors};
use crate::linalg;

/// Factors of `x^m - 1`, each with the sum of the lifts of its roots.
type Factors = Vec<(Dense<ExactField>, u64)>;

/// The characters of representations over the finite field `base`, each given by its characteristic
/// polynomials at the classes. Which root of unity lifts to which depends on `base` and the group alone.
pub fn brauer_characters(
    group: &GroupData,
    base: &ExactField,
    polynomials: &[&[Dense<ExactField>]],
    residues: &ComplexResidues,
) -> Vec<Vec<u64>> {
    let orders = group.table.classes.iter().map(|class| class.order);
    let kinds_of = |polynomials: &&[_]| orders.clone().zip(group.rational_classes(polynomials)).collect_vec();
    let kinds = polynomials.iter().map(kinds_of).collect_vec();
    // The extension can be large, and rational characters do without it.
    let roots = LazyCell::new(|| RootsOfUnity::new(base, residues.order));
    let factors_of = |&(order, is_rational): &(u64, bool)| {
        let factors =
            if is_rational { cyclotomic_factors(base, order, &residues.field) } else { roots.factors(order, residues) };
        ((order, is_rational), factors)
    };
    let factors: FxHashMap<_, _> = kinds.iter().flatten().unique().map(factors_of).collect();

    let value = |(polynomial, kind): (&Dense<ExactField>, &(u64, bool))| match base.level() {
        0 => {
            let prime = PrimeField::new(base.characteristic());
            sum_of_lifts(&prime, polynomial, &factors[kind], &residues.field, |f| reduced(f, &prime))
        }
        _ => sum_of_lifts(base, polynomial, &factors[kind], &residues.field, <[_]>::to_vec),
    };
    let character = |(polynomials, kinds): (&&[_], &Vec<_>)| polynomials.par_iter().zip(kinds).map(value).collect();
    polynomials.iter().zip(&kinds).map(character).collect()
}

/// The sum in `field` of the lifts of the roots of `polynomial`, which `convert` takes to `base`.
fn sum_of_lifts<F: Field>(
    base: &F,
    polynomial: &[Scalar],
    factors: &Factors,
    field: &PrimeField,
    convert: impl Fn(&[Scalar]) -> Dense<F>,
) -> u64 {
    let (mut rest, mut total) = (convert(polynomial), 0);
    for (factor, sum) in factors {
        let factor = convert(factor);
        while let Some(quotient) = Univariate(base).exact_quotient(&rest, &factor) {
            (rest, total) = (quotient, field.add(&total, sum));
        }
    }
    total
}

/// Where a character is rational, all roots of unity of one order are eigenvalues equally often.
fn cyclotomic_factors(base: &ExactField, order: u64, field: &PrimeField) -> Factors {
    let (ring, mut factors) = (Univariate(base), Vec::<(u64, Dense<ExactField>)>::new());
    for d in (1..=order).filter(|d| order.is_multiple_of(*d)) {
        let binomial = (0..=d).map(|k| base.integer(i64::from(k == d) - i64::from(k == 0))).collect_vec();
        let lower = factors.iter().filter(|(k, _)| d % k == 0);
        factors.push((d, lower.fold(binomial, |rest, (_, factor)| ring.div_rem(&rest, factor).0)));
    }
    let moebius = |d: u64| prime_divisors(d).iter().map(|p| if d.is_multiple_of(p * p) { 0 } else { -1 }).product();
    factors.into_iter().map(|(d, factor)| (factor, field.integer(moebius(d)))).collect()
}

/// An extension of a finite field with a root of unity of a given order.
struct RootsOfUnity<'a> {
    base: &'a ExactField,
    extension: ExactField,
    order: u64,
    root: Scalar,
}

impl<'a> RootsOfUnity<'a> {
    fn new(base: &'a ExactField, order: u64) -> Self {
        let (size, mut rng) = (base.size().expect("the field is finite"), Rng::with_seed(0));
        let is_enough = |degree: &u32| size.modpow(&(*degree).into(), &order.into()) == BigUint::from(1 % order);
        let degree = (1..).find(is_enough).expect("the characteristic does not divide the order");
        let extension = base.extended(Some(Univariate(base).random_irreducible(degree as usize, &mut rng)));
        let cofactor = ((size.pow(degree) - 1u32) / order).to_u64_digits();
        let root = loop {
            let root = power(Scalar::ONE, &extension.random(&mut rng), &cofactor, |a, b| extension.mul(a, b));
            if root != Scalar::ZERO
                && prime_divisors(order).iter().all(|p| extension.pow(&root, order / p) != Scalar::ONE)
            {
                break root;
            }
        };
        Self { base, extension, order, root }
    }

    /// The irreducible factors of `x^order - 1`, where the root of unity lifts to `E(self.order)`.
    fn factors(&self, order: u64, residues: &ComplexResidues) -> Factors {
        let (field, lift) = (&residues.field, residues.root(order));
        let root = self.extension.pow(&self.root, self.order / order);
        let coordinates = |power: Scalar| linalg::sparse(self.base, self.extension.coefficients(&power).to_vec());
        let powers = std::iter::successors(Some(Scalar::ONE), |power| Some(self.extension.mul(power, &root)));
        let powers = powers.take(order as usize).map(coordinates).collect_vec();
        let frobenius = (self.base.size().unwrap_or_default() % order).iter_u64_digits().next().unwrap_or(0);
        let orbit =
            |k: u64| std::iter::successors(Some(k), move |j| Some(j * frobenius % order).filter(|next| *next != k));

        let factor = |k: u64| {
            let of_root = (0..).map(|j| powers[(j * k % order) as usize].clone());
            let minimal = linalg::minimal_polynomial(self.base, of_root).expect("the root is algebraic");
            (minimal, orbit(k).fold(0, |sum, j| field.add(&sum, &field.pow(&lift, j))))
        };
        (0..order).filter(|&k| orbit(k).all(|j| j >= k)).map(factor).collect()
    }
}
