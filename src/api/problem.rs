//! A problem, and the questions that can be asked of it.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashSet;

use super::{Options, degrees, written};
use crate::answer::{Actions, Characters, Kind, Series};
use crate::decompose::{Purpose, evaluate, find_group};
use crate::error::{Advice, ErrorKind, Result};
use crate::group::{CharacterTable, GroupData};
use crate::limits;
use crate::problem::CheckedProblem;
use crate::question::{Detail, Question, Request, Space, Window};
use crate::read::Provenance;
use crate::run::Ledger;
use crate::run::primes::recover;
use crate::series::{self, RationalSeries};
use crate::tasks::{Run, Stop};

/// A graded module or a free resolution of one, with group elements that act on it.
///
/// Two problems are equal if they have the same ring, maps, degrees and elements. Each question
/// first checks what its answer rests on: that the complex is exact, for instance, and that the
/// elements are invertible and preserve the module. [`ErrorKind`] lists the refusals.
#[derive(Debug)]
pub struct Problem {
    pub(super) checked: CheckedProblem,
    pub(super) provenance: Provenance,
    /// The module of the facets or the points, once a question has needed their ideal.
    pub(super) with_ideal: OnceLock<CheckedProblem>,
}

/// Computes every block, and keeps none.
static IN_MEMORY: LazyLock<Ledger> = LazyLock::new(Ledger::default);

impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        self.checked == other.checked
    }
}

impl Problem {
    pub(super) fn new(checked: CheckedProblem, provenance: Provenance) -> Self {
        Self { checked, provenance, with_ideal: OnceLock::new() }
    }

    /// The characters of the module's components in these degrees. In a multigrading, a degree with a single
    /// entry stands for those components that are not zero whose degrees have that sum.
    ///
    /// # Errors
    /// If there is no module, or the elements do not act on it.
    pub fn graded(&self, degrees: &[Vec<i64>], options: &Options) -> Result<Characters> {
        if options.lie.is_some() {
            return self.completed(self.under_a_lie_group(Space::AllComponents, Some(degrees), options, &IN_MEMORY));
        }
        let mut characters = self.in_memory(Space::Components(&degrees::expand(&self.checked, degrees)?), options)?;
        let is_named = self.is_named(degrees);
        characters.rows.retain(|row| row.dimension > 0 || is_named(&row.degree));
        Ok(characters)
    }

    /// The characters of all the components that are not zero, by increasing degree.
    ///
    /// # Errors
    /// As for [`Self::graded`], and if the module is not of finite length.
    pub fn all_graded(&self, options: &Options) -> Result<Characters> {
        if options.lie.is_some() {
            return self.completed(self.under_a_lie_group(Space::AllComponents, None, options, &IN_MEMORY));
        }
        self.in_memory(Space::AllComponents, options)
    }

    /// The characters of all components at once, as rational functions. An ideal `I` stands for `R/I`.
    ///
    /// # Errors
    /// As for [`Self::graded`].
    pub fn series(&self, options: &Options) -> Result<Series> {
        self.either_way(options, &|options| {
            let request = self.request(Question::Pieces(Space::WholeTor, Detail::Trace), options)?;
            let request = Request { separate_degrees: false, ..request };
            let group = self.located(group_of(request.problem, options))?;
            let series = self.completed(RationalSeries::new(&request, &options.strategy, group.as_ref()))?;
            Ok(written::series(request.problem, &series, group.map(|group| group.table)))
        })
    }

    /// The matrices of the elements on each `Tor_i(M, k)_j` that is not zero.
    ///
    /// # Errors
    /// As for [`Self::betti`].
    pub fn actions(&self, options: &Options) -> Result<Actions> {
        let actions = self.matrices(Question::Pieces(Space::Tor(&self.window(options)?), Detail::Matrix), options);
        actions
            .map_err(|error| if error.kind() == ErrorKind::Limit { error.advise(Advice::AskForShorter) } else { error })
    }

    /// The matrices of the elements on the module's components in these degrees.
    ///
    /// # Errors
    /// As for [`Self::graded`].
    pub fn graded_actions(&self, degrees: &[Vec<i64>], options: &Options) -> Result<Actions> {
        let expanded = degrees::expand(&self.checked, degrees)?;
        let mut actions = self.matrices(Question::Pieces(Space::Components(&expanded), Detail::Matrix), options)?;
        let is_named = self.is_named(degrees);
        actions.blocks.retain(|block| block.dimension > 0 || is_named(&block.degree));
        Ok(actions)
    }

    /// For each element with substitution `σ`, matrices `X_i` on the whole free modules with
    /// `d_i X_i = X_(i-1) σ(d_i)`. They include the given ones, and are unique only up to homotopy.
    ///
    /// # Errors
    /// As for [`Self::betti`].
    pub fn lifts(&self, options: &Options) -> Result<Actions> {
        self.matrices(Question::Lifts, options)
    }

    /// The character table of the group that the elements generate on the ring and the module.
    ///
    /// # Errors
    /// If the group is infinite or too large.
    pub fn table(&self) -> Result<CharacterTable> {
        self.table_with(&Options::new())
    }

