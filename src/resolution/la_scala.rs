//! La Scala's way to Schreyer's resolution, in which the Gröbner basis is found along with the syzygies.
//!
//! In each degree the levels are taken from the last to the first. A generator with the lead `m*e` divides `m*d(e)` by the
//! level before it. That may come to a term which leads a generator whose differential is still unknown. What is left is then
//! that differential, and the two generators cancel in the minimal resolution. So half of all redundant generators need no
//! division, and no pair of the Gröbner basis is reduced to zero unless it is a minimal syzygy (La Scala and Stillman).
//!
//! Nothing but lead terms is ever reduced, and sparse relations keep short tails. Three forms of four terms may have a
//! resolution of a few thousand terms in all, and a reduced Gröbner basis that is out of reach.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::frame::sibling_order;
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::colon_ideal;
use crate::sort::Sort;
use crate::tuning::{LATER_GENERATOR, STEPS_PER_GENERATOR, STEPS_PER_LOOKUP};
use crate::work;

/// A monomial times a generator, as Schreyer's order compares it: by the term of `F_0` that its leads come down to, and
/// then by the generator. The lead term of a vector is the least.
#[derive(Clone, Hash, PartialEq, Eq, PartialOrd, Ord)]
struct Place<M> {
    total: M,
    root: Reverse<u32>,
    generator: Reverse<u32>,
}

type Terms<F, M> = Vec<(Place<M>, <F as Field>::Elem)>;

/// A weight and a level. The last level of a weight has its turn first.
type Turn = (i64, Reverse<usize>);

/// A vector that is being divided.
struct Dividend<F: Field, M> {
    sums: FxHashMap<Place<M>, F::Sum>,
    /// The places in `sums`.
    order: BinaryHeap<Reverse<Place<M>>>,
}

impl<F: Field, M: Monomial> Dividend<F, M> {
    /// Adds `factor * monomial * terms`.
    fn add(&mut self, ring: &Ring<F, M>, factor: &F::Elem, monomial: &M, terms: &[(Place<M>, F::Elem)]) {
        work::spend(2 * M::STEPS * terms.len());
        for (place, c) in terms {
            let place = Place { total: place.total.times(monomial, &ring.layout), ..*place };
            let sum = self.sums.entry(place).or_insert_with_key(|place| {
                self.order.push(Reverse(place.clone()));
                F::Sum::default()
            });
            ring.field.add_product(sum, factor, c);
        }
    }

    /// Removes the lead term.
    fn pop(&mut self, field: &F) -> Option<(Place<M>, F::Elem)> {
        loop {
            work::spend(2 * STEPS_PER_LOOKUP);
            let (place, mut sum) = self.sums.remove_entry(&self.order.pop()?.0)?;
            let coefficient = field.take(&mut sum);
            if !field.is_zero(&coefficient) {
                return Some((place, coefficient));
            }
        }
    }
}

struct Generator<F: Field, M> {
    place: Place<M>,
    weight: i64,
    /// The generators of the next level whose lead terms are multiples of this one.
    children: Vec<u32>,
    /// The differential from its lead term on, whose coefficient is 1. It is empty until it is known.
    image: Terms<F, M>,
}

struct LaScala<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    through: i64,
    /// The generators of `F_0` to `F_length`. Those of later parents come later, which makes the order Schreyer's.
    levels: Vec<Vec<Generator<F, M>>>,
    /// The generators from `F_2` on whose turn has not come, with their parents.
    pending: BTreeMap<Turn, Vec<(u32, u32)>>,
    /// It is zero between divisions.
    dividend: Dividend<F, M>,
    /// The generators that have had their turn, and the steps that those took.
    done: (usize, f64),
    /// How many more terms and generators may be held.
    room: usize,
}

/// The differentials of a resolution of the cokernel of `relations`, through level `length` and weight `through`, unless they
/// have more than `most` terms. The first is a Gröbner basis. In each column the lead term comes first.
pub fn la_scala<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    (rows, relations): (&[i64], &[Vector<F, M>]),
    (length, through): (usize, i64),
    most: usize,
) -> Option<Vec<Matrix<F, M>>> {
    let mut levels = (0..=length.max(2)).map(|_| Vec::new()).collect_vec();
    for (row, weight) in (0..).zip(rows) {
        let place = Place { total: M::default(), root: Reverse(row), generator: Reverse(row) };
        levels[0].push(Generator { place, weight: *weight, children: Vec::new(), image: Vec::new() });
    }
    let dividend = Dividend { sums: FxHashMap::default(), order: BinaryHeap::new() };
    let mut resolution =
        LaScala { ring, through, levels, pending: BTreeMap::new(), dividend, done: (0, 0.0), room: most };
    let weighted = relations.iter().filter_map(|relation| Some((ring.vector_weight(relation, rows)?, relation)));
    for (weight, relation) in weighted.filter(|(weight, _)| *weight <= through).ordered_by(|(weight, _)| *weight) {
        resolution.advance(weight)?;
        let term = |term: &Term<F::Elem, M>| {
            let place = Place { total: term.monomial.clone(), ..resolution.levels[0][term.row as usize].place };
            (place, term.coefficient.clone())
        };
        let terms = relation.iter().map(term).collect_vec();
        resolution.dividend.add(ring, &ring.field.one(), &M::default(), &terms);
        resolution.divide(0)?;
    }
    resolution.advance(through)?;
    Some(resolution.differentials())
}

