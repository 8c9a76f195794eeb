//! Rows of scalars and their linear combinations, which are all the arithmetic on sliced matrices.

use std::ops::Range;

use super::Accumulator;
use super::vector::{ScalarVector, in_order};
use crate::field::{Field, LANES};
use crate::tuning::{SCATTERED, SHORTEST_DENSE_ROW, SPARSEST_DENSE_ROW};
use crate::work;

/// Rows of scalars, stored end to end and known by their numbers. Each is sparse or dense, as suits it.
pub struct RowStore<F: Field> {
    rows: Vec<Row>,
    columns: Vec<u32>,
    values: Vec<F::Elem>,
}

struct Row {
    /// Where its entries begin in the store.
    start: usize,
    length: u32,
    /// A range that contains all its columns.
    span: Range<u32>,
    /// Whether it lists all of `span` in order, zeros too. The span is then whole blocks of [`LANES`].
    is_dense: bool,
}

impl Row {
    fn entries(&self) -> Range<usize> {
        self.start..self.start + self.length as usize
    }
}

impl<F: Field> RowStore<F> {
    pub fn with_capacity(rows: usize, entries: usize) -> Self {
        Self {
            rows: Vec::with_capacity(rows),
            columns: Vec::with_capacity(entries),
            values: Vec::with_capacity(entries),
        }
    }

    /// The number of stored entries.
    pub fn size(&self) -> usize {
        self.values.len()
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn truncate(&mut self, height: usize) {
        let size = self.rows.get(height).map_or(self.size(), |row| row.start);
        self.rows.truncate(height);
        self.columns.truncate(size);
        self.values.truncate(size);
    }

    /// An entry, if it is stored. A dense row stores zeros too.
    #[inline]
    pub fn get(&self, row: u32, column: u32) -> Option<&F::Elem> {
        let row = &self.rows[row as usize];
        row.span.contains(&column).then(|| self.stored(row).find(|(v, _)| *v == column))?.map(|(_, c)| c)
    }

    /// The entries of a row that are not zero, with their columns, in no particular order.
    #[inline]
    pub fn entries<'a>(&'a self, field: &'a F, row: u32) -> impl Iterator<Item = (u32, &'a F::Elem)> {
        self.stored(&self.rows[row as usize]).filter(|(_, c)| !field.is_zero(c))
    }

    /// A multiple of a row as a sparse vector.
    pub fn to_vector(&self, field: &F, (factor, row): &Multiple<F>) -> ScalarVector<F> {
        in_order(self.entries(field, *row).map(|(k, c)| (k, field.scale(c, factor))).collect())
    }

    /// The dot product of a row with `vector`, which has all its columns, in whole blocks, and is zero outside `support`.
    #[inline]
    pub fn dot(&self, field: &F, row: u32, vector: &[F::Elem], support: &[u32]) -> F::Elem {
        let row = &self.rows[row as usize];
        work::spend(4 + support.len().min(row.length as usize));
        if row.is_dense && support.len() < row.length as usize {
            let values = &self.values[row.entries()];
            field.dot(
                support
                    .iter()
                    .filter_map(|k| Some((values.get(k.wrapping_sub(row.span.start) as usize)?, &vector[*k as usize]))),
            )
        } else {
            field.dot(self.stored(row).map(|(k, c)| (c, &vector[k as usize])))
        }
    }

    #[inline]
    fn stored(&self, row: &Row) -> impl Iterator<Item = (u32, &F::Elem)> {
        self.columns[row.entries()].iter().copied().zip(&self.values[row.entries()])
    }

    /// Adds a row, unless it is empty, and gives its number. No entry is zero, and no column repeats.
    #[inline]
    pub fn push(&mut self, entries: impl Iterator<Item = (u32, F::Elem)>) -> Option<u32> {
        let (start, mut low, mut high) = (self.values.len(), u32::MAX, 0);
        for (column, value) in entries {
            (low, high) = (low.min(column), high.max(column + 1));
            self.columns.push(column);
            self.values.push(value);
        }
        let length = Some(self.values.len() - start).filter(|length| *length > 0)?;
        let mut row = Row { start, length: length as u32, span: low..high, is_dense: false };
        self.fill_if_dense(&mut row);
        self.rows.push(row);
        Some(self.rows.len() as u32 - 1)
    }

    /// As [`Self::push`], for the entries in whole blocks, zeros too.
    fn push_dense(&mut self, field: &F, span: Range<u32>, values: impl Iterator<Item = F::Elem>) -> Option<u32> {
        let start = self.values.len();
        self.values.extend(values);
        self.columns.extend(span.clone());
        let length = self.values[start..].iter().filter(|c| !field.is_zero(c)).count();
        let mut row = Row { start, length: span.len() as u32, span, is_dense: true };
        if length * SPARSEST_DENSE_ROW < row.span.len() {
            // Zeros are moved too, and then overwritten, since a branch on them could not be predicted.
            let (columns, values, mut end) = (&mut self.columns[start..], &mut self.values[start..], 0);
            for k in 0..values.len() {
                let is_kept = !field.is_zero(&values[k]);
                values.swap(end, k);
                columns[end] = columns[k];
                end += usize::from(is_kept);
            }
            self.columns.truncate(start + length);
            self.values.truncate(start + length);
            let span = *self.columns.get(start)?..self.columns[start + length - 1] + 1;
            row = Row { start, length: length as u32, span, is_dense: false };
            self.fill_if_dense(&mut row);
        }
        self.rows.push(row);
        Some(self.rows.len() as u32 - 1)
    }

