//! The ways for few relations: La Scala's resolution, and the formula for a regular sequence.

use bettichar::{Characters, Event, Options, Problem, Way};
use fastrand::Rng;
use itertools::Itertools;

use crate::random_module::Random;
use crate::ways::{SPLITTING_FIELD, with_events};

/// The answer, and whether `way` gave it.
fn answer(text: &str, options: Options, way: Way) -> (Characters, bool) {
    let (answer, events) = with_events(options, |options| Problem::parse(text).unwrap().betti(options).unwrap());
    (answer, events.contains(&Event::Finished(way)))
}

/// Asserts that `way` gives what Algorithm 1 does on Schreyer's resolution, and says whether it applied.
fn agrees(text: &str, options: &Options, way: Way) -> bool {
    let [(own, has_applied), (expected, _)] =
        [way, Way::Resolution].map(|way| answer(text, options.clone().way(way), way));
    assert_eq!(own.rows, expected.rows, "{text}");
    has_applied
}

fn windows() -> [Options; 4] {
    [Options::new(), Options::new().length(1), Options::new().length(2), Options::new().degrees([vec![3], vec![5]])]
}

fn betti_numbers(answer: &Characters) -> Vec<(i64, i64, usize)> {
    answer.rows.iter().map(|row| (row.homological, row.degree[0], row.dimension)).collect()
}

#[test]
fn la_scalas_resolution_has_the_characters_of_schreyers() {
    for (seed, field) in (700..760).zip(["QQ", "ZZ/2", SPLITTING_FIELD].into_iter().cycle()) {
        for kind in ["cokernel", "image"] {
            let text = Random::new(&mut Rng::with_seed(seed)).text(field, kind, 0);
            assert!(agrees(&text, &windows()[seed as usize % 4], Way::LaScala), "{text}");
        }
    }
}

#[test]
fn sparse_forms_with_a_long_groebner_basis_go_la_scalas_way() {
    let text = "R = ZZ/32003[a..f]; I = ideal(7*a*c^3*e^2+a*b^2*c*e*f+3*a*b*c*d*e*f, 2*a*b^2*c*e*f+6*a*b*c*e^2*f+4*b*c*d^2*f^2,
        7*a*b*c^2*d*f+2*c*d^4*f+4*a*d^2*e^2*f, 6*a^3*b*c*d+a^2*c^2*e*f+8*b^2*d*e*f^2)";
    let (answer, has_won) = answer(text, Options::new(), Way::LaScala);
    let rank = |i| betti_numbers(&answer).iter().filter(|piece| piece.0 == i).map(|piece| piece.2).sum();
    // The ranks are those of `res I` in Macaulay2.
    assert_eq!((has_won, (0..7).map(rank).collect::<Vec<usize>>()), (true, vec![1, 4, 21, 32, 17, 3, 0]));
}

#[test]
fn the_formula_for_a_regular_sequence_agrees_with_lifting() {
    let swap = "ringActions = {map(R,R,{y,x,-z,w})}";
    let texts = [
        "R = QQ[x,y,z]; I = ideal(x+y+z, x*y+y*z+z*x, x*y*z); G = {{1,2,0}, {1,0,2}}".to_string(),
        "R = ZZ/7[x,y,z,w]; I = ideal(x^2, y^2, z^2, 0); G = {{1,2,0,3}}".into(),
        // The second relation is preserved only modulo the first.
        format!("R = QQ[x,y,z,w]; I = ideal(x-y, x^3+z^2*w, z^3); {swap}"),
        format!("R = QQ[x,y,z,w]; inputModule = module ideal(x^2-y^2, x*y*z); {swap}"),
        format!("R = QQ[x,y,z,w, Degrees => {{1,1,2,3}}]; I = ideal(x^4+y^4+z^2, w^2+x^3*y^3); {swap}"),
        format!(
            "R = QQ[x,y,z,w]; inputModule = cokernel map(R^{{2}}, R^{{0,-1}}, {{{{x*y, z^3}}}}); {swap}; moduleActions = {{matrix {{{{-1_R}}}}}}"
        ),
        "R = QQ[x,y,z]; I = ideal(x^2, x*y+y^2, z^5); ringActions = {map(R,R,{x,-x-y,2*z})}".into(),
    ];
    for (text, options) in texts.iter().cartesian_product(&windows()) {
        assert!(agrees(text, options, Way::RegularSequence), "{text}");
    }
    assert!(texts[..6].iter().all(|text| agrees(text, &Options::new().decompose(true), Way::RegularSequence)));
    let bigraded = "R = QQ[x,y,z,w, Degrees => {2:{1,0}, 2:{0,1}}]; I = ideal(x*z+y*w, x^2-y^2, z*w); G = {{1,0,3,2}}";
    assert!(agrees(bigraded, &Options::new(), Way::RegularSequence));
}

#[test]
fn the_formula_applies_to_monomials_just_when_they_are_coprime() {
    let mut rng = Rng::with_seed(3);
    for field in ["QQ", "ZZ/32003"].repeat(30) {
        let pairs = (0..3).map(|_| [rng.usize(..9), rng.usize(..9)]).collect_vec();
        let forms = pairs.iter().map(|[x, y]| format!("x_{x}*x_{y}")).join(",");
        let are_coprime = pairs.iter().flat_map(|pair| pair.iter().unique()).all_unique();
        let text = format!("R = {field}[x_0..x_8]; I = ideal({forms})");
        assert_eq!(agrees(&text, &Options::new(), Way::RegularSequence), are_coprime, "{text}");
    }
}

#[test]
fn forms_with_a_common_factor_are_no_regular_sequence_on_any_subspace() {
    let sum = |e: u32| (0..12).map(|k| format!("{}*x_{k}^{e}", 2 * k * e + 1)).join("+");
    let [linear, quadric, cubic] = [1, 2, 3].map(sum);
    for field in ["QQ", "ZZ/2"] {
        let text = format!("R = {field}[x_0..x_11]; I = ideal(({linear})*({cubic}), ({quadric})*({cubic}))");
        assert!(!agrees(&text, &Options::new(), Way::RegularSequence), "{text}");
    }
}

#[test]
fn an_element_that_does_not_preserve_a_regular_sequence_is_refused() {
    let problem = Problem::parse("R = QQ[x,y,z]; I = ideal(x^2, y^3); G = {{1,0,2}}").unwrap();
    let refusal = problem.betti(&Options::new().way(Way::RegularSequence)).unwrap_err();
    assert!(refusal.to_string().contains("does not preserve"), "{refusal}");
}

#[test]
fn power_sums_in_many_variables_need_no_groebner_basis() {
    let forms = [3, 4, 5, 6].map(|e| (0..40).map(|k| format!("x_{k}^{e}")).join("+")).join(",");
    let text = format!("R = QQ[x_0..x_39]; I = ideal({forms}); G = {{{{{},0}}}}", (1..40).join(","));
    let (answer, has_won) = answer(&text, Options::new(), Way::RegularSequence);
    let subsets = (3..=6).powerset().map(|degrees| (degrees.len() as i64, degrees.iter().sum::<i64>())).counts();
    let expected = subsets.into_iter().map(|((i, degree), count)| (i, degree, count)).sorted().collect_vec();
    assert_eq!((has_won, betti_numbers(&answer)), (true, expected));
}
