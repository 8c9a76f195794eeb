//! Macaulay2 text, read as data and never run.
//!
//! Sources go in, and a checked problem comes out, with what is needed to quote the input in later
//! refusals. Each layer uses only those above it in this table.
//!
//! | Folder | Job |
//! | --- | --- |
//! | `syntax` | text becomes expressions |
//! | `text` | bytes become passages: a file, or what was typed and printed in a session |
//! | `value` | the rings, matrices and modules that expressions stand for |
//! | `eval` | expressions become values |
//! | `run` | the statements of all the passages are evaluated in an order that works |
//! | `roles` | values get their roles, and make a problem |
//! | `foreign` | text of other systems that was refused is translated, as advice |

mod advice;
mod eval;
mod foreign;
mod roles;
mod run;
mod syntax;
mod text;
mod value;

use rustc_hash::FxHashMap;

pub use syntax::token::is_name;
pub use text::Source;

use crate::error::{Culprit, Error, Excerpt, Result, Span};
use crate::problem::CheckedProblem;
use text::{Origin, Passage};

/// The input, kept so that later refusals can quote it.
#[derive(Debug, Default)]
pub struct Provenance {
    sources: Vec<Source>,
    /// For each part of the problem, the index of its source and its range there.
    places: FxHashMap<Culprit, (usize, Span)>,
    /// Why none of the input's modules was taken, where it has several.
    ambiguity: Option<Error>,
}

impl Provenance {
    /// The refusal of a question about the module, where the problem has none.
    pub fn no_module(&self) -> Error {
        self.ambiguity.clone().unwrap_or_else(advice::no_module)
    }

    /// Adds an excerpt to a refusal that names a part of the problem.
    pub fn locate(&self, error: Error) -> Error {
        error.locate(|culprit| {
            self.places.get(culprit).map(|(source, span)| self.sources[*source].excerpt(span.clone()))
        })
    }
}

/// Reads the sources as one. `ring` and `degrees` are what the user says beside them.
pub fn read(
    mut sources: Vec<Source>,
    ring: Option<&str>,
    degrees: Option<&str>,
) -> Result<(CheckedProblem, Provenance)> {
    let files = sources.len();
    sources.extend(ring.map(|ring| Source::new("--ring", ring)));
    sources.extend(degrees.map(|degrees| Source::new("--generator-degrees", format!("{{{degrees}}}"))));

    let flags = [ring.map(|_| Origin::RingFlag), degrees.map(|_| Origin::DegreesFlag)].into_iter().flatten();
    let mut passages: Vec<_> =
        flags.zip(files..).map(|(origin, k)| Passage::whole(k, sources[k].text(), origin)).collect();
    passages.extend((0..files).flat_map(|k| text::passages(k, sources[k].text())));
    // Positions count through all the passages, with a gap of one after each, so that a span names its passage.
    for k in 1..passages.len() {
        passages[k].start = passages[k - 1].start + passages[k - 1].text.len() + 1;
    }
    let place = |span: &Span| {
        let passage = &passages[passages.partition_point(|passage| passage.start <= span.start) - 1];
        (passage.source, passage.original(span.start)..passage.original(span.end))
    };
    let excerpt = |culprit: &Culprit| -> Option<Excerpt> {
        let Culprit::Text(span) = culprit else { return None };
        let (source, span) = place(span);
        Some(sources[source].excerpt(span))
    };

    let refusal = |error: Error| foreign::explain(&error, &passages).unwrap_or(error).locate(excerpt);
    let roles::Posed { draft, places: spans, ambiguity } =
        run::evaluate(&passages).and_then(roles::assign).map_err(refusal)?;
    let places = spans.into_iter().map(|(culprit, span)| (culprit, place(&span))).collect();
    drop(passages);
    let provenance = Provenance { sources, places, ambiguity };
    let ring = draft.ring.clone();
    let checked = draft.check().map_err(|error| provenance.locate(advice::mention_namesake(error, &ring)))?;
    Ok((checked, provenance))
}
