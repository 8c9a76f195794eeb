//! Signs that a group is infinite, modular or large, which show without listing it.
//!
//! A refusal as infinite or modular is certain. The search is a sample, so passing it proves nothing.

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::representation::Representation;
use crate::error::{Error, ErrorKind, Result};
use crate::field::univariate::{Dense, Univariate};
use crate::field::{Field, prime_divisors};
use crate::fingerprint::fingerprint;
use crate::linalg::{self, Echelon, ScalarMatrix};

/// The field of constants of the user's coefficients, over which the eigenvalues of an element of
/// finite order are algebraic.
#[derive(Clone, Copy)]
pub enum Constants {
    /// A number field of this degree, of which the matrices' field is a residue field.
    NumberField(usize),
    /// The finite field at this level of the matrices' field.
    Finite(usize),
}

/// What a group is screened for.
#[derive(Clone, Copy)]
pub struct Screen {
    pub constants: Constants,
    /// Whether the order must be prime to the characteristic.
    pub refuses_modular: bool,
}

/// The test of Feit and Thompson costs about as much as this many samples, and is made once for each so many.
const SAMPLES_PER_PAIR: usize = 16;

impl Screen {
    /// Examines up to `samples` each of the generators, their products in pairs, random elements,
    /// and commutators. An infinite linear group with finitely many generators has an element of
    /// infinite order; commutators reach normal subgroups, such as translations, of large index.
    pub fn run<F: Field>(self, representation: &Representation<F>, samples: usize) -> Result<()> {
        let Representation { field, generators, .. } = representation;
        let mut rng = Rng::with_seed(representation.seed);
        let mut examine = |matrix: &ScalarMatrix<F>, name: &str| self.examine(field, matrix, name, &mut rng);
        for (k, g) in generators.iter().enumerate().take(samples) {
            examine(g, &format!("element {}", k + 1))?;
        }
        for (i, j) in (0..generators.len()).flat_map(|j| (0..j).map(move |i| (i, j))).take(samples) {
            let product = linalg::compose(field, &generators[i], &generators[j]);
            examine(&product, &format!("the product of elements {} and {}", i + 1, j + 1))?;
        }
        let is_modular_possible = self.refuses_modular && matches!(self.constants, Constants::Finite(_));
        for (k, (g, h)) in representation.random_elements().tuple_windows().take(samples).enumerate() {
            examine(&g, "a product of the elements")?;
            examine(&commutator(field, &g, &h), "a product of the elements")?;
            if is_modular_possible && k < samples / SAMPLES_PER_PAIR && !large_parts_commute(representation, &g, &h) {
                return Err(Self::modular(field.characteristic(), "the group"));
            }
        }
        Ok(())
    }

    /// The refusal of an element or a group whose order `p` divides.
    pub fn modular(p: u64, name: &str) -> Error {
        ErrorKind::Modular.because(format!("the characteristic {p} divides the order of {name}"))
    }

    /// Judges the order of `matrix` by its minimal polynomial on a random vector.
    fn examine<F: Field>(self, field: &F, matrix: &ScalarMatrix<F>, name: &str, rng: &mut Rng) -> Result<()> {
        let ring = Univariate(field);
        let vector = linalg::sparse(field, matrix.iter().map(|_| field.random(rng)));
        let minimal = linalg::cyclic_factor(&mut Echelon::new(field), matrix, vector);
        let is_infinite = match self.constants {
            Constants::NumberField(degree) => {
                let order = common_order(degree * (minimal.len() - 1));
                minimal.len() > 1 && ring.pow_mod(&ring.x(), &order, &minimal) != ring.one()
            }
            Constants::Finite(level) => minimal.iter().any(|c| field.to_scalar(c).level() > level),
        };
        if is_infinite {
            return Err(ErrorKind::NotFinite.because(format!("the group is infinite: {name} has infinite order")));
        }
        if self.refuses_modular && !ring.is_squarefree(&minimal) {
            return Err(Self::modular(field.characteristic(), name));
        }
        Ok(())
    }
}

