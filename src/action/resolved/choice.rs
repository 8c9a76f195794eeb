//! The choice of the way.

use std::any::Any;

use super::general::General;
use super::homological::Homological;
use super::module::Module;
use crate::action::piece::Piece;
use crate::action::plan::Way;
use crate::action::question::Window;
use crate::action::request::Request;
use crate::action::tor::in_window;
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::koszul::{ByEigenspaces, ByOrbits, Job, Table};
use crate::problem::Instance;
use crate::symmetry::{Linear, LinearModule};

pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Result<Vec<Piece>> {
    let module = Module::new(request, instance, window)?;
    let over_a_prime = (&module as &dyn Any)
        .downcast_ref::<Module<PrimeField, M>>()
        .filter(|_| request.plan.way != Some(Way::Resolution));
    let homological = over_a_prime.and_then(|module| Homological::new(request, module, window));
    let pieces = match homological
        .map(|homological| homological.pieces(|job, module, elements| table(request.plan.way, job, module, elements)))
        .transpose()?
        .flatten()
    {
        Some(pieces) => pieces,
        None => General::new(request, &module)?.pieces()?,
    };
    in_window(request, pieces)
}

/// The table by the cheaper of the two ways of Koszul homology, unless a resolution would cost less than both.
fn table<M: Monomial>(
    forced: Option<Way>,
    job: &Job<'_>,
    module: &LinearModule<M>,
    elements: &[Linear],
) -> Option<Table> {
    let orbits = ByOrbits::new(job, module, elements)?;
    let eigenspaces = match forced {
        Some(Way::Eigenspaces) => ByEigenspaces::new(job, module, elements),
        None if !module.is_graded_finely() => ByEigenspaces::new(job, module, elements)
            .filter(|way| way.relative_cost() <= 1.0 || !orbits.has_small_module()),
        _ => None,
    };
    eigenspaces.and_then(|way| way.table()).or_else(|| orbits.table())
}
