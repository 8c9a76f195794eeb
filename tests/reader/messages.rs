//! What the reader says when it refuses.

use bettichar::{Reader, Source};
use insta::assert_snapshot;

use crate::support::{fill, refusal};

/// The refusal of each text, under its kind.
fn refusals(templates: &[&str]) -> String {
    let shown = |template: &&str| {
        let error = refusal(template);
        format!("[{}]\n{error}\n\n", error.kind().name())
    };
    templates.iter().map(shown).collect()
}

#[test]
fn what_cannot_work_gets_its_own_advice() {
    assert_snapshot!(refusals(&[
        "$R\nI = ideal(x*y, z)\nC = res(I^2)\n$s",
        "$R\nG = apply(3, i -> id_R)",
        "$R\n{2} | -z 0  |\n{2} | y  -y |\n$s",
        "$R\nChainComplex{...4...}\n$s",
        "$R\n$s\nmatrix {{x*y, x*z},\n  {y, ",
    ]));
}

#[test]
fn what_is_missing_is_asked_for() {
    assert_snapshot!(refusals(&[
        "",
        "$1\n$2\n$G",
        "kk[x..z, Degrees => {3:1}, Heft => {1}]\n$1\n$G",
        "$R",
        "$R\nmatrix {{x, 0}, {0, y}}\n$s",
        "R = (GF(101,9))[x]",
    ]));
}

#[test]
fn slips_of_the_pen_are_shown_in_place() {
    assert_snapshot!(refusals(&[
        "$R\nmatrix {{x*y, x*w}}\n$s",
        "$R\nmatrix {{x*y, x*z)}\n$s",
        "$R\nmatrix {{x − y}}\n$s",
        "$R\nmatrix {{0.5*x}}\n$s",
        "$R\nmatrix {{x*y + z}}\n$s",
        "$R\n$1\nmap(R,R,{y, x})",
        "$R\n{$1, $2}\n$s\n{matrix {{-1}}}",
    ]));
}

#[test]
fn limits_are_named() {
    assert_snapshot!(refusals(&["R = QQ[x_1..x_100000]", "$R\nmatrix {{x^2000000}}", "$R\nmatrix {{(x+y+z)^100000}}"]));
}

#[test]
fn an_excerpt_of_a_line_of_megabytes_is_short() {
    let zeros = "0, ".repeat(500_000);
    assert_snapshot!(refusals(&[&format!("$R\nmatrix {{{{{zeros}x*oops, {zeros}y}}}}\n$s")]));
}

#[test]
fn a_place_is_that_in_the_file_as_it_was_saved() {
    let session = "i1 : toString C.dd_1\r\n\r\no1 = matrix {{x*y,\r\n     x*w}}\r\n";
    let reader = Reader::new().source(Source::new("ring.m2", fill("$R"))).source(Source::new("session.txt", session));
    let message = reader.read().unwrap_err().to_string();
    assert!(message.contains("session.txt:4:8"), "{message}");
}
