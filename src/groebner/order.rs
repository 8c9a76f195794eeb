//! The orders of the terms of a free module.

use std::cmp::Reverse;

use crate::algebra::monomial::Monomial;
use crate::sort::Sort;

/// An order on the terms of one degree.
#[derive(Clone, Debug, Default)]
pub enum Order<M> {
    /// Monomials come first, in reverse lexicographic order, and then the later generator leads, as in
    /// Macaulay2. So a constant entry leads its vector.
    #[default]
    ReverseLexicographic,
    /// The same, but all terms in the first so many rows lead all the others. A vector whose lead term
    /// is in a later row is then zero in those first rows.
    Eliminating(u32),
    /// One of Schreyer's. Each generator has a monomial, by which its terms are multiplied before they are compared, and
    /// a precedence, which breaks ties.
    Induced(Vec<(M, u32)>),
}

/// What terms of one degree are compared by; the lead term has the least key.
pub type Key<M> = (bool, M, Reverse<u32>);

impl<M: Monomial> Order<M> {
    #[inline]
    pub fn key(&self, layout: &M::Layout, row: u32, monomial: &M) -> Key<M> {
        match self {
            Self::ReverseLexicographic => (false, monomial.clone(), Reverse(row)),
            Self::Eliminating(rows) => (row >= *rows, monomial.clone(), Reverse(row)),
            Self::Induced(generators) => {
                let (shift, precedence) = &generators[row as usize];
                (false, monomial.times(shift, layout), Reverse(*precedence))
            }
        }
    }

    /// The order on the source of a map whose columns have these lead terms, with terms compared by the lead terms of
    /// their images. The syzygies that come from pairs are then a Gröbner basis already.
    pub(super) fn induced(&self, layout: &M::Layout, leads: &[(u32, M)]) -> Self {
        let own = |(row, monomial): &(u32, M)| {
            let (_, shift, Reverse(precedence)) = self.key(layout, *row, monomial);
            (shift, precedence)
        };
        let mut generators: Vec<_> = leads.iter().map(own).collect();
        let ascending = (0..leads.len()).ordered_by(|v| generators[*v].1);
        ascending.into_iter().zip(0..).for_each(|(v, precedence)| generators[v].1 = precedence);
        Self::Induced(generators)
    }
}
