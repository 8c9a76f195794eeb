//! Lines that begin with a sign.
//!
//! Macaulay2 ends a statement at the first line end where it is complete. So of `f = x^2` with `+ y^2` in
//! the next line it makes two statements, and drops the second. The writer meant one, and the file is refused.
//! Any other operator at the start of a line is a fault of syntax.

use rustc_hash::FxHashMap;

use super::script::RESOLVERS;
use super::state::{Run, Statement};
use crate::error::Result;
use crate::read::advice;
use crate::read::syntax::token;
use crate::read::text::{Origin, code, is_reserved, words};
use crate::read::value::Value;

impl<'a> Run<'a> {
    /// Refuses a line that seems to go on with a statement that matters. A negated matrix may
    /// yet get a role of its own, and so is only marked.
    pub fn check_continuations(&mut self, statements: &[Statement<'a>]) -> Result<()> {
        // Each head is judged once, however many lines follow it.
        let (mut head, mut harmless, mut mentions) = (None, None, None);
        for (k, statement) in statements.iter().enumerate() {
            let text = token::gap(statement.text).map_or(statement.text, |(rest, _)| rest);
            if statement.passage.origin != Origin::File || !text.starts_with(['+', '-']) {
                head = Some(k);
                continue;
            }
            let Some(head) = head.filter(|head| std::ptr::eq(statements[*head].passage, statement.passage)) else {
                continue;
            };
            if let Some(entry) = &mut self.entries[k]
                && text.starts_with('-')
                && matches!(entry.item.value, Value::Matrix(_))
            {
                entry.may_continue = true;
            } else if harmless.replace(head) != Some(head)
                && self.matters(head, &statements[head], mentions.get_or_insert_with(|| count_words(statements)))
            {
                let sign = statement.span.end - text.len();
                return Err(advice::continued_line().at(&(sign..sign + 1)));
            }
        }
        Ok(())
    }

    /// Whether the problem may depend on the statement of index `k`.
    fn matters(&self, k: usize, statement: &Statement<'a>, mentions: &FxHashMap<String, usize>) -> bool {
        let is_scalar = |value: &Value| matches!(value, Value::Polynomial(_) | Value::Number(_) | Value::Null);
        let is_used = |name: &str| is_reserved(name) || mentions.get(name).is_some_and(|count| *count > 1);
        self.entries[k].as_ref().is_some_and(|entry| !is_scalar(&entry.item.value))
            || statement.assignment().is_some_and(|(target, _)| target.0.name().is_none_or(is_used))
            || words(&code(statement.text)).any(|word| RESOLVERS.contains(&word))
    }
}

/// How often each word occurs. Beside a string each letter counts too, as it is a name in the short notation.
fn count_words(statements: &[Statement<'_>]) -> FxHashMap<String, usize> {
    let mut counts = FxHashMap::default();
    for Statement { text, .. } in statements {
        let code = code(text);
        let letters = if code.contains('"') { text } else { "" }.matches(char::is_alphabetic);
        for word in words(&code).chain(letters) {
            *counts.entry(word.to_owned()).or_default() += 1;
        }
    }
    counts
}
