//! `Tor_i` as the homology of the scalar part of a resolution, and the action on it.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::piece::{Piece, export};
use super::question::Detail;
use super::request::Request;
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::Sliced;
use crate::linalg::{self, Echelon, ScalarMatrix};
use crate::problem::Degree;
use crate::resolution::Resolution;

/// `Tor_i`, as a subquotient of the span of the generators of `F_i`.
pub struct Tor<F: Field> {
    /// Cycles that are a basis modulo the boundaries, unless the generators themselves are one.
    homology: Option<(ScalarMatrix<F>, Echelon<F>)>,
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
            let (cycles, mut span) = (linalg::kernel(field, &outgoing), Echelon::modulo(field, &boundaries));
            (span.extend(&cycles).into_iter().map(|k| cycles[k].clone()).collect_vec(), span)
        });
        let basis =
            homology.as_ref().map_or_else(|| linalg::identity(field, degrees.len()), |(basis, _)| basis.clone());

        // A piece is an orbit of degrees, and is named by the first degree of that.
        let (mut names, mut members) = (FxHashMap::<Degree, Degree>::default(), BTreeMap::<_, Vec<usize>>::new());
        for (k, vector) in basis.iter().enumerate() {
            let degree = &degrees[vector[0].0 as usize];
            if !names.contains_key(degree) {
                let orbit = request.orbit(degree)?;
                names.extend(orbit.iter().map(|other| (other.clone(), orbit[0].clone())));
            }
            members.entry((request.problem.orbits.weight(degree), names[degree].clone())).or_default().push(k);
        }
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

    /// The scalar blocks of a lift, one for each piece. By the comparison theorem they do not depend on the lift.
    pub fn records<M: Monomial>(&self, ring: &Ring<F, M>, detail: Detail, action: &Sliced<F, M>) -> Vec<Piece> {
        let field = &ring.field;
        if detail == Detail::Trace && self.homology.is_none() {
            let mut traces = vec![field.zero(); self.pieces.len()];
            action.diagonal(|v, c| traces[self.places[v].0] = field.add(&traces[self.places[v].0], c));
            return traces.iter().map(|trace| Piece::of_trace(field, trace)).collect();
        }
        let mut matrix = action.scalar_part(field);
        if let Some((basis, span)) = &self.homology {
            // An unstable element need not keep the boundaries, but it is refused at the next step.
            let image = |cycle: &Vec<_>| span.coordinates(&linalg::apply(field, &matrix, cycle)).unwrap_or_default();
            matrix = basis.iter().map(image).collect();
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
        blocks.into_iter().map(|block| Piece::of_block(ring, detail, block)).collect()
    }
}
