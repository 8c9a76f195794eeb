//! The two ways from Koszul blocks to a [`Table`](scope::Table) of characters.
//!
//! `orbits` keeps the coordinates, and suits a module with a fine grading that the group permutes. `eigenspaces` makes
//! each element diagonal, and suits a module with no grading to speak of. In both, Euler characteristics give one trace in each
//! degree for free, and by `duality` a Gorenstein ring needs only half of the others. `bounds` spares ranks.
//! The blocks themselves are the pure tasks of `stages`.

mod bounds;
mod duality;
mod eigenspaces;
mod orbits;
mod scope;
mod stages;

pub use bounds::Bounds;
pub use eigenspaces::ByEigenspaces;
pub use orbits::ByOrbits;
pub use scope::Scope;
