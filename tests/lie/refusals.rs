//! What is refused, and the cause that is named.

use bettichar::{ErrorKind, Options};

use crate::families::{generic_minors, normal_curve};
use crate::{lie, problem};

#[track_caller]
fn assert_refused(text: &str, options: &Options, kind: ErrorKind, cause: &str) {
    let error = problem(text).betti(options).unwrap_err();
    assert!(error.kind() == kind && error.message().contains(cause), "{:?}: {error}", error.kind());
}

#[test]
fn a_torus_or_a_finite_group_is_no_semisimple_part() {
    for ideal in ["x^4+y^4+z^4+x*y*z^2", "x*y*z", "x^2, x*y, y^3, z^5"] {
        assert_refused(&format!("R = QQ[x,y,z]\nI = ideal({ideal})"), &lie(), ErrorKind::Missing, "no semisimple part");
    }
    let with_its_weyl_group = "R = QQ[x,y]\nI = ideal(x^2, x*y, y^2)\nringActions = {{1,0}}";
    assert_refused(with_its_weyl_group, &lie(), ErrorKind::Missing, "commutes with the elements");
}

#[test]
fn a_named_group_must_act() {
    let conics = "R = QQ[a,b,c, Degrees => {{2,0},{1,1},{0,2}}]\nI = ideal(a*c)";
    assert_refused(conics, &lie().lie_group("GL2"), ErrorKind::NotStable, "entries 1 and 2");
    assert_refused(conics, &lie().lie_group("GL3"), ErrorKind::Shape, "length 3");
    assert_refused(conics, &lie().lie_group("SO3"), ErrorKind::Syntax, "general linear");
    let squares = "R = QQ[a,c, Degrees => {{2,0},{0,2}}]\nI = ideal(a, c)";
    assert_refused(squares, &lie().lie_group("GL2"), ErrorKind::NotStable, "no representation");
    let plane = "R = QQ[x,y,z, DegreeRank => 3]\nI = ideal(x, y)";
    assert_refused(plane, &lie().lie_group("GL3"), ErrorKind::NotStable, "entries 2 and 3");
    let swapped = "R = QQ[x,y, DegreeRank => 2]\nI = ideal(x, y)\nringActions = {{1,0}}";
    assert_refused(swapped, &lie().lie_group("GL2"), ErrorKind::NotStable, "do not commute");
}

#[test]
fn elements_that_do_not_act_are_refused_as_ever() {
    let text = "R = QQ[x,y,z]\nI = ideal(x, y)\nringActions = {{2,1,0}}";
    assert_refused(text, &lie(), ErrorKind::NotStable, "element 1 does not preserve");
}

#[test]
fn a_characteristic_serves_just_from_the_lowest_alcove_on() {
    // Tor_i of the curve of degree d has the highest weight (i + 1)(d - i - 1) + i - 1, so at most 14 for 7 and 18 for 8.
    assert!(problem(&normal_curve("(ZZ/17)", 7)).betti(&lie()).is_ok());
    assert!(problem(&normal_curve("(ZZ/19)", 8)).betti(&lie()).is_ok());
    assert_refused(&normal_curve("(ZZ/17)", 8), &lie(), ErrorKind::Modular, "[25,7] occurs");
    assert_refused(&normal_curve("(ZZ/11)", 6), &lie(), ErrorKind::Modular, "11 is too small");
    for prime in [2, 3] {
        assert_refused(&generic_minors(&format!("(ZZ/{prime})"), 2, 3, 4), &lie(), ErrorKind::Modular, "too small");
    }
    assert_refused("R = (ZZ/5)[x,y]\nI = ideal(x^5, y^5)", &lie(), ErrorKind::Modular, "larger than 5");
}

#[test]
fn a_form_that_does_not_split_is_not_taken_for_a_smaller_group() {
    let squares = |prime: u32| format!("R = (ZZ/{prime})[a..f]\nI = ideal(a^2+b^2+c^2+d^2+e^2+f^2)");
    assert_refused(&squares(32003), &lie(), ErrorKind::Unsupported, "diagonal modulo 32003");
    assert_eq!(crate::group(&crate::betti(&squares(101))), "GL4");
}

#[test]
fn only_characters_are_decomposed_and_only_modulo_primes() {
    let cubic = normal_curve("QQ", 3);
    assert_refused(&cubic, &lie().exact(true), ErrorKind::Unsupported, "modulo a prime");
    assert_eq!(problem(&cubic).series(&lie()).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(problem(&cubic).actions(&lie()).unwrap_err().kind(), ErrorKind::Unsupported);
}
