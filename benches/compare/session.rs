//! A run of Macaulay2 or Singular, whose results arrive line by line.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use crate::Result;
use crate::program::PROGRAM;

/// The program is stopped when this is dropped.
pub struct Session {
    child: Child,
    lines: Receiver<String>,
}

impl Session {
    /// Runs a script of this benchmark in Macaulay2.
    pub fn start(script: &str, arguments: &[&str]) -> Result<Self> {
        let macaulay2 = env::var_os("BETTICHAR_M2").and_then(|list| env::split_paths(&list).last());
        let folders = Path::new(PROGRAM).parent().map(Path::to_owned).into_iter();
        let path = env::join_paths(folders.chain(env::split_paths(&env::var_os("PATH").unwrap_or_default())))?;
        let mut command = Command::new(macaulay2.unwrap_or_else(|| "M2".into()));
        command.arg("--script").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(script));
        Self::of(command.args(arguments).env("PATH", path))
    }

    pub fn of(command: &mut Command) -> Result<Self> {
        let started = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
        let mut child = started.map_err(|cause| format!("cannot start {:?}: {cause}", command.get_program()))?;
        let (output, (sender, lines)) = (BufReader::new(child.stdout.take().ok_or("no pipe")?), mpsc::channel());
        thread::spawn(move || output.lines().map_while(std::result::Result::ok).try_for_each(|line| sender.send(line)));
        Ok(Self { child, lines })
    }

    /// The values of all the results with this key.
    pub fn all(self, key: &str) -> Vec<String> {
        self.lines.iter().filter_map(|line| value(&line, key)).collect()
    }

    /// The value of the next result with this key.
    pub fn next(&mut self, key: &str) -> Result<String> {
        Ok(self.lines.iter().find_map(|line| value(&line, key)).ok_or(FAILURE)?)
    }

    /// The next result, which is a time with this key, unless it comes too late.
    pub fn seconds(&mut self, key: &str, patience: Duration) -> Result<Option<f64>> {
        match self.lines.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => Ok(None),
            line => Ok(Some(line.ok().and_then(|line| value(&line, key)).ok_or(FAILURE)?.parse()?)),
        }
    }
}

const FAILURE: &str = "Macaulay2 stopped; a failed assertion above means that two answers differ";

fn value(line: &str, key: &str) -> Option<String> {
    Some(line.strip_prefix(key)?.trim().to_owned())
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
