//! From characters to irreducibles.
//!
//! [`find_group()`] takes the elements of a problem, such as `(1234)` and `(12)`, to the classes and the table of
//! `S_4`. [`evaluate()`] computes the character of each piece at every class, and returns its multiplicities.

mod evaluate;
mod find_group;
pub mod lie;
mod multiplicities;

pub use evaluate::{Evaluated, evaluate};
pub use find_group::{Names, Purpose, find_group};