impl<F: Field, M: Monomial> LaScala<'_, F, M> {
    /// Finds the differentials of all generators through a weight.
    fn advance(&mut self, through: i64) -> Option<()> {
        while let Some(entry) = self.pending.first_entry().filter(|entry| entry.key().0 <= through) {
            let ((_, Reverse(level)), generators) = entry.remove_entry();
            let ascending = generators.ordered_by(|(v, _)| Reverse(self.levels[level][*v as usize].place.clone()));
            let (has_room, steps) =
                work::measured(|| ascending.iter().try_for_each(|(v, parent)| self.find(level, *v, *parent)));
            has_room?;
            self.done = (self.done.0 + ascending.len(), self.done.1 + steps);
            let left: usize = self.pending.values().map(Vec::len).sum();
            work::foresee(LATER_GENERATOR * self.done.1 * left as f64 / self.done.0 as f64);
        }
        Some(())
    }

    /// Finds the differential of a generator, unless one of the next level has left it behind.
    fn find(&mut self, level: usize, v: u32, parent: u32) -> Option<()> {
        let (own, parent) = (&self.levels[level][v as usize], &self.levels[level - 1][parent as usize]);
        if own.image.is_empty() {
            let (one, monomial) =
                (self.ring.field.one(), own.place.total.colon(&parent.place.total, &self.ring.layout));
            self.dividend.add(self.ring, &one, &monomial, &parent.image);
            let lead = (Place { total: own.place.total.clone(), ..parent.place }, one);
            let tail = self.divide(level - 2)?;
            self.record(level, v as usize, lead, tail)?;
        }
        Some(())
    }

    fn record(&mut self, level: usize, v: usize, lead: (Place<M>, F::Elem), mut tail: Terms<F, M>) -> Option<()> {
        self.room = self.room.checked_sub(tail.len())?;
        tail.insert(0, lead);
        self.levels[level][v].image = tail;
        Some(())
    }

    /// A vector of the next level whose differential is the negative of the dividend, which is a cycle in this one.
    fn divide(&mut self, level: usize) -> Option<Terms<F, M>> {
        let (ring @ Ring { field, layout, .. }, mut quotient) = (self.ring, Vec::new());
        while let Some((lead, coefficient)) = self.dividend.pop(field) {
            let (parent, next) = (lead.generator.0, &self.levels[level + 1]);
            let children = &self.levels[level][parent as usize].children;
            work::spend(M::STEPS * children.len() / 4);
            let divisor = children.iter().find(|v| next[**v as usize].place.total.divides(&lead.total, layout));
            // The frame has all lead terms but those of the Gröbner basis beforehand.
            let v = match divisor {
                Some(v) => *v as usize,
                None => self.grow(1, parent, lead.total.clone())? as usize,
            };
            let (divisor, factor) = (&self.levels[level + 1][v], field.neg(&coefficient));
            quotient.push((Place { total: lead.total.clone(), ..divisor.place }, factor.clone()));
            if let Some(tail) = divisor.image.get(1..) {
                self.dividend.add(ring, &factor, &lead.total.colon(&divisor.place.total, layout), tail);
            } else {
                let (inverse, rest) = (field.inv(&coefficient), std::iter::from_fn(|| self.dividend.pop(field)));
                let tail = rest.map(|(place, c)| (place, field.mul(&c, &inverse))).collect();
                self.record(level + 1, v, (lead, field.one()), tail)?;
            }
        }
        Some(quotient)
    }

    /// Adds a generator to the frame, as the last child of `parent`, with all that descend from it. Gives its number.
    fn grow(&mut self, level: usize, parent: u32, total: M) -> Option<u32> {
        let (ring, v, above) = (self.ring, self.levels[level].len() as u32, &self.levels[level - 1][parent as usize]);
        let weight = above.weight + ring.weight(&total) - ring.weight(&above.place.total);
        let earlier = above.children.iter().map(|sibling| &self.levels[level][*sibling as usize].place.total);
        let mut factors = if level + 1 < self.levels.len() { colon_ideal(ring, earlier, &total) } else { Vec::new() };
        factors.retain(|factor| weight + ring.weight(factor) <= self.through);

        work::spend(STEPS_PER_GENERATOR);
        self.room = self.room.checked_sub(size_of::<Generator<F, M>>() / size_of::<(Place<M>, F::Elem)>())?;
        let place = Place { total: total.clone(), root: above.place.root, generator: Reverse(v) };
        self.levels[level].push(Generator { place, weight, children: Vec::new(), image: Vec::new() });
        self.levels[level - 1][parent as usize].children.push(v);
        if level > 1 {
            self.pending.entry((weight, Reverse(level))).or_default().push((v, parent));
        }
        for factor in factors.ordered_by(|factor| sibling_order(ring, factor)) {
            self.grow(level + 1, v, total.times(&factor, &ring.layout))?;
        }
        Some(v)
    }

    /// The first differential, and all others that are not zero.
    fn differentials(&self) -> Vec<Matrix<F, M>> {
        let matrix = |i: usize| {
            let (target, source) = (&self.levels[i], &self.levels[i + 1]);
            let term = |(Place { total, generator: Reverse(row), .. }, c): &(Place<M>, F::Elem)| {
                let monomial = total.colon(&target[*row as usize].place.total, &self.ring.layout);
                Term { row: *row, monomial, coefficient: c.clone() }
            };
            Matrix { rows: target.len(), columns: source.iter().map(|v| v.image.iter().map(term).collect()).collect() }
        };
        let length = self.levels.iter().rposition(|level| !level.is_empty()).unwrap_or(0).max(1);
        (0..length).map(matrix).collect()
    }
}
