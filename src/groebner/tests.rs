//! Bases of random submodules, against the ranks of their Macaulay matrices.

use fastrand::Rng;
use itertools::Itertools;

use super::index::LeadIndex;
use super::{Expected, Goal, GroebnerBasis, NEVER, Order, Series};
use crate::algebra::matrix::{Term, Vector, sum_terms};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::field::{Field, PrimeField};
use crate::linalg;

const VARIABLES: usize = 3;
const ROWS: [i64; 2] = [0, 1];

type Column = Vector<PrimeField, Sparse>;

fn monomials(degree: i64) -> Vec<Sparse> {
    let products = (0..VARIABLES).combinations_with_replacement(degree.max(0) as usize).filter(|_| degree >= 0);
    products.map(|xs| Sparse::from_factors(&(), xs.into_iter().map(|x| (x, 1)))).collect()
}

fn terms(degree: i64) -> Vec<(u32, Sparse)> {
    (0..).zip(ROWS).flat_map(|(row, weight)| monomials(degree - weight).into_iter().map(move |m| (row, m))).collect()
}

/// The dimension in one degree of the span of the multiples of some columns.
fn dimension(ring: &Ring<PrimeField, Sparse>, columns: &[Column], degree: i64) -> usize {
    let (all, mut multiples) = (terms(degree), Vec::new());
    for column in columns.iter().filter(|column| !column.is_empty()) {
        for monomial in monomials(degree - ring.vector_weight(column, &ROWS).unwrap()) {
            let multiple = ring.product(&[Term { row: 0, monomial, coefficient: 1 }], column);
            let entry = |(row, m): &(u32, Sparse)| {
                multiple.iter().find(|t| (t.row, &t.monomial) == (*row, m)).map_or(0, |t| t.coefficient)
            };
            multiples.push(linalg::sparse(&ring.field, all.iter().map(entry)));
        }
    }
    linalg::rank(&ring.field, &multiples)
}

#[test]
fn in_each_order_the_lead_terms_count_the_submodule() {
    let mut rng = Rng::with_seed(3);
    for (p, order) in
        [2, 3, 101].repeat(8).into_iter().cartesian_product([Order::ReverseLexicographic, Order::Eliminating(1)])
    {
        let field = PrimeField::new(p);
        let ring = Ring { field, layout: (), weights: vec![1; VARIABLES], odd: Vec::new() };
        let mut column = |_| {
            let all = terms(rng.i64(1..4)).into_iter();
            sum_terms(
                &field,
                all.map(|(row, monomial)| Term { row, monomial, coefficient: field.random(&mut rng) * rng.u64(..2) })
                    .collect(),
            )
        };
        let columns = (0..3).map(&mut column).collect_vec();
        let mut basis = GroebnerBasis::empty(&ring, &ROWS).in_order(order.clone());
        [2, NEVER].into_iter().for_each(|through| basis.extend(&columns, Goal::through(through)));
        let vectors = basis.vectors();
        for degree in 0..7 {
            let leading = terms(degree).into_iter().filter(|(row, m)| basis.rules.find(*row, m).is_some()).count();
            assert_eq!(leading, dimension(&ring, &columns, degree));
            assert_eq!(leading, dimension(&ring, &[&columns[..], &vectors].concat(), degree));
        }
        assert!(basis.tails().flatten().all(|term| basis.rules.find(term.row, &term.monomial).is_none()));
        let mut late = basis.leads().zip(&vectors).filter(|(lead, _)| order.key(&(), lead.row, &lead.monomial).0);
        assert!(late.all(|(_, vector)| vector.iter().all(|term| term.row == 1)));
    }
}

#[test]
fn pairs_that_are_shared_out_give_the_basis_that_they_give_one_by_one() {
    let mut rng = Rng::with_seed(5);
    for p in [2, 3, 101] {
        let (field, variables) = (PrimeField::new(p), 12);
        let ring = Ring { field, layout: (), weights: vec![1; variables], odd: Vec::new() };
        let mut term = |_| {
            let factors = [rng.usize(..variables), rng.usize(..variables)].into_iter().sorted().dedup_with_count();
            let monomial = Sparse::from_factors(&(), factors.map(|(e, x)| (x, e as u32)));
            Term { row: 0, monomial, coefficient: rng.u64(1..p) }
        };
        let columns = (0..16).map(|_| sum_terms(&field, (0..6).map(&mut term).collect())).collect_vec();
        let shared = GroebnerBasis::new(&ring, &[0], &columns, Goal::through(5));
        // A bound on the series is checked after each pair, so nothing is shared out.
        let expected = Expected::AtMost(&Series::of_free_module(&[0]));
        let in_turn = GroebnerBasis::new(&ring, &[0], &columns, Goal { expected, ..Goal::through(5) });
        let [own, other] = [&shared, &in_turn].map(GroebnerBasis::vectors);
        assert!(own.len() == other.len() && own.iter().all(|vector| other.contains(vector)));
        // Each element of a higher degree comes from a pair, so there were enough of them to share.
        assert!(shared.leads().filter(|lead| ring.weight(&lead.monomial) == 4).count() > 32);
    }
}

#[test]
fn the_index_finds_the_first_divisor() {
    let mut rng = Rng::with_seed(4);
    let mut monomial = |largest| Sparse::from_factors(&(), (0..7).map(|x| (x, rng.u32(..=largest))));
    let (leads, mut index) = ((0..40).map(|_| monomial(4)).unique().collect_vec(), LeadIndex::new());
    (0..).zip(&leads).for_each(|(k, lead)| index.insert(&(), lead, k));
    let mut outcomes = [0, 0];
    for m in (0..500).map(|_| monomial(5)) {
        let found = index.divisor(&(), &m);
        assert_eq!(found, leads.iter().position(|lead| lead.divides(&m, &())).map(|k| k as u32));
        outcomes[usize::from(found.is_some())] += 1;
    }
    assert!(outcomes.iter().all(|count| *count > 50), "{outcomes:?}");
}
