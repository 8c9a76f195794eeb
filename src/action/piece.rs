//! What is recorded of the action on one graded piece.

use crate::algebra::matrix::{InputMatrix, Matrix, Term, Vector};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::field::univariate::Dense;
use crate::field::{Embedding, ExactField, Field, PrimeField, Scalar};
use crate::linalg::{self, ScalarMatrix};
use crate::problem::Degree;

/// How much is wanted of each element's action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Trace,
    CharacteristicPolynomial,
    Matrix,
}

/// `Tor_i` or a module in one degree or orbit of degrees, or a whole free module.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Piece {
    pub homological: i64,
    /// Empty for a whole free module.
    pub degree: Degree,
    pub dimension: usize,
    /// With matrices, the vectors of the free module to which they refer.
    pub basis: Option<InputMatrix>,
    // One of these lists has an item for each element.
    pub traces: Vec<Scalar>,
    pub polynomials: Vec<Dense<ExactField>>,
    pub matrices: Vec<InputMatrix>,
}

/// One element's share of a [`Piece`].
pub enum Record {
    Trace(Scalar),
    Polynomial(Dense<ExactField>),
    Matrix(InputMatrix),
}

impl Detail {
    pub(super) fn record<F: Field, M: Monomial>(self, ring: &Ring<F, M>, block: ScalarMatrix<F>) -> Record {
        let field = &ring.field;
        match self {
            Self::Trace => Record::Trace(field.to_scalar(&linalg::trace(field, &block))),
            Self::CharacteristicPolynomial => Record::Polynomial(
                linalg::characteristic_polynomial(field, &block).iter().map(|c| field.to_scalar(c)).collect(),
            ),
            Self::Matrix => Record::Matrix(export(ring, &Matrix::from_scalars(block.len(), block))),
        }
    }
}

impl Piece {
    pub(super) fn push(&mut self, record: Record) {
        match record {
            Record::Trace(trace) => self.traces.push(trace),
            Record::Polynomial(polynomial) => self.polynomials.push(polynomial),
            Record::Matrix(matrix) => self.matrices.push(matrix),
        }
    }

    /// Every field element in the piece.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Scalar> {
        let terms =
            self.basis.iter_mut().chain(&mut self.matrices).flat_map(|matrix| matrix.columns.iter_mut().flatten());
        self.traces
            .iter_mut()
            .chain(self.polynomials.iter_mut().flatten())
            .chain(terms.map(|term| &mut term.coefficient))
    }
}

/// The pieces with their values modulo a prime, unless a denominator vanishes.
pub fn residues(pieces: &[Piece], embedding: &Embedding<PrimeField>) -> Option<Vec<Piece>> {
    let mut pieces = pieces.to_vec();
    for value in pieces.iter_mut().flat_map(Piece::values_mut) {
        *value = embedding.field.to_scalar(&embedding.apply(value)?);
    }
    Some(pieces)
}

/// A matrix in the form that does not depend on the field and the monomials computed with.
pub fn export<F: Field, M: Monomial>(ring: &Ring<F, M>, matrix: &Matrix<F, M>) -> InputMatrix {
    let term = |term: &Term<F::Elem, M>| Term {
        row: term.row,
        monomial: Sparse::from_factors(&(), term.monomial.factors(&ring.layout)),
        coefficient: ring.field.to_scalar(&term.coefficient),
    };
    let column = |column: &Vector<F, M>| column.iter().map(term).collect();
    Matrix { rows: matrix.rows, columns: matrix.columns.iter().map(column).collect() }
}
