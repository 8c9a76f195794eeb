//! Gaussian elimination: the one echelon form.

use super::accumulator::Accumulator;
use super::row_store::{Combinations, Multiple, RowStore};
use super::vector::ScalarVector;
use crate::field::{Field, LANES};
use crate::tuning::{SHORTEST_DENSE_TAIL, SPARSEST_DENSE_TAIL, TAILS_AT_ONCE};
use crate::work;

/// The span of some vectors, as a basis in echelon form.
///
/// The first entry of a basis vector is its pivot. The vector is stored as the rule `e_pivot = tail`, which
/// holds modulo the span. Each tail is sparse or dense, whichever is faster to add.
#[derive(Clone, Debug)]
pub struct RowSpace<F: Field> {
    field: F,
    tails: Vec<Tail<F>>,
    /// For each index that is a pivot, the number of its basis vector.
    pivots: Vec<Option<u32>>,
}

#[derive(Clone, Debug)]
enum Tail<F: Field> {
    Sparse(ScalarVector<F>),
    /// The first index and all the entries from it on, in whole blocks of [`LANES`].
    Dense(usize, Vec<F::Elem>),
}

impl<F: Field> Tail<F> {
    fn new(field: &F, entries: ScalarVector<F>) -> Self {
        let (Some((first, _)), Some((last, _))) = (entries.first(), entries.last()) else {
            return Self::Sparse(entries);
        };
        let span = *first as usize / LANES * LANES..(*last as usize + 1).next_multiple_of(LANES);
        if entries.len() < SHORTEST_DENSE_TAIL || entries.len() * SPARSEST_DENSE_TAIL < span.len() {
            return Self::Sparse(entries);
        }
        let mut values = vec![field.zero(); span.len()];
        entries.into_iter().for_each(|(index, c)| values[index as usize - span.start] = c);
        Self::Dense(span.start, values)
    }
}

/// A factor, and the first index and the entries of a dense tail.
type Waiting<'a, E> = (E, usize, &'a [E]);

/// A vector whose entries are read from left to right while multiples of tails are added to it.
///
/// Its value is `sum` plus the `waiting` multiples of dense tails, at the indices from `next` on.
struct Sweep<'a, F: Field> {
    field: &'a F,
    sum: &'a mut Accumulator<F>,
    waiting: Vec<Waiting<'a, F::Elem>>,
    next: usize,
    /// The end of the longest tail that is waiting.
    end: usize,
}

impl<'a, F: Field> Sweep<'a, F> {
    fn new(field: &'a F, sum: &'a mut Accumulator<F>, vector: &[(u32, F::Elem)]) -> Self {
        sum.add_vector(field, &field.one(), vector);
        Self { field, sum, waiting: Vec::new(), next: 0, end: 0 }
    }

    /// Adds a multiple of a tail that is zero at the indices already read.
    #[inline]
    fn add(&mut self, factor: F::Elem, tail: &'a Tail<F>) {
        match tail {
            Tail::Sparse(entries) => self.sum.add_vector(self.field, &factor, entries),
            Tail::Dense(start, values) => {
                self.end = self.end.max(start + values.len());
                self.waiting.push((factor, *start, values));
            }
        }
    }

    /// Moves the waiting multiples into the sum. `next` must be at the start of a block.
    fn flush(&mut self) {
        let next = self.next;
        let unread = self.waiting.iter().filter(|(_, start, values)| start + values.len() > next);
        let rows = unread.map(|(factor, start, values)| {
            (factor, start.saturating_sub(next), &values[next.saturating_sub(*start)..])
        });
        self.sum.add_rows(self.field, next..self.end, rows);
        self.waiting.clear();
        self.end = 0;
    }

    /// The next entry that is not zero. A `hurry` says that few more tails will be added.
    #[inline]
    fn read(&mut self, hurry: bool) -> Option<(u32, F::Elem)> {
        loop {
            let is_due = hurry || self.waiting.len() >= TAILS_AT_ONCE || self.next >= self.end;
            if !self.waiting.is_empty() && is_due && self.next.is_multiple_of(LANES) {
                self.flush();
            }
            let index = if self.waiting.is_empty() { self.sum.first()? } else { self.next as u32 };
            let mut entry = self.sum.take(self.field, index);
            if !self.waiting.is_empty() {
                let products = self
                    .waiting
                    .iter()
                    .filter_map(|(factor, start, values)| Some((factor, values.get(self.next.wrapping_sub(*start))?)));
                entry = self.field.add(&entry, &self.field.dot(products));
            }
            work::spend(3 + self.waiting.len());
            self.next = index as usize + 1;
            if !self.field.is_zero(&entry) {
                return Some((index, entry));
            }
        }
    }
}

