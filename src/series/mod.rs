//! The characters of all components of a module at once, as rational functions.
//!
//! `k[x,y]` and the exchange of its variables go in. Out come the Hilbert series `1/(1-T)^2`, the traces
//! `1/(1-T^2)` of the exchange, and the multiplicities `1/((1-T)(1-T^2))` of `[2]` and `T/((1-T)(1-T^2))` of `[1,1]`.
//!
//! For an element `g`, `det(1 - g·T | commuting variables) · Σ tr(g | M_γ) T^γ` is a Laurent polynomial.
//! `numerator` finds finitely many representations that determine it for every `g`, and `molien` averages over the group.

mod cancel;
mod molien;
mod numerator;

use itertools::Itertools;

use self::numerator::Numerator;
use crate::components::generating::{Factor, Fraction};
use crate::components::variables;
use crate::decompose::{Evaluated, evaluate};
use crate::error::Result;
use crate::field::{ExactField, Field, Scalar};
use crate::group::GroupData;
use crate::limits;
use crate::problem::{CheckedProblem, Degree};
use crate::question::{Piece, Request, Space};
use crate::run::primes::Strategy;
use crate::tasks::{Run, Stop};
use crate::tuning::{HIGH_WEIGHT, OUTSIDER_SHARE};
use crate::work::Pace;

const QQ: &ExactField = &ExactField::RATIONALS;

/// Series in the ring's grading or, where the group moves its degrees, in the grading by weight.
pub struct RationalSeries {
    /// The Hilbert series.
    pub dimensions: Fraction<ExactField>,
    /// For each given element, with coefficients in the problem's field.
    pub traces: Vec<Fraction<ExactField>>,
    /// For each irreducible, if there is a group. All factors of their denominators are `1 - T^degree`.
    pub multiplicities: Vec<Fraction<ExactField>>,
    primes: Vec<u64>,
}

impl RationalSeries {
    /// The series of the request's module, whatever its question.
    pub fn new(request: &Request<'_>, strategy: &Strategy, group: Option<&GroupData>) -> Run<Self> {
        let (problem, numerator) = (request.problem, Numerator::new(request, strategy, group)?);
        let (field, pieces) = (&problem.input.ring.field, &numerator.evaluated.pieces);
        let blocks = if numerator.is_the_series() { Vec::new() } else { variables::commuting(problem, &problem.input) };

        let binomials = blocks.iter().flat_map(|block| vec![Factor::binomial(QQ, &block.degree, 1); block.dimension]);
        let dimensions = pieces.iter().map(|piece| QQ.integer(piece.dimension as i64));
        let of_element = |k: usize| {
            let denominator = blocks.iter().flat_map(|block| block.determinant(field, k)).collect();
            let traces = pieces.iter().map(|piece| piece.traces[k].clone());
            cancel::common_factors(field, numerator.fraction(field, traces, denominator))
        };
        let multiplicities = match group {
            None => Vec::new(),
            Some(group) if blocks.is_empty() => {
                let counts =
                    |k: usize| numerator.evaluated.multiplicities.iter().map(move |row| QQ.integer(row[k] as i64));
                (0..group.words.len()).map(|k| numerator.fraction(QQ, counts(k), Vec::new())).collect()
            }
            Some(group) => {
                molien::multiplicities(group, &numerator, &evaluate(request, Space::Variables, strategy, Some(group))?)
            }
        };
        Ok(Self {
            dimensions: cancel::binomials(numerator.fraction(QQ, dimensions, binomials.collect())),
            traces: (0..problem.input.elements.len()).map(of_element).collect(),
            multiplicities,
            primes: numerator.evaluated.primes,
        })
    }

    /// The characters in these degrees, for a group that moves none.
    fn components(self, problem: &CheckedProblem, degrees: &[Degree]) -> Result<Evaluated> {
        let degrees = degrees.iter().unique().collect_vec();
        let through = degrees.iter().map(|degree| problem.orbits.weight(degree)).max().unwrap_or(0);
        let coefficients = |field: &ExactField, fraction: &Fraction<ExactField>| {
            let expansion = fraction.expansion(field, &problem.orbits, through);
            degrees.iter().map(|degree| expansion.coefficient(degree)).collect_vec()
        };
        let count = |number: &Scalar| limits::DIMENSION.check(&number.parts().0);
        let dimensions: Vec<usize> = coefficients(QQ, &self.dimensions).iter().map(count).try_collect()?;
        let traces = self.traces.iter().map(|series| coefficients(&problem.input.ring.field, series)).collect_vec();
        let counts = self.multiplicities.iter().map(|series| coefficients(QQ, series)).collect_vec();
        let piece = |k: usize| Piece {
            homological: problem.start,
            degree: degrees[k].clone(),
            dimension: dimensions[k],
            traces: traces.iter().map(|traces| traces[k].clone()).collect(),
            ..Piece::default()
        };
        let multiplicities = |k: usize| counts.iter().map(|counts| count(&counts[k]).map(|n| n as u64)).collect();
        Ok(Evaluated {
            pieces: (0..degrees.len()).map(piece).collect(),
            multiplicities: (0..degrees.len()).map(multiplicities).try_collect()?,
            primes: self.primes,
        })
    }
}

/// The characters of components: from their bases or read off the series, whichever is less work.
pub fn components(
    request: &Request<'_>,
    degrees: &[Degree],
    strategy: &Strategy,
    group: Option<&GroupData>,
) -> Run<Evaluated> {
    let problem = request.problem;
    let read_off =
        |request: &Request<'_>| Ok(RationalSeries::new(request, strategy, group)?.components(problem, degrees)?);
    let listed = |request: &Request<'_>| evaluate(request, Space::Components(degrees), strategy, group);
    let (input, has_series) = (&problem.input, problem.series_has_each_degree());
    // In positive characteristic a decomposition may need the eigenvalues on a whole component. The series
    // of a free module needs only those on its generators and on the variables.
    let is_free =
        input.ideal.is_empty() && input.generators.is_none() && input.differentials[0].terms().next().is_none();
    if has_series && is_free && problem.has_module && group.is_some() && input.ring.field.characteristic() > 0 {
        return read_off(request);
    }
    // A refusal is about the components that were asked for.
    let read_off = |request: &Request<'_>| {
        if has_series { read_off(request).or(Err(Stop::DoesNotApply)) } else { Err(Stop::DoesNotApply) }
    };
    let is_high = degrees.iter().any(|degree| problem.orbits.weight(degree) >= HIGH_WEIGHT);
    let [listing, reading] = if is_high { [OUTSIDER_SHARE, 1.0] } else { [1.0, OUTSIDER_SHARE] };
    let pace = |share| Pace { share, ..Pace::FULL };
    Ok(request.race(&[(pace(listing), &listed), (pace(reading), &read_off)])?.1)
}
