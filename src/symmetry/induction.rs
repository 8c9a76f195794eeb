//! Traces on a representation that is induced from the stabiliser of a multidegree.
//!
//! The sum of the components on the orbit of `γ` has a trace only where `g` fixes a multidegree `h·γ`. There it is the
//! trace of `h⁻¹·g·h` on the component of `γ` itself.

use itertools::Itertools;

use super::linear::Linear;
use super::packed::{Motions, Multidegree, PackedGrading};
use crate::field::{Field, PrimeField};
use crate::tasks::Describe;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::{IndexSet, work};

pub struct Induction<'a> {
    field: &'a PrimeField,
    /// Generators of the group, each with its inverse.
    generators: Vec<(&'a Linear, Linear)>,
    elements: &'a [Linear],
    generator_motions: Motions<'a>,
    element_motions: Motions<'a>,
}

impl<'a> Induction<'a> {
    /// `elements` lie in the group that `generators` generate, which permutes the components of the grading.
    pub fn new(
        field: &'a PrimeField,
        grading: &'a PackedGrading,
        generators: &'a [Linear],
        elements: &'a [Linear],
    ) -> Self {
        let (generator_motions, element_motions) = (grading.motions(generators), grading.motions(elements));
        Self {
            field,
            generators: generators.iter().map(|g| (g, g.inverse(field))).collect(),
            elements,
            generator_motions,
            element_motions,
        }
    }

    /// The trace of each element on the orbit of `degree`, whose component has this dimension. `on_component` gives the
    /// traces there of some elements of the stabiliser, and is called once if any are needed.
    pub fn traces(
        &self,
        degree: Multidegree,
        dimension: u64,
        on_component: impl FnOnce(&[Linear]) -> Vec<u64>,
    ) -> Vec<u64> {
        let (field, mut orbit) = (self.field, Orbit::new(&self.generator_motions, degree));
        let (mut conjugates, mut uses, mut traces) = (IndexSet::default(), Vec::new(), vec![0; self.elements.len()]);
        let is_identity = self.elements.iter().map(Linear::is_identity).collect_vec();
        for point in 0..orbit.degrees.len() {
            work::spend(STEPS_PER_LOOKUP * (4 + self.elements.len()));
            let degree = orbit.degrees[point];
            for k in self.element_motions.images(degree).positions(|image| image == degree) {
                if is_identity[k] {
                    traces[k] = field.add(&traces[k], &field.integer(dimension as i64));
                    continue;
                }
                let conjugate = match orbit.transport(field, &self.generators, point) {
                    Some((there, back)) => back.times(field, &self.elements[k].times(field, there)),
                    None => self.elements[k].clone(),
                };
                uses.push((k, conjugates.insert_full(conjugate).0));
            }
        }
        let values = if uses.is_empty() { Vec::new() } else { on_component(&Vec::from_iter(conjugates)) };
        uses.into_iter().for_each(|(k, conjugate)| traces[k] = field.add(&traces[k], &values[conjugate]));
        traces
    }
}

impl Describe for Induction<'_> {
    /// The elements. The complex that they act on says what the field and the grading are.
    fn words(&self) -> Vec<u64> {
        let Self { generators, elements, field: _, generator_motions: _, element_motions: _ } = self;
        generators.iter().map(|(g, _)| *g).chain(*elements).flat_map(Linear::words).collect()
    }
}

/// The orbit of a multidegree, which is its point 0, as a tree.
struct Orbit {
    degrees: Vec<Multidegree>,
    /// For each later point, an earlier one and the generator that takes that one there.
    parents: Vec<(usize, usize)>,
    /// For each point, once it is needed, an element that takes point 0 there, and its inverse.
    transports: Vec<Option<(Linear, Linear)>>,
}

impl Orbit {
    fn new(motions: &Motions<'_>, start: Multidegree) -> Self {
        let (mut points, mut parents, mut next) = (IndexSet::from_iter([start]), vec![(0, 0)], 0);
        while let Some(&degree) = points.get_index(next) {
            for (generator, image) in motions.images(degree).enumerate() {
                if points.insert(image) {
                    parents.push((next, generator));
                }
            }
            next += 1;
        }
        Self { degrees: points.into_iter().collect(), transports: vec![None; parents.len()], parents }
    }

    /// Nothing for point 0.
    fn transport(
        &mut self,
        field: &PrimeField,
        generators: &[(&Linear, Linear)],
        point: usize,
    ) -> Option<&(Linear, Linear)> {
        let ancestors = std::iter::successors(Some(point), |point| Some(self.parents[*point].0));
        let unknown = ancestors.take_while(|point| *point > 0 && self.transports[*point].is_none()).collect_vec();
        for point in unknown.into_iter().rev() {
            let (parent, (g, inverse)) = (self.parents[point].0, &generators[self.parents[point].1]);
            self.transports[point] = Some(match &self.transports[parent] {
                Some((there, back)) => (g.times(field, there), back.times(field, inverse)),
                None => ((*g).clone(), inverse.clone()),
            });
        }
        self.transports[point].as_ref()
    }
}
