//! Counting work, limiting it, and sharing it among threads.
//!
//! Every loop that can be long tells [`spend`] how many steps it took. A step is about one product added to a sparse
//! vector, or a nanosecond. `within(1e6, || basis())` then gives the basis, or nothing if that takes more than a million
//! steps, and a [`race()`] gives the result of whichever of several methods needs fewest. Steps are counted and never
//! timed, so the load of the machine decides nothing.

pub mod escape;
mod meter;
pub mod parallel;
mod race;

pub use meter::{foresee, measured, spend, within};
pub use race::{Pace, race};
