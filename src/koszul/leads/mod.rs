//! What the lead terms alone determine.
//!
//! The leads `x*y, y*z` go in. Out come the critical cells of a matching on the Koszul complex, counted by degree:
//! one at level 0, `x*y` and `y*z` at level 1, and `x*y*z` at level 2. Those counts bound the Betti numbers.

pub mod census;
pub mod diagram;
pub mod matching;
pub mod search;
