//! Schreyer's resolution: the differentials whose lead terms are a [`Frame`].
//!
//! The columns of each differential `d` are a Gröbner basis, in the order that the frame induces. A generator
//! with the lead `m*e` therefore has the differential `m*e - q`, where `q` is the quotient of `m*d(e)` by those
//! columns. The remainder is known to be zero, so a term that no lead divides is dropped as soon as it appears
//! (Eröcal, Motsak, Schreyer and Steenpass). Generators of one multidegree meet the same terms, and share them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::frame::{Frame, Level, sibling_order};
use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, ModuleMonomial};
use crate::linalg::{Accumulator, Equations};
use crate::sort::Sort;
use crate::symmetry::{Multidegree, Multidegrees};
use crate::tuning::{FEW_LEADS, SYZYGIES_PER_TASK};
use crate::{parallel, work};

/// A frame, with the Gröbner basis that is its first differential.
pub struct Schreyer<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    rank: usize,
    pub frame: Frame<M>,
    /// As in all differentials here, the lead term of a column comes first and the others in no order.
    first: Vec<Vector<F, M>>,
}

impl<'a, F: Field, M: Monomial> Schreyer<'a, F, M> {
    /// The other arguments are those of [`Frame::new`].
    pub fn new(
        ring: &'a Ring<F, M>,
        rows: &[i64],
        basis: &GroebnerBasis<F, M>,
        (length, through): (usize, i64),
        most: usize,
    ) -> Option<Self> {
        let column = |(lead, tail): (&Term<_, _>, &Vector<F, M>)| {
            [vec![lead.clone()], ring.scale(tail, &ring.field.integer(-1))].concat()
        };
        let mut first = basis.leads().zip(basis.tails()).map(column).collect_vec();
        first.retain(|column| ring.vector_weight(column, rows) <= Some(through));
        let first = first.ordered_by(|column| (column[0].row, sibling_order(ring, &column[0].monomial)));
        let leads = first.iter().map(|column| (column[0].row, column[0].monomial.clone())).collect();
        Some(Self { ring, rank: rows.len(), frame: Frame::new(ring, rows, leads, (length, through), most)?, first })
    }

    /// What `keep` makes of each differential, whose columns are not sorted. `progress` is told the number of
    /// generators and of terms in each batch that is done, and may end the work.
    pub fn differentials<T>(
        &self,
        grading: &Multidegrees,
        progress: &(dyn Fn(usize, usize) -> Result<()> + Sync),
        keep: impl Fn(Matrix<F, M>) -> T,
    ) -> Result<Vec<T>> {
        let (levels, layout) = (&self.frame.levels, &self.ring.layout);
        let of_level = |level: &Level<M>, parents: &[Multidegree]| -> Vec<Multidegree> {
            level
                .leads
                .iter()
                .map(|(parent, m)| parents[*parent as usize].wrapping_add(grading.of(layout, m)))
                .collect()
        };
        let mut multidegrees = of_level(&levels[0], &grading.generators);
        let (mut d, mut kept) = (Matrix { rows: self.rank, columns: self.first.clone() }, Vec::new());
        for (level, next) in levels.iter().tuple_windows() {
            multidegrees = of_level(next, &multidegrees);
            let sorted = (0..next.leads.len()).ordered_by(|&v| multidegrees[v]);
            let division = Division { ring: self.ring, level, columns: &d.columns };
            let blocks = parallel::map(sorted.chunk_by(|a, b| multidegrees[*a] == multidegrees[*b]), |block| {
                let syzygies = division.syzygies(&block.iter().map(|&v| &next.leads[v]).collect_vec());
                progress(block.len(), syzygies.iter().map(Vec::len).sum()).map(|()| syzygies)
            });
            let mut following = Matrix::zero(level.leads.len(), sorted.len());
            for (v, syzygy) in sorted.iter().zip(blocks.into_iter().flatten_ok()) {
                following.columns[*v] = syzygy?;
            }
            kept.push(keep(std::mem::replace(&mut d, following)));
        }
        kept.push(keep(d));
        Ok(kept)
    }
}

