//! The matrices of the elements on components of a module.
//!
//! A component has one basis vector `m - (normal form of m in the cokernel)` for each of its terms `m`, and none
//! of those terms occurs in another's vector. So the coordinates of any vector of the component are its
//! coefficients at those terms, and the rest of the ambient component is never listed.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::{Itertools, izip};
use rustc_hash::FxHashMap;

use super::standard::Component;
use crate::algebra::matrix::{Matrix, Term, Vector, sum_terms};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::groebner::ModuleMonomial;
use crate::linalg::{self, ScalarMatrix, ScalarVector};
use crate::module::Subquotient;
use crate::parallel;
use crate::problem::{CheckedProblem, Degree, Instance, format_degree};
use crate::question::Detail;
use crate::question::Request;
use crate::question::{Piece, export};

/// Records in each piece what is wanted of the action of each element on its component.
pub fn record<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    module: &Subquotient<F, M>,
    orbits: &[Vec<Degree>],
    components: &[Component<M>],
    pieces: &mut [Piece],
) -> Result<()> {
    let (problem, ring) = (request.problem, &instance.ring);
    let mut bases = Vec::new();
    for (orbit, terms, piece) in izip!(orbits, components, &mut *pieces) {
        let mut basis = ComponentBasis { index: terms.iter().zip(0..).collect(), vectors: Vec::new(), to_given: None };
        match instance.basis.as_ref().filter(|_| request.detail() != Detail::Trace) {
            Some(given) => basis.adopt(&ring.field, module, in_orbit(problem, ring, given, orbit), &orbit[0])?,
            None if request.words.is_some_and(|(_, words)| words.is_empty()) => {}
            None => basis.vectors = terms.iter().map(|term| echelon_vector(ring, module, term)).collect(),
        }
        if request.detail() == Detail::Matrix {
            piece.basis =
                Some(export(ring, &Matrix { rows: problem.degrees[0].len(), columns: basis.vectors.clone() }));
        }
        bases.push(basis);
    }

    // Each term that occurs in a basis vector has its component, and a number among all such terms.
    let mut support = FxHashMap::<ModuleMonomial<M>, (usize, u32)>::default();
    let mut vectors = vec![Vec::new(); bases.len()];
    for (k, basis) in bases.iter().enumerate() {
        let mut entry = |term: &Term<F::Elem, M>| {
            let next = support.len() as u32;
            (support.entry((term.row, term.monomial.clone())).or_insert((k, next)).1, term.coefficient.clone())
        };
        vectors[k] = basis.vectors.iter().map(|vector| vector.iter().map(&mut entry).collect()).collect();
    }

    let (elements, done) = (request.elements(ring, module.ambient.elements.clone()), AtomicUsize::new(0));
    let records = parallel::map(&elements, |g| {
        let mut images = vec![Vec::new(); support.len()];
        module.ambient.images(g, &mut support.keys(), &mut |term, image| {
            let (k, number) = support[term];
            images[number as usize] = bases[k].coordinates(image);
        });
        let record = |(basis, vectors): (&ComponentBasis<'_, F, M>, &ScalarMatrix<F>)| {
            let block = linalg::compose(&ring.field, &images, vectors);
            let in_given = basis.to_given.as_ref().map(|change| linalg::compose(&ring.field, change, &block));
            Piece::of_block(ring, request.detail(), in_given.unwrap_or(block))
        };
        let records = bases.iter().zip(&vectors).map(record).collect_vec();
        request.report(done.fetch_add(1, Ordering::Relaxed) + 1, elements.len());
        records
    });
    for of_element in records {
        pieces.iter_mut().zip(of_element).for_each(|(piece, record)| piece.append(record));
    }
    Ok(())
}

/// A basis of one component.
struct ComponentBasis<'a, F: Field, M> {
    /// The number of each of the component's terms.
    index: FxHashMap<&'a ModuleMonomial<M>, u32>,
    vectors: Vec<Vector<F, M>>,
    /// Where the user gave the vectors, the matrix that takes coefficients at the terms to coordinates in them.
    to_given: Option<ScalarMatrix<F>>,
}

impl<F: Field, M: Monomial> ComponentBasis<'_, F, M> {
    /// The coefficients of a normal form at the component's terms.
    fn coordinates(&self, vector: &[Term<F::Elem, M>]) -> ScalarVector<F> {
        let entry = |term: &Term<F::Elem, M>| {
            Some((*self.index.get(&(term.row, term.monomial.clone()))?, term.coefficient.clone()))
        };
        linalg::in_order(vector.iter().filter_map(entry).collect())
    }

    /// Takes the user's vectors, if they are a basis.
    fn adopt(
        &mut self,
        field: &F,
        module: &Subquotient<F, M>,
        vectors: Vec<Vector<F, M>>,
        degree: &[i64],
    ) -> Result<()> {
        let lie_inside = module
            .cokernel
            .as_ref()
            .is_none_or(|q| vectors.iter().all(|vector| q.basis.normal_form(vector).is_empty()));
        let coordinates =
            vectors.iter().map(|vector| self.coordinates(&module.ambient.basis.normal_form(vector))).collect_vec();
        self.to_given =
            (lie_inside && vectors.len() == self.index.len()).then(|| linalg::inverse(field, &coordinates)).flatten();
        self.vectors = vectors;
        if self.to_given.is_none() {
            let (degree, dimension) = (format_degree(degree), self.index.len());
            let message = format!(
                "componentBasis is no basis of the component of degree {degree}, which has dimension {dimension}"
            );
            return Err(ErrorKind::Shape.because(message).advise("use `super basis(degree, M)`, or leave it out"));
        }
        Ok(())
    }
}

/// The vector of the module's reduced echelon basis that `term` leads.
fn echelon_vector<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    module: &Subquotient<F, M>,
    (row, monomial): &ModuleMonomial<M>,
) -> Vector<F, M> {
    let term = vec![Term { row: *row, monomial: monomial.clone(), coefficient: ring.field.one() }];
    let Some(cokernel) = &module.cokernel else { return term };
    let tail = ring.scale(&cokernel.basis.normal_form(&term), &ring.field.integer(-1));
    sum_terms(&ring.field, [tail, term].concat())
}

/// The columns whose degrees lie in `orbit`.
fn in_orbit<F: Field, M: Monomial>(
    problem: &CheckedProblem,
    ring: &Ring<F, M>,
    matrix: &Matrix<F, M>,
    orbit: &[Degree],
) -> Vec<Vector<F, M>> {
    let degree = |term: &Term<F::Elem, M>| {
        problem.ring.grading.of_powers(term.monomial.factors(&ring.layout), &problem.degrees[0][term.row as usize])
    };
    let lies_in = |column: &&Vector<F, M>| column.first().is_some_and(|term| orbit.contains(&degree(term)));
    matrix.columns.iter().filter(lies_in).cloned().collect()
}
