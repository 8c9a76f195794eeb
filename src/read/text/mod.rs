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

mod assignments;
pub mod command;
mod extent;
mod reserved;
mod session;
mod source;

pub use assignments::{assigned_name, assigned_names, assigns_within, may_change_ring};
pub use command::{arguments, is_differential, numbered, words};
pub use extent::{code, is_unfinished, whole_statement};
pub use reserved::{is_reserved, misspelt_reserved, resembles_reserved};
pub use session::{Origin, Passage, passages};
pub use source::Source;
