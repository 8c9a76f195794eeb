//! Characters from one block of each orbit of multidegrees.
//!
//! Tor on an orbit is induced from the stabiliser of one multidegree, so only the multidegrees that an element fixes
//! add to its trace, and each adds the trace of a conjugate on that one block. In each weight the piece whose blocks
//! are largest is not computed at all, but is what the others leave of the Euler characteristic.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::bounds::Bounds;
use super::duality::Duality;
use super::euler::{Euler, Method, signed};
use super::job::{Character, Job, Table, Weights};
use crate::algebra::monomial::Monomial;
use crate::budget::Budget;
use crate::checkpoint::{Size, Stage};
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::betti::Betti;
use crate::koszul::blocks::block::{self, Block};
use crate::koszul::blocks::sizes::Sizes;
use crate::koszul::cells::complex::Koszul;
use crate::koszul::cells::homology::Homology;
use crate::koszul::cells::morse::{Side, variables_of};
use crate::koszul::leads::census::Census;
use crate::problem::Degree;
use crate::symmetry::{Induction, Linear, LinearModule, PackedGrading};

/// A multiplication table of this size is formed in no time.
const FEW_PRODUCTS: f64 = 1e3;

type Key = (usize, i64, Degree);
/// For each weight, the piece whose traces are left to the Euler characteristic.
type Remainders = BTreeMap<i64, Key>;

pub struct ByOrbits<'a, M: Monomial> {
    job: &'a Job<'a>,
    module: &'a LinearModule<M>,
    koszul: &'a Koszul,
    budget: &'a Budget,
    bounds: Bounds,
    sizes: Sizes,
    weights: Weights,
    euler: Option<Method<'a, M>>,
}

/// A block at a level where it has homology, and the piece that this is part of.
struct Part<'a> {
    block: &'a Block,
    betti: &'a Betti,
    key: Key,
}

impl<'a, M: Monomial> ByOrbits<'a, M> {
    /// `koszul` belongs to `module`, which is one of the `quotients` by regular forms.
    pub fn new(
        job: &'a Job<'a>,
        quotients: &'a [LinearModule<M>],
        (module, koszul): (&'a LinearModule<M>, &'a Koszul),
        bounds: Bounds,
        budget: &'a Budget,
    ) -> Self {
        let (sizes, weights) =
            (Sizes::new(koszul), job.sort_weights(koszul, &|level, weight| bounds.allow(level, weight)));
        let euler = Method::choose(job, quotients, (module, koszul), weights.last(), budget);
        Self { job, module, koszul, budget, bounds, sizes, weights, euler }
    }

    /// Whether the traces on the module itself are cheap, as where it has finite length.
    pub fn has_small_module(&self) -> bool {
        self.euler.as_ref().is_some_and(Method::is_by_components)
    }

    /// Nothing if the multidegrees are too many to count.
    pub fn table(&self) -> Option<Table> {
        let (job, koszul) = (self.job, self.koszul);
        (job.note)(&|| {
            let variables = counted(koszul.rules.variables.len(), "variable");
            format!("way: Koszul blocks by orbits, with {variables} and {:.0} critical cells", koszul.critical_cells())
        });
        if self.bounds.are_known() {
            (job.note)(&|| "an Artinian reduction bounds the table".to_owned());
        }
        // With no Euler characteristics, every weight needs its blocks.
        let mut mixed = self.weights.mixed.clone();
        mixed.extend(self.weights.settled.keys().filter(|_| self.euler.is_none()));
        let (mut table, mut remainders) = (Table::new(), Remainders::new());
        for (weight, (level, dimension)) in self.weights.settled.iter().filter(|(weight, _)| !mixed.contains(weight)) {
            table.insert((*level, *weight, Degree::new()), self.blank(*dimension));
            remainders.insert(*weight, (*level, *weight, Degree::new()));
        }
        let duality = self.add_blocks(&mixed, &mut table, &mut remainders)?;
        if let (Some(euler), Some((&through, _))) = (&self.euler, remainders.last_key_value()) {
            self.fill_in(&mut table, remainders.into_values(), &euler.run(job, through, self.budget)?);
        }
        duality.inspect(|duality| duality.fill_in(koszul.field(), &mut table));
        Some(table)
    }

