//! The folder of a job: one file that says which job it is, and a journal of records from each process.
//!
//! No two processes write to one file, and a journal only grows. So no locks are needed, which shared file systems
//! often lack, and nothing that has been stored is ever at risk.

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use xxhash_rust::xxh3::xxh3_64;

use super::record;
use crate::error::{Error, ErrorKind, Result, counted};
use crate::flush::flush;

const FORMAT: u64 = 1;
const HEADER: &str = "job.bettichar";
const JOURNAL: &str = "blocks";
/// A record survives its process at once. It survives the machine once it is flushed, which is slow.
const BETWEEN_FLUSHES: Duration = Duration::from_secs(2);

/// Told of damage or of a failure to write, neither of which ends the work.
pub type Warn = dyn Fn(&str) + Send + Sync;

pub struct Folder {
    path: PathBuf,
    /// Ties each record to the job.
    seed: u64,
    warn: Option<Arc<Warn>>,
    known: Mutex<HashMap<String, Value>>,
    journal: Mutex<Journal>,
}

struct Journal {
    /// Made when there is something to write.
    file: Option<File>,
    /// The records that could not be written yet, and why not.
    pending: String,
    failure: Option<io::Error>,
    flushed: Instant,
}

impl Folder {
    /// Opens the folder of `job`, or makes it. `job` maps the name of each thing that the answer depends on to its value.
    pub fn open(path: &Path, job: &Value, warn: Option<Arc<Warn>>) -> Result<Self> {
        let journal = Journal { file: None, pending: String::new(), failure: None, flushed: Instant::now() };
        let seed = xxh3_64(job.to_string().as_bytes());
        let folder = Self { path: path.to_owned(), seed, warn, known: Mutex::default(), journal: Mutex::new(journal) };
        folder.claim(job)?;
        let damaged = folder.read_journals().map_err(|cause| folder.error("read", &cause))?;
        if damaged > 0 {
            let (pieces, path) = (counted(damaged, "damaged or half-written piece"), path.display());
            folder.warn(&format!("`{path}` has {pieces}; what is missing is computed again"));
        }
        Ok(folder)
    }

    /// Checks that the header names this job, or writes one that does.
    fn claim(&self, job: &Value) -> Result<()> {
        let header = self.path.join(HEADER);
        match fs::read(&header) {
            Ok(bytes) => match record::read(0, &bytes).next().flatten() {
                Some((_, found)) => return self.compare(&found, job),
                None => self.warn(&format!("`{}` is damaged, and is written again", header.display())),
            },
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
            Err(cause) => return Err(self.error("read", &cause)),
        }
        let (draft, text) = (self.new_name("draft"), record::write(0, "job", &json!({ "format": FORMAT, "job": job })));
        let write = || {
            fs::create_dir_all(&self.path)?;
            let mut file = File::create_new(&draft)?;
            file.write_all(text.as_bytes())?;
            flush(&file)?;
            fs::rename(&draft, &header)
        };
        write().map_err(|cause| {
            // It is of no use, and may never have been made.
            let _ = fs::remove_file(&draft);
            self.error("write to", &cause)
        })
    }

    fn compare(&self, found: &Value, job: &Value) -> Result<()> {
        let path = self.path.display();
        if found["format"] != FORMAT {
            let message =
                format!("the checkpoint `{path}` has format {}, and this release reads {FORMAT}", found["format"]);
            return Err(ErrorKind::Unsupported
                .because(message)
                .advise("use the release that wrote it, or a later one"));
        }
        // An option that is newer than the format is only there if it is set.
        let mut names =
            [job, &found["job"]].into_iter().filter_map(Value::as_object).flat_map(|options| options.keys());
        let message = match names.find(|name| found["job"][name] != job[name]) {
            None => return Ok(()),
            Some(name) if name == "problem" => format!("the checkpoint `{path}` is from another problem"),
            Some(name) => {
                let shown = |value: &Value| if value.is_null() { "not given".to_owned() } else { value.to_string() };
                let (theirs, ours) = (shown(&found["job"][name]), shown(&job[name]));
                format!("the checkpoint `{path}` is from other options: --{name} was {theirs}, and is now {ours}")
            }
        };
        Err(ErrorKind::Shape.because(message).advise("repeat the command that began it, or give a new folder"))
    }

    /// Reads what all processes have stored so far, and counts the damaged records.
    pub fn read_journals(&self) -> io::Result<usize> {
        let mut damaged = 0;
        for entry in fs::read_dir(&self.path)? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == JOURNAL) {
                // A journal that cannot be read is as good as damaged.
                let bytes = if path.is_file() { fs::read(&path).ok() } else { None };
                damaged += usize::from(bytes.is_none());
                let (bytes, mut known) = (bytes.unwrap_or_default(), locked(&self.known));
                for record in record::read(self.seed, &bytes) {
                    damaged += usize::from(record.is_none());
                    known.extend(record);
                }
            }
        }
        Ok(damaged)
    }

    pub fn get(&self, key: &str) -> Option<Value> {
        locked(&self.known).get(key).cloned()
    }

    /// Stores a value. If that fails, as on a full disk, it is tried again with each later one, and by [`Self::close`].
    pub fn put(&self, key: &str, value: &Value) {
        let mut journal = locked(&self.journal);
        journal.pending += &record::write(self.seed, key, value);
        let is_due = journal.flushed.elapsed() > BETWEEN_FLUSHES;
        // While writing fails the pending records pile up, so they are not offered at every call.
        if journal.failure.is_none() || is_due {
            let failure = self.write(&mut journal, is_due).err();
            if let Some(cause) = failure.as_ref().filter(|_| journal.failure.is_none()) {
                self.warn(&format!(
                    "{}; the work goes on, and is kept in memory",
                    self.error("write to", cause).message()
                ));
            }
            journal.failure = failure;
        }
    }

    /// Makes sure that all values are on the disk.
    pub fn close(&self) -> Result<()> {
        let mut journal = locked(&self.journal);
        if journal.file.is_none() && journal.pending.is_empty() {
            return Ok(());
        }
        self.write(&mut journal, true).map_err(|cause| {
            self.error("write to", &cause)
                .advise("what was stored before is kept: make room, and run the command again")
        })
    }

    fn write(&self, journal: &mut Journal, is_due: bool) -> io::Result<()> {
        if is_due {
            journal.flushed = Instant::now();
        }
        let file = match &mut journal.file {
            Some(file) => file,
            none => none.insert(OpenOptions::new().append(true).create_new(true).open(self.new_name(JOURNAL))?),
        };
        file.write_all(journal.pending.as_bytes())?;
        journal.pending.clear();
        if is_due { flush(file) } else { Ok(()) }
    }

    /// A name that no other process takes, on this machine or another.
    fn new_name(&self, extension: &str) -> PathBuf {
        let random = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), std::process::id());
        self.path.join(format!("{random:016x}.{extension}"))
    }

    fn error(&self, action: &str, cause: &io::Error) -> Error {
        Error::io(&format!("{action} the checkpoint `{}`", self.path.display()), cause)
    }

    pub fn warn(&self, line: &str) {
        self.warn.as_ref().inspect(|warn| warn(line));
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
