//! Elements that take every term to a single term.

use itertools::Itertools;
use smallvec::SmallVec;

use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::ModuleMonomial;
use crate::problem::Element;

/// An element that permutes the variables and the generators, up to scalars.
pub struct MonomialMap<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    /// For each variable, the variable that it goes to, and the scalar unless that is 1.
    variables: Vec<(usize, Option<F::Elem>)>,
    generators: Vec<Term<F::Elem, M>>,
}

impl<'a, F: Field, M: Monomial> MonomialMap<'a, F, M> {
    pub fn new(ring: &'a Ring<F, M>, g: &Element<F, M>) -> Option<Self> {
        let variable = |(x, image): (usize, &Vector<F, M>)| {
            let [Term { monomial, coefficient, .. }] = &image[..] else { return None };
            let (y, 1) = monomial.factors(&ring.layout).exactly_one().ok()? else { return None };
            let scalar = (*coefficient != ring.field.one()).then(|| coefficient.clone());
            (ring.odd.get(x) == ring.odd.get(y)).then_some((y, scalar))
        };
        let generator =
            |column: &Vector<F, M>| column.iter().exactly_one().ok().filter(|t| t.monomial.is_one()).cloned();
        let variables: Vec<_> = g.images.iter().enumerate().map(variable).collect::<Option<_>>()?;
        let generators = g.matrix.columns.iter().map(generator).collect::<Option<_>>()?;
        variables.iter().map(|(y, _)| y).all_unique().then_some(Self { ring, variables, generators })
    }

    /// The image of a term in which no anticommuting variable is squared.
    pub fn image(&self, (row, monomial): &ModuleMonomial<M>) -> Term<F::Elem, M> {
        let Ring { field, layout, odd, .. } = self.ring;
        let mut image = self.generators[*row as usize].clone();
        let (mut later_odd, mut inversions) = (SmallVec::<[usize; 16]>::new(), 0);
        for (x, exponent) in monomial.factors(layout) {
            let (y, scalar) = &self.variables[x];
            image.monomial = image.monomial.times(&M::power(layout, *y, exponent), layout);
            if let Some(scalar) = scalar {
                image.coefficient = field.mul(&image.coefficient, &field.pow(scalar, exponent.into()));
            }
            if odd.get(x) == Some(&true) {
                inversions += later_odd.iter().filter(|later| *later < y).count();
                later_odd.push(*y);
            }
        }
        if inversions % 2 == 1 {
            image.coefficient = field.neg(&image.coefficient);
        }
        image
    }
}
