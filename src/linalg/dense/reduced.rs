//! The reduced echelon form, kept up as vectors arrive in batches.
//!
//! With the columns in a suitable order the basis is `(T | -1)`, and only the tails `T` are stored. A batch `(A | B)`
//! becomes `A + B T` modulo the span. That is brought to reduced echelon form in its turn, and a second product clears
//! the new pivots from `T`. For a square matrix of size `n` this takes `n^3 / 3` products, as many as an LU
//! decomposition. But no more than `n^2 / 4` entries are ever stored, and the work can end at a known rank.

use std::ops::Range;

use super::kernel::Kernel;
use super::matrix::Matrix;
use super::{DenseSpan, Vector};
use crate::field::{Field, PrimeField};
use crate::tuning::STEPS_PER_DENSE_PIVOT;
use crate::work;

/// A [`DenseSpan`] with the arithmetic of one kernel.
pub struct Reduced<K: Kernel> {
    field: PrimeField,
    kernel: K,
    /// The index that each column stands for: first those that are free, and then the pivots.
    indices: Vec<u32>,
    /// The column of each index.
    columns: Vec<u32>,
    /// The column of the pivot of each basis vector.
    pivots: Vec<usize>,
    /// The basis vectors, in the panels that have a free column.
    tails: Matrix<K>,
}

impl<K: Kernel> Reduced<K> {
    pub fn new(field: PrimeField, kernel: K, width: usize) -> Self {
        let (indices, tails): (Vec<u32>, _) = ((0..width as u32).collect(), Matrix::zero(0, width));
        Self { field, kernel, columns: indices.clone(), indices, pivots: Vec::new(), tails }
    }

    fn free(&self) -> usize {
        self.indices.len() - self.pivots.len()
    }

    /// Brings these rows to reduced echelon form, with -1 at the pivots and the rows of zeros last. Returns the pivots.
    fn eliminate(&self, batch: &mut Matrix<K>, rows: Range<usize>) -> Vec<usize> {
        let kernel = &self.kernel;
        let Some(last) = rows.clone().find_map(|row| batch.last_column(kernel, row)) else { return Vec::new() };
        if rows.len() == 1 {
            work::spend(STEPS_PER_DENSE_PIVOT);
            let scalar = self.field.neg(&self.field.inv(&batch.get(kernel, rows.start, last)));
            if scalar != 1 {
                batch.scale_row(kernel, rows.start, scalar);
            }
            return vec![last];
        }
        let middle = rows.start + rows.len() / 2;
        let mut pivots = self.eliminate(batch, rows.start..middle);
        let upper = rows.start..rows.start + pivots.len();
        batch.add_rows(kernel, middle..rows.end, upper.clone(), &pivots);
        let lower_pivots = self.eliminate(batch, middle..rows.end);
        let lower = middle..middle + lower_pivots.len();
        batch.add_rows(kernel, upper.clone(), lower.clone(), &lower_pivots);
        if upper.end < middle {
            batch.panels.iter_mut().for_each(|panel| panel[upper.end..lower.end].rotate_left(middle - upper.end));
        }
        pivots.extend(lower_pivots);
        pivots
    }

    /// Makes these free columns the last free ones. Pivots are sought from the right, so most of them already are.
    fn move_last(&mut self, pivots: &mut [usize]) {
        let last = self.free() - pivots.len()..self.free();
        let mut places: Vec<usize> = last.clone().filter(|column| !pivots.contains(column)).collect();
        for pivot in pivots.iter_mut().filter(|pivot| **pivot < last.start) {
            let place = places.pop().expect("a place for each pivot");
            self.tails.swap_columns(*pivot, place);
            self.columns.swap(self.indices[*pivot] as usize, self.indices[place] as usize);
            self.indices.swap(*pivot, place);
            *pivot = place;
        }
    }
}

impl<K: Kernel> DenseSpan for Reduced<K> {
    fn include(&mut self, vectors: &[Vector]) {
        let (kernel, mut batch) = (&self.kernel, Matrix::zero(vectors.len(), self.indices.len()));
        for (row, vector) in vectors.iter().enumerate() {
            work::spend(2 * vector.len());
            vector.iter().for_each(|(index, c)| batch.set(kernel, row, self.columns[*index as usize] as usize, *c));
        }
        batch.add_product(kernel, &batch.factor(kernel, 0..vectors.len(), &self.pivots), &self.tails);
        batch.panels.truncate(self.tails.panels.len());

        let mut pivots = self.eliminate(&mut batch, 0..vectors.len());
        self.tails.add_product(kernel, &self.tails.factor(kernel, 0..self.pivots.len(), &pivots), &batch);
        for (panel, new) in self.tails.panels.iter_mut().zip(&batch.panels) {
            panel.reserve_exact(pivots.len());
            panel.extend_from_slice(&new[..pivots.len()]);
        }
        self.move_last(&mut pivots);
        self.pivots.extend(pivots);
        self.tails.panels.truncate(self.free().div_ceil(K::LANES));
    }

    fn rank(&self) -> usize {
        self.pivots.len()
    }

    fn pivot(&self, k: usize) -> u32 {
        self.indices[self.pivots[k]]
    }

    fn tail(&self, k: usize) -> Vector {
        let entries = (0..self.free()).map(|column| (self.indices[column], self.tails.get(&self.kernel, k, column)));
        entries.filter(|(_, c)| *c != 0).collect()
    }
}
