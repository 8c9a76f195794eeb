//! The multiplication table read backwards, which is how the variables act on the dual of the module.
//!
//! Modulo `x*y - z^2`, the standard term `z^2` occurs in `z * z`, in `x * y` and in `y * x`. The first is seen in the
//! term itself. The others are found by forming all the products of its weight that are not standard.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::multiplication::{MultiplicationTable, ReducedBasis};

/// A term has this `coefficient` in the normal form of `variable * quotient`.
#[derive(Clone, Copy)]
pub struct Contraction {
    pub variable: u32,
    pub quotient: u32,
    pub coefficient: u64,
}

/// What one thread has worked out, in the numbers of its [`MultiplicationTable`].
#[derive(Default)]
pub struct Contractions {
    /// For each term, where its contractions lie in `entries`.
    places: Vec<Option<Range<usize>>>,
    entries: Vec<Contraction>,
    /// The weights whose products have been formed, and what those gave to terms that have no place yet.
    formed: FxHashSet<i64>,
    waiting: FxHashMap<u32, Vec<Contraction>>,
}

impl Contractions {
    /// Works out the contractions of a term, and gives their places, for [`Self::entry`].
    #[inline]
    pub fn of(&mut self, rules: &ReducedBasis, terms: &mut MultiplicationTable, term: u32) -> Range<usize> {
        self.places.get(term as usize).cloned().flatten().unwrap_or_else(|| self.list(rules, terms, term))
    }

    #[inline]
    pub fn entry(&self, place: usize) -> Contraction {
        self.entries[place]
    }

    fn list(&mut self, rules: &ReducedBasis, terms: &mut MultiplicationTable, term: u32) -> Range<usize> {
        let (monomial, start) = (terms.monomial(term).clone(), self.entries.len());
        if !rules.is_monomial && self.formed.insert(rules.weight(&monomial)) {
            self.form_products(rules, terms, rules.weight(&monomial));
        }
        for x in (0..monomial.1.len()).filter(|x| monomial.1[*x] > 0) {
            self.entries.push(Contraction { variable: x as u32, quotient: terms.over(rules, term, x), coefficient: 1 });
        }
        self.entries.extend(self.waiting.remove(&term).into_iter().flatten());
        self.places.resize(self.places.len().max(term as usize + 1), None);
        self.places[term as usize].insert(start..self.entries.len()).clone()
    }

    fn form_products(&mut self, rules: &ReducedBasis, terms: &mut MultiplicationTable, weight: i64) {
        for (own, quotient) in terms.standard_through(rules, weight - 1) {
            for x in (0..rules.variables.len()).filter(|x| own + rules.variables[*x] == weight) {
                let (row, mut product) = terms.monomial(quotient).clone();
                product[x] += 1;
                if rules.matching.is_standard(row, &product) {
                    continue;
                }
                for place in terms.times(rules, quotient, x) {
                    let (term, coefficient) = terms.entry(place);
                    self.waiting.entry(term).or_default().push(Contraction {
                        variable: x as u32,
                        quotient,
                        coefficient,
                    });
                }
            }
        }
    }
}
