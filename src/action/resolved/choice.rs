//! The choice of the way.
//!
//! The cost of Schreyer's resolution can be estimated beforehand. That of Koszul homology cannot, since it forms only
//! the cells that it reaches, and needs Gröbner bases in other coordinates. It is usually far less, and now and then far
//! more. So Koszul homology goes first, and is given up once it has spent a share of what the resolution would cost.

use std::any::Any;

use super::general::{General, too_large};
use super::homological::Homological;
use super::module::Module;
use crate::action::piece::Piece;
use crate::action::plan::Way;
use crate::action::question::Window;
use crate::action::request::Request;
use crate::action::tor::in_window;
use crate::algebra::monomial::Monomial;
use crate::budget::Budget;
use crate::checkpoint::TooLarge;
use crate::error::Result;
use crate::escape::catching;
use crate::field::{Field, PrimeField};
use crate::koszul::{Bounds, ByEigenspaces, ByOrbits, Job, Koszul, Sizes, Table};
use crate::machine;
use crate::problem::Instance;
use crate::symmetry::{Linear, LinearModule, modulo_regular_forms};

/// The shares of the cost of a resolution that go to the search for regular forms, and to Koszul homology.
const FOR_REGULAR_FORMS: f64 = 0.1;
const FOR_HOMOLOGY: f64 = 0.5;
/// Regular forms that make the relations more than so many times as dense make the blocks costlier, not cheaper.
const MOST_FILL_IN: f64 = 3.0;
/// Relations are dense if they hold this share of the terms of their weight. Other coordinates then lose nothing.
const DENSE: f64 = 0.2;

/// What a term of a resolution takes: in memory, and in each pass over it.
const BYTES_PER_TERM: f64 = 100.0;
const STEPS_PER_TERM: f64 = 15.0;

pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Result<Vec<Piece>> {
    let (module, forced) = (Module::new(request, instance, window)?, request.plan.way);
    let over_a_prime = (&module as &dyn Any).downcast_ref::<Module<PrimeField, M>>();
    let homological = over_a_prime.filter(|_| forced != Some(Way::Resolution)).and_then(|module| {
        let pieces = || Homological { request, module, window }.pieces(|job, module| by_homology(forced, job, module));
        let refusal =
            |TooLarge(cells)| too_large(&format!("one block of the Koszul complex has {cells} critical cells"));
        catching(pieces).unwrap_or_else(|cause| Some(Err(refusal(cause))))
    });
    in_window(request, homological.unwrap_or_else(|| General::new(request, &module)?.pieces())?)
}

/// The table by the cheaper of the two ways of Koszul homology, unless a resolution would cost less.
fn by_homology<M: Monomial>(forced: Option<Way>, job: &Job<'_>, module: LinearModule<M>) -> Option<Table> {
    let estimate = |budget: &Budget| Some(cost_of_resolving(&module, &Koszul::new(&module, job.length, budget)?));
    let steps = Budget::within(f64::INFINITY, estimate).flatten().filter(|_| forced.is_none()).unwrap_or(f64::INFINITY);
    let quotients = modulo_regular_forms(module, FOR_REGULAR_FORMS * steps);
    let (whole, smallest) = (quotients.first()?, quotients.last()?);
    (job.note)(&|| format!("regular linear forms: {}", whole.ring.weights.len() - smallest.ring.weights.len()));

    let table = Budget::within(FOR_HOMOLOGY * steps, |budget| {
        let sparse = quotients.iter().rfind(|quotient| quotient.density() <= MOST_FILL_IN * whole.density())?;
        let koszul = Koszul::new(sparse, job.length, budget)?;
        let bounds = Bounds::new(sparse, &koszul, FOR_REGULAR_FORMS * steps);
        let orbits = ByOrbits::new(job, &quotients, (sparse, &koszul), bounds, budget);
        let is_dense =
            !sparse.is_graded_finely() && sparse.density() >= DENSE * Sizes::new(&koszul).terms_of_a_relation();
        let eigenspaces = match forced {
            Some(Way::Eigenspaces) => ByEigenspaces::new(job, smallest, budget),
            None if is_dense => ByEigenspaces::new(job, smallest, budget)
                .filter(|way| way.relative_cost() <= 1.0 || !orbits.has_small_module()),
            _ => None,
        };
        eigenspaces.and_then(|way| way.table()).or_else(|| orbits.table())
    });
    if table.is_none() {
        (job.note)(&|| "Koszul homology is given up, since a resolution should cost less".to_owned());
    }
    table?
}

/// About how many steps Schreyer's resolution and the lifts along it take; infinitely many if it cannot fit in memory.
/// The constants are fitted to minors, Pfaffians and Specht ideals, and give only the order of magnitude.
fn cost_of_resolving<M: Monomial>(module: &LinearModule<M>, koszul: &Koszul) -> f64 {
    let generators = koszul.critical_cells();
    // A column fills in with a share of the generators of its multidegree, or with no grading, of its level. The work
    // on each term then grows with the resolution too.
    let levels = koszul.counts.iter().map(|(position, _)| position.level).max().unwrap_or(0) + 1;
    let (fill_in, growth) = match module.is_graded_finely() {
        true => (0.25 * generators.sqrt(), 1.0),
        false => (0.3 * generators / f64::from(levels), 1.0 + generators / 250.0),
    };
    let terms = generators * (module.density() + fill_in);
    let spread = if module.wanted.iter().all(Linear::is_monomial) { 1.0 } else { module.ring.weights.len() as f64 };
    let passes = growth * (20.0 + 0.5 * spread * module.wanted.len() as f64);
    if BYTES_PER_TERM * terms > machine::memory() as f64 { f64::INFINITY } else { STEPS_PER_TERM * terms * passes }
}
