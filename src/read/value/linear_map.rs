//! Maps of free modules, with what the text says about the degrees of their generators.

use super::ring::{Over, Ring, different_rings};
use crate::algebra::matrix::{InputMatrix, InputVector, Term};
use crate::algebra::monomial::Monomial;
use crate::error::{ErrorKind, Result};
use crate::problem::{Degree, Map};

/// The degrees of the generators of a map's target or source.
#[derive(Clone, Debug, PartialEq)]
pub enum Degrees {
    /// The text has only the entries, as in `matrix {{x, y}}`. The degrees will be inferred.
    Unstated,
    /// As in `map(R^{-2}, ...)`. The entries and the neighbouring maps must agree with them.
    Stated(Vec<Degree>),
    /// What Macaulay2 gives to the result of an operation such as `transpose`. They count only for
    /// the module's own generators, so that a later differential may be typed as a transposed row.
    Implied(Vec<Degree>),
    /// Implied degrees that depend on the version of Macaulay2, or that only it can find.
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LinearMap {
    pub matrix: InputMatrix,
    pub target: Degrees,
    pub source: Degrees,
}

impl Degrees {
    /// The same degrees, for the result of an operation.
    pub fn inherited(self) -> Self {
        match self {
            Self::Stated(degrees) => Self::Implied(degrees),
            other => other,
        }
    }

    fn negated(mut self) -> Self {
        if let Self::Stated(degrees) | Self::Implied(degrees) = &mut self {
            degrees.iter_mut().flatten().for_each(|entry| *entry = -*entry);
        }
        self
    }

    fn stated(self) -> Option<Vec<Degree>> {
        match self {
            Self::Stated(degrees) => Some(degrees),
            _ => None,
        }
    }
}

impl From<InputMatrix> for LinearMap {
    fn from(matrix: InputMatrix) -> Self {
        Self { matrix, target: Degrees::Unstated, source: Degrees::Unstated }
    }
}

impl LinearMap {
    pub fn is_square_of_scalars(&self, size: usize) -> bool {
        let matrix = &self.matrix;
        (matrix.rows, matrix.columns.len()) == (size, size) && matrix.terms().all(|term| term.monomial.is_one())
    }

    /// The degrees of the target in Macaulay2, where they are zero unless something else is said.
    pub fn implied_target(&self, ring: &Ring) -> Degrees {
        match &self.target {
            Degrees::Unstated => Degrees::Implied(vec![ring.graded.grading.zero(); self.matrix.rows]),
            degrees => degrees.clone().inherited(),
        }
    }

    /// The degrees of the source in Macaulay2, where by default they are those of the columns, and
    /// zero for a zero column. They stay unstated if a column has no degree.
    pub fn implied_source(&self, ring: &Ring) -> Degrees {
        if self.source != Degrees::Unstated {
            return self.source.clone().inherited();
        }
        let (graded, zero) = (&ring.graded, ring.graded.grading.zero());
        let Degrees::Implied(target) = self.implied_target(ring) else { return Degrees::Unknown };
        if target.iter().any(|degree| degree.len() != zero.len()) || may_hide_a_zero_column(&self.matrix, ring) {
            return Degrees::Unknown;
        }
        let degree = |column: &InputVector| {
            let degree = graded.degree_of(column, |row| &target[row as usize]).ok()?;
            Some(degree.unwrap_or_else(|| zero.clone()))
        };
        self.matrix.columns.iter().map(degree).collect::<Option<_>>().map_or(Degrees::Unstated, Degrees::Implied)
    }

    /// The map of the dual modules. Over an exterior algebra the factors of each term are reversed.
    pub fn transpose(&self, ring: &Ring) -> Self {
        let mut matrix = self.matrix.transpose();
        matrix.columns.iter_mut().for_each(|column| *column = ring.graded.arithmetic.reversed(column));
        let (source, target) = match (&self.source, &self.target) {
            _ if ring.variables() == 0 => return matrix.into(),
            (Degrees::Stated(_), _) => (self.source.clone(), self.target.clone()),
            (Degrees::Unstated, _) => (self.implied_source(ring), self.target.clone()),
            // The map may have a degree other than zero, so that its two ends do not fit each other.
            _ => (self.source.clone(), self.implied_target(ring)),
        };
        Self { matrix, target: source.negated(), source: target.negated() }
    }

    /// The map, with only its stated degrees.
    pub fn into_map(self) -> Map {
        Map { matrix: self.matrix, target: self.target.stated(), source: self.source.stated() }
    }

    /// The same for a map whose target has the generators of the module, or those of its ambient free module.
    pub fn into_presentation(self) -> Result<Map> {
        let target = match self.target {
            Degrees::Implied(degrees) => Degrees::Stated(degrees),
            Degrees::Unknown => {
                return Err(ErrorKind::Missing
                    .because("only Macaulay2 can tell the degrees of the rows of this matrix")
                    .advise("state them, as in map(R^{1,1}, , A), or save the matrix with toExternalString"));
            }
            other => other,
        };
        Ok(Self { target, ..self }.into_map())
    }
}

impl Over<LinearMap> {
    pub fn into_ring(mut self, ring: &Ring) -> Result<LinearMap> {
        self.ring.maps_to(ring).then_some(()).ok_or_else(different_rings)?;
        self.data.matrix.columns.iter_mut().try_for_each(|column| ring.adopt(&self.ring, column))?;
        Ok(self.data)
    }

    /// Its columns in `ring`, whatever relations either ring has.
    pub fn columns_in(&self, ring: &Ring) -> Result<Vec<InputVector>> {
        self.data.matrix.columns.iter().map(|column| Over::new(&self.ring, column.clone()).into_cover(ring)).collect()
    }

    /// For a square matrix of scalars, the linear form whose coefficients are each column.
    pub fn linear_forms(&self, ring: &Ring) -> Result<Vec<InputVector>> {
        let term =
            |term: Term<_, _>| Term { row: 0, monomial: ring.graded.arithmetic.variable(term.row as usize), ..term };
        Ok(self.columns_in(ring)?.into_iter().map(|column| column.into_iter().map(term).collect()).collect())
    }
}

/// Entries are not reduced modulo the relations of the ring, so only a term below them all is surely not zero.
fn may_hide_a_zero_column(matrix: &InputMatrix, ring: &Ring) -> bool {
    let weight = |monomial| ring.graded.arithmetic.weight(monomial);
    let Some(lowest) = ring.ideal.iter().flatten().map(|term| weight(&term.monomial)).min() else { return false };
    matrix.columns.iter().any(|column| !column.is_empty() && column.iter().all(|term| weight(&term.monomial) >= lowest))
}
