//! Forcing each way of finding Tor from a module, and seeing that it was taken.

use std::sync::{Arc, Mutex};

use bettichar::{Characters, Options, Problem, Way};

pub const WAYS: [Way; 3] = [Way::Resolution, Way::Orbits, Way::Eigenspaces];
/// It has all roots of unity of order up to 10.
pub const SPLITTING_FIELD: &str = "ZZ/2521";

fn with_notes(problem: &Problem, options: Options, way: Way) -> (Characters, String) {
    let notes = Arc::new(Mutex::new(String::new()));
    let heard = notes.clone();
    let answer = problem.betti(&options.way(way).on_note(move |line| *heard.lock().unwrap() += line)).unwrap();
    (answer, notes.lock().unwrap().clone())
}

fn has_applied(way: Way, notes: &str) -> bool {
    ["Schreyer", "by orbits", "by eigenspaces"].map(|name| notes.contains(name)) == WAYS.map(|other| other == way)
}

/// The answer by one way, and whether that way applied.
pub fn by_way(problem: &Problem, options: Options, way: Way) -> (Characters, bool) {
    let (answer, notes) = with_notes(problem, options, way);
    (answer, has_applied(way, &notes))
}

/// Keeps the notes of the runs of each way, so that no test passes by falling back on another.
#[derive(Default)]
pub struct Tally([Vec<String>; 3]);

impl Tally {
    pub fn answer(&mut self, problem: &Problem, options: &Options, way: Way) -> Characters {
        let (answer, notes) = with_notes(problem, options.clone(), way);
        let runs = &mut self.0[WAYS.iter().position(|own| *own == way).unwrap()];
        runs.extend(has_applied(way, &notes).then_some(notes));
        answer
    }

    pub fn answers(&mut self, problem: &Problem, options: &Options) -> [Characters; 3] {
        WAYS.map(|way| self.answer(problem, options, way))
    }

    pub fn compare(&mut self, text: &str, options: &Options) -> Characters {
        let [first, others @ ..] = self.answers(&Problem::parse(text).unwrap(), options);
        others.iter().for_each(|other| assert_eq!(other.rows, first.rows, "{text}"));
        first
    }

    /// Asserts that each way applied at least so often.
    pub fn is_at_least(&self, least: [usize; 3]) {
        let counts = self.0.each_ref().map(Vec::len);
        assert!(counts.iter().zip(least).all(|(count, least)| *count >= least), "{counts:?}");
    }

    /// Asserts that the notes of at least so many runs have these words.
    pub fn has_heard(&self, words: &str, least: usize) {
        let count = self.0.iter().flatten().filter(|notes| notes.contains(words)).count();
        assert!(count >= least, "{words}: {count}");
    }
}
