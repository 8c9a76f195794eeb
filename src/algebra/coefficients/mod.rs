//! Coefficient fields as the user writes them.
//!
//! `toField(QQ[a]/(a^2+a+1))` goes in as names and relations. Out comes [`Coefficients`]: a field to
//! compute in, proved to be one, and the way to write its elements with the user's `a`.

mod conway;
pub mod irreducible;
mod named;
mod number_field;

pub use named::{Coefficients, format_monomial, format_power, format_sum};
