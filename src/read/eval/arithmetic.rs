//! Sums, products, quotients and powers of values, each paid for before it is formed.

use std::rc::Rc;

use itertools::Itertools;

use super::evaluator::Evaluator;
use crate::algebra::matrix::{InputVector, Term, sum_terms};
use crate::algebra::monomial::Monomial;
use crate::error::{At, ErrorKind, Result};
use crate::field::{Field, Scalar};
use crate::limits;
use crate::read::advice::{self, syntax};
use crate::read::syntax::{Expression, Operator};
use crate::read::value::{Degrees, Item, LinearMap, Over, Ring, Value, division_by_zero, join, size_of};

/// Products of words are this much cheaper than products of terms.
const WORDS_PER_TERM: usize = 64;

/// Whether a parameter occurs in a denominator, so that arithmetic needs gcds of polynomials.
fn has_denominator(c: &Scalar) -> bool {
    matches!(c, Scalar::Composite(c) if c.denominator.len() > 1 || c.numerator.iter().any(has_denominator))
}

fn needs_gcds(left: &[InputVector], right: &[InputVector]) -> bool {
    left.iter().chain(right).flatten().any(|term| has_denominator(&term.coefficient))
}

/// What it costs to bring a result to lowest terms where an operand is a long fraction, however short the other is.
fn cost_of_cancelling(left: &[InputVector], right: &[InputVector]) -> usize {
    let shorter_part = |term: &Term<Scalar, _>| match &term.coefficient {
        Scalar::Big(fraction) => (fraction.numer().bits().min(fraction.denom().bits()) / 64) as usize,
        _ => 0,
    };
    let words = left.iter().chain(right).flatten().map(shorter_part).max().unwrap_or(0);
    words.saturating_mul(words) / (WORDS_PER_TERM / 2)
}

/// What a product costs.
fn cost(ring: &Ring, left: &[InputVector], right: &[InputVector]) -> usize {
    let terms = |vectors: &[InputVector]| vectors.iter().map(Vec::len).sum::<usize>();
    let words = size_of(left).saturating_mul(size_of(right));
    // The coefficients of an extension are polynomials in turn.
    let words = match ring.field().level() {
        0 => words / WORDS_PER_TERM,
        level if needs_gcds(left, right) => {
            words.saturating_mul((words.isqrt() / 16 + 1).saturating_pow(level.min(3) as u32))
        }
        _ => words / 4,
    };
    let is_monic = |vectors: &[InputVector]| vectors.iter().flatten().all(|term| term.coefficient == Scalar::ONE);
    let each = if is_monic(left) || is_monic(right) { 1 } else { 1 + cost_of_cancelling(left, right) };
    terms(left).saturating_mul(terms(right)).saturating_mul(each).saturating_add(words)
}

/// What the sum of two coefficients costs. Fractions need products; the rest is added word by word.
fn cost_of_sum(ring: &Ring, [left, right]: &[InputVector; 2]) -> usize {
    let (left, right) = (std::slice::from_ref(left), std::slice::from_ref(right));
    if needs_gcds(left, right) {
        return cost(ring, left, right);
    }
    let products = size_of(left).saturating_mul(size_of(right)) / WORDS_PER_TERM;
    1 + products + size_of(left) / 16 + cost_of_cancelling(left, right)
}

/// What an inverse costs. In a number field, Euclid's algorithm makes coefficients as long as the degree is high.
fn cost_of_inverse(ring: &Ring, c: &Scalar) -> usize {
    let constants = ring.graded.coefficients.constants();
    let growth = match constants.modulus() {
        Some(modulus) if c.level() > 0 && constants.characteristic() == 0 => modulus.iter().map(Scalar::words).sum(),
        _ => 1,
    };
    c.words().saturating_mul(growth).saturating_pow(2) / if c.level() == 0 { WORDS_PER_TERM } else { 4 }
}

fn longest(vectors: &[InputVector]) -> u64 {
    vectors.iter().flatten().map(|term| term.monomial.length()).max().unwrap_or(0)
}

/// Whether a term of `f` and one of the matrix change sign when they pass each other.
fn anticommute(f: &Over<InputVector>, map: &Over<LinearMap>) -> bool {
    let is_odd = |term: &Term<_, _>, ring: &Ring| ring.graded.arithmetic.is_odd(&term.monomial);
    f.data.iter().any(|term| is_odd(term, &f.ring)) && map.data.matrix.terms().any(|term| is_odd(term, &map.ring))
}

impl<'a> Evaluator<'a> {
    /// A number where the ring is the rationals.
    fn simplest(&self, ring: Ring, mut data: InputVector) -> Value {
        if Rc::ptr_eq(&ring, &self.rationals) {
            Value::Number(data.pop().map_or(Scalar::ZERO, |term| term.coefficient))
        } else {
            Value::Polynomial(Over { ring, data })
        }
    }

