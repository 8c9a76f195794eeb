//! From the command line to the library, and from its answer to an exit status.

#[cfg(target_os = "linux")]
mod allocator;
mod arguments;
mod commands;
mod output;
mod package;
mod package_files;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::Arguments;
use bettichar::{Error, Format};
use clap::Parser;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

/// Hilbert series and the search for monomials recurse once for each variable.
const STACK_BYTES: usize = 64 << 20;

pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let format = command.input().map_or(Format::Text, |input| input.format.into());
    let threads = command.input().and_then(|input| input.threads).unwrap_or(0);
    let outcome = match rayon::ThreadPoolBuilder::new().num_threads(threads.into()).stack_size(STACK_BYTES).build() {
        Ok(pool) => pool.install(|| commands::run(command)),
        Err(cause) => Err(Error::io("start the threads", &io::Error::other(cause))),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // If a refusal cannot be printed either, the exit status still tells of it.
    let _ = match format {
        Format::Package => writeln!(io::stderr(), "{}", error.to_package()),
        _ => writeln!(io::stderr(), "{error}"),
    };
    if format == Format::Json {
        let _ = writeln!(io::stdout(), "{}", error.to_json());
    }
    ExitCode::FAILURE
}
