//! Traces on a list of components.

use super::terms::Component;
use super::{diagonal, reflections};
use crate::action::quotient::Quotient;
use crate::action::request::Request;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::problem::Element;

/// The dimensions of some components, and for each of them the trace of each element.
pub struct Traces<F: Field> {
    pub dimensions: Vec<usize>,
    pub values: Vec<Vec<F::Elem>>,
}

impl<F: Field> Traces<F> {
    /// On the components of a quotient that have these standard terms. The given elements act on it as `given`.
    pub fn on_quotient<M: Monomial>(
        request: &Request<'_>,
        ring: &Ring<F, M>,
        quotient: &Quotient<'_, F, M>,
        given: &[Element<F, M>],
        components: &[Component<M>],
    ) -> Self {
        let values = reflections::traces(request, ring, quotient, given, components).unwrap_or_else(|| {
            diagonal::traces(request, ring, quotient, &request.elements(ring, given.to_vec()), components)
        });
        Self { dimensions: components.iter().map(Vec::len).collect(), values }
    }

    pub fn minus(mut self, field: &F, other: &Self) -> Self {
        self.dimensions.iter_mut().zip(&other.dimensions).for_each(|(a, b)| *a -= b);
        self.values.iter_mut().flatten().zip(other.values.iter().flatten()).for_each(|(a, b)| *a = field.sub(a, b));
        self
    }
}
