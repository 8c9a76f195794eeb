//! Gröbner bases of homogeneous submodules, and what they give: Hilbert series, normal forms, division.
//!
//! The columns of `d = [x^2, x*y + y^2]` go in, with a last degree. Out comes a [`GroebnerBasis`] with the
//! lead terms `x^2`, `x*y` and `y^3`, each of which remembers how it came from the columns. A [`Cokernel`]
//! then rewrites `x*y` to `-y^2`, and a [`Divisor`] solves `d * X = B`.
//!
//! Degrees here are weights: positive integers on the variables, which any positive grading gives.

mod basis;
mod construction;
mod division;
mod hilbert;
mod index;
mod normal_forms;
mod order;
mod quotient;
mod reduced;
mod reducer;
mod section;
mod symbolic;
#[cfg(test)]
mod tests;

pub use basis::Sections;
pub use construction::Truncation;
pub use division::divisor::{Check, Divisor, first_nonzero_entry};
pub use division::horner::substitute;
pub use division::product::twisted_product;
pub use division::sliced::Sliced;
pub use hilbert::{Series, colon_ideal};
pub use normal_forms::Cokernel;
pub use order::Order;
pub use quotient::{FreeModule, MinimalMap, QuotientRing, Submodule};
pub use reduced::GroebnerBasis;
pub use symbolic::ModuleMonomial;
