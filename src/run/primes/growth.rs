//! Refusals of computations whose size alone rules them out.

use itertools::Itertools;

use crate::algebra::matrix::InputVector;
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::{Culprit, Result};
use crate::limits;
use crate::problem::CheckedProblem;
use crate::question::Request;

/// Refuses an element under which a monomial of the problem could expand to too many terms.
pub fn check_expansion(problem: &CheckedProblem) -> Result<()> {
    let (input, most) = (&problem.input, limits::SUBSTITUTED_TERMS.most as f64);
    let expands = |images: &[InputVector]| images.iter().any(|image| image.len() > 1);
    let mut expanding = input.elements.iter().enumerate().filter(|(_, g)| expands(&g.images)).peekable();
    if expanding.peek().is_none() {
        return Ok(());
    }
    let lightest = input.ring.weights.iter().copied().min().unwrap_or(1);
    let of_its_weight = |m: &Sparse| monomials(input.ring.weights.len(), (input.ring.weight(m) / lightest) as u64);
    let all = input.module_vectors().flatten().map(|term| &term.monomial);
    let large = all.filter(|monomial| of_its_weight(monomial) > most).unique().collect_vec();
    for (k, g) in expanding {
        let terms = |m: &Sparse| m.factors(&()).map(|(x, e)| monomials(g.images[x].len(), e.into())).product::<f64>();
        if large.iter().any(|monomial| terms(monomial) > most) {
            let advice = "choose coordinates in which the elements move each variable to fewer terms";
            return Err(limits::SUBSTITUTED_TERMS.passed().advise(advice).blame(Culprit::Element(k)));
        }
    }
    Ok(())
}

/// The number of monomials of this degree.
fn monomials(variables: usize, degree: u64) -> f64 {
    let others = variables.saturating_sub(1) as u64;
    (1..=others.min(degree)).map(|k| (others.max(degree) + k) as f64 / k as f64).product()
}

/// The greatest of some weights, less the least.
pub fn span(weights: impl Iterator<Item = i64>) -> i64 {
    weights.minmax().into_option().map_or(0, |(least, most)| most - least)
}

/// Refuses exact arithmetic in which powers of the elements' coefficients would be too large.
pub fn check_coefficients(request: &Request<'_>) -> Result<()> {
    let problem = request.problem;
    let requested = request.degrees().iter().map(|degree| problem.orbits.weight(degree));
    let span = span(problem.weights.iter().flatten().copied().chain(requested));
    let terms = problem.input.elements.iter().flat_map(|g| g.images.iter().flatten());
    let words = terms.map(|term| term.coefficient.words() - 1).max().unwrap_or(0);
    limits::ANSWER_BITS.watch((span as usize).saturating_mul(64 * words))
}
