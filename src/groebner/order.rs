//! The orders of the terms of a free module.

use std::cmp::Reverse;

/// An order on the terms of one degree.
#[derive(Clone, Copy, Debug, Default)]
pub enum Order {
    /// Monomials come first, in reverse lexicographic order, and then the later generator leads, as in
    /// Macaulay2. So a constant entry leads its vector.
    #[default]
    ReverseLexicographic,
    /// The same, but all terms in the first so many rows lead all the others. A vector whose lead term
    /// is in a later row is then zero in those first rows.
    Eliminating(u32),
}

/// What terms of one degree are compared by; the lead term has the least key.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Key<M> {
    is_late: bool,
    monomial: M,
    row: Reverse<u32>,
}

impl<M: Clone> Key<M> {
    /// `is_late` is what [`Order::is_late`] says of the row.
    #[inline]
    pub fn new(is_late: bool, row: u32, monomial: &M) -> Self {
        Self { is_late, monomial: monomial.clone(), row: Reverse(row) }
    }
}

impl Order {
    /// Whether the terms of this row come after those of the rows that are eliminated.
    #[inline]
    pub fn is_late(self, row: u32) -> bool {
        matches!(self, Self::Eliminating(rows) if row >= rows)
    }

    #[inline]
    pub fn key<M: Clone>(self, row: u32, monomial: &M) -> Key<M> {
        Key::new(self.is_late(row), row, monomial)
    }
}
