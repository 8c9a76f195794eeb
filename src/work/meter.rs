//! The count of the steps that a computation has taken, on all its threads.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::escape::{self, catching, escape};
use crate::tuning::INSTALMENT;

thread_local! {
    /// The meter that this thread works for.
    static CURRENT: RefCell<Option<Arc<Meter>>> = const { RefCell::new(None) };
    /// The steps that it has not yet charged to that meter.
    static UNPAID: Cell<usize> = const { Cell::new(0) };
}

/// Told the steps so far, and says whether the computation may go on. It may keep the computation waiting first.
type Referee = dyn Fn(u64) -> bool + Send + Sync;

/// The steps of one computation. They count for the computation that it is part of too.
pub(super) struct Meter {
    spent: AtomicU64,
    /// What it is known to come to.
    foreseen: AtomicU64,
    may_go_on: Box<Referee>,
    parent: Option<Arc<Meter>>,
}

/// The cause of an [`escape()`] from a computation that may not go on.
struct Spent;

/// Counts steps. If they are too many for an enclosing [`within`] or [`race`](super::race()), this does not return.
#[inline]
pub fn spend(steps: usize) {
    let unpaid = UNPAID.get().saturating_add(steps);
    UNPAID.set(unpaid);
    if unpaid > INSTALMENT {
        pay();
    }
}

/// Announces that the computation will take at least so many more steps. In a race it then waits for the others to catch up,
/// which spares its work if one of them finishes meanwhile. Only the innermost race or budget hears of it.
pub fn foresee(steps: f64) {
    pay();
    if let Some(meter) = current() {
        meter.foreseen.fetch_max(meter.spent.load(Ordering::Relaxed).saturating_add(steps as u64), Ordering::Relaxed);
    }
    pay();
}

#[cold]
pub(super) fn pay() {
    let steps = UNPAID.take().min(1 << 52) as u64;
    if let Some(meter) = current() {
        meter.lineage().for_each(|meter| _ = meter.spent.fetch_add(steps, Ordering::Relaxed));
        if !meter.allows_more() {
            escape(Spent)
        }
    }
}

pub(super) fn current() -> Option<Arc<Meter>> {
    CURRENT.with_borrow(Clone::clone)
}

/// Runs `task` with this thread working for `meter`.
pub(super) fn working_for(meter: Option<Arc<Meter>>, task: &mut dyn FnMut()) {
    struct Restore(Option<Arc<Meter>>, usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
            UNPAID.set(self.1);
        }
    }
    let _restore = Restore(CURRENT.replace(meter), UNPAID.take());
    task();
}

impl Meter {
    pub fn new(parent: Option<Arc<Self>>, may_go_on: Box<Referee>) -> Arc<Self> {
        Arc::new(Self { spent: AtomicU64::new(0), foreseen: AtomicU64::new(0), may_go_on, parent })
    }

    fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |meter| meter.parent.as_deref())
    }

    pub fn allows_more(&self) -> bool {
        let steps = |meter: &Self| meter.spent.load(Ordering::Relaxed).max(meter.foreseen.load(Ordering::Relaxed));
        !escape::IS_POSSIBLE || self.lineage().all(|meter| (meter.may_go_on)(steps(meter)))
    }

    /// Runs `task` on this meter, and gives its steps unless it was ended. The last instalment is left to the caller
    /// to [`spend`], so that a task that has finished is not ended after all.
    pub fn run(self: &Arc<Self>, task: &mut dyn FnMut()) -> Option<(u64, usize)> {
        let mut unpaid = 0;
        let mut counted = || {
            task();
            unpaid = UNPAID.take();
        };
        catching::<Spent, ()>(|| working_for(Some(self.clone()), &mut counted)).ok()?;
        Some((self.spent.load(Ordering::Relaxed) + unpaid as u64, unpaid))
    }
}

/// The steps of `task`, unless they pass `most`.
fn count(most: f64, task: &mut dyn FnMut()) -> Option<f64> {
    let Some((steps, unpaid)) = Meter::new(current(), Box::new(move |spent| spent as f64 <= most)).run(task) else {
        // It may have been an enclosing budget that ran out.
        pay();
        return None;
    };
    spend(unpaid);
    Some(steps as f64)
}

/// The result of `task`, unless it takes more than about so many steps.
pub fn within<T>(steps: f64, task: impl FnOnce() -> T) -> Option<T> {
    let (mut task, mut result) = (Some(task), None);
    count(steps, &mut || result = task.take().map(|task| task()));
    result
}

/// The result of `task`, and its steps.
pub fn measured<T>(task: impl FnOnce() -> T) -> (T, f64) {
    let (mut task, mut result) = (Some(task), None);
    let steps = count(f64::INFINITY, &mut || result = task.take().map(|task| task()));
    result.zip(steps).unwrap_or_else(|| escape(Spent))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::parallel;

    const TASK: usize = 3 * INSTALMENT;

    #[test]
    fn all_threads_draw_on_one_budget() {
        let run = |tasks: usize| within((tasks * TASK) as f64, || parallel::map(0..10, |_| spend(TASK)).len());
        assert_eq!([9, 10].map(run), [None, Some(10)]);
    }

    #[test]
    fn an_inner_budget_is_part_of_the_outer_one() {
        let endless = || (0..usize::MAX).for_each(|_| spend(TASK));
        assert_eq!(within(1e6, || within(f64::INFINITY, endless)), None);
        assert_eq!(measured(|| within(TASK as f64, endless)), (None, 2.0 * TASK as f64));
        assert_eq!(measured(|| parallel::map(0..7, |_| spend(3)).len()), (7, 21.0));
    }
}
