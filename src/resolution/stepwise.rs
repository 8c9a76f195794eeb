//! The beginning of a minimal resolution over a quotient ring, one kernel after another.

use std::sync::Arc;

use super::factored::{Factors, Resolution};
use super::presentation::Presentation;
use super::weights::highest;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::{Advice, Result};
use crate::field::Field;
use crate::groebner::{QuotientRing, Sliced, Submodule};
use crate::limits;

/// Resolves a module over the quotient of `ring` by `relations`. There is at least one differential and at most
/// `length`, each of which is shown to `visit`.
///
/// `F_0` is kept as it is. Every later module has minimal generators of the kernel before it, through the weight
/// `through`.
pub fn resolve_stepwise<'a, F: Field, M: Monomial>(
    ring: &'a Ring<F, M>,
    relations: &[Vector<F, M>],
    module: &Presentation<F, M>,
    length: usize,
    through: i64,
    visit: &mut dyn FnMut(&Matrix<F, M>),
) -> Result<Resolution<'a, F, M>> {
    let (presentation, rows) = (&module.relations, &module.weights);
    let lowest = rows.iter().copied().min().unwrap_or(0);
    let quotient = Arc::new(QuotientRing::new(ring, relations, (through - lowest).max(0)));
    // The last image needs a basis only as far as it has generators.
    let basis_through = |i: usize, degrees: Vec<i64>| if i < length { through } else { through.min(highest(&degrees)) };

    let degrees = presentation.columns.iter().filter_map(|column| ring.vector_weight(column, rows)).collect();
    let mut map = Submodule::span(&quotient, rows, &presentation.columns, basis_through(1, degrees));
    let (mut differentials, mut images) = (Vec::new(), Vec::new());
    loop {
        visit(&map.matrix);
        differentials.push(Sliced::new(&std::mem::replace(&mut map.matrix, Matrix::zero(0, 0))));
        let next_rank = map.image.syzygy_count(through);
        if differentials.len() >= length || next_rank == 0 {
            images.push(map.image);
            return Ok(Resolution { ring, differentials: differentials.into(), factors: Factors::Whole(images) });
        }
        limits::RANK.watch(next_rank).map_err(|error| error.advise(Advice::AskForLess))?;
        let next = map.image.kernel(map.source, basis_through(differentials.len() + 1, map.image.syzygy_degrees()));
        images.push(map.image);
        map = next;
    }
}
