//! Values become a problem: each gets its role, by its name or by what it is.
//!
//! Of `ideal(x*y)` and `G = {map(R,R,{y, x})}`, neither has a reserved name. The first is the only module,
//! and so the subject; the second is a list of ring maps, and so the group. They make a
//! [`Draft`](crate::problem::Draft) over one ring.

mod assemble;
mod assign;
mod chain;
mod elements;
mod figure;
mod recognise;
mod stray;

pub use assign::{Posed, assign};
