//! Algebras whose graded characters combinatorialists ask for, as input files.

use itertools::Itertools;

/// A cycle of all of `0..n`, and the exchange of the first two.
fn generators(n: usize) -> [Vec<usize>; 2] {
    [(1..n).chain([0]).collect(), [1, 0].into_iter().chain(2..n).collect()]
}

/// A file in the form that the first release reads too. Each element lists the images of the variables.
fn file(variables: &[String], options: &str, relations: &[String], elements: &[Vec<String>]) -> String {
    let module = match relations {
        [] => "R^1".to_owned(),
        _ => format!("cokernel matrix {{{{{}}}}}", relations.join(",\n")),
    };
    let elements = elements.iter().map(|images| format!("map(R,R,{{{}}})", images.join(",")));
    format!(
        "R = QQ[{}{options}]\ninputModule = {module}\nringActions = {{{}}}\n",
        variables.join(","),
        elements.format(",")
    )
}

/// One or two sets of `n` variables, which the symmetric group permutes together.
fn permuted(n: usize, sets: &[&str], options: &str, relations: &[String]) -> String {
    let images = |p: &Vec<usize>| sets.iter().cartesian_product(p).map(|(x, k)| format!("{x}_{k}")).collect_vec();
    file(&images(&(0..n).collect()), options, relations, &generators(n).each_ref().map(images))
}

pub fn polynomial_ring(n: usize) -> String {
    permuted(n, &["x"], "", &[])
}

/// The ring `R_(n,k)` of Haglund, Rhoades and Shimozono. For `k = n` it is the coinvariants.
pub fn ordered_set_partitions(n: usize, k: usize) -> String {
    let elementary = |d| (0..n).combinations(d).map(|set| set.iter().map(|i| format!("x_{i}")).join("*")).join("+");
    let powers = (0..n).filter(|_| k < n).map(|i| format!("x_{i}^{k}"));
    permuted(n, &["x"], "", &powers.chain((n - k + 1..=n).map(elementary)).collect_vec())
}

/// The diagonal coinvariants or, with anticommuting `y`, those of superspace.
pub fn two_sets(n: usize, is_skew: bool) -> String {
    let power_sum = |d: usize, b: usize| (0..n).map(|i| format!("x_{i}^{}*y_{i}^{b}", d - b)).join("+");
    let relations = (1..=n).flat_map(|d| (0..=if is_skew { 1 } else { d }).map(move |b| power_sum(d, b)));
    let skew = if is_skew { format!(", SkewCommutative => {{{}}}", (n..2 * n).join(",")) } else { String::new() };
    permuted(n, &["x", "y"], &format!(", Degrees => {{{n}:{{1,0}}, {n}:{{0,1}}}}{skew}"), &relations.collect_vec())
}

/// The Orlik–Solomon algebra of the braid arrangement.
pub fn orlik_solomon(n: usize) -> String {
    let e = |i: usize, j: usize| format!("e_({},{})", i.min(j), i.max(j));
    let images = |p: &Vec<usize>| p.iter().array_combinations().map(|[&i, &j]| e(i, j)).collect_vec();
    let arnold = |[i, j, k]: [usize; 3]| format!("{0}*{1}+{1}*{2}+{2}*{0}", e(i, j), e(j, k), e(k, i));
    let relations = (0..n).array_combinations().map(arnold).collect_vec();
    file(&images(&(0..n).collect()), ", SkewCommutative => true", &relations, &generators(n).each_ref().map(images))
}

/// The Chow ring of the Boolean matroid.
pub fn chow_ring(n: usize) -> String {
    let flats = (0..n).powerset().skip(1).collect_vec();
    let x = |flat: &[usize]| format!("x_{{{}}}", flat.iter().sorted().join(","));
    let lies_in = |a: &[usize], b: &[usize]| a.iter().all(|k| b.contains(k));
    let pairs = flats.iter().array_combinations().filter(|[a, b]: &[&Vec<_>; 2]| !lies_in(a, b) && !lies_in(b, a));
    let sums = (0..n).map(|k| flats.iter().filter(|flat| flat.contains(&k)).map(|flat| x(flat)).join("+"));
    let relations = pairs.map(|[a, b]| format!("{}*{}", x(a), x(b))).chain(sums).collect_vec();
    let images = |p: &Vec<usize>| flats.iter().map(|flat| x(&flat.iter().map(|&k| p[k]).collect_vec())).collect_vec();
    file(&images(&(0..n).collect()), "", &relations, &generators(n).each_ref().map(images))
}

/// Rhoades's orbit harmonics of the permutation matrices.
pub fn permutation_matrices(n: usize) -> String {
    let images =
        |p: &[usize], q: &[usize]| p.iter().cartesian_product(q).map(|(i, j)| format!("x_({i},{j})")).collect_vec();
    let all = (0..n).collect_vec();
    let mut relations = Vec::new();
    for line in (0..n).flat_map(|k| [images(&[k], &all), images(&all, &[k])]) {
        relations.push(line.join("+"));
        relations.extend(line.iter().combinations_with_replacement(2).map(|pair| pair.iter().join("*")));
    }
    let elements = generators(n).iter().flat_map(|p| [images(p, &all), images(&all, p)]).collect_vec();
    file(&images(&all, &all), "", &relations, &elements)
}
