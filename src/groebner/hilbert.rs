//! Numerators of Hilbert series.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::{Field, PrimeField};
use crate::tuning::{MOST_REMEMBERED, STEPS_PER_LOOKUP, WIDEST_SPAN};
use crate::work;

/// The numerator of a Hilbert series over the product of `1 - t^weight` for all variables.
///
/// Two series agree through a degree just when their numerators do, and the first coefficient in
/// which they differ is the difference of dimensions. The dimensions themselves would overflow.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Series(BTreeMap<i64, i128>);

impl Series {
    pub fn of_free_module(weights: &[i64]) -> Self {
        let mut series = Self::default();
        for &weight in weights {
            series.add_term(weight, 1);
        }
        series
    }

    /// That of the ring modulo a regular sequence of these weights.
    pub fn of_complete_intersection(weights: &[i64]) -> Self {
        let mut series = Self::of_free_module(&[0]);
        weights.iter().for_each(|weight| series.add(&series.clone(), *weight, -1));
        series
    }

    /// The product of two numerators.
    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        self.0.iter().for_each(|(degree, coefficient)| product.add(other, *degree, *coefficient));
        product
    }

    /// The terms through a degree.
    pub fn truncated(mut self, through: i64) -> Self {
        self.0.split_off(&(through + 1));
        self
    }

    /// Adds `sign * t^shift * other`.
    pub fn add(&mut self, other: &Self, shift: i64, sign: i128) {
        work::spend(STEPS_PER_LOOKUP * other.0.len());
        for (degree, coefficient) in &other.0 {
            self.add_term(degree + shift, coefficient.wrapping_mul(sign));
        }
    }

    /// The codimension of the quotient of a free module with these weights by a submodule with this series: the order
    /// of its numerator at 1. That of the zero module is `usize::MAX`.
    pub fn codimension(&self, weights: &[i64]) -> usize {
        let (field, numerator) = (PrimeField::new((1 << 61) - 1), Self::of_free_module(weights).minus(self));
        let residue = |c: &i128| c.rem_euclid(field.characteristic().into()) as u64;
        let mut terms = numerator.0.iter().map(|(degree, c)| (field.integer(*degree), residue(c))).collect_vec();
        // A polynomial with so many terms vanishes at 1 to a lower order than that.
        let has_derivative = |_: &usize| {
            let value = terms.iter().fold(0, |sum, (_, c)| field.add(&sum, c));
            terms.iter_mut().for_each(|(degree, c)| *c = field.mul(c, degree));
            value != 0
        };
        (0..numerator.0.len()).find(has_derivative).unwrap_or(usize::MAX)
    }

    /// `self - other`.
    pub fn minus(mut self, other: &Self) -> Self {
        self.add(other, 0, -1);
        self
    }

    /// The least degree in which the series is not zero, if that is at most `bound`.
    pub fn lowest_through(&self, bound: i64) -> Option<i64> {
        self.0.keys().next().copied().filter(|degree| *degree <= bound)
    }

    /// The degrees and the coefficients, by increasing degree.
    pub fn terms(self) -> impl Iterator<Item = (i64, i128)> {
        self.0.into_iter()
    }

    /// About the dimension through a degree, for variables of these weights. It is 0 where the degrees span too much.
    pub fn dimension_through(&self, variables: &[i64], through: i64) -> f64 {
        let lowest =
            self.lowest_through(through).filter(|lowest| through - lowest <= WIDEST_SPAN).unwrap_or(through + 1);
        let mut sizes = (lowest..=through).map(|degree| self.0.get(&degree).copied().unwrap_or(0)).collect_vec();
        for &weight in variables {
            (weight as usize..sizes.len()).for_each(|k| sizes[k] = sizes[k].saturating_add(sizes[k - weight as usize]));
        }
        sizes.iter().map(|size| size.unsigned_abs() as f64).sum()
    }

    /// The greatest degree in which the series is not zero.
    pub fn highest(&self) -> Option<i64> {
        self.0.keys().next_back().copied()
    }

    // Wrapping loses nothing: only a first difference is ever read, and it counts terms in memory.
    fn add_term(&mut self, degree: i64, coefficient: i128) {
        match self.0.entry(degree) {
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(entry) if entry.get().wrapping_add(coefficient) == 0 => drop(entry.remove()),
            Entry::Occupied(mut entry) => *entry.get_mut() = entry.get().wrapping_add(coefficient),
        }
    }
}

/// Finds the series of quotients by monomial ideals, and remembers them, since few of those that occur are distinct.
pub struct Numerators<M: Monomial> {
    ring: Ring<(), M>,
    known: FxHashMap<(Vec<M>, i64), Series>,
}

impl<M: Monomial> Numerators<M> {
    pub fn new<F>(ring: &Ring<F, M>) -> Self {
        let ring = Ring { field: (), layout: ring.layout.clone(), weights: ring.weights.clone(), odd: Vec::new() };
        Self { ring, known: FxHashMap::default() }
    }

