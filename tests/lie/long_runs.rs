//! Checkpoints and shards.

use bettichar::Options;

use crate::families::generic_minors;
use crate::{lie, problem};

#[test]
fn shards_and_a_checkpoint_give_the_answer_of_one_run() {
    for (m, n) in [(3, 3), (4, 4)] {
        let (problem, folder) = (problem(&generic_minors("QQ", 2, m, n)), tempfile::tempdir().unwrap());
        let (plain, options) = (problem.betti(&lie()).unwrap(), lie().checkpoint(folder.path()));
        (1..=3).for_each(|index| _ = problem.betti_share(&options, index, 3).unwrap());
        // The first run finishes the work, and the second reads the answer.
        for _ in 0..2 {
            let answer = problem.betti(&options).unwrap();
            assert_eq!((&answer.rows, &answer.lie_group), (&plain.rows, &plain.lie_group));
        }
        assert!(problem.betti_share(&options, 2, 3).unwrap().is_finished);
        let without = problem.betti(&Options::new().checkpoint(folder.path())).unwrap_err();
        assert!(without.message().contains("lie"), "{without}");
    }
}
