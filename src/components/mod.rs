//! The action on graded components of a module.
//!
//! `k[x,y]/(x^2, y^2)`, the exchange of `x` and `y`, and the degrees 0 to 2 go in. Out come three pieces, of
//! dimensions 1, 2, 1 and with traces 1, 0, 1.
//!
//! `standard` lists a basis of each component. `matrices` acts on it, and `diagonal` and `reflections` find only
//! the traces, which is far less work. A `complete_intersection` needs no basis at all, and neither does [`euler`], which
//! gives the traces on all components at once, as the numerator of their series.

mod complete_intersection;
mod diagonal;
pub mod euler;
pub mod generating;
mod matrices;
mod monomial_map;
mod reflections;
mod standard;
mod traces;
pub mod variables;

use itertools::Itertools;

use self::complete_intersection::CompleteIntersection;
pub use self::complete_intersection::on_relations;
pub use self::standard::{Component, StandardMonomials};
pub use self::traces::Traces;
use crate::algebra::monomial::Monomial;
use crate::error::{Advice, ErrorKind, Result};
use crate::field::Field;
use crate::groebner::{NEVER, Series};
use crate::limits;
use crate::module::{EquivariantModule, Subquotient};
use crate::problem::{Degree, Instance};
use crate::question::{Detail, Piece, Request, Space};
use crate::sort::Sort;
use crate::tuning::{FEW_TERMS, STEPS_PER_LISTED_TERM};
use crate::work;

/// The pieces of `space`, which is one of the three kinds of list of components.
pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    space: Space<'_>,
) -> Result<Vec<Piece>> {
    let (problem, degrees) = (request.problem, request.degrees());
    let last = degrees.iter().map(|degree| problem.orbits.weight(degree)).max().unwrap_or(i64::MIN);
    let module =
        &Subquotient::new(problem, instance, if matches!(space, Space::Components(_)) { last } else { NEVER })?;
    let computation = Computation { request, instance, module };
    match space {
        Space::Components(_) => computation.in_degrees(&orbits(request, degrees)?),
        Space::FirstComponents => computation.first_components(computation.terms().are_finitely_many()),
        _ if computation.terms().are_finitely_many() => computation.first_components(false),
        _ if problem.is_an_ideal() => Err(ErrorKind::Missing
            .because("an ideal I has infinitely many components that are not zero; if you mean its quotient, give R/I")
            .advise(Advice::GiveDegrees)),
        _ => Err(ErrorKind::Missing
            .because("the module has infinitely many components that are not zero")
            .advise(Advice::GiveDegrees)),
    }
}

/// The distinct orbits of some degrees.
fn orbits(request: &Request<'_>, degrees: &[Degree]) -> Result<Vec<Vec<Degree>>> {
    let orbits: Vec<Vec<Degree>> = degrees.iter().map(|degree| request.orbit(degree)).try_collect()?;
    Ok(orbits.into_iter().unique().collect())
}

/// The same by increasing weight.
fn sorted_orbits(request: &Request<'_>, degrees: &[Degree]) -> Result<Vec<Vec<Degree>>> {
    Ok(orbits(request, degrees)?.ordered_by(|orbit| (request.problem.orbits.weight(&orbit[0]), orbit[0].clone())))
}

/// A request, with the module that it is about.
struct Computation<'a, F: Field, M: Monomial> {
    request: &'a Request<'a>,
    instance: &'a Instance<F, M>,
    module: &'a Subquotient<F, M>,
}

