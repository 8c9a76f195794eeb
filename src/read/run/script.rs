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
    Origin, arguments, assigned_name, assigns_within, code, is_unfinished, may_change_ring, resembles_reserved, words,
};
use crate::read::value::{Item, Value};

/// Functions that resolve their first argument.
pub const RESOLVERS: [&str; 4] = ["res", "resolution", "freeResolution", "minimalBetti"];

/// Functions that report on something, and whose value is no part of a problem.
const QUERIES: [&str; 28] = [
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
    "toExternalString",
    "toString",
];

/// Words that may stand before any statement or value, and leave it as it is.
const TIMERS: [&str; 2] = ["time", "elapsedTime"];

/// Functions whose value is a ring, and functions that give a ring when they are given one.
const RING_MAKERS: [&str; 13] = [
    "GF",
    "ambient",
    "coefficientRing",
    "flattenRing",
    "frac",
    "quotient",
    "reesAlgebra",
    "ring",
    "source",
    "symmetricAlgebra",
    "target",
    "tensor",
    "toField",
];
const WRAPPERS: [&str; 5] = ["first", "minPres", "minimalPresentation", "prune", "trim"];

/// Functions that run other text or code, and so may change anything.
const LOADERS: [&str; 6] = ["load", "needs", "input", "value", "erase", "setup"];

/// Whether a statement, without its comments, can change no more than the name that it starts by
/// assigning, and is no slip in a line that was meant to have a reserved name.
pub fn is_self_contained(code: &str) -> bool {
    let code = without_timer(code);
    let starts_well = match token::name(code) {
        Ok((_, first)) => !resembles_reserved(first),
        Err(_) => code.starts_with("<<") || code.starts_with('#'),
    };
    starts_well && !words(code).any(|word| LOADERS.contains(&word)) && !assigns_within(code) && !is_unfinished(code)
}

fn without_timer(code: &str) -> &str {
    token::name(code).ok().filter(|(_, word)| TIMERS.contains(word)).map_or(code, |(rest, _)| rest.trim_start())
}

/// What follows `name =`.
fn assigned_value(code: &str) -> Option<&str> {
    assigned_name(code).and(code.split_once('=')).map(|(_, value)| without_timer(value.trim_start()))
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
                resolved_in(first)
                    .filter(|_| QUERIES.contains(&function) || TIMERS.contains(&function) || function == "action")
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

impl<'a> Run<'a> {
    /// Decides on a statement that failed with `error`, and that was not typed in a session.
    pub fn settle(&mut self, statement: &Statement<'a>, error: Error) -> Fate {
        let unknown = self.evaluator.unknown.take();
        // An unknown function is refused as `Missing`, and an unknown value as `Syntax`.
        let is_function = |name: &String| error.kind() == ErrorKind::Missing && !self.evaluator.assigned.contains(name);
        if statement.passage.origin == Origin::File
            && error.kind() != ErrorKind::Limit
            && unknown.iter().all(is_function)
        {
            let code = code(statement.text);
            let code = without_timer(&code);
            if is_self_contained(code) && !self.may_use_another_ring(code) {
                return self.pass_over_line(statement, code, error);
            }
        }
        match unknown {
            Some(name) => Fate::Waits(name, error),
            None => Fate::Refused(error),
        }
    }

    /// `code` is the statement without its comments, and `cause` says why it was not evaluated.
    fn pass_over_line(&mut self, statement: &Statement<'a>, code: &str, mut cause: Error) -> Fate {
        let mut is_query = self.is_query(code);
        if words(code).any(|word| RESOLVERS.contains(&word)) {
            let may_come = |run: &Self, name: &String| run.evaluator.assigned.contains(name) || run.ring.is_none();
            match (self.note_resolved(statement), self.evaluator.unknown.take()) {
                (Some(Ok(())), _) => {}
                (Some(Err(error)), Some(name)) if may_come(self, &name) => return Fate::Waits(name, error),
                (Some(Err(error)), _) => (is_query, cause) = (false, error),
                (None, _) => is_query = false,
            }
        }
        if !is_query {
            self.history.doubt.get_or_insert_with(|| cause.clone());
        }
        if let Err(limit) = self.pass_over(statement, code, &cause) {
            return Fate::Refused(limit);
        }
        self.evaluator.unevaluated.extend(assigned_name(code).map(|name| (name.to_owned(), cause)));
        Fate::PassedOver
    }

    /// Whether a statement may put another ring in use, if only by giving it a name.
    fn may_use_another_ring(&self, code: &str) -> bool {
        if may_change_ring(code, &|name| self.evaluator.is_ring(name)) {
            return true;
        }
        let Some(value) = assigned_value(code) else { return false };
        let Some(head) = words(value).find(|word| !WRAPPERS.contains(word)) else { return false };
        let is_ring = self.evaluator.is_ring(head);
        RING_MAKERS.contains(&head)
            || is_ring && !value.starts_with(&format!("{head}^")) && !value.starts_with(&format!("{head}_"))
    }

    /// Whether a statement only reports on what is there, or shows a value that was passed over.
    fn is_query(&self, code: &str) -> bool {
        let value = assigned_value(code).unwrap_or(code);
        let first = words(value).next().filter(|word| value.starts_with(word)).unwrap_or_default();
        let names_its_group =
            || arguments(value, &["action"]).get(1).is_some_and(|name| self.evaluator.bound(name).is_some());
        value.starts_with("<<")
            || value.starts_with('#')
            || QUERIES.contains(&first)
            || RESOLVERS.contains(&first)
            || first == "action" && names_its_group()
            || assigned_name(code).is_none() && self.history.forgotten.contains(first)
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
            self.history.resolved.push(Entry::new(name, item, origin));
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
