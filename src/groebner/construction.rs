//! Gröbner bases of the image of a homogeneous matrix, degree by degree.

use std::cmp::Reverse;

use itertools::Itertools;

use super::basis::{GroebnerBasis, Pair};
use super::hilbert::{Numerators, Series};
use super::reducer::{Division, Reducer};
use super::rules::{Rule, Rules};
use super::symbolic::Keep;
use crate::algebra::matrix::{Term, Vector, scalar_part};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::parallel::{self, PerThread};
use crate::sort::Sort;
use crate::tuning::{FIRST_PAIRS, MOST_PAIRS, RULES_PER_TASK, TASKS_PER_BATCH};

/// How much of a Gröbner basis to compute.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    /// The last degree.
    pub through: i64,
    /// The weights of the generators of the source. Cofactors are kept through the largest, so
    /// they are not kept at all where this is empty.
    pub columns: &'a [i64],
    pub expected: Expected<'a>,
}

/// What is known of the Hilbert series of the image. Once the lead terms reach it in a degree, the pairs of that degree
/// are skipped, and its columns too if there are no cofactors.
#[derive(Clone, Copy)]
pub enum Expected<'a> {
    Nothing,
    AtMost(&'a Series),
    /// A guess, which the caller must prove. The basis ends after a degree that refutes it.
    Guess(&'a Series),
}

impl Goal<'_> {
    /// A basis through this degree, with no cofactors.
    pub fn through(through: i64) -> Self {
        Self { through, columns: &[], expected: Expected::Nothing }
    }
}

impl<F: Field, M: Monomial> GroebnerBasis<F, M> {
    /// The basis of some vectors in a free module with generators of the weights `rows`, in the default order.
    pub fn new(ring: &Ring<F, M>, rows: &[i64], columns: &[Vector<F, M>], goal: Goal<'_>) -> Self {
        let mut basis = Self::empty(ring, rows);
        basis.extend(columns, goal);
        basis
    }

    /// Goes on to a higher degree. The columns must be the same each time.
    pub fn extend(&mut self, columns: &[Vector<F, M>], goal: Goal<'_>) {
        let degree =
            |v: usize| goal.columns.get(v).copied().or_else(|| self.rules.ring.vector_weight(&columns[v], &self.rows));
        let pending = (0..columns.len()).filter_map(|v| Some((degree(v).filter(|own| *own > self.through)?, v)));
        let pending = pending.ordered_by(|(degree, _)| *degree);
        let (mut construction, mut pending) = (Construction::new(self, goal), &pending[..]);
        while let Some(degree) = construction.begin_degree(pending.first().map(|(degree, _)| *degree)) {
            let (own, later) = pending.split_at(pending.partition_point(|(own, _)| *own == degree));
            // Single terms that are standard go first. They then clear the other columns, which stay sparse.
            let is_standard = |term: &Term<_, M>| construction.basis.is_standard(term.row, &term.monomial);
            let is_late =
                |v: usize| !goal.columns.is_empty() || !matches!(&columns[v][..], [term] if is_standard(term));
            for (_, v) in own.iter().ordered_by(|(_, v)| is_late(*v)) {
                construction.add_column(*v, &columns[*v]);
            }
            construction.reduce_pairs();
            construction.end_degree();
            pending = later;
        }
    }
}

/// A basis while it grows. Each thing that it reduces is a pair `(b, q)` with `b + d * q = 0`, and division keeps that
/// equation.
pub(super) struct Construction<'a, F: Field, M: Monomial> {
    pub basis: &'a mut GroebnerBasis<F, M>,
    goal: Goal<'a>,
    /// The expected series less that of the lead terms.
    missing: Option<Series>,
    numerators: Numerators<M>,
    /// The degree that is being worked on, and its first rule.
    degree: i64,
    first_new: usize,
    reducer: Reducer<F, M>,
    /// Finds remainders alone, which is several times faster where cofactors are kept.
    probe: Reducer<F, M>,
}

impl<'a, F: Field, M: Monomial> Construction<'a, F, M> {
    pub fn new(basis: &'a mut GroebnerBasis<F, M>, goal: Goal<'a>) -> Self {
        let missing = match goal.expected {
            Expected::Nothing => None,
            Expected::AtMost(series) | Expected::Guess(series) => Some(series.clone().minus(basis.series())),
        };
        let (numerators, [reducer, probe]) =
            (Numerators::new(&basis.rules.ring), [Keep::Remainder; 2].map(Reducer::new));
        Self { basis, goal, missing, numerators, degree: 0, first_new: 0, reducer, probe }
    }

