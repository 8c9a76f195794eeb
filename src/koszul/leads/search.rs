//! The critical cells of single multidegrees, where there are too many multidegrees for a census.
//!
//! The search follows the automaton of the matching, and takes the degree of each turn from the one that is wanted. It
//! turns back where the rest is out of reach, which shows in one of a few linear forms: for minors, that a row or a
//! column has more entries left to take than the variables that are still to come can give it.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::census::{Counts, CriticalCells, Position};
use super::diagram::Set;
use super::matching::{Matching, Step, Wedge};
use crate::algebra::monomial::Exponents;
use crate::lie::Weight;
use crate::parallel::PerThread;
use crate::problem::dot;
use crate::symmetry::Multidegree;
use crate::tasks::Describe;
use crate::tuning::{MOST_BOUNDS, MOST_REMEMBERED_COUNTS, STEPS_PER_LOOKUP};
use crate::{fingerprint, work};

/// Levels with their numbers of cells, in order.
type LevelCounts = SmallVec<[(usize, u64); 4]>;

/// A degree, as the search handles it.
#[derive(Clone)]
pub struct Point {
    weight: i64,
    /// A linear form with 128 arbitrary bits for each coefficient, which tells degrees apart.
    key: u128,
    /// The values of the forms.
    values: Vec<i32>,
}

impl Point {
    #[inline]
    fn subtract(&mut self, times: i32, other: &Self) {
        self.weight -= i64::from(times) * other.weight;
        self.key = self.key.wrapping_sub(other.key.wrapping_mul(times as u128));
        self.values.iter_mut().zip(&other.values).for_each(|(own, other)| *own -= times * other);
    }
}

/// A state of the automaton, before the turn of a variable.
struct Node {
    variable: usize,
    /// Each with the node that it leads to. The last node has none.
    steps: Vec<(Step, usize)>,
    /// For each weight, the largest value of each form on the ways to the end that have that weight.
    largest: Vec<i32>,
}

pub struct Search {
    forms: Vec<Vec<i64>>,
    multipliers: Vec<u128>,
    variables: Vec<Point>,
    /// The row, the first node and the degree of each generator that is not zero.
    generators: Vec<(u32, usize, Point)>,
    nodes: Vec<Node>,
    memos: PerThread<Memo>,
}

/// The numbers of ways to the end that have been counted, by node and degree. They serve later searches too.
#[derive(Default)]
struct Memo {
    places: FxHashMap<(u32, u64, u64), Range<u32>>,
    counts: Vec<(usize, u64)>,
}

const OUT_OF_REACH: i32 = i32::MIN;

impl Search {
    /// `symbols` has the weight and the degree of each variable and then of each generator. The `forms` and their
    /// negatives are the same set, and span all. Nothing if too many bounds are needed through this weight.
    pub fn new(matching: &Matching, symbols: &[(i64, Weight)], forms: Vec<Vec<i64>>, through: i64) -> Option<Self> {
        let (width, variables) = (forms.len(), matching.variables());
        let span = through - symbols[variables..].iter().map(|(weight, _)| *weight).min()?;
        let largest = symbols.iter().flat_map(|(_, degree)| forms.iter().map(|form| dot(form, degree))).max()?;
        let states: usize = matching.states.iter().map(Vec::len).sum();
        if span < 0 || (span + 1) * largest >= 1 << 28 || states * (span as usize + 1) * width > MOST_BOUNDS {
            return None;
        }
        let multipliers = (0..forms.first()?.len() as u64).map(|k| fingerprint::lasting([k])).collect();
        let end = Node { variable: 0, steps: Vec::new(), largest: vec![0; width] };
        let mut search = Self {
            forms,
            multipliers,
            variables: Vec::new(),
            generators: Vec::new(),
            nodes: vec![end],
            memos: PerThread::default(),
        };
        search.variables = symbols[..variables].iter().map(|(weight, degree)| search.point(*weight, degree)).collect();

        // The nodes of a layer are numbered as its states are sorted.
        let number = |layer: usize, first: usize, state: &Set| {
            matching.states[layer].binary_search(state).ok().map(|k| first + k)
        };
        let mut first = 0;
        for x in 0..variables {
            let below = std::mem::replace(&mut first, search.nodes.len());
            for state in &matching.states[x + 1] {
                let steps = matching.steps(*state).filter_map(|step| Some((step, number(x, below, &step.next)?)));
                search.add_node(x, steps.collect(), span as usize);
            }
        }
        for ((row, root), (weight, degree)) in (0..).zip(&matching.roots).zip(&symbols[variables..]) {
            let generator = number(variables, first, root).map(|node| (row, node, search.point(*weight, degree)));
            search.generators.extend(generator);
        }
        Some(search)
    }

