//! Generating functions in Macaulay2's syntax, which the other formats start from.

use std::cmp::Reverse;
use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::names::partitions;
use crate::algebra::coefficients::format_sum;
use crate::answer::{Characters, Kind, RationalFunction, Row, Terms};
use crate::group::Irreducible;
use crate::sort::Sort;

/// The variables of a Frobenius series: `q`, or `q, t`, or `q_0, q_1, q_2, ...`.
pub fn frobenius_variables(count: usize) -> Vec<String> {
    (0..count).map(|k| if count <= 2 { ["q", "t"][k].to_owned() } else { format!("q_{k}") }).collect()
}

/// Each term on its own, by increasing total degree. All but the first begin with their sign.
pub fn signed_terms(terms: &Terms, variables: &[String]) -> Vec<String> {
    let power = |(x, &e): (&String, &i64)| match e {
        0 => None,
        1 => Some(x.clone()),
        2.. => Some(format!("{x}^{e}")),
        _ => Some(format!("{x}^({e})")),
    };
    let term = |(k, (exponents, coefficient)): (usize, &(Vec<i64>, String))| {
        let monomial = variables.iter().zip(exponents).filter_map(power).join("*");
        let term = format_sum([(coefficient.clone(), monomial)].into_iter());
        if k == 0 || term.starts_with('-') { term } else { format!("+{term}") }
    };
    // A constant term 1 comes first even before negative powers, so that each factor of a denominator reads `1-...`.
    let is_one = |exponents: &[i64], coefficient: &str| coefficient == "1" && exponents.iter().all(|e| *e == 0);
    let sorted = terms.iter().ordered_by(|(e, c)| (!is_one(e, c), e.iter().sum::<i64>(), Reverse(e))).into_iter();
    if terms.is_empty() { vec!["0".to_owned()] } else { sorted.enumerate().map(term).collect() }
}

/// The terms of a coefficient, in brackets if there are several. Nothing is written for 1.
pub fn coefficient(terms: &Terms, variables: &[String]) -> Vec<String> {
    let mut written = signed_terms(terms, variables);
    match &mut written[..] {
        [only] if only == "1" => written.clear(),
        [first, .., last] => {
            first.insert(0, '(');
            last.push(')');
        }
        _ => {}
    }
    written
}

/// Each irreducible that occurs, in the order of the table, with its multiplicity at the `exponents` of each row.
pub fn by_irreducible(characters: &Characters, exponents: impl Fn(&Row) -> Vec<i64>) -> Vec<(&str, Terms)> {
    let mut terms = FxHashMap::<&str, Terms>::default();
    for row in &characters.rows {
        for (name, count) in &row.decomposition {
            terms.entry(name).or_default().push((exponents(row), count.to_string()));
        }
    }
    let of_finite = characters.group.iter().flat_map(|group| &group.irreducibles).map(|own| &own.name[..]);
    let of_lie = characters.lie_group.iter().flat_map(|group| &group.irreducibles).map(|own| &own.name[..]);
    of_lie.chain(of_finite).filter_map(|name| terms.remove_entry(name)).collect()
}

/// The graded Frobenius series of decomposed components: each irreducible with the terms of its [`coefficient`].
/// There is none for Tor, for a Lie group, nor where the group moves degrees.
pub fn frobenius_series(characters: &Characters) -> Option<Vec<(&str, Vec<String>)>> {
    let variables = frobenius_variables(characters.rows.first().map_or(1, |row| row.degree.len()));
    let summands = by_irreducible(characters, |row| row.degree.clone()).into_iter();
    let has_finite_group = characters.group.is_some() && characters.lie_group.is_none();
    (characters.kind == Kind::Components && has_finite_group && !characters.notes.moves_degrees)
        .then(|| summands.map(|(name, terms)| (name, coefficient(&terms, &variables))).collect())
}

/// The terms of the fake degree, as a polynomial in `q`.
pub fn fake_degree(irreducible: &Irreducible) -> Vec<String> {
    let terms = (0..).zip(&irreducible.fake_degree).filter(|(_, count)| **count > 0);
    signed_terms(&terms.map(|(degree, count)| (vec![degree], count.to_string())).collect(), &frobenius_variables(1))
}

/// The subscript of the Schur function of an irreducible of a symmetric group: `21` for `[2,1]`, and `10,1`.
pub fn schur_subscript(name: &str) -> Option<String> {
    let (tuple, _) = partitions(name).filter(|(_, rest)| name.starts_with('[') && rest.is_empty())?;
    let [parts] = tuple[..] else { return None };
    let size: usize = parts.split(',').filter_map(|part| part.parse::<usize>().ok()).sum();
    Some(if size < 10 { parts.replace(',', "") } else { parts.to_owned() })
}

impl RationalFunction {
    /// The name of the variable, which in a multigrading takes subscripts. It is `T`, unless a generator of the
    /// coefficient field has that name; then it is the first of `TT`, `TTT`, ... that none has.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The numerator, such as `1+T`.
    pub fn numerator(&self) -> String {
        self.numerator_terms().concat()
    }

    /// The denominator, such as `(1-T)^2*(1-T^2)`, or `1`.
    pub fn denominator(&self) -> String {
        match &self.factors[..] {
            [] => "1".to_owned(),
            [(factor, 1)] => self.written(factor).concat(),
            _ => self.denominator_factors().join("*"),
        }
    }

    pub(super) fn numerator_terms(&self) -> Vec<String> {
        self.written(&self.terms)
    }

    /// Each factor in brackets, with its exponent.
    pub(super) fn denominator_factors(&self) -> Vec<String> {
        let power = |(factor, exponent): &(Terms, usize)| {
            let exponent = if *exponent > 1 { format!("^{exponent}") } else { String::new() };
            format!("({}){exponent}", self.written(factor).concat())
        };
        self.factors.iter().map(power).collect()
    }

    /// In the variable `T`, or in `T_0, T_1, ...`.
    fn written(&self, terms: &Terms) -> Vec<String> {
        let variables = match terms.first().map_or(1, |(exponents, _)| exponents.len()) {
            1 => vec![self.variable.clone()],
            count => (0..count).map(|k| format!("{}_{k}", self.variable)).collect(),
        };
        signed_terms(terms, &variables)
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, factors) = (self.numerator(), self.denominator_factors());
        let is_a_sum = numerator.trim_start_matches('-').contains(['+', '-']);
        let numerator = if is_a_sum && !factors.is_empty() { format!("({numerator})") } else { numerator };
        match &factors[..] {
            [] => f.write_str(&numerator),
            [factor] => write!(f, "{numerator}/{factor}"),
            _ => write!(f, "{numerator}/({})", factors.join("*")),
        }
    }
}
