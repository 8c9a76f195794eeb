//! The structure that a module has and its presentation does not state.
//!
//! The minors of a generic 2 by 3 matrix go in, with the permutations of its rows and columns. Out comes a
//! [`FineGrading`] by the sums of the exponents in each row and each column, which the group permutes. All linear
//! algebra splits by it, and by [`Induction`] one multidegree of each orbit is enough.

mod cyclic;
mod grading;
mod induction;
mod linear;
mod packed;

pub use cyclic::Cyclic;
pub use grading::FineGrading;
pub use induction::Induction;
pub use linear::Linear;
pub use packed::{Motions, Multidegree, Multidegrees, PackedGrading};
