//! Times this program beside other programs in one run.
//!
//! `cargo bench` runs the suites of `benches/ideals.m2` and `benches/cases.m2`, and `cargo bench -- WORD...` only the
//! suites or cases with those names. `docs/performance.md` says what it needs and what the columns mean.

mod ideals;
mod program;
mod session;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bettichar::{Options, Problem, Reader, Source};
use session::Session;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SCRIPT: &str = "measure.m2";
/// BettiCharacters is stopped after this time, and the ratio is then a lower bound.
const PATIENCE: Duration = Duration::from_secs(60);
/// The same for the peers of the suites that are meant to be quick.
const LITTLE_PATIENCE: Duration = Duration::from_secs(12);
/// And for `res` over a quotient ring.
const PATIENCE_OVER_QUOTIENTS: Duration = Duration::from_secs(25);
/// A resolution that takes longer ends the run.
const PATIENCE_WITH_RES: Duration = Duration::from_secs(600);

/// Measures some cases of a suite, and prints their table.
type Table = fn(&str, &[String]) -> Result<()>;

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|word| word == name);
    let suites: [(&str, &str, Table); 11] = [
        (ideals::SCRIPT, "ideals", ideals::comparison),
        (ideals::SCRIPT, "hard", ideals::comparison),
        (ideals::SCRIPT, "unprofiled", ideals::comparison),
        (ideals::SCRIPT, "frontier", ideals::frontier),
        (ideals::SCRIPT, "limits", ideals::limits),
        (SCRIPT, "main", comparison),
        (SCRIPT, "other", comparison),
        (SCRIPT, "untuned", comparison),
        (SCRIPT, "small", comparison),
        (SCRIPT, "quotients", quotients),
        (SCRIPT, "growth", growth),
    ];
    for (script, suite, table) in suites {
        let mut names = Session::start(script, &[suite])?.all("case");
        names.retain(|name| is_wanted(suite) || is_wanted(name) || is_wanted(&format!("{suite}/{name}")));
        if !names.is_empty() {
            table(suite, &names)?;
        }
    }
    Ok(())
}

fn saved_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.m2"))
}

fn comparison(suite: &str, names: &[String]) -> Result<()> {
    println!("\n| {suite} | `res` s | BettiCharacters s | file s | ratio | session s | ratio | MB | read MB/s |");
    println!("| --- |{}", " ---: |".repeat(8));
    let mut ratios = [Vec::new(), Vec::new()];
    for name in names {
        let file = saved_file(name);
        let mut session = Session::start(SCRIPT, &[suite, name, &file.to_string_lossy()])?;
        let res = session.seconds("res", PATIENCE_WITH_RES)?.ok_or("`res` took too long")?;
        let (question, in_session): (String, f64) = (session.next("question")?, session.next("session")?.parse()?);
        session.next("ready")?;
        let patience = if suite == "small" { LITTLE_PATIENCE } else { PATIENCE };
        let peer = session.seconds("peer", patience)?;
        drop(session);

        let run = program::measure(&question, &file, 5)?;
        let (bound, peer) = peer.map_or((">", patience.as_secs_f64()), |seconds| ("", seconds));
        let [from_file, from_session] = [run.seconds, in_session].map(|seconds| peer / seconds);
        println!(
            "| {name} | {res:.2} | {bound}{peer:.2} | {:.3} | {bound}{from_file:.1} | {in_session:.2} | {bound}{from_session:.1} | {:.0} | {:.0} |",
            run.seconds,
            run.megabytes,
            reading_speed(&file)?,
        );
        ratios[0].push(from_file);
        ratios[1].push(from_session);
    }
    let [file, session] = ratios.map(|ratios| program::geometric_mean(&ratios));
    println!("| geometric mean | | | | {file:.0} | | {session:.0} | | |");
    Ok(())
}

/// The whole job from a module over a quotient ring, beside Macaulay2's resolution alone.
fn quotients(suite: &str, names: &[String]) -> Result<()> {
    println!("\n| quotients | `res` s | file s | ratio | MB |");
    println!("| --- |{}", " ---: |".repeat(4));
    for name in names {
        let file = saved_file(name);
        let mut session = Session::start(SCRIPT, &[suite, name, &file.to_string_lossy()])?;
        let question = session.next("question")?;
        session.next("ready")?;
        let peer = session.seconds("peer", PATIENCE_OVER_QUOTIENTS)?;
        drop(session);

        let run = program::measure(&question, &file, 3)?;
        let (bound, peer) = peer.map_or((">", PATIENCE_OVER_QUOTIENTS.as_secs_f64()), |seconds| ("", seconds));
        println!(
            "| {name} | {bound}{peer:.2} | {:.3} | {bound}{:.0} | {:.0} |",
            run.seconds,
            peer / run.seconds,
            run.megabytes
        );
    }
    Ok(())
}

fn read(file: &Path) -> Result<Problem> {
    Ok(Reader::new().source(Source::from_file(file)?).read()?)
}

/// From the file to a checked problem, in megabytes a second: the median of five runs.
fn reading_speed(file: &Path) -> Result<f64> {
    let time = |_| {
        let start = Instant::now();
        read(file).map(|_problem| start.elapsed().as_secs_f64())
    };
    Ok(file.metadata()?.len() as f64 / 1e6 / program::median((0..5).map(time).collect::<Result<_>>()?))
}

fn growth(suite: &str, names: &[String]) -> Result<()> {
    println!(
        "\n| growth | `res` s | input entries | lift entries | seconds | MB | ns per entry | bytes per entry | two threads |"
    );
    println!("| --- |{}", " ---: |".repeat(8));
    for name in names {
        let file = saved_file(name);
        let res: f64 = Session::start(SCRIPT, &[suite, name, &file.to_string_lossy()])?.next("res")?.parse()?;
        let (one, two) =
            (program::measure("betti --threads 1", &file, 3)?, program::measure("betti --threads 2", &file, 3)?);
        // `saveProblem` writes an arrow before each entry that is not zero.
        let input = std::fs::read_to_string(&file)?.matches("=>").count();
        let blocks = read(&file)?.actions(&Options::new())?.blocks;
        let lifts: usize = blocks.iter().flat_map(|block| &block.matrices).map(|matrix| matrix.entries.len()).sum();
        println!(
            "| {name} | {res:.2} | {input} | {lifts} | {:.3} | {:.0} | {:.0} | {:.0} | {:.2} |",
            two.seconds,
            two.megabytes,
            two.seconds * 1e9 / lifts as f64,
            two.megabytes * 1e6 / lifts as f64,
            one.seconds / two.seconds,
        );
    }
    Ok(())
}
