//! Pasted sessions: what was typed and what was printed, without prompts, displays and wrapping.

use std::borrow::Cow;
use std::rc::Rc;

use itertools::Itertools;
use memchr::memchr_iter;
use nom::Parser;
use nom::character::complete::{char, digit1, one_of, space0};
use nom::combinator::opt;
use rustc_hash::FxHashMap;

use super::assignments::assigned_name;
use super::command::{Command, bracket_step, is_differential, without_comment};
use super::reserved::is_reserved;
use crate::read::syntax::token;

/// Where a passage comes from, which decides what becomes of a fault in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    File,
    RingFlag,
    DegreesFlag,
    /// A command of a session. Most cannot be evaluated, and need not be.
    Typed,
    /// Output that holds a matrix or a map.
    PrintedData,
    /// Other output of `toString`, which may be a ring or may be of no use.
    PrintedText,
}

impl Origin {
    /// Whether a fault in such a passage is refused, not passed over.
    pub fn is_strict(self) -> bool {
        !matches!(self, Self::Typed | Self::PrintedText)
    }
}

/// Text to parse, joined from pieces of a source.
pub struct Passage<'a> {
    pub source: usize,
    /// The position of its first byte, as a [`Span`](crate::error::Span) counts.
    pub start: usize,
    pub origin: Origin,
    pub text: Cow<'a, str>,
    /// The command that printed it; a blank one for other text.
    pub command: Rc<Command>,
    /// For each piece, its offsets in the text and in the source.
    pieces: Vec<(usize, usize)>,
}

impl<'a> Passage<'a> {
    pub fn whole(source: usize, text: &'a str, origin: Origin) -> Self {
        Self { source, start: 0, origin, text: text.into(), command: Rc::default(), pieces: vec![(0, 0)] }
    }

    /// The offset in the source of a position in the passage.
    pub fn original(&self, position: usize) -> usize {
        let offset = position - self.start;
        let (start, original) = self.pieces[self.pieces.partition_point(|(start, _)| *start <= offset) - 1];
        original + (offset - start)
    }

    fn joined(source: usize, origin: Origin, lines: &[Line<'_>], glue: impl Fn(&str, &str) -> &'static str) -> Self {
        let (mut text, mut pieces) = (String::new(), Vec::new());
        for (k, line) in lines.iter().enumerate() {
            if k > 0 {
                text += glue(lines[k - 1].text, line.text);
            }
            pieces.push((text.len(), line.offset));
            text += line.text;
        }
        Self { source, start: 0, origin, text: text.into(), command: Rc::default(), pieces }
    }
}

/// A line without its prompt and the spaces around it.
#[derive(Clone, Copy)]
struct Line<'a> {
    prompt: Option<Prompt>,
    is_indented: bool,
    offset: usize,
    text: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
enum Prompt {
    Input,
    Output,
    /// The line after a display that names its class.
    Class,
}

impl Line<'_> {
    /// Whether it is the row of dashes that Macaulay2 puts between the pieces of a wrapped display.
    fn is_rule(&self) -> bool {
        self.prompt.is_none() && self.text.len() >= 4 && self.text.bytes().all(|byte| byte == b'-')
    }
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let ends = memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.scan(0, |start, end| Some(line(*start, &text[std::mem::replace(start, end + 1)..end])))
}

fn line(offset: usize, whole: &str) -> Line<'_> {
    let prompt = (space0::<_, ()>, one_of("io"), opt(one_of("io")), digit1, char(' '), one_of(":=")).parse(whole).ok();
    let (rest, prompt) = match prompt {
        Some((rest, (_, 'i', .., ':'))) => (rest, Some(Prompt::Input)),
        Some((rest, (_, 'o', .., '='))) => (rest, Some(Prompt::Output)),
        Some((rest, (_, 'o', .., ':'))) => (rest, Some(Prompt::Class)),
        _ => (whole, None),
    };
    let text = rest.trim_start();
    Line {
        prompt,
        is_indented: whole.starts_with(char::is_whitespace),
        offset: offset + whole.len() - text.len(),
        text: text.trim_end(),
    }
}

/// The passages of a source: itself, unless it is a session.
pub fn passages(source: usize, text: &str) -> Vec<Passage<'_>> {
    if !is_session(text) {
        return vec![Passage::whole(source, text, Origin::File)];
    }
    let lines = lines(text).filter(|line| !line.is_rule()).collect_vec();
    let (mut passages, mut command, mut rest) = (Vec::new(), Rc::<Command>::default(), &lines[..]);
    while let Some(first) = rest.first() {
        let (block, after) = rest.split_at(extent(rest));
        rest = after;
        match first.prompt {
            Some(Prompt::Input) => {
                let passage = Passage::joined(source, Origin::Typed, block, |_, _| "\n");
                command = Rc::new(Command::new(&passage.text));
                passages.push(passage);
            }
            Some(Prompt::Class) => {}
            prompt => {
                // A string has no line that names its class, and every display has one.
                let next_prompt = || after.iter().find_map(|line| line.prompt);
                let is_display = prompt.is_some() && next_prompt() == Some(Prompt::Class);
                let passage = Passage::joined(source, Origin::PrintedText, block, lost_in_wrapping);
                let origin = origin_of_output(&passage.text, first, is_display, &command);
                passages.extend(origin.map(|origin| Passage { origin, command: command.clone(), ..passage }));
            }
        }
    }
    without_repeats(passages)
}

