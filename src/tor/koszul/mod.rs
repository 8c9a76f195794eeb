//! The three ways from Koszul blocks to a [`Table`](scope::Table) of characters.
//!
//! `orbits` keeps the coordinates, and suits a module with a fine grading that the group permutes. `eigenspaces` makes
//! each element diagonal, and suits a module with no grading to speak of. In both, Euler characteristics give one trace in each
//! degree for free, and by `duality` a Gorenstein ring needs only half of the others. `bounds` spares ranks, and so does a
//! `small_prime`. `highest_weights` takes no traces, and suits a module that is `weighted` by a Lie group: only `candidates` need blocks.
//! The blocks themselves are the pure tasks of `stages`.

mod bounds;
mod candidates;
mod duality;
mod eigenspaces;
mod highest_weights;
mod orbits;
mod scope;
mod small_prime;
mod stages;
mod weighted;

pub use bounds::Bounds;
pub use eigenspaces::ByEigenspaces;
pub use highest_weights::ByHighestWeights;
pub use orbits::ByOrbits;
pub use scope::Scope;
pub use weighted::Weighted;
