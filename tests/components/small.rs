//! Small components in rings whose own components are far past the limit, and high degrees.

use bettichar::{ErrorKind, Options};
use itertools::Itertools;

use crate::support::{decomposing, expansion, graded, multiplicity, parse, under_symmetric};

fn product(n: usize) -> String {
    (1..=n).map(|k| format!("x_{k}")).join("*")
}

fn dimensions_and_values(text: &str, degrees: [i64; 2]) -> [String; 2] {
    let rows = graded(text, degrees, &Options::new());
    [0, 1].map(|k| format!("{}: {}", rows[k].dimension, rows[k].values.join(" ")))
}

#[test]
fn the_first_components_of_a_principal_ideal_are_those_of_the_ring() {
    let text = under_symmetric("QQ", 20, "", &format!("ideal({})", product(20)));
    assert_eq!(dimensions_and_values(&text, [20, 21]), ["1: 1 1", "20: 0 18"]);
    assert_eq!(parse(&text).graded_actions(&[vec![21]], &Options::new()).unwrap().blocks[0].dimension, 20);
}

#[test]
fn the_top_exterior_powers_are_the_first_ones_times_the_sign() {
    let skew = ", SkewCommutative => true";
    assert_eq!(dimensions_and_values(&under_symmetric("QQ", 40, skew, "R^1"), [40, 39]), ["1: -1 -1", "40: 0 -38"]);
    // Modulo the sum of the variables it is the exterior algebra of the standard representation.
    let quotient = format!("cokernel matrix {{{{{}}}}}", product(30).replace('*', "+"));
    assert_eq!(dimensions_and_values(&under_symmetric("QQ", 30, skew, &quotient), [29, 30]), ["1: -1 -1", "0: 0 0"]);
}

#[test]
fn a_high_degree_of_a_large_ideal_is_the_ring_less_a_small_quotient() {
    let generators = (1..=8).array_combinations().map(|[i, j]| format!("x_{i}*x_{j}")).join(",");
    let rows = graded(&under_symmetric("QQ", 8, "", &format!("ideal({generators})")), [101], &Options::new());
    assert_eq!((rows[0].dimension, &rows[0].values[0][..]), ((1..=7).fold(1, |b, k| b * (101 + k) / k) - 8, "0"));
}

/// The monomials in at most two of four variables. In an odd degree `d`, the orbits are the pure powers and
/// `(d - 1)/2` copies of the ordered pairs.
#[test]
fn a_degree_with_too_many_terms_is_read_off_the_series() {
    let module = "cokernel matrix {{x_1*x_2*x_3, x_1*x_2*x_4, x_1*x_3*x_4, x_2*x_3*x_4}}";
    let row = graded(&under_symmetric("QQ", 4, "", module), [900_001], &decomposing()).remove(0);
    assert_eq!(row.dimension, 4 + 6 * 900_000);
    assert_eq!(["[4]", "[3,1]", "[1,1,1,1]"].map(|name| multiplicity(&row, name)), [450_001, 900_001, 0]);
}

/// The monomials in at most four of six variables: in degree `d`, each set of `k` variables has `C(d-1, k-1)`.
#[test]
fn a_high_degree_is_read_off_the_series_in_any_characteristic() {
    let generators = (1..=6).combinations(5).map(|set| set.iter().map(|k| format!("x_{k}")).join("*")).join(",");
    let module = format!("cokernel matrix {{{{{generators}}}}}");
    let [rational, modular] =
        ["QQ", "ZZ/7"].map(|field| graded(&under_symmetric(field, 6, "", &module), [120], &decomposing()).remove(0));
    assert_eq!(rational.dimension, 6 + 15 * 119 + 20 * (119 * 118 / 2) + 15 * (119 * 118 * 117 / 6));
    // The partitions of 120 into at most four parts.
    assert_eq!(multiplicity(&rational, "[6]"), 13_561);
    assert_eq!(modular.decomposition, rational.decomposition);
}

/// The Betti numbers of this ring add up to billions.
#[test]
fn the_series_of_a_large_polygon_needs_no_resolution() {
    let diagonals = (1..=31).array_combinations().filter(|[i, j]| ![1, 30].contains(&(j - i)));
    let generators = diagonals.map(|[i, j]| format!("x_{i}*x_{j}")).join(",");
    let reflection = (0..31).rev().join(",");
    let text = format!("R = QQ[x_1..x_31]\nI = ideal({generators})\nringActions = {{{{{reflection}}}}}");
    let series = parse(&text).series(&Options::new()).unwrap();
    assert_eq!(expansion(&series.dimensions, 5), [1, 31, 62, 93, 124]);
    // It fixes the powers of one vertex, and those of the opposite edge.
    assert_eq!(expansion(&series.traces[0], 5), [1, 1, 2, 1, 2]);
}

#[test]
fn a_dimension_past_the_limit_is_refused() {
    let refusal = parse(&under_symmetric("QQ", 12, "", "R^1")).graded(&[vec![1000]], &Options::new()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit);
}
