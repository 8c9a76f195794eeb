//! The action on graded components of a module.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::module::Module;
use super::piece::{Piece, export};
use super::question::Detail;
use super::quotient::{ModuleMonomial, Quotient};
use super::request::Request;
use crate::algebra::matrix::{Matrix, Term, Vector, sum_terms};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::limits;
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};
use crate::parallel;
use crate::problem::{Degree, Element, Instance, format_degree};

pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    degrees: &[Degree],
) -> Result<Vec<Piece>> {
    let (problem, ring) = (request.problem, &instance.ring);
    let orbits: Vec<Vec<Degree>> = degrees.iter().map(|degree| request.orbit(degree)).try_collect()?;
    let orbits = orbits.into_iter().unique().collect_vec();
    let module =
        Module::new(problem, instance, degrees.iter().map(|degree| problem.orbits.weight(degree)).fold(0, i64::max))?;
    let elements = request.elements(ring, module.elements.clone());

    let ambient = Components::new(request, &module.ambient, &orbits)?;
    let cokernel = module.cokernel.as_ref().map(|quotient| Components::new(request, quotient, &orbits)).transpose()?;
    let dimension =
        |k: usize| ambient.places[k].len() - cokernel.as_ref().map_or(0, |cokernel| cokernel.places[k].len());
    let mut pieces = (0..orbits.len())
        .map(|k| Piece {
            homological: problem.start,
            degree: orbits[k][0].clone(),
            dimension: dimension(k),
            ..Piece::default()
        })
        .collect_vec();
    let mut bases = Vec::new();
    if request.detail() != Detail::Trace {
        for (k, piece) in pieces.iter_mut().enumerate() {
            let vectors = match &instance.basis {
                Some(given) => given_basis(request, ring, given, &orbits[k]),
                None => standard_basis(ring, &module, &ambient.places[k]),
            };
            bases.push(ComponentBasis::new(&module, &ambient, &ring.field, k, &vectors, piece)?);
            piece.basis = Some(export(ring, &Matrix { rows: problem.degrees[0].len(), columns: vectors }));
        }
    }

    let done = AtomicUsize::new(0);
    let records_of = |g: &Element<F, M>| -> Vec<Piece> {
        let field = &ring.field;
        let records = if request.detail() == Detail::Trace {
            // Traces add along 0 -> module -> ambient -> cokernel -> 0.
            let below = cokernel
                .as_ref()
                .map_or_else(|| vec![field.zero(); orbits.len()], |cokernel| cokernel.traces(field, g));
            ambient.traces(field, g).iter().zip(&below).map(|(a, b)| Piece::of_trace(field, &field.sub(a, b))).collect()
        } else {
            let blocks =
                ambient.matrices(g).into_iter().zip(&bases).map(|(matrix, basis)| basis.restrict(field, &matrix));
            blocks.map(|block| Piece::of_block(ring, request.detail(), block)).collect()
        };
        request.report(done.fetch_add(1, Ordering::Relaxed) + 1, elements.len());
        records
    };
    for records in parallel::map(&elements, records_of) {
        pieces.iter_mut().zip(records).for_each(|(piece, record)| piece.append(record));
    }
    Ok(pieces)
}

/// Several components of a quotient, whose images are computed together.
struct Components<'a, F: Field, M: Monomial> {
    quotient: &'a Quotient<'a, F, M>,
    /// The standard terms of each.
    places: Vec<Vec<ModuleMonomial<M>>>,
    /// For each of those terms, its component and its number there.
    index: FxHashMap<ModuleMonomial<M>, (usize, u32)>,
}

impl<'a, F: Field, M: Monomial> Components<'a, F, M> {
    fn new(request: &Request<'_>, quotient: &'a Quotient<'a, F, M>, orbits: &[Vec<Degree>]) -> Result<Self> {
        let (mut places, mut index) = (Vec::new(), FxHashMap::default());
        for (k, orbit) in orbits.iter().enumerate() {
            let mut component = Vec::new();
            for degree in orbit {
                component.extend(quotient.standard_places(request.problem, degree)?);
                limits::COMPONENT.watch(index.len() + component.len())?;
            }
            index.extend(component.iter().cloned().zip((0..).map(|number| (k, number))));
            places.push(component);
        }
        Ok(Self { quotient, places, index })
    }

