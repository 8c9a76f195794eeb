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

use super::relations::{Relations, combinations};
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, ScalarMatrix};
use crate::module::EquivariantModule;
use crate::sort::Sort;
use crate::symmetry::{FineGrading, Linear, Multidegree};
use crate::{IndexSet, parallel};

/// The derivation `Σ c · x_u · ∂/∂x_v`, as the pairs `(v, u)` with their coefficients.
type Derivation = Vec<((usize, usize), u64)>;

pub struct Derivations {
    /// The degrees of the variables in the fine grading.
    degrees: Vec<Multidegree>,
    /// A homogeneous basis.
    basis: Vec<Derivation>,
    /// For each weight, as many random combinations of the relations as there are relations in any one degree.
    pub(super) samples: Box<dyn Relations>,
}

/// Nothing unless the module is a quotient of the ring, and some derivation does more than keep its fine grading.
pub(super) fn of_ideal<F: Field, M: Monomial>(
    module: &EquivariantModule<F, M>,
    grading: &FineGrading,
) -> Option<Derivations> {
    let (ring, field, variables) = (&module.ring, &module.ring.field, module.ring.weights.len());
    let (prime, heaviest) = (field.as_prime().filter(|_| module.weights.len() == 1)?, module.heaviest_relation());
    // The elements of the Gröbner basis up to that weight generate, and are homogeneous.
    let mut relations = module.basis.vectors();
    relations.retain(|relation| module.weight(relation) <= heaviest);
    let mut partials: Vec<Vec<(usize, Vector<F, M>)>> = vec![Vec::new(); variables];
    for (k, term) in relations.iter().enumerate().flat_map(|(k, f)| f.iter().map(move |term| (k, term))) {
        for (v, exponent) in term.monomial.factors(&ring.layout) {
            let monomial = term.monomial.colon(&ring.variable(v), &ring.layout);
            let coefficient = field.mul(&term.coefficient, &field.integer(exponent.into()));
            if partials[v].last().is_none_or(|(own, _)| *own != k) {
                partials[v].push((k, Vec::new()));
            }
            partials[v].last_mut()?.1.push(Term { row: 0, monomial, coefficient });
        }
    }

    let grading = grading.hashed();
    let degrees = &grading.variables;
    let root = |(v, u): &(usize, usize)| degrees[*u].wrapping_sub(degrees[*v]);
    let mut pairs = (0..variables).cartesian_product(0..variables).collect_vec();
    pairs.retain(|pair| ring.weights[pair.0] == ring.weights[pair.1]);
    let pairs = pairs.ordered_by(root);
    // The combinations of the pairs of one degree that take each relation into the ideal.
    let solutions = |pairs: &[(usize, usize)]| {
        let mut places = IndexSet::default();
        let column = |&(v, u): &(usize, usize)| {
            let (factor, mut column) =
                (Term { row: 0, monomial: ring.variable(u), coefficient: field.one() }, Vec::new());
            module.basis.with(|forms| {
                for (k, partial) in &partials[v] {
                    let form = forms.reduce(&factor, partial);
                    let terms = forms.to_vector(&form).into_iter();
                    column
                        .extend(terms.map(|term| (places.insert_full((*k, term.monomial)).0 as u32, term.coefficient)));
                }
            });
            linalg::in_order(column)
        };
        let kernel = linalg::kernel(field, &pairs.iter().map(column).collect_vec());
        kernel
            .iter()
            .map(|vector| vector.iter().map(|(k, c)| (pairs[*k as usize], prime.image(field, c))).collect())
            .collect_vec()
    };
    let basis: Vec<Derivation> = parallel::map(pairs.chunk_by(|a, b| root(a) == root(b)), solutions).concat();
    basis.iter().any(|derivation| root(&derivation[0].0) != 0).then_some(())?;

    let (mut rng, mut samples) = (Rng::with_seed(0), Vec::new());
    for alike in relations.chunk_by(|f, g| ring.weight(&f[0].monomial) == ring.weight(&g[0].monomial)) {
        let counts = alike.iter().map(|f| grading.of(&ring.layout, &f[0].monomial)).counts();
        samples.extend(combinations(field, &alike.iter().collect_vec(), counts.into_values().max()?, &mut rng));
    }
    let samples = Box::new(EquivariantModule::new(ring, &module.degrees, &module.weights, samples));
    Some(Derivations { degrees: grading.variables, basis, samples })
}

impl Derivations {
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
