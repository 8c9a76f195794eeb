//! A module over a prime field that is taken to other linear coordinates.

use std::sync::{Arc, OnceLock};

use super::grading::FineGrading;
use super::linear::Linear;
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::PrimeField;
use crate::groebner::{GroebnerBasis, Sections, Truncation, twisted_product};

/// The cokernel of `relations`, with a Gröbner basis that is complete through the weight `through`.
pub struct LinearModule<M: Monomial> {
    pub ring: Ring<PrimeField, M>,
    /// The weights of the generators.
    pub weights: Vec<i64>,
    pub basis: Arc<GroebnerBasis<PrimeField, M>>,
    pub through: i64,
    /// For each variable, one of the same degree among those that the module was first given in.
    pub origins: Vec<usize>,
    /// Generators of the group that acts.
    pub group: Vec<Linear>,
    relations: Matrix<PrimeField, M>,
    grading: OnceLock<FineGrading>,
}

impl<M: Monomial> LinearModule<M> {
    pub fn new(
        ring: &Ring<PrimeField, M>,
        (weights, relations): (&[i64], &Matrix<PrimeField, M>),
        basis: Arc<GroebnerBasis<PrimeField, M>>,
        through: i64,
        group: Vec<Linear>,
    ) -> Self {
        let (origins, weights, relations) = ((0..ring.weights.len()).collect(), weights.to_vec(), relations.clone());
        Self { ring: ring.clone(), weights, basis, through, origins, group, relations, grading: OnceLock::new() }
    }

    pub fn identity(&self) -> Linear {
        Linear::identity(&self.ring.field, self.ring.weights.len(), self.weights.len())
    }

    /// The finest grading that the group permutes.
    pub fn grading(&self) -> &FineGrading {
        self.grading.get_or_init(|| {
            let elements: Vec<_> = self.group.iter().map(|g| g.to_element(&self.ring, self.weights.len())).collect();
            FineGrading::new(&self.ring, self.weights.len(), &self.basis.vectors(), &elements)
        })
    }

    /// Whether that grading tells more of a monomial than its weight.
    pub fn is_graded_finely(&self) -> bool {
        self.grading().rank() > 1
    }

    /// The module that the images of the relations under `map` present, with no group, through a weight. New variables
    /// and generators have the degrees of the old ones that `variables` and `generators` list.
    ///
    /// Nothing if the numerator of the Hilbert series changes. It stays if `map` is invertible, and if it sets linear
    /// forms to zero it stays just when they are a regular sequence.
    pub(super) fn mapped(&self, map: &Linear, variables: &[usize], generators: &[usize], through: i64) -> Option<Self> {
        let ring = Ring { weights: variables.iter().map(|x| self.ring.weights[*x]).collect(), ..self.ring.clone() };
        let (weights, through): (Vec<i64>, i64) =
            (generators.iter().map(|v| self.weights[*v]).collect(), through.min(self.through));
        let g = map.to_element(&ring, weights.len());
        let relations = twisted_product([&self.ring, &ring], &g.matrix, &g.images, &self.relations);
        let truncation = Truncation { expected: Some(&self.basis.series), ..Truncation::through(&weights, through) };
        let basis = GroebnerBasis::new(&ring, Sections::default(), &relations, truncation);
        if basis.series.clone().minus(&self.basis.series).lowest_through(through).is_some() {
            return None;
        }
        let origins = variables.iter().map(|x| self.origins[*x]).collect();
        Some(Self {
            ring,
            weights,
            basis: Arc::new(basis),
            through,
            origins,
            group: Vec::new(),
            relations,
            grading: OnceLock::new(),
        })
    }
}
