//! General subspaces, on which a short complex in many variables is cheap to examine.
//!
//! If a complex is exact at some module and degree after it is restricted to a subspace, it was so before, by
//! Nakayama's lemma. Conversely a resolution of length `l` stays one on a general subspace of dimension `l`, by
//! the criterion of Buchsbaum and Eisenbud. So six cubics in 24 variables are examined in six.

use fastrand::Rng;
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::weights::highest;
use crate::algebra::matrix::{Matrix, Term, Vector, sum_terms};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::groebner::{Expected, Goal, GroebnerBasis, NEVER, Series, Sliced, substitute};
use crate::sort::Sort;
use crate::tuning::{STEPS_OF_A_SHORT_BASIS, STEPS_PER_DENSE_TERM};
use crate::work;

/// The number of subspaces to try of each dimension. Over `q` elements, about one in `q - 1` is special.
pub(super) fn draws(field: &impl Field) -> usize {
    1 + field.size().and_then(|size| size.to_usize()).map_or(0, |size| 16usize.div_ceil(size))
}

/// Whether a complex is shown to be a whole resolution, in all degrees. `weights` has those of each free module.
///
/// By Buchsbaum and Eisenbud it is one if each `d_k` has its expected rank outside codimension `k`. That holds where the
/// dual complex is exact from `F_k` on, since it then splits. A subspace of dimension `k` is enough to see this, so the
/// first differentials, which have the highest degrees, are examined in the fewest variables.
pub fn is_acyclic<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    (differentials, weights): (&[Matrix<F, M>], &[Vec<i64>]),
    rng: &mut Rng,
) -> bool {
    let duals = differentials.iter().map(Matrix::transpose).collect_vec();
    let weights = weights.iter().map(|module| module.iter().map(|weight| -weight).collect_vec()).collect_vec();
    let splits = |k: usize, subspace: Option<Subspace<F, M>>| {
        // Going down, the rest of the dual complex predicts the series of each image. It errs by the homology.
        let mut image = Series::default();
        (k..=duals.len()).rev().all(|i| {
            image = Series::of_free_module(&weights[i]).minus(&image);
            let restricted = subspace.as_ref().map(|subspace| {
                subspace.restrict(ring, &Sliced::new(&duals[i - 1]), &M::default()).to_matrix(&ring.field)
            });
            let (ring, dual) = (subspace.as_ref().map_or(ring, |own| &own.ring), restricted.as_ref());
            let columns = &dual.unwrap_or(&duals[i - 1]).columns;
            let basis = GroebnerBasis::new(ring, &weights[i], columns, Goal::through(NEVER));
            image.clone().minus(basis.series()).codimension(&[]) >= k
        })
    };
    // Over a small field a subspace is often special, and one more dimension makes up for that.
    (1..=duals.len()).all(|k| (0..draws(&ring.field)).any(|draw| splits(k, Subspace::draw(ring, k + draw / 2, rng))))
}

/// Whether some forms are shown to be a regular sequence. If `c` forms are one, they stay one on a general subspace of
/// dimension `c`, and their Gröbner basis there has a series that is known beforehand.
pub fn is_regular_sequence<F: Field, M: Monomial>(ring: &Ring<F, M>, forms: &[Vector<F, M>], rng: &mut Rng) -> bool {
    if forms.iter().all(|form| form.len() == 1) {
        return forms.iter().flat_map(|form| form[0].monomial.factors(&ring.layout)).map(|(x, _)| x).all_unique();
    }
    let weights = forms.iter().filter_map(|form| ring.vector_weight(form, &[0])).collect_vec();
    let series = Series::of_free_module(&[0]).minus(&Series::of_complete_intersection(&weights));
    let has_that_series = |ring: &Ring<F, M>, forms: &[Vector<F, M>]| {
        let goal = Goal { expected: Expected::Guess(&series), ..Goal::through(NEVER) };
        *GroebnerBasis::new(ring, &[0], forms, goal).series() == series
    };
    // Sparse forms often show it at once in their own coordinates, and would be dense on a subspace.
    if let Some(is_regular) = work::within(STEPS_OF_A_SHORT_BASIS, || has_that_series(ring, forms)) {
        return is_regular;
    }
    for draw in 0..draws(&ring.field) {
        let Some(subspace) = Subspace::draw(ring, forms.len() + draw / 2, rng) else {
            return has_that_series(ring, forms);
        };
        let row = Sliced::from_columns(1, forms);
        let restricted = subspace.restrict(ring, &row, &M::default()).to_matrix(&ring.field);
        if has_that_series(&subspace.ring, &restricted.columns) {
            return true;
        }
    }
    false
}

/// A graded map from the whole ring onto one with fewer variables.
pub(super) struct Subspace<F: Field, M: Monomial> {
    pub ring: Ring<F, M>,
    images: Vec<Vector<F, M>>,
}