impl<F: Field> RowSpace<F> {
    pub fn new(field: &F) -> Self {
        Self { field: field.clone(), tails: Vec::new(), pivots: Vec::new() }
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn rank(&self) -> usize {
        self.tails.len()
    }

    /// Whether a vector of the span has its first entry at `index`.
    pub fn is_pivot(&self, index: u32) -> bool {
        self.basis_vector_at(index).is_some()
    }

    #[inline]
    fn basis_vector_at(&self, index: u32) -> Option<u32> {
        self.pivots.get(index as usize).copied().flatten()
    }

    /// Adds `vector` to the span, and says whether that made it larger. `sum` is zero before and after.
    pub fn include(&mut self, sum: &mut Accumulator<F>, vector: &[(u32, F::Elem)]) -> bool {
        let rest = self.eliminate(sum, vector, |_, _| {});
        self.push(rest).is_some()
    }

    /// Subtracts multiples of basis vectors from `vector` until its first entry is at no pivot, and returns
    /// what is left. `record` is told the number of each basis vector and the multiple.
    pub(super) fn eliminate(
        &self,
        sum: &mut Accumulator<F>,
        vector: &[(u32, F::Elem)],
        mut record: impl FnMut(u32, &F::Elem),
    ) -> ScalarVector<F> {
        if vector.first().is_none_or(|(index, _)| !self.is_pivot(*index)) {
            return vector.to_vec();
        }
        let mut sweep = Sweep::new(&self.field, sum, vector);
        while let Some((index, entry)) = sweep.read(false) {
            let Some(k) = self.basis_vector_at(index) else {
                return [(index, entry)].into_iter().chain(std::iter::from_fn(|| sweep.read(true))).collect();
            };
            record(k, &entry);
            sweep.add(entry, &self.tails[k as usize]);
        }
        Vec::new()
    }

    /// Makes a basis vector of what [`Self::eliminate`] left, unless that is zero, by scaling its first entry
    /// to 1. Returns the scale.
    pub(super) fn push(&mut self, mut rest: ScalarVector<F>) -> Option<F::Elem> {
        let (pivot, scale) = rest.first().map(|(pivot, lead)| (*pivot as usize, self.field.inv(lead)))?;
        let factor = self.field.neg(&scale);
        rest.remove(0);
        rest.iter_mut().for_each(|(_, c)| *c = self.field.scale(c, &factor));
        if self.pivots.len() <= pivot {
            self.pivots.resize(pivot + 1, None);
        }
        self.pivots[pivot] = Some(self.tails.len() as u32);
        self.tails.push(Tail::new(&self.field, rest));
        Some(scale)
    }

    /// Completes a linear map that is zero on the span. `images` has the image of each unit vector, and those at the
    /// pivots are replaced by what the others make them.
    pub fn extend_to_pivots(&self, images: &mut [ScalarVector<F>]) {
        let (field, mut sums, mut store) = (&self.field, Combinations::new(), RowStore::with_capacity(images.len(), 0));
        let mut stored: Vec<Option<Multiple<F>>> = vec![None; images.len()];
        for index in (0..images.len()).rev() {
            let Some(k) = self.basis_vector_at(index as u32) else {
                stored[index] = store.push(images[index].iter().cloned()).map(|row| (field.one(), row));
                continue;
            };
            let mut add = |other: usize, c: &F::Elem| {
                if let Some(Some((factor, row))) = stored.get(other).filter(|_| !field.is_zero(c)) {
                    sums.add(0, (field.scale(c, factor), *row));
                }
            };
            match &self.tails[k as usize] {
                Tail::Sparse(entries) => entries.iter().for_each(|(other, c)| add(*other as usize, c)),
                Tail::Dense(start, values) => (*start..).zip(values).for_each(|(other, c)| add(other, c)),
            }
            stored[index] = sums.is_open(0).then(|| sums.collapse(field, 0, &mut store)).flatten();
            images[index] = stored[index].as_ref().map_or_else(Vec::new, |multiple| store.to_vector(field, multiple));
        }
    }

    /// The one vector with no entry at a pivot that equals `vector` modulo the span.
    pub fn reduce(&self, sum: &mut Accumulator<F>, vector: &[(u32, F::Elem)]) -> ScalarVector<F> {
        let (mut sweep, mut reduced) = (Sweep::new(&self.field, sum, vector), Vec::new());
        while let Some((index, entry)) = sweep.read(sweep.next >= self.pivots.len()) {
            match self.basis_vector_at(index) {
                Some(k) => sweep.add(entry, &self.tails[k as usize]),
                None => reduced.push((index, entry)),
            }
        }
        reduced
    }
}

/// The dimension of the span of the vectors.
pub fn rank<F: Field>(field: &F, vectors: &[ScalarVector<F>]) -> usize {
    let (mut span, mut sum) = (RowSpace::new(field), Accumulator::default());
    vectors.iter().filter(|vector| span.include(&mut sum, vector)).count()
}
