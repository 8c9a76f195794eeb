//! The values of plain sums, without the evaluation of an expression.

use num_rational::Ratio;

use super::evaluate::Evaluator;
use super::flat::{FlatTerm, Sum, Sums};
use super::over::Ring;
use super::value::Value;
use crate::algebra::field::{ExactField, Field, Scalar};
use crate::algebra::matrix::{ExactVector, Term, sum_terms};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::Result;

/// The plain sums of the input, as they read in one ring.
pub struct PlainSums<'e, 'a> {
    sums: &'e Sums<'a>,
    field: &'e ExactField,
    variables: &'e [Option<usize>],
}

impl<'a> Evaluator<'_, 'a> {
    /// The current ring and the sums in it, unless names now stand for themselves or there is no ring.
    pub fn plain_sums(&mut self) -> Result<Option<(Ring, PlainSums<'_, 'a>)>> {
        if self.factors.len() < self.sums.symbols.len() {
            self.spend(self.sums.symbols.len())?;
            let variable = |symbol: &&str| match self.bound(symbol) {
                Some(Value::Polynomial(f)) if self.is_current(&f.ring) && f.ring.graded.arithmetic.odd.is_empty() => {
                    f.as_variable()
                }
                _ => None,
            };
            self.factors = self.sums.symbols.iter().map(variable).collect();
        }
        Ok(self.current.as_ref().filter(|_| !self.is_quoting()).map(|ring| {
            (
                ring.clone(),
                PlainSums { sums: self.sums, field: &ring.graded.coefficients.field, variables: &self.factors },
            )
        }))
    }
}

impl PlainSums<'_, '_> {
    /// Appends a sum to a column, if it has variables, all are commuting ones, and no denominator is zero.
    pub fn append(&self, sum: &Sum, row: usize, column: &mut ExactVector) -> bool {
        let start = column.len();
        let is_plain = self.sums.terms(sum).all(|term| self.term(row, term).map(|term| column.push(term)).is_some());
        let terms = &column[start..];
        if !is_plain || terms.iter().all(|term| term.monomial.is_one()) {
            column.truncate(start);
            return false;
        }
        if !terms.is_sorted_by(|a, b| a.monomial < b.monomial)
            || terms.iter().any(|t| self.field.is_zero(&t.coefficient))
        {
            let terms = column.split_off(start);
            column.extend(sum_terms(self.field, terms));
        }
        true
    }

    #[inline]
    fn term(&self, row: usize, (term, factors): (&FlatTerm, &[(u32, u32)])) -> Option<Term<Scalar, Sparse>> {
        let mut monomial = Sparse::default();
        for (symbol, exponent) in factors {
            monomial.multiply(self.variables[*symbol as usize]?, *exponent);
        }
        let coefficient = match term.denominator {
            1 => self.field.integer(term.numerator),
            denominator => self.field.rational(&Scalar::Small(Ratio::new(term.numerator, denominator)))?,
        };
        Some(Term { row: row as u32, monomial, coefficient })
    }
}
