//! Lifting semilinear maps through a matrix that has been factored once.

use super::product::PartialProduct;
use super::sliced::Sliced;
use super::solver::Solver;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::basis::{Leads, Sections};
use crate::groebner::construction::{GroebnerBasis, Truncation};
use crate::groebner::symbolic::Keep;
use crate::parallel::PerThread;

/// Whether a lift might fail to exist.
#[derive(Clone, Copy, PartialEq)]
pub enum Check {
    Existence,
    /// Lifts are known to exist, so only the equations that determine them are formed.
    Nothing,
}

/// A matrix `d` with a Gröbner basis of its columns.
pub struct Divisor<'a, F: Field, M: Monomial> {
    pub matrix: &'a Matrix<F, M>,
    pub basis: GroebnerBasis<F, M>,
    sliced: Sliced<F, M>,
    leads: Leads<M>,
    check: Check,
    solvers: PerThread<Solver<F, M>>,
}

impl<'a, F: Field, M: Monomial> Divisor<'a, F, M> {
    pub fn new(
        ring: &Ring<F, M>,
        sections: Sections<M>,
        matrix: &'a Matrix<F, M>,
        goal: Truncation<'_>,
        check: Check,
    ) -> Self {
        let (basis, sliced) = rayon::join(|| GroebnerBasis::new(ring, sections, matrix, goal), || Sliced::new(matrix));
        let keep = if check == Check::Existence { Keep::Both } else { Keep::Quotient };
        let solvers = PerThread::new(|| Solver::new(&basis.rules, keep));
        Self { matrix, leads: Leads::new(&basis.rules), basis, sliced, check, solvers }
    }

    /// Says, before any lift, which variables are zero in the lifts. Those that were zero in the basis stay so.
    pub fn set_source_section(&mut self, section: M) {
        self.basis.rules.sections.source = section;
    }

    /// A homogeneous `Y` with `d * Y = X * σ(d)`, or the first column of the right side that is outside
    /// the image. `σ` substitutes `images` for the variables.
    pub fn lift(&self, images: &[Vector<F, M>], x: &Sliced<F, M>) -> Result<Sliced<F, M>, usize> {
        let (rules, d, leads) =
            (&self.basis.rules, &self.sliced, (self.check == Check::Nothing).then_some(&self.leads));
        let right_side = PartialProduct { ring: &rules.ring, section: rules.sections.target.clone(), leads }
            .of_twisted(x, images, d);
        self.solvers.with(|solver| solver.divide(rules, &self.leads, right_side, d.width()))
    }

    /// Whether `d * next = 0`, given that the lead terms of the basis have the Hilbert series of the
    /// image of `d` over the whole ring, through the degrees of `next`.
    ///
    /// Order terms first by their degree in the variables of the section, lowest first. The rules then
    /// lift to vectors of the image with the same lead terms, and by the count there are no others.
    /// The columns of the product lie in the image, so they are zero if they have no such term.
    pub fn annihilates(&self, next: &Self) -> bool {
        let part = PartialProduct { leads: Some(&self.leads), ..PartialProduct::whole(&self.basis.rules.ring) };
        part.of(&self.sliced, &next.sliced).first_entry(&part.ring.field).is_none()
    }
}

/// The row and column of the first entry of `left * right` that is not zero.
pub fn first_nonzero_entry<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    left: &Matrix<F, M>,
    right: &Matrix<F, M>,
) -> Option<(usize, usize)> {
    PartialProduct::whole(ring).of(&Sliced::new(left), &Sliced::new(right)).first_entry(&ring.field)
}
