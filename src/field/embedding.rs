//! Maps from a coefficient field, or a subring of it, into a field to compute in.

use super::{ExactField, Field, Scalar};

/// Sends each generator of a tower to a given element of `field`.
#[derive(Clone)]
pub struct Embedding<F: Field> {
    pub field: F,
    generators: Vec<F::Elem>,
}

impl<F: Field> Embedding<F> {
    /// An algebraic generator must go to a root of its minimal polynomial.
    pub fn new(field: F, generators: Vec<F::Elem>) -> Self {
        Self { field, generators }
    }

    /// The same map into another representation of the field.
    pub fn represented<G: Field<Elem = F::Elem>>(self, represent: impl FnOnce(F) -> G) -> Embedding<G> {
        Embedding::new(represent(self.field), self.generators)
    }

    /// The image of `a`, unless a denominator vanishes.
    #[inline]
    pub fn apply(&self, a: &Scalar) -> Option<F::Elem> {
        let Scalar::Composite(fraction) = a else { return self.field.rational(a) };
        let (field, generator) = (&self.field, &self.generators[fraction.level - 1]);
        let evaluate = |polynomial: &[Scalar]| {
            let horner = |value, c| Some(field.add(&field.mul(&value, generator), &self.apply(c)?));
            polynomial.iter().rev().try_fold(field.zero(), horner)
        };
        let denominator = evaluate(&fraction.denominator).filter(|d| !field.is_zero(d))?;
        Some(field.div(&evaluate(&fraction.numerator)?, &denominator))
    }
}

impl Embedding<ExactField> {
    pub fn identity(field: &ExactField) -> Self {
        Self::new(field.clone(), (1..=field.level()).map(|level| field.subfield(level).generator()).collect())
    }
}
