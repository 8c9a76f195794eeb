//! A faithful representation of the group that the elements generate.
//!
//! An element is known by where it takes the variables and the generators of the module, so the
//! group acts faithfully on the span of all their images. Those are taken in the module, since a
//! matrix on `F_0` matters only modulo the relations.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::module::{Module, quotient_ring};
use super::quotient::Quotient;
use super::resolved::present;
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::group::Representation;
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};
use crate::numbering::Numbering;
use crate::problem::{CheckedProblem, Element, Instance};

/// Checks that the elements act on the module, which [`representation`] takes on trust where it can.
pub fn check_action<F: Field, M: Monomial>(problem: &CheckedProblem, instance: &Instance<F, M>) -> Result<()> {
    if problem.acts_on_generators { Ok(()) } else { Module::new(problem, instance, i64::MIN).map(drop) }
}

pub fn representation<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<Representation<F>> {
    let field = &instance.ring.field;
    let (ring, elements) = quotient_ring(instance)?;
    let mut matrices = spin(field, &ring, &elements, &instance.ring.variables());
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
    let (ring, field) = (&instance.ring, &instance.ring.field);
    let fix_all =
        |elements: &[Element<F, M>]| elements.iter().all(|g| g.matrix == Matrix::identity(field, g.matrix.rows));
    if problem.acts_at == 0 && fix_all(&instance.elements) {
        return Ok(Vec::new());
    }
    if problem.acts_on_generators {
        let (module, _) = present(problem, instance, i64::MIN)?;
        let (heaviest, units) = (module.weights.iter().copied().max(), Matrix::identity(field, module.weights.len()));
        let quotient = Quotient::new(ring, &module.weights, module.relations.columns, heaviest.unwrap_or(0));
        return Ok(spin(field, &quotient, &module.elements, &units.columns));
    }
    let (module, units) =
        (Module::new(problem, instance, i64::MIN)?, Matrix::identity(field, problem.degrees[0].len()));
    let generators = &instance.generators.as_ref().unwrap_or(&units).columns;
    Ok(if fix_all(&module.elements) { Vec::new() } else { spin(field, &module.ambient, &module.elements, generators) })
}

/// The matrices of the elements on the smallest stable subspace that holds `vectors`, in a basis
/// that depends on that subspace alone.
fn spin<F: Field, M: Monomial>(
    field: &F,
    quotient: &Quotient<'_, F, M>,
    elements: &[Element<F, M>],
    vectors: &[Vector<F, M>],
) -> Vec<ScalarMatrix<F>> {
    let (mut numbers, mut span) = (Numbering::default(), Echelon::new(field));
    let mut coordinates = |vector: Vector<F, M>, basis: &mut Vec<Vector<F, M>>| {
        let entry =
            |term: &Term<F::Elem, M>| (numbers.number((term.row, term.monomial.clone())), term.coefficient.clone());
        span.insert(&vector.iter().map(entry).sorted_by_key(|(number, _)| *number).collect_vec()).unwrap_or_else(|| {
            basis.push(vector);
            linalg::unit(field, basis.len() - 1)
        })
    };
    let mut basis = Vec::new();
    for vector in vectors {
        coordinates(quotient.normal_form(vector), &mut basis);
    }
    let given = basis.len();
    let mut actions = elements.iter().map(|g| quotient.action(g)).collect_vec();
    let mut matrices = vec![Vec::new(); elements.len()];
    while let Some(vector) = basis.get(matrices[0].len()).cloned() {
        for (matrix, action) in matrices.iter_mut().zip(&mut actions) {
            matrix.push(coordinates(action(&vector), &mut basis));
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
    let mut rows = BTreeMap::<_, ScalarVector<F>>::new();
    for (k, vector) in (0..).zip(basis) {
        for term in vector {
            rows.entry((term.row, &term.monomial)).or_default().push((k, term.coefficient.clone()));
        }
    }
    let rows = rows.into_values().collect_vec();
    let mut to_echelon = vec![Vec::new(); basis.len()];
    for (index, pivot) in (0..).zip(Echelon::new(field).extend(&rows)) {
        rows[pivot].iter().for_each(|(k, c)| to_echelon[*k as usize].push((index, c.clone())));
    }
    let from_echelon = linalg::inverse(field, &to_echelon).expect("a change of basis is invertible");
    let conjugate =
        |g: &ScalarMatrix<F>| linalg::compose(field, &to_echelon, &linalg::compose(field, g, &from_echelon));
    matrices.iter().map(conjugate).collect()
}
