//! A group given by invertible matrices.

use fastrand::Rng;
use num_integer::Integer;

use super::program::{StraightLineProgram, Word};
use crate::field::{Field, power};
use crate::fingerprint::fingerprint;
use crate::linalg::{self, ScalarMatrix};

/// Two different matrices agree on the probe with a probability of at most 2 to the minus this.
const PROBE_BITS: usize = 110;

/// Square matrices, one for each given element.
pub struct Representation<F: Field> {
    pub field: F,
    pub generators: Vec<ScalarMatrix<F>>,
    /// A hash of the matrices, from which random vectors are drawn.
    pub(super) seed: u64,
    /// Vectors that only the identity fixes: a basis, or enough random ones.
    pub(super) probe: Vec<Vec<F::Elem>>,
}

impl<F: Field> Representation<F> {
    pub fn new(field: &F, generators: Vec<ScalarMatrix<F>>) -> Self {
        // A probe that did not depend on the matrices would be fixed by some of them every time.
        let seed = fingerprint(&generators) as u64;
        let (dimension, mut rng) = (generators[0].len(), Rng::with_seed(seed));
        let vectors = field.size().map_or(dimension, |size| PROBE_BITS.div_ceil(size.bits() as usize - 1));
        let probe = if vectors < dimension {
            (0..vectors).map(|_| (0..dimension).map(|_| field.random(&mut rng)).collect()).collect()
        } else {
            (0..dimension).map(|v| linalg::dense(field, &linalg::unit(field, v), dimension)).collect()
        };
        Self { field: field.clone(), generators, seed, probe }
    }

    pub fn dimension(&self) -> usize {
        self.generators[0].len()
    }

    pub(super) fn identity(&self) -> ScalarMatrix<F> {
        linalg::identity(&self.field, self.dimension())
    }

    pub(super) fn power(&self, g: &ScalarMatrix<F>, exponent: u64) -> ScalarMatrix<F> {
        power(self.identity(), g, &[exponent], |a, b| linalg::compose(&self.field, a, b))
    }

    /// `h * g * inverse`, where that is the inverse of `h`.
    pub(super) fn conjugate(
        &self,
        g: &ScalarMatrix<F>,
        h: &ScalarMatrix<F>,
        inverse: &ScalarMatrix<F>,
    ) -> ScalarMatrix<F> {
        linalg::compose(&self.field, h, &linalg::compose(&self.field, g, inverse))
    }

    pub(super) fn inverses(&self) -> Vec<ScalarMatrix<F>> {
        self.generators.iter().map(|g| linalg::inverse(&self.field, g).expect("the elements are invertible")).collect()
    }

    /// About how many operations it takes to multiply two elements.
    pub(super) fn cost_of_a_product(&self) -> usize {
        let entries = self.random_elements().next().map_or(0, |g| g.iter().map(Vec::len).sum::<usize>());
        // Each column is also an allocation.
        entries.pow(2) / self.dimension() + 50 * self.dimension()
    }

    pub fn evaluate(&self, program: &StraightLineProgram, words: &[Word]) -> Vec<ScalarMatrix<F>> {
        program
            .evaluate(self.identity(), &self.generators, words, |left, right| linalg::compose(&self.field, left, right))
    }

    /// `matrix * vector`, for a dense vector.
    pub(super) fn apply(&self, matrix: &ScalarMatrix<F>, vector: &[F::Elem]) -> Vec<F::Elem> {
        let mut sums = vec![F::Sum::default(); vector.len()];
        for (factor, column) in vector.iter().zip(matrix).filter(|(factor, _)| !self.field.is_zero(factor)) {
            column.iter().for_each(|(row, c)| self.field.add_product(&mut sums[*row as usize], factor, c));
        }
        sums.iter_mut().map(|sum| self.field.take(sum)).collect()
    }

    /// The image of `vector` under the product of `factors`.
    pub(super) fn apply_product(&self, factors: &[&ScalarMatrix<F>], vector: &[F::Elem]) -> Vec<F::Elem> {
        factors.iter().rfold(vector.to_vec(), |vector, matrix| self.apply(matrix, &vector))
    }

    /// The order of the product of `factors`, unless it is above `most`.
    pub(super) fn order(&self, factors: &[&ScalarMatrix<F>], most: usize) -> Option<usize> {
        let period = |start: &Vec<F::Elem>| {
            let images = std::iter::successors(Some(start.clone()), |vector| Some(self.apply_product(factors, vector)));
            Some(1 + images.skip(1).take(most).position(|vector| vector == *start)?)
        };
        self.probe.iter().try_fold(1, |order, vector| Some(period(vector)?.lcm(&order)).filter(|order| *order <= most))
    }

    /// Elements that are close to uniform, by product replacement with an accumulator.
    pub(super) fn random_elements(&self) -> impl Iterator<Item = ScalarMatrix<F>> {
        let mut pool: Vec<_> = self.generators.iter().cycle().take(self.generators.len().max(5)).cloned().collect();
        let (field, size, mut rng) = (&self.field, pool.len(), Rng::with_seed(0));
        let step = move |element: &mut ScalarMatrix<F>, i: usize| {
            pool[i] = linalg::compose(field, &pool[i], &pool[(i + rng.usize(1..size)) % size]);
            *element = linalg::compose(field, element, &pool[i]);
            Some(element.clone())
        };
        (0..size).cycle().scan(self.identity(), step).skip(2 * size)
    }

    /// Whether two lists of matrices have the same product.
    pub(super) fn are_equal(&self, left: &[&ScalarMatrix<F>], right: &[&ScalarMatrix<F>]) -> bool {
        self.probe.iter().all(|vector| self.apply_product(left, vector) == self.apply_product(right, vector))
    }
}
