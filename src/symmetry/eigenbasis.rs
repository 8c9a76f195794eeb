//! Coordinates in which an element of finite order is diagonal.

use fastrand::Rng;
use itertools::Itertools;

use super::cyclic::Cyclic;
use super::derivations::Derivations;
use super::grading::FineGrading;
use super::linear::Linear;
use super::module::{LinearModule, Presented};
use crate::algebra::monomial::Monomial;
use crate::budget::Budget;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};

/// The eigenvalues are not spread evenly over the relations, so this many times their fair share are sampled at first.
const FIRST_SHARE: f64 = 1.3;

/// Which eigenvectors become the variables.
pub enum Coordinates<M: Monomial> {
    /// Those that mix few of the old variables, in their order. That keeps what it can of a fine grading.
    Sparse,
    /// Random ones, with the eigenvalues taking turns. The last of them are then regular if any forms can be.
    General,
    /// Those in which these derivations give the module a fine grading again, if there are any, and else sparse ones.
    Graded(Derivations<M>),
}

/// An eigenvector, the last basis vector that occurs in it, and the logarithm of its eigenvalue.
#[derive(Clone)]
struct Eigenvector {
    vector: ScalarVector<PrimeField>,
    origin: usize,
    character: u64,
}

impl Eigenvector {
    fn new(vector: ScalarVector<PrimeField>, character: u64) -> Self {
        Self { origin: vector[vector.len() - 1].0 as usize, vector, character }
    }
}

pub struct Eigenbasis {
    pub order: u64,
    /// The powers of a primitive root of unity of that order.
    roots: Vec<u64>,
    /// For each new variable and generator, which power of the root is its eigenvalue.
    pub variables: Vec<u64>,
    pub generators: Vec<u64>,
}

impl Eigenbasis {
    /// An eigenbasis for the generator of a subgroup, and the module in those coordinates through a weight.
    pub fn new<M: Monomial>(
        module: &LinearModule<M>,
        Cyclic { generator: g, order, .. }: &Cyclic,
        coordinates: &Coordinates<M>,
        through: i64,
        budget: &Budget,
    ) -> Option<(Self, LinearModule<M>)> {
        let (field, order) = (&module.ring.field, *order);
        let root = field.root_of_unity(order);
        let roots =
            std::iter::successors(Some(1), |power| Some(field.mul(power, &root))).take(order as usize).collect_vec();
        let (sparse, generators) =
            (eigenvectors(field, &g.variables, &roots)?, eigenvectors(field, &g.generators, &roots)?);
        let characters = |basis: &[Eigenvector]| basis.iter().map(|own| own.character).collect_vec();
        let finish = |variables: &[Eigenvector], presented| {
            let basis = Self {
                order,
                roots: roots.clone(),
                variables: characters(variables),
                generators: characters(&generators),
            };
            Some((basis, module.as_presented(presented, through, budget)?))
        };
        let in_basis = |variables: &[Eigenvector]| {
            finish(variables, rewritten(&module.presentation(), [variables, &generators], budget)?)
        };
        match coordinates {
            Coordinates::Sparse => in_basis(&sparse),
            Coordinates::General => {
                // Each part of a relation is a relation, so about one sample in `order` gives enough of them. The
                // Hilbert series shows whether it did.
                let (variables, whole) =
                    (in_general_position(field, &module.ring.weights, &sparse), module.presentation());
                let from_samples = |share: f64| {
                    let mut presented = rewritten(&whole.sampled(share), [&variables, &generators], budget)?;
                    let [of_variables, of_generators] = [&variables, &generators].map(|basis| characters(basis));
                    presented.split(|row, powers| {
                        powers.fold(of_generators[row], |sum, (x, e)| (sum + of_variables[x] * u64::from(e)) % order)
                    });
                    finish(&variables, presented)
                };
                let shares = std::iter::successors(Some(FIRST_SHARE / order as f64), |share| {
                    (*share < 1.0).then_some(2.0 * share)
                });
                shares.into_iter().find_map(from_samples)
            }
            Coordinates::Graded(derivations) => {
                let torus = derivations.commuting_with(field, g, order);
                let samples = Presented { relations: derivations.samples.clone(), ..module.presentation() };
                let graded = graded_by(&torus, &samples, [&sparse, &generators], budget);
                graded.and_then(|(variables, presented)| finish(&variables, presented)).or_else(|| in_basis(&sparse))
            }
        }
    }

