//! Polynomial rings as the user names and grades them.

use itertools::Itertools;

use super::grading::{Degree, Grading, dot};
use crate::algebra::coefficients::{Coefficients, format_monomial, format_sum};
use crate::algebra::matrix::Term;
use crate::algebra::monomial::Sparse;
use crate::algebra::ring::Ring;
use crate::error::{ErrorKind, Result, abridged, counted};
use crate::field::{ExactField, Scalar};
use crate::limits;

/// A positively graded polynomial ring, some of whose variables may anticommute.
#[derive(Debug, PartialEq)]
pub struct GradedRing {
    pub coefficients: Coefficients,
    pub names: Vec<String>,
    pub grading: Grading,
    /// Weighted by the heft.
    pub arithmetic: Ring<ExactField, Sparse>,
}

/// The rationals, with no variables.
impl Default for GradedRing {
    fn default() -> Self {
        Self::of_field(Coefficients::rationals())
    }
}

impl GradedRing {
    /// A field, as a ring with no variables.
    pub fn of_field(coefficients: Coefficients) -> Self {
        Self::new(coefficients, Vec::new(), Grading::standard(0), &[]).expect("only variables can be at fault")
    }

    /// `odd` lists the variables that anticommute.
    pub fn new(coefficients: Coefficients, names: Vec<String>, grading: Grading, odd: &[usize]) -> Result<Self> {
        limits::VARIABLES.check(names.len())?;
        if let Some(name) = names.iter().duplicates().next() {
            let error = ErrorKind::Syntax.because(format!("the ring has two variables named `{}`", abridged(name)));
            return Err(error.advise("give each variable a name of its own"));
        }
        if grading.degrees.len() != names.len() {
            let (variables, degrees) = (counted(names.len(), "variable"), counted(grading.degrees.len(), "degree"));
            return Err(ErrorKind::Shape.because(format!("the ring has {variables} but {degrees}")));
        }
        let arithmetic = Ring {
            field: coefficients.field.clone(),
            layout: (),
            weights: grading.degrees.iter().map(|degree| dot(&grading.heft, degree)).collect(),
            odd: if odd.is_empty() { Vec::new() } else { (0..names.len()).map(|x| odd.contains(&x)).collect() },
        };
        Ok(Self { coefficients, names, grading, arithmetic })
    }

    /// The degree of terms that all have one, in a free module with generators of degrees `row`.
    /// Otherwise the degrees of two of them; and nothing for no terms.
    pub fn degree_of<'a>(
        &self,
        terms: &[Term<Scalar, Sparse>],
        row: impl Fn(u32) -> &'a [i64],
    ) -> std::result::Result<Option<Degree>, [Degree; 2]> {
        let mut degrees = terms.iter().map(|term| self.grading.degree(&term.monomial, row(term.row)));
        let Some(first) = degrees.next() else { return Ok(None) };
        match degrees.find(|degree| *degree != first) {
            Some(other) => Err([first, other]),
            None => Ok(Some(first)),
        }
    }

    /// A polynomial in Macaulay2's syntax. The rows of its terms are ignored.
    pub fn format(&self, polynomial: &[Term<Scalar, Sparse>]) -> String {
        let term = |term: &Term<Scalar, Sparse>| {
            (self.coefficients.format(&term.coefficient), format_monomial(&term.monomial, |x| &self.names[x]))
        };
        format_sum(polynomial.iter().map(term))
    }

    /// A polynomial for a message.
    pub fn quote(&self, polynomial: &[Term<Scalar, Sparse>]) -> String {
        abridged(&self.format(&polynomial[..polynomial.len().min(32)]))
    }
}
