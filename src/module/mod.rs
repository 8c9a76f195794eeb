//! A graded module with an action.
//!
//! The problem of the ideal `(x*y, x*z, y*z)` and the permutations of its variables goes in. [`cokernel`] checks that the
//! elements act, and gives an [`EquivariantModule`] with a Gröbner basis. Where the field is prime and the elements are
//! linear, it can be seen as a [`LinearModule`], which can be taken to other coordinates.

mod backward;
mod checked;
mod cure;
mod equivariant;
pub mod faithful;
mod linear;

pub use backward::{actions_below, on_first_module};
pub use checked::{
    Subquotient, check_module_actions, check_substitutions, check_two_sided, cokernel, complement,
    inside_a_free_module, quotient_ring,
};
pub use cure::with_cure;
pub use equivariant::{EquivariantModule, coordinates};
pub use linear::{Coordinates, Eigenbasis, LinearModule};
