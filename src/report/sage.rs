//! Decompositions as one expression for Sage or SymPy, in the Schur functions `s`.

use std::io::{Error, ErrorKind, Result, Write};

use itertools::Itertools;

use super::names::{factors, partitions};
use super::notes::caveats_of_series;
use super::polynomial::{by_irreducible, coefficient, frobenius_variables};
use crate::answer::{Characters, Kind, Row, Series};

/// `s[2,1]` for a partition, `V(1,0)` for a highest weight, and otherwise a symbol, `chi_3a`; or a `tensor` of those.
fn irreducible(name: &str) -> String {
    // Both read `s[0]`, and SymPy has no symbol with an empty subscript.
    let schur = |parts: &str| format!("s[{}]", if parts.is_empty() { "0" } else { parts });
    let factor = |name: &str| match partitions(name) {
        Some((tuple, "")) if name.starts_with('[') => tuple.into_iter().map(schur).collect(),
        Some((tuple, "")) if tuple.len() == 1 => vec![format!("V{name}")],
        _ => vec![symbol(name)],
    };
    match &factors(name).into_iter().flat_map(factor).collect_vec()[..] {
        [only] => only.clone(),
        factors => format!("tensor([{}])", factors.join(", ")),
    }
}

/// `chi_2I2_plus` for `[2|2]+`, and `chi_phi_6_6_prime` for `phi_(6,6)'`.
fn symbol(name: &str) -> String {
    let spelled = |c: char| match c {
        '[' | ']' | '(' | ')' => String::new(),
        ',' | '_' => "_".to_owned(),
        '|' => "I".to_owned(),
        '.' => "__".to_owned(),
        '+' => "_plus".to_owned(),
        '-' => "_minus".to_owned(),
        '\'' => "_prime".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => format!("_u{:x}", u32::from(c)),
    };
    format!("chi_{}", name.chars().map(spelled).format(""))
}

/// Writes the sum on one line, with any caveats in a comment at its end.
fn sum(summands: Vec<(String, &str)>, caveats: &[String], out: &mut dyn Write) -> Result<()> {
    let summand = |(factor, name): &(String, &str)| match &factor[..] {
        "" => irreducible(name),
        _ => format!("{factor}*{}", irreducible(name)),
    };
    let sum = if summands.is_empty() { "0".to_owned() } else { summands.iter().map(summand).join(" + ") };
    writeln!(out, "{sum}{}{}", if caveats.is_empty() { "" } else { "  # " }, caveats.join(" "))
}

pub fn no_decomposition() -> Error {
    Error::new(ErrorKind::InvalidInput, "only decompositions are written for Sage")
}

/// On Tor, the exponent of `z` is the homological degree.
pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    characters.is_decomposed().then_some(()).ok_or_else(no_decomposition)?;
    let heading = characters.lie_group.as_ref().and(characters.heading()).map(|heading| heading + ".");
    let orbits = characters.notes.moves_degrees.then(|| "Each degree stands for its orbit.".to_owned());
    let caveats = heading.into_iter().chain(characters.remarks()).chain(orbits).collect_vec();
    let mut variables = frobenius_variables(characters.rows.first().map_or(1, |row| row.degree.len()));
    variables.push("z".to_owned());
    let has_z = characters.kind != Kind::Components;
    let exponents = |row: &Row| [&row.degree[..], &[if has_z { row.homological } else { 0 }]].concat();
    let summands = by_irreducible(characters, exponents).into_iter();
    sum(summands.map(|(name, terms)| (coefficient(&terms, &variables).concat(), name)).collect(), &caveats, out)
}

pub fn series(series: &Series, out: &mut dyn Write) -> Result<()> {
    series.group.as_ref().ok_or_else(no_decomposition)?;
    let summands = series.multiplicities.iter().map(|(name, function)| (format!("({function})"), &name[..]));
    sum(summands.collect(), &caveats_of_series(series), out)
}
