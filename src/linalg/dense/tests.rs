use fastrand::Rng;

use super::*;
use crate::linalg::planted::{PRIMES, planted};

/// The plainest instructions first, and then all that this processor has.
fn instruction_sets() -> Vec<Level> {
    let mut levels = vec![Level::baseline(), Level::new()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(
        [Level::new().as_sse4_2().map(Level::Sse4_2), Level::new().as_avx2().map(Level::Avx2)].iter().flatten(),
    );
    levels
}

fn rules(instructions: Level, field: PrimeField, width: usize, vectors: &[Vector], batch: usize) -> Vec<Rule> {
    let mut span = zero_span(instructions, field, width);
    vectors.chunks(batch).for_each(|batch| span.include(batch));
    (0..span.rank()).map(|k| (span.pivot(k), span.tail(k))).collect()
}

/// Whether the rules take every vector to zero. It is enough to see that for a random linear form in the free indices.
fn annul(field: PrimeField, rng: &mut Rng, width: usize, rules: &[Rule], vectors: &[Vector]) -> bool {
    let value = |values: &[u64], vector: &Vector| field.dot(vector.iter().map(|(k, c)| (&values[*k as usize], c)));
    let free: Vec<u64> = (0..width).map(|_| field.random(rng)).collect();
    let mut values = free.clone();
    rules.iter().for_each(|(pivot, tail)| values[*pivot as usize] = value(&free, tail));
    vectors.iter().all(|vector| value(&values, vector) == 0)
}

#[test]
fn every_rank_of_a_small_matrix_is_found() {
    let mut rng = Rng::with_seed(1);
    for field in PRIMES.map(PrimeField::new) {
        for shape @ [height, width] in [[0, 0], [0, 3], [1, 1], [7, 33], [35, 17], [13, 13]] {
            for rank in 0..=height.min(width) {
                let vectors = planted(field, &mut rng, shape, rank, 1 << (rank % 4));
                let rules = rules(Level::new(), field, width, &vectors, rng.usize(1..20));
                assert_eq!(rules.len(), rank, "{field:?}, {shape:?}");
                assert!(annul(field, &mut rng, width, &rules, &vectors), "{field:?}, {shape:?}");
            }
        }
    }
}

#[test]
fn all_instruction_sets_give_the_rules_of_the_plainest() {
    let mut rng = Rng::with_seed(2);
    for (p, width) in [(2, 1031), (3, 515), (32003, 289), ((1 << 23) - 15, 257)] {
        let (field, rank) = (PrimeField::new(p), DEPTH + 7);
        let vectors = planted(field, &mut rng, [DEPTH + 31, width], rank, 12);
        let all: Vec<_> = instruction_sets().iter().map(|level| rules(*level, field, width, &vectors, DEPTH)).collect();
        assert_eq!(all[0].len(), rank);
        assert!(annul(field, &mut rng, width, &all[0], &vectors));
        assert!(all.iter().all(|rules| *rules == all[0]), "{p}");
    }
}

#[test]
fn the_longest_sums_of_the_largest_products_are_exact() {
    for (field, instructions) in PRIMES.map(PrimeField::new).into_iter().zip(instruction_sets().into_iter().cycle()) {
        let p = field.characteristic();
        for c in [p / 2, p - 1] {
            // With the rules `e_k = c e_0`, the sum of the `c e_k` is `DEPTH c^2 e_0`.
            let mut vectors: Vec<Vector> = (1..=DEPTH as u32).map(|k| vec![(0, c), (k, p - 1)]).collect();
            let sum = field.mul(&field.integer(-(DEPTH as i64)), &field.mul(&c, &c));
            let dependent = (1..=DEPTH as u32).map(|k| (k, c)).chain((sum != 0).then_some((0, sum)));
            vectors.resize(DEPTH + 7, dependent.collect());
            assert_eq!(rules(instructions, field, DEPTH + 1, &vectors, DEPTH).len(), DEPTH, "{p}");
        }
    }
}

#[test]
fn several_threads_give_the_rules_of_one() {
    let mut rng = Rng::with_seed(3);
    for (p, [height, width]) in [(32003, [500, 530]), ((1 << 61) - 1, [260, 290])] {
        let field = PrimeField::new(p);
        let vectors = planted(field, &mut rng, [height, width], height - 9, 9);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| rules(Level::new(), field, width, &vectors, DEPTH))
        });
        assert!(one == three && one.len() == height - 9 && annul(field, &mut rng, width, &one, &vectors));
    }
}