    /// The coordinates of a normal form in the component `k`, without what lies outside it.
    fn coordinates(&self, k: usize, vector: &Vector<F, M>) -> ScalarVector<F> {
        let entry = |term: &Term<F::Elem, M>| {
            let (_, number) = self.index.get(&(term.row, term.monomial.clone())).filter(|(other, _)| *other == k)?;
            Some((*number, term.coefficient.clone()))
        };
        vector.iter().filter_map(entry).sorted_by_key(|(number, _)| *number).collect()
    }

    fn traces(&self, field: &F, g: &Element<F, M>) -> Vec<F::Elem> {
        let mut traces = vec![field.zero(); self.places.len()];
        self.quotient.images(g, self.places.iter().flatten(), |place, image| {
            if let Ok(own) = image.binary_search_by(|term| (term.row, &term.monomial).cmp(&(place.0, &place.1))) {
                let trace = &mut traces[self.index[place].0];
                *trace = field.add(trace, &image[own].coefficient);
            }
        });
        traces
    }

    fn matrices(&self, g: &Element<F, M>) -> Vec<ScalarMatrix<F>> {
        let mut matrices = self.places.iter().map(|places| vec![Vec::new(); places.len()]).collect_vec();
        self.quotient.images(g, self.places.iter().flatten(), |place, image| {
            let (k, number) = self.index[place];
            matrices[k][number as usize] = self.coordinates(k, image);
        });
        matrices
    }
}

/// A basis of a component of the module, in the coordinates of the ambient component.
struct ComponentBasis<F: Field> {
    vectors: ScalarMatrix<F>,
    span: Echelon<F>,
}

impl<F: Field> ComponentBasis<F> {
    fn new<M: Monomial>(
        module: &Module<'_, F, M>,
        ambient: &Components<'_, F, M>,
        field: &F,
        k: usize,
        vectors: &[Vector<F, M>],
        piece: &Piece,
    ) -> Result<Self> {
        let coordinates =
            vectors.iter().map(|vector| ambient.coordinates(k, &module.ambient.normal_form(vector))).collect_vec();
        let span = Echelon::new(field).including(&coordinates);
        let lies_inside =
            module.cokernel.as_ref().is_none_or(|q| vectors.iter().all(|vector| q.normal_form(vector).is_empty()));
        if !lies_inside || vectors.len() != piece.dimension || span.dimension() != piece.dimension {
            let (degree, dimension) = (format_degree(&piece.degree), piece.dimension);
            let message = format!(
                "componentBasis is no basis of the component of degree {degree}, which has dimension {dimension}"
            );
            return Err(ErrorKind::Shape.because(message).advise("use `super basis(degree, M)`, or leave it out"));
        }
        Ok(Self { vectors: coordinates, span })
    }

    fn restrict(&self, field: &F, matrix: &ScalarMatrix<F>) -> ScalarMatrix<F> {
        let image = |vector: &ScalarVector<F>| {
            self.span.coordinates(&linalg::apply(field, matrix, vector)).expect("the module is stable")
        };
        self.vectors.iter().map(image).collect()
    }
}

/// The reduced echelon basis: a vector for each standard term that leads an element of the module.
fn standard_basis<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    module: &Module<'_, F, M>,
    places: &[ModuleMonomial<M>],
) -> Vec<Vector<F, M>> {
    let vector = |place: &ModuleMonomial<M>| {
        let term = vec![Term { row: place.0, monomial: place.1.clone(), coefficient: ring.field.one() }];
        let Some(cokernel) = &module.cokernel else { return Some(term) };
        let tail = || ring.scale(&cokernel.normal_form(&term), &ring.field.integer(-1));
        (!cokernel.is_standard(place)).then(|| sum_terms(&ring.field, [tail(), term.clone()].concat()))
    };
    places.iter().filter_map(vector).collect()
}

fn given_basis<F: Field, M: Monomial>(
    request: &Request<'_>,
    ring: &Ring<F, M>,
    given: &Matrix<F, M>,
    orbit: &[Degree],
) -> Vec<Vector<F, M>> {
    let problem = request.problem;
    let degree = |term: &Term<F::Elem, M>| {
        let monomial = Monomial::from_factors(&(), term.monomial.factors(&ring.layout));
        problem.ring.grading.degree(&monomial, &problem.degrees[0][term.row as usize])
    };
    given
        .columns
        .iter()
        .filter(|column| column.first().is_some_and(|term| orbit.contains(&degree(term))))
        .cloned()
        .collect()
}
