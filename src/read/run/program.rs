//! The statements of all the passages, evaluated in an order that works.

use itertools::Itertools;

use super::script::{Fate, is_self_contained};
use super::state::{Run, Statement, Values};
use crate::error::{At, Error, ErrorKind, Result};
use crate::read::advice;
use crate::read::eval::Evaluator;
use crate::read::syntax::{Grammar, Scanner};
use crate::read::text::{Origin, Passage, code, command, whole_statement};

/// What each attempt at a statement costs, apart from its expression.
const STATEMENT_COST: usize = 16;

pub fn evaluate<'a>(passages: &'a [Passage<'a>]) -> Result<Values> {
    let (mut scanner, mut statements) = (Scanner::new(), Vec::new());
    for passage in passages {
        parse(passage, &mut scanner, &mut statements)?;
    }
    let mut evaluator = Evaluator::new(scanner.into_sums(), passages.iter().map(|passage| passage.text.len()).sum());
    for (target, _) in statements.iter().filter_map(Statement::assignment) {
        let name = evaluator.spelling(target).ok().flatten();
        evaluator.assigned.extend(name);
    }
    let mut run = Run { evaluator, entries: statements.iter().map(|_| None).collect(), ..Run::default() };
    run.evaluate_all(&statements)?;
    run.check_continuations(&statements)?;
    run.finish()
}

fn parse<'a>(passage: &'a Passage<'a>, scanner: &mut Scanner<'a>, statements: &mut Vec<Statement<'a>>) -> Result<()> {
    scanner.scan_ahead(&passage.text, passage.start);
    let mut start = passage.start;
    loop {
        let rest = &passage.text[start - passage.start..];
        let mut grammar = Grammar::new(rest, start, Some(scanner));
        let (expression, text) = match grammar.statement() {
            Ok(None) => return Ok(()),
            Ok(Some(expression)) => (Ok(expression), &rest[..grammar.position() - start]),
            Err(error) if !passage.origin.is_strict() => (Err(error), command::first_statement(rest)),
            Err(error) => {
                let may_be_script = passage.origin == Origin::File && error.kind() != ErrorKind::Limit;
                // A remark after `#` that ends in a stop or a colon must not take the next line with it.
                let is_whole = |text: &str| !code(text).starts_with('#') || text.lines().all(is_remark);
                let may_pass = |text: &&str| may_be_script && is_self_contained(&code(text)) && is_whole(text);
                match whole_statement(rest).filter(may_pass) {
                    Some(text) => (Err(error), text),
                    None => return Err(error),
                }
            }
        };
        statements.push(Statement { passage, text, span: start..start + text.len(), expression });
        start += text.len();
    }
}

/// Whether a line is blank, is a comment, or begins with `#`.
fn is_remark(line: &str) -> bool {
    code(line).chars().next().is_none_or(|first| first == '#')
}

impl<'a> Run<'a> {
    /// A statement that meets an unknown name waits until the others have been evaluated.
    fn evaluate_all(&mut self, statements: &[Statement<'a>]) -> Result<()> {
        let mut pending = (0..statements.len()).collect_vec();
        while !pending.is_empty() {
            let mut waiting = Vec::new();
            for &k in &pending {
                let statement = &statements[k];
                self.evaluator.spend(STATEMENT_COST).at(&statement.span)?;
                match (self.execute(k, statement), statement.passage.origin) {
                    (Ok(()), _) | (Err(_), Origin::PrintedText) => {}
                    (Err(error), Origin::Typed) => self.pass_over_command(statement, &error)?,
                    (Err(error), _) => match self.settle(statement, error) {
                        Fate::PassedOver => {}
                        Fate::Waits(name, error) => waiting.push((k, error, name)),
                        Fate::Refused(error) => return Err(error),
                    },
                }
            }
            if waiting.len() == pending.len() {
                // One refusal may only follow from another: prefer one about a name that nothing assigns.
                let cause = waiting.iter().position(|(.., name)| !self.evaluator.assigned.contains(name)).unwrap_or(0);
                return Err(self.explain_unknown(waiting.swap_remove(cause).1, statements));
            }
            pending = waiting.into_iter().map(|(k, ..)| k).collect();
        }
        Ok(())
    }

    /// Where there is no ring, every variable is an unknown name, and the ring is what to ask for.
    fn explain_unknown(&self, error: Error, statements: &[Statement<'a>]) -> Error {
        let has_ring = self.ring.is_some() || statements.iter().any(Statement::surely_defines_a_ring);
        if has_ring || error.kind() != ErrorKind::Syntax { error } else { self.no_ring() }
    }

    fn no_ring(&self) -> Error {
        let evaluator = &self.evaluator;
        let is_free = |name: &&str| !evaluator.assigned.contains(*name) && evaluator.bound(name).is_none();
        advice::no_ring(evaluator.sums.used_symbols().filter(is_free))
    }

    fn finish(mut self) -> Result<Values> {
        if let Some((_, error)) = self.history.lost.pop_first() {
            return Err(error);
        }
        let entries = std::mem::take(&mut self.entries).into_iter().flatten().collect_vec();
        let mut saved = entries.iter().rev().filter(|entry| entry.origin != Origin::Typed && entry.item.is_data());
        let ring = saved.find_map(|entry| entry.item.value.home()).or(self.ring.as_ref());
        let Some(ring) = ring.cloned() else {
            let missing = if entries.is_empty() { advice::nothing() } else { self.no_ring() };
            return Err(self.history.doubt.unwrap_or(missing));
        };
        let resolved = if self.history.resolves_unknown { Vec::new() } else { self.history.resolved };
        Ok(Values { entries, ring, resolved, doubt: self.history.doubt, lost_group: self.history.lost_group })
    }
}
