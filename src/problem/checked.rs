//! A problem that has passed its checks.

use std::sync::Arc;

use super::degrees::GeneratorDegrees;
use super::draft::Draft;
use super::figure::Figure;
use super::grading::Degree;
use super::instance::{Element, Instance};
use super::orbits::Orbits;
use super::ring::GradedRing;
use super::subject::{Subject, row};
use crate::algebra::matrix::{InputVector, Matrix};
use crate::algebra::monomial::Sparse;
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::field::ExactField;

/// A problem whose sizes agree and whose maps are homogeneous.
///
/// Its module is the one whose graded components are meant, so that an ideal is itself. Questions
/// about Tor start from [`Self::for_tor`].
#[derive(Debug, PartialEq)]
pub struct CheckedProblem {
    pub ring: Arc<GradedRing>,
    /// The matrices and the elements, weighted by `orbits`. A module may come with no elements.
    pub input: Instance<ExactField, Sparse>,
    /// Whether a module or a resolution was given. If not, the ring stands in for the module.
    pub has_module: bool,
    /// What `input.representatives` make, if they were given. There is then no module until their ideal is
    /// [put in](Self::with_ideal).
    pub figure: Option<Figure>,
    /// Whether `input.differentials` were given as a resolution. If not, there is just one, the relations.
    pub has_differentials: bool,
    /// Which module is meant, such as `R/I`, where the input could stand for two.
    pub description: Option<&'static str>,
    /// The degrees of the generators of each free module of the resolution, or of `F_0` alone.
    pub degrees: Vec<Vec<Degree>>,
    /// Their weights. For a module, those of its relations, its generators and its basis follow.
    pub weights: Vec<Vec<i64>>,
    /// The degrees of the columns of `input.generators`.
    pub generator_degrees: Option<Vec<Degree>>,
    pub orbits: Orbits,
    /// The homological degree that the user gives to `F_0`.
    pub start: i64,
    /// The index of the free module that the elements' matrices act on.
    pub acts_at: usize,
    /// Whether those matrices act instead on the columns of `input.generators`.
    pub acts_on_generators: bool,
    /// Whether those matrices were left out, and so are the identity.
    pub acts_by_default: bool,
    /// Whether the group is known to act faithfully on the ring, and is to be defined there without the module.
    pub is_group_on_ring: bool,
    /// `R/I` as a module over `R`, where the ideal `I` or the ring `R/I` was given.
    pub(super) quotient: Option<Box<Self>>,
}

impl CheckedProblem {
    /// The problem as `res` and `hilbertSeries` understand it in Macaulay2: an ideal `I` and a
    /// quotient ring `R/I` both stand for the cokernel, over `R`, of the generators of `I`.
    pub fn for_tor(&self) -> &Self {
        self.quotient.as_deref().unwrap_or(self)
    }

    /// Whether the module is an ideal, whose quotient is what Tor would be taken of.
    pub fn is_an_ideal(&self) -> bool {
        self.quotient.is_some() && self.input.generators.is_some()
    }

    /// The module that a figure stands for, given generators of its ideal.
    pub fn with_ideal(&self, generators: Vec<InputVector>) -> Result<Self> {
        let elements = &self.input.elements;
        let draft = Draft {
            ring: self.ring.clone(),
            subject: Subject::Module { relations: row(generators), generators: None },
            basis: self.input.basis.clone().map(Into::into),
            ring_actions: elements.iter().map(|g| g.images.clone()).collect(),
            module_actions: (!self.acts_by_default).then(|| elements.iter().map(|g| g.matrix.clone()).collect()),
            generator_degrees: Some(GeneratorDegrees::All(self.degrees[0].clone())),
            ..Draft::default()
        };
        Ok(Self { description: self.description, ..draft.check()? })
    }

    /// Whether `F_0` is the ring itself, with no twist.
    pub fn is_untwisted(&self) -> bool {
        let is_fixed = |g: &Element<ExactField, Sparse>| g.matrix == Matrix::identity(&self.input.ring.field, 1);
        self.start == 0
            && self.acts_at == 0
            && self.degrees[0] == [self.ring.grading.zero()]
            && self.input.elements.iter().all(is_fixed)
    }

    /// Whether single components can be read off a series. Not if the group moves degrees, since the series then has
    /// only total ones; nor in a fine grading, where it has about as many terms as the module up to the wanted weight.
    pub fn series_has_each_degree(&self) -> bool {
        self.orbits.are_points() && self.ring.grading.rank() <= 3
    }

    /// Refuses a problem with no elements, for a question that is about them.
    pub fn require_elements(&self) -> Result<()> {
        if self.input.elements.is_empty() { Err(no_group()) } else { Ok(()) }
    }

    /// Whether the generators are fixed only because nothing else was said. For a subquotient of
    /// the ring itself that is the natural action; for any other module it may be off by a twist.
    pub fn assumes_fixed_generators(&self) -> bool {
        let is_in_the_ring = match &self.degrees[self.acts_at][..] {
            [] => true,
            [degree] => self.start + self.acts_at as i64 == 0 && degree.iter().all(|entry| *entry == 0),
            _ => false,
        };
        self.acts_by_default && !self.input.elements.is_empty() && !is_in_the_ring
    }
}

pub(super) fn no_group() -> Error {
    ErrorKind::Missing.because("there is no group").advise(Advice::ListElements)
}
