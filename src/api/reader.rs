//! Problems from Macaulay2's text.

use super::Problem;
use crate::error::Result;
use crate::read::{self, Source};

/// Reads Macaulay2 text as data, without running it.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    sources: Vec<Source>,
    ring: Option<String>,
    generator_degrees: Option<String>,
}

impl Reader {
    /// A reader with no input yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds input. Several sources read as one.
    pub fn source(mut self, source: Source) -> Self {
        self.sources.push(source);
        self
    }

    /// The ring, such as `QQ[x,y]`, for input that has none.
    pub fn ring(mut self, ring: impl Into<String>) -> Self {
        self.ring = Some(ring.into());
        self
    }

    /// The degree of the module's lowest generator, such as `2` or `1,2`, or all their degrees as a
    /// list, such as `{{2},{3}}`.
    pub fn generator_degrees(mut self, degrees: impl Into<String>) -> Self {
        self.generator_degrees = Some(degrees.into());
        self
    }

    /// The problem that the input poses.
    ///
    /// # Errors
    /// If the text cannot be read or is ambiguous, or if its sizes or degrees disagree.
    pub fn read(self) -> Result<Problem> {
        let (checked, provenance) = read::read(self.sources, self.ring.as_deref(), self.generator_degrees.as_deref())?;
        Ok(Problem::new(checked, provenance))
    }
}

impl Problem {
    /// The problem that a piece of Macaulay2 text poses.
    ///
    /// # Errors
    /// As for [`Reader::read`].
    pub fn parse(text: &str) -> Result<Self> {
        Reader::new().source(Source::new("input", text)).read()
    }
}
