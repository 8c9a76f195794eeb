//! Finitely many representations that determine the numerator of the series of every element.

use itertools::{Itertools, izip};

use crate::algebra::substitution::linear_part;
use crate::components::generating::{Factor, Fraction, Laurent};
use crate::decompose::{Evaluated, evaluate};
use crate::error::{Advice, ErrorKind};
use crate::field::Field;
use crate::group::GroupData;
use crate::problem::{CheckedProblem, Degree};
use crate::question::{Contender, Request, Space};
use crate::run::primes::Strategy;
use crate::tasks::{Run, Stop};
use crate::tuning::SERIES_SHARES;
use crate::work::Pace;

/// What the representations are.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    /// All components of a module of finite length. They are the series, which has no denominator.
    AllComponents,
    /// Tor over a polynomial ring, or two representations in each degree. Their alternating sum is the numerator.
    Alternating,
    /// The components through the last degree of the numerator, which is their product with the denominator so far.
    FirstComponents,
}

pub struct Numerator<'a> {
    problem: &'a CheckedProblem,
    source: Source,
    pub evaluated: Evaluated,
}

impl<'a> Numerator<'a> {
    /// From whichever of the components, the Euler characteristics and Tor is the least work.
    pub fn new(request: &Request<'a>, strategy: &Strategy, group: Option<&GroupData>) -> Run<Self> {
        let (problem, ring) = (request.problem, &request.problem.input.ring);
        // A module over a quotient ring is one over the polynomial ring too. Linear relations would change the denominator.
        let has_linear_relations = linear_part(ring, &problem.input.ideal).iter().any(|form| !form.is_empty());
        let has_tor = ring.odd.is_empty() && !has_linear_relations && problem.acts_at == 0 && problem.has_module;
        // In characteristic p, the traces on a difference of representations do not determine it.
        let is_determined = group.is_none() || ring.field.characteristic() == 0;
        let spaces = [
            (Space::FirstComponents, !problem.acts_on_generators),
            (Space::EulerCharacteristic, has_tor && is_determined && problem.ring.grading.rank() == 1),
            (Space::WholeTor, has_tor),
        ];
        let ways = spaces.map(|(space, _)| move |request: &Request<'_>| evaluate(request, space, strategy, group));
        let applying = (0..spaces.len()).filter(|k| spaces[*k].1).collect_vec();
        let contender =
            |k: &usize| -> Contender<'_, _> { (Pace { share: SERIES_SHARES[*k], ..Pace::FULL }, &ways[*k]) };
        let (winner, mut evaluated) =
            request.race(&applying.iter().map(contender).collect_vec()).map_err(|stop| match stop {
                Stop::Refused(error) if error.kind() == ErrorKind::Limit => {
                    error.advise(Advice::AskForComponents).into()
                }
                stop => stop,
            })?;
        let mut source = Source::Alternating;
        if let Space::FirstComponents = spaces[applying[winner]].0 {
            let has_ended = evaluated.pieces.pop_if(|last| last.dimension == 0).is_some();
            evaluated.multiplicities.truncate(evaluated.pieces.len());
            source = if has_ended { Source::AllComponents } else { Source::FirstComponents };
        }
        Ok(Self { problem, source, evaluated })
    }

    pub fn is_the_series(&self) -> bool {
        self.source == Source::AllComponents
    }

    /// The series of an element that has these traces on the representations, and this determinant on the variables.
    pub fn fraction<F: Field>(
        &self,
        field: &F,
        traces: impl Iterator<Item = F::Elem>,
        denominator: Vec<Factor<F>>,
    ) -> Fraction<F> {
        let (orbits, pieces) = (&self.problem.orbits, &self.evaluated.pieces);
        let exponent =
            |degree: &Degree| if orbits.are_points() { degree.clone() } else { [orbits.weight(degree)][..].into() };
        let terms = izip!(pieces, traces).map(|(piece, trace)| {
            let is_odd = self.source == Source::Alternating && piece.homological % 2 == 1;
            (exponent(&piece.degree), if is_odd { field.neg(&trace) } else { trace })
        });
        let mut numerator = Laurent::sum(field, terms);
        if self.source == Source::FirstComponents {
            let last = pieces.iter().map(|piece| orbits.weight(&piece.degree)).max().unwrap_or(0);
            let weight = |exponent: &Degree| if orbits.are_points() { orbits.weight(exponent) } else { exponent[0] };
            for factor in &denominator {
                numerator = numerator.times(field, factor);
                numerator.0.retain(|exponent, _| weight(exponent) <= last);
            }
        }
        Fraction { numerator, denominator }
    }
}
