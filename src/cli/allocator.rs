//! The command's allocator on Linux: lists of free blocks, cut from huge pages.
//!
//! A run is short and touches most of its memory once, so with the system's allocator page faults take
//! a third of it. Blocks are reused for their own size and never given back, which suits a process that
//! answers one question. The library leaves the choice to its caller.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};
use std::sync::{Mutex, PoisonError};

/// The alignment of every block, and the size of the smallest.
const GRAIN: usize = 16;
const HUGE_PAGE: usize = 2 << 20;
/// Anything larger is the system's to allocate and to take back.
const LARGEST: usize = HUGE_PAGE;
const CLASSES: usize = class(LARGEST).0 + 1;
/// How many bytes are taken from the system at a time, and how many are cut into blocks of one class.
const REGION: usize = 16 * HUGE_PAGE;
const BATCH: usize = 8 << 10;
/// A thread that has freed so many more bytes of a class than it has taken gives its list to all.
const SURPLUS: usize = 128 << 10;

pub struct Allocator;

/// The start of a block that is not in use.
struct Free {
    next: *mut Free,
    /// In the first block of a shared list, the first block of another.
    next_list: *mut Free,
}

struct Shared {
    /// The part of the latest region that has not been cut.
    uncut: *mut u8,
    room: usize,
    lists: [*mut Free; CLASSES],
}

// SAFETY: the memory that it points to belongs to no thread.
unsafe impl Send for Shared {}

static SHARED: Mutex<Shared> = Mutex::new(Shared { uncut: null_mut(), room: 0, lists: [null_mut(); CLASSES] });

thread_local! {
    /// For each class, a list and the surplus. There is no destructor, so using this never allocates or fails.
    static OWN: [Cell<(*mut Free, usize)>; CLASSES] = const { [const { Cell::new((null_mut(), 0)) }; CLASSES] };
}

/// The class of a size that is not zero, and the size of its blocks. There are four classes to each doubling.
const fn class(size: usize) -> (usize, usize) {
    let step = ((size - 1) | (4 * GRAIN)).ilog2() - 2;
    let steps = ((size - 1) >> step) + 1;
    (4 * (step - GRAIN.ilog2()) as usize + steps - 1, steps << step)
}

fn is_pooled(size: usize, alignment: usize) -> bool {
    size <= LARGEST && alignment <= GRAIN
}

/// Asks for huge pages under a block, unless it is null. The kernel may decline.
fn on_huge_pages(block: *mut u8, size: usize) -> *mut u8 {
    if !block.is_null() && size > LARGEST {
        // SAFETY: `sysconf` only reads, and this advice changes neither the contents nor the mapping of any page.
        unsafe {
            let offset = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(block.wrapping_sub(offset).cast(), offset + size, libc::MADV_HUGEPAGE);
        }
    }
    block
}

/// A list of blocks of a class, shared or new. Null if there is no memory.
#[cold]
fn take_list((class, size): (usize, usize)) -> *mut Free {
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    let list = shared.lists[class];
    if !list.is_null() {
        // SAFETY: `share_list` wrote this, and the block has not been used since.
        shared.lists[class] = unsafe { (*list).next_list };
        return list;
    }
    let bytes = BATCH.next_multiple_of(size);
    if shared.room < bytes {
        // SAFETY: the size is not zero, and is a multiple of the alignment, which is a power of two.
        let region = unsafe { System.alloc(Layout::from_size_align_unchecked(REGION, HUGE_PAGE)) };
        if region.is_null() {
            return null_mut();
        }
        (shared.uncut, shared.room) = (on_huge_pages(region, REGION), REGION);
    }
    let start = shared.uncut;
    (shared.uncut, shared.room) = (start.wrapping_add(bytes), shared.room - bytes);
    drop(shared);
    // SAFETY: the blocks lie apart within what was just cut, and sizes are multiples of `GRAIN`.
    (0..bytes / size).rfold(null_mut(), |next, k| unsafe { link(start.add(k * size), next) })
}

/// Without this, memory that one thread allocates and another frees would never be used again.
///
/// # Safety
/// `list` is not empty, has blocks of this class, and is given up by its thread.
#[cold]
unsafe fn share_list(class: usize, list: *mut Free) {
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    // SAFETY: the block is free, and so is ours to write to.
    unsafe { (*list).next_list = std::mem::replace(&mut shared.lists[class], list) };
}

