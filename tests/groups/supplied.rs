//! Tables that the user supplies.

use std::fs;

use bettichar::{Characters, ErrorKind, Format, Options, Problem, Result};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::fixture::{self, Fixture};
use crate::gap::agrees_with_gap;
use crate::input::{cycles, on_variables, sums};

fn from_gap(name: &str) -> String {
    fs::read_to_string(format!("{}/fixtures/groups/named/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn with(table: &str) -> Options {
    Options::new().decompose(true).table(table)
}

#[test]
fn gaps_file_decomposes_under_a_mathieu_group() {
    let fixture = Fixture::read("named/M24");
    let problem = Problem::parse(&fixture.input).unwrap();
    let refusal = problem.table().map(drop).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Limit && refusal.help().unwrap().contains("--table"));
    let cubics = problem.graded(&[vec![3]], &with(&from_gap("M24"))).unwrap();
    assert!(agrees_with_gap(cubics.group.as_ref().unwrap(), &fixture));
    assert_eq!(fixture::by_dimension(&cubics), fixture.lines("cubics")[0]);
}

#[test]
fn gaps_words_serve_for_a_group_of_matrices() {
    let fixture = fixture::named("klein-168");
    let cubics = Problem::parse(&fixture.input).unwrap().graded(&[vec![3]], &with(&from_gap("klein-168"))).unwrap();
    assert!(agrees_with_gap(cubics.group.as_ref().unwrap(), fixture));
    assert_eq!(fixture::by_dimension(&cubics), fixture.lines("cubics")[0]);
}

/// The power maps are not in the file, and the series need them.
#[test]
fn a_table_that_the_program_wrote_gives_the_same_series() {
    for name in
        ["klein-168", "alternating-5", "extraspecial-32-minus", "complex-g4", "cyclic-15-mod-2", "quaternion-16"]
    {
        let (problem, mut json) = (Problem::parse(&fixture::named(name).input).unwrap(), Vec::new());
        problem.table().unwrap().write(Format::Json, &mut json).unwrap();
        let series = |options| problem.series(&options).unwrap().multiplicities;
        assert_eq!(series(with(&String::from_utf8(json).unwrap())), series(Options::new().decompose(true)), "{name}");
    }
}

/// The table of `S_4`, at `(1234)`, `(123)`, `(12)(34)`, `(12)` and the identity.
fn symmetric_table() -> Value {
    let rows = [
        ("sign", [-1, 1, 1, -1, 1]),
        ("one", [1, 1, 1, 1, 1]),
        ("std", [-1, 0, -1, 1, 3]),
        ("χ_2^x", [0, -1, 2, 0, 2]),
        ("std'", [1, 0, -1, -1, 3]),
    ];
    json!({
        "classes": ([6, 8, 3, 6, 1].map(|size| json!({ "size": size }))),
        "irreducibles": rows.map(|(name, values)| json!({ "name": name, "values": values })),
    })
}

fn quadrics(table: &Value, order: &[usize]) -> Result<Characters> {
    let classes: [&[&[usize]]; 5] = [&[&[1, 2, 3, 4]], &[&[1, 2, 3]], &[&[1, 2], &[3, 4]], &[&[1, 2]], &[]];
    let elements = order.iter().map(|&k| cycles(4, classes[k])).collect_vec();
    Problem::parse(&on_variables("QQ", &elements))?.graded(&[vec![2]], &with(&table.to_string()))
}

#[test]
fn without_representatives_the_elements_are_those() {
    let characters = quadrics(&symmetric_table(), &[0, 1, 2, 3, 4]).unwrap();
    assert_eq!(sums(&characters), ["2 one + 2 std + χ_2^x"]);
    for (format, part) in [(Format::Sage, "2*q^2*chi_std + q^2*chi__u3c7_2_u5ex"), (Format::Latex, r"\mathrm{std}")] {
        let mut bytes = Vec::new();
        characters.write(format, &mut bytes).unwrap();
        assert!(String::from_utf8(bytes).unwrap().contains(part));
    }
}

#[test]
fn a_wrong_table_is_refused_with_its_fault() {
    let changed = |pointer: &str, value: Value| {
        let mut table = symmetric_table();
        *table.pointer_mut(pointer).unwrap() = value;
        table
    };
    let represented = |words: [&str; 5]| {
        let classes =
            [6, 8, 3, 6, 1].iter().zip(words).map(|(size, word)| json!({ "size": size, "representative": word }));
        changed("/classes", classes.collect())
    };
    let usual = [0, 1, 2, 3, 4];
    for (table, order, fault) in [
        (changed("/irreducibles/2/values/1", json!(1)), &usual[..], "the inner product of std with std is not 1"),
        (changed("/classes/1/size", json!(9)), &usual, "not orthogonal"),
        (changed("/classes/1/size", json!(-8)), &usual, "needs a positive size"),
        (changed("/irreducibles/2/values/1", json!("1/2")), &usual, "std has the value `1/2`"),
        (changed("/irreducibles/2/values/1", json!("E(0)")), &usual, "std has the value `E(0)`"),
        (changed("/irreducibles/2/values", json!([3])), &usual, "a value for each of the 5 classes"),
        (changed("/irreducibles/2/name", json!("one")), &usual, "used twice"),
        (json!([]), &usual, "no list of classes"),
        (symmetric_table(), &[0, 3], "5 classes, and there are 2 elements"),
        (symmetric_table(), &[4, 1, 2, 3, 0], "class K1 acts with order 1"),
        // Without the orders, exchanging these two columns would only exchange two names.
        (changed("/classes/0", json!({ "size": 6, "order": 4 })), &[3, 1, 2, 0, 4], "class K1 acts with order 2"),
        (symmetric_table(), &[0, 1, 2, 2, 4], "in none of its classes"),
        (represented(["g1", "g1*g2", "g1^2", "g3", "id"]), &[0, 3], "`g3` of class K4"),
        (represented(["g1", "g1*g2", "g1^2", "(1,5)", "()"]), &[0, 3], "`(1,5)` of class K4"),
    ] {
        let error = quadrics(&table, order).map(|characters| sums(&characters)).unwrap_err();
        assert!(error.message().contains(fault), "{error}");
    }
    let mixed = represented(["g1^-1", "(1,2,3)", "(g1*g2^2)^2", "(12)", "id"]);
    assert_eq!(sums(&quadrics(&mixed, &[0, 3]).unwrap()), ["2 one + 2 std + χ_2^x"]);
}
