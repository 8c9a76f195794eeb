//! Minimal generators of a submodule and of its syzygies, over a quotient ring.
//!
//! Over `k[x,y]/(x*y)` the vectors `x, y, x + y` go in. Out comes the map `[x, y]`, whose pairs give the syzygies
//! `(y, 0)` and `(0, x)`.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::basis::{GroebnerBasis, NEVER, Pair};
use super::construction::{Construction, Expected, Goal};
use super::order::Order;
use super::reducer::Reducer;
use super::symbolic::Keep;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::parallel::{self, PerThread};
use crate::tuning::TASKS_PER_BATCH;

/// A map whose columns are minimal generators of its image.
pub struct MinimalMap<F: Field, M: Monomial> {
    pub matrix: Matrix<F, M>,
    /// The weights of the generators of the source, and the order that the map induces there.
    pub weights: Vec<i64>,
    order: Order<M>,
    pub image: GroebnerBasis<F, M>,
    /// All the pairs of that basis, by degree. Their syzygies generate the kernel.
    pairs: BTreeMap<i64, Vec<Pair<M>>>,
}

/// Gives the candidates of a degree, a batch at a time, since later ones may not be needed. An empty batch is the last.
type Candidates<'a, F, M> = dyn Fn(i64, usize) -> Vec<Vector<F, M>> + 'a;

impl<F: Field, M: Monomial> MinimalMap<F, M> {
    /// Minimal generators of the span of some vectors, through a degree. `image` is an empty basis.
    pub fn spanning(image: GroebnerBasis<F, M>, vectors: &[Vector<F, M>], through: i64) -> Self {
        let degrees = vectors.iter().map(|vector| image.rules.ring.vector_weight(vector, &image.rows)).collect_vec();
        let in_degree = |degree, batch| {
            let own = degrees.iter().positions(|own| batch == 0 && *own == Some(degree));
            own.map(|v| vectors[v].clone()).collect()
        };
        Self::new(image, degrees.iter().flatten().copied().unique().collect(), &in_degree, through, Expected::Nothing)
    }

    /// Minimal generators of the kernel, through a degree. Its Hilbert series is known beforehand, so nothing is reduced
    /// in a degree that the lead terms already fill.
    pub fn kernel(&self, through: i64) -> Self {
        let (rules, reducers) = (&self.image.rules, PerThread::default());
        let modulus = rules.modulus.as_ref().expect("the map is over a quotient ring");
        let series = modulus.free_series(&self.weights).minus(self.image.series());
        let syzygies = |pairs: &[Pair<M>]| {
            let divide = |reducer: &mut Reducer<F, M>| {
                pairs.iter().map(|pair| reducer.divide_pair(rules, pair).quotient).collect_vec()
            };
            reducers.with(|| Reducer::new(Keep::Quotient), divide)
        };
        let in_degree = |degree, batch| {
            let pairs = self.pairs.get(&degree).and_then(|pairs| pairs.chunks(TASKS_PER_BATCH.pow(2)).nth(batch));
            parallel::map(pairs.unwrap_or_default().chunks(TASKS_PER_BATCH), syzygies).into_iter().flatten().collect()
        };
        let empty = GroebnerBasis::empty(&rules.ring, &self.weights).modulo(modulus).in_order(self.order.clone());
        Self::new(empty, self.pairs.keys().copied().collect(), &in_degree, through, Expected::AtMost(&series))
    }

    /// Picks minimal generators among candidates that come in these degrees.
    fn new(
        mut image: GroebnerBasis<F, M>,
        mut degrees: Vec<i64>,
        candidates: &Candidates<'_, F, M>,
        through: i64,
        expected: Expected<'_>,
    ) -> Self {
        let (mut matrix, mut weights, mut leads) = (Matrix::zero(image.rows.len(), 0), Vec::new(), Vec::new());
        let mut construction = Construction::new(&mut image, Goal { through, columns: &[NEVER], expected });
        while let Some(degree) = construction.begin_degree(degrees.iter().copied().min()) {
            degrees.retain(|later| *later > degree);
            // The pairs come first, so that whatever is new after them is no multiple of lower generators.
            construction.reduce_pairs();
            let batches = (0..).map(|batch| candidates(degree, batch)).take_while(|batch| !batch.is_empty());
            let mut candidates = batches.flatten();
            while !construction.is_full()
                && let Some(candidate) = candidates.next()
            {
                if construction.add_if_new(weights.len(), &candidate) {
                    let rule = construction.basis.rules.list.len() - 1;
                    let lead = &construction.basis.rules.list[rule].lead;
                    leads.push((lead.row, lead.monomial.clone()));
                    matrix.columns.push(construction.basis.vector(rule));
                    weights.push(degree);
                }
            }
            construction.end_degree();
        }
        let (rules, mut pairs) = (&image.rules, BTreeMap::<i64, Vec<Pair<M>>>::new());
        for rule in 0..rules.list.len() {
            // A multiplier that the ring's relations rewrite gives nothing new.
            for multiplier in rules.colon(rule).into_iter().filter(|multiplier| rules.is_standard_in_ring(multiplier)) {
                pairs.entry(image.degree(rule) + rules.ring.weight(&multiplier)).or_default().push((rule, multiplier));
            }
        }
        Self { matrix, weights, order: rules.order.induced(&rules.ring.layout, &leads), image, pairs }
    }

    /// Whether the lead terms prove that the image has a linear resolution, through the degree of its basis.
    ///
    /// Modulo quadratic monomials an ideal of variables has a linear resolution. By mapping cones, so has a module
    /// of lead terms of one degree with linear quotients. The Betti numbers of the image are at most those.
    pub fn has_linear_resolution(&self) -> bool {
        let rules = &self.image.rules;
        let Ok(&unit) = rules.ring.weights.iter().all_equal_value() else { return false };
        let mut relations = rules.modulus.iter().flat_map(|modulus| modulus.leads());
        (0..rules.list.len()).map(|rule| self.image.degree(rule)).all_equal()
            && self.pairs.values().flatten().all(|(_, multiplier)| rules.ring.weight(multiplier) == unit)
            && relations.all(|lead| rules.ring.weight(&lead.monomial) <= 2 * unit)
    }

    /// The last degree in which the kernel may have a minimal generator.
    pub fn last_syzygy(&self) -> Option<i64> {
        self.pairs.keys().next_back().copied()
    }

    /// A bound on the number of those generators, through some degree.
    pub fn syzygy_count(&self, through: i64) -> usize {
        self.pairs.range(..=through).map(|(_, pairs)| pairs.len()).sum()
    }
}
