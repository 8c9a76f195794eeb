//! Matrices of polynomials as rows of scalars.
//!
//! In this form a monomial is handled once for all the columns, and the rest is scalar arithmetic.

use itertools::Itertools;

use crate::IndexSet;
use crate::algebra::matrix::{Matrix, Term, Vector, sort_terms};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::linalg::{Combinations, RowStore, ScalarMatrix};

/// A matrix as its slices: for a row and a monomial, the coefficients of that monomial along the row.
///
/// The slices are numbered row by row. `[x + 2*y, 3*x; 0, x]` has the slices `(1, 3)`, `(2, 0)` and `(0, 1)`,
/// with `starts` `[0, 2, 3]`, `monomials` `[x, y]` and `labels` `[0, 1, 0]`.
pub struct Sliced<F: Field, M> {
    /// The number of columns.
    width: usize,
    /// The number of the first slice of each row, and then the number of slices.
    starts: Vec<u32>,
    /// For each slice, its place in `monomials`, which may list a monomial more than once.
    labels: Vec<u32>,
    monomials: Vec<M>,
    /// The slices, none of which is zero.
    pub(in crate::groebner) store: RowStore<F>,
}

impl<F: Field, M: Monomial> Sliced<F, M> {
    pub fn new(matrix: &Matrix<F, M>) -> Self {
        Self::from_columns(matrix.rows, &matrix.columns)
    }

    pub fn from_columns(rows: usize, columns: &[Vector<F, M>]) -> Self {
        // A counting sort by row: `ends[u]` is where the next entry of row `u` goes.
        let (mut monomials, mut ends) = (IndexSet::default(), vec![0; rows + 1]);
        columns.iter().flatten().for_each(|term| ends[term.row as usize + 1] += 1);
        (0..rows).for_each(|u| ends[u + 1] += ends[u]);
        let mut entries = vec![(0, 0, F::Elem::default()); ends[rows]];
        for (v, column) in (0..).zip(columns) {
            for term in column {
                let end = &mut ends[term.row as usize];
                entries[*end] = (monomials.insert_full(term.monomial.clone()).0 as u32, v, term.coefficient.clone());
                *end += 1;
            }
        }
        let mut sliced = Self::without_rows(columns.len(), entries.len() / 2, entries.len());
        for (start, end) in [0].into_iter().chain(ends).tuple_windows().take(rows) {
            entries[start..end].sort_unstable_by_key(|(label, ..)| *label);
            for slice in entries[start..end].chunk_by(|a, b| a.0 == b.0) {
                sliced.labels.push(slice[0].0);
                sliced.store.push(slice.iter().map(|(_, v, c)| (*v, c.clone())));
            }
            sliced.end_row();
        }
        Self { monomials: monomials.into_iter().collect(), ..sliced }
    }

    /// A matrix to which slices are then added row by row, with room for so many slices and entries.
    pub(in crate::groebner) fn without_rows(width: usize, slices: usize, entries: usize) -> Self {
        let (labels, monomials) = (Vec::with_capacity(slices), Vec::new());
        Self { width, starts: vec![0], labels, monomials, store: RowStore::with_capacity(slices, entries) }
    }

    /// Takes the combination under `key` of rows of `source`, and makes it the next slice unless it is zero.
    #[inline]
    pub(in crate::groebner) fn push(
        &mut self,
        field: &F,
        monomial: M,
        sums: &mut Combinations<F>,
        key: u32,
        source: &RowStore<F>,
    ) {
        if sums.write(field, key, source, &mut self.store).is_some() {
            if self.monomials.last() != Some(&monomial) {
                self.monomials.push(monomial);
            }
            self.labels.push(self.monomials.len() as u32 - 1);
        }
    }

    #[inline]
    pub(in crate::groebner) fn end_row(&mut self) {
        self.starts.push(self.labels.len() as u32);
    }

    /// The same matrix with each monomial listed once, which spares work where it is the right factor.
    pub(in crate::groebner) fn with_distinct_monomials(mut self) -> Self {
        let mut distinct = IndexSet::default();
        for label in &mut self.labels {
            *label = distinct.insert_full(self.monomials[*label as usize].clone()).0 as u32;
        }
        Self { monomials: distinct.into_iter().collect(), ..self }
    }

