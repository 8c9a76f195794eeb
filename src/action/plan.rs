//! What the caller may say about how Tor is found from a module, and hear of it.

use std::sync::Arc;

use crate::checkpoint::Ledger;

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
}

/// Told one line about what has been found or chosen.
pub type Listener = dyn Fn(&str) + Send + Sync;

#[derive(Clone, Default)]
pub struct Plan {
    /// The way to take wherever it applies, whatever it costs.
    pub way: Option<Way>,
    pub listener: Option<Arc<Listener>>,
    pub ledger: Arc<Ledger>,
}

impl Plan {
    /// Tells the listener, if there is one.
    pub fn note(&self, line: impl FnOnce() -> String) {
        self.listener.as_ref().inspect(|listener| listener(&line()));
    }
}
