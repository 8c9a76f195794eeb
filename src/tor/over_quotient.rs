//! Tor of a module over a quotient ring or an exterior algebra, as far as is asked.

use std::collections::BTreeSet;

use super::lifting::{by_lifting, in_window};
use super::pure_tail::PureTail;
use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::module::{self, EquivariantModule};
use crate::problem::{Degree, Instance};
use crate::question::{Detail, Piece, Request, Shortcut, Way, Window, refusal};
use crate::resolution::Stepwise;
use crate::sort::Sort;
use crate::tuning::{FEW_TERMS, LONGEST_SERIES, TERMS_PER_GENERATOR};

/// Resolves the module through the window, or until the rest is known to be pure, and lifts along what is not.
pub fn over_quotient<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Result<Vec<Piece>> {
    let (problem, ring) = (request.problem, &instance.ring);
    let length = window.length.ok_or_else(refusal::no_length)?;
    let through = window.through(&problem.orbits);
    module::check_two_sided(problem, instance)?;
    let own = module::cokernel(problem, instance, through)?;
    let module = (&instance.ideal[..], &own);

    let mut resolution = Stepwise::new(ring, &instance.ideal, (&own.weights, &own.relations), (length, through));
    let (mut degrees, mut tail, mut size_at_last_try) = (vec![own.degrees.clone()], None, 0);
    while tail.is_none() && (degrees.len() == 1 || resolution.extend()?) {
        let rows = &degrees[degrees.len() - 1];
        let degree = |column: &Vector<F, M>| {
            problem.ring.grading.of_powers(column[0].monomial.factors(&ring.layout), &rows[column[0].row as usize])
        };
        degrees.push(resolution.last().columns.iter().map(degree).collect());
        // A try that fails costs about as much as the resolution so far, so the next waits until that has doubled.
        if resolution.goes_on_linearly() && resolution.size() >= 2 * size_at_last_try {
            size_at_last_try = resolution.size();
            tail = linear_continuation(request, &degrees, ring.weights[0], length, through)
                .and_then(|weights| tail_pieces(request, module, &weights, degrees.len(), resolution.size()));
        }
    }
    let tail =
        tail.or_else(|| tail_pieces(request, module, &weights(request, &degrees), degrees.len(), resolution.size()));
    let (lifted, tail) = tail.unwrap_or((degrees.len(), Ok(Vec::new())));
    let (tail, resolution) = (tail?, resolution.into_resolution(lifted - 1));
    let mut pieces = by_lifting(request, &resolution, &degrees[..lifted], own.elements.clone())?;
    pieces.extend(tail);
    in_window(request, pieces)
}

/// The weights of the generators of each module.
fn weights(request: &Request<'_>, degrees: &[Vec<Degree>]) -> Vec<BTreeSet<i64>> {
    degrees.iter().map(|degrees| degrees.iter().map(|d| request.problem.orbits.weight(d)).in_a_tree()).collect()
}

/// The same with the modules still to come, each heavier by `step` than the one before. Nothing if they are too many.
fn linear_continuation(
    request: &Request<'_>,
    degrees: &[Vec<Degree>],
    step: i64,
    length: usize,
    through: i64,
) -> Option<Vec<BTreeSet<i64>>> {
    let mut weights = weights(request, degrees);
    let last = *weights.last()?.last()?;
    let count = usize::try_from((through - last) / step).ok()?.min(length - (weights.len() - 1));
    (count < LONGEST_SERIES).then_some(())?;
    weights.extend((1..=count as i64).map(|k| BTreeSet::from([last + k * step])));
    Some(weights)
}

/// Where the pure tail begins, and its pieces. Nothing unless it reaches back to the `known` modules that have been
/// computed, and costs little beside their `size`.
fn tail_pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    (ideal, module): (&[Vector<F, M>], &EquivariantModule<F, M>),
    weights: &[BTreeSet<i64>],
    known: usize,
    size: usize,
) -> Option<(usize, Result<Vec<Piece>>)> {
    let applies = request.detail() == Detail::Trace
        && request.problem.ring.grading.rank() == 1
        && request.settings.way != Some(Way::Resolution);
    let tail = PureTail::new(weights).filter(|tail| applies && tail.first <= known)?;
    let most = FEW_TERMS + TERMS_PER_GENERATOR * size;
    let pieces = request.by(Shortcut::PureTail, || tail.pieces(request, ideal, module, most))?;
    Some((tail.first, pieces))
}
