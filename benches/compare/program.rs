//! The time and memory of the whole process.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Result;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_bettichar");

pub struct Run {
    pub seconds: f64,
    /// The peak resident memory.
    pub megabytes: f64,
}

/// The median time of some runs of `bettichar ARGUMENTS FILE`, and the memory of one more.
pub fn measure(arguments: &str, file: &Path, runs: usize) -> Result<Run> {
    let times = (0..runs).map(|_| seconds(arguments, file)).collect::<Result<_>>()?;
    Ok(Run { seconds: median(times), megabytes: megabytes(arguments, file)? })
}

pub fn seconds(arguments: &str, file: &Path) -> Result<f64> {
    seconds_in(Path::new("."), arguments, file)
}

pub fn seconds_in(folder: &Path, arguments: &str, file: &Path) -> Result<f64> {
    let start = Instant::now();
    messages(Command::new(PROGRAM).current_dir(folder), arguments, file).map(|_| start.elapsed().as_secs_f64())
}

/// By GNU `time`.
pub fn megabytes(arguments: &str, file: &Path) -> Result<f64> {
    let kilobytes: f64 = messages(Command::new("time").args(["-f", "%M", PROGRAM]), arguments, file)?.trim().parse()?;
    Ok(kilobytes * 1024e-6)
}

pub enum Ending {
    Answer,
    Stopped,
    /// With the first line of the error.
    Failure(String),
}

/// One run, which is stopped after this time.
pub fn within(patience: Duration, arguments: &str, file: &Path) -> Result<(Ending, Run)> {
    const TIMED_OUT: i32 = 124;
    let mut command = Command::new("time");
    command.args(["-f", "%e %M", "timeout", &patience.as_secs().to_string(), PROGRAM]);
    let output = command.args(arguments.split(' ')).arg(file).stdout(Stdio::null()).output()?;
    let messages = String::from_utf8(output.stderr)?;
    let (seconds, kilobytes) = messages.lines().last().and_then(|line| line.split_once(' ')).ok_or("no times")?;
    let ending = match output.status.code() {
        Some(0) => Ending::Answer,
        Some(TIMED_OUT) => Ending::Stopped,
        _ => Ending::Failure(messages.lines().next().unwrap_or_default().to_owned()),
    };
    Ok((ending, Run { seconds: seconds.parse()?, megabytes: kilobytes.parse::<f64>()? * 1024e-6 }))
}

fn messages(command: &mut Command, arguments: &str, file: &Path) -> Result<String> {
    let output = command.args(arguments.split(' ')).arg(file).stdout(Stdio::null()).output()?;
    let messages = String::from_utf8(output.stderr)?;
    if output.status.success() { Ok(messages) } else { Err(messages.into()) }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