impl<F: Field, M: Monomial> Subspace<F, M> {
    /// A random subspace that is general for subvarieties of codimension up to `dimension`, unless only the whole
    /// space is. Where the variables have one weight, it is linear and has that dimension.
    ///
    /// A variable goes to a random combination of those powers of the kept variables that have its weight. Such
    /// equations have no common zero but where all those variables vanish. So it is enough that there are
    /// `dimension` of them, and a variable for which there are fewer is kept itself.
    pub fn draw(whole: &Ring<F, M>, dimension: usize, rng: &mut Rng) -> Option<Self> {
        let divides = |y: usize, x: usize| whole.weights[x] % whole.weights[y] == 0;
        let (mut variables, mut kept) = ((0..whole.weights.len()).collect_vec(), Vec::new());
        rng.shuffle(&mut variables);
        for x in variables.ordered_by(|&x| whole.weights[x]) {
            if kept.iter().filter(|&&y| divides(y, x)).count() < dimension {
                kept.push(x);
            }
        }
        if kept.len() == whole.weights.len() {
            return None;
        }
        // Reverse lexicographic bases are smallest with the lightest variables last.
        kept.reverse();
        let (layout, weights) =
            (M::narrowed(&whole.layout, kept.len()), kept.iter().map(|&x| whole.weights[x]).collect());
        let ring = Ring { field: whole.field.clone(), layout, weights, odd: Vec::new() };
        let image = |x: usize| {
            let power = |k: usize, coefficient| {
                let exponent = whole.weights[x] / ring.weights[k];
                Term { row: 0, monomial: M::power(&ring.layout, k, exponent as u32), coefficient }
            };
            if let Some(k) = kept.iter().position(|&y| y == x) {
                return vec![power(k, ring.field.one())];
            }
            let terms = kept.iter().positions(|&y| divides(y, x)).map(|k| power(k, ring.field.random(rng)));
            sum_terms(&ring.field, terms.collect())
        };
        Some(Self { images: (0..whole.weights.len()).map(image).collect(), ring })
    }

    /// The restriction of a matrix to this subspace, with the variables of `section` set to zero there.
    pub fn restrict(&self, whole: &Ring<F, M>, matrix: &Sliced<F, M>, section: &M) -> Sliced<F, M> {
        substitute(whole, &self.ring, &self.ring.on_section(&self.images, section), matrix)
    }

    pub fn restrict_each(&self, whole: &Ring<F, M>, polynomials: &[Vector<F, M>]) -> Vec<Vector<F, M>> {
        let mut restriction = Substitution::between(whole, &self.ring, &self.images);
        polynomials.iter().map(|polynomial| restriction.vector(polynomial)).collect()
    }

    /// A rough count of the steps to examine a complex here, where all its polynomials are dense: the terms of
    /// its matrices, and those of `F_0` up to the regularity, where the first Gröbner basis ends.
    pub fn effort(&self, weights: &[Vec<i64>]) -> f64 {
        let (variables, lightest) = (&self.ring.weights, self.ring.weights.iter().copied().min().unwrap_or(1));
        // The volume of a simplex, which is the number of monomials where all weights are 1.
        let monomials = |weight: i64| {
            let (steps, others) = ((weight / lightest) as f64, (1..).zip(&variables[..variables.len() - 1]));
            let count = others.map(|(k, w)| (steps * lightest as f64 / *w as f64 + f64::from(k)) / f64::from(k));
            if weight < 0 { 0.0 } else { count.product() }
        };
        let terms = |rows: &[i64], weight: i64| rows.iter().map(|row| monomials(weight - row)).sum::<f64>();
        let matrices = weights.windows(2).map(|pair| terms(&pair[0], highest(&pair[1])) * pair[1].len() as f64);
        let regularity = (0..).zip(weights).map(|(i, module)| highest(module) - i * lightest).max().unwrap_or(0);
        STEPS_PER_DENSE_TERM * (matrices.sum::<f64>() + terms(&weights[0], regularity + lightest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::monomial::Sparse;
    use crate::field::PrimeField;

    #[test]
    fn a_koszul_complex_is_acyclic_just_for_a_regular_sequence() {
        let ring = Ring { field: PrimeField::new(32003), layout: (), weights: vec![1; 6], odd: Vec::new() };
        for products in (0..6).array_combinations::<2>().array_combinations::<3>() {
            let term = |row: u32, k: usize, sign: i64| {
                let monomial = Sparse::from_factors(&(), products[k].into_iter().map(|x| (x, 1)));
                Term { row, monomial, coefficient: ring.field.integer(sign) }
            };
            let matrix = |rows, columns: Vec<Vec<_>>| Matrix {
                rows,
                columns: columns.into_iter().map(|terms| sum_terms(&ring.field, terms)).collect(),
            };
            let pair = |[a, b]: [usize; 2]| vec![term(a as u32, b, 1), term(b as u32, a, -1)];
            let differentials = [
                matrix(1, (0..3).map(|k| vec![term(0, k, 1)]).collect()),
                matrix(3, (0..3).array_combinations().map(pair).collect()),
                matrix(3, vec![vec![term(0, 2, 1), term(1, 1, -1), term(2, 0, 1)]]),
            ];
            let weights = [vec![0], vec![2; 3], vec![4; 3], vec![6]];
            let is_regular = products.as_flattened().iter().all_unique();
            assert_eq!(
                is_acyclic(&ring, (&differentials, &weights), &mut Rng::with_seed(0)),
                is_regular,
                "{products:?}"
            );
        }
    }
}
