//! The group that the elements generate on the ring and the module.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

use crate::algebra::monomial::Monomial;
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::field::Field;
use crate::group::{
    CayleyGraph, Constants, CoxeterProduct, GroupData, Naming, ProductName, Representation, Screen, SignedPermutation,
    is_larger_than,
};
use crate::limits;
use crate::module::faithful;
use crate::problem::{CheckedProblem, Instance};
use crate::run::primes::{Job, Specialisations};
use crate::tasks::Run;

/// Listing this many elements costs about as much as screening the group.
const SMALL_GROUP: usize = 2000;
/// The operations that screening may take before a group is listed; a sample takes the dimension cubed.
const SCREENING_EFFORT: usize = 4_000_000;
/// The samples that are screened before a group is called too large.
const MOST_SAMPLES: usize = 64;
/// Cycles longer than this are harder to read than a word in the given elements.
const LONGEST_CYCLES: usize = 60;

/// What the group is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Its table alone, so that nothing else checks that the elements act on the module.
    Table,
    /// To decompose characters, so that its order must be prime to the characteristic.
    Decomposition,
}

/// The classes and the table, with the names that come from the product `name` if one is given.
pub fn find_group(problem: &CheckedProblem, purpose: Purpose, name: Option<&str>) -> Result<GroupData> {
    let name = name.map(ProductName::parse).transpose()?;
    let specialisations = Specialisations::new(problem);
    let constants = match specialisations.field.characteristic() {
        0 => Constants::NumberField(specialisations.modulus().len() - 1),
        _ => Constants::Finite(specialisations.constants().level()),
    };
    let input = &problem.input;
    let permutations = input.elements.iter().map(|g| SignedPermutation::new(&input.ring, &g.images)).collect();
    let screen = Screen { constants, refuses_modular: purpose == Purpose::Decomposition };
    let job = Generate { problem, purpose, name, permutations, screen };
    let graph = match specialisations
        .run_anywhere(specialisations.seed, &job)
        .map_err(|stop| say_what_works(stop.into_refusal()))?
    {
        Group::CoxeterProduct(product) => return Ok(product.structure()),
        Group::Listed(graph) => with_fixed_labels(&specialisations, graph),
    };
    let mut group = job.with_cycles(graph.structure().map_err(say_what_works)?);
    if group.conductor() == 1 {
        let is_its_name = |name: &ProductName| {
            let job = Generate { name: Some(name.clone()), permutations: None, ..job };
            specialisations.run_anywhere(specialisations.seed, &job).is_ok()
        };
        let name = ProductName::all_with(&group.table.order, group.words.len()).into_iter().find(is_its_name);
        group.table.naming = name.map_or(Naming::Settled, |name| Naming::Improvable(name.to_string()));
    }
    Ok(group)
}

fn say_what_works(error: Error) -> Error {
    let undecomposed = "the characters at the given elements can still be computed, without the decomposition";
    match error.kind() {
        ErrorKind::Limit => error.advise(format!("{undecomposed}; or give generators of a subgroup")),
        ErrorKind::NotFinite | ErrorKind::Modular => error.advise(undecomposed),
        _ => error,
    }
}

/// Classes are ordered by labels that depend on the prime and on the values of the parameters. So
/// fixed ones are preferred where they give the same group; then no name depends on the generators.
fn with_fixed_labels(specialisations: &Specialisations<'_>, graph: CayleyGraph) -> CayleyGraph {
    if specialisations.field.size().is_some() {
        return graph;
    }
    let list = List { problem: specialisations.problem, most: graph.order() };
    Specialisations { seed: 0, ..*specialisations }
        .run_anywhere(0, &list)
        .ok()
        .filter(|fixed| *fixed == graph)
        .unwrap_or(graph)
}

/// Lists a group of known order.
struct List<'a> {
    problem: &'a CheckedProblem,
    most: usize,
}

impl Job for List<'_> {
    type Output = CayleyGraph;

    fn run<F: Field, M: Monomial>(&self, instance: &Instance<F, M>) -> Run<CayleyGraph> {
        Ok(CayleyGraph::new(&faithful::representation(self.problem, instance)?, self.most)?)
    }
}