/// Puts a block before a list.
///
/// # Safety
/// `block` is a pooled block that is not in use.
#[inline]
unsafe fn link(block: *mut u8, next: *mut Free) -> *mut Free {
    let free = block.cast::<Free>();
    // SAFETY: `GRAIN` gives the room and the alignment for two pointers.
    unsafe { free.write(Free { next, next_list: null_mut() }) };
    free
}

// SAFETY: a block is cut once, at the full size of its class and aligned to `GRAIN`. From then on it is either
// with one caller or on one list for that class. A layout alone says whether a block is pooled, and which
// class it has. Nothing here allocates or unwinds; a mutex on Linux is a bare futex.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !is_pooled(layout.size(), layout.align()) {
            // SAFETY: the contract is the same.
            return on_huge_pages(unsafe { System.alloc(layout) }, layout.size());
        }
        let (class, size) = class(layout.size());
        let (list, surplus) = OWN.with(|own| own[class].get());
        let list = if list.is_null() { take_list((class, size)) } else { list };
        if !list.is_null() {
            // SAFETY: `link` wrote this, and the block has not been used since.
            OWN.with(|own| own[class].set((unsafe { (*list).next }, surplus.saturating_sub(size))));
        }
        list.cast()
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the contracts are the same, and a block that is not null has this size.
        unsafe {
            if !is_pooled(layout.size(), layout.align()) {
                return on_huge_pages(System.alloc_zeroed(layout), layout.size());
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !is_pooled(layout.size(), layout.align()) {
            // SAFETY: a block with this layout came from the system.
            return unsafe { System.dealloc(block, layout) };
        }
        let (class, size) = class(layout.size());
        let (mut list, mut surplus) = OWN.with(|own| own[class].get());
        if surplus >= SURPLUS && !list.is_null() {
            // SAFETY: the thread forgets the list at once.
            unsafe { share_list(class, list) };
            (list, surplus) = (null_mut(), 0);
        }
        // SAFETY: the caller has given up the block.
        OWN.with(|own| own[class].set((unsafe { link(block, list) }, surplus + size)));
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match [layout.size(), size].map(|size| is_pooled(size, layout.align())) {
            [true, true] if class(layout.size()) == class(size) => block,
            // SAFETY: the block came from the system, and the contract is the same.
            [false, false] => on_huge_pages(unsafe { System.realloc(block, layout, size) }, size),
            // SAFETY: the caller promises that the new layout is valid, and both blocks hold what is copied.
            _ => unsafe {
                let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !new.is_null() {
                    ptr::copy_nonoverlapping(block, new, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                new
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_has_one_size_which_holds_all_that_it_takes() {
        let mut previous = (0, GRAIN);
        for size in 1..=LARGEST {
            let (number, room) = class(size);
            assert!(room >= size && room % GRAIN == 0 && room < size + size / 4 + GRAIN);
            assert!((number, room) == previous || number == previous.0 + 1 && size == previous.1 + 1);
            previous = (number, room);
        }
    }

    #[test]
    fn what_one_thread_frees_another_uses_again() {
        let (sender, receiver) = std::sync::mpsc::sync_channel::<Vec<Box<[u8; 200]>>>(0);
        std::thread::spawn(move || (0..100).try_for_each(|_| sender.send(vec![Box::new([0; 200]); 1000])));
        let addresses: std::collections::BTreeSet<_> = receiver.iter().flatten().map(|block| block.as_ptr()).collect();
        assert!(addresses.len() < 10_000);
    }

    /// The tests of the binary run on this allocator.
    #[test]
    fn blocks_keep_their_contents_through_growth_and_between_threads() {
        let churn = |(seed, mut blocks): (u64, Vec<Vec<u8>>)| {
            let mut rng = fastrand::Rng::with_seed(seed);
            for _ in 0..2000 {
                let (k, bits) = (rng.usize(..blocks.len()), rng.u32(..23));
                assert!(blocks[k].iter().all(|byte| usize::from(*byte) == k));
                blocks[k].resize(rng.usize(..=1 << bits), k as u8);
                blocks[k].shrink_to_fit();
            }
            blocks
        };
        let mut sets = vec![vec![Vec::new(); 50]; 3];
        for round in 0..2 {
            let threads: Vec<_> = (3 * round..).zip(sets).map(|set| std::thread::spawn(move || churn(set))).collect();
            sets = threads.into_iter().map(|thread| thread.join().unwrap()).collect();
        }
    }
}
