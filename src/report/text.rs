//! Tables for a terminal.

use std::io::{Result, Write};

use itertools::Itertools;

use super::betti::{BettiNumbers, BettiTable};
use super::grid::Grid;
use crate::answer::{Actions, Characters, Matrix, Row};
use crate::group::{CharacterTable, ConjugacyClass};
use crate::problem::format_degree;

fn line(labels: impl IntoIterator<Item: ToString>, values: impl IntoIterator<Item: ToString>) -> Vec<String> {
    labels.into_iter().map(|label| label.to_string()).chain(values.into_iter().map(|value| value.to_string())).collect()
}

fn with_head(head: Vec<String>, rows: impl Iterator<Item = Vec<String>>, labels: usize) -> Grid {
    Grid { rows: [head].into_iter().chain(rows).collect(), labels, heads: 1 }
}

/// `[3,1]` and `+ 2 [2,2]`.
fn summands(row: &Row) -> Vec<String> {
    let summand = |(k, (name, count)): (usize, &(String, u64))| {
        let plus = if k > 0 { "+ " } else { "" };
        if *count > 1 { format!("{plus}{count} {name}") } else { format!("{plus}{name}") }
    };
    row.decomposition.iter().enumerate().map(summand).collect()
}

fn heading(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "Group {} of order {}\n", table.name, table.order)
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let skipped = usize::from(characters.are_components);
    let labels = |row: &Row| {
        [row.homological.to_string(), format_degree(&row.degree), row.dimension.to_string()].into_iter().skip(skipped)
    };
    let names = &["i", "j", "dim"][skipped..];
    module(characters.module, out)?;
    if characters.elements.is_empty() {
        betti_numbers(&BettiNumbers::new(characters), out)?;
        if characters.rows.iter().all(|row| row.degree.len() == 1) {
            return Ok(());
        }
        writeln!(out)?;
        let rows = characters.rows.iter().map(|row| labels(row).collect());
        return with_head(line(names, &characters.elements), rows, names.len() - 1).write(out);
    }
    let Some(group) = &characters.group else {
        let values = characters.rows.iter().map(|row| line(labels(row), &row.values));
        return with_head(line(names, &characters.elements), values, names.len()).write(out);
    };
    heading(group, out)?;
    if let Some(table) = BettiTable::new(characters) {
        return betti_table(&table, out);
    }
    let sum = |row: &Row| if row.decomposition.is_empty() { "0".to_owned() } else { summands(row).join(" ") };
    let sums = characters.rows.iter().map(|row| line(labels(row), [sum(row)]));
    with_head(line(names, ["irreducibles"]), sums, names.len()).folded().write(out)
}

fn module(description: Option<&str>, out: &mut dyn Write) -> Result<()> {
    description.map_or(Ok(()), |module| writeln!(out, "The module is {module}.\n"))
}

/// The table that Macaulay2's `betti` prints.
fn betti_numbers(table: &BettiNumbers, out: &mut dyn Write) -> Result<()> {
    let entry = |number: &usize| if *number == 0 { ".".to_owned() } else { number.to_string() };
    let mut lines = vec![line([""], &table.columns), line(["total:"], &table.totals)];
    lines.extend(table.rows.iter().map(|(slant, numbers)| line([format!("{slant}:")], numbers.iter().map(entry))));
    let widths = (0..lines[0].len()).map(|k| lines.iter().map(|line| line[k].len()).max().unwrap_or(0)).collect_vec();
    let padded = |line: &Vec<String>| line.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).join(" ");
    lines.iter().try_for_each(|line| writeln!(out, "{}", padded(line).trim_end()))
}

fn betti_table(table: &BettiTable<'_>, out: &mut dyn Write) -> Result<()> {
    let total = |k: usize| table.rows.iter().filter_map(|(_, rows)| rows[k]).map(|row| row.dimension).sum::<usize>();
    let mut cells = vec![line([""], &table.columns), line(["total"], (0..table.columns.len()).map(total))];
    for (slant, rows) in &table.rows {
        let columns = rows.iter().map(|row| row.map_or_else(|| vec![".".to_owned()], summands)).collect_vec();
        for k in 0..columns.iter().map(Vec::len).max().unwrap_or(0) {
            let label = if k == 0 { slant.to_string() } else { String::new() };
            cells.push(line([label], columns.iter().map(|column| column.get(k).map_or("", |summand| summand))));
        }
    }
    Grid { rows: cells, labels: 1, heads: 2 }.folded().write(out)
}

fn matrix(matrix: &Matrix, out: &mut dyn Write) -> Result<()> {
    let mut widths = vec![1; matrix.columns];
    matrix.entries.iter().for_each(|(_, v, value)| widths[*v] = widths[*v].max(value.chars().count()));
    let padded = |row: Vec<&str>| row.iter().zip(&widths).map(|(entry, width)| format!("{entry:>width$}")).join(" ");
    matrix.dense_rows().try_for_each(|row| writeln!(out, "  | {} |", padded(row)))
}

pub fn actions(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    module(actions.module, out)?;
    for (k, block) in actions.blocks.iter().enumerate() {
        let (i, j) = (block.homological, format_degree(&block.degree));
        let piece = match &block.degree[..] {
            [] => format!("F_{i}"),
            _ if actions.are_components => format!("Degree {j}"),
            _ => format!("Tor_{i} in degree {j}"),
        };
        writeln!(out, "{}{piece}, of dimension {}", if k > 0 { "\n" } else { "" }, block.dimension)?;
        if block.dimension == 0 {
            continue;
        }
        // On Tor the basis is usually the generators of that degree, in their order.
        if actions.are_components || block.basis.entries.len() > block.dimension {
            writeln!(out, "\nbasis:")?;
            matrix(&block.basis, out)?;
        }
        for (name, action) in actions.elements.iter().zip(&block.matrices) {
            writeln!(out, "\n{name}:")?;
            matrix(action, out)?;
        }
    }
    Ok(())
}

pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    heading(table, out)?;
    let class = |(c, class): (usize, &ConjugacyClass)| {
        let given = table.element_classes.iter().positions(|own| *own == c).map(|k| format!("g{}", k + 1)).join(" ");
        line([&class.name], [class.size.to_string(), class.order.to_string(), class.representative.clone(), given])
    };
    let head = line(["class"], ["size", "order", "representative", "given"]);
    with_head(head, table.classes.iter().enumerate().map(class), 1).folded().write(out)?;
    writeln!(out)?;
    let head = line([""], table.classes.iter().map(|class| &class.name));
    with_head(head, table.irreducibles.iter().map(|row| line([&row.name], row.values())), 1).folded().write(out)
}