    #[inline]
    fn fill_if_dense(&mut self, row: &mut Row) {
        let length = row.length as usize;
        if length >= SHORTEST_DENSE_ROW && length * SPARSEST_DENSE_ROW >= row.span.len() {
            self.fill(row);
        }
    }

    /// Makes dense the sparse row whose entries are the last in the store.
    fn fill(&mut self, row: &mut Row) {
        let (span, end) = (blocks(row.span.clone()), self.values.len());
        self.values.resize(end + span.len(), F::Elem::default());
        for k in row.entries() {
            self.values.swap(k, end + (self.columns[k] - span.start) as usize);
        }
        self.values.drain(row.entries());
        self.columns.truncate(row.start);
        self.columns.extend(span.clone());
        *row = Row { start: row.start, length: span.len() as u32, span, is_dense: true };
    }

    /// Adds a row of `source`, and gives its new number.
    pub fn push_copy(&mut self, source: &Self, row: u32) -> u32 {
        self.push_mapped(source, row, F::Elem::clone)
    }

    #[inline]
    fn push_mapped(&mut self, source: &Self, row: u32, map: impl Fn(&F::Elem) -> F::Elem) -> u32 {
        let row = &source.rows[row as usize];
        self.rows.push(Row { start: self.values.len(), span: row.span.clone(), ..*row });
        for (column, value) in source.stored(row) {
            self.columns.push(column);
            self.values.push(map(value));
        }
        self.rows.len() as u32 - 1
    }
}

/// The least range of whole blocks that contains `span`.
fn blocks(span: Range<u32>) -> Range<u32> {
    span.start / LANES as u32 * LANES as u32..span.end.next_multiple_of(LANES as u32)
}

/// A coefficient that is not zero, and the number of a row.
pub type Multiple<F> = (<F as Field>::Elem, u32);

/// Linear combinations of the rows of a store, each under a small number as its key.
///
/// Terms arrive in any order, and are only listed until their combination is wanted. With all its terms
/// known, it can be formed in the way that suits it, and in memory that stays in the cache.
///
/// The terms under one key are a linked list. After `a` is added under key 0, `b` under 1 and `c` under 0,
/// `terms` is `[(a, 0), (b, 0), (c, 1)]` and `heads` is `[3, 2]`.
pub struct Combinations<F: Field> {
    /// For each key, the position of its latest term. Positions count from 1, and 0 means none.
    heads: Vec<u32>,
    /// Each term, with the position of the one before it under the same key.
    terms: Vec<(Multiple<F>, u32)>,
    /// The number of keys that have terms. When there is none, `terms` is emptied.
    open: usize,
    /// The terms of the combination that is being formed.
    taken: Vec<Multiple<F>>,
    accumulator: Accumulator<F>,
    /// The columns of a sum, if they lie so far apart that listing them beats searching the accumulator.
    touched: Vec<u32>,
}

impl<F: Field> Combinations<F> {
    pub fn new() -> Self {
        let accumulator = Accumulator::default();
        Self { heads: Vec::new(), terms: Vec::new(), open: 0, taken: Vec::new(), accumulator, touched: Vec::new() }
    }

    /// Adds a term, and says whether it is the first under its key.
    #[inline]
    pub fn add(&mut self, key: u32, term: Multiple<F>) -> bool {
        if self.heads.len() <= key as usize {
            self.heads.resize(2 * key as usize + 64, 0);
        }
        let previous = std::mem::replace(&mut self.heads[key as usize], self.terms.len() as u32 + 1);
        self.terms.push((term, previous));
        self.open += usize::from(previous == 0);
        previous == 0
    }

    /// Whether there are terms under a key.
    #[inline]
    pub fn is_open(&self, key: u32) -> bool {
        self.heads.get(key as usize).is_some_and(|head| *head != 0)
    }

    /// Moves the terms under a key to `taken`.
    #[inline]
    fn take(&mut self, key: u32) {
        self.taken.clear();
        let mut next = std::mem::take(&mut self.heads[key as usize]);
        self.open -= usize::from(next != 0);
        while next != 0 {
            let (term, previous) = &mut self.terms[next as usize - 1];
            self.taken.push(std::mem::take(term));
            next = *previous;
        }
        if self.open == 0 {
            self.terms.clear();
        }
    }

    /// Takes a combination of rows of `source`, and makes it a row of `target` unless it is zero.
    pub fn write(&mut self, field: &F, key: u32, source: &RowStore<F>, target: &mut RowStore<F>) -> Option<u32> {
        self.take(key);
        if let [(factor, row)] = &self.taken[..] {
            work::spend(8 + 2 * source.rows[*row as usize].length as usize);
            return Some(target.push_mapped(source, *row, |value| field.scale(value, factor)));
        }
        let dense_span = self.add_up(field, source);
        self.store(field, dense_span, target)
    }

