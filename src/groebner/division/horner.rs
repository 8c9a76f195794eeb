//! Substitution in a sliced matrix by Horner's rule, which forms the image of few monomials.
//!
//! The image of `a*x^2 + b*x*y + c*y^2` is formed as `(c*σ(y) + b*σ(x))*σ(y) + a*σ(x^2)`. Here `a`, `b` and `c` are
//! slices, so this is done once for a whole row of the matrix.

use std::cmp::Reverse;

use super::sliced::{Sliced, drain};
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::linalg::{Combinations, Multiple, RowStore};
use crate::sort::Sort;
use crate::tuning::{MOST_SPENT_ROWS, STEPS_PER_LOOKUP};
use crate::{IndexSet, work};

/// A polynomial whose coefficients are multiples of rows. Its monomials may repeat.
type SlicedPolynomial<F, M> = Vec<(M, Multiple<F>)>;

struct Horner<'a, F: Field, M: Monomial> {
    source: &'a Ring<F, M>,
    /// The ring of the images.
    ring: &'a Ring<F, M>,
    images: &'a [Vector<F, M>],
    substitution: Substitution<'a, F, M>,
    /// The slices of the row of the matrix that is being treated, and all combinations of them formed so far.
    store: RowStore<F>,
    sums: Combinations<F>,
    monomials: IndexSet<M>,
}

/// A matrix over `source`, with `images`, which lie in `ring`, in place of the variables.
pub fn substitute<F: Field, M: Monomial>(
    source: &Ring<F, M>,
    ring: &Ring<F, M>,
    images: &[Vector<F, M>],
    matrix: &Sliced<F, M>,
) -> Sliced<F, M> {
    let (field, substitution) = (&ring.field, Substitution::between(source, ring, images));
    let (store, sums, monomials) = (RowStore::with_capacity(0, 0), Combinations::new(), IndexSet::default());
    let mut horner = Horner { source, ring, images, substitution, store, sums, monomials };
    let (mut result, mut terms) = (Sliced::without_rows(matrix.width(), 0, 0), Vec::new());
    for row in 0..matrix.height() as u32 {
        horner.store.truncate(0);
        let slices = matrix.row(row).map(|(m, k)| (m.clone(), horner.store.push_copy(&matrix.store, k)));
        let mut slices = slices.ordered_by(|(m, _)| (source.weight(m), Reverse(m.clone())));
        for form in slices.chunk_by_mut(|a, b| source.weight(&a.0) == source.weight(&b.0)) {
            horner.expand(form, &mut terms);
        }
        horner.gather(&mut terms);
        for (key, monomial) in drain(&mut horner.monomials) {
            result.push(field, monomial, &mut horner.sums, key, &horner.store);
        }
        result.end_row();
    }
    result.with_distinct_monomials()
}

