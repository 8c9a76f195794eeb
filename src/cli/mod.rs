//! From the command line to the library, and from its answer to an exit status.
//!
//! `bettichar betti in.m2 --output out` is parsed by `arguments`, and put to the library by `commands`, whose answer
//! `output` writes. A refusal goes to standard error, with status 1. The other files see to it that no accident, such
//! as a signal or a lack of memory, costs more than the answer.

mod arguments;
mod commands;
#[path = "../flush.rs"]
mod flush;
mod long_run;
mod memory;
mod output;
mod package;
mod package_files;
mod progress;
mod refusal;
mod scratch;
mod session;
mod system;
mod threads;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::Arguments;
use bettichar::{Error, Format};
use clap::Parser;
use refusal::Printed;

pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let format = command.input().map_or(Format::Text, |input| input.format.into());
    memory::refuse_with(Printed::new(&Error::out_of_memory(), format));
    if let Some(bytes) = command.input().and_then(|input| input.memory).or_else(memory::unknown_to_the_library) {
        bettichar::set_memory(bytes);
    }
    session::stop_when_abandoned();
    let pool = threads::pool(command.input().and_then(|input| input.threads));
    let Err(error) = pool.and_then(|pool| pool.install(|| commands::run(command))) else { return ExitCode::SUCCESS };
    let refusal = Printed::new(&error, format);
    // If a refusal cannot be printed either, the exit status still tells of it. The lock keeps a session's spaces out.
    let mut output = io::stdout().lock();
    let _ = io::stderr().write_all(refusal.error.as_bytes());
    let _ = output.write_all(refusal.output.as_bytes());
    ExitCode::FAILURE
}
