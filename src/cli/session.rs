//! Stopping when the Macaulay2 session that asked no longer waits for the answer.
//!
//! A session that is interrupted or killed runs no code, so it cannot stop the program. Instead the program writes a
//! space now and then, which a waiting session reads at once. If the write fails the session has ended, and if the
//! space stays in the pipe the session has turned to something else.

use std::io::{self, Write};
use std::time::Duration;
use std::{env, thread};

use super::system;

/// The package sets this variable for the program that it starts.
const FROM_A_SESSION: &str = "BETTICHAR_SESSION";
const BEAT: Duration = Duration::from_millis(250);
/// Beats are counted, not seconds, so that a job which is suspended as a whole goes on afterwards.
const MOST_UNREAD_BEATS: u32 = 12;

pub fn stop_when_abandoned() {
    if env::var_os(FROM_A_SESSION).is_some() {
        // Without this thread the answer is the same.
        let _ = thread::Builder::new().spawn(watch);
    }
}

fn watch() {
    let mut unread_beats = 0;
    while unread_beats < MOST_UNREAD_BEATS {
        thread::sleep(BEAT);
        // These locks are held while the problem is read and while the answer is written. So no beat is counted
        // while the session is still sending, and no space falls inside the answer.
        drop(io::stdin().lock());
        let mut output = io::stdout().lock();
        unread_beats = if system::output_is_unread() { unread_beats + 1 } else { 0 };
        if output.write_all(b" ").and_then(|()| output.flush()).is_err() {
            break;
        }
    }
    system::end_now("", "error: the program stopped because the session had ceased to read from it\n")
}
