//! A problem as it is given, and its checks.

use std::mem::take;
use std::sync::Arc;

use itertools::Itertools;

use super::checked::{CheckedProblem, no_group};
use super::degrees::{GeneratorDegrees, Inference};
use super::elements::{Domain, paired};
use super::grading::{Degree, format_degree};
use super::instance::{Element, Instance};
use super::orbits::Orbits;
use super::ring::GradedRing;
use super::subject::{Arrow, Map, Role, Subject, row};
use crate::algebra::matrix::{InputMatrix, InputVector, Term};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::error::{Culprit, ErrorKind, Result};
use crate::field::{ExactField, Scalar};
use crate::limits;

/// A problem that has not been checked.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub ring: Arc<GradedRing>,
    /// The relations of the ring that the subject is over.
    pub ideal: Vec<InputVector>,
    pub subject: Subject,
    /// Vectors of a module's ambient free module, to use as the bases of its components.
    pub basis: Option<Map>,
    /// For each element, the images of the variables.
    pub ring_actions: Vec<Vec<InputVector>>,
    pub module_actions: Option<Vec<InputMatrix>>,
    pub module_actions_at: Option<i64>,
    /// Whether `module_actions` are on the generators of the module, and not on its ambient free module.
    pub acts_on_generators: bool,
    pub generator_degrees: Option<GeneratorDegrees>,
}

impl Draft {
    pub fn check(self) -> Result<CheckedProblem> {
        let (itself, relations, description) = match &self.subject {
            Subject::Ideal(generators) => {
                self.check_ideal(generators)?;
                (self.clone(), generators, "the ideal I")
            }
            Subject::QuotientRing(relations) => {
                let ideal = self.ideal.iter().chain(relations).cloned().collect();
                (Self { ideal, ..self.clone() }, relations, "R/I")
            }
            Subject::Figure(figure, representatives) => {
                figure.check(&self.ring, &self.ideal)?;
                let (figure, representatives, ring) = (*figure, representatives.clone(), self.check_module()?);
                let (input, description) = (Instance { representatives, ..ring.input }, Some(figure.description()));
                return Ok(CheckedProblem { input, has_module: false, figure: Some(figure), description, ..ring });
            }
            _ => return self.check_module(),
        };
        let itself = itself.check_module()?;
        let cokernel = Subject::Module { relations: row(relations.clone()), generators: None };
        let quotient = Self { subject: cokernel, basis: None, ..self }.check_module()?;
        let quotient = Some(Box::new(CheckedProblem { description: Some("R/I"), ..quotient }));
        Ok(CheckedProblem { description: Some(description), quotient, ..itself })
    }

    fn check_ideal(&self, generators: &[InputVector]) -> Result<()> {
        if self.acts_on_generators {
            return Err(ErrorKind::Shape
                .because("generatorActions act on the generators of a module, but an ideal I may stand for R/I")
                .advise("write inputModule = module I for the ideal itself")
                .blame(Culprit::ModuleAction(0)));
        }
        let zero = self.ring.grading.zero();
        for (k, generator) in generators.iter().enumerate() {
            if let Err([a, b]) = self.ring.degree_of(generator, |_| &zero) {
                let (generator, a, b) = (self.ring.quote(generator), format_degree(&a), format_degree(&b));
                let cause = format!("generator {}, {generator}, has terms of degrees {a} and {b}", k + 1);
                return Err(ErrorKind::NotHomogeneous
                    .because(format!("the ideal is not homogeneous as it is given: {cause}"))
                    .advise("give homogeneous generators, or degrees for the variables in which these are homogeneous")
                    .blame(Culprit::Differential(0)));
            }
        }
        Ok(())
    }

