//! Where a statement of a file ends, if the grammar cannot parse it.

use nom::Parser;

use super::command::{bracket_step, is_in_word};
use crate::read::syntax::token;

/// Words after which a statement may go on in the next line.
const CONNECTIVES: [&str; 16] =
    ["if", "then", "else", "for", "from", "to", "in", "when", "list", "do", "while", "try", "and", "or", "not", "of"];

/// The first statement of `text` with the semicolon or the line end after it, if its brackets balance.
pub fn whole_statement(text: &str) -> Option<&str> {
    let (mut rest, mut depth, mut is_open) = (text, 0, true);
    loop {
        rest = token::blank(rest).ok()?.0;
        let Some(next) = rest.chars().next() else { return (depth == 0 && !is_open).then_some(text) };
        if depth == 0 && (next == ';' || next == '\n' && !is_open) {
            return Some(&text[..=text.len() - rest.len()]);
        }
        if let Ok((after, word)) = token::string.map(|_| "").or(token::name).parse(rest) {
            (rest, is_open) = (after, CONNECTIVES.contains(&word));
            continue;
        }
        depth += u8::try_from(next).map_or(0, bracket_step);
        // A string or a comment that opens here is never closed.
        if depth < 0 || ["\"", "-*", "{*"].iter().any(|opening| rest.starts_with(opening)) {
            return None;
        }
        if next != '\n' {
            is_open = !is_in_word(next) && !")]}!".contains(next);
        }
        rest = &rest[next.len_utf8()..];
    }
}

/// A statement without its comments, and with its strings empty.
pub fn code(mut text: &str) -> String {
    let mut code = String::new();
    while let Some(next) = text.chars().next() {
        if let Some((rest, _)) = token::gap(text).ok().filter(|(_, gap)| !gap.is_empty()) {
            (text, code) = (rest, code + " ");
        } else if let Ok((rest, _)) = token::string(text) {
            (text, code) = (rest, code + "\"\"");
        } else {
            code.push(next);
            text = &text[next.len_utf8()..];
        }
    }
    code.trim().to_owned()
}

/// Whether a statement ends in a word that calls for more, so that the next line belongs to it.
pub fn is_unfinished(code: &str) -> bool {
    CONNECTIVES.contains(&&code[code.trim_end_matches(is_in_word).len()..])
}
