//! Irreducibles of Lie groups as papers write them: `S_{4,2}V \otimes S_{3,3}W`, or `V_{\omega_1+2\omega_3}`.

use std::io::{Result, Write};

use itertools::Itertools;

use super::layout::equations;
use super::{label, piece};
use crate::answer::{Characters, Row};
use crate::report::names::factors;

/// The letters for the spaces of the first factors. Further ones have primes.
const SPACES: [&str; 3] = ["V", "W", "U"];

/// An equation for each piece. `group` is the name of the Lie group, which ends in that of any finite factor.
pub fn schur_functors(characters: &Characters, group: &str, out: &mut dyn Write) -> Result<()> {
    let general_linear = group.split(" x ").filter(|factor| factor.starts_with("GL")).count();
    let summand = |(k, (name, count)): (usize, &(String, u64))| {
        let (plus, product) = (if k > 0 { " \\oplus " } else { "" }, irreducible(name, general_linear));
        if *count == 1 { format!("{plus}{product}") } else { format!("{plus}({product})^{{\\oplus {count}}}") }
    };
    let equation = |row: &Row| {
        let left = piece(row.homological, &row.degree, characters.kind, "\\mathrm{Tor}");
        (left, row.decomposition.iter().enumerate().map(summand).collect())
    };
    equations(out, characters.rows.iter().map(equation).collect())
}

/// The first so many factors of the name are partitions for general linear groups.
fn irreducible(name: &str, general_linear: usize) -> String {
    let factor = |(k, name): (usize, &str)| {
        let space = format!("{}{}", SPACES[k % SPACES.len()], "'".repeat(k / SPACES.len()));
        let entries = name.trim_matches(['[', ']', '(', ')']);
        match (name.starts_with('('), k < general_linear) {
            (true, _) => format!("{space}_{{{}}}", weight(entries)),
            (_, true) if entries.is_empty() => format!("S_{{0}}{space}"),
            (_, true) => format!("S_{{{entries}}}{space}"),
            _ => label(name),
        }
    };
    factors(name).into_iter().enumerate().map(factor).join(" \\otimes ")
}

/// A sum of fundamental weights.
fn weight(entries: &str) -> String {
    let term = |(entry, k): (&str, usize)| match entry {
        "0" => None,
        "1" => Some(format!("\\omega_{{{k}}}")),
        _ => Some(format!("{entry}\\omega_{{{k}}}")),
    };
    Some(entries.split(',').zip(1..).filter_map(term).join("+")).filter(|sum| !sum.is_empty()).unwrap_or("0".to_owned())
}
