//! Products of sliced matrices, of which only the terms that are wanted are formed.

use itertools::Itertools;

use super::horner;
use super::sliced::{Sliced, drain};
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::groebner::rules::Leads;
use crate::linalg::Combinations;
use crate::tuning::FEW_LEADS;
use crate::{IndexSet, work};

/// The terms of a product that are wanted.
pub struct PartialProduct<'a, F, M: Monomial> {
    pub ring: &'a Ring<F, M>,
    /// The product of the variables that are set to zero.
    pub section: M,
    /// If these are given, only their multiples are wanted.
    pub leads: Option<&'a Leads<M>>,
}

/// The product of a term with the monomial of a slice of the left matrix.
struct Product<C> {
    /// The slices are taken in order, and this must be worked out anew for any whose number is not below this.
    valid_below: u32,
    /// The number of the product's monomial in its row, and its coefficient, if it is wanted.
    term: Option<(u32, C)>,
}

impl<'a, F: Field, M: Monomial> PartialProduct<'a, F, M> {
    pub fn whole(ring: &'a Ring<F, M>) -> Self {
        Self { ring, section: M::default(), leads: None }
    }

    /// This part of `left * right`.
    pub fn of(&self, left: &Sliced<F, M>, right: &Sliced<F, M>) -> Sliced<F, M> {
        let term = |monomial: &M| Term { row: 0, monomial: monomial.clone(), coefficient: self.ring.field.one() };
        self.of_moved(left, right, &right.monomials().iter().map(term).collect_vec())
    }

    /// This part of `left * σ(right)`, where `σ` substitutes `images` for the variables.
    pub fn of_twisted(&self, left: &Sliced<F, M>, images: &[Vector<F, M>], right: &Sliced<F, M>) -> Sliced<F, M> {
        self.of_mapped(left, self.ring, images, right)
    }

    /// As [`Self::of_twisted`], where `right` is over another ring, `source`.
    pub fn of_mapped(
        &self,
        left: &Sliced<F, M>,
        source: &Ring<F, M>,
        images: &[Vector<F, M>],
        right: &Sliced<F, M>,
    ) -> Sliced<F, M> {
        let map = Substitution::between(source, self.ring, images);
        if let Some(factors) = right.monomials().iter().map(|m| map.single_term(m)).collect::<Option<Vec<_>>>() {
            return self.of_moved(left, right, &factors);
        }
        let images = self.ring.on_section(images, &self.section);
        self.of(left, &horner::substitute(source, self.ring, &images, right))
    }

    /// This part of the product with `factors` in place of the monomials of `right`.
    ///
    /// Row `w` of the product is the sum of `left[w, u]` times row `u` of `right`. So each entry of a slice of
    /// `left` adds a multiple of each slice in a row of `right`, under the product of their monomials.
    fn of_moved(&self, left: &Sliced<F, M>, right: &Sliced<F, M>, factors: &[Term<F::Elem, M>]) -> Sliced<F, M> {
        let Ring { field, layout, .. } = self.ring;
        let survives = |monomial: &M| self.section.is_coprime(monomial, layout);
        let mut product = Sliced::without_rows(right.width(), right.width(), 2 * right.width());
        let (mut sums, mut monomials, mut wanted) = (Combinations::new(), IndexSet::default(), Vec::new());
        // Many slices of `right` share a factor, so its product with the monomial of the current slice of `left`
        // is worked out once. A factor that is zero on the section is never worked out.
        let unknown =
            |f: &Term<_, M>| Product { valid_below: if survives(&f.monomial) { 0 } else { u32::MAX }, term: None };
        let mut products = factors.iter().map(unknown).collect_vec();
        let one = [M::default()];
        for w in 0..left.height() as u32 {
            let leads = self.leads.map_or(&one[..], |leads| leads.in_row(w));
            let is_wanted = |monomial: &M| leads.iter().any(|lead| lead.divides(monomial, layout));
            for (monomial, k) in left.row(w).filter(|(monomial, _)| !leads.is_empty() && survives(monomial)) {
                let mut target = |factor: &Term<F::Elem, M>| {
                    // A few lead terms are tried at once. Many are tried only for a monomial that is new in this row.
                    let product = factor.monomial.times(monomial, layout);
                    if leads.len() <= FEW_LEADS && !is_wanted(&product) {
                        return None;
                    }
                    let (key, is_new) = monomials.insert_full(product.clone());
                    if is_new {
                        wanted.push(leads.len() <= FEW_LEADS || is_wanted(&product));
                    }
                    wanted[key].then(|| (key as u32, self.ring.signed(&factor.coefficient, &factor.monomial, monomial)))
                };
                for (u, c) in left.store.entries(field, k) {
                    work::spend(3 * right.labels(u).len());
                    for (label, slice) in right.labels(u) {
                        if products[label].valid_below <= k {
                            products[label] = Product { valid_below: k + 1, term: target(&factors[label]) };
                        }
                        if let Some((key, factor)) = &products[label].term {
                            sums.add(*key, (field.scale(c, factor), slice));
                        }
                    }
                }
            }
            for ((key, monomial), is_wanted) in drain(&mut monomials).zip(wanted.drain(..)) {
                if is_wanted {
                    product.push(field, monomial, &mut sums, key, &right.store);
                }
            }
            product.end_row();
        }
        product
    }
}

/// `left * σ(right)`, where `σ` takes the variables of the ring `source` to `images` in the ring `target`.
pub fn twisted_product<F: Field, M: Monomial>(
    [source, target]: [&Ring<F, M>; 2],
    left: &Matrix<F, M>,
    images: &[Vector<F, M>],
    right: &Matrix<F, M>,
) -> Matrix<F, M> {
    PartialProduct::whole(target)
        .of_mapped(&Sliced::new(left), source, images, &Sliced::new(right))
        .to_matrix(&target.field)
}
