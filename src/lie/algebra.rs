//! The coroots of a Lie algebra of matrices over a prime field.
//!
//! The skew matrices of size 3 go in. No diagonal matrix is among them, but in a basis of eigenvectors of a suitable one
//! they hold `h = diag(2, 0, -2)`. They also hold `e` and `f` of the weights 2 and -2 with `[e, f] = h`, so `h` comes out.
//!
//! The algebra is that of an algebraic group, and need not be reductive. Such pairs `e` and `f` exist only for the roots
//! of its semisimple part, so neither the radical nor a Levi factor has to be found.

use fastrand::Rng;
use itertools::Itertools;

use crate::IndexMap;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, Accumulator, Echelon, ScalarMatrix, ScalarVector};
use crate::tuning::RANDOM_DERIVATIONS;

pub type Square = ScalarMatrix<PrimeField>;
/// The entries of a diagonal matrix.
pub type Diagonal = Vec<u64>;

/// A root of the semisimple part.
pub struct RootVector {
    pub raising: Square,
    pub coroot: Diagonal,
}

/// The span of some square matrices of one size, which is closed under brackets.
pub struct MatrixAlgebra {
    pub field: PrimeField,
    pub size: usize,
    pub span: Vec<Square>,
}

/// The parts of an algebra on which some diagonal matrices act by scalars: a basis for each weight.
struct WeightSpaces(IndexMap<Vec<u64>, Vec<Square>>);

impl WeightSpaces {
    fn at(&self, weight: &[u64]) -> &[Square] {
        self.0.get(weight).map_or(&[], Vec::as_slice)
    }
}

/// The column, the row and the value of each entry.
pub fn entries(matrix: &Square) -> impl Iterator<Item = (usize, usize, u64)> {
    matrix.iter().enumerate().flat_map(|(v, column)| column.iter().map(move |(u, c)| (v, *u as usize, *c)))
}

/// The columns one after the other.
pub fn flattened(matrix: &Square) -> ScalarVector<PrimeField> {
    entries(matrix).map(|(v, u, c)| ((v * matrix.len() + u) as u32, c)).collect()
}

impl MatrixAlgebra {
    pub fn diagonal_matrix(&self, diagonal: &[u64]) -> Square {
        (0..).zip(diagonal).map(|(v, c)| if *c == 0 { Vec::new() } else { vec![(v, *c)] }).collect()
    }

    fn combination(&self, terms: &[(u64, &Square)]) -> Square {
        let mut sum = Accumulator::default();
        let column = |v: usize| {
            terms.iter().for_each(|(factor, matrix)| sum.add_vector(&self.field, factor, &matrix[v]));
            sum.drain(&self.field).collect()
        };
        (0..self.size).map(column).collect()
    }

    fn random(&self, span: &[Square], rng: &mut Rng) -> Square {
        self.combination(&span.iter().map(|matrix| (self.field.random(rng), matrix)).collect_vec())
    }

    fn product(&self, a: &Square, b: &Square) -> Square {
        linalg::compose(&self.field, a, b)
    }

    fn bracket(&self, a: &Square, b: &Square) -> Square {
        self.combination(&[(1, &self.product(a, b)), (self.field.integer(-1), &self.product(b, a))])
    }

    /// The trace form, whose radical is the largest ideal of nilpotent matrices.
    fn form(&self, a: &Square, b: &Square) -> u64 {
        let mirrored = |(v, u, c): (usize, usize, u64)| {
            b[u].binary_search_by_key(&(v as u32), |(row, _)| *row).map_or(0, |k| self.field.mul(&c, &b[u][k].1))
        };
        self.field.sum(entries(a).map(mirrored))
    }

    /// The matrices in the basis that the columns of `change` are.
    fn conjugates(&self, span: &[Square], change: &Square) -> Vec<Square> {
        let inverse = linalg::inverse(&self.field, change).expect("the columns are a basis");
        span.iter().map(|matrix| self.product(&inverse, &self.product(matrix, change))).collect()
    }

