//! Coordinates in which an element of finite order is diagonal.

use fastrand::Rng;
use itertools::Itertools;

use super::linear::Linear;
use super::module::LinearModule;
use crate::algebra::monomial::Monomial;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, ScalarMatrix, ScalarVector};

/// Which eigenvectors become the variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coordinates {
    /// Those that mix few of the old variables, in their order. That keeps what it can of a fine grading.
    Sparse,
    /// Random ones, with the eigenvalues taking turns. The last of them are then regular if any forms can be.
    General,
}

/// An eigenvector, the last basis vector that occurs in it, and the logarithm of its eigenvalue.
struct Eigenvector {
    vector: ScalarVector<PrimeField>,
    origin: usize,
    character: u64,
}

pub struct Eigenbasis {
    pub order: u64,
    /// The powers of a primitive root of unity of that order.
    roots: Vec<u64>,
    /// For each new variable and generator, which power of the root is its eigenvalue.
    pub variables: Vec<u64>,
    pub generators: Vec<u64>,
    /// For each, an old one of the same weight.
    origins: [Vec<usize>; 2],
    /// The old variables and generators in terms of the new.
    rewriting: Linear,
}

impl Eigenbasis {
    /// Nothing unless the element has a small order and the field has those roots of unity.
    pub fn new<M: Monomial>(module: &LinearModule<M>, g: &Linear, coordinates: Coordinates) -> Option<Self> {
        let field = &module.ring.field;
        let order = g.order(field).filter(|order| (field.characteristic() - 1).is_multiple_of(*order))?;
        let root = field.root_of_unity(order);
        let roots =
            std::iter::successors(Some(1), |power| Some(field.mul(power, &root))).take(order as usize).collect_vec();
        let mut bases = [eigenvectors(field, &g.variables, &roots)?, eigenvectors(field, &g.generators, &roots)?];
        if coordinates == Coordinates::General {
            bases[0] = in_general_position(field, &module.ring.weights, &bases[0]);
        }
        let inverse = |basis: &Vec<Eigenvector>| {
            linalg::inverse(field, &basis.iter().map(|own| own.vector.clone()).collect_vec())
        };
        let rewriting = Linear { variables: inverse(&bases[0])?, generators: inverse(&bases[1])? };
        let [variables, generators] = bases.each_ref().map(|basis| basis.iter().map(|own| own.character).collect());
        let origins = bases.map(|basis| basis.iter().map(|own| own.origin).collect());
        Some(Self { order, roots, variables, generators, origins, rewriting })
    }

    pub fn root_power(&self, exponent: u64) -> u64 {
        self.roots[(exponent % self.order) as usize]
    }

    /// The module in these coordinates, through a weight.
    pub fn rewrite<M: Monomial>(&self, module: &LinearModule<M>, through: i64) -> LinearModule<M> {
        module
            .mapped(&self.rewriting, &self.origins[0], &self.origins[1], through)
            .expect("coordinates do not change the Hilbert series")
    }
}

/// A basis of eigenvectors for these eigenvalues, by their origins, if there is one.
fn eigenvectors(field: &PrimeField, matrix: &ScalarMatrix<PrimeField>, roots: &[u64]) -> Option<Vec<Eigenvector>> {
    let of_root = |(character, root): (u64, &u64)| {
        linalg::eigenspace(field, matrix, root).into_iter().map(move |vector| Eigenvector {
            origin: vector[vector.len() - 1].0 as usize,
            vector,
            character,
        })
    };
    let basis = (0..).zip(roots).flat_map(of_root).sorted_by_key(|own| own.origin).collect_vec();
    (basis.len() == matrix.len()).then_some(basis)
}

/// Adds to each vector random multiples of the earlier ones of its weight and eigenvalue, and puts last the last vector
/// of each kind, before those the last but one of each, and so on.
fn in_general_position(field: &PrimeField, weights: &[i64], basis: &[Eigenvector]) -> Vec<Eigenvector> {
    let (mut rng, kind) = (Rng::with_seed(0), |own: &Eigenvector| (weights[own.origin], own.character));
    let general = |(k, own): (usize, &Eigenvector)| {
        let earlier = basis[..k].iter().filter(|other| kind(other) == kind(own));
        let vectors = earlier.chain([own]).map(|other| other.vector.clone()).collect_vec();
        let factors =
            linalg::sparse(field, (1..vectors.len()).map(|_| field.random(&mut rng)).chain([1]).collect_vec());
        let later = basis[k + 1..].iter().filter(|other| kind(other) == kind(own)).count();
        (std::cmp::Reverse(later), Eigenvector { vector: linalg::apply(field, &vectors, &factors), ..*own })
    };
    basis.iter().enumerate().map(general).sorted_by_key(|(turn, _)| *turn).map(|(_, own)| own).collect()
}
