//! The lines of a script that only Macaulay2 could run.
//!
//! Such a line is passed over if it can change nothing but the one name that it assigns. If it merely
//! asks about something, as `betti C` does, that is the end of it. Any other, such as `J = I^2`, might
//! have been meant as a part of the problem, and leaves a doubt that only reserved names can settle.

use std::rc::Rc;

use super::state::{Entry, Run, Statement};
use crate::error::{Error, ErrorKind};
use crate::read::syntax::{Expression, Operations, Operator, token};
use crate::read::text::{
    Origin, arguments, assigned_name, assigns_within, code, is_unfinished, resembles_reserved, words,
};
use crate::read::value::{Item, Value};

/// Functions that resolve their first argument.
pub const RESOLVERS: [&str; 4] = ["res", "resolution", "freeResolution", "minimalBetti"];

/// Functions that report on something, and whose value is no part of a problem.
const QUERIES: [&str; 30] = [
    "assert",
    "betti",
    "bettiCharacters",
    "character",
    "class",
    "codim",
    "degree",
    "degrees",
    "depth",
    "describe",
    "dim",
    "elapsedTime",
    "equivariantBetti",
    "hilbertFunction",
    "hilbertPolynomial",
    "hilbertSeries",
    "isHomogeneous",
    "isPrime",
    "length",
    "net",
    "numgens",
    "pdim",
    "peek",
    "poincare",
    "print",
    "rank",
    "regularity",
    "time",
    "toExternalString",
    "toString",
];

/// Functions that run other text or code, and so may change anything.
const LOADERS: [&str; 6] = ["load", "needs", "input", "value", "erase", "setup"];

/// Whether a statement, without its comments, can change no more than the name that it starts by
/// assigning, and is no slip in a line that was meant to have a reserved name.
pub fn is_self_contained(code: &str) -> bool {
    let starts_well = match token::name(code) {
        Ok((_, first)) => !resembles_reserved(first),
        Err(_) => code.starts_with("<<") || code.starts_with('#'),
    };
    starts_well && !words(code).any(|word| LOADERS.contains(&word)) && !assigns_within(code) && !is_unfinished(code)
}

/// The `I` of `res I`, `C = res(I, LengthLimit => 2)` or `betti res I`.
fn resolved_in<'e, 'a>(expression: &'e Expression<'a>) -> Option<&'e Expression<'a>> {
    match expression.operations() {
        Operations(_, [.., (Operator::Assign, value)]) => resolved_in(value),
        Operations(function, [(Operator::Apply, argument)]) => {
            let (function, first) = (function.name()?, argument.arguments().first()?);
            if RESOLVERS.contains(&function) {
                Some(first)
            } else {
                resolved_in(first).filter(|_| QUERIES.contains(&function) || function == "action")
            }
        }
        Operations(inner, []) if !std::ptr::eq(inner, expression) => resolved_in(inner),
        _ => None,
    }
}

/// What became of a statement that could not be evaluated.
pub enum Fate {
    PassedOver,
    /// It met this name, which a later statement may yet assign.
    Waits(String, Error),
    Refused(Error),
}

