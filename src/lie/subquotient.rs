//! A module over a prime field as a subquotient of a free one, and its changes of coordinates.

use itertools::Itertools;

use super::algebra::Square;
use super::refusal;
use super::roots::{Weight, moved};
use crate::algebra::matrix::{self, Term, sum};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring;
use crate::algebra::substitution::Substitution;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::groebner::{Goal, GroebnerBasis};
use crate::linalg;
use crate::problem::{self, Degree, Grading, dot};
use crate::symmetry::Linear;

pub type Ring = ring::Ring<PrimeField, Sparse>;
pub type Vector = matrix::Vector<PrimeField, Sparse>;
pub type Matrix = matrix::Matrix<PrimeField, Sparse>;
pub type Element = problem::Element<PrimeField, Sparse>;

/// The submodule that `generators` generate, or all, of a free module over `ring / ideal` modulo `relations`.
#[derive(Clone)]
pub struct Subquotient {
    /// Weighted by the heft of `grading`.
    pub ring: Ring,
    pub grading: Grading,
    /// The degrees of the generators of the free module.
    pub rows: Vec<Degree>,
    pub ideal: Vec<Vector>,
    pub relations: Vec<Vector>,
    pub generators: Option<Vec<Vector>>,
    pub elements: Vec<Element>,
}

/// One of the submodules that define a subquotient.
pub struct Submodule {
    /// Its reduced Gröbner basis, through the weights of the vectors that it adds to the submodules before it.
    pub basis: Vec<Vector>,
    /// The same as far as normal forms are needed.
    pub whole: GroebnerBasis<PrimeField, Sparse>,
}

impl Subquotient {
    /// The same module in a grading for which it is homogeneous too.
    pub fn graded_by(mut self, grading: Grading, rows: Vec<Degree>) -> Self {
        self.ring.weights = grading.degrees.iter().map(|degree| dot(&grading.heft, degree)).collect();
        Self { grading, rows, ..self }
    }

    pub fn row_weights(&self) -> Vec<i64> {
        self.rows.iter().map(|degree| dot(&self.grading.heft, degree)).collect()
    }

    /// The ideal of the ring; the relations with that ideal in each row; and those with the generators, if there are any.
    pub fn submodules(&self) -> Vec<Submodule> {
        let (ring, rows) = (&self.ring, self.row_weights());
        let submodule = |rows: &[i64], own: &[Vector], columns: Vec<Vector>, at_least: &[i64]| {
            let weight = |vector: &Vector| ring.vector_weight(vector, rows);
            let heaviest = own.iter().filter_map(weight).max();
            let through = at_least.iter().copied().chain(heaviest).max().unwrap_or(0);
            let whole = GroebnerBasis::new(ring, rows, &columns, Goal::through(through));
            let mut basis = whole.vectors();
            basis.retain(|vector| weight(vector) <= heaviest);
            Submodule { basis, whole }
        };
        let mut relations = self.relations.clone();
        for (f, row) in self.ideal.iter().cartesian_product(0..rows.len() as u32) {
            relations.push(f.iter().map(|term| Term { row, ..term.clone() }).collect());
        }
        let of_generators = self.generators.iter().flatten().filter_map(|vector| ring.vector_weight(vector, &rows));
        let mut submodules = vec![
            submodule(&[0], &self.ideal, self.ideal.clone(), &ring.weights),
            submodule(&rows, &self.relations, relations.clone(), &of_generators.chain(rows.clone()).collect_vec()),
        ];
        if let Some(generators) = &self.generators {
            submodules.push(submodule(&rows, generators, [&relations[..], generators].concat(), &[]));
        }
        submodules
    }

    /// The image of a vector under an element.
    pub fn image(&self, g: &Element, vector: &Vector) -> Vector {
        self.ring.apply(&g.matrix, &Substitution::new(&self.ring, &g.images).vector(vector))
    }

    /// The module in other variables and generators. `forth` writes the old ones in the new, and `back` the new in the old.
    pub fn transformed(&self, forth: &Element, back: &Element) -> Self {
        let (ring, mut substitution) = (&self.ring, Substitution::new(&self.ring, &forth.images));
        let ideal = self.ideal.iter().map(|f| substitution.vector(f)).collect();
        let mut images = |vectors: &Vec<Vector>| {
            vectors.iter().map(|vector| ring.apply(&forth.matrix, &substitution.vector(vector))).collect()
        };
        Self {
            ideal,
            relations: images(&self.relations),
            generators: self.generators.as_ref().map(images),
            elements: self.elements.iter().map(|g| forth.times(&g.times(back, ring), ring)).collect(),
            ring: ring.clone(),
            grading: self.grading.clone(),
            rows: self.rows.clone(),
        }
    }

    /// The module in the variables and generators that the columns of `change` are, in that order.
    pub fn in_basis(&self, change: &Square) -> Self {
        let (ring, first) = (&self.ring, self.ring.weights.len());
        let element = |matrix: &Square| {
            let (variables, mut generators) = (matrix[..first].to_vec(), matrix[first..].to_vec());
            generators.iter_mut().flatten().for_each(|(row, _)| *row -= first as u32);
            Linear { variables, generators }.to_element(ring, self.rows.len())
        };
        let inverse = linalg::inverse(&ring.field, change).expect("the columns are a basis");
        self.transformed(&element(&inverse), &element(change))
    }

