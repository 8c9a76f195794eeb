//! Flushing a file to its disk, where the file system can. The library and the command both compile this file.

use std::fs::File;
use std::io::{ErrorKind, Result};

/// Waits until what was written is on the disk. Some file systems, such as network shares under macOS, have no way
/// to say so. That is no failure to write.
pub fn flush(file: &File) -> Result<()> {
    #[cfg(unix)]
    const UNKNOWN_REQUEST: &[i32] = &[libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY];
    #[cfg(not(unix))]
    const UNKNOWN_REQUEST: &[i32] = &[];
    file.sync_all().or_else(|cause| {
        let is_unsupported = matches!(cause.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
            || cause.raw_os_error().is_some_and(|code| UNKNOWN_REQUEST.contains(&code));
        if is_unsupported { Ok(()) } else { Err(cause) }
    })
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::fd::OwnedFd;

    use super::*;

    #[test]
    fn a_file_that_cannot_be_flushed_is_no_failure() {
        let pipe = File::from(OwnedFd::from(std::io::pipe().unwrap().1));
        assert!(pipe.sync_all().is_err() && flush(&pipe).is_ok());
    }
}