impl<'a, F: Field, M: Monomial> Computation<'a, F, M> {
    /// The terms that lead a basis of the module.
    fn terms(&self) -> StandardMonomials<'a, F, M> {
        let (problem, ambient) = (self.request.problem, &self.module.ambient);
        match &self.module.cokernel {
            None => StandardMonomials::of(problem, ambient),
            Some(cokernel) => StandardMonomials::between(problem, ambient, cokernel),
        }
    }

    /// The ambient module or the cokernel as a complete intersection, if it is one and only traces are wanted.
    fn closed_form(
        &self,
        quotient: &EquivariantModule<F, M>,
        is_cokernel: bool,
    ) -> Option<CompleteIntersection<'a, F>> {
        let further = self.instance.generators.iter().filter(|_| is_cokernel).flat_map(|matrix| &matrix.columns);
        let relations = self.instance.differentials[0].columns.iter().chain(further).collect_vec();
        (self.request.detail() == Detail::Trace)
            .then(|| CompleteIntersection::new(self.request, self.instance, quotient, &relations))?
    }

    /// The components that are not zero, through a weight at which they determine the series. For a module of finite length
    /// these are all, and one that is zero may be asked for to mark the end.
    fn first_components(&self, marks_the_end: bool) -> Result<Vec<Piece>> {
        let terms = self.terms();
        // A module that goes on has a component in every stretch as long as its heaviest variable.
        let through = terms.last_syzygy() + self.instance.ring.weights.iter().max().unwrap_or(&0);
        let is_quotient = self.module.cokernel.is_none();
        let (mut orbits, mut components) = (Vec::new(), Vec::new());
        let closed = is_quotient.then(|| self.closed_form(&self.module.ambient, false)).flatten();
        if let Some(closed) = &closed {
            orbits = sorted_orbits(self.request, &closed.degrees(through))?;
        } else {
            if !terms.are_finitely_many() {
                // In a race, nothing is then listed until the other methods have taken as long as this will.
                let count = self.dimension_through(through);
                if count > limits::COMPONENT.most as f64 {
                    return Err(limits::COMPONENT.passed());
                }
                work::foresee(STEPS_PER_LISTED_TERM * count);
            }
            let mut listed =
                terms.through(through, limits::COMPONENT.most).ok_or_else(|| limits::COMPONENT.passed())?;
            orbits.extend(sorted_orbits(self.request, &listed.keys().cloned().collect_vec())?);
            components
                .extend(orbits.iter().map(|orbit| orbit.iter().filter_map(|degree| listed.remove(degree)).concat()));
        }
        let mut pieces = match closed {
            Some(closed) => self.with_traces(&orbits, closed.traces(&orbits)?),
            None => self.on_terms(&orbits, &components)?,
        };
        if marks_the_end {
            pieces.push(Piece::zero(
                self.request,
                self.request.problem.start,
                self.request.problem.ring.grading.zero(),
            ));
        }
        Ok(pieces)
    }

    /// About the number of terms through a weight, from the Hilbert series.
    fn dimension_through(&self, through: i64) -> f64 {
        let EquivariantModule { ring, weights, basis, .. } = &self.module.ambient;
        let whole = match &self.module.cokernel {
            Some(cokernel) => cokernel.basis.series().clone(),
            None => Series::of_free_module(weights),
        };
        whole.minus(basis.series()).dimension_through(&ring.weights, through)
    }

    fn in_degrees(&self, orbits: &[Vec<Degree>]) -> Result<Vec<Piece>> {
        let (terms, most) = (self.terms(), limits::COMPONENT.most);
        let (problem, ring, ambient) = (self.request.problem, &self.instance.ring, &self.module.ambient);
        let on_quotient = |quotient: &EquivariantModule<F, M>, closed: Option<&CompleteIntersection<'_, F>>, most| {
            let listed = || StandardMonomials::of(problem, quotient).in_orbits(orbits, most);
            closed
                .map(|closed| closed.traces(orbits))
                .or_else(|| Some(Ok(Traces::on_quotient(self.request, quotient, &listed()?))))
        };
        let closed_ambient = self.closed_form(ambient, false);
        match &self.module.cokernel {
            _ if self.request.detail() != Detail::Trace => {}
            None => {
                let traces = on_quotient(ambient, closed_ambient.as_ref(), most);
                return Ok(self.with_traces(orbits, traces.ok_or_else(|| limits::COMPONENT.passed())??));
            }
            // Traces add along 0 -> module -> ambient -> cokernel -> 0. Either end may be tiny where the
            // other is huge, so both are tried with more and more patience.
            Some(cokernel) => {
                let closed_cokernel = self.closed_form(cokernel, true);
                for patience in std::iter::successors(Some(FEW_TERMS), |n| (*n < most).then_some(most.min(8 * n))) {
                    if let Some(components) = terms.in_orbits(orbits, patience) {
                        return self.on_terms(orbits, &components);
                    }
                    let Some(part) = on_quotient(cokernel, closed_cokernel.as_ref(), patience) else { continue };
                    let Some(whole) = on_quotient(ambient, closed_ambient.as_ref(), most) else { break };
                    return Ok(self.with_traces(orbits, whole?.minus(&ring.field, &part?)));
                }
            }
        }
        self.on_terms(orbits, &terms.in_orbits(orbits, most).ok_or_else(|| limits::COMPONENT.passed())?)
    }

    /// The pieces, from the terms that lead a basis of each.
    fn on_terms(&self, orbits: &[Vec<Degree>], components: &[Component<M>]) -> Result<Vec<Piece>> {
        if self.request.detail() == Detail::Trace && self.module.cokernel.is_none() {
            return Ok(self.with_traces(orbits, Traces::on_quotient(self.request, &self.module.ambient, components)));
        }
        let mut pieces =
            orbits.iter().zip(components).map(|(orbit, terms)| self.piece(orbit, terms.len())).collect_vec();
        matrices::record(self.request, self.instance, self.module, orbits, components, &mut pieces)?;
        Ok(pieces)
    }

    fn piece(&self, orbit: &[Degree], dimension: usize) -> Piece {
        Piece { homological: self.request.problem.start, degree: orbit[0].clone(), dimension, ..Piece::default() }
    }

    fn with_traces(&self, orbits: &[Vec<Degree>], traces: Traces<F>) -> Vec<Piece> {
        let piece = |(orbit, dimension, values): (&Vec<Degree>, usize, Vec<F::Elem>)| Piece {
            traces: values.iter().map(|value| self.instance.ring.field.to_scalar(value)).collect(),
            ..self.piece(orbit, dimension)
        };
        itertools::izip!(orbits, traces.dimensions, traces.values).map(piece).collect()
    }
}
