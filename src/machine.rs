//! How much memory this process may use.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

/// What is assumed where the system does not say.
const ASSUMED: u64 = 16 << 30;

/// What [`set_memory`] was told, or 0.
static STATED: AtomicU64 = AtomicU64::new(0);

/// Says how many bytes of memory this process may use, for all the computations that follow. That decides which ways
/// are tried and which jobs are refused as too large; it does not cap the allocations.
///
/// By default, or after a call with 0, it is the least that the machine, `ulimit`, the control group and Slurm allow.
/// The library reads those from Linux's `/proc`, and on other systems assumes 16 GiB.
pub fn set_memory(bytes: u64) {
    STATED.store(bytes, Ordering::Relaxed);
}

/// The bytes that a computation may plan for.
pub fn memory() -> u64 {
    static FOUND: LazyLock<u64> = LazyLock::new(|| {
        let read = |path: &Path| fs::read_to_string(path).ok();
        let variable = |name: &str| std::env::var(name).ok();
        least_memory(&read, &variable, &describe_job).unwrap_or(ASSUMED)
    });
    match STATED.load(Ordering::Relaxed) {
        0 => *FOUND,
        stated => stated,
    }
}

/// Looks up a variable, or the description of a job.
type Lookup<'a> = &'a dyn Fn(&str) -> Option<String>;

fn least_memory(read: &dyn Fn(&Path) -> Option<String>, variable: Lookup<'_>, job: Lookup<'_>) -> Option<u64> {
    let field = |file: &str, label: &str| -> Option<u64> {
        read(Path::new(file))?
            .lines()
            .find_map(|line| line.strip_prefix(label))?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let bounds = [
        field("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10),
        field("/proc/self/limits", "Max address space"),
        field("/proc/self/limits", "Max data size"),
        granted_by_slurm(variable, job).map(|megabytes| megabytes.saturating_mul(1 << 20)),
        control_group_memory(read),
    ];
    bounds.into_iter().flatten().min()
}

/// In megabytes. A job sets one of two variables, and inherits the other if the job that submitted it had that. Then
/// only Slurm can tell which is meant, and if it does not answer the lesser is the safer.
fn granted_by_slurm(variable: Lookup<'_>, job: Lookup<'_>) -> Option<u64> {
    let number = |name: &str| variable(name)?.parse::<u64>().ok().filter(|n| *n > 0);
    let by_node = number("SLURM_MEM_PER_NODE");
    let by_core = number("SLURM_MEM_PER_CPU").zip(number("SLURM_CPUS_ON_NODE")).map(|(a, b)| a.saturating_mul(b));
    if by_node.is_none() || by_core.is_none() {
        return by_node.or(by_core);
    }
    match variable("SLURM_JOB_ID").and_then(|id| job(&id)) {
        Some(description) if description.contains("MinMemoryCPU=") => by_core,
        Some(description) if description.contains("MinMemoryNode=") => by_node,
        _ => by_node.min(by_core),
    }
}

fn describe_job(id: &str) -> Option<String> {
    let output = Command::new("scontrol").args(["show", "job", id]).stdin(Stdio::null()).output().ok()?;
    String::from_utf8(output.stdout).ok()
}

/// Past `memory.high` a process is slowed to a crawl, so that counts as a limit. A control group is bound by its own
/// limits and by those of the groups above it.
fn control_group_memory(read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let least = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, files) = match controllers {
            "" => ("/sys/fs/cgroup", &["memory.max", "memory.high"][..]),
            "memory" => ("/sys/fs/cgroup/memory", &["memory.limit_in_bytes"][..]),
            _ => return None,
        };
        let paths = Path::new(group).ancestors().flat_map(|group| files.iter().map(move |file| group.join(file)));
        paths.filter_map(|path| read(&Path::new(root).join(path))?.trim().parse().ok()).min()
    };
    read(Path::new("/proc/self/cgroup"))?.lines().filter_map(least).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn memory_with(settings: &[(&str, &str)]) -> Option<u64> {
        let find =
            |key: &Path| settings.iter().find(|(own, _)| Path::new(own) == key).map(|(_, text)| text.to_string());
        let by_name = |name: &str| find(Path::new(name));
        least_memory(&find, &by_name, &by_name)
    }

    #[test]
    fn the_tightest_bound_counts() {
        let machine = ("/proc/meminfo", "MemTotal:  8388608 kB\nMemFree: 1 kB");
        assert_eq!(memory_with(&[]), None);
        assert_eq!(memory_with(&[machine]), Some(8 << 30));
        let limits =
            ("/proc/self/limits", "Max data size  unlimited unlimited bytes\nMax address space  5000 unlimited bytes");
        assert_eq!(memory_with(&[machine, limits]), Some(5000));
        assert_eq!(memory_with(&[machine, ("SLURM_MEM_PER_CPU", "100"), ("SLURM_CPUS_ON_NODE", "3")]), Some(300 << 20));
        assert_eq!(memory_with(&[machine, ("SLURM_MEM_PER_NODE", "0")]), Some(8 << 30));
        let groups = [
            ("/proc/self/cgroup", "0::/job/step"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "4096\n"),
            machine,
        ];
        assert_eq!(memory_with(&groups), Some(4096));
        assert_eq!(memory_with(&[&groups[..], &[("/sys/fs/cgroup/job/step/memory.high", "99\n")]].concat()), Some(99));
        let old = [
            ("/proc/self/cgroup", "3:cpu:/a\n2:memory:/job"),
            ("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "77"),
            machine,
        ];
        assert_eq!(memory_with(&old), Some(77));
    }

    #[test]
    fn slurm_says_which_of_two_grants_is_inherited() {
        let with = |by_node, description| {
            let by_core = [("SLURM_MEM_PER_CPU", "100"), ("SLURM_CPUS_ON_NODE", "3"), ("SLURM_JOB_ID", "7")];
            memory_with(&[&by_core[..], &[("SLURM_MEM_PER_NODE", by_node), ("7", description)]].concat())
        };
        assert_eq!(with("20", "MinCPUsNode=3 MinMemoryCPU=100M"), Some(300 << 20));
        assert_eq!(with("900", "MinCPUsNode=3 MinMemoryNode=900M"), Some(900 << 20));
        assert_eq!([with("20", ""), with("900", "")], [Some(20 << 20), Some(300 << 20)]);
    }
}
