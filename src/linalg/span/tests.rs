use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::linalg::planted::{PRIMES, planted};

#[test]
fn planted_ranks_are_found_whichever_phase_ends_the_work() {
    let (mut rng, mut endings) = (Rng::with_seed(4), BTreeSet::new());
    for field in PRIMES.map(PrimeField::new) {
        for (shape, extra) in
            [([0, 0], 0), ([40, 31], 1), ([401, 333], 1), ([211, 257], 2), ([150, 97], 3), ([67, 99], 30)]
        {
            let rank = usize::min(shape[0], shape[1]).saturating_sub(rng.usize(..20));
            let vectors = planted(field, &mut rng, shape, rank, extra);
            for bound in [rank, usize::MAX] {
                assert_eq!(bounded_rank(field, &mut vectors.iter().cloned(), bound), rank, "{field:?}, {shape:?}");
            }
            let is_in_order = in_order::eliminate(field, &mut vectors.iter().cloned(), rank).is_ok();
            let (_, core) = sparse_phases(field, &mut vectors.into_iter(), rank);
            endings.insert(if is_in_order { 1 } else { 2 + usize::from(!core.is_empty()) });
        }
    }
    assert_eq!(endings, [1, 2, 3].into());
}

#[test]
fn sparse_pivots_alone_find_the_rank() {
    let mut rng = Rng::with_seed(5);
    for (field, rank) in PRIMES.map(PrimeField::new).into_iter().cycle().zip(0..=45) {
        let mut remainder = Remainder::new(field, planted(field, &mut rng, [53, 45], rank, 1 + rank % 4));
        let pivots = std::iter::from_fn(|| remainder.propose().map(|(pivot, _)| remainder.eliminate(pivot))).count();
        assert_eq!((pivots, remainder.shape()), (rank, [0, 0]));
    }
}

#[test]
fn vectors_beyond_the_bound_are_not_formed() {
    let mut vectors = (0..10).map(|k| vec![(k / 2, 1), (k / 2 + 1, 2)]);
    assert_eq!((bounded_rank(PrimeField::new(5), &mut vectors, 3), vectors.count()), (3, 5));
}

#[test]
fn coordinates_modulo_a_span_vanish_on_it_and_tell_the_free_indices_apart() {
    let mut rng = Rng::with_seed(6);
    for field in PRIMES.map(PrimeField::new) {
        for (shape @ [_, width], rank, extra) in [([40, 31], 20, 1), ([190, 171], 160, 3), ([97, 120], 90, 30)] {
            let vectors = planted(field, &mut rng, shape, rank, extra);
            let span = Span::new(field, &mut vectors.iter().cloned(), usize::MAX);
            let (free, mut rows) = (span.free_indices(width), RowStore::with_capacity(0, 0));
            let images = span.coordinates(width, &free, &mut rows);
            let map: Vec<_> = images.iter().map(|image| image.map_or(vec![], |m| rows.to_vector(&field, &m))).collect();
            assert_eq!(free.len(), width - rank);
            assert!((0..).zip(free).all(|(k, index)| map[index as usize] == [(k, 1)]));
            assert!(vectors.iter().all(|vector| crate::linalg::apply(&field, &map, vector).is_empty()));
        }
    }
}
