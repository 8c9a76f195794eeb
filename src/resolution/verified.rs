//! A complex with each differential factored, and the proof that it is exact.

use std::convert::identity;

use itertools::Itertools;

use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, Sections, Series, Truncation, first_nonzero_entry};
use crate::parallel;

/// A complex that is exact at each inner module, through the highest weight of a generator of that
/// module or of a later one. That is as far as any lift reaches.
///
/// Each differential after the first is factored on a [section](crate::groebner::GroebnerBasis::sections). Lifts
/// through it are then right modulo some variables, which leaves their scalar blocks alone.
pub struct Resolution<'a, F: Field, M: Monomial> {
    pub ring: &'a Ring<F, M>,
    weights: &'a [Vec<i64>],
    pub divisors: Vec<Divisor<'a, F, M>>,
    /// Whether the last differential has no kernel in the weights of its own generators.
    pub is_injective: bool,
}

/// Why some matrices are no resolution, at the source of the differential of this index.
pub enum Fault {
    /// The row and column of an entry of the product with the next differential.
    Product { index: usize, entry: (usize, usize) },
    /// The weight of a cycle that is no boundary.
    Homology { index: usize, weight: i64 },
}

impl<'a, F: Field, M: Monomial> Resolution<'a, F, M> {
    /// Factors a complex whose modules have generators of these weights.
    ///
    /// The Hilbert series of the first image tells what all the others are in a resolution. Lead
    /// terms bound each image from below, so where they reach that series it is the whole kernel on
    /// the section, and by Nakayama's lemma over the ring itself.
    pub fn new(
        ring: &'a Ring<F, M>,
        differentials: &'a [Matrix<F, M>],
        weights: &'a [Vec<i64>],
    ) -> Result<Self, Fault> {
        let reach = |i: usize| weights[i.max(1)..].iter().flatten().copied().max().unwrap_or(i64::MIN);
        let first = |expected| {
            let goal = Truncation { rows: &weights[0], columns: &weights[1], through: reach(0), expected };
            Divisor::new(ring, Sections::default(), &differentials[0], goal, Check::Existence)
        };

        // If the resolution is whole, its ranks give the first series too, which saves reductions. As
        // the first product is zero, the lead terms of the second differential then prove that guess.
        let whole = weights[1..].iter().rfold(Series::default(), |image, w| Series::of_free_module(w).minus(&image));
        let first_two = &differentials[..differentials.len().min(2)];
        let (guessed, first_product) = rayon::join(|| first(Some(&whole)), || check_products(ring, first_two));
        first_product?;
        if whole.clone().minus(&guessed.basis.series).lowest_through(reach(0)).is_none() {
            match Self::factor(ring, weights, guessed, differentials, |_| reach(0)) {
                Err(Fault::Homology { .. }) => {}
                outcome => return outcome,
            }
        }
        Self::factor(ring, weights, first(None), differentials, reach)
    }

    /// Factors the differentials after `first`, with the checks at each module through its `reach`.
    fn factor(
        ring: &'a Ring<F, M>,
        weights: &'a [Vec<i64>],
        mut first: Divisor<'a, F, M>,
        differentials: &'a [Matrix<F, M>],
        reach: impl Fn(usize) -> i64 + Sync,
    ) -> Result<Self, Fault> {
        let length = differentials.len();
        let mut images = vec![first.basis.series.clone()];
        for i in 1..=length {
            images.push(Series::of_free_module(&weights[i]).minus(&images[i - 1]));
        }
        let is_injective = images[length].lowest_through(reach(length)).is_none();
        // Of the last lift only the scalar part is wanted.
        let mut sections = first.basis.sections(length);
        sections.push(M::from_factors(&ring.layout, (0..ring.weights.len()).map(|x| (x, 1))));
        first.set_source_section(sections[1].clone());

        let divisor = |i: usize| {
            // The syzygies of the last differential stand for the next one, so none may be skipped.
            let expected = (i + 1 < length || is_injective).then(|| &images[i]);
            let goal = Truncation { rows: &weights[i], columns: &weights[i + 1], through: reach(i), expected };
            let sections = Sections { target: sections[i].clone(), source: sections[i + 1].clone() };
            Divisor::new(ring, sections, &differentials[i], goal, Check::Nothing)
        };
        let divisors = [first].into_iter().chain(parallel::map(1..length, divisor)).collect_vec();
        let homology = (1..length).find_map(|i| {
            let weight = images[i].clone().minus(&divisors[i].basis.series).lowest_through(reach(i))?;
            Some(Fault::Homology { index: i - 1, weight })
        });
        // Each product that is zero shows the next image to have its series, as the next check needs.
        let is_complex =
            || parallel::map(divisors[1..].windows(2), |d| d[0].annihilates(&d[1])).into_iter().all(identity);
        if homology.is_some() || !is_complex() {
            check_products(ring, differentials)?;
        }
        homology.map_or(Ok(Self { ring, weights, divisors, is_injective }), Err)
    }

    /// The same resolution, factored so that lifts are right with all the variables.
    pub fn over_the_whole_ring(mut self) -> Self {
        let (ring, weights) = (self.ring, self.weights);
        self.divisors[0].set_source_section(M::default());
        parallel::map(self.divisors.iter_mut().enumerate().skip(1), |(i, d)| {
            let through = weights[i + 1].iter().copied().max().unwrap_or(i64::MIN);
            let goal =
                Truncation { rows: &weights[i], columns: &weights[i + 1], through, expected: Some(&d.basis.series) };
            *d = Divisor::new(ring, Sections::default(), d.matrix, goal, Check::Nothing);
        });
        self
    }
}

/// Checks `d * d = 0`, by forming the whole of each product.
pub fn check_products<F: Field, M: Monomial>(ring: &Ring<F, M>, differentials: &[Matrix<F, M>]) -> Result<(), Fault> {
    let entries = parallel::map(differentials.windows(2), |d| first_nonzero_entry(ring, &d[0], &d[1]));
    (0..).zip(entries).try_for_each(|(index, entry)| entry.map_or(Ok(()), |entry| Err(Fault::Product { index, entry })))
}
