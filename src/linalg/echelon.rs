//! Coordinates with respect to a list of vectors, kernels and inverses.

use std::collections::BinaryHeap;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use super::accumulator::Accumulator;
use super::row_space::RowSpace;
use super::vector::{ScalarMatrix, ScalarVector, unit};
use crate::field::Field;

/// A growing list of vectors that are independent modulo a subspace, with the means to write other
/// vectors in terms of them.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    /// The span of the subspace and the list. The basis vectors of the subspace come first.
    span: RowSpace<F>,
    /// How each later basis vector came about.
    origins: Vec<Origin<F>>,
    spare: SpareAccumulators<F>,
}

/// `basis[k] = scale * (list[k] - Σ multiple * basis[j])` modulo the subspace, over some `j < k`.
#[derive(Clone, Debug)]
struct Origin<F: Field> {
    scale: F::Elem,
    multiples: Vec<(u32, F::Elem)>,
}

/// Accumulators that are not in use. Several threads may ask for coordinates at once.
struct SpareAccumulators<F: Field>(Mutex<Vec<Accumulator<F>>>);

impl<F: Field> SpareAccumulators<F> {
    fn lend<T>(&self, task: impl FnOnce(&mut Accumulator<F>) -> T) -> T {
        let spare = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut sum = spare().pop().unwrap_or_default();
        let result = task(&mut sum);
        spare().push(sum);
        result
    }
}

impl<F: Field> Clone for SpareAccumulators<F> {
    fn clone(&self) -> Self {
        Self(Mutex::default())
    }
}

impl<F: Field> fmt::Debug for SpareAccumulators<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl<F: Field> Echelon<F> {
    pub fn new(field: &F) -> Self {
        Self::modulo(field, &[])
    }

    /// An empty list, in the quotient by the span of `subspace`.
    pub fn modulo(field: &F, subspace: &[ScalarVector<F>]) -> Self {
        let (mut span, mut sum) = (RowSpace::new(field), Accumulator::default());
        for vector in subspace {
            span.include(&mut sum, vector);
        }
        Self { span, origins: Vec::new(), spare: SpareAccumulators(Mutex::default()) }
    }

    pub fn including(mut self, vectors: &[ScalarVector<F>]) -> Self {
        self.extend(vectors);
        self
    }

    pub fn field(&self) -> &F {
        self.span.field()
    }

    /// The length of the list.
    pub fn dimension(&self) -> usize {
        self.origins.len()
    }

    /// The dimension of the subspace and the list together.
    pub fn rank(&self) -> usize {
        self.span.rank()
    }

    /// Appends `vector` if it is independent of the list, and otherwise returns its coordinates.
    pub fn insert(&mut self, vector: &[(u32, F::Elem)]) -> Option<ScalarVector<F>> {
        self.append(vector).map(|multiples| self.in_terms_of_the_list(&multiples))
    }

    /// Inserts each vector, and returns the positions of those that were appended.
    pub fn extend(&mut self, vectors: &[ScalarVector<F>]) -> Vec<usize> {
        (0..vectors.len()).filter(|&k| self.append(&vectors[k]).is_none()).collect()
    }

    /// The coordinates of `vector` in the list, if it lies in the span.
    pub fn coordinates(&self, vector: &[(u32, F::Elem)]) -> Option<ScalarVector<F>> {
        let (multiples, rest) = self.eliminate(vector);
        rest.is_empty().then(|| self.in_terms_of_the_list(&multiples))
    }

    /// As [`Self::insert`], but with coordinates in the echelon basis.
    fn append(&mut self, vector: &[(u32, F::Elem)]) -> Option<Vec<(u32, F::Elem)>> {
        let (multiples, rest) = self.eliminate(vector);
        let Some(scale) = self.span.push(rest) else { return Some(multiples) };
        self.origins.push(Origin { scale, multiples });
        None
    }

    /// Writes `vector`, modulo the subspace, as multiples of basis vectors and a rest.
    fn eliminate(&self, vector: &[(u32, F::Elem)]) -> (Vec<(u32, F::Elem)>, ScalarVector<F>) {
        let (subspace, mut multiples) = ((self.rank() - self.dimension()) as u32, Vec::new());
        let record = |k: u32, c: &F::Elem| multiples.extend(k.checked_sub(subspace).map(|k| (k, c.clone())));
        let rest = self.spare.lend(|sum| self.span.eliminate(sum, vector, record));
        (multiples, rest)
    }

    /// Back substitution, from the last basis vector to the first.
    fn in_terms_of_the_list(&self, multiples: &[(u32, F::Elem)]) -> ScalarVector<F> {
        let field = self.field();
        self.spare.lend(|sum| {
            let (mut pending, mut coordinates) = (BinaryHeap::new(), Vec::new());
            pending.extend(multiples.iter().filter(|(k, c)| sum.add(field, *k, c, &field.one())).map(|(k, _)| *k));
            while let Some(k) = pending.pop() {
                let origin = &self.origins[k as usize];
                let coordinate = field.mul(&sum.take(field, k), &origin.scale);
                if !field.is_zero(&coordinate) {
                    let factor = field.neg(&coordinate);
                    pending.extend(
                        origin.multiples.iter().filter(|(j, c)| sum.add(field, *j, c, &factor)).map(|(j, _)| *j),
                    );
                    coordinates.push((k, coordinate));
                }
            }
            coordinates.reverse();
            coordinates
        })
    }
}

/// The inverse of a square matrix, if it has one.
pub fn inverse<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> Option<ScalarMatrix<F>> {
    let span = Echelon::new(field).including(matrix);
    (0..matrix.len()).map(|v| span.coordinates(&unit(field, v))).collect()
}

/// A basis of the kernel: for each column that depends on those before it, that relation. Its last
/// entry is a 1 at that column, where the other relations have none.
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

/// A basis of the eigenvectors of a square matrix for one eigenvalue, in the form of a [`kernel`].
pub fn eigenspace<F: Field>(field: &F, matrix: &[ScalarVector<F>], eigenvalue: &F::Elem) -> ScalarMatrix<F> {
    let mut sum = Accumulator::default();
    let shifted = |(v, column): (u32, &ScalarVector<F>)| {
        sum.add_vector(field, &field.integer(-1), column);
        sum.add(field, v, eigenvalue, &field.one());
        sum.drain(field).collect()
    };
    kernel(field, &(0..).zip(matrix).map(shifted).collect::<Vec<_>>())
}
