//! Refusals: their kinds, and how they are shown.

mod advice;

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use itertools::Itertools;

pub(crate) use advice::Advice;
use advice::Setting;

/// The result of anything that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an input was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that cannot be read, an unknown name, or a division by zero.
    Syntax,
    /// No ring, no differentials, no group, or degrees that cannot be inferred.
    Missing,
    /// Sizes or counts that disagree.
    Shape,
    /// Coefficients that are no exact field.
    NotAField,
    /// A grading that is not positive.
    NotPositive,
    /// A differential or an element that ignores the grading.
    NotHomogeneous,
    /// A singular element.
    NotInvertible,
    /// Two differentials whose product is not zero.
    NotAComplex,
    /// Homology where a resolution has none.
    NotExact,
    /// An element that does not preserve the module.
    NotStable,
    /// An action in one homological degree that does not determine the one below.
    Undetermined,
    /// A decomposition where the characteristic divides the order of the group.
    Modular,
    /// A decomposition for an infinite group.
    NotFinite,
    /// Valid input that is not computed.
    Unsupported,
    /// Input past a stated limit.
    Limit,
    /// A file that cannot be opened or written.
    Io,
}

impl ErrorKind {
    /// The name that JSON output uses, such as `not-stable`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Missing => "missing",
            Self::Shape => "shape",
            Self::NotAField => "not-a-field",
            Self::NotPositive => "not-positive",
            Self::NotHomogeneous => "not-homogeneous",
            Self::NotInvertible => "not-invertible",
            Self::NotAComplex => "not-a-complex",
            Self::NotExact => "not-exact",
            Self::NotStable => "not-stable",
            Self::Undetermined => "undetermined",
            Self::Modular => "modular",
            Self::NotFinite => "not-finite",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Io => "io",
        }
    }

    /// A refusal of this kind.
    pub(crate) fn because(self, message: impl Into<String>) -> Error {
        Error(Box::new(Refusal {
            kind: self,
            message: message.into(),
            help: None,
            session_help: None,
            culprit: None,
            excerpt: None,
        }))
    }
}

/// A refusal. It displays as the cause, an excerpt of the input where there is a place, and advice.
#[derive(Clone, Debug)]
pub struct Error(Box<Refusal>);

#[derive(Clone, Debug)]
struct Refusal {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    session_help: Option<String>,
    culprit: Option<Culprit>,
    excerpt: Option<Excerpt>,
}

/// A range of positions, which count bytes through all the passages of the input.
pub(crate) type Span = Range<usize>;

/// The part of the input that a refusal is about. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Culprit {
    Text(Span),
    Differential(usize),
    Element(usize),
    ModuleAction(usize),
    /// A facet or a point.
    Representative(usize),
}

/// A short piece of one line of the input, with a marked range.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub text: String,
    pub marked: Range<usize>,
}

impl Error {
    /// Why the input was refused.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, without the excerpt and the advice.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// A refusal of kind [`ErrorKind::Io`]: `action`, such as "read `a.m2`", failed for `cause`.
    pub fn io(action: &str, cause: &std::io::Error) -> Self {
        ErrorKind::Io.because(format!("cannot {action}: {cause}"))
    }

    /// The refusal for an allocation that failed.
    #[doc(hidden)]
    pub fn out_of_memory() -> Self {
        ErrorKind::Limit.because("the computation ran out of memory").advise(Advice::UseLessMemory)
    }

    /// The refusal as the Macaulay2 package raises it: with advice for a session, and with no excerpt, since the
    /// user did not write the text.
    #[doc(hidden)]
    pub fn to_package(&self) -> String {
        let help = self.0.session_help.as_ref().map(|help| format!("\n  = help: {help}"));
        format!("error: {}{}", self.message(), help.unwrap_or_default())
    }

    pub(crate) fn advise(mut self, advice: impl Into<Advice>) -> Self {
        let advice = advice.into();
        (self.0.help, self.0.session_help) = (advice.words(Setting::Files), advice.words(Setting::Session));
        self
    }

    pub(crate) fn culprit(&self) -> Option<&Culprit> {
        self.0.culprit.as_ref()
    }

    /// The positions of the text that is at fault, if that is what it blames.
    pub(crate) fn place(&self) -> Option<&Span> {
        if let Some(Culprit::Text(place)) = self.culprit() { Some(place) } else { None }
    }

    /// Names the culprit, unless a more precise one is already known.
    pub(crate) fn blame(mut self, culprit: Culprit) -> Self {
        self.0.culprit.get_or_insert(culprit);
        self
    }

    /// Gives it a place in the text, unless it has one.
    pub(crate) fn at(self, span: &Span) -> Self {
        self.blame(Culprit::Text(span.clone()))
    }

    pub(crate) fn forget_place(mut self) -> Self {
        self.0.culprit = None;
        self
    }

    /// Adds the excerpt that `find` has for the culprit.
    pub(crate) fn locate(mut self, find: impl FnOnce(&Culprit) -> Option<Excerpt>) -> Self {
        if self.0.excerpt.is_none() {
            self.0.excerpt = self.0.culprit.as_ref().and_then(find);
        }
        self
    }
}

/// [`Error::at`] for a result.
pub(crate) trait At {
    fn at(self, span: &Span) -> Self;
}

impl<T> At for Result<T> {
    #[inline]
    fn at(self, span: &Span) -> Self {
        self.map_err(|error| error.at(span))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut group = Group::with_title(Level::ERROR.primary_title(self.message()));
        if let Some(excerpt) = &self.0.excerpt {
            // The text is cut from a longer line, so the renderer would miscount the column.
            let origin = annotate_snippets::Origin::path(&excerpt.file).line(excerpt.line).char_column(excerpt.column);
            let snippet = Snippet::source(&excerpt.text)
                .line_start(excerpt.line)
                .annotation(AnnotationKind::Primary.span(excerpt.marked.clone()));
            group = group.element(origin).element(snippet);
        }
        if let Some(help) = self.help() {
            group = group.element(Level::HELP.message(help));
        }
        // The snippet has no path of its own, for which the renderer leaves an empty heading.
        let text = Renderer::plain().render(&[group]);
        text.lines().filter(|line| line.trim() != ":::").format("\n").fmt(f)
    }
}

impl std::error::Error for Error {}

/// `text`, cut to a length that suits a message.
pub(crate) fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// "1 row", "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
