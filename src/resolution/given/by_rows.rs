//! Exactness over any ring, through the rows of the Betti table that the complex has.
//!
//! `res(I, DegreeLimit => d)` cuts a resolution below some row, so `F_1` may lack syzygies in a degree in which
//! `F_3` has generators. No lift meets those: homology at `F_i` in degree `j` is removed by new generators of
//! `F_(i+1)` in degree `j`, which cause new ones of `F_(i+2)` only in higher degrees, and so on.

use std::sync::Arc;

use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, Expected, Goal, GroebnerBasis, Sliced};
use crate::parallel;
use crate::resolution::factored::Resolution;
use crate::resolution::fault::{Fault, check_products};
use crate::resolution::weights::highest;

/// For each module, the weight through which it must have no homology for all the given rows to be right.
pub(super) fn needed_reach<F, M: Monomial>(ring: &Ring<F, M>, weights: &[Vec<i64>]) -> Vec<i64> {
    let lightest = ring.weights.iter().copied().min().unwrap_or(0);
    let mut reach: Vec<i64> = weights.iter().map(highest).collect();
    for i in (0..weights.len() - 1).rev() {
        reach[i] = reach[i].max(highest(&weights[i + 1])).max(reach[i + 1] - lightest);
    }
    reach
}

impl<'a, F: Field, M: Monomial> Resolution<'a, F, M> {
    /// Checks and factors a complex over the quotient of `ring` by `relations`, whose modules have generators of
    /// these weights.
    pub fn over_quotient(
        ring: &'a Ring<F, M>,
        relations: &[Vector<F, M>],
        differentials: &[Matrix<F, M>],
        weights: &[Vec<i64>],
    ) -> Result<Self, Fault> {
        let lowest = weights.iter().flatten().copied().min().unwrap_or(0);
        let span = (highest(weights.iter().flatten()) - lowest).max(0);
        let ideal = Arc::new(GroebnerBasis::new(ring, &[0], relations, Goal::through(span)));
        let sliced: Arc<[_]> = parallel::map(differentials, Sliced::new).into();
        check_products(ring, Some(&ideal), &sliced)?;

        // The images of the maps into and out of a module of a complex have at most its series together, and it is
        // exact there just when they have. So, going down, each image bounds the next, and spares reductions.
        let (reach, mut divisors) = (needed_reach(ring, weights), Vec::<Divisor<F, M>>::new());
        for i in (1..weights.len()).rev() {
            let bound = divisors.last().map(|incoming| ideal.free_series(&weights[i]).minus(incoming.basis.series()));
            let (through, check) =
                if i == 1 { (reach[i], Check::Existence) } else { (reach[i].max(reach[i - 1]), Check::Nothing) };
            let expected = bound.as_ref().map_or(Expected::Nothing, Expected::AtMost);
            let mut image = GroebnerBasis::empty(ring, &weights[i - 1]).modulo(&ideal);
            image.extend(&differentials[i - 1].columns, Goal { through, columns: &weights[i], expected });
            if let Some(weight) = bound.and_then(|bound| bound.minus(image.series()).lowest_through(reach[i])) {
                return Err(Fault::Homology { index: i - 1, weight });
            }
            divisors.push(Divisor::new(image, M::default(), check));
        }
        divisors.reverse();
        Ok(Self { ring, differentials: sliced, divisors, sections: None })
    }
}
