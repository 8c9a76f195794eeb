//! Sparse linear algebra over a field.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::field::Field;
use crate::field::univariate::{Dense, Univariate};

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

pub fn dense<F: Field>(field: &F, vector: &[(u32, F::Elem)], size: usize) -> Vec<F::Elem> {
    let mut entries = vec![field.zero(); size];
    for (index, c) in vector {
        entries[*index as usize] = c.clone();
    }
    entries
}

/// `matrix * vector`.
pub fn apply<F: Field>(field: &F, matrix: &[ScalarVector<F>], vector: &[(u32, F::Elem)]) -> ScalarVector<F> {
    if let [(v, factor)] = vector {
        return matrix[*v as usize].iter().map(|(index, c)| (*index, field.mul(c, factor))).collect();
    }
    let mut sums = FxHashMap::<u32, F::Sum>::default();
    for (v, factor) in vector {
        for (index, c) in &matrix[*v as usize] {
            field.add_product(sums.entry(*index).or_default(), factor, c);
        }
    }
    let entries = sums.into_iter().map(|(index, mut sum)| (index, field.take(&mut sum)));
    let mut product: ScalarVector<F> = entries.filter(|(_, c)| !field.is_zero(c)).collect();
    product.sort_unstable_by_key(|(index, _)| *index);
    product
}

pub fn compose<F: Field>(field: &F, left: &[ScalarVector<F>], right: &[ScalarVector<F>]) -> ScalarMatrix<F> {
    right.iter().map(|column| apply(field, left, column)).collect()
}

pub fn trace<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> F::Elem {
    let diagonal = (0..).zip(matrix).filter_map(|(v, column)| column.iter().find(|(index, _)| *index == v));
    diagonal.fold(field.zero(), |sum, (_, c)| field.add(&sum, c))
}

/// A basis of the kernel.
pub fn kernel<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> ScalarMatrix<F> {
    let (mut span, mut independent, mut kernel) = (Echelon::new(field), Vec::new(), Vec::new());
    for (v, column) in (0..).zip(matrix) {
        match span.insert(column) {
            None => independent.push(v),
            Some(coordinates) => {
                let relation = coordinates.iter().map(|(k, c)| (independent[*k as usize], field.neg(c)));
                kernel.push(relation.chain([(v, field.one())]).collect());
            }
        }
    }
    kernel
}

/// Extends `span` by `vector` and its images under `matrix`, and returns the monic polynomial of
/// least degree in `matrix` that takes `vector` into the span as it was.
pub fn cyclic_factor<F: Field>(
    span: &mut Echelon<F>,
    matrix: &[ScalarVector<F>],
    mut vector: ScalarVector<F>,
) -> Dense<F> {
    let (field, start) = (span.field.clone(), span.dimension() as u32);
    let relation = loop {
        match span.insert(&vector) {
            Some(coordinates) => break coordinates,
            None => vector = apply(&field, matrix, &vector),
        }
    };
    let lower =
        relation.iter().filter(|(k, _)| *k >= start).map(|(k, c)| (k - start, field.neg(c))).collect::<Vec<_>>();
    let mut factor = dense(&field, &lower, span.dimension() - start as usize);
    factor.push(field.one());
    factor
}

pub fn characteristic_polynomial<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> Dense<F> {
    let (ring, mut span) = (Univariate(field), Echelon::new(field));
    (0..matrix.len())
        .fold(ring.one(), |product, v| ring.mul(&product, &cyclic_factor(&mut span, matrix, unit(field, v))))
}

/// A growing list of vectors that are independent modulo a subspace, with the means to write other
/// vectors in terms of them.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    field: F,
    /// What the unit vector at each pivot equals: later unit vectors, and listed vectors.
    rules: FxHashMap<u32, ScalarVector<F>>,
    dimension: usize,
}

/// The index that stands for the first listed vector.
const LISTED: u32 = 1 << 31;

impl<F: Field> Echelon<F> {
    pub fn new(field: &F) -> Self {
        Self { field: field.clone(), rules: FxHashMap::default(), dimension: 0 }
    }

    /// An empty list, in the quotient by the span of `subspace`.
    pub fn modulo(field: &F, subspace: &[ScalarVector<F>]) -> Self {
        let mut echelon = Self::new(field);
        for vector in subspace {
            echelon.set_to_zero(echelon.rewrite(vector));
        }
        echelon
    }

