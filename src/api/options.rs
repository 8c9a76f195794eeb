//! How to compute.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::decompose::Names;
use crate::question::{Event, Settings, Shortcut, Way};
use crate::run::Warn;
use crate::run::primes::Strategy;

/// How to compute. Work runs in the current thread pool of [`rayon`].
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(super) strategy: Strategy,
    pub(super) decompose: bool,
    pub(super) separate_degrees: bool,
    /// Whether points are to be replaced by their ideal even for a question about traces.
    pub(super) needs_the_ideal: bool,
    pub(super) group: Option<String>,
    pub(super) lie: Option<Lie>,
    pub(super) table: Option<String>,
    pub(super) length: Option<usize>,
    pub(super) degrees: Option<Vec<Vec<i64>>>,
    pub(super) settings: Settings,
    pub(super) checkpoint: Option<PathBuf>,
    pub(super) warn: Option<Arc<Warn>>,
}

/// The Lie group to decompose under.
#[derive(Clone, Debug)]
pub(super) struct Lie {
    /// Nothing if it is to be found.
    pub name: Option<String>,
}

impl Options {
    /// Characters at the given elements, by way of word-size primes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to compute values in the coefficient field itself. That is slower, and leaves nothing to chance.
    pub fn exact(mut self, exact: bool) -> Self {
        self.strategy.is_exact = exact;
        self
    }

    /// Whether to find the group that the elements generate, and decompose each character into irreducibles.
    pub fn decompose(mut self, decompose: bool) -> Self {
        self.decompose = decompose;
        self
    }

    /// Where the group moves degrees, whether each degree gets a row of its own, with the traces of
    /// the diagonal blocks, instead of each orbit. Such rows are not characters and are never decomposed.
    pub fn separate_degrees(mut self, separate: bool) -> Self {
        self.separate_degrees = separate;
        self
    }

    /// Gives the irreducibles their usual names, for a group that is isomorphic to this one: `S5`, `A7`, `B3`, `D4`,
    /// `G(4,2,3)`, `S7wrS2`, `E8` or a product such as `S3xS4`, say. It matters only where characters are decomposed.
    pub fn group(mut self, name: impl Into<String>) -> Self {
        self.group = Some(name.into());
        self
    }

    /// Takes the classes, the character table and the names from this JSON text, in place of finding them, and in place
    /// of [`Self::group`]. Its form is that in which [`CharacterTable::write`](crate::CharacterTable::write) writes JSON.
    /// Only `classes` with a `size` each, and `irreducibles` with their `values`, are required. If the classes have no
    /// `representative`, the elements are those, in order.
    pub fn table(mut self, json: impl Into<String>) -> Self {
        self.table = Some(json.into());
        self
    }

    pub(super) fn names(&self) -> Option<Names<'_>> {
        self.table.as_deref().map(Names::Table).or(self.group.as_deref().map(Names::Group))
    }

    /// Whether to decompose Tor and components under the semisimple part of the connected linear group that preserves the
    /// module. No elements are needed. If there are some, the group is the part that commutes with them, times theirs.
    pub fn lie(mut self, lie: bool) -> Self {
        self.lie = lie.then_some(Lie { name: None });
        self
    }

    /// As [`Self::lie`], under the group `GL3` or `GL2xGL4`, say, whose weights are the ring's multidegrees.
    pub fn lie_group(mut self, name: impl Into<String>) -> Self {
        self.lie = Some(Lie { name: Some(name.into()) });
        self
    }

    /// Asks only for `Tor_0` to `Tor_length`.
    pub fn length(mut self, length: usize) -> Self {
        self.length = Some(length);
        self
    }

    /// Asks only for these internal degrees of Tor. Where the group moves degrees, each stands for its orbit.
    pub fn degrees(mut self, degrees: impl IntoIterator<Item = Vec<i64>>) -> Self {
        self.degrees = Some(degrees.into_iter().collect());
        self
    }

    /// A folder in which [`Problem::betti`](crate::Problem::betti) keeps each finished block, and from which a later run
    /// of the same problem with the same options resumes.
    pub fn checkpoint(mut self, folder: impl Into<PathBuf>) -> Self {
        self.checkpoint = Some(folder.into());
        self
    }

    /// A function to call with a line of text when a checkpoint is damaged or cannot be written. The work goes on.
    pub fn on_warning(mut self, warn: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.warn = Some(Arc::new(warn));
        self
    }

    /// Primes to try first in characteristic zero. One is used only if it is proved good, so the
    /// values never depend on them; [`Characters::primes`](crate::Characters::primes) tells which were.
    pub fn first_primes(mut self, primes: impl IntoIterator<Item = u64>) -> Self {
        self.strategy.first_primes = primes.into_iter().collect();
        self
    }

    /// A function to call with a line of text for each thing that is found or chosen while a module is resolved:
    /// the grading, the orbits, the way and the sizes. The wording may change.
    pub fn on_note(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.on_event(move |event| event.to_string().lines().for_each(&listener))
    }

    /// The same for the events themselves. For tests only.
    #[doc(hidden)]
    pub fn on_event(mut self, listener: impl Fn(&Event) + Send + Sync + 'static) -> Self {
        self.settings.listeners.push(Arc::new(listener));
        self
    }

    /// Switches a shortcut off. For tests only.
    #[doc(hidden)]
    pub fn without(mut self, shortcut: Shortcut) -> Self {
        self.settings.switched_off.push(shortcut);
        self
    }

    /// As [`Self::first_primes`], but they are trusted as if they had been drawn at random. For tests only.
    #[doc(hidden)]
    pub fn drawing_first(mut self, primes: impl IntoIterator<Item = u64>) -> Self {
        self.strategy.plants_primes = true;
        self.first_primes(primes)
    }

    /// The way to take from a module to Tor wherever it applies, in place of the cheapest. For tests only.
    #[doc(hidden)]
    pub fn way(mut self, way: Way) -> Self {
        self.settings.way = Some(way);
        self
    }

    /// A function to call, from any thread, with the steps done and the steps in all of the current pass.
    pub fn on_progress(mut self, progress: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(Arc::new(progress));
        self
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut options = f.debug_struct("Options");
        options.field("strategy", &self.strategy).field("decompose", &self.decompose).field("lie", &self.lie);
        options.field("group", &self.group).field("length", &self.length).field("degrees", &self.degrees);
        options
            .field("separate_degrees", &self.separate_degrees)
            .field("checkpoint", &self.checkpoint)
            .finish_non_exhaustive()
    }
}
