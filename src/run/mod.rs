//! Running a request: in which fields, and which of its blocks in this process.
//!
//! [`primes`] takes a request over `QQ` to finite fields, where `compute` hands it to an engine, and brings the answer
//! back. The engines hand their stages of blocks to the [`Ledger`]. With a [`Folder`] it first looks there for each block,
//! and appends what it computes as a `record`. As shard 2 of 4 it computes only its quarter of the blocks, and then stops
//! unless the folder has the other three. In a dry run it only makes a [`Forecast`]. `docs/clusters.md` gives the format.

mod compute;
mod folder;
mod forecast;
mod ledger;
pub mod primes;
mod record;

pub use folder::{Folder, Warn};
pub use forecast::Forecast;
pub use ledger::{Ledger, Role, Share};
