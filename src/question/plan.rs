//! How Tor is found from a module: the plan as data, what a caller may say about it, and what it hears.
//!
//! All but [`Settings`] are exported for tests and benchmarks, and are no part of the stable interface.

use std::fmt;
use std::sync::Arc;

use crate::error::counted;
use crate::work::Pace;

/// A way from a module to its Betti characters. All give the same answer; tests force each to compare them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Way {
    /// Algorithm 1 on a whole resolution: Schreyer's, or over a quotient ring a minimal one.
    Resolution,
    /// Koszul homology in one multidegree of each orbit.
    Orbits,
    /// Koszul homology in the eigenspaces of each element.
    Eigenspaces,
    /// Koszul homology in the weights of a Lie group that may be highest ones.
    HighestWeights,
    /// For some degrees of a face ring, the homology of its complex on one set of vertices from each orbit.
    Restrictions,
    /// Algorithm 1 on a resolution that is found along with its Gröbner basis, and has no reduced tails.
    LaScala,
    /// For a complete intersection, the exterior algebra on its relations.
    RegularSequence,
}

/// Something that saves work and changes no answer. Tests switch each off to show that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shortcut {
    /// A way is given up, since another has finished first.
    GivingUp,
    /// The Gröbner basis is cut short, since the resolution is proved to have ended.
    EarlyEnd,
    /// A submodule of a free module is replaced by the quotient, whose Tor is the same one step later.
    Complement,
    /// Regular linear forms are set to zero.
    RegularForms,
    /// An Artinian reduction shows rows of the table to be empty.
    ArtinianBounds,
    /// A row of the table that has ended is not looked at again.
    EndedRows,
    /// Over the rationals, a small prime shows at which levels a block has no homology.
    SmallPrime,
    /// Over the rationals, one eigenspace stands for those of all conjugate eigenvalues.
    ConjugateEigenvalues,
    /// Traces are taken on the dual complex.
    Cochains,
    /// Half the traces of a Gorenstein ring come from the other half.
    Duality,
    /// The Lie algebra of the ideal chooses eigenbases.
    Derivations,
    /// Only random combinations of the relations are taken to an eigenbasis.
    SampledRelations,
    /// Only the given elements are lifted, and the classes are products of their matrices on Tor.
    ProductsOnTor,
    /// Over a quotient ring, the last traces come from the Hilbert series.
    PureTail,
}

/// What the analysis of a module has found, and what is to be done with it. It depends on nothing but the problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The number of elements of the Gröbner basis.
    pub basis: usize,
    /// The number of regular linear forms that Koszul homology sets to zero.
    pub regular_forms: usize,
    /// The number of critical cells, if they were counted. Schreyer's resolution has about as many generators.
    pub critical_cells: Option<f64>,
    /// The ways that race, the favourite first.
    pub ways: Vec<Way>,
    pub(crate) paces: Vec<Pace>,
}

/// Something that has been found or chosen. It displays as lines for a user.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// A module has been analysed.
    Planned(Plan),
    /// A shortcut has applied.
    Took(Shortcut),
    /// A way has given the answer.
    Finished(Way),
    /// A size that the favourite has found.
    Found(String),
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Resolution => "Schreyer's resolution",
            Self::Orbits => "Koszul homology by orbits",
            Self::HighestWeights => "Koszul homology by highest weights",
            Self::Eigenspaces => "Koszul homology by eigenspaces",
            Self::Restrictions => "Hochster's formula",
            Self::LaScala => "La Scala's resolution",
            Self::RegularSequence => "the formula for a regular sequence",
        })
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Planned(Plan { basis, regular_forms, critical_cells, ways, .. }) => {
                writeln!(f, "the Gröbner basis has {}", counted(*basis, "element"))?;
                writeln!(f, "regular linear forms: {regular_forms}")?;
                critical_cells.map_or(Ok(()), |cells| writeln!(f, "critical cells: {cells:.0}"))?;
                writeln!(f, "ways: {}", itertools::join(ways, ", against "))
            }
            Self::Took(_) => Ok(()),
            Self::Finished(way) => writeln!(f, "the answer comes from {way}"),
            Self::Found(line) => writeln!(f, "{line}"),
        }
    }
}

type Listener = dyn Fn(&Event) + Send + Sync;

#[derive(Clone, Default)]
pub struct Settings {
    /// The way to take wherever it applies, whatever it costs.
    pub way: Option<Way>,
    pub switched_off: Vec<Shortcut>,
    pub listeners: Vec<Arc<Listener>>,
    /// Told how many steps of how many are done.
    pub progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
}