impl<'a> Run<'_, 'a> {
    /// Decides on a statement that failed with `error`, and that was not typed in a session.
    pub fn settle(&mut self, statement: &Statement<'a>, error: Error) -> Fate {
        let is_in_file = statement.passage.origin == Origin::File;
        let failure = self.failure(error, is_in_file);
        if !is_in_file {
            return failure;
        }
        let code = code(statement.text);
        let is_harmless = is_self_contained(&code) && !self.may_change_ring(&code);
        match failure {
            // An unknown function is a `Missing` name. `kk monoid [x]` looks like one until `kk` is known.
            Fate::Waits(name, error)
                if is_harmless && error.kind() == ErrorKind::Missing && !self.evaluator.assigned.contains(&name) =>
            {
                self.pass_over_line(statement, &code, error)
            }
            Fate::Refused(error) if is_harmless && error.kind() != ErrorKind::Limit => {
                self.pass_over_line(statement, &code, error)
            }
            fate => fate,
        }
    }

    /// What `error` amounts to. The want of a name whose line was passed over is the fault of that line.
    fn failure(&mut self, error: Error, is_in_file: bool) -> Fate {
        let Some(name) = self.evaluator.unknown.take() else { return Fate::Refused(error) };
        match self.history.causes.get(&name).filter(|_| is_in_file) {
            Some(cause) => Fate::Refused(cause.clone()),
            None => Fate::Waits(name, error),
        }
    }

    /// `code` is the statement without its comments, and `cause` says why it was not evaluated.
    fn pass_over_line(&mut self, statement: &Statement<'a>, code: &str, mut cause: Error) -> Fate {
        let mut is_query = self.is_query(code);
        if words(code).any(|word| RESOLVERS.contains(&word)) {
            match self.note_resolved(statement).map(|noted| noted.map_err(|error| self.failure(error, true))) {
                Some(Ok(())) => {}
                Some(Err(Fate::Waits(name, error)))
                    if self.evaluator.assigned.contains(&name) || self.ring.is_none() =>
                {
                    return Fate::Waits(name, error);
                }
                Some(Err(Fate::Waits(_, error) | Fate::Refused(error))) => (is_query, cause) = (false, error),
                _ => is_query = false,
            }
        }
        if !is_query {
            self.history.doubt.get_or_insert_with(|| cause.clone());
        }
        if let Err(limit) = self.pass_over(statement, code, &cause) {
            return Fate::Refused(limit);
        }
        // The name is taken, so that it must not come to stand for a ring that has none.
        self.evaluator.assigned.extend(assigned_name(code).map(str::to_owned));
        Fate::PassedOver
    }

    /// Whether a statement only reports on what is there, or shows a value that was passed over.
    fn is_query(&self, code: &str) -> bool {
        let is_assignment = assigned_name(code).is_some();
        let value = code.split_once('=').filter(|_| is_assignment).map_or(code, |(_, value)| value).trim_start();
        let first = words(value).next().filter(|word| value.starts_with(word)).unwrap_or_default();
        let names_its_group =
            || arguments(value, &["action"]).get(1).is_some_and(|name| self.evaluator.bound(name).is_some());
        value.starts_with("<<")
            || value.starts_with('#')
            || QUERIES.contains(&first)
            || RESOLVERS.contains(&first)
            || first == "action" && names_its_group()
            || !is_assignment && self.history.causes.contains_key(first)
    }

    /// Records the ideal or the module that a statement resolves, if it is such a statement.
    pub fn note_resolved(&mut self, statement: &Statement<'a>) -> Option<Result<(), Error>> {
        let argument = resolved_in(statement.expression.as_ref().ok()?)?;
        self.evaluator.unknown = None;
        self.evaluator.consulted.clear();
        let item = match self.evaluator.evaluate(argument) {
            Ok(item @ Item { value: Value::Ideal(_) | Value::Module(_), .. }) => item,
            Ok(other) => return Some(Err(other.mismatch("an ideal or a module"))),
            Err(error) => return Some(Err(error)),
        };
        let origin = statement.passage.origin;
        self.mark_parts(None, origin);
        if !self.history.resolved.last().is_some_and(|entry| is_same_module(&entry.item.value, &item.value)) {
            let name = argument.name().map(str::to_owned);
            self.history.resolved.push(Entry { name, item, origin, is_part: false, is_argument: false });
        }
        Some(Ok(()))
    }
}

fn is_same_module(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Ideal(a), Value::Ideal(b)) => Rc::ptr_eq(&a.ring, &b.ring) && a.data == b.data,
        (Value::Module(a), Value::Module(b)) => Rc::ptr_eq(&a.ring, &b.ring) && a.data == b.data,
        _ => false,
    }
}
