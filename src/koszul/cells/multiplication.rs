//! The standard terms of a module, numbered as they are met, and their products with the variables.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::algebra::monomial::Exponents;
use crate::field::{Field, PrimeField};
use crate::groebner::ModuleMonomial;
use crate::koszul::leads::matching::{Matching, Wedge};
use crate::linalg::{Accumulator, ScalarVector};
use crate::tuning::STEPS_PER_LOOKUP;
use crate::{IndexSet, work};

/// A vector of the module, by the numbers of its standard terms.
pub type NormalForm = ScalarVector<PrimeField>;

/// A reduced Gröbner basis: what each lead term is rewritten to.
pub struct ReducedBasis {
    pub field: PrimeField,
    pub matching: Matching,
    pub tails: FxHashMap<ModuleMonomial<Exponents>, Vec<(ModuleMonomial<Exponents>, u64)>>,
    /// Whether all those are zero.
    pub is_monomial: bool,
    /// The weights of the variables and of the generators.
    pub variables: Vec<i64>,
    pub generators: Vec<i64>,
}

impl ReducedBasis {
    pub fn weight(&self, (row, exponents): &ModuleMonomial<Exponents>) -> i64 {
        let powers = exponents.iter().zip(&self.variables).map(|(e, weight)| i64::from(*e) * weight);
        self.generators[*row as usize] + powers.sum::<i64>()
    }
}

/// What one thread has worked out of the multiplication table.
pub struct MultiplicationTable {
    /// The variables that are set to zero.
    vanishing: Wedge,
    terms: IndexSet<ModuleMonomial<Exponents>>,
    /// For each term, the variables that occur in it.
    supports: Vec<Wedge>,
    /// For each term and variable, where their product lies in `entries`.
    products: Vec<Option<(u32, u32)>>,
    entries: Vec<(u32, u64)>,
    /// For each term and variable that divides it, their quotient.
    quotients: Vec<Option<u32>>,
    sum: Accumulator<PrimeField>,
}

impl MultiplicationTable {
    /// The table of the module modulo some variables, which must be in no lead term.
    pub fn modulo(vanishing: Wedge) -> Self {
        Self {
            vanishing,
            terms: IndexSet::default(),
            supports: Vec::new(),
            products: Vec::new(),
            entries: Vec::new(),
            quotients: Vec::new(),
            sum: Accumulator::default(),
        }
    }

    /// The number of a standard term.
    pub fn number(&mut self, term: ModuleMonomial<Exponents>) -> u32 {
        let (number, is_new) = self.terms.insert_full(term);
        if is_new {
            let exponents = &self.terms[number].1;
            work::spend(STEPS_PER_LOOKUP * (4 + exponents.len()));
            self.supports.push(exponents.iter().rfold(0, |support, e| support << 1 | Wedge::from(*e > 0)));
            self.products.resize(self.supports.len() * exponents.len(), None);
            self.quotients.resize(self.products.len(), None);
        }
        number as u32
    }

    #[inline]
    pub fn support(&self, term: u32) -> Wedge {
        self.supports[term as usize]
    }

    #[inline]
    pub fn monomial(&self, term: u32) -> &ModuleMonomial<Exponents> {
        &self.terms[term as usize]
    }

    /// The standard terms through a weight, with their weights, lightest first.
    pub fn standard_through(&mut self, rules: &ReducedBasis, through: i64) -> Vec<(i64, u32)> {
        let unit = |(row, weight): (u32, &i64)| (*weight, (row, Exponents::from_elem(0, rules.variables.len())), 0);
        // A term is reached once, by multiplying with its variables in order.
        let (mut pending, mut terms) = ((0..).zip(&rules.generators).map(unit).collect::<Vec<_>>(), Vec::new());
        while let Some((weight, term, first)) = pending.pop() {
            work::spend(3 * STEPS_PER_LOOKUP);
            if weight <= through && rules.matching.is_standard(term.0, &term.1) {
                for x in (first..rules.variables.len()).filter(|x| self.vanishing >> x & 1 == 0) {
                    let mut multiple = term.clone();
                    multiple.1[x] += 1;
                    pending.push((weight + rules.variables[x], multiple, x));
                }
                terms.push((weight, self.number(term)));
            }
        }
        terms.sort_unstable();
        terms
    }

    /// The quotient of a term by a variable that divides it.
    #[inline]
    pub fn over(&mut self, rules: &ReducedBasis, term: u32, x: usize) -> u32 {
        let place = term as usize * rules.matching.variables() + x;
        self.quotients[place].unwrap_or_else(|| {
            let mut quotient = self.monomial(term).clone();
            quotient.1[x] -= 1;
            let quotient = self.number(quotient);
            *self.quotients[place].insert(quotient)
        })
    }

