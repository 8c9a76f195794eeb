//! Arrays and sums that fit the width of a page.
//!
//! Widths are estimates, in tenths of a digit. A line of an ordinary article holds about 690.

use std::io::{Result, Write};
use std::ops::Range;

use itertools::Itertools;

use crate::report::lines::{paragraph, runs};

pub const PAGE: usize = 670;
/// The space between two columns of an array.
const GAP: usize = 20;
/// A letter of running text is a little narrower than a digit.
const LETTERS_IN_A_LINE: usize = 70;

/// The width of a formula on one line.
pub fn width(latex: &str) -> usize {
    let (mut total, mut rest) = (0, latex.chars().peekable());
    while let Some(c) = rest.next() {
        total += match c {
            '\\' => match &rest.peeking_take_while(char::is_ascii_alphabetic).collect::<String>()[..] {
                "boxtimes" | "times" | "otimes" | "oplus" => 25,
                "textrm" | "mathrm" | "mathbf" | "" => 0,
                _ => 12,
            },
            '+' | '-' => 24,
            ',' | '[' | ']' | '(' | ')' => 7,
            '{' | '}' | '^' | '_' | ' ' => 0,
            _ => 10,
        };
    }
    total
}

/// Joins the parts of a sum into lines of at most this width, where the parts allow it.
fn wrapped(parts: &[String], room: usize) -> Vec<String> {
    // The braces keep the sign with which a line begins a binary one.
    let line =
        |run: Range<usize>| format!("{}{}", if run.start > 0 { "{}" } else { "" }, parts[run].concat().trim_start());
    if parts.is_empty() {
        return vec!["0".to_owned()];
    }
    runs(0..parts.len(), &|k| width(&parts[k]), room).into_iter().map(line).collect()
}

/// An array with these columns. Each row is already joined, and ends with its `\\`.
fn array(out: &mut dyn Write, columns: &str, rows: impl IntoIterator<Item = String>) -> Result<()> {
    writeln!(out, "\\begin{{array}}{{{columns}}}")?;
    rows.into_iter().try_for_each(|row| writeln!(out, "  {}", row.trim_start()))?;
    writeln!(out, "\\end{{array}}")
}

/// The formula that `write` writes, with these paragraphs of text below it.
pub fn with_text_below(
    out: &mut dyn Write,
    paragraphs: &[String],
    write: &dyn Fn(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    if paragraphs.is_empty() {
        return write(out);
    }
    writeln!(out, "\\begin{{array}}{{l}}")?;
    write(out)?;
    writeln!(out, "\\\\ \\\\")?;
    for line in paragraphs.iter().flat_map(|text| paragraph(text, LETTERS_IN_A_LINE)) {
        // In text, LaTeX prints a bar as a dash.
        writeln!(out, "  \\textrm{{{}}} \\\\", line.replace('|', "}|\\textrm{"))?;
    }
    writeln!(out, "\\end{{array}}")
}

/// One sum, on as many lines as it needs.
pub fn sum(out: &mut dyn Write, parts: Vec<String>) -> Result<()> {
    match &wrapped(&parts, PAGE)[..] {
        [line] => writeln!(out, "{line}"),
        lines => array(out, "l", lines.iter().map(|line| format!("{line} \\\\"))),
    }
}

/// A list of equations, each a left side and the parts of a sum.
pub fn equations(out: &mut dyn Write, equations: Vec<(String, Vec<String>)>) -> Result<()> {
    let room =
        PAGE.saturating_sub(2 * GAP + equations.iter().map(|(left, _)| width(left)).max().unwrap_or(0)).max(PAGE / 2);
    let rows = |(left, parts): (String, Vec<String>)| {
        let lines = wrapped(&parts, room);
        let has_fractions = lines.iter().any(|line| line.contains("\\frac"));
        let (style, skip) = if has_fractions { ("\\displaystyle ", "[2ex]") } else { ("", "") };
        let row = move |(k, line)| match k {
            0 => format!("{left} & = & {style}{line} \\\\{skip}"),
            _ => format!("& & {style}{line} \\\\{skip}"),
        };
        lines.into_iter().enumerate().map(row)
    };
    array(out, "rcl", equations.into_iter().flat_map(rows))
}

/// A table with a first column of labels, and `heads` rows above a rule.
pub struct Table {
    pub rows: Vec<Vec<String>>,
    pub heads: usize,
}

impl Table {
    /// The columns after the labels, in runs that fit beside them.
    fn runs(&self) -> Vec<Range<usize>> {
        let column_width = |c: usize| GAP + self.rows.iter().map(|row| width(&row[c])).max().unwrap_or(0);
        runs(1..self.rows[0].len(), &column_width, PAGE.saturating_sub(column_width(0)))
    }

    pub fn fits(&self) -> bool {
        self.runs().len() == 1
    }

    /// Columns that do not fit go into further arrays below, under the same labels.
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        let write_run = |out: &mut dyn Write, run: &Range<usize>| {
            let line = |(k, row): (usize, &Vec<String>)| {
                let rule = if k + 1 == self.heads { " \\hline" } else { "" };
                format!("{} \\\\{rule}", row[..1].iter().chain(&row[run.clone()]).format(" & "))
            };
            array(out, &format!("c|{}", "c".repeat(run.len())), self.rows.iter().enumerate().map(line))
        };
        let runs = self.runs();
        if let [run] = &runs[..] {
            return write_run(out, run);
        }
        writeln!(out, "\\begin{{array}}{{l}}")?;
        for (k, run) in runs.iter().enumerate() {
            write_run(out, run)?;
            writeln!(out, "{}", if k + 1 < runs.len() { "\\\\ \\\\" } else { "\\end{array}" })?;
        }
        Ok(())
    }
}