impl<F: Field, M: Monomial> Horner<'_, F, M> {
    /// Appends the terms of `σ(form)` to `image`. The monomials of `form` are distinct, of one weight, and in
    /// descending order, so that those with the same last variable and exponent are together.
    fn expand(&mut self, form: &mut [(M, u32)], image: &mut SlicedPolynomial<F, M>) {
        let layout = &self.source.layout;
        let last_power = |(m, _): &(M, u32)| m.factors(layout).next().unwrap_or_default();
        for part in form.chunk_by_mut(|a, b| last_power(a).0 == last_power(b).0) {
            // The part is the sum of f_e * x^e, where only earlier variables occur in f_e.
            let (x, mut exponent) = last_power(&part[0]);
            // With few terms and a high exponent Horner's rule saves nothing, whereas the image of a
            // monomial is remembered for the other rows.
            if part.len() <= 1 + exponent as usize / 4 {
                for (monomial, row) in part {
                    let terms = self.substitution.monomial(monomial);
                    image.extend(terms.iter().map(|term| (term.monomial.clone(), (term.coefficient.clone(), *row))));
                }
                continue;
            }
            let (mut sum, height) = (Vec::new(), self.store.height());
            for f in part.chunk_by_mut(|a, b| last_power(a) == last_power(b)) {
                let lower = last_power(&f[0]).1;
                (lower..exponent).for_each(|_| self.multiply(&mut sum, x, height));
                exponent = lower;
                let power = M::power(layout, x, exponent);
                f.iter_mut().for_each(|(m, _)| *m = m.colon(&power, layout));
                self.expand(f, &mut sum);
            }
            (0..exponent).for_each(|_| self.multiply(&mut sum, x, height));
            image.append(&mut sum);
        }
    }

    /// Moves the terms into `sums`, under the numbers of their monomials.
    fn gather(&mut self, terms: &mut SlicedPolynomial<F, M>) {
        work::spend(STEPS_PER_LOOKUP * terms.len());
        for (monomial, multiple) in terms.drain(..) {
            self.sums.add(self.monomials.insert_full(monomial).0 as u32, multiple);
        }
    }

    /// Multiplies `terms` by the image of the variable `x`. The stored rows from `height` on belong to
    /// `terms` alone, and may be moved.
    fn multiply(&mut self, terms: &mut SlicedPolynomial<F, M>, x: usize, height: usize) {
        let (ring, field) = (self.ring, &self.ring.field);
        if self.store.height() > height + MOST_SPENT_ROWS + 4 * terms.len() {
            let mut kept = RowStore::with_capacity(terms.len(), 0);
            terms.iter_mut().for_each(|(_, (_, row))| *row = kept.push_copy(&self.store, *row));
            self.store.truncate(height);
            terms.iter_mut().for_each(|(_, (_, row))| *row = self.store.push_copy(&kept, *row));
        }
        self.gather(terms);
        for (key, monomial) in drain(&mut self.monomials) {
            let Some((c, row)) = self.sums.collapse(field, key, &mut self.store) else { continue };
            let product = |term: &Term<F::Elem, M>| {
                let Term { monomial, coefficient, .. } = ring.shift(&monomial, term);
                (monomial, (field.scale(&coefficient, &c), row))
            };
            terms.extend(self.images[x].iter().map(product));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::matrix::{Matrix, sum_terms};
    use crate::algebra::monomial::Sparse;
    use crate::field::PrimeField;

    #[test]
    fn it_agrees_with_substitution_in_each_term() {
        let mut rng = fastrand::Rng::with_seed(9);
        // The last has too many steps for all its rows to be kept.
        let rings = [(vec![1, 1, 1], vec![], 4), (vec![1, 2, 1], vec![true; 3], 3), (vec![1, 1], vec![], 150)];
        for (weights, odd, most) in rings.into_iter().cycle().take(9) {
            let (ring, count) =
                (Ring { field: PrimeField::new(101), layout: (), weights: weights.clone(), odd }, weights.len());
            let mut vector = |monomial: &mut dyn FnMut(&mut fastrand::Rng) -> Sparse, rows: u32| {
                let term = |_| Term { row: rng.u32(..rows), monomial: monomial(&mut rng), coefficient: rng.u64(..101) };
                sum_terms(&ring.field, (0..20).map(term).collect())
            };
            let images: Vec<_> = (0..count).map(|_| vector(&mut |rng| ring.variable(rng.usize(..count)), 1)).collect();
            let mut any = |rng: &mut fastrand::Rng| {
                let (first, others) = (rng.u32(..=most), std::iter::repeat_with(|| (rng.usize(1..count), 1)));
                Sparse::from_factors(&(), others.take((most - first) as usize).chain([(0, first)]))
            };
            let matrix = Matrix { rows: 2, columns: (0..9).map(|_| vector(&mut any, 2)).collect() };
            let expected = Substitution::new(&ring, &images).matrix(&matrix);
            assert_eq!(substitute(&ring, &ring, &images, &Sliced::new(&matrix)).to_matrix(&ring.field), expected);
        }
    }
}
