//! Text becomes expressions.
//!
//! `d = matrix {{0, x*y}}` becomes the name `d`, assigned the name `matrix` applied to a list of one
//! list. That inner list has length 2 and holds only its second item, as a plain sum of one term.
//!
//! `grammar` could parse everything alone. `flat` and `ahead` are short cuts through the zeros and
//! plain sums that make up nearly all of a saved resolution.

mod ahead;
mod expression;
mod flat;
mod grammar;
mod short;
pub mod token;
mod unexpected;

pub use ahead::Scanner;
pub use expression::{Expression, Form, Operations, Operator};
pub use flat::{FlatTerm, Sum, Sums};
pub use grammar::{Grammar, integer};
pub use short::Short;
pub use token::is_name;
