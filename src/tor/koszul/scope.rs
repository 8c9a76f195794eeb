//! What is asked of the Koszul complex, and the table that answers it.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::koszul::Koszul;
use crate::problem::Degree;
use crate::question::{Piece, Request, Window};

/// A piece of Tor that is not zero.
#[derive(Clone, Debug, Default)]
pub struct Character {
    pub dimension: u64,
    /// The trace of each element.
    pub traces: Vec<u64>,
}

/// The pieces by level, weight and label. The label is empty where the weight is the whole degree.
pub type Table = BTreeMap<(usize, i64, Degree), Character>;

pub struct Scope<'a> {
    pub request: &'a Request<'a>,
    pub window: &'a Window,
    /// The last level that is wanted.
    pub length: usize,
    /// The degrees of the generators of the module.
    pub generators: &'a [Degree],
    /// About the steps that another Gröbner basis of the module and the count of its cells would take.
    pub preparation: f64,
}

/// The weights that are wanted, by what is known of them before any block is formed.
#[derive(Default)]
pub struct Weights {
    /// Those in which Tor lies at one level, with that level and its dimension.
    pub settled: BTreeMap<i64, (usize, u64)>,
    /// Those in which it may lie at several.
    pub mixed: BTreeSet<i64>,
}

impl Weights {
    pub fn last(&self) -> i64 {
        self.settled.keys().chain(&self.mixed).copied().max().unwrap_or(0)
    }
}

impl Scope<'_> {
    pub fn wants(&self, weight: i64) -> bool {
        let orbits = &self.request.problem.orbits;
        self.window.degrees.as_ref().is_none_or(|degrees| degrees.iter().any(|degree| orbits.weight(degree) == weight))
    }

    /// Whether a piece needs a label, since its weight is not its whole degree.
    pub fn is_multigraded(&self) -> bool {
        self.request.problem.ring.grading.rank() > 1
    }

    /// `may_be` says whether Tor may be at a level and weight, as far as the caller knows.
    pub fn sort_weights(&self, koszul: &Koszul, may_be: &dyn Fn(usize, i64) -> bool) -> Weights {
        let mut weights = Weights::default();
        for (counts, (weight, euler)) in
            koszul.counts.chunk_by(|a, b| a.0.weight == b.0.weight).zip(koszul.euler_characteristic())
        {
            let levels = counts
                .iter()
                .map(|(position, _)| position.level as usize)
                .filter(|level| may_be(*level, weight))
                .collect_vec();
            if !self.wants(weight) || levels.iter().all(|level| *level > self.length) {
                continue;
            }
            match levels[..] {
                [level] if !self.is_multigraded() => {
                    weights.settled.extend([(weight, (level, euler.unsigned_abs() as u64))])
                }
                _ => weights.mixed.extend([weight]),
            }
        }
        weights
    }

    /// Gives each piece the degree that names it, and joins those of one orbit of degrees.
    pub fn pieces(&self, field: &PrimeField, table: Table) -> Result<Vec<Piece>> {
        let mut named = Table::new();
        for ((level, weight, label), part) in table {
            let degree = match &label[..] {
                [] => self.request.problem.orbits.degree_of_weight(weight),
                degree => self.request.orbit(degree)?.swap_remove(0),
            };
            let whole = named.entry((level, weight, degree)).or_default();
            whole.dimension += part.dimension;
            whole.traces.resize(part.traces.len(), 0);
            whole.traces.iter_mut().zip(&part.traces).for_each(|(sum, trace)| *sum = field.add(sum, trace));
        }
        let piece = |((level, _, degree), character): ((usize, i64, Degree), Character)| Piece {
            homological: level as i64,
            degree,
            dimension: character.dimension as usize,
            traces: character.traces.iter().map(|trace| field.to_scalar(trace)).collect(),
            ..Piece::default()
        };
        Ok(named.into_iter().map(piece).collect())
    }
}
