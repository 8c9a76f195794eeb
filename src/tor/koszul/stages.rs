//! The two stages of blocks: their Betti numbers, and then the traces on some of them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use super::scope::Scope;
use super::small_prime::{MakeTwin, SmallPrime};
use crate::koszul::blocks::betti::{Betti, bounded_levels};
use crate::koszul::blocks::block::Block;
use crate::koszul::blocks::support::{Support, from_both_ends};
use crate::koszul::cells::homology::Homology;
use crate::koszul::cells::morse::Side;
use crate::koszul::leads::census::CriticalCells;
use crate::koszul::{Koszul, Sizes};
use crate::question::{Event, Request, Shortcut};
use crate::sort::Sort;
use crate::symmetry::{Induction, Linear};
use crate::tasks::{Describe, Foreknowledge, Run, Size, Stage};
use crate::tuning::LEFT_FIRST;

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
struct Live<'a, 'b> {
    small_prime: Option<SmallPrime<'b>>,
    request: &'a Request<'a>,
    support: Support,
    may_be: &'a MayBe<'a>,
    length: usize,
}

impl Live<'_, '_> {
    fn levels(&self, block: &Block) -> Vec<usize> {
        let mut levels: Vec<usize> =
            bounded_levels(block).filter(|level| (self.may_be)(*level, block.weight)).collect();
        if self.request.allows(Shortcut::EndedRows) {
            let before = levels.len();
            levels.retain(|level| self.support.contains(*level, block.weight));
            (levels.len() < before).then(|| self.request.tell(Event::Took(Shortcut::EndedRows)));
        }
        levels
    }
}

impl Foreknowledge<Block> for Live<'_, '_> {
    fn learn(&self, block: &Block, result: &[u64]) {
        let betti = Betti::from_words(result);
        for level in bounded_levels(block) {
            if (betti.is_whole || level <= self.length) && betti.at(level) == 0 {
                self.support.close(level, block.weight);
            }
        }
    }
}

impl GradedComplex<'_> {
    /// The blocks of the `mixed` weights with their Betti numbers.
    pub fn betti_numbers(
        &self,
        scope: &Scope<'_>,
        (mixed, blocks): (&BTreeSet<i64>, Vec<Block>),
        size: &dyn Fn(&Block) -> Size,
        (may_be, make_twin): (&MayBe<'_>, Option<&MakeTwin<'_>>),
        has_short_keys: bool,
    ) -> Run<Vec<(Block, Betti)>> {
        let blocks = in_order_of_work(blocks, self.koszul.dual_levels > 0);
        let own = blocks.iter().flat_map(|block| bounded_levels(block).map(|level| (level, block.weight)));
        let elsewhere = self.koszul.places().filter(|(_, weight)| !mixed.contains(weight));
        let places = own.chain(elsewhere).filter(|(level, weight)| may_be(*level, *weight));
        let support = Support::new(places, self.koszul.dual_levels);
        let twin = OnceLock::new();
        let small_prime = make_twin.and_then(|make| SmallPrime::new(scope, self, mixed, (make, &twin)));
        let live = Live { small_prime, request: scope.request, support, may_be, length: self.length };
        let compute = |complex: &Self, block: &Block, live: &Live<'_, '_>| {
            let levels = live.levels(block);
            match &live.small_prime {
                Some(small_prime) => small_prime.betti(complex, block, &levels).to_words(),
                None => Betti::of(complex.koszul, complex.census, block, &levels, complex.length).to_words(),
            }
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

/// Weight by weight, since each may rule out others; and in each the large blocks first, to keep all threads busy.
fn in_order_of_work(blocks: Vec<Block>, has_two_ends: bool) -> Vec<Block> {
    let work = |block: &Block| Sizes::of_ranks(block).work;
    let mut costs = BTreeMap::<i64, f64>::new();
    blocks.iter().for_each(|block| *costs.entry(block.weight).or_default() += work(block));
    let (weights, costs): (Vec<i64>, Vec<f64>) = costs.into_iter().unzip();
    let order = if has_two_ends { from_both_ends(&costs, LEFT_FIRST) } else { (0..costs.len()).collect() };
    let turns: BTreeMap<i64, usize> = order.iter().map(|k| weights[*k]).zip(0..).in_a_tree();
    blocks.ordered_by(|block| (turns[&block.weight], Reverse(work(block).to_bits())))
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
