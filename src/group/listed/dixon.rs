//! The character table of a listed group, by the method of Burnside, Dixon and Schneider.
//!
//! The central characters are the common eigenvectors of the class matrices. Modulo a large prime
//! one random combination of those matrices already separates them all, so no eigenspace is split.

use fastrand::Rng;
use itertools::Itertools;
use num_integer::Integer;

use super::cayley::CayleyGraph;
use super::classes::Classes;
use super::eigenvalues::exact_values;
use super::names::sorted_and_named;
use crate::error::Result;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField};
use crate::group::table::cyclotomic::Value;
use crate::group::table::data::GroupData;
use crate::group::table::residues::ComplexResidues;
use crate::{linalg, parallel};

impl CayleyGraph {
    pub fn structure(&self) -> Result<GroupData> {
        let classes = Classes::new(self)?;
        let attempt = |seed| {
            let (matrix, powers) = class_matrix(self, &classes, seed);
            let exponent = powers.iter().fold(1, |exponent, powers| exponent.lcm(&(powers.len() as u64)));
            let residues = ComplexResidues::draw(seed, exponent);
            Some((irreducible_characters(&residues, &matrix, &classes.sizes, &powers)?, powers))
        };
        let (rows, powers) = (0..).find_map(attempt).expect("nearly every combination separates the characters");
        Ok(sorted_and_named(self, &classes, &rows, &powers))
    }
}

/// The rows of the table, from the columns of a combination of class matrices, unless that fails to separate them. The
/// identity is class 0, and `powers` has for each class those of its powers.
pub fn irreducible_characters(
    residues: &ComplexResidues,
    columns: &[Vec<u64>],
    sizes: &[u64],
    powers: &[Vec<usize>],
) -> Option<Vec<Vec<Value>>> {
    let central = eigenvectors(&residues.field, columns)?;
    let characters = parallel::map(&central, |own| character(&residues.field, sizes, powers, own));
    Some(exact_values(residues, &characters, powers))
}

/// The columns of a random integer combination of the class matrices, and for each class those of
/// its powers, from the identity on.
fn class_matrix(graph: &CayleyGraph, classes: &Classes, seed: u64) -> (Vec<Vec<u64>>, Vec<Vec<usize>>) {
    let mut rng = Rng::with_seed(seed);
    let weights = classes.sizes.iter().map(|_| rng.u64(..1 << 32)).collect_vec();
    let class_of = |x: u32| classes.of[x as usize] as usize;
    let column = |&z: &u32| {
        let (products, mut column) = (graph.right_multiples(z), vec![0; weights.len()]);
        for (&class, &product) in classes.of.iter().zip(&products) {
            column[class_of(product)] += weights[class as usize];
        }
        let powers = std::iter::successors(Some(0), |&x| Some(products[x as usize]).filter(|next| *next != 0));
        (column, powers.map(class_of).collect_vec())
    };
    parallel::map(&classes.representatives, column).into_iter().unzip()
}

/// A basis of eigenvectors of a combination of class matrices, unless two share an eigenvalue.
fn eigenvectors(field: &PrimeField, columns: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
    let (ring, count, rows) = (Univariate(field), columns.len(), transposed(columns));
    // The class of the identity has a component along every eigenvector.
    let identity = linalg::dense(field, &linalg::unit(field, 0), count);
    let iterates = std::iter::successors(Some(identity), |vector| Some(times(field, &rows, vector)));
    let iterates = iterates.take(count + 1).collect_vec();
    let sparse = iterates.iter().map(|vector| linalg::sparse(field, vector.iter().copied()));
    let minimal = linalg::minimal_polynomial(field, sparse).filter(|minimal| minimal.len() > count)?;
    let iterates = transposed(&iterates[..count]);
    let component = |eigenvalue: &u64| times(field, &iterates, &ring.div_rem(&minimal, &ring.linear(eigenvalue)).0);
    Some(parallel::map(&ring.roots(&minimal), component))
}

fn transposed(square: &[Vec<u64>]) -> Vec<Vec<u64>> {
    (0..square.len()).map(|k| square.iter().map(|line| line[k]).collect()).collect()
}

/// The product of the matrix with these rows and `vector`.
fn times(field: &PrimeField, rows: &[Vec<u64>], vector: &[u64]) -> Vec<u64> {
    rows.iter().map(|row| field.dot(row.iter().zip(vector))).collect()
}

/// The irreducible character `χ` for which `central` is a multiple of the values `size * χ(g)`.
fn character(field: &PrimeField, sizes: &[u64], powers: &[Vec<usize>], central: &[u64]) -> Vec<u64> {
    let ratio = |(value, size): (&u64, &u64)| field.div(value, &field.mul(size, &central[0]));
    let ratios = central.iter().zip(sizes).map(ratio).collect_vec();
    // The ratios are χ(g)/χ(1), and χ has norm 1.
    let at_inverse = |(powers, size): (&Vec<usize>, &u64)| field.mul(&ratios[powers[powers.len() - 1]], size);
    let weighted = powers.iter().zip(sizes).map(at_inverse).collect_vec();
    let order = sizes.iter().sum();
    let dimension = field.div(&order, &field.dot(ratios.iter().zip(&weighted))).isqrt();
    ratios.iter().map(|ratio| field.mul(ratio, &dimension)).collect()
}
