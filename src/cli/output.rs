//! Where an answer goes.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use bettichar::{Error, Result};

use super::scratch::Scratch;
use super::system;

pub enum Output {
    Standard,
    /// A file that is replaced at one stroke, so that it is either whole or as it was.
    File(PathBuf),
    /// What can only be added to: a device, a pipe, or a file that the caller holds open, such as the log of a job.
    Stream(PathBuf),
}

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

fn failure(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::io(&format!("write `{}`", path.display()), &cause)
}

impl Output {
    /// Refuses at once, before any work is done, a file that cannot be written or is one of the `inputs`.
    pub fn new(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else { return Ok(Self::Standard) };
        let refusal = |reason: &str| Err(failure(path)(io::Error::other(reason)));
        let is_input = |file: PathBuf| inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|own| own == file));
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => return refusal("it is a folder"),
            Ok(metadata) if metadata.is_file() && fs::canonicalize(path).is_ok_and(is_input) => {
                return refusal("it is one of the input files");
            }
            Ok(metadata) if !metadata.is_file() || system::inherited(&metadata).is_some() => {
                return Ok(Self::Stream(path.to_owned()));
            }
            Ok(metadata) if metadata.permissions().readonly() => return refusal("it is read-only"),
            _ => {}
        }
        let target = behind_links(path).map_err(failure(path))?;
        Scratch::beside(&target).map_err(failure(path))?;
        Ok(Self::File(target))
    }

    pub fn write(&self, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |sink: &mut dyn Write| {
            let mut buffer = BufWriter::with_capacity(1 << 16, sink);
            match contents(&mut buffer).and_then(|()| buffer.flush()) {
                // A reader such as `head` that has had enough is no fault.
                Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
                outcome => outcome,
            }
        };
        match self {
            Self::Standard => fill(&mut io::stdout().lock()).map_err(|cause| Error::io("write the answer", &cause)),
            Self::Stream(path) => open_stream(path).and_then(|mut stream| fill(&mut stream)).map_err(failure(path)),
            Self::File(path) => {
                let replace = |mut scratch: Scratch| fill(&mut scratch.file).and_then(|()| scratch.replace(path));
                Scratch::beside(path).and_then(replace).map_err(failure(path))
            }
        }
    }
}

/// The caller's own descriptor is preferred, so that what the caller writes next comes after the answer.
fn open_stream(path: &Path) -> io::Result<File> {
    system::inherited(&fs::metadata(path)?).map_or_else(|| File::options().append(true).open(path), Ok)
}

/// The file that `path` names, which need not exist yet. Replacing it leaves a link a link.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its links form a circle"))
}
