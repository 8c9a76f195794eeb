//! The entries of matrices, gathered into sparse columns.

use std::ops::Range;

use itertools::Itertools;

use super::evaluator::Evaluator;
use crate::algebra::matrix::{InputMatrix, InputVector, Matrix, Term, sort_terms};
use crate::error::{At, ErrorKind, Result, Span, counted};
use crate::read::advice::syntax;
use crate::read::syntax::{Expression, Form, Operator};
use crate::read::value::{Item, LinearMap, Over, Ring, Value, join};
use crate::sort::Sort;
use crate::{limits, parallel};

/// The least number of entries that is worth a task.
const ENTRIES_PER_TASK: usize = 500;

/// The row, the column and the expression of an entry.
type Written<'e, 'a> = (usize, usize, &'e Expression<'a>);

/// A matrix whose entries are being read.
struct Entries {
    matrix: InputMatrix,
    /// The ring of the entries that went straight into the matrix.
    ring: Option<Ring>,
    /// The other entries, which wait until the ring of all is known.
    waiting: Vec<(usize, usize, Item)>,
}

impl<'a> Evaluator<'a> {
    /// The matrix with these rows. Where they are written out, their zeros are never looked at.
    pub fn rows(&mut self, expression: &Expression<'a>) -> Result<Over<LinearMap>> {
        let Some(rows) = written_rows(expression) else {
            let item = self.evaluate(expression)?;
            return self.rows_from(&item);
        };
        let entries = Entries::new(rows.len(), rows.first().map_or(0, |row| row.length));
        for (u, row) in rows.iter().enumerate() {
            entries.check_length(u, row.length).at(row.span)?;
        }
        let count = rows.iter().map(|row| row.entries.len()).sum();
        self.fill(entries, count, |columns| {
            rows.iter().enumerate().flat_map(move |(u, row)| {
                let [start, end] = [columns.start, columns.end].map(|v| row.entries.partition_point(|(at, _)| *at < v));
                row.entries[start..end].iter().map(move |(v, entry)| (u, *v, entry))
            })
        })
    }

