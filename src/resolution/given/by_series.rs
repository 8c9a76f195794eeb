//! Exactness over a polynomial ring, from the Hilbert series of the first image.
//!
//! That series tells what all the others are in a resolution. Lead terms bound each image from below, so where
//! they reach the series the image is the whole kernel on its section, and by Nakayama's lemma over the ring.

use std::borrow::Cow;

use itertools::Itertools;

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, GroebnerBasis, Sections, Series, Truncation};
use crate::parallel;
use crate::resolution::weights::highest;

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
    /// Nothing if the Gröbner basis of the first differential takes more than this effort.
    pub fn examine(&self, effort: usize) -> Option<Verdict<F, M>> {
        self.examine_after(self.guess(effort)?, effort)
    }

    /// If the resolution is whole, its ranks give the first series too, which saves reductions.
    pub fn guess(&self, effort: usize) -> Option<Guess<F, M>> {
        let free = self.weights[1..].iter().map(|weights| Series::of_free_module(weights));
        let whole = free.rfold(Series::default(), |image, module| module.minus(&image));
        let basis = self.first_basis(Some(&whole), effort)?;
        Some(Guess(whole.minus(&basis.series).lowest_through(self.reach(1)).is_none().then_some(basis)))
    }

    /// The rest of [`Self::examine`].
    pub fn examine_after(&self, Guess(guessed): Guess<F, M>, effort: usize) -> Option<Verdict<F, M>> {
        // As the first product is zero, the lead terms of the second differential prove the guess.
        if let Some(exact @ Verdict::Exact { .. }) = guessed.map(|first| self.factor(first, |_| self.reach(1))) {
            return Some(exact);
        }
        Some(self.factor(self.first_basis(None, effort)?, |i| self.reach(i)))
    }

    fn first_basis(&self, expected: Option<&Series>, effort: usize) -> Option<GroebnerBasis<F, M>> {
        let goal = Truncation { rows: &self.weights[0], columns: &self.weights[1], through: self.reach(1), expected };
        GroebnerBasis::within(effort, self.ring, Sections::default(), &(self.differential)(0, &M::default()), goal)
    }

    /// The weight through which exactness at `F_i` is checked.
    fn reach(&self, i: usize) -> i64 {
        highest(self.weights[i..].iter().flatten()).min(self.through)
    }

    /// Factors the differentials after the first, with the check at each module through its `reach`.
    fn factor(&self, first: GroebnerBasis<F, M>, reach: impl Fn(usize) -> i64 + Sync) -> Verdict<F, M> {
        let (ring, weights, length) = (self.ring, self.weights, self.weights.len() - 1);
        // The series that the image in each module has, if the complex is exact below it.
        let mut images = vec![first.series.clone()];
        for i in 1..=length {
            images.push(Series::of_free_module(&weights[i]).minus(&images[i - 1]));
        }
        let is_injective = images[length].lowest_through(reach(length)).is_none();
        // Of the last lift only the scalar part is wanted.
        let mut sections = first.sections(length);
        sections.push(M::from_factors(&ring.layout, (0..ring.weights.len()).map(|x| (x, 1))));

        let divisor = |i: usize| {
            // The syzygies of the last differential stand for the next one, so none may be skipped.
            let expected = (i + 1 < length || is_injective).then(|| &images[i]);
            let goal = Truncation { rows: &weights[i], columns: &weights[i + 1], through: reach(i), expected };
            let (target, source) = (sections[i].clone(), sections[i + 1].clone());
            let matrix = (self.differential)(i, &target);
            let basis = GroebnerBasis::new(ring, Sections { target, source: source.clone() }, &matrix, goal);
            Divisor::new(basis, source, Check::Nothing)
        };
        let first = Divisor::new(first, sections[1].clone(), Check::Existence);
        let divisors = [first].into_iter().chain(parallel::map(1..length, divisor)).collect_vec();
        let homology = (1..length).find_map(|module| {
            let weight = images[module].clone().minus(&divisors[module].basis.series).lowest_through(reach(module))?;
            Some(Verdict::Homology { module, weight })
        });
        homology.unwrap_or(Verdict::Exact { divisors, is_injective })
    }
}
