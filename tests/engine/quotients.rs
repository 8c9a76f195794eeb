//! Tor over quotient rings and exterior algebras, against formulas for its generating function.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use bettichar::{ErrorKind, Options, Problem, Way};
use fastrand::Rng;
use itertools::Itertools;

use crate::algebra::monomials;
use crate::seeded::{for_all, for_most};

/// The last homological degree that is compared.
const LENGTH: usize = 4;

/// A series through `s^LENGTH`, as the coefficients of `s^i t^j` that are not zero.
type Series = BTreeMap<(usize, usize), i64>;

fn series(terms: impl IntoIterator<Item = ((usize, usize), i64)>) -> Series {
    let mut sum: Series = terms.into_iter().into_grouping_map().sum().into_iter().collect();
    sum.retain(|(i, _), c| *i <= LENGTH && *c != 0);
    sum
}

fn times(a: &Series, b: &Series) -> Series {
    series(a.iter().cartesian_product(b).map(|(((i, j), c), ((k, l), d))| ((i + k, j + l), c * d)))
}

/// The inverse of 1 plus a multiple of `s`.
fn inverse(a: &Series) -> Series {
    let rest = series(a.iter().skip(1).map(|(key, c)| (*key, -c)));
    (0..LENGTH).fold(Series::from([((0, 0), 1)]), |sum, _| series(times(&rest, &sum).into_iter().chain([((0, 0), 1)])))
}

fn betti(text: &str, options: Options) -> Result<Series, ErrorKind> {
    let rows = Problem::parse(text).unwrap().betti(&options).map_err(|error| error.kind())?.rows;
    Ok(series(
        rows.iter().map(|row| ((row.homological as usize, row.degree[0] as usize), row.values[0].parse().unwrap())),
    ))
}

/// The answer from lifts alone, which must also be the answer where the Hilbert series may stand in for some.
fn both_ways(text: &str, options: Options) -> Series {
    let lifted = betti(text, options.clone().way(Way::Resolution)).unwrap();
    assert_eq!(betti(text, options).unwrap(), lifted, "{text}");
    lifted
}

/// An algebra on linear forms `y_k`, and an element that permutes them with signs. It is written in variables
/// `x_k` in which neither the element nor a monomial in the `y_k` need be sparse.
struct Algebra {
    field: &'static str,
    /// The forms below this commute, and the others anticommute.
    even: usize,
    /// Where each form goes, and with which sign.
    images: Vec<(usize, i64)>,
    /// `y_k = x_k + shears[k] * x_(k+1)`.
    shears: Vec<i64>,
}

type Exponents = Vec<usize>;

impl Algebra {
    fn random(rng: &mut Rng, count: usize, even: usize) -> Self {
        let mut targets = (0..count).collect_vec();
        rng.shuffle(&mut targets[..even]);
        rng.shuffle(&mut targets[even..]);
        let images = targets.into_iter().map(|k| (k, if rng.u8(..3) == 0 { -1 } else { 1 })).collect();
        let shears = (1..=count).map(|next| if next == even || next == count { 0 } else { rng.i64(-1..=1) }).collect();
        Self { field: rng.choice(["QQ", "ZZ/32003"]).unwrap(), even, images, shears }
    }

    /// The monomials of a degree that are not zero modulo those of `ideal`.
    fn basis(&self, degree: usize, ideal: &[Exponents]) -> Vec<Exponents> {
        let is_zero = |m: &Exponents| {
            m[self.even..].iter().any(|e| *e > 1) || ideal.iter().any(|f| f.iter().zip(m).all(|(a, b)| a <= b))
        };
        monomials(self.images.len(), degree).filter(|m| !is_zero(m)).collect()
    }

    fn moved(&self, m: &Exponents) -> Exponents {
        self.images.iter().zip(m).sorted().map(|(_, e)| *e).collect()
    }

    /// The orbit of a random monomial.
    fn orbit(&self, rng: &mut Rng, degree: usize) -> Vec<Exponents> {
        let first = rng.choice(self.basis(degree, &[]));
        std::iter::successors(first.clone(), |m| Some(self.moved(m)).filter(|m| Some(m) != first.as_ref())).collect()
    }

