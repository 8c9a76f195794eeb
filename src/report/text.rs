//! Tables for a terminal.

use std::io::{Result, Write};

use itertools::Itertools;

use super::betti::Betti;
use super::grid::{Grid, WIDTH, right_aligned};
use super::lines::{line, paragraph};
use super::notes::{caveats, caveats_of_series, choice, heading, multiple, pointer, variables};
use super::polynomial::{fake_degree, frobenius_series, schur_subscript};
use crate::answer::{Actions, Characters, Kind, Matrix, Row, Series};
use crate::group::{CharacterTable, ConjugacyClass};
use crate::problem::format_degree;

const BETTI: Betti = Betti { total: "total", zero: "." };

fn with_head(head: Vec<String>, rows: impl Iterator<Item = Vec<String>>, labels: usize) -> Grid {
    Grid { rows: [head].into_iter().chain(rows).collect(), labels, heads: 1 }
}

/// `[3,1]` and `+ 2 [2,2]`.
fn summands(row: &Row) -> Vec<String> {
    let summand = |(k, own)| format!("{}{}", if k > 0 { "+ " } else { "" }, multiple(own));
    row.decomposition.iter().enumerate().map(summand).collect()
}

/// Writes the parts, and begins a new line wherever the next would not fit.
fn flow(parts: impl IntoIterator<Item = String>, indent: &str, out: &mut dyn Write) -> Result<()> {
    let mut line = String::new();
    for part in parts {
        if !line.trim().is_empty() && line.len() + part.len() > WIDTH {
            writeln!(out, "{line}")?;
            line = format!("{indent}{}", part.trim_start());
        } else {
            line += &part;
        }
    }
    writeln!(out, "{line}")
}

/// What stands before the parts of a line that [`flow`] may continue.
fn margin(label: &str, width: usize) -> String {
    right_aligned(label, width) + " | "
}

/// Writes each sentence as a paragraph, and then points to `--group` where that would help.
fn remarks(mut remarks: Vec<String>, group: Option<&CharacterTable>, out: &mut dyn Write) -> Result<()> {
    // A shell would not take brackets as they are.
    let option = |name: &str| if name.contains('(') { format!("--group '{name}'") } else { format!("--group {name}") };
    remarks.extend(group.and_then(|group| pointer(group, option)));
    remarks.iter().try_for_each(|remark| writeln!(out, "\n{}", paragraph(remark, WIDTH).join("\n")))
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    match characters.kind {
        Kind::Homology if characters.rows.is_empty() => return writeln!(out, "The reduced homology is zero."),
        Kind::Homology => writeln!(out, "The reduced homology in each dimension i.\n")?,
        _ => module(characters.notes.module, out)?,
    }
    match (characters.heading(), &characters.lie_group) {
        (Some(heading), Some(group)) => {
            writeln!(out, "{}\n", paragraph(&format!("{heading}. {}", variables(group)), WIDTH).join("\n"))?
        }
        (Some(heading), None) => writeln!(out, "{heading}\n")?,
        (None, _) => {}
    }
    rows(characters, out)?;
    if let Some(series) = frobenius_series(characters).filter(|series| !series.is_empty()) {
        writeln!(out)?;
        flow(series.into_iter().enumerate().flat_map(frobenius_summand), "", out)?;
    }
    remarks(characters.caveats(), characters.group.as_ref(), out)
}

/// The parts of the summand `k` of a Frobenius series. A short one is a single part, so that no line ends in it.
fn frobenius_summand((k, (name, mut parts)): (usize, (&str, Vec<String>))) -> Vec<String> {
    let schur = |parts: String| if parts.contains(',') { format!("s_({parts})") } else { format!("s_{parts}") };
    let irreducible = schur_subscript(name).map_or_else(|| name.to_owned(), schur);
    match parts.last_mut() {
        Some(last) => *last += &format!(" {irreducible}"),
        None => parts.push(irreducible),
    }
    parts[0].insert_str(0, if k > 0 { " + " } else { "" });
    if parts.concat().len() <= 3 * WIDTH / 4 { vec![parts.concat()] } else { parts }
}

pub fn series(series: &Series, out: &mut dyn Write) -> Result<()> {
    module(series.notes.module, out)?;
    series.group.iter().try_for_each(|group| writeln!(out, "{}\n", heading(group)))?;
    let traces = series.elements.iter().map(|name| format!("trace of {name}")).zip(&series.traces);
    let mut rows = vec![("dimension".to_owned(), &series.dimensions)];
    rows.extend(traces.chain(series.multiplicities.iter().map(|(name, function)| (name.clone(), function))));
    let width = rows.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    for (label, function) in rows {
        // A line may end before a term of the numerator, and before the denominator or one of its factors.
        let text = function.to_string();
        let (numerator, denominator) = text.split_at(text.find("/(").unwrap_or(text.len()));
        let terms = numerator.replace('+', "\n+").replace('-', "\n-").replace("(\n", "(");
        let parts = format!("{}{}\n{}", margin(&label, width), terms.trim_start(), denominator.replace(")*(", ")\n*("));
        flow(parts.lines().map(str::to_owned), &margin("", width), out)?;
    }
    remarks(caveats_of_series(series), series.group.as_ref(), out)
}

