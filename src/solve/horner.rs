//! Substitution in a sliced matrix by Horner's rule, which forms the image of few monomials.

use std::cmp::Reverse;

use super::sliced::Sliced;
use super::table::{Combinations, Multiple, Table};
use crate::algebra::field::Field;
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::numbering::Numbering;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;

/// A polynomial whose coefficients are multiples of rows. Its monomials may repeat.
type Terms<F, M> = Vec<(M, Multiple<F>)>;

struct Horner<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    images: &'a [Vector<F, M>],
    substitution: Substitution<'a, F, M>,
    /// The coefficients of all the polynomials on the way to one row of the result.
    table: Table<F>,
    sums: Combinations<F>,
    monomials: Numbering<M>,
}

/// The matrix with `images` in place of the variables.
pub fn substitute<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    images: &[Vector<F, M>],
    matrix: &Sliced<F, M>,
) -> Sliced<F, M> {
    let (field, substitution) = (&ring.field, Substitution::new(ring, images));
    let (table, sums, monomials) = (Table::with_capacity(0, 0), Combinations::new(), Numbering::default());
    let mut horner = Horner { ring, images, substitution, table, sums, monomials };
    let (mut result, mut slices, mut terms) = (Sliced::without_rows(matrix.width(), 0, 0), Vec::new(), Vec::new());
    for row in 0..matrix.height() as u32 {
        horner.table.clear();
        slices.clear();
        slices.extend(matrix.row(row).map(|(m, k)| (m.clone(), horner.table.push_copy(&matrix.table, k))));
        slices.sort_by_cached_key(|(m, _)| (ring.weight(m), Reverse(m.clone())));
        for form in slices.chunk_by_mut(|a, b| ring.weight(&a.0) == ring.weight(&b.0)) {
            horner.expand(form, &mut terms);
        }
        horner.gather(&mut terms);
        for (key, monomial) in horner.monomials.drain() {
            result.push(field, monomial, &mut horner.sums, key, &horner.table);
        }
        result.end_row();
    }
    result.with_distinct_monomials()
}

impl<F: Field, M: Monomial> Horner<'_, F, M> {
    /// Appends to `image` that of a form whose monomials are distinct, of one weight, and in descending order.
    fn expand(&mut self, form: &mut [(M, u32)], image: &mut Terms<F, M>) {
        let ring = self.ring;
        let last_power = |(m, _): &(M, u32)| m.factors(&ring.layout).next().unwrap_or_default();
        for part in form.chunk_by_mut(|a, b| last_power(a).0 == last_power(b).0) {
            if let [(monomial, row)] = part {
                let terms = self.substitution.monomial(monomial);
                image.extend(terms.iter().map(|term| (term.monomial.clone(), (term.coefficient.clone(), *row))));
                continue;
            }
            // The part is the sum of f_e * x^e, where only earlier variables occur in f_e.
            let (x, mut exponent) = last_power(&part[0]);
            let mut sum = Vec::new();
            for f in part.chunk_by_mut(|a, b| last_power(a) == last_power(b)) {
                let lower = last_power(&f[0]).1;
                (lower..exponent).for_each(|_| self.multiply(&mut sum, x));
                exponent = lower;
                let power = M::power(&ring.layout, x, exponent);
                f.iter_mut().for_each(|(m, _)| *m = m.colon(&power, &ring.layout));
                self.expand(f, &mut sum);
            }
            (0..exponent).for_each(|_| self.multiply(&mut sum, x));
            image.append(&mut sum);
        }
    }

    /// Moves the terms into `sums`, under the numbers of their monomials.
    fn gather(&mut self, terms: &mut Terms<F, M>) {
        for (monomial, multiple) in terms.drain(..) {
            self.sums.add(self.monomials.number(monomial), multiple);
        }
    }

    /// Multiplies by the image of the variable `x`.
    fn multiply(&mut self, terms: &mut Terms<F, M>, x: usize) {
        let (ring, field) = (self.ring, &self.ring.field);
        self.gather(terms);
        for (key, monomial) in self.monomials.drain() {
            let Some((c, row)) = self.sums.collapse(field, key, &mut self.table) else { continue };
            let product = |term: &Term<F::Elem, M>| {
                let Term { monomial, coefficient, .. } = ring.shift(&monomial, term);
                (monomial, (field.scale(&coefficient, &c), row))
            };
            terms.extend(self.images[x].iter().map(product));
        }
    }
}
