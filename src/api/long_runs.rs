//! Betti characters with a checkpoint, in shards, or only forecast.

use std::sync::{Arc, OnceLock};

use super::problem::group_of;
use super::{Options, Problem, stored, written};
use crate::answer::{Characters, Kind};
use crate::error::{ErrorKind, Result};
use crate::question::{Detail, Event, Question, Space, Window};
use crate::run::{Folder, Forecast, Ledger, Role, Share};
use crate::tasks::{Run, Runner, Size, Stop};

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
        let answer = self.completed(self.tor(options, &ledger))?;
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
        let is_finished = match self.tor(options, &ledger) {
            Err(Stop::Refused(error)) => return self.located(Err(error)),
            end => end.is_ok(),
        };
        ledger.folder.iter().try_for_each(Folder::close)?;
        Ok(ledger.share(is_finished))
    }

    /// What [`Self::betti`] would take. This checks the input and finds a Gröbner basis, and touches no checkpoint.
    ///
    /// # Errors
    /// As for [`Self::betti`].
    pub fn betti_forecast(&self, options: &Options) -> Result<Forecast> {
        let plan = Arc::new(OnceLock::new());
        let heard = plan.clone();
        let options = &options.clone().on_event(move |event| {
            if let Event::Planned(_) = event {
                heard.get_or_init(|| event.to_string().lines().map(str::to_owned).collect());
            }
        });
        let (sizes, shared_bytes) = match self.tor(options, &self.ledger(Role::DryRun, options)?) {
            Err(Stop::Foreseen(sizes, shared_bytes)) => (sizes, shared_bytes),
            Err(stop) => return self.completed(Err(stop)),
            Ok(_) => unreachable!("every way tells the ledger of its work"),
        };
        Ok(Forecast::new(&sizes, shared_bytes, plan.get().cloned().unwrap_or_default()))
    }

    fn ledger(&self, role: Role, options: &Options) -> Result<Ledger> {
        let path = options.checkpoint.as_ref().filter(|_| !matches!(role, Role::DryRun));
        // A question that is refused anyway must not claim a folder.
        self.request(Question::Pieces(Space::Tor(&self.window(options)?), Detail::Trace), options)?;
        let open = |path| Folder::open(path, &stored::job(self.checked.for_tor(), options), options.warn.clone());
        Ok(Ledger::new(role, path.map(|path| open(path)).transpose()?))
    }

    /// The answer, from the folder if it is there.
    fn tor(&self, options: &Options, ledger: &Ledger) -> Run<Characters> {
        let (problem, folder) = (self.checked.for_tor(), ledger.folder.as_ref());
        if let Some(found) = folder.and_then(|folder| folder.get(ANSWER)).as_ref().and_then(stored::read_answer) {
            return Ok(written::characters(problem, Kind::Tor, found, group_of(problem, options)?));
        }
        if problem.has_differentials || !problem.input.ideal.is_empty() {
            ledger.admit(Size { bytes: [0.0, f64::INFINITY], ..Size::default() }, false)?;
        }
        let answer = match options.lie {
            Some(_) => {
                self.under_a_lie_group(Space::Tor(&Window::default()), options.degrees.as_deref(), options, ledger)
            }
            None => self.characters(Space::Tor(&self.window(options)?), options, ledger),
        }?;
        folder.inspect(|folder| folder.put(ANSWER, &stored::answer(&answer)));
        Ok(answer)
    }
}
