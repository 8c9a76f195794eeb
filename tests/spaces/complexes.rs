//! Homology.

use std::collections::{BTreeMap, BTreeSet};

use bettichar::{Format, Options, Way};
use fastrand::Rng;
use itertools::Itertools;

use crate::{decomposing, lists, parse, summands, symmetric};

type Face = Vec<usize>;

fn monomials<'a>(sets: impl IntoIterator<Item = &'a Face>) -> String {
    sets.into_iter().map(|set| set.iter().map(|v| format!("x_{v}")).chain(["1_R".to_owned()]).join("*")).join(", ")
}

fn text(field: &str, size: usize, subject: &str, elements: &[Vec<usize>]) -> String {
    format!("R = ({field})[x_0..x_{}]\n{subject}\nringActions = {}", size - 1, lists(elements))
}

/// A complex that a few powers of one permutation preserve.
struct Sample {
    size: usize,
    facets: Vec<Face>,
    elements: Vec<Vec<usize>>,
    faces: BTreeSet<Face>,
}

impl Sample {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(5..=9);
        let (length, mut g) = (rng.usize(2..=4), (0..size).collect_vec());
        g.chunks_exact_mut(length).for_each(|cycle| cycle.rotate_left(1));
        let facet = |_| (0..rng.usize(2..=5)).map(|_| rng.usize(..size)).sorted().dedup().collect_vec();
        let facets = (0..2 + seed % 7).map(facet).collect_vec();
        let (mut faces, mut images) = (BTreeSet::new(), facets.clone());
        for _ in 0..length {
            faces.extend(images.iter().flat_map(|facet| facet.iter().copied().powerset()));
            images = images.iter().map(|facet| facet.iter().map(|v| g[*v]).sorted().collect()).collect();
        }
        Self { size, facets, elements: vec![g.iter().map(|v| g[*v]).collect(), g], faces }
    }

    fn by_facets(&self, field: &str) -> String {
        text(field, self.size, &format!("facets = {{{}}}", monomials(&self.facets)), &self.elements)
    }

    /// By all its nonfaces, minimal or not.
    fn by_ideal(&self, field: &str) -> String {
        let nonfaces = (0..self.size).powerset().filter(|set| !self.faces.contains(set)).collect_vec();
        let generators =
            [monomials(&nonfaces), "0_R".to_owned()].into_iter().filter(|text| !text.is_empty()).join(", ");
        text(field, self.size, &format!("I = ideal({generators})"), &self.elements)
    }

    /// The dimension and the trace of `g` on each reduced homology group modulo `p`, from the whole chain complex.
    fn naive(&self, g: &[usize], p: i64) -> Vec<(i64, usize, i64)> {
        let boundary = |face: &Face| {
            (0..face.len()).map(|k| ([&face[..k], &face[k + 1..]].concat(), 1 - 2 * (k as i64 % 2))).collect()
        };
        let moved = |face: &Face| {
            let inversions = face.iter().array_combinations().filter(|[u, v]| g[**u] > g[**v]).count() as i64;
            (face.iter().map(|v| g[*v]).sorted().collect_vec(), 1 - 2 * (inversions % 2))
        };
        let of_size = |size: usize| self.faces.iter().filter(move |face| face.len() == size);
        // The dimension and the trace on the boundaries of the faces of a size, from their reduced echelon form.
        let on_boundaries = |size: usize| {
            let mut rows: Vec<(Face, BTreeMap<Face, i64>)> = Vec::new();
            let subtract = |row: &mut BTreeMap<Face, i64>, (pivot, other): &(Face, BTreeMap<Face, i64>)| {
                let factor = row.get(pivot).copied().unwrap_or(0);
                other.iter().for_each(|(face, c)| *row.entry(face.clone()).or_default() -= factor * c);
                row.retain(|_, c| {
                    *c = c.rem_euclid(p);
                    *c != 0
                });
            };
            for mut row in of_size(size).map(boundary) {
                rows.iter().for_each(|other| subtract(&mut row, other));
                let Some((pivot, lead)) = row.first_key_value().map(|(face, c)| (face.clone(), *c)) else { continue };
                let inverse = (1..p).find(|c| (c * lead).rem_euclid(p) == 1).unwrap();
                row.values_mut().for_each(|c| *c = (*c * inverse).rem_euclid(p));
                let new = (pivot, row);
                rows.iter_mut().for_each(|(_, row)| subtract(row, &new));
                rows.push(new);
            }
            let diagonal = |(pivot, row): &(Face, BTreeMap<Face, i64>)| {
                row.iter().map(|(face, c)| if moved(face).0 == *pivot { moved(face).1 * c } else { 0 }).sum::<i64>()
            };
            (rows.len(), rows.iter().map(diagonal).sum::<i64>())
        };
        let group = |size: usize| {
            let on_chains: i64 = of_size(size).map(|face| if moved(face).0 == *face { moved(face).1 } else { 0 }).sum();
            let (below, above) = (on_boundaries(size), on_boundaries(size + 1));
            (size as i64 - 1, of_size(size).count() - below.0 - above.0, (on_chains - below.1 - above.1).rem_euclid(p))
        };
        (0..=self.size).map(group).filter(|(_, dimension, _)| *dimension > 0).collect()
    }
}

