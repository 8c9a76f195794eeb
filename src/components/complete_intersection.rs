//! Traces on a free module over a complete intersection, in every degree from one formula.
//!
//! The Koszul complex resolves `M = F ⊗ R/I`, where `R` may have anticommuting variables too. So
//!
//! ```text
//! Σ tr(g | M_γ) T^γ = tr(g·T | F/mF) · det(1 - g·T | I/mI) · det(1 + g·T | odd) / det(1 - g·T | even).
//! ```
//!
//! Free modules, exterior algebras and the coinvariants of reflection groups are all of this kind.

use itertools::Itertools;

use super::generating::{Factor, Fraction, Laurent};
use super::traces::Traces;
use super::variables::Summand;
use crate::algebra::matrix::{Matrix, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::linear_part;
use crate::error::Result;
use crate::field::{ExactField, Field};
use crate::groebner::{Goal, GroebnerBasis, Numerators, Series, twisted_product};
use crate::linalg::{self, Echelon};
use crate::module::{EquivariantModule, coordinates};
use crate::problem::{CheckedProblem, Degree, Element, Instance, Orbits};
use crate::question::Request;
use crate::{IndexSet, limits, parallel};

/// The four spaces of the formula.
pub struct CompleteIntersection<'a, F: Field> {
    field: &'a F,
    orbits: &'a Orbits,
    elements: usize,
    generators: Vec<Summand<F>>,
    relations: Vec<Summand<F>>,
    odd: Vec<Summand<F>>,
    even: Vec<Summand<F>>,
}

impl<'a, F: Field> CompleteIntersection<'a, F> {
    /// The formula for `quotient`, which is `F_0` modulo the ring's relations and `relations`, if it holds as
    /// far as the quotient is known.
    pub fn new<M: Monomial>(
        request: &Request<'a>,
        instance: &'a Instance<F, M>,
        quotient: &EquivariantModule<F, M>,
        relations: &[&Vector<F, M>],
    ) -> Option<Self> {
        let (problem, ring) = (request.problem, &instance.ring);
        let (degrees, rows) = (&problem.ring.grading.degrees, &problem.weights[0]);
        let is_cyclic_or_free = rows.len() == 1 || relations.iter().all(|relation| relation.is_empty());
        if !is_cyclic_or_free || !problem.series_has_each_degree() {
            return None;
        }
        let lightest = rows.iter().position_min()?;
        let (through, leads) = (quotient.basis.through() - rows[lightest], quotient.basis.leads_in(lightest as u32));
        let matters = |f: &&Vector<F, M>| f.first().is_some_and(|term| ring.weight(&term.monomial) <= through);
        let relations = instance.ideal.iter().chain(relations.iter().copied()).filter(matters).collect_vec();
        if !is_regular(ring, &relations, leads, through) {
            return None;
        }
        let is_odd = |x: usize| ring.odd.get(x) == Some(&true);
        let has_odd =
            |f: &&Vector<F, M>| f.iter().any(|term| term.monomial.factors(&ring.layout).any(|(x, _)| is_odd(x)));
        let (squares, relations): (Vec<_>, Vec<_>) = relations.into_iter().partition(has_odd);
        // The ring's relations include the square of each anticommuting variable. No other may hold one.
        if squares.len() != (0..degrees.len()).filter(|x| is_odd(*x)).count() {
            return None;
        }

        let at_words =
            |blocks: Vec<Summand<F>>| blocks.into_iter().map(|b| b.at_words(&ring.field, request.words)).collect();
        let linear = quotient.elements.iter().map(|g| linear_part(ring, &g.images)).collect_vec();
        let variables =
            |odd| at_words(Summand::split(degrees.iter().enumerate().filter(|(x, _)| is_odd(*x) == odd), &linear));
        let scalars = quotient.elements.iter().map(|g| g.matrix.scalar_part()).collect_vec();
        Some(Self {
            field: &ring.field,
            orbits: &problem.orbits,
            elements: request.words.map_or(quotient.elements.len(), |(_, words)| words.len()),
            generators: at_words(Summand::split(problem.degrees[0].iter().enumerate(), &scalars)),
            relations: at_words(on_relations(problem, ring, &quotient.elements, &squares, &relations)?),
            odd: variables(true),
            even: variables(false),
        })
    }

    /// The series through a weight, given the traces on the generators and the determinants on each block.
    fn expansion<K: Field>(
        &self,
        field: &K,
        through: i64,
        trace: impl Fn(&Summand<F>) -> K::Elem,
        determinant: impl Fn(&Summand<F>) -> Vec<Factor<K>>,
    ) -> Laurent<K> {
        let generators = Laurent::sum(field, self.generators.iter().map(|block| (block.degree.clone(), trace(block))));
        let odd = self.odd.iter().flat_map(&determinant).map(|factor| factor.alternated(field));
        let factors = self.relations.iter().flat_map(&determinant).chain(odd);
        let numerator = factors.fold(generators, |product, f| product.times(field, &f).truncated(self.orbits, through));
        let denominator = self.even.iter().flat_map(&determinant).collect();
        Fraction { numerator, denominator }.expansion(field, self.orbits, through)
    }

