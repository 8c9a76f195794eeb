//! Galetto's Algorithm 1: the action on a resolution, from the action on one of its modules.

use itertools::Itertools;

use super::Resolution;
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::Sliced;
use crate::parallel;
use crate::problem::Element;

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
///
/// These equations are solved modulo a section: more and more variables are set to zero along the way. So
/// `record` sees the true scalar blocks of each `X_i`, but its other entries only if the resolution is
/// [over the whole ring](Resolution::over_the_whole_ring), which it must be where `first` is not 0.
pub fn lift<F: Field, M: Monomial, T: Send>(
    resolution: &Resolution<'_, F, M>,
    first: usize,
    elements: &[Element<F, M>],
    record: impl Fn(usize, &Sliced<F, M>) -> T + Sync,
) -> Result<Vec<Vec<T>>, Unstable> {
    let (ring, length) = (resolution.ring, resolution.length());
    let extend = |element: usize, mut action: Sliced<F, M>, mut records: Vec<T>, last: usize| {
        let g = &elements[element];
        let is_identity = *g == Element::identity(ring, g.matrix.rows);
        for i in first + records.len()..=last {
            if i > first && is_identity {
                action = Sliced::new(&Matrix::identity(&ring.field, resolution.rank(i)));
            } else if i > first {
                action = resolution.lift(i - 1, &g.images, &action).map_err(|column| Unstable { element, column })?;
            }
            records.push(record(i, &action));
        }
        Ok((action, records))
    };
    // Only the first step can fail, so all elements take that before any goes on.
    let begin = |k: usize| extend(k, Sliced::new(&elements[k].matrix), Vec::new(), length.min(first + 1));
    let begun: Vec<_> = parallel::map(0..elements.len(), begin).into_iter().try_collect()?;
    let finish = |(k, (action, records))| Ok(extend(k, action, records, length)?.1);
    parallel::map(begun.into_iter().enumerate(), finish).into_iter().collect()
}
