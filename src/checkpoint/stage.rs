//! Blocks that can be computed in any order, and what is known of their sizes beforehand.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

/// The estimated size of a block.
#[derive(Clone, Copy, Default)]
pub struct Size {
    /// The rows and columns of its largest matrix, together.
    pub cells: f64,
    /// Comparable only within a stage.
    pub work: f64,
    /// The memory that it needs if nothing fills in, and if all does.
    pub bytes: [f64; 2],
}

impl Size {
    /// The size of the one after the other.
    pub fn and_then(self, other: Self) -> Self {
        let bytes = [0, 1].map(|k| self.bytes[k].max(other.bytes[k]));
        Self { cells: self.cells.max(other.cells), work: self.work + other.work, bytes }
    }
}

/// The blocks are known to the functions by their places in the list.
pub struct Stage<'a> {
    /// For each block, words that tell it from the others, and its size. They are begun in this order.
    pub blocks: Vec<(Vec<u64>, Size)>,
    /// Words for all else that the results depend on.
    pub identity: &'a dyn Fn() -> Vec<u64>,
    /// The memory that is in use whichever blocks are computed.
    pub shared_bytes: usize,
    pub compute: &'a (dyn Fn(usize) -> Vec<u64> + Sync),
    /// Told each result, whether it was computed or read.
    pub learn: &'a (dyn Fn(usize, &[u64]) + Sync),
    /// Told how many blocks of how many are done.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl Stage<'_> {
    /// For each block its share, below `count`. The largest block that is left goes to the share with the least work.
    pub(super) fn shares(&self, count: usize) -> Vec<usize> {
        let work = |k: usize| self.blocks[k].1.work as u128 + 1;
        let mut loads: BinaryHeap<_> = (0..count.min(self.blocks.len())).map(|share| Reverse((0, share))).collect();
        let mut shares = vec![0; self.blocks.len()];
        for k in (0..self.blocks.len()).sorted_by_key(|k| Reverse(work(*k))) {
            let Reverse((load, share)) = &mut *loads.peek_mut().expect("there is a share");
            (*load, shares[k]) = (*load + work(k), *share);
        }
        shares
    }
}

/// What a computation of Betti characters will take, as far as that is known before any block is begun.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Forecast {
    /// The number of independent blocks. It is 1 for a job that cannot be split.
    pub blocks: usize,
    /// The rows and columns, together, of the largest matrix; for a resolution, its generators. It is 0 if not known.
    pub largest_block: u64,
    /// The estimated work of all blocks over that of the largest. More shards than this gain nothing.
    pub useful_shards: u64,
    /// The number of threads that the estimates of memory are for.
    pub threads: usize,
    /// About how many bytes it needs if the matrices stay sparse.
    pub least_memory: u64,
    /// About how many it needs if they fill in completely, where that can be told.
    pub most_memory: Option<u64>,
    /// The bytes that the machine, its limits, its control group and Slurm allow.
    pub available_memory: u64,
}

/// What the program needs besides.
const BASE_BYTES: f64 = 2e7;

impl Forecast {
    pub(super) fn new(sizes: &[Size], shared_bytes: usize) -> Self {
        let threads = rayon::current_num_threads();
        let memory = |k: usize| {
            let at_once = sizes.iter().map(|size| size.bytes[k] as u64).k_largest(threads).map(|bytes| bytes as f64);
            BASE_BYTES + shared_bytes as f64 + at_once.sum::<f64>()
        };
        let whole = sizes.iter().copied().fold(Size::default(), Size::and_then);
        let largest = sizes.iter().map(|size| size.work).fold(1.0, f64::max);
        Self {
            blocks: sizes.len(),
            largest_block: whole.cells as u64,
            useful_shards: (whole.work / largest).ceil().max(1.0) as u64,
            threads,
            least_memory: memory(0) as u64,
            most_memory: whole.bytes[1].is_finite().then(|| memory(1) as u64),
            available_memory: crate::machine::memory(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_are_balanced_by_work() {
        let works = [1e3, 9e3, 2e3, 5e3, 3e3, 4e3, 3e3];
        let blocks = works.iter().map(|&work| (Vec::new(), Size { work, ..Size::default() })).collect();
        let (compute, learn, progress) = (&|_| Vec::new(), &|_, _: &[u64]| {}, &|_, _| {});
        let stage = Stage { blocks, identity: &Vec::new, shared_bytes: 0, compute, learn, progress };
        let load =
            |share| works.iter().zip(stage.shares(3)).filter(|(_, own)| *own == share).map(|(work, _)| work).sum();
        assert_eq!([0, 1, 2].map(load).map(|load: f64| load), [9e3, 9e3, 9e3]);
    }
}
