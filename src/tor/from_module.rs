//! Tor of a module over a polynomial ring, with no resolution given.

use super::general::{self, Presentation};
use super::lifting::in_window;
use super::{early_end, regular_sequence, schreyer};
use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::module::{self, EquivariantModule};
use crate::problem::Instance;
use crate::question::{Contender, Detail, Event, Piece, Request, Shortcut, Way, Window};
use crate::tasks::{Run, Stop};
use crate::tuning::{LONGEST_SPARSE_RELATION, RIVAL_SHARE, SHORT_BASIS, STEPS_OF_A_SHORT_BASIS};
use crate::work::{self, Pace};

pub fn from_module<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Run<Vec<Piece>> {
    let problem = request.problem;
    let inside = || module::inside_a_free_module(problem, instance).filter(|_| is_about_tor_alone(request));
    let pieces = if let Some(generators) = request.by(Shortcut::Complement, inside) {
        let longer = Window { length: window.length.map(|length| length.saturating_add(1)), ..window.clone() };
        let complement = || module::complement(problem, instance, generators);
        let pieces = of_cokernel(request, instance, &longer, Some(generators), &complement)?;
        let lowered = |piece: Piece| Piece { homological: piece.homological - 1, ..piece };
        pieces.into_iter().filter(|piece| piece.homological > 0).map(lowered).collect()
    } else {
        let relations = instance.generators.is_none().then_some(&instance.differentials[0].columns[..]);
        let cokernel = || module::cokernel(problem, instance, window.through(&problem.orbits));
        of_cokernel(request, instance, window, relations, &cokernel)?
    };
    Ok(in_window(request, pieces)?)
}

/// Whether any presentation will do. Matrices refer to the module's own generators and its reduced Gröbner basis, and so do
/// the blocks that a checkpoint keeps and a dry run counts.
fn is_about_tor_alone(request: &Request<'_>) -> bool {
    request.detail() != Detail::Matrix && !request.runner.keeps_blocks() && !request.runner.needs_one_stage()
}

/// The general ways, in a race with those for few `relations`, if these are known.
fn of_cokernel<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
    relations: Option<&[Vector<F, M>]>,
    present: &Presentation<'_, F, M>,
) -> Run<Vec<Piece>> {
    let (forced, variables) = (request.settings.way, instance.ring.weights.len());
    let general = |request: &Request<'_>| general::pieces(request, window, present);
    // As a constant, this keeps the other ways from being compiled for the slow fields.
    if !F::IS_WORD_SIZED {
        return general(request);
    }
    let by_formula =
        |request: &Request<'_>| regular_sequence::pieces(request, instance, relations.unwrap_or_default(), window);
    let by_la_scala = |request: &Request<'_>| by_la_scala(request, window, present()?);
    let are_few = |relations: &&[_]| early_end::are_few(relations.len(), variables, request.problem.weights[0].len());
    let longest = relations.filter(are_few).and_then(|relations| relations.iter().map(Vec::len).max());

    let mut ways = Vec::<(Way, Contender<'_, _>)>::new();
    if relations.is_some_and(|relations| regular_sequence::may_apply(request, instance, relations)) {
        ways.push((Way::RegularSequence, (Pace::FULL, &by_formula)));
    }
    // The Gröbner basis of binomials is cheap however it is found.
    if is_about_tor_alone(request) && (forced.is_some() || longest > Some(2)) {
        let share = if longest <= Some(LONGEST_SPARSE_RELATION) { 1.0 } else { RIVAL_SHARE };
        ways.push((Way::LaScala, (Pace { share, ..Pace::FULL }, &by_la_scala)));
    }
    ways.retain(|(way, _)| forced.map_or(request.allows(Shortcut::GivingUp), |forced| forced == *way));
    let mut contenders = vec![(if forced.is_some() { Pace::LAST_RESORT } else { Pace::FULL }, &general as _)];
    contenders.extend(ways.iter().map(|(_, contender)| *contender));
    let (winner, pieces) = request.race(&contenders)?;
    if winner > 0 {
        if forced.is_none() {
            request.tell(Event::Took(Shortcut::GivingUp));
        }
        request.tell(Event::Finished(ways[winner - 1].0));
    }
    Ok(pieces)
}

/// This leaves the race where the reduced Gröbner basis is short, since the general ways then lose nothing.
fn by_la_scala<F: Field, M: Monomial>(
    request: &Request<'_>,
    window: &Window,
    mut module: EquivariantModule<F, M>,
) -> Run<Vec<Piece>> {
    let extent = (window.length_over(&module.ring.weights), window.through(&request.problem.orbits));
    let is_short = request.settings.way.is_none()
        && work::within(STEPS_OF_A_SHORT_BASIS, || module.complete(extent.1)).is_some()
        && module.basis.leads().count() <= SHORT_BASIS * module.relations.len();
    if is_short { Err(Stop::DoesNotApply) } else { Ok(schreyer::by_la_scala(request, module, extent)?) }
}
