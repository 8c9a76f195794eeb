//! Solving `d * X = B` for homogeneous matrices, by Gröbner bases that stop at a given degree.
//!
//! Degrees here are weights: positive integers on the variables, which any positive grading gives.

mod divisor;
mod groebner;
mod hilbert;
mod horner;
mod order;
mod product;
mod reducer;
mod residues;
mod rules;
mod section;
mod sliced;
mod slots;
mod solver;
mod table;

pub use divisor::{Check, Divisor, first_nonzero_entry};
pub use groebner::{Goal, GroebnerBasis};
pub use hilbert::Series;
pub use residues::Cokernel;
pub use rules::Sections;
pub use sliced::Sliced;
