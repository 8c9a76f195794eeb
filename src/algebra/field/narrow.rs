//! Combinations of dense rows modulo a small prime, whose sums fit in a word and so in vector registers.

use multiversion::multiversion;
use smallvec::SmallVec;

use super::{DenseMultiple, LANES};

/// The bound on the entries and factors.
pub const BOUND: u64 = 1 << 29;
/// So many products fit in a word.
const BATCH: usize = 64;

/// As [`Field::add_rows`](super::Field::add_rows). A sum would take 2^64 rows to overflow.
pub fn add_rows<'a>(sums: &mut [u128], rows: impl Iterator<Item = DenseMultiple<'a, u64>>) {
    let (mut rows, mut words) = (rows.peekable(), SmallVec::<[u64; 128]>::from_elem(0, sums.len()));
    while rows.peek().is_some() {
        add_batch(&mut words, &rows.by_ref().take(BATCH).collect::<SmallVec<[_; BATCH]>>());
        sums.iter_mut().zip(&mut words).for_each(|(sum, word)| *sum += u128::from(std::mem::take(word)));
    }
}

/// [`add_batch_portably`], compiled for the best instructions that the processor turns out to have.
#[multiversion(targets("x86_64+avx2"))]
fn add_batch(words: &mut [u64], rows: &[DenseMultiple<'_, u64>]) {
    add_batch_portably(words, rows);
}

#[inline(always)]
fn add_batch_portably(words: &mut [u64], rows: &[DenseMultiple<'_, u64>]) {
    for (factor, offset, row) in rows {
        let factor = u64::from(**factor as u32);
        for (words, entries) in words[*offset..].as_chunks_mut::<LANES>().0.iter_mut().zip(row.as_chunks::<LANES>().0) {
            *words = std::array::from_fn(|k| words[k] + factor * u64::from(entries[k] as u32));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_paths_hold_a_full_batch_of_the_largest_products() {
        let (largest, row) = (BOUND - 1, [BOUND - 1; 3 * LANES]);
        let rows: Vec<_> = (0..BATCH).map(|k| (&largest, k % 2 * LANES, &row[..])).collect();
        let half = (BATCH / 2) as u128 * u128::from(largest).pow(2);
        let expected = [1, 2, 2, 1].map(|halves| [halves * half; LANES]).concat();
        for add in [add_batch, add_batch_portably] {
            let mut words = [0; 4 * LANES];
            add(&mut words, &rows);
            assert_eq!(words.map(u128::from)[..], expected);
        }
    }
}
