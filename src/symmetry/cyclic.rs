//! Cyclic subgroups that between them meet the classes of some elements.

use std::cmp::Reverse;

use itertools::Itertools;

use super::linear::Linear;
use super::module::LinearModule;
use crate::algebra::monomial::Monomial;
use crate::field::Field;

/// For a wanted element and an exponent, a wanted element that is conjugate to that power of it.
pub type PowerMap<'a> = dyn Fn(usize, u64) -> usize + Sync + 'a;

pub struct Cyclic {
    pub generator: Linear,
    pub order: u64,
    /// The wanted elements that it serves, each with the power of the generator that it is conjugate to.
    pub powers: Vec<(usize, u64)>,
}

impl Cyclic {
    /// At least one subgroup, the largest first. Nothing unless all orders are small and the field has their roots of
    /// unity. With no power map, only powers that are equal to a wanted element count.
    pub fn covering<M: Monomial>(module: &LinearModule<M>, power_map: Option<&PowerMap<'_>>) -> Option<Vec<Self>> {
        let (field, wanted, identity) = (&module.ring.field, &module.wanted, module.identity());
        let has_roots = |order: &u64| (field.characteristic() - 1).is_multiple_of(*order);
        let orders: Vec<u64> = wanted.iter().map(|g| g.order(field).filter(has_roots)).collect::<Option<_>>()?;
        let mut uncovered = (0..wanted.len()).sorted_by_key(|&k| Reverse(orders[k])).collect_vec();
        let mut subgroups = Vec::new();
        while let Some(&first) = uncovered.first() {
            let (generator, mut power, mut powers) = (wanted[first].clone(), identity.clone(), Vec::new());
            for exponent in 1..=orders[first] {
                power = power.times(field, &generator);
                let conjugate = power_map.map(|power_map| power_map(first, exponent));
                let met = uncovered.extract_if(.., |k| conjugate == Some(*k) || wanted[*k] == power);
                powers.extend(met.map(|k| (k, exponent)));
            }
            subgroups.push(Self { generator, order: orders[first], powers });
        }
        if subgroups.is_empty() {
            subgroups.push(Self { generator: identity, order: 1, powers: Vec::new() });
        }
        Some(subgroups)
    }
}
