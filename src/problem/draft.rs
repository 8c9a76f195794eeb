//! A problem as it is given, and its checks.

use std::sync::Arc;

use itertools::Itertools;

use super::degrees::{GeneratorDegrees, Inference};
use super::grading::Degree;
use super::instance::{Element, Instance};
use super::orbits::Orbits;
use super::ring::GradedRing;
use super::{CheckedProblem, Kind};
use crate::algebra::matrix::{InputMatrix, InputVector, Matrix, Term};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::error::{Culprit, ErrorKind, Result, counted};
use crate::field::{ExactField, Scalar};
use crate::limits;

/// A matrix, with the degrees of its target and source where they are stated.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub matrix: InputMatrix,
    pub target: Option<Vec<Degree>>,
    pub source: Option<Vec<Degree>>,
}

impl From<InputMatrix> for Map {
    fn from(matrix: InputMatrix) -> Self {
        Self { matrix, target: None, source: None }
    }
}

/// What the group acts on.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a problem has only one")]
pub enum Subject {
    /// At least one differential, and the homological degree of the target of the first.
    Resolution {
        differentials: Vec<Map>,
        start: i64,
    },
    /// The submodule of the cokernel of `relations` that `generators` generate, or all of it.
    Module {
        relations: Map,
        generators: Option<Map>,
        basis: Option<Map>,
    },
    Ring,
}

/// A problem that has not been checked.
#[derive(Clone, Debug)]
pub struct Draft {
    pub ring: Arc<GradedRing>,
    /// The relations of a quotient ring.
    pub ideal: Vec<InputVector>,
    pub subject: Subject,
    /// For each element, the images of the variables.
    pub ring_actions: Vec<Vec<InputVector>>,
    pub module_actions: Option<Vec<InputMatrix>>,
    pub module_actions_at: Option<i64>,
    pub generator_degrees: Option<GeneratorDegrees>,
}

/// A map with its place among the free modules. Its source is the module after all before it.
struct Arrow {
    map: Map,
    target: usize,
    name: String,
}

impl Draft {
    pub fn check(mut self) -> Result<CheckedProblem> {
        let (kind, start, arrows) = arrows(std::mem::replace(&mut self.subject, Subject::Ring))?;
        let ranks = [arrows[0].map.matrix.rows]
            .into_iter()
            .chain(arrows.iter().map(|a| a.map.matrix.columns.len()))
            .collect_vec();
        let modules = if kind == Kind::Resolution { ranks.len() } else { 1 };
        let acts_at = self.acts_at(start, modules)?;
        let acts_by_default = self.module_actions.is_none();
        let elements = self.elements(ranks[acts_at], start + acts_at as i64)?;

        let mut degrees = self.infer_degrees(&arrows, &ranks, &elements, acts_at)?;
        let orbits = Orbits::new(&self.ring, &elements, &degrees[acts_at])?;
        let weights = degrees.iter().map(|module| module.iter().map(|d| orbits.weight(d)).collect_vec()).collect_vec();
        let variable_weights = self.ring.grading.degrees.iter().map(|d| orbits.variable_weight(d)).collect();
        let ring = Ring { weights: variable_weights, ..self.ring.arithmetic.clone() };
        if let Some((least, most)) = weights.iter().flatten().chain(&[0]).chain(&ring.weights).minmax().into_option() {
            limits::DEGREE.check(most.saturating_sub(*least))?;
        }
        degrees.truncate(modules);

        let (mut differentials, mut generators, mut basis) = (Vec::new(), None, None);
        for Arrow { map, name, .. } in arrows {
            match &name[..] {
                GENERATORS => generators = Some(map.matrix),
                BASIS => basis = Some(map.matrix),
                _ => differentials.push(map.matrix),
            }
        }
        let input = Instance { ideal: self.relations_of_the_ring()?, ring, differentials, generators, basis, elements };
        Ok(CheckedProblem { ring: self.ring, kind, input, degrees, weights, orbits, start, acts_at, acts_by_default })
    }

    fn acts_at(&self, start: i64, modules: usize) -> Result<usize> {
        let at = self.module_actions_at.unwrap_or(start);
        usize::try_from(at.saturating_sub(start)).ok().filter(|index| *index < modules).ok_or_else(|| {
            let last = start + modules as i64 - 1;
            ErrorKind::Shape.because(format!(
                "moduleActionsAt is {at}, but the modules lie in homological degrees {start} to {last}"
            ))
        })
    }

