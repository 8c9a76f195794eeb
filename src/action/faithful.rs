//! A faithful representation of the group that the elements generate.
//!
//! An element is known by where it takes the variables and the generators of the module, so the
//! group acts faithfully on the span of all their images. Those are taken in the module, since a
//! matrix on `F_0` matters only modulo the relations.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::module::{Module, quotient_ring};
use super::quotient::Quotient;
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::group::Representation;
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};
use crate::numbering::Numbering;
use crate::problem::{CheckedProblem, Element, Instance};

pub fn representation<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    instance: &Instance<F, M>,
) -> Result<Representation<F>> {
    let field = &instance.ring.field;
    let (ring, elements) = quotient_ring(instance)?;
    let mut matrices = spin(field, &ring, &elements, &instance.ring.variables());

    let module = Module::new(problem, instance, i64::MIN)?;
    let units = Matrix::identity(field, problem.degrees[0].len());
    // Where all matrices are the identity, the action on the ring says everything.
    if module.elements.iter().any(|g| g.matrix != units) {
        let generators = &instance.generators.as_ref().unwrap_or(&units).columns;
        for (matrix, block) in matrices.iter_mut().zip(spin(field, &module.ambient, &module.elements, generators)) {
            let offset = matrix.len() as u32;
            let shifted = |column: ScalarVector<F>| column.into_iter().map(|(row, c)| (offset + row, c)).collect();
            matrix.extend(block.into_iter().map(shifted));
        }
    }
    Ok(Representation::new(field, matrices))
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
    for (place, pivot) in (0..).zip(Echelon::new(field).extend(&rows)) {
        rows[pivot].iter().for_each(|(k, c)| to_echelon[*k as usize].push((place, c.clone())));
    }
    let span = Echelon::new(field).including(&to_echelon);
    let invert = |unit: &ScalarVector<F>| span.coordinates(unit).expect("a change of basis is invertible");
    let from_echelon = linalg::identity(field, basis.len()).iter().map(invert).collect_vec();
    let conjugate =
        |g: &ScalarMatrix<F>| linalg::compose(field, &to_echelon, &linalg::compose(field, g, &from_echelon));
    matrices.iter().map(conjugate).collect()
}
