//! The parts of the names of classes and irreducibles. A user's table may have any names, which then have no parts.

/// The names of the factors of a product. `3x` and `1xa` are single names.
pub fn factors(name: &str) -> Vec<&str> {
    let begins_a_factor =
        |rest: &str| rest.starts_with(|c: char| "[(".contains(c) || c.is_ascii_digit()) || rest.starts_with("phi_");
    let (mut factors, mut start) = (Vec::new(), 0);
    for (k, _) in name.match_indices('x') {
        if k > start && (name[..k].ends_with([']', ')']) || begins_a_factor(&name[k + 1..])) {
            factors.push(&name[start..k]);
            start = k + 1;
        }
    }
    factors.push(&name[start..]);
    factors
}

/// The partitions in `[2,1|3]` or `(2,1)`, and what follows the brackets.
pub fn partitions(name: &str) -> Option<(Vec<&str>, &str)> {
    let close = if name.starts_with('[') { ']' } else { ')' };
    let (inside, rest) = name.strip_prefix(['[', '('])?.split_once(close)?;
    let is_a_partition = |parts: &&str| parts.is_empty() || parts.split(',').all(|part| part.parse::<u32>().is_ok());
    let tuple: Vec<_> = inside.split('|').collect();
    tuple.iter().all(is_a_partition).then_some((tuple, rest))
}
