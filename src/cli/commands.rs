//! What each command asks of the library.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use bettichar::{Characters, Error, Format, Options, Problem, Reader, Result, Source};
use clap::CommandFactory;

use super::arguments::{Arguments, Command, Computation, Decomposition, Degrees, FormatName, Input, Lie};
use super::long_run::{tell_share, write_forecast};
use super::output::Output;
use super::package;
use super::progress::Progress;

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Actions { input, .. } | Command::Table { input, .. } if matches!(input.format, FormatName::Sage) => {
            let message = "--format sage writes decompositions: use it with betti, graded, series or homology";
            Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit()
        }
        Command::Actions { input, .. } if input.table.is_some() => {
            let message = "--table gives decompositions: use it with betti, graded, series or table";
            Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit()
        }
        Command::Betti { input, computation, length, degree, decomposition, lie, long_run } => {
            let apply = |options| {
                let options = with_length(decomposition.apply(lie.apply(computation.apply(options)), &input), length);
                let options = long_run.checkpoint.iter().fold(options, Options::checkpoint);
                let options = options.on_warning(|line| drop(writeln!(io::stderr(), "warning: {line}")));
                if degree.is_empty() { options } else { options.degrees(Degrees::all(degree)) }
            };
            match (long_run.dry_run, long_run.shard) {
                (true, _) => answer(&input, |problem, options| problem.betti_forecast(&apply(options)), write_forecast),
                (false, Some((index, count))) => answer(
                    &input,
                    |problem, options| problem.betti_share(&apply(options), index, count),
                    |share, _, _| tell_share(share, index, count),
                ),
                (false, None) => {
                    answer(&input, |problem, options| problem.betti(&apply(options)), |a, f, out| a.write(f, out))
                }
            }
        }
        Command::Graded { input, computation, degree, decomposition, lie } => {
            let apply = |options| decomposition.apply(lie.apply(computation.apply(options)), &input);
            let graded = |problem: &Problem, options| match apply(options) {
                options if degree.is_empty() => problem.all_graded(&options),
                options => problem.graded(&Degrees::all(degree), &options),
            };
            answer(&input, graded, |a, f, out| a.write(f, out))
        }
        Command::Series { input, computation, decomposition } => answer(
            &input,
            |problem, options| problem.series(&decomposition.apply(computation.apply(options), &input)),
            |a, f, out| a.write(f, out),
        ),
        Command::Homology { input, computation, length, decomposition } => answer(
            &input,
            |problem, options| {
                problem.homology(&with_length(decomposition.apply(computation.apply(options), &input), length))
            },
            |a, f, out| a.write(f, out),
        ),
        Command::Actions { input, computation, degree, length, lifts } => {
            let actions = |problem: &Problem, options| match (lifts, computation.apply(options)) {
                (true, options) => problem.lifts(&options),
                (false, options) if degree.is_empty() => problem.actions(&with_length(options, length)),
                (false, options) => problem.graded_actions(&Degrees::all(degree), &options),
            };
            answer(&input, actions, |a, f, out| a.write(f, out))
        }
        Command::Table { input, group } => answer(
            &input,
            |problem, options| problem.table_with(&group.iter().fold(options, Options::group)),
            |a, f, out| a.write(f, out),
        ),
        Command::Words { input, group } => answer(
            &input,
            |problem, options| problem.class_words(&group.iter().fold(options, Options::group)),
            |words, _, out| package::write_words(words, out),
        ),
        Command::M2Package { folder } => package::install(folder),
        Command::Typeset => {
            let text = io::read_to_string(io::stdin()).map_err(|cause| Error::io("read standard input", &cause))?;
            Output::Standard.write(|out| Characters::typeset(&text, out))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "bettichar", &mut script);
            Output::Standard.write(|out| out.write_all(&script))
        }
    }
}

impl Computation {
    fn apply(&self, options: Options) -> Options {
        let options = options.exact(self.exact).separate_degrees(self.separate_degrees);
        // A note that cannot be written is no reason to stop.
        if self.verbose { options.on_note(|line| drop(writeln!(io::stderr(), "{line}"))) } else { options }
    }
}

impl Decomposition {
    /// A name or a table for the group, and the format for Sage, make sense only for a decomposition, and so ask for one.
    fn apply(&self, options: Options, input: &Input) -> Options {
        let is_named = self.group.is_some() || input.table.is_some();
        let decompose = self.decompose || is_named || matches!(input.format, FormatName::Sage);
        self.group.iter().fold(options.decompose(decompose), Options::group)
    }
}

impl Lie {
    fn apply(&self, options: Options) -> Options {
        self.lie.iter().flatten().fold(options.lie(self.lie.is_some()), Options::lie_group)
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
    let output = Output::new(input.output.as_deref(), &[&input.files[..], input.table.as_slice()].concat())?;
    let read = |path: &PathBuf| {
        fs::read_to_string(path).map_err(|cause| Error::io(&format!("read `{}`", path.display()), &cause))
    };
    let options = input.table.as_ref().map(read).transpose()?.into_iter().fold(Options::new(), Options::table);
    let mut reader =
        input.files.iter().try_fold(Reader::new(), |reader, path| source(path).map(|source| reader.source(source)))?;
    if let Some(ring) = &input.ring {
        reader = reader.ring(ring);
    }
    if let Some(degrees) = &input.generator_degrees {
        reader = reader.generator_degrees(degrees);
    }
    let progress = Progress::start(input.quiet);
    let mut problem = reader.read()?;
    if let Some(group) = input.name_on_ring.as_deref() {
        problem.name_on_ring(Some(group).filter(|name| !name.is_empty()));
    }
    let answer = question(&problem, progress.follow(options))?;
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
