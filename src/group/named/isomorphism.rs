//! An isomorphism between a group of matrices and a named product.
//!
//! For `S3` and the six symmetries of a triangle, it looks for involutions `s`, `t` whose product has order 3, to stand for
//! the nodes `(1 2)` and `(2 3)`. How each given matrix conjugates those shows which permutation it must be. The search
//! is a sample, but what it finds is checked.

use fastrand::Rng;
use itertools::{Itertools, izip};
use rustc_hash::FxHashMap;

use super::chain::Chain;
use super::conjugates::{SmallClasses, Wanted};
use super::letters::Alphabet;
use super::name::{FactorName, ProductName};
use super::product::NamedProduct;
use crate::field::Field;
use crate::fingerprint::fingerprint;
use crate::group::permutation::{Permutation, compose, intertwiners, inverse, joined, order};
use crate::group::representation::Representation;
use crate::group::table::characters::Naming;
use crate::linalg::{self, ScalarMatrix};
use crate::{IndexMap, orbit};

/// The sizes of the samples that are drawn in turn. In `B_4 x B_4`, one element in 300 has a given kind of
/// reflection as a power.
const SAMPLES: [usize; 3] = [100, 500, 4000];
/// The most choices of a node in one search.
const MOST_CHOICES: usize = 5000;
/// How often the search starts afresh, unless the first matrix that fits is as good as any.
const ROUNDS: usize = 12;
/// The most ways that are tried to complete the images of the given elements by central ones.
const MOST_COMPLETIONS: usize = 256;
/// The operations that may go into finding the name of a group that has none, and the most elements that are drawn.
const GUESSING_EFFORT: usize = 300_000_000;
const GUESSING_SAMPLES: usize = 400;

impl NamedProduct {
    /// The group as the product `name`. Nodes among the given elements fix the isomorphism, and so does `recognised`,
    /// the product that the variables suggest, if it has the same factors. For `S_n` and `B_n` the nodes come first.
    pub fn named<F: Field>(
        name: &ProductName,
        representation: &Representation<F>,
        recognised: Option<Self>,
    ) -> Option<Self> {
        let recognised = recognised.and_then(|product| product.reordered(name));
        if recognised.as_ref().is_some_and(|product| !name.is_classical() || product.is_given_by_reflections()) {
            return recognised;
        }
        let inverses = representation.inverses();
        let search = Search::new(name, representation, &inverses);
        search.among_the_given().or(recognised).or_else(|| {
            let wanted = Wanted {
                orders: search.nodes.iter().map(|node| node.order).unique().collect(),
                largest_class: name.0.iter().map(|factor| factor.conjugates_of_a_node()).max()?,
                largest_product: name.0.iter().map(|factor| factor.largest_product()).max()?,
                effort: usize::MAX,
            };
            let mut small = SmallClasses::new(representation, &inverses, wanted);
            let mut elements = representation.generators.iter().cloned().chain(representation.random_elements());
            for count in SAMPLES {
                small.gather(&mut elements.by_ref().take(count))?;
                if let Some(product) = search.among(&small.classes) {
                    return Some(product);
                }
            }
            None
        })
    }

    /// The group as a single factor, whose name is suggested by the sizes of its small classes.
    pub fn guessed<F: Field>(representation: &Representation<F>) -> Option<Self> {
        let (inverses, effort) = (representation.inverses(), GUESSING_EFFORT / representation.cost_of_a_product());
        let wanted = Wanted { orders: vec![2, 3, 4], largest_class: 2000, largest_product: 5, effort: effort / 2 };
        let mut small = SmallClasses::new(representation, &inverses, wanted);
        let random = representation.random_elements().take(GUESSING_SAMPLES.min(effort / 10));
        small.gather(&mut representation.generators.iter().cloned().chain(random))?;
        ProductName::all_with_a_class_of(&small.classes.iter().map(Vec::len).collect_vec()).iter().find_map(|name| {
            let search = Search::new(name, representation, &inverses);
            search.among_the_given().or_else(|| search.among(&small.classes))
        })
    }
}

/// What a matrix must satisfy to stand for a node.
struct Node {
    order: usize,
    /// The orders of its products with each earlier node, and with all of them in turn.
    with_each: Vec<usize>,
    with_all: usize,
}

