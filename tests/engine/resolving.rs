//! Tor from a module with no resolution, by each way, against the reference and against each other.

use bettichar::{ErrorKind, Field, Options, Problem, ProblemBuilder, Ring, Shortcut, Way};
use fastrand::Rng;
use itertools::Itertools;

use crate::example::{Example, table};
use crate::random_module::Random;
use crate::ways::{SPLITTING_FIELD, Tally, WAYS, by_way};

/// The example with the cokernel of its first differential in place of its resolution.
fn module_text(example: &Example, field: &str) -> String {
    let mut alone = example.clone();
    alone.complex.differentials.truncate(1);
    let text = alone.text(field).replace("differentials = {", "inputModule = cokernel(");
    text.replace("}\nringActions", ")\nringActions").replace("\nmoduleActionsAt = 0", "")
}

#[test]
fn every_way_agrees_with_algorithm_1_on_the_resolution_of_the_reference() {
    let mut tally = Tally::default();
    for mut rng in (0..40).map(Rng::with_seed) {
        let (example, bound) = Example::small(&mut rng);
        let example = if rng.bool() { example.syzygies() } else { example };
        let example =
            if example.complex.variables < 4 && rng.bool() { example.in_other_coordinates(&mut rng) } else { example };
        let (expected, options) =
            (example.reference_table(), Options::new().degrees((0..=bound as i64).map(|j| vec![j])));
        for field in ["QQ", SPLITTING_FIELD] {
            for answer in tally.answers(&Problem::parse(&module_text(&example, field)).unwrap(), &options) {
                assert_eq!(table(&answer), expected, "{}", module_text(&example, field));
            }
        }
        let exact = Problem::parse(&module_text(&example, "QQ")).unwrap().betti(&options.exact(true)).unwrap();
        assert_eq!(table(&exact), expected);
    }
    tally.is_at_least([80, 50, 30]);
}

#[test]
fn the_ways_agree_on_random_modules_in_any_characteristic_and_twist() {
    let mut tally = Tally::default();
    for mut rng in (0..100).map(Rng::with_seed) {
        let field = rng.choice(["ZZ/2", "ZZ/3", "ZZ/13", SPLITTING_FIELD, SPLITTING_FIELD, "QQ"]).unwrap();
        let (form, twist) = (rng.choice(["cokernel", "cokernel", "image"]).unwrap(), rng.i64(-3..9));
        let text = Random::new(&mut rng).text(field, form, twist);
        tally.compare(&text, &Options::new());
        if rng.u8(..4) == 0 {
            tally.compare(text.split("\nringActions").next().unwrap(), &Options::new());
        }
    }
    tally.is_at_least([90, 80, 45]);
    tally.has_taken(Shortcut::Cochains, 20);
}

#[test]
fn the_ways_agree_where_the_module_is_far_larger_than_its_tor() {
    let mut tally = Tally::default();
    for mut rng in (300..330).map(Rng::with_seed) {
        let field = rng.choice(["ZZ/2", "ZZ/3", "ZZ/5", "ZZ/32003"]).unwrap();
        let problem = Problem::parse(&Random::new(&mut rng).cubed().text(field, "cokernel", 0)).unwrap();
        let [resolved, by_orbits] = [Way::Resolution, Way::Orbits]
            .map(|way| tally.answer(&problem, &Options::new().without(Shortcut::Cochains), way));
        assert_eq!(by_orbits.rows, resolved.rows);
    }
    tally.is_at_least([30, 25, 0]);
}

#[test]
fn the_ways_agree_on_decompositions() {
    let mut tally = Tally::default();
    for mut rng in (100..125).map(Rng::with_seed) {
        tally.compare(&Random::new(&mut rng).text("QQ", "cokernel", 0), &Options::new().decompose(true));
    }
    tally.is_at_least([25, 25, 20]);
}

#[test]
fn a_length_or_a_degree_gives_that_part_of_the_whole_table() {
    let mut tally = Tally::default();
    for mut rng in (200..280).map(Rng::with_seed) {
        let text = Random::new(&mut rng).text(SPLITTING_FIELD, "cokernel", 1);
        let whole = Problem::parse(&text).unwrap().betti(&Options::new()).unwrap().rows;
        let (length, degree) = (rng.usize(..4), rng.i64(1..6));
        let part =
            |keeps: &dyn Fn(&bettichar::Row) -> bool| whole.iter().filter(|row| keeps(row)).cloned().collect_vec();
        assert_eq!(
            tally.compare(&text, &Options::new().length(length)).rows,
            part(&|row| row.homological <= length as i64),
            "{text}"
        );
        assert_eq!(
            tally.compare(&text, &Options::new().degrees([vec![degree]])).rows,
            part(&|row| row.degree == [degree]),
            "{text}"
        );
    }
    tally.is_at_least([160, 150, 120]);
}

