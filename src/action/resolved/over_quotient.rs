//! Tor of a module over a quotient ring or an exterior algebra, as far as is asked.

use super::module::stable_presentation;
use crate::action::question::Window;
use crate::action::refusal;
use crate::action::request::{Outcome, Request};
use crate::action::tor::{by_lifting, check_two_sided, in_window};
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::Result;
use crate::field::Field;
use crate::groebner::Truncation;
use crate::problem::{Degree, Instance};
use crate::resolution::resolve_stepwise;

/// Resolves the module through the window, and lifts along that resolution.
pub fn over_quotient<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Result<Outcome> {
    let (problem, ring) = (request.problem, &instance.ring);
    let length = window.length.ok_or_else(refusal::no_length)?;
    let heaviest = |degrees: &Vec<Degree>| degrees.iter().map(|degree| problem.orbits.weight(degree)).max();
    let through = window.degrees.as_ref().and_then(heaviest).unwrap_or(Truncation::NEVER);
    check_two_sided(problem, instance)?;
    let (module, generators) = stable_presentation(problem, instance, through)?;

    let mut degrees = vec![generators];
    let mut note_degrees = |d: &Matrix<F, M>| {
        let rows = &degrees[degrees.len() - 1];
        let degree = |column: &Vector<F, M>| {
            let monomial = Sparse::from_factors(&(), column[0].monomial.factors(&ring.layout));
            problem.ring.grading.degree(&monomial, &rows[column[0].row as usize])
        };
        degrees.push(d.columns.iter().map(degree).collect());
    };
    let resolution = resolve_stepwise(ring, &instance.ideal, &module, length, through, &mut note_degrees)?;
    let pieces = by_lifting(request, &resolution, &degrees, module.elements)?;
    Ok(Outcome { pieces: in_window(request, pieces)?, is_proved: false })
}
