//! Elements of free modules and matrices of them, as lists of terms.

use itertools::merge_join_by;

use super::monomial::{Monomial, Sparse};
use crate::field::{ExactField, Field};
use crate::linalg::ScalarMatrix;

/// `coefficient * monomial * e_row`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term<C, M> {
    pub row: u32,
    pub monomial: M,
    pub coefficient: C,
}

/// Terms with coefficients that are not zero, sorted by row and monomial without repeats.
/// A polynomial is a vector in row 0.
pub type Vector<F, M> = Vec<Term<<F as Field>::Elem, M>>;
pub type InputVector = Vector<ExactField, Sparse>;

/// A map of free modules. Column `v` is the image of `e_v`.
#[derive(Clone, Debug)]
pub struct Matrix<F: Field, M> {
    pub rows: usize,
    pub columns: Vec<Vector<F, M>>,
}

pub type InputMatrix = Matrix<ExactField, Sparse>;

impl<C, M: Monomial> Term<C, M> {
    pub fn constant(row: usize, coefficient: C) -> Self {
        Self { row: row as u32, monomial: M::default(), coefficient }
    }
}

impl<F: Field, M: Monomial> Matrix<F, M> {
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns: vec![Vec::new(); columns] }
    }

    pub fn identity(field: &F, rank: usize) -> Self {
        Self { rows: rank, columns: (0..rank).map(|v| vec![Term::constant(v, field.one())]).collect() }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term<F::Elem, M>> {
        self.columns.iter().flatten()
    }

    pub fn transpose(&self) -> Self {
        let mut transpose = Self::zero(self.columns.len(), self.rows);
        for (v, column) in self.columns.iter().enumerate() {
            for term in column {
                transpose.columns[term.row as usize].push(Term { row: v as u32, ..term.clone() });
            }
        }
        transpose
    }

    /// The matrix modulo the variables.
    pub fn scalar_part(&self) -> ScalarMatrix<F> {
        scalar_part(&self.columns)
    }

    pub fn from_scalars(rows: usize, scalars: ScalarMatrix<F>) -> Self {
        let column = |column: Vec<_>| column.into_iter().map(|(row, c)| Term::constant(row as usize, c)).collect();
        Self { rows, columns: scalars.into_iter().map(column).collect() }
    }
}

impl<F: Field, M: PartialEq> PartialEq for Matrix<F, M> {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows && self.columns == other.columns
    }
}

/// Some vectors modulo the variables.
pub fn scalar_part<C: Clone, M: Monomial>(vectors: &[Vec<Term<C, M>>]) -> Vec<Vec<(u32, C)>> {
    let scalar = |term: &Term<C, M>| term.monomial.is_one().then(|| (term.row, term.coefficient.clone()));
    vectors.iter().map(|vector| vector.iter().filter_map(scalar).collect()).collect()
}

/// Puts terms in the order of a [`Vector`].
pub fn sort_terms<C, M: Monomial>(terms: &mut [Term<C, M>]) {
    terms.sort_unstable_by(|a, b| (a.row, &a.monomial).cmp(&(b.row, &b.monomial)));
}

/// The sum of two vectors.
pub fn sum<F: Field, M: Monomial>(field: &F, left: Vector<F, M>, right: Vector<F, M>) -> Vector<F, M> {
    let mut sum = Vec::with_capacity(left.len() + right.len());
    for pair in merge_join_by(left, right, |a, b| (a.row, &a.monomial).cmp(&(b.row, &b.monomial))) {
        let term = pair.reduce(|a, b| Term { coefficient: field.add(&a.coefficient, &b.coefficient), ..a });
        if !field.is_zero(&term.coefficient) {
            sum.push(term);
        }
    }
    sum
}

/// The sum of any terms.
pub fn sum_terms<F: Field, M: Monomial>(field: &F, mut terms: Vector<F, M>) -> Vector<F, M> {
    sort_terms(&mut terms);
    terms.dedup_by(|next, kept| {
        let alike = next.row == kept.row && next.monomial == kept.monomial;
        if alike {
            kept.coefficient = field.add(&kept.coefficient, &next.coefficient);
        }
        alike
    });
    terms.retain(|term| !field.is_zero(&term.coefficient));
    terms
}

/// The entries of a vector that are not zero, each a run of terms in one row.
pub fn entries<C, M>(vector: &[Term<C, M>]) -> impl Iterator<Item = &[Term<C, M>]> {
    vector.chunk_by(|a, b| a.row == b.row)
}
