//! Arithmetic with normal forms in the cokernel of a matrix.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::basis::GroebnerBasis;
use super::division::product::PartialProduct;
use super::division::sliced::Sliced;
use super::division::solver::Solvers;
use super::reducer::Reducer;
use super::rules::Rules;
use super::symbolic::{Keep, ModuleMonomial, Slot};
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::parallel;

/// A normal form, in the slots of the [`NormalForms`] that made it.
pub struct NormalForm<F: Field>(Vec<(Slot, F::Elem)>);

/// Computes normal forms, and remembers what serves later ones.
pub struct NormalForms<'a, F: Field, M: Monomial> {
    rules: &'a Rules<F, M>,
    memory: &'a mut Memory<F, M>,
}

/// The slot of a product, unless it is zero, and whether it has a minus sign.
type Multiple = (Option<Slot>, bool);

pub(super) struct Memory<F: Field, M: Monomial> {
    reducer: Reducer<F, M>,
    /// For a monomial and a slot, their product once it is known.
    multiples: FxHashMap<M, Vec<Option<Multiple>>>,
}

impl<F: Field, M: Monomial> GroebnerBasis<F, M> {
    /// The one vector equal to this in the cokernel that has only standard terms.
    pub fn normal_form(&self, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.with(|forms| {
            let form = forms.reduce(&Term::constant(0, self.rules.ring.field.one()), vector);
            forms.to_vector(&form)
        })
    }

    /// The monomials of the lead terms in a row, each with its place in the basis.
    pub fn leads_in(&self, row: u32) -> &[(M, u32)] {
        &self.rules.leads[row as usize]
    }

    /// Whether this term lies outside the module of lead terms.
    pub fn is_standard(&self, row: u32, monomial: &M) -> bool {
        self.rules.find(row, monomial).is_none()
    }

    /// The first of some maps `v ↦ X * σ(v)`, each given by the images of the variables and `X`, that
    /// does not take all the vectors to zero in the cokernel; and the first such vector.
    pub fn first_survivor<'a>(
        &'a self,
        maps: impl IntoIterator<Item = (&'a [Vector<F, M>], &'a Matrix<F, M>)>,
        vectors: &[Vector<F, M>],
    ) -> Option<(usize, usize)> {
        let rules = &self.rules;
        let (vectors, solvers) = (Sliced::from_columns(rules.rank(), vectors), Solvers::new(rules, Keep::Remainder));
        let survivors = parallel::map(maps, |(images, matrix)| {
            let moved = PartialProduct::whole(&rules.ring).of_twisted(&Sliced::new(matrix), images, &vectors);
            solvers.divide(rules, moved, 0).err().map(|(_, column)| column)
        });
        survivors.into_iter().enumerate().find_map(|(k, survivor)| Some((k, survivor?)))
    }

    /// Runs `task` with what this thread has worked out so far.
    pub fn with<T>(&self, task: impl FnOnce(&mut NormalForms<'_, F, M>) -> T) -> T {
        let new = || Memory { reducer: Reducer::new(Keep::Remainder), multiples: FxHashMap::default() };
        self.memories.with(new, |memory| task(&mut NormalForms { rules: &self.rules, memory }))
    }

    /// The coefficient of a standard term in the normal form of `term`.
    pub fn coefficient(&self, term: &Term<F::Elem, M>, (row, monomial): &ModuleMonomial<M>) -> F::Elem {
        match self.rules.key(term.row, &term.monomial).cmp(&self.rules.key(*row, monomial)) {
            Ordering::Equal => term.coefficient.clone(),
            // Reduction only ever leads to later terms.
            Ordering::Greater => self.rules.ring.field.zero(),
            Ordering::Less if self.is_standard(term.row, &term.monomial) => self.rules.ring.field.zero(),
            Ordering::Less => self.with(|forms| forms.coefficient(term, *row, monomial)),
        }
    }
}

impl<F: Field, M: Monomial> NormalForms<'_, F, M> {
    /// The normal form of `factor * vector`.
    pub fn reduce(&mut self, factor: &Term<F::Elem, M>, vector: &[Term<F::Elem, M>]) -> NormalForm<F> {
        self.memory.reducer.add(self.rules, factor, vector);
        NormalForm(self.memory.reducer.settle(self.rules).collect())
    }

    /// The coefficient of `monomial * e_row` in the normal form of `term`.
    fn coefficient(&mut self, term: &Term<F::Elem, M>, row: u32, monomial: &M) -> F::Elem {
        let form = self.reduce(&Term::constant(0, self.rules.ring.field.one()), std::slice::from_ref(term));
        let (slots, wanted) = (&self.memory.reducer.slots, (row, monomial.clone()));
        form.0.into_iter().find(|(slot, _)| *slots.place(*slot) == wanted).map(|(_, c)| c).unwrap_or_default()
    }

    /// The normal form of `polynomial * form`.
    pub fn multiply(&mut self, polynomial: &[Term<F::Elem, M>], form: &NormalForm<F>) -> NormalForm<F> {
        let (rules, Memory { reducer, multiples }) = (self.rules, &mut *self.memory);
        for Term { monomial: multiplier, coefficient, .. } in polynomial {
            let (multiples, negative) =
                (multiples.entry(multiplier.clone()).or_default(), rules.ring.field.neg(coefficient));
            for (slot, c) in &form.0 {
                if multiples.len() <= *slot as usize {
                    multiples.resize(*slot as usize + 1, None);
                }
                let (product, is_negative) = *multiples[*slot as usize].get_or_insert_with(|| {
                    let (row, monomial) = reducer.slots.place(*slot).clone();
                    let product = reducer.slots.of(rules, (row, multiplier.times(&monomial, &rules.ring.layout)));
                    (product, rules.ring.anticommute(multiplier, &monomial))
                });
                if let Some(product) = product {
                    reducer.add_row(rules, if is_negative { &negative } else { coefficient }, &[(product, c.clone())]);
                }
            }
        }
        NormalForm(reducer.settle(rules).collect())
    }

    pub fn to_vector(&self, form: &NormalForm<F>) -> Vector<F, M> {
        self.memory.reducer.to_vector(&form.0)
    }
}
