//! The functions on the points that the polynomials of each degree give, by the method of Buchberger and Möller.
//!
//! Monomials are evaluated in increasing order. One whose values depend on those before it leads an equation, and its
//! multiples are never tried. In affine space the span grows from one degree to the next, and its steps are the orbit
//! harmonics. In projective space it starts afresh in each degree, and is that component of the coordinate ring.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::cyclic::Cyclic;
use super::orbit::{Move, Points, power};
use crate::algebra::matrix::{InputVector, Term, sort_terms};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::field::Field;
use crate::linalg::{self, Accumulator, RowSpace, ScalarVector};
use crate::work::{self, parallel};

/// A monomial in the letters: their indices, with repeats, the last first. Among those of one weight the greatest list is
/// the least monomial in the reverse lexicographic order.
type Word = Vec<u32>;

/// The letters take the place of the variables. Each is a function of one class, and so is every word.
struct Letter<F: Field> {
    weight: i64,
    class: usize,
    values: Vec<F::Elem>,
}

/// The functions of one class.
struct Block<F: Field> {
    span: RowSpace<F>,
    /// For each pivot `p`, the vector `r` with no entry at a pivot such that `e_p - r` is in the span.
    reduced: Vec<Option<ScalarVector<F>>>,
}

pub struct Filtration<'a, F: Field> {
    points: &'a Points<F>,
    cyclic: Cyclic<F>,
    letters: Vec<Letter<F>>,
    blocks: Vec<Block<F>>,
    /// The words whose values were independent.
    standard: FxHashSet<Word>,
    /// For each weight that is still to come, standard words with the letters that may be put before them.
    pending: BTreeMap<i64, Vec<Word>>,
}

