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
use self::schur::schur_functors;
use super::betti::Betti;
use super::lines::line;
use super::notes::{caveats, caveats_of_series, choice, heading, is_choice};
use super::polynomial::{frobenius_series, schur_subscript};
use crate::answer::{Actions, Characters, Kind, Matrix, RationalFunction, Row, Series};
use crate::group::CharacterTable;
use crate::problem::format_degree;

const BETTI: Betti = Betti { total: "\\textrm{total}", zero: "\\cdot" };

/// The formula that `write` writes, with its heading and its caveats.
fn annotated(
    heading: Option<String>,
    caveats: Vec<String>,
    out: &mut dyn Write,
    write: &dyn Fn(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let (printed, comments): (Vec<_>, Vec<_>) = caveats.into_iter().partition(|caveat| is_choice(caveat));
    heading.into_iter().chain(comments).try_for_each(|line| writeln!(out, "% {line}"))?;
    with_text_below(out, &printed, write)
}

/// What stands between a coefficient and the irreducible of this name.
fn times(name: &str) -> &'static str {
    if name.starts_with('[') { "\\," } else { "\\cdot" }
}

/// The irreducibles of a piece. All but the first begin with `plus`.
fn summands(row: &Row, plus: &str) -> Vec<String> {
    let summand = |(k, (name, count)): (usize, &(String, u64))| {
        let coefficient = if *count > 1 { format!("{count}{}", times(name)) } else { String::new() };
        format!("{}{coefficient}{}", if k > 0 { plus } else { "" }, label(name))
    };
    row.decomposition.iter().enumerate().map(summand).collect()
}

fn piece(homological: i64, degree: &[i64], kind: Kind, letter: &str) -> String {
    match degree {
        _ if kind == Kind::Homology => format!("\\widetilde{{H}}_{{{homological}}}"),
        [] => format!("F_{{{homological}}}"),
        _ if kind == Kind::Components => format!("M_{{{}}}", format_degree(degree)),
        _ => format!("{letter}_{{{homological},{}}}", format_degree(degree)),
    }
}

pub fn characters(characters: &Characters, remarks: Vec<String>, out: &mut dyn Write) -> Result<()> {
    annotated(characters.heading(), remarks, out, &|out| formula(characters, out))
}

fn formula(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    let name = |row: &Row| piece(row.homological, &row.degree, characters.kind, "\\beta");
    if let Some(group) = &characters.lie_group {
        return schur_functors(characters, &group.name, out);
    }
    if characters.kind == Kind::Homology && characters.rows.is_empty() {
        return writeln!(out, "\\widetilde{{H}}_{{*}} = 0");
    }
    if characters.elements.is_empty() && characters.kind != Kind::Tor {
        let dimension = |row: &Row| (format!("\\dim {}", name(row)), vec![row.dimension.to_string()]);
        return equations(out, characters.rows.iter().map(dimension).collect());
    }
    if characters.elements.is_empty() {
        return Table { rows: BETTI.numbers(&characters.rows), heads: 2 }.write(out);
    }
    if characters.group.is_none() {
        let head = line([""], characters.elements.iter().map(|name| element(name)));
        let rows = characters.rows.iter().map(|row| line([name(row)], row.values.iter().map(|value| math(value))));
        return Table { rows: [head].into_iter().chain(rows).collect(), heads: 1 }.write(out);
    }
    if let Some(series) = frobenius_series(characters) {
        return sum(out, series.into_iter().enumerate().flat_map(frobenius_summand).collect());
    }
    let cells = BETTI.decompositions(characters, &|row| summands(row, "{}+ "));
    match cells.map(|rows| Table { rows, heads: 2 }).filter(Table::fits) {
        Some(table) => table.write(out),
        None => equations(out, characters.rows.iter().map(|row| (name(row), summands(row, " + "))).collect()),
    }
}

/// The parts of the summand `k` of a Frobenius series. A short one is a single part, so that no line ends in it.
fn frobenius_summand((k, (name, coefficient)): (usize, (&str, Vec<String>))) -> Vec<String> {
    let irreducible = schur_subscript(name).map_or_else(|| label(name), |parts| format!("s_{{{parts}}}"));
    let mut parts = coefficient.iter().map(|term| math(term)).collect_vec();
    match parts.last_mut() {
        Some(last) => *last += &format!("{}{irreducible}", times(name)),
        None => parts.push(irreducible),
    }
    parts[0].insert_str(0, if k > 0 { " + " } else { "" });
    if width(&parts.concat()) <= 3 * PAGE / 4 { vec![parts.concat()] } else { parts }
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
    annotated(series.group.as_ref().map(heading), caveats_of_series(series), out, &|out| functions(series, out))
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
        let piece = piece(block.homological, &block.degree, actions.kind, "\\mathrm{Tor}");
        if actions.kind == Kind::Components {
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
        line(["\\textrm{class}"], table.classes.iter().map(|class| label(&class.name))),
        line(["\\textrm{size}"], table.classes.iter().map(|class| class.size.to_string())),
        line(["\\textrm{representative}"], table.classes.iter().map(|class| element(&class.representative))),
    ];
    let rows = table.irreducibles.iter().map(|row| line([label(&row.name)], row.values().map(|value| math(&value))));
    let values = Table { heads: heads.len(), rows: heads.into_iter().chain(rows).collect() };
    annotated(Some(heading(table)), choice(table).into_iter().collect(), out, &|out| values.write(out))
}