fn is_session(text: &str) -> bool {
    let mut previous = None;
    for line in lines(text) {
        // On its own, `o1 = ...` may be an assignment; it is output if it is wrapped, with an indent.
        let is_wrapped = previous == Some(Prompt::Output) && line.is_indented && !line.text.is_empty();
        if is_wrapped || matches!(line.prompt, Some(Prompt::Input | Prompt::Class)) {
            // A file may quote a session in a comment.
            let before = &text[..line.offset];
            return before.rfind("-*") <= before.rfind("*-");
        }
        if token::name(line.text).is_ok_and(|(_, word)| word == "end") {
            return false;
        }
        previous = line.prompt;
    }
    false
}

/// How many lines belong with the first: those of an output, or enough to close its brackets.
fn extent(lines: &[Line<'_>]) -> usize {
    let (is_input, is_output) = (lines[0].prompt == Some(Prompt::Input), lines[0].prompt == Some(Prompt::Output));
    let mut depth = 0;
    for (k, (line, next)) in lines.iter().tuple_windows().enumerate() {
        let code = if is_input { without_comment(line.text) } else { line.text };
        depth += code.bytes().map(bracket_step).sum::<i64>();
        let is_open = depth > 0 || code.ends_with(['=', '+', '-', '*', '/', '|', ',']);
        let continues = if is_output { !next.text.is_empty() && (is_open || next.is_indented) } else { is_open };
        if !continues || next.prompt.is_some() {
            return k + 1;
        }
    }
    lines.len()
}

/// A line is wrapped at a space, which is dropped, or within a token. The space matters only beside
/// these words, which are all that Macaulay2 prints before another word or number.
fn lost_in_wrapping(before: &str, after: &str) -> &'static str {
    const WORDS: [&str; 8] = ["new", "from", "cokernel", "image", "ideal", "monomialIdeal", "GF", "frac"];
    let last_word = before.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    if before.contains("--") {
        "\n"
    } else if WORDS.contains(&last_word) || after == "from" || after.starts_with("from ") {
        " "
    } else {
        ""
    }
}

/// What to take some output of `command` for, if anything. `first` is its first line.
fn origin_of_output(text: &str, first: &Line<'_>, is_display: bool, command: &Command) -> Option<Origin> {
    const SIGNS: [&str; 6] = ["matrix {", "matrix{", "map(", "new ComplexMap", "ComplexMap{", "Complex{"];
    let is_error = text.starts_with("--") || text.contains(": error: ") || text.contains("(of class ");
    if text.is_empty() || is_error || is_display && !command.makes_text {
        return None;
    }
    // A line that the user has added to the session, or has had printed with a name.
    let assigned = assigned_name(text).filter(|_| first.prompt.is_none() && !first.is_indented);
    let is_differential = first.prompt.is_some() && command.label.as_deref().is_some_and(is_differential);
    if is_differential || assigned.is_some_and(is_reserved) || SIGNS.iter().any(|sign| text.contains(sign)) {
        Some(Origin::PrintedData)
    } else {
        (!is_display && (command.makes_text || !command.has_text || assigned.is_some())).then_some(Origin::PrintedText)
    }
}

/// Drops what a later command printed again, unless the two are known to be different values.
fn without_repeats(passages: Vec<Passage<'_>>) -> Vec<Passage<'_>> {
    let printed = || passages.iter().filter(|passage| passage.origin == Origin::PrintedData);
    let last: FxHashMap<&str, &Rc<Command>> = printed().map(|passage| (&*passage.text, &passage.command)).collect();
    let is_repeated = |passage: &Passage<'_>| {
        let (own, later) = (&passage.command, last[&*passage.text]);
        let is_same = |label: &str| is_differential(label) || later.label.as_deref() == Some(label);
        !Rc::ptr_eq(own, later) && own.label.as_deref().is_none_or(is_same)
    };
    let repeats = passages.iter().map(|p| p.origin == Origin::PrintedData && is_repeated(p)).collect_vec();
    passages.into_iter().zip(repeats).filter(|(_, is_repeat)| !is_repeat).map(|(passage, _)| passage).collect()
}