    /// The product `x * term`, if that is standard and has no variable before `x`.
    pub fn led_by(&mut self, rules: &ReducedBasis, term: u32, x: usize) -> Option<u32> {
        work::spend(STEPS_PER_LOOKUP);
        let mut product = (self.support(term).trailing_zeros() as usize >= x).then(|| self.monomial(term).clone())?;
        product.1[x] += 1;
        let standard = rules.matching.is_standard(product.0, &product.1).then(|| self.times(rules, term, x))?;
        Some(self.entry(standard.start).0)
    }

    /// Works out the normal form of `x * term`, and gives the places of its terms, for [`Self::entry`].
    #[inline]
    pub fn times(&mut self, rules: &ReducedBasis, term: u32, x: usize) -> Range<usize> {
        let place = term as usize * rules.matching.variables() + x;
        let (start, length) = self.products[place].unwrap_or_else(|| {
            let product = self.new_product(rules, term, x);
            let start = u32::try_from(self.entries.len()).expect("the table was estimated to fit in memory");
            self.entries.extend_from_slice(&product);
            *self.products[place].insert((start, product.len() as u32))
        });
        start as usize..start as usize + length as usize
    }

    #[inline]
    pub fn entry(&self, place: usize) -> (u32, u64) {
        self.entries[place]
    }

    fn new_product(&mut self, rules: &ReducedBasis, term: u32, x: usize) -> NormalForm {
        work::spend(6 * STEPS_PER_LOOKUP);
        let (row, mut exponents) = self.monomial(term).clone();
        exponents[x] += 1;
        if self.vanishing >> x & 1 == 1 {
            return Vec::new();
        }
        if rules.matching.is_standard(row, &exponents) {
            return vec![(self.number((row, exponents)), 1)];
        }
        // Unless the product is a lead term, it is `y` times a smaller product that is not standard either.
        let is_spare = |y: &usize| {
            let mut smaller = exponents.clone();
            smaller[*y] -= 1;
            !rules.matching.is_standard(row, &smaller)
        };
        let Some(y) = (0..exponents.len()).rev().filter(|y| exponents[*y] > 0).find(is_spare) else {
            return self.tail(rules, &(row, exponents));
        };
        let smaller = self.over(rules, term, y);
        let smaller = self.times(rules, smaller, x);
        let smaller = self.entries[smaller].to_vec();
        self.multiply(rules, &[(y as u32, 1)], &smaller)
    }

    /// The normal form of a lead term.
    fn tail(&mut self, rules: &ReducedBasis, lead: &ModuleMonomial<Exponents>) -> NormalForm {
        let vanishing = self.vanishing;
        let survives = |((_, exponents), _): &&(ModuleMonomial<Exponents>, u64)| {
            exponents.iter().enumerate().all(|(x, e)| *e == 0 || vanishing >> x & 1 == 0)
        };
        let mut tail: NormalForm =
            rules.tails[lead].iter().filter(survives).map(|(term, c)| (self.number(term.clone()), *c)).collect();
        tail.sort_unstable();
        tail
    }

    /// The normal form of a combination of the generators.
    pub fn of_generators(&mut self, rules: &ReducedBasis, combination: impl Iterator<Item = (u32, u64)>) -> NormalForm {
        let form = |(row, c): (u32, u64)| {
            let unit = (row, Exponents::from_elem(0, rules.matching.variables()));
            (
                c,
                if rules.matching.is_standard(row, &unit.1) {
                    vec![(self.number(unit), 1)]
                } else {
                    self.tail(rules, &unit)
                },
            )
        };
        let forms: Vec<_> = combination.map(form).collect();
        forms.iter().for_each(|(c, form)| self.sum.add_vector(&rules.field, c, form));
        self.sum.drain(&rules.field).collect()
    }

    /// The normal form of a linear form times a normal form.
    pub fn multiply(&mut self, rules: &ReducedBasis, linear: &[(u32, u64)], form: &[(u32, u64)]) -> NormalForm {
        // Working out a product uses the accumulator, so all are worked out before any is added.
        let pairs = || linear.iter().flat_map(|factor| form.iter().map(move |term| (factor, term)));
        pairs().for_each(|((x, _), (term, _))| _ = self.times(rules, *term, *x as usize));
        for ((x, a), (term, b)) in pairs() {
            let product = self.times(rules, *term, *x as usize);
            work::spend(2);
            self.sum.add_vector(&rules.field, &rules.field.scale(b, a), &self.entries[product]);
        }
        self.sum.drain(&rules.field).collect()
    }
}
