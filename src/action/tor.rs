//! The action on Tor: the homology of the scalar part of a resolution.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::backward::{actions_below, on_first_module};
use super::lift::lift;
use super::module;
use super::piece::{Piece, export};
use super::question::{Detail, Question, Space};
use super::refusal;
use super::request::{Outcome, Request};
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::groebner::Sliced;
use crate::linalg::{self, Echelon, ScalarMatrix};
use crate::parallel;
use crate::problem::{CheckedProblem, Degree, Element, Instance};
use crate::resolution::Resolution;

pub fn pieces<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Result<Outcome> {
    let (problem, ring) = (request.problem, &instance.ring);
    if !problem.input.ideal.is_empty() {
        return Err(ErrorKind::Unsupported
        .because("resolutions over a quotient ring or an exterior algebra are not computed")
        .advise("the graded components of the module are; if the maps are over the polynomial ring R, put `use R` before them"));
    }
    module::check_substitutions(instance)?;
    let resolution = Resolution::new(ring, &instance.differentials, &problem.weights)
        .map_err(|fault| refusal::no_resolution(problem, &fault))?;
    let below = actions_below(problem, instance)?;
    let given = on_first_module(instance, &below);
    module::check_module_actions(instance, &given)?;

    let is_proved = is_proved(problem, &resolution);
    let pieces = match request.question {
        Question::Lifts => whole_lifts(request, &resolution.over_the_whole_ring(), instance, &below)?,
        _ => by_lifting(request, &resolution, &problem.degrees, given)?,
    };
    Ok(Outcome { pieces: in_window(request, pieces)?, is_proved })
}

/// The pieces of Tor, by Algorithm 1 on a resolution whose generators have these degrees.
pub fn by_lifting<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    degrees: &[Vec<Degree>],
    given: Vec<Element<F, M>>,
) -> Result<Vec<Piece>> {
    let ring = resolution.ring;
    let tors = parallel::map(degrees.iter().enumerate(), |(i, degrees)| Tor::new(request, resolution, i, degrees));
    let mut tors: Vec<Tor<F>> = tors.into_iter().try_collect()?;
    let elements = request.elements(ring, given);
    let (done, steps) = (AtomicUsize::new(0), elements.len() * tors.len());
    let record = |i: usize, action: &Sliced<F, M>| {
        request.report(done.fetch_add(1, Ordering::Relaxed) + 1, steps);
        tors[i].records(ring, request.detail(), action)
    };
    let records = lift(resolution, 0, &elements, record)
        .map_err(|unstable| refusal::not_stable(request.problem, unstable.element, unstable.column))?;
    for of_element in records {
        let pieces = tors.iter_mut().flat_map(|tor| &mut tor.pieces);
        pieces.zip_eq(of_element.into_iter().flatten()).for_each(|(piece, record)| piece.append(record));
    }
    Ok(tors.into_iter().flat_map(|tor| tor.pieces).collect())
}

/// The pieces that were asked for.
pub fn in_window(request: &Request<'_>, pieces: Vec<Piece>) -> Result<Vec<Piece>> {
    let Question::Pieces(Space::Tor(window), _) = request.question else { return Ok(pieces) };
    let shown = |piece: Piece| Ok(window.shows(piece.homological, &request.orbit(&piece.degree)?).then_some(piece));
    pieces.into_iter().map(shown).flatten_ok().collect()
}

/// Whether a prime at which the complex is exact is thereby good. Exactness fixes every rank but
/// those of a lone differential's lower columns, of the scalar parts, of the dual complex, and of
/// the kernel of a last differential that has one.
fn is_proved<F: Field, M: Monomial>(problem: &CheckedProblem, resolution: &Resolution<'_, F, M>) -> bool {
    let is_minimal = || problem.input.differentials.iter().all(|d| d.terms().all(|term| !term.monomial.is_one()));
    let ends_in_one_weight = problem.weights.last().is_some_and(|weights| weights.iter().all_equal());
    let ends_well = resolution.is_injective || resolution.divisors.len() > 1 && ends_in_one_weight;
    problem.acts_at == 0 && ends_well && is_minimal()
}

/// A map of complexes for each element, which includes the matrices that were given.
fn whole_lifts<F: Field, M: Monomial>(
    request: &Request<'_>,
    resolution: &Resolution<'_, F, M>,
    instance: &Instance<F, M>,
    below: &[Vec<Matrix<F, M>>],
) -> Result<Vec<Piece>> {
    let (problem, ring) = (request.problem, resolution.ring);
    let piece =
        |(weights, homological): (&Vec<i64>, i64)| Piece { homological, dimension: weights.len(), ..Piece::default() };
    let mut pieces = problem.weights.iter().zip(problem.start..).map(piece).collect_vec();
    for (piece, actions) in pieces.iter_mut().zip(below) {
        piece.matrices = parallel::map(actions, |matrix| export(ring, matrix));
    }
    let lifts = lift(resolution, below.len(), &instance.elements, |_, lift| export(ring, &lift.to_matrix(&ring.field)))
        .map_err(|unstable| refusal::not_stable(problem, unstable.element, unstable.column))?;
    for of_element in lifts {
        pieces[below.len()..].iter_mut().zip(of_element).for_each(|(piece, lift)| piece.matrices.push(lift));
    }
    Ok(pieces)
}

/// `Tor_i`, as a subquotient of the span of the generators of `F_i`.
struct Tor<F: Field> {
    /// Cycles that are a basis modulo the boundaries, unless the generators themselves are one.
    homology: Option<(ScalarMatrix<F>, Echelon<F>)>,
    /// For each vector of the basis, its piece and its place in that.
    places: Vec<(usize, u32)>,
    pieces: Vec<Piece>,
}

impl<F: Field> Tor<F> {
    fn new<M: Monomial>(
        request: &Request<'_>,
        resolution: &Resolution<'_, F, M>,
        i: usize,
        degrees: &[Degree],
    ) -> Result<Self> {
        let (field, divisors) = (&resolution.ring.field, &resolution.divisors);
        let outgoing = if i == 0 { vec![Vec::new(); degrees.len()] } else { divisors[i - 1].matrix.scalar_part() };
        // After the last module, which may be a truncation, the syzygies stand for the next differential.
        let boundaries =
            divisors.get(i).map_or_else(|| divisors[i - 1].basis.scalar_syzygies.clone(), |d| d.matrix.scalar_part());
        let homology = outgoing.iter().chain(&boundaries).any(|column| !column.is_empty()).then(|| {
            let (cycles, mut span) = (linalg::kernel(field, &outgoing), Echelon::modulo(field, &boundaries));
            (span.extend(&cycles).into_iter().map(|k| cycles[k].clone()).collect_vec(), span)
        });
        let basis =
            homology.as_ref().map_or_else(|| linalg::identity(field, degrees.len()), |(basis, _)| basis.clone());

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
    fn records<M: Monomial>(&self, ring: &Ring<F, M>, detail: Detail, action: &Sliced<F, M>) -> Vec<Piece> {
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
