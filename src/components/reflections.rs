//! Traces of all classes of a Coxeter group at once, from the matrices of its simple reflections.
//!
//! A simple reflection hardly disturbs the order of the variables, so it takes most standard terms to standard
//! terms, and its matrix is very sparse. Only those matrices need normal forms. Each class is a product `L·R` of
//! two short words in them, and its trace is the sum over `b` of row `b` of `L` times column `b` of `R`. The
//! classes share these words and their beginnings: the 225 of `S_7 × S_7` need about 30 rows and columns.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::monomial_map::MonomialMap;
use super::standard::Component;
use crate::algebra::matrix::Term;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::ModuleMonomial;
use crate::linalg::Accumulator;
use crate::module::EquivariantModule;
use crate::question::Request;
use crate::tuning::{STEPS_PER_LOOKUP, TASKS_PER_THREAD};
use crate::{IndexSet, parallel, work};

/// For each component, the trace of each class. Nothing unless the request's words are spelled in simple
/// reflections that permute the terms up to scalars.
pub fn traces<F: Field, M: Monomial>(
    request: &Request<'_>,
    quotient: &EquivariantModule<F, M>,
    components: &[Component<M>],
) -> Option<Vec<Vec<F::Elem>>> {
    let (ring, given) = (&quotient.ring, &quotient.elements);
    let (program, words) = request.words.filter(|(_, words)| !words.is_empty())?;
    let halves: Vec<_> = words.iter().map(|word| program.halves(*word)).collect::<Option<_>>()?;
    let reflections =
        Request { words: Some((program, program.reflections())), ..*request }.elements(ring, given.to_vec());
    let maps: Vec<_> = reflections.iter().map(|s| MonomialMap::new(ring, s)).collect::<Option<_>>()?;
    let classes = Halves::new(&halves);

    let (done, total) = (AtomicUsize::new(0), components.iter().map(Vec::len).sum());
    Some(parallel::map(components, |terms| {
        let index: FxHashMap<_, u32> = terms.iter().cloned().zip(0..).collect();
        let columns = parallel::map(&maps, |map| Compressed::of_map(quotient, map, terms, &index));
        let traces = classes.traces(&ring.field, &columns, terms.len());
        request.report(done.fetch_add(terms.len(), Ordering::Relaxed) + terms.len(), total);
        traces
    }))
}

/// A square matrix whose columns lie end to end. Their entries are in any order.
struct Compressed<E> {
    starts: Vec<usize>,
    entries: Vec<(u32, E)>,
}

impl<E: Clone + Default> Compressed<E> {
    fn of_map<F: Field<Elem = E>, M: Monomial>(
        quotient: &EquivariantModule<F, M>,
        map: &MonomialMap<'_, F, M>,
        terms: &Component<M>,
        index: &FxHashMap<ModuleMonomial<M>, u32>,
    ) -> Self {
        let number = |term: &Term<E, M>| index.get(&(term.row, term.monomial.clone())).copied();
        let mut matrix = Self { starts: vec![0], entries: Vec::with_capacity(terms.len()) };
        for image in terms.iter().map(|term| map.image(term)) {
            work::spend(4 * STEPS_PER_LOOKUP * M::STEPS);
            match number(&image) {
                Some(row) => matrix.entries.push((row, image.coefficient)),
                None => {
                    let entry = |term: Term<E, M>| (number(&term).expect("the component is stable"), term.coefficient);
                    matrix.entries.extend(quotient.basis.normal_form(&[image]).into_iter().map(entry));
                }
            }
            matrix.starts.push(matrix.entries.len());
        }
        matrix
    }

    fn column(&self, v: u32) -> &[(u32, E)] {
        &self.entries[self.starts[v as usize]..self.starts[v as usize + 1]]
    }

    fn transpose(&self) -> Self {
        // Each row is filled from its end, so that the ends become the starts.
        let mut starts = vec![0; self.starts.len()];
        self.entries.iter().for_each(|(row, _)| starts[*row as usize] += 1);
        (1..starts.len()).for_each(|row| starts[row] += starts[row - 1]);
        let mut entries = vec![(0, E::default()); self.entries.len()];
        for v in 0..self.starts.len() as u32 - 1 {
            for (row, c) in self.column(v) {
                starts[*row as usize] -= 1;
                entries[starts[*row as usize]] = (v, c.clone());
            }
        }
        Self { starts, entries }
    }
}

