//! Root systems and their Weyl groups. A weight is the list of its values at the simple coroots.

use std::ops::Range;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::dynkin::{Family, SimpleType};
use crate::field::{Field, PrimeField};
use crate::problem::dot;
use crate::{IndexSet, linalg, orbit};

/// A weight in Bourbaki's fundamental coordinates, or a sum of simple roots by its coefficients.
pub type Weight = SmallVec<[i64; 12]>;

/// `a + factor * b`.
pub fn moved(a: &[i64], factor: i64, b: &[i64]) -> Weight {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}

pub fn is_dominant(weight: &[i64]) -> bool {
    weight.iter().all(|entry| *entry >= 0)
}

/// A positive root.
#[derive(Clone)]
pub struct Root {
    pub weight: Weight,
    /// In terms of the simple roots.
    pub coefficients: Weight,
    /// Its inner product with each fundamental weight.
    pub products: Weight,
    /// The place of its image under each simple reflection, or its own place if that image is negative.
    pub reflections: Vec<usize>,
}

impl Root {
    /// The inner product with a weight.
    pub fn product(&self, weight: &[i64]) -> i64 {
        dot(&self.products, weight)
    }

    /// The inner product with `weight + ρ`.
    fn shifted_product(&self, weight: &[i64]) -> i64 {
        self.product(weight) + self.products.iter().sum::<i64>()
    }
}

/// An irreducible root system, as a factor of a larger one.
#[derive(Clone)]
pub struct Factor {
    pub simple_type: SimpleType,
    /// Its coordinates among those of the whole system.
    pub coordinates: Range<usize>,
    /// The simple ones come first.
    pub roots: Vec<Root>,
    /// Each fundamental weight as a sum of simple roots, times `denominator`.
    fundamental: Vec<Weight>,
    denominator: i64,
}

impl Factor {
    fn new(simple_type: SimpleType, first: usize) -> Self {
        let rank = simple_type.rank;
        let cartan: Vec<Weight> = (0..rank).map(|i| (0..rank).map(|j| simple_type.cartan(i, j)).collect()).collect();
        // Every positive root comes from a simple one by reflections that keep it positive.
        let mut found: IndexSet<Weight> = (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j)).collect()).collect();
        let mut roots = Vec::new();
        while let Some(coefficients) = found.get_index(roots.len()).cloned() {
            let mut weight = Weight::from_elem(0, rank);
            coefficients.iter().zip(&cartan).for_each(|(c, simple)| weight = moved(&weight, *c, simple));
            let mut reflections = vec![roots.len(); rank];
            for i in (0..rank).filter(|i| *i != roots.len() && weight[*i] != 0) {
                let mut image = coefficients.clone();
                image[i] -= weight[i];
                reflections[i] = found.insert_full(image).0;
            }
            let products = (0..rank).map(|i| coefficients[i] * simple_type.length(i)).collect();
            roots.push(Root { weight, coefficients, products, reflections });
        }

        // The determinant is at most 4, or one more than the rank. So these multiples of the inverse are small integers.
        let (field, denominator) = (PrimeField::new((1 << 61) - 1), 12 * (rank as i64 + 1));
        let residues = |row: &Weight| linalg::sparse(&field, row.iter().map(|c| field.integer(*c)).collect::<Vec<_>>());
        let inverse = linalg::inverse(&field, &cartan.iter().map(residues).collect::<Vec<_>>());
        let integers = |column: &Vec<_>| {
            let multiple = |c: &u64| field.balanced(field.mul(c, &field.integer(denominator)));
            linalg::dense(&field, column, rank).iter().map(multiple).collect()
        };
        let fundamental = inverse.expect("a Cartan matrix is invertible").iter().map(integers).collect();
        Self { simple_type, coordinates: first..first + rank, roots, fundamental, denominator }
    }

    /// Applies the simple reflection `i`.
    pub fn reflect(&self, weight: &mut [i64], i: usize) {
        let value = weight[i];
        weight.iter_mut().zip(&self.roots[i].weight).for_each(|(entry, root)| *entry -= value * root);
    }

    /// A multiple of the coefficient of simple root `i` in a weight. The factor is positive, and the same for all.
    fn scaled_coefficient(&self, weight: &[i64], i: usize) -> i64 {
        weight.iter().zip(&self.fundamental).map(|(entry, fundamental)| entry * fundamental[i]).sum()
    }

    /// `upper - lower` as a sum of simple roots, if it is one with no negative coefficient.
    pub fn depth(&self, upper: &[i64], lower: &[i64]) -> Option<Weight> {
        let difference = moved(upper, -1, lower);
        let coefficient = |i| {
            let scaled = self.scaled_coefficient(&difference, i);
            (scaled >= 0 && scaled % self.denominator == 0).then(|| scaled / self.denominator)
        };
        (0..upper.len()).map(coefficient).collect()
    }
}

/// The root system of a semisimple Lie algebra.
#[derive(Clone)]
pub struct RootSystem {
    pub factors: Vec<Factor>,
}

