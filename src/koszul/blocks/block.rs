//! One block of the complex for each orbit of multidegrees, with bounds on its Betti numbers.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::koszul::cells::morse::{Cell, Complex};
use crate::koszul::leads::census::{Census, CriticalCells, Position};
use crate::sort::Sort;
use crate::symmetry::{Motions, Multidegree};
use crate::tasks::Describe;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::{parallel, work};

/// The part of the Koszul complex in one degree.
pub struct Block {
    pub weight: i64,
    /// The multidegrees of the census that make up that degree: one, unless the grading has torsion.
    pub degrees: SmallVec<[Multidegree; 1]>,
    /// How many blocks the group takes this one to.
    pub orbit: u64,
    /// The lowest level with a critical cell.
    first: usize,
    /// From there on, the number of critical cells at each level, and a bound on the homology.
    counts: SmallVec<[(u64, u64); 3]>,
}

/// The counts of one degree.
type Run<'a> = &'a [(Position, u64)];

fn count_at(run: Run<'_>, level: usize) -> u64 {
    run.iter().filter(|(position, _)| position.level as usize == level).map(|(_, count)| count).sum()
}

impl Block {
    /// The block with the counts `own`, in an orbit of blocks with the counts `orbit`. Nothing if it has no homology.
    pub fn new(own: Run<'_>, orbit: &[Run<'_>]) -> Option<Self> {
        let (first, last) = own.iter().map(|(position, _)| position.level as usize).minmax().into_option()?;
        let bound = |level| orbit.iter().map(|run| count_at(run, level)).min().unwrap_or(0);
        let counts: SmallVec<_> = (first..=last).map(|level| (count_at(own, level), bound(level))).collect();
        let degrees = own.iter().map(|(position, _)| position.degree).dedup().collect();
        let block = Self { weight: own[0].0.weight.into(), degrees, orbit: orbit.len() as u64, first, counts };
        block.levels().any(|level| block.bound(level) > 0).then_some(block)
    }

    pub fn levels(&self) -> RangeInclusive<usize> {
        self.first..=self.first + self.counts.len() - 1
    }

    /// The number of critical cells at a level.
    pub fn count(&self, level: usize) -> u64 {
        self.counts.get(level.wrapping_sub(self.first)).map_or(0, |(count, _)| *count)
    }

    /// A bound on the Betti number at a level: the least count in the orbit.
    pub fn bound(&self, level: usize) -> u64 {
        self.counts.get(level.wrapping_sub(self.first)).map_or(0, |(_, bound)| *bound)
    }

    /// Where its cells of a level lie.
    pub fn positions(&self, level: usize) -> impl Iterator<Item = Position> {
        let degrees = if self.count(level) == 0 { &[] } else { &self.degrees[..] };
        degrees.iter().map(move |&degree| Position { weight: self.weight as i32, degree, level: level as i32 })
    }

    pub fn cells(&self, complex: &mut Complex<'_>, census: &dyn CriticalCells, level: usize) -> Vec<Cell> {
        complex.critical_cells(census, self.positions(level))
    }
}

impl Describe for Block {
    /// The degrees of all its cells. The counts follow from those, and the bounds change no Betti number.
    fn words(&self) -> Vec<u64> {
        let Self { weight, degrees, orbit: _, first: _, counts: _ } = self;
        [*weight as u64]
            .into_iter()
            .chain(degrees.iter().flat_map(|degree| [*degree as u64, (degree >> 64) as u64]))
            .collect()
    }
}

/// For each of these weights in order, what `blocks` makes of its counts.
fn by_weight(
    census: &Census<'_>,
    weights: &BTreeSet<i64>,
    blocks: impl Fn(Run<'_>) -> Vec<Block> + Sync,
) -> Vec<Block> {
    let of_weight = |weight: &i64| blocks(&census.of_weight(*weight));
    parallel::map_in_order(weights, of_weight).into_iter().flatten().collect()
}

/// The smallest block of each orbit of these weights that may have homology.
pub fn by_orbit(census: &Census<'_>, weights: &BTreeSet<i64>, motions: &Motions<'_>) -> Vec<Block> {
    by_weight(census, weights, |counts| {
        let runs = counts.chunk_by(|a, b| a.0.degree == b.0.degree).collect_vec();
        // Two words take less room in the table than one aligned multidegree.
        let key = |degree: Multidegree| ((degree >> 64) as u64, degree as u64);
        let places: FxHashMap<_, u32> = runs.iter().map(|run| key(run[0].0.degree)).zip(0..).collect();
        // For each run, the one from which it was reached.
        let (mut origins, mut blocks, mut orbit) = (vec![None; runs.len()], Vec::new(), Vec::new());
        for start in 0..runs.len() {
            if origins[start].is_some() {
                continue;
            }
            // An orbit that leaves the census has no homology. It may be met in several parts, each of which leaves.
            let (mut next, mut is_whole) = (0, true);
            orbit.clear();
            orbit.push(runs[start]);
            origins[start] = Some(start as u32);
            while let Some(run) = orbit.get(next) {
                work::spend(12 * STEPS_PER_LOOKUP);
                for image in motions.images(run[0].0.degree) {
                    match places.get(&key(image)).map(|k| (*k as usize, origins[*k as usize])) {
                        Some((k, None)) => {
                            origins[k] = Some(start as u32);
                            orbit.push(runs[k]);
                        }
                        known => is_whole &= known.is_some_and(|(_, origin)| origin == Some(start as u32)),
                    }
                }
                next += 1;
            }
            let smallest = orbit.iter().min_by_key(|run| run.iter().map(|(_, count)| count).sum::<u64>());
            blocks.extend(smallest.filter(|_| is_whole).and_then(|own| Block::new(own, &orbit)));
        }
        blocks
    })
}

pub fn residue(degree: Multidegree, modulus: Option<u64>) -> Multidegree {
    modulus.map_or(degree, |modulus| degree % Multidegree::from(modulus))
}

/// The blocks of these weights for a grading by the residues of the multidegrees, or with no modulus, by themselves.
pub fn by_residue(census: &Census<'_>, weights: &BTreeSet<i64>, modulus: Option<u64>) -> Vec<Block> {
    by_weight(census, weights, |counts| {
        let residue = |(position, _): &(Position, u64)| residue(position.degree, modulus);
        let sorted = counts.iter().copied().ordered_by(residue);
        sorted.chunk_by(|a, b| residue(a) == residue(b)).filter_map(|run| Block::new(run, &[run])).collect()
    })
}
