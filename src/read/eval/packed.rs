//! The form in which the Macaulay2 package sends matrices: what its engine prints fastest.
//!
//! Each line has a sum such as `xy_1^4-(a+1)x2` for each column, with spaces between. The matrix has been
//! folded: a term on line `k` of `n`, with the `q`-th power of a marker as a factor, belongs in row `k + n * q`.
//!
//! A heading such as `16;x;y_1;a;` names the variables and then the generators of the coefficient field, and
//! makes the marker that power of the first. Without it they are `p_0`, `p_1`, …, and the next is the marker.
//! This form is private to the package and the program.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::evaluator::Evaluator;
use crate::algebra::matrix::{InputVector, Matrix, Term, sum_terms};
use crate::algebra::monomial::Sparse;
use crate::error::{Error, Result};
use crate::field::{Field, Scalar};
use crate::problem::GradedRing;
use crate::read::advice::syntax;
use crate::read::syntax::integer;
use crate::read::value::{LinearMap, Over, Ring, division_by_zero};
use crate::sort::Sort;
use crate::{limits, parallel};

impl Evaluator<'_> {
    pub fn unpack(&mut self, ring: &Ring, text: &str, rows: usize, columns: usize) -> Result<Over<LinearMap>> {
        let count = ring.graded.names.len() + ring.graded.coefficients.generators.len();
        let positional = (0..=count).map(|k| format!("p_{k}")).collect_vec();
        let (names, marker, body) = match text.rsplit_once(';').map(|(heading, body)| (heading.split(';'), body)) {
            None => (positional.iter().map(String::as_str).collect_vec(), (count, 1), text),
            Some((mut heading, body)) => {
                let stride = heading.next().and_then(|stride| stride.parse().ok()).filter(|stride| *stride > 0);
                let names = Some(heading.collect_vec()).filter(|names| names.len() == count);
                (names.ok_or_else(malformed)?, (0, stride.ok_or_else(malformed)?), body)
            }
        };
        let lines = body.trim_end().split('\n').collect_vec();
        let lengths: BTreeSet<_> = names.iter().map(|name| name.len()).filter(|length| *length > 0).in_a_tree();
        let notation = Notation {
            ring: &ring.graded,
            lengths: lengths.into_iter().rev().collect(),
            symbols: names.into_iter().map(str::as_bytes).zip(0..).collect(),
            marker,
            lines: lines.len(),
            rows,
        };
        let parts = parallel::map(lines.iter().zip(0..), |(line, k)| notation.line(line, k, columns));
        let mut parts: Vec<_> = parts.into_iter().map_ok(|(sizes, terms)| (sizes, terms.into_iter())).try_collect()?;
        let column = |v: usize| {
            let mut column = Vec::with_capacity(parts.iter().map(|(sizes, _)| sizes[v]).sum());
            parts.iter_mut().for_each(|(sizes, terms)| column.extend(terms.take(sizes[v])));
            sum_terms(ring.field(), column)
        };
        Ok(Over { ring: ring.clone(), data: Matrix { rows, columns: (0..columns).map(column).collect() }.into() })
    }
}

fn malformed() -> Error {
    syntax("this string is not a matrix as the Macaulay2 package writes it")
}

struct Notation<'a> {
    ring: &'a GradedRing,
    symbols: FxHashMap<&'a [u8], usize>,
    /// The lengths of their names, longest first.
    lengths: Vec<usize>,
    /// A symbol and an exponent.
    marker: (usize, u32),
    lines: usize,
    rows: usize,
}

fn eat(text: &mut &str, prefix: char) -> bool {
    text.strip_prefix(prefix).inspect(|rest| *text = rest).is_some()
}

fn digits<'a>(text: &mut &'a str) -> Option<&'a str> {
    let digits;
    (digits, *text) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some(digits).filter(|digits| !digits.is_empty())
}

