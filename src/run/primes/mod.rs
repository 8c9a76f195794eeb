//! Exact answers from computations in finite fields.
//!
//! A request over `QQ` goes in. It is run modulo a large prime, where a trace may come out as `p - 1`, and
//! [`recover()`] brings back `-1`, with a proof or a confirmation. [`Specialisations`] runs any [`Job`] in a
//! field that stands in for the user's, and `retry` says when a failure there calls for another field.

mod crt;
mod finite_order;
mod growth;
mod guess;
mod lattice;
mod recover;
mod retry;
mod specialisations;

pub use crt::Crt;
pub use recover::{Recovered, Strategy, recover};
pub use retry::{Attempt, Failure, in_some_field};
pub use specialisations::{Job, Specialisations};
