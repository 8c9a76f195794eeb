//! Products of symmetric and hyperoctahedral groups.
//!
//! Permutations of the variables `x_(i,j)` go in. `letters` finds that they permute rows and columns, `chain`
//! and `product` prove that they generate all of `S_m x S_n`, and `young` writes down its table. In other
//! coordinates the user names the product, and `isomorphism` finds it among the matrices.

mod chain;
mod involutions;
mod isomorphism;
mod letters;
mod name;
mod partitions;
mod product;
mod young;

pub use chain::is_larger_than;
pub use name::ProductName;
pub use product::CoxeterProduct;
