//! The action on the variables, modulo products of variables and the linear relations of the ring.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::generating::Factor;
use crate::algebra::monomial::Monomial;
use crate::algebra::substitution::linear_part;
use crate::field::Field;
use crate::group::{StraightLineProgram, Word};
use crate::linalg::{self, Echelon, ScalarMatrix};
use crate::problem::{CheckedProblem, Degree, Instance};
use crate::question::{Piece, Request};

/// A space in a single degree, with a matrix for each element.
pub struct Summand<F: Field> {
    pub degree: Degree,
    pub dimension: usize,
    pub matrices: Vec<ScalarMatrix<F>>,
}

impl<F: Field> Summand<F> {
    /// The diagonal blocks of `matrices` on each set of indices that share a degree.
    pub fn split<'a>(
        degrees: impl IntoIterator<Item = (usize, &'a Degree)>,
        matrices: &[ScalarMatrix<F>],
    ) -> Vec<Self> {
        let mut members = BTreeMap::<&Degree, Vec<u32>>::new();
        degrees.into_iter().for_each(|(index, degree)| members.entry(degree).or_default().push(index as u32));
        let block = |(degree, indices): (&Degree, Vec<u32>)| {
            let entry = |(row, c): &(u32, F::Elem)| Some((indices.binary_search(row).ok()? as u32, c.clone()));
            let restricted = |matrix: &ScalarMatrix<F>| {
                indices.iter().map(|&v| matrix[v as usize].iter().filter_map(entry).collect()).collect()
            };
            Self {
                degree: degree.clone(),
                dimension: indices.len(),
                matrices: matrices.iter().map(restricted).collect(),
            }
        };
        members.into_iter().map(block).collect()
    }

    /// The block with these words in the elements, if any are given, in the place of the elements.
    pub fn at_words(self, field: &F, words: Option<(&StraightLineProgram, &[Word])>) -> Self {
        let Some((program, words)) = words else { return self };
        let identity = linalg::identity(field, self.dimension);
        let matrices = program.evaluate(identity, &self.matrices, words, |g, h| linalg::compose(field, g, h));
        Self { matrices, ..self }
    }

    /// Factors of `det(1 - g·T^degree)` for the element `k`.
    pub fn determinant(&self, field: &F, k: usize) -> Vec<Factor<F>> {
        Factor::of_determinant(field, &self.degree, &self.matrices[k])
    }
}

/// The blocks of the commuting variables. Where the group moves degrees, their degrees are their weights.
pub fn commuting<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> Vec<Summand<F>> {
    let (ring, weights) = (&instance.ring, &instance.ring.weights);
    let degrees = if problem.orbits.are_points() {
        problem.ring.grading.degrees.clone()
    } else {
        weights.iter().map(|weight| [*weight][..].into()).collect()
    };
    let mut span = Echelon::modulo(&ring.field, &linear_part(ring, &instance.ideal));
    let basis = span.extend(&linalg::identity(&ring.field, weights.len()));
    let on_basis = |linear: ScalarMatrix<F>| {
        basis.iter().map(|&x| span.coordinates(&linear[x]).expect("the variables span")).collect()
    };
    let matrices = instance.elements.iter().map(|g| on_basis(linear_part(ring, &g.images))).collect_vec();
    let even = basis.iter().enumerate().filter(|(_, x)| ring.odd.get(**x) != Some(&true));
    Summand::split(even.map(|(index, &x)| (index, &degrees[x])), &matrices)
}

/// A piece for each of those blocks.
pub fn pieces<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Vec<Piece> {
    let piece = |block: Summand<F>| {
        let Summand { degree, dimension, matrices } = block.at_words(&instance.ring.field, request.words);
        let mut piece = Piece { degree, dimension, ..Piece::default() };
        matrices.into_iter().for_each(|matrix| piece.record(&instance.ring, request.detail(), matrix));
        piece
    };
    commuting(request.problem, instance).into_iter().map(piece).collect()
}
