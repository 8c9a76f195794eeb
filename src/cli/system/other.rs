//! The functions of `unix.rs`, for systems that have no such calls.

use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::path::Path;

pub fn remove_at_a_sudden_end(_: &Path) {}

pub fn end_now(output: &str, error: &str) -> ! {
    let _ = (io::stderr().write_all(error.as_bytes()), io::stdout().write_all(output.as_bytes()));
    std::process::exit(1)
}

pub fn inherited(_: &Metadata) -> Option<File> {
    None
}

pub fn address_space() -> Option<usize> {
    None
}

pub fn limit_heaps(_: usize) {}

pub fn physical_memory() -> Option<u64> {
    None
}
