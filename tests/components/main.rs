//! Graded components and their series.

mod formulas;
mod properties;
mod random;
mod small;
mod support;
