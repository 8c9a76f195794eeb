//! How much memory there is. Running out of it is a refusal like any other, where Rust would abort.

#![expect(unsafe_code, reason = "only an allocator learns that an allocation has failed")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use super::refusal::Printed;
use super::system;

/// The memory of a system with no `/proc`, such as macOS. The library cannot ask for it, since that takes calls into C.
pub fn unknown_to_the_library() -> Option<u64> {
    let bounds = [system::physical_memory(), system::address_space().map(|bytes| bytes as u64)];
    bounds.into_iter().flatten().min().filter(|_| !Path::new("/proc/meminfo").exists())
}

/// Reads `16G`, `1.5TB` or `700M`, in powers of 1024 as Slurm does.
pub fn parse(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_uppercase();
    let power = ["K", "M", "G", "T"].iter().position(|own| *own == unit.trim_end_matches(['I', 'B']));
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(count, k)| count * 1024f64.powi(k as i32 + 1));
    bytes
        .filter(|bytes| *bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("expected a size with a unit, such as 16G or 700M")
}

/// The refusal is put into words beforehand, since that takes memory.
static LAST_WORDS: OnceLock<Printed> = OnceLock::new();

/// From now on, an allocation that fails prints `refusal` and ends the process.
pub fn refuse_with(refusal: Printed) {
    LAST_WORDS.get_or_init(|| refusal);
}

/// The system's allocator, with a look at each result.
struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up();
    }
    block
}

#[cold]
fn give_up() {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    let Some(refusal) = LAST_WORDS.get() else { return };
    // Several threads may fail at once. The first prints, and the others wait for the end.
    while IS_ENDING.swap(true, Ordering::Relaxed) {
        thread::sleep(Duration::from_secs(1));
    }
    system::end_now(&refusal.output, &refusal.error)
}

// SAFETY: each method passes its arguments to `System`, whose contract is the same, and returns its result.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
