//! Expressions for Macaulay2's `value`.

use std::fmt::{self, Display};
use std::io::{Result, Write};

use itertools::Itertools;

use super::notes::{caveats, caveats_of_series, choice, heading, pointer, total_degree};
use crate::answer::{Actions, Block, Characters, Kind, Matrix, RationalFunction, Row, Series};
use crate::group::{CharacterTable, ConjugacyClass, Irreducible};

fn list(items: impl IntoIterator<Item: Display>) -> String {
    format!("{{{}}}", items.into_iter().format(", "))
}

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Writes a list with an item to a line.
fn lines(out: &mut dyn Write, opening: &str, items: impl Iterator<Item: Display>, closing: &str) -> Result<()> {
    write!(out, "{opening}{{")?;
    items.enumerate().try_for_each(|(k, item)| write!(out, "{}\n  {item}", if k > 0 { "," } else { "" }))?;
    writeln!(out, "\n}}{closing}")
}

fn key(homological: i64, degree: &[i64], kind: Kind) -> String {
    match degree {
        [] => homological.to_string(),
        _ if kind == Kind::Components => list(degree),
        _ => format!("({homological}, {})", list(degree)),
    }
}

fn comments(lines: impl IntoIterator<Item = String>, out: &mut dyn Write) -> Result<()> {
    lines.into_iter().try_for_each(|line| writeln!(out, "-- {line}"))
}

/// A list with the series of each element or, for a decomposition, a hash table with that of each irreducible.
/// With no elements, the Hilbert series.
pub fn series(series: &Series, out: &mut dyn Write) -> Result<()> {
    comments(series.group.iter().map(heading).chain(caveats_of_series(series)), out)?;
    let entries = series.multiplicities.iter().map(|(name, function)| format!("{} => {function}", string(name)));
    match series.group {
        Some(_) => lines(out, "new HashTable from ", entries, ""),
        None if series.traces.is_empty() => writeln!(out, "{}", series.dimensions),
        None => lines(out, "", series.traces.iter(), ""),
    }
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    if characters.elements.is_empty() && characters.kind == Kind::Tor && !characters.is_decomposed() {
        let entry =
            |row: &Row| format!("({}, {}, {}) => {}", row.homological, list(&row.degree), row.weight, row.dimension);
        return lines(out, "new BettiTally from ", characters.rows.iter().map(entry), "");
    }
    comments(characters.heading().into_iter().chain(characters.remarks()), out)?;
    let entry = |row: &Row| {
        let counts = row.decomposition.iter().map(|(name, count)| format!("{} => {count}", string(name)));
        let value = match characters.is_decomposed() {
            true => format!("new Tally from {}", list(counts)),
            false if characters.elements.is_empty() => row.dimension.to_string(),
            false => list(&row.values),
        };
        format!("{} => {value}", key(row.homological, &row.degree, characters.kind))
    };
    lines(out, "new HashTable from ", characters.rows.iter().map(entry), "")
}

/// A key and its matrices with all their zeros, which are written row by row since they may not fit in memory.
struct Dense<'a>(String, &'a [Matrix]);

impl Display for Dense<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let matrices = self.1.iter().format_with(", ", |matrix, f| match matrix.rows {
            0 => f(&"map(ZZ^0,ZZ^0,0)"),
            _ => f(&format_args!("matrix {{{}}}", matrix.dense_rows().map(list).format(", "))),
        });
        write!(f, "{} => {{{matrices}}}", self.0)
    }
}

pub fn actions(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    comments(caveats(actions.notes, None), out)?;
    let key = |block: &Block| key(block.homological, &block.degree, actions.kind);
    lines(out, "new HashTable from ", actions.blocks.iter().map(|block| Dense(key(block), &block.matrices)), "")
}

