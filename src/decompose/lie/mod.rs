//! Tor and components under a Lie group, and a finite group that commutes with it.
//!
//! `recognise` finds the group of a problem. `posed` states the problem again over a prime field, with the weights of
//! that group as further entries of its degrees. The engine gives the pieces of that problem as of any other, and their
//! highest weights are peeled off here.

mod posed;
mod recognise;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

pub use self::recognise::Recognised;
use super::evaluate;
use crate::answer::{LieGroup, LieIrreducible, Row};
use crate::error::Result;
use crate::group::GroupData;
use crate::lie::{Freudenthal, Weight, is_dominant, refusal};
use crate::problem::{Degree, dot};
use crate::question::{Request, Space};
use crate::run::primes::Strategy;
use crate::sort::Sort;
use crate::tasks::Run;
use crate::{IndexSet, limits};

/// The dimensions of the weight spaces of a piece, in the multiplicity space of each irreducible of the finite group.
type WeightSpaces = Vec<Vec<(Weight, u64)>>;

impl Recognised {
    /// The rows of `space`, whose degrees are in the grading that the group preserves, and the group with the irreducibles
    /// that occur. The group is that of the request's problem.
    pub fn decompose(
        &self,
        request: &Request<'_>,
        space: Space<'_>,
        finite: Option<&GroupData>,
    ) -> Run<(Vec<Row>, LieGroup)> {
        let (problem, heft) = (&self.posed()?, &self.symmetry.module.grading.heft);
        let degrees;
        let posed_space = match space {
            Space::Components(asked) => {
                degrees = self.dominant_degrees(asked)?;
                Space::Components(&degrees)
            }
            space => space,
        };
        let posed_request = Request { problem, roots: Some(&self.symmetry.roots), ..*request };
        let evaluated = evaluate(&posed_request, posed_space, &Strategy::default(), finite)?;

        let mut pieces = BTreeMap::<(i64, i64, Degree), WeightSpaces>::new();
        let key = |homological, degree: &[i64]| (homological, dot(heft, degree), Degree::from_slice(degree));
        for (k, piece) in evaluated.pieces.iter().enumerate() {
            let (degree, weight) = piece.degree.split_at(heft.len());
            if piece.dimension > 0 && is_dominant(weight) {
                let whole = [piece.dimension as u64];
                let counts = if finite.is_some() { &evaluated.multiplicities[k][..] } else { &whole };
                let spaces =
                    pieces.entry(key(piece.homological, degree)).or_insert_with(|| vec![Vec::new(); counts.len()]);
                spaces.iter_mut().zip(counts).for_each(|(space, count)| space.push((weight.into(), *count)));
            }
        }
        let pieces = match space {
            Space::Components(asked) => {
                let piece = |degree: &Degree| (key(0, degree), pieces.remove(&key(0, degree)).unwrap_or_default());
                asked.iter().unique().map(piece).collect()
            }
            _ => pieces.into_iter().collect_vec(),
        };

        let (mut freudenthal, mut rows) = (Freudenthal::new(&self.symmetry.roots), Vec::new());
        let (mut group, mut names) = (self.described(finite), IndexSet::default());
        for ((homological, weight, degree), spaces) in pieces {
            let (homological, values, decomposition) = (homological + request.problem.start, Vec::new(), Vec::new());
            let mut row = Row { homological, degree: degree.to_vec(), weight, dimension: 0, values, decomposition };
            for (irreducible, count) in self.summands(&mut freudenthal, &degree, spaces, finite)? {
                let dimension = u128::from(irreducible.dimension) * u128::from(count) + row.dimension as u128;
                row.dimension = limits::DIMENSION.check(dimension)?;
                row.decomposition.push((irreducible.name.clone(), count));
                if names.insert(irreducible.name.clone()) {
                    group.irreducibles.push(irreducible);
                }
            }
            rows.push(row);
        }
        Ok((rows, group))
    }

    /// The irreducibles in a piece of this degree, with their multiplicities.
    fn summands(
        &self,
        freudenthal: &mut Freudenthal<'_>,
        degree: &[i64],
        spaces: WeightSpaces,
        finite: Option<&GroupData>,
    ) -> Result<Vec<(LieIrreducible, u64)>> {
        let mut summands = Vec::new();
        for (k, space) in spaces.into_iter().enumerate() {
            let factor = finite.map(|finite| &finite.table.irreducibles[k]);
            for (highest, count) in freudenthal.peel(space).ok_or_else(|| refusal::unrecognised(self.prime()))? {
                self.check_alcove(degree, &highest)?;
                let mut name = self.notation.irreducible(&self.symmetry, degree, &highest);
                factor.inspect(|factor| name = format!("{name}x{}", factor.name));
                let dimension = self.symmetry.roots.dimension(&highest) * factor.map_or(1, |factor| factor.dimension);
                let dimension = limits::DIMENSION.check(&dimension)? as u64;
                summands.push((LieIrreducible { name, dimension, highest_weight: highest.to_vec() }, count));
            }
        }
        Ok(summands.ordered_by(|(own, _)| Reverse(self.symmetry.roots.height(&own.highest_weight))))
    }

    /// The group, with no irreducibles yet.
    fn described(&self, finite: Option<&GroupData>) -> LieGroup {
        let mut group =
            LieGroup { name: self.notation.group(&self.symmetry), variables: Vec::new(), irreducibles: Vec::new() };
        finite.inspect(|finite| group.name = format!("{} x {}", group.name, finite.table.name));
        for (degree, parts) in &self.variables {
            for (highest, count) in parts {
                let name = self.notation.variable(&self.symmetry, degree, highest);
                match group.variables.iter_mut().find(|(own, _)| *own == name) {
                    Some((_, total)) => *total += count,
                    None => group.variables.push((name, *count)),
                }
            }
        }
        group
    }
}
