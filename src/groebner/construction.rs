//! Gröbner bases of the image of a homogeneous matrix, degree by degree.

use std::cmp::Reverse;

use itertools::Itertools;

use super::basis::{Basis, BasisElement, Sections};
use super::hilbert::{Series, colon_ideal};
use super::order::Order;
use super::reduced::{Agenda, Candidate, GroebnerBasis};
use super::reducer::{Division, Reducer};
use super::symbolic::Keep;
use crate::algebra::matrix::{Matrix, Term};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::parallel::{self, PerThread};

/// So many new rules make one task.
const CHUNK: usize = 128;
/// The bounds on the number of pairs that are shared out at once, and the number of shares.
const FIRST_BATCH: usize = 32;
const LARGEST_BATCH: usize = 2048;
const TASKS_PER_BATCH: usize = 32;

/// How much of a Gröbner basis to compute.
pub struct Truncation<'a> {
    /// The weights of the generators of the target.
    pub rows: &'a [i64],
    /// The weights of the generators of the source. Cofactors are kept through the largest, so
    /// they are not kept at all where this is empty.
    pub columns: &'a [i64],
    /// The last degree.
    pub through: i64,
    /// A guess at the Hilbert series of the image. Once the lead terms fill a degree, its pairs are skipped, and
    /// its columns too if there are no cofactors. So the caller must prove the guess. The basis ends after a degree
    /// that refutes it.
    pub expected: Option<&'a Series>,
}

impl<'a> Truncation<'a> {
    /// A last degree that is never reached: an exponent would overflow long before.
    pub const NEVER: i64 = 1 << 60;

    /// A basis through this degree, with no cofactors.
    pub fn through(rows: &'a [i64], through: i64) -> Self {
        Self { rows, columns: &[], through, expected: None }
    }
}

impl<M: Monomial> Candidate<M> {
    /// Each candidate is a pair `(b, q)` with `b + d * q = 0`, and division keeps that equation.
    fn divide<F: Field>(&self, rules: &Basis<F, M>, d: &Matrix<F, M>, reducer: &mut Reducer<F, M>) -> Division<F, M> {
        let field = &rules.ring.field;
        match self {
            Self::Column(v) => {
                reducer.add(rules, &Term::constant(0, field.one()), &d.columns[*v]);
                reducer.add(rules, &Term::constant(d.rows, field.integer(-1)), &[Term::constant(*v, field.one())]);
            }
            Self::Pair(rule, monomial) => reducer.add_pair(rules, *rule, monomial.clone()),
        }
        reducer.divide(rules)
    }
}

struct Construction<'a, F: Field, M: Monomial> {
    basis: GroebnerBasis<F, M>,
    goal: &'a Truncation<'a>,
    /// At this effort the construction is given up.
    most_effort: usize,
    /// The expected series less that of the lead terms.
    missing: Option<Series>,
}

impl<F: Field, M: Monomial> GroebnerBasis<F, M> {
    /// The basis of the columns of `map`, in the default order.
    pub fn new(ring: &Ring<F, M>, sections: Sections<M>, map: &Matrix<F, M>, goal: Truncation<'_>) -> Self {
        Self::in_order(Order::default(), ring, sections, map, goal)
    }

    pub fn in_order(
        order: Order,
        ring: &Ring<F, M>,
        sections: Sections<M>,
        map: &Matrix<F, M>,
        goal: Truncation<'_>,
    ) -> Self {
        Construction::new(Self::unstarted(order, ring, sections, map, &goal), &goal).run(map, goal.through)
    }

    /// As [`Self::new`], unless that takes more than this effort, which counts the terms that are added in reductions.
    pub fn within(
        effort: usize,
        ring: &Ring<F, M>,
        sections: Sections<M>,
        map: &Matrix<F, M>,
        goal: Truncation<'_>,
    ) -> Option<Self> {
        let unstarted = Self::unstarted(Order::default(), ring, sections, map, &goal);
        let mut construction = Construction { most_effort: effort, ..Construction::new(unstarted, &goal) };
        construction.advance(map, goal.through);
        (construction.basis.effort < effort).then_some(construction.basis)
    }

    fn unstarted(
        order: Order,
        ring: &Ring<F, M>,
        sections: Sections<M>,
        map: &Matrix<F, M>,
        goal: &Truncation<'_>,
    ) -> Self {
        let mut agenda = Agenda::new();
        for (v, column) in map.columns.iter().enumerate() {
            if let Some(degree) = goal.columns.get(v).copied().or_else(|| ring.vector_weight(column, goal.rows)) {
                agenda.entry(degree).or_default().push(Candidate::Column(v));
            }
        }
        Self {
            rules: Basis::new(ring, map.rows, sections, order),
            series: Series::default(),
            scalar_syzygies: Vec::new(),
            effort: 0,
            agenda,
        }
    }

