//! The action on graded components of a module.
//!
//! `k[x,y]/(x^2, y^2)`, the exchange of `x` and `y`, and the degrees 0 to 2 go in. Out come three pieces, of
//! dimensions 1, 2, 1 and with traces 1, 0, 1.
//!
//! `terms` lists a basis of each component. `matrices` acts on it, and `diagonal` and `reflections` find only
//! the traces, which is far less work. A `complete_intersection` needs no basis at all.

mod complete_intersection;
mod diagonal;
mod matrices;
mod monomial_map;
mod reflections;
mod terms;
mod traces;

use itertools::Itertools;

use self::complete_intersection::CompleteIntersection;
pub use self::terms::{Component, Terms};
pub use self::traces::Traces;
use super::module::Module;
use super::piece::Piece;
use super::question::{Detail, Space};
use super::quotient::Quotient;
use super::request::Request;
use crate::algebra::monomial::Monomial;
use crate::error::{Advice, ErrorKind, Result};
use crate::field::Field;
use crate::groebner::Truncation;
use crate::limits;
use crate::problem::{Degree, Instance};

/// So many terms are listed in no time.
const FEW_TERMS: usize = 2000;
/// So many are a cheap way to a module's series.
pub const FEW_FIRST_TERMS: usize = 300_000;

/// The pieces of `space`, which is one of the three kinds of list of components.
pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    space: Space<'_>,
) -> Result<Vec<Piece>> {
    let weights = request.degrees().iter().map(|degree| request.problem.orbits.weight(degree));
    let through =
        if matches!(space, Space::Components(_)) { weights.max().unwrap_or(i64::MIN) } else { Truncation::NEVER };
    let computation = Computation { request, instance, module: &Module::new(request.problem, instance, through)? };
    match space {
        Space::Components(degrees) => computation.in_degrees(&computation.orbits(degrees)?),
        Space::FirstComponents { most } => computation.first_components(most),
        _ if computation.terms().are_finitely_many() => computation.first_components(limits::COMPONENT.most),
        _ => Err(ErrorKind::Missing
            .because("the module has infinitely many components that are not zero")
            .advise(Advice::GiveDegrees)),
    }
}

/// A request, with the module that it is about.
struct Computation<'a, F: Field, M: Monomial> {
    request: &'a Request<'a>,
    instance: &'a Instance<F, M>,
    module: &'a Module<'a, F, M>,
}

impl<'a, F: Field, M: Monomial> Computation<'a, F, M> {
    fn orbits(&self, degrees: &[Degree]) -> Result<Vec<Vec<Degree>>> {
        let orbits: Vec<Vec<Degree>> = degrees.iter().map(|degree| self.request.orbit(degree)).try_collect()?;
        Ok(orbits.into_iter().unique().collect())
    }

