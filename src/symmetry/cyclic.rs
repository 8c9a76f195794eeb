//! Cyclic subgroups that between them meet the classes of some elements.

use std::cmp::Reverse;

use super::linear::Linear;
use crate::field::{Field, PrimeField};
use crate::group::GroupData;
use crate::sort::Sort;

pub struct Cyclic {
    pub generator: Linear,
    pub order: u64,
    /// The wanted elements that it serves, each with the power of the generator that it is conjugate to.
    pub powers: Vec<(usize, u64)>,
}

impl Cyclic {
    /// At least one subgroup, the largest first. Nothing unless all orders are small and the field has their roots of
    /// unity. Unless the wanted elements are the classes of a `group`, only powers that are equal to one of them count.
    pub fn covering(
        field: &PrimeField,
        identity: Linear,
        wanted: &[Linear],
        group: Option<&GroupData>,
    ) -> Option<Vec<Self>> {
        let has_roots = |order: &u64| (field.characteristic() - 1).is_multiple_of(*order);
        let orders: Vec<u64> = wanted.iter().map(|g| g.order(field).filter(has_roots)).collect::<Option<_>>()?;
        let mut uncovered = (0..wanted.len()).ordered_by(|&k| Reverse(orders[k]));
        let mut subgroups = Vec::new();
        while let Some(&first) = uncovered.first() {
            let (generator, mut power, mut powers) = (wanted[first].clone(), identity.clone(), Vec::new());
            for exponent in 1..=orders[first] {
                power = power.times(field, &generator);
                let conjugate = group.map(|group| group.power(first, exponent));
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
