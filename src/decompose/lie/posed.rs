//! A module with a Lie group as a problem whose degrees end in the weights.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;

use super::recognise::Recognised;
use crate::algebra::coefficients::Coefficients;
use crate::algebra::matrix::{InputMatrix, InputVector, Term, Vector};
use crate::algebra::monomial::Sparse;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::lie::{Weight, moved};
use crate::limits;
use crate::problem::{CheckedProblem, Degree, Draft, GradedRing, Grading, Map, Subject, dot};
use crate::sort::Sort;

impl Recognised {
    /// The prime modulo which the group was found.
    pub fn prime(&self) -> u64 {
        self.symmetry.module.ring.field.characteristic()
    }

    /// The module as a problem over that prime. Each degree is followed by a weight.
    pub(super) fn posed(&self) -> Result<CheckedProblem> {
        self.graded_by(&self.symmetry.weights)
    }

    /// The same with no weights, in the grading that the group preserves.
    pub fn in_its_grading(&self) -> Result<CheckedProblem> {
        self.graded_by(&vec![Weight::new(); self.symmetry.weights.len()])
    }

    fn graded_by(&self, weights: &[Weight]) -> Result<CheckedProblem> {
        let module = &self.symmetry.module;
        let (field, variables) = (&module.ring.field, module.ring.weights.len());
        let symbols = module.grading.degrees.iter().chain(&module.rows).zip(weights);
        let mut degrees: Vec<Degree> =
            symbols.map(|(degree, weight)| degree.iter().chain(weight).copied().collect()).collect();
        let rows = degrees.split_off(variables);
        let mut heft = module.grading.heft.clone();
        heft.resize(heft.len() + weights.first().map_or(0, Weight::len), 0);
        let odd = module.ring.odd.iter().positions(|odd| *odd).collect_vec();
        let ring =
            GradedRing::new(Coefficients::prime(self.prime())?, self.names.clone(), Grading { degrees, heft }, &odd)?;

        let exact = |vectors: &[Vector<PrimeField, Sparse>]| -> Vec<InputVector> {
            let term = |term: &Term<u64, Sparse>| {
                let coefficient = field.to_scalar(&term.coefficient);
                Term { row: term.row, monomial: term.monomial.clone(), coefficient }
            };
            vectors.iter().map(|vector| vector.iter().map(term).collect()).collect()
        };
        let matrix = |columns: &[_]| InputMatrix { rows: rows.len(), columns: exact(columns) };
        let map = |columns: &Vec<_>| {
            let mut matrix = matrix(columns);
            matrix.columns.retain(|column| !column.is_empty());
            Map { matrix, target: Some(rows.clone()), source: None }
        };
        let draft = Draft {
            ideal: exact(&module.ideal),
            subject: Subject::Module {
                relations: map(&module.relations),
                generators: module.generators.as_ref().map(map),
            },
            ring_actions: module.elements.iter().map(|g| exact(&g.images)).collect(),
            module_actions: Some(module.elements.iter().map(|g| matrix(&g.matrix.columns)).collect()),
            ring: Arc::new(ring),
            ..Draft::default()
        };
        draft.check()
    }

    /// Each of these degrees, followed by each dominant weight that the free module has in it.
    pub(super) fn dominant_degrees(&self, asked: &[Degree]) -> Result<Vec<Degree>> {
        let (roots, module) = (&self.symmetry.roots, &self.symmetry.module);
        let (heft, asked) = (&module.grading.heft, asked.iter().in_a_tree::<BTreeSet<_>>());
        let (of_variables, of_rows) = self.symmetry.weights.split_at(module.ring.weights.len());
        let steps = module.grading.degrees.iter().zip(of_variables).unique().collect_vec();
        let last = asked.iter().map(|degree| dot(heft, degree)).max();
        let entry = |degree: Degree, weight: Weight| (dot(heft, &degree), degree, roots.dominant(weight));
        let mut pending: BTreeSet<_> =
            module.rows.iter().zip(of_rows).map(|(degree, weight)| entry(degree.clone(), weight.clone())).in_a_tree();
        let (mut found, mut passed) = (Vec::new(), 0);
        while let Some((own, degree, weight)) = pending.pop_first().filter(|(own, ..)| Some(*own) <= last) {
            if asked.contains(&degree) {
                found.push(degree.iter().chain(&weight).copied().collect());
            }
            for (step, shift) in steps.iter().filter(|(step, _)| Some(own + dot(heft, step)) <= last) {
                pending.insert(entry(Degree::from_slice(&moved(&degree, 1, step)), moved(&weight, 1, shift)));
            }
            passed += 1;
            limits::WEIGHTS.watch(passed + pending.len())?;
        }
        Ok(found)
    }
}
