//! Gröbner bases of submodules of free modules over a quotient `Q = R/J`.
//!
//! Over `Q = k[x,y]/(x*y)` the columns `[x, y]` go in. Out comes a [`Submodule`] that can divide by them, and
//! whose pairs give their syzygies `(y, 0)` and `(0, x)`.
//!
//! Every vector here is a sum of standard terms, whose monomials lie outside the lead terms of `J`. A product
//! is put into that form as soon as it is made, so `J` is stored once and not in every row.

mod construction;
mod elements;
mod reducer;
mod ring;
mod submodule;

pub use elements::FreeModule;
pub use ring::QuotientRing;
pub use submodule::{MinimalMap, Submodule};