#[test]
fn homology_is_that_of_the_whole_chain_complex() {
    let mut several = 0;
    for seed in 0..60 {
        let (sample, (field, p)) =
            (Sample::new(seed), [("QQ", 101), ("ZZ/2", 2), ("GF 9", 3), ("frac(QQ[t])", 101)][seed as usize % 4]);
        let expected = sample.naive(&sample.elements[1], p);
        several += usize::from(expected.len() > 1);
        let found = |text: &str, options: &Options| {
            let rows = parse(text).homology(options).unwrap().rows;
            rows.iter()
                .map(|row| (row.homological, row.dimension, row.values[1].parse::<i64>().unwrap().rem_euclid(p)))
                .collect_vec()
        };
        for text in [sample.by_facets(field), sample.by_ideal(field)] {
            assert_eq!(found(&text, &Options::new()), expected, "{text}");
            assert_eq!(found(&text, &Options::new().exact(true)), expected, "{text}");
            for length in 0..3 {
                let first = expected.iter().copied().filter(|row| row.0 <= length as i64).collect_vec();
                assert_eq!(found(&text, &Options::new().length(length)), first, "{text}");
            }
        }
    }
    assert!(several >= 5, "{several}");
}

#[test]
fn single_degrees_of_tor_by_hochsters_formula_are_those_of_a_resolution() {
    for seed in 100..124 {
        let (sample, field) = (Sample::new(seed), ["QQ", "ZZ/2", "ZZ/7"][seed as usize % 3]);
        let whole = parse(&sample.by_ideal(field)).betti(&Options::new().way(Way::Resolution)).unwrap().rows;
        let problem = parse(&sample.by_facets(field));
        assert_eq!(problem.betti(&Options::new()).unwrap().rows, whole);
        let options = Options::new().degrees((0..=10).map(|j| vec![j])).way(Way::Restrictions);
        assert_eq!(problem.betti(&options).unwrap().rows, whole, "{}", sample.by_facets(field));
    }
}

#[test]
fn decompositions_in_a_finite_field_are_those_over_the_rationals() {
    for sample in (200..212).map(Sample::new) {
        let [rational, finite] =
            ["QQ", "ZZ/13"].map(|field| summands(&parse(&sample.by_facets(field)).homology(&decomposing()).unwrap()));
        assert_eq!(rational, finite, "{}", sample.by_facets("QQ"));
    }
}

