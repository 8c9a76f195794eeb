//! A resolution with each differential factored, so that maps can be lifted along it.

use std::sync::Arc;

use itertools::Itertools;

use super::subspace::Subspace;
use super::weights::highest;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, GroebnerBasis, Sections, Sliced, Submodule, Truncation};
use crate::linalg::ScalarMatrix;
use crate::parallel;

/// A complex that is exact as far as any lift reaches, and whose last module has all the syzygies below its
/// highest generator. So in the degrees of its generators it agrees with a whole resolution.
pub struct Resolution<'a, F: Field, M: Monomial> {
    /// The polynomial ring, or the one of which the resolution's ring is a quotient.
    pub ring: &'a Ring<F, M>,
    pub(super) differentials: Arc<[Sliced<F, M>]>,
    pub(super) factors: Factors<'a, F, M>,
}

pub(super) enum Factors<'a, F: Field, M: Monomial> {
    OnSections(OnSections<'a, F, M>),
    /// The image of each differential, over the whole ring.
    Whole(Vec<Submodule<'a, F, M>>),
}

/// Each differential after the first is factored on a [section](GroebnerBasis::sections), of `subspace` if there is
/// one. Lifts through it are then right only modulo some variables, which leaves their scalar blocks alone.
pub(super) struct OnSections<'a, F: Field, M: Monomial> {
    pub matrices: &'a [Matrix<F, M>],
    pub weights: &'a [Vec<i64>],
    pub subspace: Option<Subspace<F, M>>,
    pub divisors: Vec<Divisor<F, M>>,
    /// Whether the last differential has no kernel in the weights of its own generators.
    pub is_injective: bool,
}

impl<F: Field, M: Monomial> Resolution<'_, F, M> {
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
        match (self.differentials.get(i), &self.factors) {
            (Some(d), _) => d.scalar_part(&self.ring.field),
            (None, Factors::OnSections(factors)) => factors.divisors[i - 1].basis.scalar_syzygies.clone(),
            (None, Factors::Whole(images)) => images[i - 1].scalar_syzygies(),
        }
    }

    /// Whether the proof of exactness has fixed the rank of each differential in every degree that a lift meets.
    /// It leaves open a lone differential's lower columns, and the kernel of a last differential that has one.
    pub fn has_forced_ranks(&self) -> bool {
        let Factors::OnSections(OnSections { weights, is_injective, .. }) = &self.factors else { return false };
        *is_injective || self.length() > 1 && weights[self.length()].iter().all_equal()
    }

    /// From the matrix `X` of an element on `F_i`, one on `F_(i+1)`: a homogeneous `Y` with `d * Y = X * σ(d)`, where
    /// `σ` substitutes `images` for the variables. For `i = 0` there may be none, and the error is then the first
    /// column of the right side that is outside the image of `d`.
    ///
    /// `X` is what this gave for `F_i`, or is right over the whole ring if the resolution [is](Self::over_the_whole_ring).
    pub fn lift(&self, i: usize, images: &[Vector<F, M>], x: &Sliced<F, M>) -> Result<Sliced<F, M>, usize> {
        let (ring, d) = (self.ring, &self.differentials[i]);
        match &self.factors {
            Factors::Whole(submodules) => submodules[i].lift(d, images, x),
            Factors::OnSections(OnSections { divisors, subspace, .. }) => match subspace {
                None => divisors[i].lift(x, ring, images, d),
                Some(subspace) if i == 0 => {
                    Ok(subspace.restrict(ring, &divisors[0].lift(x, ring, images, d)?, &M::default()))
                }
                Some(subspace) => divisors[i].lift(x, ring, &subspace.restrict_each(ring, images), d),
            },
        }
    }

    /// The same resolution, factored so that lifts are right with all the variables.
    pub fn over_the_whole_ring(mut self) -> Self {
        let Factors::OnSections(OnSections { matrices, weights, subspace, divisors, .. }) = &mut self.factors else {
            return self;
        };
        let refactor = |(i, divisor): (usize, Divisor<F, M>)| {
            if i == 0 {
                return Divisor::new(divisor.basis, M::default(), Check::Existence);
            }
            // The image has the same series on a section as over the ring.
            let (rows, columns, expected) = (&weights[i], &weights[i + 1], Some(&divisor.basis.series));
            let goal = Truncation { rows, columns, through: highest(columns), expected };
            let basis = GroebnerBasis::new(self.ring, Sections::default(), &matrices[i], goal);
            Divisor::new(basis, M::default(), Check::Nothing)
        };
        (*divisors, *subspace) = (parallel::map(std::mem::take(divisors).into_iter().enumerate(), refactor), None);
        self
    }
}
