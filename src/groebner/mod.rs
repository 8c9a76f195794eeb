//! Gröbner bases of homogeneous submodules, and what they give: Hilbert series, normal forms, division.
//!
//! The columns of `d = [x^2, x*y + y^2]` go in, with a last degree. Out comes a [`GroebnerBasis`] with the
//! lead terms `x^2`, `x*y` and `y^3`, each of which remembers how it came from the columns. It
//! then rewrites `x*y` to `-y^2`, and a [`Divisor`] solves `d * X = B`. The ring may be a quotient: its relations are
//! then one more way to rewrite a term.
//!
//! Degrees here are weights: positive integers on the variables, which any positive grading gives.

mod basis;
mod construction;
mod division;
mod hilbert;
mod index;
mod normal_forms;
mod order;
mod reducer;
mod rules;
mod section;
mod symbolic;
mod syzygies;
#[cfg(test)]
mod tests;

pub use basis::{GroebnerBasis, NEVER};
pub use construction::{Expected, Goal};
pub use division::divisor::{Check, Divisor};
pub use division::horner::substitute;
pub use division::product::twisted_product;
pub use division::sliced::Sliced;
pub use hilbert::{Numerators, Series, colon_ideal};
pub use order::Order;
pub use rules::Sections;
pub use symbolic::ModuleMonomial;
pub use syzygies::MinimalMap;
