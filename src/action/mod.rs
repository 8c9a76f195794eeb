//! The action of group elements on Tor and on graded components, in one field.
//!
//! A [`Request`] and the problem's matrices in that field go in, and a [`Piece`] for each degree comes
//! out. For the Koszul complex of `(x^2, y^2)` and the exchange of `x` and `y`, the piece `Tor_2` in degree
//! 4 has dimension 1 and trace -1. `lift` is Galetto's Algorithm 1.

mod backward;
mod component;
mod compute;
mod cure;
pub mod faithful;
pub mod generating;
mod homology;
mod lift;
mod module;
mod piece;
mod plan;
mod question;
mod quotient;
mod refusal;
mod request;
mod resolved;
mod tor;
pub mod variables;

pub use component::FEW_FIRST_TERMS;
pub use compute::compute;
pub use piece::{Piece, residues};
pub use plan::{Plan, Way};
pub use question::{Detail, Question, Space, Window};
pub use request::{Outcome, Progress, Request};
