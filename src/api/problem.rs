//! A problem, and the questions that can be asked of it.

use std::sync::{LazyLock, OnceLock};

use super::lie::finite_factor;
use super::{Options, degrees, written};
use crate::answer::{Actions, Characters, LieGroup, Row, Series};
use crate::decompose::{Evaluated, Purpose, evaluate, find_group};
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
            return self.lie_components(Some(degrees), options);
        }
        let mut characters = self.in_memory(Space::Components(&degrees::expand(&self.checked, degrees)?), options)?;
        characters.rows.retain(|row| row.dimension > 0 || self.is_named(&row.degree, degrees));
        Ok(characters)
    }

    /// The characters of all the components that are not zero, by increasing degree.
    ///
    /// # Errors
    /// As for [`Self::graded`], and if the module is not of finite length.
    pub fn all_graded(&self, options: &Options) -> Result<Characters> {
        if options.lie.is_some() {
            return self.lie_components(None, options);
        }
        self.in_memory(Space::AllComponents, options)
    }

    /// The characters of all components at once, as rational functions. An ideal `I` stands for `R/I`.
    ///
    /// # Errors
    /// As for [`Self::graded`].
    pub fn series(&self, options: &Options) -> Result<Series> {
        self.either_way(options, |options| self.rational_series(options))
    }

    fn rational_series(&self, options: &Options) -> Result<Series> {
        let request = self.request(Question::Pieces(Space::WholeTor, Detail::Trace), options)?;
        let request = Request { separate_degrees: false, ..request };
        self.located(|| {
            let group = group_of(request.problem, options)?;
            let series =
                RationalSeries::new(&request, &options.strategy, group.as_ref()).map_err(Stop::into_refusal)?;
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
        actions.blocks.retain(|block| block.dimension > 0 || self.is_named(&block.degree, degrees));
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
        self.located(|| Ok(find_group(&self.checked, Purpose::Table, options.names())?.table))
    }

    /// Runs `task`, and shows in a refusal where the input is at fault.
    pub(super) fn located<T>(&self, task: impl FnOnce() -> Result<T>) -> Result<T> {
        task().map_err(|error| self.provenance.locate(error))
    }

    /// Whether the piece of this degree was asked for as itself, and not only through a total degree.
    fn is_named(&self, degree: &[i64], asked: &[Vec<i64>]) -> bool {
        let problem = &self.checked;
        !asked.iter().any(|degree| degrees::is_total(problem, degree))
            || problem.orbits.orbit(degree).is_ok_and(|orbit| asked.iter().any(|own| orbit.contains(&own[..].into())))
    }

    pub(super) fn window(&self, options: &Options) -> Result<Window> {
        // A Lie group has its own grading, which is not known yet.
        let asked = options.degrees.as_ref().filter(|_| options.lie.is_none());
        let degrees = asked.map(|asked| degrees::expand(self.checked.for_tor(), asked));
        Ok(Window { length: options.length, degrees: degrees.transpose()? })
    }

    pub(super) fn request<'a>(&'a self, question: Question<'a>, options: &'a Options) -> Result<Request<'a>> {
        let are_components = matches!(question, Question::Pieces(Space::Components(_) | Space::AllComponents, _));
        let problem = self.subject(question, options)?;
        let is_series = matches!(question, Question::Pieces(Space::WholeTor, _));
        let wants_traces = matches!(question, Question::Pieces(_, Detail::Trace));
        if options.lie.is_some() && (is_series || !wants_traces) {
            return Err(
                ErrorKind::Unsupported.because("a Lie group gives decompositions of Tor and of components only")
            );
        }
        if options.decompose && options.lie.is_none() || !wants_traces {
            problem.require_elements()?;
        }
        if problem.acts_on_generators && (are_components || is_series && !problem.input.ideal.is_empty()) {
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
        self.either_way(options, |options| self.characters(space, options, &IN_MEMORY).map_err(Stop::into_refusal))
    }

    pub(super) fn characters(&self, space: Space<'_>, options: &Options, runner: &Ledger) -> Run<Characters> {
        let request = Request { runner, ..self.request(Question::Pieces(space, Detail::Trace), options)? };
        // The group comes first, so that one that is infinite or modular is refused at once.
        let group = self.located(|| group_of(request.problem, options))?;
        let evaluated = match space {
            Space::Components(degrees) => series::components(&request, degrees, &options.strategy, group.as_ref()),
            _ => evaluate(&request, space, &options.strategy, group.as_ref()),
        };
        match evaluated {
            Ok(evaluated) => Ok(written::characters(request.problem, space, evaluated, group.map(|group| group.table))),
            Err(Stop::Refused(error)) => Err(self.provenance.locate(error).into()),
            Err(stop) => Err(stop),
        }
    }

    /// The answer that has these rows and primes, which were found before.
    pub(super) fn characters_with(
        &self,
        space: Space<'_>,
        options: &Options,
        (rows, primes, lie_group): (Vec<Row>, Vec<u64>, Option<LieGroup>),
    ) -> Result<Characters> {
        let problem = self.checked.for_tor();
        if let Some(lie_group) = lie_group {
            let finite = self.located(|| finite_factor(problem, options))?;
            return Ok(written::under_a_lie_group(problem, rows, lie_group, finite, primes));
        }
        let table = self.located(|| group_of(problem, options))?.map(|group| group.table);
        let evaluated = Evaluated { pieces: Vec::new(), multiplicities: Vec::new(), primes };
        Ok(Characters { rows, ..written::characters(problem, space, evaluated, table) })
    }

    fn matrices(&self, question: Question<'_>, options: &Options) -> Result<Actions> {
        let request = self.request(question, options)?;
        let pieces = self.located(|| recover(&request, &options.strategy).map_err(Stop::into_refusal))?.pieces;
        limits::MATRIX_SIZE.check(pieces.iter().map(|piece| piece.dimension).max().unwrap_or(0))?;
        Ok(written::actions(request.problem, pieces, matches!(question, Question::Pieces(Space::Components(_), _))))
    }
}

/// The group, if the options ask to decompose.
fn group_of(problem: &CheckedProblem, options: &Options) -> Result<Option<GroupData>> {
    options.decompose.then(|| find_group(problem, Purpose::Decomposition, options.names())).transpose()
}