    /// Takes a combination of rows of `store`, and gives it as a multiple of a single row unless it is zero.
    /// That row is added to `store` if there are several terms.
    pub fn collapse(&mut self, field: &F, key: u32, store: &mut RowStore<F>) -> Option<Multiple<F>> {
        self.take(key);
        if self.taken.len() == 1 {
            return self.taken.pop();
        }
        let dense_span = self.add_up(field, store);
        Some((field.one(), self.store(field, dense_span, store)?))
    }

    /// Adds the terms that were taken to the accumulator, and gives the span of their sum if that may be dense.
    fn add_up(&mut self, field: &F, store: &RowStore<F>) -> Option<Range<u32>> {
        let rows = || self.taken.iter().map(|(factor, row)| (factor, &store.rows[*row as usize]));
        let (mut low, mut high, mut size, mut has_dense_rows) = (u32::MAX, 0, 0, false);
        for (_, row) in rows() {
            (low, high) = (low.min(row.span.start), high.max(row.span.end));
            size += row.length as usize;
            has_dense_rows |= row.is_dense;
        }
        work::spend(8 * self.taken.len() + if has_dense_rows { 0 } else { 2 * size });
        let width = (low..high).len();
        let dense_span = (SHORTEST_DENSE_ROW..=size).contains(&width).then(|| blocks(low..high));
        let is_scattered = width > SCATTERED * size;
        self.accumulator.begin(low as usize..(high as usize).next_multiple_of(LANES));
        for (factor, row) in rows() {
            if dense_span.is_none() {
                for (column, value) in store.stored(row) {
                    if self.accumulator.add_covered(field, column as usize, factor, value) && is_scattered {
                        self.touched.push(column);
                    }
                }
            } else if !row.is_dense {
                let (columns, values) = (&store.columns[row.entries()], &store.values[row.entries()]);
                field.add_entries(self.accumulator.sums(), factor, columns, values);
            }
        }
        if let Some(span) = dense_span.as_ref().filter(|_| has_dense_rows) {
            let dense = rows().filter(|(_, row)| row.is_dense);
            let dense = dense
                .map(|(factor, row)| (factor, (row.span.start - span.start) as usize, &store.values[row.entries()]));
            self.accumulator.add_rows(field, span.start as usize..span.end as usize, dense);
        }
        dense_span
    }

    /// Moves the sum from the accumulator to a new row, unless it is zero.
    fn store(&mut self, field: &F, dense_span: Option<Range<u32>>, store: &mut RowStore<F>) -> Option<u32> {
        let (sum, is_searched) = (&mut self.accumulator, self.touched.is_empty());
        match dense_span {
            Some(span) => store.push_dense(field, span.clone(), sum.take_all(field, span)),
            None => {
                let next = || {
                    let column = if is_searched { sum.first() } else { self.touched.pop() }?;
                    Some((column, sum.take(field, column)))
                };
                store.push(std::iter::from_fn(next).filter(|(_, c)| !field.is_zero(c)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::PrimeField;
    use crate::linalg::{dense, sparse};

    #[test]
    fn combinations_of_any_density_agree_with_sums_entry_by_entry() {
        const WIDTH: usize = 70;
        let mut rng = fastrand::Rng::with_seed(8);
        for p in [2, 3, 32003, (1 << 29) - 3, (1 << 29) + 11, u64::MAX - 58] {
            let (field, mut store, mut rows) = (PrimeField::new(p), RowStore::with_capacity(0, 0), Vec::new());
            for _ in 0..40 {
                let (low, sparseness) = (rng.usize(..WIDTH), 1 << rng.u32(..6));
                let span = low..=rng.usize(low..WIDTH);
                let entry =
                    |v| if span.contains(&v) && rng.u32(..sparseness) == 0 { p - rng.u64(1..p.min(4)) } else { 0 };
                let row: Vec<u64> = (0..WIDTH).map(entry).collect();
                rows.extend(store.push(sparse(&field, row.clone()).into_iter()).map(|_| row));
            }
            let (mut sums, mut target) = (Combinations::new(), RowStore::with_capacity(0, 0));
            for key in 0..200 {
                let mut expected = vec![0; WIDTH];
                for _ in 0..[1, 2, 3, 200][key as usize % 4] {
                    let (factor, k) = (p - rng.u64(1..p.min(4)), rng.usize(..rows.len()));
                    sums.add(key, (factor, k as u32));
                    expected
                        .iter_mut()
                        .zip(&rows[k])
                        .for_each(|(sum, c)| *sum = field.add(sum, &field.mul(&factor, c)));
                }
                let row = sums.write(&field, key, &store, &mut target);
                let entries: Vec<_> =
                    row.iter().flat_map(|row| target.entries(&field, *row)).map(|(v, c)| (v, *c)).collect();
                assert_eq!((row.is_none(), dense(&field, &entries, WIDTH)), (entries.is_empty(), expected));
            }
        }
    }
}