    /// As [`Self::new`] with no cofactors, but it pauses after the degree `pause` for `inspect`, which gives the
    /// basis back or ends the work.
    pub fn inspected<E>(
        ring: &Ring<F, M>,
        map: &Matrix<F, M>,
        goal: Truncation<'_>,
        pause: i64,
        inspect: impl FnOnce(Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let early = Construction::new(Self::unstarted(Order::default(), ring, Sections::default(), map, &goal), &goal)
            .run(map, pause);
        Ok(Construction::new(inspect(early)?, &goal).run(map, goal.through))
    }
}

impl<'a, F: Field, M: Monomial> Construction<'a, F, M> {
    fn new(basis: GroebnerBasis<F, M>, goal: &'a Truncation<'a>) -> Self {
        Self {
            missing: goal.expected.map(|series| series.clone().minus(&basis.series)),
            basis,
            goal,
            most_effort: usize::MAX,
        }
    }

    fn run(mut self, map: &Matrix<F, M>, through: i64) -> GroebnerBasis<F, M> {
        self.advance(map, through);
        self.basis
    }

    fn advance(&mut self, map: &Matrix<F, M>, through: i64) {
        while let Some(next) = self.basis.agenda.first_entry() {
            let is_refuted = self.missing.as_ref().is_some_and(|s| s.lowest_through(next.key() - 1).is_some());
            if is_refuted || *next.key() > through || self.basis.effort >= self.most_effort {
                break;
            }
            let (degree, candidates) = next.remove_entry();
            self.complete_degree(map, degree, candidates);
        }
    }

    fn complete_degree(&mut self, map: &Matrix<F, M>, degree: i64, mut candidates: Vec<Candidate<M>>) {
        let first_new = self.basis.rules.list.len();
        let keeps_cofactors = self.goal.columns.iter().any(|weight| *weight >= degree);
        let mut reducer = Reducer::new(if keeps_cofactors { Keep::Both } else { Keep::Remainder });
        // Where nothing can end the degree early, all its pairs must be reduced, and most of them go to zero.
        let columns = candidates.partition_point(|candidate| matches!(candidate, Candidate::Column(_)));
        let is_exhaustive = !keeps_cofactors && self.missing.is_none() && self.most_effort == usize::MAX;
        let shared = if is_exhaustive && candidates.len() - columns > FIRST_BATCH {
            candidates.split_off(columns)
        } else {
            Vec::new()
        };
        for candidate in &candidates {
            let is_filled = self.missing.as_ref().is_some_and(|s| s.lowest_through(degree).is_none());
            if is_filled && (self.goal.columns.is_empty() || matches!(candidate, Candidate::Pair(..))) {
                break;
            }
            let division = candidate.divide(&self.basis.rules, map, &mut reducer);
            self.basis.effort += reducer.take_work();
            if self.basis.effort >= self.most_effort {
                return;
            }
            // The series tells when to stop, so it must be up to date. If not, it can wait, and use all threads.
            if self.insert(division, &mut reducer) && self.missing.is_some() {
                self.follow_up(self.basis.rules.list.len() - 1, degree);
            }
        }
        if !shared.is_empty() {
            self.reduce_on_all_threads(map, &shared, &mut reducer);
        }
        if self.missing.is_none() {
            self.follow_up(first_new, degree);
        }
        self.reduce_tails(&mut reducer, first_new);
    }

    /// Each batch is divided by the rules that were known before it, and `reducer` then finishes the remainders in
    /// order. Batches grow while they give nothing new.
    fn reduce_on_all_threads(&mut self, map: &Matrix<F, M>, mut rest: &[Candidate<M>], reducer: &mut Reducer<F, M>) {
        // Each comes with the number of rules that it has heard of.
        let reducers = PerThread::new(|| (Reducer::new(Keep::Remainder), self.basis.rules.list.len()));
        let mut size = FIRST_BATCH;
        while let Some(batch) = rest.split_off(..size.min(rest.len())).filter(|batch| !batch.is_empty()) {
            let (rules, known) = (&self.basis.rules, self.basis.rules.list.len());
            let divided = parallel::map_in_order(batch.chunks(size / TASKS_PER_BATCH), |chunk| {
                reducers.with(|(own, heard)| {
                    (std::mem::replace(heard, known)..known).for_each(|rule| own.slots.learn(rules, rule));
                    let remainders = chunk.iter().map(|candidate| candidate.divide(rules, map, own).remainder);
                    (remainders.filter(|remainder| !remainder.is_empty()).collect_vec(), own.take_work())
                })
            });
            for (remainders, work) in divided {
                for remainder in remainders {
                    reducer.add(&self.basis.rules, &Term::constant(0, self.basis.rules.ring.field.one()), &remainder);
                    self.insert(reducer.divide(&self.basis.rules), reducer);
                }
                self.basis.effort += work + reducer.take_work();
            }
            size = if self.basis.rules.list.len() == known { (2 * size).min(LARGEST_BATCH) } else { FIRST_BATCH };
        }
    }