    /// The series of the quotient by the ideal that `generators` generate minimally, right through the degree `bound`.
    pub fn of_quotient(&mut self, mut generators: Vec<M>, bound: i64) -> Series {
        let layout = &self.ring.layout.clone();
        work::spend(8 * STEPS_PER_LOOKUP * (1 + generators.len()));
        generators.retain(|m| self.ring.weight(m) <= bound);
        let mut exponents =
            vec![SmallVec::<[u32; 4]>::new(); if generators.len() > 1 { self.ring.weights.len() } else { 0 }];
        if generators.len() > 1 {
            generators.iter().flat_map(|m| m.factors(layout)).for_each(|(x, exponent)| exponents[x].push(exponent));
        }
        let is_alone = |m: &M| m.factors(layout).all(|(x, _)| exponents.get(x).is_none_or(|e| e.len() == 1));
        let (alone, mut tangled): (Vec<M>, Vec<M>) = generators.into_iter().partition(is_alone);

        let mut series = Series::of_free_module(&[0]);
        if let Some(x) = exponents.iter().position_max_by_key(|e| e.len()).filter(|_| !tangled.is_empty()) {
            tangled.sort_unstable();
            // Every bound past the sum of the weights gives the whole numerator.
            let bound = bound.min(tangled.iter().map(|m| self.ring.weight(m)).sum());
            let key = (tangled, bound);
            series = self.known.get(&key).cloned().unwrap_or_else(|| {
                // 0 -> R/(I : p) -> R/I -> R/(I + p) -> 0. The lower median keeps p outside I.
                exponents[x].sort_unstable();
                let pivot = M::power(layout, x, exponents[x][(exponents[x].len() - 1) / 2]);
                let (shift, colon) = (self.ring.weight(&pivot), colon_ideal(&self.ring, &key.0, &pivot));
                let sum = key.0.iter().filter(|m| !pivot.divides(m, layout)).chain([&pivot]).cloned().collect();
                let mut series = self.of_quotient(sum, bound);
                series.add(&self.of_quotient(colon, bound - shift), shift, 1);
                if self.known.len() >= MOST_REMEMBERED {
                    self.known.clear();
                }
                self.known.entry(key).or_insert(series).clone()
            });
        }
        for m in alone {
            series.add(&series.clone(), self.ring.weight(&m), -1);
            series = series.truncated(bound);
        }
        series
    }
}

/// The minimal generators of `(generators) : monomial`.
pub fn colon_ideal<'a, F, M: Monomial + 'a>(
    ring: &Ring<F, M>,
    generators: impl IntoIterator<Item = &'a M>,
    monomial: &M,
) -> Vec<M> {
    // Most quotients are multiples of a variable that is in the ideal, which one test of `variables` shows.
    let (layout, mut quotients, mut variables) = (&ring.layout, Vec::new(), M::default());
    let mut tests = 0;
    for quotient in generators.into_iter().map(|m| m.colon(monomial, layout)) {
        tests += 1;
        if variables.is_coprime(&quotient, layout) {
            let is_variable = matches!(quotient.factors(layout).exactly_one(), Ok((_, 1)));
            if is_variable {
                variables = variables.times(&quotient, layout);
            }
            quotients.push((quotient, is_variable));
        }
    }
    let mut minimal = Vec::<M>::new();
    for (quotient, is_variable) in quotients {
        tests += minimal.len() / 2;
        if (is_variable || variables.is_coprime(&quotient, layout))
            && !minimal.iter().any(|m| m.divides(&quotient, layout))
        {
            minimal.retain(|m| !quotient.divides(m, layout));
            minimal.push(quotient);
        }
    }
    work::spend(M::STEPS * tests);
    minimal
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::monomial::Sparse;
    use crate::field::PrimeField;

    #[test]
    fn numerators_agree_with_inclusion_and_exclusion() {
        let ring = Ring { field: PrimeField::new(2), layout: (), weights: vec![1, 2, 1, 3], odd: Vec::new() };
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..200 {
            let monomials = (0..7).map(|_| Sparse::from_factors(&(), (0..4).map(|x| (x, rng.u32(..4))))).collect_vec();
            let mut expected = Series::default();
            for subset in monomials.iter().powerset() {
                let lcm = subset.iter().fold(Sparse::default(), |lcm, m| lcm.times(&m.colon(&lcm, &()), &()));
                expected.add_term(ring.weight(&lcm), if subset.len() % 2 == 0 { 1 } else { -1 });
            }
            let bound = rng.i64(0..25);
            let series = Numerators::new(&ring).of_quotient(colon_ideal(&ring, &monomials, &Sparse::default()), bound);
            assert_eq!(series.minus(&expected).lowest_through(bound), None);
        }
    }
}
