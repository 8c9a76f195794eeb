//! A limit on the work that may go into a method whose cost cannot be told beforehand.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use crate::escape::{self, catching, escape};

/// The steps that are left, shared by all threads. A step is about one product added to a sparse vector.
#[derive(Clone)]
pub struct Budget(Arc<AtomicI64>);

struct Spent;

impl Budget {
    /// The result of `task`, unless it spends more than so many steps.
    pub fn within<T>(steps: f64, task: impl FnOnce(&Self) -> T) -> Option<T> {
        let budget = Self(Arc::new(AtomicI64::new(if escape::IS_POSSIBLE { steps as i64 } else { i64::MAX })));
        catching::<Spent, T>(|| task(&budget)).ok()
    }

    pub fn left(&self) -> usize {
        self.0.load(Ordering::Relaxed).max(0) as usize
    }

    /// Ends the enclosing [`Self::within`] if there are not so many steps left.
    pub fn spend(&self, steps: usize) {
        let steps = steps.min(1 << 52) as i64;
        if self.0.fetch_sub(steps, Ordering::Relaxed) < steps {
            self.give_up()
        }
    }

    /// Ends the enclosing [`Self::within`], on the other threads too.
    pub fn give_up(&self) -> ! {
        self.0.store(0, Ordering::Relaxed);
        escape(Spent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parallel;

    #[test]
    fn all_threads_draw_on_one_budget() {
        let run = |steps| Budget::within(steps, |budget| parallel::map(0..10, |_| budget.spend(3)).len());
        assert_eq!([29.0, 30.0, f64::INFINITY].map(run), [None, Some(10), Some(10)]);
    }
}
