//! The sentences that go with an answer.

use itertools::Itertools;

use crate::answer::{Notes, Series};
use crate::group::{CharacterTable, Naming};

/// What the numbers rest on, beyond the input. Every format that has comments says this.
pub fn caveats(notes: Notes, group: Option<&CharacterTable>) -> Vec<String> {
    let fixed =
        notes.has_fixed_generators.then(|| "The elements were taken to fix the generators of the module.".to_owned());
    fixed.into_iter().chain(group.and_then(choice)).collect()
}

pub fn caveats_of_series(series: &Series) -> Vec<String> {
    let grading = "The group moves degrees, so T stands for a total degree that it preserves.";
    let mut caveats = caveats(series.notes, series.group.as_ref());
    caveats.extend(series.notes.moves_degrees.then(|| grading.to_owned()));
    caveats
}

/// That the names come from one isomorphism among several, if they do.
pub fn choice(group: &CharacterTable) -> Option<String> {
    let types = group.element_classes.iter().map(|&class| &group.classes[class].name);
    (group.naming == Naming::Chosen).then(|| {
        format!(
            "The isomorphism with {} is not unique, and another may give other names. \
             In this one the elements have the cycle types {}. To choose one, give Coxeter generators.",
            group.name,
            types.format(", ")
        )
    })
}

/// That naming the group would give partitions for names, if it would. `option` writes the option with its value.
pub fn pointer(group: &CharacterTable, option: fn(&str) -> String) -> Option<String> {
    let Naming::Improvable(name) = &group.naming else { return None };
    let option = option(&name.replace(' ', ""));
    Some(format!("The group is isomorphic to {name}: {option} names the irreducibles by partitions."))
}
