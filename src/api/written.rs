//! Results in the user's own notation.

use itertools::Itertools;

use crate::algebra::matrix::{InputMatrix, entries};
use crate::answer::{Actions, Block, Characters, Kind, LieGroup, Matrix, Notes, RationalFunction, Row, Series};
use crate::components::generating::{Fraction, Laurent};
use crate::decompose::Evaluated;
use crate::field::{ExactField, Scalar};
use crate::group::{CharacterTable, GroupData, SignedPermutation};
use crate::parallel;
use crate::problem::{CheckedProblem, dot};
use crate::question::Piece;
use crate::series::RationalSeries;
use crate::sort::Sort;

/// Longer cycle notation would not fit at the head of a column.
const LONGEST_NAME: usize = 60;

/// The parts of an answer that take long to find.
pub struct Found {
    pub rows: Vec<Row>,
    pub primes: Vec<u64>,
    pub lie_group: Option<LieGroup>,
}

pub fn rows(problem: &CheckedProblem, evaluated: Evaluated, group: Option<&GroupData>) -> Found {
    let row = |(k, piece): (usize, &Piece)| {
        let parts = group.iter().flat_map(|group| group.table.irreducibles.iter().zip(&evaluated.multiplicities[k]));
        let occurring = parts.filter(|(_, count)| **count > 0);
        Row {
            homological: piece.homological,
            degree: piece.degree.to_vec(),
            weight: dot(&problem.ring.grading.heft, &piece.degree),
            dimension: piece.dimension,
            values: piece.traces.iter().map(|trace| problem.ring.coefficients.format(trace)).collect(),
            decomposition: occurring.map(|(irreducible, count)| (irreducible.name.clone(), *count)).collect(),
        }
    };
    Found { rows: evaluated.pieces.iter().enumerate().map(row).collect(), primes: evaluated.primes, lie_group: None }
}

/// Beside a Lie group, `group` is its finite factor.
pub fn characters(problem: &CheckedProblem, kind: Kind, found: Found, group: Option<GroupData>) -> Characters {
    let (Found { rows, primes, lie_group }, mut notes) = (found, notes(problem));
    if lie_group.is_some() {
        notes.moves_degrees = false;
        notes.has_fixed_generators &= group.is_some();
    }
    let elements = if lie_group.is_some() { Vec::new() } else { element_names(problem) };
    Characters { elements, rows, group: group.map(|group| group.table), lie_group, primes, kind, notes }
}

pub fn actions(problem: &CheckedProblem, pieces: Vec<Piece>, kind: Kind) -> Actions {
    let identity = |size| InputMatrix::identity(&problem.input.ring.field, size);
    let block = |piece: Piece| Block {
        homological: piece.homological,
        degree: piece.degree.to_vec(),
        dimension: piece.dimension,
        basis: matrix(problem, &piece.basis.unwrap_or_else(|| identity(piece.dimension))),
        matrices: parallel::map(&piece.matrices, |action| matrix(problem, action)),
    };
    let blocks = pieces.into_iter().map(block).collect();
    Actions { elements: element_names(problem), blocks, kind, notes: notes(problem) }
}

pub fn series(problem: &CheckedProblem, series: &RationalSeries, group: Option<CharacterTable>) -> Series {
    let of_integers =
        |fraction| function(problem, fraction, &ExactField::RATIONALS, |count| count.parts().0.to_string());
    let of_traces =
        |fraction| function(problem, fraction, &problem.input.ring.field, |c| problem.ring.coefficients.format(c));
    let named = group.iter().flat_map(|group| &group.irreducibles).zip(&series.multiplicities);
    let occurring = named.filter(|(_, fraction)| !fraction.numerator.0.is_empty());
    Series {
        elements: element_names(problem),
        dimensions: of_integers(&series.dimensions),
        traces: series.traces.iter().map(of_traces).collect(),
        multiplicities: occurring
            .map(|(irreducible, fraction)| (irreducible.name.clone(), of_integers(fraction)))
            .collect(),
        group,
        notes: notes(problem),
    }
}

fn function(
    problem: &CheckedProblem,
    fraction: &Fraction<ExactField>,
    field: &ExactField,
    write: impl Fn(&Scalar) -> String,
) -> RationalFunction {
    let terms = |polynomial: &Laurent<ExactField>| {
        polynomial.0.iter().map(|(degree, c)| (degree.to_vec(), write(c))).collect_vec()
    };
    let factors = fraction.denominator.iter().map(|factor| {
        // The constant term comes first, even where the degree is negative.
        terms(&factor.terms(field)).ordered_by(|(degree, _)| size(degree))
    });
    let factors =
        factors.ordered_by(|factor| (factor.last().map(|(degree, _)| size(degree)), factor.clone())).into_iter();
    let mut variable = "T".to_owned();
    while problem.ring.coefficients.generators.iter().any(|(name, _)| name.split('_').next() == Some(&variable)) {
        variable.push('T');
    }
    RationalFunction {
        variable,
        terms: terms(&fraction.numerator),
        factors: factors.dedup_with_count().map(|(k, f)| (f, k)).collect(),
    }
}

fn size(degree: &[i64]) -> u64 {
    degree.iter().map(|entry| entry.unsigned_abs()).sum()
}

fn matrix(problem: &CheckedProblem, matrix: &InputMatrix) -> Matrix {
    let columns = matrix.columns.iter().enumerate();
    let entries = columns.flat_map(|(v, column)| entries(column).map(move |entry| (entry[0].row as usize, v, entry)));
    let entries =
        entries.ordered_by(|(u, v, _)| (*u, *v)).into_iter().map(|(u, v, entry)| (u, v, problem.ring.format(entry)));
    Matrix { rows: matrix.rows, columns: matrix.columns.len(), entries: entries.collect() }
}

fn notes(problem: &CheckedProblem) -> Notes {
    Notes {
        module: problem.description,
        has_fixed_generators: problem.assumes_fixed_generators(),
        moves_degrees: !problem.orbits.are_points(),
    }
}

fn element_names(problem: &CheckedProblem) -> Vec<String> {
    let input = &problem.input;
    let notations = input.elements.iter().map(|g| SignedPermutation::new(&input.ring, &g.images)?.cycle_notation());
    let name = |(k, notation): (usize, Option<String>)| {
        notation.filter(|cycles| cycles.len() <= LONGEST_NAME).unwrap_or_else(|| format!("g{}", k + 1))
    };
    notations.enumerate().map(name).collect()
}
