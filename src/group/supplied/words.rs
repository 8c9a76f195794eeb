//! The representatives of the user's classes, as words in the given elements.

use itertools::Itertools;

use crate::group::named::Chain;
use crate::group::permutation::Permutation;
use crate::group::program::{StraightLineProgram, Word};
use crate::limits;

/// Whether `text` is meant as cycles, such as `(1,2,3)(4,5)` or `()`.
pub fn is_in_cycles(text: &str) -> bool {
    text.starts_with('(') && !text.contains('g')
}

/// A word for cycles of the variables, which are counted from 1. Where there are fewer than ten, commas may be left out.
pub fn of_cycles(text: &str, chain: &mut Chain, variables: usize) -> Option<Word> {
    let (mut images, mut moved): (Permutation, _) = ((0..2 * variables).collect(), Vec::new());
    for cycle in text.strip_prefix('(')?.strip_suffix(')')?.split(")(").filter(|cycle| !cycle.is_empty()) {
        let numbers = if cycle.contains(',') || variables > 9 { cycle.to_owned() } else { cycle.chars().join(",") };
        let point = |number: &str| number.parse::<usize>().ok()?.checked_sub(1).filter(|x| *x < variables);
        let cycle: Vec<usize> = numbers.split(',').map(point).collect::<Option<_>>()?;
        for (x, y) in cycle.iter().circular_tuple_windows() {
            (images[2 * x], images[2 * x + 1]) = (2 * y, 2 * y + 1);
        }
        moved.extend(cycle);
    }
    moved.iter().all_unique().then(|| chain.word(&images))?
}

/// Reads words such as `g1*(g2*g1^-1)^3`.
pub struct WordReader<'a> {
    pub program: &'a mut StraightLineProgram,
    /// The order of each given element.
    pub orders: &'a [usize],
    pub rest: &'a str,
}

impl WordReader<'_> {
    pub fn read(mut self) -> Option<Word> {
        self.product(0).filter(|_| self.rest.is_empty()).map(|[word, _]| word)
    }

    fn accept(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn number(&mut self) -> Option<u64> {
        let (digits, rest) =
            self.rest.split_at(self.rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(self.rest.len()));
        self.rest = rest;
        digits.parse().ok()
    }

    /// A word and its inverse.
    fn product(&mut self, depth: usize) -> Option<[Word; 2]> {
        let [mut word, mut inverse] = self.power(depth)?;
        while self.accept("*") {
            let [next, next_inverse] = self.power(depth)?;
            [word, inverse] = [self.program.product(word, next), self.program.product(next_inverse, inverse)];
        }
        Some([word, inverse])
    }

    fn power(&mut self, depth: usize) -> Option<[Word; 2]> {
        let mut base = if self.accept("id") {
            [Word::IDENTITY; 2]
        } else if self.accept("g") {
            let k = usize::try_from(self.number()?).ok()?.checked_sub(1)?;
            let exponent = *self.orders.get(k)? as u64 - 1;
            [Word::generator(k), self.program.power(Word::generator(k), &[exponent])]
        } else if depth < limits::NESTING.most && self.accept("(") {
            self.product(depth + 1).filter(|_| self.accept(")"))?
        } else {
            return None;
        };
        if !self.accept("^") {
            return Some(base);
        }
        if self.accept("-") {
            base.reverse();
        }
        let exponent = self.number()?;
        Some(base.map(|word| self.program.power(word, &[exponent])))
    }
}
