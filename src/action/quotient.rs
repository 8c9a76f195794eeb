//! A quotient of a free module, with the terms outside the lead module as its basis.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::{Cokernel, GroebnerBasis, Sections, Truncation};
use crate::limits;
use crate::problem::{CheckedProblem, Degree, Element};

/// A row and a monomial.
pub type ModuleMonomial<M> = (u32, M);

/// The cokernel of a matrix, through some weight.
pub struct Quotient<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    cokernel: Cokernel<F, M>,
}

impl<'a, F: Field, M: Monomial> Quotient<'a, F, M> {
    pub fn new(ring: &'a Ring<F, M>, rows: &[i64], relations: Vec<Vector<F, M>>, through: i64) -> Self {
        let goal = Truncation { rows, columns: &[], through, expected: None };
        let basis =
            GroebnerBasis::new(ring, Sections::default(), &Matrix { rows: rows.len(), columns: relations }, goal);
        Self { ring, cokernel: Cokernel::new(basis) }
    }

    pub fn is_standard(&self, (row, monomial): &ModuleMonomial<M>) -> bool {
        self.cokernel.is_standard(*row, monomial)
    }

    pub fn normal_form(&self, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.normal_multiple(&Term::constant(0, self.ring.field.one()), vector)
    }

    /// The normal form of `factor * vector`.
    fn normal_multiple(&self, factor: &Term<F::Elem, M>, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.cokernel.with(|residues| {
            let residue = residues.reduce(factor, vector);
            residues.to_vector(&residue)
        })
    }

    /// The first element, and the first of the vectors, whose image is not zero in the quotient.
    pub fn first_survivor(&self, elements: &[Element<F, M>], vectors: &[Vector<F, M>]) -> Option<(usize, usize)> {
        self.cokernel.first_survivor(elements.iter().map(|g| (&g.images[..], &g.matrix)), vectors)
    }

    /// The map that takes a vector to the normal form of its image under `g`.
    pub fn action(&'a self, g: &'a Element<F, M>) -> impl FnMut(&[Term<F::Elem, M>]) -> Vector<F, M> + 'a {
        let mut substitution = Substitution::new(self.ring, &g.images);
        move |vector| self.normal_form(&self.ring.apply(&g.matrix, &substitution.vector(vector)))
    }

    /// Shows `visit` each of the places with the normal form of its image under `g`, in any order.
    pub fn images(
        &self,
        g: &Element<F, M>,
        places: impl Iterator<Item = &'a ModuleMonomial<M>>,
        mut visit: impl FnMut(&ModuleMonomial<M>, &Vector<F, M>),
    ) {
        let (ring, substitution) = (self.ring, Substitution::new(self.ring, &g.images));
        let split = |monomial: &M| {
            let (x, _) = monomial.factors(&ring.layout).last().expect("1 goes to a single term");
            (x, monomial.colon(&ring.variable(x), &ring.layout))
        };
        // Where the substitution expands a monomial, g(x * v) = σ(x) * g(v) gives its image from a
        // normal form of lower weight, which is far shorter than the expansion and is shared.
        let mut layers = BTreeMap::<i64, FxHashSet<ModuleMonomial<M>>>::new();
        let mut wanted = FxHashSet::default();
        for place in places {
            if let Some(term) = substitution.single_term(&place.1) {
                visit(place, &self.normal_multiple(&term, &g.matrix.columns[place.0 as usize]));
                continue;
            }
            wanted.insert(place);
            let mut monomial = place.1.clone();
            while layers.entry(ring.weight(&monomial)).or_default().insert((place.0, monomial.clone()))
                && !monomial.is_one()
            {
                monomial = split(&monomial).1;
            }
        }
        let heaviest = ring.weights.iter().copied().max().unwrap_or(0);
        let mut known = BTreeMap::<i64, FxHashMap<ModuleMonomial<M>, _>>::new();
        self.cokernel.with(|residues| {
            for (weight, layer) in layers {
                let image = |place: ModuleMonomial<M>| {
                    let image = if place.1.is_one() {
                        residues.reduce(&Term::constant(0, ring.field.one()), &g.matrix.columns[place.0 as usize])
                    } else {
                        let (x, rest) = split(&place.1);
                        residues.multiply(&g.images[x], &known[&(weight - ring.weights[x])][&(place.0, rest)])
                    };
                    if wanted.contains(&place) {
                        visit(&place, &residues.to_vector(&image));
                    }
                    (place, image)
                };
                let images = layer.into_iter().map(image).collect();
                known.insert(weight, images);
                known = known.split_off(&(weight + 1 - heaviest));
            }
        });
    }

    /// The basis in one degree, by row and then in lexicographic order.
    pub fn standard_places(&self, problem: &CheckedProblem, degree: &[i64]) -> Result<Vec<ModuleMonomial<M>>> {
        let mut search = Search::new(self, &problem.ring.grading.degrees, degree.len());
        for (row, shift) in (0..).zip(&problem.degrees[0]) {
            let rest: Degree = degree.iter().zip(shift).map(|(a, b)| a - b).collect();
            search.extend((row, M::default()), 0, &rest, problem.orbits.variable_weight(&rest))?;
        }
        Ok(search.found)
    }
}

/// A depth-first search for the standard terms of one degree.
struct Search<'a, F: Field, M: Monomial> {
    quotient: &'a Quotient<'a, F, M>,
    degrees: &'a [Degree],
    /// For each entry of a degree, how many variables there are up to the last that lowers it, and
    /// up to the last that raises it.
    ends: Vec<[usize; 2]>,
    found: Vec<ModuleMonomial<M>>,
    visits: usize,
}

/// A search may pass this many terms of lower degree for each that a component may have.
const VISITS_PER_TERM: usize = 40;

impl<'a, F: Field, M: Monomial> Search<'a, F, M> {
    fn new(quotient: &'a Quotient<'a, F, M>, degrees: &'a [Degree], rank: usize) -> Self {
        let end =
            |k: usize, sign: i64| degrees.iter().rposition(|degree| degree[k].signum() == sign).map_or(0, |x| x + 1);
        Self {
            quotient,
            degrees,
            ends: (0..rank).map(|k| [end(k, -1), end(k, 1)]).collect(),
            found: Vec::new(),
            visits: 0,
        }
    }

    /// Finds the multiples of `place` by a monomial of degree `rest` in the variables from `first` on.
    fn extend(&mut self, place: ModuleMonomial<M>, first: usize, rest: &[i64], weight: i64) -> Result<()> {
        self.visits += 1;
        limits::COMPONENT.watch(self.found.len().max(self.visits / VISITS_PER_TERM))?;
        let ends = rest
            .iter()
            .zip(&self.ends)
            .filter(|(entry, _)| **entry != 0)
            .map(|(entry, ends)| ends[usize::from(*entry > 0)]);
        let end = ends.min();
        if weight < 0 || end.is_some_and(|end| end <= first) || !self.quotient.is_standard(&place) {
            return Ok(());
        }
        let Some(end) = end else {
            self.found.push(place);
            return Ok(());
        };
        let ring = self.quotient.ring;
        for x in first..end {
            let most = weight / ring.weights[x];
            for exponent in (if x + 1 == self.degrees.len() { most.max(1) } else { 1 }..=most).rev() {
                let monomial = place.1.times(&M::power(&ring.layout, x, exponent as u32), &ring.layout);
                let rest: Degree = rest.iter().zip(&self.degrees[x]).map(|(a, b)| a - exponent * b).collect();
                self.extend((place.0, monomial), x + 1, &rest, weight - exponent * ring.weights[x])?;
            }
        }
        Ok(())
    }
}
