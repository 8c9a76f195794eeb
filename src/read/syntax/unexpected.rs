//! The message for text that the grammar cannot parse.

use super::token;
use crate::error::{Error, abridged};
use crate::read::advice::{SAVE, script, syntax};

/// `rest` is the text from `position` on, where the grammar has no way forward.
pub fn unexpected(rest: &str, position: usize, bracket: Option<usize>) -> Error {
    let Some(next) = rest.chars().next() else {
        let error = syntax(if bracket.is_some() {
            "the input ends before this bracket is closed"
        } else {
            "the input ends within an expression"
        });
        let span = bracket.map_or(position..position, |open| open..open + 1);
        return error
            .advise("the file seems to be cut off: save it again, and close it in Macaulay2 with `<< close`")
            .at(&span);
    };
    let shown = token::name(rest).map_or(&rest[..next.len_utf8()], |(_, name)| name);
    let error = match next {
        '|' if rest[1..].lines().next().is_some_and(|line| !line.contains('|')) => script("this operation"),
        '|' => syntax("this looks like the two-dimensional display of a matrix, which is ambiguous").advise(SAVE),
        '"' => syntax("this string is never closed"),
        _ if rest.starts_with("-*") => syntax("this comment is never closed"),
        _ if rest.starts_with("**") => script("the tensor product `**`").advise(
            "write a power with `^`, as in x^2, since Macaulay2 takes x**2 for 2*x; \
             for a tensor product, put here what toString prints for it",
        ),
        _ if ["->", "<<", "#", "==", "++", "//", "\\", "@", ".dd"].iter().any(|start| rest.starts_with(start)) => {
            script("this operation")
        }
        char::REPLACEMENT_CHARACTER | '\0' => {
            syntax("this is not text in a known encoding").advise("save the file as UTF-8")
        }
        _ if !next.is_ascii() => syntax(format!("unexpected `{}` (U+{:04X})", abridged(shown), u32::from(next)))
            .advise("an editor may have replaced a plain character, such as a minus sign, by a typographic one"),
        _ => syntax(format!("unexpected `{}`", abridged(shown).escape_debug()))
            .advise("look for a missing comma, operator or bracket before it"),
    };
    error.at(&(position..position + shown.len()))
}
