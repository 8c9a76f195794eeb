//! Arrays for a formula. They need no package.

use std::io::{Result, Write};

use itertools::Itertools;

use super::betti::{BettiNumbers, BettiTable};
use super::math::{element, math};
use crate::answer::{Actions, Characters, Matrix, Row};
use crate::group::CharacterTable;
use crate::problem::format_degree;

/// The name of a class or an irreducible. The brace keeps a bracket from being an optional argument.
fn label(name: &str) -> String {
    if name.starts_with(char::is_numeric) {
        format!("\\mathbf{{{name}}}")
    } else {
        format!("{{{}}}", name.replace('x', "\\times"))
    }
}

fn group(table: &CharacterTable) -> String {
    let factors = table.name.split(" x ").map(|factor| format!("{}_{{{}}}", &factor[..1], &factor[1..]));
    format!("{}\\mbox{{ of order }}{}", factors.format("\\times "), table.order)
}

/// An array with a first column of labels, and `heads` above a rule.
fn array(
    out: &mut dyn Write,
    title: Option<String>,
    heads: &[Vec<String>],
    rows: impl Iterator<Item = Vec<String>>,
) -> Result<()> {
    let columns = heads[0].len();
    writeln!(out, "\\begin{{array}}{{c|{}}}", "c".repeat(columns - 1))?;
    if let Some(title) = title {
        writeln!(out, "  \\multicolumn{{{columns}}}{{c}}{{{title}}} \\\\")?;
    }
    for (k, row) in heads.iter().cloned().chain(rows).enumerate() {
        let rule = if k + 1 == heads.len() { " \\hline" } else { "" };
        writeln!(out, "  {} \\\\{rule}", row.join(" & ").trim_start())?;
    }
    writeln!(out, "\\end{{array}}")
}

fn line(label: impl ToString, values: impl Iterator<Item = String>) -> Vec<String> {
    [label.to_string()].into_iter().chain(values).collect()
}

/// A sum of irreducibles, stacked with `width` to a line.
fn sum(row: &Row, width: usize) -> String {
    let summand =
        |(name, count): &(String, u64)| if *count > 1 { format!("{count}\\cdot{}", label(name)) } else { label(name) };
    match &row.decomposition.chunks(width).map(|line| line.iter().map(summand).join(" + ")).collect_vec()[..] {
        [] => "0".to_owned(),
        [line] => line.clone(),
        lines => format!("\\begin{{array}}[t]{{@{{}}r@{{}}}}{}\\end{{array}}", lines.join(" \\\\ {}+ ")),
    }
}

fn piece(homological: i64, degree: &[i64], is_component: bool, letter: &str) -> String {
    match degree {
        [] => format!("F_{{{homological}}}"),
        _ if is_component => format!("M_{{{}}}", format_degree(degree)),
        _ => format!("{letter}_{{{homological},{}}}", format_degree(degree)),
    }
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let name = |row: &Row| piece(row.homological, &row.degree, characters.are_components, "\\beta");
    if characters.elements.is_empty() {
        return betti_numbers(&BettiNumbers::new(characters), out);
    }
    let Some(table) = &characters.group else {
        let rows = characters.rows.iter().map(|row| line(name(row), row.values.iter().map(|value| math(value))));
        return array(out, None, &[line("", characters.elements.iter().map(|name| element(name)))], rows);
    };
    let Some(betti) = BettiTable::new(characters) else {
        let head = vec![String::new(), "\\mbox{irreducibles}".to_owned()];
        let rows = characters.rows.iter().map(|row| vec![name(row), sum(row, 4)]);
        return array(out, Some(group(table)), &[head], rows);
    };
    let entry = |row: &Option<&Row>| row.map_or("\\cdot".to_owned(), |row| sum(row, 1));
    let rows = betti.rows.iter().map(|(slant, rows)| line(slant, rows.iter().map(entry)));
    array(out, Some(group(table)), &[line("", betti.columns.iter().map(i64::to_string))], rows)
}

fn betti_numbers(table: &BettiNumbers, out: &mut dyn Write) -> Result<()> {
    let entry = |number: &usize| if *number == 0 { "\\cdot".to_owned() } else { number.to_string() };
    let heads = [
        line("", table.columns.iter().map(i64::to_string)),
        line("\\mbox{total}", table.totals.iter().map(usize::to_string)),
    ];
    array(out, None, &heads, table.rows.iter().map(|(slant, numbers)| line(slant, numbers.iter().map(entry))))
}

fn matrix(name: &str, matrix: &Matrix, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "  {name} & \\left[\\begin{{array}}{{*{{{}}}{{c}}}}", matrix.columns)?;
    matrix.dense_rows().try_for_each(|row| writeln!(out, "    {} \\\\", row.into_iter().map(math).join(" & ")))?;
    writeln!(out, "  \\end{{array}}\\right] \\\\")
}

pub fn actions(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "\\begin{{array}}{{rl}}")?;
    for block in actions.blocks.iter().filter(|block| block.dimension > 0) {
        let piece = piece(block.homological, &block.degree, actions.are_components, "\\mathrm{Tor}");
        if actions.are_components {
            matrix(&format!("\\mbox{{basis of }}{piece}"), &block.basis, out)?;
        }
        for (name, action) in actions.elements.iter().zip(&block.matrices) {
            matrix(&format!("{}\\mbox{{ on }}{piece}", element(name)), action, out)?;
        }
    }
    writeln!(out, "\\end{{array}}")
}

pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    let heads = [
        line("\\mbox{class}", table.classes.iter().map(|class| label(&class.name))),
        line("\\mbox{size}", table.classes.iter().map(|class| class.size.to_string())),
        line("\\mbox{representative}", table.classes.iter().map(|class| element(&class.representative))),
    ];
    let rows = table.irreducibles.iter().map(|row| line(label(&row.name), row.values().map(|value| math(&value))));
    array(out, Some(group(table)), &heads, rows)
}
