//! The semisimple group of a module, as a root system and a weight for each variable and generator.

use std::cmp::Reverse;

use fastrand::Rng;
use itertools::Itertools;

use super::algebra::{RootVector, entries};
use super::characters::{Decomposition, Freudenthal};
use super::derivations::Derivations;
use super::dynkin::{Family, Labelling, SimpleType, labellings};
use super::refusal;
use super::roots::{RootSystem, Weight};
use super::subquotient::Subquotient;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::limits;
use crate::problem::{Degree, Grading};
use crate::sort::Sort;

/// A module on which a semisimple group acts.
pub struct Symmetry {
    pub roots: RootSystem,
    /// In a grading that the group preserves, and in coordinates that are weight vectors.
    pub module: Subquotient,
    /// The weights of the variables, and then of the generators of the free module.
    pub weights: Vec<Weight>,
}

/// What the search for a group ends with.
pub enum Found {
    Group(Box<Symmetry>),
    /// The semisimple part is trivial.
    Nothing,
    /// Its torus is not diagonal over this field.
    NotSplit,
}

/// The values of a coroot on the variables and the generators.
type Coroot = Vec<i64>;

impl Symmetry {
    /// The semisimple part of the group that preserves the module and its grading. `names` are those of the variables.
    pub fn find(module: &Subquotient, names: &[String]) -> Result<Found> {
        let (field, variables, mut rng) = (&module.ring.field, names.len(), Rng::with_seed(0));
        let mut algebra = Derivations::new(module)?.algebra();
        let change = algebra.split_torus(&classes(module), &mut rng);
        let Some(vectors) = algebra.roots(variables, &mut rng) else { return Ok(Found::NotSplit) };
        if vectors.is_empty() {
            return Ok(Found::Nothing);
        }
        let too_small = || refusal::unrecognised(field.characteristic());
        limits::LIE_ROOTS.check(vectors.len())?;
        let names = change.is_none().then_some(names);
        let (roots, weights) = root_system(field, &vectors, variables, names).ok_or_else(too_small)?;
        let moved = change.map(|change| module.in_basis(&change));
        let module = moved.as_ref().unwrap_or(module);
        let mut graded = module.homogeneous(&weights);
        if graded.is_none() {
            let factors = (0..roots.rank()).map(|_| field.random(&mut rng)).collect_vec();
            let value = |weight: &Weight| {
                field.dot(factors.iter().zip(&weight.iter().map(|c| field.integer(*c)).collect_vec()))
            };
            let better = Derivations::new(module)?.graded_by(&weights.iter().map(value).collect());
            graded = better.and_then(|module| module.homogeneous(&weights));
        }
        Ok(Found::Group(Box::new(Self { roots, module: graded.ok_or_else(too_small)?, weights })))
    }

    /// The part of that group which shows in the given coordinates, and for which the given relations are homogeneous.
    pub fn visible(module: Subquotient) -> Option<Self> {
        let (field, variables) = (&module.ring.field, module.ring.weights.len());
        let is_minimal = module.relations.iter().flatten().all(|term| term.monomial.length() > 0);
        if !is_minimal || module.check_degrees().is_err() {
            return None;
        }
        let algebra = Derivations::new(&module).ok()?.algebra();
        let vectors = algebra.roots(variables, &mut Rng::with_seed(0)).filter(|vectors| !vectors.is_empty())?;
        let (roots, weights) = root_system(field, &vectors, variables, None)?;
        let symmetry = Self { roots, module, weights };
        (symmetry.module.is_homogeneous(&symmetry.weights) && symmetry.variables().is_some()).then_some(symmetry)
    }

