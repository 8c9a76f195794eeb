//! A Gröbner basis that is cut short, because the resolution is proved to have ended.
//!
//! Three sparse forms of degree 12 have a resolution that ends in degree 36, and may have a Gröbner basis that goes on for
//! hundreds of degrees. The basis through a degree gives the resolution through that degree. If that complex is exact in
//! all degrees, which general subspaces show cheaply, it is the whole resolution.

use std::sync::Mutex;

use fastrand::Rng;

use super::schreyer;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::{Goal, GroebnerBasis, Series};
use crate::module::EquivariantModule;
use crate::question::{Event, Request, Shortcut, Way};
use crate::resolution::is_acyclic;
use crate::tuning::{EARLY_END_SHARE, FEW_RELATIONS};
use crate::work::{self, Pace};

/// The module with a Gröbner basis through the weight `wanted`, or else through a lower one, which is then given too, in
/// which all its Tor lies.
pub fn complete<F: Field, M: Monomial>(
    request: &Request<'_>,
    mut module: EquivariantModule<F, M>,
    wanted: i64,
) -> (EquivariantModule<F, M>, Option<i64>) {
    let has_few_relations = module.relations.len() <= FEW_RELATIONS * module.ring.weights.len() + module.weights.len();
    if !has_few_relations
        || !request.allows(Shortcut::EarlyEnd)
        || request.settings.way.is_some_and(|way| way != Way::Resolution)
    {
        return (module.through(wanted), None);
    }
    let begun =
        Mutex::new(Some(std::mem::replace(&mut module.basis, GroebnerBasis::empty(&module.ring, &module.weights))));
    let whole = || {
        let mut basis = begun.lock().ok()?.take()?;
        basis.extend(&module.relations, Goal::through(wanted));
        Some(basis)
    };
    let paces = [Pace::FULL, Pace { share: EARLY_END_SHARE, ..Pace::FULL }];
    let (winner, basis) =
        work::race(&paces, &|k| if k == 0 { whole() } else { until_the_end(request, &module, wanted) })
            .expect("the whole basis is always found");
    let end = (winner > 0).then(|| basis.through()).inspect(|_| request.tell(Event::Took(Shortcut::EarlyEnd)));
    (EquivariantModule { basis, ..module }, end)
}

/// A basis through a weight below `wanted` at which the resolution is proved to end, if one is found.
fn until_the_end<F: Field, M: Monomial>(
    request: &Request<'_>,
    module: &EquivariantModule<F, M>,
    wanted: i64,
) -> Option<GroebnerBasis<F, M>> {
    let (ring, rows, mut rng) = (&module.ring, &module.weights, Rng::with_seed(0));
    let (mut basis, mut tried) = (GroebnerBasis::empty(ring, rows), None);
    let (mut through, step) = (module.heaviest_relation()?, ring.weights.iter().copied().min()?);
    while through < wanted {
        basis.extend(&module.relations, Goal::through(through));
        // The alternating sum of the ranks of a whole resolution is the rank of the module, which is 0 for an ideal.
        let numerator = Series::of_free_module(rows).minus(basis.series());
        if (0..rows.len() as i128).contains(&numerator.sum())
            && std::mem::replace(&mut tried, numerator.highest()) != tried
        {
            let minimal =
                schreyer::minimal(&Request { is_quiet: true, ..*request }, module, &basis, (usize::MAX - 1, through))
                    .ok()?;
            if is_acyclic(ring, (&minimal.differentials, &minimal.weights), &mut rng) {
                return Some(basis);
            }
        }
        // A syzygy may come in any weight, also where no pair does.
        through = basis.next_degree().map(|_| through + step)?;
    }
    None
}
