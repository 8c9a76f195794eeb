//! A quotient of a free module, with the terms outside the lead module as its basis.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::matrix::{Matrix, Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::algebra::substitution::Substitution;
use crate::field::Field;
use crate::groebner::{Cokernel, GroebnerBasis, ModuleMonomial, Order, Sections, Truncation};
use crate::problem::Element;

/// The cokernel of a matrix, through some weight.
pub struct Quotient<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    cokernel: Cokernel<F, M>,
    /// For each row, the monomials of the lead terms in it.
    leads: Vec<Vec<M>>,
    /// The last weight in which the quotient is right.
    pub through: i64,
}

impl<'a, F: Field, M: Monomial> Quotient<'a, F, M> {
    pub fn new(ring: &'a Ring<F, M>, rows: &[i64], relations: Vec<Vector<F, M>>, through: i64) -> Self {
        let goal = Truncation { rows, columns: &[], through, expected: None };
        let basis =
            GroebnerBasis::new(ring, Sections::default(), &Matrix { rows: rows.len(), columns: relations }, goal);
        let cokernel = Cokernel::new(basis);
        Self { ring, leads: cokernel.lead_monomials(), cokernel, through }
    }

    pub fn leads(&self, row: u32) -> &[M] {
        &self.leads[row as usize]
    }

    /// The coefficient of a standard term in the normal form of `term`.
    pub fn coefficient(&self, term: &Term<F::Elem, M>, (row, monomial): &ModuleMonomial<M>) -> F::Elem {
        let order = Order::default();
        match order.key(term.row, &term.monomial).cmp(&order.key(*row, monomial)) {
            Ordering::Equal => term.coefficient.clone(),
            // Reduction only ever leads to later terms.
            Ordering::Greater => self.ring.field.zero(),
            Ordering::Less if self.cokernel.is_standard(term.row, &term.monomial) => self.ring.field.zero(),
            Ordering::Less => self.cokernel.with(|forms| forms.coefficient(term, *row, monomial)),
        }
    }

    pub fn is_standard(&self, (row, monomial): &ModuleMonomial<M>) -> bool {
        self.cokernel.is_standard(*row, monomial)
    }

    pub fn normal_form(&self, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.cokernel.normal_form(vector)
    }

    /// The normal form of `factor * vector`.
    fn normal_multiple(&self, factor: &Term<F::Elem, M>, vector: &[Term<F::Elem, M>]) -> Vector<F, M> {
        self.cokernel.with(|forms| {
            let form = forms.reduce(factor, vector);
            forms.to_vector(&form)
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

    /// Shows `visit` each of the standard terms with the normal form of its image under `g`, in any order.
    pub fn images(
        &self,
        g: &Element<F, M>,
        terms: impl Iterator<Item = &'a ModuleMonomial<M>>,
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
        for standard in terms {
            if let Some(term) = substitution.single_term(&standard.1) {
                visit(standard, &self.normal_multiple(&term, &g.matrix.columns[standard.0 as usize]));
                continue;
            }
            wanted.insert(standard);
            let mut monomial = standard.1.clone();
            while layers.entry(ring.weight(&monomial)).or_default().insert((standard.0, monomial.clone()))
                && !monomial.is_one()
            {
                monomial = split(&monomial).1;
            }
        }
        let heaviest = ring.weights.iter().copied().max().unwrap_or(0);
        let mut known = BTreeMap::<i64, FxHashMap<ModuleMonomial<M>, _>>::new();
        self.cokernel.with(|forms| {
            for (weight, layer) in layers {
                let image = |standard: ModuleMonomial<M>| {
                    let image = if standard.1.is_one() {
                        forms.reduce(&Term::constant(0, ring.field.one()), &g.matrix.columns[standard.0 as usize])
                    } else {
                        let (x, rest) = split(&standard.1);
                        forms.multiply(&g.images[x], &known[&(weight - ring.weights[x])][&(standard.0, rest)])
                    };
                    if wanted.contains(&standard) {
                        visit(&standard, &forms.to_vector(&image));
                    }
                    (standard, image)
                };
                let images = layer.into_iter().map(image).collect();
                known.insert(weight, images);
                known = known.split_off(&(weight + 1 - heaviest));
            }
        });
    }
}