    /// As [`Self::table`], with the names that [`Options::group`] asks for.
    ///
    /// # Errors
    /// As for [`Self::table`], and if the group is not the one named.
    pub fn table_with(&self, options: &Options) -> Result<CharacterTable> {
        self.checked.require_elements()?;
        Ok(self.located(find_group(&self.checked, Purpose::Table, options.names()))?.table)
    }

    /// Shows in a refusal where the input is at fault.
    pub(super) fn located<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.provenance.locate(error))
    }

    /// The same for a run that only a refusal can stop.
    pub(super) fn completed<T>(&self, run: Run<T>) -> Result<T> {
        self.located(run.map_err(Stop::into_refusal))
    }

    /// A test whether the piece of a degree was asked for as itself, and not only through a total degree.
    fn is_named(&self, asked: &[Vec<i64>]) -> impl Fn(&[i64]) -> bool {
        let (orbits, has_totals) =
            (&self.checked.orbits, asked.iter().any(|degree| degrees::is_total(&self.checked, degree)));
        let asked: FxHashSet<_> = asked.iter().map(Vec::as_slice).collect();
        move |degree| {
            !has_totals || orbits.orbit(degree).is_ok_and(|orbit| orbit.iter().any(|own| asked.contains(&own[..])))
        }
    }

    pub(super) fn window(&self, options: &Options) -> Result<Window> {
        // A Lie group has its own grading, which is not known yet.
        let asked = options.degrees.as_ref().filter(|_| options.lie.is_none());
        let degrees = asked.map(|asked| degrees::expand(self.checked.for_tor(), asked));
        Ok(Window { length: options.length, degrees: degrees.transpose()? })
    }

    pub(super) fn request<'a>(&'a self, question: Question<'a>, options: &'a Options) -> Result<Request<'a>> {
        let problem = self.subject(question, options)?;
        let is_series = matches!(question, Question::Pieces(Space::WholeTor, _));
        let wants_traces = matches!(question, Question::Pieces(_, Detail::Trace));
        if options.lie.is_some() && (is_series || !wants_traces) {
            let message = "a Lie group gives decompositions of Tor and of components only";
            return Err(ErrorKind::Unsupported.because(message));
        }
        if options.decompose && options.lie.is_none() || !wants_traces {
            problem.require_elements()?;
        }
        if problem.acts_on_generators
            && (kind(question) == Kind::Components || is_series && !problem.input.ideal.is_empty())
        {
            return Err(ErrorKind::Unsupported
                .because("components are computed from an action on the ambient free module, not on the generators")
                .advise("give moduleActions, or give the module as the cokernel of its presentation"));
        }
        let separate_degrees = options.separate_degrees && !options.decompose;
        Ok(Request {
            problem,
            question,
            separate_degrees,
            words: None,
            group: None,
            roots: None,
            may_ask_for_roots: false,
            is_quiet: false,
            settings: &options.settings,
            runner: &*IN_MEMORY,
        })
    }

    pub(super) fn in_memory(&self, space: Space<'_>, options: &Options) -> Result<Characters> {
        self.either_way(options, &|options| self.completed(self.characters(space, options, &IN_MEMORY)))
    }

    pub(super) fn characters(&self, space: Space<'_>, options: &Options, runner: &Ledger) -> Run<Characters> {
        let request = Request { runner, ..self.request(Question::Pieces(space, Detail::Trace), options)? };
        // The group comes first, so that one that is infinite or modular is refused at once.
        let group = group_of(request.problem, options)?;
        let evaluated = match space {
            Space::Components(degrees) => series::components(&request, degrees, &options.strategy, group.as_ref()),
            _ => evaluate(&request, space, &options.strategy, group.as_ref()),
        }?;
        let found = written::rows(request.problem, evaluated, group.as_ref());
        Ok(written::characters(request.problem, kind(request.question), found, group))
    }

    fn matrices(&self, question: Question<'_>, options: &Options) -> Result<Actions> {
        let request = self.request(question, options)?;
        let pieces = self.completed(recover(&request, &options.strategy))?.pieces;
        limits::MATRIX_SIZE.check(pieces.iter().map(|piece| piece.dimension).max().unwrap_or(0))?;
        Ok(written::actions(request.problem, pieces, kind(question)))
    }
}

/// What the pieces of the answer to a question are.
pub(super) fn kind(question: Question<'_>) -> Kind {
    match question {
        Question::Pieces(Space::Components(_) | Space::AllComponents, _) => Kind::Components,
        Question::Pieces(Space::Homology(_), _) => Kind::Homology,
        _ => Kind::Tor,
    }
}

/// The group of the elements, if the options ask to decompose. Beside a Lie group, a trivial one does not count.
pub(super) fn group_of(problem: &CheckedProblem, options: &Options) -> Result<Option<GroupData>> {
    let is_lie = options.lie.is_some();
    let has_factor = !problem.input.elements.is_empty() || options.names().is_some();
    let is_wanted = if is_lie { has_factor } else { options.decompose };
    if !is_wanted {
        return Ok(None);
    }
    problem.require_elements()?;
    let group = find_group(problem, Purpose::Decomposition, options.names())?;
    Ok(Some(group).filter(|group| !is_lie || group.words.len() > 1))
}
