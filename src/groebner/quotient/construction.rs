//! A Gröbner basis over a quotient ring while it grows, degree by degree.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::elements::{Elements, FreeModule};
use super::reducer::Reducer;
use super::ring::QuotientRing;
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::basis::BasisElement;
use crate::groebner::hilbert::{Series, colon_ideal};
use crate::groebner::reducer::Division;
use crate::groebner::symbolic::Keep;

/// An element, and a monomial that takes its lead term into the older lead terms or those of the ring's ideal.
pub(super) type Pair<M> = (u32, M);

pub(super) struct Construction<'a, F: Field, M: Monomial> {
    pub elements: Elements<'a, F, M>,
    /// The Hilbert series of the lead terms.
    pub series: Series,
    /// The pairs that have not been reduced, by degree.
    pub pairs: BTreeMap<i64, Vec<Pair<M>>>,
    /// The syzygies that have been met, by degree.
    pub syzygies: BTreeMap<i64, Vec<Vector<F, M>>>,
    /// Whether every pair so far has a variable as its multiplier.
    pub has_linear_quotients: bool,
    /// An upper bound on the series of the submodule, if one is known, less `series`.
    missing: Option<Series>,
    /// The series of the quotients by the colon ideals so far, of which few are distinct.
    colon_series: FxHashMap<Vec<M>, Series>,
    degree: i64,
    reducer: Reducer<F, M>,
    /// Finds remainders alone, which is several times faster.
    probe: Reducer<F, M>,
}

impl<'a, F: Field, M: Monomial> Construction<'a, F, M> {
    pub fn new(ring: &Arc<QuotientRing<'a, F, M>>, target: FreeModule<M>, upper_bound: Option<Series>) -> Self {
        Self {
            elements: Elements::new(ring, target),
            series: Series::default(),
            pairs: BTreeMap::new(),
            syzygies: BTreeMap::new(),
            has_linear_quotients: true,
            missing: upper_bound,
            colon_series: FxHashMap::default(),
            degree: i64::MIN,
            reducer: Reducer::new(Keep::Both),
            probe: Reducer::new(Keep::Remainder),
        }
    }

    /// Moves on to the next degree that has pairs or is one of `degrees`, unless it is beyond `through`.
    pub fn advance(&mut self, degrees: &[i64], through: i64) -> Option<i64> {
        let with_pairs = self.pairs.range(self.degree + 1..).next().map(|(degree, _)| degree);
        let next = degrees.iter().filter(|degree| **degree > self.degree).chain(with_pairs).min();
        self.degree = *next.filter(|degree| **degree <= through)?;
        (self.reducer, self.probe) = (Reducer::new(Keep::Both), Reducer::new(Keep::Remainder));
        Some(self.degree)
    }

    /// Whether the lead terms are known to fill the submodule in this degree.
    pub fn is_full(&self) -> bool {
        self.missing.as_ref().is_some_and(|missing| missing.lowest_through(self.degree).is_none())
    }

    /// Reduces the pairs of this degree until it is full. With an upper bound, those that reduce to zero stay in
    /// `pairs`, since their syzygies may never be wanted.
    pub fn reduce_pairs(&mut self) {
        let mut pairs = self.pairs.remove(&self.degree).unwrap_or_default();
        pairs.retain(|(element, multiplier)| {
            let stays = self.is_full()
                || self.missing.is_some()
                    && self.probe.divide_pair(&self.elements, *element, multiplier).remainder.is_empty();
            if !stays {
                let division = self.reducer.divide_pair(&self.elements, *element, multiplier);
                self.record(division);
            }
            stays
        });
        if !pairs.is_empty() {
            self.pairs.insert(self.degree, pairs);
        }
    }

    /// Takes in a vector of this degree as column `v` of the map `d`.
    pub fn add_column(&mut self, v: usize, column: &[Term<F::Elem, M>]) {
        let (by, field) = (&self.elements, &self.elements.basis.ring.field);
        self.reducer.add(by, &Term::constant(0, field.one()), column);
        self.reducer.add(by, &Term::constant(by.rank() as usize, field.integer(-1)), &[Term::constant(v, field.one())]);
        let division = self.reducer.divide(by);
        self.record(division);
    }

    /// If a vector of this degree is outside the span so far, makes its remainder an element and column `v` of `d`.
    pub fn add_if_new(&mut self, v: usize, vector: &[Term<F::Elem, M>]) -> bool {
        let one = self.elements.basis.ring.field.one();
        self.probe.add(&self.elements, &Term::constant(0, one.clone()), vector);
        let remainder = self.probe.divide(&self.elements).remainder;
        let Some((element, _)) = self.rule(remainder) else { return false };
        self.insert(BasisElement { cofactor: vec![Term::constant(v, one)], ..element });
        true
    }

    /// Makes an element or a syzygy of the equation `remainder + d * quotient = 0`.
    fn record(&mut self, Division { remainder, quotient }: Division<F, M>) {
        match self.rule(remainder) {
            Some((element, factor)) => {
                self.insert(BasisElement { cofactor: self.elements.basis.ring.scale(&quotient, &factor), ..element });
            }
            None if quotient.is_empty() => {}
            None => self.syzygies.entry(self.degree).or_default().push(quotient),
        }
    }

    /// A vector that is not zero as `lead = tail`, with no cofactor yet, and the factor that takes it to `tail - lead`.
    fn rule(&self, mut vector: Vector<F, M>) -> Option<(BasisElement<F, M>, F::Elem)> {
        let ring = &self.elements.basis.ring;
        let place = vector.iter().map(|term| self.elements.key(term.row, &term.monomial)).position_min()?;
        let mut lead = vector.remove(place);
        let factor = ring.field.neg(&ring.field.inv(&std::mem::replace(&mut lead.coefficient, ring.field.one())));
        Some((BasisElement { lead, tail: ring.scale(&vector, &factor), cofactor: Vec::new() }, factor))
    }

    /// The colon ideal of the new lead term gives both its pairs, as in Schreyer's theorem, and the terms that it adds.
    fn insert(&mut self, element: BasisElement<F, M>) {
        let Elements { ring, basis, .. } = &mut self.elements;
        let older = basis.leads[element.lead.row as usize].iter().map(|(monomial, _)| monomial);
        let mut colon = colon_ideal(ring.cover, older.chain(&ring.leads), &element.lead.monomial);
        colon.sort_unstable();
        // Over the quotient ring a multiplier that is itself a lead term of the ideal gives nothing new.
        for multiplier in colon.iter().filter(|multiplier| ring.is_standard(multiplier)) {
            self.has_linear_quotients &= multiplier.factors(&ring.cover.layout).map(|(_, e)| e).sum::<u32>() == 1;
            let pair = (basis.list.len() as u32, multiplier.clone());
            self.pairs.entry(self.degree + ring.cover.weight(multiplier)).or_default().push(pair);
        }
        let new_terms = self.colon_series.entry(colon);
        let new_terms =
            new_terms.or_insert_with_key(|colon| Series::of_quotient(ring.cover, colon.clone(), ring.through));
        self.series.add(new_terms, self.degree, 1);
        if let Some(missing) = &mut self.missing {
            missing.add(new_terms, self.degree, -1);
        }
        basis.push(element);
        self.reducer.learn(&self.elements);
        self.probe.learn(&self.elements);
    }
}
