//! Monomials, polynomials and matrices of them, over any field.
//!
//! A column is a sorted list of terms: in `k[x,y]^2`, the column `(x*y, 3)` is `1·xy·e_0` followed by
//! `3·1·e_1`. A [`Ring`](ring::Ring) multiplies such lists, and a
//! [`Substitution`](substitution::Substitution) replaces their variables.

pub mod coefficients;
pub mod matrix;
pub mod monomial;
pub mod ring;
pub mod substitution;