    fn add_node(&mut self, variable: usize, steps: Vec<(Step, usize)>, span: usize) {
        let (width, point, mut largest) = (self.forms.len(), &self.variables[variable], Vec::new());
        for (step, next) in &steps {
            let weights = point.weight as usize * step.power() as usize..=span;
            for (weight, bounds) in weights.zip(self.nodes[*next].largest.chunks(width)) {
                if bounds[0] != OUT_OF_REACH {
                    largest.resize(largest.len().max((weight + 1) * width), OUT_OF_REACH);
                    for (k, (bound, value)) in (weight * width..).zip(bounds.iter().zip(&point.values)) {
                        largest[k] = largest[k].max(bound + step.power() as i32 * value);
                    }
                }
            }
        }
        work::spend(steps.len() * largest.len());
        self.nodes.push(Node { variable, steps, largest });
    }

    pub fn point(&self, weight: i64, degree: &[i64]) -> Point {
        let products = self.multipliers.iter().zip(degree).map(|(factor, entry)| factor.wrapping_mul(*entry as u128));
        let values = self.forms.iter().map(|form| dot(form, degree) as i32).collect();
        Point { weight, key: products.fold(0, u128::wrapping_add), values }
    }

    #[inline]
    fn may_reach(&self, node: usize, rest: &Point) -> bool {
        let width = rest.values.len();
        let bounds =
            usize::try_from(rest.weight).ok().and_then(|k| self.nodes[node].largest.get(k * width..(k + 1) * width));
        bounds.is_some_and(|bounds| {
            bounds.iter().zip(&rest.values).fold(true, |all, (bound, value)| all & (value <= bound))
        })
    }

    /// Each row in which the bounds leave room for a cell of this degree, with its first node and what is left of the degree.
    fn starts(&self, point: &Point) -> impl Iterator<Item = (u32, usize, Point)> {
        self.generators.iter().filter_map(move |(row, node, own)| {
            let mut rest = point.clone();
            rest.subtract(1, own);
            self.may_reach(*node, &rest).then_some((*row, *node, rest))
        })
    }

    /// Whether the bounds leave room for a cell of this degree.
    pub fn may_have_cells(&self, point: &Point) -> bool {
        self.starts(point).next().is_some()
    }

    fn with_memo<T>(&self, task: impl FnOnce(&mut Memo) -> T) -> T {
        self.memos.with(Memo::default, |memo| {
            if memo.places.len() > MOST_REMEMBERED_COUNTS {
                *memo = Memo::default();
            }
            task(memo)
        })
    }

    /// The numbers of critical cells of a degree, as a census would have them.
    pub fn count(&self, point: &Point) -> Counts {
        let mut total = LevelCounts::new();
        self.with_memo(|memo| {
            for (_, node, mut rest) in self.starts(point) {
                let place = self.ways(memo, node, &mut rest);
                add(&mut total, &memo.counts[place], 0);
            }
        });
        let position = |level| Position { weight: point.weight as i32, degree: point.key as Multidegree, level };
        total.iter().map(|(level, count)| (position(*level as i32), *count)).collect()
    }