    pub fn including(mut self, vectors: &[ScalarVector<F>]) -> Self {
        self.extend(vectors);
        self
    }

    /// The length of the list.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The dimension of the subspace and the list together.
    pub fn rank(&self) -> usize {
        self.rules.len()
    }

    /// Appends `vector` if it is independent of the list, and otherwise returns its coordinates.
    pub fn insert(&mut self, vector: &[(u32, F::Elem)]) -> Option<ScalarVector<F>> {
        let mut rewritten = match Self::as_coordinates(self.rewrite(vector)) {
            Ok(coordinates) => return Some(coordinates),
            Err(rewritten) => rewritten,
        };
        rewritten.push((LISTED + self.dimension as u32, self.field.integer(-1)));
        self.dimension += 1;
        self.set_to_zero(rewritten);
        None
    }

    /// Inserts each vector, and returns the positions of those that were appended.
    pub fn extend(&mut self, vectors: &[ScalarVector<F>]) -> Vec<usize> {
        (0..vectors.len()).filter(|&k| self.insert(&vectors[k]).is_none()).collect()
    }

    /// The coordinates of `vector` in the list, if it lies in the span.
    pub fn coordinates(&self, vector: &[(u32, F::Elem)]) -> Option<ScalarVector<F>> {
        Self::as_coordinates(self.rewrite(vector)).ok()
    }

    fn as_coordinates(rewritten: ScalarVector<F>) -> Result<ScalarVector<F>, ScalarVector<F>> {
        match rewritten.first() {
            Some((index, _)) if *index < LISTED => Err(rewritten),
            _ => Ok(rewritten.into_iter().map(|(index, c)| (index - LISTED, c)).collect()),
        }
    }

    fn set_to_zero(&mut self, relation: ScalarVector<F>) {
        if let Some(((pivot, lead), rest)) = relation.split_first() {
            let factor = self.field.neg(&self.field.inv(lead));
            self.rules.insert(*pivot, rest.iter().map(|(index, c)| (*index, self.field.mul(c, &factor))).collect());
        }
    }

    /// An equal vector with no entry at a pivot.
    fn rewrite(&self, vector: &[(u32, F::Elem)]) -> ScalarVector<F> {
        let field = &self.field;
        let (mut sums, mut pending) = (FxHashMap::<u32, F::Sum>::default(), BinaryHeap::new());
        let (mut rewritten, mut summand, mut factor) = (Vec::new(), vector, field.one());
        loop {
            for (index, c) in summand {
                let sum = sums.entry(*index).or_insert_with(|| {
                    pending.push(Reverse(*index));
                    F::Sum::default()
                });
                field.add_product(sum, &factor, c);
            }
            let Some(Reverse(index)) = pending.pop() else { return rewritten };
            factor = field.take(sums.entry(index).or_default());
            summand = &[];
            match self.rules.get(&index) {
                _ if field.is_zero(&factor) => {}
                Some(rule) => summand = rule,
                None => rewritten.push((index, factor.clone())),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::PrimeField;

    #[test]
    fn a_conjugate_of_a_diagonal_matrix_keeps_its_eigenvalues_and_its_rank() {
        let (field, mut rng) = (PrimeField::new(32003), fastrand::Rng::with_seed(5));
        let eigenvalues = [0, 0, 7, 7, 7, 2, 31];
        let basis: Vec<_> = (0..7).map(|_| sparse(&field, (0..7).map(|_| field.random(&mut rng)))).collect();
        let span = Echelon::new(&field).including(&basis);
        let inverse: Vec<_> = (0..7).map(|v| span.coordinates(&unit(&field, v)).unwrap()).collect();
        let diagonal: Vec<_> =
            (0..7).map(|v| sparse(&field, (0..7).map(|u| eigenvalues[v] * u64::from(u == v)))).collect();
        let matrix = compose(&field, &basis, &compose(&field, &diagonal, &inverse));

        let ring = Univariate(&field);
        let expected = eigenvalues.iter().fold(ring.one(), |f, root| ring.mul(&f, &ring.linear(root)));
        assert_eq!(characteristic_polynomial(&field, &matrix), expected);
        assert_eq!(trace(&field, &matrix), 54);
        assert_eq!(compose(&field, &matrix, &kernel(&field, &matrix)), [[], []]);
    }
}
