//! Blocks of work that may be done in any order, by any process, or not at all if they were done before.
//!
//! An engine hands a [`Stage`] to a [`Runner`] and gets the result of each block back, or a [`Stop`]. It knows nothing of
//! threads, checkpoints or shards.

use crate::error::Error;

/// Why a computation ends without its result.
#[derive(Debug)]
pub enum Stop {
    Refused(Error),
    /// The method is not one for this problem.
    DoesNotApply,
    /// The field lacks the eigenvalues of the elements, which would pay, and the caller offered to find another.
    LacksRoots,
    /// A shard has done its share of a stage, and the next stage needs the other shares.
    ShareIsDone,
    /// A dry run has found the sizes of the blocks, and the bytes that are in use beside them.
    Foreseen(Vec<Size>, usize),
}

/// The result of a computation that may be stopped.
pub type Run<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl Stop {
    /// The refusal, for a caller that runs neither a shard nor a dry run.
    pub fn into_refusal(self) -> Error {
        let Self::Refused(error) = self else { unreachable!("{self:?} is for the caller that allowed it") };
        error
    }
}

pub trait Runner: Sync {
    /// The result of each block.
    fn run(&self, stage: &Stage<'_>) -> Run<Vec<Vec<u64>>>;

    /// Whether results outlast the process.
    fn keeps_blocks(&self) -> bool;

    /// Whether it stops after a stage, as a shard and a dry run do, so that an engine should put all it can into the first.
    fn needs_one_stage(&self) -> bool;

    /// Asked before work of this size that is not made of blocks. It is `contested` if it races a way that is.
    fn admit(&self, size: Size, is_contested: bool) -> Run<()>;
}

/// The estimated size of a block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    /// The rows and columns of its largest matrix, together.
    pub cells: f64,
    /// Comparable only within a stage.
    pub work: f64,
    /// The memory that it needs if nothing fills in, and about what it needs otherwise.
    pub bytes: [f64; 2],
}

impl Size {
    /// The size of the one after the other.
    pub fn and_then(self, other: Self) -> Self {
        let bytes = [0, 1].map(|k| self.bytes[k].max(other.bytes[k]));
        Self { cells: self.cells.max(other.cells), work: self.work + other.work, bytes }
    }
}

/// Something that the result of a block may depend on.
///
/// An implementation takes `self` apart with no `..`, so that a field cannot be added without being described. The words
/// are stored, as part of keys.
pub trait Describe: Sync {
    /// Words that tell it from any other value, on every machine and in every release.
    fn words(&self) -> Vec<u64>;
}

/// What is known of the results beforehand, or from those of other blocks. It may save work, and changes no result.
pub trait Foreknowledge<B>: Sync {
    fn learn(&self, _block: &B, _result: &[u64]) {}
}

/// Blocks, which are known by their places in a list, and are begun in that order.
pub struct Stage<'a> {
    pub sizes: Vec<Size>,
    /// The memory that is in use whichever blocks are computed.
    pub shared_bytes: usize,
    /// Whether the keys that version 0.2 gave these blocks, which leave out the last of the common words and all but three
    /// of a block's, are to be looked up too.
    pub has_short_keys: bool,
    /// Told how much of the work is done, and how much there is in all.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
    pub blocks: Box<dyn Blocks + 'a>,
}

/// The blocks of a stage, whatever their types.
pub trait Blocks: Sync {
    fn common_words(&self) -> Vec<u64>;
    fn words(&self, block: usize) -> Vec<u64>;
    fn compute(&self, block: usize) -> Vec<u64>;
    /// Told each result, whether it was computed or read.
    fn learn(&self, block: usize, result: &[u64]);
}

/// A plain function captures nothing. So it can read only what its key describes, and what cannot change its result.
pub type Compute<C, B, K> = fn(&C, &B, &K) -> Vec<u64>;

struct Typed<'a, C, B, K>(&'a C, &'a [B], &'a K, Compute<C, B, K>);

impl<C: Describe, B: Describe, K: Foreknowledge<B>> Blocks for Typed<'_, C, B, K> {
    fn common_words(&self) -> Vec<u64> {
        self.0.words()
    }

    fn words(&self, block: usize) -> Vec<u64> {
        self.1[block].words()
    }

    fn compute(&self, block: usize) -> Vec<u64> {
        self.3(self.0, &self.1[block], self.2)
    }

    fn learn(&self, block: usize, result: &[u64]) {
        self.2.learn(&self.1[block], result);
    }
}

impl<'a> Stage<'a> {
    /// The stage in which the result of each of `blocks` is `compute(common, block, known)`.
    pub fn new<C: Describe, B: Describe, K: Foreknowledge<B>>(
        (common, blocks, known): (&'a C, &'a [B], &'a K),
        compute: Compute<C, B, K>,
        size: impl Fn(&B) -> Size,
    ) -> Self {
        let (sizes, blocks) = (blocks.iter().map(size).collect(), Box::new(Typed(common, blocks, known, compute)));
        Self { sizes, shared_bytes: 0, has_short_keys: false, progress: &|_, _| {}, blocks }
    }
}