impl Node {
    fn all(name: &ProductName) -> Vec<Self> {
        let nodes = name.nodes();
        let node = |(k, node): (usize, &Permutation)| Self {
            order: order(node),
            with_each: nodes[..k].iter().map(|earlier| order(&compose(earlier, node))).collect(),
            with_all: order(&nodes[..k].iter().rfold(node.clone(), |product, earlier| compose(earlier, &product))),
        };
        nodes.iter().enumerate().map(node).collect()
    }
}

/// What a given element may be in one factor. The matrix is known if it lies in the group that the nodes generate.
type Candidate<F> = (Permutation, Option<ScalarMatrix<F>>);

struct Search<'a, F: Field> {
    name: &'a ProductName,
    representation: &'a Representation<F>,
    inverses: &'a [ScalarMatrix<F>],
    nodes: Vec<Node>,
}

impl<'a, F: Field> Search<'a, F> {
    fn new(name: &'a ProductName, representation: &'a Representation<F>, inverses: &'a [ScalarMatrix<F>]) -> Self {
        Self { name, representation, inverses, nodes: Node::all(name) }
    }

    fn has_order(&self, factors: &[&ScalarMatrix<F>], order: usize) -> bool {
        self.representation.order(factors, order) == Some(order)
    }

    fn among_the_given(&self) -> Option<NamedProduct> {
        let could_be_a_node = |g: &&ScalarMatrix<F>| self.nodes.iter().any(|node| self.has_order(&[g], node.order));
        let given = self.representation.generators.iter().filter(could_be_a_node).unique().map(|g| vec![g.clone()]);
        self.extend(&given.collect_vec(), &mut Vec::new(), &mut { MOST_CHOICES }, &mut |_| 0)
    }

    /// In `S_n` and `B_n`, all the matrices of the right class that fit are conjugate under the centraliser of the earlier
    /// ones, so the first will do. In other groups a choice may lead nowhere, so later rounds choose at random.
    fn among(&self, classes: &[Vec<ScalarMatrix<F>>]) -> Option<NamedProduct> {
        let mut rng = Rng::with_seed(0);
        let product = (0..if self.name.is_classical() { 1 } else { ROUNDS }).find_map(|round| {
            let mut start = |size: usize| if round == 0 { 0 } else { rng.usize(..size) };
            self.extend(classes, &mut Vec::new(), &mut { MOST_CHOICES }, &mut start)
        })?;
        Some(NamedProduct { naming: if self.name.is_rigid() { Naming::Settled } else { Naming::Chosen }, ..product })
    }

