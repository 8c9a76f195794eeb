//! The Koszul complex of a module with a Gröbner basis, as all threads share it.

use itertools::Itertools;

use super::contractions::Contractions;
use super::morse::{Cell, Complex, Side};
use super::multiplication::{MultiplicationTable, ReducedBasis};
use crate::algebra::monomial::Exponents;
use crate::field::{Field, PrimeField};
use crate::groebner::{ModuleMonomial, NEVER};
use crate::koszul::leads::census::{Census, Counts, CriticalCells, Position};
use crate::koszul::leads::matching::{Matching, Wedge};
use crate::module::LinearModule;
use crate::parallel::PerThread;
use crate::symmetry::Multidegrees;
use crate::tasks::Describe;
use crate::tuning::WIDEST_SPAN;
use crate::{fingerprint, limits, machine};

pub struct Koszul {
    pub rules: ReducedBasis,
    /// The numbers of critical cells by weight and level alone, through the last weight that is wanted.
    pub counts: Counts,
    /// The levels before this one are known to be below the codimension, and `counts` has all weights of the next.
    pub dual_levels: usize,
    whole: PerThread<(MultiplicationTable, Contractions)>,
    /// The same modulo the variables that are in no lead term. They are regular, so this has the same Betti numbers.
    section: PerThread<(MultiplicationTable, Contractions)>,
}

impl Koszul {
    /// The complex as far as `Tor_length` reaches. Nothing if the module has too many variables or too high degrees
    /// for cells of a fixed size, or too many critical cells to count.
    pub fn new(module: &LinearModule, length: usize) -> Option<Self> {
        (module.variables().len() <= Wedge::BITS as usize).then(|| Self::counted(module, length))?
    }

    /// The same in any number of variables, for its counts and its matching alone.
    pub fn counted(module: &LinearModule, length: usize) -> Option<Self> {
        let (variables, generators) = (module.variables(), module.relations.generators());
        let (least, most) = generators.iter().copied().minmax().into_option().unwrap_or_default();
        if most - least >= WIDEST_SPAN || variables.iter().any(|weight| *weight >= WIDEST_SPAN) {
            return None;
        }
        let tails = module.relations.rules()?;
        let mut leads = vec![Vec::new(); generators.len()];
        tails.iter().for_each(|((row, exponents), _)| leads[*row as usize].push(&exponents[..]));
        let (matching, lightest) =
            (Matching::new(variables.len(), leads)?, variables.iter().copied().min().unwrap_or(1));
        let ungraded = Multidegrees::trivial(variables.len(), generators.len());
        let mut counts =
            Census::new(&matching, [variables, generators], &ungraded, module.through, most_counts())?.total();
        let last = counts.iter().rposition(|(position, _)| position.level as usize <= length);
        let through = last.map_or(least, |k| counts[k].0.weight.into());
        counts.retain(|(position, _)| i64::from(position.weight) <= through);
        // Sums of the counts then stay far below the primes, and within a word.
        let fits = through - least < WIDEST_SPAN.min(lightest * i64::from(u8::MAX))
            && counts.iter().all(|(_, count)| *count < limits::DIMENSION.most as u64);
        fits.then(|| Self {
            rules: ReducedBasis {
                field: module.field,
                matching,
                is_monomial: tails.iter().all(|(_, tail)| tail.is_empty()),
                tails: tails.into_iter().collect(),
                variables: variables.to_vec(),
                generators: generators.to_vec(),
            },
            counts,
            dual_levels: if module.through == NEVER { module.codimension().min(length) } else { 0 },
            whole: PerThread::default(),
            section: PerThread::default(),
        })
    }

    pub fn field(&self) -> &PrimeField {
        &self.rules.field
    }

    /// The number of critical cells, which is about that of the generators of Schreyer's resolution.
    pub fn critical_cells(&self) -> f64 {
        self.counts.iter().map(|(_, count)| *count as f64).sum()
    }

