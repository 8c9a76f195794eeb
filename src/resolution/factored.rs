//! A resolution with each differential factored, so that maps can be lifted along it.

use std::sync::Arc;

use itertools::Itertools;

use super::subspace::Subspace;
use super::weights::highest;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, Expected, Goal, GroebnerBasis, Sections, Series, Sliced};
use crate::linalg::ScalarMatrix;
use crate::parallel;

/// A complex that is exact as far as any lift reaches, and whose last module has all the syzygies below its
/// highest generator. So in the degrees of its generators it agrees with a whole resolution.
pub struct Resolution<'a, F: Field, M: Monomial> {
    /// The polynomial ring, or the one of which the resolution's ring is a quotient.
    pub ring: &'a Ring<F, M>,
    pub(super) differentials: Arc<[Sliced<F, M>]>,
    pub(super) divisors: Vec<Divisor<F, M>>,
    /// Nothing if the divisors are over the whole ring.
    pub(super) sections: Option<OnSections<'a, F, M>>,
}

/// Each differential after the first is factored on a [section](GroebnerBasis::sections), of `subspace` if there is
/// one. Lifts through it are then right only modulo some variables, which leaves their scalar blocks alone.
pub(super) struct OnSections<'a, F: Field, M: Monomial> {
    pub matrices: &'a [Matrix<F, M>],
    pub weights: &'a [Vec<i64>],
    pub subspace: Option<Subspace<F, M>>,
    /// Whether the last differential has no kernel in the weights of its own generators.
    pub is_injective: bool,
}

impl<'a, F: Field, M: Monomial> Resolution<'a, F, M> {
    /// Factors what is known to be the beginning of a resolution, with no constant entry after its first differential,
    /// for elements that are known to preserve the module. `basis` is that of the first image.
    pub fn trusted(
        ring: &'a Ring<F, M>,
        matrices: &'a [Matrix<F, M>],
        weights: &'a [Vec<i64>],
        basis: &GroebnerBasis<F, M>,
    ) -> Self {
        let (sections, images) = (basis.sections(matrices.len()), images(basis.series(), weights));
        let divisor = |i: usize| {
            let goal = Goal {
                through: highest(&weights[i + 1]),
                columns: &weights[i + 1],
                expected: Expected::AtMost(&images[i]),
            };
            divisor_on(&sections[i..], ring, &weights[i], &matrices[i], goal)
        };
        Self {
            ring,
            differentials: parallel::map(matrices, Sliced::new).into(),
            divisors: parallel::map(0..matrices.len(), divisor),
            sections: Some(OnSections { matrices, weights, subspace: None, is_injective: false }),
        }
    }

    /// The number of differentials.
    pub fn length(&self) -> usize {
        self.differentials.len()
    }

    /// The rank of `F_i`.
    pub fn rank(&self, i: usize) -> usize {
        if i == 0 { self.differentials[0].height() } else { self.differentials[i - 1].width() }
    }

    /// The map from `F_(i+1)` to `F_i` modulo the variables. After the last module, which may be a truncation, the
    /// syzygies of the last differential stand for it.
    pub fn scalar_map_to(&self, i: usize) -> ScalarMatrix<F> {
        let scalars = self.differentials.get(i).map(|d| d.scalar_part(&self.ring.field));
        scalars.unwrap_or_else(|| self.divisors[i - 1].basis.scalar_syzygies.clone())
    }

    /// Whether the proof of exactness has fixed the rank of each differential in every degree that a lift meets.
    /// It leaves open a lone differential's lower columns, and the kernel of a last differential that has one.
    pub fn has_forced_ranks(&self) -> bool {
        let Some(OnSections { weights, is_injective, .. }) = &self.sections else { return false };
        *is_injective || self.length() > 1 && weights[self.length()].iter().all_equal()
    }

    /// From the matrix `X` of an element on `F_i`, one on `F_(i+1)`: a homogeneous `Y` with `d * Y = X * σ(d)`, where
    /// `σ` substitutes `images` for the variables. For `i = 0` there may be none, and the error is then the first
    /// column of the right side that is outside the image of `d`.
    ///
    /// `X` is what this gave for `F_i`, or is right over the whole ring if the resolution [is](Self::over_the_whole_ring).
    pub fn lift(&self, i: usize, images: &[Vector<F, M>], x: &Sliced<F, M>) -> Result<Sliced<F, M>, usize> {
        let (ring, d, divisor) = (self.ring, &self.differentials[i], &self.divisors[i]);
        match self.sections.as_ref().and_then(|sections| sections.subspace.as_ref()) {
            None => divisor.lift(x, ring, images, d),
            Some(subspace) if i == 0 => Ok(subspace.restrict(ring, &divisor.lift(x, ring, images, d)?, &M::default())),
            Some(subspace) => divisor.lift(x, ring, &subspace.restrict_each(ring, images), d),
        }
    }

    /// The same resolution, factored so that lifts are right with all the variables.
    pub fn over_the_whole_ring(mut self) -> Self {
        let Some(OnSections { matrices, weights, .. }) = self.sections.take() else { return self };
        let refactor = |(i, divisor): (usize, Divisor<F, M>)| {
            if i == 0 {
                return Divisor::new(divisor.basis, M::default(), Check::Existence);
            }
            // The image has the same series on a section as over the ring.
            let (columns, expected) = (&weights[i + 1], Expected::Guess(divisor.basis.series()));
            let goal = Goal { through: highest(columns), columns, expected };
            divisor_on(&[M::default(), M::default()], self.ring, &weights[i], &matrices[i], goal)
        };
        self.divisors = parallel::map(std::mem::take(&mut self.divisors).into_iter().enumerate(), refactor);
        self
    }
}

/// The series that the image in each module has, if the complex is exact below it and the first image has this one.
pub(super) fn images(first: &Series, weights: &[Vec<i64>]) -> Vec<Series> {
    let mut images = vec![first.clone()];
    for (i, module) in weights[1..].iter().enumerate() {
        images.push(Series::of_free_module(module).minus(&images[i]));
    }
    images
}

/// Factors a matrix on the first of `sections`, for lifts that exist and are wanted on the second.
pub(super) fn divisor_on<F: Field, M: Monomial>(
    sections: &[M],
    ring: &Ring<F, M>,
    rows: &[i64],
    matrix: &Matrix<F, M>,
    goal: Goal<'_>,
) -> Divisor<F, M> {
    let mut basis =
        GroebnerBasis::empty(ring, rows).on(Sections { target: sections[0].clone(), source: sections[1].clone() });
    basis.extend(&matrix.columns, goal);
    Divisor::new(basis, sections[1].clone(), Check::Nothing)
}
