//! A problem, and the questions that can be asked of it.

use itertools::Itertools;

use super::Options;
use crate::action::{Detail, Piece, Question, Request, Space, Window};
use crate::algebra::matrix::{InputMatrix, entries};
use crate::answer::{Actions, Block, Characters, Matrix, Row};
use crate::decompose::{decompose, find_group};
use crate::error::{ErrorKind, Result};
use crate::group::{CharacterTable, SignedPermutation};
use crate::limits;
use crate::modular::recover;
use crate::parallel;
use crate::problem::{CheckedProblem, Degree, dot, format_degree};
use crate::read::Provenance;

/// A graded module or a free resolution of one, with group elements that act on it.
///
/// Two problems are equal if they have the same ring, maps, degrees and elements. Each question
/// first checks what its answer rests on: that the complex is exact, for instance, and that the
/// elements are invertible and preserve the module. [`ErrorKind`] lists the refusals.
#[derive(Debug)]
pub struct Problem {
    pub(super) checked: CheckedProblem,
    pub(super) provenance: Provenance,
}

impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        self.checked == other.checked
    }
}

impl Problem {
    /// The character of each `Tor_i(M, k)_j` that is not zero.
    ///
    /// # Errors
    /// If there is no resolution, or the elements do not act on it.
    pub fn betti(&self, options: &Options) -> Result<Characters> {
        self.characters(Space::Tor(&self.window(options)?), options)
    }

    /// The characters of the module's components in these degrees.
    ///
    /// # Errors
    /// If there is no module, or the elements do not act on it.
    pub fn graded(&self, degrees: &[Vec<i64>], options: &Options) -> Result<Characters> {
        self.characters(Space::Components(&self.degrees(degrees)?), options)
    }

    /// The matrices of the elements on each `Tor_i(M, k)_j` that is not zero.
    ///
    /// # Errors
    /// As for [`Self::betti`].
    pub fn actions(&self, options: &Options) -> Result<Actions> {
        self.matrices(Question::Pieces(Space::Tor(&self.window(options)?), Detail::Matrix), options)
    }

    /// The matrices of the elements on the module's components in these degrees.
    ///
    /// # Errors
    /// As for [`Self::graded`].
    pub fn graded_actions(&self, degrees: &[Vec<i64>], options: &Options) -> Result<Actions> {
        self.matrices(Question::Pieces(Space::Components(&self.degrees(degrees)?), Detail::Matrix), options)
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
        self.checked.require_elements()?;
        find_group(&self.checked, false).map(|group| group.table).map_err(|error| self.provenance.locate(error))
    }

    fn window(&self, options: &Options) -> Result<Window> {
        let degrees = options.degrees.as_ref().map(|degrees| self.degrees(degrees)).transpose()?;
        Ok(Window { length: options.length, degrees })
    }

    fn degrees(&self, degrees: &[Vec<i64>]) -> Result<Vec<Degree>> {
        let problem = &self.checked;
        let lowest = problem.weights.iter().flatten().copied().min().unwrap_or(0);
        let checked = |degree: &Vec<i64>| {
            let rank = problem.ring.grading.rank();
            if degree.len() != rank {
                let message = format!(
                    "the degree {} does not suit a ring whose degrees have length {rank}",
                    format_degree(degree)
                );
                return Err(ErrorKind::Shape
                    .because(message)
                    .advise("separate the entries of one degree by commas, and give several degrees one by one"));
            }
            degree.iter().try_for_each(|entry| limits::DEGREE.check(entry.unsigned_abs()).map(drop))?;
            limits::DEGREE.check((problem.orbits.weight(degree) - lowest).max(0)).map(|_| degree[..].into())
        };
        degrees.iter().map(checked).collect()
    }

