//! The names of classes and irreducibles as LaTeX.

use itertools::Itertools;

use super::math::math;
use crate::report::names::{factors, partitions};

/// With exponents for repeated parts: `[2^{2},1]`. The braces keep a bracket from being an optional argument.
pub fn label(name: &str) -> String {
    let times = if name.starts_with(['[', 'p']) { "\\boxtimes" } else { "\\times" };
    let product = factors(name).into_iter().map(factor).join(times);
    if product.starts_with('\\') { product } else { format!("{{{product}}}") }
}

fn factor(name: &str) -> String {
    let carter = || {
        let (numbers, primes) =
            partitions(name.strip_prefix("phi_")?).filter(|(_, rest)| rest.chars().all(|c| c == '\''))?;
        Some(format!("\\phi{primes}_{{{}}}", numbers[0]))
    };
    in_brackets(name).or_else(carter).unwrap_or_else(|| {
        let font = if name.starts_with(char::is_numeric) { "mathbf" } else { "mathrm" };
        format!("\\{font}{{{}}}", name.split('_').map(|part| part.split('^').map(math).join("\\wedge ")).join("\\_"))
    })
}

/// `[2|1]`, `[2|2]+`, `[1|1|1]_2` or `[3]wr[1].[2,1]wr[1]`. The package may pad a partition, as in `[2,1][n]`.
fn in_brackets(name: &str) -> Option<String> {
    let (tuple, rest) = partitions(name)?;
    let power = |(count, part): (usize, &str)| if count > 1 { format!("{part}^{{{count}}}") } else { part.to_owned() };
    let partition = |parts: &&str| match *parts {
        "" => "\\emptyset".to_owned(),
        parts => parts.split(',').dedup_with_count().map(power).join(","),
    };
    let after = match (rest, rest.split_at_checked(1)) {
        ("", _) => String::new(),
        ("[n]", _) => rest.to_owned(),
        ("+" | "-", _) => format!("^{{{rest}}}"),
        (_, Some(("_", number))) => format!("_{{{}}}", number.parse::<u32>().ok()?),
        (_, Some((".", next))) => format!("\\cdot{}", in_brackets(next)?),
        _ => format!("\\wr{}", in_brackets(rest.strip_prefix("wr")?)?),
    };
    let (open, close) = if name.starts_with('[') { ('[', ']') } else { ('(', ')') };
    Some(format!("{open}{}{close}{after}", tuple.iter().map(partition).join("\\mid ")))
}
