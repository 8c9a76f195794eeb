//! A finite group, listed element by element.
//!
//! The group permutes the orbits of some unit vectors, and faithfully once they span the space. An
//! element is known by where it takes a few of their points, the base. So matrices act only on those
//! orbits, which are usually short, and listing the elements is work on small integers.

use itertools::Itertools;
use xxhash_rust::xxh3::xxh3_128;

use super::orbit::Orbit;
use crate::error::Result;
use crate::field::Field;
use crate::group::representation::Representation;
use crate::limits;
use crate::linalg::{self, Echelon, ScalarMatrix};
use crate::sort::Sort;

/// The elements, numbered by distance from the identity, and how generators multiply them.
pub struct CayleyGraph {
    /// Those of the given elements that the earlier ones do not generate.
    generators: Vec<usize>,
    /// The action of the generators by multiplication on the left.
    pub(super) elements: Orbit,
    /// The numbers of the given elements.
    pub(super) given: Vec<u32>,
}

/// Labels differ from one prime to another where the group does not.
impl PartialEq for CayleyGraph {
    fn eq(&self, other: &Self) -> bool {
        self.generators == other.generators
            && self.given == other.given
            && self.elements.images == other.elements.images
    }
}

impl CayleyGraph {
    /// Lists the group, or refuses it if its order exceeds `most`.
    pub fn new<F: Field>(representation: &Representation<F>, most: usize) -> Result<Self> {
        let mut generators = Vec::new();
        loop {
            let matrices = generators.iter().map(|&k| &representation.generators[k]).collect();
            let subgroup = Subgroup::new(representation, matrices, most)?;
            let given = representation.generators.iter().map_while(|g| subgroup.number_of(g)).collect_vec();
            if given.len() == representation.generators.len() {
                return Ok(Self { generators, elements: subgroup.tuples, given });
            }
            generators.push(given.len());
        }
    }

    pub fn order(&self) -> usize {
        self.elements.size()
    }

    /// The products `x * element` for all `x`.
    pub(super) fn right_multiples(&self, element: u32) -> Vec<u32> {
        self.elements.transport(&self.elements, element)
    }

    /// A shortest list of given elements whose product is `element`.
    pub(super) fn word(&self, element: u32) -> Vec<usize> {
        self.elements.word(element).into_iter().map(|s| self.generators[s]).collect()
    }
}

/// The group that some of the given matrices generate.
struct Subgroup<'a, F: Field> {
    representation: &'a Representation<F>,
    generators: Vec<&'a ScalarMatrix<F>>,
    base: Vec<Vec<F::Elem>>,
    /// The orbit of the base. Once the base is complete, these are the elements.
    tuples: Orbit,
}

impl<'a, F: Field> Subgroup<'a, F> {
    fn new(representation: &'a Representation<F>, generators: Vec<&'a ScalarMatrix<F>>, most: usize) -> Result<Self> {
        let (field, dimension) = (&representation.field, representation.dimension());
        let tuples = Orbit::new((), generators.len(), 1, |_, _| (), |_| 0).expect("the empty tuple is fixed");
        let mut subgroup = Self { representation, generators, base: Vec::new(), tuples };
        let mut span = Echelon::new(field);
        for unit in linalg::identity(field, dimension) {
            if span.coordinates(&unit).is_some() {
                continue;
            }
            subgroup.include_orbit(&linalg::dense(field, &unit, dimension), most)?;
            let mut pending = vec![unit];
            while let Some(vector) = pending.pop() {
                if span.insert(&vector).is_none() {
                    pending.extend(subgroup.generators.iter().map(|g| linalg::apply(field, g, &vector)));
                }
            }
        }
        Ok(subgroup)
    }

    /// Extends the base until its stabiliser fixes the whole orbit of `origin`. Points are tried in
    /// the order of their labels, so that the base does not depend on the generators.
    fn include_orbit(&mut self, origin: &[F::Elem], most: usize) -> Result<()> {
        let (count, longest) = (self.generators.len(), limits::ORBIT_ENTRIES.most / origin.len());
        let image = |s: usize, vector: &Vec<F::Elem>| self.representation.apply(self.generators[s], vector);
        let label = |vector: &Vec<F::Elem>| self.representation.field.label(vector);
        let orbit = Orbit::new(origin.to_vec(), count, most.min(longest), image, label).ok_or_else(|| {
            if longest < most { limits::ORBIT_ENTRIES.passed() } else { limits::GROUP_ORDER.passed() }
        })?;
        if orbit.size() == 1 {
            return Ok(());
        }
        for point in (0..orbit.size() as u32).ordered_by(|&point| orbit.labels[point as usize]) {
            if !self.tuples.stabiliser_fixes(&orbit, point) {
                let tuples = &self.tuples;
                let image =
                    |s: usize, &(x, y): &(u32, u32)| (tuples.images[s][x as usize], orbit.images[s][y as usize]);
                let label = |&(x, y): &(u32, u32)| joint_label(tuples.labels[x as usize], orbit.labels[y as usize]);
                self.tuples =
                    Orbit::new((0, point), count, most, image, label).ok_or_else(|| limits::GROUP_ORDER.passed())?;
                self.base.push(self.representation.apply_product(&self.factors(&orbit, point), origin));
            } else if self.tuples.is_regular() {
                // A normal subgroup that fixes one point of an orbit fixes them all.
                break;
            }
        }
        Ok(())
    }

    /// Generators whose product takes the origin of `orbit` to `point`.
    fn factors(&self, orbit: &Orbit, point: u32) -> Vec<&'a ScalarMatrix<F>> {
        orbit.word(point).into_iter().map(|s| self.generators[s]).collect()
    }

    /// The number of `matrix`, if it is an element.
    fn number_of(&self, matrix: &ScalarMatrix<F>) -> Option<u32> {
        let field = &self.representation.field;
        let images = self.base.iter().map(|vector| field.label(&self.representation.apply(matrix, vector)));
        let label = images.fold(0, joint_label);
        let candidate = self.tuples.labels.iter().position(|other| *other == label)? as u32;
        self.representation.are_equal(&[matrix], &self.factors(&self.tuples, candidate)).then_some(candidate)
    }
}

/// The label of a tuple with one more point.
fn joint_label(tuple: u128, point: u128) -> u128 {
    xxh3_128([tuple.to_le_bytes(), point.to_le_bytes()].as_flattened())
}
