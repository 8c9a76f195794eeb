//! Group elements in their four forms: ring maps, rows of images, square matrices of scalars, and permutations.

use crate::algebra::matrix::InputVector;
use crate::algebra::monomial::Monomial;
use crate::error::{At, ErrorKind, Result};
use crate::field::Field;
use crate::read::advice::forms_of_elements;
use crate::read::value::{Item, Over, Ring, Value, different_rings};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    RingMap,
    Row,
    Square,
}

/// The form of element that an item looks like, if any.
pub fn shape(item: &Item, ring: &Ring) -> Option<Shape> {
    let matrix = match &item.value {
        Value::RingMap(_) => return Some(Shape::RingMap),
        Value::Matrix(matrix) => matrix,
        _ => return None,
    };
    let (entries, weights) = (&matrix.data.matrix, &ring.graded.arithmetic.weights);
    let weight = |image: &InputVector| matrix.ring.graded.arithmetic.vector_weight(image, &[0]).unwrap_or(0);
    if matrix.data.is_square_of_scalars(ring.variables()) {
        Some(Shape::Square)
    } else {
        let is_row = entries.rows == 1 && entries.columns.len() == weights.len();
        (is_row && entries.columns.iter().map(weight).sum::<i64>() == weights.iter().sum::<i64>()).then_some(Shape::Row)
    }
}

/// The images of the variables under the element of index `k`.
pub fn images(item: &Item, ring: &Ring, k: usize) -> Result<Vec<InputVector>> {
    let images: Result<Vec<_>> = match &item.value {
        Value::RingMap(map) if map.ring.has_same_cover(ring) => Ok(map.data.clone()),
        Value::RingMap(_) => Err(different_rings()),
        Value::Matrix(square) if square.data.is_square_of_scalars(ring.variables()) => square.linear_forms(ring),
        Value::Matrix(row) if row.data.matrix.rows == 1 => row.columns_in(ring),
        Value::Matrix(matrix) => {
            let (rows, columns, n) = (matrix.data.matrix.rows, matrix.data.matrix.columns.len(), ring.variables());
            let error = ErrorKind::Shape.because(format!("element {} is a {rows} by {columns} matrix", k + 1));
            Err(error
                .advise(format!("an element is a ring map, a row of {n} images, or a {n} by {n} matrix of scalars")))
        }
        Value::List(_) => permuted_variables(item, ring, k),
        _ => Err(item.mismatch("a ring map, a matrix or a permutation").advise(forms_of_elements(ring.variables()))),
    };
    without_coefficients(images.at(&item.span)?, ring, k).at(&item.span)
}

/// The integers of a list in increasing order, if it has nothing else and none twice.
pub fn points(item: &Item) -> Option<Vec<i64>> {
    let mut points: Vec<i64> = item.value.items()?.iter().map(|item| item.integer().ok()).collect::<Option<_>>()?;
    points.sort_unstable();
    points.is_sorted_by(|a, b| a < b).then_some(points)
}

/// Whether an item lists the index of the image of each variable, counting from `first`.
pub fn is_permutation(item: &Item, ring: &Ring, first: i64) -> bool {
    matches!(item.value, Value::List(_))
        && points(item).is_some_and(|points| points.into_iter().eq(first..first + ring.variables() as i64))
}

/// The variables in the order of a list of their indices, which count from 0.
fn permuted_variables(list: &Item, ring: &Ring, k: usize) -> Result<Vec<InputVector>> {
    let variables = ring.graded.arithmetic.variables();
    if !is_permutation(list, ring, 0) {
        return Err(ErrorKind::Shape
            .because(format!("element {} is a list, but no permutation of 0 to {}", k + 1, variables.len() as i64 - 1))
            .advise("list the index of the image of each variable, counting from 0, or write map(R,R,{...})"));
    }
    list.items()?.iter().map(|index| Ok(variables[index.count()?].clone())).collect()
}

/// Drops the images of the field's generators, which Macaulay2 lists after those of the variables.
fn without_coefficients(mut images: Vec<InputVector>, ring: &Ring, k: usize) -> Result<Vec<InputVector>> {
    let (graded, extra) = (&ring.graded, images.get(ring.variables()..).unwrap_or_default());
    let generators = &graded.coefficients.generators;
    // `GF p` has a generator too, which prints as a number.
    let is_prime_field = generators.is_empty() && graded.coefficients.field.characteristic() > 0;
    if is_prime_field && matches!(extra, [image] if image.len() == 1 && image[0].monomial.is_one()) {
        images.pop();
    } else if extra.len() == generators.len() {
        for (image, (name, generator)) in extra.iter().zip(generators) {
            // Where a variable has the generator's name, that is how the name was read.
            let is_namesake =
                matches!(&image[..], [term] if term.monomial.as_variable().is_some_and(|x| graded.names[x] == *name));
            if !is_namesake && *image != Over::constant(ring, generator.clone()).data {
                let message =
                    format!("element {} moves the coefficients: it sends {name} to {}", k + 1, graded.quote(image));
                return Err(ErrorKind::Unsupported
                    .because(message)
                    .advise("only actions that are linear over the coefficient field have characters here"));
            }
        }
        images.truncate(ring.variables());
    }
    Ok(images)
}
