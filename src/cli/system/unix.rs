//! Signals, descriptors and limits on Unix.

#![expect(unsafe_code, reason = "these are calls into C")]

use std::ffi::{CString, c_char, c_int};
use std::fs::{self, File, Metadata};
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::atomic::{AtomicPtr, Ordering};
use std::{mem, ptr};

/// Null, or the name of the file to remove. Names are never freed, since a handler may be reading one.
static UNFINISHED: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());

/// From now on [`end_now`], or a signal that ends the process, first removes this file.
///
/// The process still ends by that signal, and one that the caller has had ignored, as `nohup` does, stays ignored.
pub fn remove_at_a_sudden_end(path: &Path) {
    extern "C" fn handler(signal: c_int) {
        remove_unfinished();
        // SAFETY: both calls are allowed in a handler, and take no pointer.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
    let Ok(name) = CString::new(path.as_os_str().as_bytes()) else { return };
    UNFINISHED.store(name.into_raw(), Ordering::Release);
    for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM, libc::SIGXCPU, libc::SIGXFSZ] {
        // SAFETY: zeros are a valid `sigaction`, and the handler does only what a handler may.
        unsafe {
            let mut current: libc::sigaction = mem::zeroed();
            if libc::sigaction(signal, ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_DFL {
                libc::signal(signal, handler as extern "C" fn(c_int) as libc::sighandler_t);
            }
        }
    }
}

fn remove_unfinished() {
    let name = UNFINISHED.load(Ordering::Acquire);
    if !name.is_null() {
        // SAFETY: the name is a C string that is never freed.
        unsafe { libc::unlink(name) };
    }
}

/// Writes to standard output and standard error, and exits with status 1. It takes no memory and no lock.
pub fn end_now(output: &str, error: &str) -> ! {
    remove_unfinished();
    // SAFETY: each pointer comes with the length of its own string.
    unsafe {
        libc::write(libc::STDERR_FILENO, error.as_ptr().cast(), error.len());
        libc::write(libc::STDOUT_FILENO, output.as_ptr().cast(), output.len());
        libc::_exit(1)
    }
}

/// A copy of a descriptor, such as standard output, that the caller has opened for writing to this file.
pub fn inherited(file: &Metadata) -> Option<File> {
    let listed = fs::read_dir("/dev/fd").into_iter().flatten().flatten();
    let descriptors = listed.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let copy = |descriptor: c_int| {
        // SAFETY: `fcntl` fails on a descriptor that is not open, and otherwise gives one that nothing else owns.
        unsafe {
            let is_writable = libc::fcntl(descriptor, libc::F_GETFL) & libc::O_ACCMODE != libc::O_RDONLY;
            let copy = if is_writable { libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0) } else { -1 };
            (copy >= 0).then(|| File::from_raw_fd(copy))
        }
    };
    let is_the_file = |open: &File| open.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()));
    [libc::STDOUT_FILENO, libc::STDERR_FILENO].into_iter().chain(descriptors).filter_map(copy).find(is_the_file)
}

/// The lesser of the limits that `ulimit -v` and `ulimit -d` set, in bytes.
pub fn address_space() -> Option<usize> {
    let limit = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the pointer is to a live `rlimit`, which a failure leaves as it is.
        unsafe { libc::getrlimit(resource, &mut limit) };
        usize::try_from(limit.rlim_cur).ok().filter(|_| limit.rlim_cur != libc::RLIM_INFINITY)
    };
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(limit).min()
}

/// Makes threads share their heaps, so that these reserve no more than about `bytes` before they are used.
pub fn limit_heaps(bytes: usize) {
    /// What glibc reserves for the heap of a thread.
    const HEAP_BYTES: usize = 64 << 20;
    let _heaps = c_int::try_from(1 + bytes / HEAP_BYTES).unwrap_or(c_int::MAX);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the call takes no pointer.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, _heaps)
    };
}

/// The bytes of memory that the machine has.
pub fn physical_memory() -> Option<u64> {
    // SAFETY: the call takes no pointer.
    let value = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok().filter(|value| *value > 0);
    value(libc::_SC_PHYS_PAGES)?.checked_mul(value(libc::_SC_PAGESIZE)?)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn the_portable_call_gives_the_memory_that_linux_reports() {
        let report = std::fs::read_to_string("/proc/meminfo").unwrap();
        let kilobytes: u64 = report.split_whitespace().nth(1).unwrap().parse().unwrap();
        // A container may report less than the machine has.
        assert!(super::physical_memory().unwrap() >= kilobytes << 10);
    }
}
