//! The matrices of a problem, over its own field or over one that stands in for it.

use crate::algebra::matrix::{InputVector, Matrix, Term, Vector};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::{Embedding, ExactField, Field};
use crate::parallel;

/// A group element: a substitution for the variables, and a matrix whose column `v` is `g·e_v`.
#[derive(Clone, Debug)]
pub struct Element<F: Field, M> {
    pub images: Vec<Vector<F, M>>,
    pub matrix: Matrix<F, M>,
}

impl<F: Field, M: Monomial> Element<F, M> {
    pub fn identity(ring: &Ring<F, M>, rank: usize) -> Self {
        Self { images: ring.variables(), matrix: Matrix::identity(&ring.field, rank) }
    }

    /// The same substitution, acting on the ring itself.
    pub fn on_the_ring(&self, field: &F) -> Self {
        Self { images: self.images.clone(), matrix: Matrix::identity(field, 1) }
    }

    /// `self` after `other`: `(σ, X)(τ, Y) = (στ, X·σ(Y))`.
    pub fn times(&self, other: &Self, ring: &Ring<F, M>) -> Self {
        let mut substitution = Substitution::new(ring, &self.images);
        let images = other.images.iter().map(|image| substitution.vector(image)).collect();
        Self { images, matrix: ring.compose(&self.matrix, &substitution.matrix(&other.matrix)) }
    }
}

impl<F: Field, M: Monomial> PartialEq for Element<F, M> {
    fn eq(&self, other: &Self) -> bool {
        self.images == other.images && self.matrix == other.matrix
    }
}

/// All of a problem that has coefficients.
#[derive(Debug, PartialEq)]
pub struct Instance<F: Field, M: Monomial> {
    pub ring: Ring<F, M>,
    /// The relations of a quotient ring, with the squares of the odd variables.
    pub ideal: Vec<Vector<F, M>>,
    /// At least one. The first presents the module, or its ambient cokernel.
    pub differentials: Vec<Matrix<F, M>>,
    /// The generators of a submodule of that cokernel, where the module is one.
    pub generators: Option<Matrix<F, M>>,
    /// Vectors of `F_0` to use as the bases of graded components.
    pub basis: Option<Matrix<F, M>>,
    /// The facets or the points of a [`Figure`](super::Figure).
    pub representatives: Vec<Vector<F, M>>,
    pub elements: Vec<Element<F, M>>,
}

impl Instance<ExactField, Sparse> {
    /// The vectors of the ring and the module.
    pub fn module_vectors(&self) -> impl Iterator<Item = &InputVector> {
        let matrices = self.differentials.iter().chain(&self.generators).chain(&self.basis);
        matrices.flat_map(|matrix| &matrix.columns).chain(&self.ideal).chain(&self.representatives)
    }

    /// The vectors of the elements.
    pub fn element_vectors(&self) -> impl Iterator<Item = &InputVector> {
        self.elements.iter().flat_map(|g| g.images.iter().chain(&g.matrix.columns))
    }

    /// The image in another field, unless a denominator vanishes there.
    pub fn embed<F: Field, M: Monomial>(&self, embedding: &Embedding<F>, layout: M::Layout) -> Option<Instance<F, M>> {
        let field = &embedding.field;
        let vector = |vector: &InputVector| {
            let mut image = Vec::with_capacity(vector.len());
            for term in vector {
                let coefficient = embedding.apply(&term.coefficient)?;
                if !field.is_zero(&coefficient) {
                    let monomial = M::from_factors(&layout, term.monomial.factors(&()));
                    image.push(Term { row: term.row, monomial, coefficient });
                }
            }
            Some(image)
        };
        let vectors = |vectors: &[InputVector]| vectors.iter().map(vector).collect::<Option<Vec<_>>>();
        let matrix = |m: &Matrix<ExactField, Sparse>| Some(Matrix { rows: m.rows, columns: vectors(&m.columns)? });
        let optional = |m: &Option<_>| m.as_ref().map_or(Some(None), |m| matrix(m).map(Some));
        let element = |g: &Element<_, _>| Some(Element { images: vectors(&g.images)?, matrix: matrix(&g.matrix)? });
        Some(Instance {
            ideal: vectors(&self.ideal)?,
            differentials: parallel::map(&self.differentials, matrix).into_iter().collect::<Option<_>>()?,
            generators: optional(&self.generators)?,
            basis: optional(&self.basis)?,
            representatives: vectors(&self.representatives)?,
            elements: self.elements.iter().map(element).collect::<Option<_>>()?,
            ring: Ring { field: field.clone(), layout, weights: self.ring.weights.clone(), odd: self.ring.odd.clone() },
        })
    }
}
