//! The action on the modules below the one where it is given.

use itertools::Itertools;

use super::lift::lift;
use super::refusal;
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::substitution::{Substitution, inverse};
use crate::error::Result;
use crate::field::Field;
use crate::problem::{CheckedProblem, Element, Instance};
use crate::resolution::{Fault, Resolution};

/// For each module from `F_0` up to the one before the given action, the matrix of each element.
///
/// Transposing `d_i * X_i = X_(i-1) * σ(d_i)` and applying `σ⁻¹` gives the same equation for the
/// dual complex, the substitution `σ⁻¹` and the matrices `σ⁻¹(X_i)ᵀ`. So this is a forward lift,
/// and it is determined where the dual complex is a minimal resolution as far as it goes.
pub fn actions_below<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<Vec<Vec<Matrix<F, M>>>> {
    let (ring, at) = (&instance.ring, problem.acts_at);
    if at == 0 {
        return Ok(Vec::new());
    }
    let transposes = instance.differentials[..at].iter().rev().map(Matrix::transpose).collect_vec();
    let weights = problem.weights[..=at].iter().rev().map(|weights| weights.iter().map(|w| -w).collect()).collect_vec();
    let dual = Resolution::new(ring, &transposes, &weights).map_err(
        |(Fault::Homology { index, .. } | Fault::Product { index, .. })| refusal::undetermined(problem, at - index - 2),
    )?;
    if !dual.divisors[at - 1].basis.scalar_syzygies.is_empty() {
        return Err(refusal::undetermined(problem, 0));
    }
    let dual = dual.over_the_whole_ring();

    let dual_element = |g: &Element<F, M>| {
        let images = inverse(ring, &g.images);
        Element { matrix: Substitution::new(ring, &images).matrix(&g.matrix).transpose(), images }
    };
    let duals = instance.elements.iter().map(dual_element).collect_vec();
    let lifts = lift(&dual, 0, &duals, |_, lift| lift.to_matrix(&ring.field).transpose())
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
