//! The finest grading of a module that a group permutes.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::packed::{Multidegree, Multidegrees, PackedGrading};
use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::{ExactField, Field, Scalar};
use crate::fingerprint::fingerprint;
use crate::linalg::{self, Accumulator, RowSpace, ScalarMatrix, ScalarVector};
use crate::problem::Element;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

const QQ: &ExactField = &ExactField::RATIONALS;

/// A grading of a free module by a lattice.
///
/// A term has an exponent for each variable, and a 1 at its generator. The lattice is that of all such
/// vectors, modulo the differences of terms that must have one degree.
pub struct FineGrading {
    variables: usize,
    /// The coordinates of the degree of each variable, and then of each generator. A coordinate is known by the index
    /// of one of them whose degree lies on its axis.
    degrees: Vec<Vec<(u32, BigInt)>>,
}

impl FineGrading {
    /// The finest grading of a free module of this rank for which `vectors` are homogeneous and whose
    /// components each element permutes. A reduced Gröbner basis gives the finest one of its submodule.
    pub fn new<F: Field, M: Monomial>(
        ring: &Ring<F, M>,
        rank: usize,
        vectors: &[Vector<F, M>],
        elements: &[Element<F, M>],
    ) -> Self {
        let variables = ring.weights.len();
        let exponents = |monomial: &M, row: Option<u32>| {
            let powers = monomial.factors(&ring.layout).map(|(x, e)| (x as u32, i64::from(e)));
            powers.chain(row.map(|row| (variables as u32 + row, 1))).collect_vec()
        };
        let images = elements.iter().flat_map(|g| g.images.iter().chain(&g.matrix.columns));
        let differences = images
            .chain(vectors)
            .flat_map(|vector| vector.iter().tuple_windows())
            .map(|(a, b)| difference(exponents(&a.monomial, Some(a.row)), exponents(&b.monomial, Some(b.row))));
        let motion = |g: &Element<F, M>| {
            let of_variables = g.images.iter().map(|image| Some(exponents(&image.first()?.monomial, None)));
            let leads = g.matrix.columns.iter().map(|image| image.first());
            let of_generators = leads.map(|lead| lead.map(|term| exponents(&term.monomial, Some(term.row))));
            // What goes to zero, as a redundant generator may, is taken to stay in its degree.
            let column =
                |(k, image): (u32, Option<_>)| rational(&difference(image.unwrap_or(vec![(k, 1)]), Vec::new()));
            (0..).zip(of_variables.chain(of_generators)).map(column).collect()
        };
        Self::modulo(variables, rank, &mut { differences }, &elements.iter().map(motion).collect_vec())
    }

    /// The quotient by the least subspace that holds `differences` and that `motions` preserve.
    fn modulo(
        variables: usize,
        rank: usize,
        differences: &mut dyn Iterator<Item = Vec<(u32, i64)>>,
        motions: &[ScalarMatrix<ExactField>],
    ) -> Self {
        let (mut zeros, mut sum, mut seen) = (RowSpace::new(QQ), Accumulator::default(), FxHashSet::default());
        // The weight is always left, and so is a common shift of the generators.
        let coarsest = (variables + rank).saturating_sub(usize::from(variables > 0) + usize::from(rank > 0));
        let differences = differences.inspect(|_| work::spend(8 * STEPS_PER_LOOKUP));
        for difference in differences.filter(|difference| seen.insert(difference.clone())) {
            let mut pending = vec![rational(&difference)];
            while let Some(vector) = pending.pop() {
                if zeros.include(&mut sum, &vector) {
                    pending.extend(motions.iter().map(|motion| linalg::apply(QQ, motion, &vector)));
                }
            }
            if zeros.rank() >= coarsest {
                break;
            }
        }
        let degrees = (0..variables + rank).map(|k| zeros.reduce(&mut sum, &linalg::unit(QQ, k))).collect_vec();
        let mut denominators = BTreeMap::<u32, BigInt>::new();
        for (k, c) in degrees.iter().flatten() {
            let denominator = denominators.entry(*k).or_insert_with(|| 1.into());
            *denominator = denominator.lcm(&c.parts().1);
        }
        let integral = |(k, c): &(u32, Scalar)| (*k, c.parts().0 * &denominators[k] / c.parts().1);
        Self { variables, degrees: degrees.iter().map(|degree| degree.iter().map(integral).collect()).collect() }
    }

    /// The rank of the group that the degrees of the variables generate.
    pub fn rank(&self) -> usize {
        let rational = |degree: &Vec<(u32, BigInt)>| degree.iter().map(|(k, c)| (*k, c.clone().into())).collect();
        linalg::rank(QQ, &self.degrees[..self.variables].iter().map(rational).collect_vec())
    }

    /// The degrees as numbers that almost always differ where the degrees do. That is enough to sort work by.
    pub fn hashed(&self) -> Multidegrees {
        let number = |degree: &Vec<(u32, BigInt)>| {
            let digit = |(k, c): &(u32, BigInt)| {
                Multidegree::from(fingerprint(k) as u64) * Multidegree::from(i32::try_from(c).unwrap_or(0))
            };
            degree.iter().map(digit).fold(0, Multidegree::wrapping_add)
        };
        let mut variables = self.degrees.iter().map(number).collect_vec();
        Multidegrees { generators: variables.split_off(self.variables), variables }
    }

    /// The degrees as numbers that tell apart those of all terms with exponents up to `largest`, if there is room.
    pub fn packed(&self, largest: u32) -> Option<PackedGrading> {
        let small = |degree: &Vec<(u32, BigInt)>| {
            degree.iter().map(|(k, c)| Some((*k, i32::try_from(c).ok()?.into()))).collect()
        };
        PackedGrading::new(self.variables, &self.degrees.iter().map(small).collect::<Option<Vec<_>>>()?, largest)
    }

    /// For each variable, the first one of the same degree.
    pub fn classes(&self) -> Vec<usize> {
        let degrees = &self.degrees[..self.variables];
        degrees.iter().map(|degree| degrees.iter().position(|other| other == degree).unwrap_or_default()).collect()
    }
}

/// `left - right` as a sparse vector. The two may be in any order.
fn difference(mut left: Vec<(u32, i64)>, right: Vec<(u32, i64)>) -> Vec<(u32, i64)> {
    left.extend(right.into_iter().map(|(k, e)| (k, -e)));
    left.sort_unstable();
    let sums = left.into_iter().coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) });
    sums.filter(|(_, e)| *e != 0).collect()
}

fn rational(vector: &[(u32, i64)]) -> ScalarVector<ExactField> {
    vector.iter().map(|(k, e)| (*k, Scalar::from(*e))).collect()
}
