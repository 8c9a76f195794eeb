//! Expressions become values.
//!
//! With `R` bound to `QQ[x,y]`, the expression `cokernel transpose vars R` becomes the module with two
//! generators of degree -1 and the relation `(x, y)`.
//!
//! A value is the one that Macaulay2 would give, or else the expression is refused; `docs/input.md`
//! states the few departures, and `tests/differential` compares the two. The state is in `evaluator`,
//! `expressions` walks the tree, and each other module adds the operations on one kind of value.

mod arithmetic;
mod evaluator;
mod expressions;
mod fields;
mod functions;
mod maps;
mod matrices;
mod modules;
mod packed;
mod plain;
mod ranges;
mod rings;

pub use evaluator::Evaluator;