    /// The trace on a component of the quotient by a monomial ideal.
    fn trace(&self, degree: usize, ideal: &[Exponents]) -> i64 {
        let sign = |m: Exponents| {
            let odd = (self.even..m.len()).filter(|k| m[*k] == 1).map(|k| self.images[k].0);
            let inversions = odd.collect_vec().into_iter().array_combinations().filter(|[a, b]| a > b).count();
            self.images.iter().zip(m).map(|((_, sign), e)| sign.pow(e as u32)).product::<i64>()
                * (-1i64).pow(inversions as u32)
        };
        self.basis(degree, ideal).into_iter().filter(|m| self.moved(m) == *m).map(sign).sum()
    }

    /// The traces on all components, at `-s*t`.
    fn alternating_traces(&self, ideal: &[Exponents]) -> Series {
        series((0..=LENGTH).map(|j| ((j, j), (-1i64).pow(j as u32) * self.trace(j, ideal))))
    }

    fn form(&self, k: usize) -> String {
        format!("(x_{k} + ({})*x_{})", self.shears[k], (k + 1) % self.images.len())
    }

    fn products(&self, monomials: &[Exponents]) -> String {
        let product = |m: &Exponents| m.iter().enumerate().flat_map(|(k, e)| vec![self.form(k); *e]).join("*");
        monomials.iter().map(product).join(", ")
    }

    /// Tor of a module over the quotient by a monomial ideal.
    fn tor(&self, ideal: &[Exponents], module: &str) -> Series {
        self.tor_with(ideal, module, Options::new())
    }

    fn tor_with(&self, ideal: &[Exponents], module: &str, options: Options) -> Series {
        let (count, mut images) = (self.images.len(), vec!["0".to_owned()]);
        for (k, (target, sign)) in self.images.iter().enumerate().rev() {
            images.insert(0, format!("({sign})*{} - ({})*({})", self.form(*target), self.shears[k], images[0]));
        }
        let text = format!(
            "R = ({})[x_0..x_{}, SkewCommutative => {{{}}}]\nR = R/ideal({})\ninputModule = {module}\nringActions = {{map(R,R,{{{}}})}}",
            self.field,
            count - 1,
            (self.even..count).join(","),
            self.products(ideal),
            images[..count].join(", ")
        );
        both_ways(&text, options.length(LENGTH))
    }
}

const RESIDUE_FIELD: &str = "cokernel vars R";

fn any_algebra(rng: &mut Rng) -> Algebra {
    let count = rng.usize(3..=4);
    let even = rng.choice([0, 1, 2, count]).unwrap();
    Algebra::random(rng, count, even)
}

/// Quadratic monomial algebras are Koszul, by Fröberg's theorem.
#[test]
fn over_a_koszul_algebra_the_residue_field_inverts_the_hilbert_series() {
    for_all(40, |rng| {
        let algebra = any_algebra(rng);
        let ideal = (0..rng.usize(1..=2)).flat_map(|_| algebra.orbit(rng, 2)).collect_vec();
        assert_eq!(algebra.tor(&ideal, RESIDUE_FIELD), inverse(&algebra.alternating_traces(&ideal)));
    });
}

/// Tor is the exterior algebra on the variables times the divided powers on the relations.
#[test]
fn over_a_complete_intersection_the_residue_field_follows_tate() {
    for_all(20, |rng| {
        let (count, d) = (rng.usize(2..=4), rng.usize(2..=4));
        let algebra = Algebra::random(rng, count, count);
        let powers = algebra.orbit(rng, 1).into_iter().map(|m| m.iter().map(|e| e * d).collect_vec()).collect_vec();
        let moving = (0..count).filter(|k| powers.iter().any(|m| m[*k] > 0));
        let sign = moving.map(|k| algebra.images[k].1).product::<i64>().pow(d as u32);
        let relations = series([((0, 0), 1), ((2 * powers.len(), d * powers.len()), -sign)]);
        assert_eq!(algebra.tor(&powers, RESIDUE_FIELD), inverse(&times(&algebra.alternating_traces(&[]), &relations)));
    });
}

