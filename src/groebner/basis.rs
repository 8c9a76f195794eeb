//! A reduced Gröbner basis, with what it would take to go on to higher degrees.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::hilbert::{Numerators, Series};
use super::normal_forms::Memory;
use super::order::Order;
use super::rules::{Rules, Sections};
use crate::algebra::matrix::{Term, Vector, sort_terms};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::linalg::ScalarMatrix;
use crate::parallel::{self, PerThread};
use crate::tuning::RULES_PER_TASK;

/// A reduced Gröbner basis of the image of a matrix through some degree, which remembers how it came from the columns.
pub struct GroebnerBasis<F: Field, M: Monomial> {
    pub(super) rules: Rules<F, M>,
    /// The weights of the generators of the free module.
    pub(super) rows: Vec<i64>,
    /// The last degree in which it is complete.
    pub(super) through: i64,
    /// The scalar parts of the syzygies of the columns.
    pub scalar_syzygies: ScalarMatrix<F>,
    /// The pairs that are left to reduce in the degrees beyond.
    pub(super) pairs: BTreeMap<i64, Vec<Pair<M>>>,
    pub(super) series: OnceLock<Series>,
    pub(super) memories: PerThread<Memory<F, M>>,
}

/// A last degree that is never reached: an exponent would overflow long before.
pub const NEVER: i64 = 1 << 60;

/// A rule, and a monomial that takes its lead term to one that can be rewritten in another way too.
pub type Pair<M> = (usize, M);

impl<F: Field, M: Monomial> GroebnerBasis<F, M> {
    /// A basis that has not been begun, in a free module with generators of these weights.
    pub fn empty(ring: &Ring<F, M>, rows: &[i64]) -> Self {
        Self {
            rules: Rules::new(ring, rows.len()),
            rows: rows.to_vec(),
            through: -NEVER,
            scalar_syzygies: Vec::new(),
            pairs: BTreeMap::new(),
            series: OnceLock::new(),
            memories: PerThread::default(),
        }
    }

    /// The same in another order.
    pub fn in_order(mut self, order: Order<M>) -> Self {
        self.rules.order = order;
        self
    }

    /// The same with some variables set to zero.
    pub fn on(mut self, sections: Sections<M>) -> Self {
        self.rules.sections = sections;
        self
    }

    /// The same over the quotient of the ring by an ideal, whose basis must reach as far as any monomial that occurs.
    pub fn modulo(mut self, ideal: &Arc<Self>) -> Self {
        self.rules.modulus = Some(ideal.clone());
        self
    }

    /// The last degree in which it is complete.
    pub fn through(&self) -> i64 {
        self.through
    }

    /// The first degree beyond that in which it has a pair.
    pub fn next_degree(&self) -> Option<i64> {
        self.pairs.keys().next().copied()
    }

    /// The Hilbert series of the lead terms, which is that of the image through the last degree. Where the relations are
    /// many monomials, it can cost far more than the basis.
    pub fn series(&self) -> &Series {
        // Work may be kept waiting, so it is not done under the lock, where other entrants of a race would wait too.
        self.series.get().unwrap_or_else(|| {
            let count = self.rules.list.len();
            let part = |first: usize| {
                let (mut numerators, mut series) = (Numerators::new(&self.rules.ring), Series::default());
                for rule in first..count.min(first + RULES_PER_TASK) {
                    let degree = self.degree(rule);
                    series.add(&numerators.of_quotient(self.rules.colon(rule), self.through - degree), degree, 1);
                }
                series
            };
            let mut series = Series::default();
            parallel::map((0..count).step_by(RULES_PER_TASK), part).iter().for_each(|part| series.add(part, 0, 1));
            self.series.get_or_init(|| series)
        })
    }

    /// For the basis of an ideal, the Hilbert series of the free module over the quotient ring with these weights.
    pub fn free_series(&self, weights: &[i64]) -> Series {
        Series::of_free_module(weights).times(&Series::of_free_module(&[0]).minus(self.series()))
    }

    pub(super) fn degree(&self, rule: usize) -> i64 {
        let lead = &self.rules.list[rule].lead;
        self.rows[lead.row as usize] + self.rules.ring.weight(&lead.monomial)
    }

    /// The lead term of each element, by increasing degree. Its coefficient is 1.
    pub fn leads(&self) -> impl Iterator<Item = &Term<F::Elem, M>> {
        self.rules.list.iter().map(|element| &element.lead)
    }

    /// For each element, the normal form of its lead term.
    pub fn tails(&self) -> impl Iterator<Item = &Vector<F, M>> {
        self.rules.list.iter().map(|element| &element.tail)
    }

    /// An element as a vector of the submodule.
    pub(super) fn vector(&self, rule: usize) -> Vector<F, M> {
        let (ring, element) = (&self.rules.ring, &self.rules.list[rule]);
        let mut vector = ring.scale(&element.tail, &ring.field.integer(-1));
        vector.push(element.lead.clone());
        sort_terms(&mut vector);
        vector
    }

    pub fn vectors(&self) -> Vec<Vector<F, M>> {
        (0..self.rules.list.len()).map(|rule| self.vector(rule)).collect()
    }
}
