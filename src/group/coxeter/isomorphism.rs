//! An isomorphism between a group of matrices and a product that the user names.
//!
//! For `S3` and the six symmetries of a triangle, it looks for involutions `s`, `t` whose product has order 3.
//! They give a map from `S3`, and conjugation of the reflections shows which permutation each given matrix must be.
//! The search is a sample, but what it finds is checked.

use itertools::Itertools;

use super::involutions::Involutions;
use super::letters::Alphabet;
use super::name::{FactorName, ProductName};
use super::product::CoxeterProduct;
use crate::field::Field;
use crate::group::permutation::{Permutation, compose, descents, order, simple_reflection, with_negatives};
use crate::group::representation::Representation;
use crate::group::table::characters::Naming;
use crate::linalg::{self, ScalarMatrix};

/// The sizes of the samples that are drawn in turn. In `B_4 x B_4`, one element in 300 has a given kind of
/// reflection as a power.
const SAMPLES: [usize; 3] = [100, 500, 4000];
/// The most choices of a simple reflection in one search.
const MOST_CHOICES: usize = 5000;

impl CoxeterProduct {
    /// The group as the product `name`. Coxeter generators among the given elements fix the isomorphism; failing
    /// those it is `recognised`, the one that the variables suggest, if that has the same factors.
    pub fn named<F: Field>(
        name: &ProductName,
        representation: &Representation<F>,
        recognised: Option<Self>,
    ) -> Option<Self> {
        let recognised = recognised.and_then(|product| product.reordered(name));
        if recognised.as_ref().is_some_and(Self::is_given_by_reflections) {
            return recognised;
        }
        let search = Search::new(name, representation);
        let is_involution = |g: &&ScalarMatrix<F>| representation.order(&[g], 2) == Some(2);
        let given = representation.generators.iter().filter(is_involution).unique().map(|g| vec![g.clone()]);
        search.among(&given.collect_vec()).or(recognised).or_else(|| {
            let largest_class = name.0.iter().map(|factor| factor.letters.pow(2)).max()?;
            let mut involutions = Involutions::new(representation, largest_class)?;
            let mut elements = representation.generators.iter().cloned().chain(representation.random_elements());
            for count in SAMPLES {
                involutions.gather(elements.by_ref().take(count))?;
                if let Some(product) = search.among(&involutions.classes) {
                    return Some(Self {
                        naming: if name.is_rigid() { Naming::Settled } else { Naming::Chosen },
                        ..product
                    });
                }
            }
            None
        })
    }
}

/// A simple reflection of the named product.
struct Node {
    factor: usize,
    /// Its number in that factor, as in [`simple_reflection`].
    number: usize,
    permutation: Permutation,
}

/// A reflection as a permutation of its factor's letters, and as a matrix.
type Reflection<F> = (Permutation, ScalarMatrix<F>);

struct Search<'a, F: Field> {
    name: &'a ProductName,
    representation: &'a Representation<F>,
    nodes: Vec<Node>,
}

impl<'a, F: Field> Search<'a, F> {
    fn new(name: &'a ProductName, representation: &'a Representation<F>) -> Self {
        let mut nodes = Vec::new();
        for (factor, own) in name.0.iter().enumerate() {
            let node = |number| Node { factor, number, permutation: simple_reflection(own.letters, number) };
            nodes.extend((usize::from(!own.is_signed)..own.letters).map(node));
        }
        Self { name, representation, nodes }
    }

    fn among(&self, classes: &[Vec<ScalarMatrix<F>>]) -> Option<CoxeterProduct> {
        self.extend(classes, &mut Vec::new(), &mut { MOST_CHOICES })
    }