    fn dimensions(&self, through: i64) -> Laurent<ExactField> {
        let field = &ExactField::RATIONALS;
        let determinant = |block: &Summand<F>| vec![Factor::binomial(field, &block.degree, 1); block.dimension];
        self.expansion(field, through, |block| field.integer(block.dimension as i64), determinant)
    }

    /// The degrees of the components that are not zero, through a weight.
    pub fn degrees(&self, through: i64) -> Vec<Degree> {
        self.dimensions(through).0.into_keys().collect()
    }

    /// The traces in these degrees, each of which is an orbit.
    pub fn traces(&self, orbits: &[Vec<Degree>]) -> Result<Traces<F>> {
        let through = orbits.iter().map(|orbit| self.orbits.weight(&orbit[0])).max().unwrap_or(0);
        let all = self.dimensions(through);
        let dimension = |orbit: &Vec<Degree>| limits::DIMENSION.check(&all.coefficient(&orbit[0]).parts().0);
        let dimensions = orbits.iter().map(dimension).try_collect()?;
        let by_element = parallel::map(0..self.elements, |k| {
            let trace = |block: &Summand<F>| linalg::trace(self.field, &block.matrices[k]);
            let series = self.expansion(self.field, through, trace, |block| block.determinant(self.field, k));
            orbits.iter().map(|orbit| series.coefficient(&orbit[0])).collect_vec()
        });
        let values = (0..orbits.len()).map(|k| by_element.iter().map(|traces| traces[k].clone()).collect()).collect();
        Ok(Traces { dimensions, values })
    }
}

/// Whether polynomials whose ideal has these lead terms are a regular sequence through a weight: whether the
/// Hilbert series has the numerator `Π (1 - t^weight)` so far.
fn is_regular<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    relations: &[&Vector<F, M>],
    leads: &[(M, u32)],
    through: i64,
) -> bool {
    let weights = relations.iter().filter_map(|f| ring.vector_weight(f, &[0])).collect_vec();
    if weights.len() > ring.weights.len() || weights.contains(&0) {
        return false;
    }
    Numerators::new(ring)
        .of_quotient(leads.iter().map(|(lead, _)| lead.clone()).collect(), through)
        .minus(&Series::of_complete_intersection(&weights))
        .lowest_through(through)
        .is_none()
}

/// The action on `I/mI`, for minimal generators of `I`. In each degree it is the action on the relations, modulo the lighter
/// ones. Nothing unless the elements preserve `I`.
pub fn on_relations<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    ring: &Ring<F, M>,
    elements: &[Element<F, M>],
    squares: &[&Vector<F, M>],
    relations: &[&Vector<F, M>],
) -> Option<Vec<Summand<F>>> {
    let grading = &problem.ring.grading;
    let degree = |f: &&Vector<F, M>| grading.of_powers(f[0].monomial.factors(&ring.layout), &grading.zero());
    let block = |(degree, members): (Degree, Vec<&Vector<F, M>>)| {
        let weight = problem.orbits.variable_weight(&degree);
        let members = Matrix { rows: 1, columns: members.into_iter().cloned().collect() };
        let image =
            |g: &Element<F, M>| twisted_product([ring; 2], &Matrix::identity(&ring.field, 1), &g.images, &members);
        let images = parallel::map(elements, image);
        let modulo = |lighter: Vec<&&Vector<F, M>>| -> Option<Vec<_>> {
            let lighter = lighter.into_iter().map(|f| f.to_vec()).collect_vec();
            let (basis, mut terms) =
                (GroebnerBasis::new(ring, &[0], &lighter, Goal::through(weight)), IndexSet::default());
            let mut in_terms = |forms: &Matrix<F, M>| {
                forms.columns.iter().map(|f| coordinates(&mut terms, &basis.normal_form(f))).collect_vec()
            };
            let span = Echelon::new(&ring.field).including(&in_terms(&members));
            images.iter().map(|images| in_terms(images).iter().map(|f| span.coordinates(f)).collect()).collect()
        };
        // Most often the relations of one degree span a representation by themselves, which spares a Gröbner basis.
        let lighter = relations.iter().filter(|f| ring.weight(&f[0].monomial) < weight).chain(squares);
        let matrices = modulo(squares.iter().collect()).or_else(|| modulo(lighter.collect()))?;
        Some(Summand { degree, dimension: members.columns.len(), matrices })
    };
    relations.iter().copied().into_group_map_by(degree).into_iter().map(block).collect()
}
