//! What to compute.

use std::sync::OnceLock;

use super::piece::Piece;
use super::plan::{Event, Settings, Shortcut};
use super::space::{Detail, Question, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::{Error, ErrorKind, Result};
use crate::field::Field;
use crate::group::{GroupData, StraightLineProgram, Word};
use crate::lie::RootSystem;
use crate::problem::{CheckedProblem, Degree, Element};
use crate::tasks::{Run, Runner, Stage, Stop};
use crate::work::{self, Pace};

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub problem: &'a CheckedProblem,
    pub question: Question<'a>,
    /// Whether each degree is a piece of its own even where the group moves it.
    pub separate_degrees: bool,
    /// Words in the given elements, to take their place.
    pub words: Option<(&'a StraightLineProgram, &'a [Word])>,
    /// The group, where the words are an element of each of its classes.
    pub group: Option<&'a GroupData>,
    /// The root system of a group that acts, if the degrees of the problem end in its weights. Pieces of Tor may then be
    /// left out, but for those in highest weights.
    pub roots: Option<&'a RootSystem>,
    /// Whether the caller would start again in a better field on hearing [`Stop::LacksRoots`].
    pub may_ask_for_roots: bool,
    /// Whether progress and sizes go untold, as for a way that is not the favourite.
    pub is_quiet: bool,
    pub settings: &'a Settings,
    pub runner: &'a dyn Runner,
}

/// A way to a result, with its pace in a race.
pub type Contender<'a, T> = (Pace, &'a (dyn Fn(&Request<'_>) -> Run<T> + Sync));

/// The pieces in one field.
pub struct Outcome {
    pub pieces: Vec<Piece>,
    /// Whether, if that field is a residue field, they are proved to be the residues of the true ones.
    pub is_proved: bool,
}

impl<'a> Request<'a> {
    /// The same request for an element of each class of the group.
    pub fn at_classes(self, group: &'a GroupData) -> Self {
        Self { words: Some((&group.program, &group.words)), group: Some(group), ..self }
    }

    /// The degrees of the components that are wanted, if any are.
    pub fn degrees(&self) -> &[Degree] {
        if let Question::Pieces(Space::Components(degrees), _) = self.question { degrees } else { &[] }
    }

    /// Whether Tor is wanted of a module that comes with no resolution.
    pub fn is_from_a_module(&self) -> bool {
        matches!(self.question, Question::Pieces(Space::Tor(_), _)) && !self.problem.has_differentials
    }

    /// Whether the answer comes from ranks that one random prime gives within the stated bound on error.
    pub fn rests_on_one_prime(&self) -> bool {
        self.is_from_a_module()
            || self.is_on_points()
            || matches!(self.question, Question::Pieces(Space::Homology(_), _))
    }

    /// Whether components are wanted of the functions on some points.
    pub fn is_on_points(&self) -> bool {
        let Question::Pieces(space, _) = self.question else { return false };
        self.problem.figure.is_some()
            && matches!(space, Space::Components(_) | Space::AllComponents | Space::FirstComponents)
    }

    /// Whether the work is that of the Koszul complex of a module over a polynomial ring, or is on points. Eigenvalues in
    /// the field make those faster.
    pub fn gains_from_roots(&self) -> bool {
        self.is_from_a_module() && self.problem.input.ideal.is_empty()
            || matches!(self.question, Question::Pieces(Space::EulerCharacteristic, _))
            || self.is_on_points()
    }

    /// How much of each action is wanted.
    pub fn detail(&self) -> Detail {
        match self.question {
            Question::Pieces(_, detail) => detail,
            Question::Lifts => Detail::Matrix,
        }
    }

    /// The degrees in the piece of `degree`, of which the first names it.
    pub fn orbit(&self, degree: &[i64]) -> Result<Vec<Degree>> {
        if self.separate_degrees { Ok(vec![degree.into()]) } else { self.problem.orbits.orbit(degree) }
    }

    /// The elements whose action is wanted.
    pub fn elements<F: Field, M: Monomial>(&self, ring: &Ring<F, M>, given: Vec<Element<F, M>>) -> Vec<Element<F, M>> {
        let Some((program, words)) = self.words else { return given };
        program.evaluate(Element::identity(ring, given[0].matrix.rows), &given, words, |g, h| g.times(h, ring))
    }

    pub fn report(&self, done: usize, total: usize) {
        self.settings
            .progress
            .as_ref()
            .filter(|_| !self.is_quiet)
            .inspect(|progress| progress(done as u64, total as u64));
    }

    pub fn tell(&self, event: Event) {
        if !self.is_quiet || matches!(event, Event::Took(_)) {
            self.settings.listeners.iter().for_each(|listener| listener(&event));
        }
    }

    pub fn allows(&self, shortcut: Shortcut) -> bool {
        !self.settings.switched_off.contains(&shortcut)
    }

    /// What a shortcut gives, unless it is switched off or does not apply.
    pub fn by<T>(&self, shortcut: Shortcut, attempt: impl FnOnce() -> Option<T>) -> Option<T> {
        self.allows(shortcut).then(attempt)?.inspect(|_| self.tell(Event::Took(shortcut)))
    }

    /// The results of the blocks of a stage.
    pub fn run(&self, stage: Stage<'_>) -> Run<Vec<Vec<u64>>> {
        self.runner.run(&Stage { progress: &|done, total| self.report(done, total), ..stage })
    }

    /// The index and the result of the way that finishes with fewest steps. One that does not apply, or is past a limit,
    /// leaves the race to the others. If all do, the refusal is that of the first which was past a limit.
    pub fn race<T: Send>(&self, ways: &[Contender<'_, T>]) -> Run<(usize, T)> {
        let refusals: Vec<OnceLock<Error>> = ways.iter().map(|_| OnceLock::new()).collect();
        let run = |k: usize| match ways[k].1(&Request { is_quiet: self.is_quiet || k > 0, ..*self }) {
            Err(Stop::DoesNotApply) => None,
            Err(Stop::Refused(error)) if error.kind() == ErrorKind::Limit => {
                refusals[k].get_or_init(|| error);
                None
            }
            end => Some(end),
        };
        let paces: Vec<Pace> = ways.iter().map(|(pace, _)| *pace).collect();
        match work::race(&paces, &run) {
            Some((k, end)) => Ok((k, end?)),
            None => Err(refusals.into_iter().find_map(OnceLock::into_inner).map_or(Stop::DoesNotApply, Stop::Refused)),
        }
    }
}
