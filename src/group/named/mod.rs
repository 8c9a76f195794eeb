//! Products of groups that have names, and whose elements are never listed.
//!
//! Each factor has a *model*: a group of permutations whose classes and characters are known. The models are the wreath
//! products and their normal subgroups `G(m,p,n)` (`wreath`), the alternating groups, and the exceptional Coxeter groups.
//!
//! Permutations of the variables `x_(i,j)` go in. `letters` finds that they permute rows and columns, `chain` and
//! `product` prove that they generate all of `S_m x S_n`, and `table` writes down its table. In other coordinates
//! `isomorphism` finds the product among the matrices.

mod alternating;
mod chain;
mod conjugates;
mod coxeter;
mod exceptional;
mod isomorphism;
mod letters;
mod model;
mod name;
mod partitions;
mod product;
mod roots;
mod table;
mod wreath;

pub(super) use chain::Chain;
pub use letters::Variables;
pub use name::ProductName;
pub use product::NamedProduct;
