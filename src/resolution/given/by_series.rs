//! Exactness over a polynomial ring, from the Hilbert series of the first image.
//!
//! That series tells what all the others are in a resolution. Lead terms bound each image from below, so where
//! they reach the series the image is the whole kernel on its section, and by Nakayama's lemma over the ring.

use std::borrow::Cow;

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, Expected, Goal, GroebnerBasis, Series};
use crate::resolution::factored::{divisor_on, images};
use crate::resolution::weights::highest;
use crate::{parallel, work};

/// Gives the differential of some index, at least on the section where the variables of a monomial are zero.
type Differentials<'a, F, M> = dyn Fn(usize, &M) -> Cow<'a, Matrix<F, M>> + Sync + 'a;

/// Matrices that are assumed to be a complex. The verdict holds once that is known.
pub(super) struct Complex<'a, F: Field, M: Monomial> {
    pub ring: &'a Ring<F, M>,
    pub differential: &'a Differentials<'a, F, M>,
    pub weights: &'a [Vec<i64>],
    /// Nothing is looked at beyond this weight.
    pub through: i64,
}

/// A basis of the first image with the series that it has in a whole resolution, unless it was found to have another.
pub(super) struct Guess<F: Field, M: Monomial>(Option<GroebnerBasis<F, M>>);

impl<F: Field, M: Monomial> Guess<F, M> {
    pub fn is_refuted(&self) -> bool {
        self.0.is_none()
    }
}

pub(super) enum Verdict<F: Field, M: Monomial> {
    /// At each inner module, through the highest weight of a generator of that module or of a later one.
    /// `is_injective` says the same of the last module.
    Exact { divisors: Vec<Divisor<F, M>>, is_injective: bool },
    /// The first module with homology, and the least weight of that.
    Homology { module: usize, weight: i64 },
}

impl<F: Field, M: Monomial> Verdict<F, M> {
    pub fn is_homology(&self) -> bool {
        matches!(self, Self::Homology { .. })
    }
}

impl<F: Field, M: Monomial> Complex<'_, F, M> {
    pub fn examine(&self) -> Verdict<F, M> {
        self.examine_after(self.guess())
    }

    /// The same, unless a Gröbner basis of the first differential takes more than so many steps.
    pub fn examine_within(&self, steps: f64) -> Option<Verdict<F, M>> {
        let exact = self.if_exact(work::within(steps, || self.guess())?);
        exact.or_else(|| {
            Some(self.factor(work::within(steps, || self.first_basis(Expected::Nothing))?, &|i| self.reach(i)))
        })
    }

    /// If the resolution is whole, its ranks give the first series too, which saves reductions.
    pub fn guess(&self) -> Guess<F, M> {
        let free = self.weights[1..].iter().map(|weights| Series::of_free_module(weights));
        let whole = free.rfold(Series::default(), |image, module| module.minus(&image));
        let basis = self.first_basis(Expected::Guess(&whole));
        Guess(whole.minus(basis.series()).lowest_through(self.reach(1)).is_none().then_some(basis))
    }

    /// The rest of [`Self::examine`].
    pub fn examine_after(&self, guess: Guess<F, M>) -> Verdict<F, M> {
        self.if_exact(guess).unwrap_or_else(|| self.factor(self.first_basis(Expected::Nothing), &|i| self.reach(i)))
    }

    /// As the first product is zero, the lead terms of the second differential prove the guess.
    fn if_exact(&self, Guess(first): Guess<F, M>) -> Option<Verdict<F, M>> {
        Some(self.factor(first?, &|_| self.reach(1))).filter(|verdict| !verdict.is_homology())
    }

    fn first_basis(&self, expected: Expected<'_>) -> GroebnerBasis<F, M> {
        let goal = Goal { through: self.reach(1), columns: &self.weights[1], expected };
        GroebnerBasis::new(self.ring, &self.weights[0], &(self.differential)(0, &M::default()).columns, goal)
    }

    /// The weight through which exactness at `F_i` is checked.
    fn reach(&self, i: usize) -> i64 {
        highest(self.weights[i..].iter().flatten()).min(self.through)
    }

    /// Factors the differentials after the first, with the check at each module through its `reach`.
    fn factor(&self, first: GroebnerBasis<F, M>, reach: &(dyn Fn(usize) -> i64 + Sync)) -> Verdict<F, M> {
        let (ring, weights, length) = (self.ring, self.weights, self.weights.len() - 1);
        let (sections, images) = (first.sections(length), images(first.series(), weights));
        let is_injective = images[length].lowest_through(reach(length)).is_none();

        let divisor = |i: usize| {
            // The syzygies of the last differential stand for the next one, so none may be skipped.
            let expected = if i + 1 < length || is_injective { Expected::Guess(&images[i]) } else { Expected::Nothing };
            let goal = Goal { through: reach(i), columns: &weights[i + 1], expected };
            divisor_on(&sections[i..], ring, &weights[i], &(self.differential)(i, &sections[i]), goal)
        };
        let first = Divisor::new(first, sections[1].clone(), Check::Existence);
        let mut divisors = parallel::map(1..length, divisor);
        divisors.insert(0, first);
        let homology = (1..length).find_map(|module| {
            let weight = images[module].clone().minus(divisors[module].basis.series()).lowest_through(reach(module))?;
            Some(Verdict::Homology { module, weight })
        });
        homology.unwrap_or(Verdict::Exact { divisors, is_injective })
    }
}
