//! Characters from a grading that the group itself gives.
//!
//! In a basis of eigenvectors of an element of order `m`, its eigenvalues grade the module by `Z/m`. The blocks are then
//! `m` times smaller, and their Betti numbers are the multiplicities of the eigenvalues on Tor. That gives the traces
//! of all powers of the element from ranks alone. Over the rationals, eigenvalues of one order are conjugate and have one
//! multiplicity, so one block serves for them all.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_integer::Integer;

use super::scope::{Character, Scope, Table};
use super::small_prime::{Twin, stands_for_the_rationals, twin_module};
use super::stages::{GradedComplex, MayBe};
use crate::components::euler::{self, signed};
use crate::error::counted;
use crate::field::Field;
use crate::koszul::blocks::block::{self, Block};
use crate::koszul::blocks::sizes::Sizes;
use crate::koszul::cells::complex::Koszul;
use crate::module::{Coordinates, Eigenbasis, LinearModule};
use crate::parallel;
use crate::problem::Degree;
use crate::question::{Event, Shortcut};
use crate::sort::Sort;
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

    pub fn subgroups(&self) -> usize {
        self.subgroups.len()
    }

    /// The work of eliminating in all the subgroups, as a share of that of doing it once with no grading. With `m`
    /// blocks that are each `m` times smaller, it is `m^2` times less.
    pub fn relative_cost(&self) -> f64 {
        self.subgroups.iter().map(|subgroup| (subgroup.order as f64).powi(-2)).sum()
    }

    /// Whether the keys of version 0.2, which left out the order of the subgroup, were this one's alone. They were unless an
    /// element of another order has the same eigenvalues, as powers of its own root of unity.
    fn has_sound_short_keys(&self, subgroup: &Cyclic) -> bool {
        let LinearModule { field, group, .. } = self.module;
        let given = Cyclic::covering(field, self.module.identity(), group, None).unwrap_or_default();
        let mut others = self.subgroups.iter().chain(&given).filter(|other| other.order != subgroup.order);
        others.all(|other| Eigenbasis::spectrum(field, other) != Eigenbasis::spectrum(field, subgroup))
    }

    pub fn table(&self) -> Run<Table> {
        let (request, orders) = (self.scope.request, self.subgroups.iter().map(|subgroup| subgroup.order).join(", "));
        let count = counted(self.subgroups.len(), "cyclic subgroup");
        request.tell(Event::Found(format!("the blocks are eigenspaces, of {count} of order {orders}")));
        let has_short_keys = request.runner.keeps_blocks() && self.has_sound_short_keys(&self.subgroups[0]);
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
        // Their stored blocks relied on the first subgroup's, and so are sound only if those are.
        let others = parallel::map(&self.subgroups[1..], |subgroup| {
            self.findings(subgroup, through, &may_be, has_short_keys && self.has_sound_short_keys(subgroup))
        });
        let others: Vec<Findings> = others.into_iter().try_collect()?;

        let blank = |((level, weight), piece): (&(usize, i64), &Character)| {
            (
                (*level, *weight, Degree::new()),
                Character { dimension: piece.dimension, traces: vec![0; self.module.wanted.len()] },
            )
        };
        let mut table: Table = first.pieces.iter().map(blank).in_a_tree();
        for (subgroup, findings) in self.subgroups.iter().zip([&first].into_iter().chain(&others)) {
            // Only at an unlucky prime can conjugate eigenvalues, and so the subgroups, disagree.
            if !findings.pieces.keys().eq(first.pieces.keys()) {
                return Err(Stop::DoesNotApply);
            }
            for (character, own) in table.values_mut().zip(findings.pieces.values()) {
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
        let census = koszul.census(&grading(&basis), through).ok_or(Stop::DoesNotApply)?;
        let mut blocks = block::by_residue(&census, &weights.mixed, Some(basis.order));
        let request = self.scope.request;
        let is_rational = || (basis.order > 2 && stands_for_the_rationals(request, field)).then_some(());
        let is_rational = request.by(Shortcut::ConjugateEigenvalues, is_rational).is_some();
        let conjugates = |block: &Block| {
            let k = (block.degrees[0] % Multidegree::from(basis.order)) as u64;
            (0..basis.order).filter(move |l| *l == k || is_rational && l.gcd(&basis.order) == k.gcd(&basis.order))
        };
        if is_rational {
            blocks = one_for_each_order(blocks, basis.order, &|block| conjugates(block).count());
        }
        let complex =
            GradedComplex { koszul: &koszul, census: &census, length: self.scope.length, modulus: Some(basis.order) };
        let (blocks, twin) = ((&weights.mixed, blocks), || self.twin(subgroup, through));
        let solved =
            complex.betti_numbers(self.scope, blocks, &Sizes::of_ranks, (may_be, Some(&twin)), has_short_keys)?;
        findings.has_blocks = true;
        for (block, betti) in solved {
            if !betti.is_whole {
                findings.closed.remove(&block.weight);
            }
            for (k, &(level, dimension)) in conjugates(&block).cartesian_product(&betti.dimensions) {
                let piece = findings
                    .pieces
                    .entry((level, block.weight))
                    .or_insert_with(|| Character { dimension: 0, traces: vec![0; powers.len()] });
                piece.dimension += dimension;
                for (trace, (_, exponent)) in piece.traces.iter_mut().zip(powers) {
                    let eigenvalue = basis.root_power(k * exponent);
                    *trace = field.add(trace, &field.mul(&eigenvalue, &field.integer(dimension as i64)));
                }
            }
        }
        Ok(findings)
    }

    /// The complex at a small prime. It does not matter which root of unity is taken there, since conjugate eigenvalues
    /// have one multiplicity.
    fn twin(&self, Cyclic { order, powers, .. }: &Cyclic, through: i64) -> Option<Twin> {
        let twin = twin_module(self.scope, self.module, *order)?;
        let given = powers.iter().find(|(_, exponent)| *exponent == 1);
        let generator = given.map_or_else(|| twin.identity(), |(k, _)| twin.wanted[*k].clone());
        let subgroup = Cyclic { generator, order: *order, powers: Vec::new() };
        let (basis, twin) = Eigenbasis::new(self.scope.request, &twin, &subgroup, &Coordinates::General, through)?;
        Some(Twin { koszul: Koszul::new(&twin, usize::MAX)?, grading: grading(&basis), modulus: Some(*order) })
    }
}

fn grading(basis: &Eigenbasis) -> Multidegrees {
    let degrees = |characters: &[u64]| characters.iter().map(|k| Multidegree::from(*k)).collect();
    Multidegrees { variables: degrees(&basis.variables), generators: degrees(&basis.generators) }
}

/// In each weight, the cheapest block among the eigenvalues of each order. If one of those has no block, none has homology.
fn one_for_each_order(blocks: Vec<Block>, order: u64, conjugates: &dyn Fn(&Block) -> usize) -> Vec<Block> {
    let mut classes = BTreeMap::<_, Vec<Block>>::new();
    for block in blocks {
        classes.entry((block.weight, block.degrees[0].gcd(&order.into()))).or_default().push(block);
    }
    let whole = classes.into_values().filter(|class| class.len() == conjugates(&class[0]));
    whole.filter_map(|class| class.into_iter().min_by_key(|block| Sizes::of_ranks(block).work.to_bits())).collect()
}
