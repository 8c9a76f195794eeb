//! The answer to a request, in one field.

use std::sync::Arc;

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::components::{self, euler, variables};
use crate::error::ErrorKind;
use crate::field::Field;
use crate::groebner::NEVER;
use crate::module::{self, LinearModule, faithful, with_cure};
use crate::problem::{CheckedProblem, Instance};
use crate::question::{Detail, Outcome, Piece, Question, Request, Space, Window};
use crate::resolution::is_schreyers_resolution;
use crate::spaces::complexes::{self, hochster};
use crate::spaces::points;
use crate::tasks::{Run, Stop};
use crate::tuning::{self, LARGE_FRAME};
use crate::{tor, work};

pub fn compute<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Run<Outcome> {
    answer(request, instance).map_err(|stop| match stop {
        Stop::Refused(error) => with_cure(error, request.problem, instance).into(),
        stop => stop,
    })
}

fn answer<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Run<Outcome> {
    let problem = request.problem;
    let Question::Pieces(space, detail) = request.question else {
        if problem.has_differentials {
            return Ok(tor::along_given(request, instance)?);
        }
        let cause = "lifts are matrices on a given resolution, and there are no differentials";
        return Err(ErrorKind::Missing
            .because(cause)
            .advise("give the differentials, or ask for the matrices on Tor")
            .into());
    };
    let pieces = match space {
        Space::Homology(length) => {
            return Ok(complexes::homology(request, instance.ring.field.characteristic(), length)?);
        }
        Space::Equations => on_points(request, instance, space)?,
        _ if request.is_on_points() => on_points(request, instance, space)?,
        // The generators of a free module over the zero ring would be counted, although they are zero.
        Space::Tor(_) if instance.ideal.iter().flatten().any(|term| term.monomial.is_one()) => Vec::new(),
        Space::Tor(window) if request.is_from_a_module() && problem.input.ideal.is_empty() => {
            let characteristic = instance.ring.field.characteristic();
            hochster::against(request, characteristic, window, &|request| tor::from_module(request, instance, window))?
        }
        Space::Tor(window) if request.is_from_a_module() => tor::over_quotient(request, instance, window)?,
        Space::Tor(window) if detail == Detail::Trace && is_a_large_frame(problem, instance) => {
            tor::from_module(request, instance, window)?
        }
        Space::Tor(_) => return Ok(tor::along_given(request, instance)?),
        Space::WholeTor => tor::from_module(request, instance, &Window::default())?,
        Space::EulerCharacteristic => {
            let (module, steps) =
                work::measured(|| module::cokernel(problem, instance, NEVER).map(|module| module.through(NEVER)));
            let module = LinearModule::new(request, &Arc::new(module?), NEVER).ok_or(Stop::DoesNotApply)?;
            euler::pieces(request, module, tuning::preparation(steps))?
        }
        Space::Components(_) | Space::AllComponents | Space::FirstComponents => {
            components::pieces(request, instance, space)?
        }
        Space::Variables => variables::pieces(request, instance),
        Space::Defining => {
            let representation = faithful::representation(problem, instance)?;
            let mut piece = Piece { dimension: representation.dimension(), ..Piece::default() };
            for matrix in request.words.iter().flat_map(|(program, words)| representation.evaluate(program, words)) {
                piece.record(&instance.ring, detail, matrix);
            }
            vec![piece]
        }
    };
    Ok(Outcome { pieces, is_proved: false })
}

fn on_points<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    space: Space<'_>,
) -> Run<Vec<Piece>> {
    faithful::check_action(request.problem, instance)?;
    Ok(points::pieces(request, instance, space)?)
}

/// Whether the differentials are a large resolution that is not minimal, and whose lead terms show it to be one.
fn is_a_large_frame<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> bool {
    let Instance { ring, ideal, differentials, .. } = instance;
    ideal.is_empty()
        && (problem.start, problem.acts_at) == (0, 0)
        && problem.weights.iter().map(Vec::len).sum::<usize>() >= LARGE_FRAME
        && differentials.iter().flat_map(Matrix::terms).any(|term| term.monomial.is_one())
        && is_schreyers_resolution(ring, differentials, &problem.weights)
}
