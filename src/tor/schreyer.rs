//! The way that always applies: Schreyer's resolution, made minimal, and Algorithm 1 on that.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::lifting::by_lifting;
use crate::algebra::matrix::{Matrix, Term};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::module::EquivariantModule;
use crate::problem::Degree;
use crate::question::refusal::too_large;
use crate::question::{Piece, Plan, Request, Way};
use crate::resolution::{Minimal, Resolution, Schreyer, independent_columns};
use crate::symmetry::FineGrading;
use crate::tasks::{Run, Size};
use crate::tuning::{BYTES_PER_GENERATOR, COPIES_OF_A_TERM};
use crate::{limits, machine};

/// The last homological degree and the last weight that are wanted.
type Extent = (usize, i64);

/// The beginning of a resolution with no constant entry after its first differential.
pub struct MinimalResolution<F: Field, M> {
    pub differentials: Vec<Matrix<F, M>>,
    /// Those of the generators of each module.
    pub weights: Vec<Vec<i64>>,
    degrees: Vec<Vec<Degree>>,
}

pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    extent: Extent,
    plan: &Plan,
) -> Run<Vec<Piece>> {
    let (cells, place) =
        (plan.critical_cells.unwrap_or(0.0), plan.ways.iter().position(|way| *way == Way::Resolution).unwrap_or(0));
    if cells * BYTES_PER_GENERATOR > machine::memory() as f64 {
        return Err(too_large(&format!("the resolution has about {cells:.0} generators")).into());
    }
    let size = Size { cells, work: plan.paces[place].estimate, bytes: [cells * BYTES_PER_GENERATOR, f64::INFINITY] };
    request.runner.admit(size, place > 0)?;
    if module.elements.is_empty() {
        // The ranks of the scalar parts are then all that is needed.
        let (degrees, scalars) = resolve(request, module, extent, |d| d.scalar_part())?;
        let mut cancels = vec![vec![false; degrees[0].len()]];
        for (i, scalars) in scalars.into_iter().enumerate() {
            cancels.push(independent_columns(&module.ring.field, scalars, &cancels[i]));
        }
        return Ok(betti_numbers(request, &degrees, &cancels, extent.0));
    }
    let MinimalResolution { differentials, weights, degrees } = minimal(request, module, extent)?;
    let resolution = Resolution::trusted(&module.ring, &differentials, &weights, &module.basis);
    Ok(by_lifting(request, &resolution, &degrees, module.elements.clone())?)
}

/// The resolution from the Gröbner basis of the module, which must reach as far as `extent`.
pub fn minimal<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    extent: Extent,
) -> Result<MinimalResolution<F, M>> {
    let (degrees, differentials) = resolve(request, module, extent, |d| d)?;
    let Minimal { mut differentials, survivors } =
        Minimal::new(&module.ring, &differentials, &weights(request, &degrees));
    let last = survivors.iter().rposition(|survivors| !survivors.is_empty()).unwrap_or(0);
    differentials.truncate(last.min(extent.0).max(1));
    let degrees = selected(&degrees[..=differentials.len()], &survivors);
    Ok(MinimalResolution { differentials, weights: weights(request, &degrees), degrees })
}

/// The degrees of the generators of each module of Schreyer's resolution, and what `keep` makes of each differential.
fn resolve<F: Field, M: Monomial, T>(
    request: &Request<'_>,
    EquivariantModule { ring, degrees, weights, basis, .. }: &EquivariantModule<F, M>,
    (length, through): Extent,
    keep: impl Fn(Matrix<F, M>) -> T,
) -> Result<(Vec<Vec<Degree>>, Vec<T>)> {
    let most = (machine::memory() as f64 / BYTES_PER_GENERATOR) as usize;
    // One level more shows which generators of the last are redundant.
    let schreyer = Schreyer::new(ring, weights, basis, (length.max(1) + 1, through), most)
        .ok_or_else(|| too_large(&format!("the resolution has more than {most} generators")))?;
    let span = schreyer.frame.levels.iter().flat_map(|level| &level.weights).chain(weights).minmax();
    limits::DEGREE.check(span.into_option().map_or(0, |(least, most)| most - least))?;

    let (done, held) = (AtomicUsize::new(schreyer.frame.levels[0].leads.len()), AtomicUsize::new(0));
    let most = machine::memory() as usize / (COPIES_OF_A_TERM * size_of::<Term<F::Elem, M>>());
    let progress = |generators: usize, terms: usize| {
        request.report(done.fetch_add(generators, Ordering::Relaxed) + generators, schreyer.frame.size());
        let fits = held.fetch_add(terms, Ordering::Relaxed) + terms <= most;
        fits.then_some(()).ok_or_else(|| too_large(&format!("the resolution has more than {most} terms")))
    };
    let kept = schreyer.differentials(
        &FineGrading::new(ring, weights.len(), &basis.vectors(), &[]).hashed(),
        &progress,
        keep,
    )?;
    let (grading, mut degrees) = (&request.problem.ring.grading, vec![degrees.clone()]);
    for (i, level) in schreyer.frame.levels.iter().enumerate() {
        let degree = |(parent, monomial): &(u32, M)| {
            grading.of_powers(monomial.factors(&ring.layout), &degrees[i][*parent as usize])
        };
        degrees.push(level.leads.iter().map(degree).collect());
    }
    Ok((degrees, kept))
}

fn weights(request: &Request<'_>, degrees: &[Vec<Degree>]) -> Vec<Vec<i64>> {
    degrees.iter().map(|degrees| degrees.iter().map(|degree| request.problem.orbits.weight(degree)).collect()).collect()
}

/// For each module, the degrees of the chosen generators.
fn selected(degrees: &[Vec<Degree>], chosen: &[Vec<usize>]) -> Vec<Vec<Degree>> {
    degrees.iter().zip(chosen).map(|(degrees, chosen)| chosen.iter().map(|&v| degrees[v].clone()).collect()).collect()
}

/// The pieces of a resolution in which it is known of each generator whether it cancels one of the module before.
fn betti_numbers(request: &Request<'_>, degrees: &[Vec<Degree>], cancels: &[Vec<bool>], length: usize) -> Vec<Piece> {
    let mut dimensions = BTreeMap::<_, usize>::new();
    // From the first level on, so that a generator is counted before one of the next level cancels it.
    for (i, (degrees, cancels)) in (0..).zip(degrees.iter().zip(cancels)) {
        for (degree, cancels) in degrees.iter().zip(cancels) {
            let dimension =
                dimensions.entry((i - i64::from(*cancels), request.problem.orbits.weight(degree), degree)).or_default();
            *dimension = if *cancels { *dimension - 1 } else { *dimension + 1 };
        }
    }
    let shown = dimensions.into_iter().filter(|((i, ..), dimension)| *dimension > 0 && *i <= length as i64);
    shown
        .map(|((homological, _, degree), dimension)| Piece {
            homological,
            degree: degree.clone(),
            dimension,
            ..Piece::default()
        })
        .collect()
}
