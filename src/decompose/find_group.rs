//! The group that the elements generate on the ring and the module.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

use super::multiplicities::generating_root_of_unity;
use crate::algebra::monomial::Monomial;
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::field::{Field, Scalar};
use crate::group::{
    CayleyGraph, Constants, GroupData, NamedProduct, Naming, ProductName, Representation, ScaledPermutation, Screen,
    SignedPermutation, SuppliedTable, Variables, seems_larger_than,
};
use crate::limits;
use crate::module::faithful;
use crate::problem::{CheckedProblem, Instance};
use crate::run::primes::{Job, Specialisations};
use crate::tasks::{Run, Stop};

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

/// Where the user wants the names to come from.
#[derive(Clone, Copy)]
pub enum Names<'a> {
    /// The name of a group, such as `S3xS4`.
    Group(&'a str),
    /// The text of a table.
    Table(&'a str),
}

/// The classes and the table.
pub fn find_group(problem: &CheckedProblem, purpose: Purpose, names: Option<Names<'_>>) -> Result<GroupData> {
    let specialisations = Specialisations::new(problem);
    let constants = match specialisations.field.characteristic() {
        0 => Constants::NumberField(specialisations.modulus().len() - 1),
        _ => Constants::Finite(specialisations.constants().level()),
    };
    let ring = &problem.input.ring;
    let generators = problem.input.elements.iter().map(|g| ScaledPermutation::new(ring, &g.images));
    let variables = generators.collect::<Option<_>>().map(|generators| Variables {
        field: &ring.field,
        names: &problem.ring.names,
        generators,
        root_of_unity: generating_root_of_unity(&specialisations).unwrap_or((1, Scalar::ONE)),
    });
    let screen = Screen { constants, refuses_modular: purpose == Purpose::Decomposition };
    let job =
        Generate { specialisations: &specialisations, purpose, way: Way::Usual, variables: variables.as_ref(), screen };
    let group = match names {
        Some(Names::Group(name)) => job.structure(Way::Named(&ProductName::parse(name)?)),
        Some(Names::Table(text)) => return job.structure(Way::Supplied(&SuppliedTable::parse(text)?)),
        None => job.structure(Way::Usual).or_else(|error| match error.kind() {
            ErrorKind::Limit => job.structure(Way::TooLarge(&error)),
            _ => Err(error),
        }),
    };
    group.map_err(say_what_works)
}

fn say_what_works(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Limit => error.advise(Advice::NameTheGroup),
        ErrorKind::NotFinite | ErrorKind::Modular => {
            error.advise("the characters at the given elements can still be computed, without the decomposition")
        }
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
    Named(NamedProduct),
    Listed(CayleyGraph),
    Supplied(Box<GroupData>),
}

#[derive(Clone, Copy)]
enum Way<'a> {
    /// A product of `S_n` and `B_n` is recognised, and any other group is listed.
    Usual,
    /// The usual way was refused for this reason, so any named group will do.
    TooLarge(&'a Error),
    /// The group must be this product.
    Named(&'a ProductName),
    Supplied(&'a SuppliedTable),
}

/// Recognises, lists or refuses the group.
#[derive(Clone, Copy)]
struct Generate<'a> {
    specialisations: &'a Specialisations<'a>,
    purpose: Purpose,
    way: Way<'a>,
    /// Nothing unless all the elements permute them up to scalars.
    variables: Option<&'a Variables<'a>>,
    screen: Screen,
}

impl Job for Generate<'_> {
    type Output = Group;

    fn run<F: Field, M: Monomial>(&self, instance: &Instance<F, M>) -> Run<Group> {
        if self.purpose == Purpose::Table {
            faithful::check_action(self.specialisations.problem, instance)?;
        }
        Ok(self.group(&faithful::representation(self.specialisations.problem, instance)?)?)
    }
}

impl Generate<'_> {
    fn find(&self, way: Way<'_>) -> Result<Group> {
        self.specialisations
            .run_anywhere(self.specialisations.seed, &Generate { way, ..*self })
            .map_err(Stop::into_refusal)
    }

    fn structure(&self, way: Way<'_>) -> Result<GroupData> {
        let graph = match self.find(way)? {
            Group::Named(product) => return product.structure(),
            Group::Supplied(group) => return Ok(*group),
            Group::Listed(graph) => with_fixed_labels(self.specialisations, graph),
        };
        let mut group = self.with_cycles(graph.structure()?);
        let mut names = ProductName::all_with(&group.table.order, group.words.len());
        names.retain(|name| group.conductor() == 1 || !name.is_classical());
        let name = names.iter().find(|name| self.find(Way::Named(name)).is_ok());
        group.table.naming = Naming::Lettered(name.map(ProductName::to_string));
        Ok(group)
    }

    fn group<F: Field>(&self, representation: &Representation<F>) -> Result<Group> {
        let product = match self.way {
            Way::Usual => match self.recognise(representation, true)? {
                Some(product) => product,
                None => {
                    let graph = self.list(representation)?;
                    return self.check_order(&graph.order().into()).map(|()| Group::Listed(graph));
                }
            },
            Way::TooLarge(error) => {
                let product = self.recognise(representation, false)?.or_else(|| NamedProduct::guessed(representation));
                product.ok_or_else(|| error.clone())?
            }
            Way::Named(name) => {
                let recognised = self.recognise(representation, name.is_classical())?;
                NamedProduct::named(name, representation, recognised).ok_or_else(|| {
                    let message =
                        format!("no isomorphism was found between {name} and the group that the elements generate");
                    ErrorKind::Unsupported.because(message).advise(Advice::CheckGroupName)
                })?
            }
            Way::Supplied(table) => {
                self.screen.run(representation, 3)?;
                self.check_order(table.order())?;
                return Ok(Group::Supplied(Box::new(
                    table.fit(representation, self.signed_permutations().as_deref())?,
                )));
            }
        };
        self.check_order(&product.name().order()).map(|()| Group::Named(product))
    }

    /// The product that the names of the variables suggest, if it is the whole group.
    fn recognise<F: Field>(
        &self,
        representation: &Representation<F>,
        is_classical: bool,
    ) -> Result<Option<NamedProduct>> {
        let suggested = self.variables.and_then(|variables| NamedProduct::recognise(variables, is_classical));
        let Some(mut product) = suggested else { return Ok(None) };
        self.check_order(&product.name().order())?;
        product.name().check_size()?;
        Ok(product.is_faithful(representation).then_some(product))
    }

    fn signed_permutations(&self) -> Option<Vec<SignedPermutation>> {
        self.variables.and_then(|variables| variables.generators.iter().map(|g| g.signed(variables.field)).collect())
    }

    /// Spends little on a group that is infinite or modular, and prefers those causes to a limit.
    fn list<F: Field>(&self, representation: &Representation<F>) -> Result<CayleyGraph> {
        if let Ok(graph) = CayleyGraph::new(representation, SMALL_GROUP) {
            return Ok(graph);
        }
        let samples = (SCREENING_EFFORT / representation.dimension().pow(3)).clamp(3, MOST_SAMPLES);
        self.screen.run(representation, samples)?;
        let most = limits::GROUP_ORDER.most;
        let is_large = seems_larger_than(representation, most);
        let graph = if is_large { Err(limits::GROUP_ORDER.passed()) } else { CayleyGraph::new(representation, most) };
        if graph.is_err() && samples < MOST_SAMPLES {
            self.screen.run(representation, MOST_SAMPLES)?;
        }
        graph
    }

    /// `divisor` divides the order of the group.
    fn check_order(&self, divisor: &BigUint) -> Result<()> {
        let p = self.specialisations.field.characteristic();
        if self.screen.refuses_modular && p > 0 && (divisor % p).is_zero() {
            return Err(Screen::modular(p, "the group"));
        }
        Ok(())
    }

    /// Writes the representatives as cycles of the variables, where those are short and tell the classes apart.
    fn with_cycles(&self, mut group: GroupData) -> GroupData {
        let Some(permutations) = self.signed_permutations() else { return group };
        let representatives = SignedPermutation::evaluate(&permutations, &group.program, &group.words);
        let notation = |g: &SignedPermutation| g.cycle_notation().filter(|cycles| cycles.len() <= LONGEST_CYCLES);
        let notations: Option<Vec<String>> = representatives.iter().map(notation).collect();
        if let Some(notations) = notations.filter(|notations| notations.iter().all_unique()) {
            group.table.classes.iter_mut().zip(notations).for_each(|(class, cycles)| class.representative = cycles);
        }
        group
    }
}
