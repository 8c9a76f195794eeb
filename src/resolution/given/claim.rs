//! The checks of a given resolution over a polynomial ring, by whichever way is cheapest.
//!
//! A Gröbner basis of the first differential in all the variables is small for most resolutions and enormous for
//! some, and nothing tells which beforehand. So it is allowed about the effort that a subspace would take.

use std::borrow::Cow;
use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use super::by_rows::needed_reach;
use super::by_series::{Complex, Guess, Verdict};
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Check, Divisor, Goal, GroebnerBasis, NEVER, Sliced};
use crate::parallel;
use crate::resolution::factored::{OnSections, Resolution};
use crate::resolution::fault::{Fault, check_products};
use crate::resolution::subspace::{Subspace, draws};
use crate::resolution::weights::highest;
use crate::tuning::{SLIGHT_EFFORT, STEPS_PER_TERM_READ};

/// Matrices that claim to be a resolution, whose modules have generators of these weights.
pub struct Claim<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    matrices: &'a [Matrix<F, M>],
    weights: &'a [Vec<i64>],
    sliced: Arc<[Sliced<F, M>]>,
}

type Checked<'a, F, M> = Result<Resolution<'a, F, M>, Fault>;

impl<'a, F: Field, M: Monomial> Resolution<'a, F, M> {
    /// Checks and factors a complex over a polynomial ring, whose modules have generators of these weights.
    pub fn new(ring: &'a Ring<F, M>, differentials: &'a [Matrix<F, M>], weights: &'a [Vec<i64>]) -> Checked<'a, F, M> {
        let claim = Claim::new(ring, differentials, weights);
        claim.check_if_quick().unwrap_or_else(|| claim.check_at_length())
    }
}

impl<'a, F: Field, M: Monomial> Claim<'a, F, M> {
    pub fn new(ring: &'a Ring<F, M>, matrices: &'a [Matrix<F, M>], weights: &'a [Vec<i64>]) -> Self {
        Self { ring, matrices, weights, sliced: parallel::map(matrices, Sliced::new).into() }
    }

    /// The resolution or its fault, unless finding out takes much longer than reading the matrices did.
    pub fn check_if_quick(&self) -> Option<Checked<'a, F, M>> {
        let first_product = || self.check_products(&self.sliced[..self.sliced.len().min(2)]);
        match parallel::join(|| self.examine(NEVER, self.slight_effort()), first_product) {
            (_, Err(fault)) => Some(Err(fault)),
            (verdict, Ok(())) => Some(self.conclude(verdict?)),
        }
    }

