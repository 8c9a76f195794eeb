//! The orbit harmonics of affine points, and the coordinate ring of projective ones.
//!
//! `orbit` lists the points, `cyclic` splits the functions on them into small blocks, and `filtration` finds those of each
//! degree, with the traces on them and the equations.

mod cyclic;
mod filtration;
mod orbit;

use itertools::Itertools;

use self::cyclic::Cyclic;
use self::filtration::Filtration;
use self::orbit::{Points, Polynomial};
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::error::{Advice, ErrorKind, Result};
use crate::field::Field;
use crate::machine;
use crate::problem::{Figure, Instance};
use crate::question::{Detail, Piece, Request, Space, refusal};

/// The components in `space`, or one piece whose basis generates the ideal. The elements must be invertible.
pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    space: Space<'_>,
) -> Result<Vec<Piece>> {
    let (ring, mut given, mut elements) = (&instance.ring, Vec::new(), Vec::new());
    for point in &instance.representatives {
        let mut coordinates = vec![ring.field.zero(); ring.weights.len()];
        point.iter().for_each(|term| coordinates[term.row as usize] = term.coefficient.clone());
        given.push(coordinates);
    }
    let term = |term: &Term<F::Elem, M>| (term.coefficient.clone(), term.monomial.factors(&ring.layout).collect());
    let polynomial = |image: &Vector<F, M>| -> Polynomial<F> { image.iter().map(term).collect() };
    instance.elements.iter().for_each(|g| elements.push(g.images.iter().map(polynomial).collect()));
    let points = Points::new(&ring.field, given, &elements, request.problem.figure == Some(Figure::ProjectivePoints))?;
    match space {
        Space::Equations => equations(&points, &ring.weights),
        _ if request.detail() == Detail::Trace => components(request, &points, space),
        _ => Err(ErrorKind::Unsupported.because("without the ideal of the points, only traces are computed")),
    }
}

/// Refuses at once an elimination in these blocks that could not end.
fn check_size<F: Field>(points: &Points<F>, cyclic: &Cyclic<F>) -> Result<()> {
    let bytes = points.len() as f64 * cyclic.walks.len() as f64 * size_of::<F::Elem>() as f64;
    match bytes > machine::memory() as f64 {
        true => Err(refusal::too_large(&format!("the functions on {} points make a matrix", points.len()))),
        false => Ok(()),
    }
}

fn equations<F: Field>(points: &Points<F>, weights: &[i64]) -> Result<Vec<Piece>> {
    let cyclic = Cyclic::trivial(points);
    check_size(points, &cyclic)?;
    let (mut filtration, mut columns) = (Filtration::new(points, cyclic, weights), Vec::new());
    let mut is_last = false;
    while !is_last && filtration.next_weight().is_some() {
        // Once the forms of some degree give all functions on projective points, the next has the last generators.
        is_last = points.is_projective && filtration.rank() == points.len();
        filtration.advance(Some(&mut columns));
    }
    Ok(vec![Piece { basis: Some(Matrix { rows: 1, columns }), ..Piece::default() }])
}

fn components<F: Field>(request: &Request<'_>, points: &Points<F>, space: Space<'_>) -> Result<Vec<Piece>> {
    let (field, orbits, weights) = (&points.field, &request.problem.orbits, &request.problem.input.ring.weights);
    let goes_on = points.is_projective && points.len() > 0;
    if goes_on && matches!(space, Space::AllComponents) {
        let cause = "the coordinate ring of projective points has infinitely many components that are not zero";
        return Err(ErrorKind::Missing.because(cause).advise(Advice::GiveDegrees));
    }
    let elements = match request.words {
        Some((program, words)) => {
            program.evaluate(points.identity(), &points.moves, words, |g, h| points.product(g, h))
        }
        None => points.moves.clone(),
    };
    let cyclic = Cyclic::best(points, &elements);
    let asked: Option<Vec<i64>> = match space {
        Space::Components(degrees) => Some(degrees.iter().map(|degree| orbits.weight(degree)).unique().collect()),
        _ => check_size(points, &cyclic).map(|()| None)?,
    };
    let piece = |weight: i64, dimension: usize, traces: &[F::Elem]| Piece {
        degree: orbits.degree_of_weight(weight),
        dimension,
        traces: traces.iter().map(|trace| field.to_scalar(trace)).collect(),
        ..Piece::default()
    };
    let (step, zeros) = (weights.first().copied().unwrap_or(1), vec![field.zero(); elements.len()]);
    let last = asked.as_ref().map_or(i64::MAX, |asked| asked.iter().copied().max().unwrap_or(-1));

    let (mut filtration, mut pieces) = (Filtration::new(points, cyclic, weights), Vec::new());
    let (mut below, mut reached) = ((0, zeros.clone()), 0);
    while let Some(weight) =
        filtration.next_weight().filter(|weight| *weight <= last && filtration.rank() < points.len())
    {
        filtration.advance(None);
        reached = weight;
        let is_asked = asked.as_ref().is_none_or(|asked| asked.contains(&weight));
        if points.is_projective && is_asked {
            pieces.push(piece(weight, filtration.rank(), &filtration.traces(&elements, (weight / step) as u64)));
        } else if !points.is_projective && filtration.rank() > below.0 {
            let (rank, traces) = (filtration.rank(), filtration.traces(&elements, 0));
            let differences: Vec<F::Elem> = traces.iter().zip(&below.1).map(|(a, b)| field.sub(a, b)).collect();
            pieces.push(piece(weight, rank - below.0, &differences));
            below = (rank, traces);
        }
    }

    // Beyond that, a component is zero or has all the functions.
    let mut beyond = |weight: i64| match goes_on && weight > reached && weight % step == 0 {
        true => piece(weight, points.len(), &filtration.traces(&elements, (weight / step) as u64)),
        false => piece(weight, 0, &zeros),
    };
    if let Some(asked) = asked {
        let found = |weight: i64| pieces.iter().find(|piece| orbits.weight(&piece.degree) == weight).cloned();
        return Ok(asked.into_iter().map(|weight| found(weight).unwrap_or_else(|| beyond(weight))).collect());
    }
    if matches!(space, Space::FirstComponents) {
        // The last syzygy of projective points lies less than a degree for each variable further on.
        let further = if goes_on { weights.len() as i64 } else { 1 };
        pieces.extend((1..=further).map(|k| beyond(reached + k * step)));
    }
    Ok(pieces)
}
