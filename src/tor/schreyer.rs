//! The way that always applies: Schreyer's resolution, made minimal, and Algorithm 1 on that.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::lifting;
use super::scalar_part::Tor;
use crate::algebra::matrix::{Matrix, Term};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::field::Field;
use crate::linalg::ScalarMatrix;
use crate::module::EquivariantModule;
use crate::problem::{Degree, Element};
use crate::question::refusal::too_large;
use crate::question::{Piece, Plan, Request, Way};
use crate::resolution::{Minimal, Resolution, Schreyer, independent_columns, la_scala};
use crate::symmetry::FineGrading;
use crate::tasks::{Run, Size};
use crate::tuning::{BYTES_PER_GENERATOR, COPIES_OF_A_TERM, LA_SCALA_MEMORY};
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

/// Tells the runner the size of the resolution that the plan expects, and refuses one that would not fit in memory.
pub fn admit(request: &Request<'_>, plan: &Plan) -> Run<()> {
    let (cells, place) =
        (plan.critical_cells.unwrap_or(0.0), plan.ways.iter().position(|way| *way == Way::Resolution).unwrap_or(0));
    if cells * BYTES_PER_GENERATOR > machine::memory() as f64 {
        return Err(too_large(&format!("the resolution has about {cells:.0} generators")).into());
    }
    let size = Size { cells, work: plan.paces[place].estimate, bytes: [cells * BYTES_PER_GENERATOR, f64::INFINITY] };
    request.runner.admit(size, place > 0)
}

/// From the Gröbner basis of the module, which must reach as far as `extent`.
pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    extent: Extent,
) -> Run<Vec<Piece>> {
    if module.elements.is_empty() {
        let (degrees, scalars) = resolve(request, module, extent, |d| d.scalar_part())?;
        return Ok(betti_numbers(request, &module.ring.field, &degrees, scalars, extent.0));
    }
    let (degrees, differentials) = resolve(request, module, extent, |d| d)?;
    Ok(along(request, module, &degrees, &differentials, extent.0)?)
}

/// From the relations of the module, whatever has become of its Gröbner basis.
pub fn by_la_scala<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: EquivariantModule<F, M>,
    (length, through): Extent,
) -> Result<Vec<Piece>> {
    let (ring, most) = (&module.ring, (LA_SCALA_MEMORY * most_terms::<F, M>() as f64) as usize);
    let differentials = la_scala(ring, (&module.weights, &module.relations), (length.max(1) + 1, through), most)
        .ok_or_else(|| too_large(&format!("the resolution has more than {most} terms")))?;
    let leads = |d: &Matrix<F, M>| d.columns.iter().map(|column| (column[0].row, column[0].monomial.clone())).collect();
    let leads: Vec<Vec<_>> = differentials.iter().map(leads).collect();
    let degrees = degrees_of_frame(request, &module, leads.iter().map(Vec::as_slice).collect())?;
    if module.elements.is_empty() {
        let scalars = differentials.iter().map(Matrix::scalar_part).collect();
        return Ok(betti_numbers(request, &ring.field, &degrees, scalars, length));
    }
    // Of a Gröbner basis, lifting needs only what the lead terms determine.
    let leads = differentials[0].columns.iter().map(|column| column[..1].to_vec()).collect();
    along(request, &module.with_relations(leads).through(through), &degrees, &differentials, length)
}

/// The pieces through a length, by lifting along a resolution that need not be minimal.
fn along<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    degrees: &[Vec<Degree>],
    differentials: &[Matrix<F, M>],
    length: usize,
) -> Result<Vec<Piece>> {
    let ring = &module.ring;
    let sections = module.basis.sections(differentials.len());
    // The terms that no lift of these elements meets are dropped first, since they are most of the cost of minimising.
    let along_the_minimal = |elements: &[Element<F, M>], lift: &Lift<'_, F, M>| {
        let met = |(d, section): (&Matrix<F, M>, &M)| Matrix {
            rows: d.rows,
            columns: ring.on_section(&d.columns, &unseen(ring, section, elements)),
        };
        let met = || differentials.iter().zip(&sections).map(met).collect_vec();
        let MinimalResolution { differentials, weights, degrees } = minimised(request, ring, degrees, &met(), length);
        let resolution = Resolution::trusted(ring, &differentials, &weights, &module.basis);
        lift(&resolution, &lifting::tors(request, &resolution, &degrees)?, elements)
    };
    let by_products: &Lift<'_, F, M> = &|along, tors, given| lifting::by_products(request, along, tors, given);
    if let Some(pieces) = along_the_minimal(&module.elements, by_products)? {
        return Ok(pieces);
    }
    let by_each: &Lift<'_, F, M> = &|along, tors, classes| lifting::by_each(request, along, tors, classes).map(Some);
    Ok(along_the_minimal(&request.elements(ring, module.elements.clone()), by_each)?.unwrap_or_default())
}

/// Gives the pieces from the lifts of some elements, unless it gives up.
type Lift<'a, F, M> = dyn Fn(&Resolution<'_, F, M>, &[Tor<F>], &[Element<F, M>]) -> Result<Option<Vec<Piece>>> + 'a;

