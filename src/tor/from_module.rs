//! Tor of a module over a polynomial ring, with no resolution given.

use std::sync::Arc;

use itertools::Itertools;

use super::koszul::Scope;
use super::lifting::in_window;
use super::planning::Analysis;
use super::{early_end, schreyer};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::module::{self, LinearModule};
use crate::problem::Instance;
use crate::question::{Contender, Detail, Event, Piece, Request, Shortcut, Way, Window};
use crate::tasks::Run;
use crate::{tuning, work};

pub fn from_module<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Run<Vec<Piece>> {
    // Matrices refer to the module's own generators, and so do the blocks in checkpoints.
    let may_shift = request.detail() != Detail::Matrix && !request.runner.keeps_blocks();
    let wanted = window.through(&request.problem.orbits);
    let (found, steps) = work::measured(|| {
        let is_wanted = may_shift && request.allows(Shortcut::Complement);
        let complement = is_wanted.then(|| module::complement(request.problem, instance)).transpose()?.flatten();
        let is_shifted = complement.is_some();
        let mut module = complement.map_or_else(|| module::cokernel(request.problem, instance, wanted), Ok)?;
        let end = early_end::complete(request, &mut module, wanted);
        Run::Ok((module, end, is_shifted))
    });
    let (module, end, is_shifted) = found?;
    let shift = usize::from(is_shifted);
    if is_shifted {
        request.tell(Event::Took(Shortcut::Complement));
    }
    let window = &Window { length: window.length.map(|length| length.saturating_add(shift)), ..window.clone() };
    let (module, through) = (Arc::new(module), end.unwrap_or(wanted));
    // Hilbert's syzygy theorem bounds the length.
    let length = window.length.unwrap_or(usize::MAX).min(instance.ring.weights.len());

    // Koszul homology gives traces on whole orbits of degrees. A resolution that has ended early is known to be cheap.
    let is_for_koszul = request.detail() == Detail::Trace && !request.separate_degrees && end.is_none();
    let linear = is_for_koszul.then(|| LinearModule::new(request, &module, through)).flatten();
    let scope = Scope { request, window, length, generators: &module.degrees, preparation: tuning::preparation(steps) };
    let analysis = Analysis::new(&scope, linear, module.basis.leads().count(), steps);
    let pieces =
        race(&scope, &analysis, &|request| schreyer::pieces(request, &module, (length, through), &analysis.plan))?;
    let lowered = |piece: Piece| Piece { homological: piece.homological - shift as i64, ..piece };
    Ok(in_window(request, pieces.into_iter().map(lowered).filter(|piece| piece.homological >= 0).collect())?)
}

/// Carries out the plan.
fn race(
    scope: &Scope<'_>,
    analysis: &Analysis,
    by_schreyer: &(dyn Fn(&Request<'_>) -> Run<Vec<Piece>> + Sync),
) -> Run<Vec<Piece>> {
    let (request, plan) = (scope.request, &analysis.plan);
    request.tell(Event::Planned(plan.clone()));
    let take = |&way: &Way| {
        move |request: &Request<'_>| match way {
            Way::Resolution => by_schreyer(request),
            _ => analysis.by_koszul_homology(&Scope { request, ..*scope }, way),
        }
    };
    let ways = plan.ways.iter().map(take).collect_vec();
    let contenders: Vec<Contender<'_, _>> = plan.paces.iter().zip(&ways).map(|(pace, way)| (*pace, way as _)).collect();
    let (winner, pieces) = request.race(&contenders)?;
    if winner > 0 && request.settings.way.is_none() && request.allows(Shortcut::GivingUp) {
        request.tell(Event::Took(Shortcut::GivingUp));
    }
    request.tell(Event::Finished(plan.ways[winner]));
    Ok(pieces)
}
