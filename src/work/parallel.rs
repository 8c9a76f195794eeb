//! Coarse tasks on the current thread pool. Their steps count for the computation that starts them.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::meter;

/// The results of `task` on the items, in their order. Each item is a task of its own.
///
/// Rayon's adaptors would be compiled anew for every caller, field and kind of monomial, which
/// costs a quarter of the build.
pub fn map<I: Send, T: Send>(items: impl IntoIterator<Item = I>, task: impl Fn(I) -> T + Sync) -> Vec<T> {
    map_by(for_each, items, task)
}

/// Calls a task with each number below a count.
type Schedule = fn(usize, &(dyn Fn(usize) + Sync));

fn map_by<I: Send, T: Send>(
    schedule: Schedule,
    items: impl IntoIterator<Item = I>,
    task: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    let cells: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    schedule(cells.len(), &|k| {
        let (item, result) = &mut *cells[k].lock().unwrap_or_else(PoisonError::into_inner);
        *result = item.take().map(&task);
    });
    cells.into_iter().filter_map(|cell| cell.into_inner().unwrap_or_else(PoisonError::into_inner).1).collect()
}

/// As [`map`], but each thread that is free takes the first item that has not been begun.
pub fn map_in_order<I: Send, T: Send>(items: impl IntoIterator<Item = I>, task: impl Fn(I) -> T + Sync) -> Vec<T> {
    map_by(for_each_in_order, items, task)
}

fn for_each_in_order(count: usize, task: &(dyn Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|k| *k < count);
    for_each(rayon::current_num_threads().min(count), &|_| std::iter::from_fn(claim).for_each(task));
}

fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    if count < 2 {
        return (0..count).for_each(task);
    }
    let (meter, has_failed) = (meter::current(), AtomicBool::new(false));
    // Rayon goes on after a task has unwound, and the others would each run until they noticed the same cause.
    let metered = |k: usize| {
        let mut paid = || {
            task(k);
            meter::pay();
        };
        if !has_failed.load(Ordering::Relaxed) {
            panic::catch_unwind(AssertUnwindSafe(|| meter::working_for(meter.clone(), &mut paid))).unwrap_or_else(
                |cause| {
                    has_failed.store(true, Ordering::Relaxed);
                    panic::resume_unwind(cause)
                },
            );
        }
    };
    // While it waits, this thread may take on tasks of other computations.
    meter::working_for(None, &mut || (0..count).into_par_iter().with_max_len(1).for_each(metered));
}

/// The results of two tasks.
pub fn join<A: Send, B: Send>(first: impl Fn() -> A + Sync, second: impl Fn() -> B + Sync) -> (A, B) {
    let mut results = map(0..2, |k| if k == 0 { (Some(first()), None) } else { (None, Some(second())) });
    results[0].0.take().zip(results[1].1.take()).expect("both tasks have run")
}

/// Scratch space for each thread of the pool, so that what one task has worked out serves the next.
pub struct PerThread<T>(Vec<Shelf<T>>);

/// It fills a cache line, so that threads do not disturb each other.
#[repr(align(64))]
struct Shelf<T>(Mutex<Option<Box<T>>>);

impl<T> Default for PerThread<T> {
    fn default() -> Self {
        Self((0..rayon::current_num_threads()).map(|_| Shelf(Mutex::new(None))).collect())
    }
}

impl<T> PerThread<T> {
    /// Lends `task` this thread's space, or a `new` one if that is in use. No lock is held meanwhile, so the task may
    /// start parallel work. Space that a task leaves by unwinding is never used again.
    pub fn with<R>(&self, new: impl FnOnce() -> T, task: impl FnOnce(&mut T) -> R) -> R {
        let Shelf(shelf) = &self.0[rayon::current_thread_index().unwrap_or(0) % self.0.len()];
        let shelf = || shelf.lock().unwrap_or_else(PoisonError::into_inner);
        let stored = shelf().take();
        let mut space = stored.unwrap_or_else(|| Box::new(new()));
        let result = task(&mut space);
        *shelf() = Some(space);
        result
    }
}
