//! Each shortcut applies somewhere, and switching it off changes no answer. The plan says what will be done.

use bettichar::{Event, Options, Plan, Problem, Shortcut, Way};
use fastrand::Rng;
use itertools::Itertools;

use crate::random_module::Random;
use crate::ways::{SPLITTING_FIELD, with_events};

/// Asserts that the shortcut changes none of the answers, and gives the number of problems on which it was taken.
fn uses(shortcut: Shortcut, texts: impl IntoIterator<Item = String>, options: Options) -> usize {
    let is_taken = |text: &String| {
        let run = |options| with_events(options, |options| Problem::parse(text).unwrap().betti(options).unwrap().rows);
        let [(with, events), (without, others)] = [options.clone(), options.clone().without(shortcut)].map(run);
        assert_eq!(with, without, "{text}");
        assert!(!others.contains(&Event::Took(shortcut)));
        events.contains(&Event::Took(shortcut))
    };
    texts.into_iter().filter(is_taken).count()
}

fn random(field: &str) -> impl Iterator<Item = String> {
    (500..540).map(move |seed| Random::new(&mut Rng::with_seed(seed)).text(field, "cokernel", 0))
}

fn symmetric(n: usize) -> String {
    let rest = (2..n).join(",");
    format!("ringActions = {{{{1,{rest},0}}, {{1,0,{rest}}}}}")
}

/// The 2 by 2 minors of a 3 by 4 matrix, with the permutations of its columns.
fn minors() -> String {
    let x = |i: usize, j: usize| format!("x_{}", 4 * i + j);
    let pairs = |n| (0..n).array_combinations::<2>();
    let minors = pairs(3)
        .cartesian_product(pairs(4))
        .map(|([i, k], [j, l])| format!("{}*{}-{}*{}", x(i, j), x(k, l), x(i, l), x(k, j)));
    let moved = |s: [usize; 4]| (0..12).map(|k| k / 4 * 4 + s[k % 4]).join(",");
    format!(
        "R = QQ[x_0..x_11]; I = ideal({}); ringActions = {{{{{}}}, {{{}}}}}",
        minors.format(","),
        moved([1, 2, 3, 0]),
        moved([1, 0, 2, 3])
    )
}

#[test]
fn the_shortcuts_of_koszul_homology_change_nothing_on_random_modules() {
    for (shortcut, way) in [
        (Shortcut::RegularForms, Way::Orbits),
        (Shortcut::EndedRows, Way::Orbits),
        (Shortcut::Cochains, Way::Orbits),
        (Shortcut::SampledRelations, Way::Eigenspaces),
    ] {
        assert!(uses(shortcut, random(SPLITTING_FIELD), Options::new().way(way)) >= 3, "{shortcut:?}");
    }
}

#[test]
fn duality_changes_nothing_on_complete_intersections() {
    // Degrees that add up to each other put two levels into one weight.
    let ideal = |[a, b, c]: [u8; 3]| {
        format!("R = QQ[x,y,z,w]; I = ideal(x^{a}, y^{a}, z^{b}, w^{c}); ringActions = {{map(R,R,{{y,x,-z,w}})}}")
    };
    assert_eq!(
        uses(Shortcut::Duality, [[1, 2, 3], [2, 4, 6], [3, 3, 6]].map(ideal), Options::new().way(Way::Orbits)),
        3
    );
}

#[test]
fn derivations_change_nothing_on_minors() {
    assert_eq!(uses(Shortcut::Derivations, [minors()], Options::new().way(Way::Orbits).decompose(true)), 1);
}

#[test]
fn products_on_tor_are_the_lifts_of_the_classes() {
    assert!(
        uses(Shortcut::ProductsOnTor, random("QQ").take(20), Options::new().way(Way::Resolution).decompose(true)) >= 8
    );
}

#[test]
fn a_pure_tail_changes_nothing() {
    let text = format!(
        "S = QQ[x_0..x_3]; R = S/ideal(x_0^2, x_1^2, x_2^2, x_3^2); inputModule = cokernel vars R; {}",
        symmetric(4)
    );
    assert_eq!(uses(Shortcut::PureTail, [text], Options::new().length(4).decompose(true)), 1);
}