    /// Polynomials and numbers, in the largest of their rings.
    pub fn in_one_ring(&self, items: impl IntoIterator<Item = Item>) -> Result<Over<Vec<InputVector>>> {
        let polynomial = |item: Item| Ok((item.span.clone(), item.into_polynomial(&self.rationals)?));
        let polynomials = items.into_iter().map(polynomial).collect::<Result<Vec<_>>>()?;
        let ring =
            polynomials.iter().try_fold(self.rationals.clone(), |ring, (span, f)| join(&ring, &f.ring).at(span))?;
        let data = polynomials.into_iter().map(|(span, f)| f.into_ring(&ring).at(&span)).try_collect()?;
        Ok(Over { ring, data })
    }

    pub fn sum(&mut self, first: Item, rest: &[(Operator, Expression<'a>)]) -> Result<Value> {
        let mut items = vec![first];
        for (_, summand) in rest {
            items.push(self.evaluate(summand)?);
        }
        if let Some(other) = items.iter().find(|item| matches!(item.value, Value::Matrix(_) | Value::Ideal(_))) {
            return Err(advice::script(&format!("a sum with {}", other.value.noun())));
        }
        let Over { ring, data: mut summands } = self.in_one_ring(items)?;
        let field = ring.field();
        for (summand, _) in summands[1..].iter_mut().zip(rest).filter(|(_, (sign, _))| *sign == Operator::Minus) {
            summand.iter_mut().for_each(|term| term.coefficient = field.neg(&term.coefficient));
        }
        // Like terms are added one at a time and paid for, since a sum of fractions grows.
        let mut terms = Vec::<Term<Scalar, _>>::new();
        for term in summands.into_iter().flatten().sorted_by(|a, b| a.monomial.cmp(&b.monomial)) {
            match terms.pop_if(|last| last.monomial == term.monomial) {
                Some(last) => {
                    let pair = [vec![last], vec![term]];
                    self.spend(cost_of_sum(&ring, &pair))?;
                    terms.extend(sum_terms(field, pair.concat()));
                }
                None => terms.push(term),
            }
        }
        Ok(self.simplest(ring, terms))
    }

    /// Pays for multiplying any of the vectors on the left by any on the right.
    fn allow_product(&mut self, ring: &Ring, left: &[InputVector], right: &[InputVector]) -> Result<()> {
        limits::DEGREE.check(longest(left) + longest(right))?;
        let words =
            |vectors: &[InputVector]| vectors.iter().flatten().map(|term| term.coefficient.words()).max().unwrap_or(0);
        limits::DIGITS.watch((words(left) + words(right)) * 9)?;
        self.spend(cost(ring, left, right))
    }

    pub fn product(&mut self, ring: &Ring, left: &InputVector, right: &InputVector) -> Result<InputVector> {
        self.allow_product(ring, std::slice::from_ref(left), std::slice::from_ref(right))?;
        let mut product = ring.graded.arithmetic.product(left, right);
        ring.drop_odd_squares(&mut product);
        Ok(product)
    }

    pub fn multiply(&mut self, left: Item, right: Item) -> Result<Value> {
        match (&left.value, &right.value) {
            (Value::Matrix(a), Value::Matrix(b)) => self.composition(a, b),
            (Value::Matrix(map), Value::Polynomial(f)) if anticommute(f, map) => Err(ErrorKind::Unsupported
                .because("versions of Macaulay2 differ on the sign of a matrix times an anticommuting element")
                .advise("write the factor on the left of the matrix")),
            (Value::Matrix(_), Value::Number(_) | Value::Polynomial(_)) => self.multiply(right, left),
            (Value::Number(_) | Value::Polynomial(_), Value::Matrix(map)) => {
                let map = map.clone();
                self.multiple(left.into_polynomial(&self.rationals)?, &map)
            }
            (Value::RingMap(_) | Value::Ideal(_), _) => {
                Err(advice::script(&format!("a product with {}", left.value.noun())))
            }
            _ => {
                let Over { ring, data } = self.in_one_ring([left, right])?;
                let product = self.product(&ring, &data[0], &data[1])?;
                Ok(self.simplest(ring, product))
            }
        }
    }

    /// Pays for writing out the degrees of a map's target and source.
    pub fn pay_for_degrees(&mut self, ring: &Ring, map: &LinearMap) -> Result<()> {
        let size = map.matrix.rows + size_of(&map.matrix.columns);
        self.spend(size.saturating_mul(ring.graded.grading.rank()) + size_of(&ring.ideal))
    }

    fn composition(&mut self, left: &Over<LinearMap>, right: &Over<LinearMap>) -> Result<Value> {
        let ring = join(&left.ring, &right.ring)?;
        let (left, right) = (left.clone().into_ring(&ring)?, right.clone().into_ring(&ring)?);
        if left.matrix.columns.len() != right.matrix.rows {
            return Err(ErrorKind::Shape.because("the sizes of these matrices do not let them be multiplied"));
        }
        self.allow_product(&ring, &left.matrix.columns, &right.matrix.columns)?;
        [&left, &right].into_iter().try_for_each(|map| self.pay_for_degrees(&ring, map))?;
        let mut matrix = ring.graded.arithmetic.compose(&left.matrix, &right.matrix);
        matrix.columns.iter_mut().for_each(|column| ring.drop_odd_squares(column));
        // Where the two modules in the middle have other degrees, versions of Macaulay2 differ on the source.
        let source = match left.implied_source(&ring) {
            _ if ring.variables() == 0 => Degrees::Unstated,
            middle @ Degrees::Implied(_) if middle == right.implied_target(&ring) => right.implied_source(&ring),
            _ => Degrees::Unknown,
        };
        Ok(Value::matrix(&ring, LinearMap { matrix, target: left.target.inherited(), source }))
    }

    /// `factor * map`. Macaulay2 keeps the source and the target, and gives the map itself a degree.
    fn multiple(&mut self, factor: Over<InputVector>, map: &Over<LinearMap>) -> Result<Value> {
        let ring = join(&factor.ring, &map.ring)?;
        let (factor, mut map) = (factor.into_ring(&ring)?, map.clone().into_ring(&ring)?);
        let has_degree = factor.iter().any(|term| !term.monomial.is_one());
        if ring.variables() > 0 && (has_degree || factor.is_empty() && map.source == Degrees::Unstated) {
            self.pay_for_degrees(&ring, &map)?;
            map.source = map.implied_source(&ring);
        }
        map.matrix.columns =
            map.matrix.columns.iter().map(|column| self.product(&ring, &factor, column)).try_collect()?;
        Ok(Value::matrix(&ring, map))
    }

    pub fn divide(&mut self, left: Item, right: Item) -> Result<Value> {
        match &left.value {
            Value::Ring(ring) => self.quotient_ring(ring, &right).map(Value::Ring),
            Value::Module(_) | Value::Ideal(_) => self.quotient_module(&left, &right),
            _ => {
                let inverse = self.inverse(right)?;
                self.multiply(left, inverse)
            }
        }
    }

    fn inverse(&mut self, item: Item) -> Result<Item> {
        let span = item.span.clone();
        let Over { ring, data } = item.into_polynomial(&self.rationals)?;
        let inverse = match &data[..] {
            [] => return Err(division_by_zero().at(&span)),
            [term] if term.monomial.is_one() => {
                self.spend(cost_of_inverse(&ring, &term.coefficient))?;
                ring.field().inv(&term.coefficient)
            }
            _ => {
                return Err(syntax("only constants can be divided by")
                    .advise("make a parameter a coefficient, as in frac(QQ[t])[x,y]")
                    .at(&span));
            }
        };
        Ok(self.simplest(ring, vec![Term::constant(0, inverse)]).at(&span))
    }

    pub fn power(&mut self, base: Item, exponent: &Item) -> Result<Value> {
        match &base.value {
            Value::Ring(ring) => return self.free_module(ring, exponent),
            Value::Matrix(_) | Value::RingMap(_) | Value::Ideal(_) => {
                return Err(advice::script(&format!("a power of {}", base.value.noun())));
            }
            _ => {}
        }
        let exponent = exponent.small_integer()?;
        let Over { ring, data: base } =
            if exponent < 0 { self.inverse(base)? } else { base }.into_polynomial(&self.rationals)?;
        let exponent = exponent.unsigned_abs();
        limits::DEGREE.check(longest(std::slice::from_ref(&base)) * exponent)?;
        let power = match &base[..] {
            [term] if term.monomial.is_one() && term.coefficient.level() > 0 && self.is_current(&ring) => {
                let key = (term.coefficient.clone(), exponent);
                if !self.powers.contains_key(&key) {
                    let power = self.power_by_squares(&ring, &base, exponent)?;
                    self.powers.insert(key.clone(), power);
                }
                let power = self.powers[&key].clone();
                self.spend(size_of(std::slice::from_ref(&power)) / WORDS_PER_TERM)?;
                power
            }
            [] | [_] => self.power_by_squares(&ring, &base, exponent)?,
            _ => self.power_by_steps(&ring, &base, exponent)?,
        };
        Ok(self.simplest(ring, power))
    }

    fn power_by_squares(&mut self, ring: &Ring, base: &InputVector, exponent: u64) -> Result<InputVector> {
        let mut power = vec![Term::constant(0, Scalar::ONE)];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(ring, &power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(ring, &power, base)?;
            }
        }
        Ok(power)
    }

    /// For a sum, whose powers have so many terms that squaring them would cost more.
    fn power_by_steps(&mut self, ring: &Ring, base: &InputVector, exponent: u64) -> Result<InputVector> {
        // Each step makes at least one more term, so a hopeless power shows at once.
        if ring.field().characteristic() == 0 {
            self.spend((exponent * exponent / 2) as usize)?;
        }
        (0..exponent).try_fold(vec![Term::constant(0, Scalar::ONE)], |power, _| self.product(ring, &power, base))
    }
}
