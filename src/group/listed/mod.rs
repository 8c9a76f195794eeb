//! Any finite group, element by element.
//!
//! Two matrices that generate Klein's group go in. `cayley` lists its 168 elements, `classes` finds its six
//! classes, `dixon` and `eigenvalues` compute its table, and `names` calls the rows `1a, 3a, 3b, 6a, 7a, 8a`.

mod cayley;
mod classes;
mod dixon;
mod eigenvalues;
mod names;
mod orbit;

pub use cayley::CayleyGraph;
pub(super) use dixon::irreducible_characters;
pub(super) use names::lettered;
