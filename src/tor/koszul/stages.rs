//! The two stages of blocks: their Betti numbers, and then the traces on some of them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::scope::Scope;
use crate::koszul::Koszul;
use crate::koszul::blocks::betti::{Betti, Support, bounded_levels};
use crate::koszul::blocks::block::Block;
use crate::koszul::cells::homology::Homology;
use crate::koszul::cells::morse::Side;
use crate::koszul::leads::census::CriticalCells;
use crate::question::{Event, Request, Shortcut};
use crate::sort::Sort;
use crate::symmetry::{Induction, Linear};
use crate::tasks::{Describe, Foreknowledge, Run, Size, Stage};

/// Whether Tor may be at a level and weight, as far as is known.
pub type MayBe<'a> = dyn Fn(usize, i64) -> bool + Sync + 'a;

/// A Koszul complex with a grading, by which it splits into blocks.
pub struct GradedComplex<'a> {
    pub koszul: &'a Koszul,
    pub census: &'a dyn CriticalCells,
    /// The last level that is wanted.
    pub length: usize,
    /// The order of the grading's group, if that is finite.
    pub modulus: Option<u64>,
}

impl Describe for GradedComplex<'_> {
    fn words(&self) -> Vec<u64> {
        let Self { koszul, census, length, modulus } = self;
        [census.words(), koszul.words(), vec![*length as u64], Vec::from_iter(*modulus)].concat()
    }
}

/// The levels at which blocks may have homology.
struct Live<'a> {
    request: &'a Request<'a>,
    support: Support,
    may_be: &'a MayBe<'a>,
    length: usize,
}

impl Live<'_> {
    fn levels(&self, block: &Block) -> Vec<usize> {
        let mut levels: Vec<usize> =
            bounded_levels(block).filter(|level| (self.may_be)(*level, block.weight)).collect();
        if self.request.allows(Shortcut::EndedRows) {
            let (supported, before) = (self.support.live_levels(block), levels.len());
            levels.retain(|level| supported.contains(level));
            (levels.len() < before).then(|| self.request.tell(Event::Took(Shortcut::EndedRows)));
        }
        levels
    }
}

impl Foreknowledge<Block> for Live<'_> {
    fn learn(&self, block: &Block, result: &[u64]) {
        self.support.learn(block, &Betti::from_words(result), self.length);
    }
}

impl GradedComplex<'_> {
    /// The blocks of the `mixed` weights with their Betti numbers.
    pub fn betti_numbers(
        &self,
        scope: &Scope<'_>,
        (mixed, blocks): (&BTreeSet<i64>, Vec<Block>),
        size: &dyn Fn(&Block) -> Size,
        may_be: &MayBe<'_>,
        has_short_keys: bool,
    ) -> Run<Vec<(Block, Betti)>> {
        // Lower weights come first, since they may rule out higher ones; and large blocks, to keep all threads busy.
        let blocks = blocks.ordered_by(|block| {
            (block.weight, Reverse(bounded_levels(block).map(|level| block.count(level)).sum::<u64>()))
        });
        let elsewhere =
            self.koszul.places().filter(|(level, weight)| !mixed.contains(weight) && may_be(*level, *weight));
        let live =
            Live { request: scope.request, support: Support::new(&blocks, elsewhere), may_be, length: self.length };
        let compute = |complex: &Self, block: &Block, live: &Live<'_>| {
            Betti::of(complex.koszul, complex.census, block, &live.levels(block), complex.length).to_words()
        };
        let stage = Stage {
            shared_bytes: self.census.memory(),
            has_short_keys,
            ..Stage::new((self, &blocks, &live), compute, size)
        };
        let results = scope.request.run(stage)?;
        Ok(blocks.into_iter().zip(results).map(|(block, words)| (block, Betti::from_words(&words))).collect())
    }
}

/// A block at a level where it has homology.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub block: &'a Block,
    pub level: usize,
    pub betti: &'a Betti,
}

impl Describe for Part<'_> {
    /// The Betti numbers are those of the block.
    fn words(&self) -> Vec<u64> {
        let Self { block, level, betti: _ } = self;
        [block.words(), vec![*level as u64]].concat()
    }
}

/// A graded complex with a group that permutes its blocks.
pub struct EquivariantComplex<'a> {
    pub complex: &'a GradedComplex<'a>,
    pub induction: Induction<'a>,
}

impl Describe for EquivariantComplex<'_> {
    fn words(&self) -> Vec<u64> {
        let Self { complex, induction } = self;
        [induction.words(), complex.words()].concat()
    }
}

/// Both sides have the same traces.
impl Foreknowledge<Part<'_>> for Side {}

impl EquivariantComplex<'_> {
    /// For each part, the traces of the wanted elements on its orbit.
    pub fn traces(
        &self,
        scope: &Scope<'_>,
        parts: &[Part<'_>],
        side: Side,
        size: &dyn Fn(&Part<'_>) -> Size,
    ) -> Run<Vec<Vec<u64>>> {
        let compute = |own: &Self, part: &Part<'_>, side: &Side| {
            own.induction.traces(part.block.degrees[0], part.betti.at(part.level), |elements| {
                own.on_block(*side, part, elements)
            })
        };
        scope.request.run(Stage {
            shared_bytes: self.complex.census.memory(),
            ..Stage::new((self, parts, &side), compute, size)
        })
    }

    /// The traces on a part of elements of its stabiliser.
    fn on_block(&self, side: Side, &Part { block, level, betti }: &Part<'_>, elements: &[Linear]) -> Vec<u64> {
        let arriving = betti.boundaries(block, level);
        let leaving = block.count(level) - betti.at(level) - arriving;
        let (above, below) = ((level + 1, arriving), (level.wrapping_sub(1), leaving));
        let [before, after] = if side == Side::Chains { [above, below] } else { [below, above] };
        self.complex.koszul.with_whole(side, |complex| {
            // A neighbouring level matters only if its differential is not zero.
            let cells = [after, (level, 1), before].map(|(level, rank)| {
                if rank > 0 { block.cells(complex, self.complex.census, level) } else { Vec::new() }
            });
            Homology::new(complex, cells.each_ref().map(Vec::as_slice), before.1 as usize).traces(complex, elements)
        })
    }
}
