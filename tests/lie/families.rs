//! Ideals with large groups, as text.

use fastrand::Rng;
use itertools::Itertools;

pub fn entry(i: usize, j: usize) -> String {
    format!("x_({i},{j})")
}

pub fn matrix_ring(field: &str, m: usize, n: usize) -> String {
    format!("R = {field}[x_(0,0)..x_({},{})]\n", m - 1, n - 1)
}

pub fn determinant(rows: &[usize], columns: &[usize], entry: &dyn Fn(usize, usize) -> String) -> String {
    let term = |images: Vec<&usize>| {
        let is_odd = images.iter().array_combinations().filter(|[a, b]| a > b).count() % 2 == 1;
        format!("{}{}", if is_odd { "-" } else { "+" }, rows.iter().zip(images).map(|(i, j)| entry(*i, *j)).join("*"))
    };
    format!("(0{})", columns.iter().permutations(columns.len()).map(term).join(""))
}

pub fn minors(size: usize, m: usize, n: usize, entry: &dyn Fn(usize, usize) -> String) -> Vec<String> {
    let pairs = (0..m).combinations(size).cartesian_product((0..n).combinations(size));
    pairs.map(|(rows, columns)| determinant(&rows, &columns, entry)).collect()
}

pub fn ideal(generators: &[String]) -> String {
    format!("I = ideal({})\n", generators.join(", "))
}

pub fn generic_minors(field: &str, size: usize, m: usize, n: usize) -> String {
    matrix_ring(field, m, n) + &ideal(&minors(size, m, n, &entry))
}

pub fn normal_curve(field: &str, degree: usize) -> String {
    format!("R = {field}[x_0..x_{degree}]\n{}", ideal(&minors(2, 2, degree, &|i, j| format!("x_{}", i + j))))
}

/// Independent linear forms in `y_0, y_1, …`, with small random coefficients.
pub fn random_forms(count: usize, rng: &mut Rng) -> Vec<String> {
    let mut forms = (0..count).map(|k| (0..count).map(|j| i64::from(j == k)).collect_vec()).collect_vec();
    for _ in 0..3 * count {
        let (i, j, factor) = (rng.usize(..count), rng.usize(..count), rng.i64(-2..=2));
        if i != j {
            forms[i] = forms[i].iter().zip(&forms[j]).map(|(a, b)| a + factor * b).collect();
        }
    }
    let text =
        |form: &Vec<i64>| format!("({})", form.iter().enumerate().map(|(k, c)| format!("({c})*y_{k}")).join("+"));
    forms.iter().map(text).collect()
}

/// The partitions of `size` with at most so many parts, of at most `largest`, the greatest first.
pub fn partitions(size: usize, parts: usize, largest: usize) -> Vec<Vec<usize>> {
    if size == 0 || parts == 0 {
        return if size == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let with_first =
        |first| partitions(size - first, parts - 1, first).into_iter().map(move |rest| [vec![first], rest].concat());
    (1..=largest.min(size)).rev().flat_map(with_first).collect()
}

pub fn name(partition: &[usize]) -> String {
    format!("[{}]", partition.iter().filter(|part| **part > 0).join(","))
}
