//! The image of a map of free modules over a quotient ring: division by the map, and its syzygies.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use super::construction::{Construction, Pair};
use super::elements::{Elements, FreeModule};
use super::reducer::Reducer;
use super::ring::QuotientRing;
use crate::algebra::matrix::{Matrix, Vector, sum};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::groebner::division::divisor::Check;
use crate::groebner::division::product::PartialProduct;
use crate::groebner::division::sliced::Sliced;
use crate::groebner::hilbert::Series;
use crate::groebner::symbolic::Keep;
use crate::linalg::ScalarMatrix;
use crate::parallel::{self, PerThread};

/// The image of a map `d`, with a Gröbner basis through some degree that remembers how it came from the columns.
pub struct Submodule<'a, F: Field, M: Monomial> {
    elements: Elements<'a, F, M>,
    /// The Hilbert series of the lead terms, which bounds that of the image from below.
    pub series: Series,
    /// Together these generate the syzygies of the columns. The pairs are reduced only when that is asked for.
    pairs: BTreeMap<i64, Vec<Pair<M>>>,
    syzygies: BTreeMap<i64, Vec<Vector<F, M>>>,
    /// Whether each lead term, modulo the earlier ones, is killed by an ideal of variables.
    has_linear_quotients: bool,
    reducers: PerThread<Reducer<F, M>>,
}

/// A map whose columns are minimal generators of its image.
pub struct MinimalMap<'a, F: Field, M: Monomial> {
    pub matrix: Matrix<F, M>,
    pub source: FreeModule<M>,
    pub image: Submodule<'a, F, M>,
}

/// Pairs are reduced in batches of this many tasks of this many each, since later ones may not be needed.
const BATCH: usize = 32;

impl<'a, F: Field, M: Monomial> Submodule<'a, F, M> {
    fn new(construction: Construction<'a, F, M>, check: Check) -> Self {
        let Construction { elements, series, pairs, syzygies, has_linear_quotients, .. } = construction;
        let keep = if check == Check::Existence { Keep::Both } else { Keep::Quotient };
        Self {
            elements,
            series,
            pairs,
            syzygies,
            has_linear_quotients,
            reducers: PerThread::new(|| Reducer::new(keep)),
        }
    }

    /// The image of a matrix whose rows and columns have these weights. Pairs are skipped in a degree in
    /// which the lead terms reach `upper_bound`, a series that is at least that of the image.
    pub fn image(
        ring: &Arc<QuotientRing<'a, F, M>>,
        matrix: &Matrix<F, M>,
        [rows, columns]: [&[i64]; 2],
        through: i64,
        upper_bound: Option<Series>,
        check: Check,
    ) -> Self {
        let mut construction = Construction::new(ring, FreeModule::new(rows), upper_bound);
        let degrees = columns.iter().copied().unique().collect_vec();
        while let Some(degree) = construction.advance(&degrees, through) {
            for v in columns.iter().positions(|weight| *weight == degree) {
                construction.add_column(v, &matrix.columns[v]);
            }
            construction.reduce_pairs();
        }
        Self::new(construction, check)
    }

