//! Character tables, and inner products with them.
//!
//! The values `(3, 1, 0)` at the classes of `S_3` go in, as residues, and the multiplicities in
//! `[3] + [2,1]` come out.

pub mod brauer;
pub mod characters;
pub mod cyclotomic;
pub mod data;
pub mod residues;
