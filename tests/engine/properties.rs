//! Laws that hold on random examples.

use bettichar::{ErrorKind, Options, Problem};
use fastrand::Rng;
use itertools::Itertools;

use crate::algebra::{self, Q, Substitution, Vector, inverse, q, substituted};
use crate::example::{Example, signed_permutation, table, term};
use crate::seeded::{for_all, for_most};

/// A quotient ring or an ideal, in its own coordinates or in others.
fn any_example(rng: &mut Rng) -> Example {
    let example = Example::small(rng).0;
    let example = if rng.bool() { example.syzygies() } else { example };
    if example.complex.variables < 4 && rng.bool() { example.in_other_coordinates(rng) } else { example }
}

/// The coefficients of `det(1 + t g)`, by Newton's identities.
fn exterior_traces(g: &Substitution) -> Vec<Q> {
    let coefficient = |(f, x): (&Vector, Vector)| f.0.get(x.0.keys().next().unwrap()).cloned().unwrap_or_default();
    let powers = std::iter::successors(Some(g.clone()), |power| Some(substituted(power, g))).take(g.len());
    let traces: Vec<Q> =
        powers.map(|power| power.iter().zip(algebra::variables(g.len())).map(coefficient).sum()).collect();
    let mut sums = vec![q(1)];
    for k in 1..=g.len() {
        let term = |i: usize| q(if i % 2 == 1 { 1 } else { -1 }) * sums[k - i] * traces[i - 1];
        sums.push((1..=k).map(term).sum::<Q>() / q(k as i64));
    }
    sums
}

#[test]
fn characters_agree_with_algorithm_1_in_every_arithmetic() {
    for_all(60, |rng| {
        let example = any_example(rng);
        let expected = example.reference_table();
        for (field, is_exact) in [("QQ", false), ("QQ", true), ("ZZ/32003", false), ("ZZ/2305843009213693951", false)] {
            let problem = Problem::parse(&example.text(field)).unwrap();
            assert_eq!(table(&problem.betti(&Options::new().exact(is_exact)).unwrap()), expected, "over {field}");
        }
    });
}

#[test]
fn matrices_on_tor_are_the_scalar_blocks_of_algorithm_1() {
    for_all(30, |rng| {
        let example = any_example(rng).in_other_bases(rng);
        let lifts = example.reference_lifts().unwrap();
        for block in example.problem().actions(&Options::new()).unwrap().blocks {
            let i = block.homological as usize;
            let generators =
                example.complex.degrees[i].iter().positions(|j| *j as i64 == block.degree[0]).collect_vec();
            for (matrix, lift) in block.matrices.iter().zip_eq(&lifts) {
                let row = |u: &usize| generators.iter().map(|v| lift[i][*v].constant(*u).to_string()).collect_vec();
                assert_eq!(matrix.dense_rows().collect_vec(), generators.iter().map(row).collect_vec());
            }
        }
    });
}

#[test]
fn the_koszul_complex_has_the_traces_of_the_exterior_powers() {
    for_all(20, |rng| {
        let count = rng.usize(1..=4);
        let mut g = vec![Vector::default(); count];
        for (x, y) in (0..count).cartesian_product(0..count) {
            g[x].add(&(q(rng.i64(-1 << 18..1 << 18)) / q(rng.i64(1..4))), &Vector::variable(count, y));
        }
        let expected = exterior_traces(&g).into_iter().enumerate().map(|(i, trace)| ((i, i), vec![trace])).collect();
        assert_eq!(Example::quotient(&algebra::variables(count), vec![g], count).betti(), expected);
    });
}

#[test]
fn betti_characters_are_the_numerator_of_the_graded_characters() {
    for_all(40, |rng| {
        let (example, bound) = Example::small(rng);
        let example = if rng.bool() { example.syzygies() } else { example }.in_other_coordinates(rng);
        let degrees = (0..=bound as i64).map(|j| vec![j]).collect_vec();
        let (betti, graded) = (example.betti(), table(&example.problem().graded(&degrees, &Options::new()).unwrap()));
        let sign = |i: usize| q(-1).pow(i as i32);
        for ((k, g), j) in example.elements.iter().enumerate().cartesian_product(0..=bound) {
            let left: Q = betti.iter().filter(|(key, _)| key.1 == j).map(|((i, _), values)| sign(*i) * values[k]).sum();
            let factors = exterior_traces(g).into_iter().enumerate().take(j + 1);
            assert_eq!(left, factors.map(|(i, trace)| sign(i) * trace * graded[&(0, j - i)][k]).sum());
        }
    });
}

