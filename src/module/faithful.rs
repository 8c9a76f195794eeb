//! A faithful representation of the group that the elements generate.
//!
//! An element is known by where it takes the variables and the generators of the module, so the
//! group acts faithfully on the span of all their images. Those are taken in the module, since a
//! matrix on `F_0` matters only modulo the relations.

use itertools::Itertools;

use super::checked::{Subquotient, cokernel, quotient_ring};
use super::equivariant::{EquivariantModule, coordinates};
use crate::IndexSet;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::group::Representation;
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};
use crate::problem::{CheckedProblem, Element, Instance};
use crate::sort::Sort;

/// Checks that the elements act on the module, which [`representation`] takes on trust where it can.
pub fn check_action<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> Result<()> {
    if problem.acts_on_generators { Ok(()) } else { Subquotient::new(problem, instance, i64::MIN).map(drop) }
}

pub fn representation<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<Representation<F>> {
    let field = &instance.ring.field;
    let mut matrices = spin(&quotient_ring(problem, instance)?, &instance.ring.variables());
    for (matrix, block) in matrices.iter_mut().zip(on_module(problem, instance)?) {
        let offset = matrix.len() as u32;
        let shifted = |column: ScalarVector<F>| column.into_iter().map(|(row, c)| (offset + row, c)).collect();
        matrix.extend(block.into_iter().map(shifted));
    }
    Ok(Representation::new(field, matrices))
}

/// The matrices of the elements on the span of the images of the module's generators. There are none where all
/// the elements fix `F_0`, since the action on the ring then says everything.
fn on_module<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<Vec<ScalarMatrix<F>>> {
    let field = &instance.ring.field;
    let fix_all =
        |elements: &[Element<F, M>]| elements.iter().all(|g| g.matrix == Matrix::identity(field, g.matrix.rows));
    if problem.is_group_on_ring || problem.acts_at == 0 && fix_all(&instance.elements) {
        return Ok(Vec::new());
    }
    let (module, generators) = match problem.acts_on_generators {
        true => (cokernel(problem, instance, i64::MIN)?, None),
        false => (Subquotient::new(problem, instance, i64::MIN)?.ambient, instance.generators.as_ref()),
    };
    let (heaviest, units) =
        (module.weights.iter().copied().max().unwrap_or(0), Matrix::identity(field, module.weights.len()));
    let is_fixed = !problem.acts_on_generators && fix_all(&module.elements);
    Ok(if is_fixed { Vec::new() } else { spin(&module.through(heaviest), &generators.unwrap_or(&units).columns) })
}

/// The matrices of the elements on the smallest stable subspace that holds `vectors`, in a basis
/// that depends on that subspace alone.
fn spin<F: Field, M: Monomial>(module: &EquivariantModule<F, M>, vectors: &[Vector<F, M>]) -> Vec<ScalarMatrix<F>> {
    let (field, elements) = (&module.ring.field, &module.elements);
    let (mut terms, mut span) = (IndexSet::default(), Echelon::new(field));
    let mut in_basis = |vector: Vector<F, M>, basis: &mut Vec<Vector<F, M>>| {
        span.insert(&coordinates(&mut terms, &vector)).unwrap_or_else(|| {
            basis.push(vector);
            linalg::unit(field, basis.len() - 1)
        })
    };
    let mut basis = Vec::new();
    for vector in vectors {
        in_basis(module.basis.normal_form(vector), &mut basis);
    }
    let given = basis.len();
    let mut actions = elements.iter().map(|g| module.action(g)).collect_vec();
    let mut matrices = vec![Vec::new(); elements.len()];
    while let Some(vector) = basis.get(matrices[0].len()).cloned() {
        for (matrix, action) in matrices.iter_mut().zip(&mut actions) {
            matrix.push(in_basis(action(&vector), &mut basis));
        }
    }
    if basis.len() == given { matrices } else { in_echelon_basis(field, &basis, &matrices) }
}

/// Rewrites matrices from `basis` to the reduced echelon basis of its span, in which the coordinates
/// of a vector are its coefficients at the first independent terms.
fn in_echelon_basis<F: Field, M: Monomial>(
    field: &F,
    basis: &[Vector<F, M>],
    matrices: &[ScalarMatrix<F>],
) -> Vec<ScalarMatrix<F>> {
    let entries = (0..)
        .zip(basis)
        .flat_map(|(k, vector)| vector.iter().map(move |term| ((term.row, &term.monomial), k, &term.coefficient)));
    let entries = entries.ordered_by(|entry| entry.0);
    let row = |entries: &[(_, u32, &F::Elem)]| entries.iter().map(|(_, k, c)| (*k, (*c).clone())).collect_vec();
    let rows = entries.chunk_by(|a, b| a.0 == b.0).map(row).collect_vec();
    let mut to_echelon = vec![Vec::new(); basis.len()];
    for (index, pivot) in (0..).zip(Echelon::new(field).extend(&rows)) {
        rows[pivot].iter().for_each(|(k, c)| to_echelon[*k as usize].push((index, c.clone())));
    }
    let from_echelon = linalg::inverse(field, &to_echelon).expect("a change of basis is invertible");
    let conjugate =
        |g: &ScalarMatrix<F>| linalg::compose(field, &to_echelon, &linalg::compose(field, g, &from_echelon));
    matrices.iter().map(conjugate).collect()
}
