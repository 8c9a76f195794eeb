//! The numbers of critical cells by degree, which bound the Betti numbers, and the cells of one degree.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::diagram::Set;
use super::matching::{Matching, Step, Wedge};
use crate::algebra::monomial::Exponents;
use crate::symmetry::{Multidegree, Multidegrees};
use crate::tasks::Describe;
use crate::tuning::{MOST_BEGINNINGS, MOST_PAIRING, SHARED_COUNTS, STEPS_PER_LOOKUP};
use crate::{parallel, work};

/// Where a cell lies in the Koszul complex. A census is a long list of them, so it has no padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(Rust, packed(8))]
pub struct Position {
    pub weight: i32,
    pub degree: Multidegree,
    /// The size of its wedge, which is its homological degree.
    pub level: i32,
}

impl Position {
    /// `self + sign * other`.
    #[inline]
    fn moved(self, sign: i32, other: Self) -> Self {
        let degree = if sign > 0 { self.degree + other.degree } else { self.degree - other.degree };
        Self { weight: self.weight + sign * other.weight, degree, level: self.level + sign * other.level }
    }
}

/// The number of cells at each position that has any, in order. A count too large for a word is `u64::MAX`.
pub type Counts = Vec<(Position, u64)>;

/// Counts of one weight, which are looked up by that weight.
type ByWeight = BTreeMap<i32, Counts>;

/// A cell is a beginning, which is its row and the turns of the last variables, and an ending in the other variables.
/// The beginnings are listed, and the endings are counted, in a layer for each number of variables.
///
/// The layers grow with the number of variables. In 20 variables, say, those for 16 and more may be left out: the few
/// hundred ways to begin in the last five variables are then paired with the endings whenever a weight is asked for.
pub struct Census<'a> {
    matching: &'a Matching,
    variables: Vec<Position>,
    generators: Vec<Position>,
    /// For each state of [`Matching::states`], the ways in which a critical cell can end from there.
    endings: Vec<Vec<ByWeight>>,
    /// Those that lead to the last layer of `endings`.
    beginnings: Vec<Beginning>,
    through: i64,
}

#[derive(Clone)]
struct Beginning {
    row: u32,
    wedge: Wedge,
    exponents: Exponents,
    position: Position,
    state: Set,
}

impl<'a> Census<'a> {
    /// The cells of weight at most `through`, unless more than `most` counts would have to be kept. `weights` are those
    /// of the variables and of the generators.
    pub fn new(
        matching: &'a Matching,
        weights: [&[i64]; 2],
        grading: &Multidegrees,
        through: i64,
        most: usize,
    ) -> Option<Self> {
        let positions = |weights: &[i64], degrees: &[Multidegree]| {
            weights
                .iter()
                .zip(degrees)
                .map(|(weight, degree)| Position { weight: *weight as i32, degree: *degree, level: 0 })
                .collect_vec()
        };
        let (variables, generators) =
            (positions(weights[0], &grading.variables), positions(weights[1], &grading.generators));
        let span = through - weights[1].iter().copied().min().unwrap_or(0);
        let end = ByWeight::from([(0, vec![(Position { weight: 0, degree: 0, level: 0 }, 1)])]);
        let endings = vec![vec![end; matching.states[0].len()]];
        let mut census = Self { matching, variables, generators, endings, beginnings: Vec::new(), through };
        let (mut beginnings, mut kept) = (census.short_beginnings(), 0);
        for x in 0..=matching.variables() {
            let size: usize = census.endings[x].iter().map(length).sum();
            kept += size;
            if kept > most {
                return None;
            }
            if let Some(own) = beginnings.pop_if(|(variables, _)| *variables == x) {
                let pairs: usize = own.1.iter().map(|own| census.endings(x, own.state).map_or(0, length)).sum();
                if beginnings.is_empty() || size > SHARED_COUNTS && pairs <= MOST_PAIRING * size {
                    census.beginnings = own.1;
                    break;
                }
            }
            census.add_layer(x, span, size > SHARED_COUNTS);
        }
        Some(census)
    }

