//! The questions that can be asked of the elements.

use crate::groebner::NEVER;
use crate::problem::{Degree, Orbits};

/// What is wanted of the elements.
#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// Their action on each graded piece of a space.
    Pieces(Space<'a>, Detail),
    /// Their matrices on the whole free modules of the resolution.
    Lifts,
}

/// A graded vector space on which the elements act.
#[derive(Clone, Copy)]
pub enum Space<'a> {
    Tor(&'a Window),
    /// All of Tor over a polynomial ring, found from the module even where a resolution, perhaps cut short, is given.
    WholeTor,
    /// The alternating sum of those in each weight, which is the numerator of the series. A weight has two pieces, of
    /// homological degrees 0 and 1. The first has the traces of the whole sum, and its dimension is that of the first less
    /// that of the second.
    EulerCharacteristic,
    Components(&'a [Degree]),
    /// The components that are not zero, of a module of finite length.
    AllComponents,
    /// Those of any module, through a weight that the numerators of its series do not pass. If the module has
    /// finite length, a last component that is zero says so.
    FirstComponents,
    /// The span of the commuting variables: see [`variables`](crate::components::variables).
    Variables,
    /// The space on which the group is defined: see [`faithful`](crate::module::faithful).
    Defining,
    /// The reduced homology of a simplicial complex, through this dimension.
    Homology(Option<usize>),
    /// One piece, whose basis generates the ideal of some points.
    Equations,
}

/// How much is wanted of each element's action on a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Trace,
    CharacteristicPolynomial,
    Matrix,
}

/// The part of Tor that is wanted. The default is all of it.
#[derive(Clone, Debug, Default)]
pub struct Window {
    /// The last homological degree.
    pub length: Option<usize>,
    /// The internal degrees, each of which stands for its orbit. Entries at the end that the heft ignores may be left
    /// out, and are then free.
    pub degrees: Option<Vec<Degree>>,
}

impl Window {
    /// The last weight that is wanted.
    pub fn through(&self, orbits: &Orbits) -> i64 {
        self.degrees.iter().flatten().map(|degree| orbits.weight(degree)).max().unwrap_or(NEVER)
    }

    /// The last homological degree over a polynomial ring with these variables, where Hilbert's syzygy theorem bounds it.
    pub fn length_over(&self, variables: &[i64]) -> usize {
        self.length.unwrap_or(usize::MAX).min(variables.len())
    }

    /// Whether `Tor_i` is wanted on this orbit of degrees.
    pub fn shows(&self, i: i64, orbit: &[Degree]) -> bool {
        let is_in_orbit = |degree: &Degree| orbit.iter().any(|own| own.starts_with(degree));
        self.length.is_none_or(|length| i <= length as i64)
            && self.degrees.as_ref().is_none_or(|degrees| degrees.iter().any(is_in_orbit))
    }
}
