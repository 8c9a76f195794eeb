//! Formulas for a paper. A product of groups needs `\boxtimes`, from `amssymb`; nothing else needs a package.
//! KaTeX, which Macaulay2's front ends use, must read them too: it has no `\mbox`, and no `@` or `*` among columns.
//!
//! The Betti table of `(x*y, x*z, y*z)` under `S_3` becomes an array with the entries `[3]`, `[3] + [2,1]` and
//! `[2,1]`. Decomposed components become a sum of Schur functions. The group and any caveats go in comments above,
//! except that a choice among isomorphisms is printed below.

mod label;
mod layout;
mod math;
mod schur;

use std::io::{Result, Write};

use itertools::Itertools;

use self::label::label;
use self::layout::{PAGE, Table, equations, sum, width, with_text_below};
use self::math::{element, math};
pub use self::schur::schur_functors;
use super::betti::{BettiNumbers, BettiTable};
use super::notes::{caveats, caveats_of_series, choice, is_choice};
use super::polynomial::{frobenius_series, schur_subscript};
use crate::answer::{Actions, Characters, Matrix, RationalFunction, Row, Series};
use crate::group::CharacterTable;
use crate::problem::format_degree;

/// The formula that `write` writes, with its group and its caveats.
fn annotated(
    group: Option<&CharacterTable>,
    caveats: Vec<String>,
    out: &mut dyn Write,
    write: &dyn Fn(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let heading = group.map(|group| format!("Group {} of order {}", group.name, group.order));
    let (printed, comments): (Vec<_>, Vec<_>) = caveats.into_iter().partition(|caveat| is_choice(caveat));
    heading.into_iter().chain(comments).try_for_each(|line| writeln!(out, "% {line}"))?;
    with_text_below(out, &printed, write)
}

fn line(label: impl ToString, values: impl Iterator<Item = String>) -> Vec<String> {
    [label.to_string()].into_iter().chain(values).collect()
}

/// The irreducibles of a piece. All but the first begin with a plus sign.
fn summands(row: &Row) -> Vec<String> {
    let summand = |(k, (name, count)): (usize, &(String, u64))| {
        let plus = if k > 0 { " + " } else { "" };
        let times = if name.starts_with('[') { "\\," } else { "\\cdot" };
        if *count > 1 { format!("{plus}{count}{times}{}", label(name)) } else { format!("{plus}{}", label(name)) }
    };
    row.decomposition.iter().enumerate().map(summand).collect()
}

fn piece(homological: i64, degree: &[i64], is_component: bool, letter: &str) -> String {
    match degree {
        [] => format!("F_{{{homological}}}"),
        _ if is_component => format!("M_{{{}}}", format_degree(degree)),
        _ => format!("{letter}_{{{homological},{}}}", format_degree(degree)),
    }
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    with_caveats(characters, caveats(characters.notes, characters.group.as_ref()), out)
}

pub fn with_caveats(characters: &Characters, caveats: Vec<String>, out: &mut dyn Write) -> Result<()> {
    annotated(characters.group.as_ref(), caveats, out, &|out| formula(characters, out))
}

fn formula(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let name = |row: &Row| match characters.is_homology {
        true => format!("\\widetilde{{H}}_{{{}}}", row.homological),
        false => piece(row.homological, &row.degree, characters.are_components, "\\beta"),
    };
    if characters.is_homology && characters.rows.is_empty() {
        return writeln!(out, "\\widetilde{{H}}_{{*}} = 0");
    }
    if characters.elements.is_empty() && !characters.are_of_tor() {
        let dimension = |row: &Row| (format!("\\dim {}", name(row)), vec![row.dimension.to_string()]);
        return equations(out, characters.rows.iter().map(dimension).collect());
    }
    if characters.elements.is_empty() {
        return betti_numbers(&BettiNumbers::new(characters)).write(out);
    }
    if characters.group.is_none() {
        let head = line("", characters.elements.iter().map(|name| element(name)));
        let rows = characters.rows.iter().map(|row| line(name(row), row.values.iter().map(|value| math(value))));
        return Table { rows: [head].into_iter().chain(rows).collect(), heads: 1 }.write(out);
    }
    if let Some(series) = frobenius_series(characters) {
        return sum(out, series.into_iter().enumerate().flat_map(frobenius_summand).collect());
    }
    match BettiTable::new(characters).map(|table| betti_table(&table)).filter(Table::fits) {
        Some(table) => table.write(out),
        None => equations(out, characters.rows.iter().map(|row| (name(row), summands(row))).collect()),
    }
}

/// The parts of the summand `k` of a Frobenius series. A short one is a single part, so that no line ends in it.
fn frobenius_summand((k, (name, coefficient)): (usize, (&str, Vec<String>))) -> Vec<String> {
    let irreducible = schur_subscript(name).map_or_else(|| label(name), |parts| format!("s_{{{parts}}}"));
    let mut parts = coefficient.iter().map(|term| math(term)).collect_vec();
    match parts.last_mut() {
        Some(last) => *last += &format!("{}{irreducible}", if name.starts_with('[') { "\\," } else { "\\cdot" }),
        None => parts.push(irreducible),
    }
    parts[0].insert_str(0, if k > 0 { " + " } else { "" });
    if width(&parts.concat()) <= 3 * PAGE / 4 { vec![parts.concat()] } else { parts }
}

fn betti_heads(columns: &[i64], totals: &[usize]) -> Vec<Vec<String>> {
    vec![line("", columns.iter().map(i64::to_string)), line("\\textrm{total}", totals.iter().map(usize::to_string))]
}

/// Each irreducible has a line of its own.
fn betti_table(table: &BettiTable<'_>) -> Table {
    let mut rows = betti_heads(&table.columns, &table.totals());
    for (slant, pieces) in &table.rows {
        let columns = pieces.iter().map(|row| row.map_or_else(|| vec!["\\cdot".to_owned()], summands)).collect_vec();
        for k in 0..columns.iter().map(Vec::len).max().unwrap_or(0) {
            let cell = |column: &Vec<String>| {
                column.get(k).map_or_else(String::new, |summand| summand.replacen(" + ", "{}+ ", 1))
            };
            rows.push(line(if k == 0 { slant.to_string() } else { String::new() }, columns.iter().map(cell)));
        }
    }
    Table { rows, heads: 2 }
}

fn betti_numbers(table: &BettiNumbers) -> Table {
    let entry = |number: &usize| if *number == 0 { "\\cdot".to_owned() } else { number.to_string() };
    let mut rows = betti_heads(&table.columns, &table.totals);
    rows.extend(table.rows.iter().map(|(slant, numbers)| line(slant, numbers.iter().map(entry))));
    Table { rows, heads: 2 }
}

/// A fraction or, where that would be too wide, the parts of a sum followed by the inverse factors.
fn function(function: &RationalFunction) -> Vec<String> {
    let mut terms = function.numerator_terms().iter().map(|term| math(term)).collect_vec();
    let (numerator, denominator) = (terms.concat(), math(&function.denominator()));
    if function.factors.is_empty() {
        return terms;
    }
    if width(&numerator).max(width(&denominator)) <= 3 * PAGE / 4 {
        return vec![format!("\\frac{{{numerator}}}{{{denominator}}}")];
    }
    let mut factors = function.denominator_factors().iter().map(|factor| math(factor)).collect_vec();
    for parts in [&mut terms, &mut factors].into_iter().filter(|parts| parts.len() > 1) {
        parts[0].insert_str(0, "\\bigl(");
        parts.last_mut().expect("there is a part").push_str("\\bigr)");
    }
    factors[0].insert_str(0, "\\big/");
    [terms, factors].concat()
}

/// `H` is the Hilbert series, and has an irreducible or an element as its subscript.
pub fn series(series: &Series, out: &mut dyn Write) -> Result<()> {
    annotated(series.group.as_ref(), caveats_of_series(series), out, &|out| functions(series, out))
}

fn functions(series: &Series, out: &mut dyn Write) -> Result<()> {
    let named = match series.group {
        Some(_) => series.multiplicities.iter().map(|(name, function)| (label(name), function)).collect_vec(),
        None => series.elements.iter().map(|name| element(name)).zip(&series.traces).collect(),
    };
    let rows = named.into_iter().map(|(subscript, own)| (format!("H_{{{subscript}}}"), function(own)));
    equations(out, [("H".to_owned(), function(&series.dimensions))].into_iter().chain(rows).collect())
}

fn matrix(name: &str, matrix: &Matrix, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "  {name} & \\left[\\begin{{array}}{{{}}}", "c".repeat(matrix.columns))?;
    matrix.dense_rows().try_for_each(|row| writeln!(out, "    {} \\\\", row.into_iter().map(math).join(" & ")))?;
    writeln!(out, "  \\end{{array}}\\right] \\\\")
}

