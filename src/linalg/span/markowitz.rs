//! Sparse elimination on a whole matrix, with pivots that cause little fill.
//!
//! A pivot whose row has `r` entries and whose column has `c` makes at most `(r - 1)(c - 1)` new ones. Markowitz's rule
//! takes the least such product. Here it is sought in a shortest row and a shortest column only, so a row or a column
//! with a single entry always comes first.

use super::shortest::Shortest;
use crate::field::{Field, PrimeField};
use crate::linalg::dense::{Rule, Vector};
use crate::work;

/// The rows that have not been pivots, modulo those that have.
pub struct Remainder {
    field: PrimeField,
    rows: Vec<Vector>,
    /// For each column, the rows that have had an entry in it. Some may have lost it, or be listed twice.
    columns: Vec<Vec<u32>>,
    row_lengths: Shortest,
    column_lengths: Shortest,
    entries: usize,
    /// Room for the next sum of two rows.
    spare: Vector,
}

/// The position of a pivot.
#[derive(Clone, Copy)]
pub struct Pivot {
    row: u32,
    column: u32,
}

fn entry(row: &Vector, column: u32) -> Option<u64> {
    row.binary_search_by_key(&column, |(index, _)| *index).ok().map(|k| row[k].1)
}

/// The number of entries in each column, up to the last that has one.
pub fn column_lengths(rows: &[Vector]) -> Vec<u32> {
    let width = rows.iter().filter_map(|row| row.last()).map(|(column, _)| *column as usize + 1).max();
    let mut lengths = vec![0; width.unwrap_or(0)];
    rows.iter().flatten().for_each(|(column, _)| lengths[*column as usize] += 1);
    lengths
}

/// A row as a rule, solved for its entry in this place.
pub fn solved(field: PrimeField, mut row: Vector, place: usize) -> Rule {
    let (pivot, lead) = row.remove(place);
    let scale = field.neg(&field.inv(&lead));
    row.iter_mut().for_each(|(_, c)| *c = field.scale(c, &scale));
    (pivot, row)
}

impl Remainder {
    pub fn new(field: PrimeField, rows: Vec<Vector>) -> Self {
        let counts = column_lengths(&rows);
        let mut columns: Vec<Vec<u32>> = counts.iter().map(|count| Vec::with_capacity(*count as usize)).collect();
        for (i, row) in (0..).zip(&rows) {
            work::spend(5 * row.len());
            row.iter().for_each(|(column, _)| columns[*column as usize].push(i));
        }
        Self {
            field,
            columns,
            row_lengths: Shortest::new(rows.iter().map(|row| row.len() as u32).collect()),
            column_lengths: Shortest::new(counts),
            entries: rows.iter().map(Vec::len).sum(),
            rows,
            spare: Vec::new(),
        }
    }

    /// The numbers of rows and of columns that are not zero.
    pub fn shape(&self) -> [usize; 2] {
        [self.row_lengths.occupied(), self.column_lengths.occupied()]
    }

    /// The best pivot, and about how many entries its elimination would touch. Nothing if all rows are zero.
    pub fn propose(&mut self) -> Option<(Pivot, usize)> {
        let (row, column) = (self.row_lengths.shortest()?, self.column_lengths.shortest()?);
        let columns = self.rows[row as usize].iter().map(|(column, _)| *column);
        let in_row = Pivot { row, column: columns.min_by_key(|column| self.column_lengths.of(*column))? };
        let mut best = in_row;
        if self.fill(in_row) > 0 {
            let rows = &mut self.columns[column as usize];
            rows.retain(|row| entry(&self.rows[*row as usize], column).is_some());
            let in_column = Pivot { row: *rows.iter().min_by_key(|row| self.row_lengths.of(**row))?, column };
            best = std::cmp::min_by_key(in_column, in_row, |pivot| self.fill(*pivot));
        }
        let length = self.entries / self.row_lengths.occupied() + self.row_lengths.of(best.row);
        Some((best, (self.column_lengths.of(best.column) - 1) * length))
    }

    fn fill(&self, pivot: Pivot) -> usize {
        (self.row_lengths.of(pivot.row) - 1) * (self.column_lengths.of(pivot.column) - 1)
    }

    /// Removes the row of a pivot, and clears its column.
    pub fn eliminate(&mut self, Pivot { row, column }: Pivot) -> Rule {
        let entries = std::mem::take(&mut self.rows[row as usize]);
        self.entries -= entries.len();
        let place = entries.partition_point(|(index, _)| *index < column);
        let (_, tail) = solved(self.field, entries, place);

        // How many entries each column of the tail gains.
        let mut gains = vec![-1; tail.len()];
        for other in std::mem::take(&mut self.columns[column as usize]) {
            self.substitute(other, column, &tail, &mut gains);
        }
        for ((index, _), gain) in tail.iter().zip(gains) {
            self.column_lengths.set(*index, self.column_lengths.of(*index).wrapping_add_signed(gain));
        }
        self.row_lengths.set(row, 0);
        self.column_lengths.set(column, 0);
        (column, tail)
    }

    /// Replaces `e_column` by the tail in a row.
    fn substitute(&mut self, row: u32, column: u32, tail: &Vector, gains: &mut [isize]) {
        let (field, old, sum) = (&self.field, &mut self.rows[row as usize], &mut self.spare);
        let Ok(place) = old.binary_search_by_key(&column, |(index, _)| *index) else { return };
        work::spend(20 + 3 * (old.len() + tail.len()));
        self.entries -= old.len();
        let (_, factor) = old.remove(place);
        if !tail.is_empty() {
            sum.clear();
            sum.reserve(old.len() + tail.len());
            let mut next = 0;
            for ((index, c), gain) in tail.iter().zip(gains) {
                while let Some(kept) = old.get(next).filter(|(own, _)| own < index) {
                    sum.push(*kept);
                    next += 1;
                }
                let mut value = field.scale(c, &factor);
                if let Some((_, own)) = old.get(next).filter(|(own, _)| own == index) {
                    value = field.add(&value, own);
                    next += 1;
                } else {
                    self.columns[*index as usize].push(row);
                    *gain += 1;
                }
                if value == 0 { *gain -= 1 } else { sum.push((*index, value)) }
            }
            sum.extend_from_slice(&old[next..]);
            old.clear();
            old.extend_from_slice(sum);
        }
        self.entries += old.len();
        self.row_lengths.set(row, old.len());
    }

    /// The rows that are not zero.
    pub fn into_rows(mut self) -> Vec<Vector> {
        self.rows.retain(|row| !row.is_empty());
        self.rows
    }
}