    /// The resolution or its fault, once [`Self::check_if_quick`] has given up.
    pub fn check_at_length(&self) -> Checked<'a, F, M> {
        let (mut rng, mut spent, mut is_complex) = (Rng::with_seed(0), self.slight_effort(), false);
        // The weight in which the subspaces of the last dimension had homology. That may be their own. If not, it is
        // seen over the ring in the same low weight, and so it is looked for there before anything higher is.
        let mut suspect = None;
        // A resolution that was cut short, or a small field, may need more dimensions than the length.
        for dimension in self.matrices.len().. {
            let subspace = Subspace::draw(self.ring, dimension, &mut rng).filter(|_| self.matrices.len() > 1);
            let effort = subspace.as_ref().map_or(f64::INFINITY, |subspace| subspace.effort(self.weights));
            if effort / 2.0 > spent || subspace.is_none() {
                spent = effort;
                let homology = suspect.and_then(|weight| self.examine(weight, effort)).filter(Verdict::is_homology);
                if let Some(verdict) = homology.or_else(|| self.examine(NEVER, effort)) {
                    return self.conclude(verdict);
                }
            }
            if !std::mem::replace(&mut is_complex, true) {
                self.check_products(&self.sliced)?;
            }
            let others = std::iter::from_fn(|| Subspace::draw(self.ring, dimension, &mut rng));
            let drawn = subspace.into_iter().chain(others).take(draws(&self.ring.field)).collect();
            match self.on_one_of(drawn, suspect) {
                Ok(resolution) => return Ok(resolution),
                Err(weight) => suspect = weight,
            }
        }
        unreachable!("the last subspace is the whole space")
    }

    /// The resolution, if the complex is exact on one of these subspaces. If not, the highest of the weights in which
    /// their homology begins. Homology through the weight `suspect` is looked for first.
    fn on_one_of(&self, drawn: Vec<Subspace<F, M>>, suspect: Option<i64>) -> Result<Resolution<'a, F, M>, Option<i64>> {
        let begin = |subspace: Subspace<F, M>| {
            let low = suspect.map(|weight| self.restricted(&subspace, weight, |own| own.examine()));
            if let Some(Verdict::Homology { weight, .. }) = low {
                return Err(weight);
            }
            Ok((self.restricted(&subspace, NEVER, |own| own.guess()), subspace))
        };
        let finish = |(guess, subspace): (Guess<F, M>, Subspace<F, M>)| match self
            .restricted(&subspace, NEVER, |own| own.examine_after(guess))
        {
            Verdict::Exact { divisors, is_injective } => Ok(self.on(subspace, divisors, is_injective)),
            Verdict::Homology { weight, .. } => Err(weight),
        };
        // Where a subspace is often special, a thread that would be idle begins the next one meanwhile. A refuted
        // guess shows either a special subspace or a resolution that was cut short, so those are finished last.
        let at_once = if drawn.len() > 2 { rayon::current_num_threads().min(2) } else { 1 };
        let (mut refuted, mut highest) = (Vec::new(), None);
        for begun in drawn.into_iter().chunks(at_once).into_iter().flat_map(|chunk| parallel::map(chunk, begin)) {
            match begun {
                Ok(begun) if begun.0.is_refuted() => refuted.push(begun),
                begun => match begun.and_then(finish) {
                    Ok(resolution) => return Ok(resolution),
                    Err(weight) => highest = highest.max(Some(weight)),
                },
            }
        }
        let exact = |begun| finish(begun).inspect_err(|weight| highest = highest.max(Some(*weight))).ok();
        refuted.into_iter().find_map(exact).ok_or(highest)
    }

    fn slight_effort(&self) -> f64 {
        let terms: usize = self.matrices.iter().flat_map(|d| &d.columns).map(Vec::len).sum();
        SLIGHT_EFFORT + STEPS_PER_TERM_READ * terms as f64
    }

    fn check_products(&self, differentials: &[Sliced<F, M>]) -> Result<(), Fault> {
        check_products(self.ring, None, differentials)
    }

    fn examine(&self, through: i64, effort: f64) -> Option<Verdict<F, M>> {
        let differential = |i: usize, _: &M| Cow::Borrowed(&self.matrices[i]);
        Complex { ring: self.ring, differential: &differential, weights: self.weights, through }.examine_within(effort)
    }

    /// Runs `task` on the restriction to a subspace.
    fn restricted<T>(&self, subspace: &Subspace<F, M>, through: i64, task: impl FnOnce(Complex<'_, F, M>) -> T) -> T {
        let differential = |i: usize, section: &M| {
            Cow::Owned(subspace.restrict(self.ring, &self.sliced[i], section).to_matrix(&self.ring.field))
        };
        task(Complex { ring: &subspace.ring, differential: &differential, weights: self.weights, through })
    }

    /// Completes a verdict over the whole ring, of whose products only the first is known to be zero.
    fn conclude(&self, verdict: Verdict<F, M>) -> Checked<'a, F, M> {
        match verdict {
            Verdict::Exact { divisors, is_injective } => {
                // Each product that is zero shows the next image to have its series, as the next check needs.
                let is_zero = |i: usize| divisors[i - 1].annihilates(&self.sliced[i - 1], &self.sliced[i]);
                if parallel::map(2..divisors.len(), is_zero).contains(&false) {
                    self.check_products(&self.sliced)?;
                }
                Ok(self.resolution(None, divisors, is_injective))
            }
            Verdict::Homology { module, weight } if weight > needed_reach(self.ring, self.weights)[module] => {
                Resolution::over_quotient(self.ring, &[], self.matrices, self.weights)
            }
            Verdict::Homology { module, weight } => {
                self.check_products(&self.sliced).and(Err(Fault::Homology { index: module - 1, weight }))
            }
        }
    }

    /// The resolution from its factors on a subspace. Whether an element preserves the module is no question for
    /// a subspace, so the first differential is factored over the ring, but only as far as its columns go.
    fn on(
        &self,
        subspace: Subspace<F, M>,
        mut divisors: Vec<Divisor<F, M>>,
        is_injective: bool,
    ) -> Resolution<'a, F, M> {
        let (rows, columns) = (&self.weights[0], &self.weights[1]);
        let goal = Goal { columns, ..Goal::through(highest(columns)) };
        let basis = GroebnerBasis::new(self.ring, rows, &self.matrices[0].columns, goal);
        divisors[0] = Divisor::new(basis, M::default(), Check::Existence);
        self.resolution(Some(subspace), divisors, is_injective)
    }

    fn resolution(
        &self,
        subspace: Option<Subspace<F, M>>,
        divisors: Vec<Divisor<F, M>>,
        is_injective: bool,
    ) -> Resolution<'a, F, M> {
        let sections = Some(OnSections { matrices: self.matrices, weights: self.weights, subspace, is_injective });
        Resolution { ring: self.ring, differentials: self.sliced.clone(), divisors, sections }
    }
}
