//! The weights of the generators of the free modules.

/// The highest weight, or a number below all weights if there is none.
pub fn highest<'a>(weights: impl IntoIterator<Item = &'a i64>) -> i64 {
    weights.into_iter().copied().max().unwrap_or(i64::MIN / 2)
}
