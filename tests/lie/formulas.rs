//! Resolutions and rings whose decompositions are known.

use fastrand::Rng;
use itertools::Itertools;

use crate::families::{
    determinant, entry, generic_minors, ideal, matrix_ring, minors, name, normal_curve, partitions, random_forms,
};
use crate::{betti, graded, group, lie, problem, rows};

/// Lascoux's resolution of the minors of size `r + 1`: each square of side `s`, with a partition beside it and one below.
fn lascoux(r: usize, m: usize, n: usize) -> Vec<(usize, usize, String)> {
    let conjugate = |parts: &[usize]| {
        (0..parts.first().map_or(0, |first| *first))
            .map(|k| parts.iter().filter(|part| **part > k).count())
            .collect_vec()
    };
    let mut terms = vec![(0, 0, "[]x[]".to_owned())];
    for s in 1..=m.min(n) - r {
        let boxed = |width: usize| (0..=s * width).flat_map(|size| partitions(size, s, width)).collect_vec();
        let shape = |beside: &[usize], below: &[usize]| {
            let square = (0..s).map(|k| s + beside.get(k).map_or(0, |part| *part));
            name(&square.chain(vec![s; r]).chain(conjugate(below)).collect_vec())
        };
        for (alpha, beta) in boxed(n - r - s).iter().cartesian_product(&boxed(m - r - s)) {
            let level = s * s + alpha.iter().chain(beta).sum::<usize>();
            terms.push((level, level + r * s, format!("{}x{}", shape(alpha, beta), shape(beta, alpha))));
        }
    }
    terms.sort();
    terms
}

fn terms(answer: &bettichar::Characters) -> Vec<(usize, usize, String)> {
    let of_row = |row: &bettichar::Row| {
        let names = row.decomposition.iter().flat_map(|(name, count)| vec![name.clone(); *count as usize]);
        names.map(|name| (row.homological as usize, row.degree[0] as usize, name)).collect_vec()
    };
    answer.rows.iter().flat_map(of_row).sorted().collect()
}

#[test]
fn minors_have_the_resolution_of_lascoux() {
    for (field, r, m, n) in [("QQ", 1, 2, 3), ("QQ", 1, 4, 3), ("(ZZ/101)", 1, 4, 4), ("QQ", 2, 3, 5), ("QQ", 2, 4, 4)]
    {
        let answer = betti(&generic_minors(field, r + 1, m, n));
        assert_eq!(group(&answer), format!("GL{m} x GL{n}"));
        assert_eq!(terms(&answer), lascoux(r, m, n), "{r} {m} {n}");
    }
}

#[test]
fn a_length_or_some_degrees_give_that_part_of_the_table() {
    let (problem, whole) = (problem(&generic_minors("QQ", 2, 4, 4)), lascoux(1, 4, 4));
    for (length, degrees) in
        [(4, vec![6]), (9, vec![3, 7, 11]), (5, (0..12).collect()), (0, vec![0, 2]), (9, vec![1000])]
    {
        let options = lie().length(length).degrees(degrees.iter().map(|degree| vec![*degree as i64]));
        let part = whole.iter().filter(|(i, j, _)| *i <= length && degrees.contains(j)).cloned().collect_vec();
        assert_eq!(terms(&problem.betti(&options).unwrap()), part, "{length} {degrees:?}");
    }
}

#[test]
fn the_factors_follow_the_subscripts_and_not_the_order_of_the_variables() {
    let by_columns = (0..4).flat_map(|j| (0..2).map(move |i| entry(i, j))).join(", ");
    let answer = betti(&format!("R = QQ[{by_columns}]\n{}", ideal(&minors(2, 2, 4, &entry))));
    assert_eq!((group(&answer), terms(&answer)), ("GL2 x GL4", lascoux(1, 2, 4)));
}

#[test]
fn random_coordinates_do_not_change_the_answer() {
    let mut rng = Rng::with_seed(1);
    for (m, n) in [(2, 3), (2, 4)] {
        let forms = random_forms(m * n, &mut rng);
        let generators = minors(2, m, n, &|i, j| forms[i * n + j].clone());
        assert_eq!(terms(&betti(&format!("R = QQ[y_0..y_{}]\n{}", m * n - 1, ideal(&generators)))), lascoux(1, m, n));
    }
    let forms = random_forms(6, &mut rng);
    let curve = format!("R = (ZZ/32003)[y_0..y_5]\n{}", ideal(&minors(2, 2, 5, &|i, j| forms[i + j].clone())));
    assert_eq!(rows(&betti(&curve)), rows(&betti(&normal_curve("QQ", 5))));
}

