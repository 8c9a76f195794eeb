//! The numbers of critical cells by degree, which bound the Betti numbers, and the cells of one degree.

use itertools::Itertools;

use super::diagram::{Exponents, Set};
use super::matching::{Matching, Step, Wedge};
use crate::parallel;
use crate::symmetry::{Multidegree, Multidegrees};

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

/// Below this many counts, a second thread is not worth waking.
const PARALLEL_SIZE: usize = 4096;

pub struct Census<'a> {
    matching: &'a Matching,
    variables: Vec<Position>,
    generators: Vec<Position>,
    /// For each state of [`Matching::states`], the ways in which a critical cell can end from there.
    endings: Vec<Vec<Counts>>,
    pub total: Counts,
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
        let ends = vec![vec![(Position { weight: 0, degree: 0, level: 0 }, 1)]; matching.states[0].len()];
        let (mut census, mut kept) =
            (Self { matching, variables, generators, endings: vec![ends], total: Vec::new() }, 0);
        for (x, states) in matching.states[1..].iter().enumerate() {
            let counts = |state: &Set| {
                merged(matching.steps(*state).map(|step| (census.advance(x, step), census.endings(x, step.next))), span)
            };
            let is_large = census.endings[x].iter().map(Vec::len).sum::<usize>() > PARALLEL_SIZE;
            let layer: Vec<Counts> =
                if is_large { parallel::map(states, counts) } else { states.iter().map(counts).collect() };
            kept += layer.iter().map(Vec::len).sum::<usize>();
            if kept > most {
                return None;
            }
            census.endings.push(layer);
        }
        let rows = census.generators.iter().zip(&matching.roots);
        census.total = merged(rows.map(|(start, root)| (*start, census.endings(matching.variables(), *root))), through);
        Some(census)
    }

    /// The degrees of the variables and of the generators.
    pub fn degrees(&self) -> impl Iterator<Item = Multidegree> {
        self.variables.iter().chain(&self.generators).map(|position| position.degree)
    }

    /// The bytes that it takes.
    pub fn memory(&self) -> usize {
        self.endings.iter().flatten().chain([&self.total]).map(|counts| size_of_val(&counts[..])).sum()
    }

    fn advance(&self, x: usize, step: Step) -> Position {
        let (variable, power) = (self.variables[x], step.power() as i32);
        Position {
            weight: variable.weight * power,
            degree: variable.degree * Multidegree::from(power),
            level: step.is_in_wedge.into(),
        }
    }

    fn endings(&self, variables: usize, state: Set) -> &[(Position, u64)] {
        self.matching.states[variables].binary_search(&state).map_or(&[], |k| &self.endings[variables][k])
    }

    /// Shows `visit` the wedge, the row and the exponents of each critical cell at a position.
    pub fn cells(&self, position: Position, mut visit: impl FnMut(Wedge, u32, &[u8])) {
        let mut exponents = Exponents::from_elem(0, self.variables.len());
        for (row, (start, root)) in (0..).zip(self.generators.iter().zip(&self.matching.roots)) {
            let mut visit = |wedge, exponents: &[u8]| visit(wedge, row, exponents);
            self.complete(self.variables.len(), *root, position.moved(-1, *start), (0, &mut exponents), &mut visit);
        }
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
        if self.endings(variables, state).binary_search_by_key(&rest, |(position, _)| *position).is_err() {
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

/// The sum of some counts, each moved by a position, through a weight.
fn merged<'a>(parts: impl Iterator<Item = (Position, &'a [(Position, u64)])>, through: i64) -> Counts {
    let mut all = Counts::new();
    for (shift, counts) in parts {
        let light = counts.partition_point(|(position, _)| i64::from(position.weight + shift.weight) <= through);
        all.extend(counts[..light].iter().map(|(position, count)| (position.moved(1, shift), *count)));
    }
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
