//! One statement: its value, the name that it defines, and the ring that it puts in use.

use super::state::{Entry, Run, Statement};
use crate::error::{At, Error, Result, abridged};
use crate::limits;
use crate::read::advice::{self, syntax};
use crate::read::syntax::{Expression, Operations, Operator};
use crate::read::text::{Origin, Passage, command, is_reserved};
use crate::read::value::{Ring, RingData, Value};

impl<'a> Run<'a> {
    /// Evaluates the statement of index `k`, and records its value as entry `k`.
    pub fn execute(&mut self, k: usize, statement: &Statement<'a>) -> Result<()> {
        self.evaluator.unknown = None;
        self.evaluator.consulted.clear();
        let Passage { origin, command, .. } = statement.passage;
        let whole = statement.expression.as_ref().map_err(Error::clone)?;
        let (name, expression) = match whole.sides(Operator::Assign) {
            Some((target, value)) => {
                let name = self.evaluator.spelling(target)?;
                (Some(name.ok_or_else(|| advice::script("this assignment").at(&target.span()))?), value)
            }
            None if self.is_printed_ring_known(statement) => return Ok(()),
            None if matches!(whole.name(), Some("restart" | "clearAll")) => return Ok(()),
            None => (command.label.clone(), whole),
        };
        // In `inputModule = R^1`, an `R` that nothing assigns is the ring that was saved without a name.
        let is_lost = expression.name().is_some_and(|name| self.history.forgotten.contains(name));
        if name.as_deref() == Some("inputModule") && !is_lost {
            self.evaluator.stand_for(expression, self.evaluator.unnamed_ring.clone());
        }
        // Macaulay2 prints a variable by its name, whatever that name and the ring in use have since become.
        let home = command.complex.as_ref().and_then(|complex| self.home_of(complex)).or(self.ring.as_ref());
        let item = match home.filter(|_| *origin == Origin::PrintedData).cloned() {
            Some(ring) => self.evaluator.hiding(&|_| true, &ring, |evaluator| evaluator.evaluate(expression))?,
            None => self.evaluator.evaluate(expression)?,
        };
        limits::NESTING.check(item.value.depth()).at(&item.span)?;
        // Showing a value, as a session does, does not use it up.
        if name.is_none() && expression.name().is_some() && *origin != Origin::RingFlag {
            return Ok(());
        }
        if let Value::Ring(ring) = &item.value {
            self.adopt_ring(ring, name.as_deref().is_some_and(|name| !command::is_output(name)), statement)?;
        }
        self.ring = self.evaluator.current.clone().filter(|ring| ring.variables() > 0).or(self.ring.take());
        self.mark_parts(name.as_deref(), *origin);
        if let Some(name) = &name {
            self.define(name, k, *origin, &item.value).at(&whole.span)?;
        }
        // `R/I` on its own only looks at a quotient of the ring that has the name `R`.
        if name.is_none() && *origin == Origin::File && self.is_quotient_of_named_ring(expression) {
            return Ok(());
        }
        self.entries[k] = Some(Entry::new(name, item, *origin));
        Ok(())
    }

    fn is_quotient_of_named_ring(&self, expression: &Expression<'a>) -> bool {
        let Operations(first, [(Operator::Divide, _)]) = expression.operations() else { return false };
        first.name().is_some_and(|name| self.evaluator.is_ring(name))
    }

    /// A ring as it was typed says more than as it is printed, which drops the modulus of a finite field.
    fn is_printed_ring_known(&self, statement: &Statement<'a>) -> bool {
        let is_ring = |label: &String| self.evaluator.is_ring(label);
        let has_modulus = |ring: &Ring| ring.field().level() > 0;
        statement.passage.origin == Origin::PrintedText
            && (statement.passage.command.label.as_ref().is_some_and(is_ring)
                || statement.text.contains("GF") && self.evaluator.current.as_ref().is_some_and(has_modulus))
    }

    fn adopt_ring(&mut self, ring: &Ring, is_named: bool, statement: &Statement<'a>) -> Result<()> {
        // Square brackets have already put their ring in use. Macaulay2 goes over to any other only
        // when `=` gives it a name, but a ring that it printed is the one of what it prints next.
        let origin = statement.passage.origin;
        let is_run = matches!(origin, Origin::File | Origin::Typed);
        if !is_run || is_named && !statement.is_local_assignment() {
            self.evaluator.use_ring(ring)?;
        } else if origin == Origin::Typed && !ring.ideal.is_empty() {
            return Ok(());
        }
        if origin == Origin::RingFlag && ring.variables() > 0 {
            self.given_ring = Some(ring.clone());
            self.evaluator.unnamed_field = Some(RingData::of_field(ring.graded.coefficients.clone()));
        }
        match (is_named, ring.variables()) {
            (true, _) => {}
            (false, 0) => self.evaluator.unnamed_field = Some(ring.clone()),
            (false, _) => self.evaluator.unnamed_ring = Some(ring.clone()),
        }
        Ok(())
    }

    /// Marks the values that went into the one just evaluated. What a session printed keeps its own
    /// role, whatever is typed later, unless that has a reserved name.
    pub fn mark_parts(&mut self, name: Option<&str>, origin: Origin) {
        let takes_all = origin.is_strict() || name.is_some_and(is_reserved);
        for k in self.evaluator.consulted.iter().filter_map(|name| self.definitions.get(name)) {
            if let Some(part) = &mut self.entries[*k] {
                part.is_part |= takes_all || name.is_some() && part.origin != Origin::PrintedData;
            }
        }
    }

    fn define(&mut self, name: &str, k: usize, origin: Origin, value: &Value) -> Result<()> {
        // A file that assigns a name twice has probably lost something, unless the second uses the first.
        let is_lost = |entry: Entry| entry.origin == Origin::File && !entry.is_part && entry.item.is_data();
        if self.retire(name).is_some_and(is_lost) && origin == Origin::File {
            return Err(syntax(format!("`{}` is assigned twice", abridged(name)))
                .advise("keep one problem to an input, with a name for each value"));
        }
        // From here on `x_1` is an item of the list `x`, and no longer a variable.
        if value.items().is_some() {
            for subscripted in self.evaluator.subscripted_names(&format!("{name}_"))? {
                if let Some(Value::Polynomial(_)) = self.evaluator.bound(&subscripted) {
                    self.evaluator.bind(&subscripted, None);
                }
            }
        }
        self.definitions.insert(name.into(), k);
        self.evaluator.unevaluated.remove(name);
        self.history.forgotten.remove(name);
        self.history.lost.remove(name);
        self.evaluator.bind(name, Some(value.clone()));
        Ok(())
    }

    /// Takes away the value that a name had. One of several maps that a session printed in turn
    /// under one name stays, without the name.
    pub fn retire(&mut self, name: &str) -> Option<Entry> {
        let slot = &mut self.entries[self.definitions.remove(name)?];
        let entry = slot.as_mut()?;
        let is_single = matches!(entry.item.value, Value::Matrix(_) | Value::RingMap(_));
        if entry.origin == Origin::PrintedData && is_single && !is_reserved(name) && !command::is_differential(name) {
            entry.name = None;
            return None;
        }
        slot.take()
    }
}
