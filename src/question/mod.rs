//! What is asked of the engine, and what it answers.
//!
//! A [`Request`] and the problem's matrices in one field go in, and a [`Piece`] for each degree comes out. For the Koszul
//! complex of `(x^2, y^2)` and the exchange of `x` and `y`, the piece `Tor_2` in degree 4 has dimension 1 and trace -1.

mod piece;
mod plan;
pub mod refusal;
mod request;
mod space;

pub use piece::{Piece, export, residues};
pub use plan::{Event, Plan, Settings, Shortcut, Way};
pub use request::{Contender, Outcome, Request};
pub use space::{Detail, Question, Space, Window};