#[test]
fn modulo_a_power_of_the_maximal_ideal_the_residue_field_follows_golod() {
    for_all(12, |rng| {
        let (count, d) = rng.choice([(2, 2), (2, 3), (2, 4), (3, 2), (3, 3)]).unwrap();
        let algebra = Algebra::random(rng, count, count);
        let (power, koszul) = (algebra.basis(d, &[]), inverse(&algebra.alternating_traces(&[])));
        // Over the polynomial ring the power has a linear resolution, which its Hilbert series therefore gives.
        let term = |i: usize, ((k, _), c): (&(usize, usize), &i64)| {
            (d + i - 1).checked_sub(*k).map_or(0, |j| (-1i64).pow((i + k) as u32) * c * algebra.trace(j, &power))
        };
        let homology = (1..=count).map(|i| ((i + 1, d + i - 1), -koszul.iter().map(|c| term(i, c)).sum::<i64>()));
        assert_eq!(
            algebra.tor(&power, RESIDUE_FIELD),
            times(&koszul, &inverse(&series(homology.chain([((0, 0), 1)]))))
        );
    });
}

#[test]
fn any_module_has_the_euler_characteristic_of_its_components_and_its_syzygies_the_later_rows() {
    for_most(40, |rng| {
        let (algebra, degrees) = (any_algebra(rng), [rng.usize(2..=3), rng.usize(1..=2)]);
        let [ideal, generators] = degrees.map(|degree| algebra.orbit(rng, degree));
        let both = [&ideal[..], &generators].concat();
        (algebra.basis(degrees[1], &both) != algebra.basis(degrees[1], &ideal)).then_some(())?;
        let tor = algebra.tor(&ideal, &format!("cokernel matrix {{{{{}}}}}", algebra.products(&generators)));
        for degree in 0..=LENGTH {
            let term = |((i, j), c): (&(usize, usize), &i64)| {
                Some((-1i64).pow(*i as u32) * c * algebra.trace(degree.checked_sub(*j)?, &ideal))
            };
            assert_eq!(tor.iter().filter_map(term).sum::<i64>(), algebra.trace(degree, &both));
        }
        let later = algebra.tor(&ideal, &format!("image matrix {{{{{}}}}}", algebra.products(&generators)));
        assert_eq!(series(later.into_iter().map(|((i, j), c)| ((i + 1, j), c)).chain([((0, 0), 1)])), tor);
        Some(())
    });
}

#[test]
fn the_hilbert_series_stands_in_for_a_pure_tail_and_for_nothing_else() {
    let tails = Arc::new(AtomicUsize::new(0));
    for_all(120, |rng| {
        let (algebra, tails) = (any_algebra(rng), tails.clone());
        let mut orbits = |degrees: [usize; 2]| {
            let degrees = (0..rng.usize(1..=2)).map(|_| rng.usize(degrees[0]..=degrees[1])).collect_vec();
            degrees.into_iter().flat_map(|degree| algebra.orbit(rng, degree)).collect_vec()
        };
        let (ideal, generators) = (orbits([2, 3]), algebra.products(&orbits([1, 2])));
        let module = format!("{} matrix {{{{{generators}}}}}", rng.choice(["cokernel", "image"]).unwrap());
        let options = Options::new().on_event(move |event| {
            tails.fetch_add(
                usize::from(*event == bettichar::Event::Took(bettichar::Shortcut::PureTail)),
                Ordering::Relaxed,
            );
        });
        let options = if rng.bool() { options } else { options.degrees([vec![rng.i64(2..=5)]]) };
        algebra.tor_with(&ideal, &module, options);
    });
    assert!((30..=110).contains(&tails.load(Ordering::Relaxed)), "{tails:?}");
}