    fn elements(&mut self, rank: usize, at: i64) -> Result<Vec<Element<ExactField, Sparse>>> {
        let (ring, count) = (&self.ring, self.ring_actions.len());
        if count == 0 {
            return Err(ErrorKind::Missing
                .because("there is no group")
                .advise("list its elements, as in ringActions = {map(R,R,{y, x})}"));
        }
        limits::ACTED_ON.check(rank.saturating_mul(count))?;
        let matrices =
            self.module_actions.take().unwrap_or_else(|| vec![Matrix::identity(&ring.arithmetic.field, rank); count]);
        if matrices.len() != count {
            let (elements, actions) = (counted(count, "ring action"), counted(matrices.len(), "module action"));
            return Err(ErrorKind::Shape
                .because(format!("there are {elements} but {actions}"))
                .advise("give one of each for every element"));
        }
        let element = |(k, (images, matrix)): (usize, (Vec<InputVector>, InputMatrix))| {
            if images.len() != ring.names.len() {
                let (given, variables) = (counted(images.len(), "image"), counted(ring.names.len(), "variable"));
                let error =
                    ErrorKind::Shape.because(format!("element {} has {given}, but the ring has {variables}", k + 1));
                return Err(error
                    .advise("list one image for each variable, in the ring's order")
                    .blame(Culprit::Element(k)));
            }
            if (matrix.rows, matrix.columns.len()) != (rank, rank) {
                let size = format!("{} by {}", matrix.rows, matrix.columns.len());
                let message = format!(
                    "the module action of element {} is {size}, but the free module in homological degree {at} has rank {rank}",
                    k + 1
                );
                let advice = "give square matrices of that size, or say where they act with moduleActionsAt";
                return Err(ErrorKind::Shape.because(message).advise(advice).blame(Culprit::ModuleAction(k)));
            }
            check_parity(ring, &images, k)?;
            Ok(Element { images, matrix })
        };
        std::mem::take(&mut self.ring_actions).into_iter().zip(matrices).enumerate().map(element).collect()
    }

    fn infer_degrees(
        &self,
        arrows: &[Arrow],
        ranks: &[usize],
        elements: &[Element<ExactField, Sparse>],
        acts_at: usize,
    ) -> Result<Vec<Vec<Degree>>> {
        let grading = &self.ring.grading;
        limits::DEGREE_ENTRIES.check(ranks.iter().sum::<usize>().saturating_mul(grading.rank()))?;
        let mut inference = Inference::new(&self.ring, ranks);
        for (k, Arrow { map, target, name }) in arrows.iter().enumerate() {
            inference.add_map(map, *target, k + 1, name).map_err(|error| error.blame(Culprit::Differential(k)))?;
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
            inference.add_action(&g.matrix, acts_at);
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

const GENERATORS: &str = "the matrix of generators";
const BASIS: &str = "the basis";

/// The maps of a subject, checked to compose, and its first homological degree.
fn arrows(subject: Subject) -> Result<(Kind, i64, Vec<Arrow>)> {
    let into_ambient = |map, name: &str| Arrow { map, target: 0, name: name.to_owned() };
    let (kind, start, mut arrows) = match subject {
        Subject::Resolution { differentials, start } => {
            let arrow = |(k, map)| Arrow { map, target: k, name: format!("differential {}", start + k as i64 + 1) };
            (Kind::Resolution, start, differentials.into_iter().enumerate().map(arrow).collect_vec())
        }
        Subject::Module { relations, generators, basis } => {
            let others = [(generators, GENERATORS), (basis, BASIS)]
                .into_iter()
                .filter_map(|(map, name)| Some(into_ambient(map?, name)));
            (Kind::Module, 0, [into_ambient(relations, "the matrix of relations")].into_iter().chain(others).collect())
        }
        Subject::Ring => (Kind::Ring, 0, vec![into_ambient(Matrix::zero(1, 0).into(), "the ring")]),
    };
    for (k, Arrow { map, target, name }) in arrows.iter().enumerate().skip(1) {
        let below = &arrows[target.saturating_sub(1)];
        let (rank, side) =
            if *target == 0 { (below.map.matrix.rows, "row") } else { (below.map.matrix.columns.len(), "column") };
        if map.matrix.rows != rank {
            let message = format!(
                "{name} has {}, but {} has {}",
                counted(map.matrix.rows, "row"),
                below.name,
                counted(rank, side)
            );
            let advice = "list all the maps, in order, starting with the one that presents the module";
            return Err(ErrorKind::Shape.because(message).advise(advice).blame(Culprit::Differential(k)));
        }
    }
    while kind == Kind::Resolution
        && arrows.len() > 1
        && arrows.pop_if(|last| last.map.matrix.columns.is_empty()).is_some()
    {}
    Ok((kind, start, arrows))
}

/// A substitution in an exterior algebra must keep odd things odd and even things even.
fn check_parity(ring: &GradedRing, images: &[InputVector], k: usize) -> Result<()> {
    let odd = &ring.arithmetic.odd;
    let is_odd =
        |monomial: &Sparse| monomial.factors(&()).filter(|(x, _)| odd[*x]).map(|(_, e)| e).sum::<u32>() % 2 == 1;
    match odd.iter().zip(images).position(|(odd, image)| image.iter().any(|term| is_odd(&term.monomial) != *odd)) {
        None => Ok(()),
        Some(x) => Err(ErrorKind::NotHomogeneous
            .because(format!(
                "element {} mixes commuting and anticommuting variables in the image of {}",
                k + 1,
                ring.names[x]
            ))
            .blame(Culprit::Element(k))),
    }
}
