//! Macaulay2 text, read as data and never run.
//!
//! | Step | Modules |
//! | --- | --- |
//! | bytes become text | `source` |
//! | text becomes passages | `session`, `command` |
//! | passages become expressions | `token`, `grammar`, `flat`, `ahead`, `syntax` |
//! | statements are put in an order that works | `program`, `history` |
//! | expressions become values | `evaluate`, `value`, `over`, and one module for each kind of value |
//! | values get their roles | `roles`, `recognise`, `chain`, `elements` |
//! | roles make a problem | `assemble` |

mod advice;
mod ahead;
mod arithmetic;
mod assemble;
mod chain;
mod command;
mod elements;
mod evaluate;
mod fields;
mod flat;
mod functions;
mod grammar;
mod history;
mod maps;
mod matrices;
mod over;
mod packed;
mod plain;
mod program;
mod ranges;
mod recognise;
mod rings;
mod roles;
mod session;
mod source;
mod syntax;
mod token;
mod value;

use rustc_hash::FxHashMap;

pub use source::Source;
pub use token::is_name;

use crate::error::{Culprit, Error, Excerpt, Result};
use crate::problem::CheckedProblem;
use session::{Origin, Passage};
use syntax::Span;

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

    let mut passages = Vec::new();
    let flags = [ring.map(|_| Origin::RingFlag), degrees.map(|_| Origin::DegreesFlag)].into_iter().flatten();
    passages.extend(flags.zip(files..).map(|(origin, k)| Passage::whole(k, sources[k].text(), origin)));
    passages.extend((0..files).flat_map(|k| session::passages(k, sources[k].text())));
    // Spans count through all the passages, with a gap after each.
    let starts: Vec<usize> =
        passages.iter().scan(0, |next, p| Some(std::mem::replace(next, *next + p.text.len() + 1))).collect();
    let place = |span: &Span| {
        let k = starts.partition_point(|start| *start <= span.start) - 1;
        (passages[k].source, passages[k].original(span.start - starts[k])..passages[k].original(span.end - starts[k]))
    };
    let excerpt = |culprit: &Culprit| -> Option<Excerpt> {
        let Culprit::Text(span) = culprit else { return None };
        let (source, span) = place(span);
        Some(sources[source].excerpt(span))
    };

    let roles::Posed { draft, places: spans, ambiguity } =
        program::run(&passages, &starts).and_then(roles::assign).map_err(|error| error.locate(excerpt))?;
    let places = spans.into_iter().map(|(culprit, span)| (culprit, place(&span))).collect();
    drop(passages);
    let provenance = Provenance { sources, places, ambiguity };
    let ring = draft.ring.clone();
    let checked = draft.check().map_err(|error| provenance.locate(advice::mention_namesake(error, &ring)))?;
    Ok((checked, provenance))
}
