//! Leaving a computation from deep inside, on whichever thread notices that it must end.
//!
//! Just two things do so: an exponent that overflows, and a budget that is spent. Both are found in the innermost loops,
//! and unwinding spares every function between those and the caller a `Result`.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

/// Whether the program was built so that it can unwind. If not, [`escape`] must not be called.
pub const IS_POSSIBLE: bool = cfg!(panic = "unwind");

/// Unwinds, without a message, to the nearest [`catching`] of this type of cause.
#[cold]
pub fn escape<C: Any + Send>(cause: C) -> ! {
    panic::resume_unwind(Box::new(cause))
}

/// The result of `computation`, or the cause with which it escaped.
pub fn catching<C: Any, T>(computation: impl FnOnce() -> T) -> Result<T, C> {
    panic::catch_unwind(AssertUnwindSafe(computation))
        .map_err(|cause| *cause.downcast().unwrap_or_else(|other| panic::resume_unwind(other)))
}