    /// A basis of the diagonal matrices in a span.
    fn diagonals(&self, span: &[Square]) -> Vec<Diagonal> {
        let off_the_diagonal = |matrix: &Square| {
            let mut vector = flattened(matrix);
            vector.retain(|(k, _)| !(*k as usize).is_multiple_of(self.size + 1));
            vector
        };
        let (mut found, mut diagonals) = (Echelon::new(&self.field), Vec::new());
        for relation in linalg::kernel(&self.field, &span.iter().map(off_the_diagonal).collect_vec()) {
            let matrix = self.combination(&relation.iter().map(|(k, c)| (*c, &span[*k as usize])).collect_vec());
            if found.insert(&flattened(&matrix)).is_none() {
                diagonals.push(matrix.iter().map(|column| column.first().map_or(0, |(_, c)| *c)).collect());
            }
        }
        diagonals
    }

    /// The weight under `torus` of the matrix whose only entry is in column `v` and row `u`.
    fn weight(&self, torus: &[Diagonal], v: usize, u: usize) -> Vec<u64> {
        torus.iter().map(|h| self.field.sub(&h[u], &h[v])).collect()
    }

    /// The weight spaces of a span that `torus` preserves.
    fn weight_spaces(&self, span: &[Square], torus: &[Diagonal]) -> WeightSpaces {
        let mut spaces = IndexMap::<_, Vec<Square>>::default();
        for matrix in span {
            let mut parts = IndexMap::<_, Square>::default();
            for (v, u, c) in entries(matrix) {
                let part = parts.entry(self.weight(torus, v, u)).or_insert_with(|| vec![Vec::new(); self.size]);
                part[v].push((u as u32, c));
            }
            parts.into_iter().for_each(|(weight, part)| spaces.entry(weight).or_default().push(part));
        }
        for parts in spaces.values_mut().filter(|parts| parts.len() > 1) {
            let mut span = Echelon::new(&self.field);
            parts.retain(|part| span.insert(&flattened(part)).is_none());
        }
        WeightSpaces(spaces)
    }

    /// A basis in which `x` has a block for each irreducible factor of its minimal polynomial. Each vector has the class
    /// of its place, where `x` keeps the `classes` apart.
    fn primary_basis(&self, x: &Square, classes: &[usize]) -> Option<Square> {
        let (field, polynomials, mut factors) = (&self.field, Univariate(&self.field), Vec::new());
        for (f, _) in linalg::characteristic_factors(field, x) {
            let radical = polynomials.div_rem(&f, &polynomials.gcd(&f, &polynomials.derivative(&f))).0;
            factors.extend(polynomials.factors(&radical));
        }
        let (identity, mut basis) = (linalg::identity(field, self.size), vec![Vec::new(); self.size]);
        for factor in factors.iter().unique() {
            let horner = |sum: Square, c: &u64| self.combination(&[(1, &self.product(x, &sum)), (*c, &identity)]);
            let (mut power, mut kernel) = (factor.iter().rev().fold(vec![Vec::new(); self.size], horner), Vec::new());
            while let larger = linalg::kernel(field, &power)
                && larger.len() > kernel.len()
            {
                (power, kernel) = (self.product(&power, &power), larger);
            }
            for vector in kernel {
                let class = classes[vector[0].0 as usize];
                let place = (0..self.size).find(|v| classes[*v] == class && basis[*v].is_empty())?;
                basis[place] = vector;
            }
        }
        basis.iter().all(|vector| !vector.is_empty()).then_some(basis)
    }

    /// Goes to a basis in which a largest split torus is diagonal, and returns that basis unless it is the given one.
    ///
    /// A random matrix that commutes with the torus so far lies in a maximal torus. The split part of that is scalar on
    /// the primary components of the matrix, and is likely to be larger if any split torus is.
    pub fn split_torus(&mut self, classes: &[usize], rng: &mut Rng) -> Option<Square> {
        let (mut torus, mut change) = (self.diagonals(&self.span), None::<Square>);
        let centraliser =
            |span: &[Square], torus: &[Diagonal]| self.weight_spaces(span, torus).at(&vec![0; torus.len()]).to_vec();
        let (mut commuting, mut failures) = (centraliser(&self.span, &torus), 0);
        while failures < RANDOM_DERIVATIONS && self.semisimple_rank_may_exceed(&commuting, torus.len(), rng) {
            failures += 1;
            let Some(basis) = self.primary_basis(&self.random(&commuting, rng), classes) else { continue };
            let conjugates = self.conjugates(&commuting, &basis);
            let larger = self.diagonals(&conjugates);
            if larger.len() > torus.len() {
                (commuting, torus, failures) = (centraliser(&conjugates, &larger), larger, 0);
                change = Some(change.map_or_else(|| basis.clone(), |change| self.product(&change, &basis)));
            }
        }
        self.span = self.conjugates(&self.span, change.as_ref()?);
        change
    }

