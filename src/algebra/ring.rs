//! Arithmetic in a weighted polynomial ring.

use super::matrix::{Matrix, Term, Vector, sort_terms, sum};
use super::monomial::Monomial;
use crate::field::Field;
use crate::linalg::Accumulator;
use crate::tuning::STEPS_PER_LOOKUP;
use crate::{IndexSet, work};

/// A polynomial ring whose variables have positive weights.
///
/// Odd variables anticommute with each other, but their squares are not zero: an exterior algebra
/// is the quotient by those squares, which are central.
#[derive(Clone, Debug, PartialEq)]
pub struct Ring<F, M: Monomial> {
    pub field: F,
    pub layout: M::Layout,
    pub weights: Vec<i64>,
    /// Whether each variable is odd; empty if none is.
    pub odd: Vec<bool>,
}

impl<F, M: Monomial> Ring<F, M> {
    pub fn variable(&self, index: usize) -> M {
        M::power(&self.layout, index, 1)
    }

    pub fn weight(&self, monomial: &M) -> i64 {
        monomial.factors(&self.layout).map(|(x, exponent)| self.weights[x] * i64::from(exponent)).sum()
    }

    /// The odd variables that have an odd exponent in a monomial.
    pub fn odd_factors(&self, monomial: &M) -> impl Iterator<Item = usize> {
        let is_odd = |&(x, exponent): &(usize, u32)| self.odd.get(x) == Some(&true) && exponent % 2 == 1;
        monomial.factors(&self.layout).filter(is_odd).map(|(x, _)| x)
    }

    pub fn is_odd(&self, monomial: &M) -> bool {
        self.odd_factors(monomial).count() % 2 == 1
    }
}

impl<F: Field, M: Monomial> Ring<F, M> {
    /// The variables as polynomials.
    pub fn variables(&self) -> Vec<Vector<F, M>> {
        let term = |x| Term { row: 0, monomial: self.variable(x), coefficient: self.field.one() };
        (0..self.weights.len()).map(|x| vec![term(x)]).collect()
    }

    /// The weight of a homogeneous vector in a free module with these weights, unless it is zero.
    pub fn vector_weight(&self, vector: &[Term<F::Elem, M>], rows: &[i64]) -> Option<i64> {
        vector.first().map(|term| rows[term.row as usize] + self.weight(&term.monomial))
    }

    /// `monomial * term`.
    #[inline]
    pub fn shift(&self, monomial: &M, term: &Term<F::Elem, M>) -> Term<F::Elem, M> {
        let coefficient = self.signed(&term.coefficient, monomial, &term.monomial);
        Term { row: term.row, monomial: monomial.times(&term.monomial, &self.layout), coefficient }
    }

    /// The coefficient of `c * left * right`, once its variables are sorted.
    #[inline]
    pub fn signed(&self, c: &F::Elem, left: &M, right: &M) -> F::Elem {
        if self.anticommute(left, right) { self.field.neg(c) } else { c.clone() }
    }

    /// Whether sorting the variables of `left * right` changes its sign.
    #[inline]
    pub fn anticommute(&self, left: &M, right: &M) -> bool {
        !self.odd.is_empty() && self.is_odd_shuffle(left, right)
    }

    fn is_odd_shuffle(&self, left: &M, right: &M) -> bool {
        let passed = |x| self.odd_factors(right).filter(|y| *y < x).count();
        self.odd_factors(left).map(passed).sum::<usize>() % 2 == 1
    }

    /// The polynomials of a vector with the order of all products reversed. Transposing a product of
    /// matrices needs this where variables anticommute.
    pub fn reversed(&self, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        let reverse = |term: &Term<F::Elem, M>| {
            let keeps_sign = self.odd_factors(&term.monomial).count() % 4 < 2;
            let coefficient = if keeps_sign { term.coefficient.clone() } else { self.field.neg(&term.coefficient) };
            Term { coefficient, ..term.clone() }
        };
        vector.iter().map(reverse).collect()
    }

    /// The vectors with all the variables of `section` set to zero.
    pub fn on_section(&self, vectors: &[Vector<F, M>], section: &M) -> Vec<Vector<F, M>> {
        let survives = |term: &&Term<F::Elem, M>| section.is_coprime(&term.monomial, &self.layout);
        vectors.iter().map(|vector| vector.iter().filter(survives).cloned().collect()).collect()
    }

    pub fn scale(&self, vector: &[Term<F::Elem, M>], factor: &F::Elem) -> Vector<F, M> {
        let scaled = |term: &Term<F::Elem, M>| Term {
            row: term.row,
            monomial: term.monomial.clone(),
            coefficient: self.field.mul(&term.coefficient, factor),
        };
        if self.field.is_zero(factor) { Vec::new() } else { vector.iter().map(scaled).collect() }
    }

    /// The sum of the products of a term, whose row is ignored, with a vector.
    pub fn combination<'a>(
        &self,
        products: impl IntoIterator<Item = (&'a Term<F::Elem, M>, &'a [Term<F::Elem, M>])>,
    ) -> Vector<F, M>
    where
        F::Elem: 'a,
        M: 'a,
    {
        let (mut places, mut sum) = (IndexSet::default(), Accumulator::default());
        for (factor, vector) in products {
            work::spend(STEPS_PER_LOOKUP * vector.len());
            for term in vector {
                let Term { row, monomial, coefficient } = self.shift(&factor.monomial, term);
                let place = places.insert_full((row, monomial)).0 as u32;
                sum.add(&self.field, place, &factor.coefficient, &coefficient);
            }
        }
        let term = |(k, (row, monomial))| Term { row, monomial, coefficient: sum.take(&self.field, k) };
        let mut vector: Vector<F, M> =
            (0..).zip(places).map(term).filter(|t| !self.field.is_zero(&t.coefficient)).collect();
        sort_terms(&mut vector);
        vector
    }

    /// `polynomial * vector`.
    pub fn product(&self, polynomial: &[Term<F::Elem, M>], vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        let term_product = |factor: &Term<F::Elem, M>, term| {
            let term = self.shift(&factor.monomial, term);
            Term { coefficient: self.field.mul(&factor.coefficient, &term.coefficient), ..term }
        };
        // Multiples by one term stay sorted, so the shorter factor is halved and the parts are merged.
        let [low, high] = match (polynomial, vector) {
            ([], _) | (_, []) => return Vec::new(),
            ([factor], _) => return vector.iter().map(|term| term_product(factor, term)).collect(),
            (_, [term]) => return polynomial.iter().map(|factor| term_product(factor, term)).collect(),
            _ if polynomial.len() <= vector.len() => halves(polynomial).map(|half| self.product(half, vector)),
            _ => halves(vector).map(|half| self.product(polynomial, half)),
        };
        work::spend(STEPS_PER_LOOKUP * (low.len() + high.len()));
        sum(&self.field, low, high)
    }

    /// `matrix * vector`.
    pub fn apply(&self, matrix: &Matrix<F, M>, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.combination(vector.iter().map(|term| (term, &matrix.columns[term.row as usize][..])))
    }

    pub fn compose(&self, left: &Matrix<F, M>, right: &Matrix<F, M>) -> Matrix<F, M> {
        Matrix { rows: left.rows, columns: right.columns.iter().map(|column| self.apply(left, column)).collect() }
    }
}

fn halves<T>(items: &[T]) -> [&[T]; 2] {
    items.split_at(items.len() / 2).into()
}
