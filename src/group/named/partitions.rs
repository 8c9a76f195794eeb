//! Tuples of partitions, and the Murnaghan–Nakayama rule.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;

/// A partition for each colour, as pairs of a colour and a part, by colour and then by decreasing part. It names an
/// irreducible of a wreath product `H wr S_n`, whose colours are the irreducibles of `H`. It also names a class: then
/// the parts are the lengths of the cycles, and a colour is the class in `H` of the product along a cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Multipartition(pub Vec<(usize, usize)>);

/// The partitions of `n` into parts of at most `largest`, in decreasing lexicographic order.
fn partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let starting_with = |first| partitions(n - first, first).into_iter().map(move |rest| [vec![first], rest].concat());
    if n == 0 { vec![Vec::new()] } else { (1..=largest.min(n)).rev().flat_map(starting_with).collect() }
}

impl Multipartition {
    /// Sorts the pairs of a colour and a part, and leaves out the parts that are 0.
    pub fn new(mut parts: Vec<(usize, usize)>) -> Self {
        parts.retain(|(_, part)| *part > 0);
        parts.sort_unstable_by_key(|&(colour, part)| (colour, Reverse(part)));
        Self(parts)
    }

    /// How many there are of size `n`, or `usize::MAX` if there are far too many for a table.
    pub fn count(n: usize, colours: usize) -> usize {
        if n > 64 || colours > 1 << 12 {
            return usize::MAX;
        }
        let mut ways = vec![0usize; n + 1];
        ways[0] = 1;
        for part in (1..=n).cycle().take(n * colours) {
            (part..=n).for_each(|total| ways[total] = ways[total].saturating_add(ways[total - part]));
        }
        ways[n]
    }

    /// Those of each size up to `n`. Partitions are in Macaulay2's order, and `[n]` in the first colour comes first.
    pub fn up_to(n: usize, colours: usize) -> Vec<Vec<Self>> {
        let plain = (0..=n).map(|size| partitions(size, size)).collect_vec();
        let mut later = vec![Vec::new(); n + 1];
        later[0].push(Self::default());
        for colour in (0..colours).rev() {
            let mut all = vec![Vec::new(); n + 1];
            for (size, rest) in (0..=n).flat_map(|size| (0..=size).map(move |rest| (size, rest))) {
                for (own, others) in plain[size - rest].iter().cartesian_product(&later[rest]) {
                    all[size].push(Self(own.iter().map(|&part| (colour, part)).chain(others.0.clone()).collect()));
                }
            }
            later = all;
        }
        later
    }

    pub fn partition(&self, colour: usize) -> Vec<usize> {
        self.0.iter().filter(|(own, _)| *own == colour).map(|(_, part)| *part).collect()
    }

    /// `3,1`, or with two colours `2,1|1`.
    pub fn name(&self, colours: usize) -> String {
        (0..colours).map(|colour| self.partition(colour).iter().join(",")).join("|")
    }

    /// For each rim hook: its length, its colour, whether it has an even number of rows, and what is left without it.
    fn rim_hooks(&self) -> Vec<(usize, usize, bool, Self)> {
        let (parts, mut hooks) = (&self.0, Vec::new());
        for (top, &(colour, first)) in parts.iter().enumerate() {
            // The hook of the cell in this row and `column` goes down to `bottom`. Without it, those rows move up.
            for column in 0..first {
                let bottom =
                    top + parts[top + 1..].iter().take_while(|(own, part)| *own == colour && *part > column).count();
                let mut rest = parts.clone();
                (top..bottom).for_each(|row| rest[row].1 = parts[row + 1].1 - 1);
                rest[bottom].1 = column;
                hooks.push((first - column + bottom - top, colour, (bottom - top) % 2 == 1, Self::new(rest)));
            }
        }
        hooks
    }
}

/// A rim hook, by the indices of the shapes with and without it.
#[derive(Clone)]
struct Hook {
    with: usize,
    without: usize,
    colour: usize,
    sign: i64,
}

/// All the shapes of one size, with the ways to build them from rim hooks.
pub struct Shapes {
    by_size: Vec<Vec<Multipartition>>,
    /// For each size of the larger shape, and for each length.
    hooks: Vec<Vec<Vec<Hook>>>,
    indices: FxHashMap<Multipartition, usize>,
}

impl Shapes {
    pub fn new(n: usize, colours: usize) -> Self {
        let by_size = Multipartition::up_to(n, colours);
        let indices: FxHashMap<_, _> = by_size.iter().flat_map(|shapes| shapes.iter().cloned().zip(0..)).collect();
        let mut hooks = vec![vec![Vec::new(); n + 1]; n + 1];
        for (size, shapes) in by_size.iter().enumerate() {
            for (with, shape) in shapes.iter().enumerate() {
                for (length, colour, is_negative, rest) in shape.rim_hooks() {
                    let sign = if is_negative { -1 } else { 1 };
                    hooks[size][length].push(Hook { with, without: indices[&rest], colour, sign });
                }
            }
        }
        Self { by_size, hooks, indices }
    }

    pub fn all(&self) -> &[Multipartition] {
        &self.by_size[self.by_size.len() - 1]
    }

    pub fn index(&self, shape: &Multipartition) -> usize {
        self.indices[shape]
    }

    /// The value of each shape at `class`, as `width` coefficients of the powers of `E(width)`. `base` gives an
    /// irreducible of `H` at a class, as `(c, e)` for `c * E(width)^e`.
    pub fn column(
        &self,
        class: &Multipartition,
        width: usize,
        base: &dyn Fn(usize, usize) -> (i64, usize),
    ) -> Vec<i64> {
        let (mut values, mut size) = (vec![0; width], 0);
        values[0] = 1;
        for &(product, length) in class.0.iter().sorted_unstable_by_key(|(_, length)| *length) {
            size += length;
            let mut next = vec![0; self.by_size[size].len() * width];
            for hook in &self.hooks[size][length] {
                let (factor, exponent) = base(hook.colour, product);
                for (k, value) in values[hook.without * width..][..width].iter().enumerate().filter(|(_, c)| **c != 0) {
                    let power = if k + exponent < width { k + exponent } else { k + exponent - width };
                    next[hook.with * width + power] += hook.sign * factor * value;
                }
            }
            values = next;
        }
        values
    }
}
