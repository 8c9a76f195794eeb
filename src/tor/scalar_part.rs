//! `Tor_i` as the homology of the scalar part of a resolution, and the action on it.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::Sliced;
use crate::linalg::{self, Accumulator, RowSpace, ScalarMatrix, Subquotient};
use crate::problem::Degree;
use crate::question::{Detail, Piece, Request, export};
use crate::resolution::Resolution;

/// `Tor_i`, as a subquotient of the span of the generators of `F_i`.
pub struct Tor<F: Field> {
    /// Nothing if the generators themselves are a basis.
    homology: Option<Subquotient<F>>,
    /// For each vector of the basis, its piece and its place in that.
    places: Vec<(usize, u32)>,
    pub pieces: Vec<Piece>,
}

impl<F: Field> Tor<F> {
    /// `degrees` are those of the generators of `F_i`.
    pub fn new<M: Monomial>(
        request: &Request<'_>,
        resolution: &Resolution<'_, F, M>,
        i: usize,
        degrees: &[Degree],
    ) -> Result<Self> {
        let (field, boundaries) = (&resolution.ring.field, resolution.scalar_map_to(i));
        let outgoing = if i == 0 { vec![Vec::new(); degrees.len()] } else { resolution.scalar_map_to(i - 1) };
        let homology = outgoing.iter().chain(&boundaries).any(|column| !column.is_empty()).then(|| {
            // With the generators in reverse order the pivots are the last entries, so the basis has the earliest cycles.
            let (mut span, mut sum, last) = (RowSpace::new(field), Accumulator::default(), degrees.len() as u32 - 1);
            let reversed =
                |vector: &Vec<(u32, F::Elem)>| vector.iter().rev().map(|(v, c)| (last - v, c.clone())).collect_vec();
            boundaries.iter().for_each(|boundary| _ = span.include(&mut sum, &reversed(boundary)));
            let own =
                Subquotient::new(&span, (0..=last).rev().collect(), &mut |v| outgoing[(last - v) as usize].clone());
            Subquotient {
                cycles: own.cycles.iter().map(reversed).collect(),
                cocycles: own.cocycles.into_iter().rev().collect(),
            }
        });
        let basis = homology.as_ref().map_or_else(|| linalg::identity(field, degrees.len()), |own| own.cycles.clone());
        let members = by_orbit(request, &mut basis.iter().map(|vector| &degrees[vector[0].0 as usize]))?;
        let (mut places, mut pieces) = (vec![(0, 0); basis.len()], Vec::new());
        for ((_, degree), members) in members {
            members.iter().zip(0..).for_each(|(&k, place)| places[k] = (pieces.len(), place));
            let vectors = || Matrix::from_scalars(degrees.len(), members.iter().map(|&k| basis[k].clone()).collect());
            let basis = (request.detail() == Detail::Matrix).then(|| export(resolution.ring, &vectors()));
            let homological = request.problem.start + i as i64;
            pieces.push(Piece { homological, degree, dimension: members.len(), basis, ..Piece::default() });
        }
        Ok(Self { homology, places, pieces })
    }

    /// What is wanted of the [blocks](Self::blocks) of a lift.
    pub fn records<M: Monomial>(&self, ring: &Ring<F, M>, detail: Detail, action: &Sliced<F, M>) -> Vec<Piece> {
        let field = &ring.field;
        if detail == Detail::Trace && self.homology.is_none() {
            let mut traces = vec![field.zero(); self.pieces.len()];
            action.diagonal(|v, c| traces[self.places[v].0] = field.add(&traces[self.places[v].0], c));
            return traces.iter().map(|trace| Piece::of_trace(field, trace)).collect();
        }
        self.blocks(field, action).into_iter().map(|block| Piece::of_block(ring, detail, block)).collect()
    }

    /// The scalar blocks of a lift, one for each piece. By the comparison theorem they do not depend on the lift.
    pub fn blocks<M: Monomial>(&self, field: &F, action: &Sliced<F, M>) -> Vec<ScalarMatrix<F>> {
        let mut matrix = action.scalar_part(field);
        if let Some(Subquotient { cycles, cocycles }) = &self.homology {
            matrix = linalg::compose(field, cocycles, &linalg::compose(field, &matrix, cycles));
        }
        let mut blocks = vec![Vec::new(); self.pieces.len()];
        for (mut column, (piece, _)) in matrix.into_iter().zip(&self.places) {
            column.retain_mut(|(row, _)| {
                let (other, place) = self.places[*row as usize];
                *row = place;
                other == *piece
            });
            blocks[*piece].push(column);
        }
        blocks
    }
}

/// The places of the degrees in each orbit, under its weight and its first degree, which names it.
fn by_orbit(
    request: &Request<'_>,
    degrees: &mut dyn Iterator<Item = &Degree>,
) -> Result<BTreeMap<(i64, Degree), Vec<usize>>> {
    let (mut names, mut members) = (FxHashMap::<Degree, Degree>::default(), BTreeMap::<_, Vec<usize>>::new());
    for (k, degree) in degrees.enumerate() {
        if !names.contains_key(degree) {
            let orbit = request.orbit(degree)?;
            names.extend(orbit.iter().map(|other| (other.clone(), orbit[0].clone())));
        }
        members.entry((request.problem.orbits.weight(degree), names[degree].clone())).or_default().push(k);
    }
    Ok(members)
}
