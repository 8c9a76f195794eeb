//! Over the rationals, a small prime shows at which levels a costly block has no homology.
//!
//! The prime that stands in for the rationals has 56 bits or more, and dense elimination is twenty times as fast below
//! 2^23. A small prime is far more often unlucky, but that does no harm here. If the module has the right Hilbert series
//! at it, its Betti numbers there can only be too large. So a level that has no homology there has none over the
//! rationals. Mostly a single level is left, whose Betti number is the Euler characteristic. Only a block that keeps
//! several needs ranks at the large prime.
//!
//! The module at the small prime is called the twin. It needs a Gröbner basis and a census of its own, so it is made
//! only once the ranks have taken about as long as those will.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, OnceLock};

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::stages::GradedComplex;
use crate::algebra::monomial::{Packed, Packing, unless_overflow};
use crate::field::{Embedding, Field, PrimeField, Primes};
use crate::koszul::Koszul;
use crate::koszul::blocks::betti::{Betti, bounded_levels};
use crate::koszul::blocks::block::{self, Block};
use crate::koszul::leads::census::Census;
use crate::linalg::FAST_PRIMES;
use crate::module::{self, LinearModule};
use crate::question::{Event, Request, Shortcut};
use crate::symmetry::{Multidegree, Multidegrees};
use crate::tuning::{LEAST_EXPONENT, STEPS_PER_COUNTED_BYTE, STEPS_PER_SPARSE_CELL};
use crate::work;

/// Whether the problem is over the rationals, and this field is one that is trusted to stand in for them.
pub fn stands_for_the_rationals(request: &Request<'_>, field: &PrimeField) -> bool {
    let exact = &request.problem.input.ring.field;
    exact.characteristic() == 0 && exact.level() == 0 && field.characteristic() >> Primes::LEAST_BITS > 0
}

/// The twin of `module`, modulo at most as many regular forms, at a prime that has the roots of unity of this `order`.
pub fn twin_module(scope: &Scope<'_>, module: &LinearModule, order: u64) -> Option<LinearModule> {
    let (problem, through) = (scope.request.problem, module.through);
    // The forms that the group preserves may need the eigenvalues of all its elements.
    let orders = module.wanted.iter().filter_map(|g| g.order(&module.field));
    let exponent = orders.fold(order, |lcm, order| lcm.lcm(&order).min(FAST_PRIMES));
    let field = fast_prime(exponent).or_else(|| fast_prime(order))?;
    let packing = Packing::new(problem.input.ring.weights.len(), LEAST_EXPONENT)?;
    let whole = || {
        let instance = problem.input.embed::<_, Packed>(&Embedding::new(field, Vec::new()), packing)?;
        // The Hilbert series of a subquotient could be right by two faults that cancel.
        let cokernel = instance.generators.is_none().then(|| module::cokernel(problem, &instance, through))?;
        LinearModule::new(scope.request, &Arc::new(cokernel.ok()?.through(through)), through)
    };
    let whole = unless_overflow(whole)??;
    let forms = whole.variables().len() - module.variables().len();
    let quotients = if forms > 0 { whole.modulo_regular_forms(scope.preparation * forms as f64) } else { Vec::new() };
    quotients.into_iter().rfind(|own| own.variables().len() >= module.variables().len()).or(Some(whole))
}

/// The largest prime for the fast kernel that is 1 modulo `order`.
fn fast_prime(order: u64) -> Option<PrimeField> {
    let candidates = (1..=(FAST_PRIMES - 2) / order).rev().map(|k| k * order + 1);
    candidates.into_iter().find(|p| primal_check::miller_rabin(*p)).map(PrimeField::new)
}

/// The Koszul complex of the twin. A block of the module and one of the twin belong together if they have one weight,
/// and one degree modulo the `modulus`.
pub struct Twin {
    pub koszul: Koszul,
    pub grading: Multidegrees,
    pub modulus: Option<u64>,
}

impl Twin {
    fn key(&self, block: &Block) -> (i64, Multidegree) {
        (block.weight, block::residue(block.degrees[0], self.modulus))
    }
}

pub type MakeTwin<'a> = dyn Fn() -> Option<Twin> + Sync + 'a;
type Blocks<'a> = (&'a Twin, Census<'a>, FxHashMap<(i64, Multidegree), Block>);