/// Irrational values are strings, since Macaulay2 has no `E(n)`.
pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    comments(choice(table), out)?;
    writeln!(out, "new HashTable from {{\n\"name\" => \"{}\",\n\"order\" => {},", table.name, table.order)?;
    let class = |ConjugacyClass { name, size, order, representative }: &ConjugacyClass| {
        let (name, representative) = (string(name), string(representative));
        let entries = format!(r#""name" => {name}, "size" => {size}, "order" => {order}"#);
        format!(r#"new HashTable from {{{entries}, "representative" => {representative}}}"#)
    };
    lines(out, "\"classes\" => ", table.classes.iter().map(class), ",")?;
    let value = |value: String| if value.contains('E') { string(&value) } else { value };
    let row = |row: &Irreducible| format!("\"{}\" => {}", row.name, list(row.values().map(value)));
    lines(out, "\"irreducibles\" => ", table.irreducibles.iter().map(row), "\n}")
}

/// `{group, order, {entry, ...}, {{irreducible, dimension}, ...}}`, after any comments on the names.
fn for_package(
    group: Option<&CharacterTable>,
    entries: impl Iterator<Item: Display>,
    out: &mut dyn Write,
) -> Result<()> {
    let remarks = |group| [choice(group), pointer(group, |name| format!("GroupName => {}", string(name)))];
    comments(group.into_iter().flat_map(remarks).flatten(), out)?;
    let opening = group.map_or("{\"\", 0, ".to_owned(), |group| format!("{{\"{}\", {}, ", group.name, group.order));
    let irreducibles = group.iter().flat_map(|group| &group.irreducibles);
    let irreducibles = list(irreducibles.map(|row| pair(&row.name, &row.dimension)));
    lines(out, &opening, entries, &format!(", {irreducibles}}}"))
}

/// Each entry is `{i, degree, dimension, values, {{irreducible, multiplicity}, ...}}`. A Lie group has the order
/// `infinity`, and only the irreducibles that occur.
pub fn characters_for_package(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let entries = characters.rows.iter().map(|row| {
        let parts = list(row.decomposition.iter().map(|(name, count)| pair(name, count)));
        list([row.homological.to_string(), list(&row.degree), row.dimension.to_string(), list(&row.values), parts])
    });
    let Some(group) = &characters.lie_group else { return for_package(characters.group.as_ref(), entries, out) };
    comments(characters.remarks(), out)?;
    let irreducibles = list(group.irreducibles.iter().map(|own| pair(&own.name, &own.dimension)));
    lines(out, &format!("{{{}, infinity, ", string(&group.name)), entries, &format!(", {irreducibles}}}"))
}

fn pair(name: &str, number: &dyn Display) -> String {
    format!("{{{}, {number}}}", string(name))
}

/// Each entry is `{irreducible, {{exponents, coefficient}, ...}, {{degree, power}, ...}}`, for the numerator and
/// the factors `(1 - T^degree)^power` of the denominator.
pub fn series_for_package(series: &Series, out: &mut dyn Write) -> Result<()> {
    let entry = |(name, function): &(String, RationalFunction)| {
        let terms = function.terms.iter().map(|(exponents, c)| list([list(exponents), c.clone()]));
        let factors = function.factors.iter().map(|(binomial, power)| list([list(&binomial[1].0), power.to_string()]));
        list([string(name), list(terms), list(factors)])
    };
    comments(total_degree(series), out)?;
    for_package(series.group.as_ref(), series.multiplicities.iter().map(entry), out)
}

/// `{{i, degree, dimension, {{(row, column) => value, ...}, ...}}, ...}`.
pub fn actions_for_package(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    let sparse = |matrix: &Matrix| list(matrix.entries.iter().map(|(u, v, value)| format!("({u},{v}) => {value}")));
    let entry = |block: &Block| {
        let matrices = list(block.matrices.iter().map(sparse));
        list([block.homological.to_string(), list(&block.degree), block.dimension.to_string(), matrices])
    };
    lines(out, "", actions.blocks.iter().map(entry), "")
}
