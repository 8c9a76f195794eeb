//! Times graded Frobenius series beside the first release, and checks that the two agree.
//!
//! `cargo bench --bench series` builds that release from the repository's history, unless `BETTICHAR_RELEASE`
//! names its program. `cargo bench --bench series -- NAME...` runs only those cases.

mod families;

use std::error::Error;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RELEASE: &str = "7bc9b78";
const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");
/// A run is stopped after this time, and the ratio is then a lower bound.
const PATIENCE: Duration = Duration::from_secs(100);

fn main() -> Result<()> {
    // Each case has the degrees that the release must be told.
    let cases = [
        ("chow-ring-6", families::chow_ring(6), "0..5"),
        ("coinvariants-9", families::ordered_set_partitions(9, 9), "0..36"),
        ("diagonal-coinvariants-6", families::two_sets(6, false), "0,0..15,15"),
        ("one-high-degree", families::polynomial_ring(8), "24"),
        ("ordered-set-partitions-8-4", families::ordered_set_partitions(8, 4), "0..18"),
        ("orlik-solomon-9", families::orlik_solomon(9), "0..8"),
        ("permutation-matrices-7", families::permutation_matrices(7), "0..6"),
        ("superspace-6", families::two_sets(6, true), "0,0..15,5"),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let cases: Vec<_> =
        cases.iter().filter(|case| wanted.is_empty() || wanted.iter().any(|name| name == case.0)).collect();
    if cases.is_empty() {
        return Ok(());
    }
    let (release, current) = (release()?, Path::new(env!("CARGO_BIN_EXE_bettichar")));
    println!("\n| series | dimension | first release s | now s | ratio |\n| --- | ---: | ---: | ---: | ---: |");
    let mut logarithms = Vec::new();
    for (name, input, degrees) in cases {
        let file = Path::new(FOLDER).join(format!("{name}.m2"));
        fs::write(&file, input)?;
        let only_degree = (!degrees.contains("..")).then_some(*degrees);
        let mut runs = (0..3)
            .map(|_| Ok(run(current, &file, only_degree)?.ok_or("no answer in time")?))
            .collect::<Result<Vec<_>>>()?;
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (now, rows) = runs.swap_remove(1);
        let (bound, before) = match run(&release, &file, Some(degrees))? {
            Some((_, theirs)) if theirs != rows => return Err(format!("the answers for {name} differ").into()),
            Some((seconds, _)) => ("", seconds),
            None => (">", PATIENCE.as_secs_f64()),
        };
        let dimension: u64 = rows.iter().filter_map(|row| row["dimension"].as_u64()).sum();
        println!("| {name} | {dimension} | {bound}{before:.2} | {now:.3} | {bound}{:.1} |", before / now);
        logarithms.extend((before > 1.0).then(|| (before / now).ln()));
    }
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        println!("| geometric mean, where the release takes over a second | | | | {mean:.1} |");
    }
    Ok(())
}

/// The program of the first release.
fn release() -> Result<PathBuf> {
    if let Some(program) = std::env::var_os("BETTICHAR_RELEASE") {
        return Ok(program.into());
    }
    let source = Path::new(FOLDER).join(RELEASE);
    fs::create_dir_all(&source)?;
    let script = r#"git -C "$1" archive "$2" | tar -x && cargo build --quiet --release --target-dir target"#;
    let arguments = ["-c", script, "sh", env!("CARGO_MANIFEST_DIR"), RELEASE];
    if !Command::new("sh").args(arguments).current_dir(&source).status()?.success() {
        return Err(format!("commit {RELEASE} could not be built: name its program in BETTICHAR_RELEASE").into());
    }
    Ok(source.join("target/release/bettichar"))
}

/// The seconds that a decomposition takes, and its rows that are not zero, by degree. Nothing if it is stopped.
fn run(program: &Path, file: &Path, degrees: Option<&str>) -> Result<Option<(f64, Vec<Value>)>> {
    let (answer, mut command) = (file.with_extension("json"), Command::new(program));
    command.args(["graded", "--decompose", "--quiet", "--format=json"]).args(degrees.map(|d| format!("--degree={d}")));
    let start = Instant::now();
    let mut child = command.arg(file).stdin(Stdio::null()).stdout(File::create(&answer)?).spawn()?;
    let status = loop {
        match child.try_wait()? {
            Some(status) => break status,
            None if start.elapsed() > PATIENCE => return Ok(child.kill().and_then(|()| child.wait()).map(|_| None)?),
            None => std::thread::sleep(Duration::from_micros(500)),
        }
    };
    let (seconds, mut json) = (start.elapsed().as_secs_f64(), serde_json::from_slice::<Value>(&fs::read(answer)?)?);
    let (true, Value::Array(mut rows)) = (status.success(), json["characters"].take()) else {
        return Err(format!("{} failed on {}", program.display(), file.display()).into());
    };
    rows.retain(|row| row["dimension"] != 0);
    rows.sort_by_cached_key(|row| row["degree"].to_string());
    Ok(Some((seconds, rows)))
}
