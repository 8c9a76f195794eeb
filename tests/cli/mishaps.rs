//! Ordinary accidents end cleanly, and lose nothing.
#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Output, Stdio};
use std::thread;
use std::time::Duration;

use itertools::Itertools;
use tempfile::TempDir;

use crate::{ROOT, answer, bettichar, shell};

/// A folder with the problem `in.m2` and an earlier answer `out`.
fn workplace() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(format!("{ROOT}/fixtures/cases/specht-5-2.m2"), folder.path().join("in.m2")).unwrap();
    fs::write(folder.path().join("out"), "earlier").unwrap();
    folder
}

fn assert_untouched(folder: &TempDir) {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name()).sorted().collect_vec();
    assert_eq!(names, ["in.m2", "out"]);
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"earlier");
    assert_eq!(
        fs::read(folder.path().join("in.m2")).unwrap(),
        fs::read(format!("{ROOT}/fixtures/cases/specht-5-2.m2")).unwrap()
    );
}

fn assert_refused(script: &str, mention: &str) {
    let folder = workplace();
    let Output { status, stderr, .. } = shell(script, folder.path()).output().unwrap();
    let message = String::from_utf8(stderr).unwrap();
    assert!(
        status.code() == Some(1) && message.starts_with("error: ") && message.contains(mention),
        "{script}: {message}"
    );
    assert_untouched(&folder);
}

#[test]
fn an_answer_replaces_the_output_file() {
    let folder = workplace();
    assert_eq!(answer(&mut shell("bettichar betti in.m2 --output out", folder.path())), "");
    let expected = answer(&mut shell("bettichar betti - < in.m2", folder.path()));
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), expected);
}

#[test]
fn files_that_cannot_be_read_are_named() {
    assert_refused("bettichar betti absent.m2 --output out", "`absent.m2`");
    assert_refused("bettichar betti . --output out", "directory");
}

#[test]
fn a_refusal_leaves_the_earlier_answer() {
    assert_refused("echo 'R = QQ[x' | bettichar betti - --output out", "bracket");
}

#[test]
fn places_that_cannot_be_written_are_named() {
    assert_refused("bettichar betti in.m2 --output absent/out", "`absent/out`");
    assert_refused("bettichar betti in.m2 --output .", "folder");
    assert_refused("bettichar betti in.m2 --output ./in.m2", "input");
    assert_refused("chmod a-w out; bettichar betti in.m2 --output out", "read-only");
}

