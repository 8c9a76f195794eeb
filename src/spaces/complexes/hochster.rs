//! Single degrees of Tor of a face ring, by Hochster's formula.
//!
//! In the multidegree of a set `W` of vertices, `Tor_i` is the reduced cohomology in dimension `|W| - i - 1` of the faces
//! within `W`, twisted by the sign of the permutation of `W`. One set from each orbit is enough: where an element fixes
//! another, a conjugate of it fixes that one.

use itertools::Itertools;

use super::complex::{Complex, Face, binomial, image, reverses_orientation};
use super::homology::Homology;
use super::{Permutation, complex, permutations, product, wanted};
use crate::IndexSet;
use crate::error::Result;
use crate::field::{ExactField, Field, PrimeField};
use crate::problem::Degree;
use crate::question::{Detail, Event, Piece, Request, Way, Window};
use crate::tasks::{Run, Size};
use crate::tuning::MOST_RESTRICTIONS;
use crate::work::{self, Pace, parallel};

/// The pieces in the window, by the `general` ways or, where it applies and is less work, by the formula.
pub fn against(
    request: &Request<'_>,
    characteristic: u64,
    window: &Window,
    general: &(dyn Fn(&Request<'_>) -> Run<Vec<Piece>> + Sync),
) -> Run<Vec<Piece>> {
    let (problem, size, forced) = (request.problem, request.problem.ring.names.len(), request.settings.way);
    let is_asked = |j: &usize| window.degrees.iter().flatten().any(|degree| degree[..] == [*j as i64]);
    let degrees = (0..=size).filter(is_asked).collect_vec();
    let sets: f64 = degrees.iter().map(|j| binomial(size, *j)).sum();
    let may_apply = (1.0..MOST_RESTRICTIONS).contains(&(sets * size as f64))
        && forced.is_none_or(|way| way == Way::Restrictions)
        && request.detail() == Detail::Trace
        && problem.is_untwisted()
        && problem.ring.grading.degrees.iter().all(|degree| degree[..] == [1]);
    let Some(given) = may_apply.then(|| permutations(problem, false).ok()).flatten() else { return general(request) };
    let Ok(whole) = complex(problem, &given) else { return general(request) };

    let formula = Formula { request, characteristic, whole, elements: wanted(request, given.clone()), given };
    let by_formula = |request: &Request<'_>| {
        request
            .runner
            .admit(Size { cells: sets, work: sets * size.pow(3) as f64, bytes: [0.0, f64::INFINITY] }, true)?;
        let mut pieces = Vec::new();
        for j in &degrees {
            pieces.extend(formula.in_degree(*j)?);
        }
        pieces.retain(|piece| {
            piece.dimension > 0 && window.shows(piece.homological, std::slice::from_ref(&piece.degree))
        });
        pieces.sort_unstable_by_key(|piece| (piece.homological, piece.degree[0]));
        Ok(pieces)
    };
    let (winner, pieces) = match forced {
        Some(_) => (1, by_formula(request)?),
        None => request.race(&[(Pace::FULL, general), (Pace::FULL, &by_formula)])?,
    };
    if winner == 1 {
        request.tell(Event::Finished(Way::Restrictions));
    }
    Ok(pieces)
}

struct Formula<'a> {
    request: &'a Request<'a>,
    characteristic: u64,
    whole: Complex,
    given: Vec<Permutation>,
    elements: Vec<Permutation>,
}

impl Formula<'_> {
    /// `Tor_0` to `Tor_j` in degree `j`.
    fn in_degree(&self, j: usize) -> Result<Vec<Piece>> {
        let (size, mut sets, mut orbits) = (self.whole.apart.len() as u16, IndexSet::<Face>::default(), Vec::new());
        for first in (0..size).combinations(j) {
            let start = sets.len();
            if !sets.insert(first.into()) {
                continue;
            }
            // For each set of the orbit, an element that takes the first set there.
            let (mut carriers, mut done) = (vec![(0..size).collect::<Permutation>()], 0);
            while done < carriers.len() {
                work::spend(50 * usize::from(size) * (1 + self.given.len()));
                for g in &self.given {
                    if sets.insert(image(g, &sets[start + done])) {
                        carriers.push(product(g, &carriers[done]));
                    }
                }
                done += 1;
            }
            orbits.push((start, carriers));
        }
        let field = if self.characteristic == 0 {
            ExactField::RATIONALS
        } else {
            ExactField::prime(PrimeField::new(self.characteristic))
        };
        let piece = |i: usize| Piece {
            homological: i as i64,
            degree: Degree::from_elem(j as i64, 1),
            traces: vec![field.zero(); self.elements.len()],
            ..Piece::default()
        };
        let mut pieces: Vec<Piece> = (0..=j).map(piece).collect();
        for shares in parallel::map(&orbits, |(start, carriers)| self.of_orbit(&field, &sets[*start], carriers)) {
            for share in shares? {
                let piece = &mut pieces[(j as i64 - share.homological - 1) as usize];
                piece.dimension += share.dimension;
                piece.traces.iter_mut().zip(&share.traces).for_each(|(sum, trace)| *sum = field.add(sum, trace));
            }
        }
        Ok(pieces)
    }

    /// The twisted cohomology of all the sets to which the carriers take `set`, by dimension.
    fn of_orbit(&self, field: &ExactField, set: &[u16], carriers: &[Permutation]) -> Result<Vec<Piece>> {
        let (mut complex, mut is_in) = (self.whole.clone(), vec![false; self.whole.apart.len()]);
        set.iter().for_each(|v| is_in[usize::from(*v)] = true);
        (0..is_in.len()).filter(|v| !is_in[*v]).for_each(|v| complex.exclude(&[v as u16]));
        // The trace of an element on cohomology is that of its inverse on homology.
        let (mut inverses, mut summands) = (IndexSet::<Permutation>::default(), Vec::new());
        for carrier in carriers {
            let mut back = vec![0u16; carrier.len()];
            (0..).zip(carrier).for_each(|(v, image)| back[usize::from(*image)] = v);
            work::spend(10 * self.elements.len() + back.len());
            for (e, g) in self.elements.iter().enumerate() {
                let conjugate = |v: &u16| back[usize::from(g[usize::from(carrier[usize::from(*v)])])];
                if set.iter().all(|v| is_in[usize::from(conjugate(v))]) {
                    let mut inverse: Permutation = (0..back.len() as u16).collect();
                    set.iter().for_each(|v| inverse[usize::from(conjugate(v))] = *v);
                    summands.push((e, reverses_orientation(&inverse, set), inverses.insert_full(inverse).0));
                }
            }
        }
        let inverses = Vec::from_iter(inverses);
        let homology = Homology { complex: &complex, elements: &inverses, length: None, request: self.request };
        let mut pieces = homology.outcome(self.characteristic)?.pieces;
        for piece in &mut pieces {
            let own = std::mem::replace(&mut piece.traces, vec![field.zero(); self.elements.len()]);
            for &(e, is_odd, k) in &summands {
                piece.traces[e] =
                    if is_odd { field.sub(&piece.traces[e], &own[k]) } else { field.add(&piece.traces[e], &own[k]) };
            }
            piece.dimension *= carriers.len();
        }
        Ok(pieces)
    }
}
