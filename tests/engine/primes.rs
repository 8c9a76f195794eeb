//! Primes at which a problem changes are never trusted.

use bettichar::{Characters, ErrorKind, Options, Problem};

const GOOD: u64 = 1_000_003;

fn betti(text: &str, primes: &[u64]) -> Characters {
    Problem::parse(text).unwrap().betti(&Options::new().first_primes(primes.iter().copied())).unwrap()
}

fn values(characters: &Characters) -> Vec<&str> {
    characters.rows.iter().map(|row| &row.values[0][..]).collect()
}

/// The Koszul complex of two linear forms, which are dependent modulo 101.
const KOSZUL: &str = "R = QQ[x,y]
    differentials = {matrix {{x, x + 101*y}}, matrix {{-x - 101*y}, {x}}}
    ringActions = {map(R,R,{y, x})}";

#[test]
fn a_prime_at_which_the_complex_is_not_exact_is_rejected() {
    let characters = betti(KOSZUL, &[101, GOOD]);
    assert_eq!((values(&characters), &characters.primes[..]), (vec!["1", "0", "-1"], &[GOOD][..]));
}

#[test]
fn a_prime_that_divides_a_denominator_or_a_determinant_is_rejected() {
    let text = "R = QQ[x,y]
        differentials = {matrix {{x, y}}, matrix {{-y}, {x}}}
        ringActions = {map(R,R,{103*y, (1/103)*x}), map(R,R,{x, y})}";
    assert_eq!(betti(text, &[103, GOOD]).primes, [GOOD]);

    let characters = betti(&text.replace("(1/103)*x", "x"), &[103]);
    assert_eq!(values(&characters), ["1", "0", "-103"]);
    assert!(!characters.primes.contains(&103));
}

#[test]
fn a_prime_at_which_a_lone_differential_loses_rank_is_rejected() {
    let characters =
        betti("R = QQ[x,y]; differentials = {matrix {{x, x + 101*y}}}; ringActions = {map(R,R,{-x, -y})}", &[101]);
    assert_eq!(values(&characters), ["1", "-2"]);
    assert!(!characters.primes.contains(&101));
}

#[test]
fn a_prime_at_which_a_unit_vanishes_is_rejected() {
    let text = "R = QQ[x]
        differentials = {map(R^{0,0}, R^{-1,0}, {{x, 0}, {0, 101}})}
        ringActions = {map(R,R,{-x})}";
    let characters = betti(text, &[101]);
    assert_eq!(values(&characters), ["1", "-1"]);
    assert!(!characters.primes.contains(&101));
}

#[test]
fn a_good_prime_that_is_too_small_for_the_traces_is_not_used_alone() {
    let characters = betti(KOSZUL, &[3, GOOD]);
    assert_eq!((values(&characters), &characters.primes[..]), (vec!["1", "0", "-1"], &[3, GOOD][..]));
}

fn unlucky() -> Options {
    Options::new().drawing_first([101])
}

#[test]
fn a_drawn_prime_that_keeps_the_hilbert_series_of_a_subquotient_and_changes_its_traces_is_found_out() {
    let text = "[x]; inputModule = subquotient(map(R^2, , {{101, 0}, {0, 1}}), map(R^2, , {{0, x, 0}, {101, 0, x}}))
        ringActions = {id_R}; moduleActions = {matrix {{1_R, 0}, {0, -1}}}";
    let graded = |field: &str| Problem::parse(&format!("R = {field}{text}")).unwrap().all_graded(&unlucky()).unwrap();
    assert_eq!((values(&graded("QQ")), values(&graded("ZZ/101"))), (vec!["1"], vec!["-1"]));
}

#[test]
fn refusals_over_a_quotient_ring_are_not_taken_from_one_prime() {
    // Over QQ the relations are x^2 and y^2. Modulo 101 they are x^2 alone.
    let ring = |field: &str| {
        format!("S = {field}[x,y]; R = S/ideal(x^2, x^2 + 101*y^2); ringActions = {{map(R,R,{{x, -y}})}}")
    };
    let complex =
        |field| Problem::parse(&format!("{}; differentials = {{matrix {{{{y}}}}, matrix {{{{y}}}}}}", ring(field)));
    assert_eq!(values(&complex("QQ").unwrap().betti(&unlucky()).unwrap()), ["1", "-1", "1"]);
    assert_eq!(complex("ZZ/101").unwrap().betti(&unlucky()).unwrap_err().kind(), ErrorKind::NotAComplex);

    let components =
        |field| Problem::parse(&format!("{}; inputModule = R^1", ring(field))).unwrap().all_graded(&unlucky());
    assert_eq!(values(&components("QQ").unwrap()), ["1", "0", "-1"]);
    assert_eq!(components("ZZ/101").unwrap_err().kind(), ErrorKind::Missing);
}
