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
use super::scope::{Character, Scope, Table, Weights};
use super::small_prime::{Twin, twin_module};
use super::stages::{EquivariantComplex, GradedComplex, Part};
use crate::components::euler::{Euler, Method, signed};
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::block::{self, Block};
use crate::koszul::cells::morse::{Side, variables_of};
use crate::koszul::leads::census::CriticalCells;
use crate::koszul::{Koszul, Sizes};
use crate::module::LinearModule;
use crate::problem::Degree;
use crate::question::{Event, Shortcut};
use crate::sort::Sort;
use crate::symmetry::{Induction, Multidegrees, PackedGrading};
use crate::tasks::{Run, Size, Stop};
use crate::tuning::FEW_PRODUCTS;

type Key = (usize, i64, Degree);
/// For each weight, the piece whose traces are left to the Euler characteristic.
type Remainders = BTreeMap<i64, Key>;

pub struct ByOrbits<'a> {
    scope: &'a Scope<'a>,
    /// The module before any regular forms were set to zero, and after.
    whole: &'a LinearModule,
    module: &'a LinearModule,
    koszul: &'a Koszul,
    bounds: Bounds,
    sizes: Sizes,
    weights: Weights,
    euler: Option<Method<'a>>,
}

impl<'a> ByOrbits<'a> {
    /// `koszul` belongs to `module`, which is one of the `quotients` by regular forms.
    pub fn new(
        scope: &'a Scope<'a>,
        quotients: &'a [LinearModule],
        (module, koszul): (&'a LinearModule, &'a Koszul),
        bounds: Bounds,
    ) -> Run<Self> {
        let (sizes, weights) =
            (Sizes::new(koszul), scope.sort_weights(koszul, &|level, weight| bounds.allow(level, weight)));
        let euler = Method::choose(scope.request, quotients, (module, koszul), weights.last())?;
        Ok(Self { scope, whole: &quotients[0], module, koszul, bounds, sizes, weights, euler })
    }

    pub fn table(&self) -> Run<Table> {
        // With no Euler characteristics, every weight needs its blocks.
        let mut mixed = self.weights.mixed.clone();
        mixed.extend(self.weights.settled.keys().filter(|_| self.euler.is_none()));
        let (mut table, mut remainders) = (Table::new(), Remainders::new());
        for (weight, (level, dimension)) in self.weights.settled.iter().filter(|(weight, _)| !mixed.contains(weight)) {
            table.insert((*level, *weight, Degree::new()), self.blank(*dimension));
            remainders.insert(*weight, (*level, *weight, Degree::new()));
        }
        let mut duality = None;
        if mixed.is_empty() {
            self.scope.request.runner.admit(Size::default(), false)?;
        } else {
            duality = self.add_blocks(&mixed, &mut table, &mut remainders)?;
        }
        if let (Some(euler), Some((&through, _))) = (&self.euler, remainders.last_key_value()) {
            self.fill_in(
                &mut table,
                remainders.into_values(),
                &euler.run(self.scope.request, through).ok_or(Stop::DoesNotApply)?,
            );
        }
        duality.inspect(|duality| duality.fill_in(self.koszul.field(), &mut table));
        Ok(table)
    }

    /// Adds the pieces of the `mixed` weights to the table. They have their traces, but for those that are added to the
    /// `remainders` and those that are left to the duality, if there is one.
    fn add_blocks(
        &self,
        mixed: &BTreeSet<i64>,
        table: &mut Table,
        remainders: &mut Remainders,
    ) -> Run<Option<Duality>> {
        let (scope, koszul, through) = (self.scope, self.koszul, mixed.last().copied().unwrap_or(0));
        let grading = self.module.grading().packed(koszul.largest_exponent()).ok_or(Stop::DoesNotApply)?;
        let census = koszul.census(&grading.degrees, through).ok_or(Stop::DoesNotApply)?;
        let blocks = block::by_orbit(&census, mixed, &grading.motions(&self.module.group));
        let multidegrees = counted(blocks.iter().map(|block| block.orbit as usize).sum(), "multidegree");
        let (coordinates, orbits) = (counted(grading.coordinates(), "coordinate"), counted(blocks.len(), "orbit"));
        scope
            .request
            .tell(Event::Found(format!("the grading has {coordinates}; Tor may lie in {multidegrees}, in {orbits}")));
        let of_ranks = if self.module.is_graded_finely() { Sizes::of_sparse_ranks } else { Sizes::of_ranks };
        let size = |block: &Block| match self.module.wanted[..] {
            [] => of_ranks(block),
            _ => of_ranks(block).and_then(self.sizes.of_later_traces(block)),
        };
        let may_be = |level, weight| self.bounds.allow(level, weight);
        let complex = GradedComplex { koszul, census: &census, length: scope.length, modulus: None };
        let twin = || self.twin(&grading.degrees);
        let solved = complex.betti_numbers(scope, (mixed, blocks), &size, (&may_be, Some(&twin)), false)?;
        let mut parts = Vec::new();
        for (block, betti) in solved.iter().filter(|(_, betti)| !betti.dimensions.is_empty()) {
            let label = self.label(&census, block, betti.dimensions[0].0);
            for &(level, dimension) in &betti.dimensions {
                let key = (level, block.weight, label.clone());
                table.entry(key.clone()).or_insert_with(|| self.blank(0)).dimension += block.orbit * dimension;
                parts.push((key, Part { block, level, betti }));
            }
        }
        if self.euler.is_some() {
            // The Euler characteristic is of no use in a weight where some levels are unknown.
            let open: BTreeSet<i64> =
                solved.iter().filter(|(_, betti)| !betti.is_whole).map(|(block, _)| block.weight).in_a_tree();
            remainders.extend(self.costliest_pieces(&parts).filter(|(weight, _)| !open.contains(weight)));
        }
        let duality = scope.request.by(Shortcut::Duality, || Duality::new(scope, self.module, table));
        let is_dual = |weight| duality.as_ref().is_some_and(|duality| duality.gives(weight));
        parts.retain(|(key, _)| remainders.get(&key.1) != Some(key) && !is_dual(key.1));
        if !parts.is_empty() && !self.module.wanted.is_empty() {
            self.add_traces(&complex, &grading, parts, table)?;
        }
        Ok(duality)
    }

