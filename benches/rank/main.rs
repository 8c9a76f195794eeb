//! Times the rank of a dense matrix beside FFLAS-FFPACK, on one thread and on all, and checks that the two agree.
//!
//! The peer needs `g++` and Debian's `fflas-ffpack` and `libopenblas-dev`. Without them only our times are printed.

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SIZE: usize = 4000;
/// The last rows repeat the first, so that the rank is not simply the size.
const REPEATS: usize = 5;
/// The prime at which the peer is run, and others for each kind of arithmetic.
const COMPARED: u64 = 32003;
const OTHERS: [u64; 4] = [2, 3, (1 << 23) - 15, (1 << 56) - 5];
const RUNS: usize = 3;
const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

fn main() -> Result<()> {
    let (peer, entries) = (Path::new(FOLDER).join("fflas"), Path::new(FOLDER).join("matrix"));
    let has_peer = compile(&peer);
    if !has_peer {
        println!("FFLAS-FFPACK is missing: install g++, fflas-ffpack and libopenblas-dev to compare with it.");
    }
    let mut threads = vec![1, std::thread::available_parallelism()?.get()];
    threads.dedup();
    println!("\n| prime | threads | ours s | FFLAS-FFPACK s | ratio |\n| ---: | ---: | ---: | ---: | ---: |");
    for p in [COMPARED].into_iter().chain(OTHERS) {
        let matrix = matrix(p);
        for &threads in &threads {
            let (rank, ours) = time_ours(p, &matrix, threads)?;
            if has_peer && p == COMPARED {
                fs::write(
                    &entries,
                    matrix.iter().flatten().flat_map(|c| (*c as u32).to_ne_bytes()).collect::<Vec<_>>(),
                )?;
                let theirs = time_peer(&peer, &entries, threads, rank)?;
                println!("| {p} | {threads} | {ours:.2} | {theirs:.2} | {:.1} |", theirs / ours);
            } else {
                println!("| {p} | {threads} | {ours:.2} | | |");
            }
        }
    }
    Ok(())
}

fn matrix(p: u64) -> Vec<Vec<u64>> {
    let mut rng = fastrand::Rng::with_seed(p);
    let mut rows: Vec<Vec<u64>> = (REPEATS..SIZE).map(|_| (0..SIZE).map(|_| rng.u64(..p)).collect()).collect();
    rows.extend_from_within(..REPEATS);
    rows
}

/// The rank, and the least seconds. The matrix is given as sparse vectors, as the engine would give it.
fn time_ours(p: u64, matrix: &[Vec<u64>], threads: usize) -> Result<(usize, f64)> {
    let (pool, mut best) = (rayon::ThreadPoolBuilder::new().num_threads(threads).build()?, (0, f64::INFINITY));
    for _ in 0..RUNS {
        let sparse = |row: &Vec<u64>| (0..).zip(row.iter().copied()).filter(|(_, c)| *c != 0).collect();
        let (vectors, start) = (matrix.iter().map(sparse).collect(), Instant::now());
        best = (pool.install(|| bettichar::rank_modulo(p, vectors)), best.1.min(start.elapsed().as_secs_f64()));
    }
    Ok(best)
}

fn compile(program: &Path) -> bool {
    let mut command = Command::new("g++");
    command.args(["-O2", "-march=native", concat!(env!("CARGO_MANIFEST_DIR"), "/benches/rank/fflas.cpp"), "-o"]);
    command.arg(program).args(["-lgivaro", "-lgmpxx", "-lgmp", "-lopenblas", "-fopenmp"]);
    command.output().is_ok_and(|output| output.status.success())
}

/// The least seconds. OpenBLAS falls back on slow code for a processor that is newer than itself, so it is also told to
/// use each of its kernels that this one can run.
fn time_peer(program: &Path, entries: &Path, threads: usize, rank: usize) -> Result<f64> {
    let (mut kernels, mut least) = (vec![None], f64::INFINITY);
    #[cfg(target_arch = "x86_64")]
    for (kernel, runs) in
        [("Haswell", is_x86_feature_detected!("avx2")), ("SkylakeX", is_x86_feature_detected!("avx512vl"))]
    {
        kernels.extend(runs.then_some(Some(kernel)));
    }
    for kernel in kernels.repeat(RUNS) {
        let mut command = Command::new(program);
        command.args([COMPARED.to_string(), SIZE.to_string()]).stdin(File::open(entries)?);
        command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
        command.env("OPENBLAS_NUM_THREADS", threads.to_string()).envs(kernel.map(|name| ("OPENBLAS_CORETYPE", name)));
        let printed = String::from_utf8(command.output()?.stdout)?;
        let (theirs, seconds) = printed.trim().split_once(' ').ok_or("FFLAS-FFPACK failed")?;
        if theirs.parse::<usize>()? != rank {
            return Err(format!("our rank is {rank}, and that of FFLAS-FFPACK is {theirs}").into());
        }
        least = least.min(seconds.parse()?);
    }
    Ok(least)
}
