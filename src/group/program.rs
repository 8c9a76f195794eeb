//! Words in generators, as straight-line programs.

use rustc_hash::FxHashMap;

use crate::field::power;

/// A step of a [`StraightLineProgram`]: the identity, a generator, or a product of two earlier steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word(usize);

/// Products of generators. Words that are too long to write down take few steps.
#[derive(Clone, Debug, Default)]
pub struct StraightLineProgram {
    generators: usize,
    products: Vec<(Word, Word)>,
    known: FxHashMap<(Word, Word), Word>,
    /// The simple reflections, if the group is known as a Coxeter group.
    reflections: Vec<Word>,
    /// Some words as products of two lists of those reflections.
    spellings: FxHashMap<Word, [Vec<usize>; 2]>,
}

impl Word {
    pub const IDENTITY: Self = Self(0);

    pub fn generator(index: usize) -> Self {
        Self(index + 1)
    }
}

impl StraightLineProgram {
    pub fn new(generators: usize) -> Self {
        Self { generators, ..Self::default() }
    }

    pub fn reflections(&self) -> &[Word] {
        &self.reflections
    }

    pub(super) fn set_reflections(&mut self, reflections: Vec<Word>) {
        self.reflections = reflections;
    }

    /// The product of the simple reflections with these indices, which is remembered as such.
    pub(super) fn spell(&mut self, halves: [Vec<usize>; 2]) -> Word {
        let word = halves.iter().flatten().fold(Word::IDENTITY, |word, &k| self.product(word, self.reflections[k]));
        self.spellings.insert(word, halves);
        word
    }

    /// The indices of simple reflections whose product is `word`, in two halves, if it was made so.
    pub fn halves(&self, word: Word) -> Option<&[Vec<usize>; 2]> {
        self.spellings.get(&word)
    }

    pub fn product(&mut self, left: Word, right: Word) -> Word {
        match (left, right) {
            (Word::IDENTITY, word) | (word, Word::IDENTITY) => word,
            factors => *self.known.entry(factors).or_insert_with(|| {
                self.products.push(factors);
                Word(self.generators + self.products.len())
            }),
        }
    }

    pub fn power(&mut self, word: Word, exponent: &[u64]) -> Word {
        power(Word::IDENTITY, &word, exponent, |a, b| self.product(*a, *b))
    }

    /// The values of `words` in any monoid. Only the steps that they need are taken.
    pub fn evaluate<T: Clone>(
        &self,
        identity: T,
        generators: &[T],
        words: &[Word],
        mul: impl Fn(&T, &T) -> T,
    ) -> Vec<T> {
        let first = 1 + self.generators;
        let mut uses = vec![0; first + self.products.len()];
        words.iter().for_each(|word| uses[word.0] += 1);
        for (k, (left, right)) in self.products.iter().enumerate().rev() {
            if uses[first + k] > 0 {
                uses[left.0] += 1;
                uses[right.0] += 1;
            }
        }
        let mut values: FxHashMap<usize, T> =
            [identity].into_iter().chain(generators.iter().cloned()).enumerate().collect();
        for (k, (left, right)) in self.products.iter().enumerate() {
            if uses[first + k] > 0 {
                values.insert(first + k, mul(&values[&left.0], &values[&right.0]));
                for factor in [left.0, right.0] {
                    uses[factor] -= 1;
                    if uses[factor] == 0 {
                        values.remove(&factor);
                    }
                }
            }
        }
        words.iter().map(|word| values[&word.0].clone()).collect()
    }
}
