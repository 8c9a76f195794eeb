//! The structure that a module has and its presentation does not state.
//!
//! The minors of a generic 2 by 3 matrix go in, with the permutations of its rows and columns. Out comes a
//! [`FineGrading`] by the sums of the exponents in each row and each column, which the group permutes. All
//! linear algebra splits by it, and one [`Multidegree`] of each orbit is enough.

#![allow(dead_code)]

mod grading;

pub use grading::{FineGrading, Multidegree, Multidegrees};
