//! Coordinates in which an element of finite order is diagonal.

use fastrand::Rng;
use itertools::Itertools;

use super::LinearModule;
use super::derivations::Derivations;
use super::relations::Relations;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};
use crate::question::{Request, Shortcut};
use crate::sort::Sort;
use crate::symmetry::{Cyclic, Linear};
use crate::tuning::FIRST_SAMPLES;

/// Which eigenvectors become the variables.
pub enum Coordinates {
    /// Those that mix few of the old variables, in their order. That keeps what it can of a fine grading.
    Sparse,
    /// Random ones, with the eigenvalues taking turns. The last of them are then regular if any forms can be.
    General,
    /// Those in which these derivations give the module a fine grading again, if there are any, and else sparse ones.
    Graded(Derivations),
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

/// Eigenvectors that are to be the variables, and the relations in them.
type Rewritten = (Vec<Eigenvector>, Box<dyn Relations>);

impl Eigenbasis {
    /// The sparse eigenvectors for the generator of a subgroup, as the variables and as the generators.
    fn sparse(
        field: &PrimeField,
        Cyclic { generator: g, order, .. }: &Cyclic,
    ) -> Option<(Self, [Vec<Eigenvector>; 2])> {
        let root = field.root_of_unity(*order);
        let roots =
            std::iter::successors(Some(1), |power| Some(field.mul(power, &root))).take(*order as usize).collect_vec();
        let (variables, generators) =
            (eigenvectors(field, &g.variables, &roots)?, eigenvectors(field, &g.generators, &roots)?);
        let basis =
            Self { order: *order, roots, variables: characters(&variables), generators: characters(&generators) };
        Some((basis, [variables, generators]))
    }

    /// The logarithms of the eigenvalues of that generator on the variables and on the generators, each in order.
    pub fn spectrum(field: &PrimeField, subgroup: &Cyclic) -> Option<[Vec<u64>; 2]> {
        let (Self { variables, generators, .. }, _) = Self::sparse(field, subgroup)?;
        Some([variables, generators].map(|characters| characters.ordered_by(|k| *k)))
    }

    /// An eigenbasis for the generator of a subgroup, and the module in those coordinates through a weight.
    pub fn new(
        request: &Request<'_>,
        module: &LinearModule,
        subgroup: &Cyclic,
        coordinates: &Coordinates,
        through: i64,
    ) -> Option<(Self, LinearModule)> {
        let (field, order, relations) = (&module.field, subgroup.order, &*module.relations);
        let (basis, [sparse, generators]) = Self::sparse(field, subgroup)?;
        let finish = |(variables, relations): Rewritten| {
            Some((characters(&variables), module.presented_by(relations, &origins(&variables), through)?))
        };
        let in_basis = |variables: Vec<Eigenvector>, relations: &dyn Relations| {
            rewritten(field, relations, [&variables, &generators]).map(|relations| (variables, relations))
        };
        let (variables, module) = match coordinates {
            Coordinates::Sparse => finish(in_basis(sparse, relations)?),
            Coordinates::General => {
                // Each part of a relation is a relation, so about one sample in `order` gives enough of them. The
                // Hilbert series shows whether it did.
                let general = in_general_position(field, module.variables(), &sparse);
                let from = |relations: &dyn Relations| {
                    let (variables, mut relations) = in_basis(general.clone(), relations)?;
                    relations.split(&characters(&variables), &basis.generators, order);
                    finish((variables, relations))
                };
                let shares = std::iter::successors(Some(FIRST_SAMPLES / order as f64), |share| Some(2.0 * share));
                let sampled =
                    || shares.take_while(|share| *share < 1.0).find_map(|share| from(&*relations.sampled(share)));
                request.by(Shortcut::SampledRelations, sampled).or_else(|| from(relations))
            }
            Coordinates::Graded(derivations) => {
                let torus = derivations.commuting_with(field, &subgroup.generator, order);
                let graded = graded_by(field, &torus, &*derivations.samples, [&sparse, &generators]);
                graded.and_then(finish).or_else(|| finish(in_basis(sparse, relations)?))
            }
        }?;
        Some((Self { variables, ..basis }, module))
    }

    pub fn root_power(&self, exponent: u64) -> u64 {
        self.roots[(exponent % self.order) as usize]
    }
}

fn characters(basis: &[Eigenvector]) -> Vec<u64> {
    basis.iter().map(|own| own.character).collect()
}

fn origins(basis: &[Eigenvector]) -> Vec<usize> {
    basis.iter().map(|own| own.origin).collect()
}

/// The relations with these vectors as the variables and as the generators.
fn rewritten(
    field: &PrimeField,
    relations: &dyn Relations,
    [variables, generators]: [&[Eigenvector]; 2],
) -> Option<Box<dyn Relations>> {
    let inverse =
        |basis: &[Eigenvector]| linalg::inverse(field, &basis.iter().map(|own| own.vector.clone()).collect_vec());
    let rewriting = Linear { variables: inverse(variables)?, generators: inverse(generators)? };
    Some(relations.mapped(&rewriting, &origins(variables), &origins(generators)))
}

/// Variables in which a derivation of the ideal is diagonal too, and the parts of `samples` that are its eigenvectors.
fn graded_by(
    field: &PrimeField,
    derivation: &ScalarMatrix<PrimeField>,
    samples: &dyn Relations,
    [variables, generators]: [&[Eigenvector]; 2],
) -> Option<Rewritten> {
    let (eigenvalues, variables): (Vec<u64>, Vec<_>) =
        common_eigenvectors(field, derivation, variables)?.into_iter().unzip();
    let mut parts = rewritten(field, samples, [&variables, generators])?;
    parts.split(&eigenvalues, &[0], field.characteristic());

    // Variables in the order of their degrees give the classical Gröbner bases.
    let degrees = parts.grading(&[]).hashed().variables;
    let sorted = (0..degrees.len()).ordered_by(|&x| degrees[x]);
    let mut sorting = Linear::identity(field, degrees.len(), 1);
    sorted.iter().enumerate().for_each(|(new, &old)| sorting.variables[old] = linalg::unit(field, new));
    Some((sorted.iter().map(|&x| variables[x].clone()).collect(), parts.mapped(&sorting, &sorted, &[0])))
}

/// A basis of eigenvectors for these eigenvalues, by their origins, if there is one.
fn eigenvectors(field: &PrimeField, matrix: &ScalarMatrix<PrimeField>, roots: &[u64]) -> Option<Vec<Eigenvector>> {
    let of_root = |(character, root): (u64, &u64)| {
        linalg::eigenspace(field, matrix, root).into_iter().map(move |vector| Eigenvector::new(vector, character))
    };
    let basis = (0..).zip(roots).flat_map(of_root).ordered_by(|own| own.origin);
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
    basis.iter().enumerate().map(general).ordered_by(|(turn, _)| *turn).into_iter().map(|(_, own)| own).collect()
}
