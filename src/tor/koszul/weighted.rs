//! The semisimple group of a module that is being resolved, where its coordinates are weight vectors.

use itertools::Itertools;

use super::scope::Scope;
use crate::algebra::matrix::{Term, sum_terms};
use crate::algebra::monomial::{Exponents, Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::lie::{RootSystem, Subquotient, Symmetry, Weight};
use crate::linalg;
use crate::module::LinearModule;
use crate::problem::Degree;

/// A root system, and a grading of the module in which each degree ends in a weight for it.
pub struct Weighted {
    pub roots: RootSystem,
    /// The weight by the heft, and the degree, of each variable and each generator.
    pub variables: Vec<(i64, Weight)>,
    pub generators: Vec<(i64, Weight)>,
    /// Whether that is the grading of the problem. If not, the problem's is the part before the weights.
    pub is_given: bool,
}

impl Weighted {
    /// The group that the request states.
    pub fn given(scope: &Scope<'_>, module: &LinearModule) -> Option<Self> {
        Some(Self::new(scope, module, scope.request.roots?.clone(), None))
    }

    /// The group that the module shows without a change of coordinates, if it has one.
    pub fn found(scope: &Scope<'_>, module: &LinearModule) -> Option<Self> {
        let (field, grading) = (module.field, scope.request.problem.ring.grading.clone());
        let ring = Ring { field, layout: (), weights: module.variables().to_vec(), odd: Vec::new() };
        let term = |((row, exponents), coefficient): ((u32, Exponents), u64)| {
            let powers = exponents.iter().map(|e| u32::from(*e)).enumerate().filter(|(_, e)| *e > 0);
            Term { row, monomial: Sparse::from_factors(&(), powers), coefficient }
        };
        let mut relations = Vec::new();
        for (lead, tail) in module.relations.rules()? {
            let lead = term((lead, field.integer(-1)));
            let weight = ring.vector_weight(std::slice::from_ref(&lead), module.relations.generators());
            if weight <= module.relations.heaviest() {
                relations.push(sum_terms(&field, tail.into_iter().map(term).chain([lead]).collect()));
            }
        }
        let (rows, ideal, elements) = (scope.generators.to_vec(), Vec::new(), Vec::new());
        let Symmetry { roots, weights, .. } =
            Symmetry::visible(Subquotient { ring, grading, rows, ideal, relations, generators: None, elements })?;
        Some(Self::new(scope, module, roots, Some(&weights)))
    }

    fn new(scope: &Scope<'_>, module: &LinearModule, roots: RootSystem, weights: Option<&[Weight]>) -> Self {
        let degrees = scope.request.problem.ring.grading.degrees.iter().chain(scope.generators);
        let hefts = module.variables().iter().chain(module.relations.generators());
        let symbol = |(k, (heft, degree)): (usize, (&i64, &Degree))| {
            (*heft, degree.iter().chain(weights.map_or(&[][..], |weights| &weights[k])).copied().collect())
        };
        let mut variables = hefts.zip(degrees).enumerate().map(symbol).collect_vec();
        let generators = variables.split_off(module.variables().len());
        Self { roots, variables, generators, is_given: weights.is_none() }
    }

    /// The part of a degree that the group preserves, and the weight.
    pub fn split<'a>(&self, degree: &'a [i64]) -> (&'a [i64], &'a [i64]) {
        degree.split_at(degree.len() - self.roots.rank())
    }

    /// Whether its grading is as fine as any, so that its blocks are as small as those of any other way.
    pub fn is_finest(&self, module: &LinearModule) -> bool {
        let residues = |(_, degree): &(i64, Weight)| {
            linalg::sparse(&module.field, degree.iter().map(|entry| module.field.integer(*entry)).collect_vec())
        };
        linalg::rank(&module.field, &self.variables.iter().map(residues).collect_vec()) == module.grading().rank()
    }
}
