//! Characters from a grading that the group itself gives.
//!
//! In a basis of eigenvectors of an element of order `m`, its eigenvalues grade the module by `Z/m`. The blocks are then
//! `m` times smaller, and their Betti numbers are the multiplicities of the eigenvalues on Tor. That gives the traces
//! of all powers of the element from ranks alone.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::scope::{Character, Scope, Table};
use super::stages::{GradedComplex, MayBe};
use crate::components::euler::{self, signed};
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::block;
use crate::koszul::blocks::sizes::Sizes;
use crate::koszul::cells::complex::Koszul;
use crate::module::{Coordinates, Eigenbasis, LinearModule};
use crate::parallel;
use crate::problem::Degree;
use crate::question::Event;
use crate::symmetry::{Cyclic, Multidegree, Multidegrees};
use crate::tasks::{Run, Size, Stop};

/// What one subgroup shows.
#[derive(Default)]
struct Findings {
    /// By level and weight, with a trace for each of its `powers`.
    pieces: BTreeMap<(usize, i64), Character>,
    /// The weights in which Tor is known at all levels, also beyond the last that is wanted.
    closed: BTreeSet<i64>,
    has_blocks: bool,
}

pub struct ByEigenspaces<'a> {
    scope: &'a Scope<'a>,
    module: &'a LinearModule,
    /// At least one, the largest first.
    subgroups: Vec<Cyclic>,
}

impl<'a> ByEigenspaces<'a> {
    /// Nothing unless pieces go by weight and the field has the eigenvalues of all the elements.
    pub fn new(scope: &'a Scope<'a>, module: &'a LinearModule) -> Option<Self> {
        let subgroups = module.cyclic_subgroups(scope.request).filter(|_| !scope.is_multigraded())?;
        Some(Self { scope, module, subgroups })
    }

    /// The work of eliminating in all the subgroups, as a share of that of doing it once with no grading. With `m`
    /// blocks that are each `m` times smaller, it is `m^2` times less.
    pub fn relative_cost(&self) -> f64 {
        self.subgroups.iter().map(|subgroup| (subgroup.order as f64).powi(-2)).sum()
    }

    /// Whether the keys of version 0.2, which left out the order of the subgroup, tell the blocks of this job apart. They do
    /// unless elements of different orders have the same eigenvalues as powers of their own roots of unity.
    fn has_sound_short_keys(&self) -> bool {
        let LinearModule { field, group, .. } = self.module;
        let given = Cyclic::covering(field, self.module.identity(), group, None).unwrap_or_default();
        let spectra = self.subgroups.iter().chain(&given).map(|own| (Eigenbasis::spectrum(field, own), own.order));
        spectra.unique().map(|(spectrum, _)| spectrum).all_unique()
    }

    pub fn table(&self) -> Run<Table> {
        let (request, orders) = (self.scope.request, self.subgroups.iter().map(|subgroup| subgroup.order).join(", "));
        let count = counted(self.subgroups.len(), "cyclic subgroup");
        request.tell(Event::Found(format!("the blocks are eigenspaces, of {count} of order {orders}")));
        let has_short_keys = request.runner.keeps_blocks() && self.has_sound_short_keys();
        // The first subgroup shows where Tor lies, which leaves little to the others.
        let first = self.findings(&self.subgroups[0], self.module.through, &|_, _| true, has_short_keys)?;
        if !first.has_blocks {
            request.runner.admit(Size::default(), false)?;
        }
        let may_be = |level: usize, weight: i64| {
            let is_known = self.scope.wants(weight) && (level <= self.scope.length || first.closed.contains(&weight));
            !is_known || first.pieces.contains_key(&(level, weight))
        };
        let through = first.pieces.keys().map(|(_, weight)| *weight).max().unwrap_or(0);
        let others =
            parallel::map(&self.subgroups[1..], |subgroup| self.findings(subgroup, through, &may_be, has_short_keys));
        let others: Vec<Findings> = others.into_iter().try_collect()?;

        let blank = |((level, weight), piece): (&(usize, i64), &Character)| {
            (
                (*level, *weight, Degree::new()),
                Character { dimension: piece.dimension, traces: vec![0; self.module.wanted.len()] },
            )
        };
        let mut table: Table = first.pieces.iter().map(blank).collect();
        for (subgroup, findings) in self.subgroups.iter().zip([&first].into_iter().chain(&others)) {
            for (character, own) in table.values_mut().zip_eq(findings.pieces.values()) {
                subgroup.powers.iter().zip(&own.traces).for_each(|((k, _), trace)| character.traces[*k] = *trace);
            }
        }
        Ok(table)
    }

    fn findings(&self, subgroup: &Cyclic, through: i64, may_be: &MayBe<'_>, has_short_keys: bool) -> Run<Findings> {
        let (basis, module) =
            Eigenbasis::new(self.scope.request, self.module, subgroup, &Coordinates::General, through)
                .ok_or(Stop::DoesNotApply)?;
        let (koszul, powers) = (Koszul::new(&module, self.scope.length).ok_or(Stop::DoesNotApply)?, &subgroup.powers);
        let (field, weights, mut findings) =
            (koszul.field(), self.scope.sort_weights(&koszul, may_be), Findings::default());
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
        let Some(&through) = weights.mixed.last() else { return Ok(findings) };
        let degrees = |characters: &[u64]| characters.iter().map(|k| Multidegree::from(*k)).collect();
        let grading = Multidegrees { variables: degrees(&basis.variables), generators: degrees(&basis.generators) };
        let census = koszul.census(&grading, through).ok_or(Stop::DoesNotApply)?;
        let blocks = block::by_residue(&census, &weights.mixed, basis.order);
        let complex =
            GradedComplex { koszul: &koszul, census: &census, length: self.scope.length, modulus: Some(basis.order) };
        let solved =
            complex.betti_numbers(self.scope, (&weights.mixed, blocks), &Sizes::of_ranks, may_be, has_short_keys)?;
        findings.has_blocks = true;
        for (block, betti) in solved {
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
        Ok(findings)
    }
}
