//! Sparse vectors and matrices of scalars.

use super::accumulator::Accumulator;
use crate::field::{Field, LANES};
use crate::tuning::{SHORTEST_DENSE_TAIL, SPARSEST_DENSE_ROW, STEPS_PER_LOOKUP};
use crate::work;

/// The entries that are not zero, by increasing index.
pub type ScalarVector<F> = Vec<(u32, <F as Field>::Elem)>;
/// A list of columns.
pub type ScalarMatrix<F> = Vec<ScalarVector<F>>;

pub fn unit<F: Field>(field: &F, index: usize) -> ScalarVector<F> {
    vec![(index as u32, field.one())]
}

pub fn identity<F: Field>(field: &F, size: usize) -> ScalarMatrix<F> {
    (0..size).map(|index| unit(field, index)).collect()
}

pub fn sparse<F: Field>(field: &F, entries: impl IntoIterator<Item = F::Elem>) -> ScalarVector<F> {
    (0..).zip(entries).filter(|(_, c)| !field.is_zero(c)).collect()
}

/// Entries with distinct indices as a vector.
pub fn in_order<E>(mut entries: Vec<(u32, E)>) -> Vec<(u32, E)> {
    entries.sort_unstable_by_key(|(index, _)| *index);
    entries
}

pub fn dense<F: Field>(field: &F, vector: &[(u32, F::Elem)], size: usize) -> Vec<F::Elem> {
    let mut entries = vec![field.zero(); size];
    for (index, c) in vector {
        entries[*index as usize] = c.clone();
    }
    entries
}

/// `matrix * vector`.
pub fn apply<F: Field>(field: &F, matrix: &[ScalarVector<F>], vector: &[(u32, F::Elem)]) -> ScalarVector<F> {
    apply_in(field, &mut Accumulator::default(), matrix, vector)
}

fn apply_in<F: Field>(
    field: &F,
    sum: &mut Accumulator<F>,
    matrix: &[ScalarVector<F>],
    vector: &[(u32, F::Elem)],
) -> ScalarVector<F> {
    work::spend(4 * STEPS_PER_LOOKUP + 3 * vector.len());
    if let [(v, factor)] = vector {
        work::spend(matrix[*v as usize].len());
        return matrix[*v as usize].iter().map(|(index, c)| (*index, field.scale(c, factor))).collect();
    }
    vector.iter().for_each(|(v, factor)| sum.add_vector(field, factor, &matrix[*v as usize]));
    sum.drain(field).collect()
}

/// `left * right`.
pub fn compose<F: Field>(field: &F, left: &[ScalarVector<F>], right: &[ScalarVector<F>]) -> ScalarMatrix<F> {
    let mut sum = Accumulator::default();
    let height = left.iter().filter_map(|column| column.last()).map(|(row, _)| *row as usize + 1).max().unwrap_or(0);
    let [own, other] = [left, right].map(|matrix| matrix.iter().map(Vec::len).sum::<usize>());
    // Dense columns are added several at a time, which pays if each is used a few times.
    if height < SHORTEST_DENSE_TAIL || SPARSEST_DENSE_ROW * own < height * left.len() || other < 4 * left.len() {
        return right.iter().map(|column| apply_in(field, &mut sum, left, column)).collect();
    }
    let height = height.next_multiple_of(LANES);
    let left: Vec<_> = left.iter().map(|column| dense(field, column, height)).collect();
    let product = |column: &ScalarVector<F>| {
        sum.add_rows(field, 0..height, column.iter().map(|(v, factor)| (factor, 0, &left[*v as usize][..])));
        sum.drain(field).collect()
    };
    right.iter().map(product).collect()
}

/// The transpose of a matrix with so many rows.
pub fn transpose<E: Clone>(matrix: &[Vec<(u32, E)>], rows: usize) -> Vec<Vec<(u32, E)>> {
    let mut transpose = vec![Vec::new(); rows];
    for (v, column) in (0..).zip(matrix) {
        column.iter().for_each(|(u, c)| transpose[*u as usize].push((v, c.clone())));
    }
    transpose
}

pub fn trace<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> F::Elem {
    let diagonal = (0..).zip(matrix).filter_map(|(v, column)| column.iter().find(|(index, _)| *index == v));
    diagonal.fold(field.zero(), |sum, (_, c)| field.add(&sum, c))
}
