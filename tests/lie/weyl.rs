//! The decomposition under `GL_m × GL_n`, restricted to the permutations, against the one under `S_m × S_n`.

use bettichar::Options;
use fastrand::Rng;
use itertools::Itertools;

use crate::families::{entry, ideal, matrix_ring, minors};
use crate::{lie, problem};

/// The sizes of some minors to multiply.
const PRODUCTS: [&[usize]; 4] = [&[2, 1], &[2, 2], &[2, 1, 1], &[1, 1, 1, 1]];

/// The trace on a Schur functor of a permutation with these cycles, by the determinant of Jacobi and Trudi.
fn schur_trace(partition: &[usize], cycles: &[usize]) -> i64 {
    let mut complete = vec![0; partition.iter().sum::<usize>() + 1];
    complete[0] = 1;
    for &cycle in cycles {
        (cycle..complete.len()).for_each(|k| complete[k] += complete[k - cycle]);
    }
    let term = |images: Vec<usize>| -> i64 {
        let is_odd = images.iter().array_combinations().filter(|[a, b]| a > b).count() % 2 == 1;
        let factor = |(i, j): (usize, &usize)| (partition[i] + j).checked_sub(i).map_or(0, |k| complete[k]);
        images.iter().enumerate().map(factor).product::<i64>() * if is_odd { -1 } else { 1 }
    };
    (0..partition.len()).permutations(partition.len()).map(term).sum()
}

/// The numbers in each factor of a name.
fn parts(name: &str) -> Vec<Vec<usize>> {
    let numbers =
        |factor: &str| factor.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse().ok()).collect();
    name.split('x').map(numbers).collect()
}

#[test]
fn sums_of_products_of_determinantal_ideals_agree_with_their_weyl_groups() {
    let (mut rng, mut several) = (Rng::with_seed(5), 0);
    for (m, n) in [(2, 3), (2, 3), (2, 3), (2, 4), (2, 4), (3, 4)] {
        // The first is no power of the maximal ideal, whose group is larger.
        let [first, second]: [&[&[usize]]; 2] = match m {
            2 => [&PRODUCTS[..6 - n], &PRODUCTS[1..7 - n]],
            _ => [&[&[2]], &[&[3]]],
        };
        let product = |sizes: &&[usize]| {
            let factors = sizes.iter().map(|size| minors(*size, m, n, &entry));
            factors
                .multi_cartesian_product()
                .map(|factors| factors.into_iter().sorted().join("*"))
                .unique()
                .collect_vec()
        };
        let chosen = [first, second].map(|shapes| &shapes[rng.usize(..shapes.len())]);
        let text = matrix_ring("QQ", m, n) + &ideal(&chosen.into_iter().unique().flat_map(product).collect_vec());
        let permutation = |on_rows: bool, k: usize| {
            let swap = |i: usize, moves: bool| if moves && (i == k || i == k + 1) { 2 * k + 1 - i } else { i };
            format!(
                "{{{}}}",
                (0..m).cartesian_product(0..n).map(|(i, j)| swap(i, on_rows) * n + swap(j, !on_rows)).join(",")
            )
        };
        let elements =
            (0..m - 1).map(|k| permutation(true, k)).chain((0..n - 1).map(|k| permutation(false, k))).join(", ");
        let finite =
            problem(&format!("{text}ringActions = {{{elements}}}")).betti(&Options::new().decompose(true)).unwrap();
        let (continuous, table) = (problem(&text).betti(&lie()).unwrap(), finite.group.unwrap());
        assert_eq!(table.name, format!("S{m} x S{n}"));
        for (row, finite_row) in continuous.rows.iter().zip_eq(&finite.rows) {
            assert_eq!((row.homological, &row.degree), (finite_row.homological, &finite_row.degree));
            several += usize::from(row.decomposition.len() > 1);
            for (c, class) in table.classes.iter().enumerate() {
                let of_schur = |(name, count): &(String, u64)| {
                    let factors = parts(name).into_iter().zip_eq(parts(&class.name));
                    *count as i64 * factors.map(|(partition, cycles)| schur_trace(&partition, &cycles)).product::<i64>()
                };
                let of_specht = |(name, count): &(String, u64)| {
                    let irreducible = table.irreducibles.iter().find(|own| own.name == *name).unwrap();
                    *count as i64 * irreducible.values().nth(c).unwrap().parse::<i64>().unwrap()
                };
                let traces = [
                    row.decomposition.iter().map(of_schur).sum::<i64>(),
                    finite_row.decomposition.iter().map(of_specht).sum(),
                ];
                assert_eq!(traces[0], traces[1], "{text} at {} in {row:?}", class.name);
            }
        }
    }
    assert!(several > 10);
}
