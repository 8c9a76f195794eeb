//! A reduced Gröbner basis, with what it would take to go on to higher degrees.

use std::collections::BTreeMap;

use super::basis::Basis;
use super::hilbert::Series;
use crate::algebra::matrix::{Term, Vector, sort_terms};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::linalg::ScalarMatrix;

/// A reduced Gröbner basis through some degree, which remembers how it came from the columns.
pub struct GroebnerBasis<F: Field, M: Monomial> {
    pub(super) rules: Basis<F, M>,
    /// The Hilbert series of the lead terms, which bounds that of the image from below.
    pub series: Series,
    /// The scalar parts of the syzygies of the columns.
    pub scalar_syzygies: ScalarMatrix<F>,
    /// The number of terms that were added in its reductions.
    pub effort: usize,
    /// What is left to reduce in the degrees beyond the last.
    pub(super) agenda: Agenda<M>,
}

/// In each degree the columns, and after them the pairs.
pub type Agenda<M> = BTreeMap<i64, Vec<Candidate<M>>>;

/// Something to reduce.
pub enum Candidate<M> {
    Column(usize),
    /// A multiple of a rule, whose lead term an older rule also rewrites.
    Pair(usize, M),
}

impl<F: Field, M: Monomial> GroebnerBasis<F, M> {
    /// The lead term of each element, by increasing degree. Its coefficient is 1.
    pub fn leads(&self) -> impl Iterator<Item = &Term<F::Elem, M>> {
        self.rules.list.iter().map(|element| &element.lead)
    }

    /// For each element, the normal form of its lead term.
    pub fn tails(&self) -> impl Iterator<Item = &Vector<F, M>> {
        self.rules.list.iter().map(|element| &element.tail)
    }

    /// The elements as vectors of the submodule.
    pub fn vectors(&self) -> Vec<Vector<F, M>> {
        let ring = &self.rules.ring;
        let vector = |(lead, tail): (&Term<_, _>, &Vector<F, M>)| {
            let mut vector = ring.scale(tail, &ring.field.integer(-1));
            vector.push(lead.clone());
            sort_terms(&mut vector);
            vector
        };
        self.leads().zip(self.tails()).map(vector).collect()
    }
}
