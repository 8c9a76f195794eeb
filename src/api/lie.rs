//! Tor and components under a Lie group.

use super::problem::{group_of, kind};
use super::written::{self, Found};
use super::{Options, Problem, degrees};
use crate::answer::Characters;
use crate::decompose::evaluate;
use crate::decompose::lie::Recognised;
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::problem::{CheckedProblem, Degree, format_degree};
use crate::question::{Detail, Question, Request, Space, Window};
use crate::run::Ledger;
use crate::tasks::Run;

impl Problem {
    /// All of Tor or all components, as `whole` says, cut down to the degrees that are asked for.
    pub(super) fn under_a_lie_group(
        &self,
        whole: Space<'_>,
        asked: Option<&[Vec<i64>]>,
        options: &Options,
        runner: &Ledger,
    ) -> Run<Characters> {
        let request = &Request { runner, ..self.request(Question::Pieces(whole, Detail::Trace), options)? };
        let problem = request.problem;
        let is_modular = problem.input.ring.field.characteristic() > 0;
        if options.strategy.is_exact && !is_modular {
            let error =
                ErrorKind::Unsupported.because("in characteristic zero, a Lie group is only found modulo a prime");
            return Err(error.advise("do not ask for exact arithmetic").into());
        }
        let finite = group_of(problem, options)?;
        if finite.is_some() && !problem.acts_on_generators {
            // This refuses elements that do not act, while the message can still point into the input.
            self.completed(evaluate(request, Space::Components(&[]), &options.strategy, None))?;
        }
        let name = options.lie.as_ref().and_then(|lie| lie.name.as_deref());
        let recognised = Recognised::new(problem, name, finite.as_ref())?;
        let degrees = asked.map(|asked| expand(&recognised.in_its_grading()?, problem, asked)).transpose()?;
        let window = Window { length: options.length, degrees };
        let space = match (whole, &window.degrees) {
            (Space::Tor(_), _) => Space::Tor(&window),
            (_, Some(degrees)) => Space::Components(degrees),
            (_, None) => Space::AllComponents,
        };
        let (mut rows, group) = recognised.decompose(request, space, finite.as_ref())?;
        rows.retain(|row| row.dimension > 0 || asked.is_some_and(|asked| asked.contains(&row.degree)));
        let primes = if is_modular { Vec::new() } else { vec![recognised.prime()] };
        Ok(written::characters(problem, kind(request.question), Found { rows, primes, lie_group: Some(group) }, finite))
    }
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
