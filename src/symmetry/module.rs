//! A module over a prime field that is taken to other linear coordinates.

use std::sync::{Arc, OnceLock};

use fastrand::Rng;
use itertools::Itertools;

use super::grading::FineGrading;
use super::linear::Linear;
use crate::algebra::matrix::{Matrix, Term, Vector, sum_terms};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::budget::Budget;
use crate::field::{Field, PrimeField};
use crate::groebner::{GroebnerBasis, Sections, Truncation, twisted_product};
use crate::linalg;
use crate::numbering::Numbering;

/// What a term costs in a substitution.
const STEPS_PER_TERM: f64 = 4.0;

/// So many samples of the relations are taken beyond the share that is asked for.
const SPARE_SAMPLES: usize = 3;

/// The cokernel of `relations`, with a Gröbner basis that is complete through the weight `through`.
pub struct LinearModule<M: Monomial> {
    pub ring: Ring<PrimeField, M>,
    /// The weights of the generators.
    pub weights: Vec<i64>,
    pub basis: Arc<GroebnerBasis<PrimeField, M>>,
    pub through: i64,
    /// For each variable, one of the same degree among those that the module was first given in.
    pub origins: Vec<usize>,
    /// Generators of the group that acts.
    pub group: Vec<Linear>,
    /// The elements of that group whose traces are wanted.
    pub wanted: Vec<Linear>,
    relations: Matrix<PrimeField, M>,
    grading: OnceLock<FineGrading>,
}

impl<M: Monomial> LinearModule<M> {
    pub fn new(
        ring: &Ring<PrimeField, M>,
        (weights, relations): (&[i64], &Matrix<PrimeField, M>),
        basis: Arc<GroebnerBasis<PrimeField, M>>,
        through: i64,
        [group, wanted]: [Vec<Linear>; 2],
    ) -> Self {
        let (origins, weights, relations) = ((0..ring.weights.len()).collect(), weights.to_vec(), relations.clone());
        Self {
            ring: ring.clone(),
            weights,
            basis,
            through,
            origins,
            group,
            wanted,
            relations,
            grading: OnceLock::new(),
        }
    }

    pub fn identity(&self) -> Linear {
        Linear::identity(&self.ring.field, self.ring.weights.len(), self.weights.len())
    }

    /// The finest grading that the group permutes.
    pub fn grading(&self) -> &FineGrading {
        self.grading.get_or_init(|| {
            let elements: Vec<_> = self.group.iter().map(|g| g.to_element(&self.ring, self.weights.len())).collect();
            FineGrading::new(&self.ring, self.weights.len(), &self.basis.vectors(), &elements)
        })
    }

    /// Whether that grading tells more of a monomial than its weight.
    pub fn is_graded_finely(&self) -> bool {
        self.grading().rank() > 1
    }

    /// The mean number of terms in an element of the Gröbner basis.
    pub fn density(&self) -> f64 {
        let (terms, elements) = self.basis.tails().fold((0, 0), |(terms, count), tail| (terms + tail.len(), count + 1));
        1.0 + terms as f64 / f64::from(elements.max(1))
    }

    /// The elements of the Gröbner basis up to the weight of the heaviest relation that was given. They generate.
    pub(super) fn light_relations(&self) -> Matrix<PrimeField, M> {
        let weight = |vector: &Vector<PrimeField, M>| self.ring.vector_weight(vector, &self.weights);
        let (heaviest, mut columns) = (self.relations.columns.iter().filter_map(weight).max(), self.basis.vectors());
        columns.retain(|column| weight(column) <= heaviest);
        Matrix { rows: self.weights.len(), columns }
    }

    pub(super) fn presentation(&self) -> Presented<M> {
        let (ring, weights, origins) = (self.ring.clone(), self.weights.clone(), self.origins.clone());
        Presented { ring, weights, origins, relations: self.relations.clone() }
    }

    /// The module that `presented` presents, with no group, through a weight. Its relations must lie in the
    /// image of those of this module under a linear map.
    ///
    /// Nothing if the numerator of the Hilbert series changes. It stays under an invertible map, and where linear
    /// forms are set to zero it stays just when they are a regular sequence.
    pub(super) fn as_presented(&self, presented: Presented<M>, through: i64, budget: &Budget) -> Option<Self> {
        let (Presented { ring, weights, origins, relations }, through) = (presented, through.min(self.through));
        let truncation = Truncation { expected: Some(&self.basis.series), ..Truncation::through(&weights, through) };
        let basis = GroebnerBasis::within(budget.left(), &ring, Sections::default(), &relations, truncation)
            .unwrap_or_else(|| budget.give_up());
        budget.spend(basis.effort);
        let has_the_series = basis.series.clone().minus(&self.basis.series).lowest_through(through).is_none();
        let module = Self::new(&ring, (&weights, &relations), Arc::new(basis), through, Default::default());
        has_the_series.then_some(Self { origins, ..module })
    }
}