    /// The product of the general linear groups of these dimensions, whose weights are the module's degrees.
    pub fn general_linear(module: Subquotient, dimensions: &[usize], name: &str) -> Result<Self> {
        let (field, variables) = (module.ring.field, module.ring.weights.len());
        let (mut sizes, mut weights) = (Vec::new(), Vec::new());
        for degree in module.grading.degrees.iter().chain(&module.rows) {
            let (mut rest, mut size, mut weight) = (&degree[..], Degree::new(), Weight::new());
            for dimension in dimensions {
                let own = rest.split_off(..*dimension).expect("the degrees are as long as the dimensions add up to");
                size.push(own.iter().sum());
                weight.extend(own.windows(2).map(|pair| pair[0] - pair[1]));
            }
            sizes.push(size);
            weights.push(weight);
        }
        let rows = sizes.split_off(variables);
        let grading = Grading::new(sizes, None).map_err(|_| refusal::not_a_representation(name))?;
        let ranks = dimensions.iter().filter(|dimension| **dimension > 1).map(|dimension| dimension - 1);
        limits::LIE_ROOTS.check(ranks.clone().map(|rank| rank * (rank + 1)).sum::<usize>())?;
        let roots = RootSystem::new(&ranks.map(|rank| SimpleType { family: Family::A, rank }).collect_vec());
        let symmetry = Self { roots, module: module.graded_by(grading, rows), weights };
        symmetry.variables().ok_or_else(|| refusal::not_a_representation(name))?;

        let (mut coroots, mut cartan) = (Vec::new(), Vec::new());
        for factor in &symmetry.roots.factors {
            for (i, root) in factor.coordinates.clone().zip(&factor.roots) {
                let mut row = vec![0; symmetry.roots.rank()];
                factor.coordinates.clone().zip(&root.weight).for_each(|(j, value)| row[j] = field.integer(*value));
                cartan.push(row);
                coroots.push(symmetry.weights.iter().map(|weight| field.integer(weight[i])).collect());
            }
        }
        let algebra = Derivations::new(&symmetry.module)?.algebra();
        let Some(root) = algebra.first_without_sl2(&coroots, &cartan, &mut Rng::with_seed(0)) else {
            return Ok(symmetry);
        };
        // Each factor has one coordinate more than it has simple roots.
        let is_last = dimensions.iter().flat_map(|dimension| (1..=*dimension).map(move |k| k == *dimension));
        let entry = is_last.positions(|is_last| !is_last).nth(root).unwrap_or_default();
        Err(refusal::does_not_act(name, entry, &symmetry.module))
    }

    /// The irreducibles in the span of the variables, unless their weights are those of no representation.
    pub fn variables(&self) -> Option<Vec<(Degree, Decomposition)>> {
        let (degrees, mut freudenthal) = (&self.module.grading.degrees, Freudenthal::new(&self.roots));
        let of_degree = |degree: &Degree| {
            let weights = degrees.iter().positions(|own| own == degree).map(|x| &self.weights[x]).collect_vec();
            let counts = weights.iter().counts().into_iter().map(|(weight, count)| ((*weight).clone(), count as u64));
            let parts = freudenthal.peel(counts.collect())?;
            let dimension: num_bigint::BigUint =
                parts.iter().map(|(own, count)| self.roots.dimension(own) * count).sum();
            (dimension == weights.len().into()).then(|| (degree.clone(), parts))
        };
        degrees.iter().unique().map(of_degree).collect()
    }
}

/// For each variable and generator, the first one that a derivation may take it to.
fn classes(module: &Subquotient) -> Vec<usize> {
    let variables = module.ring.weights.len();
    let kind = |(symbol, degree)| (symbol < variables, module.ring.odd.get(symbol), degree);
    let kinds = module.grading.degrees.iter().chain(&module.rows).enumerate().map(kind).collect_vec();
    kinds.iter().map(|kind| kinds.iter().take_while(|other| *other != kind).count()).collect()
}

/// The root system that has these roots, if there is one, and the weight of each variable and generator. The factors
/// follow the subscripts in the `names` of the variables, or else come by rank.
fn root_system(
    field: &PrimeField,
    vectors: &[RootVector],
    variables: usize,
    names: Option<&[String]>,
) -> Option<(RootSystem, Vec<Weight>)> {
    let (coroots, cartan) = simple_coroots(field, vectors);
    let best = |labellings: Vec<Labelling>| smallest_labelling(labellings, &coroots, variables);
    let factors: Vec<_> = labellings(&cartan).into_iter().map(best).collect::<Option<_>>()?;
    let factors = factors.ordered_by(|own| (names.map(|names| place_of(own, &coroots, names)), own.simple_type.rank));
    let roots = RootSystem::new(&factors.iter().map(|factor| factor.simple_type).collect_vec());
    let nodes = factors.iter().flat_map(|factor| factor.nodes.iter().copied()).collect_vec();
    let weights = (0..vectors[0].coroot.len()).map(|symbol| weight_of(symbol, &nodes, &coroots)).collect();
    (roots.factors.iter().map(|factor| 2 * factor.roots.len()).sum::<usize>() == vectors.len())
        .then_some((roots, weights))
}

