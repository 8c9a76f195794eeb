//! Where Tor may be, as far as is known while the blocks are worked through.
//!
//! A minimal syzygy involves a generator of lower weight in the module before. So a row of the Betti table that has
//! ended, with all rows above it, never starts again, whatever critical cells are left in it.
//!
//! Below the codimension the dual of the resolution is exact too, so there each generator is involved in a syzygy of
//! higher weight. The same then holds from the right: a row that has ended there, with all rows below it, has nothing
//! further left. For a Cohen–Macaulay module that covers the whole table. The largest blocks lie in the middle, so the
//! weights are best taken [from both ends](from_both_ends).

use std::collections::{BTreeMap, VecDeque};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// For each level and each weight at which Tor may be, the number of blocks in which it may be.
type Open = Vec<BTreeMap<i64, usize>>;

pub struct Support {
    open: Mutex<Open>,
    /// The levels before this one are below the codimension, and all places of the next level are listed.
    dual_levels: usize,
}

impl Support {
    /// Tor lies in these places, which are levels and weights. Each is listed once for each of its blocks.
    pub fn new(places: impl Iterator<Item = (usize, i64)>, dual_levels: usize) -> Self {
        let mut open = Open::new();
        for (level, weight) in places {
            open.resize(open.len().max(level + 2), BTreeMap::new());
            *open[level].entry(weight).or_default() += 1;
        }
        prune(&mut open, dual_levels);
        Self { open: Mutex::new(open), dual_levels }
    }

    fn open(&self) -> MutexGuard<'_, Open> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn contains(&self, level: usize, weight: i64) -> bool {
        self.open().get(level).is_some_and(|weights| weights.contains_key(&weight))
    }

    /// Takes note that one block of a place has no homology there.
    pub fn close(&self, level: usize, weight: i64) {
        let mut open = self.open();
        let Some(blocks) = open.get_mut(level).and_then(|weights| weights.get_mut(&weight)) else { return };
        *blocks -= 1;
        if *blocks == 0 {
            open[level].remove(&weight);
            prune(&mut open, self.dual_levels);
        }
    }
}

/// Removes the places that the two rules forbid. The last level has none.
fn prune(open: &mut Open, dual_levels: usize) {
    for level in 1..open.len() {
        let least = open[level - 1].first_key_value().map_or(i64::MAX, |(weight, _)| *weight);
        while let Some(place) = open[level].first_entry().filter(|place| *place.key() <= least) {
            place.remove();
        }
    }
    for level in (0..dual_levels.min(open.len().saturating_sub(1))).rev() {
        let most = open[level + 1].last_key_value().map_or(i64::MIN, |(weight, _)| *weight);
        while let Some(place) = open[level].last_entry().filter(|place| *place.key() >= most) {
            place.remove();
        }
    }
}

/// An order for tasks of these costs that takes them from both ends of the list, and spends about as much on each end,
/// beyond a head start for the first.
/// Whichever end shows the middle to be needless, at most as much again has then been spent on the other.
pub fn from_both_ends(costs: &[f64], head_start: f64) -> Vec<usize> {
    let (mut left, mut order, mut lead) = ((0..costs.len()).collect::<VecDeque<_>>(), Vec::new(), -head_start);
    while let (Some(&first), Some(&last)) = (left.front(), left.back()) {
        let is_first = lead + costs[first] <= costs[last];
        lead += if is_first { costs[first] } else { -costs[last] };
        order.extend(if is_first { left.pop_front() } else { left.pop_back() });
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rows 1 and 2 from level 1 to level 4, after a generator of weight 0 and before one of weight 8.
    fn two_rows(dual_levels: usize) -> Support {
        let rows = (1..=4).flat_map(|level| [1, 2].map(|row| (level, level as i64 + row)));
        Support::new(rows.chain([(0, 0), (5, 8), (2, 3)]), dual_levels)
    }

    fn row(support: &Support, row: i64) -> Vec<usize> {
        (1..=4).filter(|level| support.contains(*level, *level as i64 + row)).collect()
    }

    #[test]
    fn the_top_row_ends_where_all_blocks_of_a_place_are_empty() {
        let support = two_rows(0);
        support.close(2, 3);
        assert_eq!(row(&support, 1), [1, 2, 3, 4]);
        support.close(2, 3);
        assert_eq!([row(&support, 1), row(&support, 2)], [vec![1], vec![1, 2, 3, 4]]);
    }

    #[test]
    fn the_bottom_row_ends_from_the_right_only_below_the_codimension() {
        for (dual_levels, left) in [(5, vec![4]), (3, vec![4]), (2, vec![1, 2, 4])] {
            let support = two_rows(dual_levels);
            support.close(3, 5);
            assert_eq!([row(&support, 1), row(&support, 2)], [vec![1, 2, 3, 4], left]);
        }
    }

    #[test]
    fn the_costliest_task_comes_last() {
        let costs = [1.0, 5.0, 90.0, 30.0, 8.0, 2.0];
        assert_eq!([0.0, 10.0].map(|start| from_both_ends(&costs, start)), [[0, 5, 1, 4, 3, 2], [0, 1, 5, 4, 3, 2]]);
    }
}
