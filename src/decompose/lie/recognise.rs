//! The Lie group of a problem, at a prime where it splits.

use itertools::Itertools;

use crate::algebra::monomial::Sparse;
use crate::error::{ErrorKind, Result};
use crate::field::{Embedding, Field, PrimeField, Primes};
use crate::group::GroupData;
use crate::lie::{
    Decomposition, Found, Notation, Subquotient, Symmetry, general_linear_factors, general_linear_name, refusal,
};
use crate::problem::{CheckedProblem, Degree, Grading, Instance};
use crate::run::primes::Specialisations;
use crate::tuning::SPLITTING_PRIMES;

/// A module with its Lie group, and the names for that.
pub struct Recognised {
    pub symmetry: Symmetry,
    pub notation: Notation,
    /// The irreducibles in the span of the variables, by degree.
    pub variables: Vec<(Degree, Decomposition)>,
    /// Those of the variables.
    pub(super) names: Vec<String>,
    /// That of the problem itself.
    characteristic: u64,
}

impl Recognised {
    /// The group of this name, or else the one that is found. It commutes with the `finite` group of the elements, if that
    /// is given, and otherwise they are ignored.
    pub fn new(problem: &CheckedProblem, name: Option<&str>, finite: Option<&GroupData>) -> Result<Self> {
        let specialisations = Specialisations::new(problem);
        let (field, constants) = (specialisations.field, specialisations.constants());
        let unsupported = |what: &str, advice: &'static str| Err(ErrorKind::Unsupported.because(what).advise(advice));
        if field.characteristic() > 0 && field.level() > 0 {
            let what =
                "in positive characteristic, Lie groups are only found where the coefficients lie in the prime field";
            return unsupported(what, "work over ZZ/p, or in characteristic zero");
        }
        if constants.level() > 0 && finite.is_some_and(|finite| finite.conductor() > 1) {
            let what =
                "over a number field, a finite group with irrational characters is not decomposed beside a Lie group";
            return unsupported(what, "work modulo a prime at which the field has a root");
        }
        if finite.is_some() && (problem.acts_at > 0 || problem.acts_on_generators) {
            let what = "beside a Lie group, the elements must be given on the module's ambient free module";
            return unsupported(what, "give the module as the cokernel of its presentation, with moduleActions");
        }
        let at = |embedding: Embedding<PrimeField>| match problem.input.embed(&embedding, ()) {
            Some(instance) => Self::over_a_prime(problem, subquotient(problem, instance, finite.is_some()), name),
            None => Ok(None),
        };
        if let characteristic @ 1.. = field.characteristic() {
            let found = at(Embedding::new(PrimeField::new(characteristic), Vec::new()))?;
            return found.ok_or_else(|| refusal::not_split(characteristic));
        }
        let exponent = finite.map(|finite| finite.table.exponent()).filter(|exponent| *exponent < 1 << 32);
        let with_roots = exponent.and_then(|order| Primes::safe_with_roots_of_unity(specialisations.seed, order));
        let mut primes = with_roots.unwrap_or_else(|| Primes::new(specialisations.seed));
        let found = (0..SPLITTING_PRIMES).find_map(|_| at(specialisations.residue_field(&mut primes)).transpose());
        found.unwrap_or_else(|| Err(refusal::not_split(0)))
    }

    /// Nothing if another prime must be tried.
    fn over_a_prime(problem: &CheckedProblem, module: Subquotient, name: Option<&str>) -> Result<Option<Self>> {
        let prime = module.ring.field.characteristic();
        module.check_degrees()?;
        let moves_degrees = !module.elements.is_empty() && !problem.orbits.are_points();
        let (symmetry, notation) = match name {
            Some(name) => {
                let dimensions = general_linear_factors(name).ok_or_else(|| refusal::unknown_name(name))?;
                let (name, length) = (general_linear_name(&dimensions), dimensions.iter().sum());
                if length != module.grading.rank() {
                    return Err(refusal::wrong_rank(&name, length, module.grading.rank()));
                }
                if moves_degrees {
                    return Err(refusal::moves_the_weights(&name));
                }
                (Symmetry::general_linear(module, &dimensions, &name)?, Some(Notation::Named(dimensions)))
            }
            None => {
                let names = &problem.ring.names;
                let mut found = if moves_degrees { Found::Nothing } else { Symmetry::find(&module, names)? };
                // The ring's multidegrees may be the weights of the group.
                if matches!(found, Found::Nothing) && (moves_degrees || module.grading.rank() > 1) {
                    found = Symmetry::find(&by_weight(problem, module.clone()), names)?;
                }
                match found {
                    Found::Group(symmetry) => (*symmetry, None),
                    Found::Nothing => return Err(refusal::no_symmetry(!module.elements.is_empty())),
                    Found::NotSplit => return Ok(None),
                }
            }
        };
        let variables = symmetry.variables().ok_or_else(|| refusal::unrecognised(prime))?;
        let all = variables.iter().flat_map(|(_, parts)| parts.iter().cloned()).collect_vec();
        let notation = notation.unwrap_or_else(|| Notation::new(&symmetry, &all));
        let (names, characteristic) = (problem.ring.names.clone(), problem.input.ring.field.characteristic());
        let recognised = Self { symmetry, notation, variables, names, characteristic };
        for (degree, parts) in &recognised.variables {
            parts.iter().try_for_each(|(highest, _)| recognised.check_alcove(degree, highest))?;
        }
        Ok(Some(recognised))
    }

    /// Refuses an irreducible that the characteristic is too small for.
    pub fn check_alcove(&self, degree: &[i64], highest: &[i64]) -> Result<()> {
        let least = self.symmetry.roots.least_characteristic(highest);
        if self.characteristic == 0 || self.characteristic >= least {
            return Ok(());
        }
        let name = self.notation.irreducible(&self.symmetry, degree, highest);
        Err(refusal::outside_the_alcove(self.characteristic, &name, least))
    }
}

/// The module of a problem, in the ring's grading and with as few generators as can be.
fn subquotient(problem: &CheckedProblem, instance: Instance<PrimeField, Sparse>, has_elements: bool) -> Subquotient {
    let Instance { ring, ideal, mut differentials, generators, elements, .. } = instance;
    let (grading, rows) = (problem.ring.grading.clone(), problem.degrees[0].clone());
    let module = Subquotient {
        ring,
        grading: grading.clone(),
        rows: Vec::new(),
        ideal,
        relations: differentials.swap_remove(0).columns,
        generators: generators.map(|matrix| matrix.columns),
        elements: if has_elements { elements } else { Vec::new() },
    };
    module.graded_by(grading, rows).pruned()
}

/// The module in a single grading that the elements preserve.
fn by_weight(problem: &CheckedProblem, module: Subquotient) -> Subquotient {
    let single = |weight: i64| Degree::from_elem(weight, 1);
    let degrees = problem.input.ring.weights.iter().map(|weight| single(*weight)).collect();
    let rows = module.rows.iter().map(|degree| single(problem.orbits.weight(degree))).collect();
    module.graded_by(Grading { degrees, heft: single(1) }, rows)
}
