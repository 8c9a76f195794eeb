//! A quotient of a free module, with elements that act on it.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::groebner::{Goal, GroebnerBasis, ModuleMonomial, Order, twisted_product};
use crate::linalg::{self, Accumulator, RowSpace};
use crate::problem::{Degree, Element};
use crate::sort::Sort;
use crate::{IndexSet, parallel};

/// The cokernel of `relations`. The terms outside the lead module of `basis` are a basis of it, as far as that is complete.
pub struct EquivariantModule<F: Field, M: Monomial> {
    pub ring: Ring<F, M>,
    /// The degrees of the generators, and their weights.
    pub degrees: Vec<Degree>,
    pub weights: Vec<i64>,
    pub relations: Vec<Vector<F, M>>,
    /// As they act on the free module.
    pub elements: Vec<Element<F, M>>,
    pub basis: GroebnerBasis<F, M>,
}

type Visit<'a, F, M> = dyn FnMut(&ModuleMonomial<M>, &Vector<F, M>) + 'a;

/// The index of an element, and that of a vector which it takes outside a submodule.
pub type Escape = (usize, usize);

impl<F: Field, M: Monomial> EquivariantModule<F, M> {
    /// The module with no elements, and with a Gröbner basis that has not been begun.
    pub fn new(ring: &Ring<F, M>, degrees: &[Degree], weights: &[i64], relations: Vec<Vector<F, M>>) -> Self {
        let (degrees, basis) = (degrees.to_vec(), GroebnerBasis::empty(ring, weights));
        Self { ring: ring.clone(), degrees, weights: weights.to_vec(), relations, elements: Vec::new(), basis }
    }

    /// The quotient of the same free module by other relations.
    pub fn with_relations(&self, relations: Vec<Vector<F, M>>) -> Self {
        Self { elements: self.elements.clone(), ..Self::new(&self.ring, &self.degrees, &self.weights, relations) }
    }

    /// Makes the Gröbner basis complete through a weight.
    pub fn complete(&mut self, through: i64) {
        self.basis.extend(&self.relations, Goal::through(through));
    }

    pub fn through(mut self, through: i64) -> Self {
        self.complete(through);
        self
    }

    /// The weight of a vector of the free module, unless it is zero.
    pub fn weight(&self, vector: &[Term<F::Elem, M>]) -> Option<i64> {
        self.ring.vector_weight(vector, &self.weights)
    }

    pub fn heaviest_relation(&self) -> Option<i64> {
        self.relations.iter().filter_map(|relation| self.weight(relation)).max()
    }

    /// The first element that takes one of these relations to a vector that is not zero in the module, and the place of
    /// that relation among them. The Gröbner basis is extended only if that cannot be told otherwise.
    pub fn first_escape(&mut self, mut relations: Range<usize>) -> Option<Escape> {
        relations.end = if self.elements.is_empty() { relations.start } else { relations.end };
        let is_beyond = |relation: &&Vector<F, M>| self.weight(relation) > Some(self.basis.through());
        let beyond = self.relations[relations.clone()].iter().filter(is_beyond).cloned().collect_vec();
        if !beyond.is_empty() && !self.spans_the_images(beyond) {
            self.complete(self.heaviest_relation()?);
        }
        let known = |relation: &Vector<F, M>| {
            if self.weight(relation) > Some(self.basis.through()) { Vec::new() } else { relation.clone() }
        };
        let vectors = self.relations[relations].iter().map(known).collect_vec();
        self.basis.first_survivor(self.elements.iter().map(|g| (&g.images[..], &g.matrix)), &vectors)
    }

    /// Whether the images of some vectors are combinations of the relations with scalar coefficients.
    fn spans_the_images(&self, columns: Vec<Vector<F, M>>) -> bool {
        let (field, vectors) = (&self.ring.field, Matrix { rows: self.weights.len(), columns });
        let (mut terms, mut span, mut sum) = (IndexSet::default(), RowSpace::new(field), Accumulator::default());
        self.relations.iter().for_each(|relation| _ = span.include(&mut sum, &coordinates(&mut terms, relation)));
        let images =
            parallel::map(&self.elements, |g| twisted_product([&self.ring; 2], &g.matrix, &g.images, &vectors));
        images
            .iter()
            .flat_map(|images| &images.columns)
            .all(|image| !span.include(&mut sum, &coordinates(&mut terms, image)))
    }

