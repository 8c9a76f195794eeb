//! Cells of text, laid out for a terminal.

use std::io::{Result, Write};
use std::ops::Range;

use itertools::Itertools;

use super::lines::runs;

pub const WIDTH: usize = 80;
/// However wide the labels are, a cell may be this wide.
const LEAST_ROOM: usize = 20;

/// Rows of cells, with `labels` columns on the left of a bar and `heads` rows above a rule.
pub struct Grid {
    pub rows: Vec<Vec<String>>,
    pub labels: usize,
    pub heads: usize,
}

impl Grid {
    pub fn widths(&self) -> Vec<usize> {
        let width = |c: usize| self.rows.iter().map(|row| row[c].chars().count()).max().unwrap_or(0);
        (0..self.rows[0].len()).map(width).collect()
    }

    /// Continues each cell that is too wide to stand beside the labels on further rows.
    pub fn folded(self) -> Self {
        let room = WIDTH.saturating_sub(span(&self.widths()[..self.labels]) + 2).max(LEAST_ROOM);
        let (mut rows, mut heads) = (Vec::new(), 0);
        for (k, mut row) in self.rows.into_iter().enumerate() {
            while row[self.labels..].iter().any(|cell| cell.chars().count() > room) {
                let rest = row[self.labels..].iter_mut().map(|cell| split_off_overflow(cell, room));
                let next = vec![String::new(); self.labels].into_iter().chain(rest).collect();
                rows.push(std::mem::replace(&mut row, next));
            }
            rows.push(row);
            if k < self.heads {
                heads = rows.len();
            }
        }
        Self { rows, labels: self.labels, heads }
    }

    /// Columns that do not fit go below, under the same labels.
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        let widths = self.widths();
        let room = WIDTH.saturating_sub(span(&widths[..self.labels]));
        for columns in runs(self.labels..widths.len(), &|c| span(&widths[c..=c]), room) {
            if columns.start > self.labels {
                writeln!(out)?;
            }
            self.write_block(out, &widths, columns)?;
        }
        Ok(())
    }

    fn write_block(&self, out: &mut dyn Write, widths: &[usize], columns: Range<usize>) -> Result<()> {
        for (k, row) in self.rows.iter().enumerate() {
            if k == self.heads {
                let rule = |widths: &[usize]| "-".repeat(span(widths).saturating_sub(1));
                writeln!(out, "{}+{}", rule(&widths[..self.labels]), rule(&widths[columns.clone()]))?;
            }
            // A row may be there only for the columns of another block.
            if row[..self.labels].iter().chain(&row[columns.clone()]).all(String::is_empty) {
                continue;
            }
            let part = |columns: Range<usize>| columns.map(|c| right_aligned(&row[c], widths[c])).join("  ");
            writeln!(out, "{}", format!("{} | {}", part(0..self.labels), part(columns.clone())).trim_end())?;
        }
        Ok(())
    }
}

/// `format!` would panic at a width past 65,535, which a single number can reach.
pub fn right_aligned(cell: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(cell.chars().count())) + cell
}

/// The width of some columns, with the gaps between them.
fn span(widths: &[usize]) -> usize {
    widths.iter().map(|width| width + 2).sum()
}

/// Cuts `cell` to `room` characters, at the best place between its parts, and returns the rest.
fn split_off_overflow(cell: &mut String, room: usize) -> String {
    let Some((limit, _)) = cell.char_indices().nth(room) else { return String::new() };
    let last = |mark: &str, offset: usize| cell[..limit].rfind(mark).map(|at| at + offset).filter(|at| *at > 0);
    let between_terms = last("+", 0).max(last("-", 0)).max(last(")(", 1));
    let end = between_terms.or(last(" ", 1)).or(last("*", 0)).or(last(",", 1)).unwrap_or(limit);
    let rest = cell.split_off(end);
    cell.truncate(cell.trim_end().len());
    rest
}
