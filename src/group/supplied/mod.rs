//! The user's own classes, table and names.
//!
//! A file with the table of `M_24` goes in. `file` reads it and checks that its rows are orthonormal. `fit` finds the
//! representatives among the matrices, with the help of `words`, and works out the classes of their powers and of the given
//! elements. The group is never listed.

mod file;
mod fit;
mod words;

pub use file::SuppliedTable;