    /// The complex at a small prime, if its blocks are known to be those of this grading.
    fn twin(&self, grading: &Multidegrees) -> Option<Twin> {
        let (module, whole) = (self.module, self.whole);
        let is_by_weight = grading.generators.len() == 1 && !module.is_graded_finely();
        // Other regular forms might be found at the other prime, and leave a grading that only looks the same. That cannot
        // happen where the only homogeneous forms are the variables.
        let is_canonical = module.origins == whole.origins || whole.grading().classes().iter().all_unique();
        let twin = (is_by_weight || is_canonical).then(|| twin_module(self.scope, module, 1))??;
        let koszul = Koszul::new(&twin, usize::MAX)?;
        if is_by_weight {
            let grading = Multidegrees::trivial(twin.variables().len(), twin.relations.generators().len());
            return Some(Twin { koszul, grading, modulus: Some(1) });
        }
        let own = twin.grading().packed(self.koszul.largest_exponent())?.degrees;
        let is_alike = twin.origins == module.origins && koszul.largest_exponent() <= self.koszul.largest_exponent();
        (is_alike && own == *grading).then_some(Twin { koszul, grading: own, modulus: None })
    }

    fn blank(&self, dimension: u64) -> Character {
        Character { dimension, traces: vec![0; self.module.wanted.len()] }
    }

    /// The degree of a block with a cell at this level, where its weight is not all of that.
    fn label(&self, census: &dyn CriticalCells, block: &Block, level: usize) -> Degree {
        let (grading, mut label) = (&self.scope.request.problem.ring.grading, Degree::new());
        // All cells of a block have one degree, so any of them names it.
        let mut name = |wedge, row: u32, exponents: &[u8]| {
            let powers = exponents.iter().map(|e| u32::from(*e)).enumerate().chain(variables_of(wedge).map(|x| (x, 1)));
            label = grading
                .of_powers(powers.map(|(x, e)| (self.module.origins[x], e)), &self.scope.generators[row as usize]);
        };
        block
            .positions(level)
            .filter(|_| self.scope.is_multigraded())
            .take(1)
            .for_each(|position| census.cells(position, &mut name));
        label
    }

    fn size(&self, part: &Part<'_>) -> Size {
        self.sizes.of_traces(part.block, part.level)
    }

    /// For each weight, the piece whose traces would cost most.
    fn costliest_pieces(&self, parts: &[(Key, Part<'_>)]) -> impl Iterator<Item = (i64, Key)> {
        let mut costs = BTreeMap::<&Key, f64>::new();
        parts.iter().for_each(|(key, part)| *costs.entry(key).or_default() += self.size(part).work);
        let by_cost = costs.ordered_by(|(_, cost)| cost.to_bits());
        by_cost.into_iter().map(|(key, _)| (key.1, key.clone())).in_a_tree::<BTreeMap<_, _>>().into_iter()
    }

    /// Cochains are far cheaper, but need the whole multiplication table of the module as far as the cells go.
    fn side(&self, parts: &[Part<'_>]) -> Side {
        let rules = &self.koszul.rules;
        let lightest = rules.variables.iter().copied().min().unwrap_or(1);
        let through = parts.iter().map(|part| part.block.weight - lightest * part.level as i64).max();
        let products = rules.variables.len() as f64 * through.map_or(0.0, |weight| self.sizes.module_through(weight));
        let cells: f64 = parts.iter().map(|part| self.size(part).work).sum();
        let pays = rules.is_monomial || products <= cells.max(FEW_PRODUCTS);
        self.scope.request.by(Shortcut::Cochains, || pays.then_some(Side::Cochains)).unwrap_or(Side::Chains)
    }

    fn add_traces(
        &self,
        complex: &GradedComplex<'_>,
        grading: &PackedGrading,
        parts: Vec<(Key, Part<'_>)>,
        table: &mut Table,
    ) -> Run<()> {
        let LinearModule { field, group, wanted, .. } = self.module;
        let (keys, parts): (Vec<_>, Vec<_>) =
            parts.ordered_by(|(_, part)| Reverse(self.size(part).work as u64)).into_iter().unzip();
        let side = self.side(&parts);
        self.scope
            .request
            .tell(Event::Found(format!("traces are taken in {}, on {side}", counted(parts.len(), "block"))));
        let complex = EquivariantComplex { complex, induction: Induction::new(field, grading, group, wanted) };
        for (key, traces) in keys.iter().zip(complex.traces(self.scope, &parts, side, &|part| self.size(part))?) {
            let sums = &mut table.get_mut(key).expect("each part is in a piece").traces;
            sums.iter_mut().zip(traces).for_each(|(sum, trace)| *sum = field.add(sum, &trace));
        }
        Ok(())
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
