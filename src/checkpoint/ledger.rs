//! Which blocks this process computes, and which it reads.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use itertools::Itertools;
use serde_json::json;

use super::folder::Folder;
use super::stage::{Forecast, Size, Stage};
use crate::escape::escape;
use crate::{fingerprint, machine, parallel};

/// The part that this process plays.
#[derive(Clone, Copy, Default)]
pub enum Role {
    /// It does all that is not in the folder.
    #[default]
    Whole,
    /// It does one of so many shares, which count from 0.
    Shard { index: usize, count: usize },
    /// It only looks at the sizes.
    DryRun,
}

/// Why a computation [escapes](crate::escape) before it has an answer.
pub enum Halt {
    /// The shard has done its share of a stage, and the next stage needs the other shares.
    ShareIsDone,
    /// A dry run has found the sizes.
    Forecast(Forecast),
}

/// The cause of an escape where one block alone, with so many rows and columns, cannot fit in memory.
pub struct TooLarge(pub u64);

/// What one shard has done.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Share {
    /// The number of blocks that it computed, not counting those that were in the folder.
    pub computed: usize,
    /// Whether the job has blocks to share out. If not, the first shard does all of it.
    pub is_split: bool,
    /// Whether the folder now holds the whole answer.
    pub is_finished: bool,
}

/// The default keeps nothing, and computes everything.
#[derive(Default)]
pub struct Ledger {
    role: Role,
    pub folder: Option<Folder>,
    computed: AtomicUsize,
    is_unsplit: AtomicBool,
}

impl Ledger {
    pub fn new(role: Role, folder: Option<Folder>) -> Self {
        Self { role, folder, ..Self::default() }
    }

    /// The results of all the blocks, unless this process is to [`Halt`].
    pub fn run(&self, stage: &Stage<'_>) -> Vec<Vec<u64>> {
        let (count, sizes) = (stage.blocks.len(), || stage.blocks.iter().map(|(_, size)| *size));
        let shares = match self.role {
            Role::Whole => None,
            Role::Shard { index, count } => Some((index, stage.shares(count))),
            Role::DryRun => escape(Halt::Forecast(Forecast::new(&sizes().collect_vec(), stage.shared_bytes))),
        };
        let keys = self.folder.as_ref().map(|folder| {
            let shared = fingerprint::lasting((stage.identity)());
            let key = |words: &[u64]| fingerprint::lasting([&[shared as u64, (shared >> 64) as u64], words].concat());
            (folder, stage.blocks.iter().map(|(words, _)| format!("{:032x}", key(words))).collect_vec())
        });
        let stored = |k: usize| -> Option<Vec<u64>> {
            let (folder, keys) = keys.as_ref()?;
            folder.get(&keys[k])?.as_array()?.iter().map(|word| word.as_u64()).collect()
        };

        let mut results = (0..count).map(|k| stored(k).inspect(|words| (stage.learn)(k, words))).collect_vec();
        let is_own = |k: &usize| shares.as_ref().is_none_or(|(index, shares)| shares[*k] == *index);
        let own = results.iter().positions(Option::is_none).filter(is_own).collect_vec();
        let largest = own.iter().map(|k| stage.blocks[*k].1).fold(Size::default(), Size::and_then);
        if largest.bytes[0] > machine::memory() as f64 && crate::escape::IS_POSSIBLE {
            escape(TooLarge(largest.cells as u64));
        }
        let (done, &Stage { compute, learn, progress, .. }) = (AtomicUsize::new(0), stage);
        let computed = parallel::map_in_order(&own, |&k| {
            let words = compute(k);
            learn(k, &words);
            keys.as_ref().inspect(|(folder, keys)| folder.put(&keys[k], &json!(words)));
            self.computed.fetch_add(1, Ordering::Relaxed);
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, own.len());
            words
        });
        own.iter().zip(computed).for_each(|(k, words)| results[*k] = Some(words));

        if let Some(folder) = self.folder.as_ref().filter(|_| results.contains(&None)) {
            // The other shards may have finished meanwhile. If they cannot be read, this one just halts.
            let _ = folder.read_journals();
        }
        let whole = results.into_iter().enumerate().map(|(k, words)| words.or_else(|| stored(k)));
        whole.collect::<Option<_>>().unwrap_or_else(|| escape(Halt::ShareIsDone))
    }

    /// Called before work of this size that is not made of blocks. Of the shards, only the first goes on.
    pub fn cannot_split(&self, size: Size) {
        self.is_unsplit.store(true, Ordering::Relaxed);
        match self.role {
            Role::Whole | Role::Shard { index: 0, .. } => {}
            Role::Shard { .. } => escape(Halt::ShareIsDone),
            Role::DryRun => escape(Halt::Forecast(Forecast::new(&[size], 0))),
        }
    }

    pub fn share(&self, is_finished: bool) -> Share {
        let is_split = !self.is_unsplit.load(Ordering::Relaxed);
        Share { computed: self.computed.load(Ordering::Relaxed), is_split, is_finished }
    }
}
