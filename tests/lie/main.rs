//! Decompositions under Lie groups, against formulas and against finite subgroups.

mod families;
mod formulas;
mod long_runs;
mod modules;
mod output;
mod refusals;
mod ways;
mod weyl;

use bettichar::{Characters, Options, Problem};
use itertools::Itertools;

fn problem(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn lie() -> Options {
    Options::new().lie(true)
}

fn betti(text: &str) -> Characters {
    problem(text).betti(&lie()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn graded(text: &str, degrees: impl IntoIterator<Item = i64>) -> Characters {
    let degrees = degrees.into_iter().map(|degree| vec![degree]).collect_vec();
    problem(text).graded(&degrees, &lie()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn group(answer: &Characters) -> &str {
    &answer.lie_group.as_ref().unwrap().name
}

/// Each row as `2 3: [2,1] + 2 [3]`.
fn rows(answer: &Characters) -> Vec<String> {
    let summand = |(name, count): &(String, u64)| if *count > 1 { format!("{count} {name}") } else { name.clone() };
    let row = |row: &bettichar::Row| {
        format!(
            "{} {}: {}",
            row.homological,
            row.degree.iter().join(","),
            row.decomposition.iter().map(summand).join(" + ")
        )
    };
    answer.rows.iter().map(row).collect()
}
