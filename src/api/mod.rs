//! The public ways to pose a problem and to ask for its answers.

mod builder;
mod degrees;
mod lie;
mod long_runs;
mod options;
mod package;
mod problem;
mod reader;
mod ring;
mod spaces;
mod stored;
mod written;

pub use builder::ProblemBuilder;
pub use options::Options;
pub use problem::Problem;
pub use reader::Reader;
pub use ring::{Field, Polynomial, Ring};
