//! Facets and points, as they are written.

use crate::algebra::matrix::InputVector;
use crate::error::{At, ErrorKind, Result};
use crate::field::Field;
use crate::problem::Figure;
use crate::read::value::{Item, Over, Ring, Value};

/// The facets or the points in the value of their name. A single one needs no list around it.
pub fn listed(figure: Figure, item: &Item) -> &[Item] {
    let is_one_point =
        figure != Figure::Complex && item.one_or_more().first().is_some_and(|first| first.items().is_err());
    if is_one_point { std::slice::from_ref(item) } else { item.one_or_more() }
}

/// The facet or the point of index `k`.
pub fn representative(figure: Figure, item: &Item, ring: &Ring, k: usize) -> Result<InputVector> {
    let polynomial = |item: &Item| match &item.value {
        Value::Number(number) => {
            let zero_denominator = || ErrorKind::Syntax.because("this divides by zero in the ring's field");
            let constant = ring.graded.arithmetic.field.rational(number);
            Ok(Over::constant(ring, constant.ok_or_else(zero_denominator).at(&item.span)?).data)
        }
        Value::Polynomial(f) => f.clone().into_ring(ring).at(&item.span),
        _ if figure == Figure::Complex => Err(item
            .mismatch("a monomial")
            .advise("write a facet as the product of its vertices, as in facets = {a*b*c}")),
        _ => Err(item.mismatch("a coordinate")),
    };
    let entries = match figure {
        Figure::Complex => std::slice::from_ref(item),
        _ => item.items().map_err(|error| error.advise("write a point as the list of its coordinates"))?,
    };
    figure.representative(&ring.graded, k, entries.iter().map(polynomial).collect::<Result<_>>()?).at(&item.span)
}
