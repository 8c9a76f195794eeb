//! Characters from one block of each orbit of multidegrees.
//!
//! Tor on an orbit is induced from the stabiliser of one multidegree, so only the multidegrees that an element fixes
//! add to its trace, and each adds the trace of a conjugate on that one block. In each weight the piece whose blocks
//! are largest is not computed at all, but is what the others leave of the Euler characteristic.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::euler::{self, Euler, signed};
use super::job::{Character, Job, Table, Weights};
use crate::algebra::monomial::Monomial;
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::betti::Betti;
use crate::koszul::blocks::block::{self, Block};
use crate::koszul::blocks::sizes::Sizes;
use crate::koszul::cells::complex::Koszul;
use crate::koszul::cells::homology::Homology;
use crate::koszul::cells::morse::variables_of;
use crate::koszul::leads::census::Census;
use crate::parallel;
use crate::problem::Degree;
use crate::symmetry::{Coordinates, Induction, Linear, LinearModule, PackedGrading};

/// Traces on a module this small cost less than a Gröbner basis; on one this large they are out of reach.
const SMALL_MODULE: f64 = 3e3;
const LARGE_MODULE: f64 = 1e6;

type Key = (usize, i64, Degree);

pub struct ByOrbits<'a, M: Monomial> {
    job: &'a Job<'a>,
    module: &'a LinearModule<M>,
    /// Those whose traces are wanted.
    elements: &'a [Linear],
    koszul: Koszul,
    sizes: Sizes,
    weights: Weights,
}

/// A block at a level where it has homology, and the piece that this is part of.
struct Part<'a> {
    block: &'a Block,
    betti: &'a Betti,
    key: Key,
}

impl<'a, M: Monomial> ByOrbits<'a, M> {
    /// Nothing if the module does not suit the Koszul complex.
    pub fn new(job: &'a Job<'a>, module: &'a LinearModule<M>, elements: &'a [Linear]) -> Option<Self> {
        let koszul = Koszul::new(module, job.length)?;
        let (sizes, weights) = (Sizes::new(&koszul), job.sort_weights(&koszul, &|_, _| true));
        Some(Self { job, module, elements, koszul, sizes, weights })
    }

    /// The number of critical cells.
    pub fn critical_cells(&self) -> f64 {
        self.koszul.counts.iter().map(|(_, count)| *count as f64).sum()
    }

    /// Whether the traces on the module itself are cheap, as where it has finite length.
    pub fn has_small_module(&self) -> bool {
        self.sizes.module_through(self.last_weight()) <= SMALL_MODULE
    }

    fn last_weight(&self) -> i64 {
        self.weights.settled.keys().chain(&self.weights.mixed).copied().max().unwrap_or(0)
    }

    /// Nothing if the multidegrees are too many to count.
    pub fn table(&self) -> Option<Table> {
        let (job, koszul) = (self.job, &self.koszul);
        (job.note)(&|| format!("way: Koszul blocks by orbits, with {:.0} critical cells", self.critical_cells()));
        let eulers = self.euler_characteristics();
        // With no Euler characteristics, every weight needs its blocks.
        let mut mixed = self.weights.mixed.clone();
        mixed.extend(self.weights.settled.keys().filter(|_| eulers.is_none()));
        let (mut table, mut remainders) = (Table::new(), BTreeMap::new());
        for (weight, (level, dimension)) in self.weights.settled.iter().filter(|(weight, _)| !mixed.contains(weight)) {
            table.insert((*level, *weight, Degree::new()), self.blank(*dimension));
            remainders.insert(*weight, (*level, *weight, Degree::new()));
        }
        if let Some(&through) = mixed.last() {
            let grading = self.module.grading().packed(koszul.largest_exponent())?;
            let census = koszul.census(&grading.degrees, through)?;
            let mut blocks = block::by_orbit(&census, &mixed, &grading.motions(&self.module.group));
            (job.note)(&|| {
                let multidegrees = counted(blocks.iter().map(|block| block.orbit as usize).sum(), "multidegree");
                format!(
                    "the grading has {}; Tor may lie in {multidegrees}, in {}",
                    counted(grading.coordinates(), "coordinate"),
                    counted(blocks.len(), "orbit")
                )
            });
            let bettis = job.betti_numbers(koszul, &census, &mut blocks, &mixed, &|_, _| true);
            let mut parts =
                blocks.iter().zip(&bettis).flat_map(|(block, betti)| self.parts(&census, block, betti)).collect_vec();
            for Part { block, betti, key } in &parts {
                table.entry(key.clone()).or_insert_with(|| self.blank(0)).dimension += block.orbit * betti.at(key.0);
            }
            if eulers.is_some() {
                let open = blocks
                    .iter()
                    .zip(&bettis)
                    .filter(|(_, betti)| !betti.is_whole)
                    .map(|(block, _)| block.weight)
                    .dedup()
                    .collect_vec();
                remainders.extend(self.costliest_pieces(&parts).filter(|(weight, _)| !open.contains(weight)));
            }
            parts.retain(|part| remainders.get(&part.key.1) != Some(&part.key));
            self.add_traces(&census, &grading, parts, &mut table);
        }
        self.fill_in(&mut table, remainders.into_values(), &eulers.unwrap_or_default());
        Some(table)
    }

    fn blank(&self, dimension: u64) -> Character {
        Character { dimension, traces: vec![0; self.elements.len()] }
    }

