//! A quotient of a polynomial ring, some of whose variables may anticommute.

use itertools::Itertools;

use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::basis::Sections;
use crate::groebner::construction::Truncation;
use crate::groebner::hilbert::Series;
use crate::groebner::normal_forms::Cokernel;
use crate::groebner::reduced::GroebnerBasis;

/// `Q = R/J`, through some weight.
pub struct QuotientRing<'a, F: Field, M: Monomial> {
    /// The ring `R`.
    pub cover: &'a Ring<F, M>,
    /// The generators of the ideal of lead terms of `J`.
    pub(super) leads: Vec<M>,
    /// The last weight in which `leads`, normal forms and all series are right.
    pub(super) through: i64,
    series: Series,
    cokernel: Cokernel<F, M>,
}

impl<'a, F: Field, M: Monomial> QuotientRing<'a, F, M> {
    pub fn new(cover: &'a Ring<F, M>, relations: &[Vector<F, M>], through: i64) -> Self {
        let relations = Matrix { rows: 1, columns: relations.to_vec() };
        let basis = GroebnerBasis::new(cover, Sections::default(), &relations, Truncation::through(&[0], through));
        let leads = basis.leads().map(|lead| lead.monomial.clone()).collect_vec();
        let series = Series::of_free_module(&[0]).minus(&basis.series);
        Self { cover, leads, through, series, cokernel: Cokernel::new(basis) }
    }

    /// The Hilbert series of the free `Q`-module with generators of these weights.
    pub fn free_series(&self, weights: &[i64]) -> Series {
        let mut series = Series::default();
        for (weight, count) in weights.iter().counts() {
            series.add(&self.series, *weight, count as i128);
        }
        series
    }

    /// Whether the variables have one weight, and no lead term has more than two factors.
    pub(super) fn has_quadratic_basis(&self) -> bool {
        let Ok(&unit) = self.cover.weights.iter().all_equal_value() else { return false };
        self.leads.iter().all(|lead| self.cover.weight(lead) <= 2 * unit)
    }

    pub(super) fn is_standard(&self, monomial: &M) -> bool {
        self.cokernel.is_standard(0, monomial)
    }

    pub fn normal_form(&self, polynomial: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.cokernel.with(|forms| {
            let form = forms.reduce(&Term::constant(0, self.cover.field.one()), polynomial);
            forms.to_vector(&form)
        })
    }
}
