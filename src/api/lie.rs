//! Tor and components under a Lie group.

use super::{Options, Problem, degrees, written};
use crate::answer::Characters;
use crate::decompose::lie::Recognised;
use crate::decompose::{Purpose, evaluate, find_group};
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::group::GroupData;
use crate::problem::{CheckedProblem, Degree, format_degree};
use crate::question::{Detail, Question, Request, Space, Window};
use crate::run::Ledger;
use crate::tasks::{Run, Stop};

impl Problem {
    pub(super) fn lie_tor(&self, options: &Options, ledger: &Ledger) -> Run<Characters> {
        let whole = Window::default();
        let request = self.request(Question::Pieces(Space::Tor(&whole), Detail::Trace), options)?;
        self.under_a_lie_group(&Request { runner: ledger, ..request }, options.degrees.as_deref(), options)
    }

    /// In these degrees, or in all.
    pub(super) fn lie_components(&self, asked: Option<&[Vec<i64>]>, options: &Options) -> Result<Characters> {
        let request = self.request(Question::Pieces(Space::AllComponents, Detail::Trace), options)?;
        Ok(Characters {
            are_components: true,
            ..self.under_a_lie_group(&request, asked, options).map_err(Stop::into_refusal)?
        })
    }

    /// The answer to a request for all of Tor or all components, cut down to the degrees that are asked for.
    fn under_a_lie_group(
        &self,
        request: &Request<'_>,
        asked: Option<&[Vec<i64>]>,
        options: &Options,
    ) -> Run<Characters> {
        let problem = request.problem;
        let is_modular = problem.input.ring.field.characteristic() > 0;
        if options.strategy.is_exact && !is_modular {
            let error =
                ErrorKind::Unsupported.because("in characteristic zero, a Lie group is only found modulo a prime");
            return Err(error.advise("do not ask for exact arithmetic").into());
        }
        let finite = self.located(|| finite_factor(problem, options))?;
        if finite.is_some() && !problem.acts_on_generators {
            // This refuses elements that do not act, while the message can still point into the input.
            self.located(|| {
                evaluate(request, Space::Components(&[]), &options.strategy, None).map_err(Stop::into_refusal)
            })?;
        }
        let name = options.lie.as_ref().and_then(|lie| lie.name.as_deref());
        let recognised = Recognised::new(problem, name, finite.as_ref())?;
        let degrees = asked.map(|asked| expand(&recognised.in_its_grading()?, problem, asked)).transpose()?;
        let window = Window { length: options.length, degrees };
        let space = match (request.question, &window.degrees) {
            (Question::Pieces(Space::Tor(_), _), _) => Space::Tor(&window),
            (_, Some(degrees)) => Space::Components(degrees),
            (_, None) => Space::AllComponents,
        };
        let (mut rows, group) = recognised.decompose(request, space, finite.as_ref())?;
        rows.retain(|row| row.dimension > 0 || asked.is_some_and(|asked| asked.contains(&row.degree)));
        let primes = if is_modular { Vec::new() } else { vec![recognised.prime()] };
        Ok(written::under_a_lie_group(problem, rows, group, finite, primes))
    }
}

/// The group of the elements, unless it is trivial.
pub(super) fn finite_factor(problem: &CheckedProblem, options: &Options) -> Result<Option<GroupData>> {
    if problem.input.elements.is_empty() && options.names().is_none() {
        return Ok(None);
    }
    problem.require_elements()?;
    Ok(Some(find_group(problem, Purpose::Decomposition, options.names())?).filter(|group| group.words.len() > 1))
}

/// The degrees that are asked for, in the grading of `coarse`, which is what the group preserves of that of `given`.
fn expand(coarse: &CheckedProblem, given: &CheckedProblem, asked: &[Vec<i64>]) -> Result<Vec<Degree>> {
    let [rank, given_rank] = [coarse, given].map(|problem| problem.ring.grading.rank());
    match asked.iter().find(|degree| degree.len() == given_rank && given_rank > rank) {
        None => degrees::expand(coarse, asked),
        Some(degree) => Err(ErrorKind::Shape
            .because(format!("the Lie group moves the degree {}, which is one of its weights", format_degree(degree)))
            .advise("give a total degree, or one for each factor of a group that is named")),
    }
}
