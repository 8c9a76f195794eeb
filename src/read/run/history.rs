//! What the statements that cannot be evaluated may have changed.
//!
//! Such a statement is passed over, but nothing that it may have touched is trusted afterwards.

use std::rc::Rc;

use itertools::Itertools;

use super::script::RESOLVERS;
use super::state::{Run, Statement};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::read::advice;
use crate::read::text::{arguments, assigned_name, assigned_names, is_reserved, may_change_ring, words};
use crate::read::value::{Item, Ring, Value, generators};

/// Functions whose third and fourth arguments are module actions and their homological degree.
const ACTORS: [&str; 3] = ["action", "bettiCharacters", "equivariantBetti"];

impl<'a> Run<'a> {
    /// The polynomial ring that the value of a name belongs to, where that is known.
    pub fn home_of(&self, name: &str) -> Option<&Ring> {
        self.evaluator.bound(name).map_or_else(|| self.history.homes.get(name), Value::home)
    }

    /// Passes over a command of a session that failed with `error`.
    pub fn pass_over_command(&mut self, statement: &Statement<'a>, error: &Error) -> Result<()> {
        if words(statement.text).any(|word| RESOLVERS.contains(&word)) {
            self.history.resolves_unknown |= !matches!(self.note_resolved(statement), Some(Ok(())));
        }
        self.pass_over(statement, statement.text, error)
    }

    /// Forgets whatever a statement with this text may have changed. `error` says why it was not evaluated.
    pub fn pass_over(&mut self, statement: &Statement<'a>, text: &str, error: &Error) -> Result<()> {
        let name = statement.assignment().and_then(|(target, _)| self.evaluator.spelling(target).ok().flatten());
        let name = name.or_else(|| assigned_name(text).map(str::to_owned));
        let home = self.home_of_result(text);

        if statement.expression.is_err() || name.is_some() {
            for k in words(text).filter_map(|word| self.definitions.get(word)) {
                self.entries[*k].iter_mut().for_each(|entry| entry.is_argument = true);
            }
        }
        if makes_a_group(text) {
            self.history.lost_group = Some(statement.span.clone());
        }
        if may_change_ring(text, &|name| self.evaluator.is_ring(name)) {
            self.forget_ring();
        }
        for name in assigned_names(text).chain(name.as_deref()) {
            if name.ends_with('_') {
                self.evaluator.subscripted_names(name)?.iter().for_each(|name| self.forget(name, &statement.span));
            }
            self.forget(name, &statement.span);
            if is_reserved(name) {
                let script = || advice::script(&format!("the command that sets `{name}`")).at(&statement.span);
                let is_script = statement.expression.is_err() || error.kind() == ErrorKind::Missing;
                self.history.lost.insert(name.to_owned(), if is_script { script() } else { error.clone() });
            }
        }
        self.history.homes.extend(name.zip(home));
        self.miss_module_actions(statement, text);
        Ok(())
    }

    /// A resolution is over the ring of its argument. Anything else is taken to be over the current
    /// ring if it mentions nothing from another.
    fn home_of_result(&self, text: &str) -> Option<Ring> {
        let resolved = arguments(text, &RESOLVERS).first().and_then(|argument| self.home_of(argument));
        let mut mentioned = words(text).skip(1).filter_map(|word| self.home_of(word));
        resolved.or(self.ring.as_ref().filter(|ring| mentioned.all(|other| Rc::ptr_eq(ring, other)))).cloned()
    }

    /// `span` is that of the statement that may have assigned the name.
    fn forget(&mut self, name: &str, span: &Span) {
        if self.evaluator.bound(name).is_some_and(may_be_elements) {
            self.history.lost_group = Some(span.clone());
        }
        self.retire(name);
        self.evaluator.bind(name, None);
        self.evaluator.assigned.remove(name);
        self.history.homes.remove(name);
        self.history.forgotten.insert(name.to_owned());
    }

    /// From here on, only a ring that the user gave beside the input is known.
    fn forget_ring(&mut self) {
        if self.ring.as_ref().zip(self.given_ring.as_ref()).is_some_and(|(ring, given)| Rc::ptr_eq(ring, given)) {
            return;
        }
        for ring in [self.evaluator.current.take(), self.ring.take()].iter().flatten() {
            generators(ring).for_each(|(name, _)| self.evaluator.bind(name, None));
        }
        self.ring = self.given_ring.as_ref().and_then(|ring| self.evaluator.use_ring(ring).ok());
        self.evaluator.unnamed_ring = self.ring.clone();
    }

    /// If a command acts on the module's generators, the identity must not silently take the place of that action.
    fn miss_module_actions(&mut self, statement: &Statement<'a>, text: &str) {
        let given = arguments(text, &ACTORS).into_iter().skip(2).filter(|argument| *argument != "0");
        let actions =
            if self.definitions.contains_key("generatorActions") { "generatorActions" } else { "moduleActions" };
        let names = [actions, "moduleActionsAt"].into_iter().zip(given).map(|(name, _)| name);
        for name in names.filter(|name| !self.definitions.contains_key(*name)).collect_vec() {
            let error = ErrorKind::Missing
                .because(format!("this command acts on a free module, but the input never sets `{name}`"))
                .advise(format!("add a line `{name} = ...` with what toString prints for that argument"));
            self.history.lost.insert(name.to_owned(), error.at(&statement.span));
        }
    }
}

/// Whether a statement assigns maps of a ring to itself, or acts with a group.
fn makes_a_group(text: &str) -> bool {
    let maps_a_ring = matches!(arguments(text, &["map"])[..], [target, source, _] if target == source);
    maps_a_ring && assigned_names(text).next().is_some()
        || arguments(text, &ACTORS).get(1).is_some_and(|group| *group != "{}")
}

fn may_be_elements(value: &Value) -> bool {
    let may_be_element = |item: &Item| matches!(item.value, Value::RingMap(_) | Value::Matrix(_) | Value::List(_));
    match value {
        Value::List(items) | Value::Sequence(items) => items.iter().all(may_be_element),
        other => matches!(other, Value::RingMap(_)),
    }
}
