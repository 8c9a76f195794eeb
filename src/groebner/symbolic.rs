//! The symbolic side of division: which terms occur, and what each is rewritten to.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::order::Key;
use crate::algebra::matrix::Term;
use crate::algebra::monomial::Monomial;
use crate::field::Field;

/// The parts of a division that are computed; the others are left empty.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Both,
    Remainder,
    /// For dividends known to lie in the image, and rules that are final and fully reduced. The
    /// terms that no rule rewrites then cancel in the end, so they are never stored.
    Quotient,
}

/// The number of a term.
pub type Slot = u32;

/// A term of the target of `d` or, with its row offset by the rank of the target, of the source.
pub type ModuleMonomial<M> = (u32, M);

/// What becomes of a term.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    /// It is rewritten, once all larger terms have been. `is_late` is its part of the [`Key`].
    Reduced { is_late: bool },
    /// It is rewritten to terms of the quotient alone, at any time after those.
    Solved,
    /// It is part of the remainder or of the quotient.
    Settled,
}

/// As in F4, each term that occurs gets a slot, and each multiple of a rule becomes a row of slots.
/// Both are made when first needed and then serve all later divisions by the same rules.
///
/// With the rule `x^2 = y^2`, the term `x^3` gets a slot, and its row says: 1 times the slot of `x*y^2`.
pub struct SymbolicMatrix<F: Field, M> {
    keep: Keep,
    numbers: FxHashMap<ModuleMonomial<M>, Option<Slot>>,
    places: Vec<(ModuleMonomial<M>, Fate)>,
    /// For each slot, the rule that rewrites it and, once made, its row within `rows`.
    recipes: Vec<(u32, Option<Range<usize>>)>,
    rows: Vec<(Slot, F::Elem)>,
}

impl<F: Field, M: Monomial> SymbolicMatrix<F, M> {
    pub fn new(keep: Keep) -> Self {
        Self { keep, numbers: FxHashMap::default(), places: Vec::new(), recipes: Vec::new(), rows: Vec::new() }
    }

    /// The number of slots.
    pub fn count(&self) -> usize {
        self.places.len()
    }

    pub fn place(&self, slot: Slot) -> &ModuleMonomial<M> {
        &self.places[slot as usize].0
    }

    /// The slot of a term, unless it can be ignored.
    #[inline]
    pub fn of(&mut self, rules: &Basis<F, M>, place: ModuleMonomial<M>) -> Option<Slot> {
        if place.0 as usize >= rules.rank() && rules.vanishes_in_source(&place.1) {
            return None;
        }
        match self.numbers.get(&place) {
            Some(slot) => *slot,
            None => self.open(rules, place),
        }
    }

    fn open(&mut self, rules: &Basis<F, M>, place: ModuleMonomial<M>) -> Option<Slot> {
        let fate = if place.0 as usize >= rules.rank() {
            (self.keep != Keep::Remainder).then_some((Fate::Settled, 0))
        } else {
            let find = if self.keep == Keep::Remainder { Basis::find_young } else { Basis::find };
            match find(rules, place.0, &place.1) {
                Some((lead, rule)) if self.keep == Keep::Quotient && *lead == place.1 => Some((Fate::Solved, *rule)),
                Some((_, rule)) => Some((Fate::Reduced { is_late: rules.order.is_late(place.0) }, *rule)),
                None => (self.keep != Keep::Quotient).then_some((Fate::Settled, 0)),
            }
        };
        let slot = fate.map(|(fate, rule)| {
            self.recipes.push((rule, None));
            self.places.push((place.clone(), fate));
            self.recipes.len() as Slot - 1
        });
        self.numbers.insert(place, slot);
        slot
    }

    /// Takes note of a rule that is new or has changed, in the only degree that has been reduced.
    pub fn learn(&mut self, rules: &Basis<F, M>, rule: usize) {
        let lead = &rules.list[rule].lead;
        if let Some(slot) = self.of(rules, (lead.row, lead.monomial.clone())) {
            self.recipes[slot as usize] = (rule as u32, None);
            self.places[slot as usize].1 = Fate::Reduced { is_late: rules.order.is_late(lead.row) };
        }
    }

    /// Whether a term that has occurred would be rewritten.
    pub fn rewrites(&self, term: &Term<F::Elem, M>) -> bool {
        let slot = self.numbers.get(&(term.row, term.monomial.clone())).copied().flatten();
        slot.is_some_and(|slot| self.places[slot as usize].1 != Fate::Settled)
    }

    /// Works out what the term in `slot` is rewritten to, for [`Self::row`].
    #[inline]
    pub fn rewrite(&mut self, rules: &Basis<F, M>, slot: Slot) -> Range<usize> {
        self.recipes[slot as usize].1.clone().unwrap_or_else(|| self.make_row(rules, slot))
    }

    #[inline]
    pub fn row(&self, range: Range<usize>) -> &[(Slot, F::Elem)] {
        &self.rows[range]
    }

    fn make_row(&mut self, rules: &Basis<F, M>, slot: Slot) -> Range<usize> {
        let (ring, rule) = (&rules.ring, &rules.list[self.recipes[slot as usize].0 as usize]);
        let ((_, monomial), fate) = &self.places[slot as usize];
        let multiplier = monomial.colon(&rule.lead.monomial, &ring.layout);
        let negate = ring.anticommute(&multiplier, &rule.lead.monomial);
        let tail = if *fate == Fate::Solved { &[] } else { &rule.tail[..] };
        let cofactor = if self.keep == Keep::Remainder || rules.vanishes_in_source(&multiplier) {
            &[]
        } else {
            &rule.cofactor[..]
        };

        let start = self.rows.len();
        for (offset, terms) in [(0, tail), (rules.rank() as u32, cofactor)] {
            for term in terms {
                let Term { row, monomial, coefficient } = ring.shift(&multiplier, term);
                if let Some(slot) = self.of(rules, (offset + row, monomial)) {
                    self.rows.push((slot, if negate { ring.field.neg(&coefficient) } else { coefficient }));
                }
            }
        }
        self.recipes[slot as usize].1.insert(start..self.rows.len()).clone()
    }
}

/// The slots that are in use in one division, in the order in which they are dealt with.
#[derive(Default)]
pub struct Agenda<M: Ord> {
    to_reduce: BinaryHeap<Reverse<(Key<M>, Slot)>>,
    to_solve: Vec<Slot>,
    pub settled: Vec<Slot>,
}

impl<M: Monomial> Agenda<M> {
    /// Adds a slot that is not on the agenda.
    #[inline]
    pub fn push<F: Field>(&mut self, slots: &SymbolicMatrix<F, M>, slot: Slot) {
        match &slots.places[slot as usize] {
            ((row, monomial), Fate::Reduced { is_late }) => {
                self.to_reduce.push(Reverse((Key::new(*is_late, *row, monomial), slot)))
            }
            (_, Fate::Solved) => self.to_solve.push(slot),
            (_, Fate::Settled) => self.settled.push(slot),
        }
    }

    /// A slot to rewrite, to which nothing more will be added.
    #[inline]
    pub fn pop(&mut self) -> Option<Slot> {
        self.to_reduce.pop().map(|entry| entry.0.1).or_else(|| self.to_solve.pop())
    }
}
