//! The finite group that some matrices generate: its classes and its character table.
//!
//! Generators go in, as a [`Representation`], and [`GroupData`] comes out: the table, and a word in the
//! generators for each class. `(123)` and `(12)` are recognised as `S_3` in `named`, which writes the table
//! down. A group that is not recognised is listed in `listed`, which computes it, unless the user has `supplied` it.

mod listed;
mod named;
mod permutation;
mod program;
mod representation;
mod screen;
mod supplied;
mod table;

pub use listed::CayleyGraph;
pub use named::{NamedProduct, ProductName, Variables};
pub use permutation::{ScaledPermutation, SignedPermutation};
pub use program::{StraightLineProgram, Word};
pub use representation::Representation;
pub use screen::{Constants, Screen, seems_larger_than};
pub use supplied::SuppliedTable;
pub use table::brauer::{Eigenvalues, brauer_characters};
pub use table::characters::{CharacterTable, ConjugacyClass, Irreducible, Naming};
pub use table::data::GroupData;
pub use table::residues::ComplexResidues;