    /// Minimal generators of the span of some vectors, in a free module with generators of the weights `rows`.
    pub fn span(
        ring: &Arc<QuotientRing<'a, F, M>>,
        rows: &[i64],
        vectors: &[Vector<F, M>],
        through: i64,
    ) -> MinimalMap<'a, F, M> {
        let by_degree = vectors.iter().filter_map(|v| Some((ring.cover.vector_weight(v, rows)?, v))).into_group_map();
        let mut in_degree = |degree| -> Box<dyn Iterator<Item = _>> {
            Box::new(by_degree.get(&degree).into_iter().flatten().map(|vector| (*vector).clone()))
        };
        let construction = Construction::new(ring, FreeModule::new(rows), None);
        Self::generated(
            construction,
            &by_degree.keys().copied().collect_vec(),
            &mut in_degree,
            through,
            Check::Existence,
        )
    }

    /// Minimal generators of the kernel of `d`, which has this source. The kernel's Hilbert series is known
    /// beforehand, so nothing is reduced in a degree that the lead terms already fill.
    pub fn kernel(&self, source: FreeModule<M>, through: i64) -> MinimalMap<'a, F, M> {
        let ring = &self.elements.ring;
        let series = ring.free_series(&source.weights).minus(&self.series);
        let mut in_degree = |degree| -> Box<dyn Iterator<Item = _>> { Box::new(self.syzygies(degree)) };
        let construction = Construction::new(ring, source, Some(series));
        Self::generated(construction, &self.syzygy_degrees(), &mut in_degree, through, Check::Nothing)
    }

    /// Picks minimal generators among candidates that come in these degrees.
    fn generated<'c>(
        mut construction: Construction<'a, F, M>,
        degrees: &[i64],
        candidates: &mut dyn FnMut(i64) -> Box<dyn Iterator<Item = Vector<F, M>> + 'c>,
        through: i64,
        check: Check,
    ) -> MinimalMap<'a, F, M> {
        let (mut generators, mut weights) = (Vec::new(), Vec::new());
        while let Some(degree) = construction.advance(degrees, through) {
            // The pairs come first, so that whatever is new after them is no multiple of lower generators.
            construction.reduce_pairs();
            let mut candidates = candidates(degree);
            while !construction.is_full()
                && let Some(candidate) = candidates.next()
            {
                if construction.add_if_new(generators.len(), &candidate) {
                    generators.push(construction.elements.basis.list.len() - 1);
                    weights.push(degree);
                }
            }
        }
        let Elements { target, basis, .. } = &construction.elements;
        let (ring, generators) = (&basis.ring, generators.iter().map(|k| &basis.list[*k]));
        let columns = generators
            .clone()
            .map(|g| sum(&ring.field, vec![g.lead.clone()], ring.scale(&g.tail, &ring.field.integer(-1))));
        let matrix = Matrix { rows: target.weights.len(), columns: columns.collect() };
        let leads = generators.map(|g| (g.lead.row, g.lead.monomial.clone())).collect_vec();
        let source = target.induced(&ring.layout, &leads, weights);
        MinimalMap { matrix, source, image: Self::new(construction, check) }
    }

    /// Whether the lead terms prove that the image has a linear resolution, through the degree of its basis.
    ///
    /// Modulo quadratic monomials an ideal of variables has a linear resolution. By mapping cones, so has a module
    /// of lead terms of one degree with linear quotients. The Betti numbers of the image are at most those.
    pub fn has_linear_resolution(&self) -> bool {
        let Elements { ring, target, basis, .. } = &self.elements;
        let leads = basis.list.iter().map(|element| &element.lead);
        let mut degrees = leads.map(|lead| target.weights[lead.row as usize] + ring.cover.weight(&lead.monomial));
        self.has_linear_quotients && degrees.all_equal() && ring.has_quadratic_basis()
    }

    /// The degrees in which the syzygies of the columns may have minimal generators.
    pub fn syzygy_degrees(&self) -> Vec<i64> {
        self.pairs.keys().chain(self.syzygies.keys()).copied().unique().collect()
    }

    /// A bound on the number of those generators, through some degree.
    pub fn syzygy_count(&self, through: i64) -> usize {
        let pairs = self.pairs.range(..=through).map(|(_, pairs)| pairs.len());
        pairs.chain(self.syzygies.range(..=through).map(|(_, syzygies)| syzygies.len())).sum()
    }

    /// Syzygies of this degree that, with the lower ones, generate all.
    fn syzygies(&self, degree: i64) -> impl Iterator<Item = Vector<F, M>> {
        let reducers = PerThread::new(|| Reducer::new(Keep::Quotient));
        let reduce = move |batch: &[Pair<M>]| {
            parallel::map(batch.chunks(BATCH), |pairs| {
                let syzygy = |reducer: &mut Reducer<F, M>, (element, multiplier): &Pair<M>| {
                    reducer.divide_pair(&self.elements, *element, multiplier).quotient
                };
                reducers.with(|reducer| pairs.iter().map(|pair| syzygy(reducer, pair)).collect_vec())
            })
        };
        let batches = self.pairs.get(&degree).into_iter().flat_map(|pairs| pairs.chunks(BATCH * BATCH));
        self.syzygies.get(&degree).into_iter().flatten().cloned().chain(batches.flat_map(reduce).flatten())
    }

    /// The scalar parts of the syzygies of the columns, provided that no pair was skipped.
    pub fn scalar_syzygies(&self) -> ScalarMatrix<F> {
        let syzygies = self.syzygies.values().flatten();
        let scalars = |syzygy: &Vector<F, M>| {
            syzygy
                .iter()
                .filter(|term| term.monomial.is_one())
                .map(|term| (term.row, term.coefficient.clone()))
                .collect_vec()
        };
        syzygies.map(scalars).filter(|scalars| !scalars.is_empty()).collect()
    }

    /// A homogeneous `Y` with `d * Y = X * σ(d)`, or the first column of the right side that is outside the image.
    /// `σ` substitutes `images` for the variables.
    pub fn lift(&self, d: &Sliced<F, M>, images: &[Vector<F, M>], x: &Sliced<F, M>) -> Result<Sliced<F, M>, usize> {
        let (cover, rows) = (self.elements.ring.cover, &self.elements.target.weights);
        let lift = |d: &Sliced<F, M>| {
            let right_side = PartialProduct::whole(cover).of_twisted(x, images, d);
            let quotient = self.reducers.with(|reducer| reducer.divide_all(&self.elements, right_side, d.width()));
            quotient.map_err(|(_, column)| column)
        };
        // Columns of different degrees have no term in common, so the threads share out the degrees.
        let degree = |row: u32, monomial: &M| rows[row as usize] + cover.weight(monomial);
        let degrees = d.slices().map(|(row, monomial, _)| degree(row, monomial)).unique().sorted().collect_vec();
        let shares = degrees.len().min(rayon::current_num_threads());
        if shares <= 1 {
            return lift(d);
        }
        let share_of = |row, monomial: &M| degrees.partition_point(|lower| *lower < degree(row, monomial)) % shares;
        let lifts = parallel::map(0..shares, |share| lift(&d.part(|row, monomial| share_of(row, monomial) == share)));
        let (parts, outside): (Vec<_>, Vec<usize>) = lifts.into_iter().partition_result();
        outside.into_iter().min().map_or_else(|| Ok(Sliced::disjoint_sum(&parts)), Err)
    }
}

impl<F: Field, M: Monomial> QuotientRing<'_, F, M> {
    /// The row and column of the first entry of `left * right` that is not zero in this ring.
    pub fn first_nonzero_entry(self: &Arc<Self>, left: &Sliced<F, M>, right: &Sliced<F, M>) -> Option<(usize, usize)> {
        let nothing = Elements::new(self, FreeModule::new(&vec![0; left.height()]));
        let product = PartialProduct::whole(self.cover).of(left, right);
        Reducer::new(Keep::Remainder).divide_all(&nothing, product, 0).err()
    }
}
