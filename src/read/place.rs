//! Places in the input.

use std::ops::Range;

use crate::error::{Culprit, Error, Result};

/// A range of positions, which count bytes through all the passages of the input.
pub type Span = Range<usize>;

/// Gives a refusal a place in the text, unless it has one.
pub trait At {
    fn at(self, span: &Span) -> Self;
}

impl At for Error {
    fn at(self, span: &Span) -> Self {
        self.blame(Culprit::Text(span.clone()))
    }
}

impl<T> At for Result<T> {
    #[inline]
    fn at(self, span: &Span) -> Self {
        self.map_err(|error| error.at(span))
    }
}
