//! What changes of linear coordinates do with polynomials.

use fastrand::Rng;
use itertools::Itertools;

use super::derivations::{self, Derivations};
use crate::algebra::matrix::{Matrix, Term, Vector, sum_terms};
use crate::algebra::monomial::{Exponents, Monomial};
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Expected, Goal, ModuleMonomial, Series, twisted_product};
use crate::module::{EquivariantModule, coordinates};
use crate::sort::Sort;
use crate::symmetry::{FineGrading, Linear};
use crate::tuning::{SPARE_SAMPLES, STEPS_PER_LOOKUP};
use crate::{IndexSet, linalg, work};

/// A lead term, and the terms of its normal form with their coefficients.
pub type Rule = (ModuleMonomial<Exponents>, Vec<(ModuleMonomial<Exponents>, u64)>);

/// An [`EquivariantModule`] over a prime field, whatever the types of its coefficients and monomials.
pub trait Relations: Send + Sync {
    /// The weights of the variables.
    fn variables(&self) -> &[i64];
    /// The weights of the generators.
    fn generators(&self) -> &[i64];
    /// The weight of the heaviest relation that was given.
    fn heaviest(&self) -> Option<i64>;
    /// The Hilbert series of the relations.
    fn series(&self) -> &Series;
    /// The mean number of terms in an element of the Gröbner basis.
    fn density(&self) -> f64;
    /// The Gröbner basis, unless an exponent is too high.
    fn rules(&self) -> Option<Vec<Rule>>;
    /// The finest grading that a group permutes: of the Gröbner basis or, before that is begun, of the relations.
    fn grading(&self, group: &[Linear]) -> FineGrading;
    fn derivations(&self, grading: &FineGrading) -> Option<Derivations>;

    /// The images of the relations under `map`. New variables and generators have the degrees of the old ones that
    /// `variables` and `generators` list.
    fn mapped(&self, map: &Linear, variables: &[usize], generators: &[usize]) -> Box<dyn Relations>;
    /// Random combinations of the relations: in each weight this share of their number, and a few more.
    fn sampled(&self, share: f64) -> Box<dyn Relations>;
    /// Replaces each relation by its homogeneous parts, for these degrees of the variables and the generators in `Z/modulus`.
    fn split(&mut self, variables: &[u64], generators: &[u64], modulus: u64);
    /// Finds the Gröbner basis through a weight, and says whether it has this series, which must be an upper bound.
    fn complete_to(&mut self, series: &Series, through: i64) -> bool;
}

impl<F: Field, M: Monomial> Relations for EquivariantModule<F, M> {
    fn variables(&self) -> &[i64] {
        &self.ring.weights
    }

    fn generators(&self) -> &[i64] {
        &self.weights
    }

    fn heaviest(&self) -> Option<i64> {
        self.heaviest_relation()
    }

    fn series(&self) -> &Series {
        self.basis.series()
    }

    fn density(&self) -> f64 {
        let (terms, elements) = self.basis.tails().fold((0, 0), |(terms, count), tail| (terms + tail.len(), count + 1));
        1.0 + terms as f64 / f64::from(elements.max(1))
    }

    fn rules(&self) -> Option<Vec<Rule>> {
        let (ring, prime) = (&self.ring, self.ring.field.as_prime()?);
        let dense = |term: &Term<F::Elem, M>| {
            work::spend(2 * STEPS_PER_LOOKUP);
            let mut exponents = Exponents::from_elem(0, ring.weights.len());
            for (x, exponent) in term.monomial.factors(&ring.layout) {
                exponents[x] = exponent.try_into().ok()?;
            }
            Some(((term.row, exponents), prime.image(&ring.field, &term.coefficient)))
        };
        let rule =
            |(lead, tail): (_, &Vector<F, M>)| Some((dense(lead)?.0, tail.iter().map(dense).collect::<Option<_>>()?));
        self.basis.leads().zip(self.basis.tails()).map(rule).collect()
    }

