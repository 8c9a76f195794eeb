//! The Lie algebra of the linear maps that preserve an ideal, which points to good coordinates.
//!
//! The minors of a matrix are preserved by all row and column operations, and a permutation of the rows and columns is
//! diagonal after some of those. In such coordinates the ideal is the same minors again, with the same small Gröbner
//! basis; in most other eigenbases of the permutation the basis is huge. The good eigenbasis is that of a general
//! element of a maximal torus that commutes with the permutation.
//!
//! That element also spares most of the change of coordinates. The ideal is the sum of its eigenspaces, so one random
//! relation, rewritten and split by eigenvalue, gives a relation in every degree of the new grading.

use fastrand::Rng;
use itertools::Itertools;

use super::linear::Linear;
use super::module::LinearModule;
use super::packed::Multidegree;
use crate::algebra::matrix::{Matrix, Term, Vector, sum_terms};
use crate::algebra::monomial::Monomial;
use crate::budget::Budget;
use crate::field::{Field, PrimeField};
use crate::groebner::{Cokernel, GroebnerBasis, Sections, Truncation};
use crate::linalg::{self, ScalarMatrix};
use crate::numbering::Numbering;
use crate::parallel;

/// The derivation `Σ c · x_u · ∂/∂x_v`, as the pairs `(v, u)` with their coefficients.
type Derivation = Vec<((usize, usize), u64)>;

/// The steps that one term costs in a normal form, where hardly any term occurs twice.
const STEPS_PER_TERM: usize = 20;

pub struct Derivations<M: Monomial> {
    /// The degrees of the variables in the fine grading.
    degrees: Vec<Multidegree>,
    /// A homogeneous basis.
    basis: Vec<Derivation>,
    /// For each weight, as many random combinations of the relations as there are relations in any one degree.
    pub(super) samples: Matrix<PrimeField, M>,
}

impl<M: Monomial> Derivations<M> {
    /// Nothing unless the module is a quotient of the ring, and some derivation does more than keep the grading.
    pub fn new(module: &LinearModule<M>, budget: &Budget) -> Option<Self> {
        let (ring, field, variables) = (&module.ring, &module.ring.field, module.ring.weights.len());
        let relations = (module.weights.len() == 1).then(|| module.light_relations())?;
        let through = ring.vector_weight(relations.columns.last()?, &module.weights)?;
        let mut partials: Vec<Vec<(usize, Vector<PrimeField, M>)>> = vec![Vec::new(); variables];
        for (k, term) in relations.columns.iter().enumerate().flat_map(|(k, f)| f.iter().map(move |term| (k, term))) {
            for (v, exponent) in term.monomial.factors(&ring.layout) {
                let monomial = term.monomial.colon(&ring.variable(v), &ring.layout);
                let coefficient = field.mul(&term.coefficient, &field.integer(exponent.into()));
                if partials[v].last().is_none_or(|(own, _)| *own != k) {
                    partials[v].push((k, Vec::new()));
                }
                partials[v].last_mut()?.1.push(Term { row: 0, monomial, coefficient });
            }
        }
        budget.spend(STEPS_PER_TERM * variables * partials.iter().flatten().map(|(_, f)| f.len()).sum::<usize>());
        let truncation = Truncation::through(&module.weights, through);
        let quotient = Cokernel::new(GroebnerBasis::new(ring, Sections::default(), &relations, truncation));

        let grading = module.grading().hashed();
        let degrees = &grading.variables;
        let root = |(v, u): &(usize, usize)| degrees[*u].wrapping_sub(degrees[*v]);
        let mut pairs = (0..variables).cartesian_product(0..variables).collect_vec();
        pairs.retain(|pair| ring.weights[pair.0] == ring.weights[pair.1]);
        pairs.sort_by_key(root);
        // The combinations of the pairs of one degree that take each relation into the ideal.
        let solutions = |pairs: &[(usize, usize)]| {
            let mut places = Numbering::default();
            let column = |&(v, u): &(usize, usize)| {
                let (factor, mut column) = (Term { row: 0, monomial: ring.variable(u), coefficient: 1 }, Vec::new());
                quotient.with(|forms| {
                    for (k, partial) in &partials[v] {
                        let form = forms.reduce(&factor, partial);
                        let terms = forms.to_vector(&form).into_iter();
                        column.extend(terms.map(|term| (places.number((*k, term.monomial)), term.coefficient)));
                    }
                });
                column.sort_unstable();
                column
            };
            let kernel = linalg::kernel(field, &pairs.iter().map(column).collect_vec());
            kernel.iter().map(|vector| vector.iter().map(|(k, c)| (pairs[*k as usize], *c)).collect()).collect_vec()
        };
        let basis: Vec<Derivation> = parallel::map(pairs.chunk_by(|a, b| root(a) == root(b)), solutions).concat();
        basis.iter().any(|derivation| root(&derivation[0].0) != 0).then_some(())?;

        let (mut rng, mut samples) = (Rng::with_seed(0), Matrix::zero(1, 0));
        for alike in relations.columns.chunk_by(|f, g| ring.weight(&f[0].monomial) == ring.weight(&g[0].monomial)) {
            let counts = alike.iter().map(|f| grading.of(&ring.layout, &f[0].monomial)).counts();
            let mut sample = |_| alike.iter().flat_map(|f| ring.scale(f, &field.random(&mut rng))).collect();
            samples.columns.extend((0..counts.into_values().max()?).map(|k| sum_terms(field, sample(k))));
        }
        Some(Self { degrees: grading.variables, basis, samples })
    }

    /// A random derivation, as a matrix on the variables, that commutes with `g` and with the part of the torus that `g`
    /// fixes. It is the sum of the conjugates of one by the powers of `g`, which has this order.
    pub(super) fn commuting_with(&self, field: &PrimeField, g: &Linear, order: u64) -> ScalarMatrix<PrimeField> {
        let (mut rng, variables) = (Rng::with_seed(1), self.degrees.len());
        // The degrees for the fixed part of the torus are the sums over the orbits of `g`.
        let orbit = |x: usize| std::iter::successors(Some(x), |x| Some(g.variables[*x][0].0 as usize));
        let sum = |x| orbit(x).take(order as usize).map(|x| self.degrees[x]).fold(0, Multidegree::wrapping_add);
        let fixed = (0..variables).map(sum).collect_vec();

        let mut chosen = vec![vec![0; variables]; variables];
        for derivation in
            self.basis.iter().filter(|derivation| derivation.iter().all(|((v, u), _)| fixed[*v] == fixed[*u]))
        {
            let factor = field.random(&mut rng);
            derivation.iter().for_each(|&((v, u), c)| chosen[v][u] = field.add(&chosen[v][u], &field.mul(&factor, &c)));
        }

        let chosen = chosen.into_iter().map(|column| linalg::sparse(field, column)).collect_vec();
        let inverse = g.inverse(field).variables;
        let conjugate = |matrix: &ScalarMatrix<PrimeField>| {
            Some(linalg::compose(field, &g.variables, &linalg::compose(field, matrix, &inverse)))
        };
        let terms = std::iter::successors(Some(chosen), conjugate).take(order as usize).collect_vec();

        let ones = linalg::sparse(field, vec![1; terms.len()]);
        let column = |v: usize| linalg::apply(field, &terms.iter().map(|term| term[v].clone()).collect_vec(), &ones);
        (0..variables).map(column).collect()
    }
}
