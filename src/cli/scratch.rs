//! A file that takes the place of another once it is whole, and is removed if it never is.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::flush::flush;
use super::system;

/// There is at most one at a time.
pub struct Scratch {
    pub file: File,
    path: PathBuf,
}

impl Scratch {
    /// A new file in the folder of `target`, with the permissions that any new file gets.
    pub fn beside(target: &Path) -> io::Result<Self> {
        let path = target.with_file_name(format!(".bettichar-{}-{:08x}", std::process::id(), fastrand::u32(..)));
        system::remove_at_a_sudden_end(&path);
        Ok(Self { file: File::create_new(&path)?, path })
    }

    /// Moves the file to `target` at one stroke, with the permissions of the file that was there.
    pub fn replace(self, target: &Path) -> io::Result<()> {
        if let Ok(old) = fs::metadata(target) {
            self.file.set_permissions(old.permissions())?;
            flush(&self.file)?;
        }
        fs::rename(&self.path, target)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // After `replace` there is nothing to remove.
        let _ = fs::remove_file(&self.path);
    }
}
