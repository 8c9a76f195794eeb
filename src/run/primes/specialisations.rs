//! The fields in which a problem is computed: its own, and residue fields that stand in for it.

use fastrand::Rng;
use itertools::Itertools;

use super::growth::span;
use super::retry::{Attempt, Failure, in_some_field};
use crate::algebra::coefficients::irreducible::reduced;
use crate::algebra::monomial::{Monomial, Packed, Packing, Sparse, unless_overflow};
use crate::field::univariate::Univariate;
use crate::field::{Embedding, ExactField, Field, FiniteField, GaloisField, PrimeField, Primes, Scalar};
use crate::fingerprint::fingerprint;
use crate::problem::{CheckedProblem, Degree, Instance};
use crate::question::{Outcome, Piece, Request, residues};
use crate::run::compute::compute;
use crate::tasks::{Run, Stop};
use crate::tuning::LEAST_EXPONENT;
use crate::{limits, parallel};

/// A computation that can run in any field.
pub trait Job: Sync {
    type Output: Send;

    /// Any degrees that it reaches beyond those of the problem's generators.
    fn degrees(&self) -> &[Degree] {
        &[]
    }

    fn run<F: Field, M: Monomial>(&self, instance: &Instance<F, M>) -> Run<Self::Output>;
}

impl Job for Request<'_> {
    type Output = Outcome;

    fn degrees(&self) -> &[Degree] {
        Request::degrees(self)
    }

    fn run<F: Field, M: Monomial>(&self, instance: &Instance<F, M>) -> Run<Outcome> {
        compute(self, instance)
    }
}

/// A prime, with the residue fields of the number field above it.
pub struct Splitting {
    pub prime: PrimeField,
    /// The irreducible factors of the field's modulus; `x` for the rationals.
    pub factors: Vec<Vec<u64>>,
}

/// A prime at which some pieces were computed again, with the same values.
pub struct Confirmation {
    pub prime: u64,
    /// As in [`Outcome`].
    pub is_proved: bool,
}

/// The ways to map a problem into a field in which it is quicker to compute.
pub struct Specialisations<'a> {
    pub problem: &'a CheckedProblem,
    /// The part of the coefficient field in which the problem's coefficients lie.
    pub field: &'a ExactField,
    /// A hash of the problem, from which the primes are drawn. So runs repeat, and no fixed list of primes
    /// can be unlucky. The hash is not cryptographic: it guards against accidents only.
    pub seed: u64,
}

impl<'a> Specialisations<'a> {
    pub fn new(problem: &'a CheckedProblem) -> Self {
        let vectors = problem.input.module_vectors().chain(problem.input.element_vectors()).collect_vec();
        let (whole, terms) = (&problem.input.ring.field, vectors.iter().copied().flatten());
        let level = if whole.level() == 0 { None } else { terms.map(|term| term.coefficient.level()).max() };
        let field = whole.subfield(level.unwrap_or(0));
        // Nothing is left to chance in a finite field.
        let hashed = if field.size().is_some() { &[] } else { &vectors[..] };
        let hashes = parallel::map(hashed.chunks(64), |vectors| fingerprint(&vectors));
        let seed = fingerprint(&(hashes, field.subfield(1).modulus())) as u64;
        Self { problem, field, seed }
    }

