//! What is recorded of the action on one graded piece.

use super::request::Request;
use super::space::Detail;
use crate::algebra::matrix::{InputMatrix, Matrix, Term, Vector};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::field::{Embedding, ExactField, Field, PrimeField, Scalar};
use crate::linalg::{self, Factored, ScalarMatrix};
use crate::problem::Degree;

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
    pub polynomials: Vec<Factored<ExactField>>,
    pub matrices: Vec<InputMatrix>,
}

impl Piece {
    /// The zero representation.
    pub fn zero(request: &Request<'_>, homological: i64, degree: Degree) -> Self {
        let mut piece = Self { homological, degree, ..Self::default() };
        let elements = request.words.map_or(request.problem.input.elements.len(), |(_, words)| words.len());
        match request.detail() {
            Detail::CharacteristicPolynomial => piece.polynomials.resize(elements, Vec::new()),
            _ => piece.traces.resize(elements, Scalar::ZERO),
        }
        piece
    }

    /// Records what is wanted of the matrix by which the next element acts.
    pub fn record<F: Field, M: Monomial>(&mut self, ring: &Ring<F, M>, detail: Detail, block: ScalarMatrix<F>) {
        let field = &ring.field;
        match detail {
            Detail::Trace => self.traces.push(field.to_scalar(&linalg::trace(field, &block))),
            Detail::CharacteristicPolynomial => {
                let export =
                    |(factor, power): (Vec<_>, _)| (factor.iter().map(|c| field.to_scalar(c)).collect(), power);
                self.polynomials.push(linalg::characteristic_factors(field, &block).into_iter().map(export).collect());
            }
            Detail::Matrix => self.matrices.push(export(ring, &Matrix::from_scalars(block.len(), block))),
        }
    }

    /// The record of one element, to [`append`](Self::append) to a piece.
    pub fn of_block<F: Field, M: Monomial>(ring: &Ring<F, M>, detail: Detail, block: ScalarMatrix<F>) -> Self {
        let mut piece = Self::default();
        piece.record(ring, detail, block);
        piece
    }

    /// As [`Self::of_block`], where the trace is known without the matrix.
    pub fn of_trace<F: Field>(field: &F, trace: &F::Elem) -> Self {
        Self { traces: vec![field.to_scalar(trace)], ..Self::default() }
    }

    /// Takes over what `later` records of further elements.
    pub fn append(&mut self, later: Self) {
        self.traces.extend(later.traces);
        self.polynomials.extend(later.polynomials);
        self.matrices.extend(later.matrices);
    }

    /// Every field element in the piece.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Scalar> {
        let terms =
            self.basis.iter_mut().chain(&mut self.matrices).flat_map(|matrix| matrix.columns.iter_mut().flatten());
        self.traces
            .iter_mut()
            .chain(self.polynomials.iter_mut().flatten().flat_map(|(factor, _)| factor))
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
