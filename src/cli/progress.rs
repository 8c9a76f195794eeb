//! A progress bar with an estimate of the time left, on a terminal and for runs that last.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use bettichar::Options;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
/// No estimate is made from a shorter time than this.
const LEAST_SAMPLE: Duration = Duration::from_secs(2);

/// Draws until it is dropped, and leaves nothing behind.
pub struct Progress(Option<(ProgressBar, Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(is_quiet: bool) -> Self {
        Self((!is_quiet && io::stderr().is_terminal()).then(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed:>4} [{bar:40}] {percent:>3}% {msg}")
                .expect("the template is valid");
            let bar = ProgressBar::hidden().with_style(style.progress_chars("=> "));
            let ((running, stopped), shown) = (mpsc::channel(), bar.clone());
            let painter = thread::spawn(move || {
                if stopped.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                    shown.set_draw_target(ProgressDrawTarget::stderr());
                    while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                        shown.tick();
                    }
                    shown.finish_and_clear();
                }
            });
            (bar, running, painter)
        }))
    }

    pub fn follow(&self, options: Options) -> Options {
        let Some(bar) = self.0.as_ref().map(|(bar, ..)| bar.clone()) else { return options };
        let pass = Mutex::new((0, Instant::now()));
        options.on_progress(move |done, total| {
            let (length, start) = &mut *pass.lock().unwrap_or_else(PoisonError::into_inner);
            if total != *length || done == 0 {
                (*length, *start) = (total, Instant::now());
            }
            bar.set_length(total);
            bar.set_position(done);
            bar.set_message(time_left(start.elapsed(), done, total));
        })
    }
}

/// What the rest of a pass should take at its speed so far, once enough of it is done to tell.
fn time_left(elapsed: Duration, done: u64, total: u64) -> String {
    if elapsed < LEAST_SAMPLE || done <= total / 1000 || done >= total {
        return String::new();
    }
    format!("about {} left", HumanDuration(elapsed.mul_f64((total - done) as f64 / done as f64)))
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((_, running, painter)) = self.0.take() {
            drop(running);
            let _ = painter.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_is_in_proportion_to_the_work_left() {
        let hour = Duration::from_secs(3600);
        assert_eq!(time_left(hour, 25, 100), "about 3 hours left");
        assert_eq!([time_left(hour, 0, 100), time_left(hour, 100, 100), time_left(TICK, 25, 100)], [""; 3]);
    }
}