pub fn actions(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    annotated(None, caveats(actions.notes, None), out, &|out| matrices(actions, out))
}

fn matrices(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "\\begin{{array}}{{rl}}")?;
    for block in actions.blocks.iter().filter(|block| block.dimension > 0) {
        let piece = piece(block.homological, &block.degree, actions.are_components, "\\mathrm{Tor}");
        if actions.are_components {
            matrix(&format!("\\textrm{{basis of }}{piece}"), &block.basis, out)?;
        }
        for (name, action) in actions.elements.iter().zip(&block.matrices) {
            matrix(&format!("{}\\textrm{{ on }}{piece}", element(name)), action, out)?;
        }
    }
    writeln!(out, "\\end{{array}}")
}

pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    let heads = [
        line("\\textrm{class}", table.classes.iter().map(|class| label(&class.name))),
        line("\\textrm{size}", table.classes.iter().map(|class| class.size.to_string())),
        line("\\textrm{representative}", table.classes.iter().map(|class| element(&class.representative))),
    ];
    let rows = table.irreducibles.iter().map(|row| line(label(&row.name), row.values().map(|value| math(&value))));
    let values = Table { heads: heads.len(), rows: heads.into_iter().chain(rows).collect() };
    annotated(Some(table), choice(table).into_iter().collect(), out, &|out| values.write(out))
}