    /// Adds the pieces of the `mixed` weights to the table. They have their traces, but for those that are added to the
    /// `remainders` and those that are left to the duality, if there is one.
    fn add_blocks(
        &self,
        mixed: &BTreeSet<i64>,
        table: &mut Table,
        remainders: &mut Remainders,
    ) -> Option<Option<Duality>> {
        let (job, koszul) = (self.job, self.koszul);
        let Some(&through) = mixed.last() else {
            job.has_no_blocks();
            return Some(None);
        };
        let grading = self.module.grading().packed(koszul.largest_exponent())?;
        let census = koszul.census(&grading.degrees, through)?;
        let mut blocks = block::by_orbit(&census, mixed, &grading.motions(&self.module.group));
        (job.note)(&|| {
            let multidegrees = counted(blocks.iter().map(|block| block.orbit as usize).sum(), "multidegree");
            let (coordinates, orbits) = (counted(grading.coordinates(), "coordinate"), counted(blocks.len(), "orbit"));
            format!("the grading has {coordinates}; Tor may lie in {multidegrees}, in {orbits}")
        });
        let size = |block: &Block| match self.module.wanted[..] {
            [] => Sizes::of_ranks(block),
            _ => self.sizes.of_ranks_and_traces(block),
        };
        let may_be = |level, weight| self.bounds.allow(level, weight);
        let bettis = job.betti_numbers(koszul, &census, &mut blocks, &size, mixed, &may_be);
        let solved = || blocks.iter().zip(&bettis);
        let mut parts = solved().flat_map(|(block, betti)| self.parts(&census, block, betti)).collect_vec();
        for Part { block, betti, key } in &parts {
            table.entry(key.clone()).or_insert_with(|| self.blank(0)).dimension += block.orbit * betti.at(key.0);
        }
        if self.euler.is_some() {
            // The Euler characteristic is of no use in a weight where some levels are unknown.
            let open: BTreeSet<i64> =
                solved().filter(|(_, betti)| !betti.is_whole).map(|(block, _)| block.weight).collect();
            remainders.extend(self.costliest_pieces(&parts).filter(|(weight, _)| !open.contains(weight)));
        }
        let duality = Duality::new(job, self.module, table);
        let is_dual = |weight| duality.as_ref().is_some_and(|duality| duality.gives(weight));
        parts.retain(|Part { key, .. }| remainders.get(&key.1) != Some(key) && !is_dual(key.1));
        self.add_traces(&census, &grading, parts, table);
        Some(duality)
    }

    fn blank(&self, dimension: u64) -> Character {
        Character { dimension, traces: vec![0; self.module.wanted.len()] }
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

    fn size(&self, part: &Part<'_>) -> Size {
        self.sizes.of_traces(part.block, part.key.0)
    }

    /// For each weight, the piece whose traces would cost most.
    fn costliest_pieces(&self, parts: &[Part<'_>]) -> impl Iterator<Item = (i64, Key)> {
        let mut costs = BTreeMap::<&Key, f64>::new();
        parts.iter().for_each(|part| *costs.entry(&part.key).or_default() += self.size(part).work);
        let by_cost = costs.into_iter().sorted_by(|a, b| a.1.total_cmp(&b.1));
        by_cost.map(|(key, _)| (key.1, key.clone())).collect::<BTreeMap<_, _>>().into_iter()
    }

    /// Cochains are far cheaper, but need the whole multiplication table of the module as far as the cells go.
    fn side(&self, parts: &[Part<'_>]) -> Side {
        let rules = &self.koszul.rules;
        let lightest = rules.variables.iter().copied().min().unwrap_or(1);
        let through = parts.iter().map(|Part { key: (level, weight, _), .. }| weight - lightest * *level as i64).max();
        let products = rules.variables.len() as f64 * through.map_or(0.0, |weight| self.sizes.module_through(weight));
        let cells: f64 = parts.iter().map(|part| self.size(part).work).sum();
        if rules.is_monomial || products <= cells.max(FEW_PRODUCTS) { Side::Cochains } else { Side::Chains }
    }

    fn add_traces(&self, census: &Census<'_>, grading: &PackedGrading, mut parts: Vec<Part<'_>>, table: &mut Table) {
        let (field, wanted) = (self.koszul.field(), &self.module.wanted);
        if wanted.is_empty() {
            return;
        }
        parts.sort_by_cached_key(|part| Reverse(self.size(part).work as u64));
        let side = self.side(&parts);
        if !parts.is_empty() {
            (self.job.note)(&|| format!("traces are taken in {}, on {side}", counted(parts.len(), "block")));
        }
        let induction = Induction::new(field, grading, &self.module.group, wanted);
        let compute = |k: usize| {
            let part = &parts[k];
            let on_block = |elements: &[Linear]| self.on_block(census, side, part, elements);
            induction.traces(part.block.degrees[0], part.betti.at(part.key.0), on_block)
        };
        let identity = |part: &Part<'_>| [&part.block.identity()[..], &[part.key.0 as u64]].concat();
        let elements = || self.module.group.iter().chain(wanted).flat_map(Linear::words);
        let traces = self.job.ledger.run(&Stage {
            blocks: parts.iter().map(|part| (identity(part), self.size(part))).collect(),
            identity: &|| elements().chain(self.job.identity(self.koszul, census)).collect(),
            shared_bytes: census.memory(),
            compute: &compute,
            learn: &|_, _| {},
            progress: self.job.progress,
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
        side: Side,
        &Part { block, betti, key: (level, ..) }: &Part<'_>,
        elements: &[Linear],
    ) -> Vec<u64> {
        let arriving = betti.boundaries(block, level);
        let leaving = block.count(level) - betti.at(level) - arriving;
        let (above, below) = ((level + 1, arriving), (level.wrapping_sub(1), leaving));
        let [before, after] = if side == Side::Chains { [above, below] } else { [below, above] };
        self.koszul.with_whole(side, |complex| {
            // A neighbouring level matters only if its differential is not zero.
            let cells = [after, (level, 1), before]
                .map(|(level, rank)| if rank > 0 { block.cells(complex, census, level) } else { Vec::new() });
            Homology::new(complex, cells.each_ref().map(Vec::as_slice), before.1 as usize).traces(complex, elements)
        })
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
