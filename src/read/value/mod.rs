//! The values that expressions have, and the rings that they are over.
//!
//! `ideal(x*y, z)` is an [`Item`]: its place in the text, and a [`Value::Ideal`] that holds the row of
//! generators [`Over`] the ring of `x`, `y` and `z`.

mod item;
mod linear_map;
mod ring;

pub use item::{Item, Module, Value, generator, generators};
pub use linear_map::{Degrees, LinearMap};
pub use ring::{Defect, Over, Ring, RingData, different_rings, division_by_zero, join, size_of};
