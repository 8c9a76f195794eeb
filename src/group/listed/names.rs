//! The order and the names of the classes and the irreducibles of a listed group.

use std::cmp::Reverse;

use itertools::Itertools;

use super::cayley::CayleyGraph;
use super::classes::Classes;
use crate::group::program::{StraightLineProgram, Word};
use crate::group::table::characters::{CharacterTable, ConjugacyClass, Irreducible, Naming};
use crate::group::table::cyclotomic::Value;
use crate::group::table::data::GroupData;
use crate::sort::Sort;

/// Puts classes and irreducibles in an order that does not depend on the generators. `powers` has
/// for each class those of its powers.
pub fn sorted_and_named(
    graph: &CayleyGraph,
    classes: &Classes,
    rows: &[Vec<Value>],
    powers: &[Vec<usize>],
) -> GroupData {
    let order = |class: usize| powers[class].len() as u64;
    let sorted = (0..rows.len()).ordered_by(|&c| (order(c), classes.sizes[c], classes.least_labels[c]));
    let new_index = (0..rows.len()).ordered_by(|&k| sorted[k]);
    let words = sorted.iter().map(|&c| graph.word(classes.representatives[c])).collect_vec();

    let class = |(k, name): (usize, String)| ConjugacyClass {
        name: name.to_uppercase(),
        size: classes.sizes[sorted[k]].into(),
        order: order(sorted[k]),
        representative: if words[k].is_empty() { "id".to_owned() } else { format_word(&words[k]) },
    };
    let is_cyclic = powers.iter().any(|powers| powers.len() == graph.order());
    let table = CharacterTable {
        name: format!("{}{}", if is_cyclic { 'C' } else { 'G' }, graph.order()),
        order: graph.order().into(),
        naming: Naming::Lettered(None),
        classes: lettered(sorted.iter().map(|&c| order(c))).into_iter().enumerate().map(class).collect(),
        irreducibles: irreducibles(rows.iter().map(|row| sorted.iter().map(|&c| row[c].clone()).collect()).collect()),
        element_classes: graph.given.iter().map(|&x| new_index[classes.of[x as usize] as usize]).collect(),
    };

    let mut program = StraightLineProgram::new(graph.given.len());
    let step =
        |word: &Vec<usize>| word.iter().rfold(Word::IDENTITY, |rest, &k| program.product(Word::generator(k), rest));
    let words = words.iter().map(step).collect();
    let powers = sorted.iter().map(|&c| powers[c].iter().map(|&power| new_index[power]).collect()).collect();
    GroupData::with_powers(table, program, words, powers)
}

/// Sorts rows that begin at the identity by their dimensions, and then by their values.
fn irreducibles(mut rows: Vec<Vec<Value>>) -> Vec<Irreducible> {
    let dimension = |row: &[Value]| row[0].to_integer().map_or(0, i64::unsigned_abs);
    rows.sort_by(|a, b| dimension(a).cmp(&dimension(b)).then_with(|| a.iter().map(rank).cmp(b.iter().map(rank))));
    let names = lettered(rows.iter().map(|row| dimension(row)));
    names.into_iter().zip(rows).map(|(name, values)| Irreducible::new(name, values)).collect()
}

/// Integers come first, the largest first, so that the trivial character leads those of dimension 1.
fn rank(value: &Value) -> (bool, Reverse<Option<i64>>, &Value) {
    (value.to_integer().is_none(), Reverse(value.to_integer()), value)
}

/// `1a, 3a, 3b, ...` for sorted numbers.
pub fn lettered(numbers: impl Iterator<Item = u64>) -> Vec<String> {
    let names = |(count, number)| (0..count).map(move |k| format!("{number}{}", letters(k)));
    numbers.dedup_with_count().flat_map(names).collect()
}

/// `a, ..., z, aa, ab, ...`
fn letters(k: usize) -> String {
    let mut name = if k < 26 { String::new() } else { letters(k / 26 - 1) };
    name.push(char::from(b'a' + (k % 26) as u8));
    name
}

/// `g1*g2^3*(g1*g2)^5`, in the given elements.
fn format_word(mut word: &[usize]) -> String {
    let mut factors = Vec::new();
    while let Some(first) = word.first() {
        let repeats = |period: usize| word.chunks(period).take_while(|chunk| *chunk == &word[..period]).count();
        let powers = (1..=word.len() / 2).map(|period| (period, repeats(period))).filter(|(_, count)| *count > 1);
        let (period, count) = powers.min_by_key(|(period, count)| Reverse(period * count)).unwrap_or((1, 1));
        factors.push(match (period, count) {
            (1, 1) => format!("g{}", first + 1),
            (1, _) => format!("g{}^{count}", first + 1),
            _ => format!("({})^{count}", format_word(&word[..period])),
        });
        word = &word[period * count..];
    }
    factors.join("*")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeated_parts_of_a_word_become_powers() {
        assert_eq!(format_word(&[0, 1, 1, 1, 2]), "g1*g2^3*g3");
        assert_eq!(format_word(&[2, 0, 0, 1, 0, 0, 1, 0]), "g3*(g1^2*g2)^2*g1");
    }
}
