//! The elements of a Gröbner basis over a quotient ring, and the order of their terms.

use std::cmp::Reverse;
use std::sync::Arc;

use itertools::Itertools;

use super::ring::QuotientRing;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::basis::Basis;
use crate::groebner::basis::Sections;
use crate::groebner::order::Order;

/// A graded free module with one of Schreyer's orders: `m * e_v` is compared by the monomial `m * shifts[v]`,
/// and where those are equal the generator of higher precedence leads.
pub struct FreeModule<M> {
    pub weights: Vec<i64>,
    shifts: Vec<M>,
    precedence: Vec<u32>,
}

/// What terms of one degree are compared by; the lead term has the least key.
pub(super) type Key<M> = (M, Reverse<u32>);

impl<M: Monomial> FreeModule<M> {
    /// With the order of Macaulay2: monomials come first, and then the later generator leads.
    pub fn new(weights: &[i64]) -> Self {
        let rank = weights.len();
        Self { weights: weights.to_vec(), shifts: vec![M::default(); rank], precedence: (0..rank as u32).collect() }
    }

    /// The source of a map to this module whose columns have these lead terms, with terms compared by the
    /// lead terms of their images. The syzygies that come from pairs are then a Gröbner basis already.
    pub(super) fn induced(&self, layout: &M::Layout, leads: &[(u32, M)], weights: Vec<i64>) -> Self {
        let shifts = leads.iter().map(|(row, monomial)| monomial.times(&self.shifts[*row as usize], layout)).collect();
        let mut precedence = vec![0; leads.len()];
        let ascending = (0..leads.len()).sorted_by_key(|&v| self.precedence[leads[v].0 as usize]);
        ascending.zip(0..).for_each(|(v, place)| precedence[v] = place);
        Self { weights, shifts, precedence }
    }
}

/// Vectors of a free module over `ring`, as the rewriting rules `lead = tail + d * cofactor`.
pub(super) struct Elements<'a, F: Field, M: Monomial> {
    pub ring: Arc<QuotientRing<'a, F, M>>,
    pub target: FreeModule<M>,
    pub basis: Basis<F, M>,
}

impl<'a, F: Field, M: Monomial> Elements<'a, F, M> {
    pub fn new(ring: &Arc<QuotientRing<'a, F, M>>, target: FreeModule<M>) -> Self {
        let basis = Basis::new(ring.cover, target.weights.len(), Sections::default(), Order::default());
        Self { ring: ring.clone(), target, basis }
    }

    /// The rank of the free module.
    pub fn rank(&self) -> u32 {
        self.target.weights.len() as u32
    }

    #[inline]
    pub fn key(&self, row: u32, monomial: &M) -> Key<M> {
        let FreeModule { shifts, precedence, .. } = &self.target;
        (monomial.times(&shifts[row as usize], &self.ring.cover.layout), Reverse(precedence[row as usize]))
    }
}
