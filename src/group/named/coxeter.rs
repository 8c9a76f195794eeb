//! Products of `S_n` and `B_n` as Coxeter groups. Their relations are few, and their classes have short words.

use itertools::Itertools;

use super::name::FactorName;
use super::product::NamedProduct;
use crate::field::Field;
use crate::group::permutation::{Permutation, compose, order};
use crate::group::program::Word;
use crate::group::representation::Representation;

/// The indices of nodes `s, t, ...` with `element * s * t * ... = 1`.
fn descents(name: FactorName, element: &[usize]) -> Vec<usize> {
    let m = name.roots_of_unity();
    let signed = |point: &usize| (point / m + 1) as i64 * if point % m == 1 { -1 } else { 1 };
    let mut window = [0].into_iter().chain(element.iter().step_by(m).map(signed)).collect_vec();
    let mut word = Vec::new();
    while let Some(k) = window.windows(2).position(|pair| pair[0] > pair[1]) {
        match k {
            0 => window[1] = -window[1],
            _ => window.swap(k, k + 1),
        }
        // In `B_n` the first node changes a sign.
        word.push(k + m - 2);
    }
    word
}

impl NamedProduct {
    /// The indices among all nodes of some whose product is the inverse of the element with these parts.
    fn inverse_word(&self, parts: &[&Permutation]) -> Vec<usize> {
        let (mut word, mut earlier) = (Vec::new(), 0);
        for (factor, part) in self.factors.iter().zip(parts) {
            word.extend(descents(factor.name, part).iter().map(|k| earlier + k));
            let m = factor.name.roots_of_unity();
            earlier += part.len() / m + m - 2;
        }
        word
    }

    /// Whether each given element exchanges two letters or changes one sign.
    pub(super) fn is_given_by_reflections(&self) -> bool {
        (0..self.given()).all(|k| {
            let moved = self.factors.iter().map(|factor| {
                let (element, m) = (&factor.generators[k], factor.name.roots_of_unity());
                let letters = (0..element.len()).step_by(m).filter(|&point| element[point] != point).collect_vec();
                (letters.len(), matches!(letters[..], [a, b] if element[a] / m == b / m) && order(element) == 2)
            });
            matches!(moved.filter(|(letters, _)| *letters > 0).exactly_one(), Ok((1, _) | (_, true)))
        })
    }

    /// Whether words for the nodes satisfy Coxeter's relations, and generate the given matrices.
    pub(super) fn has_coxeter_relations<F: Field>(&mut self, representation: &Representation<F>) -> bool {
        let (nodes, words) = (self.name().nodes(), self.node_words());
        let matrices = representation.evaluate(&self.chain.program, &words);
        let relation_holds = |i: usize, j: usize| {
            representation.are_equal(&[&matrices[i], &matrices[j]].repeat(order(&compose(&nodes[i], &nodes[j]))), &[])
        };
        let is_generated = |(k, generator): (usize, _)| {
            let word = self.inverse_word(&self.factors.iter().map(|factor| &factor.generators[k]).collect_vec());
            representation.are_equal(&[generator], &word.iter().rev().map(|&i| &matrices[i]).collect_vec())
        };
        (0..words.len()).all(|i| (0..=i).all(|j| relation_holds(i, j)))
            && representation.generators.iter().enumerate().all(is_generated)
    }

    /// For each element, given by its parts, a word in the nodes for its inverse, which is a conjugate. These words share
    /// their beginnings, so that most classes cost a single product.
    pub(super) fn spell(&mut self, elements: &[Vec<&Permutation>]) -> Vec<Word> {
        let nodes = self.node_words();
        self.chain.program.set_reflections(nodes);
        let word = |parts: &Vec<&Permutation>| {
            let mut letters = self.inverse_word(parts);
            // A product is cut between its factors, so that many classes have each half.
            let middle = match parts.len() {
                1 => letters.len() / 2,
                count => self.inverse_word(&parts[..count / 2]).len(),
            };
            let right = letters.split_off(middle);
            self.chain.program.spell([letters, right])
        };
        elements.iter().map(word).collect()
    }
}
