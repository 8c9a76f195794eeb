//! Which blocks this process computes, and which it reads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use itertools::Itertools;
use serde_json::json;

use super::folder::Folder;
use crate::question::refusal;
use crate::sort::Sort;
use crate::tasks::{Run, Runner, Size, Stage, Stop};
use crate::{fingerprint, machine, parallel, work};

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

    pub fn share(&self, is_finished: bool) -> Share {
        let is_split = !self.is_unsplit.load(Ordering::Relaxed);
        Share { computed: self.computed.load(Ordering::Relaxed), is_split, is_finished }
    }
}

impl Runner for Ledger {
    fn run(&self, stage: &Stage<'_>) -> Run<Vec<Vec<u64>>> {
        let Stage { sizes, blocks, progress, .. } = stage;
        let shares = match self.role {
            Role::DryRun => return Err(Stop::Foreseen(sizes.clone(), stage.shared_bytes)),
            Role::Shard { index, count } if !self.is_unsplit.load(Ordering::Relaxed) => {
                Some((index, shares(sizes, count)))
            }
            _ => None,
        };
        let keys = self.folder.as_ref().map(|folder| (folder, keys(stage)));
        let stored = |k: usize| -> Option<Vec<u64>> {
            let (folder, keys) = keys.as_ref()?;
            keys[k].iter().find_map(|key| folder.get(key))?.as_array()?.iter().map(|word| word.as_u64()).collect()
        };

        let mut results = (0..sizes.len()).map(|k| stored(k).inspect(|words| blocks.learn(k, words))).collect_vec();
        let is_own = |k: &usize| shares.as_ref().is_none_or(|(index, shares)| shares[*k] == *index);
        let own = results.iter().positions(Option::is_none).filter(is_own).collect_vec();
        let largest = own.iter().map(|k| sizes[*k]).fold(Size::default(), Size::and_then);
        if largest.bytes[0] > machine::memory() as f64 {
            return Err(refusal::too_large(&format!(
                "one block of the Koszul complex has {:.0} critical cells",
                largest.cells
            ))
            .into());
        }
        // Progress goes by the estimated work, since the largest blocks may take all but a moment of the time.
        let work = |k: usize| (sizes[k].work / largest.work.max(1.0) * f64::from(u32::MAX / 2)) as usize + 1;
        let (done, total) = (AtomicUsize::new(0), own.iter().map(|k| work(*k)).sum());
        progress(0, total);
        let computed = parallel::map_in_order(&own, |&k| {
            let words = blocks.compute(k);
            blocks.learn(k, &words);
            keys.as_ref().inspect(|(folder, keys)| folder.put(&keys[k][0], &json!(words)));
            self.computed.fetch_add(1, Ordering::Relaxed);
            progress(done.fetch_add(work(k), Ordering::Relaxed) + work(k), total);
            words
        });
        own.iter().zip(computed).for_each(|(k, words)| results[*k] = Some(words));

        if let Some(folder) = self.folder.as_ref().filter(|_| results.contains(&None)) {
            // The other shards may have finished meanwhile. If they cannot be read, this one just stops.
            let _ = folder.read_journals();
        }
        results.into_iter().enumerate().map(|(k, words)| words.or_else(|| stored(k)).ok_or(Stop::ShareIsDone)).collect()
    }

    fn needs_one_stage(&self) -> bool {
        !matches!(self.role, Role::Whole)
    }

    fn keeps_blocks(&self) -> bool {
        self.folder.is_some()
    }

    /// Of the shards, only the first does such work, and then all that follows. But each lets it race its own share.
    fn admit(&self, size: Size, is_contested: bool) -> Run<()> {
        self.is_unsplit.fetch_or(!is_contested, Ordering::Relaxed);
        match self.role {
            Role::Shard { index: 1.., .. } if !is_contested => Err(Stop::ShareIsDone),
            Role::DryRun => {
                // The race is run on the estimate.
                work::spend(size.work as usize);
                Err(Stop::Foreseen(vec![size], 0))
            }
            _ => Ok(()),
        }
    }
}

/// For each block the key under which it is stored, and then any other under which it may have been.
fn keys(stage: &Stage<'_>) -> Vec<Vec<String>> {
    let common = stage.blocks.common_words();
    let [whole, short] =
        [&common[..], &common[..common.len() - 1]].map(|words| fingerprint::lasting(words.iter().copied()));
    let key = |common: u128, own: &[u64]| {
        format!("{:032x}", fingerprint::lasting([&[common as u64, (common >> 64) as u64], own].concat()))
    };
    let of_block = |own: Vec<u64>| {
        [key(whole, &own)].into_iter().chain(stage.has_short_keys.then(|| key(short, &own[..3]))).collect()
    };
    (0..stage.sizes.len()).map(|k| of_block(stage.blocks.words(k))).collect()
}

/// For each block its share, below `count`. The largest block that is left goes to the share with the least work.
fn shares(sizes: &[Size], count: usize) -> Vec<usize> {
    let work = |k: usize| sizes[k].work as u128 + 1;
    let mut loads: BinaryHeap<_> = (0..count.min(sizes.len())).map(|share| Reverse((0, share))).collect();
    let mut shares = vec![0; sizes.len()];
    for k in (0..sizes.len()).ordered_by(|k| Reverse(work(*k))) {
        let Reverse((load, share)) = &mut *loads.peek_mut().expect("there is a share");
        (*load, shares[k]) = (*load + work(k), *share);
    }
    shares
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_are_balanced_by_work() {
        let works = [1e3, 9e3, 2e3, 5e3, 3e3, 4e3, 3e3];
        let shares = shares(&works.map(|work| Size { work, ..Size::default() }), 3);
        let load =
            |share| works.iter().zip(&shares).filter(|(_, own)| **own == share).map(|(work, _)| work).sum::<f64>();
        assert_eq!([0, 1, 2].map(load), [9e3, 9e3, 9e3]);
    }
}