/// Division by the columns of one differential.
struct Division<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    level: &'a Level<M>,
    columns: &'a [Vector<F, M>],
}

/// A monomial times a generator of the source. It stands for the lead term of its image, which it cancels.
type Multiple<M> = (u32, M);

/// The first column whose lead term divides a term, for the terms that have been met in rows with many lead terms.
type Divisors<M> = FxHashMap<ModuleMonomial<M>, Option<u32>>;

impl<F: Field, M: Monomial> Division<'_, F, M> {
    /// Appends the terms of `monomial * terms` that some column cancels, each as the first multiple that does.
    #[inline]
    fn cancel(
        &self,
        monomial: &M,
        terms: &[Term<F::Elem, M>],
        divisors: &mut Divisors<M>,
        multiples: &mut Vec<(Multiple<M>, F::Elem)>,
    ) {
        let (layout, leads) = (&self.ring.layout, &self.level.leads);
        work::spend(M::STEPS * terms.len());
        for term in terms {
            let product = monomial.times(&term.monomial, layout);
            let children = self.level.children(term.row);
            let search = || children.clone().find(|&v| leads[v].1.divides(&product, layout)).map(|v| v as u32);
            let divisor = if children.len() <= FEW_LEADS {
                search()
            } else {
                *divisors.entry((term.row, product.clone())).or_insert_with(search)
            };
            if let Some(v) = divisor {
                multiples
                    .push(((v, product.colon(&leads[v as usize].1, layout)), self.ring.field.neg(&term.coefficient)));
            }
        }
    }

    /// The syzygies with these lead terms, which have one multidegree.
    fn syzygies(&self, leads: &[&Multiple<M>]) -> Vec<Vector<F, M>> {
        // Adding a multiple to a syzygy brings in its tail, and so further multiples to cancel that.
        let (mut equations, mut divisors) = (Equations::default(), Divisors::default());
        let mut beginning = |(v, monomial): &Multiple<M>| {
            let mut multiples = Vec::new();
            self.cancel(monomial, &self.columns[*v as usize], &mut divisors, &mut multiples);
            let mut equation = |(v, monomial): &Multiple<M>, multiples: &mut Vec<_>| {
                self.cancel(monomial, &self.columns[*v as usize][1..], &mut divisors, multiples)
            };
            multiples.into_iter().map(|(multiple, c)| (equations.number(multiple, &mut equation), c)).collect_vec()
        };
        let beginnings = leads.iter().map(|lead| (*lead, beginning(lead))).collect_vec();

        // The accumulator is read upwards and the equations lead downwards, so it has the numbers reversed.
        let (field, reversed) = (&self.ring.field, |number: u32| equations.count() - 1 - number);
        let solve = |part: &[(&Multiple<M>, Vec<_>)]| {
            let mut sum = Accumulator::<F>::default();
            let syzygy = |((row, monomial), beginning): &(&Multiple<M>, Vec<_>)| {
                let mut syzygy = vec![Term { row: *row, monomial: monomial.clone(), coefficient: field.one() }];
                beginning.iter().for_each(|(number, c)| _ = sum.add(field, reversed(*number), c, &field.one()));
                while let Some(index) = sum.first() {
                    let (coefficient, ((row, monomial), further)) =
                        (sum.take(field, index), equations.get(reversed(index)));
                    work::spend(10 + further.len());
                    if !field.is_zero(&coefficient) {
                        further.iter().for_each(|(number, c)| _ = sum.add(field, reversed(*number), c, &coefficient));
                        syzygy.push(Term { row: *row, monomial: monomial.clone(), coefficient });
                    }
                }
                syzygy.shrink_to_fit();
                syzygy
            };
            part.iter().map(syzygy).collect_vec()
        };
        if leads.len() <= SYZYGIES_PER_TASK {
            solve(&beginnings)
        } else {
            parallel::map(beginnings.chunks(SYZYGIES_PER_TASK), solve).into_iter().flatten().collect()
        }
    }
}
