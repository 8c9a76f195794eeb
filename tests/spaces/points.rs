//! Orbit harmonics and coordinate rings.

use bettichar::{Field, Format, Options, ProblemBuilder, Ring};
use fastrand::Rng;
use itertools::Itertools;

use crate::{decomposing, lists, parse, summands, symmetric};

fn under_symmetric(field: &str, n: usize, subject: &str) -> String {
    format!("R = ({field})[x_1..x_{n}]\n{subject}\nringActions = {}", lists(&symmetric(n)))
}

#[test]
fn a_free_orbit_gives_the_coinvariants() {
    let sums = (1..=5).map(|e| (1..=5).map(|k| format!("x_{k}^{e}")).join("+")).join(", ");
    // The last two fields lack the roots of unity that split the functions, and 7 is less than some multiplicities need.
    for field in ["QQ", "ZZ/61", "ZZ/32003", "ZZ/7"] {
        let points = parse(&under_symmetric(field, 5, "affinePoints = {{0, 1, 2, 3, 5}}"));
        let ring = parse(&under_symmetric(field, 5, &format!("inputModule = R/ideal({sums})")));
        assert_eq!(points.all_graded(&decomposing()).unwrap().rows, ring.all_graded(&decomposing()).unwrap().rows);
        assert_eq!(
            points.series(&decomposing()).unwrap().multiplicities,
            ring.series(&decomposing()).unwrap().multiplicities
        );
        assert_eq!(points.betti(&Options::new()).unwrap().rows, ring.betti(&Options::new()).unwrap().rows);
    }
}

#[test]
fn the_words_with_three_ones_have_a_two_row_partition_in_each_degree() {
    let problem = parse(&under_symmetric("QQ", 8, "affinePoints = {1, 1, 1, 0, 0, 0, 0, 0}"));
    assert_eq!(summands(&problem.all_graded(&decomposing()).unwrap()), ["0: [8]", "1: [7,1]", "2: [6,2]", "3: [5,3]"]);
}

/// A twist of the first element makes the program go by the ideal, and so by Gröbner bases.
#[test]
fn traces_on_functions_are_those_on_the_quotient_by_the_equations() {
    let fields = ["QQ", "ZZ/13", "GF 25", "ZZ/2", "toField(QQ[w]/(w^2+1))", "ZZ/3"];
    for seed in 0..36 {
        let (mut rng, field) = (Rng::with_seed(seed), fields[seed as usize / 2 % fields.len()]);
        let point = |_| [1].into_iter().chain((0..3).map(|_| rng.i32(-1..3))).collect_vec();
        let (points, name) =
            ((0..1 + seed % 3).map(point).collect_vec(), ["affinePoints", "projectivePoints"][seed as usize % 2]);
        let group = [
            "{map(R,R,{b,c,d,-a}), {0,3,2,1}}",
            "{{1,2,0,3}, map(R,R,{-a,-b,c,d})}",
            "{map(R,R,{b,c,d,-a-b-c-d}), {1,0,2,3}}",
        ];
        let text = format!(
            "R = ({field})[a,b,c,d]\n{name} = {}\nringActions = {}",
            lists(&points),
            group[seed as usize % 5 % 3]
        );
        let (problem, degrees) = (parse(&text), [0, 1, 2, 3, 5, 9, -1].map(|d| vec![d]));
        let by_ideal = parse(&format!("{text}\nmoduleActions = {{matrix {{{{-1}}}}, matrix {{{{1}}}}}}"));
        let untwisted = |options: &Options, problem: &bettichar::Problem| {
            let rows = problem.graded(&degrees, options).unwrap().rows;
            rows.into_iter().map(|row| (row.degree, row.dimension, row.values[1].clone())).collect_vec()
        };
        assert_eq!(untwisted(&Options::new(), &problem), untwisted(&Options::new(), &by_ideal), "{text}");
        let [own, theirs] = [&problem, &by_ideal].map(|problem| problem.series(&Options::new()).unwrap());
        assert_eq!((own.dimensions, &own.traces[1]), (theirs.dimensions, &theirs.traces[1]), "{text}");
    }
}

#[test]
fn projective_points_are_lines_on_which_elements_may_scale() {
    let with = |subject: &str| {
        parse(&format!("R = QQ[x,y,z]\n{subject}\nringActions = {{map(R,R,{{2*y, z, x}}), map(R,R,{{3*x, y, -z}})}}"))
    };
    let (points, ring) = (with("projectivePoints = {{0, 5, 0}}"), with("inputModule = R/ideal(x*y, x*z, y*z)"));
    let degrees = [0, 1, 2, 7].map(|d| vec![d]);
    for options in [Options::new(), Options::new().exact(true)] {
        assert_eq!(points.graded(&degrees, &options).unwrap().rows, ring.graded(&degrees, &options).unwrap().rows);
        assert_eq!(points.betti(&options).unwrap().rows, ring.betti(&options).unwrap().rows);
    }
}

#[test]
fn coordinates_may_be_irrational_and_variables_may_have_weights() {
    let numbers = |text: &str| {
        parse(text).betti(&Options::new()).unwrap().rows.iter().map(|row| (row.degree[0], row.dimension)).collect_vec()
    };
    // Three points on a line, which are not on one for any other value of `w`.
    let collinear = "R = (toField(QQ[w]/(w^2-2)))[x,y,z]; projectivePoints = {{1,0,0}, {1,w,2}, {0,1,w}}";
    assert_eq!(numbers(collinear), [(0, 1), (1, 1), (3, 1), (4, 1)]);
    // The equations are `y - x^2` and `x^3 - x`.
    assert_eq!(
        numbers("R = QQ[x, y, Degrees => {1, 2}]; affinePoints = {{0,0}, {1,1}, {-1,1}}"),
        [(0, 1), (2, 1), (3, 1), (5, 1)]
    );
}

#[test]
fn a_trace_with_very_many_digits_is_written_as_text() {
    let problem = parse("R = QQ[x,y]; projectivePoints = {{1, 2}}; ringActions = {map(R,R,{10*x, 10*y})}");
    let mut text = Vec::new();
    problem.graded(&[vec![70_000]], &Options::new()).unwrap().write(Format::Text, &mut text).unwrap();
    assert!(String::from_utf8(text).unwrap().contains(&format!(" 1{}\n", "0".repeat(70_000))));
}

#[test]
fn the_builder_poses_what_the_text_does() {
    let ring = Ring::new(&Field::rationals(), ["x", "y"]).unwrap();
    let (x, y, point) = (ring.variable(0), ring.variable(1), [ring.integer(0), ring.integer(2)]);
    let builder = ProblemBuilder::new(&ring).element([y, x.clone()]);
    let built = [
        builder.clone().facets([x]),
        builder.clone().affine_points([point.clone()]),
        builder.projective_points([point]),
    ];
    for (built, subject) in
        built.into_iter().zip(["facets = {x}", "affinePoints = {{0, 2}}", "projectivePoints = {{0, 2}}"])
    {
        assert_eq!(built.build().unwrap(), parse(&format!("R = QQ[x,y]; {subject}; ringActions = {{{{1, 0}}}}")));
    }
}
