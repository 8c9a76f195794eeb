//! What the text of a session's command shows, even where the grammar cannot parse it.

use nom::Parser;
use nom::combinator::all_consuming;

use crate::read::syntax::token;

const PRINTERS: [&str; 2] = ["toString", "toExternalString"];

/// What a command says about its output.
#[derive(Debug, Default)]
pub struct Command {
    /// Whether there is a command at all.
    pub has_text: bool,
    /// Whether it calls `toString` or `toExternalString`.
    pub makes_text: bool,
    /// The name of the one value that it prints: the `G` of `toString G`, or the `C.dd_2` of
    /// `print toExternalString(C.dd_2)`.
    pub label: Option<String>,
    /// The `C` of any `C.dd` in it.
    pub complex: Option<String>,
}

impl Command {
    pub fn new(text: &str) -> Self {
        let printers = words(text).filter(|word| PRINTERS.contains(word)).count();
        Self {
            has_text: !text.is_empty(),
            makes_text: printers > 0,
            label: label(text).filter(|_| printers == 1).map(str::to_owned),
            complex: text.split_once(".dd").and_then(|(before, _)| words(before).next_back()).map(str::to_owned),
        }
    }
}

fn label(command: &str) -> Option<&str> {
    fn bare(text: &str) -> &str {
        text.trim().strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text).trim()
    }
    let last = without_comment(command).trim_end_matches(';').rsplit(';').next()?.trim();
    let call = match last.strip_prefix("<<") {
        Some(items) => items.split("<<").next()?,
        None => last.strip_prefix("print").unwrap_or(last),
    };
    let argument = bare(PRINTERS.iter().find_map(|printer| bare(call).strip_prefix(printer))?);
    all_consuming(token::differential.or(token::name)).parse(argument).ok()?;
    // These names mean the latest outputs, and so another value each time.
    Some(argument).filter(|name| !["oo", "ooo", "oooo"].contains(name))
}

/// Whether a label is of the form `C.dd_2`.
pub fn is_differential(label: &str) -> bool {
    label.contains(".dd_")
}

/// Whether a name is one that a session gives to an output, such as `o5`.
pub fn is_output(name: &str) -> bool {
    matches!(numbered(name), Some(("o", _)))
}

/// A name without the number that it ends in, and that number.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

pub fn without_comment(line: &str) -> &str {
    line.split("--").next().unwrap_or(line).trim_end()
}

pub(super) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '\''
}

pub fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// 1 for a bracket that opens, and -1 for one that closes.
pub fn bracket_step(byte: u8) -> i64 {
    i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte))
}

/// The pieces of `text` between the `separator`s outside brackets, up to any bracket that closes more than was opened.
fn pieces(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (text, mut depth) = (rest?, 0);
        let ends = |byte: u8| {
            depth += bracket_step(byte);
            depth < 0 || depth == 0 && byte == separator
        };
        let (piece, after) = text.split_at(text.bytes().position(ends).unwrap_or(text.len()));
        rest = after.strip_prefix(char::from(separator));
        Some(piece)
    })
}

/// The first statement of `text` with its semicolon; or all, where a string or a comment may hide its end.
pub fn first_statement(text: &str) -> &str {
    let first = pieces(text, b';').next().unwrap_or(text);
    let is_plain = !["\"", "///", "--", "-*", "{*"].iter().any(|opening| first.contains(opening));
    if is_plain && text[first.len()..].starts_with(';') { &text[..=first.len()] } else { text }
}

/// The arguments, without options, of the first call in `text` of one of these functions.
pub fn arguments<'a>(text: &'a str, functions: &[&str]) -> Vec<&'a str> {
    let Some(function) = words(text).find(|word| functions.contains(word)) else { return Vec::new() };
    let calls = text.match_indices(function).filter(|(at, _)| !text[..*at].ends_with(is_in_word));
    let after = calls.map(|(at, _)| &text[at + function.len()..]).find(|after| !after.starts_with(is_in_word));
    let after = after.unwrap_or_default().trim().trim_end_matches(';');
    let is_option = |piece: &str| token::name(piece).is_ok_and(|(rest, _)| rest.trim_start().starts_with("=>"));
    match after.strip_prefix('(') {
        Some(inside) => pieces(inside, b',').map(str::trim).filter(|piece| !is_option(piece)).collect(),
        None => vec![after],
    }
}