    /// The module without the generators of the free module that a relation writes in terms of others.
    pub fn pruned(self) -> Self {
        let (ring, field, rank) = (&self.ring, &self.ring.field, self.rows.len());
        let (mut projection, mut is_kept) = (Matrix::identity(field, rank), vec![true; rank]);
        for relation in self.relations.iter().filter(|relation| relation.iter().any(|term| term.monomial.is_one())) {
            let relation = ring.apply(&projection, relation);
            let Some(unit) = relation.iter().rfind(|term| term.monomial.is_one()) else { continue };
            let minus_monic = ring.scale(&relation, &field.neg(&field.inv(&unit.coefficient)));
            is_kept[unit.row as usize] = false;
            for column in &mut projection.columns {
                let entry = column.iter().filter(|term| term.row == unit.row).cloned().collect_vec();
                if !entry.is_empty() {
                    *column = sum(field, std::mem::take(column), ring.product(&entry, &minus_monic));
                }
            }
        }
        let kept = is_kept.iter().positions(|is_kept| *is_kept).collect_vec();
        if kept.len() == rank {
            return self;
        }
        for term in projection.columns.iter_mut().flatten() {
            term.row = kept.partition_point(|v| *v < term.row as usize) as u32;
        }
        projection.rows = kept.len();
        let inclusion = Matrix { rows: rank, columns: kept.iter().map(|v| vec![Term::constant(*v, 1)]).collect() };
        let [forth, back] = [projection, inclusion].map(|matrix| Element { images: ring.variables(), matrix });
        Self { rows: kept.iter().map(|v| self.rows[*v].clone()).collect(), ..self.transformed(&forth, &back) }
    }

    /// Refuses a characteristic in which a derivation may preserve the module although no group does: all kill `x^p`.
    pub fn check_degrees(&self) -> Result<()> {
        let (prime, vectors) = (self.ring.field.characteristic(), self.ideal.iter().chain(&self.relations));
        let terms = vectors.chain(self.generators.iter().flatten()).flatten();
        match terms.map(|term| term.monomial.length()).fold(2, u64::max) {
            degree if degree >= prime => Err(refusal::derivatives_vanish(prime, degree)),
            _ => Ok(()),
        }
    }

    /// Whether the vectors and the elements are homogeneous for these weights of the variables, and then of the generators
    /// of the free module.
    pub fn is_homogeneous(&self, weights: &[Weight]) -> bool {
        let (variables, rows) = weights.split_at(self.ring.weights.len());
        let zero = [Weight::from_elem(0, weights.first().map_or(0, Weight::len))];
        let weight = |term: &Term<u64, Sparse>, rows: &[Weight]| {
            let times = |sum: Weight, (x, exponent): (usize, u32)| moved(&sum, exponent.into(), &variables[x]);
            term.monomial.factors(&()).fold(rows[term.row as usize].clone(), times)
        };
        let are_homogeneous = |vectors: &[Vector], rows: &[Weight]| {
            vectors.iter().all(|vector| vector.iter().map(|term| weight(term, rows)).all_equal())
        };
        let have_weights = |images: &[Vector], weights: &[Weight], rows: &[Weight]| {
            images.iter().zip(weights).all(|(image, own)| image.iter().all(|term| weight(term, rows) == *own))
        };
        let keeps_weights =
            |g: &Element| have_weights(&g.images, variables, &zero) && have_weights(&g.matrix.columns, rows, rows);
        are_homogeneous(&self.ideal, &zero)
            && are_homogeneous(&self.relations, rows)
            && self.generators.as_ref().is_none_or(|generators| are_homogeneous(generators, rows))
            && self.elements.iter().all(keeps_weights)
    }

    /// The same module, given so that it [is homogeneous](Self::is_homogeneous), if it can be in these coordinates.
    pub fn homogeneous(&self, weights: &[Weight]) -> Option<Self> {
        Some(if self.is_homogeneous(weights) { self.clone() } else { self.reduced() })
            .filter(|own| own.is_homogeneous(weights))
    }

    /// The same module by reduced Gröbner bases and normal forms, which are homogeneous in every grading that it has.
    fn reduced(&self) -> Self {
        let submodules = self.submodules();
        let normal_forms = |k: usize, vectors: &[Vector]| {
            vectors.iter().map(|vector| submodules[k].whole.normal_form(vector)).collect_vec()
        };
        let element = |g: &Element| Element {
            images: normal_forms(0, &g.images),
            matrix: Matrix { rows: g.matrix.rows, columns: normal_forms(1, &g.matrix.columns) },
        };
        let mut generators = submodules.get(2).map(|submodule| normal_forms(1, &submodule.basis));
        generators.iter_mut().for_each(|generators| generators.retain(|generator| !generator.is_empty()));
        Self {
            ideal: submodules[0].basis.clone(),
            relations: submodules[1].basis.clone(),
            generators,
            elements: self.elements.iter().map(element).collect(),
            ..self.clone()
        }
    }
}
