//! Functions on the points, split by the eigenvalues of one element.
//!
//! Let `g` have order `m`, and let `ζ` be a root of unity of that order. A function is of *class* `c` if `g·f = ζ^c f`. It
//! is then known from its values at the first point of each cycle of `g`. So one elimination of size `N` becomes `m` of
//! size about `N/m`.

use fastrand::Rng;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::orbit::{Move, Points, power};
use crate::field::{self, Field};
use crate::tuning::{MOST_CLASSES_OF_FUNCTIONS, STEPS_OF_A_TRACE};

pub struct Cyclic<F: Field> {
    /// The powers of `ζ`.
    pub roots: Vec<F::Elem>,
    /// For the first point of each cycle, where `g^0, …, g^(m-1)` move it.
    pub walks: Vec<Move<F>>,
    /// For each point its cycle, a step at which the walk is there, and the inverse of the factor at that step.
    pub places: Vec<(u32, usize, F::Elem)>,
}

impl<F: Field> Cyclic<F> {
    /// For the power of one of the elements that leaves least work, if all their traces are wanted.
    pub fn best(points: &Points<F>, elements: &[Move<F>]) -> Self {
        let field = &points.field;
        // Of a field that is larger than a word, only 1 and -1 are used.
        let units =
            field.size().and_then(|size| size.to_u64()).map_or(1 + u64::from(field.characteristic() != 2), |q| q - 1);
        let cost = |m: u64, cycles: u64| cycles * cycles + STEPS_OF_A_TRACE * m * elements.len() as u64;
        let (mut least, mut best) = (cost(1, points.len() as u64), None);
        for g in elements {
            let Some((order, lengths)) = cycles(field, g) else { continue };
            for m in (2..=MOST_CLASSES_OF_FUNCTIONS).filter(|m| order.gcd(&units).is_multiple_of(*m)) {
                let cost = cost(m, lengths.iter().map(|length| length.gcd(&(order / m))).sum());
                if cost < least {
                    (least, best) = (cost, Some((g, order / m, m)));
                }
            }
        }
        let Some((g, exponent, m)) = best else { return Self::trivial(points) };
        let root = if m == 2 { field.integer(-1) } else { field.random_root_of_unity(m, &mut Rng::with_seed(0)) };
        let g = field::power(points.identity(), g, &[exponent], |a, b| points.product(a, b));
        Self::new(field, &g, field.powers(root).take(m as usize).collect())
    }

    pub fn trivial(points: &Points<F>) -> Self {
        Self::new(&points.field, &points.identity(), vec![points.field.one()])
    }

    fn new(field: &F, g: &Move<F>, roots: Vec<F::Elem>) -> Self {
        let (mut walks, mut places) = (Vec::new(), vec![(u32::MAX, 0, field.one()); g.len()]);
        for first in 0..g.len() {
            if places[first].0 == u32::MAX {
                let (mut walk, mut p, mut factor) = (Vec::new(), first, field.one());
                for step in 0..roots.len() {
                    places[p] = (walks.len() as u32, step, field.inv(&factor));
                    walk.push((p as u32, factor.clone()));
                    (p, factor) = (g[p].0 as usize, field.mul(&factor, &g[p].1));
                }
                walks.push(walk);
            }
        }
        Self { roots, walks, places }
    }

    /// `m` times the part of class `c` of the variable `x`, at the first points.
    pub fn part(&self, points: &Points<F>, x: usize, c: usize) -> Vec<F::Elem> {
        let (field, m) = (&points.field, self.roots.len());
        let term = |(k, (p, factor)): (usize, &(u32, F::Elem))| {
            field.mul(&field.scale(&points.coordinates[*p as usize][x], factor), &self.roots[(m - c) * k % m])
        };
        self.walks.iter().map(|walk| field.sum(walk.iter().enumerate().map(term))).collect()
    }

    /// For each step `k` of a walk: a cycle, a number `s` and a factor `λ` such that `(g^k h·f)(first) = ζ^(c(k+s)) λ f(cycle)`
    /// for each form `f` of this degree and of any class `c`.
    pub fn after(&self, field: &F, h: &Move<F>, walk: &Move<F>, degree: u64) -> Vec<(u32, usize, F::Elem)> {
        let step = |(k, (p, factor)): (usize, &(u32, F::Elem))| {
            let (q, further) = &h[*p as usize];
            let (cycle, step, inverse) = &self.places[*q as usize];
            (*cycle, step + walk.len() - k, power(field, &field.scale(&field.scale(factor, further), inverse), degree))
        };
        walk.iter().enumerate().map(step).collect()
    }
}

/// The order of a move, unless that is huge or infinite, and the lengths of its cycles.
fn cycles<F: Field>(field: &F, g: &Move<F>) -> Option<(u64, Vec<u64>)> {
    let (mut is_seen, mut order, mut lengths) = (vec![false; g.len()], 1u64, Vec::new());
    for mut p in 0..g.len() {
        let (mut length, mut factor) = (0, field.one());
        while !std::mem::replace(&mut is_seen[p], true) {
            (length, factor, p) = (length + 1, field.scale(&factor, &g[p].1), g[p].0 as usize);
        }
        if length > 0 {
            let turns = (1..=12).find(|k| power(field, &factor, *k) == field.one())?;
            order = Some(order.lcm(&(length * turns))).filter(|order| *order < 1 << 32)?;
            lengths.push(length);
        }
    }
    Some((order, lengths))
}
