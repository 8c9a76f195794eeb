//! What each command asks of the library.

use std::io::{self, Read, Write};
use std::path::Path;

use bettichar::{Error, Format, Options, Problem, Reader, Result, Source};
use clap::CommandFactory;

use super::arguments::{Arguments, Command, Computation, Degrees, Input};
use super::output::Output;
use super::package;
use super::progress::Progress;

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Betti { input, computation, length, degree, decompose } => {
            let betti = |problem: &Problem, options| {
                let options = with_length(computation.apply(options), length).decompose(decompose);
                problem.betti(&if degree.is_empty() { options } else { options.degrees(Degrees::all(degree)) })
            };
            answer(&input, betti, |a, f, out| a.write(f, out))
        }
        Command::Graded { input, computation, degree, decompose } => {
            let graded = |problem: &Problem, options| {
                problem.graded(&Degrees::all(degree), &computation.apply(options).decompose(decompose))
            };
            answer(&input, graded, |a, f, out| a.write(f, out))
        }
        Command::Actions { input, computation, degree, length, lifts } => {
            let actions = |problem: &Problem, options| match (lifts, computation.apply(options)) {
                (true, options) => problem.lifts(&options),
                (false, options) if degree.is_empty() => problem.actions(&with_length(options, length)),
                (false, options) => problem.graded_actions(&Degrees::all(degree), &options),
            };
            answer(&input, actions, |a, f, out| a.write(f, out))
        }
        Command::Table { input } => answer(&input, |problem, _| problem.table(), |a, f, out| a.write(f, out)),
        Command::M2Package { folder } => package::install(folder),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "bettichar", &mut script);
            Output::Standard.write(|out| out.write_all(&script))
        }
    }
}

impl Computation {
    fn apply(&self, options: Options) -> Options {
        options.exact(self.exact).separate_degrees(self.separate_degrees)
    }
}

fn with_length(options: Options, length: Option<usize>) -> Options {
    length.into_iter().fold(options, Options::length)
}

/// Reads the input, asks `question` of it, and writes the answer.
fn answer<A>(
    input: &Input,
    question: impl FnOnce(&Problem, Options) -> Result<A>,
    write: impl FnOnce(&A, Format, &mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let output = Output::new(input.output.as_deref(), &input.files)?;
    let mut reader =
        input.files.iter().try_fold(Reader::new(), |reader, path| source(path).map(|source| reader.source(source)))?;
    if let Some(ring) = &input.ring {
        reader = reader.ring(ring);
    }
    if let Some(degrees) = &input.generator_degrees {
        reader = reader.generator_degrees(degrees);
    }
    let progress = Progress::start(input.quiet);
    let problem = reader.read()?;
    let answer = question(&problem, progress.follow(Options::new()))?;
    drop(progress);
    // The process is about to end, and freeing a large problem piece by piece takes a while.
    std::mem::forget(problem);
    output.write(|out| write(&answer, input.format.into(), out))
}

fn source(path: &Path) -> Result<Source> {
    if path != Path::new("-") {
        return Source::from_file(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|cause| Error::io("read standard input", &cause))?;
    Source::from_bytes("stdin", bytes)
}
