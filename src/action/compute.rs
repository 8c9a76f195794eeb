//! The answer to a request, in one field.

use std::sync::Arc;

use super::cure::with_cure;
use super::piece::Piece;
use super::plan::Plan;
use super::question::{Detail, Question, Space, Window};
use super::request::{Outcome, Request};
use super::{component, faithful, resolved, tor, variables};
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::problem::{CheckedProblem, Instance};
use crate::resolution::is_schreyers_resolution;

pub fn compute<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Result<Outcome> {
    answer(request, instance).map_err(|error| with_cure(error, request.problem, instance))
}

fn answer<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Result<Outcome> {
    let unproved = |pieces| Outcome { pieces, is_proved: false };
    let is_zero_ring = instance.ideal.iter().flatten().any(|term| term.monomial.is_one());
    match request.question {
        // The generators of a free module would be counted, although they are zero.
        Question::Pieces(Space::Tor(_), _) if is_zero_ring => Ok(unproved(Vec::new())),
        Question::Pieces(Space::Tor(window), _) if request.resolves_here() => {
            resolved::pieces(request, instance, window).map(unproved)
        }
        Question::Lifts if !request.problem.has_differentials => Err(ErrorKind::Missing
            .because("lifts are matrices on a given resolution, and there are no differentials")
            .advise("give the differentials, or ask for the matrices on Tor")),
        Question::Pieces(Space::WholeTor, detail) => {
            let window = &Window::default();
            let request = Request { question: Question::Pieces(Space::Tor(window), detail), ..*request };
            resolved::pieces(&request, instance, window).map(unproved)
        }
        Question::Pieces(space @ (Space::Components(_) | Space::AllComponents | Space::FirstComponents { .. }), _) => {
            component::pieces(request, instance, space).map(unproved)
        }
        Question::Pieces(Space::Variables, _) => Ok(unproved(variables::pieces(request, instance))),
        Question::Pieces(Space::Tor(window), _) if !request.problem.has_differentials => {
            resolved::over_quotient(request, instance, window)
        }
        Question::Pieces(Space::Tor(window), Detail::Trace) if is_a_large_frame(request.problem, instance) => {
            // A given resolution is one piece of work, whichever way it takes.
            let plan = &Plan { ledger: Arc::default(), ..request.plan.clone() };
            resolved::pieces(&Request { plan, ..*request }, instance, window).map(unproved)
        }
        Question::Pieces(Space::Tor(_), _) | Question::Lifts => tor::along_given(request, instance),
        Question::Pieces(Space::Defining, detail) => {
            let representation = faithful::representation(request.problem, instance)?;
            let mut piece = Piece { dimension: representation.dimension(), ..Piece::default() };
            for matrix in request.words.iter().flat_map(|(program, words)| representation.evaluate(program, words)) {
                piece.record(&instance.ring, detail, matrix);
            }
            Ok(unproved(vec![piece]))
        }
    }
}

/// Lifts along a complex with constant entries fill in. From this many generators on, its module is the faster way.
const LARGE_FRAME: usize = 1000;

/// Whether the differentials are a large resolution that is not minimal, and whose lead terms show it to be one.
fn is_a_large_frame<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> bool {
    let Instance { ring, ideal, differentials, .. } = instance;
    ideal.is_empty()
        && (problem.start, problem.acts_at) == (0, 0)
        && problem.weights.iter().map(Vec::len).sum::<usize>() >= LARGE_FRAME
        && differentials.iter().flat_map(Matrix::terms).any(|term| term.monomial.is_one())
        && is_schreyers_resolution(ring, differentials, &problem.weights)
}