    /// Makes a rule of the remainder, which `reducer` learns, and says whether there was one.
    fn insert(&mut self, Division { mut remainder, quotient }: Division<F, M>, reducer: &mut Reducer<F, M>) -> bool {
        let Basis { ring, order, .. } = &self.basis.rules;
        let Some(place) = remainder.iter().position_min_by_key(|term| order.key(term.row, &term.monomial)) else {
            let scalars = quotient.into_iter().filter(|term| term.monomial.is_one());
            let scalars = scalars.map(|term| (term.row, term.coefficient)).collect_vec();
            self.basis.scalar_syzygies.extend((!scalars.is_empty()).then_some(scalars));
            return false;
        };
        let mut lead = remainder.remove(place);
        let factor = ring.field.neg(&ring.field.inv(&std::mem::replace(&mut lead.coefficient, ring.field.one())));

        let (tail, cofactor) = (ring.scale(&remainder, &factor), ring.scale(&quotient, &factor));
        self.basis.rules.push(BasisElement { lead, tail, cofactor });
        reducer.slots.learn(&self.basis.rules, self.basis.rules.list.len() - 1);
        true
    }

    /// Adds the pairs of the rules from `first` on, which have this degree, to the agenda, and their terms to the series.
    ///
    /// The colon ideal of the older leads by a new one gives both, the pairs by Schreyer's theorem.
    fn follow_up(&mut self, first: usize, degree: i64) {
        let (rules, bound) = (&self.basis.rules, self.goal.through - degree);
        let (ring, is_ideal) = (&rules.ring, rules.rank() == 1 && rules.ring.odd.is_empty());
        // A pair of single terms has no remainder, and its syzygy matters only where cofactors are kept.
        let needs_pairs = !self.goal.columns.is_empty() || rules.list.iter().any(|rule| !rule.tail.is_empty());
        let of_rules = |start: usize| {
            let (mut pairs, mut new_terms) = (Vec::new(), Series::default());
            for (rule, BasisElement { lead, .. }) in rules.list.iter().enumerate().skip(start).take(CHUNK) {
                let older = rules.leads[lead.row as usize].iter().take_while(|(_, other)| (*other as usize) < rule);
                let colon = colon_ideal(ring, older.map(|(monomial, _)| monomial), &lead.monomial);
                if needs_pairs {
                    // A multiplier that is itself a lead monomial comes from coprime leads, whose pair reduces to zero.
                    let needed = colon.iter().filter(|multiplier| !is_ideal || rules.find(0, multiplier).is_none());
                    pairs.extend(needed.map(|multiplier| (rule, multiplier.clone())));
                }
                new_terms.add(&Series::of_quotient(ring, colon, bound), degree, 1);
            }
            (pairs, new_terms)
        };
        let starts = (first..rules.list.len()).step_by(CHUNK);
        let parts = if starts.len() > 1 { parallel::map(starts, of_rules) } else { vec![of_rules(first)] };
        for (pairs, new_terms) in parts {
            for (rule, multiplier) in pairs {
                let candidates = self.basis.agenda.entry(degree + ring.weight(&multiplier)).or_default();
                candidates.push(Candidate::Pair(rule, multiplier));
            }
            self.basis.series.add(&new_terms, 0, 1);
            if let Some(missing) = &mut self.missing {
                missing.add(&new_terms, 0, -1);
            }
        }
    }

    /// Clears the newest lead terms from each other's tails, smallest first.
    fn reduce_tails(&mut self, reducer: &mut Reducer<F, M>, first_new: usize) {
        let rules = &mut self.basis.rules;
        let (one, rank) = (rules.ring.field.one(), rules.rank());
        let lead =
            |rule: &usize| Reverse(rules.order.key(rules.list[*rule].lead.row, &rules.list[*rule].lead.monomial));
        for rule in (first_new..rules.list.len()).sorted_by_key(lead) {
            if rules.list[rule].tail.iter().any(|term| reducer.slots.rewrites(term)) {
                reducer.add(rules, &Term::constant(0, one.clone()), &rules.list[rule].tail);
                reducer.add(rules, &Term::constant(rank, one.clone()), &rules.list[rule].cofactor);
                let Division { remainder, quotient } = reducer.divide(rules);
                (rules.list[rule].tail, rules.list[rule].cofactor) = (remainder, quotient);
                reducer.slots.learn(rules, rule);
            }
        }
    }
}
