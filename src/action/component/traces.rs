//! Traces on a list of components.

use crate::field::Field;

/// The dimensions of some components, and for each of them the trace of each element.
pub struct Traces<F: Field> {
    pub dimensions: Vec<usize>,
    pub values: Vec<Vec<F::Elem>>,
}

impl<F: Field> Traces<F> {
    pub fn minus(mut self, field: &F, other: &Self) -> Self {
        self.dimensions.iter_mut().zip(&other.dimensions).for_each(|(a, b)| *a -= b);
        self.values.iter_mut().flatten().zip(other.values.iter().flatten()).for_each(|(a, b)| *a = field.sub(a, b));
        self
    }
}
