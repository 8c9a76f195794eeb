//! What the group acts on, and the maps of free modules that describe it.

use std::fmt;

use itertools::Itertools;

use super::figure::Figure;
use super::grading::Degree;
use crate::algebra::matrix::{InputMatrix, InputVector, Matrix};
use crate::error::{Culprit, ErrorKind, Result, counted};

/// A matrix, with the degrees of its target and source where they are stated.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub matrix: InputMatrix,
    pub target: Option<Vec<Degree>>,
    pub source: Option<Vec<Degree>>,
}

impl From<InputMatrix> for Map {
    fn from(matrix: InputMatrix) -> Self {
        Self { matrix, target: None, source: None }
    }
}

/// What the group acts on.
#[derive(Clone, Debug, Default)]
pub enum Subject {
    /// At least one differential, and the homological degree of the target of the first.
    Resolution { differentials: Vec<Map>, start: i64 },
    /// The submodule of the cokernel of `relations` that `generators` generate, or all of it.
    Module { relations: Map, generators: Option<Map> },
    /// The ideal with these generators.
    Ideal(Vec<InputVector>),
    /// The ring modulo these further relations.
    QuotientRing(Vec<InputVector>),
    /// A facet or a point from each orbit.
    Figure(Figure, Vec<InputVector>),
    /// Nothing but the ring was given.
    #[default]
    Ring,
}

/// What a map is for. It displays as messages name the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The differential whose source has this homological degree.
    Differential(i64),
    Relations,
    Generators,
    Basis,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Differential(i) => write!(f, "differential {i}"),
            Self::Relations => f.write_str("the matrix of relations"),
            Self::Generators => f.write_str("the matrix of generators"),
            Self::Basis => f.write_str("the basis"),
        }
    }
}

/// One of a list of maps. The free modules are numbered: 0 is `F_0`, and `k + 1` is the source of map `k`.
pub struct Arrow {
    pub map: Map,
    /// The number of its target.
    pub target: usize,
    pub role: Role,
}

/// The matrix with one row of polynomials.
pub fn row(columns: Vec<InputVector>) -> Map {
    Matrix { rows: 1, columns }.into()
}

impl Subject {
    /// Its maps and then `basis`, checked to have sizes that fit. The first presents `F_0` or a quotient of it.
    pub(super) fn into_arrows(self, basis: Option<Map>) -> Result<Vec<Arrow>> {
        let (relations, generators) = match self {
            Self::Resolution { differentials, start } => return resolution_arrows(differentials, start),
            Self::Module { relations, generators } => (relations, generators),
            Self::Ideal(generators) => (row(Vec::new()), Some(row(generators))),
            Self::QuotientRing(_) | Self::Figure(..) | Self::Ring => (row(Vec::new()), None),
        };
        let maps = [(Some(relations), Role::Relations), (generators, Role::Generators), (basis, Role::Basis)];
        let arrows =
            maps.into_iter().filter_map(|(map, role)| Some(Arrow { map: map?, target: 0, role })).collect_vec();
        check_sizes(&arrows).map(|()| arrows)
    }
}

fn resolution_arrows(differentials: Vec<Map>, start: i64) -> Result<Vec<Arrow>> {
    let arrow = |(k, map)| Arrow { map, target: k, role: Role::Differential(start + k as i64 + 1) };
    let mut arrows = differentials.into_iter().enumerate().map(arrow).collect_vec();
    check_sizes(&arrows)?;
    // The maps from zero at the end say nothing.
    let length = arrows.iter().rposition(|arrow| !arrow.map.matrix.columns.is_empty()).unwrap_or(0) + 1;
    arrows.truncate(length);
    Ok(arrows)
}

fn check_sizes(arrows: &[Arrow]) -> Result<()> {
    for (k, Arrow { map, target, role }) in arrows.iter().enumerate().skip(1) {
        let below = &arrows[target.saturating_sub(1)];
        let (rank, side) =
            if *target == 0 { (below.map.matrix.rows, "row") } else { (below.map.matrix.columns.len(), "column") };
        if map.matrix.rows != rank {
            let (rows, needed) = (counted(map.matrix.rows, "row"), counted(rank, side));
            return Err(ErrorKind::Shape
                .because(format!("{role} has {rows}, but {} has {needed}", below.role))
                .advise("list all the maps, in order, starting with the one that presents the module")
                .blame(Culprit::Differential(k)));
        }
    }
    Ok(())
}
