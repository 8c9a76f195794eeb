//! Groups from generators, their character tables, and decompositions into irreducibles.

mod complex;
mod families;
mod fields;
mod fixture;
mod gap;
mod input;
mod named;
mod output;
mod properties;
mod recognition;
mod refusals;
mod squarefree;
mod supplied;
