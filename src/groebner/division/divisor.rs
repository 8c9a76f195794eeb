//! Lifting semilinear maps through a matrix that has been factored once.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::product::PartialProduct;
use super::sliced::Sliced;
use super::solver::Solvers;
use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::basis::GroebnerBasis;
use crate::groebner::symbolic::Keep;
use crate::parallel;
use crate::sort::Sort;

/// Whether a lift might fail to exist.
#[derive(Clone, Copy, PartialEq)]
pub enum Check {
    Existence,
    /// Lifts are known to exist, so only the equations that determine them are formed.
    Nothing,
}

/// A matrix `d`, as a Gröbner basis of its columns that remembers how it came from them.
pub struct Divisor<F: Field, M: Monomial> {
    pub basis: GroebnerBasis<F, M>,
    check: Check,
    solvers: Solvers<F, M>,
}

impl<F: Field, M: Monomial> Divisor<F, M> {
    /// The variables of `section` are zero in the lifts. They include any that were zero in the cofactors of `basis`.
    pub fn new(mut basis: GroebnerBasis<F, M>, section: M, check: Check) -> Self {
        basis.rules.sections.source = section;
        let keep = if check == Check::Existence { Keep::Both } else { Keep::Quotient };
        Self { solvers: Solvers::new(&basis.rules, keep), basis, check }
    }

    /// A homogeneous `Y` with `d * Y = X * σ(e)`, or the first column of the right side that is outside the image.
    /// `e` is the matrix over `ring` of which `d` is the restriction, and `σ` substitutes `images` for its variables.
    pub fn lift(
        &self,
        x: &Sliced<F, M>,
        ring: &Ring<F, M>,
        images: &[Vector<F, M>],
        e: &Sliced<F, M>,
    ) -> Result<Sliced<F, M>, usize> {
        let rules = &self.basis.rules;
        // The relations of a quotient ring may rewrite any term to a multiple of a lead term.
        let leads = (self.check == Check::Nothing && rules.modulus.is_none()).then_some(&self.solvers.leads);
        let part = PartialProduct { ring: &rules.ring, section: rules.sections.target.clone(), leads };
        let lift = |e: &Sliced<F, M>| self.solvers.divide(rules, part.of_mapped(x, ring, images, e), e.width());
        // Over a quotient ring columns have many degrees. These have no term in common, so the threads share them out.
        let degree = |row: u32, monomial: &M| self.basis.rows[row as usize] + ring.weight(monomial);
        let degrees: BTreeSet<i64> =
            rules.modulus.iter().flat_map(|_| e.slices()).map(|(row, m, _)| degree(row, m)).in_a_tree();
        let shares = degrees.len().min(rayon::current_num_threads());
        if shares <= 1 {
            return lift(e).map_err(|(_, column)| column);
        }
        let share_of = |row, monomial: &M| degrees.range(..degree(row, monomial)).count() % shares;
        let lifts = parallel::map(0..shares, |share| lift(&e.part(|row, monomial| share_of(row, monomial) == share)));
        let outside = lifts.iter().filter_map(|lift| Some(lift.as_ref().err()?.1)).min();
        outside.map_or_else(|| Ok(Sliced::disjoint_sum(&lifts.into_iter().flatten().collect::<Vec<_>>())), Err)
    }

    /// Whether `d * next = 0`, given that the lead terms of the basis have the Hilbert series of the
    /// image of `d` over the whole ring, through the degrees of `next`.
    ///
    /// Order terms first by their degree in the variables of the section, lowest first. The rules then
    /// lift to vectors of the image with the same lead terms, and by the count there are no others.
    /// The columns of the product lie in the image, so they are zero if they have no such term.
    pub fn annihilates(&self, d: &Sliced<F, M>, next: &Sliced<F, M>) -> bool {
        let part = PartialProduct { leads: Some(&self.solvers.leads), ..PartialProduct::whole(&self.basis.rules.ring) };
        part.of(d, next).first_entry(&part.ring.field).is_none()
    }
}

impl<F: Field, M: Monomial> Sliced<F, M> {
    /// The row and column of the first entry of `self * right` that is not zero, modulo an ideal if one is given.
    pub fn first_entry_times(
        &self,
        ring: &Ring<F, M>,
        ideal: Option<&Arc<GroebnerBasis<F, M>>>,
        right: &Self,
    ) -> Option<(usize, usize)> {
        let product = PartialProduct::whole(ring).of(self, right);
        let Some(ideal) = ideal else { return product.first_entry(&ring.field) };
        let nothing = GroebnerBasis::empty(ring, &vec![0; self.height()]).modulo(ideal);
        Solvers::new(&nothing.rules, Keep::Remainder).divide(&nothing.rules, product, 0).err()
    }
}
