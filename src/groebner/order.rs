//! The order of the terms of a free module.

use std::cmp::Reverse;

/// What terms of one degree are compared by; the lead term has the least key.
///
/// Monomials come first, in reverse lexicographic order, and then the later generator leads, as in
/// Macaulay2. Schreyer's orders suit minimal resolutions less: their bases reach higher degrees.
pub type Key<M> = (M, Reverse<u32>);

#[inline]
pub fn key<M: Clone>(row: u32, monomial: &M) -> Key<M> {
    (monomial.clone(), Reverse(row))
}
