//! What must hold for every module. Most of these compare two different ways through the engine.

use bettichar::{Block, ErrorKind, Options, Row};
use itertools::Itertools;

use crate::random::{Example, examples};
use crate::support::{decomposing, expansion, graded, multiplicity, parse};

/// The rows without their degrees.
fn characters(rows: Vec<Row>) -> Vec<(usize, Vec<String>)> {
    rows.into_iter().map(|row| (row.dimension, row.values)).collect()
}

fn decompositions(rows: Vec<Row>) -> Vec<Vec<(String, u64)>> {
    rows.into_iter().map(|row| row.decomposition).collect()
}

#[test]
fn a_twist_only_shifts_degrees() {
    for (example, twist) in examples(1, 40).zip([-1000, -10, -3, 7].into_iter().cycle()) {
        let twisted = Example { twist, ..example.clone() }.text();
        let shifted = graded(&twisted, twist - 1..=twist + 5, &Options::new());
        assert!(shifted.iter().map(|row| row.degree[0]).eq(twist - 1..=twist + 5));
        assert_eq!(characters(shifted), characters(graded(&example.text(), -1..=5, &Options::new())), "{twisted}");
    }
}

#[test]
fn one_degree_alone_equals_that_degree_in_a_range() {
    for (example, twist) in examples(2, 24).zip([-10, 0, 4].into_iter().cycle()) {
        let text = Example { twist, ..example }.text();
        let alone = (twist..=twist + 5).flat_map(|degree| graded(&text, [degree], &decomposing())).collect_vec();
        assert_eq!(alone, graded(&text, twist..=twist + 5, &decomposing()), "{text}");
    }
}

#[test]
fn traces_are_those_of_the_matrices() {
    let residue = |value: &str| value.parse::<i64>().unwrap().rem_euclid(101);
    let traces = |block: &Block| {
        let trace = |entries: &[(usize, usize, String)]| {
            entries.iter().filter(|e| e.0 == e.1).map(|e| residue(&e.2)).sum::<i64>()
        };
        (block.dimension, block.matrices.iter().map(|matrix| trace(&matrix.entries) % 101).collect_vec())
    };
    for (example, is_sheared) in examples(3, 60).zip([false, true].into_iter().cycle()) {
        let text = Example { field: "ZZ/101", is_sheared, ..example }.text();
        let blocks =
            parse(&text).graded_actions(&(0..=5).map(|d| vec![d]).collect_vec(), &Options::new()).unwrap().blocks;
        for options in [Options::new(), decomposing()] {
            let rows = graded(&text, 0..=5, &options);
            let values =
                rows.iter().map(|row| (row.dimension, row.values.iter().map(|value| residue(value)).collect_vec()));
            assert_eq!(values.collect_vec(), blocks.iter().map(traces).collect_vec(), "{text}");
        }
    }
}

#[test]
fn coordinates_do_not_matter_once_the_group_is_named() {
    for example in examples(4, 30) {
        let sheared = Example { is_sheared: true, ..example.clone() }.text();
        let named = decomposing().group(format!("S{}", example.variables));
        assert_eq!(graded(&sheared, 0..=4, &named), graded(&example.text(), 0..=4, &decomposing()), "{sheared}");
    }
}

/// Multiplicities pass 5 from degree 4 on, so that their residues do not decide them.
#[test]
fn a_good_small_prime_gives_the_multiplicities_of_characteristic_zero() {
    let mut compared = 0;
    for example in examples(5, 30) {
        let text = Example { field: "ZZ/5", ..example.clone() }.text();
        let [modular, rational] = [&text, &example.text()].map(|text| graded(text, 0..=8, &decomposing()));
        if modular.iter().map(|row| row.dimension).eq(rational.iter().map(|row| row.dimension)) {
            assert_eq!(decompositions(modular), decompositions(rational), "{text}");
            compared += 1;
        }
    }
    assert!(compared >= 20, "only {compared} examples are flat at 5");
}

#[test]
fn the_series_expand_to_the_components() {
    const COUNT: usize = 14;
    let mut infinite = 0;
    for example in examples(6, 40) {
        let text = example.text();
        let (rows, series) =
            (graded(&text, 0..COUNT as i64, &decomposing()), parse(&text).series(&decomposing()).unwrap());
        let column = |entry: &dyn Fn(&Row) -> i128| rows.iter().map(entry).collect_vec();
        assert_eq!(expansion(&series.dimensions, COUNT), column(&|row| row.dimension as i128), "{text}");
        for (k, function) in series.traces.iter().enumerate() {
            assert_eq!(expansion(function, COUNT), column(&|row| row.values[k].parse().unwrap()), "{text}");
        }
        for irreducible in &series.group.unwrap().irreducibles {
            let found = series.multiplicities.iter().find(|(name, _)| *name == irreducible.name);
            let expanded = found.map_or(vec![0; COUNT], |(_, function)| expansion(function, COUNT));
            assert_eq!(expanded, column(&|row| multiplicity(row, &irreducible.name).into()), "{text}");
        }
        infinite += usize::from(series.dimensions.denominator() != "1");
    }
    assert!((10..=35).contains(&infinite), "{infinite} of the modules are infinite");
}

#[test]
fn with_no_degree_a_finite_module_gives_all_its_components() {
    let mut finite = 0;
    for text in examples(7, 40).map(|example| example.text()) {
        let mut rows = graded(&text, 0..=16, &Options::new());
        rows.retain(|row| row.dimension > 0);
        match parse(&text).all_graded(&Options::new()) {
            Ok(all) => {
                assert_eq!(all.rows, rows, "{text}");
                finite += 1;
            }
            Err(error) => assert_eq!((error.kind(), rows[rows.len() - 1].degree[0] >= 15), (ErrorKind::Missing, true)),
        }
    }
    assert!((8..=32).contains(&finite), "{finite} of the modules are finite");
}
