//! Several methods for one result, run side by side until one has it.
//!
//! Each entrant has a clock, which its steps advance at its [`Pace`]. One that gets ahead waits for the others, and keeps
//! what it has done. The winner is the one that finishes with the lowest clock. So with two entrants at the full pace
//! the race takes twice the steps of the better one, whichever that is.
//!
//! An entrant waits in the middle of its loops, where it may hold every thread of its pool. So each but the first gets
//! a pool of its own, once its turn has come.

use std::panic;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::escape;
use super::meter::{self, Meter};
use crate::tuning::{HEAD_START, LEAD, STACK_BYTES};

/// How many steps an entrant may take for each one of an entrant at the [full](Self::FULL) pace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pace {
    /// The share that it ends up with.
    pub share: f64,
    /// The steps that it is expected to need. Until the race has gone on for so long, its share is less in proportion:
    /// it gets a hundredth of it in a race that ends after a hundredth of the estimate.
    pub estimate: f64,
}

impl Pace {
    pub const FULL: Self = Self { share: 1.0, estimate: 0.0 };
    /// It is begun only once the others have left.
    pub const LAST_RESORT: Self = Self { share: 1e-30, estimate: 0.0 };

    fn clock(self, steps: f64) -> f64 {
        steps.max((steps * self.estimate).sqrt()) / self.share
    }
}

/// The index and the result of the winner, unless no entrant has a result. `run` runs the entrant of an index, which gives
/// nothing if it turns out not to apply. Short races all go to the first.
pub fn race<T: Send>(paces: &[Pace], run: &(dyn Fn(usize) -> Option<T> + Sync)) -> Option<(usize, T)> {
    let results: Vec<Mutex<Option<T>>> = paces.iter().map(|_| Mutex::new(None)).collect();
    let winner = winner(paces.to_vec(), &|k| run(k).map(|result| *locked(&results[k]) = Some(result)).is_some())?;
    locked(&results[winner]).take().map(|result| (winner, result))
}

struct Track {
    paces: Vec<Pace>,
    threads: usize,
    standings: Mutex<Standings>,
    has_changed: Condvar,
}

struct Standings {
    /// Infinite for an entrant that has left.
    clocks: Vec<f64>,
    is_waiting: Vec<bool>,
    /// The lowest clock at which an entrant has finished, and that entrant.
    finish: f64,
    winner: Option<usize>,
}

impl Standings {
    fn lowest(&self) -> f64 {
        self.clocks.iter().copied().fold(f64::INFINITY, f64::min)
    }
}

impl Track {
    fn clock(&self, k: usize, steps: u64) -> f64 {
        self.paces[k].clock(steps as f64) + if k == 0 { 0.0 } else { HEAD_START }
    }

    /// Waits until entrant `k`, which has taken so many steps, has its turn. Says whether it can still win.
    fn may_go_on(&self, k: usize, steps: u64) -> bool {
        let mut standings = locked(&self.standings);
        standings.clocks[k] = standings.clocks[k].max(self.clock(k, steps));
        let lowest = standings.lowest();
        standings.is_waiting[k] |= standings.clocks[k] > (1.0 + LEAD) * lowest + LEAD * HEAD_START;
        // With one thread, the entrant that has fallen behind is woken only once this one rests.
        let is_due = |other: usize| standings.is_waiting[other] && standings.clocks[other] == lowest;
        if (self.threads > 1 || standings.is_waiting[k]) && (0..self.paces.len()).any(is_due) {
            self.has_changed.notify_all();
        }
        while standings.is_waiting[k] && standings.clocks[k] <= standings.finish {
            if standings.clocks[k] == standings.lowest() {
                standings.is_waiting[k] = false;
            } else {
                standings = self.has_changed.wait(standings).unwrap_or_else(PoisonError::into_inner);
            }
        }
        standings.clocks[k] <= standings.finish
    }

    /// Takes entrant `k` out of the race, with its clock if it has finished.
    fn leave(&self, k: usize, finish: Option<f64>) {
        let mut standings = locked(&self.standings);
        if let Some(finish) = finish.filter(|finish| *finish < standings.finish) {
            (standings.finish, standings.winner) = (finish, Some(k));
        }
        standings.clocks[k] = f64::INFINITY;
        self.has_changed.notify_all();
    }
}

/// Takes an entrant out of the race when its thread ends, and ends the race if that is by a panic or an overflow.
struct Presence<'a>(&'a Track, usize);

impl Drop for Presence<'_> {
    fn drop(&mut self) {
        self.0.leave(self.1, thread::panicking().then_some(f64::NEG_INFINITY));
    }
}

