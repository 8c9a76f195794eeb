//! The sentences that go with an answer.

use itertools::Itertools;

use crate::answer::{Characters, LieGroup, Notes, Series};
use crate::group::{CharacterTable, Naming};

pub fn heading(group: &CharacterTable) -> String {
    format!("Group {} of order {}", group.name, group.order)
}

/// An irreducible with its multiplicity: `[3,1]` or `2 [2,2]`.
pub fn multiple((name, count): &(String, u64)) -> String {
    if *count > 1 { format!("{count} {name}") } else { name.clone() }
}

/// How the variables transform.
pub fn variables(group: &LieGroup) -> String {
    format!("The variables span {}.", group.variables.iter().map(multiple).format(" + "))
}

impl Characters {
    /// The line that names the group of the decomposition.
    pub(super) fn heading(&self) -> Option<String> {
        self.lie_group.as_ref().map(|group| format!("Group {}", group.name)).or(self.group.as_ref().map(heading))
    }

    pub(super) fn caveats(&self) -> Vec<String> {
        caveats(self.notes, self.group.as_ref())
    }

    /// The caveats, after the [`variables`] of any Lie group.
    pub(super) fn remarks(&self) -> Vec<String> {
        self.lie_group.iter().map(variables).chain(self.caveats()).collect()
    }
}

/// What the numbers rest on, beyond the input. Every format that has comments says this.
pub fn caveats(notes: Notes, group: Option<&CharacterTable>) -> Vec<String> {
    let fixed =
        notes.has_fixed_generators.then(|| "The elements were taken to fix the generators of the module.".to_owned());
    fixed.into_iter().chain(group.and_then(choice)).collect()
}

/// That a series has one variable for a multigrading, if it does.
pub fn total_degree(series: &Series) -> Option<String> {
    let variable = series.dimensions.variable();
    let grading = format!("The group moves degrees, so {variable} stands for a total degree that it preserves.");
    series.notes.moves_degrees.then_some(grading)
}

pub fn caveats_of_series(series: &Series) -> Vec<String> {
    let (mut caveats, variable) = (caveats(series.notes, series.group.as_ref()), series.dimensions.variable());
    let renamed = format!("The coefficient field has a T, so the series is in {variable}.");
    caveats.extend((variable != "T").then_some(renamed));
    caveats.extend(total_degree(series));
    caveats
}

/// How the sentences on a [`choice`] of an isomorphism begin.
const CHOICE: &str = "The isomorphism with";

/// The outer automorphism of `S_6` exchanges the transpositions with the products of three, and fixes the other five
/// irreducibles.
const OTHER_TWIST: &str = " For the other twist of S6, exchange [5,1] with [2,2,2], [4,1,1] with [3,1,1,1], and [3,3] \
    with [2,1,1,1,1]; its Coxeter generators have the type (2,2,2) here.";

/// Whether this caveat is a [`choice`] of an isomorphism. The names mean nothing without it, so a reader of a paper must see it too.
pub fn is_choice(caveat: &str) -> bool {
    caveat.starts_with(CHOICE)
}

/// What was chosen for the names, if anything: letters, or one isomorphism among several.
pub fn choice(group: &CharacterTable) -> Option<String> {
    if matches!(group.naming, Naming::Lettered(_)) {
        return Some("The letters in the names are not those of the ATLAS or of GAP.".to_owned());
    }
    let types = group.element_classes.iter().map(|&class| &group.classes[class].name);
    (group.naming == Naming::Chosen).then(|| {
        format!(
            "{CHOICE} {} is not unique, and another may give other names. In this one the elements have the cycle \
             types {}. To choose one, add its {} generators to the elements.{}",
            group.name,
            types.format(", "),
            if group.name.contains(['A', 'C', 'G', 'w']) { "standard" } else { "Coxeter" },
            if group.name.split(" x ").contains(&"S6") { OTHER_TWIST } else { "" }
        )
    })
}

/// That naming the group would give the usual names, if it would. `option` writes the option with its value.
pub fn pointer(group: &CharacterTable, option: fn(&str) -> String) -> Option<String> {
    let Naming::Lettered(Some(name)) = &group.naming else { return None };
    let how = if name.starts_with(['E', 'F', 'H']) { "as Carter does" } else { "by partitions" };
    Some(format!("The group is isomorphic to {name}: {} names the irreducibles {how}.", option(&name.replace(' ', ""))))
}
