//! Finding out, with a limited effort, which of some elements are conjugate in the group that they generate.

use fastrand::Rng;
use itertools::Itertools;

use super::linear::Linear;
use crate::field::PrimeField;
use crate::numbering::Numbering;

/// So many random elements generate most groups, or subgroups with nearly the same classes.
const CONJUGATORS: usize = 3;

/// For each of some distinct elements, the first one that it is found to be conjugate to, in at most so many conjugations.
///
/// Their classes are explored all at once, breadth first, and two are joined when the searches meet. In a class of
/// `m` elements that takes about `√m` steps from each side.
pub fn first_conjugates(field: &PrimeField, elements: &[Linear], conjugations: usize) -> Vec<usize> {
    let mut firsts = (0..elements.len()).collect_vec();
    if conjugations < CONJUGATORS * elements.len() || elements.len() < 2 {
        return firsts;
    }
    let mut rng = Rng::with_seed(0);
    let mut random = || {
        let factors = rng.usize(4..8);
        let mut factor = || &elements[rng.usize(..elements.len())];
        (0..factors).fold(factor().clone(), |product, _| product.times(field, factor()))
    };
    let conjugators = (0..CONJUGATORS).map(|_| random()).map(|h| (h.inverse(field), h)).collect_vec();

    // Each element that has been reached, and the given one that it was reached from.
    let (mut reached, mut sources) = (Numbering::default(), firsts.clone());
    elements.iter().for_each(|g| _ = reached.number(g.clone()));
    for next in 0..conjugations / CONJUGATORS {
        let Some(g) = reached.items().get(next).cloned() else { break };
        for (inverse, h) in &conjugators {
            let number = reached.number(inverse.times(field, &g.times(field, h))) as usize;
            let own = firsts[sources[next]];
            match sources.get(number).map(|source| firsts[*source]) {
                None => sources.push(own),
                Some(other) if other == own => {}
                Some(other) => firsts
                    .iter_mut()
                    .filter(|first| **first == own.max(other))
                    .for_each(|first| *first = own.min(other)),
            }
        }
    }
    firsts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn permutations_are_joined_by_cycle_type() {
        let field = PrimeField::new(101);
        let permutations = (0..4).permutations(4).collect_vec();
        let linear = |images: &Vec<u32>| Linear {
            variables: images.iter().map(|x| vec![(*x, 1)]).collect(),
            generators: Vec::new(),
        };
        // In S_4 the numbers of points fixed by an element and by its square tell the cycle type.
        let kind = |s: &Vec<u32>| {
            let fixed = |steps| (0..4).filter(|x| (0..steps).fold(*x, |y, _| s[y as usize]) == *x).count();
            (fixed(1), fixed(2))
        };
        let expected = permutations.iter().map(|s| permutations.iter().position(|t| kind(t) == kind(s)).unwrap());
        let elements = permutations.iter().map(linear).collect_vec();
        assert_eq!(first_conjugates(&field, &elements, 1000), expected.collect_vec());
        assert_eq!(first_conjugates(&field, &elements, 0), (0..24).collect_vec());
    }
}