    /// The terms with the rows and monomials that `is_kept`.
    pub(in crate::groebner) fn part(&self, is_kept: impl Fn(u32, &M) -> bool) -> Self {
        Self::gathered(std::slice::from_ref(self), is_kept).with_distinct_monomials()
    }

    /// The sum of at least one matrix, of which no two have a term with the same row and monomial.
    pub(in crate::groebner) fn disjoint_sum(parts: &[Self]) -> Self {
        Self::gathered(parts, |_, _| true)
    }

    fn gathered(parts: &[Self], is_kept: impl Fn(u32, &M) -> bool) -> Self {
        let mut whole = Self::without_rows(parts[0].width, 0, 0);
        for row in 0..parts[0].height() as u32 {
            for part in parts {
                for (monomial, k) in part.row(row).filter(|(monomial, _)| is_kept(row, monomial)) {
                    whole.labels.push(whole.monomials.len() as u32);
                    whole.monomials.push(monomial.clone());
                    whole.store.push_copy(&part.store, k);
                }
            }
            whole.end_row();
        }
        whole
    }

    pub fn height(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The monomials, by their labels.
    pub(in crate::groebner) fn monomials(&self) -> &[M] {
        &self.monomials
    }

    /// The slices of a row: the label of each, and its number in the store.
    #[inline]
    pub(in crate::groebner) fn labels(&self, row: u32) -> impl ExactSizeIterator<Item = (usize, u32)> {
        let (start, end) = (self.starts[row as usize], self.starts[row as usize + 1]);
        self.labels[start as usize..end as usize].iter().map(|label| *label as usize).zip(start..end)
    }

    /// The slices of a row: the monomial of each, and its number in the store.
    #[inline]
    pub(in crate::groebner) fn row(&self, row: u32) -> impl Iterator<Item = (&M, u32)> {
        self.labels(row).map(|(label, k)| (&self.monomials[label], k))
    }

    /// The row, monomial and number of each slice.
    pub(in crate::groebner) fn slices(&self) -> impl Iterator<Item = (u32, &M, u32)> {
        (0..self.height() as u32).flat_map(|row| self.row(row).map(move |(monomial, k)| (row, monomial, k)))
    }

    /// The row and column of the first entry that is not zero, going by columns.
    pub fn first_entry(&self, field: &F) -> Option<(usize, usize)> {
        let entries = self.slices().flat_map(|(row, _, k)| self.store.entries(field, k).map(move |(v, _)| (v, row)));
        entries.min().map(|(v, row)| (row as usize, v as usize))
    }

    pub fn to_matrix(&self, field: &F) -> Matrix<F, M> {
        let mut matrix = Matrix::zero(self.height(), self.width);
        for (row, monomial, k) in self.slices() {
            for (v, c) in self.store.entries(field, k) {
                matrix.columns[v as usize].push(Term { row, monomial: monomial.clone(), coefficient: c.clone() });
            }
        }
        matrix.columns.iter_mut().for_each(|column| sort_terms(column));
        matrix
    }

    /// Shows `visit` each constant on the diagonal, with its row.
    pub fn diagonal(&self, mut visit: impl FnMut(usize, &F::Elem)) {
        for row in 0..self.height() as u32 {
            for (_, k) in self.row(row).filter(|(monomial, _)| monomial.is_one()) {
                self.store.get(k, row).inspect(|c| visit(row as usize, c));
            }
        }
    }

    /// The matrix modulo the variables.
    pub fn scalar_part(&self, field: &F) -> ScalarMatrix<F> {
        let mut columns = vec![Vec::new(); self.width];
        for (row, _, k) in self.slices().filter(|(_, monomial, _)| monomial.is_one()) {
            self.store.entries(field, k).for_each(|(v, c)| columns[v as usize].push((row, c.clone())));
        }
        columns
    }
}

/// Takes the monomials of one row out of `monomials`, each with its number.
pub(super) fn drain<M>(monomials: &mut IndexSet<M>) -> impl Iterator<Item = (u32, M)> {
    // Clearing takes as long as the table is large, however little is in it.
    monomials.shrink_to(1024 + 16 * monomials.len());
    (0..).zip(monomials.drain(..))
}
