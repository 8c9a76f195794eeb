//! Values that hold no matrix and no map, and that nothing uses.
//!
//! Most are harmless, as `n = 3` is. But `G = {{1, 2, 0}}` is a group, and `G = {(1,2,3)}` was meant to be
//! one. To pass over either would answer another question than the one that was asked.

use itertools::Itertools;

use super::assemble::Roles;
use super::elements::{is_permutation, points};
use crate::error::{ErrorKind, Result, abridged};
use crate::read::advice::syntax;
use crate::read::run::Entry;
use crate::read::text::{Origin, misspelt_reserved};
use crate::read::value::{Item, Ring, Value};

/// Names that say that their value is a group, in small letters.
const GROUP_NAMES: [&str; 6] = ["group", "grp", "perms", "permutations", "symmetries", "symmetry"];

impl Roles {
    /// Takes the one list of permutations for the group, if there is no other, and refuses whatever else
    /// looks like a missing part of the problem. `named` are the reserved names that the input assigns.
    pub fn settle_strays(&mut self, strays: &[Entry], ring: &Ring, named: &[String]) -> Result<()> {
        let is_named = |name: &str| named.iter().any(|own| own == name);
        let is_permutations = |entry: &Entry| all_items(&entry.item, |item| is_permutation(item, ring, 0));
        let may_be_elements = |entry: &&Entry| match (&self.elements, entry.origin) {
            (None, Origin::File) => resembles_group(entry, ring),
            (None, _) => is_permutations(entry),
            (Some(_), Origin::File) if entry.name.is_none() || !is_named("ringActions") => {
                is_permutations(entry) || self.is_group_loose && is_permutation(&entry.item, ring, 0)
            }
            (Some(_), _) => false,
        };
        let groups = strays.iter().filter(may_be_elements).collect_vec();
        match groups[..] {
            [] => {}
            [only] if self.elements.is_none() && is_permutations(only) => {
                self.elements = Some(only.item.one_or_more().to_vec());
                return check_names(strays, |name| name == "ringActions" || is_named(name));
            }
            [first, ..] => {
                let names: Option<Vec<_>> = groups.iter().map(|entry| entry.name.as_deref()).collect();
                let are_single = groups.iter().all(|entry| is_permutation(&entry.item, ring, 0));
                let list = match names.filter(|_| are_single && self.elements.is_none()) {
                    Some(names) => names.join(", "),
                    None => format!("{{{}}}, ...", abridged(&(1..ring.variables()).chain([0]).join(", "))),
                };
                return Err(ErrorKind::Shape
                    .because("this looks like a part of the group, but nothing uses it")
                    .advise(format!(
                        "list all the elements in one line, as in ringActions = {{{list}}}, or delete this"
                    ))
                    .at(&first.item.span));
            }
        }
        check_names(strays, is_named)
    }
}

/// Refuses a slip in a reserved name whose role is still open.
fn check_names(strays: &[Entry], is_filled: impl Fn(&str) -> bool) -> Result<()> {
    for entry in strays.iter().filter(|entry| entry.origin == Origin::File) {
        let name = entry.name.as_deref().unwrap_or_default();
        if let Some(meant) = misspelt_reserved(name).filter(|meant| !is_filled(meant)) {
            let error = syntax(format!("`{name}` has no meaning")).advise(format!("the name is {meant}"));
            return Err(error.at(&entry.item.span));
        }
    }
    Ok(())
}

/// Whether an item is a list that is not empty, and all its items pass the test.
fn all_items(item: &Item, test: impl Fn(&Item) -> bool) -> bool {
    item.value.items().is_some_and(|items| !items.is_empty() && items.iter().all(test))
}

fn resembles_group(entry: &Entry, ring: &Ring) -> bool {
    let (item, name) = (&entry.item, entry.name.as_deref().unwrap_or_default());
    let is_text_or_table = matches!(item.value, Value::Symbol(_)) || all_items(item, |row| points(row).is_some());
    // `{1, 2, 3}` and `{x, y, z}` on their own are more likely weights and variables than the identity.
    let is_in_order = |items: &[Item]| items.is_sorted_by(|a, b| place(a).zip(place(b)).is_some_and(|(a, b)| a < b));
    let is_identity = matches!(&item.value, Value::List(items) if is_in_order(items));
    GROUP_NAMES.contains(&&*name.to_lowercase())
        || name == "G" && is_text_or_table
        || resembles_element(item, ring) && !is_identity
        || all_items(item, |item| resembles_element(item, ring) || all_items(item, |part| is_cycle(part, ring)))
}

/// The value of an integer, or the index of a variable.
fn place(item: &Item) -> Option<i64> {
    match &item.value {
        Value::Polynomial(f) => f.as_variable().map(|x| x as i64),
        _ => item.integer().ok(),
    }
}

fn is_cycle(item: &Item, ring: &Ring) -> bool {
    let fits =
        |points: Vec<i64>| matches!(points[..], [first, .., last] if first >= 0 && last <= ring.variables() as i64);
    match &item.value {
        Value::Sequence(_) => points(item).is_some_and(fits),
        Value::Symbol(text) => text.starts_with('(') && text.chars().all(|c| c.is_ascii_digit() || "(), ".contains(c)),
        _ => false,
    }
}

/// Whether an item is a permutation in some notation, the images of the variables, or the rows of a square matrix.
fn resembles_element(item: &Item, ring: &Ring) -> bool {
    let is_full = |item: &Item| item.value.parts().len() == ring.variables();
    let has_length = |item: &Item, length: u64| match &item.value {
        Value::Polynomial(f) => f.data.iter().all(|term| term.monomial.length() == length),
        other => length == 0 && matches!(other, Value::Number(_)),
    };
    let is_substitution = |item: &Item| matches!(&item.value, Value::Option(pair) if has_length(&pair[0], 1));
    let is_row = |row: &Item| is_full(row) && all_items(row, |entry| has_length(entry, 0));
    is_permutation(item, ring, 0)
        || is_permutation(item, ring, 1)
        || is_cycle(item, ring)
        || all_items(item, is_substitution)
        || is_full(item) && (all_items(item, |image| has_length(image, 1)) || all_items(item, is_row))
}
