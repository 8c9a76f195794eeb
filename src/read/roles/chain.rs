//! The order in which single matrices form a complex.

use itertools::Itertools;

use crate::error::{ErrorKind, Result};
use crate::groebner::Sliced;
use crate::read::run::Entry;
use crate::read::text::{self, is_differential};
use crate::read::value::{Item, Value};
use crate::sort::Sort;

/// More matrices than this are not tried in every order.
const MOST_TO_SORT: usize = 64;

/// Whether two matrices have the sizes of neighbouring differentials.
pub fn fits(left: &Item, right: &Item) -> bool {
    let (Value::Matrix(a), Value::Matrix(b)) = (&left.value, &right.value) else { return false };
    let (a, b) = (&a.data.matrix, &b.data.matrix);
    // A column times a row is zero only if one of them is.
    a.columns.len() == b.rows && (b.rows != 1 || a.terms().next().is_none() || b.terms().next().is_none())
}

/// Whether two matrices could be neighbouring differentials.
pub fn composes(left: &Item, right: &Item) -> bool {
    let (Value::Matrix(a), Value::Matrix(b)) = (&left.value, &right.value) else { return false };
    let ring = &a.ring.graded.arithmetic;
    fits(left, right)
        && a.ring.has_same_cover(&b.ring)
        && ring.odd.is_empty()
        && Sliced::new(&a.data.matrix).first_entry_times(ring, None, &Sliced::new(&b.data.matrix)).is_none()
}

/// The name of a value without the number that it ends in, and that number.
fn numbered(entry: &Entry) -> Option<(&str, usize)> {
    text::numbered(entry.name.as_deref()?)
}

/// The homological degree that a name such as `C.dd_2` or `d2` gives to its value.
fn stated_degree(entry: &Entry) -> Option<usize> {
    numbered(entry).filter(|(stem, _)| is_differential(stem) || ["d", "d_"].contains(stem)).map(|(_, number)| number)
}

/// Differentials in the order of their numbered names, or of the text, or else in the one order in which they compose.
pub fn in_order(mut entries: Vec<Entry>) -> Result<Vec<Item>> {
    let is_numbered = entries.iter().all(|entry| numbered(entry).is_some());
    let number = |entry: &Entry| numbered(entry).filter(|_| is_numbered).map(|(_, number)| number);
    entries = entries.ordered_by(|entry| (number(entry), entry.item.span.start));
    // The map from `F_0` to zero is no part of a resolution.
    if let [first, second, ..] = &entries[..]
        && matches!((first.item.size(), second.item.size()), (Some((0, _)), Some((1.., _))))
        && stated_degree(first).is_none_or(|degree| degree == 0)
    {
        entries.remove(0);
    }
    if let Some(first) = entries.first().filter(|first| is_numbered && stated_degree(first) > Some(1)) {
        let error = ErrorKind::Missing.because("the differentials before this one are missing");
        return Err(error.advise("save them all, starting with C.dd_1").at(&first.item.span));
    }
    let items = entries.into_iter().map(|entry| entry.item).collect_vec();
    if items.len() > MOST_TO_SORT || items.iter().tuple_windows().all(|(a, b)| fits(a, b)) {
        return Ok(items);
    }
    Ok(composing_order(&items).map_or_else(|| items.clone(), |order| order.iter().map(|k| items[*k].clone()).collect()))
}

/// The order in which each matrix composes with the next and with no other, if there is just one.
fn composing_order(items: &[Item]) -> Option<Vec<usize>> {
    let all = || 0..items.len();
    let successor = |k: usize| all().filter(|j| *j != k && composes(&items[k], &items[*j])).exactly_one().ok();
    let next = all().map(successor).collect_vec();
    let chain = |first| std::iter::successors(Some(first), |k| next[*k]).take(items.len()).collect_vec();
    all().map(chain).filter(|chain| chain.len() == items.len() && chain.iter().all_unique()).exactly_one().ok()
}
