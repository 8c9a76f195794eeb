//! Solving `d * Y = X * σ(d)` for all columns at once.
//!
//! A matrix is cut into slices, one for each row and monomial: the row `[x + 2*y, 3*x]` has the slice
//! `(1, 3)` at `x` and `(2, 0)` at `y`. Substitution, product and division then handle each monomial once,
//! and the rest of their work is linear combinations of slices.

pub mod divisor;
pub mod horner;
pub mod product;
pub mod sliced;
pub mod solver;
