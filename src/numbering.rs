//! Consecutive numbers for distinct items.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Numbers items from 0, in the order in which they first come.
pub struct Numbering<T> {
    numbers: FxHashMap<T, u32>,
    items: Vec<T>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { numbers: FxHashMap::default(), items: Vec::new() }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    #[inline]
    pub fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() as u32 - 1
        })
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, item: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        self.numbers.get(item).copied()
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items with their numbers, which then start afresh.
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, T)> {
        // Clearing takes as long as the table is large, however little is in it.
        if self.numbers.capacity() > 1024 + 16 * self.items.len() {
            self.numbers = FxHashMap::default();
        }
        self.numbers.clear();
        (0..).zip(self.items.drain(..))
    }
}
