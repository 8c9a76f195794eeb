//! Exact answers from computations in finite fields. `docs/method.md` has the arguments.

use itertools::Itertools;

use super::crt::{Crt, idempotents};
use super::finite_order;
use super::growth;
use super::guess::guess_traces;
use super::retry::{Attempt, Failure, Retries};
use super::specialisations::{Specialisations, Splitting};
use crate::algebra::coefficients::irreducible::{norm, reduced};
use crate::field::univariate::Univariate;
use crate::field::{ExactField, Field, PrimeField, Primes, Scalar};
use crate::question::{Detail, Outcome, Piece, Question, Request, Space};
use crate::tasks::Run;
use crate::tuning::MOST_PRIMES;
use crate::{limits, parallel};

/// How to compute in characteristic zero.
#[derive(Clone, Debug, Default)]
pub struct Strategy {
    /// Use the coefficient field itself, and no prime.
    pub is_exact: bool,
    /// Primes to try before any is drawn. One counts only if it is proved good.
    pub first_primes: Vec<u64>,
    /// Whether they count as drawn, which is how tests make a draw unlucky.
    pub plants_primes: bool,
}

pub struct Recovered {
    pub pieces: Vec<Piece>,
    /// The primes from which the values come.
    pub primes: Vec<u64>,
}

/// The answer to `request` in the problem's own field.
pub fn recover(request: &Request<'_>, strategy: &Strategy) -> Run<Recovered> {
    growth::check_expansion(request.problem)?;
    let specialisations = Specialisations::new(request.problem);
    let characteristic = specialisations.field.characteristic();
    let is_native = strategy.is_exact || characteristic > 0 && !specialisations.has_parameters();
    // A sum of roots of unity has a known size, and does not depend on any parameter.
    let is_bounded = !is_native && request.detail() == Detail::Trace && finite_order::is_proved(request.problem);
    if is_bounded
        && characteristic == 0
        && strategy.first_primes.is_empty()
        && !is_virtual(request)
        && let Some((pieces, primes)) = guess_traces(request, &specialisations)
    {
        return Ok(Recovered { pieces, primes });
    }
    let recovered = match characteristic {
        _ if is_native || specialisations.has_parameters() && !is_bounded => None,
        0 => {
            let primes = primes_for(request, &specialisations);
            Recovery { request, specialisations: &specialisations, is_bounded, primes }.run(strategy)?
        }
        _ => {
            let [first, second] = [0, 1].map(|k| {
                specialisations.run_anywhere(specialisations.seed ^ k << 32, request).map(|outcome| outcome.pieces)
            });
            Some(first?)
                .filter(|first| second.is_ok_and(|second| *first == second))
                .map(|pieces| Recovered { pieces, primes: Vec::new() })
        }
    };
    if let Some(recovered) = recovered {
        return Ok(recovered);
    }
    if characteristic == 0 || specialisations.has_parameters() {
        growth::check_coefficients(request)?;
    }
    Ok(Recovered { pieces: specialisations.run_exactly(request)?.pieces, primes: Vec::new() })
}

/// Whether the traces are those of a difference of representations, which the dimensions do not bound.
fn is_virtual(request: &Request<'_>) -> bool {
    matches!(request.question, Question::Pieces(Space::EulerCharacteristic, _))
}

/// A module is resolved fastest at primes where all the elements have their eigenvalues.
fn primes_for(request: &Request<'_>, specialisations: &Specialisations<'_>) -> Primes {
    let seed = specialisations.seed;
    let order = || finite_order::common_order(request.problem, &specialisations.residue_field(&mut Primes::new(!seed)));
    let order = request.gains_from_roots().then(order).flatten();
    order.and_then(|order| Primes::safe_with_roots_of_unity(seed, order)).unwrap_or_else(|| Primes::new(seed))
}

/// Values in characteristic zero, from their residues at more and more primes.
struct Recovery<'a> {
    request: &'a Request<'a>,
    specialisations: &'a Specialisations<'a>,
    /// Whether the values are sums of roots of unity, so that their size is known beforehand.
    is_bounded: bool,
    primes: Primes,
}

/// Takes the values out of the pieces, and leaves zeros.
fn take_values(pieces: &mut [Piece]) -> Vec<Scalar> {
    pieces.iter_mut().flat_map(Piece::values_mut).map(std::mem::take).collect()
}

