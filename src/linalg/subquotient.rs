//! Homology: the cycles of one map modulo the boundaries of another.

use super::echelon::kernel;
use super::row_space::RowSpace;
use super::vector::{ScalarMatrix, ScalarVector, in_order};
use crate::field::Field;

/// Cycles that are a basis of the homology, and cocycles that are dual to them.
pub struct Subquotient<F: Field> {
    pub cycles: ScalarMatrix<F>,
    /// The map that takes a cycle to the coordinates of its class: the values of the cocycles at each unit vector.
    pub cocycles: ScalarMatrix<F>,
}

impl<F: Field> Subquotient<F> {
    /// `outgoing` gives the image of a unit vector. `indices` lists them all, and the basis prefers the earlier ones.
    pub fn new(
        boundaries: &RowSpace<F>,
        mut indices: Vec<u32>,
        outgoing: &mut dyn FnMut(u32) -> ScalarVector<F>,
    ) -> Self {
        let (field, mut cocycles) = (boundaries.field(), vec![Vec::new(); indices.len()]);
        // The unit vectors at no pivot span a complement of the boundaries, so the cycles among them are the homology.
        indices.retain(|index| !boundaries.is_pivot(*index));
        let mut cycles = kernel(field, &indices.iter().map(|index| outgoing(*index)).collect::<Vec<_>>());
        for (k, cycle) in (0..).zip(&mut cycles) {
            cycle.iter_mut().for_each(|(place, _)| *place = indices[*place as usize]);
            // Each cycle has a 1 at its last place, where the others have nothing.
            cocycles[cycle[cycle.len() - 1].0 as usize].push((k, field.one()));
            *cycle = in_order(std::mem::take(cycle));
        }
        boundaries.extend_to_pivots(&mut cocycles);
        Self { cycles, cocycles }
    }
}
