//! Statements, their values, and the state between them.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result, Span};
use crate::read::eval::Evaluator;
use crate::read::syntax::{Expression, Form, Operations, Operator};
use crate::read::text::{Origin, Passage};
use crate::read::value::{Item, Ring};

/// The value of a statement.
pub struct Entry {
    pub name: Option<String>,
    pub item: Item,
    pub origin: Origin,
    /// Whether it went into another value, and so has no role of its own.
    pub is_part: bool,
    /// Whether a command that could not be evaluated mentions it.
    pub is_argument: bool,
    /// Whether its line begins with a sign, and so may have been meant to go on with the one before.
    pub may_continue: bool,
}

impl Entry {
    pub fn new(name: Option<String>, item: Item, origin: Origin) -> Self {
        Self { name, item, origin, is_part: false, is_argument: false, may_continue: false }
    }
}

/// All that the input says.
pub struct Values {
    /// In the order of the input.
    pub entries: Vec<Entry>,
    /// The polynomial ring of the saved matrices and maps, or else the one that was last in use.
    pub ring: Ring,
    /// The ideals and modules that `res` was called on, if they are all known.
    pub resolved: Vec<Entry>,
    /// The refusal of the first line of a file that was passed over, but might be a part of the problem.
    pub doubt: Option<Error>,
    /// The last command that was passed over, and may have made or changed a group.
    pub lost_group: Option<Span>,
}

pub struct Statement<'a> {
    pub passage: &'a Passage<'a>,
    pub text: &'a str,
    pub span: Span,
    /// Or why the grammar cannot parse it.
    pub expression: Result<Expression<'a>>,
}

impl<'a> Statement<'a> {
    /// The two sides, if it is an assignment.
    pub fn assignment(&self) -> Option<(Operations<'_, 'a>, &Expression<'a>)> {
        self.expression.as_ref().ok()?.sides(Operator::Assign)
    }

    /// Whether it assigns with `:=`.
    pub fn is_local_assignment(&self) -> bool {
        let after = |(target, _): (Operations<'_, '_>, _)| &self.text[target.span().end - self.span.start..];
        self.assignment().map(after).is_some_and(|rest| rest.trim_start().starts_with(":="))
    }

    /// Whether it cannot be passed over, and has square brackets at its top.
    pub fn surely_defines_a_ring(&self) -> bool {
        let Some(whole) = self.expression.as_ref().ok().filter(|_| self.passage.origin.is_strict()) else {
            return false;
        };
        let value = whole.sides(Operator::Assign).map_or(whole, |(_, value)| value);
        value.operations().1.iter().any(|(_, operand)| matches!(operand.form, Form::Array(_)))
    }
}

/// The state between statements.
#[derive(Default)]
pub struct Run<'a> {
    pub evaluator: Evaluator<'a>,
    /// The value of each statement, while it counts.
    pub entries: Vec<Option<Entry>>,
    /// The statement that gave each name its value.
    pub definitions: FxHashMap<Rc<str>, usize>,
    /// The polynomial ring that was last in use, and the one of `--ring`.
    pub ring: Option<Ring>,
    pub given_ring: Option<Ring>,
    pub history: History,
}

/// What is known of the statements that were passed over.
#[derive(Default)]
pub struct History {
    /// Why the value of a reserved name is not known.
    pub lost: BTreeMap<String, Error>,
    /// The ring in which a value that is not known was made.
    pub homes: FxHashMap<String, Ring>,
    /// The names that one of them may have assigned.
    pub forgotten: FxHashSet<String>,
    /// As in [`Values`].
    pub doubt: Option<Error>,
    pub lost_group: Option<Span>,
    /// The ideals and modules that `res` was called on.
    pub resolved: Vec<Entry>,
    /// Whether a session also called it on something unknown.
    pub resolves_unknown: bool,
}
