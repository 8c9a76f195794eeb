//! The sizes of blocks, which are known before any work is done in them.

use std::collections::BTreeMap;

use super::block::Block;
use crate::koszul::cells::complex::Koszul;

/// Dimensions by weight, counted from that of the lightest generator. They only serve to estimate.
pub struct Sizes {
    least: i64,
    /// Of the module.
    components: Vec<f64>,
    /// Of each exterior power of the space of variables.
    wedges: Vec<Vec<f64>>,
    /// The number of critical cells in each weight.
    critical: BTreeMap<i64, f64>,
}

impl Sizes {
    pub fn new(koszul: &Koszul) -> Self {
        let least = koszul.generators.iter().copied().min().unwrap_or(0);
        let span = koszul.counts.last().map_or(0, |(position, _)| i64::from(position.weight) - least) as usize;
        let (mut components, mut critical) = (vec![0.0; span + 1], BTreeMap::new());
        for (position, count) in &koszul.counts {
            let weight = i64::from(position.weight);
            components[(weight - least) as usize] +=
                if position.level % 2 == 0 { *count as f64 } else { -(*count as f64) };
            *critical.entry(weight).or_default() += *count as f64;
        }
        let mut wedges = vec![vec![0.0; span + 1]; koszul.variables.len() + 2];
        wedges[0][0] = 1.0;
        for weight in koszul.variables.iter().map(|weight| *weight as usize) {
            for k in weight..=span {
                components[k] += components[k - weight];
            }
            for (level, k) in (1..wedges.len()).rev().flat_map(|level| (weight..=span).map(move |k| (level, k))) {
                wedges[level][k] += wedges[level - 1][k - weight];
            }
        }
        Self { least, components, wedges, critical }
    }

    /// The dimension of the module through a weight.
    pub fn module_through(&self, weight: i64) -> f64 {
        self.components.iter().take((weight - self.least + 1).max(0) as usize).sum()
    }

    /// The number of cells at a level and weight.
    pub fn cells(&self, level: usize, weight: i64) -> f64 {
        let span = (weight - self.least) as usize;
        (0..=span).map(|k| self.wedges[level][k] * self.components[span - k]).sum::<f64>().max(0.0)
    }

    /// About how many of those lie in a block, going by its share of the critical cells.
    pub fn cells_of(&self, block: &Block, level: usize) -> f64 {
        let own: f64 = block.levels().map(|level| block.count(level) as f64).sum();
        (self.cells(level, block.weight) * own / self.critical[&block.weight]).max(block.count(level) as f64)
    }
}
