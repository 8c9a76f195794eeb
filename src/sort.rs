//! Stable sorting that is compiled once.
//!
//! The standard library compiles some seven kilobytes for each place that sorts, and again for each field and kind of
//! monomial. Where sorting is not the bulk of the work, a comparison through a pointer costs nothing that is noticed.

use std::cmp::Ordering;

pub trait Sort: IntoIterator + Sized {
    /// The items by increasing key. Each key is found once, and items with equal keys keep their order.
    fn ordered_by<K: Ord>(self, mut key: impl FnMut(&Self::Item) -> K) -> Vec<Self::Item> {
        let (mut keys, mut items) = (Vec::new(), Vec::new());
        for item in self {
            keys.push(key(&item));
            items.push(item);
        }
        sort(items.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| items.swap(a, b));
        items
    }

    /// The items in an ordered map or set. `collect` would compile a sort of its own to fill that.
    fn in_a_tree<T: Default + Extend<Self::Item>>(self) -> T {
        let mut tree = T::default();
        tree.extend(self);
        tree
    }
}

impl<I: IntoIterator> Sort for I {}

/// Sorts so many items, which are known by their places. All comparisons come before the first exchange.
fn sort(count: usize, compare: &dyn Fn(usize, usize) -> Ordering, exchange: &mut dyn FnMut(usize, usize)) {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|a, b| compare(*a, *b));
    // Each cycle of the permutation is followed once, and its places are marked as done by fixing them.
    for start in 0..count {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            exchange(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn it_agrees_with_the_stable_sort_of_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in 0..60 {
            let items = (0..count).map(|k| (rng.u8(..9), k)).collect_vec();
            assert_eq!(items.iter().ordered_by(|item| item.0), items.iter().sorted_by_key(|item| item.0).collect_vec());
        }
    }
}