    fn request<'a>(&'a self, question: Question<'a>, options: &'a Options) -> Result<Request<'a>> {
        let are_components = matches!(question, Question::Pieces(Space::Components(_), _));
        let problem = if are_components { &self.checked } else { self.checked.for_tor() };
        if !problem.has_module {
            return Err(self.provenance.no_module());
        }
        if options.decompose || !matches!(question, Question::Pieces(Space::Tor(_), Detail::Trace)) {
            problem.require_elements()?;
        }
        if problem.acts_on_generators && are_components {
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
            progress: options.progress.as_deref(),
            plan: &options.plan,
        })
    }

    fn characters(&self, space: Space<'_>, options: &Options) -> Result<Characters> {
        let request = self.request(Question::Pieces(space, Detail::Trace), options)?;
        let compute = || {
            // The group comes first, so that one that is infinite or modular is refused at once.
            let group = options.decompose.then(|| find_group(request.problem, true)).transpose()?;
            let recovered = recover(&request, &options.strategy)?;
            let multiplicities =
                group.as_ref().map(|group| decompose(&request, space, &recovered.pieces, group)).transpose()?;
            Ok((group.map(|group| group.table), recovered, multiplicities.unwrap_or_default()))
        };
        let (group, recovered, multiplicities) = compute().map_err(|error| self.provenance.locate(error))?;
        let row = |(k, piece): (usize, &Piece)| {
            let parts = group.iter().flat_map(|group| group.irreducibles.iter().zip(&multiplicities[k]));
            Row {
                homological: piece.homological,
                degree: piece.degree.to_vec(),
                weight: dot(&self.checked.ring.grading.heft, &piece.degree),
                dimension: piece.dimension,
                values: piece.traces.iter().map(|trace| self.checked.ring.coefficients.format(trace)).collect(),
                decomposition: parts
                    .filter(|(_, count)| **count > 0)
                    .map(|(irreducible, count)| (irreducible.name.clone(), *count))
                    .collect(),
            }
        };
        let (rows, are_components) =
            (recovered.pieces.iter().enumerate().map(row).collect(), matches!(space, Space::Components(_)));
        Ok(Characters {
            elements: self.element_names(),
            rows,
            group,
            primes: recovered.primes,
            are_components,
            module: request.problem.description,
        })
    }

    fn matrices(&self, question: Question<'_>, options: &Options) -> Result<Actions> {
        let request = self.request(question, options)?;
        let pieces = recover(&request, &options.strategy).map_err(|error| self.provenance.locate(error))?.pieces;
        limits::MATRIX_SIZE.check(pieces.iter().map(|piece| piece.dimension).max().unwrap_or(0))?;
        let block = |piece: Piece| Block {
            homological: piece.homological,
            degree: piece.degree.to_vec(),
            dimension: piece.dimension,
            basis: self.written(
                &piece.basis.unwrap_or_else(|| InputMatrix::identity(&self.checked.input.ring.field, piece.dimension)),
            ),
            matrices: parallel::map(&piece.matrices, |matrix| self.written(matrix)),
        };
        let are_components = matches!(question, Question::Pieces(Space::Components(_), _));
        Ok(Actions {
            elements: self.element_names(),
            blocks: pieces.into_iter().map(block).collect(),
            are_components,
            module: request.problem.description,
        })
    }

    fn written(&self, matrix: &InputMatrix) -> Matrix {
        let places = matrix
            .columns
            .iter()
            .enumerate()
            .flat_map(|(v, column)| entries(column).map(move |entry| (entry[0].row as usize, v, entry)));
        let entries = places
            .sorted_by_key(|(u, v, _)| (*u, *v))
            .map(|(u, v, entry)| (u, v, self.checked.ring.format(entry)))
            .collect();
        Matrix { rows: matrix.rows, columns: matrix.columns.len(), entries }
    }

    fn element_names(&self) -> Vec<String> {
        let input = &self.checked.input;
        let notations = input
            .elements
            .iter()
            .map(|g| SignedPermutation::new(&input.ring, &g.images).and_then(|g| g.cycle_notation()));
        let name = |(k, notation): (usize, Option<String>)| {
            notation.filter(|cycles| cycles.len() <= LONGEST_NAME).unwrap_or_else(|| format!("g{}", k + 1))
        };
        notations.enumerate().map(name).collect()
    }
}

/// Longer cycle notation would not fit at the head of a column.
const LONGEST_NAME: usize = 60;
