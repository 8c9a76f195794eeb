//! Fields, rings and polynomials, for programs that build a problem.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_rational::BigRational;

use crate::algebra::coefficients::Coefficients;
use crate::algebra::matrix::{InputVector, Term, sum_terms};
use crate::algebra::monomial::Sparse;
use crate::error::{ErrorKind, Result, abridged};
use crate::field::{Field as _, Scalar};
use crate::limits;
use crate::problem::{GradedRing, Grading};

/// A field of coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct Field(Coefficients);

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self(Coefficients::rationals())
    }

    /// The integers modulo `p`.
    ///
    /// # Errors
    /// If `p` is not prime.
    pub fn prime(p: u64) -> Result<Self> {
        Coefficients::prime(p).map(Self)
    }

    /// The quotient of `ring` by `relations`. The variables become the generators of the field.
    ///
    /// # Errors
    /// If that is not a field, or a relation is from another ring.
    pub fn quotient(ring: &Ring, relations: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        ring.0.coefficients.adjoin_roots(&ring.0.names, &ring.own(relations)?).map(Self)
    }

    /// The field of fractions of `ring`. The variables become the generators of the field.
    ///
    /// # Errors
    /// If there are too many.
    pub fn fractions(ring: &Ring) -> Result<Self> {
        ring.0.coefficients.adjoin_parameters(&ring.0.names).map(Self)
    }
}

/// A positively graded polynomial ring.
#[derive(Clone, Debug, PartialEq)]
pub struct Ring(pub(super) Arc<GradedRing>);

impl Ring {
    /// The ring with these variables, each of degree 1.
    ///
    /// # Errors
    /// If a name is repeated or is not a name in Macaulay2.
    pub fn new<'a>(field: &Field, names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        Self::graded(field, names.into_iter().map(|name| (name, [1])))
    }

    /// The ring with these variables, each with its degree.
    ///
    /// # Errors
    /// As for [`Self::new`], or if the grading is not positive.
    pub fn graded<'a, D: AsRef<[i64]>>(
        field: &Field,
        variables: impl IntoIterator<Item = (&'a str, D)>,
    ) -> Result<Self> {
        let (names, degrees): (Vec<_>, _) =
            variables.into_iter().map(|(name, degree)| (name.to_owned(), degree.as_ref().into())).unzip();
        if let Some(name) = names.iter().find(|name| !crate::read::is_name(name)) {
            return Err(ErrorKind::Syntax.because(format!("`{}` is not the name of a variable", abridged(name))));
        }
        Ok(Self(Arc::new(GradedRing::new(field.0.clone(), names, Grading::new(degrees, None)?, &[])?)))
    }

    /// The variable of this index, counting from 0.
    ///
    /// # Panics
    /// If there is none.
    pub fn variable(&self, index: usize) -> Polynomial {
        assert!(index < self.0.names.len(), "the ring has no variable {index}");
        self.polynomial(vec![Term { row: 0, monomial: self.0.arithmetic.variable(index), coefficient: Scalar::ONE }])
    }

    /// The generator of the coefficient field that has this name.
    pub fn generator(&self, name: &str) -> Option<Polynomial> {
        let (_, generator) = self.0.coefficients.generators.iter().find(|(own, _)| own == name)?;
        Some(self.constant(generator.clone()))
    }

    /// An integer as a constant.
    pub fn integer(&self, n: i64) -> Polynomial {
        self.constant(self.0.arithmetic.field.integer(n))
    }

    /// A rational number as a constant, unless the characteristic divides its denominator.
    pub fn rational(&self, number: &BigRational) -> Option<Polynomial> {
        let number = Scalar::fraction(number.numer().clone(), number.denom().clone());
        Some(self.constant(self.0.arithmetic.field.rational(&number)?))
    }

    fn constant(&self, c: Scalar) -> Polynomial {
        self.polynomial(sum_terms(&self.0.arithmetic.field, vec![Term::constant(0, c)]))
    }

    fn polynomial(&self, terms: InputVector) -> Polynomial {
        Polynomial { ring: self.clone(), terms }
    }

    fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self == other
    }

    /// The terms of polynomials of this ring.
    pub(super) fn own(&self, polynomials: impl IntoIterator<Item = Polynomial>) -> Result<Vec<InputVector>> {
        let foreign = || ErrorKind::Shape.because("a polynomial is from another ring");
        polynomials.into_iter().map(|f| f.ring.is(self).then_some(f.terms).ok_or_else(foreign)).collect()
    }
}

/// An element of a [`Ring`]. References to them have `+`, `-` and `*`, which panic if the rings
/// differ or a product's degree passes 1,000,000. It displays in Macaulay2's syntax.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    ring: Ring,
    terms: InputVector,
}

impl Polynomial {
    /// The inverse of a constant that is not zero.
    pub fn inverse(&self) -> Option<Self> {
        match &self.terms[..] {
            [term] if term.monomial == Sparse::default() => {
                Some(self.ring.constant(self.ring.0.arithmetic.field.inv(&term.coefficient)))
            }
            _ => None,
        }
    }

    fn common_ring(&self, other: &Self) -> &Ring {
        assert!(self.ring.is(&other.ring), "the polynomials are from different rings");
        &self.ring
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let ring = self.common_ring(other);
        ring.polynomial(sum_terms(&ring.0.arithmetic.field, [&self.terms[..], &other.terms].concat()))
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        &self.ring.integer(-1) * self
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let longest = |f: &Polynomial| f.terms.iter().map(|term| term.monomial.length()).max().unwrap_or(0);
        let ring = self.common_ring(other);
        assert!(limits::DEGREE.check(longest(self) + longest(other)).is_ok(), "the degree of a product is too large");
        ring.polynomial(ring.0.arithmetic.product(&self.terms, &other.terms))
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.ring.0.format(&self.terms))
    }
}
