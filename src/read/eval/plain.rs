//! The values of plain sums, without the evaluation of an expression.

use num_rational::Ratio;

use super::evaluator::Evaluator;
use crate::algebra::matrix::{InputVector, Term, sum_terms};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::Result;
use crate::field::{ExactField, Field, Scalar};
use crate::read::syntax::{FlatTerm, Sum, Sums};
use crate::read::value::{Ring, Value};

/// The plain sums of the input, as they read in one ring.
pub struct PlainSums<'e, 'a> {
    sums: &'e Sums<'a>,
    field: ExactField,
    variables: &'e [Option<usize>],
}

impl<'a> Evaluator<'a> {
    /// The current ring and the sums in it, unless names now stand for themselves or there is no ring.
    pub fn plain_sums(&mut self) -> Result<Option<(Ring, PlainSums<'_, 'a>)>> {
        let Some(ring) = self.current.clone().filter(|_| !self.is_quoting) else { return Ok(None) };
        if self.variables.is_stale {
            self.spend(ring.variables())?;
            let variable = |name: &String| match self.bound(name)? {
                Value::Polynomial(f) if self.is_current(&f.ring) && f.ring.graded.arithmetic.odd.is_empty() => {
                    Some((self.sums.symbols.get_index_of(&name[..])? as u32, f.as_variable()?))
                }
                _ => None,
            };
            let found = ring.graded.names.iter().filter_map(variable).collect();
            self.variables.replace(self.sums.symbols.len(), found);
        }
        let field = ring.field().clone();
        Ok(Some((ring, PlainSums { sums: &self.sums, field, variables: &self.variables.by_symbol })))
    }
}

impl PlainSums<'_, '_> {
    /// Appends a sum to a column, if it has variables, all are commuting ones, and no denominator is zero.
    pub fn append(&self, sum: &Sum, row: usize, column: &mut InputVector) -> bool {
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
            column.extend(sum_terms(&self.field, terms));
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
