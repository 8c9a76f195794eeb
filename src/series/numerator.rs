//! Finitely many representations that determine the numerator of the series of every element.

use itertools::izip;

use crate::action::generating::{Factor, Fraction, Laurent};
use crate::action::{FEW_FIRST_TERMS, Request, Space};
use crate::decompose::{Evaluated, evaluate};
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::group::GroupData;
use crate::limits;
use crate::modular::Strategy;
use crate::problem::{CheckedProblem, Degree};

/// Tor can double with each variable, even where the components stay small, as for the edges of a polygon. In more
/// variables than this, the components are therefore tried first.
const FEW_VARIABLES: usize = 12;

/// What the representations are.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    /// All components of a module of finite length. They are the series, which has no denominator.
    AllComponents,
    /// Tor over a polynomial ring. Its alternating sum is the numerator.
    Tor,
    /// The components through the last degree of the numerator, which is their product with the denominator so far.
    FirstComponents,
}

pub struct Numerator<'a> {
    problem: &'a CheckedProblem,
    source: Source,
    pub evaluated: Evaluated,
}

impl<'a> Numerator<'a> {
    pub fn new(request: &Request<'a>, strategy: &Strategy, group: Option<&GroupData>) -> Result<Self> {
        let problem = request.problem;
        let from = |source, space| Ok(Self { problem, source, evaluated: evaluate(request, space, strategy, group)? });
        let can_resolve = problem.input.ideal.is_empty() && problem.acts_at == 0;
        if !problem.acts_on_generators {
            let finite: Result<Self> = from(Source::AllComponents, Space::AllComponents);
            match finite.as_ref().map_err(|error| error.kind()) {
                Err(ErrorKind::Missing) => {}
                Err(ErrorKind::Limit) if can_resolve => {}
                _ => return finite,
            }
        }
        let from_first = |most| from(Source::FirstComponents, Space::FirstComponents { most });
        if !can_resolve {
            return from_first(limits::COMPONENT.most);
        }
        if problem.input.ring.weights.len() > FEW_VARIABLES && !problem.acts_on_generators {
            match from_first(FEW_FIRST_TERMS) {
                Err(error) if error.kind() == ErrorKind::Limit => {}
                outcome => return outcome,
            }
        }
        from(Source::Tor, Space::WholeTor)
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
            let is_odd = (piece.homological - self.problem.start) % 2 == 1;
            (exponent(&piece.degree), if is_odd { field.neg(&trace) } else { trace })
        });
        let mut numerator = Laurent::sum(field, terms);
        if self.source == Source::FirstComponents {
            let last = pieces.iter().map(|piece| orbits.weight(&piece.degree)).max().unwrap_or(0);
            for factor in &denominator {
                numerator = numerator.times(field, factor);
                numerator
                    .0
                    .retain(|degree, _| if orbits.are_points() { orbits.weight(degree) } else { degree[0] } <= last);
            }
        }
        Fraction { numerator, denominator }
    }
}
