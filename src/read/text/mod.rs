//! Bytes become passages: the pieces of text that are worth parsing, each with its origin.
//!
//! A file is one passage. Of the pasted session
//!
//! ```text
//! i4 : toString C.dd_1
//!
//! o4 = matrix {{x*y, x*z,
//!      y*z}}
//! ```
//!
//! there remain the typed passage `toString C.dd_1`, and the printed one `matrix {{x*y, x*z,y*z}}`
//! with the label `C.dd_1`.

pub mod command;
mod reserved;
mod session;
mod source;

pub use command::{arguments, assigned_name, assigned_names, is_differential, may_change_ring, words};
pub use reserved::is_reserved;
pub use session::{Origin, Passage, passages};
pub use source::Source;