/// The simple coroots and their Cartan matrix. A coroot is positive if its first value that is not zero is.
fn simple_coroots(field: &PrimeField, vectors: &[RootVector]) -> (Vec<Coroot>, Vec<Vec<i64>>) {
    let (mut positive, mut sum) = (Vec::new(), vec![0i64; vectors[0].coroot.len()]);
    for vector in vectors {
        let coroot = vector.coroot.iter().map(|value| field.balanced(*value)).collect_vec();
        if coroot.iter().find(|value| **value != 0).is_some_and(|value| *value > 0) {
            sum.iter_mut().zip(&coroot).for_each(|(sum, value)| *sum = sum.wrapping_add(*value));
            positive.extend(entries(&vector.raising).next().map(|(v, u, _)| (coroot, v, u)));
        }
    }
    // The simple roots are those that have the value 2 at the sum of the positive coroots.
    positive.retain(|(_, v, u)| sum[*u].wrapping_sub(sum[*v]) == 2);
    let row = |(_, v, u): &(Coroot, usize, usize)| positive.iter().map(|(h, ..)| h[*u] - h[*v]).collect();
    let cartan = positive.iter().map(row).collect();
    (positive.into_iter().map(|(coroot, ..)| coroot).collect(), cartan)
}

fn weight_of(symbol: usize, nodes: &[usize], coroots: &[Coroot]) -> Weight {
    nodes.iter().map(|node| coroots[*node][symbol]).collect()
}

/// The labelling in which the highest variable, and after it the highest generator, has the smallest partition or, in
/// the other types, the earliest fundamental weights.
fn smallest_labelling(labellings: Vec<Labelling>, coroots: &[Coroot], variables: usize) -> Option<Labelling> {
    let any = labellings.first()?;
    let system = RootSystem::new(&[any.simple_type]);
    let depth = |symbol: &usize| -system.height(&weight_of(*symbol, &any.nodes, coroots)).iter().sum::<i64>();
    let highest = [0..variables, variables..coroots[0].len()].map(|symbols| symbols.min_by_key(depth));
    labellings.into_iter().min_by_key(|own| {
        highest.map(|symbol| {
            let weight = weight_of(symbol?, &own.nodes, coroots);
            Some((if own.simple_type.family == Family::A { boxes(&weight) } else { 0 }, Reverse(weight)))
        })
    })
}

/// The size of the least partition that has this weight in type A.
pub fn boxes(weight: &[i64]) -> i64 {
    weight.iter().zip(1..).map(|(entry, k)| entry * k).sum()
}

/// What the factors are sorted by: the first subscript that one moves. Where names do not tell, the factor of the rows
/// comes first, if a matrix is listed row by row.
fn place_of(factor: &Labelling, coroots: &[Coroot], names: &[String]) -> (Option<usize>, usize, Reverse<usize>) {
    let others = (0..coroots.len()).filter(|node| !factor.nodes.contains(node)).collect_vec();
    let [own, rest] =
        [&factor.nodes, &others].map(|nodes| (0..names.len()).map(|x| weight_of(x, nodes, coroots)).collect_vec());
    let parts = |x: usize| names[x].split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    let moved = (0..names.len()).array_combinations().filter(|&[x, y]| own[x] != own[y] && rest[x] == rest[y]);
    let subscript = moved.filter_map(|[x, y]| parts(x).zip(parts(y)).position(|(a, b)| a != b)).min();
    let first = own.iter().take_while(|weight| weight.iter().all(|entry| *entry == 0)).count();
    (subscript, first, Reverse(own[first..].iter().take_while(|weight| **weight == own[first]).count()))
}
