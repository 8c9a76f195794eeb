//! The Schreyer frame: the lead terms of a free resolution, which the lead terms of a Gröbner basis determine.
//!
//! For the leads `x^2, x*y, y^2`, level 1 has those three as the children of the one generator. The second
//! must be multiplied by `x` to become a multiple of an earlier one, and so must the third. So level 2 has
//! `x*e_2` and `x*e_3`, and there is no level 3.

use std::ops::Range;

use itertools::Itertools;

use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::colon_ideal;
use crate::sort::Sort;
use crate::tuning::{GENERATORS_PER_TASK, STEPS_PER_GENERATOR};
use crate::{parallel, work};

/// The generators of one free module of the resolution, grouped by their parents in the level before.
pub struct Level<M> {
    /// For each generator, the lead term of its differential: its parent and a monomial.
    pub leads: Vec<(u32, M)>,
    pub weights: Vec<i64>,
    /// Where the children of each parent begin, and the end.
    starts: Vec<u32>,
}

impl<M: Monomial> Level<M> {
    /// `leads` are sorted by parent, and `parents` has the weights of the level before.
    fn new<F: Field>(ring: &Ring<F, M>, parents: &[i64], leads: Vec<(u32, M)>) -> Self {
        let weights =
            leads.iter().map(|(parent, monomial)| parents[*parent as usize] + ring.weight(monomial)).collect();
        let mut starts = vec![0; parents.len() + 1];
        leads.iter().for_each(|(parent, _)| starts[*parent as usize + 1] += 1);
        (0..parents.len()).for_each(|parent| starts[parent + 1] += starts[parent]);
        Self { leads, weights, starts }
    }

    pub fn children(&self, parent: u32) -> Range<usize> {
        self.starts[parent as usize] as usize..self.starts[parent as usize + 1] as usize
    }

    /// By Schreyer's theorem, the children of a generator are the minimal generators of the ideal of those
    /// monomials that make its lead a multiple of the lead of an earlier sibling.
    fn next<F: Field>(&self, ring: &Ring<F, M>, through: i64) -> Self {
        let children = |v: usize| {
            let (parent, monomial) = &self.leads[v];
            let earlier = self.leads[self.children(*parent).start..v].iter().map(|(_, lead)| lead);
            let mut colon = colon_ideal(ring, earlier, monomial);
            colon.retain(|multiplier| self.weights[v] + ring.weight(multiplier) <= through);
            work::spend(STEPS_PER_GENERATOR * colon.len());
            colon
                .ordered_by(|multiplier| sibling_order(ring, multiplier))
                .into_iter()
                .map(move |multiplier| (v as u32, multiplier))
        };
        let count = self.leads.len();
        let parts = parallel::map((0..count).step_by(GENERATORS_PER_TASK), |first| {
            (first..count.min(first + GENERATORS_PER_TASK)).flat_map(children).collect_vec()
        });
        Self::new(ring, &self.weights, parts.into_iter().flatten().collect())
    }
}

/// Siblings go by weight, and then from the largest in the reverse lexicographic order. That keeps frames small.
pub fn sibling_order<F: Field, M: Monomial>(ring: &Ring<F, M>, monomial: &M) -> (i64, M) {
    (ring.weight(monomial), monomial.clone())
}

/// The levels from 1 on. None is empty but perhaps the first.
pub struct Frame<M> {
    pub levels: Vec<Level<M>>,
}

impl<M: Monomial> Frame<M> {
    /// The frame through level `length` and weight `through`, unless it has more than `most` generators.
    /// `leads` are those of the Gröbner basis, sorted by row and then in [`sibling_order`].
    pub fn new<F: Field>(
        ring: &Ring<F, M>,
        rows: &[i64],
        leads: Vec<(u32, M)>,
        (length, through): (usize, i64),
        most: usize,
    ) -> Option<Self> {
        let mut frame = Self { levels: vec![Level::new(ring, rows, leads)] };
        while frame.levels.len() < length {
            let next = frame.levels[frame.levels.len() - 1].next(ring, through);
            if next.leads.is_empty() {
                break;
            }
            frame.levels.push(next);
            if frame.size() > most {
                return None;
            }
        }
        Some(frame)
    }

    /// The number of generators.
    pub fn size(&self) -> usize {
        self.levels.iter().map(|level| level.leads.len()).sum()
    }
}
