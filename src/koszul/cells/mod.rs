//! The Koszul complex of a module, cell by cell.
//!
//! The critical cells of one degree go in, and the ranks of the differentials between them and the traces on their
//! homology come out. Modulo `x*y - z^2`, the cell `e_x ⊗ y` has the boundary `z^2`, which is matched with `e_z ⊗ z`. So
//! it stands for the cycle `e_x ⊗ y - e_z ⊗ z`.

pub mod action;
pub mod complex;
mod contractions;
pub mod homology;
pub mod morse;
pub mod multiplication;
