//! Rational functions in low terms, with their denominators still in factors.

use std::cmp::Reverse;

use crate::components::generating::{Factor, Fraction};
use crate::field::univariate::Univariate;
use crate::field::{ExactField, Field};
use crate::problem::Degree;
use crate::sort::Sort;

/// Cancels from each factor of the denominator its greatest divisor that divides the numerator.
pub fn common_factors(field: &ExactField, fraction: Fraction<ExactField>) -> Fraction<ExactField> {
    let (ring, Fraction { mut numerator, denominator: factors }) = (Univariate(field), fraction);
    let mut factors = longest_first(factors);
    factors.retain_mut(|factor| {
        let lines = numerator.lines(&factor.degree);
        let gcd = lines.iter().fold(factor.coefficients.clone(), |gcd, (_, line)| ring.gcd(line, &gcd));
        let common = Factor { degree: factor.degree.clone(), coefficients: ring.scale(&gcd, &field.inv(&gcd[0])) };
        numerator = numerator.exact_quotient(field, &common).expect("the factor divides each line");
        factor.coefficients = ring.div_rem(&factor.coefficients, &common.coefficients).0;
        factor.coefficients.len() > 1
    });
    Fraction { numerator, denominator: factors }
}

fn longest_first(factors: Vec<Factor<ExactField>>) -> Vec<Factor<ExactField>> {
    factors.ordered_by(|factor| Reverse(factor.coefficients.len()))
}

/// Cancels so that a denominator of factors `1 - T^degree` keeps that form: each is dropped if it can be, and
/// otherwise replaced by the least of its divisors of that form that will do.
pub fn binomials(fraction: Fraction<ExactField>) -> Fraction<ExactField> {
    let (field, Fraction { mut numerator, denominator: factors }) = (&ExactField::RATIONALS, fraction);
    let mut factors = longest_first(factors);
    factors.retain(|factor| numerator.exact_quotient(field, factor).map(|quotient| numerator = quotient).is_none());
    for factor in &mut factors {
        let mut power = factor.coefficients.len() - 1;
        let smaller = (1..power).filter(|k| power.is_multiple_of(*k)).find_map(|k| {
            let divisor = Factor::binomial(field, &factor.degree, k);
            Some((numerator.times(field, &divisor).exact_quotient(field, factor)?, k))
        });
        if let Some(smaller) = smaller {
            (numerator, power) = smaller;
        }
        let degree: Degree = factor.degree.iter().map(|entry| entry * power as i64).collect();
        *factor = Factor::binomial(field, &degree, 1);
    }
    Fraction { numerator, denominator: factors }
}