#[test]
fn giving_a_way_up_changes_nothing() {
    // Three forms in 14 variables have a tiny resolution, and their Euler characteristics need many Gröbner bases.
    // Given ten times over, they are left to the general ways.
    let forms = [2, 3, 4].map(|e| (0..14).map(|k| format!("x_{k}^{e}")).join("+")).join(",");
    let text = |copies: usize| {
        let forms = vec![&forms; copies].into_iter().join(",");
        format!("R = QQ[x_0..x_13]; I = ideal({forms}); ringActions = {{{{{},0}}}}", (1..14).join(","))
    };
    assert_eq!(uses(Shortcut::GivingUp, [1, 10].map(text), Options::new()), 2);
}

#[test]
fn an_early_end_changes_nothing() {
    // Each Gröbner basis goes on far beyond the last syzygy.
    let ideals = [
        (
            "QQ",
            "3*a^2*b*c^2*d^2*e^3+a^4*b^3*d*e^2, a^3*b^2*c^4*e+b^2*c^2*d^3*e^3+a^3*c^3*d^3*e+b^4*c^3*d*e^2,
            b*c^3*d^4*e^2+a*b^2*c^4*d*e^2+a^2*b*c^2*d*e^4+a^2*b*c^2*d^3*e^2",
        ),
        (
            "QQ",
            "a^3*b*c^2*d^2*e^2+a^2*b*c^4*e^3+a^4*b*c^2*d*e^2+b^3*c^3*d^2*e^2,
            a*b^4*d^2*e^3+a^2*b^2*c^2*d^2*e^2+a*b*c^2*d^5*e+a*b^3*c^4*d*e,
            a*b*c^3*d^2*e^3+a^3*b^2*c^2*d^2*e+a*c^4*d^2*e^3+a^3*b^2*c^2*d*e^2",
        ),
        (
            "ZZ/3",
            "a^2*b*c*d^3*e^3+a^2*b^4*c^3*d+a*b^4*c^2*d*e^2+a*b^3*c^2*d^3*e,
            a^3*b^3*c*d^2*e+a^3*b*c^2*d^3*e+b^5*c^2*d^2*e+a*b^2*c^2*d^3*e^2,
            a^2*b^2*c*d^4*e+b^5*c*d^3*e+a*b^3*c^3*d^2*e+a^2*b^2*c^3*d*e^2",
        ),
    ];
    let text = |(field, forms)| {
        format!("R = {field}[a..e]; I = ideal({forms}); ringActions = {{map(R,R,{{-a,-b,-c,-d,-e}})}}")
    };
    assert_eq!(uses(Shortcut::EarlyEnd, ideals.map(text), Options::new().way(Way::Resolution)), 3);
}

#[test]
fn a_submodule_and_its_quotient_have_the_same_tor() {
    let ideals =
        [minors(), "R = ZZ/2[x_0..x_3]; I = ideal(x_0*x_1, x_1*x_2, x_2*x_3, x_3*x_0, 0); G = {{1,2,3,0}}".into()];
    let modules = || ideals.iter().map(|text| text.replace("I = ideal", "inputModule = module ideal"));
    let images = || (500..540).map(|seed| Random::new(&mut Rng::with_seed(seed)).text("QQ", "image", 0));
    for options in
        [Options::new(), Options::new().length(0), Options::new().length(1), Options::new().degrees([vec![3]])]
    {
        assert!(uses(Shortcut::Complement, modules().chain(images()), options) >= 5);
    }
}

/// The homological degree, the degree and the dimension of each piece.
fn betti_numbers(text: &str, options: &Options) -> Vec<(i64, i64, usize)> {
    let rows = Problem::parse(text).unwrap().betti(options).unwrap().rows;
    rows.iter().map(|row| (row.homological, row.degree[0], row.dimension)).collect()
}

