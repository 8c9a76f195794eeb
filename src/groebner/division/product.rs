//! Products of sliced matrices, of which only the terms that are wanted are formed.

use itertools::Itertools;

use super::horner;
use super::rows::Combinations;
use super::sliced::Sliced;
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::groebner::basis::{FEW_LEADS, Leads};
use crate::numbering::Numbering;

/// The terms of a product that are wanted.
pub struct PartialProduct<'a, F, M: Monomial> {
    pub ring: &'a Ring<F, M>,
    /// None of the variables of this monomial occurs in them.
    pub section: M,
    /// If these are given, they are multiples of a lead term.
    pub leads: Option<&'a Leads<M>>,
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
        let moves = Substitution::new(self.ring, images);
        if let Some(factors) = right.monomials().iter().map(|m| moves.single_term(m)).collect::<Option<Vec<_>>>() {
            return self.of_moved(left, right, &factors);
        }
        let survives = |term: &&Term<F::Elem, M>| self.section.is_coprime(&term.monomial, &self.ring.layout);
        let images = images.iter().map(|image| image.iter().filter(survives).cloned().collect()).collect_vec();
        self.of(left, &horner::substitute(self.ring, &images, right))
    }

    /// This part of the product with `factors` in place of the monomials of `right`.
    fn of_moved(&self, left: &Sliced<F, M>, right: &Sliced<F, M>, factors: &[Term<F::Elem, M>]) -> Sliced<F, M> {
        let Ring { field, layout, .. } = self.ring;
        let survives = |monomial: &M| self.section.is_coprime(monomial, layout);
        let mut product = Sliced::without_rows(right.width(), right.width(), 2 * right.width());
        let (mut sums, mut monomials, mut wanted) = (Combinations::new(), Numbering::default(), Vec::new());
        // For each factor: the first slice of `left` for which the rest is out of date, and the key and
        // coefficient of its product with the monomial of the slice.
        let mut known = factors.iter().map(|f| (if survives(&f.monomial) { 0 } else { u32::MAX }, None)).collect_vec();
        let one = [M::default()];
        for w in 0..left.height() as u32 {
            let leads = self.leads.map_or(&one[..], |leads| leads.in_row(w));
            let is_wanted = |monomial: &M| leads.iter().any(|lead| lead.divides(monomial, layout));
            for (monomial, k) in left.row(w).filter(|(monomial, _)| !leads.is_empty() && survives(monomial)) {
                let mut target = |factor: &Term<F::Elem, M>| {
                    let product = factor.monomial.times(monomial, layout);
                    if leads.len() <= FEW_LEADS && !is_wanted(&product) {
                        return None;
                    }
                    let key = monomials.number(product.clone());
                    if key as usize == wanted.len() {
                        wanted.push(leads.len() <= FEW_LEADS || is_wanted(&product));
                    }
                    wanted[key as usize]
                        .then(|| (key, self.ring.signed(&factor.coefficient, &factor.monomial, monomial)))
                };
                for (u, c) in left.table.entries(field, k) {
                    for (label, slice) in right.labels(u) {
                        if known[label].0 <= k {
                            known[label] = (k + 1, target(&factors[label]));
                        }
                        if let Some((key, factor)) = &known[label].1 {
                            sums.add(*key, (field.scale(c, factor), slice));
                        }
                    }
                }
            }
            for ((key, monomial), is_wanted) in monomials.drain().zip(wanted.drain(..)) {
                if is_wanted {
                    product.push(field, monomial, &mut sums, key, &right.table);
                }
            }
            product.end_row();
        }
        product
    }
}
