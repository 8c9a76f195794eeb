//! The two ways in which matrices fail to be a resolution.

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::Sliced;
use crate::parallel;

/// Why some matrices are no resolution, at the source of the differential of this index.
pub enum Fault {
    /// The row and column of an entry of the product with the next differential.
    Product { index: usize, entry: (usize, usize) },
    /// The weight of a cycle that is no boundary.
    Homology { index: usize, weight: i64 },
}

/// Checks `d * d = 0` over a polynomial ring, by forming the whole of each product.
pub fn check_products<F: Field, M: Monomial>(ring: &Ring<F, M>, differentials: &[Matrix<F, M>]) -> Result<(), Fault> {
    check_each_product(&parallel::map(differentials, Sliced::new), |left, right| left.first_entry_times(ring, right))
}

/// Checks that `nonzero_entry` finds nothing in the product of any two consecutive differentials.
pub(super) fn check_each_product<D: Sync>(
    differentials: &[D],
    nonzero_entry: impl Fn(&D, &D) -> Option<(usize, usize)> + Sync,
) -> Result<(), Fault> {
    let entries = parallel::map(differentials.windows(2), |d| nonzero_entry(&d[0], &d[1]));
    (0..).zip(entries).try_for_each(|(index, entry)| entry.map_or(Ok(()), |entry| Err(Fault::Product { index, entry })))
}