/// Whether a random walk comes back to elements far too rarely for a group of order `most` or less.
///
/// Among `k` elements of such a group, about `k²/(2·most)` or more repeat an earlier one. The walk ends once Chernoff's bound
/// makes the count less likely than `e^-30`, on either side. It cannot tell an order within a tenth of `most` from that.
pub fn seems_larger_than<F: Field>(representation: &Representation<F>, most: usize) -> bool {
    let pool = representation.random_elements().skip(32).take(64).collect_vec();
    // Fewer vectors can only make the group seem smaller.
    let mut vectors = representation.probe[..representation.probe.len().div_ceil(2)].to_vec();
    let (mut rng, mut seen) = (Rng::with_seed(representation.seed), FxHashSet::default());
    for k in 1..=most / 20 {
        // An odd number of steps, since an involution would often undo itself.
        let steps = [(); 3].map(|()| &pool[rng.usize(..pool.len())]);
        vectors.iter_mut().for_each(|vector| *vector = representation.apply_product(&steps, vector));
        seen.insert(fingerprint(&vectors));
        let (repeats, expected) = ((k - seen.len()) as f64, (k as f64).powi(2) / (2 * most) as f64);
        if repeats * (expected / repeats.max(1.0)).ln() + repeats - expected < -30.0 {
            return repeats < expected;
        }
    }
    false
}

/// `(hg)⁻¹ gh`.
fn commutator<F: Field>(field: &F, g: &ScalarMatrix<F>, h: &ScalarMatrix<F>) -> ScalarMatrix<F> {
    let divisor = Echelon::new(field).including(&linalg::compose(field, h, g));
    let divide = |column: &Vec<_>| divisor.coordinates(column).expect("the elements are invertible");
    linalg::compose(field, g, h).iter().map(divide).collect()
}

/// A multiple of the order of every root of unity of at most this degree over the rationals.
fn common_order(degree: usize) -> BigUint {
    let prime_of = |q: u64| prime_divisors(q).into_iter().exactly_one().ok().filter(|p| q - q / p <= degree as u64);
    (2..=2 * degree as u64).filter_map(prime_of).product()
}

/// Whether `g` and `h` commute once the primes up to `2n + 1` are taken out of their orders.
///
/// They do unless the group is modular: otherwise it lifts to complex matrices of size `n`, where by
/// a theorem of Feit and Thompson the Sylow subgroups at larger primes are normal and abelian. This
/// exposes groups such as `SL(2, q)`, in which only about one element in `q` has the wrong order.
fn large_parts_commute<F: Field>(representation: &Representation<F>, g: &ScalarMatrix<F>, h: &ScalarMatrix<F>) -> bool {
    let (field, n) = (&representation.field, representation.dimension());
    let Some(size) = field.size().filter(|_| n > 1) else { return true };
    let (ring, exponent) = (Univariate(field), smooth_exponent(&size, n as u64));
    // A power of a matrix is a polynomial in it.
    let [g, h] = [g, h].map(|g| (g, ring.pow_mod(&ring.x(), &exponent, &linalg::characteristic_polynomial(field, g))));
    let apply = |(matrix, polynomial): &(&ScalarMatrix<F>, Dense<F>), vector: &[F::Elem]| {
        polynomial.iter().rfold(vec![field.zero(); n], |sum, c| {
            let shifted = representation.apply(matrix, &sum);
            shifted.iter().zip(vector).map(|(a, b)| field.add(a, &field.mul(c, b))).collect_vec()
        })
    };
    let mut rng = Rng::with_seed(representation.seed);
    let vector = (0..n).map(|_| field.random(&mut rng)).collect_vec();
    apply(&g, &apply(&h, &vector)) == apply(&h, &apply(&g, &vector))
}

/// The part of the least common multiple of `q - 1, ..., q^n - 1` that is made of primes up to `2n + 1`.
fn smooth_exponent(q: &BigUint, n: u64) -> BigUint {
    let divides_one = |modulus: &BigUint| {
        let powers = std::iter::successors(Some(q % modulus), |power| Some(power * q % modulus));
        powers.take(n as usize).any(|power| power.is_one())
    };
    let largest_power = |r: u64| {
        let powers = std::iter::successors(Some(BigUint::from(r)), |power| Some(power * r));
        powers.take_while(divides_one).last()
    };
    (2..=2 * n + 1).filter(|&r| primal_check::miller_rabin(r)).filter_map(largest_power).product()
}
