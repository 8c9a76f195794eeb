//! The recognition of products of symmetric and hyperoctahedral groups.

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use super::chain::Chain;
use super::letters::{Alphabet, alphabets};
use super::partitions::Bipartition;
use crate::error::Result;
use crate::field::Field;
use crate::group::permutation::{Permutation, SignedPermutation, compose, cycles, descents, simple_reflection};
use crate::group::program::Word;
use crate::group::representation::Representation;
use crate::limits;

/// The full group of some alphabets, onto which the given elements are proved to map.
pub struct CoxeterProduct {
    pub(super) factors: Vec<Alphabet>,
    pub(super) chain: Chain,
}

/// One of Coxeter's generators.
pub(super) struct Reflection {
    /// Its factor, and its number there as in [`simple_reflection`].
    name: (usize, usize),
    permutation: Permutation,
    pub word: Word,
}

/// One permutation of each factor, as a single permutation of all their points.
fn joined<'a>(parts: impl IntoIterator<Item = &'a Permutation>) -> Permutation {
    parts.into_iter().fold(Vec::new(), |mut whole, part| {
        let offset = whole.len();
        whole.extend(part.iter().map(|point| offset + point));
        whole
    })
}

/// The indices of reflections whose product is the inverse of the element with these parts.
pub(super) fn inverse_word<'a>(
    reflections: &[Reflection],
    parts: impl IntoIterator<Item = &'a Permutation>,
) -> Vec<usize> {
    let names = parts.into_iter().enumerate().flat_map(|(f, part)| descents(part).into_iter().map(move |k| (f, k)));
    names.map(|name| reflections.partition_point(|reflection| reflection.name < name)).collect()
}

impl CoxeterProduct {
    /// Takes alphabets, the largest groups first, for as long as the elements generate their product.
    pub fn recognise(names: &[String], generators: &[SignedPermutation]) -> Option<Self> {
        let mut candidates = alphabets(names, generators);
        candidates.sort_by_cached_key(|alphabet| (Reverse(alphabet.full_order()), alphabet.is_signed));
        let mut found: Option<Self> = None;
        for candidate in candidates {
            let known = found.iter().flat_map(|named| &named.factors).cloned();
            let factors = known.chain([candidate]).sorted_by_key(|factor| factor.place).collect_vec();
            let permutation = |k: usize| joined(factors.iter().map(|factor| &factor.generators[k]));
            let permutations = (0..generators.len()).map(permutation).collect_vec();
            let order = factors.iter().map(Alphabet::full_order).product();
            let Some(chain) = Chain::reaching(&permutations, &order) else { continue };
            if found.insert(Self { factors, chain }).check_size().is_err() {
                break;
            }
        }
        found
    }

    pub fn order(&self) -> BigUint {
        self.factors.iter().map(Alphabet::full_order).product()
    }

    /// Refuses a group with too many classes. Any group that maps onto this one has as many.
    pub fn check_size(&self) -> Result<()> {
        let counts = self.factors.iter().map(|factor| Bipartition::count(factor.size(), factor.is_signed));
        limits::NAMED_CLASSES.watch(counts.fold(1, u128::saturating_mul).try_into().unwrap_or(usize::MAX))
    }

    /// Whether the matrices generate this very group and not a larger one: whether words for the
    /// Coxeter generators satisfy Coxeter's relations, and generate the given matrices.
    pub fn is_faithful<F: Field>(&mut self, representation: &Representation<F>) -> bool {
        let reflections = self.reflections();
        let words = reflections.iter().map(|reflection| reflection.word).collect_vec();
        let matrices = representation.evaluate(&self.chain.program, &words);

        let relation_holds = |i: usize, j: usize| {
            let rotation = compose(&reflections[i].permutation, &reflections[j].permutation);
            let order = cycles(&rotation).iter().fold(1, |order, cycle| order.lcm(&cycle.len()));
            representation.are_equal(&[&matrices[i], &matrices[j]].repeat(order), &[])
        };
        let is_generated = |(k, generator): (usize, _)| {
            let word = inverse_word(&reflections, self.factors.iter().map(|factor| &factor.generators[k]));
            representation.are_equal(&[generator], &word.iter().rev().map(|&i| &matrices[i]).collect_vec())
        };
        (0..words.len()).all(|i| (0..=i).all(|j| relation_holds(i, j)))
            && representation.generators.iter().enumerate().all(is_generated)
    }

    /// Coxeter's generators, in the order of their names.
    pub(super) fn reflections(&mut self) -> Vec<Reflection> {
        let identities = self.factors.iter().map(|factor| (0..factor.points.len()).collect_vec()).collect_vec();
        let mut reflections = Vec::new();
        for (f, factor) in self.factors.iter().enumerate() {
            for k in usize::from(!factor.is_signed)..factor.size() {
                let mut parts = identities.clone();
                parts[f] = simple_reflection(factor.size(), k);
                let permutation = joined(&parts);
                reflections.push(Reflection { name: (f, k), word: self.chain.word(&permutation), permutation });
            }
        }
        reflections
    }
}
