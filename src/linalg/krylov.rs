//! Polynomials from the first relation among the powers of something.

use itertools::Itertools;

use super::echelon::Echelon;
use super::vector::{ScalarVector, apply, unit};
use crate::field::Field;
use crate::field::univariate::{Dense, Univariate};

/// The monic polynomial of least degree whose coefficients are a relation among `powers`, the vectors that
/// stand for `1, x, x^2, ...`. None is taken after that relation. Nothing if they end before it.
pub fn minimal_polynomial<F: Field>(field: &F, powers: impl IntoIterator<Item = ScalarVector<F>>) -> Option<Dense<F>> {
    first_relation(&mut Echelon::new(field), &mut powers.into_iter())
}

/// As [`minimal_polynomial`], modulo `span`, which is extended by the powers.
fn first_relation<F: Field>(
    span: &mut Echelon<F>,
    mut powers: &mut dyn Iterator<Item = ScalarVector<F>>,
) -> Option<Dense<F>> {
    let known = span.dimension();
    let relation = (&mut powers).find_map(|power| span.insert(&power))?;
    let mut polynomial = vec![span.field().zero(); span.dimension() - known];
    for (k, c) in relation.iter().filter(|(k, _)| *k as usize >= known) {
        polynomial[*k as usize - known] = span.field().neg(c);
    }
    polynomial.push(span.field().one());
    Some(polynomial)
}

/// Extends `span` by `vector` and its images under `matrix`, and returns the monic polynomial of
/// least degree in `matrix` that takes `vector` into the span as it was.
pub fn cyclic_factor<F: Field>(span: &mut Echelon<F>, matrix: &[ScalarVector<F>], vector: ScalarVector<F>) -> Dense<F> {
    let field = span.field().clone();
    let mut images = std::iter::successors(Some(vector), |vector| Some(apply(&field, matrix, vector)));
    first_relation(span, &mut images).expect("the dimension is finite")
}

/// Polynomials, not always irreducible, each with an exponent.
pub type Factored<F> = Vec<(Dense<F>, usize)>;

/// The characteristic polynomial as a product. A matrix of small order has few factors, however large it is.
pub fn characteristic_factors<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> Factored<F> {
    let mut span = Echelon::new(field);
    let factors = (0..matrix.len()).map(|v| cyclic_factor(&mut span, matrix, unit(field, v)));
    let factors = factors.filter(|factor| factor.len() > 1).collect_vec();
    let counts = factors.iter().counts();
    factors.iter().unique().map(|factor| (factor.clone(), counts[factor])).collect()
}

pub fn characteristic_polynomial<F: Field>(field: &F, matrix: &[ScalarVector<F>]) -> Dense<F> {
    let (ring, mut span) = (Univariate(field), Echelon::new(field));
    (0..matrix.len())
        .fold(ring.one(), |product, v| ring.mul(&product, &cyclic_factor(&mut span, matrix, unit(field, v))))
}