#[test]
fn the_ways_agree_with_weights_and_where_the_group_moves_degrees() {
    let mut tally = Tally::default();
    let minors = "inputModule = cokernel matrix {{a*e-b*d, a*f-c*d, b*f-c*e, a*b*c, d*e*f}}
                  ringActions = {map(R,R,{b,c,a,e,f,d}), map(R,R,{b,a,c,e,d,f})";
    for (degrees, more) in [
        ("{1,1,1,3,3,3}", ""),
        ("{3:{1,0},3:{0,1}}", ""),
        ("{3:{1,0},3:{0,1}}", ", map(R,R,{d,e,f,a,b,c})"),
        ("{6:-2}", ""),
    ] {
        tally
            .compare(&format!("R = QQ[a..f, Degrees => {degrees}]\n{minors}{more}}}"), &Options::new().decompose(true));
    }
    tally.is_at_least([4, 4, 2]);
}

#[test]
fn the_ways_agree_on_gorenstein_rings_with_continuous_symmetry() {
    let (mut tally, pairs) = (Tally::default(), (0..6).array_combinations::<2>().collect_vec());
    let p = |i: usize, j: usize| if i < j { format!("p{i}{j}") } else { format!("(-p{j}{i})") };
    let pluecker = (0..6)
        .array_combinations()
        .map(|[a, b, c, d]| format!("{}*{}-{}*{}+{}*{}", p(a, b), p(c, d), p(a, c), p(b, d), p(a, d), p(b, c)));
    let permuted = |s: [usize; 6]| pairs.iter().map(|[i, j]| p(s[*i], s[*j])).join(",");
    // The last element scales by a cube root of unity, so that it is not conjugate to its inverse.
    let scaled = pairs.iter().map(|[i, j]| format!("{}*{}", if *i == 0 { 675 } else { 1 }, p(*i, *j))).join(",");
    let ring = format!("[{}]\nI = ideal({})", permuted([0, 1, 2, 3, 4, 5]), pluecker.format(","));
    let (cycle, swap) = (permuted([1, 2, 3, 4, 5, 0]), permuted([1, 0, 2, 3, 4, 5]));
    for (field, [g, h]) in [("QQ", [cycle, swap]), (SPLITTING_FIELD, [permuted([0, 2, 3, 4, 1, 5]), scaled])] {
        let text = format!("R = ({field}){ring}\nringActions = {{map(R,R,{{{g}}}), map(R,R,{{{h}}})}}");
        tally.compare(&text, &Options::new().decompose(field == "QQ"));
    }
    tally.is_at_least([2, 2, 2]);
}

#[test]
fn the_ways_agree_on_complete_intersections_whose_elements_are_not_real() {
    // Degrees that add up to each other put two levels into one weight, on both sides of the middle. The
    // cube roots of unity are 675 and 1845, so the two elements are inverse to each other.
    let mut tally = Tally::default();
    let text = format!(
        "R = ({SPLITTING_FIELD})[a..e]\ninputModule = cokernel matrix {{{{a^2, b^2, c^2, d^4, e^6}}}}
         ringActions = {{map(R,R,{{b,a,c,675*d,e}}), map(R,R,{{b,a,c,1845*d,e}})}}
         moduleActions = {{matrix {{{{675_R}}}}, matrix {{{{1845_R}}}}}}"
    );
    tally.compare(&text, &Options::new());
    tally.is_at_least([1, 1, 1]);
}

/// The Specht ideal of a shape with two rows, by its standard tableaux, with a long cycle and a transposition.
fn specht_text(field: &str, [long, short]: [usize; 2]) -> String {
    let n = long + short;
    let tableau = |lower: Vec<usize>| {
        let columns = (0..n).filter(|x| !lower.contains(x)).zip(&lower).collect_vec();
        let is_standard = columns.iter().all(|(above, below)| above < below);
        is_standard.then(|| columns.iter().map(|(above, below)| format!("(x_{above}-x_{below})")).join("*"))
    };
    let (forms, rest) = ((0..n).combinations(short).filter_map(tableau).join(", "), (2..n).join(","));
    format!("R = ({field})[x_0..x_{}]\nI = ideal({forms})\nringActions = {{{{1,{rest},0}}, {{1,0,{rest}}}}}", n - 1)
}

#[test]
fn the_ways_agree_on_specht_ideals_whether_or_not_they_are_cohen_macaulay() {
    // In characteristic 2 the shapes with a second row of 3 are not, so an Artinian reduction must bound nothing there.
    let mut tally = Tally::default();
    for (field, shape) in ["ZZ/2", "ZZ/3", SPLITTING_FIELD].into_iter().cartesian_product([[3, 3], [4, 3], [4, 4]]) {
        let text = specht_text(field, shape);
        let whole = tally.compare(&text, &Options::new()).rows;
        let codimension = shape[0] as i64;
        if shape[1] == 3 {
            assert_eq!(whole.iter().any(|row| row.homological > codimension), field == "ZZ/2", "{text}");
        }
        let first = whole.iter().filter(|row| row.homological <= 2).cloned().collect_vec();
        assert_eq!(tally.compare(&text, &Options::new().length(2)).rows, first, "{text}");
        let sixth = whole.iter().filter(|row| row.degree == [6]).cloned().collect_vec();
        assert_eq!(tally.compare(&text, &Options::new().degrees([vec![6]])).rows, sixth, "{text}");
    }
    tally.compare(&specht_text("QQ", [4, 4]), &Options::new().decompose(true));
    tally.is_at_least([28, 28, 10]);
    tally.has_taken(Shortcut::ArtinianBounds, 3);
}

#[test]
fn a_large_group_gets_its_roots_of_unity_only_where_they_pay() {
    let answer = |ideal: String| {
        let text = format!(
            "R = QQ[x_0..x_8]\nI = ideal({ideal})\nringActions = {{{{1,2,3,4,5,6,7,8,0}}, {{1,0,2,3,4,5,6,7,8}}}}"
        );
        by_way(&Problem::parse(&text).unwrap(), Options::new().decompose(true), Way::Orbits).0
    };
    assert_eq!(answer((0..9).map(|k| format!("x_{k}^2")).join(",")).primes.len(), 1);
    // A complete intersection of invariants has trivial Tor.
    let power_sums = answer([3, 5].map(|e| (0..9).map(|k| format!("x_{k}^{e}")).join("+")).join(","));
    assert_eq!((power_sums.primes.len(), power_sums.primes[0] % 2520), (2, 1));
    let pieces = power_sums.rows.iter().map(|row| (row.degree[0], row.decomposition.clone())).collect_vec();
    assert_eq!(pieces, [0, 3, 5, 8].map(|degree| (degree, vec![("[9]".to_owned(), 1)])));
}

fn betti_numbers(text: &str, options: &Options) -> Vec<(i64, i64, usize)> {
    let rows = Problem::parse(text).unwrap().betti(options).unwrap().rows;
    rows.iter().map(|row| (row.homological, row.degree[0], row.dimension)).collect()
}

#[test]
fn a_table_is_that_of_the_module_modulo_the_prime_and_only_a_random_prime_is_trusted() {
    // Reisner's triangulation of the real projective plane has homology of order 2, and two forms are dependent modulo 101.
    let plane = "[a..f]\nI = ideal(a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f)";
    let linear = vec![(0, 0, 1), (1, 3, 10), (2, 4, 15), (3, 5, 6)];
    let examples = [
        (plane, 2, linear.clone(), [&linear[..], &[(3, 6, 1), (4, 6, 1)]].concat()),
        ("[x, y]\nI = ideal(x, x + 101*y)", 101, vec![(0, 0, 1), (1, 1, 2), (2, 2, 1)], vec![(0, 0, 1), (1, 1, 1)]),
    ];
    for ((ideal, p, generic, special), way) in examples.into_iter().cartesian_product(WAYS) {
        let (over_qq, options) = (format!("R = QQ{ideal}"), Options::new().way(way));
        assert_eq!(betti_numbers(&over_qq, &options.clone().first_primes([p])), generic);
        assert_eq!(betti_numbers(&format!("R = ZZ/{p}{ideal}"), &options), special);
        // This is the chance that the manual states. A prime that is too small for the traces calls for another.
        let unlucky = betti_numbers(&over_qq, &options.drawing_first([p]));
        assert_eq!(unlucky, if p == 2 { generic } else { special });
    }
}

#[test]
fn a_large_complex_that_is_not_minimal_has_the_characters_of_its_module() {
    // The Koszul complex of x^2 and y^2, plus 600 trivial summands in its middle.
    let pad = |row: usize| (0..600).map(move |k| if k + 2 == row { ",1" } else { ",0" }).join("");
    let rows = (0..602).map(|row| format!("{{{}{}}}", ["-y^2", "x^2", "0"][row.min(2)], pad(row))).join(",");
    let text = format!(
        "R = QQ[x,y]
         differentials = {{map(R^1, R^{{602:-2}}, {{{{x^2, y^2{}}}}}), map(R^{{602:-2}}, R^{{-4, 600:-2}}, {{{rows}}})}}
         ringActions = {{map(R,R,{{y,x}})}}",
        pad(0)
    );
    let (answer, is_from_the_module) = by_way(&Problem::parse(&text).unwrap(), Options::new(), Way::Orbits);
    let rows = answer.rows.iter().map(|row| (row.homological, row.degree[0], row.dimension, &row.values[0][..]));
    assert_eq!(rows.collect_vec(), [(0, 0, 1, "1"), (1, 2, 2, "0"), (2, 4, 1, "-1")]);
    assert!(is_from_the_module);
    let too_high = text.replace("-4, 600", "-5, 600").replace("{-y^2,", "{-y^3,").replace("{x^2,0", "{x^2*y,0");
    for (text, kind) in [(text.replace("{-y^2", "{y^2"), ErrorKind::NotAComplex), (too_high, ErrorKind::NotExact)] {
        let refusal = Problem::parse(&text).and_then(|problem| problem.betti(&Options::new()));
        assert_eq!(refusal.unwrap_err().kind(), kind);
    }
}

fn binomial(n: usize, k: usize) -> usize {
    (0..k).fold(1, |product, j| product * (n - j) / (j + 1))
}

#[test]
fn a_rational_normal_curve_with_a_large_groebner_basis_has_the_betti_numbers_of_eagon_and_northcott() {
    // A basis of 120 elements is searched through the index of lead terms. Variables out of order give it cubics too.
    let (degree, x) = (16, |k: usize| format!("x_{}", k * 5 % 17));
    let minors = (0..degree)
        .array_combinations()
        .map(|[i, j]| format!("{}*{}-{}*{}", x(i), x(j + 1), x(j), x(i + 1)))
        .join(", ");
    let text = format!("R = QQ[x_0..x_{degree}]\nI = ideal({minors})");
    let expected = [(0, 0, 1)]
        .into_iter()
        .chain((1..=3).map(|i| (i as i64, i as i64 + 1, i * binomial(degree, i + 1))))
        .collect_vec();
    for way in [Way::Resolution, Way::Orbits] {
        assert_eq!(betti_numbers(&text, &Options::new().way(way).length(3)), expected);
    }
}

#[test]
fn betti_numbers_may_be_billions() {
    let text = format!(
        "R = QQ[x_1..x_40]\nI = ideal({})\nringActions = {{{{{}, 0}}}}",
        (1..=40).map(|k| format!("x_{k}^2")).join(", "),
        (1..40).join(", ")
    );
    let rows = Problem::parse(&text).unwrap().betti(&Options::new()).unwrap().rows;
    assert_eq!(rows.iter().map(|row| row.dimension).collect_vec(), (0..=40).map(|i| binomial(40, i)).collect_vec());
    // The exterior powers of a 40-cycle have the traces of 1 - t^40.
    assert!(rows[1..40].iter().all(|row| row.values == ["0"]) && rows[40].values == ["-1"]);
}

#[test]
fn the_builder_takes_a_module_in_each_form() {
    let ring = Ring::new(&Field::rationals(), ["x", "y"]).unwrap();
    let (x, y) = (ring.variable(0), ring.variable(1));
    let (squares, swapped) = ([&x * &x, &y * &y], || ProblemBuilder::new(&ring).element([y.clone(), x.clone()]));
    let traces = |builder: ProblemBuilder| {
        let rows = builder.build().unwrap().betti(&Options::new()).unwrap().rows;
        rows.iter().map(|row| format!("{} {} {}", row.homological, row.degree[0], row.values[0])).join("; ")
    };
    assert_eq!(traces(swapped().ideal(squares.clone())), "0 0 1; 1 2 0; 2 4 -1");
    assert_eq!(traces(swapped().cokernel([squares.clone()])), "0 0 1; 1 2 0; 2 4 -1");
    assert_eq!(traces(swapped().image([squares.clone()])), "0 2 0; 1 4 -1");
    // The socle of the complete intersection is a copy of the field in degree 2.
    assert_eq!(traces(swapped().cokernel([squares.clone()]).image([[&x * &y]])), "0 2 1; 1 3 0; 2 4 -1");
    assert_eq!(swapped().ideal(squares.clone()).image([squares]).build().unwrap_err().kind(), ErrorKind::Shape);
}
