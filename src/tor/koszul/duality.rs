//! The upper half of the table of a Gorenstein ring, from the lower half.
//!
//! If the resolution is as short as the codimension `c` allows, and begins and ends with rank 1, it is its own dual:
//! `Tor_(c-i) = Tor_i^* ⊗ Tor_0 ⊗ Tor_c`. Traces cost far more in high degrees than in low ones, so this saves most of them.

use super::scope::{Scope, Table};
use crate::field::{Field, PrimeField};
use crate::module::LinearModule;
use crate::problem::Degree;
use crate::symmetry::Linear;

pub struct Duality {
    /// The level and the weight of `Tor_0`, and of `Tor_c`.
    ends: [(usize, i64); 2],
    /// For each wanted element, one that is conjugate to its inverse.
    inverses: Vec<usize>,
}

impl Duality {
    /// `table` has the dimensions of the pieces. Nothing unless those are all of Tor, by weight, of such a module.
    pub fn new(scope: &Scope<'_>, module: &LinearModule, table: &Table) -> Option<Self> {
        let field = &module.field;
        let is_whole =
            scope.window.degrees.is_none() && !scope.is_multigraded() && scope.length >= module.variables().len();
        let end = |level: usize| {
            let mut pieces = table.iter().filter(|((own, ..), piece)| *own == level && piece.dimension > 0);
            let ((_, weight, _), piece) = pieces.next()?;
            (piece.dimension == 1 && pieces.next().is_none()).then_some((level, *weight))
        };
        let length = table.iter().filter(|(_, piece)| piece.dimension > 0).map(|((level, ..), _)| *level).max()?;
        let is_perfect = is_whole && module.codimension() == length;
        let ends = is_perfect.then(|| Some([end(0)?, end(length)?]))??;
        let inverse = |(k, g): (usize, &Linear)| {
            let inverse = g.inverse(field);
            let by_power_map = || Some(scope.request.group?.power(k, g.order(field)? - 1));
            module.wanted.iter().position(|h| *h == inverse).or_else(by_power_map)
        };
        Some(Self { ends, inverses: module.wanted.iter().enumerate().map(inverse).collect::<Option<_>>()? })
    }

    /// Whether the pieces of this weight are left to [`Self::fill_in`].
    pub fn gives(&self, weight: i64) -> bool {
        let [(_, first), (_, last)] = self.ends;
        2 * weight > first + last && weight < last
    }

    /// Gives those pieces their traces, once all others have theirs.
    pub fn fill_in(&self, field: &PrimeField, table: &mut Table) {
        let (known, [(_, first), (length, last)]) = (table.clone(), self.ends);
        let traces = |(level, weight): (usize, i64)| &known[&(level, weight, Degree::new())].traces;
        let [bottom, top] = self.ends.map(traces);
        for ((level, weight, _), piece) in
            table.iter_mut().filter(|(key, piece)| self.gives(key.1) && piece.dimension > 0)
        {
            let dual = traces((length - level, first + last - weight));
            let trace = |(k, inverse): (usize, &usize)| field.mul(&dual[*inverse], &field.mul(&bottom[k], &top[k]));
            piece.traces = self.inverses.iter().enumerate().map(trace).collect();
        }
    }
}
