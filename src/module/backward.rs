//! The action on the modules below the one where it is given.

use itertools::Itertools;

use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::{Substitution, inverse};
use crate::error::Result;
use crate::field::Field;
use crate::problem::{CheckedProblem, Element, Instance};
use crate::question::refusal;
use crate::resolution::{Fault, Resolution, lift};

/// For each module from `F_0` up to the one before the given action, the matrix of each element.
///
/// Transposing `d_i * X_i = X_(i-1) * σ(d_i)` and applying `σ⁻¹` gives the same equation for the
/// dual complex, the substitution `σ⁻¹` and the matrices `σ⁻¹(X_i)ᵀ`. So this is a forward lift,
/// and it is determined where the dual complex is a minimal resolution as far as it goes. Where variables
/// anticommute, transposing also reverses the products in each entry.
pub fn actions_below<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<Vec<Vec<Matrix<F, M>>>> {
    let (ring, at) = (&instance.ring, problem.acts_at);
    if at == 0 {
        return Ok(Vec::new());
    }
    let transpose =
        |matrix: &Matrix<F, M>| Matrix { rows: matrix.rows, columns: reversed(ring, &matrix.columns) }.transpose();
    let transposes = instance.differentials[..at].iter().rev().map(transpose).collect_vec();
    let weights = problem.weights[..=at].iter().rev().map(|weights| weights.iter().map(|w| -w).collect()).collect_vec();
    let dual = match problem.input.ideal.is_empty() {
        true => Resolution::new(ring, &transposes, &weights),
        false => Resolution::over_quotient(ring, &reversed(ring, &instance.ideal), &transposes, &weights),
    };
    let dual = dual.map_err(|fault| match fault {
        Fault::Homology { index, .. } => refusal::undetermined(problem, at - index - 2),
        Fault::Product { index, entry: (row, column) } => {
            refusal::no_resolution(problem, &Fault::Product { index: at - index - 2, entry: (column, row) })
        }
    })?;
    if !dual.scalar_map_to(at).is_empty() {
        return Err(refusal::undetermined(problem, 0));
    }
    let dual = dual.over_the_whole_ring();

    let dual_element = |g: &Element<F, M>| {
        let images = inverse(ring, &instance.ideal, &g.images);
        Element {
            matrix: transpose(&Substitution::new(ring, &images).matrix(&g.matrix)),
            images: reversed(ring, &images),
        }
    };
    let duals = instance.elements.iter().map(dual_element).collect_vec();
    let lifts = lift(&dual, 0, &duals, |_, lift| transpose(&lift.to_matrix(&ring.field)))
        .map_err(|unstable| refusal::does_not_descend(problem, unstable.element))?;
    let undone = |i: usize| {
        instance
            .elements
            .iter()
            .zip(&lifts)
            .map(|(g, lifts)| Substitution::new(ring, &g.images).matrix(&lifts[i]))
            .collect()
    };
    Ok((1..=at).rev().map(undone).collect())
}

fn reversed<F: Field, M: Monomial>(ring: &Ring<F, M>, vectors: &[Vector<F, M>]) -> Vec<Vector<F, M>> {
    vectors.iter().map(|vector| ring.reversed(vector)).collect()
}

/// The elements as they act on `F_0`, given the result of [`actions_below`].
pub fn on_first_module<F: Field, M: Monomial>(
    instance: &Instance<F, M>,
    below: &[Vec<Matrix<F, M>>],
) -> Vec<Element<F, M>> {
    let Some(matrices) = below.first() else { return instance.elements.clone() };
    instance
        .elements
        .iter()
        .zip(matrices)
        .map(|(g, matrix)| Element { images: g.images.clone(), matrix: matrix.clone() })
        .collect()
}
