//! The beginning of a minimal resolution over a quotient ring, one kernel after another.

use std::sync::Arc;

use super::factored::Resolution;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::{Advice, Result};
use crate::field::Field;
use crate::groebner::{Check, Divisor, Goal, GroebnerBasis, MinimalMap, Sliced};
use crate::limits;

/// A resolution that grows by one differential at a time.
///
/// `F_0` is kept as it is. Every later module has minimal generators of the kernel before it, through the weight
/// `through`.
pub struct Stepwise<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    length: usize,
    through: i64,
    maps: Vec<MinimalMap<F, M>>,
}

impl<'a, F: Field, M: Monomial> Stepwise<'a, F, M> {
    /// The first differential of the cokernel of `relations`, whose rows have these weights, over `ring` modulo `ideal`.
    /// There will be at most `length`, or one.
    pub fn new(
        ring: &'a Ring<F, M>,
        ideal: &[Vector<F, M>],
        (rows, relations): (&[i64], &[Vector<F, M>]),
        (length, through): (usize, i64),
    ) -> Self {
        let lowest = rows.iter().copied().min().unwrap_or(0);
        let ideal = Arc::new(GroebnerBasis::new(ring, &[0], ideal, Goal::through((through - lowest).max(0))));
        let mut resolution = Self { ring, length, through, maps: Vec::new() };
        let reach = resolution.reach(relations.iter().filter_map(|column| ring.vector_weight(column, rows)).max());
        resolution.maps.push(MinimalMap::spanning(GroebnerBasis::empty(ring, rows).modulo(&ideal), relations, reach));
        resolution
    }

    /// How far the next image needs a basis: the last one only as far as it may have generators.
    fn reach(&self, last_generator: Option<i64>) -> i64 {
        last_generator
            .filter(|_| self.maps.len() + 1 >= self.length)
            .map_or(self.through, |last| last.min(self.through))
    }

    fn last_map(&self) -> &MinimalMap<F, M> {
        &self.maps[self.maps.len() - 1]
    }

    /// The last differential so far.
    pub fn last(&self) -> &Matrix<F, M> {
        &self.last_map().matrix
    }

    /// Adds the next differential, and says whether it did: not if the resolution has ended or is long enough.
    pub fn extend(&mut self) -> Result<bool> {
        let (last, next_rank) = (self.last_map(), self.last_map().syzygy_count(self.through));
        let goes_on = self.maps.len() < self.length && next_rank > 0;
        if goes_on {
            limits::RANK.watch(next_rank).map_err(|error| error.advise(Advice::AskForLess))?;
            self.maps.push(last.kernel(self.reach(last.last_syzygy())));
        }
        Ok(goes_on)
    }

    /// Whether more differentials are wanted, and all of them are known to have only linear entries.
    pub fn goes_on_linearly(&self) -> bool {
        self.maps.len() < self.length && self.last_map().has_linear_resolution()
    }

    /// The sum of the ranks so far, with a bound on the next.
    pub fn size(&self) -> usize {
        self.maps.iter().map(|map| map.weights.len()).sum::<usize>() + self.last_map().syzygy_count(self.through)
    }

    /// The first `length` differentials, ready to lift along for elements that preserve the module.
    pub fn into_resolution(mut self, length: usize) -> Resolution<'a, F, M> {
        self.maps.truncate(length);
        let differentials = self.maps.iter().map(|map| Sliced::new(&map.matrix)).collect();
        let divisors = self.maps.into_iter().map(|map| Divisor::new(map.image, M::default(), Check::Nothing)).collect();
        Resolution { ring: self.ring, differentials, divisors, sections: None }
    }
}