    /// The cells of these degrees, to be asked for by the positions of their counts.
    pub fn at(&self, points: Vec<Point>) -> Searched<'_> {
        Searched { search: self, points: points.into_iter().map(|point| (point.key as Multidegree, point)).collect() }
    }

    /// Where the memo has the numbers of ways from a node to the end that have the degree `rest`, which may be reached.
    fn ways(&self, memo: &mut Memo, node: usize, rest: &mut Point) -> Range<usize> {
        work::spend(2 * STEPS_PER_LOOKUP);
        let key = (node as u32, rest.key as u64, (rest.key >> 64) as u64);
        if let Some(place) = memo.places.get(&key) {
            return place.start as usize..place.end as usize;
        }
        let (Node { variable, steps, .. }, mut total, mut power) = (&self.nodes[node], LevelCounts::new(), 0);
        total.extend((node == 0).then_some((0, 1)));
        for (step, next) in steps {
            rest.subtract(
                step.power() as i32 - std::mem::replace(&mut power, step.power() as i32),
                &self.variables[*variable],
            );
            if self.may_reach(*next, rest) {
                let place = self.ways(memo, *next, rest);
                add(&mut total, &memo.counts[place], step.is_in_wedge.into());
            }
        }
        if power != 0 {
            rest.subtract(-power, &self.variables[*variable]);
        }
        let start = memo.counts.len();
        memo.counts.extend(total);
        memo.places.insert(key, start as u32..memo.counts.len() as u32);
        start..memo.counts.len()
    }

    /// Ends a cell in all ways from a node that add `rest` to its degree and `level` to its level.
    fn complete(
        &self,
        memo: &mut Memo,
        node: usize,
        (rest, level): (&mut Point, usize),
        (wedge, exponents): (Wedge, &mut [u8]),
        visit: &mut dyn FnMut(Wedge, &[u8]),
    ) {
        let place = self.ways(memo, node, rest);
        if memo.counts[place].iter().all(|(own, _)| *own != level) {
            return;
        }
        if node == 0 {
            return visit(wedge, exponents);
        }
        let Node { variable: x, steps, .. } = &self.nodes[node];
        for (step, next) in steps {
            rest.subtract(step.power() as i32, &self.variables[*x]);
            if let Some(level) = level.checked_sub(step.is_in_wedge.into()).filter(|_| self.may_reach(*next, rest)) {
                exponents[*x] = step.exponent;
                let wedge = wedge | Wedge::from(step.is_in_wedge) << x;
                self.complete(memo, *next, (rest, level), (wedge, exponents), visit);
            }
            rest.subtract(-(step.power() as i32), &self.variables[*x]);
        }
    }
}

/// Some degrees of a search, in the place of a census.
pub struct Searched<'a> {
    search: &'a Search,
    points: FxHashMap<Multidegree, Point>,
}

impl CriticalCells for Searched<'_> {
    fn cells(&self, position: Position, visit: &mut dyn FnMut(Wedge, u32, &[u8])) {
        let (search, level) = (self.search, position.level as usize);
        let mut exponents = Exponents::from_elem(0, search.variables.len());
        search.with_memo(|memo| {
            for (row, node, mut rest) in search.starts(&self.points[&{ position.degree }]) {
                let mut visit = |wedge, exponents: &[u8]| visit(wedge, row, exponents);
                search.complete(memo, node, (&mut rest, level), (0, &mut exponents), &mut visit);
            }
        });
    }

    fn memory(&self) -> usize {
        self.search.nodes.iter().map(|node| size_of_val(&node.largest[..])).sum()
    }
}

impl Describe for Searched<'_> {
    /// The grading. The rest follows from the matching, or changes no cell of a degree.
    fn words(&self) -> Vec<u64> {
        let Self { search: Search { variables, generators, forms: _, multipliers: _, nodes: _, memos: _ }, points: _ } =
            self;
        let points = variables.iter().chain(generators.iter().map(|(.., point)| point));
        points.flat_map(|point| [point.key as u64, (point.key >> 64) as u64]).collect()
    }
}

/// Adds counts whose levels are raised by `shift`.
#[inline]
fn add(total: &mut LevelCounts, counts: &[(usize, u64)], shift: usize) {
    for (level, count) in counts {
        match total.binary_search_by_key(&(level + shift), |(own, _)| *own) {
            Ok(k) => total[k].1 += count,
            Err(k) => total.insert(k, (level + shift, *count)),
        }
    }
}
