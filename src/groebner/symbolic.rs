//! The symbolic side of division: which terms occur, and what each is rewritten to.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::order::Key;
use super::rules::Rules;
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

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
    /// It is rewritten, once all larger terms have been.
    Reduced,
    /// It is rewritten to terms of the quotient alone, at any time after those.
    Solved,
    /// It is part of the remainder or of the quotient.
    Settled,
}

/// In the place of a rule, for a term that the relations of the ring rewrite.
const BY_THE_RING: u32 = u32::MAX;

/// As in F4, each term that occurs gets a slot, and each multiple of a rule becomes a row of slots.
/// Both are made when first needed and then serve all later divisions by the same rules.
///
/// With the rule `x^2 = y^2`, the term `x^3` gets a slot, and its row says: 1 times the slot of `x*y^2`.
pub struct SymbolicMatrix<F: Field, M> {
    pub keep: Keep,
    numbers: FxHashMap<ModuleMonomial<M>, Option<Slot>>,
    places: Vec<(ModuleMonomial<M>, Fate)>,
    /// For each slot, the rule that rewrites it and, once made, its row within `rows`.
    recipes: Vec<(u32, Option<Range<usize>>)>,
    rows: Vec<(Slot, F::Elem)>,
    /// The normal forms in the ring of the monomials that have occurred and are not standard.
    in_ring: FxHashMap<M, Vector<F, M>>,
}

impl<F: Field, M: Monomial> SymbolicMatrix<F, M> {
    pub fn new(keep: Keep) -> Self {
        let (numbers, in_ring) = Default::default();
        Self { keep, numbers, in_ring, places: Vec::new(), recipes: Vec::new(), rows: Vec::new() }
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
    pub fn of(&mut self, rules: &Rules<F, M>, place: ModuleMonomial<M>) -> Option<Slot> {
        if place.0 as usize >= rules.rank() && rules.vanishes_in_source(&place.1) {
            return None;
        }
        match self.numbers.get(&place) {
            Some(slot) => *slot,
            None => self.open(rules, place),
        }
    }

    fn open(&mut self, rules: &Rules<F, M>, place: ModuleMonomial<M>) -> Option<Slot> {
        work::spend(2 * STEPS_PER_LOOKUP * M::STEPS);
        let is_in_quotient = place.0 as usize >= rules.rank();
        let fate = if self.keep == Keep::Remainder && (is_in_quotient || rules.is_plainly_zero(place.0, &place.1)) {
            None
        } else if let Some(modulus) = rules.modulus.as_ref().filter(|_| !rules.is_standard_in_ring(&place.1)) {
            let term = [Term { row: 0, monomial: place.1.clone(), coefficient: rules.ring.field.one() }];
            let form = self.in_ring.entry(place.1.clone()).or_insert_with(|| modulus.normal_form(&term));
            (!form.is_empty()).then_some((if is_in_quotient { Fate::Solved } else { Fate::Reduced }, BY_THE_RING))
        } else if is_in_quotient {
            Some((Fate::Settled, 0))
        } else {
            let find = if self.keep == Keep::Remainder { Rules::find_young } else { Rules::find };
            match find(rules, place.0, &place.1) {
                Some((lead, rule)) if self.keep == Keep::Quotient && *lead == place.1 => Some((Fate::Solved, *rule)),
                Some((_, rule)) => Some((Fate::Reduced, *rule)),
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
    pub fn learn(&mut self, rules: &Rules<F, M>, rule: usize) {
        let lead = &rules.list[rule].lead;
        if let Some(slot) = self.of(rules, (lead.row, lead.monomial.clone())) {
            self.recipes[slot as usize] = (rule as u32, None);
            self.places[slot as usize].1 = Fate::Reduced;
        }
    }

    /// Whether a term would be rewritten.
    pub fn rewrites(&mut self, rules: &Rules<F, M>, term: &Term<F::Elem, M>) -> bool {
        self.of(rules, (term.row, term.monomial.clone()))
            .is_some_and(|slot| self.places[slot as usize].1 != Fate::Settled)
    }

    /// Works out what the term in `slot` is rewritten to, for [`Self::row`].
    #[inline]
    pub fn rewrite(&mut self, rules: &Rules<F, M>, slot: Slot) -> Range<usize> {
        self.recipes[slot as usize].1.clone().unwrap_or_else(|| self.make_row(rules, slot))
    }

    #[inline]
    pub fn row(&self, range: Range<usize>) -> &[(Slot, F::Elem)] {
        &self.rows[range]
    }

    fn make_row(&mut self, rules: &Rules<F, M>, slot: Slot) -> Range<usize> {
        let (ring, start, rule) = (&rules.ring, self.rows.len(), self.recipes[slot as usize].0);
        let ((own_row, monomial), fate) = self.places[slot as usize].clone();
        if rule == BY_THE_RING {
            for term in self.in_ring[&monomial].clone() {
                let slot = self.of(rules, (own_row, term.monomial));
                self.rows.extend(slot.map(|slot| (slot, term.coefficient)));
            }
            return self.recipes[slot as usize].1.insert(start..self.rows.len()).clone();
        }
        let rule = &rules.list[rule as usize];
        let multiplier = monomial.colon(&rule.lead.monomial, &ring.layout);
        let negate = ring.anticommute(&multiplier, &rule.lead.monomial);
        let tail = if fate == Fate::Solved { &[] } else { &rule.tail[..] };
        let cofactor = if self.keep == Keep::Remainder || rules.vanishes_in_source(&multiplier) {
            &[]
        } else {
            &rule.cofactor[..]
        };

        work::spend(STEPS_PER_LOOKUP / 2 * M::STEPS * (1 + tail.len() + cofactor.len()));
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
    pub fn push<F: Field>(&mut self, rules: &Rules<F, M>, slots: &SymbolicMatrix<F, M>, slot: Slot) {
        match &slots.places[slot as usize] {
            ((row, monomial), Fate::Reduced) => self.to_reduce.push(Reverse((rules.key(*row, monomial), slot))),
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
