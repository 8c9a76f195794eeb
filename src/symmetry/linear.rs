//! Elements that act by matrices of scalars on the variables and on the generators of a module.

use fastrand::Rng;
use itertools::Itertools;

use crate::algebra::matrix::{Matrix, Term};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::linear_part;
use crate::field::{Field, PrimeField, power};
use crate::linalg::{self, ScalarMatrix};
use crate::problem::Element;
use crate::tuning::HIGHEST_ORDER;

/// A linear map on the variables and one on the generators. Column `k` of each is the image of the `k`-th.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Linear {
    pub variables: ScalarMatrix<PrimeField>,
    pub generators: ScalarMatrix<PrimeField>,
}

impl Linear {
    /// Nothing unless the element is linear, and invertible on the free module and not only on its quotient.
    pub fn new<F: Field, M: Monomial>(prime: &PrimeField, ring: &Ring<F, M>, g: &Element<F, M>) -> Option<Self> {
        let residue = |(k, c): &(u32, F::Elem)| (*k, prime.image(&ring.field, c));
        let residues =
            |matrix: ScalarMatrix<F>| matrix.iter().map(|column| column.iter().map(residue).collect()).collect();
        let linear =
            Self { variables: residues(linear_part(ring, &g.images)), generators: residues(g.matrix.scalar_part()) };
        let terms = g.images.iter().flatten().count() + g.matrix.terms().count();
        let is_whole = linear.variables.iter().chain(&linear.generators).flatten().count() == terms;
        (is_whole && linalg::rank(prime, &linear.generators) == g.matrix.rows).then_some(linear)
    }

    /// The same map as a substitution and a matrix with so many rows.
    pub fn to_element<F: Field, M: Monomial>(&self, ring: &Ring<F, M>, rows: usize) -> Element<F, M> {
        let prime = PrimeField::new(ring.field.characteristic());
        let vectors = |matrix: &ScalarMatrix<PrimeField>, place: &dyn Fn(u32) -> (u32, M)| {
            let term = |(k, c): &(u32, u64)| {
                let (row, monomial) = place(*k);
                Term { row, monomial, coefficient: ring.field.integer(prime.balanced(*c)) }
            };
            matrix.iter().map(|column| column.iter().map(term).collect()).collect()
        };
        let columns = vectors(&self.generators, &|row| (row, M::default()));
        Element {
            images: vectors(&self.variables, &|x| (0, ring.variable(x as usize))),
            matrix: Matrix { rows, columns },
        }
    }

    pub fn identity(field: &PrimeField, variables: usize, generators: usize) -> Self {
        Self { variables: linalg::identity(field, variables), generators: linalg::identity(field, generators) }
    }

    pub fn is_identity(&self) -> bool {
        [&self.variables, &self.generators]
            .iter()
            .all(|matrix| (0..).zip(*matrix).all(|(k, column)| column[..] == [(k, 1)]))
    }

    /// Whether each variable and each generator goes to a multiple of one.
    pub fn is_monomial(&self) -> bool {
        self.variables.iter().chain(&self.generators).all(|image| image.len() == 1)
    }

    /// Words that tell it from any other map.
    pub fn words(&self) -> impl Iterator<Item = u64> {
        let columns = self.variables.iter().chain(&self.generators);
        columns.flat_map(|column| column.iter().flat_map(|(row, c)| [u64::from(*row), *c]).chain([u64::MAX]))
    }

    /// `self` after `other`.
    pub fn times(&self, field: &PrimeField, other: &Self) -> Self {
        Self {
            variables: linalg::compose(field, &self.variables, &other.variables),
            generators: linalg::compose(field, &self.generators, &other.generators),
        }
    }

    /// The inverse of an invertible element.
    pub fn inverse(&self, field: &PrimeField) -> Self {
        let inverse = |matrix| linalg::inverse(field, matrix).expect("the element is invertible");
        Self { variables: inverse(&self.variables), generators: inverse(&self.generators) }
    }

    /// The order, unless that is high.
    pub fn order(&self, field: &PrimeField) -> Option<u64> {
        // The order on a random vector divides it, so a few vectors find it, and a power proves it.
        let (mut rng, mut order, mut rest) = (Rng::with_seed(0), 1, self.clone());
        let identity = Self::identity(field, self.variables.len(), self.generators.len());
        while !rest.is_identity() {
            let matrices = [&rest.variables, &rest.generators];
            let start = matrices
                .map(|matrix| linalg::sparse(field, matrix.iter().map(|_| field.random(&mut rng)).collect_vec()));
            let mut vectors = start.clone();
            let factor = (1..=HIGHEST_ORDER / order).find(|_| {
                vectors = [0, 1].map(|k| linalg::apply(field, matrices[k], &vectors[k]));
                vectors == start
            })?;
            (order, rest) = (order * factor, power(identity.clone(), &rest, &[factor], |g, h| g.times(field, h)));
        }
        Some(order)
    }
}
