//! Products of symmetric and hyperoctahedral groups.
//!
//! Permutations of the variables `x_(i,j)` go in. `letters` finds that they permute rows and columns, `chain`
//! and `product` prove that they generate all of `S_m x S_n`, and `young` writes down its table.

mod chain;
mod letters;
mod partitions;
mod product;
mod young;

pub use chain::is_larger_than;
pub use product::CoxeterProduct;
