//! Tor under a Lie group, from the blocks of the few weights that may be highest ones.
//!
//! The degrees are taken in turn, and in each the [`Candidates`] from the highest down. The dimension of a weight, less
//! what the irreducibles above it account for, is the multiplicity of a new one. A weight that is a candidate at a single
//! level needs no rank, since the Euler characteristic of its block gives the one number that is unknown.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::candidates::Candidates;
use super::scope::{Scope, Table};
use super::stages::GradedComplex;
use super::weighted::Weighted;
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::block::Block;
use crate::koszul::leads::search::{Point, Search};
use crate::koszul::{Koszul, Sizes};
use crate::lie::{Decomposition, Freudenthal, Weight};
use crate::module::LinearModule;
use crate::parallel;
use crate::problem::Degree;
use crate::question::Event;
use crate::sort::Sort;
use crate::tasks::{Run, Size, Stop};
use crate::tuning::{MOST_CONJUGATES, SMALL_RANK};

/// A degree that may be a highest weight at some levels.
struct Candidate {
    weight: i64,
    degree: Weight,
    levels: Vec<usize>,
}

/// What is known of Tor in the degree of a candidate.
enum WeightSpace {
    EulerCharacteristic(i128),
    /// The levels with homology, and its dimension.
    Dimensions(Vec<(usize, u64)>),
}

pub struct ByHighestWeights<'a> {
    scope: &'a Scope<'a>,
    group: &'a Weighted,
    koszul: &'a Koszul,
    search: Search,
    /// The levels and weights of the critical cells.
    places: BTreeSet<(usize, i64)>,
}

fn signed(level: usize, number: i128) -> i128 {
    if level.is_multiple_of(2) { number } else { -number }
}