    pub fn root_power(&self, exponent: u64) -> u64 {
        self.roots[(exponent % self.order) as usize]
    }
}

/// The relations with these vectors as the variables and as the generators.
fn rewritten<M: Monomial>(
    presented: &Presented<M>,
    bases: [&[Eigenvector]; 2],
    budget: &Budget,
) -> Option<Presented<M>> {
    let inverse = |basis: &[Eigenvector]| {
        linalg::inverse(&presented.ring.field, &basis.iter().map(|own| own.vector.clone()).collect_vec())
    };
    let rewriting = Linear { variables: inverse(bases[0])?, generators: inverse(bases[1])? };
    let [variables, generators] = bases.map(|basis| basis.iter().map(|own| own.origin).collect_vec());
    Some(presented.mapped(&rewriting, [&variables, &generators], budget))
}

/// Variables in which a derivation of the ideal is diagonal too, and the parts of `samples` that are its eigenvectors.
fn graded_by<M: Monomial>(
    derivation: &ScalarMatrix<PrimeField>,
    samples: &Presented<M>,
    [variables, generators]: [&[Eigenvector]; 2],
    budget: &Budget,
) -> Option<(Vec<Eigenvector>, Presented<M>)> {
    let field = &samples.ring.field;
    let (eigenvalues, variables): (Vec<u64>, Vec<_>) =
        common_eigenvectors(field, derivation, variables)?.into_iter().unzip();
    let mut parts = rewritten(samples, [&variables, generators], budget)?;
    parts.split(|_, powers| {
        powers.fold(0, |sum, (x, e)| field.add(&sum, &field.mul(&eigenvalues[x], &field.integer(e.into()))))
    });

    // Variables in the order of their degrees give the classical Gröbner bases.
    let degrees = FineGrading::new(&parts.ring, 1, &parts.relations.columns, &[]).hashed().variables;
    let sorted = (0..degrees.len()).sorted_by_key(|&x| degrees[x]).collect_vec();
    let mut sorting = Linear::identity(field, degrees.len(), 1);
    sorted.iter().enumerate().for_each(|(new, &old)| sorting.variables[old] = linalg::unit(field, new));
    Some((sorted.iter().map(|&x| variables[x].clone()).collect(), parts.mapped(&sorting, [&sorted, &[0]], budget)))
}

/// A basis of eigenvectors for these eigenvalues, by their origins, if there is one.
fn eigenvectors(field: &PrimeField, matrix: &ScalarMatrix<PrimeField>, roots: &[u64]) -> Option<Vec<Eigenvector>> {
    let of_root = |(character, root): (u64, &u64)| {
        linalg::eigenspace(field, matrix, root).into_iter().map(move |vector| Eigenvector::new(vector, character))
    };
    let basis = (0..).zip(roots).flat_map(of_root).sorted_by_key(|own| own.origin).collect_vec();
    (basis.len() == matrix.len()).then_some(basis)
}

/// A basis of the eigenspaces that `basis` spans in which `matrix`, which preserves them, is diagonal too, with the
/// eigenvalues of that.
fn common_eigenvectors(
    field: &PrimeField,
    matrix: &ScalarMatrix<PrimeField>,
    basis: &[Eigenvector],
) -> Option<Vec<(u64, Eigenvector)>> {
    let mut common = Vec::new();
    for character in basis.iter().map(|own| own.character).unique() {
        let space = basis.iter().filter(|own| own.character == character).map(|own| own.vector.clone()).collect_vec();
        let span = Echelon::new(field).including(&space);
        let restricted: ScalarMatrix<PrimeField> = space
            .iter()
            .map(|vector| span.coordinates(&linalg::apply(field, matrix, vector)))
            .collect::<Option<_>>()?;
        for eigenvalue in Univariate(field).roots(&linalg::characteristic_polynomial(field, &restricted)) {
            let vectors = linalg::compose(field, &space, &linalg::eigenspace(field, &restricted, &eigenvalue));
            common.extend(vectors.into_iter().map(|vector| (eigenvalue, Eigenvector::new(vector, character))));
        }
    }
    (common.len() == basis.len()).then_some(common)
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