#[test]
fn a_determinantal_ring_and_its_ideal_share_cauchys_formula() {
    let (generators, ring) = (minors(3, 3, 4, &entry).join(", "), matrix_ring("QQ", 3, 4));
    let cauchy = |degree: usize, keeps: &dyn Fn(usize) -> bool| {
        let shapes = partitions(degree, 3, degree).into_iter().filter(|shape| keeps(shape.len()));
        format!("0 {degree}: {}", shapes.map(|shape| format!("{0}x{0}", name(&shape))).join(" + "))
    };
    let quotient = graded(&format!("{ring}inputModule = R/ideal({generators})"), 0..=5);
    assert_eq!(rows(&quotient), (0..=5).map(|degree| cauchy(degree, &|parts| parts < 3)).collect_vec());
    let itself = graded(&format!("{ring}I = ideal({generators})"), 2..=5);
    assert_eq!(rows(&itself), (2..=5).map(|degree| cauchy(degree, &|parts| parts == 3)).collect_vec());
}

#[test]
fn the_twisted_cubic_has_its_known_syzygies() {
    assert_eq!(rows(&betti(&normal_curve("QQ", 3))), ["0 0: []", "1 2: [4,2]", "2 3: [5,4]"]);
}

#[test]
fn harmonic_polynomials_are_irreducible_for_a_sum_of_squares() {
    for (n, expected, cubics) in [
        (3, "GL2", "[6]"),
        (4, "GL2 x GL2", "[3]x[3]"),
        (5, "SO5", "(3,0)"),
        (6, "GL4", "[3,3]"),
        (7, "SO7", "(3,0,0)"),
        (8, "SO8", "(3,0,0,0)"),
        (10, "SO10", "(3,0,0,0,0)"),
    ] {
        let squares = (1..=n).map(|k| format!("{k}*x_{k}^2")).join("+");
        let answer = graded(&format!("R = QQ[x_1..x_{n}]\ninputModule = R/ideal({squares})"), [3]);
        assert_eq!((group(&answer), rows(&answer)), (expected, vec![format!("0 3: {cubics}")]));
    }
}

#[test]
fn cartans_cubic_has_the_group_e6() {
    let entry = |letter: char| move |i: usize, j: usize| format!("{letter}_({i},{j})");
    let determinants = ['a', 'b', 'c'].map(|letter| determinant(&[0, 1, 2], &[0, 1, 2], &entry(letter))).join("+");
    let trace = itertools::iproduct!(0..3, 0..3, 0..3)
        .map(|(i, j, k)| format!("a_({i},{j})*b_({j},{k})*c_({k},{i})"))
        .join("+");
    let ring = "R = QQ[a_(0,0)..a_(2,2), b_(0,0)..b_(2,2), c_(0,0)..c_(2,2)]";
    let answer = graded(&format!("{ring}\ninputModule = R/ideal({determinants}-({trace}))"), 1..=3);
    assert_eq!(group(&answer), "E6");
    assert_eq!(
        rows(&answer),
        ["0 1: (1,0,0,0,0,0)", "0 2: (2,0,0,0,0,0) + (0,0,0,0,0,1)", "0 3: (3,0,0,0,0,0) + (1,0,0,0,0,1)"]
    );
}

#[test]
fn a_group_that_is_not_reductive_gives_its_semisimple_part() {
    // A plane and a line that meet in a point, with a shear that hides the complement.
    let answer = betti("R = QQ[x,y,z,w]\nI = ideal((x+w)*z, (y-2*w)*z)");
    assert_eq!(group(&answer), "SL2");
    assert_eq!(answer.lie_group.as_ref().unwrap().variables, [("(1)".to_owned(), 1), ("(0)".to_owned(), 2)]);
    assert_eq!(rows(&answer), ["0 0: (0)", "1 2: (1)", "2 3: (0)"]);
}

#[test]
fn a_named_group_may_be_smaller_than_the_whole() {
    let conics = problem("R = QQ[a,b,c, Degrees => {{2,0},{1,1},{0,2}}]\ninputModule = R^1");
    let answer = conics.graded(&[vec![4], vec![5], vec![6]], &lie().lie_group("GL2")).unwrap();
    assert_eq!(rows(&answer), ["0 4: [4] + [2,2]", "0 5: ", "0 6: [6] + [4,2]"]);
    let pair =
        problem("R = QQ[x,y,u,v, Degrees => {{1,0,0},{0,1,0},{-1,0,1},{0,-1,1}}]\nI = ideal(x*u, x*v, y*u, y*v)");
    let answer = pair.betti(&lie().lie_group("GL2xGL1").length(1)).unwrap();
    assert_eq!(rows(&answer), ["0 0,0: []x[]", "1 0,1: [1,-1]x[1] + []x[1]"]);
}

#[test]
fn a_multigrading_is_kept_where_a_group_preserves_it() {
    let product = problem("R = QQ[x,y,u,v,w, Degrees => {2:{1,0}, 3:{0,1}}]\ninputModule = R^1");
    assert_eq!(rows(&product.graded(&[vec![2, 1]], &lie()).unwrap()), ["0 2,1: (2)x(1,0)"]);
    let by_weights = "R = QQ[a,b,c, Degrees => {{1,0},{1,1},{1,2}}]\nI = ideal(a*c-b^2)";
    assert_eq!(rows(&betti(by_weights)), ["0 0: []", "1 2: [2,2]"]);
}
