//! Elimination of vectors in the order in which they come, with their first entries as pivots, while it stays sparse.

use super::markowitz::solved;
use crate::field::{Field, PrimeField};
use crate::linalg::Accumulator;
use crate::linalg::dense::{Rule, Vector};
use crate::tuning::{FREE_PRODUCTS, PRODUCTS_PER_ENTRY};

/// Rules for the span, by increasing pivot. If it gives up, it returns vectors with the same span as all that it took.
pub fn eliminate(
    field: PrimeField,
    vectors: &mut dyn Iterator<Item = Vector>,
    bound: usize,
) -> Result<Vec<Rule>, Vec<Vector>> {
    let (mut tails, mut independent) = (Vec::<Option<Vector>>::new(), Vec::new());
    let (mut sum, mut allowance) = (Accumulator::default(), FREE_PRODUCTS as isize);
    while independent.len() < bound
        && let Some(vector) = vectors.next()
    {
        allowance += (PRODUCTS_PER_ENTRY * vector.len()) as isize;
        sum.add_vector(&field, &1, &vector);
        while let Some(index) = sum.first() {
            let entry = sum.take(&field, index);
            match tails.get(index as usize) {
                _ if field.is_zero(&entry) => {}
                Some(Some(tail)) => {
                    allowance -= tail.len() as isize;
                    sum.add_vector(&field, &entry, tail);
                }
                _ => {
                    let mut rest = vec![(index, entry)];
                    rest.extend(sum.drain(&field));
                    tails.resize(tails.len().max(index as usize + 1), None);
                    tails[index as usize] = Some(solved(field, rest, 0).1);
                    independent.push(vector);
                    break;
                }
            }
        }
        if allowance < 0 {
            return Err(independent);
        }
    }
    Ok((0..).zip(tails).filter_map(|(pivot, tail)| Some((pivot, tail?))).collect())
}
