//! Times `homology --decompose` over the rationals beside Macaulay2's bare Betti numbers modulo a prime.
//!
//! `cargo bench --bench spaces -- NAME...` runs only those cases. The complexes are flag complexes, given by their ideals.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use itertools::Itertools;
use serde_json::Value;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Macaulay2 is stopped after so many seconds, and the ratio is then a lower bound.
const PATIENCE: u32 = 100;

type Relation = dyn Fn(&[usize], &[usize]) -> bool;

/// A vertex is a set of numbers, and an element is a map of those.
struct Flag {
    vertices: Vec<Vec<usize>>,
    are_apart: Box<Relation>,
    elements: Vec<Vec<usize>>,
    group: String,
}

fn common(a: &[usize], b: &[usize]) -> usize {
    a.iter().filter(|k| b.contains(k)).count()
}

/// Generators of the symmetric group on `n` blocks of `width` numbers from `first` on, as maps of all numbers below `size`.
fn symmetric(first: usize, n: usize, width: usize, size: usize) -> Vec<Vec<usize>> {
    let rotation = |blocks: usize| {
        let mut g = (0..size).collect_vec();
        g[first..first + blocks * width].rotate_left(width);
        g
    };
    vec![rotation(n), rotation(2)]
}

fn matchings(n: usize) -> Flag {
    let (vertices, elements) = ((0..n).combinations(2).collect(), symmetric(0, n, 1, n));
    Flag { vertices, are_apart: Box::new(|a, b| common(a, b) > 0), elements, group: format!("S{n}") }
}

fn chessboard(m: usize, n: usize) -> Flag {
    let vertices = (0..m).cartesian_product(m..m + n).map(|(row, column)| vec![row, column]).collect();
    let elements = [symmetric(0, m, 1, m + n), symmetric(m, n, 1, m + n)].concat();
    Flag { vertices, elements, group: format!("S{m}xS{n}"), ..matchings(2) }
}

/// The order complex of the proper part of the Boolean lattice.
fn subsets(n: usize) -> Flag {
    let vertices = (0..n).powerset().filter(|set| (1..n).contains(&set.len())).collect();
    Flag { vertices, are_apart: Box::new(|a, b| common(a, b) < a.len().min(b.len())), ..matchings(n) }
}

/// The Vietoris-Rips complex of the `n`-cube. A corner has one of `2k` and `2k + 1` for each `k`.
fn rips(n: usize, scale: usize) -> Flag {
    let vertices = (0..n).map(|k| [2 * k, 2 * k + 1]).multi_cartesian_product().collect();
    let elements = [symmetric(0, n, 2, 2 * n), vec![symmetric(0, 2, 1, 2 * n).remove(0)]].concat();
    Flag { vertices, are_apart: Box::new(move |a, b| n - common(a, b) > scale), elements, group: format!("B{n}") }
}

impl Flag {
    fn text(&self, field: &str) -> String {
        let vertices = &self.vertices;
        let pairs =
            (0..vertices.len()).array_combinations().filter(|[u, v]| (self.are_apart)(&vertices[*u], &vertices[*v]));
        let place = |image: Vec<usize>| {
            vertices.iter().position(|vertex| *vertex == image).expect("an element maps vertices to vertices")
        };
        let element = |g: &Vec<usize>| {
            format!(
                "{{{}}}",
                vertices.iter().map(|vertex| place(vertex.iter().map(|k| g[*k]).sorted().collect())).join(",")
            )
        };
        let (ideal, elements) =
            (pairs.map(|[u, v]| format!("v_{u}*v_{v}")).join(","), self.elements.iter().map(element).join(","));
        format!("R = {field}[v_0..v_{}];\nI = ideal({ideal});\nringActions = {{{elements}}};\n", vertices.len() - 1)
    }
}

fn main() -> Result<()> {
    let cases = [
        ("chessboard-6-6", chessboard(6, 6)),
        ("chessboard-7-7", chessboard(7, 7)),
        ("matchings-10", matchings(10)),
        ("matchings-11", matchings(11)),
        ("matchings-12", matchings(12)),
        ("matchings-14", matchings(14)),
        ("rips-5-2", rips(5, 2)),
        ("rips-6-2", rips(6, 2)),
        ("rips-6-3", rips(6, 3)),
        ("rips-6-4", rips(6, 4)),
        ("subsets-6", subsets(6)),
        ("subsets-10", subsets(10)),
    ];
    let wanted = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect_vec();
    let cases = cases
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name || word == "spaces"));
    for (k, (name, flag)) in cases.enumerate() {
        if k == 0 {
            println!(
                "\n| complex | Betti numbers | Macaulay2 s | bettichar s | ratio |\n| --- | --- | ---: | ---: | ---: |"
            );
        }
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.m2"));
        fs::write(&file, flag.text("ZZ/32003"))?;
        let peer = peer(&file)?;
        fs::write(&file, flag.text("QQ"))?;
        let mut runs: Vec<_> = (0..3).map(|_| own(&file, &flag.group)).try_collect()?;
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (seconds, numbers) = &runs[1];
        let (bound, theirs) = match peer {
            Some((_, theirs)) if theirs != *numbers => return Err(format!("the Betti numbers of {name} differ").into()),
            Some((theirs, _)) => ("", theirs),
            None => (">", PATIENCE.into()),
        };
        println!("| {name} | {numbers} | {bound}{theirs:.2} | {seconds:.3} | {bound}{:.0} |", theirs / seconds);
    }
    Ok(())
}

/// The seconds of the whole process, and each dimension with its Betti number.
fn own(file: &Path, group: &str) -> Result<(f64, String)> {
    let (start, mut command) = (Instant::now(), Command::new(env!("CARGO_BIN_EXE_bettichar")));
    let output = command.args(["homology", "--quiet", "--format=json", "--group", group]).arg(file).output()?;
    let (seconds, json) = (start.elapsed().as_secs_f64(), serde_json::from_slice::<Value>(&output.stdout)?);
    let rows = json["characters"].as_array().ok_or_else(|| String::from_utf8_lossy(&output.stderr).into_owned())?;
    Ok((seconds, rows.iter().map(|row| format!("{}: {}", row["homological"], row["dimension"])).join(", ")))
}

/// The same from Macaulay2, without the time to start and to read. Nothing if it is stopped.
fn peer(file: &Path) -> Result<Option<(f64, String)>> {
    let macaulay2 = std::env::var_os("BETTICHAR_M2").and_then(|list| std::env::split_paths(&list).last());
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/spaces/peer.m2");
    let mut command = Command::new("timeout");
    // The further seconds are for starting and reading.
    command.args(["-s", "KILL", &(PATIENCE + 10).to_string()]).arg(macaulay2.unwrap_or_else(|| "M2".into()));
    let (start, output) = (Instant::now(), command.arg("--script").arg(script).arg(file).output()?);
    match String::from_utf8(output.stdout)?.trim().split_once('\n') {
        Some((seconds, numbers)) => Ok(Some((seconds.parse()?, numbers.to_owned()))),
        None if start.elapsed().as_secs() >= PATIENCE.into() => Ok(None),
        None => Err(format!("Macaulay2 failed: {}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}