/// Words with all their beginnings. Word 0 is empty, and word `k + 1` is an earlier one and then a letter.
#[derive(Default)]
struct Prefixes(IndexSet<(usize, usize)>);

impl Prefixes {
    fn insert(&mut self, letters: impl Iterator<Item = usize>) -> usize {
        letters.fold(0, |word, letter| self.0.insert_full((word, letter)).0 + 1)
    }

    /// Sets `images[w]` to the unit vector `b` after the matrices of the letters of each word `w`, in turn.
    fn apply<F: Field>(
        &self,
        field: &F,
        matrices: &[Compressed<F::Elem>],
        b: u32,
        sum: &mut Accumulator<F>,
        images: &mut Vec<Vec<(u32, F::Elem)>>,
    ) {
        images.resize(self.0.len() + 1, Vec::new());
        images.iter_mut().for_each(Vec::clear);
        images[0].push((b, field.one()));
        for (k, &(shorter, letter)) in self.0.iter().enumerate() {
            let (known, new) = images.split_at_mut(k + 1);
            let (matrix, image) = (&matrices[letter], &mut new[0]);
            if let [(v, factor)] = &known[shorter][..] {
                image.extend(matrix.column(*v).iter().map(|(row, c)| (*row, field.scale(c, factor))));
                continue;
            }
            for (v, factor) in &known[shorter] {
                let new_rows = matrix.column(*v).iter().filter(|(row, c)| sum.add(field, *row, factor, c));
                image.extend(new_rows.map(|(row, _)| (*row, field.zero())));
            }
            image.retain_mut(|(row, c)| {
                *c = sum.take(field, *row);
                !field.is_zero(c)
            });
        }
    }
}

/// The left and right halves of the classes.
struct Halves {
    lefts: Prefixes,
    /// Read from the right, which is the order in which they act on a column.
    rights: Prefixes,
    /// For each left half, the classes that have it, each with its right half.
    products: Vec<(usize, Vec<(usize, usize)>)>,
    classes: usize,
}

impl Halves {
    fn new(halves: &[&[Vec<usize>; 2]]) -> Self {
        let (mut lefts, mut rights) = (Prefixes::default(), Prefixes::default());
        let product = |(class, [left, right]): (usize, &[Vec<usize>; 2])| {
            (lefts.insert(left.iter().copied()), (class, rights.insert(right.iter().rev().copied())))
        };
        let products = halves.iter().copied().enumerate().map(product).into_group_map().into_iter().collect();
        Self { lefts, rights, products, classes: halves.len() }
    }

    /// The trace of each class, where the reflections have these matrices.
    fn traces<F: Field>(&self, field: &F, columns: &[Compressed<F::Elem>], size: usize) -> Vec<F::Elem> {
        let rows = parallel::map(columns, Compressed::transpose);
        let share = size.div_ceil(TASKS_PER_THREAD * rayon::current_num_threads()).max(64);
        let partial_traces = parallel::map((0..size).step_by(share), |first| {
            let (mut sum, mut dense_row) = (Accumulator::default(), vec![field.zero(); size]);
            let (mut lefts, mut rights, mut traces) = (Vec::new(), Vec::new(), vec![field.zero(); self.classes]);
            for b in first as u32..size.min(first + share) as u32 {
                self.lefts.apply(field, &rows, b, &mut sum, &mut lefts);
                self.rights.apply(field, columns, b, &mut sum, &mut rights);
                work::spend(
                    2 * self.classes + 6 * lefts.iter().chain(&rights).map(|image| 1 + image.len()).sum::<usize>(),
                );
                for (left, classes) in &self.products {
                    lefts[*left].iter().for_each(|(v, c)| dense_row[*v as usize] = c.clone());
                    for &(class, right) in classes {
                        let pairs = rights[right].iter().map(|(v, c)| (&dense_row[*v as usize], c));
                        let mut pairs = pairs.filter(|(entry, _)| !field.is_zero(entry)).peekable();
                        if pairs.peek().is_some() {
                            traces[class] = field.add(&traces[class], &field.dot(pairs));
                        }
                    }
                    lefts[*left].iter().for_each(|(v, _)| dense_row[*v as usize] = field.zero());
                }
            }
            traces
        });
        let total = |class: usize| partial_traces.iter().fold(field.zero(), |sum, part| field.add(&sum, &part[class]));
        (0..self.classes).map(total).collect()
    }
}
