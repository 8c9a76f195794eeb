//! The degrees that a user asks for.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::error::Result;
use crate::limits;
use crate::problem::{CheckedProblem, Degree, check_entries};
use crate::sort::Sort;

/// Whether `degree` is a total degree: a single number, where degrees have several entries.
pub fn is_total(problem: &CheckedProblem, degree: &[i64]) -> bool {
    degree.len() == 1 && problem.ring.grading.rank() > 1
}

/// Checks the degrees, and replaces each total degree by the degrees that have that sum.
pub fn expand(problem: &CheckedProblem, degrees: &[Vec<i64>]) -> Result<Vec<Degree>> {
    let (rank, lowest) = (problem.ring.grading.rank(), problem.weights.iter().flatten().copied().min().unwrap_or(0));
    let mut expanded = Vec::new();
    for degree in degrees {
        check_entries(degree)?;
        if is_total(problem, degree) {
            expanded.extend(with_total(problem, degree[0])?);
        } else if degree.len() == rank {
            limits::DEGREE.check((problem.orbits.weight(degree) - lowest).max(0))?;
            expanded.push(degree[..].into());
        } else {
            let advice = "separate the entries of one degree by commas, and give several degrees one by one";
            return Err(problem.ring.grading.misfit(degree).advise(advice));
        }
    }
    Ok(expanded)
}

/// The degrees of the terms of `F_0` whose entries add up to `total`, in lexicographic order.
fn with_total(problem: &CheckedProblem, total: i64) -> Result<Vec<Degree>> {
    let sum = |degree: &Degree| degree.iter().sum::<i64>();
    let steps = problem.ring.grading.degrees.iter().unique().collect_vec();
    if steps.iter().any(|step| sum(step) <= 0) {
        let advice = "one number stands for a total degree only where that of every variable is positive";
        return Err(problem.ring.grading.misfit(&[total]).advise(advice));
    }
    let mut pending: BTreeSet<_> = problem.degrees[0].iter().map(|degree| (sum(degree), degree.clone())).in_a_tree();
    let mut passed = 0;
    while pending.first().is_some_and(|(own, _)| *own < total) {
        let (own, degree) = pending.pop_first().expect("there is a first");
        pending
            .extend(steps.iter().map(|step| (own + sum(step), degree.iter().zip(*step).map(|(a, b)| a + b).collect())));
        passed += 1;
        limits::TOTAL_DEGREE.watch(passed + pending.len())?;
    }
    Ok(pending.into_iter().filter(|(own, _)| *own == total).map(|(_, degree)| degree).collect())
}
