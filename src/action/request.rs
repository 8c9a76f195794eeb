//! What to compute.

use super::piece::Piece;
use super::plan::Plan;
use super::question::{Detail, Question, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::field::Field;
use crate::group::{GroupData, StraightLineProgram, Word};
use crate::problem::{CheckedProblem, Degree, Element};

/// Told how many steps of how many are done.
pub type Progress = dyn Fn(u64, u64) + Send + Sync;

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
    /// Whether the caller catches [`NeedsRootsOfUnity`](crate::koszul::NeedsRootsOfUnity).
    pub may_ask_for_roots: bool,
    pub progress: Option<&'a Progress>,
    pub plan: &'a Plan,
}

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

    /// The same, over a polynomial ring.
    pub fn resolves_here(&self) -> bool {
        self.is_from_a_module() && self.problem.input.ideal.is_empty()
    }

    /// How much of each action is wanted.
    pub fn detail(&self) -> Detail {
        match self.question {
            Question::Pieces(_, detail) => detail,
            Question::Lifts => Detail::Matrix,
        }
    }

    /// The degrees in the piece of `degree`, of which the first names it.
    pub(super) fn orbit(&self, degree: &[i64]) -> Result<Vec<Degree>> {
        if self.separate_degrees { Ok(vec![degree.into()]) } else { self.problem.orbits.orbit(degree) }
    }

    /// The elements whose action is wanted.
    pub(super) fn elements<F: Field, M: Monomial>(
        &self,
        ring: &Ring<F, M>,
        given: Vec<Element<F, M>>,
    ) -> Vec<Element<F, M>> {
        let Some((program, words)) = self.words else { return given };
        program.evaluate(Element::identity(ring, given[0].matrix.rows), &given, words, |g, h| g.times(h, ring))
    }

    pub(super) fn report(&self, done: usize, total: usize) {
        self.progress.inspect(|progress| progress(done as u64, total as u64));
    }
}
