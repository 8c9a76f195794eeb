//! Differentials and group elements among values that have no reserved names.

use itertools::Itertools;

use super::assemble::Given;
use super::chain::{composes, fits, in_order};
use super::elements::{self, Shape};
use crate::error::Result;
use crate::read::run::Entry;
use crate::read::value::{Item, Ring, Value};
use crate::sort::Sort;

/// Values without a role yet, sorted by what they look like.
pub struct Unnamed<'r> {
    ring: &'r Ring,
    /// Single values that look like elements, and lists of nothing else.
    elements: Vec<Entry>,
    groups: Vec<Entry>,
    /// Other matrices and other lists.
    matrices: Vec<Entry>,
    lists: Vec<Entry>,
    others: Vec<Entry>,
}

impl<'r> Unnamed<'r> {
    pub fn new(ring: &'r Ring) -> Self {
        let [elements, groups, matrices, lists, others] = Default::default();
        Self { ring, elements, groups, matrices, lists, others }
    }

    /// The form of an element, or of the first in a list.
    fn shape(&self, entry: &Entry) -> Option<Shape> {
        elements::shape(entry.item.one_or_more().first()?, self.ring)
    }

    pub fn add(&mut self, entry: Entry) {
        let are_elements = entry.item.one_or_more().iter().all(|item| elements::shape(item, self.ring).is_some());
        match (&entry.item.value, are_elements) {
            (Value::List(_) | Value::Sequence(_), true) => self.groups.push(entry),
            (Value::List(_) | Value::Sequence(_), false) => self.lists.push(entry),
            (Value::Matrix(_) | Value::RingMap(_), true) => self.elements.push(entry),
            (Value::Matrix(_), false) => self.matrices.push(entry),
            _ => self.others.push(entry),
        }
    }

    /// A list of matrices that fit together, or else the single matrices, or else any list, whose
    /// fault will then be named. Square matrices of scalars alone are more likely module actions.
    pub fn take_differentials(&mut self) -> Result<Option<Given>> {
        let lists = || self.lists.iter().map(|list| list.item.one_or_more()).enumerate();
        let candidates = || lists().filter(|(_, items)| !items.iter().all(is_square_of_scalars));
        let fitting = candidates().find(|(_, items)| items.iter().tuple_windows().all(|(a, b)| fits(a, b)));
        if fitting.is_none() && !self.matrices.iter().all(|entry| is_square_of_scalars(&entry.item)) {
            let first = self.row_that_starts_the_complex().map(|k| self.elements.remove(k));
            let maps = in_order(first.into_iter().chain(self.matrices.drain(..)).collect())?;
            return Ok(Some(Given::Resolution(maps, 0)));
        }
        let list = fitting.or_else(|| candidates().next()).map(|(k, _)| k);
        Ok(list.map(|k| Given::resolution(&self.lists.remove(k).item)))
    }

    fn rows(&self) -> impl Iterator<Item = usize> {
        self.elements.iter().positions(|entry| self.shape(entry) == Some(Shape::Row))
    }

    /// The row of the variables looks like an element, but may be the first differential. The
    /// identity element is the same row, so the one nearest to the second differential is taken.
    fn row_that_starts_the_complex(&self) -> Option<usize> {
        let second = self
            .matrices
            .iter()
            .find(|next| next.item.size().is_some_and(|(rows, _)| rows == self.ring.variables()))?;
        let distance = |k: &usize| {
            let start = self.elements[*k].item.span.start;
            (start > second.item.span.start, start.abs_diff(second.item.span.start))
        };
        let is_first = |k: &usize| self.matrices.iter().any(|next| composes(&self.elements[*k].item, &next.item));
        self.rows().ordered_by(distance).into_iter().find(is_first)
    }

    /// A row that looks like an element, as the only differential, where the group is given apart from it.
    pub fn take_lone_row(&mut self, is_group_named: bool) -> Option<Given> {
        let has_maps = self.elements.iter().any(|entry| self.shape(entry) == Some(Shape::RingMap));
        let has_group = is_group_named || has_maps || !self.groups.is_empty();
        if let Some(k) = self.rows().exactly_one().ok().filter(|_| has_group) {
            return Some(Given::resolution(&self.elements.remove(k).item));
        }
        let first = self.groups.first()?;
        let is_lone_row = first.item.one_or_more().len() == 1 && self.shape(first) == Some(Shape::Row);
        let has_other_group = is_group_named || has_maps || self.groups.len() == 2;
        (is_lone_row && has_other_group).then(|| Given::resolution(&self.groups.remove(0).item))
    }

    pub fn has_list_of_elements(&self) -> bool {
        !self.groups.is_empty()
    }

    /// Several values make one group only where none could be meant as module actions: all the ring
    /// maps and rows, or else the first list of square matrices, or else all the single ones.
    pub fn take_elements(&mut self) -> Option<Vec<Item>> {
        let all =
            self.groups.drain(..).chain(self.elements.drain(..)).ordered_by(|entry| entry.item.span.start).into_iter();
        let (mut squares, mut group): (Vec<_>, Vec<_>) =
            all.partition(|entry| self.shape(entry) == Some(Shape::Square));
        if group.is_empty() {
            let is_single = |entry: &Entry| entry.item.items().is_err();
            group = if is_single(squares.first()?) {
                squares.extract_if(.., |entry| is_single(entry)).collect()
            } else {
                vec![squares.remove(0)]
            };
        }
        self.others.append(&mut squares);
        Some(group.iter().flat_map(|entry| entry.item.one_or_more()).cloned().collect())
    }

    /// What has not been taken, in the order of the text.
    pub fn into_rest(self) -> Vec<Entry> {
        let rest = [self.elements, self.groups, self.matrices, self.lists, self.others].into_iter().flatten();
        rest.ordered_by(|entry| entry.item.span.start)
    }
}

fn is_square_of_scalars(item: &Item) -> bool {
    let Value::Matrix(matrix) = &item.value else { return false };
    matrix.data.matrix.rows > 0 && matrix.data.is_square_of_scalars(matrix.data.matrix.rows)
}
