//! The names that a statement may assign, seen in its text alone.

use super::command::{is_in_word, words};
use crate::read::syntax::token;

/// The characters of the operators that may stand before `=`, as in `G |= H` and `x := 1`.
const OPERATORS: &str = "+-*/\\|&^%@?:<>_";

/// The `x` of a text that starts with `x =` or `x :=`.
pub fn assigned_name(text: &str) -> Option<&str> {
    let (rest, name) = token::name(text.trim_start()).ok()?;
    let value = rest.trim_start().strip_prefix('=').or_else(|| rest.trim_start().strip_prefix(":="))?;
    (!value.starts_with(['=', '>'])).then_some(name)
}

/// The two sides of each `=`, `|=` or the like, and `<-`. A `:=` makes a local variable, and does not count.
fn assignments(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let sides = |operator: &'static str| {
        text.match_indices(operator).map(|(at, _)| (&text[..at], &text[at + operator.len()..]))
    };
    let assigns = |(left, right): &(&str, &str)| {
        let compares = left.ends_with(['=', '<', '>', '!']) && !left.ends_with("<<") && !left.ends_with(">>");
        !compares && !left.ends_with(':') && !right.starts_with(['=', '>'])
    };
    let without_operator = |(left, right)| (str::trim_end_matches(left, |c| OPERATORS.contains(c)).trim_end(), right);
    sides("=").filter(assigns).map(without_operator).chain(sides("<-"))
}

/// The names that a statement may assign: at its top, in a loop, or several at once. Where a
/// subscript is not written out, as in `d_i = ...`, the name is `d_` and stands for them all.
pub fn assigned_names(text: &str) -> impl Iterator<Item = &str> {
    let tuple = assignments(text).next().map(|(left, _)| left.trim()).filter(|left| left.starts_with('('));
    let single = assignments(text).map(|(left, _)| last_name(left.trim_end()));
    single.chain(tuple.into_iter().filter(|left| left.ends_with(')')).flat_map(words)).chain(assigned_name(text))
}

/// The name that `text` ends with: `d`, `d_2`, or `d_` for any other subscript.
fn last_name(text: &str) -> &str {
    let word_start = |text: &str| text.trim_end_matches(is_in_word).len();
    let subscript = match text.ends_with([')', '}']) {
        true => text.rfind(['(', '{', '=', '<']).unwrap_or(0),
        false => word_start(text),
    };
    let underscore = text[..subscript].strip_suffix('_').map(str::len);
    match underscore {
        Some(at) if text[at + 1..].parse::<u32>().is_ok() => &text[word_start(&text[..at])..],
        Some(at) => &text[word_start(&text[..at])..=at],
        None => &text[word_start(text)..],
    }
}

/// Whether a statement assigns anything but the one name that it may start with.
pub fn assigns_within(text: &str) -> bool {
    let value = assigned_name(text).and_then(|_| text.split_once('=')).map_or(text, |(_, value)| value);
    assignments(value).next().is_some()
}

/// Whether a statement may make another ring the one whose variables the names stand for.
/// `is_ring` says whether a name is that of a ring.
pub fn may_change_ring(text: &str, is_ring: &dyn Fn(&str) -> bool) -> bool {
    // Square brackets that start with a number shift a complex.
    let has_variables = text
        .split('[')
        .skip(1)
        .any(|inside| inside.trim_start().starts_with(|c: char| c.is_alphabetic() || "({".contains(c)));
    let is_derived = |(_, value): (&str, &str)| {
        token::name(value.trim_start()).is_ok_and(|(rest, name)| {
            is_ring(name) && ["/", "**"].iter().any(|operator| rest.trim_start().starts_with(operator))
        })
    };
    has_variables || assignments(text).any(is_derived) || words(text).any(|word| ["use", "newRing"].contains(&word))
}