    /// The submodule that some vectors, of these degrees and weights, generate. Its relations are complete through the
    /// weight `through`, and the elements act on it by restriction.
    ///
    /// Each generator `v` gets a new symbol `e` and the relation `v = e`. Eliminating the old symbols leaves
    /// the relations among the new ones, and rewrites each vector of the submodule in terms of them.
    pub fn submodule(
        &self,
        generators: &Matrix<F, M>,
        degrees: &[Degree],
        weights: &[i64],
        through: i64,
    ) -> Result<Self, Escape> {
        let (ring, old) = (&self.ring, self.weights.len());
        let named = |(v, column): (usize, &Vector<F, M>)| {
            [&column[..], &[Term::constant(old + v, ring.field.integer(-1))]].concat()
        };
        let columns =
            self.relations.iter().cloned().chain(generators.columns.iter().enumerate().map(named)).collect_vec();
        let mut basis =
            GroebnerBasis::empty(ring, &[&self.weights, weights].concat()).in_order(Order::Eliminating(old as u32));
        basis.extend(&columns, Goal::through(weights.iter().copied().fold(through, i64::max)));

        let in_new_symbols = |mut vector: Vector<F, M>| -> Option<Vector<F, M>> {
            for term in &mut vector {
                term.row = term.row.checked_sub(old as u32)?;
            }
            Some(vector)
        };
        let restrict = |(element, g): (usize, &Element<F, M>)| {
            let mut matrix =
                Matrix { rows: weights.len(), ..twisted_product([ring; 2], &g.matrix, &g.images, generators) };
            for (generator, image) in matrix.columns.iter_mut().enumerate() {
                *image = in_new_symbols(basis.normal_form(image)).ok_or((element, generator))?;
            }
            Ok(Element { images: g.images.clone(), matrix })
        };
        let elements =
            parallel::map(self.elements.iter().enumerate(), restrict).into_iter().collect::<Result<_, Escape>>()?;
        let relations = basis.vectors().into_iter().filter_map(in_new_symbols).collect();
        Ok(Self { elements, ..Self::new(ring, degrees, weights, relations) })
    }

    /// The map that takes a vector to the normal form of its image under `g`.
    pub fn action<'a>(&'a self, g: &'a Element<F, M>) -> impl FnMut(&[Term<F::Elem, M>]) -> Vector<F, M> + 'a {
        let mut substitution = Substitution::new(&self.ring, &g.images);
        move |vector| self.basis.normal_form(&self.ring.apply(&g.matrix, &substitution.vector(vector)))
    }

    /// Shows `visit` each of the standard terms with the normal form of its image under `g`, in any order.
    pub fn images(
        &self,
        g: &Element<F, M>,
        terms: &mut dyn Iterator<Item = &ModuleMonomial<M>>,
        visit: &mut Visit<'_, F, M>,
    ) {
        let (ring, substitution) = (&self.ring, Substitution::new(&self.ring, &g.images));
        let split = |monomial: &M| {
            let (x, _) = monomial.factors(&ring.layout).last().expect("1 goes to a single term");
            (x, monomial.colon(&ring.variable(x), &ring.layout))
        };
        // Where the substitution expands a monomial, g(x * v) = σ(x) * g(v) gives its image from a
        // normal form of lower weight, which is far shorter than the expansion and is shared.
        let mut layers = FxHashMap::<i64, FxHashSet<ModuleMonomial<M>>>::default();
        let mut wanted = FxHashSet::default();
        for standard in terms {
            if let Some(term) = substitution.single_term(&standard.1) {
                visit(
                    standard,
                    &self.basis.normal_form(&ring.product(&[term], &g.matrix.columns[standard.0 as usize])),
                );
                continue;
            }
            wanted.insert(standard);
            let mut monomial = standard.1.clone();
            while layers.entry(ring.weight(&monomial)).or_default().insert((standard.0, monomial.clone()))
                && !monomial.is_one()
            {
                monomial = split(&monomial).1;
            }
        }
        let heaviest = ring.weights.iter().copied().max().unwrap_or(0);
        let mut known = FxHashMap::<i64, FxHashMap<ModuleMonomial<M>, _>>::default();
        self.basis.with(|forms| {
            for (weight, layer) in layers.ordered_by(|(weight, _)| *weight) {
                let image = |standard: ModuleMonomial<M>| {
                    let image = if standard.1.is_one() {
                        forms.reduce(&Term::constant(0, ring.field.one()), &g.matrix.columns[standard.0 as usize])
                    } else {
                        let (x, rest) = split(&standard.1);
                        forms.multiply(&g.images[x], &known[&(weight - ring.weights[x])][&(standard.0, rest)])
                    };
                    if wanted.contains(&standard) {
                        visit(&standard, &forms.to_vector(&image));
                    }
                    (standard, image)
                };
                let images = layer.into_iter().map(image).collect();
                known.insert(weight, images);
                known.retain(|own, _| *own > weight - heaviest);
            }
        });
    }
}

/// A vector as scalars, by the numbers of its terms.
pub fn coordinates<E: Clone, M: Monomial>(
    terms: &mut IndexSet<ModuleMonomial<M>>,
    vector: &[Term<E, M>],
) -> Vec<(u32, E)> {
    linalg::in_order(
        vector
            .iter()
            .map(|term| (terms.insert_full((term.row, term.monomial.clone())).0 as u32, term.coefficient.clone()))
            .collect(),
    )
}