/// Over `k[x,y]/(x*y)`, `Tor_i` of the residue field has the basis `x*y*x...` and `y*x*y...` of `i` letters.
#[test]
fn a_linear_resolution_is_followed_far_and_refused_once_it_passes_the_limit() {
    let last_row = |ring: &str, module: &str, images: &str, length: usize| {
        let text = format!("R = {ring}; inputModule = {module}; ringActions = {{map(R,R,{{{images}}})}}");
        let answer = Problem::parse(&text).unwrap().betti(&Options::new().length(length));
        let row = answer.map_err(|error| error.kind())?.rows.pop().unwrap();
        Ok((row.homological, row.degree[0], row.dimension, row.values[0].clone()))
    };
    let row = |i, j, dimension, value: &str| Ok((i, j, dimension, value.to_owned()));
    assert_eq!(last_row("QQ[x,y]/(x*y)", RESIDUE_FIELD, "-x, y", 600), row(600, 600, 2, "2"));
    assert_eq!(last_row("QQ[x,y]/(x*y)", RESIDUE_FIELD, "-x, y", 1202), row(1202, 1202, 2, "-2"));
    let twisted = "cokernel map(R^{5}, R^{7,7}, {{x, y}})";
    assert_eq!(last_row("QQ[x,y,Degrees=>{-2,-2}]/(x*y)", twisted, "2*x, y", 9), row(9, -23, 2, "48"));
    // Modulo all quadrics, Tor is the tensor algebra.
    let square_zero = |length| last_row("QQ[x,y]/(x^2, x*y, y^2)", RESIDUE_FIELD, "2*x, y", length);
    assert_eq!(square_zero(50), row(50, 50, 1 << 50, &3u128.pow(50).to_string()));
    assert_eq!(square_zero(60), Err(ErrorKind::Limit));
}

/// The beginning of the resolution of `E/(a, b*c)`, as Macaulay2 prints it.
const EXTERIOR: &str = "E = QQ[a,b,c,d, SkewCommutative => true]
    differentials = {matrix {{a, b*c}}, matrix {{a, 0, 0, -b*c}, {0, c, b, a}},
        matrix {{a, 0, 0, 0, 0, 0, b*c}, {0, c, b, a, 0, 0, 0}, {0, 0, c, 0, b, a, 0}, {0, 0, 0, c, 0, b, a}}}
    ringActions = {map(E,E,{2*a, 3*b + c, 5*c, d + a})}";

/// It is a tensor product. The ideal `(b*c)` is the residue field of the algebra on `b` and `c`, times the determinant.
fn tor_of_the_exterior_example() -> Series {
    let symmetric_powers = |eigenvalue: i64| inverse(&series([((0, 0), 1), ((1, 1), -eigenvalue)]));
    let ideal = times(&series([((1, 2), 15)]), &times(&symmetric_powers(3), &symmetric_powers(5)));
    let mut tor = times(&symmetric_powers(2), &series(ideal.into_iter().chain([((0, 0), 1)])));
    tor.retain(|(i, _), _| *i <= 3);
    tor
}

#[test]
fn given_differentials_over_an_exterior_algebra_act_on_the_left() {
    assert_eq!(betti(EXTERIOR, Options::new()), Ok(tor_of_the_exterior_example()));
    assert_eq!(betti(EXTERIOR, Options::new().exact(true)), Ok(tor_of_the_exterior_example()));
    assert_eq!(betti(&EXTERIOR.replace("-b*c", "b*c"), Options::new()), Err(ErrorKind::NotAComplex));
    assert_eq!(betti(&EXTERIOR.replace("3*b + c", "3*b + d"), Options::new()), Err(ErrorKind::NotStable));
}

/// An exterior algebra is injective over itself, so the dual of a resolution is exact.
#[test]
fn over_an_exterior_algebra_a_lift_on_any_module_recovers_the_first() {
    for block in Problem::parse(EXTERIOR).unwrap().lifts(&Options::new()).unwrap().blocks {
        let rows = block.matrices[0].dense_rows().map(|row| format!("{{{}}}", row.join(", "))).join(", ");
        let text =
            format!("{EXTERIOR}\nmoduleActions = {{matrix(E, {{{rows}}})}}\nmoduleActionsAt = {}", block.homological);
        assert_eq!(betti(&text, Options::new()), Ok(tor_of_the_exterior_example()), "{text}");
    }
}

fn over_a_node(rest: &str, options: Options) -> Result<Series, ErrorKind> {
    betti(&format!("R = QQ[x,y]/(x*y); ringActions = {{map(R,R,{{2*x, 3*y}})}}; {rest}"), options)
}

