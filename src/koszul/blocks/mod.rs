//! The Koszul complex splits into a block for each multidegree.
//!
//! A census of critical cells goes in, and a list of blocks with their Betti numbers comes out, one for each orbit.
//! A block with 3 critical cells at level 2 and 1 at level 3 has the Betti numbers `(3, 1)` or `(2, 0)`. If another
//! block of its orbit has no cell at level 3, it is the second, and nothing needs to be computed.

pub mod betti;
pub mod block;
pub mod sizes;
pub mod support;
