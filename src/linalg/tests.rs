//! Answers are planted and must be found again, at every rank, density and kind of modulus.

use fastrand::Rng;
use itertools::Itertools;

use super::*;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField};

/// The least primes, those on both sides of each change of kernel, and the largest.
const MODULI: [u64; 9] =
    [2, 3, 32003, (1 << 29) - 3, (1 << 29) + 11, (1 << 56) - 5, (1 << 62) - 57, (1 << 63) + 29, u64::MAX - 58];

type Rows = Vec<Vec<u64>>;

/// Often -1, whose products are the largest.
fn entry(field: &PrimeField, rng: &mut Rng) -> u64 {
    if rng.bool() { field.integer(-1) } else { field.random(rng) }
}

/// A matrix of a known rank: a partial permutation matrix after so many operations on rows and on columns.
fn planted(field: &PrimeField, rng: &mut Rng, [height, width]: [usize; 2], rank: usize, operations: usize) -> Rows {
    let mut rows: Rows = (0..height).map(|u| (0..width).map(|v| u64::from(u == v && u < rank)).collect()).collect();
    for _ in 0..2 {
        rng.shuffle(&mut rows);
        for _ in 0..operations {
            let (u, w, factor) = (rng.usize(..rows.len()), rng.usize(..rows.len()), entry(field, rng));
            if u != w {
                rows[u] = rows[u].iter().zip(&rows[w]).map(|(a, b)| field.add(a, &field.mul(b, &factor))).collect();
            }
        }
        rows = (0..rows[0].len()).map(|v| rows.iter().map(|row| row[v]).collect()).collect();
    }
    rows
}

/// A combination of rows, by plain arithmetic.
fn combination(field: &PrimeField, rows: &Rows, coefficients: &[(u32, u64)]) -> ScalarVector<PrimeField> {
    let entry =
        |v: usize| coefficients.iter().fold(0, |sum, (u, c)| field.add(&sum, &field.mul(c, &rows[*u as usize][v])));
    sparse(field, (0..rows[0].len()).map(entry))
}

fn for_each_planted(check: impl Fn(&PrimeField, &mut Rng, &Rows, &ScalarMatrix<PrimeField>, usize)) {
    let mut rng = Rng::with_seed(1);
    for (field, shape) in MODULI.map(PrimeField::new).iter().cartesian_product([[1, 1], [7, 3], [26, 45], [44, 23]]) {
        for rank in 0..=shape[0].min(shape[1]) {
            let operations = [10, 60, 200][rank % 3];
            let rows = planted(field, &mut rng, shape, rank, operations);
            let vectors = rows.iter().map(|row| sparse(field, row.iter().copied())).collect();
            check(field, &mut rng, &rows, &vectors, rank);
        }
    }
}

#[test]
fn a_planted_rank_is_found_and_the_kernel_has_the_other_dimensions() {
    for_each_planted(|field, _, rows, vectors, planted| {
        assert_eq!(rank(field, vectors), planted);
        let relations = kernel(field, vectors);
        assert_eq!(relations.len(), rows.len() - planted);
        assert!(relations.iter().map(|relation| relation.last().unwrap().0).all_unique());
        assert!(relations.iter().all(|relation| combination(field, rows, relation).is_empty()));
    });
}

#[test]
fn planted_coordinates_are_found_modulo_a_subspace() {
    for_each_planted(|field, rng, rows, vectors, _| {
        let split = rng.usize(..rows.len()) / 2;
        let mut span = Echelon::modulo(field, &vectors[..split]);
        let listed = span.extend(&vectors[split..]);
        let coordinates = sparse(field, listed.iter().map(|_| entry(field, rng)));
        let mut coefficients = sparse(field, (0..split).map(|_| entry(field, rng)));
        coefficients.extend(coordinates.iter().map(|(k, c)| ((split + listed[*k as usize]) as u32, *c)));
        assert_eq!(span.coordinates(&combination(field, rows, &coefficients)), Some(coordinates));
    });
}

#[test]
fn reduction_finds_a_planted_remainder() {
    for_each_planted(|field, rng, rows, vectors, _| {
        let (mut span, mut sum) = (RowSpace::new(field), Accumulator::default());
        for vector in vectors {
            span.include(&mut sum, vector);
        }
        let remainder =
            (0..rows[0].len() as u32).map(|v| if span.is_pivot(v) { 0 } else { entry(field, rng) }).collect_vec();
        let mut coefficients = sparse(field, rows.iter().map(|_| entry(field, rng)));
        coefficients.push((rows.len() as u32, 1));
        let vector = combination(field, &[rows.clone(), vec![remainder.clone()]].concat(), &coefficients);
        assert_eq!(span.reduce(&mut sum, &vector), sparse(field, remainder));
    });
}

#[test]
fn only_a_matrix_of_full_rank_has_an_inverse() {
    let (field, mut rng) = (PrimeField::new(MODULI[5]), Rng::with_seed(2));
    for rank in [69, 70] {
        let rows = planted(&field, &mut rng, [70, 70], rank, 600);
        let matrix = rows.iter().map(|row| sparse(&field, row.iter().copied())).collect_vec();
        let product =
            inverse(&field, &matrix).map(|inverse| inverse.iter().map(|c| combination(&field, &rows, c)).collect());
        assert_eq!(product, (rank == 70).then(|| identity(&field, 70)));
    }
}

#[test]
fn a_conjugate_of_a_diagonal_matrix_keeps_its_eigenvalues_and_its_rank() {
    let (field, mut rng) = (PrimeField::new(32003), Rng::with_seed(5));
    let eigenvalues = [0, 0, 7, 7, 7, 2, 31];
    let basis: Vec<_> = (0..7).map(|_| sparse(&field, (0..7).map(|_| field.random(&mut rng)))).collect();
    let span = Echelon::new(&field).including(&basis);
    let inverse: Vec<_> = (0..7).map(|v| span.coordinates(&unit(&field, v)).unwrap()).collect();
    let diagonal: Vec<_> = (0..7).map(|v| sparse(&field, (0..7).map(|u| eigenvalues[v] * u64::from(u == v)))).collect();
    let matrix = compose(&field, &basis, &compose(&field, &diagonal, &inverse));

    let ring = Univariate(&field);
    let expected = eigenvalues.iter().fold(ring.one(), |f, root| ring.mul(&f, &ring.linear(root)));
    assert_eq!(characteristic_polynomial(&field, &matrix), expected);
    let powers = std::iter::successors(Some(unit(&field, 0)), |vector| Some(apply(&field, &matrix, vector)));
    let distinct = [0, 7, 2, 31].iter().fold(ring.one(), |f, root| ring.mul(&f, &ring.linear(root)));
    assert_eq!(minimal_polynomial(&field, powers), Some(distinct));
    assert_eq!(trace(&field, &matrix), 54);
    assert_eq!(compose(&field, &matrix, &kernel(&field, &matrix)), [[], []]);
}