/// The hook `(d, 1^i)` is the exterior power `i` of the standard representation on `d + i` letters.
#[test]
fn squarefree_ideals_have_induced_hooks() {
    for_all(15, |rng| {
        let (n, variables) = (6, algebra::variables(6));
        let (d, mut permutation) = (rng.usize(1..n), (0..n).collect_vec());
        rng.shuffle(&mut permutation);
        let ideal = variables
            .iter()
            .cloned()
            .combinations(d)
            .flat_map(|factors| factors.into_iter().reduce(|f, x| f.times(&x)));
        let g = permutation.iter().map(|x| variables[*x].clone()).collect();
        let betti = Example::quotient(&ideal.collect_vec(), vec![g], n).betti();

        let hook = |letters: Vec<usize>| {
            let image =
                |x: &usize| Some(Vector::variable(letters.len(), letters.binary_search(&permutation[*x]).ok()?));
            let traces = exterior_traces(&letters.iter().map(image).collect::<Option<_>>()?);
            Some(traces.into_iter().take(letters.len() - d + 1).fold(q(0), |lower, trace| trace - lower))
        };
        let row = |i| ((i + 1, d + i), vec![(0..n).combinations(d + i).filter_map(hook).sum()]);
        assert_eq!(betti, (0..=n - d).map(row).chain([((0, 0), vec![q(1)])]).collect());
    });
}

#[test]
fn coordinates_and_bases_change_nothing() {
    for_all(30, |rng| {
        let example = Example::small(rng).0.syzygies();
        assert_eq!(example.clone().in_other_coordinates(rng).in_other_bases(rng).betti(), example.betti());
    });
}

#[test]
fn conjugate_elements_have_equal_characters() {
    for_all(20, |rng| {
        let mut example = Example::small(rng).0;
        let (g, h) = (&example.elements[0], example.elements.last().unwrap());
        example.elements = vec![g.clone(), substituted(&substituted(&inverse(h), g), h)];
        example.actions = vec![example.actions[0].clone(); 2];
        assert!(example.in_other_coordinates(rng).betti().values().all(|values| values[0] == values[1]));
    });
}

#[test]
fn trivial_summands_in_random_bases_change_nothing() {
    for_all(60, |rng| {
        let minimal = any_example(rng);
        let mut padded = minimal.clone();
        for _ in 0..3 {
            let i = rng.usize(..minimal.complex.differentials.len());
            let degree = *rng.choice(&minimal.complex.degrees[i + rng.clone().usize(..2)]).unwrap();
            padded = padded.with_trivial_summand(i, degree);
        }
        assert_eq!(padded.in_other_bases(rng).betti(), minimal.reference_table());
    });
}

#[test]
fn any_module_of_a_cohen_macaulay_resolution_recovers_the_first() {
    for_all(25, |rng| {
        let (count, exponent) = rng.choice([(2, 4), (3, 3), (4, 2)]).unwrap();
        let power = |x: Vector| (1..exponent).fold(x.clone(), |f, _| f.times(&x));
        let powers = algebra::variables(count).into_iter().map(power).collect_vec();
        let example = Example::random(rng, count, &powers, 7).in_other_bases(rng);
        for at in 1..example.complex.degrees.len() {
            assert_eq!(example.given_at(at).betti(), example.reference_table());
        }
    });
}

#[test]
fn a_truncation_has_the_same_first_rows() {
    for_all(30, |rng| {
        let mut example = any_example(rng);
        let (mut expected, length) = (example.reference_table(), rng.usize(1..=example.complex.differentials.len()));
        example.complex.differentials.truncate(length);
        expected.retain(|(i, _), _| *i <= length);
        assert_eq!(example.betti(), expected);
    });
}

/// This is what `res(I, DegreeLimit => d)` gives.
#[test]
fn a_resolution_cut_below_a_row_has_the_same_upper_rows() {
    for_all(8, |rng| {
        // Linear forms make the top row long, so that it reaches degrees in which lower rows are missing.
        let variables = algebra::variables(5);
        let ideal = variables[..3]
            .iter()
            .cloned()
            .chain((0..2).map(|_| variables[rng.usize(3..5)].times(&variables[rng.usize(3..5)])));
        let swap = [1, 0, 2, 3, 4].map(|x| variables[x].clone()).to_vec();
        let mut example = Example::quotient(&ideal.collect_vec(), vec![swap], 5);
        let mut expected = example.reference_table();
        let is_kept = |i: usize, j: usize| j == i || i == 1;
        expected.retain(|(i, j), _| is_kept(*i, *j));
        let complex = &mut example.complex;
        for (i, (d, degrees)) in (1..).zip(complex.differentials.iter_mut().zip(&mut complex.degrees[1..])) {
            degrees.retain(|j| is_kept(i, *j));
            d.truncate(degrees.len());
        }
        complex.differentials.retain(|d| !d.is_empty());
        complex.degrees.truncate(complex.differentials.len() + 1);
        assert_eq!(example.in_other_bases(rng).betti(), expected);
    });
}