impl<'a> ByHighestWeights<'a> {
    /// `koszul` belongs to `module`, which may be a quotient by regular forms of the one that `group` acts on.
    pub fn new(
        scope: &'a Scope<'a>,
        group: &'a Weighted,
        (module, koszul): (&LinearModule, &'a Koszul),
    ) -> Option<Self> {
        let symbols =
            module.origins.iter().map(|x| &group.variables[*x]).chain(&group.generators).cloned().collect_vec();
        let length = symbols.first()?.1.len();
        let (central, mut forms) = (length - group.roots.rank(), Vec::new());
        // A single central entry is known from the weight.
        for (k, sign) in (0..central).filter(|_| central > 1).cartesian_product([1, -1]) {
            forms.push((0..length).map(|j| sign * i64::from(j == k)).collect());
        }
        forms.extend(group.roots.coordinate_forms().iter().map(|form| [&vec![0; central][..], form].concat()));
        let places: BTreeSet<_> = koszul.places().in_a_tree();
        let search = Search::new(&koszul.rules.matching, &symbols, forms, koszul.places().last()?.1)?;
        Some(Self { scope, group, koszul, search, places })
    }

    pub fn table(&self) -> Run<Table> {
        // Where few candidates can be ruled out, one stage keeps more threads busy than one for each degree.
        let is_at_once = self.group.roots.rank() <= SMALL_RANK || self.scope.request.runner.needs_one_stage();
        let mut spaces = if is_at_once { self.all_weight_spaces()? } else { FxHashMap::default() };
        let (mut candidates, mut table) = (Candidates::new(self.group, self.koszul, self.scope.length), Table::new());
        let (mut freudenthal, mut live, mut examined) = (Freudenthal::new(&self.group.roots), BTreeSet::new(), 0);
        while let Some((weight, own)) = self.take_next(&mut candidates, &mut live)? {
            if !self.scope.wants(weight) {
                own.iter().for_each(|candidate| admit(&mut candidates, candidate));
                continue;
            }
            if !is_at_once {
                spaces = self.weight_spaces(&own, &live, false)?;
            }
            let found = self.peel(&mut freudenthal, &own, &spaces).ok_or(Stop::DoesNotApply)?;
            let mut euler = 0;
            for (candidate, level, [multiplicity, of_weight]) in found {
                candidates.admit(level, weight, &candidate.degree);
                let (central, highest) = self.group.split(&candidate.degree);
                let whole =
                    u64::try_from(self.group.roots.dimension(highest) * multiplicity).or(Err(Stop::DoesNotApply))?;
                let (label, dimension) = match self.group.is_given {
                    true => (&candidate.degree[..], of_weight),
                    false => (if self.scope.is_multigraded() { central } else { &[] }, whole),
                };
                table.entry((level, weight, Degree::from_slice(label))).or_default().dimension += dimension;
                euler += signed(level, whole.into());
            }
            // The Hilbert series knows nothing of the group, and so checks all that rests on it.
            let expected =
                self.koszul.euler_characteristic().find(|(own, _)| *own == weight).map_or(0, |(_, euler)| euler);
            if !self.goes_beyond(weight) && euler != expected {
                return Err(Stop::DoesNotApply);
            }
            examined += own.len();
        }
        let types = self.group.roots.factors.iter().map(|factor| factor.simple_type).join(" x ");
        let line = format!("the Lie algebra has the type {types}; {} may be highest", counted(examined, "weight"));
        self.scope.request.tell(Event::Found(line));
        Ok(table)
    }

    /// Whether a weight may have Tor at levels that are not wanted.
    fn goes_beyond(&self, weight: i64) -> bool {
        self.places.range((self.scope.length + 1, i64::MIN)..).any(|(_, own)| *own == weight)
    }

    /// The next weight with those of its candidates that may have critical cells, the highest first. Their places are added
    /// to the `live` ones.
    fn take_next(
        &self,
        candidates: &mut Candidates<'_>,
        live: &mut BTreeSet<(usize, i64)>,
    ) -> Run<Option<(i64, Vec<Candidate>)>> {
        let Some((weight, reached)) = candidates.take_next() else { return Ok(None) };
        let (roots, mut own) = (&self.group.roots, Vec::new());
        for (degree, mut levels) in reached {
            // Outside the lowest alcove, a tensor product has other composition factors than in characteristic zero.
            if roots.least_characteristic(self.group.split(&degree).1) > self.koszul.field().characteristic() {
                return Err(Stop::DoesNotApply);
            }
            levels.retain(|level| self.places.contains(&(*level, weight)));
            if !levels.is_empty()
                && self.conjugates(weight, &degree, 2).iter().all(|point| self.search.may_have_cells(point))
            {
                live.extend(levels.iter().map(|level| (*level, weight)));
                own.push(Candidate { weight, degree, levels });
            }
        }
        Ok(Some((weight, own.ordered_by(|candidate| Reverse(roots.height(self.group.split(&candidate.degree).1))))))
    }

    /// Some degrees of the orbit of a dominant one: the lowest, the highest, and then others up to so many.
    fn conjugates(&self, weight: i64, degree: &[i64], most: usize) -> Vec<Point> {
        let (central, highest) = self.group.split(degree);
        let point = |own: &Weight| self.search.point(weight, &[central, own].concat());
        self.group.roots.conjugates(highest, most).iter().map(point).collect()
    }

    /// The weight spaces of all that would be candidates if each candidate occurred.
    fn all_weight_spaces(&self) -> Run<FxHashMap<Weight, WeightSpace>> {
        let mut candidates = Candidates::new(self.group, self.koszul, self.scope.length);
        let (mut all, mut live) = (Vec::new(), BTreeSet::new());
        while let Some((weight, own)) = self.take_next(&mut candidates, &mut live)? {
            own.iter().for_each(|candidate| admit(&mut candidates, candidate));
            all.extend(own.into_iter().filter(|_| self.scope.wants(weight)));
        }
        self.weight_spaces(&all, &live, true)
    }

    /// The weight spaces of some candidates, where Tor is so far zero outside the `live` places. If they `are_all` that there are,
    /// each gets its dimensions, which show where a row of the table ends.
    fn weight_spaces(
        &self,
        candidates: &[Candidate],
        live: &BTreeSet<(usize, i64)>,
        are_all: bool,
    ) -> Run<FxHashMap<Weight, WeightSpace>> {
        let count = |Candidate { weight, degree, levels }: &Candidate| {
            if levels.len() == 1 && !are_all && !self.goes_beyond(*weight) {
                let counts = self.search.count(&self.conjugates(*weight, degree, 1)[0]);
                let euler =
                    counts.iter().map(|(position, count)| signed(position.level as usize, (*count).into())).sum();
                return (WeightSpace::EulerCharacteristic(euler), None);
            }
            let mut points = self.conjugates(*weight, degree, MOST_CONJUGATES);
            let counts = points.iter().map(|point| self.search.count(point)).collect_vec();
            let smallest = counts.iter().position_min_by_key(|own| own.iter().map(|(_, count)| count).sum::<u64>());
            let orbit = counts.iter().map(Vec::as_slice).collect_vec();
            let block = smallest.and_then(|k| Some((Block::new(orbit[k], &orbit)?, points.swap_remove(k))));
            (WeightSpace::Dimensions(Vec::new()), block)
        };
        let (mut spaces, mut blocks, mut points, mut owners) =
            (FxHashMap::default(), Vec::new(), Vec::new(), FxHashMap::default());
        for (candidate, (space, block)) in candidates.iter().zip(parallel::map_in_order(candidates, count)) {
            spaces.insert(candidate.degree.clone(), space);
            if let Some((block, point)) = block {
                owners.insert(block.degrees[0], candidate.degree.clone());
                blocks.push(block);
                points.push(point);
            }
        }
        if blocks.is_empty() {
            if are_all {
                self.scope.request.runner.admit(Size::default(), false)?;
            }
            return Ok(spaces);
        }
        let (length, census) = (self.scope.length, &self.search.at(points));
        let weights: BTreeSet<i64> = candidates.iter().map(|candidate| candidate.weight).in_a_tree();
        let is_to_come = |weight| !are_all && weights.last() < Some(&weight);
        let may_be = |level, weight| level > length || is_to_come(weight) || live.contains(&(level, weight));
        let complex = GradedComplex { koszul: self.koszul, census, length, modulus: None };
        let solved =
            complex.betti_numbers(self.scope, (&weights, blocks), &Sizes::of_sparse_ranks, (&may_be, None), false);
        for (block, betti) in solved? {
            spaces.insert(owners[&block.degrees[0]].clone(), WeightSpace::Dimensions(betti.dimensions));
        }
        Ok(spaces)
    }

    /// The candidates of one weight that occur, each with a level, its multiplicity there and the dimension of its weight
    /// space. Nothing if the weight spaces are those of no representation.
    fn peel<'b>(
        &self,
        freudenthal: &mut Freudenthal<'_>,
        candidates: &'b [Candidate],
        spaces: &FxHashMap<Weight, WeightSpace>,
    ) -> Option<Vec<(&'b Candidate, usize, [u64; 2])>> {
        let (mut above, mut found) = (BTreeMap::<&[i64], BTreeMap<usize, Decomposition>>::new(), Vec::new());
        for candidate in candidates {
            let (central, weight) = self.group.split(&candidate.degree);
            let sums = above.entry(central).or_default();
            let known = sums.iter().map(|(level, sum)| (*level, freudenthal.dimension_in(sum, weight))).collect_vec();
            for &level in &candidate.levels {
                let accounted = known.iter().find(|(own, _)| *own == level).map_or(0, |(_, dimension)| *dimension);
                let multiplicity = match spaces.get(&candidate.degree)? {
                    WeightSpace::Dimensions(dimensions) => {
                        dimensions.iter().find(|(own, _)| *own == level).map_or(0, |(_, own)| i128::from(*own))
                            - accounted
                    }
                    WeightSpace::EulerCharacteristic(euler) => signed(
                        level,
                        euler - known.iter().map(|(own, dimension)| signed(*own, *dimension)).sum::<i128>(),
                    ),
                };
                if let multiplicity @ 1.. = u64::try_from(multiplicity).ok()? {
                    sums.entry(level).or_default().push((weight.into(), multiplicity));
                    found.push((candidate, level, [multiplicity, multiplicity + accounted as u64]));
                }
            }
        }
        Some(found)
    }
}

/// Goes on as if a candidate occurred at each of its levels.
fn admit(candidates: &mut Candidates<'_>, Candidate { weight, degree, levels }: &Candidate) {
    levels.iter().for_each(|level| candidates.admit(*level, *weight, degree));
}