impl Notation<'_> {
    /// The number of terms in each column, and all the terms.
    fn line(&self, mut text: &str, line: usize, columns: usize) -> Result<(Vec<usize>, InputVector)> {
        let (mut sizes, mut terms) = (Vec::new(), Vec::new());
        while !text.is_empty() {
            let start = terms.len();
            if !text.starts_with("0 ") || !eat(&mut text, '0') {
                self.sum(&mut text, 0, &mut terms)?;
            }
            for term in &mut terms[start..] {
                let row = (term.row as usize).saturating_mul(self.lines).saturating_add(line);
                let is_zero = self.ring.coefficients.field.is_zero(&term.coefficient);
                term.row = (row < self.rows || is_zero).then_some(row as u32).ok_or_else(malformed)?;
            }
            sizes.push(terms.len() - start);
            if !text.is_empty() && !eat(&mut text, ' ') {
                return Err(malformed());
            }
            text = text.trim_ascii_start();
        }
        if sizes.len() == columns { Ok((sizes, terms)) } else { Err(malformed()) }
    }

    /// Appends terms, with the power of the marker as their row.
    fn sum(&self, text: &mut &str, depth: usize, terms: &mut InputVector) -> Result<()> {
        loop {
            let is_negative = !eat(text, '+') && eat(text, '-');
            let (length, mut term) = (text.len(), Term::constant(0, self.coefficient(text, depth)?));
            self.multiply_by_powers(text, &mut term)?;
            if text.len() == length {
                return Err(malformed());
            }
            if is_negative {
                term.coefficient = self.ring.coefficients.field.neg(&term.coefficient);
            }
            terms.push(term);
            if !text.starts_with(['+', '-']) {
                return Ok(());
            }
        }
    }

    /// A number, a fraction, a sum of constants in parentheses, or else 1.
    fn coefficient(&self, text: &mut &str, depth: usize) -> Result<Scalar> {
        let field = &self.ring.coefficients.field;
        let number = |digits| field.rational(&integer(digits)?).ok_or_else(malformed);
        if eat(text, '(') {
            let mut terms = Vec::new();
            self.sum(text, limits::NESTING.check(depth + 1)?, &mut terms)?;
            let is_constant = terms.iter().all(|term| term.row == 0 && term.monomial == Sparse::default());
            let sum = terms.iter().fold(field.zero(), |sum, term| field.add(&sum, &term.coefficient));
            return if is_constant && eat(text, ')') { Ok(sum) } else { Err(malformed()) };
        }
        let numerator = digits(text).map_or(Ok(field.one()), number)?;
        if !eat(text, '/') {
            return Ok(numerator);
        }
        let denominator = number(digits(text).ok_or_else(malformed)?)?;
        if field.is_zero(&denominator) { Err(division_by_zero()) } else { Ok(field.div(&numerator, &denominator)) }
    }

    fn multiply_by_powers(&self, text: &mut &str, term: &mut Term<Scalar, Sparse>) -> Result<()> {
        let (coefficients, variables) = (&self.ring.coefficients, self.ring.names.len());
        let (mut length, mut degree) = (0, 0);
        while let Some(symbol) = self.symbol(text) {
            eat(text, '^');
            let mut exponent = digits(text).map_or(Ok(1), str::parse::<u32>).map_err(|_| malformed())?;
            if symbol == self.marker.0 {
                (term.row, exponent) = (exponent / self.marker.1, exponent % self.marker.1);
            }
            if symbol < variables {
                length = limits::DEGREE.check(length + exponent as usize)?;
                term.monomial.multiply(symbol, exponent);
            } else if let Some((_, generator)) = coefficients.generators.get(symbol - variables) {
                degree = limits::FIELD_DEGREE.check(degree + exponent as usize)?;
                let power = coefficients.field.pow(generator, exponent.into());
                term.coefficient = coefficients.field.mul(&term.coefficient, &power);
            }
        }
        Ok(())
    }

    /// The symbol with the longest name that starts the text.
    fn symbol(&self, text: &mut &str) -> Option<usize> {
        if text.starts_with([' ', '+', '-']) {
            return None;
        }
        let named = |length: &usize| Some((*self.symbols.get(text.as_bytes().get(..*length)?)?, *length));
        let (symbol, length) = self.lengths.iter().find_map(named)?;
        *text = &text[length..];
        Some(symbol)
    }
}
