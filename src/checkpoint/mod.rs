//! Long computations that survive being stopped, and that several processes share.
//!
//! A [`Stage`] of independent blocks goes in, and their results come out. With a folder, the [`Ledger`] first looks
//! there for each block, and appends what it computes. As shard 2 of 4 it computes only its quarter of the blocks, and
//! then [halts](Halt) unless the folder has the other three. `docs/clusters.md` gives the format.
//!
//! | File | Job |
//! | --- | --- |
//! | `ledger` | which blocks this process computes |
//! | `stage` | blocks, their sizes, and their division into shares |
//! | `folder` | the files |
//! | `record` | one line of a file |

mod folder;
mod ledger;
mod record;
mod stage;

pub use folder::{Folder, Warn};
pub use ledger::{Halt, Ledger, Role, Share, TooLarge};
pub use stage::{Forecast, Size, Stage};
