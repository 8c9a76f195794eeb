//! The Koszul complex `Λ^i V ⊗ M`, whose homology is `Tor_i(M,k)`.
//!
//! A module with a Gröbner basis goes in, over a prime field, with elements that act linearly. For `k[x,y]/(x^2, y^2)`
//! the `matching` leaves the four critical cells `1`, `e_x ⊗ x`, `e_y ⊗ y` and `e_xy ⊗ x*y`. No two have one degree, so
//! they are the Betti numbers, and Euler characteristics give the traces. Elsewhere one small block of the complex is
//! worked out for each orbit of multidegrees. `docs/resolving.md` has the mathematics.
//!
//! | Layer | Job |
//! | --- | --- |
//! | `blocks` | what must be computed in each multidegree, and in which order |
//! | `cells` | the complex itself: its differential, homology and traces |
//! | `leads` | all that the lead terms alone determine |

pub mod blocks;
pub mod cells;
pub mod leads;

pub use blocks::sizes::Sizes;
pub use cells::complex::Koszul;
