//! Expressions for Macaulay2's `value`.

use std::fmt::{self, Display};
use std::io::{Result, Write};

use itertools::Itertools;

use super::notes::{caveats, caveats_of_series, choice, pointer, total_degree};
use crate::answer::{Actions, Block, Characters, LieGroup, Matrix, RationalFunction, Row, Series};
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

fn key(homological: i64, degree: &[i64], is_component: bool) -> String {
    match degree {
        [] => homological.to_string(),
        _ if is_component => list(degree),
        _ => format!("({homological}, {})", list(degree)),
    }
}

fn comments(group: Option<&CharacterTable>, caveats: Vec<String>, out: &mut dyn Write) -> Result<()> {
    let heading = group.map(|group| format!("Group {} of order {}", group.name, group.order));
    heading.into_iter().chain(caveats).try_for_each(|line| writeln!(out, "-- {line}"))
}

/// A list with the series of each element or, for a decomposition, a hash table with that of each irreducible.
/// With no elements, the Hilbert series.
pub fn series(series: &Series, out: &mut dyn Write) -> Result<()> {
    comments(series.group.as_ref(), caveats_of_series(series), out)?;
    let entries = series.multiplicities.iter().map(|(name, function)| format!("{} => {function}", string(name)));
    match series.group {
        Some(_) => lines(out, "new HashTable from ", entries, ""),
        None if series.traces.is_empty() => writeln!(out, "{}", series.dimensions),
        None => lines(out, "", series.traces.iter(), ""),
    }
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    if characters.elements.is_empty() && characters.are_of_tor() {
        let entry =
            |row: &Row| format!("({}, {}, {}) => {}", row.homological, list(&row.degree), row.weight, row.dimension);
        return lines(out, "new BettiTally from ", characters.rows.iter().map(entry), "");
    }
    comments(characters.group.as_ref(), caveats(characters.notes, characters.group.as_ref()), out)?;
    entries(characters, out)
}

/// A hash table with the values or the irreducibles of each row.
pub fn entries(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let entry = |row: &Row| {
        let counts = row.decomposition.iter().map(|(name, count)| format!("{} => {count}", string(name)));
        let value = match characters.is_decomposed() {
            true => format!("new Tally from {}", list(counts)),
            false if characters.elements.is_empty() => row.dimension.to_string(),
            false => list(&row.values),
        };
        format!("{} => {value}", key(row.homological, &row.degree, characters.are_components))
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
    comments(None, caveats(actions.notes, None), out)?;
    let key = |block: &Block| key(block.homological, &block.degree, actions.are_components);
    lines(out, "new HashTable from ", actions.blocks.iter().map(|block| Dense(key(block), &block.matrices)), "")
}

/// Irrational values are strings, since Macaulay2 has no `E(n)`.
pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    comments(None, choice(table).into_iter().collect(), out)?;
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
    comments(None, group.into_iter().flat_map(remarks).flatten().collect(), out)?;
    let opening = group.map_or("{\"\", 0, ".to_owned(), |group| format!("{{\"{}\", {}, ", group.name, group.order));
    let irreducibles = group.iter().flat_map(|group| &group.irreducibles);
    let irreducibles = list(irreducibles.map(|row| list([string(&row.name), row.dimension.to_string()])));
    lines(out, &opening, entries, &format!(", {irreducibles}}}"))
}

/// Each entry is `{i, degree, dimension, values, {{irreducible, multiplicity}, ...}}`.
pub fn characters_for_package(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    for_package(characters.group.as_ref(), characters.rows.iter().map(row_for_package), out)
}

fn row_for_package(row: &Row) -> String {
    let parts = list(row.decomposition.iter().map(|(name, count)| format!("{{\"{name}\", {count}}}")));
    list([row.homological.to_string(), list(&row.degree), row.dimension.to_string(), list(&row.values), parts])
}

/// The same for a Lie group, whose order is `infinity`, with the irreducibles that occur.
pub fn lie_characters_for_package(characters: &Characters, group: &LieGroup, out: &mut dyn Write) -> Result<()> {
    let irreducibles = list(group.irreducibles.iter().map(|own| list([string(&own.name), own.dimension.to_string()])));
    let opening = format!("{{{}, infinity, ", string(&group.name));
    lines(out, &opening, characters.rows.iter().map(row_for_package), &format!(", {irreducibles}}}"))
}

/// Each entry is `{irreducible, {{exponents, coefficient}, ...}, {{degree, power}, ...}}`, for the numerator and
/// the factors `(1 - T^degree)^power` of the denominator.
pub fn series_for_package(series: &Series, out: &mut dyn Write) -> Result<()> {
    let entry = |(name, function): &(String, RationalFunction)| {
        let terms = function.terms.iter().map(|(exponents, c)| list([list(exponents), c.clone()]));
        let factors = function.factors.iter().map(|(binomial, power)| list([list(&binomial[1].0), power.to_string()]));
        list([string(name), list(terms), list(factors)])
    };
    comments(None, total_degree(series).into_iter().collect(), out)?;
    for_package(series.group.as_ref(), series.multiplicities.iter().map(entry), out)
}

/// `{{i, degree, dimension, {{(row, column) => value, ...}, ...}}, ...}`.
pub fn actions_for_package(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    let sparse = |matrix: &Matrix| list(matrix.entries.iter().map(|(u, v, value)| format!("({u},{v}) => {value}")));
    let entry = |block: &Block| {
        list([
            block.homological.to_string(),
            list(&block.degree),
            block.dimension.to_string(),
            list(block.matrices.iter().map(sparse)),
        ])
    };
    lines(out, "", actions.blocks.iter().map(entry), "")
}