    /// Moves on to the next degree that has pairs or is `with_columns`. Nothing if the basis is finished.
    pub fn begin_degree(&mut self, with_columns: Option<i64>) -> Option<i64> {
        let next = self.basis.next_degree().into_iter().chain(with_columns).min();
        let is_refuted = |next: i64| {
            matches!(self.goal.expected, Expected::Guess(_))
                && self.missing.as_ref().is_some_and(|missing| missing.lowest_through(next - 1).is_some())
        };
        let Some(degree) = next.filter(|next| *next <= self.goal.through && !is_refuted(*next)) else {
            self.finish();
            return None;
        };
        let keeps_cofactors = self.goal.columns.iter().any(|weight| *weight >= degree);
        (self.degree, self.first_new) = (degree, self.basis.rules.list.len());
        self.reducer = Reducer::new(if keeps_cofactors { Keep::Both } else { Keep::Remainder });
        self.probe = Reducer::new(Keep::Remainder);
        Some(degree)
    }

    fn finish(&mut self) {
        if self.goal.through > self.basis.through {
            (self.basis.through, self.basis.memories) = (self.goal.through, PerThread::default());
            self.basis.series.take();
        }
        if let (Expected::AtMost(series) | Expected::Guess(series), Some(missing)) = (self.goal.expected, &self.missing)
        {
            self.basis.series = series.clone().minus(missing).into();
        }
    }

    /// Whether the lead terms are known to fill the image in this degree.
    pub fn is_full(&self) -> bool {
        self.missing.as_ref().is_some_and(|missing| missing.lowest_through(self.degree).is_none())
    }

    /// Takes in column `v` of `d`.
    fn add_column(&mut self, v: usize, column: &[Term<F::Elem, M>]) {
        if self.goal.columns.is_empty() && self.is_full() {
            return;
        }
        let (rules, field) = (&self.basis.rules, &self.basis.rules.ring.field);
        self.reducer.add(rules, &Term::constant(0, field.one()), column);
        self.reducer.add(rules, &Term::constant(rules.rank(), field.integer(-1)), &[Term::constant(v, field.one())]);
        let division = self.reducer.divide(rules);
        self.insert(division, None);
    }

    /// If a vector is outside the span so far, makes its remainder a rule and column `v` of `d`. Says whether it did.
    pub fn add_if_new(&mut self, v: usize, vector: &[Term<F::Elem, M>]) -> bool {
        let rules = &self.basis.rules;
        self.probe.add(rules, &Term::constant(0, rules.ring.field.one()), vector);
        let division = self.probe.divide(rules);
        self.insert(division, Some(v))
    }

    pub fn reduce_pairs(&mut self) {
        let pairs = self.basis.pairs.remove(&self.degree).unwrap_or_default();
        // Where nothing can end the degree early, all its pairs must be reduced, and most of them go to zero.
        if self.missing.is_none() && self.reducer.slots.keep == Keep::Remainder && pairs.len() > FIRST_PAIRS {
            return self.reduce_on_all_threads(&pairs);
        }
        // Over a quotient ring most go to zero even before the degree is full.
        let probes = self.missing.is_some() && self.basis.rules.modulus.is_some();
        for pair in &pairs {
            if self.is_full() {
                break;
            }
            if !probes || !self.probe.divide_pair(&self.basis.rules, pair).remainder.is_empty() {
                let division = self.reducer.divide_pair(&self.basis.rules, pair);
                self.insert(division, None);
            }
        }
    }

    /// Each batch is divided by the rules that were known before it, and the remainders are then finished in order.
    /// Batches grow while they give nothing new.
    fn reduce_on_all_threads(&mut self, mut rest: &[Pair<M>]) {
        let (reducers, mut size) = (PerThread::default(), FIRST_PAIRS);
        while let Some(batch) = rest.split_off(..size.min(rest.len())).filter(|batch| !batch.is_empty()) {
            let (rules, known) = (&self.basis.rules, self.basis.rules.list.len());
            // Each reducer comes with the number of rules that it has heard of.
            let divide = |chunk: &[Pair<M>], (reducer, heard): &mut (Reducer<F, M>, usize)| {
                (std::mem::replace(heard, known)..known).for_each(|rule| reducer.slots.learn(rules, rule));
                let remainders = chunk.iter().map(|pair| reducer.divide_pair(rules, pair).remainder);
                remainders.filter(|remainder| !remainder.is_empty()).collect_vec()
            };
            let divided = parallel::map_in_order(batch.chunks(size / TASKS_PER_BATCH), |chunk| {
                reducers.with(|| (Reducer::new(Keep::Remainder), known), |own| divide(chunk, own))
            });
            for remainder in divided.iter().flatten() {
                self.reducer.add(&self.basis.rules, &Term::constant(0, self.basis.rules.ring.field.one()), remainder);
                let division = self.reducer.divide(&self.basis.rules);
                self.insert(division, None);
            }
            size = if self.basis.rules.list.len() == known { (2 * size).min(MOST_PAIRS) } else { FIRST_PAIRS };
        }
    }

