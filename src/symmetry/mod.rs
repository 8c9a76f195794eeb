//! The structure that a module has and its presentation does not state.
//!
//! The minors of a generic 2 by 3 matrix go in, with the permutations of its rows and columns. Out comes a
//! [`FineGrading`] by the sums of the exponents in each row and each column, which the group permutes. All linear
//! algebra splits by it, and by [`Induction`] one multidegree of each orbit is enough.
//!
//! Where the elements are [`Linear`], the module can also be made smaller by regular linear forms, and an element
//! can be made diagonal in an [`Eigenbasis`].

mod conjugacy;
mod cyclic;
mod derivations;
mod eigenbasis;
mod grading;
mod induction;
mod linear;
mod module;
mod packed;
mod regular;

pub use conjugacy::first_conjugates;
pub use cyclic::{Cyclic, PowerMap};
pub use derivations::Derivations;
pub use eigenbasis::{Coordinates, Eigenbasis};
pub use grading::FineGrading;
pub use induction::Induction;
pub use linear::Linear;
pub use module::LinearModule;
pub use packed::{Motions, Multidegree, Multidegrees, PackedGrading};
pub use regular::{artinian_reduction, modulo_regular_forms};
