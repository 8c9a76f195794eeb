//! The recognition of products of named groups.

use std::cmp::Reverse;

use itertools::Itertools;

use super::chain::Chain;
use super::letters::{Alphabet, Variables};
use super::name::{FactorName, ProductName};
use crate::field::Field;
use crate::group::permutation::{Permutation, joined, power};
use crate::group::program::Word;
use crate::group::representation::Representation;
use crate::group::table::characters::Naming;
use crate::sort::Sort;

/// The product of the models of some alphabets, onto which the given elements are proved to map.
pub struct NamedProduct {
    pub(super) factors: Vec<Alphabet>,
    pub(super) chain: Chain,
    pub(super) naming: Naming,
}

impl ProductName {
    /// The nodes of all the factors, as permutations of all their points.
    pub(super) fn nodes(&self) -> Vec<Permutation> {
        let own = self.0.iter().map(|factor| factor.nodes()).collect_vec();
        let (identities, mut nodes) = (own.iter().map(|nodes| power(&nodes[0], 0)).collect_vec(), Vec::new());
        for (f, node) in own.iter().enumerate().flat_map(|(f, nodes)| nodes.iter().map(move |node| (f, node))) {
            nodes.push(joined(identities[..f].iter().chain([node]).chain(&identities[f + 1..])));
        }
        nodes
    }
}

impl NamedProduct {
    /// Takes alphabets, the largest groups first, for as long as the elements generate their product.
    pub fn recognise(variables: &Variables<'_>, is_classical: bool) -> Option<Self> {
        let candidates =
            variables.alphabets(is_classical).ordered_by(|own| (Reverse(own.name.order()), own.name.roots_of_unity()));
        let mut found: Option<Self> = None;
        for candidate in candidates {
            let known = found.iter().flat_map(|product| &product.factors).cloned();
            let factors = known.chain([candidate]).ordered_by(|factor| factor.position);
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
        let chain = Chain::reaching(&permutations, &factors.iter().map(|factor| factor.name.order()).product())?;
        Some(Self { factors, chain, naming: Naming::Settled })
    }

    pub fn name(&self) -> ProductName {
        ProductName(self.factors.iter().map(|factor| factor.name).collect())
    }

    /// The number of given elements.
    pub(super) fn given(&self) -> usize {
        self.factors[0].generators.len()
    }

    /// The same product with its factors in the order of `name`, if it has those.
    pub(super) fn reordered(mut self, name: &ProductName) -> Option<Self> {
        let mut take = |wanted: &FactorName| {
            let index = self.factors.iter().position(|factor| factor.name == *wanted)?;
            Some(self.factors.remove(index))
        };
        let factors = name.0.iter().map(&mut take).collect::<Option<_>>()?;
        self.factors.is_empty().then(|| Self::generated(factors))?
    }

    /// Whether the matrices generate no larger a group than this: whether they satisfy its relations.
    pub fn is_faithful<F: Field>(&mut self, representation: &Representation<F>) -> bool {
        if self.name().is_classical() {
            return self.has_coxeter_relations(representation);
        }
        let (words, relations) = self.chain.relations();
        let matrices = representation.evaluate(&self.chain.program, &words);
        let factors = |side: &[usize]| side.iter().map(|&k| &matrices[k]).collect_vec();
        relations.iter().all(|[left, right]| representation.are_equal(&factors(left), &factors(right)))
    }

    /// The nodes, as words in the given elements.
    pub(super) fn node_words(&mut self) -> Vec<Word> {
        self.name().nodes().iter().map(|node| self.chain.word(node).expect("the chain is complete")).collect()
    }
}