#[test]
fn a_twist_only_shifts_degrees() {
    for_all(30, |rng| {
        let (example, twist) = (any_example(rng), rng.choice([-900, -17, -9, -1, 1, 900]).unwrap());
        let field = rng.choice(["QQ", "ZZ/32003"]).unwrap();
        let mut characters =
            Problem::parse(&example.twisted_text(field, twist)).unwrap().betti(&Options::new()).unwrap();
        characters.rows.iter_mut().for_each(|row| row.degree[0] -= twist);
        assert_eq!(table(&characters), example.reference_table());
    });
}

#[test]
fn a_syzygy_that_is_left_out_is_noticed() {
    for_most(60, |rng| {
        let mut example = Example::random(rng, 4, &[], 5);
        let complex = &mut example.complex;
        let i =
            rng.choice((1..complex.differentials.len()).filter(|i| complex.degrees[i + 1].len() > 1).collect_vec())?;
        complex.differentials.truncate(i + 1);
        let v = rng.usize(..complex.degrees[i + 1].len() - 1);
        complex.differentials[i].remove(v);
        complex.degrees[i + 1].remove(v);
        assert_eq!(example.problem().betti(&Options::new()).unwrap_err().kind(), ErrorKind::NotExact);
        Some(())
    });
}

#[test]
fn a_changed_entry_is_noticed() {
    for_most(30, |rng| {
        let mut example = Example::small(rng).0;
        let complex = &mut example.complex;
        let i = rng.choice(1..complex.differentials.len())?;
        let v = rng.usize(..complex.differentials[i].len());
        let error = term(rng, complex.variables, complex.degrees[i + 1][v] - complex.degrees[i][0]);
        complex.differentials[i][v].add(&q(1), &error);
        assert_eq!(example.problem().betti(&Options::new()).unwrap_err().kind(), ErrorKind::NotAComplex);
        Some(())
    });
}

/// Later products are formed only at lead terms, and later differentials are factored without some variables.
#[test]
fn any_term_that_is_added_to_a_late_differential_is_noticed() {
    let x = algebra::variables(5);
    let edges = |pairs: Vec<[usize; 2]>| pairs.into_iter().map(|[a, b]| x[a].times(&x[b])).collect_vec();
    let (complete, pentagon) = ((0..5).array_combinations().collect(), (0..5).map(|a| [a, (a + 1) % 5]).collect());
    for ideal in [x.clone(), edges(complete), edges(pentagon)] {
        let example = Example::quotient(&ideal, vec![x.clone()], 5);
        for (i, degrees) in example.complex.degrees.windows(2).enumerate().skip(2) {
            let v = degrees[1].len() - 1;
            for (u, degree) in degrees[0].iter().enumerate() {
                for exponents in algebra::monomials(5, degrees[1][v] - degree) {
                    let mut changed = example.clone();
                    changed.complex.differentials[i][v].add(&q(3), &Vector::term(u, exponents, q(1)));
                    let refusal = Problem::parse(&changed.text("ZZ/101")).unwrap().betti(&Options::new()).unwrap_err();
                    assert_eq!(refusal.kind(), ErrorKind::NotAComplex);
                }
            }
        }
    }
}

#[test]
fn an_element_is_refused_just_when_algorithm_1_finds_no_lift() {
    for_all(40, |rng| {
        let mut example = Example::small(rng).0;
        example.elements[0] = signed_permutation(rng, example.complex.variables);
        let expected =
            example.reference_lifts().map(|lifts| example.complex.traces(&lifts)).ok_or(ErrorKind::NotStable);
        let problem = example.problem();
        assert_eq!(problem.betti(&Options::new()).map(|rows| table(&rows)).map_err(|error| error.kind()), expected);
        assert_eq!(problem.graded(&[vec![0]], &Options::new()).err().map(|error| error.kind()), expected.err());
    });
}