    /// The terms that lead a basis of the module.
    fn terms(&self) -> Terms<'a, F, M> {
        let (problem, ring, ambient) = (self.request.problem, &self.instance.ring, &self.module.ambient);
        match &self.module.cokernel {
            None => Terms::standard(problem, ring, &problem.degrees[0], ambient),
            Some(cokernel) => Terms::between(problem, ring, ambient, cokernel),
        }
    }

    /// The ambient module or the cokernel as a complete intersection, if it is one and only traces are wanted.
    fn closed_form(&self, quotient: &Quotient<'_, F, M>, is_cokernel: bool) -> Option<CompleteIntersection<'a, F>> {
        let further = self.instance.generators.iter().filter(|_| is_cokernel).flat_map(|matrix| &matrix.columns);
        let relations = self.instance.differentials[0].columns.iter().chain(further).collect_vec();
        (self.request.detail() == Detail::Trace)
            .then(|| CompleteIntersection::new(self.request, self.instance, self.module, quotient, &relations))?
    }

    /// The weight through which the components determine the series.
    fn end_of_first_components(&self, terms: &Terms<'a, F, M>) -> i64 {
        // A module that goes on has a component in every stretch as long as its heaviest variable.
        terms.last_syzygy() + self.instance.ring.weights.iter().max().unwrap_or(&0)
    }

    /// The components that are not zero, through that weight. For a module of finite length these are all.
    fn first_components(&self, most: usize) -> Result<Vec<Piece>> {
        let terms = self.terms();
        let through = self.end_of_first_components(&terms);
        let is_quotient = self.module.cokernel.is_none();
        if let Some(closed) = is_quotient.then(|| self.closed_form(&self.module.ambient, false)).flatten() {
            let orbits = self.sorted(self.orbits(&closed.degrees(through))?);
            return Ok(self.with_traces(&orbits, closed.traces(&orbits)?));
        }
        let mut listed = terms.through(through, most).ok_or_else(|| limits::COMPONENT.passed())?;
        let orbits = self.sorted(self.orbits(&listed.keys().cloned().collect_vec())?);
        let component = |orbit: &Vec<Degree>| orbit.iter().filter_map(|degree| listed.remove(degree)).concat();
        let components = orbits.iter().map(component).collect_vec();
        self.on_terms(&orbits, &components)
    }

    fn sorted(&self, mut orbits: Vec<Vec<Degree>>) -> Vec<Vec<Degree>> {
        orbits.sort_by_cached_key(|orbit| (self.request.problem.orbits.weight(&orbit[0]), orbit[0].clone()));
        orbits
    }

    /// The most terms that are worth listing for these degrees. A request that needs more is refused as past a limit,
    /// and then [read off the series](crate::series::components). That is the cheaper way once the request has
    /// clearly more terms than the first components.
    fn worth_listing(&self, terms: &Terms<'a, F, M>, orbits: &[Vec<Degree>]) -> usize {
        let problem = self.request.problem;
        let first_terms = || {
            let through = self.end_of_first_components(terms);
            let lies_beyond = orbits.iter().any(|orbit| problem.orbits.weight(&orbit[0]) > through);
            let listed = lies_beyond.then(|| terms.through(through, FEW_FIRST_TERMS))??;
            Some(listed.values().map(Vec::len).sum::<usize>())
        };
        let series_would_do = self.request.detail() != Detail::Matrix && problem.series_has_each_degree();
        let first_terms = (series_would_do && terms.in_orbits(orbits, FEW_TERMS).is_none()).then(first_terms).flatten();
        first_terms.map_or(limits::COMPONENT.most, |count| FEW_TERMS + 2 * count)
    }

    fn in_degrees(&self, orbits: &[Vec<Degree>]) -> Result<Vec<Piece>> {
        let terms = self.terms();
        let most = self.worth_listing(&terms, orbits);
        let (problem, ring, ambient) = (self.request.problem, &self.instance.ring, &self.module.ambient);
        let on_quotient = |quotient: &Quotient<'_, F, M>, closed: Option<&CompleteIntersection<'_, F>>, most| {
            let listed = || Terms::standard(problem, ring, &problem.degrees[0], quotient).in_orbits(orbits, most);
            closed.map(|closed| closed.traces(orbits)).or_else(|| Some(Ok(self.traces(quotient, &listed()?))))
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
            return Ok(self.with_traces(orbits, self.traces(&self.module.ambient, components)));
        }
        let mut pieces =
            orbits.iter().zip(components).map(|(orbit, terms)| self.piece(orbit, terms.len())).collect_vec();
        matrices::record(self.request, self.instance, self.module, orbits, components, &mut pieces)?;
        Ok(pieces)
    }

    /// The traces on components of a quotient that have these standard terms.
    fn traces(&self, quotient: &Quotient<'_, F, M>, components: &[Component<M>]) -> Traces<F> {
        Traces::on_quotient(self.request, &self.instance.ring, quotient, &self.module.elements, components)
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
