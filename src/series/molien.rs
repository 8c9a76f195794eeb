//! The series of the multiplicities of each irreducible, by Molien's formula.
//!
//! The multiplicity of `χ` is the mean over the group of `χ(g⁻¹)` times the series of `g`. Over a common
//! denominator `Π (1 - T^d)` its numerator has integer coefficients, which are found modulo primes at which
//! all the characters have residues. Only multiplicities go in, so the user's characteristic does not matter.

use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, izip};
use num_integer::Integer;

use super::cancel;
use super::numerator::Numerator;
use crate::components::generating::{Factor, Fraction, Laurent};
use crate::decompose::Evaluated;
use crate::field::univariate::{Dense, Univariate};
use crate::field::{ExactField, Field, PrimeField, Primes, Scalar};
use crate::group::{ComplexResidues, GroupData};
use crate::parallel;
use crate::problem::Degree;
use crate::run::primes::Crt;
use crate::sort::Sort;

/// A series for each irreducible. `variables` has a piece for each degree of the commuting variables.
pub fn multiplicities(
    group: &GroupData,
    numerator: &Numerator<'_>,
    variables: &Evaluated,
) -> Vec<Fraction<ExactField>> {
    let (order, mut images, mut previous) = (group.table.exponent(), Vec::new(), None);
    let mut primes = Primes::with_roots_of_unity(0, order);
    // The integers are known once another random prime leaves them all as they were.
    let (denominator, integers) = loop {
        let residues = ComplexResidues::new(primes.draw(), order);
        let (denominator, image) = at_prime(group, numerator, variables, &residues);
        images.push((residues.field, image));
        let integers = least_integers(&images, group.words.len());
        if let Some(settled) = previous.filter(|previous| *previous == integers) {
            break (denominator, settled);
        }
        previous = Some(integers);
    };
    let field = &ExactField::RATIONALS;
    let denominator = denominator.iter().map(|(degree, power)| Factor::binomial(field, degree, *power)).collect_vec();
    parallel::map(0..group.words.len(), |k| {
        let numerator = Laurent::sum(field, integers.iter().map(|(degree, row)| (degree.clone(), row[k].clone())));
        cancel::binomials(Fraction { numerator, denominator: denominator.clone() })
    })
}

/// For each degree, its coefficient in the numerator of each irreducible. A degree that is left out has zeros.
type Coefficients<T> = BTreeMap<Degree, Vec<T>>;

/// The integers of least absolute value that have these images modulo some primes, for so many irreducibles.
fn least_integers(images: &[(PrimeField, Coefficients<u64>)], count: usize) -> Coefficients<Scalar> {
    let in_degree = |degree: &Degree| {
        let (mut crt, zeros) = (Crt::new(count), vec![0; count]);
        images.iter().for_each(|(prime, image)| crt.include(prime, image.get(degree).unwrap_or(&zeros)));
        (degree.clone(), crt.integers())
    };
    images.iter().flat_map(|(_, image)| image.keys()).unique().map(in_degree).in_a_tree()
}

/// A `(δ, d)` for each factor `1 - T^(d·δ)`.
type Binomials = Vec<(Degree, usize)>;

/// The common denominator, and the residues of the numerators.
fn at_prime(
    group: &GroupData,
    numerator: &Numerator<'_>,
    variables: &Evaluated,
    residues: &ComplexResidues,
) -> (Binomials, Coefficients<u64>) {
    let (field, ring, classes) = (&residues.field, Univariate(&residues.field), 0..group.words.len());
    let (mut denominator, mut blocks) = (Vec::new(), Vec::new());
    for (piece, character) in izip!(&variables.pieces, group.characters(residues, &variables.multiplicities)) {
        let minus_trace = |class, k| field.neg(&character[group.power(class, k)]);
        let determinant =
            |class| field.newton(&(1..=piece.dimension as u64).map(|k| minus_trace(class, k)).collect_vec());
        let determinants = classes.clone().map(determinant).collect_vec();
        let powers = common_multiple(group, residues, &determinants);
        let binomials = powers.iter().map(|&power| Factor::binomial(field, &piece.degree, power).coefficients);
        blocks.push((&piece.degree, determinants, binomials.fold(ring.one(), |product, f| ring.mul(&product, &f))));
        denominator.extend(powers.into_iter().map(|power| (piece.degree.clone(), power)));
    }

    let characters = group.characters(residues, &numerator.evaluated.multiplicities);
    let numerators = parallel::map(classes, |class| {
        let factor = |degree: &Degree, coefficients| Factor { degree: degree.clone(), coefficients };
        let own = blocks.iter().map(|(degree, determinants, _)| factor(degree, determinants[class].clone())).collect();
        let fraction = numerator.fraction(field, characters.iter().map(|character| character[class]), own);
        blocks.iter().fold(fraction.numerator, |product, (degree, determinants, common)| {
            product.times(field, &factor(degree, ring.div_rem(common, &determinants[class]).0))
        })
    });
    let degrees: BTreeSet<&Degree> = numerators.iter().flat_map(|numerator| numerator.0.keys()).in_a_tree();
    let class_function = |degree: &&Degree| numerators.iter().map(|numerator| numerator.coefficient(degree)).collect();
    let coefficients = group.multiplicities(residues, &degrees.iter().map(class_function).collect_vec());
    (denominator, degrees.into_iter().cloned().zip(coefficients).in_a_tree())
}

/// Exponents `d_1, ..., d_n` such that `Π (1 - u^d_i)` is a multiple of the determinant of each class. For a
/// reflection group they are the degrees of its basic invariants.
fn common_multiple(group: &GroupData, residues: &ComplexResidues, determinants: &[Dense<PrimeField>]) -> Vec<usize> {
    let (field, ring) = (&residues.field, Univariate(&residues.field));
    // For each order, the largest multiplicity of a root of unity of that order as an eigenvalue.
    let mut needed = BTreeMap::<usize, usize>::new();
    for (class, determinant) in group.table.classes.iter().zip(determinants) {
        let primitive = residues.root(class.order);
        for k in 0..class.order {
            let root = ring.linear(&field.pow(&primitive, k));
            let quotients = std::iter::successors(Some(determinant.clone()), |f| ring.exact_quotient(f, &root));
            let most = needed.entry((class.order / class.order.gcd(&k)) as usize).or_default();
            *most = (quotients.count() - 1).max(*most);
        }
    }
    let mut exponents = Vec::<usize>::new();
    for (order, count) in needed.into_iter().rev() {
        for _ in exponents.iter().filter(|d| *d % order == 0).count()..count {
            if exponents.len() + 1 < determinants[0].len() {
                exponents.push(order);
            } else if let Some(d) = exponents.iter_mut().filter(|d| **d % order != 0).min_by_key(|d| d.lcm(&order)) {
                *d = d.lcm(&order);
            }
        }
    }
    exponents
}
