//! The Lie algebra of the group that preserves a module, and commutes with its elements.
//!
//! A derivation takes each variable to a linear form, and each generator of the free module to a vector of its degree.
//! That it takes the relations into their span is a linear condition, which splits by the finest grading. For `xz - y^2`
//! the solutions are spanned by two that scale the variables, by `x ∂/∂y + 2y ∂/∂z`, and by its mirror image.

use itertools::Itertools;

use super::algebra::{Diagonal, MatrixAlgebra, flattened};
use super::subquotient::{Element, Matrix, Submodule, Subquotient, Vector};
use crate::algebra::matrix::{Term, sum, sum_terms};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::substitution::Substitution;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, Echelon, ScalarVector};
use crate::sort::Sort;
use crate::symmetry::FineGrading;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::{IndexMap, IndexSet, limits, work};

/// A symbol is a variable, or after those a generator of the free module. This is a symbol and a term of its image.
type Part = (usize, Term<u64, Sparse>);
/// The sum of its parts.
type Derivation = Vec<Part>;

/// Linear conditions, which are numbered as they come: that a term has the coefficient zero in one of some vectors.
#[derive(Default)]
struct Conditions(IndexSet<(usize, u32, Sparse)>);

impl Conditions {
    /// Adds to a column of the system what an unknown contributes to vector `k`.
    fn add(&mut self, column: &mut ScalarVector<PrimeField>, k: usize, vector: Vector) {
        column.extend(
            vector
                .into_iter()
                .map(|term| (self.0.insert_full((k, term.row, term.monomial)).0 as u32, term.coefficient)),
        );
    }
}

/// Derivations of a module that span all that it has, up to those that are zero modulo the variables.
pub struct Derivations<'a> {
    module: &'a Subquotient,
    span: Vec<Derivation>,
}

impl<'a> Derivations<'a> {
    pub fn new(module: &'a Subquotient) -> Result<Self> {
        let (ring, submodules) = (&module.ring, module.submodules());
        let mut derivations = Self { module, span: Vec::new() };
        let variables = ring.weights.len();
        limits::LIE_SYMBOLS.check(variables + module.rows.len())?;

        // For each symbol, the vectors that must stay in their submodules, by number, with their derivatives by it.
        let (mut derivatives, mut vectors) = (vec![Vec::new(); variables + module.rows.len()], Vec::new());
        for (k, submodule) in submodules.iter().enumerate() {
            for vector in &submodule.basis {
                for (symbol, derivative) in derivations.derivatives(vector, k > 0) {
                    derivatives[symbol].push((vectors.len(), &submodule.whole, derivative));
                }
                vectors.push(vector.clone());
            }
        }
        let degrees = FineGrading::new(ring, module.rows.len().max(1), &vectors, &[]).hashed();
        let shift = |(symbol, term): &Part| {
            let rest = match symbol.checked_sub(variables) {
                None => degrees.variables[*symbol].wrapping_neg(),
                Some(v) => degrees.generators[term.row as usize].wrapping_sub(degrees.generators[v]),
            };
            degrees.of(&(), &term.monomial).wrapping_add(rest)
        };
        let unknowns = derivations.unknowns(&submodules[1])?.ordered_by(shift);
        for unknowns in unknowns.chunk_by(|a, b| shift(a) == shift(b)) {
            if unknowns.iter().all(|part| derivations.scalar_row(part).is_none()) {
                continue;
            }
            let mut conditions = Conditions::default();
            let column = |part: &Part| {
                let mut column = Vec::new();
                for (k, basis, derivative) in &derivatives[part.0] {
                    conditions.add(&mut column, *k, basis.normal_form(&derivations.times(part, derivative)));
                }
                column
            };
            let columns = unknowns.iter().map(column).collect();
            let solutions =
                derivations.solutions(&unknowns.iter().map(|part| vec![part.clone()]).collect_vec(), columns);
            derivations.span.extend(solutions);
        }
        if !module.elements.is_empty() {
            derivations.span = derivations.commuting(&submodules);
        }
        Ok(derivations)
    }

    fn variables(&self) -> usize {
        self.module.ring.weights.len()
    }

