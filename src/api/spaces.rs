//! Questions about complexes and points.

use super::{Options, Problem};
use crate::answer::Characters;
use crate::error::{ErrorKind, Result};
use crate::problem::{CheckedProblem, Figure};
use crate::question::{Detail, Question, Request, Space};
use crate::run::primes::recover;
use crate::spaces::complexes;

impl Problem {
    /// The characters of the reduced homology of a simplicial complex, with coefficients in the ring's field and the action
    /// on oriented simplices. The complex is that of the facets, or of a squarefree monomial ideal.
    ///
    /// A row has the dimension as its [`homological`](crate::Row::homological) degree, and an empty degree.
    /// [`Options::length`] is the last dimension that is wanted.
    ///
    /// # Errors
    /// If there is no such complex, an element does not permute its faces, or it is past a limit.
    pub fn homology(&self, options: &Options) -> Result<Characters> {
        if options.lie.is_some() {
            let message = "the homology of a complex is decomposed under finite groups only";
            return Err(ErrorKind::Unsupported.because(message));
        }
        if options.degrees.is_some() {
            return Err(ErrorKind::Unsupported.because("the homology of a complex has no internal degrees"));
        }
        self.in_memory(Space::Homology(options.length), options)
    }

    /// The problem of which a question is asked. Facets and points get their ideal only if the question needs it.
    pub(super) fn subject(&self, question: Question<'_>, options: &Options) -> Result<&CheckedProblem> {
        let (problem, Question::Pieces(space, detail)) = (&self.checked, question) else { return self.module(options) };
        let has_points = matches!(problem.figure, Some(Figure::AffinePoints | Figure::ProjectivePoints));
        let is_on_functions = has_points
            && detail == Detail::Trace
            && problem.is_untwisted()
            && !options.needs_the_ideal
            && options.lie.is_none();
        match space {
            Space::Homology(_) | Space::Equations if problem.figure.is_some() => Ok(problem),
            Space::Components(_) | Space::AllComponents | Space::WholeTor if is_on_functions => Ok(problem),
            Space::Components(_) | Space::AllComponents if problem.figure.is_none() && problem.has_module => {
                Ok(problem)
            }
            _ => self.module(options),
        }
    }

    /// The module whose Tor is meant.
    fn module(&self, options: &Options) -> Result<&CheckedProblem> {
        let problem = self.checked.for_tor();
        let generators = match (problem.figure, self.with_ideal.get()) {
            (None, _) => return if problem.has_module { Ok(problem) } else { Err(self.provenance.no_module()) },
            (_, Some(known)) => return Ok(known),
            (Some(Figure::Complex), None) => self.located(complexes::ideal(problem))?,
            (Some(_), None) => {
                // Unlike other matrices, these need no elements.
                let options = &options.clone().decompose(false);
                let request = self.request(Question::Pieces(Space::Equations, Detail::Trace), options)?;
                let request = Request { question: Question::Pieces(Space::Equations, Detail::Matrix), ..request };
                let pieces = self.completed(recover(&request, &options.strategy))?.pieces;
                pieces.into_iter().flat_map(|piece| piece.basis).flat_map(|basis| basis.columns).collect()
            }
        };
        let module = self.located(problem.with_ideal(generators))?;
        Ok(self.with_ideal.get_or_init(|| module))
    }

    /// The answer from the functions on the points or, where it needs more than their traces, from their ideal. That is
    /// so for some decompositions in positive characteristic.
    pub(super) fn either_way<T>(&self, options: &Options, ask: &dyn Fn(&Options) -> Result<T>) -> Result<T> {
        match ask(options) {
            Err(error) if error.kind() == ErrorKind::Unsupported && self.checked.figure.is_some() => {
                ask(&Options { needs_the_ideal: true, ..options.clone() })
            }
            answer => answer,
        }
    }
}
