//! The questions that can be asked of the elements.

use crate::problem::Degree;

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
    Components(&'a [Degree]),
    /// The components that are not zero, of a module of finite length.
    AllComponents,
    /// Those of any module, through a weight that the numerators of its series do not pass. They are refused as
    /// past a limit if their bases have more than `most` vectors.
    FirstComponents {
        most: usize,
    },
    /// The span of the commuting variables: see [`variables`](super::variables).
    Variables,
    /// The space on which the group is defined: see [`faithful`](super::faithful).
    Defining,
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
    /// The internal degrees, each of which stands for its orbit.
    pub degrees: Option<Vec<Degree>>,
}

impl Window {
    /// Whether `Tor_i` is wanted on this orbit of degrees.
    pub fn shows(&self, i: i64, orbit: &[Degree]) -> bool {
        self.length.is_none_or(|length| i <= length as i64)
            && self.degrees.as_ref().is_none_or(|degrees| degrees.iter().any(|degree| orbit.contains(degree)))
    }
}
