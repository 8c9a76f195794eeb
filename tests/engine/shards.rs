//! Shards and resumed runs give the answer of a plain run, by each way.

use std::fs;
use std::path::Path;

use bettichar::{Options, Problem, Way};
use fastrand::Rng;

use crate::random_module::Random;
use crate::ways::{SPLITTING_FIELD, WAYS};

/// Runs two rounds of so many shards, each twice, and checks the gathered answer. Gives the number of blocks.
fn check(text: &str, options: Options, count: usize) -> usize {
    let (problem, folder) = (Problem::parse(text).unwrap(), tempfile::tempdir().unwrap());
    let kept = options.clone().checkpoint(folder.path());
    let shares = (0..4 * count).map(|k| problem.betti_share(&kept, k / 2 % count + 1, count).unwrap());
    let blocks = shares.map(|share| share.computed).sum();
    assert_eq!(problem.betti(&kept).unwrap().rows, problem.betti(&options).unwrap().rows, "{text}");
    blocks
}

#[test]
fn shards_agree_with_plain_runs_on_random_modules() {
    let mut split = [0; 3];
    for (k, mut rng) in (700..835).map(Rng::with_seed).enumerate() {
        // Small fields have few roots of unity, so that elements of different orders often have the same exponents.
        let field = rng.choice(["ZZ/7", "ZZ/13", SPLITTING_FIELD, "QQ"]).unwrap();
        let text = Random::new(&mut rng).text(field, rng.choice(["cokernel", "image"]).unwrap(), 0);
        let options = Options::new().way(WAYS[k % 3]).decompose(field.len() != 4 && rng.bool());
        let options = if rng.u8(..4) == 0 { options.length(2) } else { options };
        split[k % 3] += usize::from(check(&text, options, rng.usize(2..4)) > 1);
    }
    assert!(split[0] == 0 && split[1] >= 15 && split[2] >= 10, "{split:?}");
}

#[test]
fn subgroups_of_different_orders_with_the_same_exponents_keep_their_blocks_apart() {
    let text = include_str!("../../fixtures/checkpoint/two-subgroups.m2");
    assert!(check(text, Options::new().way(Way::Eigenspaces), 2) > 1);
}

/// Version 0.2.0 wrote both folders. Without `decompose`, two subgroups shared keys, and it gathered a wrong table.
#[test]
fn blocks_under_the_short_keys_are_used_only_where_those_are_sound() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/checkpoint");
    let problem = Problem::parse(&fs::read_to_string(fixtures.join("two-subgroups.m2")).unwrap()).unwrap();
    for (name, is_sound) in [("format-1-sound", true), ("format-1-unsound", false)] {
        let [old, new] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        for file in ["job.bettichar", "shards.blocks"] {
            fs::copy(fixtures.join(name).join(file), old.path().join(file)).unwrap();
        }
        let options = Options::new().way(Way::Eigenspaces).decompose(is_sound);
        let [old, new] = [&old, &new].map(|folder| options.clone().checkpoint(folder.path()));
        let [resumed, fresh] = [&old, &new].map(|options| problem.betti_share(options, 1, 1).unwrap().computed);
        assert_eq!(resumed < fresh, is_sound, "{resumed} of {fresh}");
        assert_eq!(problem.betti(&old).unwrap().rows, problem.betti(&options.way(Way::Resolution)).unwrap().rows);
    }
}
