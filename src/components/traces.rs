//! Traces on a list of components.

use super::standard::Component;
use super::{diagonal, reflections};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::module::EquivariantModule;
use crate::question::Request;

/// The dimensions of some components, and for each of them the trace of each element.
pub struct Traces<F: Field> {
    pub dimensions: Vec<usize>,
    pub values: Vec<Vec<F::Elem>>,
}

impl<F: Field> Traces<F> {
    /// On the components of a quotient that have these standard terms.
    pub fn on_quotient<M: Monomial>(
        request: &Request<'_>,
        quotient: &EquivariantModule<F, M>,
        components: &[Component<M>],
    ) -> Self {
        let values = reflections::traces(request, quotient, components).unwrap_or_else(|| {
            diagonal::traces(
                request,
                quotient,
                &request.elements(&quotient.ring, quotient.elements.clone()),
                components,
            )
        });
        Self { dimensions: components.iter().map(Vec::len).collect(), values }
    }

    pub fn minus(mut self, field: &F, other: &Self) -> Self {
        self.dimensions.iter_mut().zip(&other.dimensions).for_each(|(a, b)| *a -= b);
        self.values.iter_mut().flatten().zip(other.values.iter().flatten()).for_each(|(a, b)| *a = field.sub(a, b));
        self
    }
}
