//! Brauer characters: eigenvalues in a finite field, lifted to complex roots of unity.

use std::cell::LazyCell;

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::data::GroupData;
use super::residues::ComplexResidues;
use crate::field::univariate::{Dense, Univariate};
use crate::field::{ExactField, Field, PrimeField, Scalar, prime_divisors};
use crate::linalg::{self, Factored};

/// Factors of `x^m - 1`, each with the sum of the lifts of its roots.
type Factors = Vec<(Dense<ExactField>, u64)>;

/// What is known of a representation over a finite field, at each class.
#[derive(Clone, Copy)]
pub enum Eigenvalues<'a> {
    CharacteristicPolynomials(&'a [Factored<ExactField>]),
    /// They give the multiplicities of the eigenvalues modulo `p`, and so exactly if those add up to the dimension.
    Traces(&'a [Scalar]),
}

/// The characters of representations of these dimensions over the finite field `base`, unless traces leave one open. Which
/// root of unity lifts to which depends on `base` and the group alone.
pub fn brauer_characters(
    group: &GroupData,
    base: &ExactField,
    representations: &[(usize, Eigenvalues<'_>)],
    residues: &ComplexResidues,
) -> Option<Vec<Vec<u64>>> {
    let field = &residues.field;
    // The extension can be large, and rational characters do without it.
    let roots = LazyCell::new(|| RootsOfUnity::new(base, residues.order));
    let (mut cyclotomic, mut irreducible) = (FxHashMap::default(), FxHashMap::default());
    let mut value = |(dimension, eigenvalues): (usize, Eigenvalues<'_>), class: usize| {
        let order = group.table.classes[class].order;
        let multiplicity = |divisor: &[Scalar]| match eigenvalues {
            Eigenvalues::CharacteristicPolynomials(all) => even_multiplicity(base, &all[class], divisor),
            Eigenvalues::Traces(all) => {
                let of_inverse_power = |k: u64| all[group.power(class, order - k)].clone();
                multiplicity_modulo_p(base, (0..order).map(of_inverse_power).collect(), divisor)
            }
        };
        let total = |factors: &Factors| {
            factors.iter().try_fold((0, 0), |(count, value), (divisor, sum)| {
                let times = multiplicity(divisor).filter(|times| *times <= dimension)?;
                Some((count + times * (divisor.len() - 1), field.add(&value, &field.mul(sum, &(times as u64)))))
            })
        };
        let (count, value) =
            total(cyclotomic.entry(order).or_insert_with(|| cyclotomic_factors(base, order, field)))
                .or_else(|| total(irreducible.entry(order).or_insert_with(|| roots.factors(order, residues))))?;
        (count == dimension).then_some(value)
    };
    representations.iter().map(|own| (0..group.table.classes.len()).map(|class| value(*own, class)).collect()).collect()
}

/// How often each root of `divisor` is an eigenvalue of `g`, modulo `p`, if that is the same for all. It is the mean of
/// `tr(g^-k) * root^k`, and `traces` are those of all these powers.
fn multiplicity_modulo_p(base: &ExactField, traces: Vec<Scalar>, divisor: &[Scalar]) -> Option<usize> {
    let (ring, field, order) = (Univariate(base), PrimeField::new(base.characteristic()), traces.len());
    let sum = match &ring.rem(&ring.trimmed(traces), divisor)[..] {
        [] => 0,
        [constant] => field.rational(constant)?,
        _ => return None,
    };
    usize::try_from(field.mul(&sum, &field.inv(&field.integer(order as i64)))).ok()
}

/// How often each root of `divisor` is a root of `polynomial`, if all are equally often. No factor has a repeated
/// root, since each divides the minimal polynomial of an element whose order is prime to the characteristic.
fn even_multiplicity(base: &ExactField, polynomial: &Factored<ExactField>, divisor: &[Scalar]) -> Option<usize> {
    let ring = Univariate(base);
    if divisor.len() == 2 {
        return Some(
            polynomial.iter().filter(|(factor, _)| ring.rem(factor, divisor).is_empty()).map(|(_, e)| e).sum(),
        );
    }
    // Splits `divisor` until each factor holds all or none of each part, and counts how often each part occurs.
    let mut parts = vec![(divisor.to_vec(), 0)];
    for (factor, exponent) in polynomial {
        let split = |(part, count): &(Dense<ExactField>, usize)| {
            let inside = ring.gcd(part, factor);
            [(ring.div_rem(part, &inside).0, *count), (inside, count + exponent)]
        };
        parts = parts.iter().flat_map(split).filter(|(part, _)| part.len() > 1).collect();
    }
    parts.iter().map(|(_, count)| *count).all_equal_value().ok()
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
        let root = extension.random_root_of_unity(order, &mut rng);
        Self { base, extension, order, root }
    }

    /// The irreducible factors of `x^order - 1`, where the root of unity lifts to `E(self.order)`.
    fn factors(&self, order: u64, residues: &ComplexResidues) -> Factors {
        let (field, lift) = (&residues.field, residues.root(order));
        let root = self.extension.pow(&self.root, self.order / order);
        let coordinates = |power: Scalar| linalg::sparse(self.base, self.extension.coefficients(&power).to_vec());
        let powers = self.extension.powers(root).take(order as usize).map(coordinates).collect_vec();
        let frobenius = (self.base.size().unwrap_or_default() % order).iter_u64_digits().next().unwrap_or(0);
        let orbit =
            |k: u64| std::iter::successors(Some(k), move |j| Some(j * frobenius % order).filter(|next| *next != k));

        let factor = |k: u64| {
            let of_root = (0..).map(|j| powers[(j * k % order) as usize].clone());
            let minimal = linalg::minimal_polynomial(self.base, of_root).expect("the root is algebraic");
            (minimal, field.sum(orbit(k).map(|j| field.pow(&lift, j))))
        };
        (0..order).filter(|&k| orbit(k).all(|j| j >= k)).map(factor).collect()
    }
}
