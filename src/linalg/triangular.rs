//! Triangular systems that are too large to write down, of which only the part that is reached is formed.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// The values of unknowns that are each a combination of others, with no circle among them.
///
/// An unknown is known by a key `K`, has a value `V`, and has coefficients `C` in its equation. With the
/// equations `a = 2b + c`, `b = 3c` and `c = 0`, asking for `a` evaluates `c`, `b` and `a`, once each.
pub struct Triangular<K, V, C> {
    values: FxHashMap<K, V>,
    /// The unknowns that are being evaluated, each with where its terms begin in `waiting` and in `known`.
    path: Vec<(K, usize, usize)>,
    /// The terms of their equations that have no value yet, and those that have one.
    waiting: Vec<(K, C)>,
    known: Vec<(V, C)>,
}

impl<K, V, C> Default for Triangular<K, V, C> {
    fn default() -> Self {
        Self { values: FxHashMap::default(), path: Vec::new(), waiting: Vec::new(), known: Vec::new() }
    }
}

impl<K: Clone + Eq + Hash, V: Clone, C> Triangular<K, V, C> {
    /// The value of an unknown. `equation` appends the terms that an unknown is the sum of, and `evaluate`
    /// makes its value from theirs. Each must be the same on every call.
    #[inline]
    pub fn value(
        &mut self,
        key: K,
        mut equation: impl FnMut(&K, &mut Vec<(K, C)>),
        mut evaluate: impl FnMut(&K, &[(V, C)]) -> V,
    ) -> V {
        if let Some(value) = self.values.get(&key) {
            return value.clone();
        }
        let mut unopened = Some(key);
        loop {
            if let Some(key) = unopened.take() {
                self.path.push((key.clone(), self.waiting.len(), self.known.len()));
                let before = self.waiting.len();
                equation(&key, &mut self.waiting);
                work::spend(STEPS_PER_LOOKUP * (2 + self.waiting.len() - before));
            }
            let &(_, waiting, known) = self.path.last().expect("an unknown is open");
            let value = if let Some((key, _)) = self.waiting[waiting..].last() {
                let Some(value) = self.values.get(key) else {
                    unopened = Some(key.clone());
                    continue;
                };
                value.clone()
            } else {
                let (key, ..) = self.path.pop().expect("an unknown is open");
                let value = evaluate(&key, &self.known[known..]);
                self.known.truncate(known);
                self.values.insert(key, value.clone());
                value
            };
            // This is the value of the last term that was waiting, or else of the unknown that was asked for.
            let Some((_, coefficient)) = self.waiting.pop() else { return value };
            self.known.push((value, coefficient));
        }
    }
}

/// The part of a triangular system that has been reached, with its unknowns numbered so that each
/// equation has only lower numbers on its right side.
pub struct Equations<K, C> {
    numbers: Triangular<K, u32, C>,
    /// Each unknown, and where its equation ends in `terms`.
    unknowns: Vec<(K, usize)>,
    terms: Vec<(u32, C)>,
}

impl<K, C> Default for Equations<K, C> {
    fn default() -> Self {
        Self { numbers: Triangular::default(), unknowns: Vec::new(), terms: Vec::new() }
    }
}

impl<K: Clone + Eq + Hash, C: Clone> Equations<K, C> {
    /// The number of an unknown. `equation` is as in [`Triangular::value`].
    #[inline]
    pub fn number(&mut self, key: K, equation: impl FnMut(&K, &mut Vec<(K, C)>)) -> u32 {
        self.numbers.value(key, equation, |key, terms| {
            self.terms.extend_from_slice(terms);
            self.unknowns.push((key.clone(), self.terms.len()));
            self.unknowns.len() as u32 - 1
        })
    }

    pub fn count(&self) -> u32 {
        self.unknowns.len() as u32
    }

    /// The unknown of this number, and the right side of its equation.
    #[inline]
    pub fn get(&self, number: u32) -> (&K, &[(u32, C)]) {
        let start = (number as usize).checked_sub(1).map_or(0, |before| self.unknowns[before].1);
        let (key, end) = &self.unknowns[number as usize];
        (key, &self.terms[start..*end])
    }
}
