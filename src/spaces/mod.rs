//! Simplicial complexes and finite sets of points.
//!
//! The facet `a*b` and the symmetric group on `a, b, c` go in, and `complexes` finds a circle: homology of dimension 1, on
//! which a transposition has the trace -1. The point `(1, 0, 0)` and that group go in, and `points` finds orbit harmonics
//! of dimensions 1 and 2. Either can also give its ideal, after which it is a module like any other.

pub mod complexes;
pub mod points;