    /// Makes a rule of the remainder, and says whether there was one. If a `column` is given, the rule is that column of `d`.
    fn insert(&mut self, Division { mut remainder, quotient }: Division<F, M>, column: Option<usize>) -> bool {
        let (rules, field) = (&self.basis.rules, &self.basis.rules.ring.field);
        let Some(place) = remainder.iter().position_min_by_key(|term| rules.key(term.row, &term.monomial)) else {
            self.basis.scalar_syzygies.extend(scalar_part(&[quotient]).pop().filter(|scalars| !scalars.is_empty()));
            return false;
        };
        let mut lead = remainder.remove(place);
        let factor = field.neg(&field.inv(&std::mem::replace(&mut lead.coefficient, field.one())));
        let cofactor =
            column.map_or_else(|| rules.ring.scale(&quotient, &factor), |v| vec![Term::constant(v, field.one())]);
        let (rule, tail) = (rules.list.len(), rules.ring.scale(&remainder, &factor));
        self.basis.rules.push(Rule { lead, tail, cofactor });
        self.reducer.slots.learn(&self.basis.rules, rule);
        if self.probe.slots.count() > 0 {
            self.probe.slots.learn(&self.basis.rules, rule);
        }
        // The series tells when to stop, so it must be up to date. If there is none, pairs can wait, and use all threads.
        if let Some(missing) = &mut self.missing {
            let colon = self.basis.rules.colon(rule);
            let pairs = needed_pairs(&self.basis.rules, rule, &colon);
            missing.add(&self.numerators.of_quotient(colon, self.goal.through - self.degree), self.degree, -1);
            self.schedule(pairs);
        }
        true
    }

    fn schedule(&mut self, pairs: Vec<Pair<M>>) {
        for pair in pairs {
            self.basis.pairs.entry(self.degree + self.basis.rules.ring.weight(&pair.1)).or_default().push(pair);
        }
    }

    pub fn end_degree(&mut self) {
        let (rules, count) = (&self.basis.rules, self.basis.rules.list.len());
        // A pair of single terms has no remainder, and its syzygy matters only where cofactors are kept.
        let is_monomial = rules.modulus.is_none() && rules.list.iter().all(|rule| rule.tail.is_empty());
        if self.missing.is_none() && !(is_monomial && self.goal.columns.is_empty()) {
            let pairs = |first: usize| {
                let own = first..count.min(first + RULES_PER_TASK);
                own.flat_map(|rule| needed_pairs(rules, rule, &rules.colon(rule))).collect_vec()
            };
            parallel::map((self.first_new..count).step_by(RULES_PER_TASK), pairs)
                .into_iter()
                .for_each(|pairs| self.schedule(pairs));
        }
        self.reduce_tails();
    }

    /// Clears the newest lead terms from each other's tails, smallest first.
    fn reduce_tails(&mut self) {
        let (rules, reducer) = (&mut self.basis.rules, &mut self.reducer);
        let (one, rank) = (rules.ring.field.one(), rules.rank());
        let lead = |rule: &usize| Reverse(rules.key(rules.list[*rule].lead.row, &rules.list[*rule].lead.monomial));
        for rule in (self.first_new..rules.list.len()).ordered_by(lead) {
            if rules.list[rule].tail.iter().any(|term| reducer.slots.rewrites(rules, term)) {
                reducer.add(rules, &Term::constant(0, one.clone()), &rules.list[rule].tail);
                reducer.add(rules, &Term::constant(rank, one.clone()), &rules.list[rule].cofactor);
                let Division { remainder, quotient } = reducer.divide(rules);
                (rules.list[rule].tail, rules.list[rule].cofactor) = (remainder, quotient);
                reducer.slots.learn(rules, rule);
            }
        }
    }
}

/// The pairs of a rule with this [colon ideal](Rules::colon) that may have a remainder.
fn needed_pairs<F: Field, M: Monomial>(rules: &Rules<F, M>, rule: usize, colon: &[M]) -> Vec<Pair<M>> {
    let is_ideal = rules.rank() == 1 && rules.ring.odd.is_empty();
    // In an ideal, a multiplier that is itself a lead monomial comes from coprime leads, whose pair reduces to zero.
    let is_needed =
        |multiplier: &&M| rules.is_standard_in_ring(multiplier) && (!is_ideal || rules.find(0, multiplier).is_none());
    colon.iter().filter(is_needed).map(|multiplier| (rule, multiplier.clone())).collect()
}
