//! Tor from a module with no resolution, by each way, against the reference and against each other.

use std::sync::{Arc, Mutex};

use bettichar::{Characters, ErrorKind, Field, Options, Problem, ProblemBuilder, Ring, Way};
use fastrand::Rng;
use itertools::Itertools;

use crate::example::{Example, table};

const WAYS: [Way; 3] = [Way::Resolution, Way::Orbits, Way::Eigenspaces];
/// It has all roots of unity of order up to 10.
const SPLITTING_FIELD: &str = "ZZ/2521";

/// The answer by one way, and whether that way applied.
fn by_way(problem: &Problem, options: Options, way: Way) -> (Characters, bool) {
    let notes = Arc::new(Mutex::new(String::new()));
    let heard = notes.clone();
    let answer = problem.betti(&options.way(way).on_note(move |line| *heard.lock().unwrap() += line)).unwrap();
    let names = ["Schreyer", "by orbits", "by eigenspaces"].map(|name| notes.lock().unwrap().contains(name));
    (answer, names == WAYS.map(|other| other == way))
}

/// Counts how often each way applied, so that no test passes by falling back on one of them.
#[derive(Default)]
struct Tally([usize; 3]);

impl Tally {
    fn answers(&mut self, problem: &Problem, options: &Options) -> [Characters; 3] {
        std::array::from_fn(|k| {
            let (answer, applied) = by_way(problem, options.clone(), WAYS[k]);
            self.0[k] += usize::from(applied);
            answer
        })
    }

    fn compare(&mut self, text: &str, options: &Options) -> Characters {
        let [first, others @ ..] = self.answers(&Problem::parse(text).unwrap(), options);
        others.iter().for_each(|other| assert_eq!(other.rows, first.rows, "{text}"));
        first
    }

    fn is_at_least(&self, counts: [usize; 3]) {
        assert!(self.0.iter().zip(counts).all(|(own, least)| *own >= least), "{:?}", self.0);
    }
}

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

/// A permutation of the variables, with signs.
type Signed = Vec<(usize, i64)>;
/// Coefficients, rows and lists of variables.
type Terms = Vec<(i64, usize, Vec<usize>)>;

/// A random module of a small rank with a small group, as the orbits of a few sparse vectors.
struct Random {
    variables: usize,
    rank: usize,
    /// On the variables, and on the generators.
    elements: Vec<[Signed; 2]>,
    vectors: Vec<Terms>,
}

impl Random {
    fn new(rng: &mut Rng) -> Self {
        let (variables, rank, most_terms) = (rng.usize(4..=6), rng.choice([1, 1, 1, 2]).unwrap(), rng.usize(1..=3));
        let signed = |rng: &mut Rng, count: usize| {
            let mut images = (0..count).map(|x| (x, if rng.u8(..6) == 0 { -1 } else { 1 })).collect_vec();
            let moved = rng.usize(count.min(3)..=count);
            rng.shuffle(&mut images[..moved]);
            images
        };
        let elements = (0..rng.usize(1..=2)).map(|_| [signed(rng, variables), signed(rng, rank)]).collect_vec();
        let mut pending = Vec::new();
        for degree in [2, rng.usize(2..=3), 3] {
            let mut term = |c| (c, rng.usize(..rank), (0..degree).map(|_| rng.usize(..variables)).sorted().collect());
            pending.push([1, -1, 2].into_iter().take(most_terms).map(&mut term).sorted().collect_vec());
        }
        let mut vectors = Vec::new();
        while let Some(vector) = pending.pop() {
            if !vectors.contains(&vector) {
                pending.extend(elements.iter().map(|g| moved(g, &vector)));
                vectors.push(vector);
            }
            if vectors.len() > 100 {
                return Self::new(rng);
            }
        }
        Self { variables, rank, elements, vectors }
    }

