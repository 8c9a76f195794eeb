//! The module as a cokernel with a Gröbner basis, on which the elements are checked to act.

use std::sync::Arc;

use itertools::Itertools;

use crate::action::module::{check_module_actions, quotient_ring};
use crate::action::question::Window;
use crate::action::refusal;
use crate::action::request::Request;
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::error::{Culprit, Error, ErrorKind, Result, counted};
use crate::field::Field;
use crate::groebner::{Cokernel, GroebnerBasis, Truncation};
use crate::linalg::Echelon;
use crate::problem::{CheckedProblem, Degree, Instance};
use crate::resolution::{Escape, Presentation};

pub struct Module<F: Field, M: Monomial> {
    pub presentation: Presentation<F, M>,
    /// The degrees of its generators.
    pub degrees: Vec<Degree>,
    /// Complete through the weight `through`.
    pub basis: Arc<GroebnerBasis<F, M>>,
    /// The last homological degree and the last weight in which Tor is wanted.
    pub length: usize,
    pub through: i64,
}

impl<F: Field, M: Monomial> Module<F, M> {
    pub fn new(request: &Request<'_>, instance: &Instance<F, M>, window: &Window) -> Result<Self> {
        let problem = request.problem;
        let heaviest = |degrees: &Vec<Degree>| degrees.iter().map(|degree| problem.orbits.weight(degree)).max();
        let through = window.degrees.as_ref().and_then(heaviest).unwrap_or(Truncation::NEVER);
        // Hilbert's syzygy theorem bounds the length.
        let length = window.length.unwrap_or(usize::MAX).min(instance.ring.weights.len());
        let (presentation, degrees) = present(problem, instance, through)?;
        let basis = stable_basis(&presentation, through, |k, relation| not_stable(problem, k, relation))?;
        request.plan.note(|| format!("the Gröbner basis has {}", counted(basis.leads().count(), "element")));
        Ok(Self { presentation, degrees, basis: Arc::new(basis), length, through })
    }
}

/// As [`present`], with the elements checked to preserve the relations too.
pub fn stable_presentation<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
    through: i64,
) -> Result<(Presentation<F, M>, Vec<Degree>)> {
    let (presentation, degrees) = present(problem, instance, through)?;
    stable_basis(&presentation, i64::MIN, |k, relation| not_stable(problem, k, relation))?;
    Ok((presentation, degrees))
}

/// The module of a problem as a cokernel, with the degrees of its generators. Its relations are complete through
/// the weight `through`. The elements are checked to be invertible, but not yet to preserve those relations.
pub fn present<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
    through: i64,
) -> Result<(Presentation<F, M>, Vec<Degree>)> {
    quotient_ring(instance)?;
    // Over a quotient ring, the ring's relations hold in every row.
    let mut relations = instance.differentials[0].clone();
    let in_row = |(f, row): (&Vector<F, M>, u32)| f.iter().map(|term| Term { row, ..term.clone() }).collect();
    relations.columns.extend(instance.ideal.iter().cartesian_product(0..relations.rows as u32).map(in_row));
    let mut ambient = Presentation {
        ring: instance.ring.clone(),
        weights: problem.weights[0].clone(),
        relations,
        elements: Vec::new(),
    };
    if !problem.acts_on_generators {
        check_module_actions(instance, &instance.elements)?;
        ambient.elements = instance.elements.clone();
    }
    let (Some(generators), Some(degrees)) = (&instance.generators, &problem.generator_degrees) else {
        return Ok((ambient, problem.degrees[0].clone()));
    };
    if !ambient.elements.is_empty() {
        stable_basis(&ambient, i64::MIN, |k, relation| refusal::not_stable(problem, k, relation))?;
    }
    // An action on the generators must be checked against all their relations, whatever degrees are wanted.
    let through = if problem.acts_on_generators { Truncation::NEVER } else { through };
    let weights = degrees.iter().map(|degree| problem.orbits.weight(degree)).collect_vec();
    let mut module = ambient
        .submodule(generators, &weights, through)
        .map_err(|Escape { element, generator }| refusal::leaves_the_submodule(problem, element, generator))?;
    if problem.acts_on_generators {
        module.elements = instance.elements.clone();
        let relations = Echelon::modulo(&module.ring.field, &module.relations.scalar_part());
        let is_onto =
            |k: &usize| relations.clone().including(&module.elements[*k].matrix.scalar_part()).rank() == weights.len();
        if let Some(k) = (0..module.elements.len()).find(|k| !is_onto(k)) {
            return Err(refusal::singular_module_action(k));
        }
    }
    Ok((module, degrees.clone()))
}

/// A Gröbner basis of the relations through at least this weight. As soon as it reaches the heaviest of them, an
/// element that takes one outside their span is refused, with the indices of the two.
fn stable_basis<F: Field, M: Monomial>(
    module: &Presentation<F, M>,
    through: i64,
    refuse: impl FnOnce(usize, usize) -> Error,
) -> Result<GroebnerBasis<F, M>> {
    let Presentation { ring, weights, relations, elements } = module;
    let heaviest = relations.columns.iter().filter_map(|column| ring.vector_weight(column, weights)).max();
    let heaviest = heaviest.filter(|_| !elements.is_empty()).unwrap_or(-Truncation::NEVER);
    GroebnerBasis::inspected(ring, relations, Truncation::through(weights, through.max(heaviest)), heaviest, |basis| {
        let cokernel = Cokernel::new(basis);
        match cokernel.first_survivor(elements.iter().map(|g| (&g.images[..], &g.matrix)), &relations.columns) {
            Some((k, relation)) => Err(refuse(k, relation)),
            None => Ok(cokernel.into_basis()),
        }
    })
}

fn not_stable(problem: &CheckedProblem, k: usize, relation: usize) -> Error {
    if problem.input.generators.is_none() {
        return refusal::not_stable(problem, k, relation);
    }
    ErrorKind::NotStable
        .because(format!("element {} does not preserve the module: it breaks a relation among the generators", k + 1))
        .advise(crate::error::Advice::CheckModuleActions)
        .blame(Culprit::ModuleAction(k))
}
