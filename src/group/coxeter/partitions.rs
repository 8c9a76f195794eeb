//! Partitions and bipartitions, and the Murnaghan–Nakayama rule.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

/// Names a class or an irreducible of `B_n`, or with no second part, of `S_n`. For a class the
/// parts are the lengths of the positive and of the negative cycles.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bipartition(pub [Vec<usize>; 2]);

/// The partitions of `n` into parts of at most `largest`, in decreasing lexicographic order.
fn partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let starting_with = |first| partitions(n - first, first).into_iter().map(move |rest| [vec![first], rest].concat());
    if n == 0 { vec![Vec::new()] } else { (1..=largest.min(n)).rev().flat_map(starting_with).collect() }
}

impl Bipartition {
    /// How many [`Self::all`] lists.
    pub fn count(n: usize, is_signed: bool) -> u128 {
        let mut ways = vec![0; n + 1];
        ways[0] = 1;
        for part in (1..=n).cycle().take(n << usize::from(is_signed)) {
            (part..=n).for_each(|total| ways[total] += ways[total - part]);
        }
        ways[n]
    }

    /// In Macaulay2's order for partitions: `[n]` comes first.
    pub fn all(n: usize, is_signed: bool) -> Vec<Self> {
        let with_second = |k| partitions(n - k, n).into_iter().cartesian_product(partitions(k, k));
        (0..=if is_signed { n } else { 0 }).flat_map(with_second).map(|parts| Self(parts.into())).collect()
    }

    /// `3,1` or `2,1|1`.
    pub fn name(&self, is_signed: bool) -> String {
        self.0[..=usize::from(is_signed)].iter().map(|parts| parts.iter().join(",")).join("|")
    }

    /// The lengths of the cycles, each with whether it is negative.
    pub fn cycles(&self) -> impl Iterator<Item = (usize, bool)> {
        self.0.iter().zip([false, true]).flat_map(|(parts, sign)| parts.iter().map(move |length| (*length, sign)))
    }

    pub fn element_order(&self) -> u64 {
        self.cycles().fold(1, |order, (length, is_negative)| order.lcm(&((length as u64) << u32::from(is_negative))))
    }

    /// The class of the `k`-th powers.
    pub fn power(&self, k: u64) -> Self {
        let mut parts = [Vec::new(), Vec::new()];
        for (length, is_negative) in self.cycles() {
            // Each new cycle goes `k / count` times round the old one, and changes sign each time.
            let count = length.gcd(&(k as usize));
            parts[usize::from(is_negative && k as usize / count % 2 == 1)].extend(vec![length / count; count]);
        }
        Self(parts.map(|lengths| lengths.into_iter().sorted().rev().collect()))
    }

    pub fn centraliser_order(&self, is_signed: bool) -> BigUint {
        let factors = |(count, (length, _)): (usize, (usize, bool))| {
            (1..=count).map(move |k| (k * length) << usize::from(is_signed))
        };
        self.cycles().dedup_with_count().flat_map(factors).product()
    }

    /// The values at this class of the irreducibles `shapes`, which are of size at most 32.
    ///
    /// A partition is a set of beads on a line, and adding a rim hook moves one bead along it.
    pub fn column(&self, shapes: &[Self], is_signed: bool) -> Vec<i64> {
        let n = self.cycles().map(|(length, _)| length).sum();
        let beads = |parts: &Vec<usize>| (0..n).map(|k| 1u64 << (n - 1 - k + parts.get(k).unwrap_or(&0))).sum::<u64>();
        let mut values = FxHashMap::from_iter([([beads(&Vec::new()); 2], 1)]);
        for (length, is_negative) in self.cycles().sorted() {
            let mut next = FxHashMap::default();
            for ((shape, value), side) in values.iter().cartesian_product(0..=usize::from(is_signed)) {
                let mut movable = shape[side] & !(shape[side] >> length);
                while movable != 0 {
                    let bead = 1 << movable.trailing_zeros();
                    let passed = (shape[side] & ((bead << length) - 2 * bead)).count_ones()
                        + u32::from(is_negative && side == 1);
                    let mut larger = *shape;
                    larger[side] ^= bead | (bead << length);
                    *next.entry(larger).or_default() += if passed % 2 == 0 { *value } else { -value };
                    movable ^= bead;
                }
            }
            next.retain(|_, value| *value != 0);
            values = next;
        }
        shapes.iter().map(|shape| values.get(&shape.0.each_ref().map(beads)).copied().unwrap_or(0)).collect()
    }
}