/// `run` runs an entrant, and says whether it has a result.
fn winner(paces: Vec<Pace>, run: &(dyn Fn(usize) -> bool + Sync)) -> Option<usize> {
    let (count, threads) = (paces.len(), rayon::current_num_threads());
    if count < 2 || !escape::IS_POSSIBLE {
        return (0..count).find(|k| run(*k));
    }
    let (clocks, is_waiting) = (vec![0.0; count], (0..count).map(|k| k > 0).collect());
    let standings = Mutex::new(Standings { clocks, is_waiting, finish: f64::INFINITY, winner: None });
    let (track, parent) =
        (Arc::new(Track { paces, threads, standings, has_changed: Condvar::new() }), meter::current());
    let first_step = crate::tuning::INSTALMENT as u64;
    (1..count).for_each(|k| locked(&track.standings).clocks[k] = track.clock(k, first_step));

    let compete = |k: usize| {
        let (_presence, referee, mut has_result) = (Presence(&track, k), track.clone(), false);
        let meter = Meter::new(parent.clone(), Box::new(move |steps| referee.may_go_on(k, steps)));
        if let Some((steps, _)) = meter.run(&mut || has_result = run(k)).filter(|_| has_result) {
            track.leave(k, Some(track.clock(k, steps)));
        }
    };
    // An entrant for which the system has no threads left is run afterwards, if no other has a result.
    let challenge = |k: usize| {
        let _presence = Presence(&track, k);
        let pool = || rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
        !track.may_go_on(k, 0) || pool().map(|pool| pool.install(|| compete(k))).is_ok()
    };
    let left_out: Vec<usize> = thread::scope(|scope| {
        let start =
            |k| thread::Builder::new().spawn_scoped(scope, move || challenge(k)).inspect_err(|_| track.leave(k, None));
        let challengers: Vec<_> = (1..count).map(|k| (k, start(k))).collect();
        compete(0);
        let has_run = |thread: thread::ScopedJoinHandle<'_, bool>| {
            thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
        };
        challengers.into_iter().filter_map(|(k, thread)| (!thread.is_ok_and(has_run)).then_some(k)).collect()
    });
    // The entrants may all have been ended by an enclosing budget.
    meter::pay();
    let winner = locked(&track.standings).winner;
    winner.or_else(|| left_out.into_iter().find(|k| run(*k)))
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::{foresee, measured, parallel, spend, within};

    /// Takes so many millions of steps, on all threads.
    fn toil(millions: usize) -> Option<usize> {
        (0..millions).for_each(|_| drop(parallel::map(0..10, |_| spend(100_000))));
        Some(millions)
    }

    #[test]
    fn the_entrant_with_fewest_steps_wins_at_about_twice_its_cost() {
        for millions in [[100, usize::MAX], [usize::MAX, 100], [100, 104], [104, 100]] {
            let (winner, steps) = measured(|| race(&[Pace::FULL; 2], &|k| toil(millions[k])));
            assert_eq!(winner, Some((usize::from(millions[1] == 100), 100)));
            assert!((1.9e8..2.3e8).contains(&steps), "{steps}");
        }
    }

    #[test]
    fn an_entrant_that_is_expected_to_be_slow_takes_little_from_the_others() {
        let slow = Pace { estimate: 1e10, ..Pace::FULL };
        let (winner, steps) = measured(|| race(&[Pace::FULL, slow], &|k| toil([100, 10_000][k])));
        assert!(winner == Some((0, 100)) && steps < 1.03e8, "{steps}");
        // It still wins if the estimate was wrong, or if it is the only one left.
        assert_eq!(race(&[Pace::FULL, slow], &|k| toil([usize::MAX, 4][k])), Some((1, 4)));
        assert_eq!(race(&[Pace::FULL, Pace::LAST_RESORT], &|k| toil(4).filter(|_| k == 1)), Some((1, 4)));
    }

    #[test]
    fn an_entrant_that_foresees_its_work_spends_nothing_if_it_loses_and_no_more_if_it_wins() {
        for (millions, winner, most) in [([200, 100], (1, 100), 1.03e8), ([100, 200], (0, 100), 2.2e8)] {
            let run = |k: usize| {
                foresee(if k == 0 { 1e6 * millions[0] as f64 } else { 0.0 });
                toil(millions[k])
            };
            let (found, steps) = measured(|| race(&[Pace::FULL; 2], &run));
            assert!(found == Some(winner) && steps < most, "{steps}");
        }
    }

    #[test]
    fn races_nest_in_races_and_in_budgets() {
        let endless = || race(&[Pace::FULL; 2], &|_| toil(usize::MAX)).map(|(_, n)| n);
        assert_eq!(within(2e7, endless), None);
        assert_eq!(race(&[Pace::FULL; 2], &|k| if k == 0 { endless() } else { toil(20) }), Some((1, 20)));
    }

    #[test]
    fn a_panic_of_any_entrant_ends_the_race() {
        for failing in 0..2 {
            let run = |k| if k == failing { panic::resume_unwind(Box::new(7)) } else { toil(usize::MAX) };
            assert_eq!(escape::catching::<i32, _>(|| race(&[Pace::FULL; 2], &run)), Err(7));
        }
    }
}
