//! Galetto's Algorithm 1: the action on a resolution, from the action on one of its modules.

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::Sliced;
use crate::parallel;
use crate::problem::Element;
use crate::resolution::Resolution;

/// An element that takes a column of a differential outside the image.
pub struct Unstable {
    pub element: usize,
    pub column: usize,
}

/// Extends each element's action from the module `first` along the resolution. The result has, for
/// each element, what `record` makes of its matrix on each module.
///
/// An element with substitution `σ` acts on `F_i` by any homogeneous `X_i` with
/// `d_i * X_i = X_(i-1) * σ(d_i)`. This is line 12 of the algorithm with `σ` applied to both sides,
/// so that all elements divide by the same matrix. Once `X_1` exists, exactness gives the others.
pub fn lift<F: Field, M: Monomial, T: Send>(
    resolution: &Resolution<'_, F, M>,
    first: usize,
    elements: &[Element<F, M>],
    record: impl Fn(usize, &Sliced<F, M>) -> T + Sync,
) -> Result<Vec<Vec<T>>, Unstable> {
    let ring = resolution.ring;
    let lift_one = |(element, g): (usize, &Element<F, M>)| {
        let is_identity = *g == Element::identity(ring, g.matrix.rows);
        let mut action = Sliced::new(&g.matrix);
        let mut records = vec![record(first, &action)];
        for (i, d) in resolution.divisors.iter().enumerate().skip(first) {
            action = if is_identity {
                Sliced::new(&Matrix::identity(&ring.field, d.matrix.columns.len()))
            } else {
                d.lift(&g.images, &action).map_err(|column| Unstable { element, column })?
            };
            records.push(record(i + 1, &action));
        }
        Ok(records)
    };
    parallel::map(elements.iter().enumerate(), lift_one).into_iter().collect()
}
