//! Division of all the columns of a matrix at once: the coefficient of a term is a whole slice.

use itertools::Itertools;

use super::sliced::Sliced;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::rules::{Leads, Rules};
use crate::groebner::symbolic::{Agenda, Keep, Slot, SymbolicMatrix};
use crate::linalg::Combinations;
use crate::parallel::PerThread;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// A [`Solver`] for each thread, for rules that are final.
pub struct Solvers<F: Field, M: Monomial> {
    pub leads: Leads<M>,
    keep: Keep,
    solvers: PerThread<Solver<F, M>>,
}

impl<F: Field, M: Monomial> Solvers<F, M> {
    pub fn new(rules: &Rules<F, M>, keep: Keep) -> Self {
        Self { leads: Leads::new(rules), keep, solvers: PerThread::default() }
    }

    /// As [`Solver::divide`].
    pub fn divide(
        &self,
        rules: &Rules<F, M>,
        dividend: Sliced<F, M>,
        height: usize,
    ) -> Result<Sliced<F, M>, (usize, usize)> {
        self.solvers
            .with(|| Solver::new(rules, self.keep), |solver| solver.divide(rules, &self.leads, dividend, height))
    }
}

/// Divides one matrix after another by the same rules.
pub struct Solver<F: Field, M: Monomial> {
    slots: SymbolicMatrix<F, M>,
    agenda: Agenda<M>,
    /// The slot of each lead term, by its number in [`Leads`]. Most terms of most dividends are lead terms,
    /// and are found here without hashing.
    lead_slots: Vec<Option<Slot>>,
}

impl<F: Field, M: Monomial> Solver<F, M> {
    pub fn new(rules: &Rules<F, M>, keep: Keep) -> Self {
        Self { slots: SymbolicMatrix::new(keep), agenda: Agenda::default(), lead_slots: vec![None; rules.list.len()] }
    }

    /// The quotient, which has `height` rows, or the row and column of the first entry of the remainder.
    pub fn divide(
        &mut self,
        rules: &Rules<F, M>,
        leads: &Leads<M>,
        dividend: Sliced<F, M>,
        height: usize,
    ) -> Result<Sliced<F, M>, (usize, usize)> {
        let (Self { slots, agenda, lead_slots }, field, mut sums) = (self, &rules.ring.field, Combinations::new());
        for (row, monomial, slice) in dividend.slices() {
            let mut look_up = || slots.of(rules, (row, monomial.clone()));
            let slot = match leads.number(row, monomial) {
                Some(lead) => lead_slots[lead].or_else(look_up).inspect(|slot| lead_slots[lead] = Some(*slot)),
                None => look_up(),
            };
            if let Some(slot) = slot
                && sums.add(slot, (field.one(), slice))
            {
                agenda.push(rules, slots, slot);
            }
        }
        let mut quotient = Sliced::without_rows(dividend.width(), height, dividend.store.size());
        let mut store = dividend.store;
        while let Some(slot) = agenda.pop() {
            let Some((factor, slice)) = sums.collapse(field, slot, &mut store) else { continue };
            let row = slots.rewrite(rules, slot);
            work::spend(STEPS_PER_LOOKUP + 3 * row.len());
            for (target, c) in slots.row(row) {
                if sums.add(*target, (field.scale(c, &factor), slice)) {
                    agenda.push(rules, slots, *target);
                }
            }
        }

        // What is settled is the remainder, in the rows of the target, and after those the quotient.
        let by_row = agenda.settled.drain(..).map(|slot| u64::from(slots.place(slot).0) << 32 | u64::from(slot));
        let mut settled = by_row.sorted_unstable().map(|key| ((key >> 32) as usize, key as u32)).peekable();
        let mut first_entry = None;
        while let Some((row, slot)) = settled.next_if(|(row, _)| *row < rules.rank()) {
            if let Some((_, slice)) = sums.collapse(field, slot, &mut store) {
                first_entry = store.entries(field, slice).map(|(v, _)| (v as usize, row)).chain(first_entry).min();
            }
        }
        for u in rules.rank()..rules.rank() + height {
            while let Some((_, slot)) = settled.next_if(|(row, _)| *row == u) {
                quotient.push(field, slots.place(slot).1.clone(), &mut sums, slot, &store);
            }
            quotient.end_row();
        }
        first_entry.map_or(Ok(quotient), |(column, row)| Err((row, column)))
    }
}
