//! Passages become values: their statements are evaluated in an order that works.
//!
//! From `I = ideal(x*y); R = QQ[x,y]; betti res I` come entries for `I` and for `R`, although `I` had to
//! wait for the ring. The last statement cannot be evaluated. It is passed over, but it does say that
//! `I` is what is to be resolved.

mod continued;
mod execute;
mod history;
mod program;
mod script;
mod state;

pub use program::evaluate;
pub use state::{Entry, Values};
