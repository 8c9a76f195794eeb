//! The two ways in which matrices fail to be a resolution.

use std::sync::Arc;

use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Sliced};
use crate::parallel;

/// Why some matrices are no resolution, at the source of the differential of this index.
pub enum Fault {
    /// The row and column of an entry of the product with the next differential.
    Product { index: usize, entry: (usize, usize) },
    /// The weight of a cycle that is no boundary.
    Homology { index: usize, weight: i64 },
}

/// Checks `d * d = 0`, modulo an ideal if one is given, by forming the whole of each product.
pub fn check_products<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    ideal: Option<&Arc<GroebnerBasis<F, M>>>,
    differentials: &[Sliced<F, M>],
) -> Result<(), Fault> {
    let entries = parallel::map(differentials.windows(2), |d| d[0].first_entry_times(ring, ideal, &d[1]));
    (0..).zip(entries).try_for_each(|(index, entry)| entry.map_or(Ok(()), |entry| Err(Fault::Product { index, entry })))
}
