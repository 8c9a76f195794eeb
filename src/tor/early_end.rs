//! A Gröbner basis that is cut short, because the resolution is proved to have ended.
//!
//! Three sparse forms of degree 12 have a resolution that ends in degree 36, and may have a Gröbner basis that goes on for
//! hundreds of degrees. The basis through a degree gives the resolution through that degree. If that complex is exact in
//! all degrees, which general subspaces show cheaply, it is the whole resolution.

use fastrand::Rng;

use super::schreyer;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::Series;
use crate::module::EquivariantModule;
use crate::question::{Request, Shortcut, Way};
use crate::resolution::is_acyclic;
use crate::tuning::{EARLY_END_SHARE, FEW_RELATIONS, FIRST_SEARCH};
use crate::work;

/// Whether a module with so many relations, variables and generators may well have a small resolution.
pub fn are_few(relations: usize, variables: usize, generators: usize) -> bool {
    relations <= FEW_RELATIONS * variables + generators
}

/// Completes the Gröbner basis through the weight `wanted`, or else stops sooner and gives a weight through which all Tor lies.
pub fn complete<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &mut EquivariantModule<F, M>,
    wanted: i64,
) -> Option<i64> {
    let has_few_relations = are_few(module.relations.len(), module.ring.weights.len(), module.weights.len());
    let may_end = has_few_relations && request.settings.way.is_none_or(|way| way == Way::Resolution);
    let mut next = module.heaviest_relation().filter(|_| may_end);
    let (mut steps, mut searching, mut last_cost, mut earliest) = (0.0, 0.0, 0.0, next.unwrap_or(wanted));
    while let Some(through) = next.filter(|through| *through < wanted) {
        steps += work::measured(|| module.complete(through)).1;
        next = module.basis.next_degree();
        // All searches together take a share of the work. One is begun when there is enough left for twice the last.
        let allowed = FIRST_SEARCH + EARLY_END_SHARE * steps - searching;
        if steps >= FIRST_SEARCH && allowed >= 2.0 * last_cost && next.is_some() {
            let search = || work::within(allowed, || end(request, module, &mut earliest)).flatten();
            let (end, cost) = work::measured(|| request.by(Shortcut::EarlyEnd, search));
            if end.is_some() {
                return end;
            }
            (searching, last_cost) = (searching + cost, cost);
        }
    }
    module.complete(wanted);
    None
}

/// A weight from `earliest` on, within the Gröbner basis so far, at which the resolution is proved to end. Those that fail
/// are passed by `earliest`.
fn end<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    earliest: &mut i64,
) -> Option<i64> {
    let (quiet, mut rng) = (Request { is_quiet: true, ..*request }, Rng::with_seed(0));
    let mut rank = 0;
    for (through, coefficient) in Series::of_free_module(&module.weights).minus(module.basis.series()).terms() {
        // The alternating sum of the ranks of a whole resolution is the rank of the module, which is 0 for an ideal.
        rank += coefficient;
        if (*earliest..=module.basis.through()).contains(&through) && (0..module.weights.len() as i128).contains(&rank)
        {
            let minimal = schreyer::minimal(&quiet, module, (usize::MAX - 1, through)).ok()?;
            if is_acyclic(&module.ring, (&minimal.differentials, &minimal.weights), &mut rng) {
                return Some(through);
            }
            *earliest = through + 1;
        }
    }
    None
}