impl RootSystem {
    pub fn new(types: &[SimpleType]) -> Self {
        let mut system = Self { factors: Vec::new() };
        types.iter().for_each(|simple_type| system.factors.push(Factor::new(*simple_type, system.rank())));
        system
    }

    pub fn rank(&self) -> usize {
        self.factors.last().map_or(0, |factor| factor.coordinates.end)
    }

    /// Each factor, with its part of a weight.
    pub fn parts<'a>(&'a self, weight: &'a [i64]) -> impl Iterator<Item = (&'a Factor, &'a [i64])> {
        self.factors.iter().map(|factor| (factor, &weight[factor.coordinates.clone()]))
    }

    /// The dominant weight in the orbit of this one.
    pub fn dominant(&self, mut weight: Weight) -> Weight {
        for factor in &self.factors {
            let part = &mut weight[factor.coordinates.clone()];
            while let Some(i) = part.iter().position(|entry| *entry < 0) {
                factor.reflect(part, i);
            }
        }
        weight
    }

    /// What weights are ordered by: it grows with each positive root, and orders partitions as a dictionary does.
    pub fn height(&self, weight: &[i64]) -> Weight {
        let mut coefficients = Weight::new();
        for (factor, part) in self.parts(weight) {
            coefficients.extend((0..part.len()).map(|i| factor.scaled_coefficient(part, i)));
        }
        coefficients
    }

    /// Up to so many weights of the orbit of a dominant one: the lowest, the highest, and then others.
    pub fn conjugates(&self, highest: &[i64], most: usize) -> Vec<Weight> {
        let negative = |weight: &[i64]| moved(weight, -2, weight);
        let reflections =
            self.factors.iter().flat_map(|factor| (0..factor.coordinates.len()).map(move |i| (factor, i)));
        let reflected = |(factor, i): (&Factor, usize), weight: &Weight| {
            let mut image = weight.clone();
            factor.reflect(&mut image[factor.coordinates.clone()], i);
            image
        };
        let extremes = [negative(&self.dominant(negative(highest))), highest.into()];
        orbit::of(extremes, reflections, reflected).take(most).collect()
    }

    /// Linear forms that span all, and that the Weyl group and -1 permute. For `GL_n` they are the entries of a partition.
    pub fn coordinate_forms(&self) -> Vec<Weight> {
        let mut forms = Vec::new();
        for factor in &self.factors {
            // The fundamental coweight with the shortest orbit.
            let node = if factor.simple_type.family == Family::E { factor.coordinates.len() - 1 } else { 0 };
            let unit = factor.fundamental.iter().fold(0, |gcd, own| num_integer::gcd(gcd, own[node]));
            let mut first = Weight::from_elem(0, self.rank());
            factor.coordinates.clone().zip(&factor.fundamental).for_each(|(k, own)| first[k] = own[node] / unit);
            let reflected = |(k, root): (usize, &Root), form: &Weight| {
                let mut image = form.clone();
                image[k] -= dot(&form[factor.coordinates.clone()], &root.weight);
                image
            };
            let reflections = factor.coordinates.clone().zip(&factor.roots);
            forms.extend(orbit::of([moved(&first, -2, &first), first], reflections, reflected));
        }
        forms
    }

    /// The dimension of an irreducible, by Weyl's formula.
    pub fn dimension(&self, highest: &[i64]) -> BigUint {
        let (mut numerator, mut denominator) = (BigUint::from(1u8), BigUint::from(1u8));
        for (factor, part) in self.parts(highest) {
            for root in factor.roots.iter().filter(|root| root.product(part) > 0) {
                numerator *= root.shifted_product(part).unsigned_abs();
                denominator *= root.shifted_product(&[]).unsigned_abs();
            }
        }
        numerator / denominator
    }

    /// The largest value of `highest + ρ` at a coroot. In a characteristic that is no less, the weight lies in the
    /// lowest alcove, where irreducibles have their usual characters and no extensions.
    pub fn least_characteristic(&self, highest: &[i64]) -> u64 {
        let mut largest = 0;
        for (factor, part) in self.parts(highest) {
            for root in &factor.roots {
                largest = largest.max(2 * root.shifted_product(part) / root.product(&root.weight));
            }
        }
        largest as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_of_roots_and_the_coxeter_numbers_are_the_known_ones() {
        for simple_type in (1..=8).flat_map(SimpleType::of_rank) {
            let n = simple_type.rank;
            let coxeter = match simple_type.family {
                Family::A => n + 1,
                Family::B | Family::C => 2 * n,
                Family::D => 2 * n - 2,
                Family::E => [12, 18, 30][n - 6],
                Family::F => 12,
                Family::G => 6,
            };
            let system = RootSystem::new(&[simple_type]);
            let roots = &system.factors[0].roots;
            assert_eq!(2 * roots.len(), n * coxeter, "{simple_type}");
            assert_eq!(system.least_characteristic(&vec![0; n]), coxeter as u64 - 1, "{simple_type}");
            let highest = roots.iter().max_by_key(|root| system.height(&root.weight)).unwrap();
            assert_eq!(system.dimension(&highest.weight), (n * (coxeter + 1)).into(), "{simple_type}");
        }
    }
}