/// Finds the Betti numbers of the blocks of one complex, with the help of its twin where that pays.
pub struct SmallPrime<'a> {
    request: &'a Request<'a>,
    weights: &'a BTreeSet<i64>,
    make_twin: &'a MakeTwin<'a>,
    twin: &'a OnceLock<Option<Twin>>,
    blocks: OnceLock<Option<Blocks<'a>>>,
    /// The steps that costly blocks may still take at the large prime.
    patience: AtomicI64,
}

impl<'a> SmallPrime<'a> {
    /// For the blocks of these weights. `twin` is empty, and is where the twin will be kept.
    pub fn new(
        scope: &'a Scope<'a>,
        complex: &GradedComplex<'_>,
        weights: &'a BTreeSet<i64>,
        (make_twin, twin): (&'a MakeTwin<'a>, &'a OnceLock<Option<Twin>>),
    ) -> Option<Self> {
        let request = scope.request;
        let patience =
            AtomicI64::new(scope.preparation as i64 + (STEPS_PER_COUNTED_BYTE * complex.census.memory()) as i64);
        (request.allows(Shortcut::SmallPrime) && stands_for_the_rationals(request, complex.koszul.field()))
            .then(|| Self { request, weights, make_twin, twin, blocks: OnceLock::new(), patience })
    }

    /// As [`Betti::of`].
    pub fn betti(&self, complex: &GradedComplex<'_>, block: &Block, live: &[usize]) -> Betti {
        let at_large_prime = |live: &[usize]| Betti::of(complex.koszul, complex.census, block, live, complex.length);
        if live.len() < 2 || self.blocks.get().is_some_and(Option::is_none) {
            return at_large_prime(live);
        }
        // A block that stays sparse would take as long at any prime.
        let sparse = STEPS_PER_SPARSE_CELL * live.iter().map(|level| block.count(*level) as f64).sum::<f64>();
        let patience = self.patience.load(Ordering::Relaxed).max(0) as f64;
        let (betti, steps) = work::measured(|| work::within(sparse + patience, || at_large_prime(live)));
        self.patience.fetch_sub((steps - sparse).max(0.0) as i64, Ordering::Relaxed);
        betti.unwrap_or_else(|| at_large_prime(self.levels(complex, block, live).as_deref().unwrap_or(live)))
    }

    /// Those of the `live` levels at which the twin may have homology in the same block.
    fn levels(&self, complex: &GradedComplex<'_>, block: &Block, live: &[usize]) -> Option<Vec<usize>> {
        let (twin, census, blocks) = shared(&self.blocks, || self.twin_blocks(complex.koszul)).as_ref()?;
        self.request.tell(Event::Took(Shortcut::SmallPrime));
        let Some(own) = blocks.get(&twin.key(block)) else { return Some(Vec::new()) };
        // Ranks outside these levels are inferred, and are those over the rationals. Between them all are computed, since
        // a rank that is inferred from one that is too small would be too large.
        let between = live[0]..=live[live.len() - 1];
        let levels: Vec<usize> = bounded_levels(own).filter(|level| between.contains(level)).collect();
        let betti = Betti::of(&twin.koszul, census, own, &levels, complex.length);
        Some(live.iter().copied().filter(|level| *level > complex.length || betti.at(*level) > 0).collect())
    }

    /// Nothing unless the twin has the Hilbert series of `koszul`, as far as the blocks go.
    fn twin_blocks(&self, koszul: &Koszul) -> Option<Blocks<'a>> {
        let (twin, through) = (shared(self.twin, self.make_twin).as_ref()?, *self.weights.last()?);
        let numerator = |koszul: &Koszul| {
            koszul.euler_characteristic().filter(|(weight, c)| *weight <= through && *c != 0).collect::<Vec<_>>()
        };
        let census =
            (numerator(&twin.koszul) == numerator(koszul)).then(|| twin.koszul.census(&twin.grading, through))??;
        let blocks = block::by_residue(&census, self.weights, twin.modulus);
        Some((twin, census, blocks.into_iter().map(|block| (twin.key(&block), block)).collect()))
    }
}

/// Work may be kept waiting, and may take on other blocks meanwhile, so it is not done under the lock.
fn shared<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}
