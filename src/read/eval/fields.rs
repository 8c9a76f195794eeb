//! Coefficient fields, and the quotient rings that they are made from.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::evaluator::Evaluator;
use super::ranges::names;
use crate::algebra::coefficients::Coefficients;
use crate::error::{At, Error, ErrorKind, Result};
use crate::field::Field;
use crate::read::advice::syntax;
use crate::read::syntax::{Expression, Operator};
use crate::read::value::{Defect, Item, Ring, RingData, Value, size_of};

/// What checking a field of degree at most the limit may cost.
const FIELD_COST: usize = 200_000;

pub fn not_a_field(message: &str) -> Error {
    ErrorKind::NotAField.because(message).advise("use QQ, ZZ/p, GF q, toField(QQ[a]/(...)) or frac(QQ[t])")
}

impl<'a> Evaluator<'a> {
    pub fn built_in_ring(&self, name: &str) -> Option<Ring> {
        let defect = match name {
            "QQ" => return Some(self.rationals.clone()),
            "ZZ" => Defect::Integers(not_a_field("the coefficients ZZ are not a field")),
            "RR" | "CC" | "RRi" => Defect::NotAField(not_a_field("floating-point coefficients are not an exact field")),
            _ => return None,
        };
        Some(RingData::polynomial(self.rationals.graded.clone(), Some(defect)))
    }

    /// `ZZ/p`, or a polynomial ring modulo an ideal or its generators.
    pub fn quotient_ring(&mut self, ring: &Ring, relations: &Item) -> Result<Ring> {
        if ring.variables() == 0 {
            return match &relations.value {
                Value::Number(_) if matches!(ring.defect, Some(Defect::Integers(_))) => {
                    Coefficients::prime(word(relations)?).map(RingData::of_field)
                }
                _ => Err(not_a_field("this quotient is not a field")),
            };
        }
        let mut ideal = ring.ideal.clone();
        self.spend(size_of(&ideal))?;
        let relations = self.generators_of_ideal(relations)?.into_ring(ring)?.matrix.columns;
        ideal.extend(relations.into_iter().filter(|f| !f.is_empty()));
        if ideal.len() == ring.ideal.len() {
            return Ok(ring.clone());
        }
        Ok(Rc::new(RingData {
            graded: ring.graded.clone(),
            ideal,
            inherited: ring.ideal.len(),
            defect: ring.defect.clone(),
        }))
    }

    /// The field that a quotient ring is. Its grading no longer matters.
    pub fn declared_field(&mut self, ring: &Ring) -> Result<Ring> {
        if let Some(Defect::Integers(error) | Defect::NotAField(error)) = &ring.defect {
            return Err(error.clone());
        }
        if !ring.graded.arithmetic.odd.is_empty() {
            return Err(not_a_field("a ring with anticommuting variables is not a field"));
        }
        if ring.variables() == 0 {
            return Ok(ring.clone());
        }
        let is_same = |(quotient, _): &&(Ring, Ring)| quotient.has_same_cover(ring) && quotient.ideal == ring.ideal;
        if let Some((_, field)) = self.declared_fields.iter().find(is_same) {
            return self.use_ring(&field.clone());
        }
        self.spend(FIELD_COST)?;
        let field = RingData::of_field(ring.graded.coefficients.adjoin_roots(&ring.graded.names, &ring.ideal)?);
        self.declared_fields.push((ring.clone(), field.clone()));
        self.use_ring(&field)
    }

    pub fn fraction_field(&mut self, ring: &Ring) -> Result<Ring> {
        if let Some(Defect::NotAField(error)) = &ring.defect {
            return Err(error.clone());
        }
        if !ring.ideal.is_empty() || !ring.graded.arithmetic.odd.is_empty() {
            return Err(ErrorKind::Unsupported.because("only the fraction field of a polynomial ring is computed"));
        }
        self.use_ring(&RingData::of_field(ring.graded.coefficients.adjoin_parameters(&ring.graded.names)?))
    }

    /// `GF q`, `GF(p, n)` or `GF` of a quotient ring, with any options.
    pub fn galois_field(&mut self, arguments: &[Expression<'a>]) -> Result<Ring> {
        let (mut name, mut values) = ("a".to_owned(), Vec::new());
        for argument in arguments {
            match argument.sides(Operator::Option) {
                Some((key, value)) if key.0.name() == Some("Variable") => {
                    name = names(&self.quoted(value)?)?.pop().unwrap_or(name)
                }
                Some(_) => {}
                None => values.push(self.evaluate(argument)?),
            }
        }
        let (p, degree) = match &values[..] {
            [Item { value: Value::Ring(ring), .. }] if ring.field().characteristic() > 0 => {
                return self.declared_field(ring);
            }
            [size] => primal_check::as_prime_power(word(size)?)
                .ok_or_else(|| not_a_field("the size of a finite field is a power of a prime"))?,
            [p, degree] => (word(p)?, degree.count()?.min(64) as u8),
            _ => return Err(syntax("expected GF q, GF(p, n) or GF(ZZ/p[a]/(...))")),
        };
        let key = (p, degree, name);
        if let Some(field) = self.galois_fields.get(&key) {
            return self.use_ring(&field.clone());
        }
        self.spend(FIELD_COST)?;
        let field = RingData::of_field(Coefficients::galois(p, degree.into(), &key.2)?);
        self.galois_fields.insert(key, field.clone());
        self.use_ring(&field)
    }
}

/// A characteristic or the size of a field.
fn word(item: &Item) -> Result<u64> {
    let Value::Number(number) = &item.value else { return Err(item.mismatch("an integer")) };
    let (n, d) = number.parts();
    if d != 1.into() || n < 2.into() {
        return Err(not_a_field("a characteristic is a prime number").at(&item.span));
    }
    let too_large = || ErrorKind::Limit.because("a finite field's characteristic and `q` in GF q must be below 2^64");
    n.to_u64().ok_or_else(too_large).at(&item.span)
}