impl<'a, F: Field> Filtration<'a, F> {
    /// `weights` are those of the variables. If there is one class, the letters are the variables.
    pub fn new(points: &'a Points<F>, cyclic: Cyclic<F>, weights: &[i64]) -> Self {
        let (field, classes) = (&points.field, cyclic.roots.len());
        let (mut letters, mut sum) = (Vec::new(), Accumulator::default());
        for class in 0..classes {
            let mut spans = BTreeMap::new();
            for (x, &weight) in weights.iter().enumerate() {
                let (values, span) =
                    (cyclic.part(points, x, class), spans.entry(weight).or_insert_with(|| RowSpace::new(field)));
                if classes == 1 || span.include(&mut sum, &linalg::sparse(field, values.clone())) {
                    letters.push(Letter { weight, class, values });
                }
            }
        }
        let pending = BTreeMap::from([(0, vec![Word::new()])]);
        Self { points, cyclic, letters, blocks: Vec::new(), standard: FxHashSet::default(), pending }
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.span.rank()).sum()
    }

    /// The next weight that may add to the span.
    pub fn next_weight(&self) -> Option<i64> {
        self.pending.keys().next().copied()
    }

    /// Goes on to that weight. `equations`, if given, receives the forms of that weight in a Gröbner basis.
    pub fn advance(&mut self, equations: Option<&mut Vec<InputVector>>) {
        let Some((weight, mut words)) = self.pending.pop_first() else { return };
        let (field, width, classes) = (&self.points.field, self.cyclic.walks.len(), self.cyclic.roots.len());
        let divisor = |word: &Word, k: usize| [&word[..k], &word[k + 1..]].concat();
        words.retain(|word| {
            (1..word.len()).all(|k| word[k] == word[k - 1] || self.standard.contains(&divisor(word, k)))
        });
        words.sort_unstable_by(|a, b| b.cmp(a));
        if self.points.is_projective || weight == 0 {
            self.blocks =
                (0..classes).map(|_| Block { span: RowSpace::new(field), reduced: vec![None; width] }).collect();
        }
        if let Some(equations) = equations {
            equations.extend(self.relations(&words));
        }

        let mut by_class = vec![Vec::new(); classes];
        for word in words {
            by_class[word.iter().map(|x| self.letters[*x as usize].class).sum::<usize>() % classes].push(word);
        }
        let mut blocks = std::mem::take(&mut self.blocks);
        let independent = parallel::map(blocks.iter_mut().zip(by_class), |(Block { span, .. }, mut words)| {
            let mut sum = Accumulator::default();
            words.retain(|word| span.rank() < width && span.include(&mut sum, &self.values(word)));
            words
        });
        self.blocks = blocks;
        for word in independent.into_iter().flatten() {
            for (x, letter) in (0..).zip(&self.letters).skip(word.first().map_or(0, |x| *x as usize)) {
                self.pending.entry(weight + letter.weight).or_default().push([&[x], &word[..]].concat());
            }
            self.standard.insert(word);
        }
    }

    fn values(&self, word: &Word) -> ScalarVector<F> {
        let (field, width) = (&self.points.field, self.cyclic.walks.len());
        let mut values = vec![field.one(); width];
        work::spend(3 * width * word.len());
        for x in word {
            values.iter_mut().zip(&self.letters[*x as usize].values).for_each(|(a, b)| *a = field.mul(a, b));
        }
        linalg::sparse(field, values)
    }

    /// The relations among words in the variables, modulo the span so far.
    fn relations(&self, words: &[Word]) -> Vec<InputVector> {
        let (field, span, mut sum) = (&self.points.field, &self.blocks[0].span, Accumulator::default());
        let values: Vec<_> = words.iter().map(|word| span.reduce(&mut sum, &self.values(word))).collect();
        let term = |(k, c): &(u32, F::Elem)| {
            let monomial = Sparse::from_factors(&(), words[*k as usize].iter().map(|x| (*x as usize, 1)));
            Term { row: 0, monomial, coefficient: field.to_scalar(c) }
        };
        let mut forms: Vec<InputVector> =
            linalg::kernel(field, &values).iter().map(|v| v.iter().map(term).collect()).collect();
        forms.iter_mut().for_each(|form| sort_terms(form));
        forms
    }

    /// The traces of the elements on the span. `degree` is that of its forms, and matters only in projective space.
    pub fn traces(&mut self, elements: &[Move<F>], degree: u64) -> Vec<F::Elem> {
        let field = &self.points.field;
        if self.rank() == self.points.len() || elements.is_empty() {
            let on_all = |h: &Move<F>| {
                let fixed = (0..).zip(h).filter(|(p, (q, _))| p == q);
                field.sum(fixed.map(|(_, (_, factor))| power(field, factor, degree)))
            };
            return elements.iter().map(on_all).collect();
        }
        parallel::map(&mut self.blocks, |Block { span, reduced }| {
            let mut sum = Accumulator::default();
            for (p, row) in reduced.iter_mut().enumerate().filter(|(p, _)| span.is_pivot(*p as u32)) {
                *row = Some(span.reduce(&mut sum, &row.take().unwrap_or_else(|| linalg::unit(field, p))));
            }
        });
        let mut traces = vec![field.zero(); elements.len()];
        let pivots =
            (0..self.cyclic.walks.len()).filter(|p| self.blocks.iter().any(|block| block.reduced[*p].is_some()));
        for diagonal in parallel::map(pivots, |p| self.diagonal(p, elements, degree)) {
            traces.iter_mut().zip(diagonal).for_each(|(trace, entry)| *trace = field.add(trace, &entry));
        }
        let classes = field.integer(self.blocks.len() as i64);
        traces.iter().map(|trace| field.div(trace, &classes)).collect()
    }

    /// For each element, what the basis vectors `e_p - r` of all classes add to its trace, times the number of classes.
    /// The coordinate of a function at such a vector is the value at `p` of its part of that class, which is an average over
    /// the walk from `p`.
    fn diagonal(&self, p: usize, elements: &[Move<F>], degree: u64) -> Vec<F::Elem> {
        let (field, Cyclic { roots, walks, .. }) = (&self.points.field, &self.cyclic);
        let m = roots.len();
        // The values of those vectors, by cycle and then by class.
        let mut values = vec![field.zero(); walks.len() * m];
        for (class, block) in self.blocks.iter().enumerate() {
            let Some(row) = &block.reduced[p] else { continue };
            values[p * m + class] = field.one();
            row.iter().for_each(|(cycle, c)| values[*cycle as usize * m + class] = field.neg(c));
        }
        let powers: Vec<F::Elem> = (0..m * m).map(|k| roots[k / m * (k % m) % m].clone()).collect();
        work::spend(values.len() + 2 * m * m * elements.len());
        let of_element = |h: &Move<F>| {
            let mut sum = F::Sum::default();
            for (cycle, shift, factor) in self.cyclic.after(field, h, &walks[p], degree) {
                let value = field.dot(values[cycle as usize * m..][..m].iter().zip(&powers[shift % m * m..]));
                field.add_product(&mut sum, &value, &factor);
            }
            field.take(&mut sum)
        };
        elements.iter().map(of_element).collect()
    }
}
