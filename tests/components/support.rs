//! Short ways to pose problems and to read their answers.

use bettichar::{Options, Problem, RationalFunction, Row};
use itertools::Itertools;

pub fn parse(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn decomposing() -> Options {
    Options::new().decompose(true)
}

pub fn graded(text: &str, degrees: impl IntoIterator<Item = i64>, options: &Options) -> Vec<Row> {
    let degrees = degrees.into_iter().map(|degree| vec![degree]).collect_vec();
    parse(text).graded(&degrees, options).unwrap_or_else(|error| panic!("{error}\n{text}")).rows
}

/// A cycle of all of `x_1..x_n` and the exchange of the first two.
pub fn symmetric(n: usize) -> String {
    let (cycle, swap) = ((1..n).chain([0]).join(","), [1, 0].into_iter().chain(2..n).join(","));
    format!("ringActions = {{{{{cycle}}}, {{{swap}}}}}")
}

/// The module `module` over `x_1..x_n`, whose ring has these further options, under all permutations.
pub fn under_symmetric(field: &str, n: usize, options: &str, module: &str) -> String {
    format!("R = ({field})[x_1..x_{n}{options}]\ninputModule = {module}\n{}", symmetric(n))
}

pub fn multiplicity(row: &Row, irreducible: &str) -> u64 {
    row.decomposition.iter().find(|(name, _)| name == irreducible).map_or(0, |(_, count)| *count)
}

/// The exponents and coefficients of a polynomial in `T` with integer coefficients.
fn terms(polynomial: &str) -> Vec<(usize, i128)> {
    let term = |text: &str| {
        let (coefficient, power) =
            text.split_once('T').map_or((text, "^0"), |(c, power)| (c.trim_end_matches('*'), power));
        let coefficient = coefficient.parse().unwrap_or(if coefficient == "-" { -1 } else { 1 });
        (power.strip_prefix('^').map_or(1, |exponent| exponent.parse().unwrap()), coefficient)
    };
    polynomial.replace('-', "+-").split('+').filter(|text| !text.is_empty()).map(term).collect()
}

/// The first coefficients of a power series in `T`, from the text of its numerator and denominator.
pub fn expansion(function: &RationalFunction, count: usize) -> Vec<i128> {
    let mut series = vec![0; count];
    terms(&function.numerator()).into_iter().filter(|(k, _)| *k < count).for_each(|(k, c)| series[k] = c);
    for factor in function.denominator().split("*(") {
        let (factor, power) = factor.trim_start_matches('(').split_once(')').unwrap_or((factor, ""));
        let terms = terms(factor);
        assert_eq!(terms[0], (0, 1), "{function}");
        for (_, k) in (0..power.trim_start_matches('^').parse().unwrap_or(1)).cartesian_product(0..count) {
            series[k] -= terms[1..].iter().filter(|(e, _)| *e <= k).map(|(e, c)| c * series[k - e]).sum::<i128>();
        }
    }
    series
}
