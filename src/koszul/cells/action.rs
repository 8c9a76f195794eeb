//! The action of a linear element on terms, wedges and cells.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::morse::{Cell, Complex, variables_of};
use super::terms::NormalForm;
use crate::field::{Field, PrimeField};
use crate::koszul::leads::matching::Wedge;
use crate::symmetry::Linear;

/// An element, with the images that have been worked out.
pub struct Action<'a> {
    field: PrimeField,
    element: &'a Linear,
    /// By the number of the term.
    terms: Vec<Option<NormalForm>>,
    /// Nothing where each variable goes to a multiple of one: images are then made sooner than they are found.
    wedges: Option<FxHashMap<Wedge, Vec<(Wedge, u64)>>>,
}

impl<'a> Action<'a> {
    pub fn new(field: PrimeField, element: &'a Linear) -> Self {
        let is_monomial = element.variables.iter().all(|image| image.len() == 1);
        Self { field, element, terms: Vec::new(), wedges: (!is_monomial).then(FxHashMap::default) }
    }

    /// The image of a term, from `g·(x*m) = (g·x) * (g·m)`.
    pub fn of_term(&mut self, complex: &mut Complex<'_>, term: u32) -> &[(u32, u64)] {
        if self.terms.get(term as usize).is_none_or(Option::is_none) {
            let (rules, element, (row, exponents)) = (complex.rules, self.element, complex.terms.spelled(term));
            let image = match exponents.iter().position(|e| *e > 0) {
                None => complex.terms.of_generators(rules, element.generators[*row as usize].iter().copied()),
                Some(x) => {
                    let rest = complex.terms.over(rules, term, x);
                    let rest = self.of_term(complex, rest);
                    complex.terms.multiply(rules, &element.variables[x], rest)
                }
            };
            self.terms.resize(self.terms.len().max(term as usize + 1), None);
            self.terms[term as usize] = Some(image);
        }
        self.terms[term as usize].as_deref().unwrap_or_default()
    }

    /// Appends the image of a cell.
    pub fn of_cell(&mut self, complex: &mut Complex<'_>, cell: Cell, image: &mut Vec<(Cell, u64)>) {
        self.of_term(complex, cell.term);
        let (field, images, terms) =
            (&self.field, &self.element.variables, self.terms[cell.term as usize].as_deref().unwrap_or_default());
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
    let products =
        form.iter().cartesian_product(wedges).filter_map(|(factor, term)| wedged(field, *term, *factor)).sorted();
    let sums = products.coalesce(|a, b| if a.0 == b.0 { Ok((a.0, field.add(&a.1, &b.1))) } else { Err((a, b)) });
    sums.filter(|(_, c)| *c != 0).collect()
}
