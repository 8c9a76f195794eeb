//! Combinations of dense rows modulo a small prime, whose sums fit in a word and so in vector registers.

use smallvec::SmallVec;

use super::arithmetic::{DenseMultiple, LANES};

/// The bound on the entries and factors.
pub const BOUND: u64 = 1 << 29;
/// So many products fit in a word.
const BATCH: usize = 64;

/// As [`Field::add_rows`](super::Field::add_rows). A sum would take 2^64 rows to overflow.
pub fn add_rows<'a>(sums: &mut [u128], rows: impl Iterator<Item = DenseMultiple<'a, u64>>) {
    let (mut rows, mut words) = (rows.peekable(), SmallVec::<[u64; 128]>::from_elem(0, sums.len()));
    while rows.peek().is_some() {
        for (factor, offset, row) in rows.by_ref().take(BATCH) {
            let (factor, blocks) = (u64::from(*factor as u32), words[offset..].as_chunks_mut::<LANES>().0);
            for (words, entries) in blocks.iter_mut().zip(row.as_chunks::<LANES>().0) {
                *words = std::array::from_fn(|k| words[k] + factor * u64::from(entries[k] as u32));
            }
        }
        sums.iter_mut().zip(&mut words).for_each(|(sum, word)| *sum += u128::from(std::mem::take(word)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_of_the_largest_products_do_not_overflow() {
        let (largest, row, mut sums) = (BOUND - 1, [BOUND - 1; 3 * LANES], [0; 4 * LANES]);
        add_rows(&mut sums, (0..1000).map(|k| (&largest, k % 2 * LANES, &row[..])));
        let half = 500 * u128::from(largest).pow(2);
        assert_eq!(sums[..], [1, 2, 2, 1].map(|halves| [halves * half; LANES]).concat());
    }
}
