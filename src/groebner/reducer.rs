//! Division of one vector at a time, as sparse linear algebra on the terms that occur.

use super::rules::{Rule, Rules};
use super::symbolic::{Agenda, Keep, Slot, SymbolicMatrix};
use crate::algebra::matrix::{Term, Vector, sort_terms};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// `dividend = remainder + d * quotient`.
pub struct Division<F: Field, M> {
    pub remainder: Vector<F, M>,
    pub quotient: Vector<F, M>,
}

/// Divides one vector after another by the same rules.
pub struct Reducer<F: Field, M: Monomial> {
    pub slots: SymbolicMatrix<F, M>,
    dividend: Dividend<F, M>,
    /// Spares each division an allocation.
    buffer: Vec<(Slot, F::Elem)>,
}

/// Its terms are met in no order, so each slot has a flag of its own rather than a bit in an accumulator's words.
struct Dividend<F: Field, M: Monomial> {
    sums: Vec<F::Sum>,
    is_on_agenda: Vec<bool>,
    agenda: Agenda<M>,
}

impl<F: Field, M: Monomial> Dividend<F, M> {
    #[inline]
    fn add(&mut self, rules: &Rules<F, M>, slots: &SymbolicMatrix<F, M>, factor: &F::Elem, row: &[(Slot, F::Elem)]) {
        if self.sums.len() < slots.count() {
            self.sums.resize(2 * slots.count(), F::Sum::default());
            self.is_on_agenda.resize(self.sums.len(), false);
        }
        work::spend(row.len() + 4);
        let (field, factor, flags) = (&rules.ring.field, factor.clone(), &mut self.is_on_agenda[..]);
        let sums = &mut self.sums[..flags.len()];
        for (slot, c) in row {
            field.add_product(&mut sums[*slot as usize], &factor, c);
            if !flags[*slot as usize] {
                flags[*slot as usize] = true;
                self.agenda.push(rules, slots, *slot);
            }
        }
    }

    /// The coefficient in a slot that has left the agenda.
    #[inline]
    fn take(&mut self, field: &F, slot: Slot) -> F::Elem {
        self.is_on_agenda[slot as usize] = false;
        field.take(&mut self.sums[slot as usize])
    }
}

impl<F: Field, M: Monomial> Reducer<F, M> {
    pub fn new(keep: Keep) -> Self {
        let dividend = Dividend { sums: Vec::new(), is_on_agenda: Vec::new(), agenda: Agenda::default() };
        Self { slots: SymbolicMatrix::new(keep), dividend, buffer: Vec::new() }
    }

    /// Adds `factor * row` to the dividend.
    #[inline]
    pub fn add_row(&mut self, rules: &Rules<F, M>, factor: &F::Elem, row: &[(Slot, F::Elem)]) {
        self.dividend.add(rules, &self.slots, factor, row);
    }

    /// Adds `factor * vector` to the dividend. The row of `factor` is added to those of `vector`.
    pub fn add(&mut self, rules: &Rules<F, M>, factor: &Term<F::Elem, M>, vector: &[Term<F::Elem, M>]) {
        work::spend(STEPS_PER_LOOKUP / 2 * M::STEPS * vector.len());
        for term in vector.iter().filter(|term| !rules.vanishes(&term.monomial)) {
            let term = rules.ring.shift(&factor.monomial, term);
            if let Some(slot) = self.slots.of(rules, (factor.row + term.row, term.monomial)) {
                self.add_row(rules, &factor.coefficient, &[(slot, term.coefficient)]);
            }
        }
    }

    /// Divides the difference of two ways to rewrite a multiple of the lead term of a rule: by that rule, and by the
    /// ring's relations or the oldest rule that applies. The cofactors go to the quotient.
    pub fn divide_pair(&mut self, rules: &Rules<F, M>, (rule, monomial): &(usize, M)) -> Division<F, M> {
        let (ring, lead) = (&rules.ring, &rules.list[*rule].lead);
        let common = monomial.times(&lead.monomial, &ring.layout);
        self.add_multiple(rules, *rule, monomial.clone(), 1);
        if rules.is_standard_in_ring(&common) {
            let (divisor, oldest) = rules.find(lead.row, &common).expect("the rule itself applies");
            self.add_multiple(rules, *oldest as usize, common.colon(divisor, &ring.layout), -1);
        } else {
            self.add(rules, &Term::constant(0, ring.field.integer(-1)), &[Term { monomial: common, ..lead.clone() }]);
        }
        self.divide(rules)
    }

    /// Adds, with a sign, what a rule rewrites the product of `monomial` and its lead term to.
    fn add_multiple(&mut self, rules: &Rules<F, M>, rule: usize, monomial: M, sign: i64) {
        let (ring, Rule { lead, tail, cofactor }) = (&rules.ring, &rules.list[rule]);
        let coefficient = ring.signed(&ring.field.integer(sign), &monomial, &lead.monomial);
        let factor = Term { row: 0, monomial, coefficient };
        self.add(rules, &factor, tail);
        if self.slots.keep != Keep::Remainder {
            self.add(rules, &Term { row: rules.rank() as u32, ..factor }, cofactor);
        }
    }

    /// Divides all that was added, and is then ready for the next dividend.
    pub fn divide(&mut self, rules: &Rules<F, M>) -> Division<F, M> {
        let (mut settled, rank) = (std::mem::take(&mut self.buffer), rules.rank() as u32);
        settled.clear();
        settled.extend(self.settle(rules));
        let mut terms = self.to_vector(&settled);
        self.buffer = settled;
        let remainder = terms.drain(..terms.partition_point(|term| term.row < rank)).collect();
        terms.iter_mut().for_each(|term| term.row -= rank);
        Division { remainder, quotient: terms }
    }

    /// As [`Self::divide`], with the remainder and the quotient left in their slots.
    pub fn settle(&mut self, rules: &Rules<F, M>) -> impl Iterator<Item = (Slot, F::Elem)> {
        let field = &rules.ring.field;
        while let Some(slot) = self.dividend.agenda.pop() {
            work::spend(STEPS_PER_LOOKUP);
            let coefficient = self.dividend.take(field, slot);
            if !field.is_zero(&coefficient) {
                let row = self.slots.rewrite(rules, slot);
                self.dividend.add(rules, &self.slots, &coefficient, self.slots.row(row));
            }
        }
        let dividend = &mut self.dividend;
        let terms = std::iter::from_fn(|| dividend.agenda.settled.pop().map(|slot| (slot, dividend.take(field, slot))));
        terms.filter(|(_, c)| !field.is_zero(c))
    }

    pub fn to_vector(&self, row: &[(Slot, F::Elem)]) -> Vector<F, M> {
        let term = |(slot, c): &(Slot, F::Elem)| {
            let (row, monomial) = self.slots.place(*slot).clone();
            Term { row, monomial, coefficient: c.clone() }
        };
        let mut terms: Vector<F, M> = row.iter().map(term).collect();
        sort_terms(&mut terms);
        terms
    }
}
