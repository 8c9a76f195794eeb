//! Division over a quotient ring, as sparse linear algebra on the standard terms that occur.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::elements::{Elements, Key};
use crate::algebra::matrix::{Term, sort_terms};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::basis::BasisElement;
use crate::groebner::division::sliced::Sliced;
use crate::groebner::reducer::Division;
use crate::groebner::symbolic::{Keep, Slot};
use crate::linalg::{Accumulator, Combinations, ScalarVector};
use crate::numbering::Numbering;

/// What becomes of a term.
#[derive(Clone)]
enum Fate {
    /// It is rewritten by a multiple of this element, which has not been worked out yet.
    Reducible(u32),
    /// It is rewritten to these entries.
    Rewritten(Range<usize>),
    /// It is part of the remainder or of the quotient.
    Settled,
    /// It is in a part of the division that is not kept.
    Dropped,
}

/// Divides by the same elements again and again. Each standard term gets a slot when it first occurs, and each
/// multiple of an element becomes a list of entries, which serves all later divisions.
pub(super) struct Reducer<F: Field, M: Monomial> {
    keep: Keep,
    /// The standard monomials that have occurred.
    standard: Numbering<M>,
    /// The normal form in the ring of each monomial that has occurred, by the numbers of its standard monomials.
    normal_forms: FxHashMap<M, ScalarVector<F>>,
    /// A row and the number of a standard monomial.
    slots: Numbering<(u32, u32)>,
    fates: Vec<Fate>,
    entries: Vec<(Slot, F::Elem)>,
    agenda: Agenda<M>,
    dividend: Accumulator<F>,
}

/// The slots that are in use in one division.
#[derive(Default)]
struct Agenda<M: Ord> {
    to_reduce: BinaryHeap<Reverse<(Key<M>, Slot)>>,
    settled: Vec<Slot>,
}

impl<F: Field, M: Monomial> Reducer<F, M> {
    pub fn new(keep: Keep) -> Self {
        Self {
            keep,
            standard: Numbering::default(),
            normal_forms: FxHashMap::default(),
            slots: Numbering::default(),
            fates: Vec::new(),
            entries: Vec::new(),
            agenda: Agenda::default(),
            dividend: Accumulator::default(),
        }
    }

    /// Adds `factor * vector` to the dividend. The row of `factor` is added to those of `vector`.
    pub fn add(&mut self, by: &Elements<'_, F, M>, factor: &Term<F::Elem, M>, vector: &[Term<F::Elem, M>]) {
        let start = self.entries.len();
        self.append(by, factor, vector);
        self.add_entries(by, &by.basis.ring.field.one(), start..self.entries.len());
        self.entries.truncate(start);
    }

    /// Divides a multiple of an element whose lead term can be rewritten in another way: by an older element, or
    /// in the ring. The result has `remainder + d * quotient = 0`, so with no remainder it is a syzygy.
    pub fn divide_pair(&mut self, by: &Elements<'_, F, M>, element: u32, multiplier: &M) -> Division<F, M> {
        let BasisElement { lead, tail, cofactor } = &by.basis.list[element as usize];
        let factor =
            |row, sign| Term { row, monomial: multiplier.clone(), coefficient: by.basis.ring.field.integer(sign) };
        self.add(by, &factor(0, -1), std::slice::from_ref(lead));
        self.add(by, &factor(0, 1), tail);
        self.add(by, &factor(by.rank(), 1), self.kept(cofactor));
        self.divide(by)
    }

    /// Divides all that was added, and is then ready for the next dividend.
    pub fn divide(&mut self, by: &Elements<'_, F, M>) -> Division<F, M> {
        let field = &by.basis.ring.field;
        while let Some(Reverse((_, slot))) = self.agenda.to_reduce.pop() {
            let coefficient = self.dividend.take(field, slot);
            if !field.is_zero(&coefficient) {
                let entries = self.rewrite(by, slot);
                self.add_entries(by, &coefficient, entries);
            }
        }
        let (mut remainder, mut quotient) = (Vec::new(), Vec::new());
        while let Some(slot) = self.agenda.settled.pop() {
            let (coefficient, (row, monomial)) = (self.dividend.take(field, slot), self.term(slot));
            let monomial = monomial.clone();
            match row.checked_sub(by.rank()) {
                _ if field.is_zero(&coefficient) => {}
                Some(row) => quotient.push(Term { row, monomial, coefficient }),
                None => remainder.push(Term { row, monomial, coefficient }),
            }
        }
        sort_terms(&mut remainder);
        sort_terms(&mut quotient);
        Division { remainder, quotient }
    }

    /// Divides all the columns of a matrix at once. The result is the quotient, which has `height` rows, or the
    /// row and column of the first entry of the remainder.
    pub fn divide_all(
        &mut self,
        by: &Elements<'_, F, M>,
        dividend: Sliced<F, M>,
        height: usize,
    ) -> Result<Sliced<F, M>, (usize, usize)> {
        let (field, mut sums) = (&by.basis.ring.field, Combinations::new());
        for (row, monomial, slice) in dividend.slices() {
            let start = self.entries.len();
            self.append_term(by, Term { row, monomial: monomial.clone(), coefficient: field.one() });
            for k in start..self.entries.len() {
                let (slot, c) = self.entries[k].clone();
                if sums.add(slot, (c, slice)) {
                    self.schedule(by, slot);
                }
            }
            self.entries.truncate(start);
        }
        let mut quotient = Sliced::without_rows(dividend.width(), height, 0);
        let mut store = dividend.store;
        while let Some(Reverse((_, slot))) = self.agenda.to_reduce.pop() {
            let Some((factor, slice)) = sums.collapse(field, slot, &mut store) else { continue };
            for k in self.rewrite(by, slot) {
                let (target, c) = &self.entries[k];
                if sums.add(*target, (field.scale(c, &factor), slice)) {
                    self.schedule(by, *target);
                }
            }
        }

        let terms = self.slots.items();
        let by_row = self.agenda.settled.drain(..).map(|slot| (terms[slot as usize].0, slot)).sorted_unstable();
        let (mut settled, mut first_entry) = (by_row.peekable(), None);
        while let Some((row, slot)) = settled.next_if(|(row, _)| *row < by.rank()) {
            if let Some((_, slice)) = sums.collapse(field, slot, &mut store) {
                first_entry = store.entries(field, slice).map(|(v, _)| (v, row)).chain(first_entry).min();
            }
        }
        for u in by.rank()..by.rank() + height as u32 {
            while let Some((_, slot)) = settled.next_if(|(row, _)| *row == u) {
                quotient.push(field, self.term(slot).1.clone(), &mut sums, slot, &store);
            }
            quotient.end_row();
        }
        first_entry.map_or(Ok(quotient), |(v, row)| Err((row as usize, v as usize)))
    }

