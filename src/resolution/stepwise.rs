//! The beginning of a minimal resolution over a quotient ring, one kernel after another.

use std::sync::Arc;

use super::factored::{Factors, Resolution};
use super::presentation::Presentation;
use super::weights::highest;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::error::{Advice, Result};
use crate::field::Field;
use crate::groebner::{FreeModule, MinimalMap, QuotientRing, Sliced, Submodule};
use crate::limits;

/// A resolution that grows by one differential at a time.
///
/// `F_0` is kept as it is. Every later module has minimal generators of the kernel before it, through the weight
/// `through`.
pub struct Stepwise<'a, F: Field, M: Monomial> {
    ring: Arc<QuotientRing<'a, F, M>>,
    module: &'a Presentation<F, M>,
    length: usize,
    through: i64,
    differentials: Vec<Sliced<F, M>>,
    images: Vec<Submodule<'a, F, M>>,
    /// The source of the last differential.
    source: Option<FreeModule<M>>,
}

impl<'a, F: Field, M: Monomial> Stepwise<'a, F, M> {
    /// Begins to resolve a module over its ring modulo `relations`. It will have at least one differential, and
    /// otherwise at most `length`.
    pub fn new(module: &'a Presentation<F, M>, relations: &[Vector<F, M>], length: usize, through: i64) -> Self {
        let lowest = module.weights.iter().copied().min().unwrap_or(0);
        let ring = Arc::new(QuotientRing::new(&module.ring, relations, (through - lowest).max(0)));
        Self { ring, module, length, through, differentials: Vec::new(), images: Vec::new(), source: None }
    }

    /// The next differential, unless the resolution has ended or is long enough.
    pub fn extend(&mut self) -> Result<Option<Matrix<F, M>>> {
        // The last image needs a basis only as far as it has generators.
        let is_last = self.images.len() + 1 >= self.length;
        let basis_through =
            |degrees: Vec<i64>| if is_last { self.through.min(highest(&degrees)) } else { self.through };
        let MinimalMap { matrix, source, image } = if let Some(last) = self.images.last() {
            let next_rank = last.syzygy_count(self.through);
            let goes_on = self.images.len() < self.length && next_rank > 0;
            let Some(source) = self.source.take().filter(|_| goes_on) else { return Ok(None) };
            limits::RANK.watch(next_rank).map_err(|error| error.advise(Advice::AskForLess))?;
            last.kernel(source, basis_through(last.syzygy_degrees()))
        } else {
            let Presentation { ring, weights, relations, .. } = self.module;
            let degrees = relations.columns.iter().filter_map(|column| ring.vector_weight(column, weights)).collect();
            Submodule::span(&self.ring, weights, &relations.columns, basis_through(degrees))
        };
        self.differentials.push(Sliced::new(&matrix));
        self.images.push(image);
        self.source = Some(source);
        Ok(Some(matrix))
    }

    /// Whether more differentials are wanted, and all of them are known to have only linear entries.
    pub fn goes_on_linearly(&self) -> bool {
        self.images.len() < self.length && self.images.last().is_some_and(Submodule::has_linear_resolution)
    }

    /// The sum of the ranks so far, with a bound on the next.
    pub fn size(&self) -> usize {
        let next_rank = self.images.last().map_or(0, |last| last.syzygy_count(self.through));
        self.differentials.iter().map(Sliced::width).sum::<usize>() + next_rank
    }

    /// The first `length` differentials, ready to lift along.
    pub fn into_resolution(mut self, length: usize) -> Resolution<'a, F, M> {
        self.differentials.truncate(length);
        self.images.truncate(length);
        let factors = Factors::Whole(self.images);
        Resolution { ring: &self.module.ring, differentials: self.differentials.into(), factors }
    }
}
