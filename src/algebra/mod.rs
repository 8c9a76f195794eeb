//! Fields, monomials, polynomials, and matrices of them.

pub mod coefficients;
pub mod conway;
pub mod factor;
pub mod field;
pub mod fingerprint;
pub mod irreducible;
pub mod lattice;
pub mod linear;
pub mod matrix;
pub mod monomial;
pub mod number_field;
pub mod numbering;
pub mod ring;
pub mod substitution;
pub mod univariate;
