//! What is asked of the Koszul complex, and the work that both ways share.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::checkpoint::{Ledger, Size, Stage};
use crate::koszul::blocks::betti::{Betti, Support, bounded_levels};
use crate::koszul::blocks::block::Block;
use crate::koszul::cells::complex::Koszul;
use crate::koszul::leads::census::Census;
use crate::problem::Degree;
use crate::symmetry::PowerMap;

/// A piece of Tor that is not zero.
#[derive(Clone, Debug, Default)]
pub struct Character {
    pub dimension: u64,
    /// The trace of each element.
    pub traces: Vec<u64>,
}

/// The pieces by level, weight and label. The label is empty where the weight is the whole degree.
pub type Table = BTreeMap<(usize, i64, Degree), Character>;

/// Names the piece of a term, given its row and the power of each of the variables that the job began with.
pub type Labelling<'a> = dyn Fn(u32, &[(usize, u32)]) -> Degree + Sync + 'a;

/// The cause of an [escape](crate::escape) from a field that lacks the eigenvalues of the elements, where they would pay.
pub struct NeedsRootsOfUnity;

pub struct Job<'a> {
    /// The last level that is wanted.
    pub length: usize,
    /// The weights that are wanted, if not all.
    pub weights: Option<BTreeSet<i64>>,
    /// Nothing if pieces go by weight alone.
    pub labelling: Option<&'a Labelling<'a>>,
    pub power_map: Option<&'a PowerMap<'a>>,
    /// Whether the caller would start again in a better field on hearing [`NeedsRootsOfUnity`].
    pub may_ask_for_roots: bool,
    /// Keeps finished blocks, and says which are for this process to do.
    pub ledger: &'a Ledger,
    /// Told how many steps of how many are done.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
    /// Told what has been found.
    pub note: &'a (dyn Fn(&dyn Fn() -> String) + Sync),
}

/// The weights that are wanted, by what is known of them before any block is formed.
#[derive(Default)]
pub struct Weights {
    /// Those in which Tor lies at one level, with that level and its dimension.
    pub settled: BTreeMap<i64, (usize, u64)>,
    /// Those in which it may lie at several.
    pub mixed: BTreeSet<i64>,
}

impl Weights {
    pub fn last(&self) -> i64 {
        self.settled.keys().chain(&self.mixed).copied().max().unwrap_or(0)
    }
}

impl Job<'_> {
    pub fn wants(&self, weight: i64) -> bool {
        self.weights.as_ref().is_none_or(|wanted| wanted.contains(&weight))
    }

    /// `may_be` says whether Tor may be at a level and weight, as far as the caller knows.
    pub fn sort_weights(&self, koszul: &Koszul, may_be: &dyn Fn(usize, i64) -> bool) -> Weights {
        let mut weights = Weights::default();
        for counts in koszul.counts.chunk_by(|a, b| a.0.weight == b.0.weight) {
            let weight = i64::from(counts[0].0.weight);
            let levels = counts
                .iter()
                .map(|(position, _)| position.level as usize)
                .filter(|level| may_be(*level, weight))
                .collect_vec();
            if !self.wants(weight) || levels.iter().all(|level| *level > self.length) {
                continue;
            }
            let signed = counts
                .iter()
                .map(|(position, count)| i128::from(*count) * if position.level % 2 == 0 { 1 } else { -1 });
            match levels[..] {
                [level] if self.labelling.is_none() => {
                    weights.settled.extend([(weight, (level, signed.sum::<i128>().unsigned_abs() as u64))])
                }
                _ => weights.mixed.extend([weight]),
            }
        }
        weights
    }

    /// The Betti numbers of all the blocks of the `mixed` weights, which are put in the order of the work.
    pub fn betti_numbers(
        &self,
        koszul: &Koszul,
        census: &Census<'_>,
        blocks: &mut [Block],
        size: &dyn Fn(&Block) -> Size,
        mixed: &BTreeSet<i64>,
        may_be: &(dyn Fn(usize, i64) -> bool + Sync),
    ) -> Vec<Betti> {
        // Lower weights come first, since they may rule out higher ones; and large blocks, to keep all threads busy.
        blocks.sort_by_key(|block| {
            (block.weight, Reverse(bounded_levels(block).map(|level| block.count(level)).sum::<u64>()))
        });
        let elsewhere = koszul.places().filter(|(level, weight)| !mixed.contains(weight) && may_be(*level, *weight));
        let support = Support::new(blocks, elsewhere);
        let blocks = &*blocks;
        let compute = |k: usize| {
            let mut live = support.live_levels(&blocks[k]);
            live.retain(|level| may_be(*level, blocks[k].weight));
            Betti::of(koszul, census, &blocks[k], &live, self.length).to_words()
        };
        let stage = Stage {
            blocks: blocks.iter().map(|block| (block.identity().to_vec(), size(block))).collect(),
            identity: &|| self.identity(koszul, census),
            shared_bytes: census.memory(),
            compute: &compute,
            learn: &|k, words| support.learn(&blocks[k], &Betti::from_words(words), self.length),
            progress: self.progress,
        };
        self.ledger.run(&stage).iter().map(|words| Betti::from_words(words)).collect()
    }

    /// Words for all that the Betti numbers of a block depend on, besides its degree.
    pub fn identity(&self, koszul: &Koszul, census: &Census<'_>) -> Vec<u64> {
        let degrees = census.degrees().flat_map(|degree| [degree as u64, (degree >> 64) as u64]);
        degrees.chain(koszul.identity()).chain([self.length as u64]).collect()
    }

    /// Says that there are no blocks to share out.
    pub fn has_no_blocks(&self) {
        self.ledger.cannot_split(Size::default());
    }
}
