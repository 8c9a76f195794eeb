//! A proof, in exact arithmetic, that the elements' eigenvalues are roots of unity.

use num_integer::Integer;

use crate::algebra::substitution::linear_part;
use crate::field::{Embedding, ExactField, PrimeField, Scalar};
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};
use crate::problem::CheckedProblem;
use crate::symmetry::Linear;
use crate::tuning::PROOF_OF_FINITE_ORDER;

/// Whether the linear part of each substitution and the scalar part of each matrix is shown to have
/// finite order. A power of the element is then unipotent, and so is its action on every piece.
pub fn is_proved(problem: &CheckedProblem) -> bool {
    let ring = &problem.input.ring;
    let linear_relations = linear_part(ring, &problem.input.ideal);
    problem.input.elements.iter().all(|g| {
        modulo(&ring.field, &linear_relations, linear_part(ring, &g.images))
            .is_some_and(|matrix| has_finite_order(&ring.field, &matrix))
            && has_finite_order(&ring.field, &g.matrix.scalar_part())
    })
}

/// The matrix on the quotient by the span of `relations`, unless it fails to preserve that span. Macaulay2 prints
/// a ring map in normal form, which is singular on the variables where the ring has a linear relation.
fn modulo(
    field: &ExactField,
    relations: &ScalarMatrix<ExactField>,
    matrix: ScalarMatrix<ExactField>,
) -> Option<ScalarMatrix<ExactField>> {
    if relations.iter().all(Vec::is_empty) {
        return Some(matrix);
    }
    let mut quotient = Echelon::modulo(field, relations);
    let basis = quotient.extend(&linalg::identity(field, matrix.len()));
    let is_stable = |relation: &Vec<_>| {
        quotient.coordinates(&linalg::apply(field, &matrix, relation)).is_some_and(|rest| rest.is_empty())
    };
    relations.iter().all(is_stable).then(|| basis.iter().map(|x| quotient.coordinates(&matrix[*x])).collect())?
}

/// Follows each unit vector until it returns.
fn has_finite_order(field: &ExactField, matrix: &ScalarMatrix<ExactField>) -> bool {
    let largest = matrix.iter().flatten().map(|(_, c)| c.words()).max().unwrap_or(0);
    let (mut effort, mut returns) = (0, vec![false; matrix.len()]);
    for v in 0..matrix.len() {
        let (start, mut vector) = (linalg::unit(field, v), matrix[v].clone());
        while !returns[v] && vector != start {
            if let [(u, c)] = &vector[..] {
                // A multiple of it lies on this orbit, so it returns if this one does.
                returns[*u as usize] |= *u as usize != v && *c != Scalar::ZERO;
            }
            effort += 1 + vector.iter().map(|(u, c)| c.words() * largest * matrix[*u as usize].len()).sum::<usize>();
            if effort > PROOF_OF_FINITE_ORDER + 4 * matrix.len()
                || vector.is_empty()
                || vector.iter().any(|(_, c)| c.words() > 16 + 8 * largest)
            {
                return false;
            }
            vector = linalg::apply(field, matrix, &vector);
        }
    }
    true
}

/// The least common multiple of the orders of the elements modulo a prime, if all are linear and have small ones.
pub fn common_order(problem: &CheckedProblem, embedding: &Embedding<PrimeField>) -> Option<u64> {
    let reduced = |matrix: ScalarMatrix<ExactField>| {
        let column =
            |column: &ScalarVector<ExactField>| column.iter().map(|(k, c)| Some((*k, embedding.apply(c)?))).collect();
        matrix.iter().map(column).collect::<Option<_>>()
    };
    problem.input.elements.iter().try_fold(1, |common: u64, g| {
        let g = Linear {
            variables: reduced(linear_part(&problem.input.ring, &g.images))?,
            generators: reduced(g.matrix.scalar_part())?,
        };
        Some(common.lcm(&g.order(&embedding.field)?)).filter(|common| *common < 1 << 32)
    })
}