enum Group {
    CoxeterProduct(CoxeterProduct),
    Listed(CayleyGraph),
}

/// Recognises, lists or refuses the group.
struct Generate<'a> {
    problem: &'a CheckedProblem,
    purpose: Purpose,
    /// The product that the group must be.
    name: Option<ProductName>,
    /// The elements, if they all permute the variables up to sign.
    permutations: Option<Vec<SignedPermutation>>,
    screen: Screen,
}

impl Job for Generate<'_> {
    type Output = Group;

    fn run<F: Field, M: Monomial>(&self, instance: &Instance<F, M>) -> Run<Group> {
        if self.purpose == Purpose::Table {
            faithful::check_action(self.problem, instance)?;
        }
        let representation = faithful::representation(self.problem, instance)?;
        let recognised = self.recognise(&representation)?;
        if let Some(name) = &self.name {
            let product = CoxeterProduct::named(name, &representation, recognised).ok_or_else(|| {
                ErrorKind::Unsupported
                    .because(format!(
                        "no isomorphism was found between {name} and the group that the elements generate"
                    ))
                    .advise(Advice::CheckGroupName)
            })?;
            return Ok(self.check_order(&name.order()).map(|()| Group::CoxeterProduct(product))?);
        }
        if let Some(product) = recognised {
            return Ok(Group::CoxeterProduct(product));
        }
        let graph = self.list(&representation)?;
        self.check_order(&graph.order().into())?;
        Ok(Group::Listed(graph))
    }
}

impl Generate<'_> {
    /// The product that the names of the variables suggest, if it is the whole group.
    fn recognise<F: Field>(&self, representation: &Representation<F>) -> Result<Option<CoxeterProduct>> {
        let suggest = |permutations: &Vec<_>| CoxeterProduct::recognise(&self.problem.ring.names, permutations);
        let Some(mut product) = self.permutations.as_ref().and_then(suggest) else { return Ok(None) };
        self.check_order(&product.name().order())?;
        product.name().check_size()?;
        Ok(product.is_faithful(representation).then_some(product))
    }

    /// Spends little on a group that is infinite or modular, and prefers those causes to a limit.
    fn list<F: Field>(&self, representation: &Representation<F>) -> Result<CayleyGraph> {
        if let Ok(graph) = CayleyGraph::new(representation, SMALL_GROUP) {
            return Ok(graph);
        }
        let samples = (SCREENING_EFFORT / representation.dimension().pow(3)).clamp(3, MOST_SAMPLES);
        self.screen.run(representation, samples)?;
        let most = limits::GROUP_ORDER.most;
        // On a quotient ring, different permutations may be one element.
        let graph = match self.permutations.as_ref().filter(|_| self.problem.input.ideal.is_empty()) {
            Some(permutations) if is_larger_than(permutations, most) => Err(limits::GROUP_ORDER.passed()),
            _ => CayleyGraph::new(representation, most),
        };
        if graph.is_err() && samples < MOST_SAMPLES {
            self.screen.run(representation, MOST_SAMPLES)?;
        }
        graph
    }

    /// `divisor` divides the order of the group.
    fn check_order(&self, divisor: &BigUint) -> Result<()> {
        let p = self.problem.input.ring.field.characteristic();
        if self.screen.refuses_modular && p > 0 && (divisor % p).is_zero() {
            return Err(Screen::modular(p, "the group"));
        }
        Ok(())
    }

    /// Writes the representatives as cycles of the variables, where those are short and tell the classes apart.
    fn with_cycles(&self, mut group: GroupData) -> GroupData {
        let Some(permutations) = &self.permutations else { return group };
        let representatives = SignedPermutation::evaluate(permutations, &group.program, &group.words);
        let notation = |g: &SignedPermutation| g.cycle_notation().filter(|cycles| cycles.len() <= LONGEST_CYCLES);
        let notations: Option<Vec<String>> = representatives.iter().map(notation).collect();
        if let Some(notations) = notations.filter(|notations| notations.iter().all_unique()) {
            group.table.classes.iter_mut().zip(notations).for_each(|(class, cycles)| class.representative = cycles);
        }
        group
    }
}
