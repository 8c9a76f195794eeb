//! The way by highest weights against Schreyer's resolution, with and without a decomposition.

use std::sync::{Arc, Mutex};

use bettichar::{Characters, Event, Options, Way};
use itertools::Itertools;

use crate::families::{entry, generic_minors, ideal, matrix_ring, minors, normal_curve};
use crate::{lie, problem};

/// The answer, and the way that gave it.
fn with_its_way(text: &str, options: Options) -> (Characters, Way) {
    let ways = Arc::new(Mutex::new(Vec::new()));
    let heard = ways.clone();
    let listener = move |event: &Event| {
        if let Event::Finished(way) = event {
            heard.lock().unwrap().push(*way);
        }
    };
    let answer = problem(text).betti(&options.on_event(listener)).unwrap();
    (answer, ways.lock().unwrap()[0])
}

fn examples() -> Vec<String> {
    let symmetric = |i: usize, j: usize| entry(i.min(j), i.max(j));
    let variables = (0..4).flat_map(|i| (i..4).map(move |j| entry(i, j))).join(", ");
    let square =
        minors(2, 2, 4, &entry).iter().combinations_with_replacement(2).map(|pair| pair.iter().join("*")).collect_vec();
    vec![
        generic_minors("QQ", 2, 3, 4),
        normal_curve("(ZZ/101)", 6),
        format!("R = QQ[{variables}]\n{}", ideal(&minors(2, 4, 4, &symmetric))),
        matrix_ring("QQ", 2, 4) + &ideal(&square),
        "R = QQ[a..h]\ninputModule = cokernel map(R^{3,3}, , {{a,b,c,d},{e,f,g,h}})".to_owned(),
        "R = QQ[x,y,z,u,v,w, Degrees => {3:{1,0}, 3:{0,2}}]\nI = ideal(x*u+y*v+z*w, x^2, x*y, x*z, y^2, y*z, z^2)"
            .to_owned(),
        "R = QQ[x,y,z,s,t]\nI = ideal(x*s, y*s, z*s, s^2*t, t^3, x*t^2, y*t^2, z*t^2)".to_owned(),
    ]
}

#[test]
fn highest_weights_give_the_table_of_a_resolution() {
    for text in examples() {
        for options in [Options::new(), lie(), Options::new().length(2), lie().length(2)] {
            let (answer, way) = with_its_way(&text, options.clone().way(Way::HighestWeights));
            assert_eq!(way, Way::HighestWeights, "{text}");
            assert_eq!(answer.rows, with_its_way(&text, options.way(Way::Resolution)).0.rows, "{text}");
        }
    }
}

#[test]
fn a_large_job_finds_its_group_unasked() {
    assert_eq!(with_its_way(&generic_minors("QQ", 2, 4, 5), Options::new()).1, Way::HighestWeights);
    assert_ne!(with_its_way(&generic_minors("QQ", 2, 3, 3), Options::new()).1, Way::HighestWeights);
}

/// Hashimoto found that the 2 by 2 minors have one more third syzygy in characteristic 3, from the size 5 by 5 on.
#[test]
fn a_small_characteristic_keeps_its_own_syzygies() {
    let third = |field: &str| {
        let options = Options::new().way(Way::HighestWeights).length(3).degrees([vec![5]]);
        problem(&generic_minors(field, 2, 5, 5))
            .betti(&options)
            .unwrap()
            .rows
            .iter()
            .map(|row| row.dimension)
            .sum::<usize>()
    };
    assert_eq!((third("QQ"), third("(ZZ/3)")), (0, 1));
}
