//! Tables for a terminal.

use std::io::{Result, Write};

use itertools::Itertools;

use super::betti::{BettiNumbers, BettiTable};
use super::grid::{Grid, WIDTH};
use super::notes::{caveats, caveats_of_series, choice, pointer};
use super::polynomial::{fake_degree, frobenius_series, schur_subscript};
use crate::answer::{Actions, Characters, Matrix, Row, Series};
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

/// Writes each sentence as a paragraph, and then points to `--group` where that would help.
fn remarks(mut remarks: Vec<String>, group: Option<&CharacterTable>, out: &mut dyn Write) -> Result<()> {
    // A shell would not take brackets as they are.
    let option = |name: &str| if name.contains('(') { format!("--group '{name}'") } else { format!("--group {name}") };
    remarks.extend(group.and_then(|group| pointer(group, option)));
    remarks.iter().try_for_each(|remark| {
        writeln!(out)?;
        paragraph(remark, out)
    })
}

fn paragraph(text: &str, out: &mut dyn Write) -> Result<()> {
    flow(text.split(' ').enumerate().map(|(k, word)| format!("{}{word}", if k > 0 { " " } else { "" })), "", out)
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    match (characters.is_homology, characters.rows.is_empty()) {
        (true, true) => return writeln!(out, "The reduced homology is zero."),
        (true, false) => writeln!(out, "The reduced homology in each dimension i.\n")?,
        (false, _) => module(characters.notes.module, out)?,
    }
    rows(characters, out)?;
    if let Some(series) = frobenius_series(characters).filter(|series| !series.is_empty()) {
        writeln!(out)?;
        flow(series.into_iter().enumerate().flat_map(frobenius_summand), "", out)?;
    }
    remarks(caveats(characters.notes, characters.group.as_ref()), characters.group.as_ref(), out)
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
    series.group.iter().try_for_each(|group| heading(group, out))?;
    let traces = series.elements.iter().map(|name| format!("trace of {name}")).zip(&series.traces);
    let mut rows = vec![("dimension".to_owned(), &series.dimensions)];
    rows.extend(traces.chain(series.multiplicities.iter().map(|(name, function)| (name.clone(), function))));
    let width = rows.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    for (label, function) in rows {
        // A line may end before a term of the numerator, and before the denominator or one of its factors.
        let text = function.to_string();
        let (numerator, denominator) = text.split_at(text.find("/(").unwrap_or(text.len()));
        let terms = numerator.replace('+', "\n+").replace('-', "\n-").replace("(\n", "(");
        let parts = format!("{label:>width$} | {}\n{}", terms.trim_start(), denominator.replace(")*(", ")\n*("));
        flow(parts.lines().map(str::to_owned), &format!("{:width$} | ", ""), out)?;
    }
    remarks(caveats_of_series(series), series.group.as_ref(), out)
}

fn label_names(characters: &Characters) -> &'static [&'static str] {
    if characters.is_homology { &["i", "dim"] } else { &["i", "j", "dim"][usize::from(characters.are_components)..] }
}

fn labels(characters: &Characters, row: &Row) -> impl Iterator<Item = String> + use<> {
    let homological = (!characters.are_components).then(|| row.homological.to_string());
    let degree = (!characters.is_homology).then(|| format_degree(&row.degree));
    homological.into_iter().chain(degree).chain([row.dimension.to_string()])
}

fn rows(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let (names, labels) = (label_names(characters), |row| labels(characters, row));
    if characters.elements.is_empty() {
        if characters.are_of_tor() {
            betti_numbers(&BettiNumbers::new(characters), out)?;
            if characters.rows.iter().all(|row| row.degree.len() == 1) {
                return Ok(());
            }
            writeln!(out)?;
        }
        let rows = characters.rows.iter().map(|row| labels(row).collect());
        return with_head(line(names, &characters.elements), rows, names.len() - 1).write(out);
    }
    let Some(group) = &characters.group else {
        let values = characters.rows.iter().map(|row| line(labels(row), &row.values));
        return with_head(line(names, &characters.elements), values, names.len()).write(out);
    };
    heading(group, out)?;
    decompositions(characters, out)
}

/// A decomposition under a Lie group, which `heading` describes.
pub fn under_a_lie_group(characters: &Characters, heading: &str, out: &mut dyn Write) -> Result<()> {
    module(characters.notes.module, out)?;
    paragraph(heading, out)?;
    writeln!(out)?;
    decompositions(characters, out)?;
    remarks(caveats(characters.notes, characters.group.as_ref()), characters.group.as_ref(), out)
}

fn decompositions(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    if let Some(table) = BettiTable::new(characters) {
        return betti_table(&table, out);
    }
    let names = label_names(characters);
    let sum = |row: &Row| if row.decomposition.is_empty() { "0".to_owned() } else { summands(row).join(" ") };
    let sums = characters.rows.iter().map(|row| line(labels(characters, row), [sum(row)]));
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
    let mut cells = vec![line([""], &table.columns), line(["total"], table.totals())];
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
    module(actions.notes.module, out)?;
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
    remarks(caveats(actions.notes, None), None, out)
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
    with_head(head, table.irreducibles.iter().map(|row| line([&row.name], row.values())), 1).folded().write(out)?;
    if table.irreducibles.iter().all(|row| !row.fake_degree.is_empty()) {
        writeln!(out, "\nFake degrees\n")?;
        let width = table.irreducibles.iter().map(|row| row.name.len()).max().unwrap_or(0);
        for row in &table.irreducibles {
            flow(
                [format!("{:>width$} | ", row.name)].into_iter().chain(fake_degree(row)),
                &format!("{:width$} | ", ""),
                out,
            )?;
        }
    }
    remarks(choice(table).into_iter().collect(), Some(table), out)
}
