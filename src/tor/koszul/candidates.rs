//! The highest weights that Tor may have.
//!
//! The generators of `F_(i+1)` map into `Tor_i ⊗ Sym(V)`, and a highest weight of `W ⊗ V` is one of `W` plus a weight of
//! `V`. So each highest weight of `Tor_(i+1)` is reached from one of `Tor_i` by adding weights of variables, without ever
//! leaving the dominant ones. For minors, a box is added to each of two partitions at a time.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::weighted::Weighted;
use crate::koszul::Koszul;
use crate::lie::{Weight, is_dominant, moved};
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// The degrees that have been reached, in the weights that are still to come.
pub struct Candidates<'a> {
    group: &'a Weighted,
    /// For each level that is wanted, the last weight with a critical cell.
    last: Vec<i64>,
    /// By weight and level.
    reached: BTreeMap<(i64, usize), FxHashSet<Weight>>,
}

impl<'a> Candidates<'a> {
    pub fn new(group: &'a Weighted, koszul: &Koszul, length: usize) -> Self {
        let mut candidates = Self { group, last: vec![i64::MIN; length + 1], reached: BTreeMap::new() };
        koszul
            .places()
            .filter(|(level, _)| *level <= length)
            .for_each(|(level, weight)| candidates.last[level] = weight);
        for (weight, degree) in group.generators.iter().filter(|(_, degree)| is_dominant(group.split(degree).1)) {
            candidates.reached.entry((*weight, 0)).or_default().insert(degree.clone());
        }
        candidates
    }

    /// The next weight, and each of its degrees with the levels at which it may be a highest weight. All of Tor in the
    /// lower weights must have been [admitted](Self::admit).
    pub fn take_next(&mut self) -> Option<(i64, BTreeMap<Weight, Vec<usize>>)> {
        let (&(weight, _), _) = self.reached.first_key_value()?;
        let mut levels = BTreeMap::<Weight, Vec<usize>>::new();
        while let Some(entry) = self.reached.first_entry().filter(|entry| entry.key().0 == weight) {
            let ((_, level), degrees) = entry.remove_entry();
            for degree in degrees {
                if level > 0 {
                    self.admit(level - 1, weight, &degree);
                }
                levels.entry(degree).or_default().push(level);
            }
        }
        Some((weight, levels))
    }

    /// Takes note that the free module of a level has, or may have, this highest weight.
    pub fn admit(&mut self, level: usize, weight: i64, degree: &[i64]) {
        let last = self.last.get(level + 1).copied().unwrap_or(i64::MIN);
        for (step, shift) in self.group.variables.iter().filter(|(step, _)| weight + step <= last) {
            work::spend(2 * STEPS_PER_LOOKUP);
            let next = moved(degree, 1, shift);
            if is_dominant(self.group.split(&next).1) {
                self.reached.entry((weight + step, level + 1)).or_default().insert(next);
            }
        }
    }
}
