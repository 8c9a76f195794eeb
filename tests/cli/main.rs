//! The command, as a shell sees it.

mod answers;
mod latex;
mod long_runs;
mod manual;
mod mishaps;
mod refusals;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The program with these arguments, at the root of the repository.
fn bettichar(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bettichar"));
    command.args(arguments.split_whitespace()).current_dir(ROOT);
    command
}

/// A script for `sh`, with the program on its `PATH`.
fn shell(script: &str, folder: &Path) -> Command {
    let own = Path::new(env!("CARGO_BIN_EXE_bettichar")).parent().unwrap();
    let mut command = Command::new("sh");
    command.args(["-c", script]).current_dir(folder);
    command.env("PATH", format!("{}:{}", own.display(), std::env::var("PATH").unwrap()));
    command
}

/// The standard output of a command that succeeds in silence.
fn answer(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""), "{command:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The files in a folder of the repository that have this extension, in order.
fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| Path::new(folder).join(entry.unwrap().file_name())).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}
