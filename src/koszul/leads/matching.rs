//! A Morse matching on the Koszul complex of a module of lead terms.
//!
//! A cell is `e_S ⊗ m`, for a set `S` of variables and a standard term `m`. The variables take turns, the last one
//! first. At the turn of `x`, the cells `e_(S+x) ⊗ m` and `e_S ⊗ x*m` are matched if both are still free. The cells
//! that stay free are critical, and span a complex with the same homology (Jöllenbeck and Welker, Sköldberg).
//!
//! Which cells are free depends only on a set of monomials in the variables whose turn has not come. If that set has
//! the slices `N_0, N_1, ...` at the powers of `x`, then after the turn `N_e \ N_(e-1)` is free with `x^e` and no `x` in
//! `S`, and `N_e \ N_(e+1)` with `x` in `S`. So the matching is a small automaton whose states are such sets.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::diagram::{Diagram, Operation, Set, Shortcuts};
use crate::field::{Field, PrimeField};
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// A set of variables, as bits.
pub type Wedge = u64;

#[inline]
fn from_the_last(mut variables: Wedge) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || variables.checked_ilog2().inspect(|x| variables ^= 1 << x).map(|x| x as usize))
}

/// One turn of a critical cell: the exponent of the variable, whether it is in the wedge, and the next state.
#[derive(Clone, Copy)]
pub struct Step {
    pub exponent: u8,
    pub is_in_wedge: bool,
    pub next: Set,
}

impl Step {
    /// The power of the variable in the degree of the cell.
    pub fn power(self) -> u32 {
        u32::from(self.exponent) + u32::from(self.is_in_wedge)
    }
}

pub struct Matching {
    diagram: Diagram,
    shortcuts: OnceLock<Shortcuts>,
    /// For each row, its standard monomials.
    pub roots: Vec<Set>,
    /// For each number of variables whose turn has not come, the states that occur.
    pub states: Vec<Vec<Set>>,
    /// By the place of a slice, what stays free of it without and with the variable in the wedge.
    free: Vec<[Set; 2]>,
}

impl Matching {
    /// `leads` has the lead monomials of each row. Nothing if the automaton is too large.
    pub fn new(variables: usize, leads: Vec<Vec<&[u8]>>) -> Option<Self> {
        let mut diagram = Diagram::new();
        let roots: Vec<Set> =
            leads.into_iter().map(|mut leads| diagram.outside(variables, &mut leads)).collect::<Option<_>>()?;
        let occurring =
            |sets: Vec<Set>| sets.into_iter().filter(|set| *set != Set::EMPTY).sorted_unstable().dedup().collect_vec();
        let (mut states, mut free) = (vec![occurring(roots.clone())], Vec::new());
        for turn in 0..variables {
            let mut next = Vec::new();
            for (set, e) in states[turn].iter().flat_map(|set| (0..=set.last()).map(move |e| (*set, e))) {
                let own = diagram.slice(set, e);
                let neighbours = [
                    e.checked_sub(1).map_or(Set::EMPTY, |e| diagram.slice(set, e)),
                    diagram.slice(set, e.saturating_add(1)),
                ];
                let [without, with] = neighbours.map(|other| diagram.combine(Operation::Difference, own, other));
                free.resize(free.len().max(set.place(e) + 1), [Set::EMPTY; 2]);
                free[set.place(e)] = [without?, with?];
                next.extend([without?, with?]);
            }
            states.push(occurring(next));
        }
        states.reverse();
        Some(Self { diagram, shortcuts: OnceLock::new(), roots, states, free })
    }

    pub fn variables(&self) -> usize {
        self.states.len() - 1
    }

    #[inline]
    pub fn is_standard(&self, row: u32, exponents: &[u8]) -> bool {
        self.diagram.contains(self.roots[row as usize], exponents)
    }

    /// The variable at whose turn a cell is matched, unless it is critical. `support` has the variables of its term.
    #[inline]
    pub fn turn(&self, wedge: Wedge, row: u32, exponents: &[u8], support: Wedge) -> Option<usize> {
        let shortcuts = self.shortcuts.get_or_init(|| self.diagram.shortcuts(self.variables()));
        // Whether a set of monomials in the variables below `end` has that part of the term.
        let has_the_rest = |mut set: Set, mut end: usize| {
            for x in from_the_last(support & ((1 << end) - 1)) {
                (set, end) = (self.diagram.slice(shortcuts.past_zeros(set, end - 1 - x), exponents[x]), x);
            }
            shortcuts.past_zeros(set, end) == Set::FULL
        };
        // A variable that is in neither the wedge nor the term matches nothing.
        let (mut state, mut end) = (self.roots[row as usize], exponents.len());
        for x in from_the_last(wedge | support) {
            let (own, e) = (shortcuts.past_zeros(state, end - 1 - x), exponents[x]);
            (state, end) = (self.free[own.place(e)][(wedge >> x & 1) as usize], x);
            if e > own.last() || !has_the_rest(state, x) {
                return Some(x);
            }
        }
        None
    }

    /// The ways in which a critical cell goes on from a state.
    #[inline]
    pub fn steps(&self, state: Set) -> impl Iterator<Item = Step> {
        let free = self.free[state.place(0)..=state.place(state.last())].as_flattened();
        let step = |(k, next): (usize, &Set)| Step { exponent: (k / 2) as u8, is_in_wedge: k % 2 == 1, next: *next };
        free.iter().enumerate().filter(|(_, next)| **next != Set::EMPTY).map(step)
    }

    /// The Euler characteristic, in each weight through `through`, of an element that scales each variable and each
    /// generator. Both are given by their weights and eigenvalues. That is the numerator of its Hilbert series.
    pub fn numerator(
        &self,
        field: &PrimeField,
        variables: &[(i64, u64)],
        rows: &[(i64, u64)],
        through: i64,
    ) -> BTreeMap<i64, u64> {
        let span = through - rows.iter().map(|(weight, _)| *weight).min().unwrap_or(through);
        let mut polynomials = FxHashMap::from_iter([(Set::FULL, vec![1])]);
        for (states, (weight, eigenvalue)) in self.states[1..].iter().zip(variables) {
            let polynomial = |state: &Set| {
                let mut sum = Vec::new();
                for step in self.steps(*state) {
                    work::spend(STEPS_PER_LOOKUP + 4 * polynomials[&step.next].len());
                    let power = field.pow(eigenvalue, step.power().into());
                    let factor = if step.is_in_wedge { field.neg(&power) } else { power };
                    for (k, c) in (weight * i64::from(step.power())..=span).zip(&polynomials[&step.next]) {
                        sum.resize(sum.len().max(k as usize + 1), 0);
                        sum[k as usize] = field.add(&sum[k as usize], &field.mul(c, &factor));
                    }
                }
                (*state, sum)
            };
            polynomials = states.iter().map(polynomial).collect();
        }
        let mut numerator = BTreeMap::new();
        for (root, (weight, eigenvalue)) in self.roots.iter().zip(rows) {
            for (k, c) in (*weight..=through).zip(polynomials.get(root).into_iter().flatten()) {
                let sum = numerator.entry(k).or_default();
                *sum = field.add(sum, &field.mul(c, eigenvalue));
            }
        }
        numerator
    }
}
