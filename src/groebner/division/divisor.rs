//! Lifting semilinear maps through a matrix that has been factored once.

use super::product::PartialProduct;
use super::sliced::Sliced;
use super::solver::Solvers;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::reduced::GroebnerBasis;
use crate::groebner::symbolic::Keep;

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
        let (rules, leads) = (&self.basis.rules, (self.check == Check::Nothing).then_some(&self.solvers.leads));
        let part = PartialProduct { ring: &rules.ring, section: rules.sections.target.clone(), leads };
        self.solvers.divide(rules, part.of_mapped(x, ring, images, e), e.width())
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

/// The row and column of the first entry of `left * right` that is not zero.
pub fn first_nonzero_entry<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    left: &Matrix<F, M>,
    right: &Matrix<F, M>,
) -> Option<(usize, usize)> {
    Sliced::new(left).first_entry_times(ring, &Sliced::new(right))
}

impl<F: Field, M: Monomial> Sliced<F, M> {
    /// As [`first_nonzero_entry`].
    pub fn first_entry_times(&self, ring: &Ring<F, M>, right: &Self) -> Option<(usize, usize)> {
        PartialProduct::whole(ring).of(self, right).first_entry(&ring.field)
    }
}
