//! The action on Tor, in one field.
//!
//! The ideal `(x*y, x*z, y*z)` goes in, with the permutations of the variables, and the pieces `Tor_0` in degree 0, `Tor_1`
//! in degree 2 and `Tor_2` in degree 3 come out.
//!
//! | Given | Way |
//! | --- | --- |
//! | a resolution | `lifting`, which is Algorithm 1, and the homology of its `scalar_part` |
//! | a module over a polynomial ring | the `general` ways: a Gröbner basis, perhaps with an `early_end`; `planning`; and a race of `koszul` and `schreyer` |
//! | one with few relations | those, in a race with the formula for a `regular_sequence` and with La Scala's way to Schreyer's resolution |
//! | a module over a quotient ring | `over_quotient`, which a `pure_tail` spares the last steps |

mod early_end;
mod from_module;
mod general;
mod koszul;
mod lifting;
mod over_quotient;
mod planning;
mod pure_tail;
mod regular_sequence;
mod scalar_part;
mod schreyer;

pub use from_module::from_module;
pub use lifting::along_given;
pub use over_quotient::over_quotient;
