//! Equivariant Betti tables, graded characters and homology, under finite groups and Lie groups.
//!
//! A group that acts on a graded module `M` also acts on each `Tor_i(M, k)_j`. This crate computes
//! those *Betti characters* from an ideal or a module and generators of the group, and names their
//! irreducibles. It needs no resolution, but can lift along one that is given, by the algorithm of
//! Federico Galetto's *Finite group characters on free resolutions*. It checks the input, and
//! refuses what is wrong with an [`Error`] that says why.
//!
//! A [`Problem`] holds the module, or a simplicial complex or points in its place, and the elements.
//!
//! | Method | Gives |
//! | --- | --- |
//! | [`Problem::betti`] | the character of each `Tor_i(M, k)_j` |
//! | [`Problem::graded`], [`Problem::all_graded`] | the characters of graded components |
//! | [`Problem::series`] | those of all components at once, as rational functions |
//! | [`Problem::homology`] | the characters of the reduced homology of a simplicial complex |
//! | [`Problem::actions`] | the matrices of the elements on Tor |
//! | [`Problem::table`] | the classes and the character table of the group |
//!
//! [`Options`] ask for irreducibles of [the finite group](Options::decompose) or of
//! [the Lie group](Options::lie) that preserves the module, for [a part](Options::length) of the
//! table, or for [a checkpoint](Options::checkpoint). In characteristic zero the work is done modulo
//! random primes, unless it is to be [exact](Options::exact).
//!
//! # Examples
//!
//! From Macaulay2's text, with [`Problem::parse`] or a [`Reader`]:
//!
//! ```
//! use bettichar::{Format, Options, Problem};
//!
//! let problem = Problem::parse(
//!     "R = QQ[x,y,z]
//!      I = ideal(x*y, x*z, y*z)
//!      ringActions = {map(R,R,{y, z, x}), map(R,R,{y, x, z})}",
//! )?;
//! let characters = problem.betti(&Options::new().decompose(true))?;
//! let syzygies = &characters.rows[2];
//! assert_eq!(syzygies.values, ["-1", "0"]);
//! assert_eq!(syzygies.decomposition, [("[2,1]".to_owned(), 1)]);
//! characters.write(Format::Latex, std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Without any text, with a [`Ring`] and a [`ProblemBuilder`], here for a given resolution:
//!
//! ```
//! use bettichar::{Field, Options, ProblemBuilder, Ring};
//!
//! let ring = Ring::new(&Field::rationals(), ["x", "y"])?;
//! let (x, y) = (ring.variable(0), ring.variable(1));
//! let koszul = ProblemBuilder::new(&ring)
//!     .differential([[&x * &x, &y * &y]])
//!     .differential([[-&(&y * &y)], [&x * &x]])
//!     .element([y, x])
//!     .build()?;
//! let rows = koszul.betti(&Options::new())?.rows;
//! assert_eq!((rows[2].degree[0], &rows[2].values[0][..]), (4, "-1"));
//! # Ok::<(), bettichar::Error>(())
//! ```

#![forbid(unsafe_code)]

mod algebra;
mod answer;
mod api;
mod components;
mod decompose;
mod error;
mod field;
mod fingerprint;
mod flush;
mod groebner;
mod group;
mod koszul;
mod lie;
mod limits;
mod linalg;
mod machine;
mod module;
mod orbit;
mod problem;
mod question;
mod read;
mod report;
mod resolution;
mod run;
mod series;
mod sort;
mod spaces;
mod symmetry;
mod tasks;
mod tor;
mod tuning;
mod work;

pub use answer::{Actions, Block, Characters, LieGroup, LieIrreducible, Matrix, RationalFunction, Row, Series};
pub use api::{Field, Options, Polynomial, Problem, ProblemBuilder, Reader, Ring};
pub use error::{Error, ErrorKind, Result};
pub use group::{CharacterTable, ConjugacyClass, Irreducible};
#[doc(hidden)]
pub use linalg::rank_modulo;
pub use machine::set_memory;
#[doc(hidden)]
pub use question::{Event, Plan, Shortcut, Way};
pub use read::Source;
pub use report::Format;
pub use run::{Forecast, Share};
use work::parallel;

/// Distinct items, numbered from 0 in the order in which they first came.
type IndexSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
type IndexMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
