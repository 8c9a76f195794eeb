//! The proof that given matrices are a resolution.
//!
//! `[x, y]` followed by `[-y; x]` goes in, and comes out ready to lift along. There are two proofs of exactness.
//! `by_series` needs only the first differential in all the variables, or on a general subspace, and `claim`
//! chooses between those. `by_rows` is slower, but also holds over a quotient ring, and for a resolution that
//! ends at some row of its Betti table.

mod by_rows;
mod by_series;
mod claim;

pub use claim::Claim;
