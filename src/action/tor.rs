//! The action on Tor, by lifting along a resolution.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::backward::{actions_below, on_first_module};
use super::homology::Tor;
use super::lift::lift;
use super::module::{self, Module};
use super::piece::{Piece, export};
use super::question::{Question, Space};
use super::refusal;
use super::request::{Outcome, Request};
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::{QuotientRing, Sliced};
use crate::parallel;
use crate::problem::{CheckedProblem, Degree, Element, Instance};
use crate::resolution::{Claim, Resolution};

/// Along the differentials of the problem.
pub fn along_given<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Result<Outcome> {
    let problem = request.problem;
    let resolution = checked_resolution(problem, instance)?;
    let below = actions_below(problem, instance)?;
    let given = on_first_module(instance, &below);
    module::check_module_actions(instance, &given)?;

    // At a prime where a minimal complex is exact, it is known to have the ranks that it has in characteristic
    // zero. Those of scalar parts and of the dual complex would be open.
    let is_minimal = || problem.input.differentials.iter().all(|d| d.terms().all(|term| !term.monomial.is_one()));
    let is_proved = problem.acts_at == 0 && resolution.has_forced_ranks() && is_minimal();
    let pieces = match request.question {
        Question::Lifts => whole_lifts(request, &resolution.over_the_whole_ring(), instance, &below)?,
        _ => in_window(request, by_lifting(request, &resolution, &problem.degrees, given)?)?,
    };
    Ok(Outcome { pieces, is_proved })
}

/// The given differentials as a resolution. If that takes long to show, the elements are checked first.
fn checked_resolution<'a, F: Field, M: Monomial>(
    problem: &'a CheckedProblem,
    instance: &'a Instance<F, M>,
) -> Result<Resolution<'a, F, M>> {
    let Instance { ring, ideal, differentials, .. } = instance;
    let check_elements = || match problem.acts_at {
        0 if differentials.len() > 1 => Module::new(problem, instance, i64::MIN).map(drop),
        _ => Ok(()),
    };
    let resolution = if problem.input.ideal.is_empty() {
        module::check_substitutions(instance)?;
        let claim = Claim::new(ring, differentials, &problem.weights);
        claim.check_if_quick().map_or_else(|| check_elements().map(|()| claim.check_at_length()), Ok)?
    } else {
        check_two_sided(problem, instance)?;
        module::quotient_ring(instance)?;
        check_elements()?;
        Resolution::over_quotient(ring, ideal, differentials, &problem.weights)
    };
    resolution.map_err(|fault| refusal::no_resolution(problem, &fault))
}

/// Refuses a relation that mixes even and odd terms, unless the left ideal of the relations is two-sided all the same.
pub fn check_two_sided<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> Result<()> {
    let Instance { ring, ideal, .. } = instance;
    let parity = |m: &M| {
        m.factors(&ring.layout).filter(|(x, _)| ring.odd.get(*x) == Some(&true)).map(|(_, e)| e).sum::<u32>() % 2
    };
    let mixed = ideal.iter().positions(|relation| !relation.iter().map(|term| parity(&term.monomial)).all_equal());
    let (variables, odd) = (ring.variables(), ring.odd.iter().positions(|odd| *odd));
    let products = mixed.cartesian_product(odd).map(|(k, x)| (k, ring.product(&ideal[k], &variables[x]))).collect_vec();
    let Some(through) = products.iter().filter_map(|(_, f)| ring.vector_weight(f, &[0])).max() else { return Ok(()) };
    let quotient = QuotientRing::new(ring, ideal, through);
    let outside = products.iter().find(|(_, product)| !quotient.normal_form(product).is_empty());
    outside.map_or(Ok(()), |(k, _)| Err(refusal::one_sided(problem, *k)))
}

/// The pieces of Tor, by Algorithm 1 on a resolution whose generators have these degrees.
pub fn by_lifting<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    degrees: &[Vec<Degree>],
    given: Vec<Element<F, M>>,
) -> Result<Vec<Piece>> {
    let ring = resolution.ring;
    let tors = parallel::map(degrees.iter().enumerate(), |(i, degrees)| Tor::new(request, resolution, i, degrees));
    let mut tors: Vec<Tor<F>> = tors.into_iter().try_collect()?;
    let elements = request.elements(ring, given);
    let (done, steps) = (AtomicUsize::new(0), elements.len() * tors.len());
    let record = |i: usize, action: &Sliced<F, M>| {
        request.report(done.fetch_add(1, Ordering::Relaxed) + 1, steps);
        tors[i].records(ring, request.detail(), action)
    };
    let records = lift(resolution, 0, &elements, record)
        .map_err(|unstable| refusal::not_stable(request.problem, unstable.element, unstable.column))?;
    for of_element in records {
        let pieces = tors.iter_mut().flat_map(|tor| &mut tor.pieces);
        pieces.zip_eq(of_element.into_iter().flatten()).for_each(|(piece, record)| piece.append(record));
    }
    Ok(tors.into_iter().flat_map(|tor| tor.pieces).collect())
}

/// The pieces that were asked for.
pub fn in_window(request: &Request<'_>, pieces: Vec<Piece>) -> Result<Vec<Piece>> {
    let Question::Pieces(Space::Tor(window), _) = request.question else { return Ok(pieces) };
    let shown = |piece: Piece| Ok(window.shows(piece.homological, &request.orbit(&piece.degree)?).then_some(piece));
    pieces.into_iter().map(shown).flatten_ok().collect()
}

/// A map of complexes for each element, which includes the matrices that were given.
fn whole_lifts<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    instance: &Instance<F, M>,
    below: &[Vec<Matrix<F, M>>],
) -> Result<Vec<Piece>> {
    let (problem, ring) = (request.problem, resolution.ring);
    let piece =
        |(weights, homological): (&Vec<i64>, i64)| Piece { homological, dimension: weights.len(), ..Piece::default() };
    let mut pieces = problem.weights.iter().zip(problem.start..).map(piece).collect_vec();
    for (piece, actions) in pieces.iter_mut().zip(below) {
        piece.matrices = parallel::map(actions, |matrix| export(ring, matrix));
    }
    let lifts = lift(resolution, below.len(), &instance.elements, |_, lift| export(ring, &lift.to_matrix(&ring.field)))
        .map_err(|unstable| refusal::not_stable(problem, unstable.element, unstable.column))?;
    for of_element in lifts {
        pieces[below.len()..].iter_mut().zip(of_element).for_each(|(piece, lift)| piece.matrices.push(lift));
    }
    Ok(pieces)
}