/// The product of the variables of a section that vanish on it after each of the elements too.
fn unseen<F: Field, M: Monomial>(ring: &Ring<F, M>, section: &M, elements: &[Element<F, M>]) -> M {
    let vanishes = |term: &Term<F::Elem, M>| !section.is_coprime(&term.monomial, &ring.layout);
    let is_unseen = |(x, _): &(usize, u32)| elements.iter().all(|g| g.images[*x].iter().all(vanishes));
    M::from_factors(&ring.layout, section.factors(&ring.layout).filter(is_unseen))
}

/// The resolution from the Gröbner basis of the module, which must reach as far as `extent`.
pub fn minimal<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    extent: Extent,
) -> Result<MinimalResolution<F, M>> {
    let (degrees, differentials) = resolve(request, module, extent, |d| d)?;
    Ok(minimised(request, &module.ring, &degrees, &differentials, extent.0))
}

fn minimised<F: Field, M: Monomial>(
    request: &Request<'_>,
    ring: &Ring<F, M>,
    degrees: &[Vec<Degree>],
    differentials: &[Matrix<F, M>],
    length: usize,
) -> MinimalResolution<F, M> {
    let Minimal { mut differentials, survivors } = Minimal::new(ring, differentials, &weights(request, degrees));
    let last = survivors.iter().rposition(|survivors| !survivors.is_empty()).unwrap_or(0);
    differentials.truncate(last.min(length).max(1));
    let degrees = selected(&degrees[..=differentials.len()], &survivors);
    MinimalResolution { differentials, weights: weights(request, &degrees), degrees }
}

/// The degrees of the generators of each module of Schreyer's resolution, and what `keep` makes of each differential.
fn resolve<F: Field, M: Monomial, T>(
    request: &Request<'_>,
    module @ EquivariantModule { ring, weights, basis, .. }: &EquivariantModule<F, M>,
    (length, through): Extent,
    keep: impl Fn(Matrix<F, M>) -> T,
) -> Result<(Vec<Vec<Degree>>, Vec<T>)> {
    let most = (machine::memory() as f64 / BYTES_PER_GENERATOR) as usize;
    // One level more shows which generators of the last are redundant.
    let schreyer = Schreyer::new(ring, weights, basis, (length.max(1) + 1, through), most)
        .ok_or_else(|| too_large(&format!("the resolution has more than {most} generators")))?;
    let degrees =
        degrees_of_frame(request, module, schreyer.frame.levels.iter().map(|level| &level.leads[..]).collect())?;

    let (done, held) = (AtomicUsize::new(schreyer.frame.levels[0].leads.len()), AtomicUsize::new(0));
    let most = most_terms::<F, M>();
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
    Ok((degrees, kept))
}

fn most_terms<F: Field, M>() -> usize {
    machine::memory() as usize / (COPIES_OF_A_TERM * size_of::<Term<F::Elem, M>>())
}

/// The degrees of the generators of each module of a resolution whose differentials have these lead terms.
fn degrees_of_frame<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    leads: Vec<&[(u32, M)]>,
) -> Result<Vec<Vec<Degree>>> {
    let (problem, mut degrees) = (request.problem, vec![module.degrees.clone()]);
    for (i, leads) in leads.into_iter().enumerate() {
        let degree = |(parent, monomial): &(u32, M)| {
            problem.ring.grading.of_powers(monomial.factors(&module.ring.layout), &degrees[i][*parent as usize])
        };
        degrees.push(leads.iter().map(degree).collect());
    }
    let span = degrees.iter().flatten().map(|degree| problem.orbits.weight(degree)).minmax();
    limits::DEGREE.check(span.into_option().map_or(0, |(least, most)| most - least))?;
    Ok(degrees)
}

fn weights(request: &Request<'_>, degrees: &[Vec<Degree>]) -> Vec<Vec<i64>> {
    degrees.iter().map(|degrees| degrees.iter().map(|degree| request.problem.orbits.weight(degree)).collect()).collect()
}

/// For each module, the degrees of the chosen generators.
fn selected(degrees: &[Vec<Degree>], chosen: &[Vec<usize>]) -> Vec<Vec<Degree>> {
    degrees.iter().zip(chosen).map(|(degrees, chosen)| chosen.iter().map(|&v| degrees[v].clone()).collect()).collect()
}

/// The dimensions of the pieces through a length, from the ranks of the scalar parts of the differentials.
fn betti_numbers<F: Field>(
    request: &Request<'_>,
    field: &F,
    degrees: &[Vec<Degree>],
    scalars: Vec<ScalarMatrix<F>>,
    length: usize,
) -> Vec<Piece> {
    // For each module, whether each generator cancels one of the module before.
    let mut cancels = vec![vec![false; degrees[0].len()]];
    for (i, scalars) in scalars.into_iter().enumerate() {
        cancels.push(independent_columns(field, scalars, &cancels[i]));
    }
    let mut dimensions = BTreeMap::<_, usize>::new();
    // From the first level on, so that a generator is counted before one of the next level cancels it.
    for (i, (degrees, cancels)) in (0..).zip(degrees.iter().zip(&cancels)) {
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
