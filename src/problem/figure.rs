//! Facets and points, which stand in the place of a module.

use itertools::Itertools;

use super::ring::GradedRing;
use crate::algebra::matrix::{InputVector, Term};
use crate::algebra::monomial::Monomial;
use crate::error::{ErrorKind, Result, counted};

/// What the orbits of some representatives make. A facet is a monomial, and a point is a vector of constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    Complex,
    AffinePoints,
    ProjectivePoints,
}

impl Figure {
    /// Its name in the input.
    pub fn name(self) -> &'static str {
        match self {
            Self::Complex => "facets",
            Self::AffinePoints => "affinePoints",
            Self::ProjectivePoints => "projectivePoints",
        }
    }

    /// The module that it stands for.
    pub fn description(self) -> &'static str {
        match self {
            Self::Complex => "the face ring of the complex",
            Self::AffinePoints => "the ring of orbit harmonics of the points",
            Self::ProjectivePoints => "the coordinate ring of the points",
        }
    }

    /// Checks that the ring, which has the relations `ideal`, suits it.
    pub(super) fn check(self, ring: &GradedRing, ideal: &[InputVector]) -> Result<()> {
        let (cause, advice) = if !ideal.is_empty() || !ring.arithmetic.odd.is_empty() {
            ("facets and points need a commutative polynomial ring", "leave out the relations of the ring")
        } else if self != Self::Complex && ring.grading.rank() != 1 {
            ("points need a ring whose degrees are single numbers", "leave out the multidegrees")
        } else if self == Self::ProjectivePoints && !ring.grading.degrees.iter().all_equal() {
            ("projective points need variables of one degree", "give the ideal of the points instead")
        } else {
            return Ok(());
        };
        Err(ErrorKind::Unsupported.because(cause).advise(advice))
    }

    /// The representative of index `k`: a facet from its one monomial, or a point from its coordinates.
    pub fn representative(self, ring: &GradedRing, k: usize, entries: Vec<InputVector>) -> Result<InputVector> {
        let (count, k, mut vector) = (entries.len(), k + 1, Vec::new());
        for (row, entry) in (0..).zip(entries) {
            vector.extend(entry.into_iter().map(|term| Term { row, ..term }));
        }
        let is_face = matches!(&vector[..], [term] if term.monomial.factors(&()).all(|(_, e)| e == 1));
        Err(ErrorKind::Shape.because(match self {
            Self::Complex if is_face => return Ok(vector),
            Self::Complex => format!("facet {k}, {}, is not a product of distinct variables", ring.quote(&vector)),
            _ if count != ring.names.len() => {
                let (given, needed) = (counted(count, "coordinate"), counted(ring.names.len(), "variable"));
                format!("point {k} has {given}, but the ring has {needed}")
            }
            _ if vector.iter().any(|term| !term.monomial.is_one()) => {
                format!("point {k} has a coordinate that is not in the coefficient field")
            }
            Self::ProjectivePoints if vector.is_empty() => format!("point {k} is zero, and so is no projective point"),
            _ => return Ok(vector),
        }))
    }
}