    /// `form` is `cokernel` or `image`, and the generators lie in degree `-twist`.
    fn text(&self, field: &str, form: &str, twist: i64) -> String {
        let entry = |vector: &Terms, row: usize| {
            let terms = vector
                .iter()
                .filter(|term| term.1 == row)
                .map(|(c, _, xs)| format!("+({c})*{}", xs.iter().map(|x| format!("x_{x}")).join("*")));
            format!("0{}", terms.format(""))
        };
        let free = format!("R^{{{}}}", vec![twist; self.rank].iter().join(","));
        let sources = self.vectors.iter().map(|vector| twist - vector[0].2.len() as i64).join(",");
        let rows = (0..self.rank)
            .map(|row| format!("{{{}}}", self.vectors.iter().map(|vector| entry(vector, row)).join(", ")))
            .join(", ");
        let substitution = |[g, _]: &[Signed; 2]| {
            format!("map(R,R,{{{}}})", g.iter().map(|(x, sign)| format!("({sign})*x_{x}")).join(", "))
        };
        let matrix = |[_, g]: &[Signed; 2]| {
            let row =
                |u: usize| format!("{{{}}}", g.iter().map(|(own, sign)| if *own == u { *sign } else { 0 }).join(","));
            format!("map({free}, {free}, {{{}}})", (0..self.rank).map(row).join(","))
        };
        format!(
            "R = ({field})[x_0..x_{}]\ninputModule = {form} map({free}, R^{{{sources}}}, {{{rows}}})\nringActions = {{{}}}\nmoduleActions = {{{}}}",
            self.variables - 1,
            self.elements.iter().map(substitution).join(", "),
            self.elements.iter().map(matrix).join(", "),
        )
    }
}

/// The image of a vector, up to its sign.
fn moved([g, on_rows]: &[Signed; 2], vector: &Terms) -> Terms {
    let term = |(c, row, xs): &(i64, usize, Vec<usize>)| {
        (
            c * on_rows[*row].1 * xs.iter().map(|x| g[*x].1).product::<i64>(),
            on_rows[*row].0,
            xs.iter().map(|x| g[*x].0).sorted().collect_vec(),
        )
    };
    let signed = |sign: i64| vector.iter().map(term).map(|(c, row, xs)| (sign * c, row, xs)).sorted().collect_vec();
    signed(1).max(signed(-1))
}

#[test]
fn the_ways_agree_on_random_modules_in_any_characteristic_and_twist() {
    let mut tally = Tally::default();
    for mut rng in (0..90).map(Rng::with_seed) {
        let field = rng.choice(["ZZ/2", "ZZ/3", "ZZ/13", SPLITTING_FIELD, SPLITTING_FIELD, "QQ"]).unwrap();
        let (form, twist) = (rng.choice(["cokernel", "cokernel", "image"]).unwrap(), rng.i64(-3..9));
        let text = Random::new(&mut rng).text(field, form, twist);
        tally.compare(&text, &Options::new());
        if rng.u8(..4) == 0 {
            tally.compare(text.split("\nringActions").next().unwrap(), &Options::new());
        }
    }
    tally.is_at_least([90, 80, 45]);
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
fn a_prime_at_which_betti_numbers_jump_changes_nothing_in_characteristic_zero() {
    // Reisner's triangulation of the real projective plane, whose homology has torsion of order 2.
    let ideal = "[a..f]\nI = ideal(a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f)";
    let linear = vec![(0, 0, 1), (1, 3, 10), (2, 4, 15), (3, 5, 6)];
    for way in WAYS {
        let options = Options::new().way(way).first_primes([2]);
        assert_eq!(betti_numbers(&format!("R = QQ{ideal}"), &options), linear);
        assert_eq!(
            betti_numbers(&format!("R = ZZ/2{ideal}"), &options),
            [&linear[..], &[(3, 6, 1), (4, 6, 1)]].concat()
        );
    }
}

#[test]
fn a_prime_at_which_the_hilbert_series_jumps_changes_nothing_in_characteristic_zero() {
    let ideal = "[x, y]\nI = ideal(x, x + 101*y)";
    for way in WAYS {
        let options = Options::new().way(way).first_primes([101]);
        assert_eq!(betti_numbers(&format!("R = QQ{ideal}"), &options), [(0, 0, 1), (1, 1, 2), (2, 2, 1)]);
        assert_eq!(betti_numbers(&format!("R = ZZ/101{ideal}"), &options), [(0, 0, 1), (1, 1, 1)]);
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