#[test]
fn no_preparation_holds_up_a_trivial_job() {
    for (variables, degree) in [(3, 255), (3, 256), (64, 3), (65, 3)] {
        let form = (0..variables).map(|k| format!("x_{k}^{degree}")).join("+");
        let text = format!("R = QQ[x_0..x_{}]; I = ideal({form}); {}", variables - 1, symmetric(variables));
        assert_eq!(betti_numbers(&text, &Options::new()), [(0, 0, 1), (1, degree, 1)]);
    }
    // Two edges of a long cycle have a syzygy if they meet, or if no edge joins them.
    let edges = (0..60).map(|k| format!("x_{k}*x_{}", (k + 1) % 60)).join(",");
    let text = format!("R = QQ[x_0..x_59]; I = ideal({edges}); G = {{{{{},0}}}}", (1..60).join(","));
    assert_eq!(
        betti_numbers(&text, &Options::new().length(2)),
        [(0, 0, 1), (1, 2, 60), (2, 3, 60), (2, 4, 60 * 55 / 2)]
    );
}

fn plan(text: &str, threads: usize) -> Plan {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let forecast = |options: &Options| Problem::parse(text).unwrap().betti_forecast(options).unwrap();
    let (_, events) = pool.install(|| with_events(Options::new().decompose(true), forecast));
    events.into_iter().find_map(|event| if let Event::Planned(plan) = event { Some(plan) } else { None }).unwrap()
}

#[test]
fn the_plan_follows_the_structure_of_the_module_and_not_the_machine() {
    // The minors are their own Gröbner basis, and are graded by rows and columns.
    let graded = plan(&minors(), 1);
    assert_eq!((graded.basis, &graded.ways[..]), (18, &[Way::Orbits, Way::Resolution][..]));
    let cubics = (0..6).array_combinations().map(|[a, b, c]| format!("x_{a}*x_{b}*x_{c}")).join(",");
    let squarefree = format!("R = QQ[x_0..x_5]; I = ideal({cubics}); {}", symmetric(6));
    // The ideal has linear quotients, so each critical cell is a syzygy.
    assert_eq!(plan(&squarefree, 1).critical_cells, Some(1.0 + 20.0 + 45.0 + 36.0 + 10.0));
    for text in [minors(), squarefree].into_iter().chain(random("QQ").take(10)) {
        assert_eq!(plan(&text, 1), plan(&text, 5), "{text}");
    }
    let over_gf = plan("R = GF(4)[x,y]; I = ideal(x^2, y^2); ringActions = {map(R,R,{a*x, y})}", 1);
    assert_eq!(over_gf.ways, [Way::Resolution]);
}

/// Random quadrics in `n` variables, `count` of them with their images under the cyclic group of an order that divides `n`.
fn dense_quadrics(n: usize, count: usize, order: usize, seed: u64) -> String {
    let (mut rng, step) = (Rng::with_seed(seed), n / order);
    let mut orbit = |_| {
        let terms = (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).map(|(i, j)| (rng.i32(1..99), i, j)).collect_vec();
        let moved = |s| terms.iter().map(|(c, i, j)| format!("{c}*x_{}*x_{}", (i + s) % n, (j + s) % n)).join("+");
        (0..order).map(|k| moved(k * step)).join(",")
    };
    let (quadrics, cycle) = ((0..count).map(&mut orbit).join(","), (0..n).map(|i| (i + step) % n).join(","));
    format!("R = QQ[x_0..x_{}]; I = ideal({quadrics}); ringActions = {{{{{cycle}}}}}", n - 1)
}

#[test]
fn a_small_prime_changes_no_answer_over_the_rationals() {
    for (way, order, count) in [(Way::Orbits, 1, 36), (Way::Eigenspaces, 1, 33), (Way::Eigenspaces, 2, 22)] {
        let text = dense_quadrics(8 + order, count, order, 1);
        assert_eq!(uses(Shortcut::SmallPrime, [text], Options::new().way(way)), 1, "{way:?}, {order}");
    }
}

#[test]
fn conjugate_eigenvalues_have_one_multiplicity() {
    let texts =
        [(5, 2, 5), (6, 2, 6), (6, 4, 3), (7, 3, 7)].map(|(n, count, order)| dense_quadrics(n, count, order, 2));
    assert_eq!(uses(Shortcut::ConjugateEigenvalues, texts, Options::new().way(Way::Eigenspaces)), 4);
}
