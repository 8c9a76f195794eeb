//! A refusal as the command prints it.

use bettichar::{Error, Format};

/// What a refusal puts on standard output and on standard error.
pub struct Printed {
    pub output: String,
    pub error: String,
}

impl Printed {
    pub fn new(refusal: &Error, format: Format) -> Self {
        Self {
            output: if format == Format::Json { refusal.to_json() + "\n" } else { String::new() },
            error: if format == Format::Package { refusal.to_package() } else { refusal.to_string() } + "\n",
        }
    }
}