impl Recovery<'_> {
    /// Nothing if the values are too large for this way to pay.
    fn run(mut self, Strategy { first_primes, plants_primes, .. }: &Strategy) -> Run<Option<Recovered>> {
        let suggested = first_primes.iter().filter(|p| primal_check::miller_rabin(**p));
        let mut suggested =
            suggested.filter_map(|p| self.specialisations.splitting(PrimeField::new(*p))).collect_vec().into_iter();
        let mut known: Option<(Recovered, Crt)> = None;
        let (mut retries, mut is_proved) = (Retries::default(), true);
        for _ in 0..MOST_PRIMES + first_primes.len() {
            let is_drawn = suggested.len() == 0 || *plants_primes;
            let splitting = suggested.next().unwrap_or_else(|| self.specialisations.draw_splitting(&mut self.primes));
            let attempt = match self.at_prime(&splitting) {
                // A prime that was not drawn at random is no evidence: only a proof counts there.
                Ok((Outcome { is_proved: false, .. }, _)) | Err(Failure::Doubtful(_)) if !is_drawn => continue,
                attempt => attempt,
            };
            let Some((outcome, coordinates)) = retries.judge(attempt)? else { continue };
            // Where two primes disagree on the shape, one is bad: the later starts afresh.
            known.take_if(|(recovered, _)| recovered.pieces != outcome.pieces);
            let start = || (Recovered { pieces: outcome.pieces, primes: Vec::new() }, Crt::new(coordinates.len()));
            let (recovered, residues) = known.get_or_insert_with(start);
            residues.include(&splitting.prime, &coordinates);
            recovered.primes.push(splitting.prime.characteristic());
            is_proved &= outcome.is_proved;

            let Some(values) = self.candidate(recovered, residues) else { continue };
            let mut pieces = recovered.pieces.clone();
            pieces.iter_mut().flat_map(Piece::values_mut).zip_eq(values).for_each(|(place, value)| *place = value);
            // Resolving a module has no proof to wait for: one random prime gives it the stated bound on error.
            let is_settled = self.is_bounded && (is_proved || self.request.rests_on_one_prime());
            if is_settled || self.specialisations.confirm(self.request, &pieces, &mut self.primes).is_some() {
                return Ok(known.map(|(recovered, _)| Recovered { pieces, ..recovered }));
            }
            known.take_if(|_| self.is_bounded);
        }
        Ok(None)
    }

    /// In the bounded case values are multiplied by the derivative of the modulus, which makes the
    /// coordinates of an algebraic integer integers.
    fn scale(&self) -> Vec<Scalar> {
        if self.is_bounded {
            Univariate(&ExactField::RATIONALS).derivative(&self.specialisations.modulus())
        } else {
            vec![Scalar::ONE]
        }
    }

    /// The pieces without their values, and the coordinates of the scaled values modulo the prime.
    fn at_prime(&self, splitting: &Splitting) -> Attempt<(Outcome, Vec<u64>)> {
        let (specialisations, prime, ring) = (self.specialisations, &splitting.prime, Univariate(&splitting.prime));
        let in_residue_field = |factor: &Vec<u64>| {
            let field = ExactField::prime(*prime).extended(Some(factor.iter().map(|c| prime.to_scalar(c)).collect()));
            let mut outcome = match factor[..] {
                [constant, _] => {
                    specialisations.run(&specialisations.embedding(*prime, prime.neg(&constant)), self.request)?
                }
                _ => specialisations
                    .run_unpacked(&specialisations.embedding(field.clone(), field.generator()), self.request)?,
            };
            let values = take_values(&mut outcome.pieces);
            Ok((outcome, values.iter().map(|value| reduced(field.coefficients(value), prime)).collect_vec()))
        };
        let images = parallel::map(&splitting.factors, in_residue_field);
        let (mut outcomes, values): (Vec<Outcome>, Vec<_>) = images.into_iter().collect::<Attempt<_>>()?;
        if !outcomes.iter().map(|outcome| (&outcome.pieces, outcome.is_proved)).all_equal() {
            return Err(Failure::BadField);
        }

        let (modulus, idempotents) =
            (reduced(&specialisations.modulus(), prime), idempotents(splitting, &reduced(&self.scale(), prime)));
        let coordinates = (0..values[0].len()).flat_map(|k| {
            let terms = values.iter().zip(&idempotents).map(|(values, e)| ring.mul(&values[k], e));
            let sum = terms.fold(Vec::new(), |sum, term| ring.add(&sum, &term));
            ring.rem(&sum, &modulus).into_iter().pad_using(modulus.len() - 1, |_| 0)
        });
        Ok((outcomes.swap_remove(0), coordinates.collect()))
    }

    /// The values that the residues suggest, unless more primes are needed first.
    fn candidate(&self, recovered: &Recovered, residues: &Crt) -> Option<Vec<Scalar>> {
        let (field, modulus) = (self.specialisations.constants(), self.specialisations.modulus());
        let degree = modulus.len() - 1;
        let coordinates = if self.is_bounded {
            // f'(θ)·α is the sum of α_k·f/(x - θ_k) over the conjugates. Each α_k is at most the
            // dimension, and each coefficient of f/(x - θ_k) at most the norm of f.
            let dimensions = recovered.pieces.iter().map(|piece| piece.dimension);
            let dimension =
                dimensions.fold(if is_virtual(self.request) { limits::DIMENSION.most } else { 0 }, usize::max);
            (residues.modulus > norm(&modulus) * (2 * degree) * dimension).then(|| residues.integers())?
        } else {
            // Reconstruction is costly, so it is tried only at 1, ..., 8, 12, 16, 24, 32, ... primes.
            let count = recovered.primes.len();
            (count < 8 || count.is_multiple_of(1 << (count.ilog2() - 1))).then(|| residues.fractions())??
        };
        let inverse = field.inv(&field.polynomial(self.scale()));
        let value = |coordinates: &[Scalar]| field.mul(&field.polynomial(coordinates.to_vec()), &inverse);
        Some(coordinates.chunks(degree).map(value).collect())
    }
}
