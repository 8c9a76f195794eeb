//! Simplicial complexes and points: against formulas, naive references, and the same questions asked of their ideals.

mod complexes;
mod points;
mod refusals;

use bettichar::{Characters, Options, Problem};
use itertools::Itertools;

fn parse(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn decomposing() -> Options {
    Options::new().decompose(true)
}

/// Lists of numbers in Macaulay2's syntax.
fn lists<T: ToString>(lists: &[Vec<T>]) -> String {
    format!("{{{}}}", lists.iter().map(|list| format!("{{{}}}", list.iter().map(T::to_string).join(", "))).join(", "))
}

/// A cycle of `n` things and the exchange of the first two.
fn symmetric(n: usize) -> Vec<Vec<usize>> {
    vec![(1..n).chain([0]).collect(), [1, 0].into_iter().chain(2..n).collect()]
}

/// Each row as `1: [2,1] + 2 [3]`, labelled by its degree or else by its dimension.
fn summands(characters: &Characters) -> Vec<String> {
    let summand = |(name, count): &(String, u64)| if *count > 1 { format!("{count} {name}") } else { name.clone() };
    let row = |row: &bettichar::Row| {
        format!(
            "{}: {}",
            row.degree.first().unwrap_or(&row.homological),
            row.decomposition.iter().map(summand).join(" + ")
        )
    };
    characters.rows.iter().map(row).collect()
}
