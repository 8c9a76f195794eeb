//! What a dry run finds.

use itertools::Itertools;

use crate::tasks::Size;
use crate::tuning::BASE_BYTES;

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
    /// About how many it needs if they fill in, where that can be told.
    pub most_memory: Option<u64>,
    /// The bytes that the machine, its limits, its control group and Slurm allow.
    pub available_memory: u64,
    /// The plan for a module over a polynomial ring, as lines of text. It does not depend on the machine.
    pub plan: Vec<String>,
}

impl Forecast {
    pub(crate) fn new(sizes: &[Size], shared_bytes: usize, plan: Vec<String>) -> Self {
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
            plan,
        }
    }
}
