//! The module itself, and the checks that the elements act on it.

use itertools::Itertools;

use super::backward::{actions_below, on_first_module};
use super::quotient::Quotient;
use super::refusal;
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::substitution::linear_part;
use crate::error::Result;
use crate::field::Field;
use crate::linalg::{Echelon, ScalarMatrix};
use crate::problem::{CheckedProblem, Element, Instance};
use crate::resolution::check_products;

type Elements<F, M> = Vec<Element<F, M>>;

/// The kernel of a map from one quotient of `F_0` onto another, on which the elements are checked to act.
pub struct Module<'a, F: Field, M: Monomial> {
    pub ambient: Quotient<'a, F, M>,
    /// The quotient of that by the module, unless the module is all of it.
    pub cokernel: Option<Quotient<'a, F, M>>,
    pub elements: Elements<F, M>,
}

impl<'a, F: Field, M: Monomial> Module<'a, F, M> {
    /// The module through at least the weight `through`.
    pub fn new(problem: &CheckedProblem, instance: &'a Instance<F, M>, through: i64) -> Result<Self> {
        let (ring, rows) = (&instance.ring, &problem.weights[0]);
        quotient_ring(instance)?;
        if problem.acts_at > 0 && instance.ideal.is_empty() {
            check_products(ring, &instance.differentials).map_err(|fault| refusal::no_resolution(problem, &fault))?;
        }
        let elements = on_first_module(instance, &actions_below(problem, instance)?);
        check_module_actions(instance, &elements)?;

        let presentation = &instance.differentials[0].columns;
        let generators = instance.generators.as_ref().map(|matrix| &matrix.columns);
        let weights =
            presentation.iter().chain(generators.into_iter().flatten()).filter_map(|v| ring.vector_weight(v, rows));
        let through = weights.chain(rows.iter().copied()).fold(through, i64::max);
        let in_row =
            |(relation, row): (&Vector<F, M>, u32)| relation.iter().map(|term| Term { row, ..term.clone() }).collect();
        let mut relations = presentation.clone();
        relations.extend(instance.ideal.iter().cartesian_product(0..rows.len() as u32).map(in_row));

        let quotient = |more: &[Vector<F, M>]| Quotient::new(ring, rows, [&relations, more].concat(), through);
        let (ambient, cokernel) = rayon::join(|| quotient(&[]), || generators.map(|generators| quotient(generators)));
        if let Some((k, column)) = ambient.first_survivor(&elements, presentation) {
            return Err(refusal::not_stable(problem, k, column));
        }
        if let Some((k, column)) =
            cokernel.iter().zip(generators).find_map(|(q, columns)| q.first_survivor(&elements, columns))
        {
            return Err(refusal::leaves_the_submodule(problem, k, column));
        }
        Ok(Self { ambient, cokernel, elements })
    }
}

/// The ring modulo its relations, through their weights and the variables', with the elements as they act on it.
pub fn quotient_ring<F: Field, M: Monomial>(instance: &Instance<F, M>) -> Result<(Quotient<'_, F, M>, Elements<F, M>)> {
    check_substitutions(instance)?;
    let ring = &instance.ring;
    let weights = instance.ideal.iter().filter_map(|relation| ring.vector_weight(relation, &[0]));
    let quotient = Quotient::new(
        ring,
        &[0],
        instance.ideal.clone(),
        weights.chain(ring.weights.iter().copied()).fold(0, i64::max),
    );
    let elements = instance.elements.iter().map(|g| g.on_the_ring(&ring.field)).collect_vec();
    match quotient.first_survivor(&elements, &instance.ideal) {
        Some((k, _)) => Err(refusal::moves_the_ring(k)),
        None => Ok((quotient, elements)),
    }
}

/// Checks that each substitution is invertible, which by Nakayama's lemma its linear part shows.
pub fn check_substitutions<F: Field, M: Monomial>(instance: &Instance<F, M>) -> Result<()> {
    let ring = &instance.ring;
    let linear_parts = instance.elements.iter().map(|g| linear_part(ring, &g.images));
    first_singular(&ring.field, &linear_part(ring, &instance.ideal), linear_parts)
        .map_or(Ok(()), |k| Err(refusal::singular_substitution(k)))
}

/// Checks likewise that each element is invertible on the cokernel of the first differential.
pub fn check_module_actions<F: Field, M: Monomial>(
    instance: &Instance<F, M>,
    elements: &[Element<F, M>],
) -> Result<()> {
    let scalar_parts = elements.iter().map(|g| g.matrix.scalar_part());
    let singular = first_singular(&instance.ring.field, &instance.differentials[0].scalar_part(), scalar_parts);
    singular.map_or(Ok(()), |k| Err(refusal::singular_module_action(k)))
}

/// The first of some square matrices that is not onto modulo `relations`.
fn first_singular<F: Field>(
    field: &F,
    relations: &ScalarMatrix<F>,
    mut matrices: impl Iterator<Item = ScalarMatrix<F>>,
) -> Option<usize> {
    let relations = Echelon::modulo(field, relations);
    matrices.position(|matrix| relations.clone().including(&matrix).rank() < matrix.len())
}
