//! The whole job from an ideal over QQ, beside the fastest program for its bare Betti numbers modulo 32003.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::program::Ending;
use crate::session::Session;
use crate::{Result, program, saved_file};

pub const SCRIPT: &str = "peer.m2";
const QUESTION: &str = "betti --decompose";
/// A peer is stopped after this time, or once another has been faster.
const PATIENCE: Duration = Duration::from_secs(30);
const LONGEST: Duration = Duration::from_secs(600);
const PEERS: [&str; 3] = ["fres", "minimalBetti", "res"];

/// The file of a case, which is made once and kept.
fn problem(suite: &str, name: &str) -> Result<PathBuf> {
    let file = saved_file(&format!("ideal-{name}"));
    if !file.with_extension("m2.sing").exists() {
        Session::start(SCRIPT, &[suite, name, &file.to_string_lossy()])?.next("saved")?;
    }
    Ok(file)
}

/// The name and the time of the fastest peer, unless none finishes.
fn fastest_peer(file: &Path) -> Result<Option<(&'static str, f64)>> {
    let mut fastest = None;
    for peer in PEERS {
        let mut session = match peer {
            "fres" => Session::of(Command::new("Singular").arg("-q").arg(file.with_extension("m2.sing")))?,
            _ => Session::start(SCRIPT, &[peer, &file.with_extension("m2.peer").to_string_lossy()])?,
        };
        session.next("ready")?;
        let patience = fastest.map_or(PATIENCE, |(_, seconds)| Duration::from_secs_f64(seconds));
        // A peer that runs out of memory has not finished either.
        let seconds = session.seconds("peer", patience).ok().flatten();
        fastest =
            seconds.filter(|seconds| *seconds < patience.as_secs_f64()).map(|seconds| (peer, seconds)).or(fastest);
    }
    Ok(fastest)
}

pub fn comparison(suite: &str, names: &[String]) -> Result<()> {
    println!("\n| {suite} | fastest peer | peer s | ours s | ratio | MB |\n| --- | --- |{}", " ---: |".repeat(4));
    let mut ratios = Vec::new();
    for name in names {
        let file = problem(suite, name)?;
        let run = program::measure(QUESTION, &file, 3)?;
        let (bound, (peer, seconds)) =
            fastest_peer(&file)?.map_or((">", ("", PATIENCE.as_secs_f64())), |own| ("", own));
        let (ours, ratio) = (run.seconds, seconds / run.seconds);
        println!("| {name} | {peer} | {bound}{seconds:.2} | {ours:.3} | {bound}{ratio:.1} | {:.0} |", run.megabytes);
        ratios.push(ratio);
    }
    println!("| geometric mean | | | | {:.0} | |", program::geometric_mean(&ratios));
    Ok(())
}

/// Cases that no peer finishes: what a second thread gains, and what a checkpoint costs.
pub fn frontier(suite: &str, names: &[String]) -> Result<()> {
    println!(
        "\n| {suite} | seconds | MB | gain of two threads | time with a checkpoint |\n| --- |{}",
        " ---: |".repeat(4)
    );
    for name in names {
        let file = problem(suite, name)?;
        let with = |options: &str| program::seconds(&format!("{QUESTION} {options}"), &file);
        let with_checkpoint = || {
            let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
            program::seconds_in(folder.path(), &format!("{QUESTION} --threads 2 --checkpoint work"), &file)
        };
        // The three take turns, so that a slow minute of the machine falls on all of them.
        let rounds = (0..3).map(|_| Ok([with("--threads 1")?, with("--threads 2")?, with_checkpoint()?]));
        let rounds: Vec<[f64; 3]> = rounds.collect::<Result<_>>()?;
        let [one, two, kept] = [0, 1, 2].map(|k| program::median(rounds.iter().map(|round| round[k]).collect()));
        let megabytes = program::megabytes(&format!("{QUESTION} --threads 2"), &file)?;
        println!("| {name} | {two:.2} | {megabytes:.0} | {:.2} | {:.2} |", one / two, kept / two);
    }
    Ok(())
}

/// The cases on either side of ten minutes in some families, once each.
pub fn limits(suite: &str, names: &[String]) -> Result<()> {
    println!("\n| {suite} | seconds | MB |\n| --- | ---: | ---: |");
    for name in names {
        match program::within(LONGEST, QUESTION, &problem(suite, name)?)? {
            (Ending::Answer, run) => println!("| {name} | {:.1} | {:.0} |", run.seconds, run.megabytes),
            (Ending::Stopped, run) => println!("| {name} | >{} | {:.0} |", LONGEST.as_secs(), run.megabytes),
            (Ending::Failure(cause), run) => println!("| {name} | {cause}, after {:.0} s | |", run.seconds),
        }
    }
    Ok(())
}
