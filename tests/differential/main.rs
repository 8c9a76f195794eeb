//! The reader against Macaulay2: random text is read as Macaulay2 evaluates it, or else refused.
//!
//! The test runs under every program that `BETTICHAR_M2` lists, in the form of a `PATH`, or else under the
//! `M2` on the `PATH`. So text on which two of them disagree must be refused. Without Macaulay2 it is
//! ignored, except where `CI=true`. `BETTICHAR_SEED` chooses other text.

mod generator;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use bettichar::{Options, Problem};
use itertools::Itertools;
use libtest_mimic::{Arguments, Failed, Trial};

use generator::Case;

const CASES: usize = 600;
const NAME: &str = "text_is_read_as_macaulay2_evaluates_it";
const NO_MACAULAY2: &str = "no M2 on the PATH and no BETTICHAR_M2";

enum Verdict {
    Same,
    /// Macaulay2 gives an error, or something that is not homogeneous.
    NoValue,
    Refused(String),
    Misread(String),
}

fn main() -> ExitCode {
    let trial = |program: PathBuf| Trial::test(format!("{NAME} ({})", program.display()), move || compare(&program));
    let mut trials = programs().into_iter().map(trial).collect_vec();
    if trials.is_empty() {
        let is_required = env::var("CI").is_ok_and(|value| value == "true");
        let trial = Trial::test(format!("{NAME} ({NO_MACAULAY2})"), || Err(NO_MACAULAY2.into()));
        trials.push(trial.with_ignored_flag(!is_required));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn programs() -> Vec<PathBuf> {
    match env::var_os("BETTICHAR_M2").filter(|list| !list.is_empty()) {
        Some(list) => env::split_paths(&list).collect(),
        None => {
            let path = env::var_os("PATH").unwrap_or_default();
            env::split_paths(&path).map(|folder| folder.join("M2")).find(|path| path.is_file()).into_iter().collect()
        }
    }
}

fn compare(program: &Path) -> Result<(), Failed> {
    let mut rng = fastrand::Rng::with_seed(env::var("BETTICHAR_SEED").map_or(Ok(1), |seed| seed.parse())?);
    let cases = (0..CASES).map(|_| generator::case(&mut rng)).collect_vec();
    let (mut same, mut refused, mut misread) = (0, Vec::new(), Vec::new());
    for (case, value) in cases.iter().zip_eq(evaluate(program, &cases)?.lines()) {
        match verdict(case, value) {
            Verdict::Same => same += 1,
            Verdict::NoValue => {}
            Verdict::Refused(why) => refused.push(why),
            Verdict::Misread(how) => misread.push(format!("{}\n    {how}", case.text)),
        }
    }
    if !misread.is_empty() {
        let shortest = misread.iter().sorted_by_key(|text| text.len()).take(10).format("\n");
        return Err(format!("{} cases are misread, such as\n{shortest}", misread.len()).into());
    }
    // Refusing everything would be no way to pass.
    if same < CASES / 2 || refused.len() > same / 5 {
        return Err(format!("only {same} cases were compared, and these were refused:\n{}", refused.join("\n")).into());
    }
    Ok(())
}

/// What `evaluate.m2` prints: a line for each case.
fn evaluate(program: &Path, cases: &[Case]) -> Result<String, Failed> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("cases.txt"), cases.iter().map(|case| &case.text).join("\n"))?;
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/differential/evaluate.m2");
    let output = Command::new(program).args(["--script", script]).current_dir(&folder).stdin(Stdio::null()).output()?;
    let printed = String::from_utf8(output.stdout)?;
    if let Some(case) = cases.get(printed.lines().count()) {
        return Err(format!("Macaulay2 stopped at\n{}\n{}", case.text, String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(printed)
}

fn verdict(case: &Case, value: &str) -> Verdict {
    let (hilbert, plain) = value.split_once('|').unwrap_or((value, ""));
    let problem = match Problem::parse(&case.text) {
        _ if ["error", "inhomogeneous"].contains(&value) => return Verdict::NoValue,
        Ok(problem) => problem,
        Err(error) => return Verdict::Refused(format!("{}: {}", error.message(), case.text)),
    };
    if !plain.is_empty() {
        let is_same =
            |text: &str| Problem::parse(&text.replace("FIELD", case.field)).is_ok_and(|plain| plain == problem);
        return if plain.split('|').any(is_same) { Verdict::Same } else { Verdict::Misread(format!("is {plain}")) };
    }
    let point = |point: &str| {
        let (degree, dimension) = point.split_once(':').expect("a degree and a dimension");
        (degree.split(',').map(|entry| entry.parse().unwrap()).collect_vec(), dimension.parse::<usize>().unwrap())
    };
    let (degrees, expected): (Vec<Vec<i64>>, Vec<_>) = hilbert.split_whitespace().map(point).sorted().unzip();
    match problem.graded(&degrees, &Options::new()) {
        Ok(answer) => {
            let rows = answer.rows.iter().sorted_by_key(|row| &row.degree);
            let found = rows.map(|row| row.dimension).collect_vec();
            let how = || format!("has dimensions {expected:?} in degrees {degrees:?}, not {found:?}");
            if found == expected { Verdict::Same } else { Verdict::Misread(how()) }
        }
        Err(error) => Verdict::Refused(format!("{}: {}", error.message(), case.text)),
    }
}
