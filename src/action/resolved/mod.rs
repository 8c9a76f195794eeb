//! Tor of a module with no resolution given.
//!
//! The ideal `(x*y, x*z, y*z)` goes in, with the permutations of the variables. `module` makes a cokernel of it,
//! finds a Gröbner basis, and checks that the elements act. `choice` picks the cheapest way on from there, and the
//! pieces `Tor_0` in degree 0, `Tor_1` in degree 2 and `Tor_2` in degree 3 come out. A module over a quotient ring
//! takes the way of `over_quotient` instead, and `pure_tail` spares it the last steps.

mod choice;
mod general;
mod homological;
mod module;
mod over_quotient;
mod pure_tail;

pub use choice::pieces;
pub use module::{present, stable_presentation};
pub use over_quotient::over_quotient;
