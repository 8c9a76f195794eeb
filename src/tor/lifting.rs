//! The action on Tor, by lifting along a resolution.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::scalar_part::Tor;
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::Sliced;
use crate::linalg::{self, ScalarMatrix};
use crate::module::{self, Subquotient, actions_below, check_two_sided, on_first_module};
use crate::problem::{CheckedProblem, Degree, Element, Instance};
use crate::question::{Outcome, Piece, Question, Request, Shortcut, Space, export, refusal};
use crate::resolution::{Claim, Resolution, lift};
use crate::tuning::PRODUCTS_SHARE;
use crate::{parallel, work};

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
        0 if differentials.len() > 1 => Subquotient::new(problem, instance, i64::MIN).map(drop),
        _ => Ok(()),
    };
    let resolution = if problem.input.ideal.is_empty() {
        module::check_substitutions(instance)?;
        let claim = Claim::new(ring, differentials, &problem.weights);
        claim.check_if_quick().map_or_else(|| check_elements().map(|()| claim.check_at_length()), Ok)?
    } else {
        check_two_sided(problem, instance)?;
        module::quotient_ring(problem, instance)?;
        check_elements()?;
        Resolution::over_quotient(ring, ideal, differentials, &problem.weights)
    };
    resolution.map_err(|fault| refusal::no_resolution(problem, &fault))
}

/// The pieces of Tor, by Algorithm 1 on a resolution whose generators have these degrees.
pub fn by_lifting<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    degrees: &[Vec<Degree>],
    given: Vec<Element<F, M>>,
) -> Result<Vec<Piece>> {
    let tors = tors(request, resolution, degrees)?;
    let by_classes = || by_each(request, resolution, &tors, &request.elements(resolution.ring, given.clone()));
    by_products(request, resolution, &tors, &given)?.map_or_else(by_classes, Ok)
}

/// `Tor_i` for each module of a resolution whose generators have these degrees.
pub fn tors<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    degrees: &[Vec<Degree>],
) -> Result<Vec<Tor<F>>> {
    let tors = parallel::map(degrees.iter().enumerate(), |(i, degrees)| Tor::new(request, resolution, i, degrees));
    tors.into_iter().collect()
}

/// The pieces, from the lifts of the `given` elements alone.
///
/// Tor is a representation, so the classes are products of their matrices on it. Those are cheap where Tor is small. They
/// are given up once they cost a good part of what lifting each class would.
pub fn by_products<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    tors: &[Tor<F>],
    given: &[Element<F, M>],
) -> Result<Option<Vec<Piece>>> {
    let (ring, field) = (resolution.ring, &resolution.ring.field);
    let Some((program, words)) = request.words else { return by_each(request, resolution, tors, given).map(Some) };
    if words.len() <= given.len() || !request.allows(Shortcut::ProductsOnTor) {
        return Ok(None);
    }
    let (blocks, steps) =
        work::measured(|| lifted(request, resolution, given, &|i, action| tors[i].blocks(field, action)));
    let products = |(piece, matrices): (&Piece, Vec<ScalarMatrix<F>>)| {
        let (mut piece, identity) = (piece.clone(), linalg::identity(field, piece.dimension));
        let products = program.evaluate(identity, &matrices, words, |g, h| linalg::compose(field, g, h));
        products.into_iter().for_each(|matrix| piece.record(ring, request.detail(), matrix));
        piece
    };
    let (blocks, allowed) = (blocks?, PRODUCTS_SHARE * steps * words.len() as f64 / given.len() as f64);
    let all = || parallel::map(tors.iter().flat_map(|tor| &tor.pieces).zip(blocks), products);
    Ok(request.by(Shortcut::ProductsOnTor, || work::within(allowed, all)))
}

/// The pieces, from a lift of each of the elements.
pub fn by_each<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    tors: &[Tor<F>],
    elements: &[Element<F, M>],
) -> Result<Vec<Piece>> {
    let mut pieces = tors.iter().flat_map(|tor| tor.pieces.clone()).collect_vec();
    let record = |i: usize, action: &Sliced<F, M>| tors[i].records(resolution.ring, request.detail(), action);
    for (piece, records) in pieces.iter_mut().zip(lifted(request, resolution, elements, &record)?) {
        records.into_iter().for_each(|record| piece.append(record));
    }
    Ok(pieces)
}

/// Makes something of the lift to a module for each piece of Tor there.
type Record<'a, F, M, T> = dyn Fn(usize, &Sliced<F, M>) -> Vec<T> + Sync + 'a;

/// For each piece, what `record` makes of the lift of each element.
fn lifted<F: Field, M: Monomial, T: Send>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    elements: &[Element<F, M>],
    record: &Record<'_, F, M, T>,
) -> Result<Vec<Vec<T>>> {
    let (done, steps) = (AtomicUsize::new(0), elements.len() * (resolution.length() + 1));
    let reported = |i: usize, action: &Sliced<F, M>| {
        request.report(done.fetch_add(1, Ordering::Relaxed) + 1, steps);
        record(i, action)
    };
    let records = lift(resolution, 0, elements, reported)
        .map_err(|unstable| refusal::not_stable(request.problem, unstable.element, unstable.column))?;
    let mut by_piece = Vec::<Vec<T>>::new();
    for (k, record) in records.into_iter().flat_map(|of_element| of_element.into_iter().flatten().enumerate()) {
        by_piece.resize_with(by_piece.len().max(k + 1), Vec::new);
        by_piece[k].push(record);
    }
    Ok(by_piece)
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