    /// All parts that keep degrees and parity. The images of generators have standard terms.
    fn unknowns(&self, relations: &Submodule) -> Result<Vec<Part>> {
        let (module, ring, variables) = (self.module, &self.module.ring, self.variables());
        let (degrees, weights, mut unknowns) = (&module.grading.degrees, module.row_weights(), Vec::new());
        for (v, u) in (0..variables).cartesian_product(0..variables) {
            if degrees[v] == degrees[u] && ring.odd.get(v) == ring.odd.get(u) {
                unknowns.push((v, Term { row: 0, monomial: ring.variable(u), coefficient: 1 }));
            }
        }
        let heaviest = weights.iter().copied().max().unwrap_or(0);
        // Each term comes with its weight, and the first variable that may still be multiplied in.
        let mut pending =
            (0..weights.len()).map(|u| (Term::<u64, Sparse>::constant(u, 1), weights[u], 0)).collect_vec();
        let mut count = 0;
        while let Some((term, weight, first)) = pending.pop() {
            count += 1;
            work::spend(4 * STEPS_PER_LOOKUP);
            limits::LIE_TERMS.watch(count)?;
            if !relations.whole.is_standard(term.row, &term.monomial) {
                continue;
            }
            let degree = module.grading.degree(&term.monomial, &module.rows[term.row as usize]);
            unknowns.extend(module.rows.iter().positions(|own| *own == degree).map(|v| (variables + v, term.clone())));
            for x in (first..variables).filter(|x| weight + ring.weights[*x] <= heaviest) {
                let monomial = term.monomial.times(&ring.variable(x), &());
                pending.push((Term { monomial, ..term }, weight + ring.weights[x], x));
            }
        }
        Ok(unknowns)
    }

    /// The derivatives that are not zero, by symbol. That by a generator is the entry in its row, if the vector has rows.
    fn derivatives(&self, vector: &Vector, has_rows: bool) -> Vec<(usize, Vector)> {
        let (ring, field) = (&self.module.ring, &self.module.ring.field);
        let mut derivatives = IndexMap::<usize, Vector>::default();
        let mut add = |symbol: usize, term| derivatives.entry(symbol).or_default().push(term);
        // The square of an odd variable is zero.
        let is_odd_square = |(x, exponent): (usize, u32)| exponent > 1 && ring.odd.get(x) == Some(&true);
        for term in vector.iter().filter(|term| !term.monomial.factors(&()).any(is_odd_square)) {
            for (x, exponent) in term.monomial.factors(&()) {
                let monomial = term.monomial.colon(&ring.variable(x), &());
                let multiple = field.mul(&term.coefficient, &field.integer(exponent.into()));
                let coefficient = ring.signed(&multiple, &ring.variable(x), &monomial);
                add(x, Term { row: term.row, monomial, coefficient });
            }
            if has_rows {
                add(self.variables() + term.row as usize, Term { row: 0, ..term.clone() });
            }
        }
        derivatives.into_iter().map(|(symbol, terms)| (symbol, sum_terms(field, terms))).collect()
    }

    /// What a part makes of a vector that has this derivative by its symbol.
    fn times(&self, (symbol, term): &Part, derivative: &Vector) -> Vector {
        let (ring, term) = (&self.module.ring, std::slice::from_ref(term));
        work::spend(4 * STEPS_PER_LOOKUP * derivative.len());
        if *symbol < self.variables() { ring.product(term, derivative) } else { ring.product(derivative, term) }
    }

    fn apply(&self, derivation: &[Part], vector: &Vector, has_rows: bool) -> Vector {
        let mut terms = Vec::new();
        for (symbol, derivative) in self.derivatives(vector, has_rows) {
            for part in derivation.iter().filter(|part| part.0 == symbol) {
                terms.extend(self.times(part, &derivative));
            }
        }
        sum_terms(&self.module.ring.field, terms)
    }

    fn combination(&self, span: &[Derivation], factors: &[(u32, u64)]) -> Derivation {
        let (field, mut totals) = (&self.module.ring.field, IndexMap::default());
        for (k, factor) in factors {
            for (symbol, term) in &span[*k as usize] {
                let total = totals.entry((*symbol, term.row, term.monomial.clone())).or_default();
                *total = field.add(total, &field.mul(factor, &term.coefficient));
            }
        }
        let part = |((symbol, row, monomial), coefficient)| (symbol, Term { row, monomial, coefficient });
        totals.into_iter().filter(|(_, total)| *total != 0).map(part).collect()
    }

    /// The combinations of some derivations for which that of their columns, whose entries come in any order, is zero.
    fn solutions(&self, span: &[Derivation], columns: Vec<ScalarVector<PrimeField>>) -> Vec<Derivation> {
        let columns = columns.into_iter().map(linalg::in_order).collect_vec();
        let kernel = linalg::kernel(&self.module.ring.field, &columns);
        kernel.iter().map(|factors| self.combination(span, factors)).collect()
    }