    fn grading(&self, group: &[Linear]) -> FineGrading {
        let elements = group.iter().map(|g| g.to_element(&self.ring, self.weights.len())).collect_vec();
        let basis = self.basis.vectors();
        FineGrading::new(
            &self.ring,
            self.weights.len(),
            if basis.is_empty() { &self.relations } else { &basis },
            &elements,
        )
    }

    fn derivations(&self, grading: &FineGrading) -> Option<Derivations> {
        derivations::of_ideal(self, grading)
    }

    fn mapped(&self, map: &Linear, variables: &[usize], generators: &[usize]) -> Box<dyn Relations> {
        let ring = Ring { weights: variables.iter().map(|x| self.ring.weights[*x]).collect(), ..self.ring.clone() };
        let (g, relations) = (
            map.to_element(&ring, generators.len()),
            Matrix { rows: self.weights.len(), columns: self.relations.clone() },
        );
        let (degrees, weights): (Vec<_>, Vec<_>) =
            generators.iter().map(|v| (self.degrees[*v].clone(), self.weights[*v])).unzip();
        Box::new(Self::new(
            &ring,
            &degrees,
            &weights,
            twisted_product([&self.ring, &ring], &g.matrix, &g.images, &relations).columns,
        ))
    }

    fn sampled(&self, share: f64) -> Box<dyn Relations> {
        let (mut samples, mut rng) = (Vec::new(), Rng::with_seed(0));
        for alike in
            self.relations.iter().ordered_by(|f| self.weight(f)).chunk_by(|f, g| self.weight(f) == self.weight(g))
        {
            match SPARE_SAMPLES + (share * alike.len() as f64) as usize {
                count if count >= alike.len() => samples.extend(alike.iter().copied().cloned()),
                count => samples.extend(combinations(&self.ring.field, alike, count, &mut rng)),
            }
        }
        Box::new(Self::new(&self.ring, &self.degrees, &self.weights, samples))
    }

    fn split(&mut self, variables: &[u64], generators: &[u64], modulus: u64) {
        for relation in std::mem::take(&mut self.relations) {
            work::spend(2 * STEPS_PER_LOOKUP * relation.len());
            let (mut degrees, first) = (IndexSet::default(), self.relations.len());
            for term in relation {
                let powers =
                    term.monomial.factors(&self.ring.layout).map(|(x, e)| u128::from(variables[x]) * u128::from(e));
                let degree = (u128::from(generators[term.row as usize]) + powers.sum::<u128>()) % u128::from(modulus);
                let part = first + degrees.insert_full(degree as u64).0;
                self.relations.resize(self.relations.len().max(part + 1), Vec::new());
                self.relations[part].push(term);
            }
        }
    }

    fn complete_to(&mut self, series: &Series, through: i64) -> bool {
        self.basis.extend(&self.relations, Goal { expected: Expected::Guess(series), ..Goal::through(through) });
        self.series().clone().minus(series).lowest_through(through).is_none()
    }
}

/// So many random combinations of some vectors.
pub(super) fn combinations<F: Field, M: Monomial>(
    field: &F,
    vectors: &[&Vector<F, M>],
    count: usize,
    rng: &mut Rng,
) -> Vec<Vector<F, M>> {
    let mut terms = IndexSet::default();
    let matrix = vectors.iter().map(|vector| coordinates(&mut terms, vector)).collect_vec();
    let term = |(k, coefficient): (u32, F::Elem)| {
        let (row, monomial) = terms[k as usize].clone();
        Term { row, monomial, coefficient }
    };
    let combination = |_| {
        let factors = linalg::sparse(field, vectors.iter().map(|_| field.random(rng)).collect_vec());
        sum_terms(field, linalg::apply(field, &matrix, &factors).into_iter().map(term).collect())
    };
    (0..count).map(combination).collect()
}
