//! Rings, things over them, and the passage from one ring to another.

use std::rc::Rc;
use std::sync::Arc;

use crate::algebra::coefficients::Coefficients;
use crate::algebra::matrix::{InputVector, Term};
use crate::algebra::monomial::Monomial;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::field::{ExactField, Field, Scalar};
use crate::problem::GradedRing;
use crate::read::advice::syntax;

/// A ring: a polynomial ring, a quotient of one, or with no variables a field. The default is `QQ`.
#[derive(Debug, Default)]
pub struct RingData {
    pub graded: Arc<GradedRing>,
    pub ideal: Vec<InputVector>,
    /// How many of those relations, from the first on, belong to the ring that this is a quotient of.
    pub inherited: usize,
    /// Why no problem can be posed over it. It may still serve to build a field, as `ZZ[t]` does.
    pub defect: Option<Defect>,
}

/// What keeps a ring from being a positively graded ring over a field, with the refusal that says so.
#[derive(Clone, Debug)]
pub enum Defect {
    /// The coefficients are `ZZ`.
    Integers(Error),
    /// They are something else that is no field.
    NotAField(Error),
    NotPositive(Error),
}

impl Defect {
    pub fn error(&self) -> Error {
        let (Self::Integers(error) | Self::NotAField(error) | Self::NotPositive(error)) = self;
        error.clone()
    }

    pub fn at(mut self, span: &Span) -> Self {
        let (Self::Integers(error) | Self::NotAField(error) | Self::NotPositive(error)) = &mut self;
        *error = error.clone().at(span);
        self
    }
}

pub type Ring = Rc<RingData>;

/// Something over a ring.
#[derive(Clone, Debug)]
pub struct Over<T> {
    pub ring: Ring,
    pub data: T,
}

impl RingData {
    pub fn of_field(coefficients: Coefficients) -> Ring {
        Self::polynomial(Arc::new(GradedRing::of_field(coefficients)), None)
    }

    /// A ring with no relations.
    pub fn polynomial(graded: Arc<GradedRing>, defect: Option<Defect>) -> Ring {
        Rc::new(Self { graded, ideal: Vec::new(), inherited: 0, defect })
    }

    pub fn field(&self) -> &ExactField {
        &self.graded.coefficients.field
    }

    pub fn variables(&self) -> usize {
        self.graded.names.len()
    }

    /// Whether the two have the same variables and coefficients, whatever their relations.
    pub fn has_same_cover(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.graded, &other.graded) || self.graded == other.graded
    }

    /// Whether its elements can be taken as elements of `other`.
    pub fn maps_to(&self, other: &Self) -> bool {
        let (field, larger) = (self.field(), other.field());
        if self.variables() == 0 {
            return field.level() == 0 && field.characteristic() == 0 || larger.subfield(field.level()) == field;
        }
        self.has_same_cover(other) && (std::ptr::eq(self, other) || other.ideal.starts_with(&self.ideal))
    }

    /// Drops the terms that have the square of an anticommuting variable, and so are zero.
    pub fn drop_odd_squares(&self, vector: &mut InputVector) {
        let odd = &self.graded.arithmetic.odd;
        if !odd.is_empty() {
            vector.retain(|term| term.monomial.factors(&()).all(|(x, exponent)| exponent == 1 || !odd[x]));
        }
    }

    /// Takes a vector over a ring that [maps to](Self::maps_to) this one as a vector over this one.
    pub fn adopt(&self, from: &Self, vector: &mut InputVector) -> Result<()> {
        let field = self.field();
        if from.field().characteristic() != field.characteristic() {
            for term in vector.iter_mut() {
                term.coefficient = field.rational(&term.coefficient).ok_or_else(division_by_zero)?;
            }
            vector.retain(|term| !field.is_zero(&term.coefficient));
        }
        Ok(())
    }
}

pub fn division_by_zero() -> Error {
    syntax("division by zero").advise("in positive characteristic, a multiple of the characteristic is zero")
}

/// The one of the two rings to which the other maps.
pub fn join(a: &Ring, b: &Ring) -> Result<Ring> {
    match (b.maps_to(a), a.maps_to(b)) {
        (true, false) => Ok(a.clone()),
        (true, true) if a.variables() >= b.variables() => Ok(a.clone()),
        (_, true) => Ok(b.clone()),
        _ => Err(different_rings()),
    }
}

pub fn different_rings() -> Error {
    ErrorKind::Shape
        .because("this is over another ring than what it goes with")
        .advise("define one ring, before or after all the matrices and maps")
}

impl<T> Over<T> {
    pub fn new(ring: &Ring, data: T) -> Self {
        Self { ring: ring.clone(), data }
    }
}

impl Over<InputVector> {
    pub fn constant(ring: &Ring, c: Scalar) -> Self {
        Self::new(ring, if c == Scalar::ZERO { Vec::new() } else { vec![Term::constant(0, c)] })
    }

    /// The index of the variable that it is, if it is one.
    pub fn as_variable(&self) -> Option<usize> {
        match &self.data[..] {
            [term] if term.coefficient == Scalar::ONE => term.monomial.as_variable(),
            _ => None,
        }
    }

    pub fn into_ring(mut self, ring: &Ring) -> Result<InputVector> {
        self.ring.maps_to(ring).then_some(()).ok_or_else(different_rings)?;
        ring.adopt(&self.ring, &mut self.data).map(|()| self.data)
    }

    /// The same in `ring`, whatever relations either ring has.
    pub fn into_cover(self, ring: &Ring) -> Result<InputVector> {
        if self.ring.has_same_cover(ring) { Ok(self.data) } else { self.into_ring(ring) }
    }
}

/// The number of words in some vectors, with one for each vector.
pub fn size_of(vectors: &[InputVector]) -> usize {
    vectors.len() + vectors.iter().flatten().map(|term| term.coefficient.words()).sum::<usize>()
}
