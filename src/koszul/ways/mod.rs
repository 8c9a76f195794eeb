//! The two ways from Koszul blocks to a [`Table`](job::Table) of characters.
//!
//! `orbits` keeps the coordinates, and suits a module with a fine grading that the group permutes. `eigenspaces` makes
//! each element diagonal, and suits a module with no grading to speak of. In both, `euler` gives one trace in each
//! degree for free, and by `duality` a Gorenstein ring needs only half of the others. `bounds` spares ranks.

pub mod bounds;
mod duality;
pub mod eigenspaces;
mod euler;
pub mod job;
pub mod orbits;
