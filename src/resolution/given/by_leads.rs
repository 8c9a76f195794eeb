//! Recognising a resolution that was made by Schreyer's method, as Macaulay2's non-minimal ones are.
//!
//! In any order of the terms, the lead terms of the columns bound the image of a differential from below. If those bounds
//! add up to the whole of each free module, a complex is exact. Here that is so in the order that each differential
//! induces on the next, so no Gröbner basis is needed.

use itertools::Itertools;

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{NEVER, Numerators, Series, Sliced, colon_ideal};
use crate::parallel;
use crate::resolution::check_products;
use crate::sort::Sort;

/// Whether the lead terms prove the matrices to be a whole resolution. `weights` has those of each free module.
pub fn is_schreyers_resolution<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    differentials: &[Matrix<F, M>],
    weights: &[Vec<i64>],
) -> bool {
    [1, -1].into_iter().any(|direction| leads_fill_each_module(ring, differentials, weights, direction))
        && check_products(ring, None, &parallel::map(differentials, Sliced::new)).is_ok()
}

/// `direction` says whether the earlier or the later of two generators with one parent leads, where their terms tie.
fn leads_fill_each_module<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    differentials: &[Matrix<F, M>],
    weights: &[Vec<i64>],
    direction: i64,
) -> bool {
    // A term is compared by its monomial times the product of the lead monomials below it, and then by its generator's rank.
    let mut places = (0..weights[0].len() as i64).map(|v| (M::default(), direction * v)).collect_vec();
    let (mut image_before, mut numerators) = (None, Numerators::new(ring));
    for (d, rows) in differentials.iter().zip(weights) {
        let (mut leads, mut next) = (vec![Vec::new(); rows.len()], Vec::new());
        for column in &d.columns {
            let place =
                |row: u32, monomial: &M| (places[row as usize].0.times(monomial, &ring.layout), places[row as usize].1);
            let lead = column.iter().map(|term| (place(term.row, &term.monomial), term)).min_by(|a, b| a.0.cmp(&b.0));
            lead.as_ref().inspect(|(_, term)| leads[term.row as usize].push(&term.monomial));
            next.push(lead.map(|(place, _)| place).unwrap_or_default());
        }
        let mut cokernel = Series::default();
        for (leads, weight) in leads.into_iter().zip(rows) {
            let minimal = colon_ideal(ring, leads, &M::default());
            cokernel.add(&numerators.of_quotient(minimal, NEVER), *weight, 1);
        }
        if image_before.replace(Series::of_free_module(rows).minus(&cokernel)).is_some_and(|image| image != cokernel) {
            return false;
        }
        let ranked = (0..).zip(&next).map(|(v, (_, parent))| (*parent, direction * v)).ordered_by(|place| *place);
        (0..).zip(ranked).for_each(|(rank, (_, v))| next[v.unsigned_abs() as usize].1 = rank);
        places = next;
    }
    image_before == Some(Series::of_free_module(&weights[differentials.len()]))
}
