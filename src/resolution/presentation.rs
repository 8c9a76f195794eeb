//! A module as the cokernel of one matrix.

use itertools::Itertools;

use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::groebner::{Cokernel, GroebnerBasis, Order, Sections, Truncation};
use crate::parallel;
use crate::problem::Element;

/// The cokernel of `relations`, with elements that act on its free module.
#[derive(Clone)]
pub struct Presentation<F: Field, M: Monomial> {
    pub ring: Ring<F, M>,
    /// The weights of the generators.
    pub weights: Vec<i64>,
    pub relations: Matrix<F, M>,
    pub elements: Vec<Element<F, M>>,
}

/// An element that takes a generator of a submodule outside it.
pub struct Escape {
    pub element: usize,
    pub generator: usize,
}

impl<F: Field, M: Monomial> Presentation<F, M> {
    /// The submodule that the columns of `generators`, of these weights, generate. Its relations are
    /// complete through the weight `through`, and the elements act on it by restriction.
    ///
    /// Each generator `v` gets a new symbol `e` and the relation `v = e`. Eliminating the old symbols leaves
    /// the relations among the new ones, and rewrites each vector of the submodule in terms of them.
    pub fn submodule(&self, generators: &Matrix<F, M>, weights: &[i64], through: i64) -> Result<Self, Escape> {
        let (ring, old) = (&self.ring, self.weights.len());
        let named = |(v, column): (usize, &Vector<F, M>)| {
            [&column[..], &[Term::constant(old + v, ring.field.integer(-1))]].concat()
        };
        let columns =
            self.relations.columns.iter().cloned().chain(generators.columns.iter().enumerate().map(named)).collect();
        let (rows, order) = ([&self.weights, weights].concat(), Order::Eliminating(old as u32));
        let truncation = Truncation::through(&rows, weights.iter().copied().fold(through, i64::max));
        let basis = GroebnerBasis::in_order(
            order,
            ring,
            Sections::default(),
            &Matrix { rows: rows.len(), columns },
            truncation,
        );

        let in_new_symbols = |vector: Vector<F, M>| -> Option<Vector<F, M>> {
            vector.into_iter().map(|term| Some(Term { row: term.row.checked_sub(old as u32)?, ..term })).collect()
        };
        let relations =
            Matrix { rows: weights.len(), columns: basis.vectors().into_iter().filter_map(in_new_symbols).collect() };
        let cokernel = Cokernel::new(basis);
        let restrict = |(element, g): (usize, &Element<F, M>)| {
            let moved = ring.compose(&g.matrix, &Substitution::new(ring, &g.images).matrix(generators));
            let column = |(generator, image): (usize, &Vector<F, M>)| {
                in_new_symbols(cokernel.normal_form(image)).ok_or(Escape { element, generator })
            };
            let columns = moved.columns.iter().enumerate().map(column).try_collect()?;
            Ok(Element { images: g.images.clone(), matrix: Matrix { rows: weights.len(), columns } })
        };
        let elements = parallel::map(self.elements.iter().enumerate(), restrict).into_iter().try_collect()?;
        Ok(Self { ring: ring.clone(), weights: weights.to_vec(), relations, elements })
    }
}
