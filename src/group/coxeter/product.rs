//! The recognition of products of symmetric and hyperoctahedral groups.

use std::cmp::Reverse;

use itertools::Itertools;

use super::chain::Chain;
use super::letters::{Alphabet, alphabets};
use super::name::{FactorName, ProductName};
use crate::field::Field;
use crate::group::permutation::{Permutation, SignedPermutation, compose, descents, order, simple_reflection};
use crate::group::program::Word;
use crate::group::representation::Representation;
use crate::group::table::characters::Naming;

/// The full group of some alphabets, onto which the given elements are proved to map.
pub struct CoxeterProduct {
    pub(super) factors: Vec<Alphabet>,
    pub(super) chain: Chain,
    pub(super) naming: Naming,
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
        candidates.sort_by_cached_key(|alphabet| (Reverse(alphabet.name().order()), alphabet.is_signed));
        let mut found: Option<Self> = None;
        for candidate in candidates {
            let known = found.iter().flat_map(|product| &product.factors).cloned();
            let factors = known.chain([candidate]).sorted_by_key(|factor| factor.position).collect();
            let Some(larger) = Self::generated(factors) else { continue };
            if found.insert(larger).name().check_size().is_err() {
                break;
            }
        }
        found
    }

    /// The product of the alphabets' groups, if the elements generate all of it.
    pub(super) fn generated(factors: Vec<Alphabet>) -> Option<Self> {
        let permutation = |k: usize| joined(factors.iter().map(|factor| &factor.generators[k]));
        let permutations = (0..factors[0].generators.len()).map(permutation).collect_vec();
        let chain = Chain::reaching(&permutations, &factors.iter().map(|factor| factor.name().order()).product())?;
        Some(Self { factors, chain, naming: Naming::Settled })
    }

    pub fn name(&self) -> ProductName {
        ProductName(self.factors.iter().map(Alphabet::name).collect())
    }

    /// The same product with its factors in the order of `name`, if it has those.
    pub(super) fn reordered(mut self, name: &ProductName) -> Option<Self> {
        let mut take = |wanted: &FactorName| {
            let index = self.factors.iter().position(|factor| factor.name() == *wanted)?;
            Some(self.factors.remove(index))
        };
        let factors = name.0.iter().map(&mut take).collect::<Option<_>>()?;
        self.factors.is_empty().then(|| Self::generated(factors))?
    }

    /// Whether each given element exchanges two letters or changes one sign.
    pub(super) fn is_given_by_reflections(&self) -> bool {
        let moved = |k: usize| {
            let whole = joined(self.factors.iter().map(|factor| &factor.generators[k]));
            let letters = (0..whole.len()).step_by(2).filter(|&point| whole[point] != point).collect_vec();
            letters.len() == 1 || letters.len() == 2 && whole[letters[0]] / 2 == letters[1] / 2 && order(&whole) == 2
        };
        (0..self.factors[0].generators.len()).all(moved)
    }

    /// Whether the matrices generate this very group and not a larger one: whether words for the
    /// Coxeter generators satisfy Coxeter's relations, and generate the given matrices.
    pub fn is_faithful<F: Field>(&mut self, representation: &Representation<F>) -> bool {
        let reflections = self.reflections();
        let words = reflections.iter().map(|reflection| reflection.word).collect_vec();
        let matrices = representation.evaluate(&self.chain.program, &words);

        let relation_holds = |i: usize, j: usize| {
            let order = order(&compose(&reflections[i].permutation, &reflections[j].permutation));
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
