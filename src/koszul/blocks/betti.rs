//! The Betti numbers of blocks, from as few ranks as will do.
//!
//! With `c_i` critical cells at level `i`, and `r_i` the rank of the differential that leaves it, the Betti number
//! is `c_i - r_i - r_(i+1)`. Going up from `r = 0` at the lowest level, each Betti number that is known to be zero
//! gives the next rank, and the Euler characteristic gives the last one that is not.

use itertools::Itertools;

use super::block::Block;
use crate::koszul::cells::complex::Koszul;
use crate::koszul::cells::homology;
use crate::koszul::leads::census::CriticalCells;

/// The Betti numbers of a block, at its levels up to the last that is wanted.
#[derive(Clone, Debug)]
pub struct Betti {
    /// The levels with homology, and its dimension.
    pub dimensions: Vec<(usize, u64)>,
    /// Whether there is none at any higher level.
    pub is_whole: bool,
}

impl Betti {
    pub fn at(&self, level: usize) -> u64 {
        self.dimensions.iter().find(|(own, _)| *own == level).map_or(0, |(_, dimension)| *dimension)
    }

    /// As the result of a block.
    pub fn to_words(&self) -> Vec<u64> {
        let dimensions = self.dimensions.iter().flat_map(|(level, dimension)| [*level as u64, *dimension]);
        [self.is_whole.into()].into_iter().chain(dimensions).collect()
    }

    pub fn from_words(words: &[u64]) -> Self {
        let dimensions = words.iter().skip(1).tuples().map(|(level, dimension)| (*level as usize, *dimension));
        Self { dimensions: dimensions.collect(), is_whole: words.first() == Some(&1) }
    }

    /// The rank of the differential that arrives at a level.
    pub fn boundaries(&self, block: &Block, level: usize) -> u64 {
        (*block.levels().start()..=level).fold(0, |rank, level| block.count(level) - self.at(level) - rank)
    }

    /// `live` lists the levels at which the block may have homology.
    pub fn of(koszul: &Koszul, census: &dyn CriticalCells, block: &Block, live: &[usize], length: usize) -> Self {
        let (mut dimensions, mut rank) = (Vec::new(), 0);
        for level in block.levels().take_while(|level| *level <= length) {
            let cycles = block.count(level) - rank;
            let dimension = if live.contains(&level) {
                // The alternating sum of the Betti numbers from this level on.
                let euler = cycles as i64
                    - block.levels().filter(|i| *i > level).rev().fold(0, |rest, i| block.count(i) as i64 - rest);
                let later = live.iter().filter(|i| **i > level).collect_vec();
                let are_all_odd = later.iter().all(|i| (*i - level) % 2 == 1);
                let least = if are_all_odd { euler.max(0) as u64 } else { 0 };
                let most_boundaries = if later.is_empty() { 0 } else { (cycles - least).min(block.count(level + 1)) };
                match most_boundaries {
                    _ if later.is_empty() => least,
                    0 => cycles,
                    most => cycles - boundaries(koszul, census, block, level, most),
                }
            } else {
                0
            };
            dimensions.extend((dimension > 0).then_some((level, dimension)));
            rank = cycles - dimension;
        }
        Self { dimensions, is_whole: live.iter().all(|level| *level <= length) }
    }
}

/// The rank of the differential that arrives at a level, which is at most `most`.
fn boundaries(koszul: &Koszul, census: &dyn CriticalCells, block: &Block, level: usize, most: u64) -> u64 {
    koszul.with_section(|complex| {
        let (sources, targets) = (block.cells(complex, census, level + 1), block.cells(complex, census, level));
        homology::rank(complex, &sources, &targets, most as usize) as u64
    })
}

/// The levels at which the bounds leave room for homology.
pub fn bounded_levels(block: &Block) -> impl Iterator<Item = usize> {
    block.levels().filter(|level| block.bound(*level) > 0)
}
