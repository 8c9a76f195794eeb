//! The alternating groups, by Frobenius's formulas.
//!
//! A partition and its transpose restrict to one irreducible. A symmetric partition restricts to two, which differ only
//! at the cycle type of its diagonal hooks. Those types, with distinct odd parts, are the ones that split.

use std::cmp::Reverse;

use itertools::Itertools;

use super::model::{Class, Model, mark};
use super::partitions::Multipartition;
use super::wreath::Wreath;
use crate::group::permutation::{compose, cycles, is_even};
use crate::group::table::characters::Irreducible;
use crate::group::table::cyclotomic::Value;
use crate::parallel;

pub struct Alternating {
    symmetric: Wreath,
    /// For each class, the index of its cycle type, and 1 if an odd permutation conjugates it to the first of that type.
    types: Vec<(usize, usize)>,
}

/// Into how many classes a cycle type splits.
fn parts(class: &Multipartition) -> usize {
    1 + usize::from(class.0.iter().all(|(_, length)| length % 2 == 1) && class.0.iter().all_unique())
}

fn transpose(partition: &[usize]) -> Vec<usize> {
    (0..partition[0]).map(|column| partition.iter().filter(|part| **part > column).count()).collect()
}

fn diagonal_hooks(symmetric: &[usize]) -> Vec<usize> {
    symmetric.iter().enumerate().take_while(|(row, part)| *part > row).map(|(row, part)| 2 * (part - row) - 1).collect()
}

/// `(value + sign * sqrt(±product)) / 2`, for an odd product. The root is Gauss's sum.
fn split_value(value: i64, sign: i64, product: usize) -> Value {
    let terms = (0..product).map(|k| (k * k % product, sign)).chain([(0, value)]).collect_vec();
    Value::sum_of_roots(product, &terms).divided(2).expect("a character is an algebraic integer")
}

impl Alternating {
    pub fn new(letters: usize) -> Self {
        let (symmetric, mut types) = (Wreath::monomial(1, 1, letters), Vec::new());
        for (index, class) in symmetric.shapes.all().iter().enumerate() {
            if (letters - class.0.len()).is_multiple_of(2) {
                types.extend((0..parts(class)).map(|part| (index, part)));
            }
        }
        Self { symmetric, types }
    }
}

impl Model for Alternating {
    fn classes(&self) -> Vec<Class> {
        let whole = self.symmetric.classes();
        let class = |&(index, part): &(usize, usize)| {
            let (class, parts) = (&whole[index], parts(&self.symmetric.shapes.all()[index]));
            let mut twist = (0..class.representative.len()).collect_vec();
            twist.swap(0, part);
            let representative = compose(&twist, &compose(&class.representative, &twist));
            Class { name: class.name.clone() + &mark(part, parts), size: &class.size / parts, representative }
        };
        self.types.iter().map(class).collect()
    }

    fn class_of(&self, element: &[usize]) -> usize {
        let index = self.symmetric.class_of(element);
        let conjugator = cycles(element).into_iter().sorted_unstable_by_key(|cycle| Reverse(cycle.len())).concat();
        let part = usize::from(!is_even(&conjugator)) % parts(&self.symmetric.shapes.all()[index]);
        self.types.binary_search(&(index, part)).expect("the element is even")
    }

    fn irreducibles(&self) -> Vec<Irreducible> {
        let (shapes, mut names) = (self.symmetric.shapes.all(), Vec::new());
        // The index of each shape, and for a symmetric one its hooks and which half is meant.
        let mut rows = Vec::new();
        for (index, shape) in shapes.iter().enumerate() {
            let partition = shape.partition(0);
            let count =
                usize::from(partition >= transpose(&partition)) + usize::from(partition == transpose(&partition));
            for half in 0..count {
                names.push(format!("[{}]{}", shape.name(1), mark(half, count)));
                rows.push((index, (count == 2).then(|| (diagonal_hooks(&partition), half))));
            }
        }
        let columns = parallel::map(&self.types, |&(class, part)| {
            let (whole, lengths) = (self.symmetric.column(&shapes[class]), shapes[class].partition(0));
            let value = |(index, split): &(usize, Option<(Vec<usize>, usize)>)| match split {
                None => Value::Integer(whole[*index]),
                Some((hooks, _)) if *hooks != lengths => Value::Integer(whole[*index] / 2),
                Some((hooks, half)) => {
                    split_value(whole[*index], if *half == part { 1 } else { -1 }, hooks.iter().product())
                }
            };
            rows.iter().map(value).collect()
        });
        Irreducible::of_columns(names, &columns)
    }
}
