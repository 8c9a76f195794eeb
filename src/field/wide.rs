//! Combinations of dense rows modulo a prime of up to 63 bits, whose sums need two words.

use super::arithmetic::DenseMultiple;

/// The bound on the entries and factors, under which `GROUP` products fit in two words.
pub const BOUND: u64 = 1 << 63;
/// So many rows are added in one pass over the sums, if they cover the same columns.
const GROUP: usize = 4;

/// `sum + addend` modulo a prime at which `2^128` has the residue `wrap`. The addend is at most `2^128 - 2^64`.
#[inline]
pub fn add_wrapping(sum: u128, addend: u128, wrap: u64) -> u128 {
    let (sum, overflows) = sum.overflowing_add(addend);
    if overflows { sum + u128::from(wrap) } else { sum }
}

/// As [`Field::add_rows`](super::Field::add_rows), where `wrap` is the residue of `2^128`.
pub fn add_rows<'a>(sums: &mut [u128], wrap: u64, rows: impl Iterator<Item = DenseMultiple<'a, u64>>) {
    let (mut group, mut count, mut offset) = ([(0, &[][..]); GROUP], 0, 0);
    for (factor, start, row) in rows {
        if count == GROUP || count > 0 && (start, row.len()) != (offset, group[0].1.len()) {
            add_aligned(&mut sums[offset..], wrap, &group[..std::mem::take(&mut count)]);
        }
        (group[count], offset) = ((*factor, row), start);
        count += 1;
    }
    add_aligned(&mut sums[offset..], wrap, &group[..count]);
}

fn add_aligned(sums: &mut [u128], wrap: u64, rows: &[(u64, &[u64])]) {
    match *rows {
        [a] => add_group(sums, wrap, [a]),
        [a, b] => add_group(sums, wrap, [a, b]),
        [a, b, c] => add_group(sums, wrap, [a, b, c]),
        [a, b, c, d] => add_group(sums, wrap, [a, b, c, d]),
        _ => {}
    }
}

#[inline]
fn add_group<const N: usize>(sums: &mut [u128], wrap: u64, rows: [(u64, &[u64]); N]) {
    let length = rows[0].1.len();
    let rows = rows.map(|(factor, row)| (u128::from(factor), &row[..length]));
    for (k, sum) in sums[..length].iter_mut().enumerate() {
        *sum = add_wrapping(*sum, rows.iter().map(|(factor, row)| factor * u128::from(row[k])).sum(), wrap);
    }
}