/// A limit on the size of files makes a write fail half way, as a full disk does.
#[test]
fn a_write_that_fails_leaves_the_earlier_answer() {
    assert_refused("trap '' XFSZ; ulimit -f 1; bettichar actions in.m2 --output out", "cannot write");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_behind_standard_output_is_reported() {
    assert_refused("bettichar betti in.m2 > /dev/full", "No space left");
}

#[test]
fn a_closed_pipe_ends_in_silence() {
    let mut command = bettichar("actions fixtures/cases/grassmannian-6.m2");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_interrupt_leaves_the_earlier_answer() {
    let folder = workplace();
    let mut child = bettichar("betti - --output out").current_dir(&folder).stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so that the program is reading by the time that this returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all(&vec![b' '; 1 << 21]).unwrap();
    answer(&mut shell(&format!("kill -TERM {}", child.id()), folder.path()));
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_untouched(&folder);
}

/// The links lead into `/proc`, where nothing can be replaced, so that a fault here harms no file of the system.
#[test]
#[cfg(target_os = "linux")]
fn an_answer_joins_a_log_that_the_caller_holds_open() {
    for descriptor in [1, 2, 3] {
        let folder = workplace();
        std::os::unix::fs::symlink(format!("/proc/self/fd/{descriptor}"), folder.path().join("link")).unwrap();
        let job = format!("echo before >&{descriptor}; bettichar betti in.m2 --output link; echo after >&{descriptor}");
        answer(&mut shell(&format!("({job}) {descriptor}> log"), folder.path()));
        let expected = answer(&mut shell("echo before; bettichar betti in.m2; echo after", folder.path()));
        assert_eq!(fs::read_to_string(folder.path().join("log")).unwrap(), expected);
        assert!(folder.path().join("link").is_symlink());
    }
}

#[test]
fn a_link_stays_a_link_whether_or_not_its_target_exists() {
    let folder = workplace();
    let expected = answer(&mut shell("bettichar betti in.m2", folder.path()));
    answer(&mut shell("mkdir deep; ln -s deep/second first; ln -s result deep/second", folder.path()));
    for _ in ["absent", "present"] {
        let script = "bettichar betti in.m2 --output first && test -L first && test -L deep/second && cat deep/result";
        assert_eq!(answer(&mut shell(script, folder.path())), expected);
    }
}

#[test]
fn a_circle_of_links_is_refused() {
    assert_refused("ln -s loop loop; bettichar betti in.m2 --output loop; status=$?; rm loop; exit $status", "circle");
}

/// The program, held still by `SIGSTOP` in the middle of writing some megabytes over `out`.
fn stopped_while_writing(prelude: &str, folder: &TempDir) -> Child {
    let is_writing = || {
        let scratch = |entry: &fs::DirEntry| entry.file_name().to_string_lossy().starts_with('.');
        let mut entries = fs::read_dir(folder).unwrap().flatten().filter(scratch);
        entries.any(|entry| entry.metadata().is_ok_and(|metadata| metadata.len() > 0))
    };
    let script = format!("{prelude} exec bettichar actions - --degree 0 --format json --output out");
    let problem = b"R = QQ[x]; inputModule = R^2500; ringActions = {id_R}";
    let attempt = |_| {
        fs::write(folder.path().join("out"), "earlier").unwrap();
        let mut child = shell(&script, folder.path()).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(problem).unwrap();
        while !is_writing() {
            if child.try_wait().unwrap().is_some() {
                return None;
            }
            thread::sleep(Duration::from_millis(1));
        }
        send("STOP", &child);
        if is_writing() {
            return Some(child);
        }
        send("CONT", &child);
        child.wait().unwrap();
        None
    };
    (0..10).find_map(attempt).expect("the program is caught while it writes")
}

fn send(signal: &str, child: &Child) {
    answer(&mut shell(&format!("kill -{signal} {}", child.id()), ROOT.as_ref()));
}

#[test]
fn a_signal_during_the_writing_ends_the_program_as_that_signal_and_leaves_nothing() {
    for (signal, number) in [("TERM", 15), ("XCPU", 24)] {
        let folder = workplace();
        let mut child = stopped_while_writing("ulimit -c 0;", &folder);
        send(signal, &child);
        send("CONT", &child);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_untouched(&folder);
    }
}

#[test]
fn a_hangup_that_nohup_ignores_is_ignored_during_the_writing() {
    let folder = workplace();
    let mut child = stopped_while_writing("trap '' HUP;", &folder);
    send("HUP", &child);
    send("CONT", &child);
    assert!(child.wait().unwrap().success());
    assert!(fs::read(folder.path().join("out")).unwrap().ends_with(b"]\n}\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_lack_of_memory_is_a_refusal_in_every_format() {
    let folder = workplace();
    let starved = |format: &str| {
        let problem = "R = QQ[x]; inputModule = R^2000000; ringActions = {id_R, id_R, id_R, id_R}";
        let program = format!("bettichar graded - --degree 0 --output out --format {format}");
        let output = shell(&format!("ulimit -v 200000; echo '{problem}' | {program}"), folder.path()).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        (output.stdout, String::from_utf8(output.stderr).unwrap())
    };
    let (json, message) = starved("json");
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&json).unwrap()["error"]["kind"], "limit");
    assert!(message.contains("out of memory") && message.contains("--length"), "{message}");
    let (_, message) = starved("package");
    assert!(message.starts_with("error: ") && message.contains("LengthLimit"), "{message}");
    assert_untouched(&folder);
}

#[test]
#[cfg(target_os = "linux")]
fn many_threads_fit_under_a_limit_on_memory() {
    let folder = workplace();
    let expected = answer(&mut shell("bettichar betti in.m2", folder.path()));
    for (kilobytes, threads) in [(4_000_000, 64), (500_000, 1024)] {
        let script = format!("ulimit -v {kilobytes}; bettichar betti in.m2 --threads {threads}");
        assert_eq!(answer(&mut shell(&script, folder.path())), expected);
    }
}

#[test]
fn the_program_stops_when_its_session_no_longer_reads() {
    let folder = workplace();
    // Nothing writes to this input, so the program would wait for ever.
    let script = "mkfifo silent; BETTICHAR_SESSION=1 exec bettichar betti silent";
    let mut child = shell(script, folder.path()).stdin(Stdio::null()).stdout(Stdio::piped()).spawn().unwrap();
    let _unread = child.stdout.take();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