    /// The beginnings that leave all the variables to the endings, then all but one, and so on while they are few. Each
    /// list comes with that number of variables.
    fn short_beginnings(&self) -> Vec<(usize, Vec<Beginning>)> {
        let exponents = Exponents::from_elem(0, self.variables.len());
        let root =
            |(row, (&position, &state))| Beginning { row, wedge: 0, exponents: exponents.clone(), position, state };
        let roots = (0..)
            .zip(self.generators.iter().zip(&self.matching.roots))
            .map(root)
            .filter(|own| own.state != Set::EMPTY)
            .collect_vec();
        let longer = |(variables, shorter): &(usize, Vec<Beginning>)| {
            let (x, mut longer) = (variables.checked_sub(1)?, Vec::new());
            for (own, step) in
                shorter.iter().flat_map(|own| self.matching.steps(own.state).map(move |step| (own, step)))
            {
                let (wedge, position) = (
                    own.wedge | Wedge::from(step.is_in_wedge).unbounded_shl(x as u32),
                    own.position.moved(1, self.advance(x, step)),
                );
                let mut next = Beginning { wedge, position, state: step.next, ..own.clone() };
                next.exponents[x] = step.exponent;
                longer.push(next);
            }
            (longer.len() <= MOST_BEGINNINGS).then_some((x, longer))
        };
        std::iter::successors(Some((self.variables.len(), roots)), longer).collect()
    }

    /// Counts the endings through a weight that go on to the variable `x`.
    fn add_layer(&mut self, x: usize, through: i64, is_large: bool) {
        let states = &self.matching.states[x + 1];
        let parts = |state: &Set| {
            self.matching
                .steps(*state)
                .filter_map(|step| Some((self.advance(x, step), self.endings(x, step.next)?)))
                .collect_vec()
        };
        let parts = states.iter().map(parts).collect_vec();
        let tasks =
            (0..states.len()).flat_map(|k| weights(&parts[k], through).map(move |weight| (k, weight))).collect_vec();
        let counts = |&(k, weight): &(usize, i32)| merged(&parts[k], weight);
        let counts = if is_large {
            parallel::map(tasks.chunks(1 + tasks.len() / 256), |chunk| chunk.iter().map(counts).collect_vec())
                .into_iter()
                .flatten()
                .collect()
        } else {
            tasks.iter().map(counts).collect_vec()
        };
        let mut layer = vec![ByWeight::new(); states.len()];
        tasks.into_iter().zip(counts).for_each(|((k, weight), counts)| _ = layer[k].insert(weight, counts));
        self.endings.push(layer);
    }

    fn parts(&self) -> Vec<Part<'_>> {
        let ending = |own: &Beginning| self.endings(self.endings.len() - 1, own.state);
        self.beginnings.iter().filter_map(|own| Some((own.position, ending(own)?))).collect()
    }

    /// The counts of one weight. They are made anew on each call.
    pub fn of_weight(&self, weight: i64) -> Counts {
        merged(&self.parts(), weight as i32)
    }

    /// The counts of all weights.
    pub fn total(&self) -> Counts {
        let parts = self.parts();
        weights(&parts, self.through).flat_map(|weight| merged(&parts, weight)).collect()
    }

    fn advance(&self, x: usize, step: Step) -> Position {
        let (variable, power) = (self.variables[x], step.power() as i32);
        Position {
            weight: variable.weight * power,
            degree: variable.degree * Multidegree::from(power),
            level: step.is_in_wedge.into(),
        }
    }

    fn endings(&self, variables: usize, state: Set) -> Option<&ByWeight> {
        self.matching.states[variables].binary_search(&state).ok().map(|k| &self.endings[variables][k])
    }

    /// Ends a cell in all ways that add `rest` to its position, with the first so many variables.
    fn complete(
        &self,
        variables: usize,
        state: Set,
        rest: Position,
        (wedge, exponents): (Wedge, &mut [u8]),
        visit: &mut dyn FnMut(Wedge, &[u8]),
    ) {
        work::spend(3 * STEPS_PER_LOOKUP);
        let counts = self.endings(variables, state).and_then(|counts| counts.get(&{ rest.weight }));
        if counts.is_none_or(|counts| counts.binary_search_by_key(&rest, |(position, _)| *position).is_err()) {
            return;
        }
        let Some(x) = variables.checked_sub(1) else { return visit(wedge, exponents) };
        for step in self.matching.steps(state) {
            exponents[x] = step.exponent;
            let wedge = wedge | Wedge::from(step.is_in_wedge) << x;
            self.complete(x, step.next, rest.moved(-1, self.advance(x, step)), (wedge, exponents), visit);
        }
    }
}

