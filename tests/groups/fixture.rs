//! The groups of `fixtures/groups`, with GAP's answers.

use std::fs;
use std::sync::LazyLock;

use bettichar::Characters;
use itertools::Itertools;

use crate::input::{Element, element, ring_actions};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/groups");

pub struct Fixture {
    pub name: String,
    pub input: String,
    answers: String,
}

/// Those that are listed. The others are in the folder `named`.
pub static FIXTURES: LazyLock<Vec<Fixture>> = LazyLock::new(|| {
    let paths = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path()).sorted();
    let inputs = paths.filter(|path| path.extension().is_some_and(|extension| extension == "m2"));
    let fixtures = inputs.map(|path| Fixture::read(&path.file_stem().unwrap().to_string_lossy()));
    let fixtures = fixtures.collect_vec();
    assert!(fixtures.len() >= 30);
    fixtures
});

/// The groups whose order is prime to the characteristic.
pub fn decomposable() -> Vec<&'static Fixture> {
    FIXTURES.iter().filter(|fixture| !fixture.lines("cubics").is_empty()).collect()
}

pub fn named(name: &str) -> &'static Fixture {
    FIXTURES.iter().find(|fixture| fixture.name == name).expect("there is such a fixture")
}

/// The first row, as GAP's `cubics` has it.
pub fn by_dimension(characters: &Characters) -> Vec<String> {
    let irreducibles = &characters.group.as_ref().unwrap().irreducibles;
    let dimension = |name: &String| irreducibles.iter().find(|row| row.name == *name).unwrap().dimension;
    let parts = characters.rows[0].decomposition.iter().map(|(name, count)| (dimension(name), *count));
    parts.sorted().map(|(dimension, count)| format!("{dimension}:{count}")).collect()
}

impl Fixture {
    pub fn read(name: &str) -> Self {
        let [input, answers] = ["m2", "txt"].map(|kind| fs::read_to_string(format!("{FOLDER}/{name}.{kind}")).unwrap());
        Self { name: name.to_owned(), input, answers }
    }

    /// The items of each of GAP's lines with this label.
    pub fn lines(&self, label: &str) -> Vec<Vec<&str>> {
        let labelled = self.answers.lines().filter_map(|line| line.strip_prefix(label));
        labelled.map(|line| line.split_whitespace().collect()).collect()
    }

    /// The coefficient field, as Macaulay2 writes it.
    pub fn field(&self) -> &str {
        self.input.lines().find_map(|line| line.strip_prefix("kk = ")).unwrap()
    }

    pub fn generators(&self) -> Vec<Element> {
        self.input.split("map(R,R,{").skip(1).map(|rest| element(rest.split_once('}').unwrap().0)).collect()
    }

    /// The input with other elements.
    pub fn with(&self, elements: &[Element]) -> String {
        format!("{}{}", self.input.split_once("ringActions").unwrap().0, ring_actions(elements))
    }
}
