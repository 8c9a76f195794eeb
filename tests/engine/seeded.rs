//! Runs of a property on random examples, the same ones each time.

use std::cell::Cell;

use fastrand::Rng;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub fn for_all(cases: u32, property: impl Fn(&mut Rng)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let run = |seed| {
        property(&mut Rng::with_seed(seed));
        Ok(())
    };
    TestRunner::new(config).run(&proptest::num::u64::ANY, run).unwrap();
}

/// As [`for_all`], for a property that gives `None` for an example to which it does not apply. It must apply to half.
pub fn for_most(cases: u32, property: impl Fn(&mut Rng) -> Option<()>) {
    let skipped = Cell::new(0);
    for_all(cases, |rng| skipped.set(skipped.get() + u32::from(property(rng).is_none())));
    assert!(2 * skipped.get() <= cases, "{} of {cases} examples were skipped", skipped.get());
}