#[test]
fn given_differentials_over_a_quotient_must_be_a_resolution_there() {
    let given = |second: &str| {
        over_a_node(&format!("differentials = {{matrix {{{{x, y}}}}, matrix {second}}}"), Options::new())
    };
    assert_eq!(given("{{y, 0}, {0, x}}"), Ok(series([((0, 0), 1), ((1, 1), 5), ((2, 2), 12)])));
    assert_eq!(given("{{y, 0, y}, {0, x, x}}"), given("{{y, 0}, {0, x}}"));
    assert_eq!(given("{{y}, {-x}}"), Err(ErrorKind::NotExact));
    assert_eq!(given("{{y, 0}, {0, y}}"), Err(ErrorKind::NotAComplex));
}

#[test]
fn a_module_over_a_quotient_is_resolved_just_as_far_as_is_asked() {
    let (field, first_rows) = ("inputModule = cokernel vars R", [((0, 0), 1), ((1, 1), 5), ((2, 2), 12), ((3, 3), 30)]);
    assert_eq!(over_a_node(field, Options::new()), Err(ErrorKind::Missing));
    for length in 0..=3 {
        assert_eq!(
            over_a_node(field, Options::new().length(length)),
            Ok(series(first_rows.into_iter().take(length + 1)))
        );
    }
    assert_eq!(over_a_node(field, Options::new().length(1 << 40).degrees([vec![3]])), Ok(series([first_rows[3]])));
    assert_eq!(over_a_node("inputModule = R^1", Options::new().length(3)), Ok(series([first_rows[0]])));
    let redundant = "inputModule = cokernel map(R^2, R^{-1,-1,0,-2}, {{x, y, 0, x^2}, {0, 0, 1, 0}})";
    assert_eq!(over_a_node(redundant, Options::new().length(3)), Ok(series(first_rows)));
}

#[test]
fn the_relations_of_the_ring_must_be_stable_and_two_sided() {
    let tor = |ring: &str, images: &str| {
        betti(
            &format!("R = {ring}; inputModule = cokernel vars R; ringActions = {{map(R,R,{images})}}"),
            Options::new().length(2),
        )
    };
    assert_eq!(tor("QQ[x,y]/(x^2)", "{y, x}"), Err(ErrorKind::NotStable));
    assert_eq!(tor("QQ[x,e,f, SkewCommutative => {1,2}]/(x+e)", "{x, e, f}"), Err(ErrorKind::NotHomogeneous));
    // A linear relation removes a variable.
    assert_eq!(tor("QQ[x,y]/(x-y)", "{2*y, 2*y}"), Ok(series([((0, 0), 1), ((1, 1), 2)])));
}

#[test]
fn over_the_zero_ring_there_is_no_tor() {
    let text = "S = QQ[x,y]; R = S/ideal(1_S); inputModule = R^1; ringActions = {map(R,R,{y, x})}";
    assert_eq!(betti(text, Options::new().length(2)), Ok(series([])));
}

/// Over the exterior algebra on the permutation representation, Tor of the residue field is its symmetric algebra.
#[test]
fn orbits_of_multidegrees_are_decomposed() {
    let text = "R = QQ[a,b,c, SkewCommutative => true, Degrees => {{1,0,0},{0,1,0},{0,0,1}}]
        inputModule = cokernel vars R; ringActions = {map(R,R,{b, c, a}), map(R,R,{b, a, c})}";
    let rows = Problem::parse(text).unwrap().betti(&Options::new().length(3).decompose(true)).unwrap().rows;
    let parts = |row: &bettichar::Row| row.decomposition.iter().map(|(name, count)| format!("{count}{name}")).join("+");
    let third = rows.iter().filter(|row| row.homological == 3).map(|row| format!("{:?} {}", row.degree, parts(row)));
    assert_eq!(third.collect_vec(), ["[1, 1, 1] 1[3]", "[2, 1, 0] 1[3]+2[2,1]+1[1,1,1]", "[3, 0, 0] 1[3]+1[2,1]"]);
}
