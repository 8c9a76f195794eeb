//! The module of a problem, with the checks that the elements act on it.

use itertools::Itertools;

use super::backward::{actions_below, on_first_module};
use super::equivariant::{EquivariantModule, Escape};
use crate::algebra::matrix::{Term, Vector, scalar_part};
use crate::algebra::monomial::Monomial;
use crate::algebra::substitution::linear_part;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::{NEVER, Sliced};
use crate::linalg::{Echelon, ScalarMatrix};
use crate::parallel;
use crate::problem::{CheckedProblem, Element, Instance};
use crate::question::refusal;
use crate::resolution::check_products;

/// The module as the kernel of a map from one quotient of `F_0` onto another. That needs no syzygies of its generators.
pub struct Subquotient<F: Field, M: Monomial> {
    pub ambient: EquivariantModule<F, M>,
    /// The quotient of that by the module, unless the module is all of it.
    pub cokernel: Option<EquivariantModule<F, M>>,
}

impl<F: Field, M: Monomial> Subquotient<F, M> {
    /// The module through its generators, and at least through the weight `through`.
    pub fn new(problem: &CheckedProblem, instance: &Instance<F, M>, through: i64) -> Result<Self> {
        quotient_ring(problem, instance)?;
        if problem.acts_at > 0 && instance.ideal.is_empty() {
            check_products(&instance.ring, None, &parallel::map(&instance.differentials, Sliced::new))
                .map_err(|fault| refusal::no_resolution(problem, &fault))?;
        }
        let mut ambient = ambient(problem, instance);
        ambient.elements = on_first_module(instance, &actions_below(problem, instance)?);
        check_module_actions(instance, &ambient.elements)?;

        let generators = instance.generators.as_ref().map(|matrix| &matrix.columns);
        let weights = generators.into_iter().flatten().filter_map(|generator| ambient.weight(generator));
        let through = weights.chain(ambient.weights.iter().copied()).fold(through, i64::max);
        let mut cokernel = generators.map(|more| ambient.with_relations([&ambient.relations[..], more].concat()));
        parallel::map([&mut ambient].into_iter().chain(&mut cokernel), |module| module.complete(through));
        if let Some((k, relation)) = ambient.first_escape(0..instance.differentials[0].columns.len()) {
            return Err(refusal::not_stable(problem, k, relation));
        }
        match cokernel.as_mut().and_then(|own| own.first_escape(ambient.relations.len()..own.relations.len())) {
            Some((k, generator)) => Err(refusal::leaves_the_submodule(problem, k, generator)),
            None => Ok(Self { ambient, cokernel }),
        }
    }
}

/// The cokernel of the first differential, as a module over the polynomial ring and with no elements.
fn ambient<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> EquivariantModule<F, M> {
    let mut relations = instance.differentials[0].columns.clone();
    let in_row = |(f, row): (&Vector<F, M>, u32)| f.iter().map(|term| Term { row, ..term.clone() }).collect();
    relations.extend(instance.ideal.iter().cartesian_product(0..problem.weights[0].len() as u32).map(in_row));
    EquivariantModule::new(&instance.ring, &problem.degrees[0], &problem.weights[0], relations)
}

/// The module as one cokernel. Its relations are complete through the weight `through`, and its Gröbner basis goes only as
/// far as it takes to check the elements.
pub fn cokernel<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
    through: i64,
) -> Result<EquivariantModule<F, M>> {
    quotient_ring(problem, instance)?;
    let mut ambient = ambient(problem, instance);
    if !problem.acts_on_generators {
        check_module_actions(instance, &instance.elements)?;
        ambient.elements = instance.elements.clone();
    }
    if let Some((k, relation)) = checked_escape(&mut ambient) {
        return Err(refusal::not_stable(problem, k, relation));
    }
    let (Some(generators), Some(degrees)) = (&instance.generators, &problem.generator_degrees) else {
        return Ok(ambient);
    };
    // An action on the generators must be checked against all their relations, whatever degrees are wanted.
    let through = if problem.acts_on_generators { NEVER } else { through };
    let weights = degrees.iter().map(|degree| problem.orbits.weight(degree)).collect_vec();
    let mut module = ambient
        .submodule(generators, degrees, &weights, through)
        .map_err(|(k, generator)| refusal::leaves_the_submodule(problem, k, generator))?;
    if problem.acts_on_generators {
        module.elements = instance.elements.clone();
        check_invertible(&module.ring.field, &module.relations, &module.elements)?;
        checked_escape(&mut module).map_or(Ok(()), |(k, _)| Err(refusal::breaks_a_relation(k)))?;
    }
    Ok(module)
}

