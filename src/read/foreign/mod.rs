//! Advice for text in the syntax of Sage, Singular, GAP or a paper: the same lines in that of Macaulay2.
//!
//! Where `I = R.ideal(xy, z**2)` is refused, the advice is to write `I = ideal(x*y, z^2)`. A translation is a
//! guess, so it is only ever shown. Nothing here runs unless the input has already been refused.
//!
//! `tokens` cuts the text into lines of tokens, and `statements` translates each with the help of the others.

mod expressions;
mod groups;
mod rings;
mod statements;
mod tokens;
mod translator;

use crate::error::{Error, ErrorKind};
use crate::read::advice::syntax;
use crate::read::run;
use crate::read::syntax::Grammar;
use crate::read::text::{Origin, Passage};
use tokens::Line;
use translator::{Translation, Translator};

/// A longer file was not typed by hand.
const LONGEST_FILE: usize = 256 << 10;

/// How many lines the advice shows, and how many characters of each.
const MOST_LINES: usize = 12;
const WIDEST_LINE: usize = 1000;

/// How many lines are evaluated in search of the ring.
const MOST_RINGS: usize = 8;

/// A better refusal than `error`, if its cause is the syntax of another system.
pub fn explain(error: &Error, passages: &[Passage<'_>]) -> Option<Error> {
    if ![ErrorKind::Syntax, ErrorKind::Missing, ErrorKind::Shape].contains(&error.kind()) {
        return None;
    }
    let is_typed =
        |own: &&Passage<'_>| matches!(own.origin, Origin::File | Origin::RingFlag) && own.text.len() <= LONGEST_FILE;
    let lines: Vec<_> = passages.iter().filter(is_typed).flat_map(|own| tokens::lines(&own.text, own.start)).collect();
    let place = error.place().map(|place| place.start);
    let faulty = lines.iter().find(|line| place.is_some_and(|place| line.span.contains(&place)));

    let mut translator = Translator::new(&lines, faulty);
    find_ring(&mut translator, &lines);
    let mut changed = Vec::new();
    for line in &lines {
        changed.extend(translator.translate(line).filter(is_well_formed).map(|translation| (line, translation)));
    }

    // The cause is in the faulty line, or else in one that it uses. A refusal with no place is of a missing ring or module.
    let used = faulty.map(|faulty| tokens::words(&faulty.tokens));
    let is_used = |line: &Line<'_>| match &used {
        Some(used) => line.name().is_some_and(|name| used.contains(name)),
        None => place.is_none(),
    };
    let (line, Translation { cause, .. }) = changed
        .iter()
        .find(|(line, _)| translator.is_faulty(line))
        .or_else(|| changed.iter().find(|(line, translation)| is_used(line) && !translation.is_only_comment))?;

    let mut advice = "in the syntax of Macaulay2, write".to_owned();
    let is_shown =
        |(other, translation): &&(&Line<'_>, Translation)| !translation.is_only_comment || translator.is_faulty(other);
    for (_, Translation { text, .. }) in changed.iter().filter(is_shown).take(MOST_LINES) {
        let end = text.char_indices().nth(WIDEST_LINE).map_or(text.len(), |(end, _)| end);
        advice += &format!("\n{}{}", &text[..end], if end < text.len() { "..." } else { "" });
    }
    let own = error.place().filter(|_| translator.is_faulty(line));
    Some(syntax(cause).advise(advice).at(own.unwrap_or(&line.span)))
}

/// Whether the grammar parses it, so that the advice is not nonsense.
fn is_well_formed(translation: &Translation) -> bool {
    Grammar::new(&translation.text, 0, None).statement().is_ok()
}

/// Tells the translator the ring, by evaluating its translations of the lines that may define one.
fn find_ring(translator: &mut Translator<'_>, lines: &[Line<'_>]) {
    let (mut script, mut attempts) = (String::new(), 0);
    for line in lines {
        let text = translator.statement(line);
        if !text.contains('[') {
            // Such as `n = 3` and `kk = GF(9)`.
            let is_short_value = text.contains('=') && (text.contains("GF") || !text.contains(['(', '{']));
            script.extend(is_short_value.then(|| text + "\n"));
        } else if attempts < MOST_RINGS {
            attempts += 1;
            let longer = format!("{script}{text}\n");
            if let Ok(values) = run::evaluate(&[Passage::whole(0, &longer, Origin::File)]) {
                translator.set_ring(text.split_once(" = ").map(|(name, _)| name), &values.ring.graded);
                script = longer;
            }
        }
    }
}