    /// The derivations in the span that commute with the elements.
    fn commuting(&self, submodules: &[Submodule]) -> Vec<Derivation> {
        let (module, ring, field) = (self.module, &self.module.ring, &self.module.ring.field);
        let symbols = [ring.variables(), Matrix::identity(field, module.rows.len()).columns].concat();
        let mut conditions = Conditions::default();
        let column = |derivation: &Derivation| {
            let mut column = Vec::new();
            for (k, g) in module.elements.iter().enumerate() {
                for (symbol, moved) in g.images.iter().chain(&g.matrix.columns).enumerate() {
                    let has_rows = symbol >= self.variables();
                    let derived = self.apply(derivation, &symbols[symbol], has_rows);
                    let one_way = match has_rows {
                        _ if derived.is_empty() => derived,
                        true => module.image(g, &derived),
                        false => Substitution::new(ring, &g.images).vector(&derived),
                    };
                    let other_way = ring.scale(&self.apply(derivation, moved, has_rows), &field.integer(-1));
                    let commutator = sum(field, one_way, other_way);
                    if !commutator.is_empty() {
                        let form = submodules[usize::from(has_rows)].whole.normal_form(&commutator);
                        conditions.add(&mut column, k * symbols.len() + symbol, form);
                    }
                }
            }
            column
        };
        self.solutions(&self.span, self.span.iter().map(column).collect())
    }

    /// The symbol that the term of a part is a multiple of, if it is one.
    fn scalar_row(&self, (symbol, term): &Part) -> Option<usize> {
        match *symbol < self.variables() {
            true => term.monomial.as_variable(),
            false => term.monomial.is_one().then(|| self.variables() + term.row as usize),
        }
    }

    /// The matrices of the derivations on the span of the symbols, modulo their products.
    pub fn algebra(&self) -> MatrixAlgebra {
        let size = self.variables() + self.module.rows.len();
        let matrix = |derivation: &Derivation| {
            let mut matrix = vec![Vec::new(); size];
            for part in derivation {
                matrix[part.0].extend(self.scalar_row(part).map(|u| (u as u32, part.1.coefficient)));
            }
            matrix.into_iter().map(linalg::in_order).collect()
        };
        MatrixAlgebra { field: self.module.ring.field, size, span: self.span.iter().map(matrix).collect() }
    }

    /// The module in generators for which it is graded by the eigenvalues of `h`, if `h` is in the [`Self::algebra`].
    ///
    /// A derivation with that matrix may take a generator `e` to `λe + t`, where `t` is a multiple of a lighter
    /// generator and has the eigenvalue `μ`. Then `e + t / (λ - μ)` is a better generator, up to still lighter ones.
    pub fn graded_by(&self, h: &Diagonal) -> Option<Subquotient> {
        let (ring, field, algebra) = (&self.module.ring, &self.module.ring.field, self.algebra());
        let mut span = Echelon::new(field);
        let independent = span.extend(&algebra.span.iter().map(flattened).collect_vec());
        let factors = span.coordinates(&flattened(&algebra.diagonal_matrix(h)))?;
        let factors = factors.iter().map(|(k, c)| (independent[*k as usize] as u32, *c)).collect_vec();
        let (mut derivation, mut module) = (self.combination(&self.span, &factors), self.module.clone());
        let (variables, identity) = (self.variables(), Matrix::identity(field, module.rows.len()));
        loop {
            let mut corrections = Matrix::zero(identity.rows, identity.rows);
            for (symbol, term) in derivation.iter().filter(|(symbol, _)| *symbol >= variables) {
                let less =
                    |gap: u64, (x, e): (usize, u32)| field.sub(&gap, &field.mul(&h[x], &field.integer(e.into())));
                let gap =
                    term.monomial.factors(&()).fold(field.sub(&h[*symbol], &h[variables + term.row as usize]), less);
                if gap != 0 {
                    let correction = Term { coefficient: field.div(&term.coefficient, &gap), ..term.clone() };
                    let column = &mut corrections.columns[symbol - variables];
                    *column = sum(field, std::mem::take(column), vec![correction]);
                }
            }
            if corrections.terms().next().is_none() {
                return Some(module);
            }
            // The inverse of `1 + N` is the fixed point of `X ↦ 1 - N·X`, since `N` is nilpotent.
            let identity_plus = |factor: i64, matrix: &Matrix| {
                let column = |(unit, column): (&Vector, &Vector)| {
                    sum(field, unit.clone(), ring.scale(column, &field.integer(factor)))
                };
                Matrix {
                    rows: identity.rows,
                    columns: identity.columns.iter().zip(&matrix.columns).map(column).collect(),
                }
            };
            let mut inverse = identity.clone();
            while let next = identity_plus(-1, &ring.compose(&corrections, &inverse))
                && next != inverse
            {
                inverse = next;
            }
            let [forth, back] =
                [inverse, identity_plus(1, &corrections)].map(|matrix| Element { images: ring.variables(), matrix });
            let image = |generator| ring.apply(&forth.matrix, &self.apply(&derivation, generator, true));
            let images = back.matrix.columns.iter().map(image).collect_vec();
            derivation.retain(|(symbol, _)| *symbol < variables);
            for (symbol, image) in (variables..).zip(images) {
                derivation.extend(image.into_iter().map(|term| (symbol, term)));
            }
            module = module.transformed(&forth, &back);
        }
    }
}
