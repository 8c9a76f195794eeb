//! Betti characters with a checkpoint, in shards, or only forecast.

use std::sync::Arc;

use super::{Options, Problem, stored};
use crate::action::{Detail, Question, Space};
use crate::answer::Characters;
use crate::checkpoint::{Folder, Forecast, Halt, Ledger, Role, Share, Size};
use crate::error::{ErrorKind, Result};
use crate::escape::{self, catching};

/// The key of the whole answer in a folder.
const ANSWER: &str = "answer";

impl Problem {
    /// The character of each `Tor_i(M, k)_j` that is not zero. An ideal `I` stands for `R/I`. With no elements,
    /// the rows hold only the Betti numbers.
    ///
    /// # Errors
    /// If there is neither a module nor a resolution, or the elements do not act on it; or if the
    /// [checkpoint](Options::checkpoint) cannot be opened, or is from another job.
    pub fn betti(&self, options: &Options) -> Result<Characters> {
        let ledger = self.ledger(Role::Whole, options)?;
        let answer = self.tor(options, &ledger)?.unwrap_or_else(|_| unreachable!("a whole run does not halt"));
        // The answer matters more than its copy.
        if let Some((folder, Err(error))) = ledger.folder.as_ref().map(|folder| (folder, folder.close())) {
            folder.warn(error.message());
        }
        Ok(answer)
    }

    /// Computes share `index` of `count`, counting from 1, of the work of [`Self::betti`] into its
    /// [checkpoint](Options::checkpoint). Shares may be computed at once, twice or never.
    ///
    /// # Errors
    /// As for [`Self::betti`], and if there is no such share or no checkpoint, or the share could not be stored.
    pub fn betti_share(&self, options: &Options, index: usize, count: usize) -> Result<Share> {
        if options.checkpoint.is_none() {
            return Err(ErrorKind::Missing.because("a shard needs a checkpoint to keep its work in"));
        }
        if !(1..=count).contains(&index) {
            return Err(ErrorKind::Shape.because(format!("there is no shard {index} of {count}: they count from 1")));
        }
        let ledger = self.ledger(Role::Shard { index: index - 1, count }, options)?;
        let is_finished = self.tor(options, &ledger)?.is_ok();
        ledger.folder.iter().try_for_each(Folder::close)?;
        Ok(ledger.share(is_finished))
    }

    /// What [`Self::betti`] would take. This checks the input and finds a Gröbner basis, and touches no checkpoint.
    ///
    /// # Errors
    /// As for [`Self::betti`].
    pub fn betti_forecast(&self, options: &Options) -> Result<Forecast> {
        match self.tor(options, &self.ledger(Role::DryRun, options)?)? {
            Err(Halt::Forecast(forecast)) => Ok(forecast),
            _ => unreachable!("every way tells the ledger of its work"),
        }
    }

    fn ledger(&self, role: Role, options: &Options) -> Result<Arc<Ledger>> {
        if !escape::IS_POSSIBLE && !matches!(role, Role::Whole) {
            return Err(ErrorKind::Unsupported.because("shards and dry runs need a build in which panics unwind"));
        }
        let path = options.checkpoint.as_ref().filter(|_| !matches!(role, Role::DryRun));
        // A question that is refused anyway must not claim a folder.
        self.request(Question::Pieces(Space::Tor(&self.window(options)?), Detail::Trace), options)?;
        let open = |path| Folder::open(path, &stored::job(self.checked.for_tor(), options), options.warn.clone());
        Ok(Arc::new(Ledger::new(role, path.map(|path| open(path)).transpose()?)))
    }

    /// The answer, from the folder if it is there, or else why this process halts without it.
    fn tor(&self, options: &Options, ledger: &Arc<Ledger>) -> Result<std::result::Result<Characters, Halt>> {
        let (window, mut options) = (self.window(options)?, options.clone());
        options.plan.ledger = ledger.clone();
        let (space, folder) = (Space::Tor(&window), ledger.folder.as_ref());
        if let Some(answer) = folder.and_then(|folder| folder.get(ANSWER)).as_ref().and_then(stored::read_answer) {
            return self.characters_with(space, &options, answer).map(Ok);
        }
        let computed = catching(|| {
            if !self.request(Question::Pieces(space, Detail::Trace), &options)?.resolves_here() {
                ledger.cannot_split(Size { bytes: [0.0, f64::INFINITY], ..Size::default() });
            }
            let answer = self.characters(space, &options)?;
            folder.inspect(|folder| folder.put(ANSWER, &stored::answer(&answer)));
            Ok(answer)
        });
        match computed {
            Ok(answer) => answer.map(Ok),
            Err(halt) => Ok(Err(halt)),
        }
    }
}