    /// The checks, with an ideal or a quotient ring taken as itself.
    fn check_module(mut self) -> Result<CheckedProblem> {
        let has_module = !matches!(self.subject, Subject::Ring);
        let arrows = take(&mut self.subject).into_arrows(self.basis.take())?;
        let (has_differentials, start) = match arrows[0].role {
            Role::Differential(first) => (true, first - 1),
            _ => (false, 0),
        };
        let sources = arrows.iter().map(|arrow| arrow.map.matrix.columns.len());
        let ranks = [arrows[0].map.matrix.rows].into_iter().chain(sources).collect_vec();
        let terms = if has_differentials { ranks.len() } else { 1 };
        let acts_at = self.acts_at(start, terms)?;
        if self.ring_actions.is_empty() && !has_module {
            return Err(no_group());
        }

        // The generators of a cokernel are those of `F_0`, so only a submodule has others.
        let generators_at = arrows.iter().position(|arrow| arrow.role == Role::Generators).map(|k| k + 1);
        let (domain, acted_on) = match generators_at {
            Some(generators) if self.acts_on_generators => (Domain::Generators, generators),
            _ if has_differentials => (Domain::Term(start + acts_at as i64), acts_at),
            _ => (Domain::Ambient { has_generators: generators_at.is_some() }, 0),
        };
        let acts_by_default = self.module_actions.is_none();
        let (substitutions, matrices) = (take(&mut self.ring_actions), self.module_actions.take());
        let elements = paired(&self.ring, substitutions, matrices, domain, ranks[acted_on])?;

        let mut degrees = self.infer_degrees(&arrows, &ranks, &elements, acted_on)?;
        let orbits = Orbits::new(&self.ring, &elements, &degrees[acted_on])?;
        let weights = degrees.iter().map(|module| module.iter().map(|d| orbits.weight(d)).collect_vec()).collect_vec();
        let variable_weights = self.ring.grading.degrees.iter().map(|d| orbits.variable_weight(d)).collect();
        let ring = Ring { weights: variable_weights, ..self.ring.arithmetic.clone() };
        if let Some((least, most)) = weights.iter().flatten().chain(&[0]).chain(&ring.weights).minmax().into_option() {
            limits::DEGREE.check(most.saturating_sub(*least))?;
        }
        let generator_degrees = generators_at.map(|module| take(&mut degrees[module]));
        degrees.truncate(terms);

        let (mut differentials, mut generators, mut basis) = (Vec::new(), None, None);
        for Arrow { map, role, .. } in arrows {
            match role {
                Role::Differential(_) | Role::Relations => differentials.push(map.matrix),
                Role::Generators => generators = Some(map.matrix),
                Role::Basis => basis = Some(map.matrix),
            }
        }
        let ideal = self.relations_of_the_ring()?;
        Ok(CheckedProblem {
            input: Instance { ideal, ring, differentials, generators, basis, representatives: Vec::new(), elements },
            ring: self.ring,
            has_module,
            figure: None,
            has_differentials,
            description: None,
            degrees,
            weights,
            generator_degrees,
            orbits,
            start,
            acts_at,
            acts_on_generators: matches!(domain, Domain::Generators),
            acts_by_default,
            is_group_on_ring: false,
            quotient: None,
        })
    }

    /// The index of the free module that is acted on, among `terms` from homological degree `start` on.
    fn acts_at(&self, start: i64, terms: usize) -> Result<usize> {
        let at = self.module_actions_at.unwrap_or(start);
        usize::try_from(at.saturating_sub(start)).ok().filter(|index| *index < terms).ok_or_else(|| {
            let last = start + terms as i64 - 1;
            ErrorKind::Shape.because(format!(
                "the module actions are given in homological degree {at}, but the modules lie in homological degrees {start} to {last}"
            ))
        })
    }

    fn infer_degrees(
        &self,
        arrows: &[Arrow],
        ranks: &[usize],
        elements: &[Element<ExactField, Sparse>],
        acted_on: usize,
    ) -> Result<Vec<Vec<Degree>>> {
        let grading = &self.ring.grading;
        limits::DEGREE_ENTRIES.check(ranks.iter().sum::<usize>().saturating_mul(grading.rank()))?;
        let mut inference = Inference::new(&self.ring, ranks);
        for (k, arrow) in arrows.iter().enumerate() {
            inference.add_map(arrow, k + 1).map_err(|error| error.blame(Culprit::Differential(k)))?;
        }
        let lowest = match &self.generator_degrees {
            Some(GeneratorDegrees::All(degrees)) => inference.add_request(degrees).map(|()| None)?,
            Some(GeneratorDegrees::Lowest(degree)) => Some(degree),
            None => None,
        };
        let keeps_degree = |(image, degree): (&InputVector, &Degree)| {
            image.first().is_none_or(|term| grading.degree(&term.monomial, &grading.zero()) == *degree)
        };
        for g in elements.iter().filter(|g| g.images.iter().zip(&grading.degrees).all(keeps_degree)) {
            inference.add_action(&g.matrix, acted_on);
        }
        let mut killed = vec![false; ranks[0]];
        for column in &arrows[0].map.matrix.columns {
            if let [term] = &column[..] {
                killed[term.row as usize] |= term.monomial.is_one();
            }
        }
        inference.finish(lowest, |v| killed[v])
    }

    fn relations_of_the_ring(&self) -> Result<Vec<InputVector>> {
        let (ring, zero) = (&self.ring, self.ring.grading.zero());
        if let Some(relation) = self.ideal.iter().find(|relation| ring.degree_of(relation, |_| &zero).is_err()) {
            let message = format!("the relation {} of the quotient ring is not homogeneous", ring.quote(relation));
            return Err(ErrorKind::NotHomogeneous.because(message));
        }
        let square = |x| vec![Term { row: 0, monomial: Sparse::power(&(), x, 2), coefficient: Scalar::ONE }];
        let squares = ring.arithmetic.odd.iter().positions(|odd| *odd).map(square);
        Ok(squares.chain(self.ideal.iter().filter(|relation| !relation.is_empty()).cloned()).collect())
    }
}
