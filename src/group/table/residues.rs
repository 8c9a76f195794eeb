//! Residues of complex numbers that are sums of roots of unity.

use crate::field::{Field, PrimeField, Primes};

/// A large prime field in which sums of powers of `E(order)` have residues.
#[derive(Clone, Copy)]
pub struct ComplexResidues {
    pub field: PrimeField,
    pub order: u64,
    /// The residue of `E(order)`.
    pub primitive: u64,
}

impl ComplexResidues {
    pub fn draw(seed: u64, order: u64) -> Self {
        let field = Primes::with_roots_of_unity(seed, order).draw();
        Self { field, order, primitive: field.root_of_unity(order) }
    }

    /// The residue of `E(order)`, for a divisor of `self.order`.
    pub fn root(&self, order: u64) -> u64 {
        self.field.pow(&self.primitive, self.order / order)
    }
}
