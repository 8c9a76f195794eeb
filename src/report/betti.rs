//! The arrangement of decompositions as a Betti table, which text and LaTeX share.

use itertools::Itertools;

use crate::answer::{Characters, Row};
use crate::sort::Sort;

/// Columns for homological degrees `i`, and rows for the slanted degrees `j - i`.
pub struct BettiTable<'a> {
    pub columns: Vec<i64>,
    /// Only the rows that are not empty.
    pub rows: Vec<(i64, Vec<Option<&'a Row>>)>,
}

impl<'a> BettiTable<'a> {
    /// Nothing for components and for multigradings, which are listed instead.
    pub fn new(characters: &'a Characters) -> Option<Self> {
        let rows = &characters.rows;
        if characters.are_components || rows.is_empty() || rows.iter().any(|row| row.degree.len() != 1) {
            return None;
        }
        let slant = |row: &Row| row.degree[0] - row.homological;
        let columns = rows.iter().map(|row| row.homological).dedup().collect_vec();
        let line =
            |j| (j, columns.iter().map(|i| rows.iter().find(|row| (row.homological, slant(row)) == (*i, j))).collect());
        Some(Self {
            rows: rows.iter().map(slant).ordered_by(Clone::clone).into_iter().dedup().map(line).collect(),
            columns,
        })
    }

    /// The Betti number of each column.
    pub fn totals(&self) -> Vec<usize> {
        let total = |k: usize| self.rows.iter().filter_map(|(_, rows)| rows[k]).map(|row| row.dimension).sum();
        (0..self.columns.len()).map(total).collect()
    }
}

/// Empty rows of Betti numbers are shown, as in Macaulay2, unless the table would be taller than this.
const TALLEST: i64 = 200;

/// The Betti numbers as Macaulay2 arranges them. A multidegree counts as its heft.
pub struct BettiNumbers {
    pub columns: Vec<i64>,
    pub totals: Vec<usize>,
    /// Each slanted degree `j - i`, with a number for each column.
    pub rows: Vec<(i64, Vec<usize>)>,
}

impl BettiNumbers {
    pub fn new(characters: &Characters) -> Self {
        let slant = |row: &Row| if let [j] = row.degree[..] { j } else { row.weight } - row.homological;
        let numbers = characters.rows.iter().map(|row| ((slant(row), row.homological), row.dimension));
        let numbers = numbers.into_grouping_map().sum();
        let span = |values: Vec<i64>| match values.iter().minmax().into_option() {
            Some((&first, &last)) if last - first < TALLEST => (first..=last).collect_vec(),
            _ => values.ordered_by(Clone::clone).into_iter().dedup().collect(),
        };
        let (slants, columns) = numbers.keys().copied().unzip();
        let columns = span(columns);
        let line = |j| (j, columns.iter().map(|&i| numbers.get(&(j, i)).copied().unwrap_or(0)).collect_vec());
        let rows = span(slants).into_iter().map(line).collect_vec();
        let totals = (0..columns.len()).map(|k| rows.iter().map(|(_, numbers)| numbers[k]).sum()).collect();
        Self { columns, totals, rows }
    }
}
