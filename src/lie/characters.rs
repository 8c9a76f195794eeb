//! The characters of irreducibles by Freudenthal's formula, and the decomposition of a character into them.
//!
//! For `SL_2`, a space with the dimensions 1, 1, 2 in the weights 4, 2, 0 holds the irreducible of highest weight 4.
//! That accounts for 1, 1, 1, so the trivial one is left.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::roots::{Factor, RootSystem, Weight, is_dominant, moved};
use crate::sort::Sort;

/// Highest weights with their multiplicities, the highest first.
pub type Decomposition = Vec<(Weight, u64)>;

/// What is known of an irreducible at one dominant weight `μ`.
struct WeightSpace {
    dimension: i128,
    /// For each positive root `α`, the sum of `(ν, α) · dim V_ν` over the weights `ν = μ + kα` with `k ≥ 0`.
    strings: Vec<i128>,
}

/// The weight spaces of one irreducible that have been asked for, by their depth below the highest.
type Irreducible = FxHashMap<Weight, WeightSpace>;

/// The dimensions of the weight spaces of irreducibles. Each is worked out once, and only when it is needed.
pub struct Freudenthal<'a> {
    system: &'a RootSystem,
    /// For each factor, by highest weight.
    known: Vec<FxHashMap<Weight, Irreducible>>,
}

impl<'a> Freudenthal<'a> {
    pub fn new(system: &'a RootSystem) -> Self {
        Self { system, known: system.factors.iter().map(|_| FxHashMap::default()).collect() }
    }

    /// The dimension of a dominant weight in an irreducible.
    pub fn dimension(&mut self, highest: &[i64], weight: &[i64]) -> i128 {
        let mut product = 1;
        for ((factor, highest), known) in self.system.parts(highest).zip(&mut self.known) {
            let weight = &weight[factor.coordinates.clone()];
            let Some(depth) = factor.depth(highest, weight) else { return 0 };
            product *= weight_space(factor, highest, known.entry(highest.into()).or_default(), weight, &depth);
        }
        product
    }

    /// The dimension of a dominant weight in a sum of irreducibles.
    pub fn dimension_in(&mut self, sum: &[(Weight, u64)], weight: &[i64]) -> i128 {
        sum.iter().map(|(highest, count)| i128::from(*count) * self.dimension(highest, weight)).sum()
    }

    /// The irreducibles in a space with these dimensions in these weights. Those that are not dominant are ignored, and
    /// so need not be given. Nothing if a multiplicity would be negative.
    pub fn peel(&mut self, mut dimensions: Vec<(Weight, u64)>) -> Option<Decomposition> {
        dimensions.retain(|(weight, _)| is_dominant(weight));
        let mut found = Decomposition::new();
        for (weight, dimension) in dimensions.ordered_by(|(weight, _)| Reverse(self.system.height(weight))) {
            let count = u64::try_from(i128::from(dimension) - self.dimension_in(&found, &weight)).ok()?;
            found.extend((count > 0).then_some((weight, count)));
        }
        Some(found)
    }
}

/// The dimension of a dominant weight that lies at this depth below the highest, by
///
/// ```text
/// (λ - μ, λ + μ + 2ρ) · dim V_μ = 2 Σ_(α > 0) Σ_(k ≥ 1) (μ + kα, α) · dim V_(μ + kα).
/// ```
///
/// The inner sum is the string of `α` at `μ + α`. The Weyl group takes that to a string at a dominant weight.
fn weight_space(factor: &Factor, highest: &[i64], known: &mut Irreducible, weight: &[i64], depth: &Weight) -> i128 {
    // A weight stays on the stack until all those above it are known.
    let mut pending = vec![(Weight::from(weight), depth.clone())];
    while let Some((weight, depth)) = pending.last().cloned() {
        if known.contains_key(&depth) {
            pending.pop();
            continue;
        }
        let (waiting, mut strings) = (pending.len(), vec![0; factor.roots.len()]);
        for (k, string) in strings.iter_mut().enumerate() {
            let Some((above, its_depth, root)) = step_up(factor, &weight, &depth, k) else { continue };
            match known.get(&its_depth) {
                Some(space) => *string = space.strings[root],
                None => pending.push((above, its_depth)),
            }
        }
        if pending.len() == waiting {
            let term = |i: usize| depth[i] * factor.simple_type.length(i) * (highest[i] + weight[i] + 2);
            let difference: i64 = (0..depth.len()).map(term).sum();
            let dimension = if difference == 0 { 1 } else { 2 * strings.iter().sum::<i128>() / i128::from(difference) };
            for (string, root) in strings.iter_mut().zip(&factor.roots) {
                *string += dimension * i128::from(root.product(&weight));
            }
            known.insert(depth, WeightSpace { dimension, strings });
        }
    }
    known[depth].dimension
}

/// The dominant weight in the orbit of `weight` plus root `k`, its depth, and the image of that root. Nothing if the
/// weight does not occur.
fn step_up(factor: &Factor, weight: &[i64], depth: &[i64], mut k: usize) -> Option<(Weight, Weight, usize)> {
    let mut depth = Some(moved(depth, -1, &factor.roots[k].coefficients)).filter(|depth| is_dominant(depth))?;
    let mut weight = moved(weight, 1, &factor.roots[k].weight);
    while let Some(i) = weight.iter().position(|entry| *entry < 0) {
        depth[i] = Some(depth[i] + weight[i]).filter(|depth| *depth >= 0)?;
        factor.reflect(&mut weight, i);
        k = factor.roots[k].reflections[i];
    }
    Some((weight, depth, k))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lie::dynkin::SimpleType;

    /// A line of the fixture has a type, a highest weight, the dimension, and each dominant weight with its own.
    #[test]
    fn characters_are_those_of_gap_and_peel_to_one_irreducible() {
        let weight = |text: &str| -> Weight { text.split(',').map(|entry| entry.parse().unwrap()).collect() };
        let lines: Vec<_> = include_str!("../../fixtures/lie/characters.txt").lines().collect();
        assert!(lines.len() > 50);
        for line in lines {
            let fields: Vec<_> = line.split_whitespace().collect();
            let highest = weight(fields[1]);
            let mut types = SimpleType::of_rank(highest.len());
            types.retain(|own| own.to_string() == fields[0]);
            let system = RootSystem::new(&types);
            assert_eq!(system.dimension(&highest).to_string(), fields[2], "{line}");
            let spaces = fields[3..].chunks(2).map(|pair| (weight(pair[0]), 3 * pair[1].parse::<u64>().unwrap()));
            assert_eq!(Freudenthal::new(&system).peel(spaces.collect()), Some(vec![(highest, 3)]), "{line}");
        }
    }

    #[test]
    fn dimensions_that_fall_towards_the_centre_are_no_character() {
        let system = RootSystem::new(&SimpleType::of_rank(1));
        let spaces = vec![(Weight::from_elem(2, 1), 2), (Weight::from_elem(0, 1), 1)];
        assert_eq!(Freudenthal::new(&system).peel(spaces), None);
    }
}
