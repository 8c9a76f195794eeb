//! Free resolutions.
//!
//! Matrices that claim to be one go in. Out comes a [`Resolution`], proved to be a complex and exact and
//! ready to lift along, or the [`Fault`] that shows it to be none: `[x, y]` followed by `[x*y; -x^2]`
//! leaves out a syzygy of degree 2.
//!
//! Or a Gröbner basis goes in. [`Schreyer`] resolves its cokernel, and [`Minimal`] cancels what is redundant.
//! [`la_scala()`] finds such a resolution from the relations, with no Gröbner basis beforehand.
//! Over a quotient ring, [`Stepwise`] finds as many differentials as are wanted. [`lift()`] is Galetto's Algorithm 1.

mod factored;
mod fault;
mod frame;
mod given;
mod la_scala;
mod lift;
mod minimal;
mod schreyer;
mod stepwise;
mod subspace;
mod weights;

pub use factored::Resolution;
pub use fault::{Fault, check_products};
pub use given::{Claim, is_schreyers_resolution};
pub use la_scala::la_scala;
pub use lift::lift;
pub use minimal::{Minimal, independent_columns};
pub use schreyer::Schreyer;
pub use stepwise::Stepwise;
pub use subspace::{is_acyclic, is_regular_sequence};
