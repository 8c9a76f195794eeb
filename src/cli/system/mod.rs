//! What the command needs from the operating system and the standard library does not offer.
//!
//! All of the command's calls into C are in `unix.rs`. Other systems do without these precautions.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "other.rs")]
mod calls;

pub use calls::{address_space, end_now, inherited, limit_heaps, physical_memory, remove_at_a_sudden_end};
