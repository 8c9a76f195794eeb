//! The results as text, LaTeX, JSON, and expressions for Macaulay2 and Sage.
//!
//! The decomposed coinvariants of `S_3` go in, and `s_3 + (q+q^2) s_21 + q^3 s_111` comes out. Each format has a
//! file; `betti`, `lines`, `polynomial` and `notes` hold the arrangements and the wording that they share.

mod betti;
mod from_package;
mod grid;
mod json;
mod latex;
mod lines;
mod macaulay2;
mod names;
mod notes;
mod polynomial;
mod sage;
mod text;

use std::io::{self, Write};

use crate::answer::{Actions, Characters, Series};
use crate::error::Error;
use crate::group::CharacterTable;

/// A way to write an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Tables for a terminal.
    #[default]
    Text,
    /// An expression for Macaulay2's `value`.
    Macaulay2,
    /// One JSON object.
    Json,
    /// Arrays and sums to paste into a formula.
    Latex,
    /// A decomposition as one expression for Sage or SymPy, such as `s[3] + (q+q^2)*s[2,1]`. Writing any
    /// other answer in this format fails.
    Sage,
    /// What the Macaulay2 package of the same version reads. It may change with any version.
    #[doc(hidden)]
    Package,
}

impl Characters {
    /// Writes the characters or, if they were decomposed, the Betti table of irreducibles.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Text => text::characters(self, &mut out),
            Format::Macaulay2 => macaulay2::characters(self, &mut out),
            Format::Json => json::characters(self, &mut out),
            Format::Latex => latex::characters(self, self.remarks(), &mut out),
            Format::Sage => sage::characters(self, &mut out),
            Format::Package => macaulay2::characters_for_package(self, &mut out),
        }
    }
}

impl Series {
    /// Writes the rational functions.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Text => text::series(self, &mut out),
            Format::Macaulay2 => macaulay2::series(self, &mut out),
            Format::Json => json::series(self, &mut out),
            Format::Latex => latex::series(self, &mut out),
            Format::Sage => sage::series(self, &mut out),
            Format::Package => macaulay2::series_for_package(self, &mut out),
        }
    }
}

impl Actions {
    /// Writes the matrices.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Text => text::actions(self, &mut out),
            Format::Macaulay2 => macaulay2::actions(self, &mut out),
            Format::Json => json::actions(self, &mut out),
            Format::Latex => latex::actions(self, &mut out),
            Format::Sage => Err(sage::no_decomposition()),
            Format::Package => macaulay2::actions_for_package(self, &mut out),
        }
    }
}

impl CharacterTable {
    /// Writes the classes and the table.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Text => text::table(self, &mut out),
            Format::Macaulay2 | Format::Package => macaulay2::table(self, &mut out),
            Format::Json => json::table(self, &mut out),
            Format::Latex => latex::table(self, &mut out),
            Format::Sage => Err(sage::no_decomposition()),
        }
    }
}

impl Error {
    /// The refusal as `{"error": {"kind": ..., "message": ...}}`, with all that it displays in the message.
    pub fn to_json(&self) -> String {
        json::error(self)
    }
}