    /// Each weight that has critical cells, with the alternating sum of their numbers.
    pub fn euler_characteristic(&self) -> impl Iterator<Item = (i64, i128)> {
        let signed =
            |(position, count): &(Position, u64)| i128::from(*count) * if position.level % 2 == 0 { 1 } else { -1 };
        let weights = self.counts.chunk_by(|a, b| a.0.weight == b.0.weight);
        weights.map(move |counts| (counts[0].0.weight.into(), counts.iter().map(signed).sum()))
    }

    /// The levels and weights of the critical cells.
    pub fn places(&self) -> impl Iterator<Item = (usize, i64)> {
        self.counts.iter().map(|(position, _)| (position.level as usize, position.weight.into()))
    }

    /// The largest exponent in a lead term. No critical cell has a higher power of a variable in its degree.
    pub fn largest_exponent(&self) -> u32 {
        self.rules.tails.keys().flat_map(|(_, exponents)| exponents).copied().max().unwrap_or(0).max(1).into()
    }

    /// The critical cells by multidegree through a weight, unless they cannot be counted in memory.
    pub fn census(&self, grading: &Multidegrees, through: i64) -> Option<Census<'_>> {
        Census::new(
            &self.rules.matching,
            [&self.rules.variables, &self.rules.generators],
            grading,
            through,
            most_counts(),
        )
    }

    /// Runs `task` in a complex on which the elements act.
    pub fn with_whole<T>(&self, side: Side, task: impl FnOnce(&mut Complex<'_>) -> T) -> T {
        let new = || (MultiplicationTable::modulo(0), Contractions::default());
        self.whole
            .with(new, |(terms, contractions)| task(&mut Complex { rules: &self.rules, side, terms, contractions }))
    }

    /// The same with the chains of a smaller complex with the same critical cells and ranks.
    pub fn with_section<T>(&self, task: impl FnOnce(&mut Complex<'_>) -> T) -> T {
        let (rules, side) = (&self.rules, Side::Chains);
        let is_regular = |x: &usize| rules.tails.keys().all(|(_, exponents)| exponents[*x] == 0);
        let regular = || (0..rules.variables.len()).filter(is_regular).fold(0, |wedge, x| wedge | 1 << x);
        let new = || (MultiplicationTable::modulo(regular()), Contractions::default());
        self.section.with(new, |(terms, contractions)| task(&mut Complex { rules, side, terms, contractions }))
    }
}

impl Describe for Koszul {
    /// The weights, the prime and the Gröbner basis, from which all else is worked out.
    fn words(&self) -> Vec<u64> {
        let Self { rules, counts: _, dual_levels: _, whole: _, section: _ } = self;
        let ReducedBasis { field, tails, variables, generators, matching: _, is_monomial: _ } = rules;
        let hash = |(row, exponents): &ModuleMonomial<Exponents>, c: u64| {
            fingerprint::lasting(exponents.iter().map(|e| u64::from(*e)).chain([u64::from(*row), c])) as u64
        };
        // A sum does not depend on the order of the rules, or of the terms in one.
        let of_tail = |tail: &Vec<_>| tail.iter().map(|(term, c)| hash(term, *c)).fold(0, u64::wrapping_add);
        let rules = tails.iter().map(|(lead, tail)| hash(lead, of_tail(tail))).fold(0, u64::wrapping_add);
        variables.iter().chain(generators).map(|weight| *weight as u64).chain([field.characteristic(), rules]).collect()
    }
}

/// A census may take a quarter of the memory.
fn most_counts() -> usize {
    machine::memory() as usize / (4 * size_of::<(Position, u64)>())
}

impl Complex<'_> {
    /// The critical cells at some positions. Rewriting leads from the first towards the last, on either side.
    pub fn critical_cells(
        &mut self,
        census: &dyn CriticalCells,
        positions: impl Iterator<Item = Position>,
    ) -> Vec<Cell> {
        let mut cells = Vec::new();
        for position in positions {
            census.cells(position, &mut |wedge, row, exponents| {
                cells.push(Cell { wedge, term: self.terms.number((row, exponents.into())) })
            });
        }
        if self.side == Side::Cochains {
            cells.reverse();
        }
        cells
    }
}