/// The complex of the matchings on `n` points, given by one of them.
fn matchings(field: &str, n: usize) -> String {
    let pairs = (0..n).array_combinations().map(|[a, b]| (a, b)).collect_vec();
    let place = |a: usize, b: usize| pairs.iter().position(|pair| *pair == (a.min(b), a.max(b))).unwrap();
    let elements = symmetric(n).iter().map(|g| pairs.iter().map(|(a, b)| place(g[*a], g[*b])).collect()).collect_vec();
    let (names, facet) =
        (pairs.iter().map(|(a, b)| format!("p_({a},{b})")), (0..n / 2).map(|k| format!("p_({},{})", 2 * k, 2 * k + 1)));
    format!(
        "R = ({field})[{}]\nfacets = {{{}}}\nringActions = {}",
        names.format(","),
        facet.format("*"),
        lists(&elements)
    )
}

#[test]
fn matching_complexes_have_the_self_conjugate_partitions_as_bouc_found() {
    let homology = |n| summands(&parse(&matchings("QQ", n)).homology(&decomposing()).unwrap());
    assert_eq!(homology(7), ["2: [4,1,1,1]"]);
    assert_eq!(homology(8), ["2: [4,2,1,1] + [3,3,2]"]);
    assert_eq!(homology(9), ["2: [3,3,3]", "3: [5,1,1,1,1]"]);
    // The first homology of the complex on seven points is cyclic of order 3.
    let rows = parse(&matchings("ZZ/3", 7)).homology(&Options::new()).unwrap().rows;
    assert_eq!(rows.iter().map(|row| (row.homological, row.dimension)).collect_vec(), [(1, 1), (2, 21)]);
}

#[test]
fn complexes_with_few_faces_or_none_have_their_usual_homology() {
    let dimensions = |subject: &str| {
        let rows = parse(&format!("R = QQ[a,b]\n{subject}")).homology(&Options::new()).unwrap().rows;
        rows.iter().map(|row| (row.homological, row.dimension)).collect_vec()
    };
    for acyclic in
        ["facets = {}", "I = ideal(1_R)", "facets = {a*b}", "facets = a", "I = ideal(0_R)", "inputModule = R^1"]
    {
        assert_eq!(dimensions(acyclic), [], "{acyclic}");
    }
    assert_eq!([dimensions("facets = {1}"), dimensions("I = ideal(a, b, a^2)")], [[(-1, 1)]; 2]);
    // Beside a module, the name is a script's own.
    assert_eq!([dimensions("S = R/ideal(a*b)"), dimensions("facets = {a*b}; I = ideal(a*b)")], [[(0, 1)]; 2]);
}

#[test]
fn faces_are_not_listed() {
    let spheres = (0..100).map(|k| vec![2 * k, 2 * k + 1]).collect_vec();
    let problem =
        parse(&text("QQ", 200, &format!("I = ideal({})", monomials(&spheres)), &[(0..200).map(|v| v ^ 1).collect()]));
    let row = &problem.homology(&Options::new()).unwrap().rows[0];
    assert_eq!((row.homological, row.dimension, &row.values[0][..]), (99, 1, "1"));

    let facets = [(0..50).collect(), (40..90).collect(), (0..10).chain(80..120).collect()];
    let problem = parse(&text("QQ", 120, &format!("facets = {{{}}}", monomials(&facets)), &[(0..120).collect()]));
    assert_eq!(problem.homology(&Options::new()).unwrap().rows[0].homological, 1);
}

#[test]
fn every_format_names_the_dimension() {
    let circle = parse(&text("QQ", 3, "facets = {x_0*x_1}", &symmetric(3))).homology(&decomposing()).unwrap();
    let lines = [
        (Format::Text, "1    1 |       [1,1,1]"),
        (Format::Macaulay2, r#"1 => new Tally from {"[1,1,1]" => 1}"#),
        (Format::Json, r#""homological": 1, "degree": [], "dimension": 1"#),
        (Format::Latex, r"\widetilde{H}_{1}"),
        (Format::Sage, "z*s[1,1,1]"),
    ];
    for (format, line) in lines {
        let mut written = Vec::new();
        circle.write(format, &mut written).unwrap();
        let words = |text: &str| text.split_whitespace().join(" ");
        assert!(
            words(str::from_utf8(&written).unwrap()).contains(&words(line)),
            "{}",
            String::from_utf8_lossy(&written)
        );
    }
}
