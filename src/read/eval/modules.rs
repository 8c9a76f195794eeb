//! Ideals, modules and their quotients.

use itertools::Itertools;

use super::evaluator::Evaluator;
use crate::algebra::matrix::{InputVector, Matrix, Term};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::{ErrorKind, Result};
use crate::field::Scalar;
use crate::read::value::{Degrees, Item, LinearMap, Module, Over, Value, join};
use crate::sort::Sort;

/// Tests whether one monomial divides another are this much cheaper than products of terms.
const DIVISIONS_PER_TERM: usize = 32;

impl Evaluator<'_> {
    /// The one-row matrix of an ideal, a matrix, or some polynomials.
    pub fn generators_of_ideal(&mut self, item: &Item) -> Result<Over<LinearMap>> {
        let Over { ring, data: columns } = match &item.value {
            Value::Ideal(row) | Value::Matrix(row) if row.data.matrix.rows == 1 => {
                Over::new(&row.ring, row.data.matrix.columns.clone())
            }
            _ => self.in_one_ring(item.one_or_more().iter().cloned())?,
        };
        Ok(Over { ring, data: Matrix { rows: 1, columns }.into() })
    }

    /// The minimal generators of an ideal that is given by monomials, in Macaulay2's order: by the
    /// exponent of the last variable, then by that of the one before, and so on.
    pub fn monomial_ideal(&mut self, item: &Item) -> Result<Over<LinearMap>> {
        let Over { ring, data } = self.generators_of_ideal(item)?;
        if let Some(polynomial) = data.matrix.columns.iter().find(|generator| generator.len() > 1) {
            return Err(ErrorKind::Unsupported
                .because(format!("monomialIdeal would keep only a lead term of {}", ring.graded.quote(polynomial)))
                .advise("write ideal(...) to keep the polynomials, or list the monomials that are meant"));
        }
        let monomials = data.matrix.terms().map(|term| &term.monomial).unique();
        let mut minimal = Vec::<&Sparse>::new();
        for (_, of_one_length) in monomials.into_group_map_by(|m| m.length()).ordered_by(|(n, _)| *n) {
            self.spend(minimal.len().saturating_mul(of_one_length.len()) / DIVISIONS_PER_TERM)?;
            let is_new = |monomial: &&Sparse| !minimal.iter().any(|shorter| shorter.divides(monomial, &()));
            minimal.extend(of_one_length.into_iter().filter(is_new).collect_vec());
        }
        minimal = minimal.ordered_by(|monomial| *monomial);
        let generator = |monomial: &Sparse| vec![Term { row: 0, monomial: monomial.clone(), coefficient: Scalar::ONE }];
        Ok(Over { ring, data: Matrix { rows: 1, columns: minimal.into_iter().map(generator).collect() }.into() })
    }

    /// `M/N` for a submodule `N`, and `M/I`, which is `M/(I*M)` unless `M` is an ideal too.
    pub fn quotient_module(&mut self, left: &Item, right: &Item) -> Result<Value> {
        let (top, bottom) = (left.module()?, right.module()?);
        let ring = join(&top.ring, &bottom.ring)?;
        let adopt = |from: &_, data: LinearMap| Over::new(from, data).into_ring(&ring);
        let generators = top.data.generators.map(|data| adopt(&top.ring, data)).transpose()?;
        let mut relations = LinearMap { source: Degrees::Unstated, ..adopt(&top.ring, top.data.relations)? };
        let divisor = adopt(&bottom.ring, bottom.data.generators.ok_or_else(|| right.mismatch("a submodule"))?)?.matrix;

        if let (Value::Module(_), Value::Ideal(_)) = (&left.value, &right.value) {
            let units = || Matrix::identity(ring.field(), relations.matrix.rows).columns;
            let spanning: Vec<InputVector> = generators.as_ref().map_or_else(units, |map| map.matrix.columns.clone());
            self.spend(divisor.columns.len().saturating_mul(spanning.len()))?;
            for (factor, vector) in divisor.columns.iter().cartesian_product(&spanning) {
                relations.matrix.columns.push(self.product(&ring, factor, vector)?);
            }
        } else if relations.matrix.rows == divisor.rows {
            relations.matrix.columns.extend(divisor.columns);
        } else {
            return Err(ErrorKind::Shape.because("these are not submodules of one free module"));
        }
        Ok(Value::module(&ring, Module { generators, relations }))
    }
}
