//! Characters from a grading that the group itself gives.
//!
//! In a basis of eigenvectors of an element of order `m`, its eigenvalues grade the module by `Z/m`. The blocks are then
//! `m` times smaller, and their Betti numbers are the multiplicities of the eigenvalues on Tor. That gives the traces
//! of all powers of the element from ranks alone.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::euler::{self, signed};
use super::job::{Character, Job, Table};
use crate::algebra::monomial::Monomial;
use crate::budget::Budget;
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::block;
use crate::koszul::blocks::sizes::Sizes;
use crate::koszul::cells::complex::Koszul;
use crate::parallel;
use crate::problem::Degree;
use crate::symmetry::{Coordinates, Cyclic, Eigenbasis, LinearModule, Multidegree, Multidegrees};

/// What one subgroup shows.
#[derive(Default)]
struct Findings {
    /// By level and weight, with a trace for each of its `powers`.
    pieces: BTreeMap<(usize, i64), Character>,
    /// The weights in which Tor is known at all levels, also beyond the last that is wanted.
    closed: BTreeSet<i64>,
    has_blocks: bool,
}

pub struct ByEigenspaces<'a, M: Monomial> {
    job: &'a Job<'a>,
    module: &'a LinearModule<M>,
    /// At least one, the largest first.
    subgroups: Vec<Cyclic>,
    budget: &'a Budget,
}

impl<'a, M: Monomial> ByEigenspaces<'a, M> {
    /// Nothing unless pieces go by weight and the field has the eigenvalues of all the elements.
    pub fn new(job: &'a Job<'a>, module: &'a LinearModule<M>, budget: &'a Budget) -> Option<Self> {
        let subgroups = Cyclic::covering(module, job.power_map).filter(|_| job.labelling.is_none())?;
        Some(Self { job, module, subgroups, budget })
    }

    /// The work of eliminating in all the subgroups, as a share of that of doing it once with no grading. With `m`
    /// blocks that are each `m` times smaller, it is `m^2` times less.
    pub fn relative_cost(&self) -> f64 {
        self.subgroups.iter().map(|subgroup| (subgroup.order as f64).powi(-2)).sum()
    }

    /// Nothing if the module does not suit the Koszul complex.
    pub fn table(&self) -> Option<Table> {
        (self.job.note)(&|| {
            let orders = self.subgroups.iter().map(|subgroup| subgroup.order).join(", ");
            format!(
                "way: Koszul blocks by eigenspaces, in {} of order {orders}",
                counted(self.subgroups.len(), "cyclic subgroup")
            )
        });
        // The first subgroup shows where Tor lies, which leaves little to the others.
        let first = self.findings(&self.subgroups[0], self.module.through, &|_, _| true)?;
        if !first.has_blocks {
            self.job.has_no_blocks();
        }
        let may_be = |level: usize, weight: i64| {
            let is_known = self.job.wants(weight) && (level <= self.job.length || first.closed.contains(&weight));
            !is_known || first.pieces.contains_key(&(level, weight))
        };
        let through = first.pieces.keys().map(|(_, weight)| *weight).max().unwrap_or(0);
        let others = parallel::map(&self.subgroups[1..], |subgroup| self.findings(subgroup, through, &may_be));

        let blank = |((level, weight), piece): (&(usize, i64), &Character)| {
            (
                (*level, *weight, Degree::new()),
                Character { dimension: piece.dimension, traces: vec![0; self.module.wanted.len()] },
            )
        };
        let mut table: Table = first.pieces.iter().map(blank).collect();
        for (subgroup, findings) in
            self.subgroups.iter().zip([Some(&first)].into_iter().chain(others.iter().map(Option::as_ref)))
        {
            for (character, own) in table.values_mut().zip_eq(findings?.pieces.values()) {
                subgroup.powers.iter().zip(&own.traces).for_each(|((k, _), trace)| character.traces[*k] = *trace);
            }
        }
        Some(table)
    }

    fn findings(
        &self,
        subgroup: &Cyclic,
        through: i64,
        may_be: &(dyn Fn(usize, i64) -> bool + Sync),
    ) -> Option<Findings> {
        let (basis, module) = Eigenbasis::new(self.module, subgroup, &Coordinates::General, through, self.budget)?;
        let (koszul, powers) = (Koszul::new(&module, self.job.length, self.budget)?, &subgroup.powers);
        let (field, weights, mut findings) =
            (koszul.field(), self.job.sort_weights(&koszul, may_be), Findings::default());
        findings.closed.extend(weights.settled.keys().chain(&weights.mixed));
        if let Some((&through, _)) = weights.settled.last_key_value() {
            let eulers = powers
                .iter()
                .map(|(_, exponent)| euler::of_diagonal(&koszul, &basis, *exponent, through))
                .collect_vec();
            for (weight, (level, dimension)) in weights.settled {
                let traces =
                    eulers.iter().map(|euler| signed(field, level, euler.get(&weight).copied().unwrap_or(0))).collect();
                findings.pieces.insert((level, weight), Character { dimension, traces });
            }
        }
        let Some(&through) = weights.mixed.last() else { return Some(findings) };
        let degrees = |characters: &[u64]| characters.iter().map(|k| Multidegree::from(*k)).collect();
        let census = koszul.census(
            &Multidegrees { variables: degrees(&basis.variables), generators: degrees(&basis.generators) },
            through,
        )?;
        let mut blocks = block::by_residue(&census, &weights.mixed, basis.order);
        let bettis = self.job.betti_numbers(&koszul, &census, &mut blocks, &Sizes::of_ranks, &weights.mixed, may_be);
        findings.has_blocks = true;
        for (block, betti) in blocks.iter().zip(bettis) {
            if !betti.is_whole {
                findings.closed.remove(&block.weight);
            }
            for (level, dimension) in betti.dimensions {
                let piece = findings
                    .pieces
                    .entry((level, block.weight))
                    .or_insert_with(|| Character { dimension: 0, traces: vec![0; powers.len()] });
                piece.dimension += dimension;
                for (trace, (_, exponent)) in piece.traces.iter_mut().zip(powers) {
                    let eigenvalue = basis.root_power(block.degrees[0] as u64 * exponent);
                    *trace = field.add(trace, &field.mul(&eigenvalue, &field.integer(dimension as i64)));
                }
            }
        }
        Some(findings)
    }
}
