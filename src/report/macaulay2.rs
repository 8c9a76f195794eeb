//! Expressions for Macaulay2's `value`.

use std::fmt::{self, Display};
use std::io::{Result, Write};

use itertools::Itertools;

use crate::answer::{Actions, Block, Characters, Matrix, Row};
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

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    if characters.elements.is_empty() {
        let entry =
            |row: &Row| format!("({}, {}, {}) => {}", row.homological, list(&row.degree), row.weight, row.dimension);
        return lines(out, "new BettiTally from ", characters.rows.iter().map(entry), "");
    }
    characters.group.iter().try_for_each(|group| writeln!(out, "-- Group {} of order {}", group.name, group.order))?;
    let entry = |row: &Row| {
        let counts = row.decomposition.iter().map(|(name, count)| format!("{} => {count}", string(name)));
        let value = match characters.group {
            Some(_) => format!("new Tally from {}", list(counts)),
            None => list(&row.values),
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
    let key = |block: &Block| key(block.homological, &block.degree, actions.are_components);
    lines(out, "new HashTable from ", actions.blocks.iter().map(|block| Dense(key(block), &block.matrices)), "")
}

/// Irrational values are strings, since Macaulay2 has no `E(n)`.
pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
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

/// `{group, order, {{i, degree, dimension, values, {{irreducible, multiplicity}, ...}}, ...}, {irreducible, ...}}`.
pub fn characters_for_package(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let opening = characters
        .group
        .as_ref()
        .map_or("{\"\", 0, ".to_owned(), |group| format!("{{\"{}\", {}, ", group.name, group.order));
    let entry = |row: &Row| {
        let parts = list(row.decomposition.iter().map(|(name, count)| format!("{{\"{name}\", {count}}}")));
        list([row.homological.to_string(), list(&row.degree), row.dimension.to_string(), list(&row.values), parts])
    };
    lines(out, &opening, characters.rows.iter().map(entry), &format!(", {}}}", names(characters.group.as_ref())))
}

/// The name and the dimension of each irreducible, in the order of the table.
fn names(group: Option<&CharacterTable>) -> String {
    let irreducibles = group.iter().flat_map(|group| &group.irreducibles);
    list(irreducibles.map(|irreducible| list([string(&irreducible.name), irreducible.dimension.to_string()])))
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
