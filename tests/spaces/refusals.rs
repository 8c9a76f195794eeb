//! What is wrong with a complex or with points is named.

use bettichar::ErrorKind::{self, Limit, Missing, NotInvertible, NotStable, Shape, Syntax, Unsupported};
use bettichar::{Characters, Options, Problem, Result};
use itertools::Itertools;

use crate::{lists, symmetric};

fn check(ask: impl Fn(&Problem) -> Result<Characters>, cases: &[(&str, ErrorKind, &str)]) {
    for (text, kind, words) in cases {
        let text = if text.starts_with("R =") { (*text).to_owned() } else { format!("R = QQ[a,b,c]\n{text}") };
        let error = Problem::parse(&text).and_then(|problem| ask(&problem)).expect_err(&text);
        assert!(error.kind() == *kind && error.to_string().contains(words), "{text}\n{:?} {error}", error.kind());
    }
}

#[test]
fn a_wrong_complex_is_refused() {
    let skeleton = |size: usize, vertices: usize| {
        let facet = (1..=size).map(|k| format!("x_{k}")).join("*");
        format!("R = QQ[x_1..x_{vertices}]; facets = {{{facet}}}; ringActions = {}", lists(&symmetric(vertices)))
    };
    check(
        |problem| problem.homology(&Options::new()),
        &[
            ("I = ideal(a^2, a*b)", Unsupported, "generator 1, a^2, is not a product"),
            ("I = ideal(a*b + b*c)", Unsupported, "generator 1"),
            ("inputModule = R^2", Unsupported, "no simplicial complex"),
            ("affinePoints = {{1, 2, 3}}", Unsupported, "no simplicial complex"),
            (
                "I = ideal(a*b); ringActions = {{0, 1, 2}, {1, 2, 0}}",
                NotStable,
                "element 2 does not preserve the complex",
            ),
            ("facets = {a*b}; ringActions = {map(R,R,{-a, b, c})}", NotStable, "sends a to -a"),
            ("facets = {a*b}; ringActions = {map(R,R,{a, a, c})}", NotInvertible, "element 1"),
            (
                "facets = {a*b}; ringActions = {{1, 0, 2}}; moduleActions = {matrix {{-1}}}",
                Unsupported,
                "module actions",
            ),
            ("facets = {a*b, a*c^2}", Shape, "facet 2, a*c^2,"),
            ("facets = {{0, 1}, {1, 2}}", Syntax, "product of its vertices"),
            ("ringActions = {{1, 0, 2}}", Missing, "no module"),
            (&skeleton(40, 41), Limit, "the number of faces"),
            // No facet has too many faces, but together they have nearly 2^26.
            (&skeleton(22, 26), Limit, "the number of faces"),
        ],
    );
}

#[test]
fn wrong_points_are_refused() {
    let cases = [
        ("affinePoints = {{1, 2, 3}, {1, 2}}", Shape, "point 2 has 2 coordinates"),
        ("affinePoints = {{1, a, 3}}", Shape, "point 1 has a coordinate that is not"),
        ("projectivePoints = {{0, 0, 0}}", Shape, "point 1 is zero"),
        ("projectivePoints = {{1, 0, 0}}", Missing, "infinitely many components"),
        ("affinePoints = {{1, 0, 0}}; projectivePoints = {{1, 0, 0}}", Shape, "both affinePoints and projectivePoints"),
        ("affinePoint = {{1, 0, 0}}; ringActions = {{1, 0, 2}}", Syntax, "the name is affinePoints"),
        (
            "affinePoints = {{0, 1, 0}, {1, 0, 0}}; ringActions = {map(R,R,{2*a, b, c})}",
            Limit,
            "orbit of point 2 is infinite",
        ),
        ("affinePoints = {{1, 0, 0}}; ringActions = {map(R,R,{a, a, c})}", NotInvertible, "element 1"),
        ("R = ZZ/5[a]; affinePoints = {{1/5}}", Syntax, "zero"),
        ("R = QQ[a, b, DegreeRank => 2]; affinePoints = {{1, 1}}", Unsupported, "single numbers"),
        ("R = QQ[a, b, Degrees => {1, 2}]; projectivePoints = {{1, 1}}", Unsupported, "one degree"),
        ("R = QQ[a, b]/(a*b); affinePoints = {{1, 0}}", Unsupported, "polynomial ring"),
    ];
    check(|problem| problem.all_graded(&Options::new()), &cases);
    check(|problem| problem.all_graded(&Options::new().exact(true)), &cases);
}