    /// Completes `chosen`, the matrices of the first nodes, from `classes`. Within the right class all the
    /// matrices that fit are conjugate under the centraliser of the earlier ones, so only the first is tried.
    fn extend<'c>(
        &self,
        classes: &'c [Vec<ScalarMatrix<F>>],
        chosen: &mut Vec<&'c ScalarMatrix<F>>,
        choices: &mut usize,
    ) -> Option<CoxeterProduct> {
        let Some(node) = self.nodes.get(chosen.len()) else { return self.isomorphism(chosen) };
        let wanted = |other: &Node| {
            if other.factor == node.factor { order(&compose(&other.permutation, &node.permutation)) } else { 2 }
        };
        classes.iter().find_map(|class| {
            let fits = |t: &&ScalarMatrix<F>| {
                let mut earlier = chosen.iter().zip(&self.nodes).rev();
                earlier.all(|(s, other)| self.representation.order(&[s, t], wanted(other)) == Some(wanted(other)))
            };
            *choices = choices.checked_sub(1)?;
            let next = class.iter().find(fits)?;
            chosen.push(next);
            let found = self.extend(classes, chosen, choices);
            chosen.pop();
            found
        })
    }

    /// The product, if these matrices, which satisfy Coxeter's relations, generate it and not a quotient, and if
    /// the given elements generate the same group.
    ///
    /// The orders of their products are exact, so a kernel would be central. Then a given element would be
    /// two of its candidates.
    fn isomorphism(&self, simple: &[&ScalarMatrix<F>]) -> Option<CoxeterProduct> {
        let reflections = (0..self.name.0.len()).map(|factor| self.reflections(factor, simple)).collect_vec();
        let matrix_of =
            |factor, number| simple[self.nodes.partition_point(|node| (node.factor, node.number) < (factor, number))];
        let permutations = |g: &ScalarMatrix<F>| {
            let is_g = |parts: &Vec<Permutation>| {
                let words =
                    parts.iter().enumerate().flat_map(|(f, part)| descents(part).into_iter().map(move |k| (f, k)));
                let inverse = words.map(|(factor, number)| matrix_of(factor, number));
                self.representation.are_equal(&[g].into_iter().chain(inverse).collect_vec(), &[])
            };
            let candidates =
                reflections.iter().enumerate().map(|(factor, all)| self.candidates(g, factor, simple, all));
            candidates.multi_cartesian_product().filter(is_g).exactly_one().ok()
        };
        let given: Vec<_> = self.representation.generators.iter().map(permutations).collect::<Option<_>>()?;
        let alphabet = |(factor, name): (usize, &FactorName)| Alphabet {
            is_signed: name.is_signed,
            points: (1..=name.letters).flat_map(|letter| [letter.to_string(), format!("-{letter}")]).collect(),
            generators: given.iter().map(|parts| parts[factor].clone()).collect(),
            position: (factor, 0, 0),
        };
        CoxeterProduct::generated(self.name.0.iter().enumerate().map(alphabet).collect())
    }

    /// The nodes of one factor, each with its matrix.
    fn simple_in<'s>(&'s self, factor: usize, simple: &'s [&ScalarMatrix<F>]) -> Vec<(&'s Node, &'s ScalarMatrix<F>)> {
        self.nodes.iter().zip(simple.iter().copied()).filter(|(node, _)| node.factor == factor).collect()
    }

    /// All the reflections of one factor.
    fn reflections(&self, factor: usize, simple: &[&ScalarMatrix<F>]) -> Vec<Reflection<F>> {
        let (field, simple) = (&self.representation.field, self.simple_in(factor, simple));
        let mut all = simple.iter().map(|(node, s)| (node.permutation.clone(), (*s).clone())).collect_vec();
        let mut next = 0;
        while next < all.len() {
            for (node, s) in &simple {
                let conjugate = compose(&node.permutation, &compose(&all[next].0, &node.permutation));
                if all.iter().all(|(known, _)| *known != conjugate) {
                    all.push((conjugate, linalg::compose(field, s, &linalg::compose(field, &all[next].1, s))));
                }
            }
            next += 1;
        }
        all
    }

    /// The elements of one factor that conjugate its simple reflections as `g` does. They differ by its centre.
    fn candidates(
        &self,
        g: &ScalarMatrix<F>,
        factor: usize,
        simple: &[&ScalarMatrix<F>],
        reflections: &[Reflection<F>],
    ) -> Vec<Permutation> {
        let conjugate = |&(node, s): &(&'_ Node, &ScalarMatrix<F>)| {
            let (image, _) = reflections.iter().find(|(_, r)| self.representation.are_equal(&[g, s], &[r, g]))?;
            Some((node.number, node.permutation.clone(), image))
        };
        let Some(conjugates) = self.simple_in(factor, simple).iter().map(conjugate).collect::<Option<Vec<_>>>() else {
            return Vec::new();
        };
        // Reflection k takes letter k - 1 to letter k, so the image of the first letter decides the others'.
        let starting_at = |first: usize| {
            let mut points = vec![first];
            conjugates.iter().filter(|(k, ..)| *k > 0).for_each(|(k, _, image)| points.push(image[points[k - 1]]));
            let w = with_negatives(&points);
            (w.iter().all_unique() && conjugates.iter().all(|(_, s, r)| compose(&w, s) == compose(r, &w))).then_some(w)
        };
        let name = self.name.0[factor];
        (0..2 * name.letters).step_by(if name.is_signed { 1 } else { 2 }).filter_map(starting_at).collect()
    }
}
