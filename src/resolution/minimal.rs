//! Cancelling the constant entries of a complex.
//!
//! Where a column of `d_i` has a constant entry, its generator and the generator of that row span a trivial
//! complex. The quotient by all those has the same homology and the same Tor. In it the rows that were cancelled
//! are rewritten by their columns, which are a Gröbner basis since a constant entry leads its vector.

use itertools::Itertools;

use crate::algebra::matrix::{Matrix, Term, Vector, sort_terms};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{Goal, GroebnerBasis, NEVER};
use crate::linalg::{self, Accumulator, RowSpace, ScalarMatrix};
use crate::parallel;
use crate::tuning::RULES_PER_TASK;

/// A complex with the same `F_0`, and no constant entry after its first differential.
pub struct Minimal<F: Field, M> {
    pub differentials: Vec<Matrix<F, M>>,
    /// For each free module, the generators of the given complex that are left.
    pub survivors: Vec<Vec<usize>>,
}

impl<F: Field, M: Monomial> Minimal<F, M> {
    /// `weights` has those of the generators of each module. The columns need not be sorted.
    pub fn new(ring: &Ring<F, M>, differentials: &[Matrix<F, M>], weights: &[Vec<i64>]) -> Self {
        // For each module, whether each generator cancels one of the module before.
        let mut cancels = weights[..2].iter().map(|weights| vec![false; weights.len()]).collect_vec();
        for (i, d) in differentials.iter().enumerate().skip(1) {
            cancels.push(independent_columns(&ring.field, d.scalar_part(), &cancels[i]));
        }
        // A generator that cancels is zero in the quotient.
        let column = |i: usize, v: usize| {
            let mut column: Vector<F, M> =
                differentials[i].columns[v].iter().filter(|term| !cancels[i][term.row as usize]).cloned().collect();
            sort_terms(&mut column);
            column
        };
        let rules = parallel::map(0..differentials.len(), |i| {
            let columns = cancels[i + 1].iter().positions(|cancels| *cancels).map(|v| column(i, v)).collect_vec();
            GroebnerBasis::new(ring, &weights[i], &columns, Goal::through(NEVER))
        });
        let mut is_gone = cancels.clone();
        for (is_gone, rules) in is_gone.iter_mut().zip(&rules) {
            rules.leads().for_each(|lead| is_gone[lead.row as usize] = true);
        }
        let survivors =
            is_gone.iter().map(|is_gone| is_gone.iter().positions(|gone| !gone).collect_vec()).collect_vec();

        let differential = |(i, rules): (usize, GroebnerBasis<F, M>)| {
            let mut new_row = vec![0; weights[i].len()];
            (0..).zip(&survivors[i]).for_each(|(new, old)| new_row[*old] = new);
            let rewritten = |v: &usize| {
                let terms = rules.normal_form(&column(i, *v)).into_iter();
                terms.map(|term| Term { row: new_row[term.row as usize], ..term }).collect_vec()
            };
            let parts =
                parallel::map(survivors[i + 1].chunks(RULES_PER_TASK), |part| part.iter().map(rewritten).collect_vec());
            Matrix { rows: survivors[i].len(), columns: parts.into_iter().flatten().collect() }
        };
        Self { differentials: rules.into_iter().enumerate().map(differential).collect(), survivors }
    }
}

/// Whether each column is independent of the earlier ones, once the `ignored` rows are left out. The entries of
/// a column may be in any order.
pub fn independent_columns<F: Field>(field: &F, scalars: ScalarMatrix<F>, ignored: &[bool]) -> Vec<bool> {
    let (mut span, mut sum) = (RowSpace::new(field), Accumulator::default());
    let is_independent = |mut column: Vec<(u32, F::Elem)>| {
        column.retain(|(row, _)| !ignored[*row as usize]);
        span.include(&mut sum, &linalg::in_order(column))
    };
    scalars.into_iter().map(is_independent).collect()
}
