//! The sparse accumulator: a sum of multiples of vectors, reduced only when it is read.

use std::ops::Range;

use crate::field::{DenseMultiple, Field};
use crate::work;

/// A vector that is being added up. It grows as needed, and taking all its entries leaves it zero,
/// so one accumulator serves many sums.
pub struct Accumulator<F: Field> {
    sums: Vec<F::Sum>,
    /// A bit for each index that has been added to since it was last taken.
    touched: Vec<u64>,
    /// The words of `touched` outside this range are zero.
    words: Range<usize>,
}

const NO_WORDS: Range<usize> = Range { start: usize::MAX, end: 0 };

impl<F: Field> Default for Accumulator<F> {
    fn default() -> Self {
        Self { sums: Vec::new(), touched: Vec::new(), words: NO_WORDS }
    }
}

impl<F: Field> Accumulator<F> {
    /// Makes room for entries at these indices, of which there is at least one.
    #[inline]
    fn cover(&mut self, indices: Range<usize>) {
        if self.sums.len() < indices.end {
            self.grow(indices.end);
        }
        self.words = self.words.start.min(indices.start / 64)..self.words.end.max(indices.end.div_ceil(64));
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        self.touched.resize(size.max(2 * self.sums.len()).div_ceil(64), 0);
        self.sums.resize(64 * self.touched.len(), F::Sum::default());
    }

    /// Adds `a * b` at `index`, and says whether nothing was there before.
    #[inline]
    pub fn add(&mut self, field: &F, index: u32, a: &F::Elem, b: &F::Elem) -> bool {
        self.cover(index as usize..index as usize + 1);
        self.add_covered(field, index as usize, a, b)
    }

    /// The same, at an index for which there is room.
    #[inline]
    pub(super) fn add_covered(&mut self, field: &F, index: usize, a: &F::Elem, b: &F::Elem) -> bool {
        field.add_product(&mut self.sums[index], a, b);
        let (word, bit) = (&mut self.touched[index / 64], 1 << (index % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Adds `factor * vector`, whose indices increase.
    #[inline]
    pub fn add_vector(&mut self, field: &F, factor: &F::Elem, vector: &[(u32, F::Elem)]) {
        let (Some((first, _)), Some((last, _))) = (vector.first(), vector.last()) else { return };
        self.cover(*first as usize..*last as usize + 1);
        work::spend(2 + vector.len());
        for (index, c) in vector {
            self.add_covered(field, *index as usize, factor, c);
        }
    }

    /// Prepares an accumulator that is zero for sums within `span`, which is not empty.
    #[inline]
    pub(super) fn begin(&mut self, span: Range<usize>) {
        self.words = NO_WORDS;
        self.cover(span);
    }

    /// The sums of an accumulator that has been [begun](Self::begin). What is added to them is not noted, so they must
    /// [all be taken](Self::take_all).
    #[inline]
    pub(super) fn sums(&mut self) -> &mut [F::Sum] {
        &mut self.sums
    }

    /// Adds multiples of dense rows that lie within `span`, as [`Field::add_rows`] does. Their offsets
    /// count from the start of the span.
    pub fn add_rows<'a>(
        &mut self,
        field: &F,
        span: Range<usize>,
        rows: impl Iterator<Item = DenseMultiple<'a, F::Elem>>,
    ) where
        F::Elem: 'a,
    {
        if span.is_empty() {
            return;
        }
        self.cover(span.clone());
        let mut products = 0;
        field.add_rows(&mut self.sums[span.clone()], rows.inspect(|(_, _, row)| products += row.len()));
        work::spend(span.len() + products / 2);
        for word in span.start / 64..span.end.div_ceil(64) {
            let (below, above) = (span.start.saturating_sub(64 * word), (64 * word + 64).saturating_sub(span.end));
            self.touched[word] |= (u64::MAX << below) & (u64::MAX >> above);
        }
    }

    /// The entry at `index`, which is left at zero.
    #[inline]
    pub fn take(&mut self, field: &F, index: u32) -> F::Elem {
        let Some(sum) = self.sums.get_mut(index as usize) else { return field.zero() };
        self.touched[index as usize / 64] &= !(1 << (index % 64));
        field.take(sum)
    }

    /// All the entries in `span`, zeros too. There must be none outside it.
    #[inline]
    pub(super) fn take_all(&mut self, field: &F, span: Range<u32>) -> impl Iterator<Item = F::Elem> {
        self.touched[std::mem::replace(&mut self.words, NO_WORDS)].fill(0);
        self.sums[span.start as usize..span.end as usize].iter_mut().map(|sum| field.take(sum))
    }

    /// The least index that has been added to and not taken.
    #[inline]
    pub fn first(&mut self) -> Option<u32> {
        while self.words.start < self.words.end {
            match self.touched[self.words.start] {
                0 => self.words.start += 1,
                word => return Some(64 * self.words.start as u32 + word.trailing_zeros()),
            }
        }
        self.words = NO_WORDS;
        None
    }

    /// Takes the entries that are not zero, by increasing index.
    #[inline]
    pub fn drain<'a>(&'a mut self, field: &'a F) -> impl Iterator<Item = (u32, F::Elem)> + 'a {
        std::iter::from_fn(|| self.first().map(|index| (index, self.take(field, index))))
            .filter(|(_, c)| !field.is_zero(c))
    }
}
