//! Coarse tasks on the current thread pool.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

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
    (0..count).into_par_iter().with_max_len(1).for_each(task);
}

/// A value for each thread of the pool, so that what one task has worked out serves the next.
pub struct PerThread<T>(Vec<Mutex<T>>);

impl<T> PerThread<T> {
    pub fn new(value: impl Fn() -> T) -> Self {
        Self((0..rayon::current_num_threads()).map(|_| Mutex::new(value())).collect())
    }

    /// Runs `task`, which must start no parallel work, with this thread's value.
    pub fn with<R>(&self, task: impl FnOnce(&mut T) -> R) -> R {
        let value = &self.0[rayon::current_thread_index().unwrap_or(0)];
        task(&mut value.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
