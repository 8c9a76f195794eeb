//! Generating functions of traces: Laurent polynomials in `T`, which has an exponent for each entry of a degree.
//!
//! Every factor that they are multiplied or divided by is a polynomial in one monomial `T^δ`, such as
//! `det(1 - g·T^δ)` on the variables of degree `δ`. So each operation splits the terms into lines
//! `γ, γ + δ, γ + 2δ, ...`, and is on each line an operation on polynomials in one variable.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::field::Field;
use crate::field::univariate::{Dense, Univariate};
use crate::linalg::{self, ScalarVector};
use crate::problem::{Degree, Orbits};
use crate::sort::Sort;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// The coefficients that are not zero, by degree.
#[derive(Clone, Debug)]
pub struct Laurent<F: Field>(pub BTreeMap<Degree, F::Elem>);

/// A polynomial in `T^degree` whose constant term is 1.
#[derive(Clone, Debug)]
pub struct Factor<F: Field> {
    pub degree: Degree,
    pub coefficients: Dense<F>,
}

/// A rational function, with its denominator in factors.
#[derive(Clone, Debug)]
pub struct Fraction<F: Field> {
    pub numerator: Laurent<F>,
    pub denominator: Vec<Factor<F>>,
}

impl<F: Field> Factor<F> {
    /// `1 - T^(power·degree)`.
    pub fn binomial(field: &F, degree: &[i64], power: usize) -> Self {
        let coefficients = (0..=power).map(|k| field.integer(i64::from(k == 0) - i64::from(k == power))).collect();
        Self { degree: degree.into(), coefficients }
    }

    /// Factors of `det(1 - matrix·T^degree)`. A permutation gives `1 - T^(k·degree)` for each cycle of length `k`.
    pub fn of_determinant(field: &F, degree: &[i64], matrix: &[ScalarVector<F>]) -> Vec<Self> {
        let monic = linalg::characteristic_factors(field, matrix).into_iter().flat_map(|(f, power)| vec![f; power]);
        let reversed = monic.map(|factor| Univariate(field).trimmed(factor.into_iter().rev().collect()));
        reversed.filter(|f| f.len() > 1).map(|coefficients| Self { degree: degree.into(), coefficients }).collect()
    }

    /// The factor with `-T^degree` for `T^degree`.
    pub fn alternated(mut self, field: &F) -> Self {
        self.coefficients.iter_mut().skip(1).step_by(2).for_each(|c| *c = field.neg(c));
        self
    }

    /// The terms that are not zero.
    pub fn terms(&self, field: &F) -> Laurent<F> {
        let degree = |k: i64| self.degree.iter().map(|entry| k * entry).collect();
        Laurent::sum(field, (0..).map(degree).zip(self.coefficients.iter().cloned()))
    }
}

impl<F: Field> Laurent<F> {
    pub fn sum(field: &F, terms: impl IntoIterator<Item = (Degree, F::Elem)>) -> Self {
        let mut sum = BTreeMap::<Degree, F::Elem>::new();
        for (degree, coefficient) in terms {
            let entry = sum.entry(degree).or_default();
            *entry = field.add(entry, &coefficient);
        }
        sum.retain(|_, coefficient| !field.is_zero(coefficient));
        Self(sum)
    }

    pub fn coefficient(&self, degree: &[i64]) -> F::Elem {
        self.0.get(degree).cloned().unwrap_or_default()
    }

    /// Each line in the direction `step`, as its first degree and the coefficients from there on.
    pub fn lines(&self, step: &[i64]) -> Vec<(Degree, Dense<F>)> {
        work::spend(30 * STEPS_PER_LOOKUP * self.0.len());
        let axis = step.iter().position(|entry| *entry != 0).expect("no variable has degree zero");
        let on_its_line = |(degree, c): (&Degree, &F::Elem)| {
            let position = degree[axis].div_euclid(step[axis]);
            (moved(degree, step, -position), (position, c.clone()))
        };
        let line = |(origin, terms): (Degree, Vec<(i64, F::Elem)>)| {
            let (first, last) = terms.iter().map(|term| term.0).minmax().into_option().expect("a line has a term");
            let mut coefficients = vec![F::Elem::default(); (last - first + 1) as usize];
            terms.into_iter().for_each(|(position, c)| coefficients[(position - first) as usize] = c);
            (moved(&origin, step, first), coefficients)
        };
        self.0.iter().map(on_its_line).into_group_map().into_iter().map(line).collect()
    }

    fn from_lines(field: &F, step: &[i64], lines: impl IntoIterator<Item = (Degree, Dense<F>)>) -> Self {
        let terms = |(first, coefficients): (Degree, Dense<F>)| {
            (0..).zip(coefficients).filter(|(_, c)| !field.is_zero(c)).map(move |(k, c)| (moved(&first, step, k), c))
        };
        Self(lines.into_iter().flat_map(terms).in_a_tree())
    }

    pub fn times(&self, field: &F, factor: &Factor<F>) -> Self {
        let product = |(first, line): (Degree, Dense<F>)| (first, Univariate(field).mul(&line, &factor.coefficients));
        Self::from_lines(field, &factor.degree, self.lines(&factor.degree).into_iter().map(product))
    }

    /// The quotient by `factor`, if that is a Laurent polynomial.
    pub fn exact_quotient(&self, field: &F, factor: &Factor<F>) -> Option<Self> {
        let quotient = |(first, line): (Degree, Dense<F>)| {
            Some((first, Univariate(field).exact_quotient(&line, &factor.coefficients)?))
        };
        let lines: Vec<_> = self.lines(&factor.degree).into_iter().map(quotient).collect::<Option<_>>()?;
        Some(Self::from_lines(field, &factor.degree, lines))
    }

    /// The terms of weight at most `through`.
    pub fn truncated(mut self, orbits: &Orbits, through: i64) -> Self {
        self.0.retain(|degree, _| orbits.weight(degree) <= through);
        self
    }
}

impl<F: Field> Fraction<F> {
    /// The terms of the power series that have weight at most `through`.
    pub fn expansion(&self, field: &F, orbits: &Orbits, through: i64) -> Laurent<F> {
        let divide = |series: Laurent<F>, factor: &Factor<F>| {
            let quotient = |(first, mut line): (Degree, Dense<F>)| {
                let steps = (through - orbits.weight(&first)) / orbits.variable_weight(&factor.degree);
                line.resize(steps as usize + 1, field.zero());
                for k in 1..line.len() {
                    work::spend(STEPS_PER_LOOKUP * factor.coefficients.len());
                    let known = field.dot(factor.coefficients[1..].iter().zip(line[..k].iter().rev()));
                    line[k] = field.sub(&line[k], &known);
                }
                (first, line)
            };
            Laurent::from_lines(field, &factor.degree, series.lines(&factor.degree).into_iter().map(quotient))
        };
        self.denominator.iter().fold(self.numerator.clone().truncated(orbits, through), divide)
    }
}

/// `degree + count·step`.
fn moved(degree: &[i64], step: &[i64], count: i64) -> Degree {
    degree.iter().zip(step).map(|(entry, step)| entry + count * step).collect()
}