fn rows(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let shown: &[usize] = match characters.kind {
        Kind::Tor => &[0, 1, 2],
        Kind::Components => &[1, 2],
        Kind::Homology => &[0, 2],
    };
    let names = shown.iter().map(|&k| ["i", "j", "dim"][k]);
    let labels = |row: &Row| {
        let all = [row.homological.to_string(), format_degree(&row.degree), row.dimension.to_string()];
        shown.iter().map(move |&k| all[k].clone())
    };
    if characters.is_decomposed() {
        let sum = |row: &Row| if row.decomposition.is_empty() { "0".to_owned() } else { summands(row).join(" ") };
        let sums = characters.rows.iter().map(|row| line(labels(row), [sum(row)]));
        let grid = match BETTI.decompositions(characters, &summands) {
            Some(rows) => Grid { rows, labels: 1, heads: 2 },
            None => with_head(line(names, ["irreducibles"]), sums, shown.len()),
        };
        return grid.folded().write(out);
    }
    let has_only_dimensions = characters.elements.is_empty();
    if has_only_dimensions && characters.kind == Kind::Tor {
        betti_numbers(&characters.rows, out)?;
        if characters.rows.iter().all(|row| row.degree.len() == 1) {
            return Ok(());
        }
        writeln!(out)?;
    }
    let values = characters.rows.iter().map(|row| line(labels(row), &row.values));
    with_head(line(names, &characters.elements), values, shown.len() - usize::from(has_only_dimensions)).write(out)
}

fn module(description: Option<&str>, out: &mut dyn Write) -> Result<()> {
    description.map_or(Ok(()), |module| writeln!(out, "The module is {module}.\n"))
}

/// The table that Macaulay2's `betti` prints.
fn betti_numbers(rows: &[Row], out: &mut dyn Write) -> Result<()> {
    let mut grid = Grid { rows: BETTI.numbers(rows), labels: 1, heads: 2 };
    grid.rows[1..].iter_mut().for_each(|row| row[0].push(':'));
    let widths = grid.widths();
    grid.rows.iter().try_for_each(|row| writeln!(out, "{}", padded(row, &widths).trim_end()))
}

fn padded(cells: &[impl AsRef<str>], widths: &[usize]) -> String {
    cells.iter().zip(widths).map(|(cell, width)| right_aligned(cell.as_ref(), *width)).join(" ")
}

fn matrix(matrix: &Matrix, out: &mut dyn Write) -> Result<()> {
    let mut widths = vec![1; matrix.columns];
    matrix.entries.iter().for_each(|(_, v, value)| widths[*v] = widths[*v].max(value.chars().count()));
    matrix.dense_rows().try_for_each(|row| writeln!(out, "  | {} |", padded(&row, &widths)))
}

pub fn actions(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    module(actions.notes.module, out)?;
    for (k, block) in actions.blocks.iter().enumerate() {
        let (i, j) = (block.homological, format_degree(&block.degree));
        let piece = match &block.degree[..] {
            [] => format!("F_{i}"),
            _ if actions.kind == Kind::Components => format!("Degree {j}"),
            _ => format!("Tor_{i} in degree {j}"),
        };
        writeln!(out, "{}{piece}, of dimension {}", if k > 0 { "\n" } else { "" }, block.dimension)?;
        if block.dimension == 0 {
            continue;
        }
        // On Tor the basis is usually the generators of that degree, in their order.
        if actions.kind == Kind::Components || block.basis.entries.len() > block.dimension {
            writeln!(out, "\nbasis:")?;
            matrix(&block.basis, out)?;
        }
        for (name, action) in actions.elements.iter().zip(&block.matrices) {
            writeln!(out, "\n{name}:")?;
            matrix(action, out)?;
        }
    }
    remarks(caveats(actions.notes, None), None, out)
}

pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{}\n", heading(table))?;
    let class = |(c, class): (usize, &ConjugacyClass)| {
        let given = table.element_classes.iter().positions(|own| *own == c).map(|k| format!("g{}", k + 1)).join(" ");
        line([&class.name], [class.size.to_string(), class.order.to_string(), class.representative.clone(), given])
    };
    let head = line(["class"], ["size", "order", "representative", "given"]);
    with_head(head, table.classes.iter().enumerate().map(class), 1).folded().write(out)?;
    writeln!(out)?;
    let head = line([""], table.classes.iter().map(|class| &class.name));
    with_head(head, table.irreducibles.iter().map(|row| line([&row.name], row.values())), 1).folded().write(out)?;
    if table.irreducibles.iter().all(|row| !row.fake_degree.is_empty()) {
        writeln!(out, "\nFake degrees\n")?;
        let width = table.irreducibles.iter().map(|row| row.name.len()).max().unwrap_or(0);
        for row in &table.irreducibles {
            let parts = line([margin(&row.name, width)], fake_degree(row));
            flow(parts, &margin("", width), out)?;
        }
    }
    remarks(choice(table).into_iter().collect(), Some(table), out)
}
