//! A problem: a graded module or its resolution, and group elements that act on it.
//!
//! A [`Draft`] is checked here for all that needs no linear algebra over the ring: sizes, degrees
//! and homogeneity. What remains is checked by the computation itself.

mod degrees;
mod draft;
mod grading;
mod instance;
mod orbits;
mod ring;

use std::sync::Arc;

pub use degrees::GeneratorDegrees;
pub use draft::{Draft, Map, Subject};
pub use grading::{Degree, Grading, format_degree};
pub use instance::{Element, Instance};
pub use orbits::Orbits;
pub use ring::GradedRing;

use crate::algebra::monomial::Sparse;
use crate::field::ExactField;

/// What the group acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Resolution,
    Module,
    /// Nothing but the ring was given.
    Ring,
}

/// A problem whose sizes agree and whose maps are homogeneous.
#[derive(Debug, PartialEq)]
pub struct CheckedProblem {
    pub ring: Arc<GradedRing>,
    pub kind: Kind,
    /// The matrices and the elements, weighted by `orbits`.
    pub input: Instance<ExactField, Sparse>,
    /// The degrees of the generators of each free module, from `F_0` on.
    pub degrees: Vec<Vec<Degree>>,
    /// Their weights.
    pub weights: Vec<Vec<i64>>,
    pub orbits: Orbits,
    /// The homological degree that the user gives to `F_0`.
    pub start: i64,
    /// The index of the free module that the elements' matrices act on.
    pub acts_at: usize,
    /// Whether those matrices were left out, and so are the identity.
    pub acts_by_default: bool,
}
