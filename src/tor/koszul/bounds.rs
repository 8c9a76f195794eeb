//! Where Tor may lie, from lead terms in general coordinates.
//!
//! The lead terms of a Specht ideal reach far beyond its regularity, and ranks would have to show that the critical
//! cells there all cancel. If the module is Cohen–Macaulay, its Artinian reduction has the same Betti numbers and
//! no such cells.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::koszul::cells::complex::Koszul;
use crate::module::LinearModule;
use crate::sort::Sort;
use crate::work;

/// The levels and weights outside which Tor is zero, if any are known but those of the critical cells.
#[derive(Default)]
pub struct Bounds(Option<BTreeSet<(usize, i64)>>);

impl Bounds {
    /// Spends at most so many steps, and none unless rows of the table are to be gained. `koszul` belongs to `module`.
    pub fn new(module: &LinearModule, koszul: &Koszul, steps: f64) -> Option<Self> {
        // With a fine grading the blocks are small, and general coordinates would lose it.
        if module.is_graded_finely() || has_spare_rows(module, koszul) != Some(true) {
            return None;
        }
        let reduced = work::within(steps, || Koszul::new(&module.artinian_reduction()?, usize::MAX))??;
        Some(Self(Some(reduced.places().in_a_tree())))
    }

    pub fn allow(&self, level: usize, weight: i64) -> bool {
        self.0.as_ref().is_none_or(|places| places.contains(&(level, weight)))
    }
}

/// Whether there are critical cells below the row in which the table would end if the module were Cohen–Macaulay.
/// Nothing unless the variables have one weight.
fn has_spare_rows(module: &LinearModule, koszul: &Koszul) -> Option<bool> {
    let step = *module.variables().iter().all_equal_value().ok()?;
    let row = |(level, weight): (usize, i64)| weight - step * level as i64;
    let codimension = Some(module.codimension()).filter(|c| *c != usize::MAX)?;
    let corner = (codimension, module.relations.series().highest()?);
    Some(koszul.places().any(|place| row(place) > row(corner)))
}
