//! The Koszul complex of a module with a Gröbner basis, as all threads share it.

use itertools::Itertools;

use super::contractions::Contractions;
use super::morse::{Cell, Complex, Side};
use super::terms::{Rules, Spelled, Terms};
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::budget::Budget;
use crate::field::{Field, PrimeField};
use crate::koszul::leads::census::{Census, Counts, Position};
use crate::koszul::leads::diagram::Exponents;
use crate::koszul::leads::matching::{Matching, Wedge};
use crate::parallel::PerThread;
use crate::symmetry::{LinearModule, Multidegrees};
use crate::{fingerprint, machine};

/// Weights differ by less than this, so that polynomials in them can be dense.
const WIDEST_SPAN: i64 = 1 << 12;

/// Sums of counts below this stay far below the primes, and within a word.
const MOST_CELLS: u64 = 1 << 53;

pub struct Koszul {
    pub rules: Rules,
    /// The numbers of critical cells by weight and level alone, through the last weight that is wanted.
    pub counts: Counts,
    whole: PerThread<(Terms, Contractions)>,
    /// The same modulo the variables that are in no lead term. They are regular, so this has the same Betti numbers.
    section: PerThread<(Terms, Contractions)>,
}

impl Koszul {
    /// The complex as far as `Tor_length` reaches. Nothing if the module has too many variables or too high degrees
    /// for cells of a fixed size, or too many critical cells to count.
    pub fn new<M: Monomial>(module: &LinearModule<M>, length: usize, budget: &Budget) -> Option<Self> {
        let (ring, variables) = (&module.ring, module.ring.weights.len());
        if variables > Wedge::BITS as usize {
            return None;
        }
        let spelled = |term: &Term<u64, M>| -> Option<Spelled> {
            let mut exponents = Exponents::from_elem(0, variables);
            for (x, exponent) in term.monomial.factors(&ring.layout) {
                exponents[x] = exponent.try_into().ok()?;
            }
            Some((term.row, exponents))
        };
        let rule = |(lead, tail): (_, &Vector<PrimeField, M>)| {
            Some((
                spelled(lead)?,
                tail.iter().map(|term| Some((spelled(term)?, term.coefficient))).collect::<Option<_>>()?,
            ))
        };
        let tails: Vec<(Spelled, Vec<_>)> =
            module.basis.leads().zip(module.basis.tails()).map(rule).collect::<Option<_>>()?;
        let mut leads = vec![Vec::new(); module.weights.len()];
        tails.iter().for_each(|((row, exponents), _)| leads[*row as usize].push(&exponents[..]));
        let is_in_a_lead = |x: &usize| tails.iter().any(|((_, exponents), _)| exponents[*x] > 0);
        let regular = (0..variables).filter(|x| !is_in_a_lead(x)).fold(0, |wedge, x| wedge | 1 << x);
        let matching = Matching::new(variables, leads)?;

        let (least, most) = module.weights.iter().copied().minmax().into_option().unwrap_or_default();
        let lightest = ring.weights.iter().copied().min().unwrap_or(1);
        if most - least >= WIDEST_SPAN || ring.weights.iter().any(|weight| *weight >= WIDEST_SPAN) {
            return None;
        }
        let ungraded = Multidegrees { variables: vec![0; variables], generators: vec![0; module.weights.len()] };
        let mut counts =
            Census::new(&matching, [&ring.weights, &module.weights], &ungraded, module.through, most_counts())?.total();
        let last = counts.iter().rposition(|(position, _)| position.level as usize <= length);
        let through = last.map_or(least, |k| counts[k].0.weight.into());
        counts.retain(|(position, _)| i64::from(position.weight) <= through);
        let fits = through - least < WIDEST_SPAN.min(lightest * i64::from(u8::MAX))
            && counts.iter().all(|(_, count)| *count < MOST_CELLS);
        fits.then(|| Self {
            rules: Rules {
                field: ring.field,
                matching,
                is_monomial: tails.iter().all(|(_, tail)| tail.is_empty()),
                tails: tails.into_iter().collect(),
                variables: ring.weights.clone(),
                generators: module.weights.clone(),
            },
            counts,
            whole: PerThread::new(|| (Terms::modulo(0, budget), Contractions::default())),
            section: PerThread::new(|| (Terms::modulo(regular, budget), Contractions::default())),
        })
    }

    pub fn field(&self) -> &PrimeField {
        &self.rules.field
    }

    /// The number of critical cells, which is about that of the generators of Schreyer's resolution.
    pub fn critical_cells(&self) -> f64 {
        self.counts.iter().map(|(_, count)| *count as f64).sum()
    }

    /// The levels and weights of the critical cells.
    pub fn places(&self) -> impl Iterator<Item = (usize, i64)> {
        self.counts.iter().map(|(position, _)| (position.level as usize, position.weight.into()))
    }

    /// Words that tell this complex from any other.
    pub fn identity(&self) -> Vec<u64> {
        let words = |(row, exponents): &Spelled, c: u64| {
            exponents.iter().map(|e| u64::from(*e)).chain([u64::from(*row), c]).collect_vec()
        };
        // A sum does not depend on the order of the rules, or of the terms in one.
        let of_rule = |(lead, tail): (&Spelled, &Vec<(Spelled, u64)>)| {
            let terms = tail.iter().map(|(term, c)| fingerprint::lasting(words(term, *c)) as u64);
            fingerprint::lasting(words(lead, terms.fold(0, u64::wrapping_add))) as u64
        };
        let rules = self.rules.tails.iter().map(of_rule).fold(0, u64::wrapping_add);
        let weights = self.rules.variables.iter().chain(&self.rules.generators).map(|weight| *weight as u64);
        weights.chain([self.field().characteristic(), rules]).collect()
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

    /// Runs `task`, which must start no parallel work, in a complex on which the elements act.
    pub fn with_whole<T>(&self, side: Side, task: impl FnOnce(&mut Complex<'_>) -> T) -> T {
        self.whole.with(|(terms, contractions)| task(&mut Complex { rules: &self.rules, side, terms, contractions }))
    }

    /// The same with the chains of a smaller complex with the same critical cells and ranks.
    pub fn with_section<T>(&self, task: impl FnOnce(&mut Complex<'_>) -> T) -> T {
        let side = Side::Chains;
        self.section.with(|(terms, contractions)| task(&mut Complex { rules: &self.rules, side, terms, contractions }))
    }
}

/// A census may take a quarter of the memory.
fn most_counts() -> usize {
    machine::memory() as usize / (4 * size_of::<(Position, u64)>())
}

impl Complex<'_> {
    /// The critical cells at some positions. Rewriting leads from the first towards the last, on either side.
    pub fn critical_cells(&mut self, census: &Census<'_>, positions: impl Iterator<Item = Position>) -> Vec<Cell> {
        let mut cells = Vec::new();
        for position in positions {
            census.cells(position, |wedge, row, exponents| {
                cells.push(Cell { wedge, term: self.terms.number((row, exponents.into())) })
            });
        }
        if self.side == Side::Cochains {
            cells.reverse();
        }
        cells
    }
}
