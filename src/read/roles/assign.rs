//! Which value is what: by its name where that is reserved, and otherwise by what it is.
//!
//! A matrix in a file that gets no role is refused, not passed over, since it may be a module
//! action that would change the answer.

use itertools::Itertools;

use super::assemble::{Given, Places, Roles};
use super::chain::composes;
use super::elements::{self, Shape};
use super::recognise::Unnamed;
use crate::error::{Error, ErrorKind, Result};
use crate::problem::{Draft, GeneratorDegrees};
use crate::read::advice::{self, syntax};
use crate::read::place::At;
use crate::read::run::{Entry, Values};
use crate::read::text::{Origin, is_reserved};
use crate::read::value::{Item, Ring, Value};

/// The problem that the input poses.
pub struct Posed {
    pub draft: Draft,
    pub places: Places,
    /// Why none of the input's modules was taken, where it has several.
    pub ambiguity: Option<Error>,
}

pub fn assign(Values { entries, ring }: Values) -> Result<Posed> {
    let mut roles = Roles::default();
    let (mut saved, mut typed, mut aside) = (Vec::new(), Vec::new(), Vec::new());
    let (mut modules, mut rings, mut degrees) = (Vec::new(), Vec::new(), None);
    for entry in entries {
        let is_element = |item: &Item| elements::shape(item, &ring).is_some();
        match (entry.name.as_deref(), &entry.item.value, entry.origin) {
            (Some(name), ..) if is_reserved(name) => roles.name(name, entry.item)?,
            (Some(name), Value::Number(_), _) if name.to_lowercase().replace('s', "") == "moduleactionat" => {
                let error = syntax(format!("`{name}` has no meaning")).advise("the name is moduleActionsAt");
                return Err(error.at(&entry.item.span));
            }
            (.., Origin::DegreesFlag) => degrees = Some(entry.item),
            (.., Origin::RingFlag) | (None, Value::Ring(_), Origin::File) => rings.push(entry),
            _ if entry.is_part => aside.push(entry),
            (_, Value::Module(_) | Value::Ideal(_), origin) if origin != Origin::Typed => modules.push(entry),
            _ if !entry.item.is_data() => {}
            (.., Origin::Typed) if entry.is_argument && !entry.item.one_or_more().iter().all(is_element) => {
                aside.push(entry);
            }
            (.., Origin::Typed) => typed.push(entry),
            _ => saved.push(entry),
        }
    }
    let is_subject_named = roles.subject.is_some();

    // What a session printed counts before what was typed in it, where much is only scaffolding.
    let unused = roles.recognise(saved, &ring, !modules.is_empty())?;
    aside.extend(roles.recognise(typed, &ring, !modules.is_empty())?);
    let is_superseded = |entry: &Entry| matches!(entry.item.value, Value::Elided) && roles.subject.is_some();
    let overlooked = aside.iter().filter(|entry| roles.may_lack(entry, &ring, is_subject_named));
    if let Some(entry) = unused.iter().filter(|entry| !is_superseded(entry)).chain(overlooked).next() {
        return Err(no_role(&entry.item));
    }
    let names = modules.iter().filter_map(|entry| entry.name.as_deref()).collect_vec();
    let ambiguity = (modules.len() > 1).then(|| advice::several_modules(modules.len(), &names));
    if roles.subject.is_none() {
        match &ambiguity {
            // With no group either, there is no question that the input could answer.
            Some(error) if roles.elements.is_none() => return Err(error.clone()),
            Some(_) => {}
            None => roles.subject = modules.pop().map(|entry| Given::Module(entry.item)),
        }
    }

    let (mut draft, places) = roles.into_draft(ring)?;
    rings.iter().try_for_each(|entry| check_ring(entry, &draft))?;
    draft.generator_degrees = degrees.map(|item| generator_degrees(&item, draft.ring.grading.rank())).transpose()?;
    Ok(Posed { draft, places, ambiguity })
}

fn no_role(item: &Item) -> Error {
    let error = match item.value {
        Value::Elided => advice::elided(),
        _ => ErrorKind::Shape
            .because(format!("this is {}, and it is not clear what it is for", item.value.noun()))
            .advise(
                "name the values that matter, as in differentials = {...}, ringActions = {...} \
                 and moduleActions = {...}, and delete the others",
            ),
    };
    error.at(&item.span)
}

/// Refuses a ring that stands on its own, or is given beside the input, and is not that of the problem.
fn check_ring(entry: &Entry, draft: &Draft) -> Result<()> {
    let (own, used) = (&entry.item.ring()?.graded, &draft.ring);
    let agrees = if own.names.is_empty() { own.coefficients == used.coefficients } else { own == used };
    let error = match entry.origin {
        _ if agrees => return Ok(()),
        Origin::RingFlag => ErrorKind::Shape
            .because("the input has a ring of its own, which differs from this one")
            .advise("leave out --ring"),
        _ if own.names != used.names => return Ok(()),
        _ => ErrorKind::Shape
            .because("the maps are over a ring with the same variables as this one, but another field or grading")
            .advise("keep one ring, and put it first"),
    };
    Err(error.at(&entry.item.span))
}