    fn parts<'b>(
        &self,
        census: &Census<'_>,
        block: &'b Block,
        betti: &'b Betti,
    ) -> impl Iterator<Item = Part<'b>> + use<'b, M> {
        let mut label = Degree::new();
        if let (Some(labelling), Some((level, _))) = (self.job.labelling, betti.dimensions.first()) {
            // All cells of a block have one degree, so any of them names it.
            let mut name = |wedge, row, exponents: &[u8]| {
                let powers = exponents
                    .iter()
                    .enumerate()
                    .map(|(x, e)| (x, u32::from(*e)))
                    .chain(variables_of(wedge).map(|x| (x, 1)));
                if label.is_empty() {
                    label = labelling(row, &powers.map(|(x, e)| (self.module.origins[x], e)).collect_vec());
                }
            };
            block.positions(*level).for_each(|position| census.cells(position, &mut name));
        }
        betti.dimensions.iter().map(move |(level, _)| Part { block, betti, key: (*level, block.weight, label.clone()) })
    }

    /// About how much work the traces on a part are.
    fn cost(&self, part: &Part<'_>) -> f64 {
        self.sizes.cells_of(part.block, part.key.0)
    }

    /// For each weight, the piece whose traces would cost most.
    fn costliest_pieces(&self, parts: &[Part<'_>]) -> impl Iterator<Item = (i64, Key)> {
        let mut costs = BTreeMap::<&Key, f64>::new();
        parts.iter().for_each(|part| *costs.entry(&part.key).or_default() += self.cost(part));
        let by_cost = costs.into_iter().sorted_by(|a, b| a.1.total_cmp(&b.1));
        by_cost.map(|(key, _)| (key.1, key.clone())).collect::<BTreeMap<_, _>>().into_iter()
    }

    fn add_traces(&self, census: &Census<'_>, grading: &PackedGrading, mut parts: Vec<Part<'_>>, table: &mut Table) {
        let field = self.koszul.field();
        if self.elements.is_empty() {
            return;
        }
        parts.sort_by_cached_key(|part| Reverse(self.cost(part) as u64));
        (self.job.note)(&|| format!("traces are taken in {}", counted(parts.len(), "block")));
        let (induction, done) =
            (Induction::new(field, grading, &self.module.group, self.elements), AtomicUsize::new(0));
        let traces = parallel::map_in_order(&parts, |part| {
            let traces = induction.traces(part.block.degrees[0], part.betti.at(part.key.0), |elements| {
                self.on_block(census, part, elements)
            });
            (self.job.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, parts.len());
            traces
        });
        for (part, traces) in parts.iter().zip(traces) {
            let sums = &mut table.get_mut(&part.key).expect("each part is in a piece").traces;
            sums.iter_mut().zip(traces).for_each(|(sum, trace)| *sum = field.add(sum, &trace));
        }
    }

    /// The traces on a part of elements of its stabiliser.
    fn on_block(
        &self,
        census: &Census<'_>,
        &Part { block, betti, key: (level, ..) }: &Part<'_>,
        elements: &[Linear],
    ) -> Vec<u64> {
        self.koszul.with_whole(|complex| {
            let boundaries = betti.boundaries(block, level) as usize;
            let has_kernel_alone = block.count(level) == betti.at(level) + boundaries as u64;
            let mut cells = |level: usize, is_needed: bool| {
                if is_needed { block.cells(complex, census, level) } else { Vec::new() }
            };
            let cells =
                [cells(level.wrapping_sub(1), !has_kernel_alone), cells(level, true), cells(level + 1, boundaries > 0)];
            Homology::new(complex, cells.each_ref().map(Vec::as_slice), boundaries).traces(complex, elements)
        })
    }

    /// For each element, by the cheapest method that applies; nothing if none does for some element.
    fn euler_characteristics(&self) -> Option<Vec<Euler>> {
        let (koszul, through) = (&self.koszul, self.last_weight());
        let size = self.sizes.module_through(through);
        let coordinates = if self.module.is_graded_finely() { Coordinates::Sparse } else { Coordinates::General };
        let of_element = |g: &Linear| {
            let by_components = |most: f64| (size <= most).then(|| euler::by_components(koszul, g, through));
            euler::of_identity(koszul, g)
                .or_else(|| euler::by_fixed_terms(koszul, g, through))
                .or_else(|| by_components(SMALL_MODULE))
                .or_else(|| euler::in_eigenbasis(self.module, g, coordinates, through))
                .or_else(|| by_components(LARGE_MODULE))
        };
        parallel::map_in_order(self.elements, of_element).into_iter().collect()
    }

    /// Gives each of the `remainders`, whose traces are still zero, what the other pieces leave of the Euler characteristic.
    fn fill_in(&self, table: &mut Table, remainders: impl Iterator<Item = Key>, eulers: &[Euler]) {
        let field = self.koszul.field();
        for key in remainders {
            let others = table.iter().filter(|((_, weight, _), _)| *weight == key.1).collect_vec();
            let trace = |(k, euler): (usize, &Euler)| {
                let whole = euler.get(&key.1).copied().unwrap_or(0);
                signed(
                    field,
                    key.0,
                    others.iter().fold(whole, |rest, ((level, ..), other)| {
                        field.sub(&rest, &signed(field, *level, other.traces[k]))
                    }),
                )
            };
            let traces = eulers.iter().enumerate().map(trace).collect();
            table.entry(key).and_modify(|character| character.traces = traces);
        }
    }
}