    /// Whether the centraliser of a torus of this rank may hold more semisimple matrices than the torus itself.
    fn semisimple_rank_may_exceed(&self, commuting: &[Square], rank: usize, rng: &mut Rng) -> bool {
        if commuting.len() == rank {
            return false;
        }
        let samples =
            (0..commuting.len().min(rank + RANDOM_DERIVATIONS)).map(|_| self.random(commuting, rng)).collect_vec();
        let few = if commuting.len() == samples.len() { commuting } else { &samples };
        self.rank_of_the_form(few, few) != rank
    }

    fn rank_of_the_form(&self, left: &[Square], right: &[Square]) -> usize {
        let column = |a| linalg::sparse(&self.field, right.iter().map(|b| self.form(a, b)).collect_vec());
        linalg::rank(&self.field, &left.iter().map(column).collect_vec())
    }

    /// The roots of the semisimple part, once a largest split torus is diagonal. Those of its factors that are trivial on
    /// the first `faithful` coordinates are left out. Nothing if no maximal torus is diagonal over this field.
    pub fn roots(&self, faithful: usize, rng: &mut Rng) -> Option<Vec<RootVector>> {
        let (field, torus) = (&self.field, self.diagonals(&self.span));
        let (spaces, mut roots) = (self.weight_spaces(&self.span, &torus), Vec::new());
        for (weight, raising) in &spaces.0 {
            let lowering = spaces.at(&weight.iter().map(|c| field.neg(c)).collect_vec());
            if lowering.is_empty() || weight.iter().all(|c| *c == 0) {
                continue;
            }
            let tries = if raising.len() == 1 { 1 } else { RANDOM_DERIVATIONS };
            let e = |k| if k == 0 && raising.len() == 1 { raising[0].clone() } else { self.random(raising, rng) };
            let Some(root) = (0..tries).map(e).find_map(|e| self.with_coroot(e, lowering)) else { continue };
            if root.coroot[..faithful].iter().any(|c| *c != 0) {
                // Over a finite field, a group that is not split has a root that occurs several times.
                if self.rank_of_the_form(raising, lowering) > 1 {
                    return None;
                }
                roots.push(root);
            }
        }
        Some(roots)
    }

    /// `e` with the diagonal `h = [e, f]` for which `[h, e] = 2e`, if there is such an `f` in the span of `lowering`.
    fn with_coroot(&self, e: Square, lowering: &[Square]) -> Option<RootVector> {
        let (field, (v, u, _)) = (&self.field, entries(&e).next()?);
        let diagonals = self.diagonals(&lowering.iter().map(|f| self.bracket(&e, f)).collect_vec());
        let h = diagonals.iter().find(|h| h[u] != h[v])?;
        let scale = field.div(&field.integer(2), &field.sub(&h[u], &h[v]));
        Some(RootVector { raising: e, coroot: h.iter().map(|c| field.mul(c, &scale)).collect() })
    }

    /// The first of some simple coroots that is in no `sl_2` of the algebra whose roots are its row of `cartan` and the
    /// opposite. The algebra must hold them all.
    pub fn first_without_sl2(&self, coroots: &[Diagonal], cartan: &[Vec<u64>], rng: &mut Rng) -> Option<usize> {
        let (field, spaces) = (&self.field, self.weight_spaces(&self.span, coroots));
        coroots.iter().zip(cartan).position(|(h, root)| {
            let (raising, lowering) = (spaces.at(root), spaces.at(&root.iter().map(|c| field.neg(c)).collect_vec()));
            // The `e` of the triples with this `h` are dense in their weight space, if there are any.
            !(0..RANDOM_DERIVATIONS).any(|_| {
                let e = self.random(raising, rng);
                let brackets = lowering.iter().map(|f| flattened(&self.bracket(&e, f))).collect_vec();
                Echelon::new(field).including(&brackets).coordinates(&flattened(&self.diagonal_matrix(h))).is_some()
            })
        })
    }
}
