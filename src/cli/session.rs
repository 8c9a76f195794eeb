//! Stopping when the Macaulay2 session that asked no longer waits for the answer.
//!
//! A session that is interrupted or killed runs no code, so it cannot stop the program. Instead the program keeps
//! writing spaces, which a waiting session reads at once and throws away. If a write fails the session has ended. If
//! the pipe fills, so that a write does not return, the session has turned to something else.

use std::io::{self, Write};
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;
use std::{env, thread};

use super::system;

/// The package sets this variable for the program that it starts.
const FROM_A_SESSION: &str = "BETTICHAR_SESSION";
const BEAT: Duration = Duration::from_millis(250);
/// The usual pipe holds eight times as many.
static SPACES: [u8; 8192] = [b' '; 8192];
/// Beats are counted, not seconds, so that a job which is suspended as a whole goes on afterwards.
const MOST_BLOCKED_BEATS: u32 = 8;

/// 0 between writes, and otherwise one more than the beats for which the present write has lasted.
static BLOCKED: AtomicU32 = AtomicU32::new(0);

pub fn stop_when_abandoned() {
    if env::var_os(FROM_A_SESSION).is_some() {
        // Without these threads the answer is the same.
        let _ = [write_spaces, watch_the_writes].map(|task| thread::Builder::new().spawn(task));
    }
}

fn write_spaces() {
    loop {
        thread::sleep(BEAT);
        // These locks are held while the problem is read and while the answer is written. So no beat is counted
        // while the session is still sending, and no space falls inside the answer.
        drop(io::stdin().lock());
        let mut output = io::stdout().lock();
        BLOCKED.store(1, Ordering::Relaxed);
        if output.write_all(&SPACES).and_then(|()| output.flush()).is_err() {
            stop();
        }
        BLOCKED.store(0, Ordering::Relaxed);
    }
}

fn watch_the_writes() {
    let count = |beats: u32| (beats > 0).then_some(beats + 1);
    while BLOCKED.fetch_update(Ordering::Relaxed, Ordering::Relaxed, count).unwrap_or(0) <= MOST_BLOCKED_BEATS {
        thread::sleep(BEAT);
    }
    stop()
}

/// Nothing is said, since standard error is the same pipe. A session that reads on finds no answer.
fn stop() -> ! {
    system::end_now("", "")
}