/// What `--generator-degrees` says, from its value in braces, for a grading of this rank.
fn generator_degrees(item: &Item, rank: usize) -> Result<GeneratorDegrees> {
    let is_list_of_degrees = |items: &[Item]| rank == 1 || items.iter().all(|item| item.items().is_ok());
    Ok(match item.items()? {
        [list] if list.items().is_ok_and(is_list_of_degrees) => GeneratorDegrees::All(list.degrees()?),
        [degree] => GeneratorDegrees::Lowest(degree.degree()?),
        _ => GeneratorDegrees::Lowest(item.degree()?),
    })
}

impl Roles {
    /// Gives an item the role of a reserved name.
    fn name(&mut self, name: &str, item: Item) -> Result<()> {
        match name {
            "differentials" | "inputModule" if self.subject.is_some() => {
                let error = ErrorKind::Shape.because("the input has both differentials and inputModule");
                return Err(error.advise("keep one of them").at(&item.span));
            }
            "differentials" => self.subject = Some(Given::resolution(&item)),
            "inputModule" => self.subject = Some(Given::Module(item)),
            "ringActions" => self.elements = Some(item.one_or_more().to_vec()),
            "moduleActions" | "generatorActions" if self.module_actions.is_some() => {
                let error = ErrorKind::Shape.because("the input has both moduleActions and generatorActions");
                return Err(error.advise("keep one of them").at(&item.span));
            }
            "moduleActions" | "generatorActions" => {
                self.module_actions = Some(item.one_or_more().to_vec());
                self.acts_on_generators = name == "generatorActions";
            }
            "moduleActionsAt" => self.at = Some(item.small_integer()?),
            _ => self.basis = Some(item),
        }
        Ok(())
    }

    /// Takes the roles from the arguments of `action` in the BettiCharacters package.
    fn name_arguments(&mut self, arguments: &[Item]) -> Result<()> {
        let is_complex = matches!(arguments.first(), Some(Item { value: Value::Complex(..), .. }));
        let names = [
            if is_complex { "differentials" } else { "inputModule" },
            "ringActions",
            "moduleActions",
            "moduleActionsAt",
        ];
        let arguments = arguments.iter().filter(|item| !matches!(item.value, Value::Option(_)));
        names.iter().zip(arguments).try_for_each(|(name, item)| self.name(name, item.clone()))
    }

    /// Fills the open roles from `entries`, and returns what is left, in the order of the text.
    fn recognise(&mut self, entries: Vec<Entry>, ring: &Ring, has_module: bool) -> Result<Vec<Entry>> {
        let mut unnamed = Unnamed::new(ring);
        for entry in entries {
            match &entry.item.value {
                Value::Action(arguments) if self.subject.is_none() && self.elements.is_none() => {
                    self.name_arguments(arguments)?;
                }
                Value::Complex(..) if self.subject.is_none() => self.name("differentials", entry.item)?,
                _ => unnamed.add(entry),
            }
        }
        if self.subject.is_none() {
            self.subject = unnamed.take_differentials()?;
        }
        if self.subject.is_none() && !has_module {
            self.subject = unnamed.take_lone_row(self.elements.is_some());
        }
        if self.elements.is_none() {
            self.is_group_loose = !unnamed.has_list_of_elements();
            self.elements = unnamed.take_elements();
        }
        Ok(unnamed.into_rest())
    }

    /// Whether a value that was taken for scaffolding looks like a missing part of the problem: the
    /// first differential, one more element, or the module actions.
    fn may_lack(&self, entry: &Entry, ring: &Ring, is_subject_named: bool) -> bool {
        let first = match &self.subject {
            Some(Given::Resolution(maps, _)) => maps.first(),
            _ => None,
        };
        let elements = self.elements.as_deref().unwrap_or_default();
        let is_square = |item: &Item| elements::shape(item, ring) == Some(Shape::Square);
        match &entry.item.value {
            Value::Matrix(matrix) => {
                let is_zero = matrix.data.matrix.terms().next().is_none();
                let precedes = !is_subject_named && !is_zero && first.is_some_and(|first| composes(&entry.item, first));
                let is_factor = entry.is_part && self.is_group_loose && is_square(&entry.item);
                precedes || is_factor && elements.iter().any(is_square)
            }
            _ if entry.is_part || self.module_actions.is_some() => false,
            Value::List(items) => {
                let rank = first.and_then(Item::size).map(|(rows, _)| (rows, rows));
                rank.is_some() && items.len() == elements.len() && items.iter().all(|item| item.size() == rank)
            }
            Value::Action(arguments) => arguments.len() > 2,
            _ => false,
        }
    }
}
