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
    /// `order` divides the number of units.
    pub fn new(field: PrimeField, order: u64) -> Self {
        Self { field, order, primitive: field.root_of_unity(order) }
    }

    /// Any seed will do for arithmetic with a table alone: a prime this large divides the order of no group, so none is
    /// unlucky. Nothing of the user's input may be reduced modulo the prime of a fixed seed and then trusted.
    pub fn draw(seed: u64, order: u64) -> Self {
        Self::new(Primes::with_roots_of_unity(seed, order).draw(), order)
    }

    /// The residues of the complex conjugates.
    pub fn conjugated(&self) -> Self {
        Self { primitive: self.field.inv(&self.primitive), ..*self }
    }

    /// The residue of `E(order)`, for a divisor of `self.order`.
    pub fn root(&self, order: u64) -> u64 {
        self.field.pow(&self.primitive, self.order / order)
    }
}