/// Relations on their way to other coordinates. The fields are as in a [`LinearModule`].
pub(super) struct Presented<M: Monomial> {
    pub ring: Ring<PrimeField, M>,
    pub weights: Vec<i64>,
    pub origins: Vec<usize>,
    pub relations: Matrix<PrimeField, M>,
}

impl<M: Monomial> Presented<M> {
    /// The images of the relations under `map`. New variables and generators have the degrees of the old ones that
    /// `variables` and `generators` list.
    pub fn mapped(&self, map: &Linear, [variables, generators]: [&[usize]; 2], budget: &Budget) -> Self {
        let ring = Ring { weights: variables.iter().map(|x| self.ring.weights[*x]).collect(), ..self.ring.clone() };
        let g = map.to_element(&ring, generators.len());
        budget.spend(self.cost_of_substituting(map));
        Self {
            relations: twisted_product([&self.ring, &ring], &g.matrix, &g.images, &self.relations),
            weights: generators.iter().map(|v| self.weights[*v]).collect(),
            origins: variables.iter().map(|x| self.origins[*x]).collect(),
            ring,
        }
    }

    /// Random combinations of the relations: in each weight this share of their number, and a few more.
    pub fn sampled(&self, share: f64) -> Self {
        let (ring, field, mut rng) = (&self.ring, &self.ring.field, Rng::with_seed(0));
        let weight = |relation: &&Vector<PrimeField, M>| ring.vector_weight(relation, &self.weights);
        let mut relations = Matrix::zero(self.relations.rows, 0);
        for alike in
            self.relations.columns.iter().sorted_by_key(weight).collect_vec().chunk_by(|f, g| weight(f) == weight(g))
        {
            let count = SPARE_SAMPLES + (share * alike.len() as f64) as usize;
            if count >= alike.len() {
                relations.columns.extend(alike.iter().copied().cloned());
                continue;
            }
            let mut terms = Numbering::default();
            let numbered = alike
                .iter()
                .map(|f| {
                    f.iter().map(|term| (terms.number((term.row, &term.monomial)), term.coefficient)).sorted().collect()
                })
                .collect_vec();
            let term = |(k, coefficient): (u32, u64)| {
                let (row, monomial) = terms.items()[k as usize];
                Term { row, monomial: monomial.clone(), coefficient }
            };
            for _ in 0..count {
                let factors = linalg::sparse(field, alike.iter().map(|_| field.random(&mut rng)).collect_vec());
                relations
                    .columns
                    .push(sum_terms(field, linalg::apply(field, &numbered, &factors).into_iter().map(term).collect()));
            }
        }
        Self { ring: ring.clone(), weights: self.weights.clone(), origins: self.origins.clone(), relations }
    }

    /// Replaces each relation by its homogeneous parts. `degree` is given the row and the powers of a term.
    pub fn split(&mut self, degree: impl Fn(usize, &mut dyn Iterator<Item = (usize, u32)>) -> u64) {
        let mut parts = Vec::new();
        for relation in std::mem::take(&mut self.relations.columns) {
            let (mut degrees, first) = (Numbering::default(), parts.len());
            for term in relation {
                let part = first
                    + degrees.number(degree(term.row as usize, &mut term.monomial.factors(&self.ring.layout))) as usize;
                parts.resize(parts.len().max(part + 1), Vec::new());
                parts[part].push(term);
            }
        }
        self.relations.columns = parts;
    }

    /// About how many steps it takes to expand the monomials one by one, or each relation by Horner's rule.
    fn cost_of_substituting(&self, map: &Linear) -> usize {
        let variables = self.ring.weights.len() as f64;
        // The terms in the image of a monomial, and the monomials of its degree, which bound them.
        let expansion = |monomial: &M| {
            let factors = monomial.factors(&self.ring.layout).flat_map(|(x, e)| std::iter::repeat_n(x, e as usize));
            (1..).zip(factors).fold((1.0, 1.0), |(terms, all): (f64, f64), (degree, x)| {
                let all = all * (variables + f64::from(degree - 1)) / f64::from(degree);
                (all.min(terms * map.variables[x].len() as f64), all)
            })
        };
        let expansions = self.relations.terms().map(|term| &term.monomial).unique().map(expansion);
        let (terms, all) = expansions.fold((0.0, 0.0), |sum, own| (sum.0 + own.0, own.1.max(sum.1)));
        (STEPS_PER_TERM * terms.min(all * variables * self.relations.columns.len() as f64)) as usize
    }
}
