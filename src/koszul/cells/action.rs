//! The action of a linear element on terms, wedges and cells.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::contractions::Contraction;
use super::morse::{Cell, Complex, Side, variables_of};
use super::multiplication::NormalForm;
use crate::algebra::monomial::Exponents;
use crate::field::{Field, PrimeField};
use crate::koszul::leads::matching::Wedge;
use crate::linalg::{self, ScalarMatrix};
use crate::symmetry::Linear;

/// An element on one side of the complex, with the images that have been worked out.
pub struct Action<'a> {
    /// Its matrix on the variables, which is transposed for cochains, and that on the generators, which never is.
    variables: Cow<'a, ScalarMatrix<PrimeField>>,
    generators: &'a ScalarMatrix<PrimeField>,
    /// By the number of the term.
    terms: Vec<Option<NormalForm>>,
    /// Nothing where each variable goes to a multiple of one: images are then made sooner than they are found.
    wedges: Option<FxHashMap<Wedge, Vec<(Wedge, u64)>>>,
}

impl<'a> Action<'a> {
    pub fn new(complex: &Complex<'_>, Linear { variables, generators }: &'a Linear) -> Self {
        let is_monomial = variables.iter().all(|image| image.len() == 1);
        let variables = match complex.side {
            Side::Chains => Cow::Borrowed(variables),
            Side::Cochains => Cow::Owned(linalg::transpose(variables, variables.len())),
        };
        Self { variables, generators, terms: Vec::new(), wedges: (!is_monomial).then(FxHashMap::default) }
    }

    pub fn of_term(&mut self, complex: &mut Complex<'_>, term: u32) -> &[(u32, u64)] {
        if self.terms.get(term as usize).is_none_or(Option::is_none) {
            let image = match complex.side {
                Side::Chains => self.image(complex, term),
                Side::Cochains => self.dual_image(complex, term),
            };
            self.terms.resize(self.terms.len().max(term as usize + 1), None);
            self.terms[term as usize] = Some(image);
        }
        self.known(term)
    }

    fn known(&self, term: u32) -> &[(u32, u64)] {
        self.terms[term as usize].as_deref().unwrap_or_default()
    }

    /// From `g·(x*m) = (g·x) * (g·m)`.
    fn image(&mut self, complex: &mut Complex<'_>, term: u32) -> NormalForm {
        let (rules, (row, exponents)) = (complex.rules, complex.terms.monomial(term));
        let Some(x) = exponents.iter().position(|e| *e > 0) else {
            return complex.terms.of_generators(rules, self.generators[*row as usize].iter().copied());
        };
        let rest = complex.terms.over(rules, term, x);
        self.of_term(complex, rest);
        complex.terms.multiply(rules, &self.variables[x], self.known(rest))
    }

    /// The coefficient of `term` in the image of each standard term. By the same rule, that for `x*m` comes from the
    /// coefficients in `g·m` of the contractions of `term` by `g·x`.
    fn dual_image(&mut self, complex: &mut Complex<'_>, term: u32) -> NormalForm {
        let (rules, field, mut image) = (complex.rules, &complex.rules.field, Vec::new());
        let mut contractions = complex.contractions.of(rules, complex.terms, term);
        if rules.is_monomial && self.wedges.is_none() {
            // The element permutes the monomials, so only the contraction that leads to the first variable counts.
            let source = |k: &usize| self.variables[complex.contractions.entry(*k).variable as usize][0].0;
            contractions = contractions.min_by_key(source).map_or(0..0, |k| k..k + 1);
        }
        for k in contractions {
            let Contraction { variable: y, quotient, coefficient } = complex.contractions.entry(k);
            self.of_term(complex, quotient);
            for (x, a) in &self.variables[y as usize] {
                let factor = field.scale(&coefficient, a);
                for (rest, b) in self.known(quotient) {
                    let multiple = complex.terms.led_by(rules, *rest, *x as usize);
                    image.extend(multiple.map(|multiple| (multiple, field.scale(b, &factor))));
                }
            }
        }
        // That leaves the generators, whose images are found directly.
        let weight = rules.weight(complex.terms.monomial(term));
        for row in rules.generators.iter().positions(|own| *own == weight) {
            let unit = (row as u32, Exponents::from_elem(0, rules.variables.len()));
            if rules.matching.is_standard(unit.0, &unit.1) {
                let form = complex.terms.of_generators(rules, self.generators[row].iter().copied());
                let unit = complex.terms.number(unit);
                image.extend(form.iter().filter(|(own, _)| *own == term).map(|(_, c)| (unit, *c)));
            }
        }
        summed(field, image)
    }

    /// Appends the image of a cell.
    pub fn of_cell(&mut self, complex: &mut Complex<'_>, cell: Cell, image: &mut Vec<(Cell, u64)>) {
        self.of_term(complex, cell.term);
        let (field, images, terms) =
            (&complex.rules.field, &self.variables, self.terms[cell.term as usize].as_deref().unwrap_or_default());
        let mut append = |(wedge, a): (Wedge, u64)| {
            image.extend(terms.iter().map(|(term, b)| (Cell { wedge, term: *term }, field.scale(b, &a))))
        };
        match &mut self.wedges {
            None => variables_of(cell.wedge)
                .try_fold((0, 1), |product, x| wedged(field, product, images[x][0]))
                .into_iter()
                .for_each(append),
            Some(known) => {
                let expansion = known.entry(cell.wedge).or_insert_with(|| {
                    variables_of(cell.wedge).fold(vec![(0, 1)], |product, x| times_form(field, &product, &images[x]))
                });
                expansion.iter().for_each(|term| append(*term));
            }
        }
    }
}

/// `a*e_wedge ∧ b*x`, unless that is zero.
#[inline]
fn wedged(field: &PrimeField, (wedge, a): (Wedge, u64), (x, b): (u32, u64)) -> Option<(Wedge, u64)> {
    let c = field.scale(&a, &b);
    (wedge >> x & 1 == 0).then(|| (wedge | 1 << x, if (wedge >> x).count_ones() % 2 == 1 { field.neg(&c) } else { c }))
}

fn times_form(field: &PrimeField, wedges: &[(Wedge, u64)], form: &[(u32, u64)]) -> Vec<(Wedge, u64)> {
    summed(
        field,
        form.iter().cartesian_product(wedges).filter_map(|(factor, term)| wedged(field, *term, *factor)).collect(),
    )
}

/// A combination with its like terms added up, in order.
fn summed<K: Ord + Copy>(field: &PrimeField, mut terms: Vec<(K, u64)>) -> Vec<(K, u64)> {
    crate::work::spend(crate::tuning::STEPS_PER_LOOKUP * terms.len());
    terms.sort_unstable();
    let sums =
        terms.into_iter().coalesce(|a, b| if a.0 == b.0 { Ok((a.0, field.add(&a.1, &b.1))) } else { Err((a, b)) });
    sums.filter(|(_, c)| *c != 0).collect()
}
