//! From what is known of a module to a [`Plan`].
//!
//! No estimate decides which way gives the answer: all that apply run in a [race](crate::work::race()). An estimate only
//! slows a way down while the race is much shorter than it. Each preparation is optional, and gets a number of steps in
//! proportion to work that every way has to do, or has done.

use super::koszul::{Bounds, ByEigenspaces, ByHighestWeights, ByOrbits, Scope, Weighted};
use crate::components::euler::has_small_matrices;
use crate::koszul::{Koszul, Sizes};
use crate::module::LinearModule;
use crate::question::{Piece, Plan, Shortcut, Way};
use crate::tasks::{Run, Stop};
use crate::tuning::{self, DENSE, MOST_FILL_IN};
use crate::work::{self, Pace};

/// A plan, with what was worked out on the way to it.
pub struct Analysis {
    pub plan: Plan,
    /// The module, and its quotients by more and more regular forms. There are none if Koszul homology does not apply.
    quotients: Vec<LinearModule>,
    /// The last of them that is not much denser than the first, and its complex if that was quick to find.
    sparse: usize,
    koszul: Option<Koszul>,
    /// Its Lie group, where no traces are wanted.
    weighted: Option<Weighted>,
    /// The steps that a further preparation may take.
    allowance: f64,
}

impl Analysis {
    /// The Gröbner basis of the module has so many elements.
    pub fn new(scope: &Scope<'_>, module: Option<LinearModule>, basis: usize) -> Self {
        let (request, length) = (scope.request, scope.length);
        let plan = Plan {
            basis,
            regular_forms: 0,
            critical_cells: None,
            ways: vec![Way::Resolution],
            paces: vec![Pace::FULL],
        };
        let allowance = scope.preparation;
        let mut analysis = Self { plan, quotients: Vec::new(), sparse: 0, koszul: None, weighted: None, allowance };
        let Some(module) = module.filter(|_| request.settings.way != Some(Way::Resolution)) else { return analysis };

        // Taylor's resolution bounds Schreyer's, so a few lead terms in many variables are not worth much counting.
        let taylor = (basis as f64).exp2() * tuning::STEPS_PER_GENERATOR as f64;
        let counting = allowance + tuning::COUNTING.min(taylor);
        let whole = work::within(counting, || Koszul::new(&module, length)).flatten();
        let resolving = whole.as_ref().map_or(0.0, |koszul| cost_of_resolving(&module, koszul));
        if let Some(koszul) = &whole {
            // Nothing is gained by preparing for longer than Schreyer's resolution would take.
            analysis.allowance = allowance.min(tuning::preparation(0.0) + resolving);
            analysis.allowance +=
                (tuning::PREPARATION_PER_CELL * koszul.critical_cells()).min(tuning::PREPARATION_SHARE * resolving);
        }
        let steps =
            if request.settings.way.is_some() { analysis.allowance.max(tuning::COUNTING) } else { analysis.allowance };
        let regular = || Some(module.modulo_regular_forms(steps)).filter(|quotients| !quotients.is_empty());
        let mut quotients = request.by(Shortcut::RegularForms, regular).unwrap_or_default();
        quotients.insert(0, module);
        let most_density = MOST_FILL_IN * quotients[0].relations.density();
        let sparse = quotients.iter().rposition(|quotient| quotient.relations.density() <= most_density).unwrap_or(0);
        analysis.plan.critical_cells = whole.as_ref().map(Koszul::critical_cells);
        analysis.plan.regular_forms = quotients[0].variables().len() - quotients[quotients.len() - 1].variables().len();
        analysis.koszul = match sparse {
            0 => whole,
            _ => work::within(counting + analysis.allowance, || Koszul::new(&quotients[sparse], length)).flatten(),
        };
        (analysis.quotients, analysis.sparse) = (quotients, sparse);
        analysis.weighted = analysis.lie_group(scope);
        (analysis.plan.ways, analysis.plan.paces) = analysis.ways(scope, resolving).into_iter().unzip();
        analysis
    }

    /// The group that the request states, or else one that is quick to find and has blocks to save.
    fn lie_group(&self, scope: &Scope<'_>) -> Option<Weighted> {
        let module = Some(&self.quotients[0]).filter(|module| module.group.is_empty())?;
        if scope.request.roots.is_some() {
            return Weighted::given(scope, module);
        }
        let has_blocks = |koszul: &Koszul| {
            koszul.critical_cells() >= tuning::CELLS_WORTH_A_GROUP
                && !scope.sort_weights(koszul, &|_, _| true).mixed.is_empty()
        };
        let is_forced = scope.request.settings.way == Some(Way::HighestWeights);
        let may_pay = self.koszul.as_ref().is_some_and(has_blocks) && module.is_graded_finely();
        if !is_forced && !may_pay {
            return None;
        }
        work::within(self.allowance + tuning::COUNTING, || Weighted::found(scope, module))?
    }

