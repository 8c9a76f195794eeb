//! Forcing each way of finding Tor from a module, and seeing that it was taken.

use std::sync::{Arc, Mutex};

use bettichar::{Characters, Event, Options, Problem, Shortcut, Way};

pub const WAYS: [Way; 3] = [Way::Resolution, Way::Orbits, Way::Eigenspaces];
/// It has all roots of unity of order up to 10.
pub const SPLITTING_FIELD: &str = "ZZ/2521";

/// What `run` gives with these options, and all that it tells.
pub fn with_events<T>(options: Options, run: impl FnOnce(&Options) -> T) -> (T, Vec<Event>) {
    let events = Arc::new(Mutex::new(Vec::new()));
    let heard = events.clone();
    let answer = run(&options.on_event(move |event| heard.lock().unwrap().push(event.clone())));
    (answer, events.lock().unwrap().clone())
}

fn has_applied(way: Way, events: &[Event]) -> bool {
    WAYS.iter().all(|other| events.contains(&Event::Finished(*other)) == (*other == way))
}

/// The answer by one way, and whether that way applied.
pub fn by_way(problem: &Problem, options: Options, way: Way) -> (Characters, bool) {
    let (answer, events) = with_events(options.way(way), |options| problem.betti(options).unwrap());
    (answer, has_applied(way, &events))
}

/// Keeps the events of the runs of each way, so that no test passes by falling back on another.
#[derive(Default)]
pub struct Tally([Vec<Vec<Event>>; 3]);

impl Tally {
    pub fn answer(&mut self, problem: &Problem, options: &Options, way: Way) -> Characters {
        let (answer, events) = with_events(options.clone().way(way), |options| problem.betti(options).unwrap());
        let runs = &mut self.0[WAYS.iter().position(|own| *own == way).unwrap()];
        runs.extend(has_applied(way, &events).then_some(events));
        answer
    }

    pub fn answers(&mut self, problem: &Problem, options: &Options) -> [Characters; 3] {
        WAYS.map(|way| self.answer(problem, options, way))
    }

    /// The answer of each way, and of their race.
    pub fn compare(&mut self, text: &str, options: &Options) -> Characters {
        let problem = Problem::parse(text).unwrap();
        let planned = problem.betti(options).unwrap();
        self.answers(&problem, options).iter().for_each(|other| assert_eq!(other.rows, planned.rows, "{text}"));
        planned
    }

    /// Asserts that each way applied at least so often.
    pub fn is_at_least(&self, least: [usize; 3]) {
        let counts = self.0.each_ref().map(Vec::len);
        assert!(counts.iter().zip(least).all(|(count, least)| *count >= least), "{counts:?}");
    }

    /// Asserts that at least so many runs took a shortcut.
    pub fn has_taken(&self, shortcut: Shortcut, least: usize) {
        let count = self.0.iter().flatten().filter(|events| events.contains(&Event::Took(shortcut))).count();
        assert!(count >= least, "{shortcut:?}: {count}");
    }
}
