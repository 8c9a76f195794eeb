//! The proof that given matrices are a resolution.
//!
//! `[x, y]` followed by `[-y; x]` goes in, and comes out ready to lift along. There are two proofs of exactness.
//! `by_series` needs only the first differential in all the variables, or on a general subspace, and `claim`
//! chooses between those. `by_rows` is slower, but also holds over a quotient ring, and for a resolution that
//! ends at some row of its Betti table. `by_leads` only recognises one of Schreyer's, and prepares no lifts.

mod by_leads;
mod by_rows;
mod by_series;
mod claim;

pub use by_leads::is_schreyers_resolution;
pub use claim::Claim;