    /// Puts in `count` entries. `in_columns` gives those of some columns, each column's in order of rows.
    fn fill<'e, I: Iterator<Item = Written<'e, 'a>>>(
        &mut self,
        mut entries: Entries,
        count: usize,
        in_columns: impl Fn(Range<usize>) -> I + Sync,
    ) -> Result<Over<LinearMap>>
    where
        'a: 'e,
    {
        let (ring, sums) = self.plain_sums()?.unzip();
        let tasks = (count / ENTRIES_PER_TASK).clamp(1, 4 * rayon::current_num_threads());
        let width = entries.matrix.columns.len().div_ceil(tasks).max(1);
        let fill = |(columns, first): (&mut [InputVector], usize)| {
            let (range, mut sizes) = (first..first + columns.len(), vec![0; columns.len()]);
            for (_, v, entry) in in_columns(range.clone()) {
                sizes[v - first] += entry.flat().map_or(0, |(_, sum)| sum.terms.len());
            }
            columns.iter_mut().zip(sizes).for_each(|(column, size)| column.reserve_exact(size));
            let mut append = |(u, v, entry): &Written<'e, 'a>| match (&sums, entry.flat()) {
                (Some(sums), Some((_, sum))) => sums.append(sum, *u, &mut columns[v - first]),
                _ => false,
            };
            in_columns(range).filter(|entry| !append(entry)).collect_vec()
        };
        let others = parallel::map(entries.matrix.columns.chunks_mut(width).zip((0..).step_by(width)), fill).concat();
        // So far the work was no more than the length of the text.
        self.spend(entries.matrix.columns.iter().map(Vec::len).sum())?;
        entries.ring = ring.filter(|_| others.len() < count);
        for (u, v, entry) in others.ordered_by(|(.., entry)| entry.span.start) {
            entries.waiting.push((u, v, self.evaluate(entry.flat_entry().as_ref().unwrap_or(entry))?));
            if entries.ring.as_ref().is_some_and(|ring| !self.is_current(ring)) {
                return Err(syntax("an entry of a matrix cannot define a ring").at(&entry.span));
            }
        }
        self.finish(entries)
    }

    pub fn rows_from(&mut self, item: &Item) -> Result<Over<LinearMap>> {
        if let Value::Matrix(matrix) = &item.value {
            return Ok(Over::clone(matrix));
        }
        let rows = item.items()?;
        let mut entries = Entries::new(rows.len(), rows.first().map_or(Ok(0), |row| row.items().map(<[_]>::len))?);
        for (u, row) in rows.iter().enumerate() {
            entries.check_length(u, row.items()?.len()).at(&row.span)?;
            entries.waiting.extend(row.items()?.iter().enumerate().map(|(v, entry)| (u, v, entry.clone())));
        }
        self.finish(entries)
    }

    fn finish(&self, Entries { mut matrix, ring, waiting }: Entries) -> Result<Over<LinearMap>> {
        let (places, items): (Vec<_>, Vec<_>) = waiting.into_iter().map(|(u, v, item)| ((u, v), item)).unzip();
        let late = self.in_one_ring(items)?;
        let ring = ring.map_or(Ok(late.ring.clone()), |ring| join(&ring, &late.ring))?;
        for ((u, v), mut entry) in places.iter().zip(late.data) {
            ring.adopt(&late.ring, &mut entry)?;
            matrix.columns[*v].extend(entry.into_iter().map(|term| Term { row: *u as u32, ..term }));
        }
        places.iter().map(|(_, v)| *v).unique().for_each(|v| sort_terms(&mut matrix.columns[v]));
        Ok(Over { ring, data: matrix.into() })
    }

    /// Items `(row, column) => entry`, counting from 0.
    pub fn sparse_entries<'e>(
        &mut self,
        items: impl Iterator<Item = &'e Expression<'a>>,
        rows: usize,
        columns: usize,
    ) -> Result<Over<LinearMap>>
    where
        'a: 'e,
    {
        let mut placed = Vec::new();
        for item in items {
            let (position, entry) = match (&item.form, item.sides(Operator::Option)) {
                (Form::Placed([u, v], ..), _) => (Some((*u as usize, *v as usize)), item),
                (_, Some((key, entry))) => match self.operations(key)?.items()? {
                    [u, v] => (Some((u.count()?, v.count()?)), entry),
                    _ => (None, entry),
                },
                _ => (None, item),
            };
            let position = position.filter(|(u, v)| *u < rows && *v < columns);
            let (u, v) =
                position.ok_or_else(|| ErrorKind::Shape.because("this is no position in the matrix").at(&item.span))?;
            placed.push(((u, v, entry), &item.span));
        }
        placed = placed.ordered_by(|((u, v, _), _)| (*v, *u));
        if let Some((_, (_, span))) = placed.iter().tuple_windows().find(|((a, _), (b, _))| (a.0, a.1) == (b.0, b.1)) {
            return Err(ErrorKind::Shape.because("this entry's position is given twice").at(span));
        }
        self.fill(Entries::new(rows, columns), placed.len(), |columns| {
            let [start, end] = [columns.start, columns.end].map(|v| placed.partition_point(|(entry, _)| entry.1 < v));
            placed[start..end].iter().map(|(entry, _)| *entry)
        })
    }
}

/// A row as it is written: its length, and its entries other than `0` with their positions.
struct Row<'e, 'a> {
    length: usize,
    entries: &'e [(usize, Expression<'a>)],
    span: &'e Span,
}

/// The rows of a list of lists, unless an item of theirs is not just one entry, as a run or a range is not.
fn written_rows<'e, 'a>(expression: &'e Expression<'a>) -> Option<Vec<Row<'e, 'a>>> {
    let repeats = |operator: &Operator| matches!(operator, Operator::Colon | Operator::Range | Operator::RangeBelow);
    let is_single = |entry: &Expression<'a>| {
        !matches!(entry.form, Form::Placed(..)) && !entry.operations().1.iter().any(|(operator, _)| repeats(operator))
    };
    let row = |(_, row): &'e (usize, Expression<'a>)| match &row.form {
        Form::List(length, entries) if entries.iter().all(|(_, entry)| is_single(entry)) => {
            Some(Row { length: *length, entries, span: &row.span })
        }
        _ => None,
    };
    match &expression.form {
        Form::List(length, rows) if rows.len() == *length => rows.iter().map(row).collect(),
        _ => None,
    }
}

impl Entries {
    fn new(rows: usize, columns: usize) -> Self {
        Self { matrix: Matrix::zero(rows, columns), ring: None, waiting: Vec::new() }
    }

    fn check_length(&self, row: usize, length: usize) -> Result<()> {
        let columns = limits::RANK.check(self.matrix.columns.len())?;
        let message =
            || format!("row {} of this matrix has {}, but row 1 has {columns}", row + 1, counted(length, "column"));
        if length == columns { Ok(()) } else { Err(ErrorKind::Shape.because(message())) }
    }
}