    /// Completes `chosen`, the matrices of the first nodes. It tries one matrix of each class: the first that fits, from
    /// the place that `start` gives.
    fn extend<'c>(
        &self,
        classes: &'c [Vec<ScalarMatrix<F>>],
        chosen: &mut Vec<&'c ScalarMatrix<F>>,
        choices: &mut usize,
        start: &mut dyn FnMut(usize) -> usize,
    ) -> Option<NamedProduct> {
        let Some(node) = self.nodes.get(chosen.len()) else { return self.isomorphism(chosen) };
        classes.iter().filter(|class| self.has_order(&[&class[0]], node.order)).find_map(|class| {
            let fits = |t: &&ScalarMatrix<F>| {
                chosen.iter().zip(&node.with_each).rev().all(|(s, order)| self.has_order(&[s, t], *order))
                    && self.has_order(&[&chosen[..], &[t]].concat(), node.with_all)
            };
            *choices = choices.checked_sub(1)?;
            let (before, after) = class.split_at(start(class.len()));
            let next = after.iter().chain(before).find(fits)?;
            chosen.push(next);
            let found = self.extend(classes, chosen, choices, start);
            chosen.pop();
            found
        })
    }

    /// The product, if the matrices of the nodes extend to an isomorphism with the group of the given elements.
    ///
    /// They extend to a homomorphism if they satisfy the relations, which for `S_n` and `B_n` are the orders of the pairs.
    /// It takes the conjugates of the nodes to different matrices, so a kernel would be central. Then the identity would
    /// have two images.
    fn isomorphism(&self, simple: &[&ScalarMatrix<F>]) -> Option<NamedProduct> {
        let identity = self.representation.identity();
        let given = self.representation.generators.iter().zip(self.inverses);
        let elements = [(&identity, &identity)].into_iter().chain(given).collect_vec();
        let (mut candidates, mut rest) = (Vec::new(), simple);
        for factor in &self.name.0 {
            let nodes = factor.nodes();
            candidates.push(self.candidates(*factor, &nodes, rest.split_off(..nodes.len())?, &elements)?);
        }
        let images = |(k, (g, _)): (usize, &(&ScalarMatrix<F>, _))| {
            let mut images = Vec::new();
            for parts in candidates.iter().map(|of_factor| &of_factor[k]).multi_cartesian_product() {
                let fits = match parts.iter().map(|(_, matrix)| matrix.as_ref()).collect::<Option<Vec<_>>>() {
                    Some(matrices) => self.representation.are_equal(&[g], &matrices),
                    None => self.has_order(&[g], order(&joined(parts.iter().map(|(part, _)| part)))),
                };
                images.extend(fits.then(|| parts.iter().map(|(part, _)| part).collect_vec()));
            }
            images
        };
        let images = elements.iter().enumerate().map(images).collect_vec();
        let completions = images[1..].iter().multi_cartesian_product().take(MOST_COMPLETIONS);
        completions.filter(|_| images[0].len() == 1).find_map(|given| {
            let alphabet = |(f, name): (usize, &FactorName)| {
                Alphabet::numbered(*name, given.iter().map(|parts| parts[f].clone()).collect())
            };
            let mut product = NamedProduct::generated(self.name.0.iter().enumerate().map(alphabet).collect())?;
            let is_proved = self.name.is_classical() || {
                let words = product.node_words();
                self.representation.evaluate(&product.chain.program, &words).iter().eq(simple.iter().copied())
                    && product.is_faithful(self.representation)
            };
            is_proved.then_some(product)
        })
    }

    /// For each of `elements`, which come with their inverses, the members of one factor that conjugate its nodes in the
    /// same way. They differ by its centre.
    fn candidates(
        &self,
        factor: FactorName,
        nodes: &[Permutation],
        simple: &[&ScalarMatrix<F>],
        elements: &[(&ScalarMatrix<F>, &ScalarMatrix<F>)],
    ) -> Option<Vec<Vec<Candidate<F>>>> {
        let (field, conjugates) = (&self.representation.field, self.conjugates(nodes, simple)?);
        let mut permutations = Vec::new();
        for (g, inverse) in elements {
            let image = |s: &&_| conjugates.get(&fingerprint(&self.representation.conjugate(s, g, inverse))).cloned();
            permutations.push(intertwiners(nodes, &simple.iter().map(image).collect::<Option<Vec<_>>>()?));
        }
        let mut chain = Chain::reaching(nodes, &factor.order_of_nodes())?;
        let words = permutations.iter().flatten().map(|w| chain.word(w)).collect_vec();
        let generators = Representation::new(field, simple.iter().map(|s| (*s).clone()).collect());
        let mut matrices =
            generators.evaluate(&chain.program, &words.iter().flatten().copied().collect_vec()).into_iter();
        let mut matrices = words.iter().map(|word| word.and_then(|_| matrices.next()));
        // Whatever permutes the transpositions within the blocks is in `S_k wr S_n`.
        let is_member = |(_, matrix): &Candidate<F>| matrix.is_some() || matches!(factor, FactorName::Wreath { .. });
        let members = |own: Vec<Permutation>| own.into_iter().zip(&mut matrices).filter(is_member).collect();
        Some(permutations.into_iter().map(members).collect())
    }

    /// The conjugates of the nodes of one factor, by the hashes of their matrices, if those differ.
    fn conjugates(&self, nodes: &[Permutation], simple: &[&ScalarMatrix<F>]) -> Option<FxHashMap<u128, Permutation>> {
        let field = &self.representation.field;
        let inverses: Vec<_> = simple.iter().map(|s| linalg::inverse(field, s)).collect::<Option<_>>()?;
        let mut matrices: IndexMap<_, _> = nodes.iter().cloned().zip(simple.iter().map(|s| (*s).clone())).collect();
        orbit::transport(
            &mut matrices,
            &izip!(nodes, simple, &inverses).collect_vec(),
            |(node, ..), permutation, _| compose(node, &compose(permutation, &inverse(node))),
            |(_, s, inverse), matrix| self.representation.conjugate(matrix, s, inverse),
        );
        let conjugates: FxHashMap<_, _> = matrices.iter().map(|(w, matrix)| (fingerprint(matrix), w.clone())).collect();
        (conjugates.len() == matrices.len()).then_some(conjugates)
    }
}