/// The generators of the module, if it is a submodule `N` of a free module `F` and has none of the generators of `F`. Then
/// `Tor_i(N)` is `Tor_(i+1)(F/N)`, which needs no presentation of `N`.
pub fn inside_a_free_module<'a, F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &'a Instance<F, M>,
) -> Option<&'a [Vector<F, M>]> {
    let mut relations = instance.differentials[0].columns.iter().chain(&instance.ideal);
    let is_free = relations.all(Vec::is_empty) && !problem.acts_on_generators;
    let generators = instance.generators.as_ref().filter(|_| is_free)?;
    generators.terms().all(|term| !term.monomial.is_one()).then_some(&generators.columns)
}

/// `F/N`, for the generators of such a submodule.
pub fn complement<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
    generators: &[Vector<F, M>],
) -> Result<EquivariantModule<F, M>> {
    check_substitutions(instance)?;
    check_module_actions(instance, &instance.elements)?;
    let (elements, relations) = (instance.elements.clone(), generators.to_vec());
    let mut quotient = EquivariantModule { elements, relations, ..ambient(problem, instance) };
    match checked_escape(&mut quotient) {
        Some((k, generator)) => Err(refusal::leaves_the_submodule(problem, k, generator)),
        None => Ok(quotient),
    }
}

/// The first element that does not preserve the relations, by a Gröbner basis through their weights.
fn checked_escape<F: Field, M: Monomial>(module: &mut EquivariantModule<F, M>) -> Option<Escape> {
    module.complete(module.heaviest_relation().filter(|_| !module.elements.is_empty())?);
    module.first_escape(0..module.relations.len())
}

/// The ring modulo its relations, through the weights of the variables.
pub fn quotient_ring<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<EquivariantModule<F, M>> {
    check_substitutions(instance)?;
    let Instance { ring, ideal, elements, .. } = instance;
    let mut quotient = EquivariantModule::new(ring, &[problem.ring.grading.zero()], &[0], ideal.clone());
    quotient.elements = elements.iter().map(|g| g.on_the_ring(&ring.field)).collect();
    quotient.complete(ring.weights.iter().copied().fold(0, i64::max));
    quotient.first_escape(0..ideal.len()).map_or(Ok(quotient), |(k, _)| Err(refusal::moves_the_ring(k)))
}

/// Refuses a relation that mixes even and odd terms, unless the left ideal of the relations is two-sided all the same.
pub fn check_two_sided<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> Result<()> {
    let Instance { ring, ideal, .. } = instance;
    let parity = |m: &M| {
        m.factors(&ring.layout).filter(|(x, _)| ring.odd.get(*x) == Some(&true)).map(|(_, e)| e).sum::<u32>() % 2
    };
    let mut quotient = EquivariantModule::new(ring, &[problem.ring.grading.zero()], &[0], ideal.clone());
    for k in ideal.iter().positions(|relation| !relation.iter().map(|term| parity(&term.monomial)).all_equal()) {
        for x in ring.odd.iter().positions(|odd| *odd) {
            let product = ring.product(&ideal[k], &ring.variables()[x]);
            quotient.complete(quotient.weight(&product).unwrap_or(0));
            if !quotient.basis.normal_form(&product).is_empty() {
                return Err(refusal::one_sided(problem, k));
            }
        }
    }
    Ok(())
}

/// Checks that each substitution is invertible, which by Nakayama's lemma its linear part shows.
pub fn check_substitutions<F: Field, M: Monomial>(instance: &Instance<F, M>) -> Result<()> {
    let ring = &instance.ring;
    let mut linear_parts = instance.elements.iter().map(|g| linear_part(ring, &g.images));
    first_singular(&ring.field, &linear_part(ring, &instance.ideal), &mut linear_parts)
        .map_or(Ok(()), |k| Err(refusal::singular_substitution(k)))
}

/// Checks likewise that each element is invertible on the cokernel of the first differential.
pub fn check_module_actions<F: Field, M: Monomial>(
    instance: &Instance<F, M>,
    elements: &[Element<F, M>],
) -> Result<()> {
    check_invertible(&instance.ring.field, &instance.differentials[0].columns, elements)
}

fn check_invertible<F: Field, M: Monomial>(
    field: &F,
    relations: &[Vector<F, M>],
    elements: &[Element<F, M>],
) -> Result<()> {
    let singular = first_singular(field, &scalar_part(relations), &mut elements.iter().map(|g| g.matrix.scalar_part()));
    singular.map_or(Ok(()), |k| Err(refusal::singular_module_action(k)))
}

/// The first of some square matrices that is not onto modulo `relations`.
fn first_singular<F: Field>(
    field: &F,
    relations: &ScalarMatrix<F>,
    mut matrices: &mut dyn Iterator<Item = ScalarMatrix<F>>,
) -> Option<usize> {
    let relations = Echelon::modulo(field, relations);
    (&mut matrices).position(|matrix| relations.clone().including(&matrix).rank() < matrix.len())
}