    /// The ways that race, the favourite first. Schreyer's resolution is expected to take so many steps.
    fn ways(&self, scope: &Scope<'_>, resolving: f64) -> Vec<(Way, Pace)> {
        let (request, sparse, smallest) =
            (scope.request, &self.quotients[self.sparse], &self.quotients[self.quotients.len() - 1]);
        let rival = Pace { share: tuning::KOSZUL_RIVAL_SHARE, estimate: tuning::RIVAL_ESTIMATE * resolving };
        let mut ways = vec![(Way::Orbits, Pace::FULL), (Way::Resolution, Pace { estimate: resolving, ..Pace::FULL })];
        // A fine grading would be lost in an eigenbasis.
        if let Some(koszul) = self.koszul.as_ref().filter(|_| !sparse.is_graded_finely())
            && let Some(eigenspaces) = ByEigenspaces::new(scope, smallest)
        {
            let is_dense = sparse.relations.density() >= DENSE * Sizes::new(koszul).terms_of_a_relation();
            let is_small = || {
                Koszul::new(smallest, usize::MAX)
                    .is_some_and(|own| has_small_matrices(&Sizes::new(&own), smallest.through))
            };
            if is_dense && (eigenspaces.relative_cost() <= 1.0 || !is_small()) {
                ways[0].0 = Way::Eigenspaces;
                ways.push((Way::Orbits, rival));
            } else {
                // Each subgroup needs a Gröbner basis of its own.
                let estimate = rival.estimate.max(eigenspaces.subgroups() as f64 * scope.preparation);
                ways.push((Way::Eigenspaces, Pace { estimate, ..rival }));
            }
        }
        // Where the torus is larger than that of the group, the blocks by orbits are more, but smaller.
        if let Some(weighted) = &self.weighted {
            if weighted.is_finest(&self.quotients[0]) {
                ways[0].1 = Pace::LAST_RESORT;
            }
            ways.insert(0, (Way::HighestWeights, Pace::FULL));
        }
        let is_one_of_these = |way: &Way| !matches!(way, Way::Restrictions | Way::LaScala | Way::RegularSequence);
        if let Some(forced) = request.settings.way.filter(is_one_of_these) {
            ways.retain(|(way, _)| *way != forced);
            ways.insert(0, (forced, Pace::FULL));
        }
        if request.settings.way.is_some() || !request.allows(Shortcut::GivingUp) {
            ways[1..].iter_mut().for_each(|(_, pace)| *pace = Pace::LAST_RESORT);
        }
        ways
    }

    /// Takes one of the ways of Koszul homology.
    pub fn by_koszul_homology(&self, scope: &Scope<'_>, way: Way) -> Run<Vec<Piece>> {
        let (sparse, smallest) = (&self.quotients[self.sparse], &self.quotients[self.quotients.len() - 1]);
        let table = if way == Way::Eigenspaces {
            ByEigenspaces::new(scope, smallest).ok_or(Stop::DoesNotApply)?.table()?
        } else {
            let late = self.koszul.is_none().then(|| Koszul::new(sparse, scope.length)).flatten();
            let koszul = self.koszul.as_ref().or(late.as_ref()).ok_or(Stop::DoesNotApply)?;
            if way == Way::HighestWeights {
                let way =
                    self.weighted.as_ref().and_then(|group| ByHighestWeights::new(scope, group, (sparse, koszul)));
                way.ok_or(Stop::DoesNotApply)?.table()?
            } else {
                let bounds = scope.request.by(Shortcut::ArtinianBounds, || Bounds::new(sparse, koszul, self.allowance));
                ByOrbits::new(scope, &self.quotients, (sparse, koszul), bounds.unwrap_or_default())?.table()?
            }
        };
        Ok(scope.pieces(&sparse.field, table)?)
    }
}

/// About how many steps Schreyer's resolution and the lifts along it take. The constants are fitted to minors, Pfaffians,
/// Jacobian and Specht ideals, and give only the order of magnitude.
fn cost_of_resolving(module: &LinearModule, koszul: &Koszul) -> f64 {
    let generators = koszul.critical_cells();
    // A column fills in with a share of the generators of its multidegree, or with no grading, of its level. The work
    // on each term then grows with the resolution too.
    let levels = koszul.places().map(|(level, _)| level).max().unwrap_or(0) + 1;
    let (fill_in, growth) = match module.is_graded_finely() {
        _ if koszul.rules.is_monomial => (levels as f64, 1.0),
        // The syzygies of binomials have few terms, whatever the grading.
        _ if module.relations.density() <= 2.0 => ((0.25 * generators.sqrt()).min(4.0 * levels as f64), 1.0),
        true => (0.25 * generators.sqrt(), 1.0 + generators / 6000.0),
        false => {
            let depth = (levels.max(4) - 2).pow(2) as f64 / 4.0;
            (0.3 * generators / levels as f64, depth * (1.0 + generators / 250.0))
        }
    };
    let lifts = if module.wanted.is_empty() { 0.0 } else { 3.0 + 0.2 * module.wanted.len() as f64 };
    tuning::STEPS_PER_RESOLVED_TERM * generators * (module.relations.density() + fill_in * growth * (1.0 + lifts))
}
