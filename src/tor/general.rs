//! The ways that begin with a reduced Gröbner basis, which suit any module.

use std::sync::Arc;

use itertools::Itertools;

use super::koszul::Scope;
use super::planning::Analysis;
use super::{early_end, schreyer};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::module::{EquivariantModule, LinearModule};
use crate::question::{Contender, Detail, Event, Piece, Request, Shortcut, Way, Window};
use crate::tasks::Run;
use crate::{tuning, work};

/// Checks the elements, and presents the module as a cokernel.
pub type Presentation<'a, F, M> = dyn Fn() -> Result<EquivariantModule<F, M>> + Sync + 'a;

/// The pieces as far as the window goes.
pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    window: &Window,
    present: &Presentation<'_, F, M>,
) -> Run<Vec<Piece>> {
    let wanted = window.through(&request.problem.orbits);
    let (found, steps) = work::measured(|| {
        present().map(|mut module| (early_end::complete(request, &mut module, wanted), Arc::new(module)))
    });
    let (end, module) = found?;
    let (length, through) = (window.length_over(&module.ring.weights), end.unwrap_or(wanted));

    // Koszul homology gives traces on whole orbits of degrees. A resolution that has ended early is known to be cheap.
    let is_for_koszul = request.detail() == Detail::Trace && !request.separate_degrees && end.is_none();
    let linear = is_for_koszul.then(|| LinearModule::new(request, &module, through)).flatten();
    let scope = Scope { request, window, length, generators: &module.degrees, preparation: tuning::preparation(steps) };
    let analysis = Analysis::new(&scope, linear, module.basis.leads().count());
    race(&scope, &analysis, &|request| {
        schreyer::admit(request, &analysis.plan)?;
        schreyer::pieces(request, &module, (length, through))
    })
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
