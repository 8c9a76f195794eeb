//! The cells of a Betti table, which text and LaTeX share.
//!
//! The first line has the homological degrees `i`, and the second their totals. Each other line is labelled by a slanted
//! degree `j - i`, or goes on with the one above.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::lines::line;
use crate::answer::{Characters, Kind, Row};
use crate::sort::Sort;

/// Empty rows of Betti numbers are shown, as in Macaulay2, unless the table would be taller than this.
const TALLEST: i64 = 200;

/// How a format writes a Betti table.
pub struct Betti {
    /// The label of the totals, and the entry for a piece that is zero.
    pub total: &'static str,
    pub zero: &'static str,
}

/// A multidegree counts as its heft.
fn slant(row: &Row) -> i64 {
    let degree = if let [j] = row.degree[..] { j } else { row.weight };
    degree - row.homological
}

impl Betti {
    /// The Betti numbers as Macaulay2 arranges them.
    pub fn numbers(&self, rows: &[Row]) -> Vec<Vec<String>> {
        let without_gaps = |labels: BTreeSet<i64>| match (labels.first(), labels.last()) {
            (Some(&first), Some(&last)) if last - first < TALLEST => (first..=last).in_a_tree(),
            _ => labels,
        };
        let number = |rows: &[&Row]| match dimension(rows.iter().copied()) {
            0 => vec![self.zero.to_owned()],
            sum => vec![sum.to_string()],
        };
        self.cells(rows, without_gaps, &number)
    }

    /// Each of the `summands` of a piece has a line of its own. Components and multigradings have no such table.
    pub fn decompositions(
        &self,
        characters: &Characters,
        summands: &dyn Fn(&Row) -> Vec<String>,
    ) -> Option<Vec<Vec<String>>> {
        let rows = &characters.rows;
        let has_table =
            characters.kind == Kind::Tor && !rows.is_empty() && rows.iter().all(|row| row.degree.len() == 1);
        has_table.then(|| self.cells(rows, |labels| labels, &|rows| summands(rows[0])))
    }

    /// `shown` chooses the lines and the columns from those that occur, and `entry` writes the pieces of one place.
    fn cells(
        &self,
        rows: &[Row],
        shown: fn(BTreeSet<i64>) -> BTreeSet<i64>,
        entry: &dyn Fn(&[&Row]) -> Vec<String>,
    ) -> Vec<Vec<String>> {
        let places = rows.iter().into_group_map_by(|row| (slant(row), row.homological));
        let columns = shown(places.keys().map(|(_, i)| *i).in_a_tree());
        let total = |i: &i64| dimension(rows.iter().filter(|row| row.homological == *i));
        let mut cells = vec![line([""], &columns), line([self.total], columns.iter().map(total))];
        for j in shown(places.keys().map(|(j, _)| *j).in_a_tree()) {
            let at = |i: &i64| places.get(&(j, *i)).map_or_else(|| vec![self.zero.to_owned()], |rows| entry(rows));
            let entries = columns.iter().map(at).collect_vec();
            for k in 0..entries.iter().map(Vec::len).max().unwrap_or(0) {
                let label = if k == 0 { j.to_string() } else { String::new() };
                cells.push(line([label], entries.iter().map(|entry| entry.get(k).map_or("", |part| part))));
            }
        }
        cells
    }
}

fn dimension<'a>(rows: impl Iterator<Item = &'a Row>) -> u128 {
    rows.map(|row| row.dimension as u128).sum()
}
