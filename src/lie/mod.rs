//! The Lie group of a module, and the characters of its irreducibles.
//!
//! The 2 by 2 minors of a 2 by 3 matrix go in, over a prime field. Out comes a [`Symmetry`]: the root system `A1 x A2`,
//! and a weight for each variable. Given the dimensions of Tor in the dominant weights, [`Freudenthal`] then finds its
//! irreducibles, and a [`Notation`] calls the one in `Tor_2` `[2,1]x[1,1,1]`. `docs/lie.md` has the mathematics.
//!
//! | Files | Job |
//! | --- | --- |
//! | `names` | partitions and highest weights as text |
//! | `symmetry` | from a module to its root system and weights |
//! | `derivations`, `subquotient` | the Lie algebra of a module, and the module in other coordinates |
//! | `algebra` | a split torus and the coroots of a Lie algebra of matrices |
//! | `characters`, `roots`, `dynkin` | representations of a given root system |

mod algebra;
mod characters;
mod derivations;
mod dynkin;
mod names;
pub mod refusal;
mod roots;
mod subquotient;
mod symmetry;

pub use characters::{Decomposition, Freudenthal};
pub use names::{Notation, general_linear_factors, general_linear_name};
pub use roots::{RootSystem, Weight, is_dominant, moved};
pub use subquotient::Subquotient;
pub use symmetry::{Found, Symmetry};