    /// The subfield without the parameters.
    pub fn constants(&self) -> &'a ExactField {
        self.field.subfield(self.problem.ring.coefficients.constants().level())
    }

    pub fn has_parameters(&self) -> bool {
        self.field.level() > self.constants().level()
    }

    /// The minimal polynomial of the generator of the constants.
    pub fn modulus(&self) -> Vec<Scalar> {
        self.constants().modulus().map_or_else(|| vec![Scalar::ZERO, Scalar::ONE], <[_]>::to_vec)
    }

    /// Runs `job` on the image of the problem.
    pub fn run<J: Job>(&self, embedding: &Embedding<PrimeField>, job: &J) -> Attempt<J::Output> {
        let input = &self.problem.input;
        let run_packed =
            |packing| Ok(job.run::<PrimeField, Packed>(&input.embed(embedding, packing).ok_or(Failure::BadField)?)?);
        let packing = Packing::new(input.ring.weights.len(), self.likely_exponent(job.degrees()));
        packing
            .and_then(|packing| unless_overflow(|| run_packed(packing)))
            .unwrap_or_else(|| self.run_unpacked(&embedding.clone().represented(FiniteField::Prime), job))
    }

    /// A guess at the largest exponent in a job that reaches these degrees. A wrong guess costs only time.
    fn likely_exponent(&self, degrees: &[Degree]) -> u32 {
        let problem = self.problem;
        let weights = degrees.iter().map(|degree| problem.orbits.weight(degree));
        let components = span(weights.chain(problem.weights[0].iter().copied()));
        let lightest = problem.input.ring.weights.iter().copied().min().unwrap_or(1);
        // A resolution in many variables spreads its degrees over them, so its weights would be far too high a guess.
        u32::try_from(components / lightest).unwrap_or(u32::MAX).max(LEAST_EXPONENT)
    }

    /// As [`Self::run`], with monomials that are never packed. Each pair of a field and a kind of monomial is another
    /// copy of the engine to compile, and only in a prime field does packing gain enough for that.
    pub fn run_unpacked<F: Field, J: Job>(&self, embedding: &Embedding<F>, job: &J) -> Attempt<J::Output> {
        let instance = self.problem.input.embed(embedding, ()).ok_or(Failure::BadField)?;
        Ok(unless_overflow(|| job.run::<F, Sparse>(&instance))
            .unwrap_or_else(|| Err(Stop::Refused(limits::DEGREE.passed())))?)
    }

    /// Runs `job` over the coefficient field itself.
    pub fn run_exactly<J: Job>(&self, job: &J) -> Run<J::Output> {
        let outcome = match (self.field.characteristic(), GaloisField::embedding(self.field)) {
            (p @ 1.., _) if self.field.level() == 0 => self.run(&Embedding::new(PrimeField::new(p), Vec::new()), job),
            (_, Some(logarithms)) => self.run_unpacked(&logarithms.represented(FiniteField::Galois), job),
            _ => self.run_unpacked(&Embedding::identity(self.field), job),
        };
        outcome.map_err(|failure| match failure {
            Failure::Doubtful(error) => error.into(),
            Failure::Certain(stop) => stop,
            Failure::BadField => unreachable!("no denominator is zero"),
        })
    }

    /// Runs `job` in one field that stands in for the coefficient field with overwhelming probability.
    pub fn run_anywhere<J: Job>(&self, seed: u64, job: &J) -> Run<J::Output> {
        match self.field.characteristic() {
            0 => {
                let mut primes = Primes::new(seed);
                in_some_field(|| self.run(&self.residue_field(&mut primes), job))
            }
            _ if self.has_parameters() => {
                let mut rng = Rng::with_seed(seed);
                in_some_field(|| self.run_unpacked(&self.generic_point(&mut rng), job))
            }
            _ => self.run_exactly(job),
        }
    }

    /// Runs `request` at the next of `primes`, and says how it confirms `pieces` if it gives their residues.
    pub fn confirm(&self, request: &Request<'_>, pieces: &[Piece], primes: &mut Primes) -> Option<Confirmation> {
        let embedding = self.residue_field(primes);
        let outcome = self.run(&embedding, request).ok()?;
        (residues(pieces, &embedding)? == outcome.pieces)
            .then(|| Confirmation { prime: embedding.field.characteristic(), is_proved: outcome.is_proved })
    }

    /// In positive characteristic: random values for the parameters, from a large finite field.
    fn generic_point(&self, rng: &mut Rng) -> Embedding<ExactField> {
        let constants = self.constants();
        let degree = 56usize.div_ceil(constants.size().map_or(1, |size| size.bits() as usize - 1)).max(2);
        let field = constants.extended(Some(Univariate(constants).random_irreducible(degree, rng)));
        let image = |level| if level <= constants.level() { constants.generator() } else { field.random(rng) };
        let generators = (1..=self.field.level()).map(image).collect();
        Embedding::new(field, generators)
    }

    /// In characteristic zero: a map onto the first of `primes` at which the modulus has a root.
    pub fn residue_field(&self, primes: &mut Primes) -> Embedding<PrimeField> {
        loop {
            let prime = primes.draw();
            let (ring, modulus) = (Univariate(&prime), reduced(&self.modulus(), &prime));
            if let Some(root) = ring.roots(&modulus).into_iter().min().filter(|_| ring.is_squarefree(&modulus)) {
                return self.embedding(prime, root);
            }
        }
    }

    /// Sends the generator of the constants to `root`, and any parameters to random residues.
    pub fn embedding<F: Field>(&self, field: F, root: F::Elem) -> Embedding<F> {
        let mut rng = Rng::with_seed(self.seed ^ field.characteristic());
        let image = |level| if level <= self.constants().level() { root.clone() } else { field.integer(rng.i64(..)) };
        let generators = (1..=self.field.level()).map(image).collect();
        Embedding::new(field, generators)
    }

    /// The factors of the modulus at an odd prime, unless it ramifies.
    pub fn splitting(&self, prime: PrimeField) -> Option<Splitting> {
        let (ring, modulus) = (Univariate(&prime), reduced(&self.modulus(), &prime));
        let can_factor = prime.characteristic() > 2 || modulus.len() == 2;
        (can_factor && ring.is_squarefree(&modulus)).then(|| Splitting { factors: ring.factors(&modulus), prime })
    }

    /// A prime at which the modulus splits into linear factors, if one comes soon, and else any.
    pub fn draw_splitting(&self, primes: &mut Primes) -> Splitting {
        let modulus = self.modulus();
        let patience = (8 * modulus.len()).max(60_000 / modulus.len().pow(2));
        let splits =
            |prime: &PrimeField| Univariate(prime).linear_part(&reduced(&modulus, prime)).len() == modulus.len();
        let candidates =
            std::iter::repeat_with(|| primes.draw()).enumerate().filter(|(k, prime)| *k > patience || splits(prime));
        candidates.filter_map(|(_, prime)| self.splitting(prime)).next().expect("only finitely many primes ramify")
    }
}
