//! Looks for cliffs: problems on which the plan takes far longer than a way that is forced, a peer, or the whole table.
//!
//! `cargo bench --bench everyday -- FIRST COUNT` draws so many problems from the seed `FIRST` on. With `--no-peers`,
//! Macaulay2 is not run. Each run is a process of its own, so that it can be stopped.

mod shapes;

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use bettichar::{Options, Problem, Way};
use itertools::Itertools;

use shapes::Drawn;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const WAYS: [Way; 4] = [Way::Resolution, Way::Orbits, Way::Eigenspaces, Way::LaScala];
/// A problem on which everything takes longer than this is not an everyday one.
const PATIENCE: f64 = 5.0;
/// Differences of less than so many seconds are not noticed.
const SLACK: f64 = 0.05;
const SHOWN: usize = 5;

/// Solves the problem on standard input, and prints the seconds, a degree of its table, and the rows.
fn solve(arguments: &[String]) -> Result<()> {
    let (problem, mut options) = (Problem::parse(&std::io::read_to_string(std::io::stdin())?)?, Options::new());
    for argument in arguments {
        options = match WAYS.iter().find(|way| format!("{way:?}") == *argument) {
            Some(way) => options.way(*way),
            None if argument == "decompose" => options.decompose(true),
            None => options.degrees([vec![argument.parse()?]]),
        };
    }
    let start = Instant::now();
    let rows = problem.betti(&options)?.rows;
    println!(
        "{} {} {rows:?}",
        start.elapsed().as_secs_f64(),
        rows.get(2 * rows.len() / 3).map_or(0, |row| row.degree[0])
    );
    Ok(())
}

/// What a command prints on this input: seconds, and then the rest. Nothing if it fails or takes longer than `patience`.
fn timed(command: &mut Command, input: &str, patience: f64) -> Result<Option<(f64, String)>> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    child.stdin.take().ok_or("no input")?.write_all(input.as_bytes())?;
    let mut output = child.stdout.take().ok_or("no output")?;
    let reader = thread::spawn(move || {
        let mut text = String::new();
        output.read_to_string(&mut text).map(|_| text)
    });
    let start = Instant::now();
    while child.try_wait()?.is_none() && start.elapsed().as_secs_f64() < patience {
        thread::sleep(Duration::from_millis(2));
    }
    child.kill()?;
    let (has_ended, text) = (child.wait()?.success(), reader.join().map_err(|_| "the reader failed")??);
    Ok(text
        .split_once(' ')
        .filter(|_| has_ended)
        .and_then(|(seconds, rest)| Some((seconds.parse().ok()?, rest.to_owned()))))
}

fn ours(drawn: &Drawn, more: Option<String>, patience: f64) -> Result<Option<(f64, String)>> {
    let mut command = Command::new(env::current_exe()?);
    timed(command.arg("--solve").args(drawn.can_decompose().then_some("decompose")).args(more), &drawn.text(), patience)
}

/// The faster of Macaulay2's two ways to bare Betti numbers, modulo a prime.
fn peer(drawn: &Drawn, patience: f64) -> Result<f64> {
    const STARTING: f64 = 2.0;
    let (mut best, module) = (f64::INFINITY, drawn.module(if drawn.field == "QQ" { "ZZ/32003" } else { drawn.field }));
    for function in ["minimalBetti", "res"] {
        let script = format!("{module}<< first elapsedTiming {function} inputModule << \" \" << endl");
        let run = timed(Command::new("M2").args(["--script", "/dev/stdin"]), &script, STARTING + patience.min(best))?;
        best = run.map_or(best, |(seconds, _)| seconds.min(best));
    }
    Ok(best)
}

fn main() -> Result<()> {
    let arguments = env::args().skip(1).filter(|argument| argument != "--bench").collect_vec();
    if arguments.first().is_some_and(|first| first == "--solve") {
        return solve(&arguments[1..]);
    }
    let numbers = arguments.iter().filter_map(|argument| argument.parse::<u64>().ok()).collect_vec();
    let (first, count) = (numbers.first().copied().unwrap_or(0), numbers.get(1).copied().unwrap_or(300));
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    if has("--show") {
        print!("{}", Drawn::new(first).text());
        return Ok(());
    }
    // For each comparison, the seconds of the one and of the other, and the problem.
    let (mut comparisons, mut too_long) = ([const { Vec::new() }; 3], 0);
    for seed in first..first + count {
        let drawn = Drawn::new(seed);
        let planned = ours(&drawn, None, PATIENCE)?;
        let (seconds, name) =
            (planned.as_ref().map_or(PATIENCE, |run| run.0), format!("{seed}, {} over {}", drawn.shape, drawn.field));
        let mut best = (f64::INFINITY, name.clone());
        for way in WAYS {
            let Some((own, answer)) = ours(&drawn, Some(format!("{way:?}")), seconds.min(best.0) + SLACK)? else {
                continue;
            };
            assert!(planned.as_ref().is_none_or(|run| run.1 == answer), "{way} gives another answer for {name}");
            best = if own < best.0 { (own, format!("{name}, by {way}")) } else { best };
        }
        too_long += usize::from(planned.is_none() && best.0 > PATIENCE);
        comparisons[0].push((seconds, best.0, best.1));
        if let Some(degree) = planned.as_ref().and_then(|(_, answer)| answer.split(' ').next()) {
            let part = ours(&drawn, Some(degree.to_owned()), PATIENCE)?.map_or(PATIENCE, |run| run.0);
            comparisons[1].push((part, seconds, format!("{name}, in degree {degree}")));
        }
        // Below the slack, no peer can be noticeably faster.
        if !has("--no-peers") && seconds > SLACK {
            comparisons[2].push((seconds, peer(&drawn, seconds)?, name));
        }
    }
    println!("{count} problems from the seed {first} on; every way takes over {PATIENCE} s on {too_long}");
    let titles =
        [("the plan", "the best way", 4.0), ("one degree", "the whole table", 1.0), ("the plan", "Macaulay2", 1.0)];
    for ((own, other, factor), mut runs) in titles.into_iter().zip(comparisons).filter(|(_, runs)| !runs.is_empty()) {
        let ratio = |(own, other, _): &(f64, f64, String)| (own - SLACK) / other;
        let over = runs.iter().filter(|run| ratio(run) > factor).count();
        println!("\n{own} takes more than {factor} times {other} and {SLACK} s on {over}; the worst:\n");
        println!("| seed | {own} s | {other} s | ratio, less {SLACK} s |\n| --- | ---: | ---: | ---: |");
        runs.sort_by(|a, b| ratio(b).total_cmp(&ratio(a)));
        runs.iter()
            .take(SHOWN.max(over))
            .for_each(|run| println!("| {} | {:.3} | {:.3} | {:.1} |", run.2, run.0, run.1, ratio(run)));
    }
    Ok(())
}
