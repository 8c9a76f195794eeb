//! The pool of threads, made to fit under a limit on memory.

use std::num::NonZero;
use std::{env, io, thread};

use bettichar::{Error, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::system;

/// Hilbert series and the search for monomials recurse once for each variable.
const STACK_BYTES: usize = 16 << 20;

/// A pool of `wanted` threads, or one for each core that the process is allowed.
///
/// Stacks and heaps count against `ulimit -v` in full, although they are mostly never touched. So under such a limit
/// the stacks get at most a quarter of it, which may mean fewer threads, and the heaps an eighth to start with.
pub fn pool(wanted: Option<u16>) -> Result<ThreadPool> {
    // The system's count heeds control groups and affinity, but not every Slurm confines its jobs by those.
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let default = || number("RAYON_NUM_THREADS").unwrap_or(granted_by_slurm().unwrap_or(cores).min(cores));
    let mut threads = wanted.map_or_else(default, usize::from);
    if let Some(bytes) = system::address_space() {
        threads = threads.min(bytes / 4 / STACK_BYTES).max(1);
        system::limit_heaps(bytes / 8);
    }
    let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    builder.build().map_err(|cause| Error::io("start the threads", &io::Error::other(cause)))
}

/// Slurm sets the cores and the tasks on the node anew for each job. `SLURM_CPUS_PER_TASK` may be left over from the job
/// that submitted this one, so it is only taken as a sign that the tasks are to share the cores.
fn granted_by_slurm() -> Option<usize> {
    let per_task = number("SLURM_CPUS_PER_TASK");
    let tasks = per_task.and(number("SLURM_TASKS_PER_NODE")).unwrap_or(1);
    number("SLURM_CPUS_ON_NODE").map(|cores| (cores / tasks).max(1)).or(per_task)
}

/// The positive number with which a variable begins, such as the 2 of `2(x3),1`.
fn number(name: &str) -> Option<usize> {
    env::var(name).ok()?.split(['(', ',']).next()?.parse().ok().map(NonZero::<usize>::get)
}
