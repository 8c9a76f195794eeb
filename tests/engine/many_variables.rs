//! Short complexes in many variables, whose first differential has a Gröbner basis too large to compute.

use bettichar::{ErrorKind, Options, Problem};
use itertools::Itertools;

const VARIABLES: usize = 20;
const FORMS: usize = 5;

fn cubics() -> Vec<String> {
    forms(3)
}

/// Forms of degree at most 3 that the rotation of the variables permutes in a cycle.
fn forms(degree: usize) -> Vec<String> {
    let term = |r: usize, i: usize| {
        let product = |steps: [usize; 3]| {
            steps[3 - degree..].iter().map(|step| format!("x_{}", (i + r + step) % VARIABLES)).join("*")
        };
        let [a, b, c] = [[1, 0, 3, 5, 2], [0, 1, 0, 2, 1], [1, 0, 0, 0, 0]].map(|cycle| cycle[i % FORMS]);
        format!("{a}*{} + {b}*{} + {c}*{}", product([0, 1, 3]), product([0, 4, 11]), product([0, 0, 7]))
    };
    (0..FORMS).map(|r| (0..VARIABLES).map(|i| term(r, i)).join(" + ")).collect()
}

/// The Koszul complex as far as `length`, with the rotation.
fn koszul(ring: &str, forms: &[String], length: usize) -> String {
    let entry = |face: &[usize], cell: &[usize]| match cell.iter().positions(|k| !face.contains(k)).exactly_one() {
        Ok(place) => format!("{}({})", if place % 2 == 0 { "" } else { "-" }, forms[cell[place]]),
        Err(_) => "0".to_owned(),
    };
    let row = |face: Vec<usize>| {
        format!("{{{}}}", (0..FORMS).combinations(face.len() + 1).map(|cell| entry(&face, &cell)).join(", "))
    };
    let differentials = (0..length).map(|i| format!("matrix {{{}}}", (0..FORMS).combinations(i).map(row).join(", ")));
    let rotation = (1..=VARIABLES).map(|k| format!("x_{}", k % VARIABLES)).join(", ");
    let extra = if ring.contains('w') { ", w" } else { "" };
    format!(
        "R = {ring}\ndifferentials = {{{}}}\nringActions = {{map(R,R,{{{rotation}{extra}}})}}",
        differentials.format(",\n")
    )
}

fn traces(text: &str) -> Result<Vec<String>, ErrorKind> {
    let characters = Problem::parse(text).unwrap().betti(&Options::new()).map_err(|error| error.kind())?;
    Ok(characters.rows.into_iter().flat_map(|row| row.values).collect())
}

/// A cycle of length five has `det(1 + t g) = 1 + t^5`.
const EXTERIOR_POWERS: [&str; 6] = ["1", "0", "0", "0", "0", "1"];

#[test]
fn a_complete_intersection_has_the_exterior_powers_in_any_characteristic() {
    for field in ["QQ", "ZZ/2", "ZZ/3", "GF(4)"] {
        assert_eq!(
            traces(&koszul(&format!("({field})[x_0..x_19]"), &cubics(), FORMS)).unwrap(),
            EXTERIOR_POWERS,
            "over {field}"
        );
    }
}

#[test]
fn so_has_one_with_weights() {
    let forms = cubics()
        .iter()
        .enumerate()
        .map(|(r, f)| format!("{f} + w*({})", (r..VARIABLES).step_by(FORMS).map(|k| format!("x_{k}")).join("+")))
        .collect_vec();
    assert_eq!(traces(&koszul("QQ[x_0..x_19, w, Degrees => {20:1, 2}]", &forms, FORMS)).unwrap(), EXTERIOR_POWERS);
}

#[test]
fn a_truncation_needs_a_larger_subspace_than_its_length() {
    assert_eq!(traces(&koszul("QQ[x_0..x_19]", &cubics(), 4)).unwrap(), EXTERIOR_POWERS[..5]);
}

/// The scalar blocks of the lifts over the whole ring are those found on a subspace.
#[test]
fn whole_lifts_are_found_over_the_ring() {
    let lifts = Problem::parse(&koszul("ZZ/101[x_0..x_19]", &cubics(), FORMS)).unwrap().lifts(&Options::new()).unwrap();
    let diagonal = |block: &bettichar::Block| block.matrices[0].entries.iter().filter(|(u, v, _)| u == v).count();
    assert_eq!(lifts.blocks.iter().map(diagonal).collect_vec(), [1, 0, 0, 0, 0, 1]);
}

#[test]
fn no_check_is_dropped() {
    let ring = "ZZ/32003[x_0..x_19]";
    let text = koszul(ring, &cubics(), FORMS);
    assert_eq!(traces(&text.replace("{x_1, x_2,", "{x_2, x_1,")), Err(ErrorKind::NotStable));
    let (before, after) = text.rsplit_once(")}}}").unwrap();
    assert_eq!(traces(&format!("{before} + x_19^3)}}}}}}{after}")), Err(ErrorKind::NotAComplex));
    // With a common factor the forms are no regular sequence.
    let sum = (0..VARIABLES).map(|k| format!("x_{k}")).join("+");
    let multiples = forms(2).iter().map(|f| format!("({sum})*({f})")).collect_vec();
    for length in [3, FORMS] {
        assert_eq!(traces(&koszul(ring, &multiples, length)), Err(ErrorKind::NotExact));
    }
}