    /// Takes note of the newest element, in the only degree that has been reduced.
    pub fn learn(&mut self, by: &Elements<'_, F, M>) {
        let newest = by.basis.list.len() - 1;
        let lead = &by.basis.list[newest].lead;
        if let Some(slot) = self.standard.get(&lead.monomial).and_then(|monomial| self.slots.get(&(lead.row, monomial)))
        {
            self.fates[slot as usize] = Fate::Reducible(newest as u32);
        }
    }

    /// As much of a cofactor as the result depends on.
    fn kept<'c, T>(&self, cofactor: &'c [T]) -> &'c [T] {
        if self.keep == Keep::Remainder { &[] } else { cofactor }
    }

    /// The row and the monomial of the term in a slot.
    #[inline]
    fn term(&self, slot: Slot) -> (u32, &M) {
        let (row, monomial) = self.slots.items()[slot as usize];
        (row, &self.standard.items()[monomial as usize])
    }

    fn add_entries(&mut self, by: &Elements<'_, F, M>, factor: &F::Elem, entries: Range<usize>) {
        for k in entries {
            let (slot, c) = &self.entries[k];
            if self.dividend.add(&by.basis.ring.field, *slot, factor, c) {
                self.schedule(by, *slot);
            }
        }
    }

    /// Puts a slot on the agenda.
    #[inline]
    fn schedule(&mut self, by: &Elements<'_, F, M>, slot: Slot) {
        if let Fate::Settled = self.fates[slot as usize] {
            return self.agenda.settled.push(slot);
        }
        let (row, monomial) = self.term(slot);
        self.agenda.to_reduce.push(Reverse((by.key(row, monomial), slot)));
    }

    /// The entries to which the term in a slot is rewritten.
    fn rewrite(&mut self, by: &Elements<'_, F, M>, slot: Slot) -> Range<usize> {
        let element = match &self.fates[slot as usize] {
            Fate::Reducible(element) => &by.basis.list[*element as usize],
            Fate::Rewritten(entries) => return entries.clone(),
            Fate::Settled | Fate::Dropped => unreachable!("only terms that are rewritten wait their turn"),
        };
        let (ring, start) = (&by.basis.ring, self.entries.len());
        let monomial = self.term(slot).1.colon(&element.lead.monomial, &ring.layout);
        let coefficient = ring.signed(&ring.field.one(), &monomial, &element.lead.monomial);
        let factor = Term { row: 0, monomial, coefficient };
        self.append(by, &factor, &element.tail);
        self.append(by, &Term { row: by.rank(), ..factor }, self.kept(&element.cofactor));
        self.fates[slot as usize] = Fate::Rewritten(start..self.entries.len());
        start..self.entries.len()
    }

    /// Appends `factor * vector` to the entries. The row of `factor` is added to those of `vector`.
    fn append(&mut self, by: &Elements<'_, F, M>, factor: &Term<F::Elem, M>, vector: &[Term<F::Elem, M>]) {
        let ring = &by.basis.ring;
        for term in vector {
            let Term { row, monomial, coefficient } = ring.shift(&factor.monomial, term);
            let coefficient = ring.field.scale(&coefficient, &factor.coefficient);
            self.append_term(by, Term { row: factor.row + row, monomial, coefficient });
        }
    }

    /// Appends a term to the entries, as a sum of standard terms.
    #[inline]
    fn append_term(&mut self, by: &Elements<'_, F, M>, Term { row, monomial, coefficient }: Term<F::Elem, M>) {
        let field = &by.basis.ring.field;
        let normal_form = self.normal_forms.entry(monomial).or_insert_with_key(|monomial| {
            let form = by.ring.normal_form(&[Term { row: 0, monomial: monomial.clone(), coefficient: field.one() }]);
            form.into_iter().map(|term| (self.standard.number(term.monomial), term.coefficient)).collect()
        });
        for (standard, c) in normal_form.iter() {
            let slot = self.slots.number((row, *standard));
            if slot as usize == self.fates.len() {
                self.fates.push(fate(by, self.keep, row, &self.standard.items()[*standard as usize]));
            }
            if !matches!(self.fates[slot as usize], Fate::Dropped) {
                self.entries.push((slot, field.scale(&coefficient, c)));
            }
        }
    }
}

fn fate<F: Field, M: Monomial>(by: &Elements<'_, F, M>, keep: Keep, row: u32, monomial: &M) -> Fate {
    if row >= by.rank() {
        return if keep == Keep::Remainder { Fate::Dropped } else { Fate::Settled };
    }
    match by.basis.find(row, monomial) {
        Some((_, element)) => Fate::Reducible(*element),
        None if keep == Keep::Quotient => Fate::Dropped,
        None => Fate::Settled,
    }
}
