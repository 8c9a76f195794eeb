//! Chains pushed along a Morse matching until only critical faces are left.
//!
//! A face that has the pivot of its node counts as zero. One that lacks it is replaced by the rest of the boundary of its
//! partner, which lies at later nodes. Many chains flow at once, so that each face is visited once: its coefficient is a
//! vector, with an entry for each chain.

use std::collections::BTreeMap;
use std::sync::Arc;

use smallvec::SmallVec;

use super::complex::{Face, without};
use super::matching::Matching;
use crate::field::Field;
use crate::linalg::{Accumulator, ScalarMatrix, ScalarVector};
use crate::work;

/// A vector, or its negative.
pub struct Coefficient<F: Field> {
    pub vector: Arc<ScalarVector<F>>,
    pub is_negated: bool,
}

impl<F: Field> Coefficient<F> {
    pub fn new(vector: ScalarVector<F>) -> Self {
        Self { vector: Arc::new(vector), is_negated: false }
    }

    pub fn negated_if(&self, condition: bool) -> Self {
        Self { vector: self.vector.clone(), is_negated: self.is_negated != condition }
    }
}

pub struct Flow<'a, F: Field> {
    field: &'a F,
    matching: &'a Matching,
    /// The faces that have yet to move on, by the numbers of their nodes, with the summands of their coefficients.
    pending: BTreeMap<(u32, Face), SmallVec<[Coefficient<F>; 2]>>,
}

impl<'a, F: Field> Flow<'a, F> {
    pub fn new(field: &'a F, matching: &'a Matching) -> Self {
        Self { field, matching, pending: BTreeMap::new() }
    }

    pub fn add(&mut self, face: Face, coefficient: Coefficient<F>) {
        work::spend(100 + 20 * face.len());
        let node = self.matching.node_of(&face, |_| {});
        if node.pivot.is_none_or(|pivot| !face.contains(&pivot)) {
            self.pending.entry((node.number, face)).or_default().push(coefficient);
        }
    }

    pub fn add_boundary(&mut self, face: &[u16], coefficient: &Coefficient<F>) {
        (0..face.len()).for_each(|k| self.add(without(face, k), coefficient.negated_if(k % 2 == 1)));
    }

    /// What is left of each of `count` chains, whose faces have `size` vertices, as a vector of critical faces. `partners`,
    /// if given, receives the chains of the next dimension whose boundaries were added on the way.
    pub fn settle(
        mut self,
        size: usize,
        count: usize,
        mut partners: Option<&mut Vec<(Face, Coefficient<F>)>>,
    ) -> ScalarMatrix<F> {
        let (field, cells) = (self.field, self.matching.cells(size));
        let (mut chains, mut sum, signs) =
            (vec![Vec::new(); count], Accumulator::default(), [1, -1].map(|n| field.integer(n)));
        let end = if partners.is_some() { u32::MAX } else { cells.last().map_or(0, |(number, _)| number + 1) };
        while let Some(((number, mut face), mut summands)) = self.pending.pop_first().filter(|(key, _)| key.0 < end) {
            let coefficient = if summands.len() == 1 {
                summands.remove(0)
            } else {
                summands.iter().for_each(|c| sum.add_vector(field, &signs[usize::from(c.is_negated)], &c.vector));
                Coefficient::new(sum.drain(field).collect())
            };
            if coefficient.vector.is_empty() {
                continue;
            }
            let mut path = Face::new();
            let Some(pivot) = self.matching.node_of(&face, |v| path.push(v)).pivot else {
                let cell = cells.partition_point(|(own, _)| *own < number) as u32;
                for (k, c) in coefficient.vector.iter() {
                    chains[*k as usize].push((cell, if coefficient.is_negated { field.neg(c) } else { c.clone() }));
                }
                continue;
            };
            let place = face.partition_point(|v| *v < pivot);
            let coefficient = coefficient.negated_if(place % 2 == 0);
            face.insert(place, pivot);
            // Without any other vertex, the partner stays at this node and has its pivot.
            for k in path.iter().filter_map(|v| face.binary_search(v).ok()) {
                self.add(without(&face, k), coefficient.negated_if(k % 2 == 1));
            }
            if let Some(partners) = &mut partners {
                partners.push((face, coefficient));
            }
        }
        chains
    }
}
