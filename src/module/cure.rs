//! The search for the slip behind an element that does not preserve the module.
//!
//! Matrices are often written for the other convention, with images in rows. So the transposes are tried.

use super::checked::{Subquotient, cokernel};
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::linear_part;
use crate::error::{Advice, Culprit, Error, ErrorKind};
use crate::field::Field;
use crate::linalg;
use crate::problem::{CheckedProblem, Element, Instance};

/// The same refusal, with better advice if it is about an element of which a transpose would be accepted.
pub fn with_cure<F: Field, M: Monomial>(error: Error, problem: &CheckedProblem, instance: &Instance<F, M>) -> Error {
    let (ErrorKind::NotStable, Some(&(Culprit::Element(k) | Culprit::ModuleAction(k)))) =
        (error.kind(), error.culprit())
    else {
        return error;
    };
    let Some(g) = instance.elements.get(k) else { return error };
    let acts = |images: &Vec<Vector<F, M>>, matrix: &Matrix<F, M>| {
        let alone = Instance {
            ring: instance.ring.clone(),
            ideal: instance.ideal.clone(),
            differentials: instance.differentials[..problem.acts_at.max(1)].to_vec(),
            generators: instance.generators.clone(),
            basis: None,
            representatives: Vec::new(),
            elements: vec![Element { images: images.clone(), matrix: matrix.clone() }],
        };
        match problem.acts_on_generators {
            true => cokernel(problem, &alone, i64::MIN).is_ok(),
            false => Subquotient::new(problem, &alone, i64::MIN).is_ok(),
        }
    };
    let images = transposed_substitution(&instance.ring, &g.images).filter(|images| *images != g.images);
    // Only a matrix of scalars has a homogeneous transpose.
    let is_scalar = g.matrix.terms().all(|term| term.monomial.is_one());
    let matrix = is_scalar.then(|| g.matrix.transpose()).filter(|matrix| *matrix != g.matrix);
    match (&images, &matrix) {
        (_, Some(matrix)) if acts(&g.images, matrix) => error.advise(Advice::TransposeModuleAction(k)),
        (Some(images), _) if acts(images, &g.matrix) => error.advise(Advice::TransposeElement(k)),
        (Some(images), Some(matrix)) if acts(images, matrix) => error.advise(Advice::TransposeBoth(k)),
        _ => error,
    }
}

/// The linear substitution with the transposed matrix, if this one is linear.
fn transposed_substitution<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    images: &[Vector<F, M>],
) -> Option<Vec<Vector<F, M>>> {
    let matrix = linear_part(ring, images);
    let is_linear = matrix.iter().zip(images).all(|(column, image)| column.len() == image.len());
    let term = |(x, coefficient)| Term { row: 0, monomial: ring.variable(x as usize), coefficient };
    let columns = is_linear.then(|| linalg::transpose(&matrix, images.len()))?;
    Some(columns.into_iter().map(|column| column.into_iter().map(term).collect()).collect())
}
