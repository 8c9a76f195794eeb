//! The general way: Schreyer's resolution, made minimal, and Algorithm 1 on that.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::module::Module;
use crate::action::piece::Piece;
use crate::action::request::Request;
use crate::action::tor::by_lifting;
use crate::algebra::matrix::{Matrix, Term};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::checkpoint::Size;
use crate::error::{Advice, Error, ErrorKind, Result, counted};
use crate::field::Field;
use crate::problem::Degree;
use crate::resolution::{Minimal, Resolution, Schreyer, independent_columns};
use crate::symmetry::FineGrading;
use crate::{limits, machine};

/// A generator of the frame takes at least about this much memory, with its column of the differential.
const BYTES_PER_GENERATOR: u64 = 500;
/// While the resolution is minimised and lifted along, a term is held about this many times.
const COPIES_OF_A_TERM: usize = 3;

pub struct General<'a, F: Field, M: Monomial> {
    request: &'a Request<'a>,
    module: &'a Module<F, M>,
    schreyer: Schreyer<'a, F, M>,
}

/// The refusal of a job that cannot fit in memory. `what` is its size.
pub fn too_large(what: &str) -> Error {
    let megabytes = machine::memory() >> 20;
    ErrorKind::Limit.because(format!("{what}, which cannot fit in {megabytes} MB of memory")).advise(Advice::AskForLess)
}

impl<'a, F: Field, M: Monomial> General<'a, F, M> {
    /// Builds the frame, which is quick, and refuses one that is too large.
    pub fn new(request: &'a Request<'a>, module: &'a Module<F, M>) -> Result<Self> {
        let (presentation, most) = (&module.presentation, (machine::memory() / BYTES_PER_GENERATOR) as usize);
        // One level more shows which generators of the last are redundant.
        let extent = (module.length.max(1) + 1, module.through);
        let schreyer = Schreyer::new(&presentation.ring, &presentation.weights, &module.basis, extent, most)
            .ok_or_else(|| too_large(&format!("the resolution has more than {most} generators")))?;
        let span = schreyer.frame.levels.iter().flat_map(|level| &level.weights).chain(&presentation.weights).minmax();
        limits::DEGREE.check(span.into_option().map_or(0, |(least, most)| most - least))?;
        Ok(Self { request, module, schreyer })
    }

    pub fn pieces(&self) -> Result<Vec<Piece>> {
        let (cells, least) = (self.schreyer.frame.size() as f64, BYTES_PER_GENERATOR as f64);
        self.request.plan.ledger.cannot_split(Size { cells, work: cells, bytes: [cells * least, f64::INFINITY] });
        if self.module.presentation.elements.is_empty() { self.betti_numbers() } else { self.characters() }
    }

    /// What `keep` makes of each differential.
    fn differentials<T>(&self, keep: impl Fn(Matrix<F, M>) -> T) -> Result<Vec<T>> {
        let (presentation, frame) = (&self.module.presentation, &self.schreyer.frame);
        let grading =
            FineGrading::new(&presentation.ring, presentation.weights.len(), &self.module.basis.vectors(), &[]);
        self.request.plan.note(|| {
            let size = counted(frame.size(), "generator");
            format!("way: Schreyer's resolution, with {size} in its frame and a grading of rank {}", grading.rank())
        });
        let (done, held) = (AtomicUsize::new(frame.levels[0].leads.len()), AtomicUsize::new(0));
        let most = machine::memory() as usize / (COPIES_OF_A_TERM * size_of::<Term<F::Elem, M>>());
        let progress = |generators: usize, terms: usize| {
            self.request.report(done.fetch_add(generators, Ordering::Relaxed) + generators, frame.size());
            let fits = held.fetch_add(terms, Ordering::Relaxed) + terms <= most;
            fits.then_some(()).ok_or_else(|| too_large(&format!("the resolution has more than {most} terms")))
        };
        self.schreyer.differentials(&grading.hashed(), &progress, keep)
    }

    /// The degrees of the generators of each module of the frame.
    fn degrees(&self) -> Vec<Vec<Degree>> {
        let (layout, grading) = (&self.module.presentation.ring.layout, &self.request.problem.ring.grading);
        let mut degrees = vec![self.module.degrees.clone()];
        for (i, level) in self.schreyer.frame.levels.iter().enumerate() {
            let degree = |(parent, monomial): &(u32, M)| {
                grading.degree(&Sparse::from_factors(&(), monomial.factors(layout)), &degrees[i][*parent as usize])
            };
            degrees.push(level.leads.iter().map(degree).collect());
        }
        degrees
    }

    /// With no elements, the ranks of the scalar parts are all that is needed.
    fn betti_numbers(&self) -> Result<Vec<Piece>> {
        let (field, degrees) = (&self.module.presentation.ring.field, self.degrees());
        let mut cancels = vec![vec![false; degrees[0].len()]];
        for (i, scalars) in self.differentials(|d| d.scalar_part())?.into_iter().enumerate() {
            cancels.push(independent_columns(field, scalars, &cancels[i]));
        }
        let (mut dimensions, orbits) = (BTreeMap::<_, usize>::new(), &self.request.problem.orbits);
        // From the first level on, so that a generator is counted before one of the next level cancels it.
        for (i, (degrees, cancels)) in (0..).zip(degrees.iter().zip(&cancels)) {
            for (degree, cancels) in degrees.iter().zip(cancels) {
                let dimension = dimensions.entry((i - i64::from(*cancels), orbits.weight(degree), degree)).or_default();
                *dimension = if *cancels { *dimension - 1 } else { *dimension + 1 };
            }
        }
        let piece = |((homological, _, degree), dimension): ((_, _, &Degree), _)| Piece {
            homological,
            degree: degree.clone(),
            dimension,
            ..Piece::default()
        };
        dimensions.retain(|(i, ..), dimension| *dimension > 0 && *i <= self.module.length as i64);
        Ok(dimensions.into_iter().map(piece).collect())
    }

    fn characters(&self) -> Result<Vec<Piece>> {
        let presentation = &self.module.presentation;
        let levels = self.schreyer.frame.levels.iter().map(|level| level.weights.clone());
        let weights = [presentation.weights.clone()].into_iter().chain(levels).collect_vec();
        let Minimal { mut differentials, mut survivors } =
            Minimal::new(&presentation.ring, &self.differentials(|d| d)?, &weights);

        let last = survivors.iter().rposition(|survivors| !survivors.is_empty()).unwrap_or(0);
        let length = last.min(self.module.length).max(1);
        differentials.truncate(length);
        survivors.truncate(length + 1);
        let (weights, degrees) = (selected(&weights, &survivors), selected(&self.degrees(), &survivors));
        let resolution = Resolution::new(&presentation.ring, &differentials, &weights);
        let resolution = resolution.unwrap_or_else(|_| unreachable!("Schreyer's complex is a resolution"));
        by_lifting(self.request, &resolution, &degrees, presentation.elements.clone())
    }
}

/// For each module, the items of the chosen generators.
fn selected<T: Clone>(items: &[Vec<T>], chosen: &[Vec<usize>]) -> Vec<Vec<T>> {
    items.iter().zip(chosen).map(|(items, chosen)| chosen.iter().map(|&v| items[v].clone()).collect()).collect()
}
