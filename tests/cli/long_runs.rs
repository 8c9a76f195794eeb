//! Checkpoints and shards give the answer of a single run, whatever happens to them on the way.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Output, Stdio};
use std::thread;
use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;
use serde_json::Value;
use tempfile::TempDir;

use crate::{ROOT, answer, shell};

const BETTI: &str = "exec bettichar betti in.m2 --decompose --format json";

/// A folder with the problem `in.m2`, and the answer of a run with no checkpoint.
struct Job {
    folder: TempDir,
    expected: String,
}

impl Job {
    fn new(fixture: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::copy(format!("{ROOT}/fixtures/{fixture}.m2"), folder.path().join("in.m2")).unwrap();
        Self { expected: answer(&mut shell(BETTI, folder.path())), folder }
    }

    fn work(&self) -> PathBuf {
        self.folder.path().join("work")
    }

    /// The status, the output and the messages of a script.
    fn script(&self, script: &str) -> (Option<i32>, String, String) {
        let Output { status, stdout, stderr } = shell(script, self.folder.path()).output().unwrap();
        (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
    }

    /// Runs a shard, and gives what it says.
    fn shard(&self, shard: &str) -> String {
        let (status, output, messages) = self.script(&format!("{BETTI} --checkpoint work --shard {shard}"));
        assert_eq!((status, &output[..]), (Some(0), ""), "{messages}");
        messages
    }

    /// Checks the answer of a run that resumes, and gives its messages.
    fn gather(&self) -> String {
        let (status, output, messages) = self.script(&format!("{BETTI} --checkpoint work"));
        assert_eq!((status, &output), (Some(0), &self.expected), "{messages}");
        messages
    }

    fn journals(&self) -> Vec<PathBuf> {
        let paths = fs::read_dir(self.work()).into_iter().flatten().map(|entry| entry.unwrap().path());
        paths.filter(|path| path.extension().is_some_and(|own| own == "blocks")).sorted().collect()
    }

    /// The lines of all journals that look whole, one for each block.
    fn records(&self) -> Vec<String> {
        let text = self.journals().iter().map(|path| fs::read_to_string(path).unwrap()).join("\n");
        text.lines().filter(|line| line.ends_with(']') && !line.contains(" answer ")).map(str::to_owned).collect()
    }

    /// The number of blocks in the job, from a run that leaves nothing behind.
    fn count_blocks(&self) -> usize {
        self.gather();
        let count = self.records().len();
        fs::remove_dir_all(self.work()).unwrap();
        count
    }
}

fn computed(message: &str) -> usize {
    message.split_once("blocks computed: ").unwrap().1.split(';').next().unwrap().parse().unwrap()
}

#[test]
fn runs_that_are_killed_at_random_moments_resume_with_no_block_done_twice() {
    let (job, mut rng, mut interrupted) = (Job::new("minors"), Rng::with_seed(3), 0);
    let blocks = job.count_blocks();
    for _ in 0..6 {
        for moment in [rng.usize(..blocks), rng.usize(..blocks)].into_iter().sorted() {
            let mut command = shell(&format!("{BETTI} --checkpoint work"), job.folder.path());
            let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
            while job.records().len() < moment && child.try_wait().unwrap().is_none() {
                thread::sleep(Duration::from_micros(200));
            }
            child.kill().unwrap();
            interrupted += usize::from(!child.wait().unwrap().success());
        }
        job.gather();
        assert_eq!(job.records().len(), blocks);
        fs::remove_dir_all(job.work()).unwrap();
    }
    assert!(interrupted >= 3, "only {interrupted} runs were killed in time");
}

#[test]
fn two_rounds_of_shards_do_each_block_once() {
    let job = Job::new("minors");
    let blocks = job.count_blocks();
    let counts = ["1/3", "2/3", "3/3", "1/3", "2/3", "3/3"].map(|shard| computed(&job.shard(shard)));
    assert!(counts[..3].iter().all(|count| *count > 0 && *count < blocks), "{counts:?}");
    assert_eq!((counts.iter().sum::<usize>(), job.gather()), (blocks, String::new()));
    assert_eq!(job.records().len(), blocks);
}

#[test]
fn shards_may_run_at_once_twice_or_never() {
    for fixture in ["minors", "checkpoint/points"] {
        let job = Job::new(fixture);
        let script =
            format!("for k in 1 1 2 4 4; do ({BETTI} --checkpoint work --shard $k/4 || echo failed) & done; wait");
        let (_, output, messages) = job.script(&script);
        assert_eq!((&output[..], messages.matches("blocks computed").count()), ("", 5), "{messages}");
        job.gather();
    }
}

#[test]
fn a_job_with_no_blocks_is_done_by_the_first_shard() {
    for fixture in ["paper", "cases/galois-field", "triangle"] {
        let job = Job::new(fixture);
        assert!(job.shard("2/2").contains("cannot be split") && job.journals().is_empty());
        assert!(job.shard("1/2").contains("did all of it"));
        let journals = job.journals();
        assert_eq!((job.gather(), journals.len()), (String::new(), 1));
        assert_eq!(job.journals(), journals);
    }
}

#[test]
fn damaged_pieces_are_noticed_and_done_again() {
    let (job, mut rng) = (Job::new("minors"), Rng::with_seed(4));
    job.gather();
    let journal = job.journals().remove(0);
    let whole = fs::read(&journal).unwrap();
    for _ in 0..4 {
        job.journals().iter().for_each(|path| fs::remove_file(path).unwrap());
        // The cut spoils the stored answer, and the changed digits some of the blocks.
        let mut bytes = whole[..whole.len() - rng.usize(2..200)].to_vec();
        let digits = bytes.iter().positions(u8::is_ascii_digit).collect_vec();
        rng.choose_multiple(digits, 60).into_iter().for_each(|k| bytes[k] ^= 1);
        fs::write(&journal, bytes).unwrap();
        assert!(job.gather().contains("damaged or half-written"));
    }
    fs::write(job.work().join("job.bettichar"), "\0\0").unwrap();
    assert!(job.gather().contains("job.bettichar` is damaged"));
}

#[test]
fn a_full_disk_loses_no_finished_block() {
    let job = Job::new("minors");
    let blocks = job.count_blocks();
    let (status, _, messages) =
        job.script(&format!("trap '' XFSZ; ulimit -f 1; {BETTI} --checkpoint work --shard 1/1"));
    assert!(status == Some(1) && messages.contains("error: cannot write to the checkpoint"), "{messages}");
    let kept = job.records();
    assert!((1..blocks).contains(&kept.len()));

    // A whole run has an answer to give, even if it cannot keep it.
    let (status, output, messages) = job.script(&format!("trap '' XFSZ; ulimit -f 0; {BETTI} --checkpoint work"));
    assert!(status == Some(0) && output == job.expected && messages.contains("warning: cannot write"), "{messages}");
    assert_eq!(job.records(), kept);
    assert_eq!(computed(&job.shard("1/1")), blocks - kept.len());
    job.gather();
}

#[test]
fn a_folder_from_another_job_is_refused_and_left_alone() {
    let job = Job::new("minors");
    job.shard("1/2");
    let (records, header) = (job.records(), fs::read(job.work().join("job.bettichar")).unwrap());
    for (change, mention) in [
        ("bettichar betti in.m2", "--decompose was true, and is now false"),
        ("bettichar betti in.m2 --decompose --length 3", "--length was not given, and is now 3"),
        ("bettichar betti in.m2 --decompose --exact", "--exact"),
        ("sed s,QQ,ZZ/101, in.m2 | bettichar betti - --decompose", "another problem"),
        ("sed 's/ideal(/ideal(2*/' in.m2 | bettichar betti - --decompose", "another problem"),
    ] {
        let (status, _, messages) = job.script(&format!("{change} --checkpoint work"));
        assert!(status == Some(1) && messages.contains(mention), "{messages}");
    }
    assert_eq!((job.records(), fs::read(job.work().join("job.bettichar")).unwrap()), (records, header));
    assert_eq!(job.script("bettichar betti in.m2 --decompose --threads 1 --checkpoint work").0, Some(0));
}

#[test]
fn a_folder_of_format_1_is_resumed() {
    let copy = |job: &Job, name: &str| {
        fs::create_dir_all(job.work()).unwrap();
        fs::copy(Path::new(ROOT).join("fixtures/checkpoint/format-1").join(name), job.work().join(name)).unwrap();
    };
    let job = Job::new("minors");
    let blocks = job.count_blocks();
    ["job.bettichar", "first.blocks"].iter().for_each(|name| copy(&job, name));
    let kept = job.records().len();
    assert!(kept > 0 && computed(&job.shard("1/1")) == blocks - kept);

    job.journals().iter().for_each(|path| fs::remove_file(path).unwrap());
    copy(&job, "answer.blocks");
    assert_eq!((job.gather(), job.journals().len()), (String::new(), 1));
}

#[test]
fn a_dry_run_counts_the_blocks_within_what_slurm_allows() {
    let job = Job::new("minors");
    let script = format!("SLURM_CPUS_PER_TASK=1 SLURM_MEM_PER_NODE=700 {BETTI} --checkpoint work --dry-run");
    let forecast: Value = serde_json::from_str(&answer(&mut shell(&script, job.folder.path()))).unwrap();
    assert!(!job.work().exists());
    assert_eq!((&forecast["threads"], &forecast["memory"]["available"]), (&1.into(), &(700 << 20).into()));
    // The first round has a block for each share that there could be.
    assert_eq!(
        forecast["blocks"],
        computed(&job.shard("1/2")) + {
            fs::remove_dir_all(job.work()).unwrap();
            computed(&job.shard("2/2"))
        }
    );
}

#[test]
fn what_is_stated_or_granted_anew_overrides_what_is_inherited() {
    let job = Job::new("minors");
    let allowed = |variables: &str, options: &str| {
        let script = format!("{variables} {BETTI} --dry-run {options}");
        let forecast: Value = serde_json::from_str(&answer(&mut shell(&script, job.folder.path()))).unwrap();
        (forecast["threads"].as_u64().unwrap(), forecast["memory"]["available"].as_u64().unwrap())
    };
    let inherited = "SLURM_CPUS_PER_TASK=64 SLURM_CPUS_ON_NODE=1 SLURM_MEM_PER_NODE=700";
    assert_eq!(allowed(inherited, "--memory 1.5T"), (1, 3 << 39));
    let shared = "SLURM_CPUS_PER_TASK=64 SLURM_CPUS_ON_NODE=4 SLURM_TASKS_PER_NODE='4(x2)'";
    assert_eq!(allowed(shared, "--memory 300MiB"), (1, 300 << 20));
    for size in ["16", "0G", "G", "3X"] {
        assert_eq!(job.script(&format!("{BETTI} --memory {size}")).0, Some(2));
    }
}

#[test]
fn a_shard_needs_a_folder_and_a_number_in_range() {
    let job = Job::new("triangle");
    for arguments in ["--shard 1/2", "--checkpoint work --shard 0/2", "--checkpoint work --shard 3/2"] {
        assert_eq!(job.script(&format!("{BETTI} {arguments}")).0, Some(2));
    }
    let (status, _, messages) = job.script(&format!("{BETTI} --checkpoint in.m2"));
    assert!(status == Some(1) && messages.contains("the checkpoint `in.m2`"), "{messages}");
}
