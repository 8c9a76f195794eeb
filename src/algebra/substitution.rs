//! Graded ring maps, given by the images of the variables.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Term, Vector, sum_terms};
use super::monomial::Monomial;
use super::ring::Ring;
use crate::field::Field;
use crate::linalg::{Echelon, ScalarMatrix, ScalarVector};
use crate::sort::Sort;
use crate::tuning::LARGEST_KEPT_IMAGE;

/// Applies a ring map, remembering the images of monomials.
pub struct Substitution<'a, F: Field, M: Monomial> {
    source: &'a Ring<F, M>,
    /// The ring of the images.
    ring: &'a Ring<F, M>,
    images: &'a [Vector<F, M>],
    known: FxHashMap<M, Rc<Vector<F, M>>>,
}

impl<'a, F: Field, M: Monomial> Substitution<'a, F, M> {
    /// A map from a ring to itself.
    pub fn new(ring: &'a Ring<F, M>, images: &'a [Vector<F, M>]) -> Self {
        Self::between(ring, ring, images)
    }

    /// The map from `source` to `ring` that takes the variables to `images`.
    pub fn between(source: &'a Ring<F, M>, ring: &'a Ring<F, M>, images: &'a [Vector<F, M>]) -> Self {
        Self { source, ring, images, known: FxHashMap::default() }
    }

    /// The image of `monomial`, if each of its variables goes to a single term.
    pub fn single_term(&self, monomial: &M) -> Option<Term<F::Elem, M>> {
        let Ring { field, layout, odd, .. } = self.ring;
        monomial.factors(&self.source.layout).try_fold(Term::constant(0, field.one()), |product, (x, exponent)| {
            let [image] = &self.images[x][..] else { return None };
            if exponent > 1 && !odd.is_empty() {
                return None;
            }
            let power = match exponent {
                1 => image.monomial.clone(),
                _ => M::from_factors(layout, image.monomial.factors(layout).map(|(y, e)| (y, e * exponent))),
            };
            let mut product = self.ring.shift(&power, &product);
            if image.coefficient != field.one() {
                product.coefficient = field.mul(&product.coefficient, &field.pow(&image.coefficient, exponent.into()));
            }
            Some(product)
        })
    }

    pub fn monomial(&mut self, monomial: &M) -> Rc<Vector<F, M>> {
        // Take off one variable at a time, down to a monomial whose image is at hand.
        let (mut rest, mut removed) = (monomial.clone(), Vec::new());
        let mut image = loop {
            if let Some(image) = self.known.get(&rest) {
                break image.clone();
            }
            if let Some(term) = self.single_term(&rest) {
                break self.known.entry(rest.clone()).or_insert(Rc::new(vec![term])).clone();
            }
            let (x, _) = rest.factors(&self.source.layout).next().expect("1 is a single term");
            rest = rest.colon(&self.source.variable(x), &self.source.layout);
            removed.push(x);
        };
        while let Some(x) = removed.pop() {
            image = Rc::new(self.ring.product(&image, &self.images[x]));
            rest = rest.times(&self.source.variable(x), &self.source.layout);
            if image.len() <= LARGEST_KEPT_IMAGE || removed.is_empty() {
                self.known.insert(rest.clone(), image.clone());
            }
        }
        image
    }

    /// The substitution in each entry.
    pub fn vector(&mut self, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        let images = vector.iter().map(|term| self.monomial(&term.monomial)).collect_vec();
        let places =
            vector.iter().map(|term| [Term::constant(term.row as usize, term.coefficient.clone())]).collect_vec();
        let products =
            images.iter().zip(&places).flat_map(|(image, place)| image.iter().map(|term| (term, &place[..])));
        self.ring.combination(products)
    }

    pub fn matrix(&mut self, matrix: &Matrix<F, M>) -> Matrix<F, M> {
        Matrix { rows: matrix.rows, columns: matrix.columns.iter().map(|column| self.vector(column)).collect() }
    }
}

/// The coefficients of the variables themselves in a polynomial.
pub fn linear_terms<F: Field, M: Monomial>(ring: &Ring<F, M>, polynomial: &[Term<F::Elem, M>]) -> ScalarVector<F> {
    let linear = |term: &Term<F::Elem, M>| match term.monomial.factors(&ring.layout).exactly_one() {
        Ok((x, 1)) => Some((x as u32, term.coefficient.clone())),
        _ => None,
    };
    polynomial.iter().filter_map(linear).collect()
}

/// The action of a ring map on the maximal ideal modulo its square.
pub fn linear_part<F: Field, M: Monomial>(ring: &Ring<F, M>, images: &[Vector<F, M>]) -> ScalarMatrix<F> {
    images.iter().map(|image| linear_terms(ring, image)).collect()
}

/// The images of the variables under the inverse of a ring map of the quotient by `relations`, given that its linear
/// part is invertible modulo theirs.
pub fn inverse<F: Field, M: Monomial>(
    ring: &Ring<F, M>,
    relations: &[Vector<F, M>],
    images: &[Vector<F, M>],
) -> Vec<Vector<F, M>> {
    let (sources, mut linear) = (images.iter().chain(relations).collect_vec(), Echelon::new(&ring.field));
    let independent = linear.extend(&sources.iter().map(|source| linear_terms(ring, source)).collect_vec());
    let mut inverse = vec![Vec::new(); images.len()];
    for x in (0..images.len()).ordered_by(|&x| ring.weights[x]) {
        // A linear form goes to x plus relations plus products of lighter variables, whose preimages are known.
        let coordinates = linear.coordinates(&[(x as u32, ring.field.one())]).expect("the linear part is invertible");
        let parts = coordinates.into_iter().map(|(k, c)| (independent[k as usize], c)).collect_vec();
        let term = |(y, c): &(usize, F::Elem)| Term { row: 0, monomial: ring.variable(*y), coefficient: c.clone() };
        let form = parts.iter().filter(|(y, _)| *y < images.len()).map(term).collect_vec();
        let mut products = sum_terms(&ring.field, parts.iter().flat_map(|(k, c)| ring.scale(sources[*k], c)).collect());
        products.retain(|term| term.monomial != ring.variable(x));
        let correction = ring.scale(&Substitution::new(ring, &inverse).vector(&products), &ring.field.integer(-1));
        inverse[x] = sum_terms(&ring.field, [form, correction].concat());
    }
    inverse
}