/// Lists the critical cells of a degree.
pub trait CriticalCells: Describe {
    /// Shows `visit` the wedge, the row and the exponents of each critical cell at a position.
    fn cells(&self, position: Position, visit: &mut dyn FnMut(Wedge, u32, &[u8]));
    /// The bytes that it takes.
    fn memory(&self) -> usize;
}

impl CriticalCells for Census<'_> {
    fn cells(&self, position: Position, visit: &mut dyn FnMut(Wedge, u32, &[u8])) {
        let mut exponents = Exponents::from_elem(0, self.variables.len());
        for own in &self.beginnings {
            let mut visit = |wedge, exponents: &[u8]| visit(wedge, own.row, exponents);
            exponents.copy_from_slice(&own.exponents);
            let rest = position.moved(-1, own.position);
            self.complete(self.endings.len() - 1, own.state, rest, (own.wedge, &mut exponents), &mut visit);
        }
    }

    fn memory(&self) -> usize {
        self.endings.iter().flatten().map(length).sum::<usize>() * size_of::<(Position, u64)>()
    }
}

impl Describe for Census<'_> {
    /// The degrees of the variables and of the generators. The cells of each degree follow from those and the complex.
    fn words(&self) -> Vec<u64> {
        let Self { variables, generators, matching: _, endings: _, beginnings: _, through: _ } = self;
        variables.iter().chain(generators).flat_map(|own| [own.degree as u64, (own.degree >> 64) as u64]).collect()
    }
}

fn length(counts: &ByWeight) -> usize {
    counts.values().map(Vec::len).sum()
}

/// Counts that are to be moved by a position.
type Part<'a> = (Position, &'a ByWeight);

/// The weights through `through` that occur in the sum of some parts, in order.
fn weights(parts: &[Part<'_>], through: i64) -> impl Iterator<Item = i32> + use<> {
    let all = parts.iter().flat_map(|(shift, counts)| counts.keys().map(|weight| weight + shift.weight));
    all.filter(|weight| i64::from(*weight) <= through).sorted_unstable().dedup()
}

/// The sum of some parts in one weight.
fn merged(parts: &[Part<'_>], weight: i32) -> Counts {
    let runs = || parts.iter().filter_map(|(shift, counts)| Some((*shift, counts.get(&(weight - shift.weight))?)));
    let mut all = Counts::with_capacity(runs().map(|(_, run)| run.len()).sum());
    for (shift, run) in runs() {
        all.extend(run.iter().map(|(position, count)| (position.moved(1, shift), *count)));
    }
    work::spend(STEPS_PER_LOOKUP * (10 + 2 * all.len() + parts.len()));
    // Each part is in order, and a stable sort merges such runs.
    all.sort_by_key(|(position, _)| *position);
    all.dedup_by(|next, kept| {
        if next.0 == kept.0 {
            kept.1 = kept.1.saturating_add(next.1);
        }
        next.0 == kept.0
    });
    all.shrink_to_fit();
    all
}
