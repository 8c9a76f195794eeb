//! A problem: a graded module or its resolution, and group elements that act on it.
//!
//! A [`Draft`] goes in, and a [`CheckedProblem`] comes out. For the differentials `(xy xz)` and
//! `(-z y)^T`, with no degrees stated, it has `degrees = [[0], [2, 2], [3]]`, and each element has
//! the identity for its matrix on `F_0`.
//!
//! The checks are those that need no linear algebra over the ring: sizes, degrees and homogeneity.
//! What remains, such as exactness, is checked by the computation itself.

mod checked;
mod degrees;
mod draft;
mod elements;
mod figure;
mod grading;
mod instance;
mod orbits;
mod ring;
mod subject;

pub use checked::CheckedProblem;
pub use degrees::GeneratorDegrees;
pub use draft::Draft;
pub use figure::Figure;
pub use grading::{Degree, Grading, check_entries, dot, format_degree};
pub use instance::{Element, Instance};
pub use orbits::Orbits;
pub use ring::GradedRing;
pub use subject::{Map, Subject};
