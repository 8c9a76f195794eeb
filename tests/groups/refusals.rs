//! Groups that are infinite, modular or too large.

use bettichar::{Error, ErrorKind, Options, Problem};
use itertools::Itertools;

use crate::fixture::Fixture;
use crate::input::{
    alternating, cycles, element, hyperoctahedral, on_ring, on_variables, symmetric, table, try_graded,
};

fn refusal(text: &str) -> Error {
    try_graded(text, &[1]).map(drop).expect_err(text)
}

fn on_plane(field: &str, elements: &[&str]) -> String {
    on_ring(&format!("({field})[x,y]"), &elements.iter().map(|images| element(images)).collect_vec())
}

#[test]
fn an_element_of_infinite_order_is_named() {
    for (field, images) in [
        ("QQ", "2*x, y"),
        ("QQ", "x+y, y"),
        ("QQ", "3/5*x+4/5*y, -4/5*x+3/5*y"),
        ("toField(QQ[a]/(a^2-a-1))", "a*x, y"),
        ("frac(QQ[t])", "t*x, y"),
        ("frac(ZZ/5[t])", "t*x, y"),
    ] {
        let error = refusal(&on_plane(field, &["y, x", images]));
        assert_eq!(error.kind(), ErrorKind::NotFinite);
        assert_eq!(error.message(), "the group is infinite: element 2 has infinite order");
    }
}

#[test]
fn elements_of_finite_order_can_generate_an_infinite_group() {
    let error = refusal(&on_plane("QQ", &["-x, y", "-x, x+y"]));
    assert_eq!(error.message(), "the group is infinite: the product of elements 1 and 2 has infinite order");

    // Only one element in 101 is a translation.
    let ring = format!("(toField(QQ[a]/({}+1)))[x,y]", (1..=100).map(|k| format!("a^{k}")).format("+"));
    assert_eq!(refusal(&on_ring(&ring, &[element("a*x, y"), element("a*x+y, y")])).kind(), ErrorKind::NotFinite);

    let mut late = vec!["y, x"; 200];
    late.push("2*y, x/2");
    assert_eq!(refusal(&on_plane("QQ", &late)).kind(), ErrorKind::NotFinite);
}

#[test]
fn a_module_action_or_a_nonlinear_term_can_make_the_group_infinite() {
    let scaled = on_plane("QQ", &["y, x"]) + "\nmoduleActions = {matrix {{2}}}";
    let sheared = on_ring("QQ[x, y, Degrees => {1, 2}]", &[element("x, y+x^2")]);
    assert_eq!([scaled, sheared].map(|text| refusal(&text).kind()), [ErrorKind::NotFinite; 2]);
}

#[test]
fn a_characteristic_that_divides_the_order_is_refused_however_large_the_group() {
    for text in [
        on_variables("ZZ/3", &[cycles(3, &[&[1, 2, 3]])]),
        on_variables("GF 4", &symmetric(3, 1, 3)),
        on_variables("ZZ/29", &symmetric(30, 1, 30)),
        on_variables("ZZ/19", &alternating(20, 1, 20)),
        on_plane("ZZ/32003", &["2*x, y", "3*x+y, y"]),
        on_plane("ZZ/32003", &["2*x, 16002*y", "x+y, x+2*y"]),
        on_plane("GF 4096", &["a*x, y", "x+a*y, x+a^5*y"]),
    ] {
        assert_eq!(refusal(&text).kind(), ErrorKind::Modular, "{text}");
    }
}

#[test]
fn a_large_element_order_alone_is_not_taken_for_a_modular_group() {
    // 3 has order 509 modulo 1019.
    let dihedral = try_graded(&on_plane("ZZ/1019", &["3*x, 340*y", "y, x", "-x, -y"]), &[1]).unwrap();
    assert_eq!(dihedral.group.unwrap().name, "G2036");
}

#[test]
fn a_modular_group_still_has_its_complex_table() {
    assert_eq!(table(&on_variables("ZZ/2", &symmetric(4, 1, 4))).name, "S4");
}

#[test]
fn past_a_limit_the_message_says_which_and_what_still_works() {
    for (text, message) in [
        (on_variables("QQ", &symmetric(28, 1, 28)), "the number of conjugacy classes is past the limit of 3100"),
        (on_variables("QQ", &hyperoctahedral(15)), "the number of conjugacy classes is past the limit of 3100"),
        (on_plane("ZZ/1009", &["11*x, y"]), "the number of conjugacy classes is 1008, past the limit of 1000"),
        (Fixture::read("named/M24").input, "the order of the group is past the limit of 4000000"),
    ] {
        let error = refusal(&text);
        assert_eq!((error.kind(), error.message()), (ErrorKind::Limit, message));
        assert!(error.help().unwrap().contains("can still be computed, without the decomposition"));
        assert!(Problem::parse(&text).unwrap().graded(&[vec![1]], &Options::new()).is_ok());
    }
}
