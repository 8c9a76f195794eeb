//! What a checkpoint says of its job and of the answer. Both are stored data: see `docs/clusters.md`.

use std::collections::BTreeSet;

use itertools::Itertools;
use serde_json::{Value, json};
use xxhash_rust::xxh3::xxh3_128;

use super::Options;
use super::written::Found;
use crate::algebra::matrix::{InputMatrix, InputVector, entries};
use crate::answer::{Characters, LieGroup, LieIrreducible, Row};
use crate::field::Field;
use crate::problem::{CheckedProblem, Degree};

/// All that the answer depends on, each option under the name of its flag.
pub fn job(problem: &CheckedProblem, options: &Options) -> Value {
    let table = options.table.as_ref().map(|text| format!("the table {:032x}", xxh3_128(text.as_bytes())));
    let mut job = json!({
        "problem": format!("{:032x}", xxh3_128(spelled_out(problem).to_string().as_bytes())),
        "decompose": options.decompose,
        "degree": options.degrees.as_ref().map(BTreeSet::from_iter),
        "exact": options.strategy.is_exact,
        "group": table.or(options.group.clone()),
        "length": options.length,
        "separate-degrees": options.separate_degrees,
    });
    if let Some(lie) = &options.lie {
        job["lie"] = lie.name.as_ref().map_or(json!(true), |name| json!(name));
    }
    job
}

/// The problem in the user's own notation, which does not change from one release to the next.
fn spelled_out(problem: &CheckedProblem) -> Value {
    let (ring, input, coefficients) = (&problem.ring, &problem.input, &problem.ring.coefficients);
    let vector = |vector: &InputVector| entries(vector).map(|entry| (entry[0].row, ring.format(entry))).collect_vec();
    let vectors = |vectors: &[InputVector]| json!(vectors.iter().map(vector).collect_vec());
    let matrix = |matrix: &InputMatrix| vectors(&matrix.columns);
    let degrees = |degrees: &Vec<Degree>| degrees.iter().map(|degree| degree.to_vec()).collect_vec();
    let modulus = coefficients.constants().modulus().unwrap_or_default();
    let mut spelled_out = json!([
        input.ring.field.characteristic(),
        modulus.iter().map(|c| coefficients.format(c)).collect_vec(),
        coefficients.generators.iter().map(|(name, _)| name).collect_vec(),
        ring.names,
        degrees(&ring.grading.degrees),
        ring.grading.heft.to_vec(),
        input.ring.odd,
        vectors(&input.ideal),
        input.differentials.iter().map(matrix).collect_vec(),
        input.generators.as_ref().map(matrix),
        input.elements.iter().map(|g| [vectors(&g.images), matrix(&g.matrix)]).collect_vec(),
        problem.degrees.iter().map(degrees).collect_vec(),
        [problem.start, problem.acts_at as i64],
        [problem.has_differentials, problem.acts_on_generators],
    ]);
    if let Some(figure) = problem.figure {
        spelled_out = json!([spelled_out, figure.name(), vectors(&input.representatives)]);
    }
    spelled_out
}

/// The parts of an answer that take long to find.
pub fn answer(answer: &Characters) -> Value {
    let row =
        |row: &Row| json!([row.homological, row.degree, row.weight, row.dimension, row.values, row.decomposition]);
    let mut parts = vec![answer.rows.iter().map(row).collect(), json!(answer.primes)];
    if let Some(LieGroup { name, variables, irreducibles }) = &answer.lie_group {
        let irreducibles = irreducibles.iter().map(|own| json!([own.name, own.dimension, own.highest_weight]));
        parts.push(json!([name, variables, irreducibles.collect_vec()]));
    }
    parts.into()
}

/// The way back from [`answer`].
pub fn read_answer(value: &Value) -> Option<Found> {
    type StoredRow = (i64, Vec<i64>, i64, usize, Vec<String>, Vec<(String, u64)>);
    let rows: Vec<StoredRow> = serde_json::from_value(value.get(0)?.clone()).ok()?;
    let primes = serde_json::from_value(value.get(1)?.clone()).ok()?;
    let lie_group = value.get(2).map_or(Some(None), |group| read_lie_group(group).map(Some))?;
    let row = |(homological, degree, weight, dimension, values, decomposition): StoredRow| Row {
        homological,
        degree,
        weight,
        dimension,
        values,
        decomposition,
    };
    Some(Found { rows: rows.into_iter().map(row).collect(), primes, lie_group })
}

fn read_lie_group(value: &Value) -> Option<LieGroup> {
    let (name, variables, irreducibles): (_, _, Vec<_>) = serde_json::from_value(value.clone()).ok()?;
    let irreducible = |(name, dimension, highest_weight)| LieIrreducible { name, dimension, highest_weight };
    Some(LieGroup { name, variables, irreducibles: irreducibles.into_iter().map(irreducible).collect() })
}
