//! How much memory this process may use.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

/// What is assumed where the system does not say.
const ASSUMED: u64 = 16 << 30;

/// The least of the bytes that the machine has, and that its limits, its control group and Slurm allow.
pub fn memory() -> u64 {
    static MEMORY: LazyLock<u64> = LazyLock::new(|| {
        let read = |path: &Path| fs::read_to_string(path).ok();
        let variable = |name: &str| std::env::var(name).ok();
        least_memory(&read, &variable).unwrap_or(ASSUMED)
    });
    *MEMORY
}

fn least_memory(read: &dyn Fn(&Path) -> Option<String>, variable: &dyn Fn(&str) -> Option<String>) -> Option<u64> {
    let field = |file: &str, label: &str| -> Option<u64> {
        read(Path::new(file))?
            .lines()
            .find_map(|line| line.strip_prefix(label))?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let number = |name: &str| variable(name)?.parse::<u64>().ok().filter(|n| *n > 0);
    let megabytes = number("SLURM_MEM_PER_NODE")
        .or_else(|| number("SLURM_MEM_PER_CPU")?.checked_mul(number("SLURM_CPUS_ON_NODE")?));
    let bounds = [
        field("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10),
        field("/proc/self/limits", "Max address space"),
        field("/proc/self/limits", "Max data size"),
        megabytes.map(|megabytes| megabytes.saturating_mul(1 << 20)),
        control_group_memory(read),
    ];
    bounds.into_iter().flatten().min()
}

/// A control group is bound by its own limit and by those of the groups above it.
fn control_group_memory(read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let least = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        Path::new(group)
            .ancestors()
            .filter_map(|group| read(&Path::new(root).join(group).join(file))?.trim().parse().ok())
            .min()
    };
    read(Path::new("/proc/self/cgroup"))?.lines().filter_map(least).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn memory_with(settings: &[(&str, &str)]) -> Option<u64> {
        let find =
            |key: &Path| settings.iter().find(|(own, _)| Path::new(own) == key).map(|(_, text)| text.to_string());
        least_memory(&find, &|name| find(Path::new(name)))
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
        let old = [
            ("/proc/self/cgroup", "3:cpu:/a\n2:memory:/job"),
            ("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "77"),
            machine,
        ];
        assert_eq!(memory_with(&old), Some(77));
    }
}
