//! Regular linear forms, above all those whose span the group preserves.
//!
//! Setting them to zero leaves Tor and the action on it as they are, in fewer variables. The candidates are the
//! eigenspaces of a random matrix that commutes with the group and keeps the grading: the vertices of a Veronese, say,
//! or the sum of the variables.

use fastrand::Rng;
use itertools::Itertools;

use super::LinearModule;
use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField};
use crate::linalg::{self, Accumulator, RowSpace, ScalarMatrix, ScalarVector};
use crate::sort::Sort;
use crate::symmetry::Linear;
use crate::tuning::{MOST_COMMUTING_ENTRIES, MOST_REDUCED_VARIABLES};
use crate::{IndexSet, work};

type Forms = ScalarMatrix<PrimeField>;

impl LinearModule {
    /// The quotients by more and more such forms, as many as are found in so many steps.
    pub fn modulo_regular_forms(&self, steps: f64) -> Vec<Self> {
        let (mut rng, mut quotients) = (Rng::with_seed(0), Vec::new());
        work::within(steps, || {
            // Each form that is regular lowers the dimension by one.
            while let Some(last) =
                quotients.last().or(Some(self)).filter(|_| self.variables().len() <= MOST_REDUCED_VARIABLES)
                && let dimension @ 1.. = last.variables().len().saturating_sub(self.codimension())
                && let Some(smaller) = stable_subspaces(last, &mut rng)
                    .iter()
                    .filter(|forms| forms.len() <= dimension)
                    .find_map(|forms| modulo(last, forms, [&last.group, &last.wanted]))
            {
                quotients.push(smaller);
            }
        });
        quotients
    }

    /// The quotient by as many random forms as the dimension, if they are regular. No group acts on it. The variables must
    /// have one weight.
    pub fn artinian_reduction(&self) -> Option<Self> {
        let (field, variables, mut rng) = (&self.field, self.variables().len(), Rng::with_seed(0));
        let form = |_| linalg::sparse(field, (0..variables).map(|_| field.random(&mut rng)).collect_vec());
        modulo(self, &(0..variables.checked_sub(self.codimension())?).map(form).collect(), [&[], &[]])
    }
}

/// The quotient by some forms, if they are a regular sequence, with a group and wanted elements that preserve their span.
fn modulo(module: &LinearModule, forms: &Forms, elements: [&[Linear]; 2]) -> Option<LinearModule> {
    let (field, count) = (&module.field, module.variables().len() as u32);
    // An echelon form eliminates the first variable of each form. The last is better, being the least in the order.
    let mirrored = |form: &[(u32, u64)]| form.iter().rev().map(|(x, c)| (count - 1 - x, *c)).collect_vec();
    let (mut span, mut sum) = (RowSpace::new(field), Accumulator::default());
    forms.iter().for_each(|form| _ = span.include(&mut sum, &mirrored(form)));
    let kept = (0..count).filter(|x| !span.is_pivot(count - 1 - x)).map(|x| x as usize).collect_vec();
    let renumbered = |(x, c): (u32, u64)| (kept.partition_point(|y| *y < x as usize) as u32, c);
    let image = |x| mirrored(&span.reduce(&mut sum, &[(count - 1 - x, 1)])).into_iter().map(renumbered).collect();
    let projection = Linear { variables: (0..count).map(image).collect(), ..module.identity() };

    let relations = module.relations.mapped(&projection, &kept, &(0..projection.generators.len()).collect_vec());
    let mut quotient = module.presented_by(relations, &kept, module.through)?;
    let descended = |g: &Linear| {
        let variables = kept.iter().map(|x| linalg::apply(field, &projection.variables, &g.variables[*x])).collect();
        Linear { variables, generators: g.generators.clone() }
    };
    [quotient.group, quotient.wanted] = elements.map(|list| list.iter().map(descended).collect());
    Some(quotient)
}

/// Subspaces of linear forms that are homogeneous and that the group preserves, the smallest first.
fn stable_subspaces(module: &LinearModule, rng: &mut Rng) -> Vec<Forms> {
    let field = &module.field;
    let Some(matrix) = commuting_matrix(module, rng).filter(|_| field.characteristic() > 2) else { return Vec::new() };
    let is_diagonal = (0..).zip(&matrix).all(|(x, column)| column.iter().all(|(y, _)| x == *y));
    let eigenvalues = if is_diagonal {
        matrix.iter().map(|column| column.first().map_or(0, |(_, c)| *c)).unique().collect()
    } else {
        Univariate(field).roots(&linalg::characteristic_polynomial(field, &matrix))
    };
    eigenvalues.iter().map(|eigenvalue| linalg::eigenspace(field, &matrix, eigenvalue)).ordered_by(Vec::len)
}

/// A random matrix `A` with `A*g = g*A` for all elements, that mixes only variables of one degree.
fn commuting_matrix(module: &LinearModule, rng: &mut Rng) -> Option<Forms> {
    let (field, classes) = (&module.field, module.grading().classes());
    let variables = 0..classes.len() as u32;
    let entries = variables
        .clone()
        .cartesian_product(variables)
        .filter(|(v, u)| classes[*u as usize] == classes[*v as usize])
        .collect_vec();
    if entries.len() > MOST_COMMUTING_ENTRIES && !module.group.iter().all(Linear::is_monomial) {
        return None;
    }
    // The entry of `A` in column `v` and row `u` adds to row `u` of `A*g`, and to column `v` of `g*A`.
    let (mut places, mut equations, mut sum) =
        (IndexSet::default(), Vec::<ScalarVector<PrimeField>>::new(), Accumulator::default());
    for (k, g) in module.group.iter().enumerate() {
        let rows = linalg::transpose(&g.variables, classes.len());
        for (unknown, &(v, u)) in (0..).zip(&entries) {
            let left = rows[v as usize].iter().map(|(w, c)| ((k, *w, u), *c));
            for (place, c) in left.chain(g.variables[u as usize].iter().map(|(w, c)| ((k, v, *w), field.neg(c)))) {
                let number = places.insert_full(place).0;
                equations.resize(equations.len().max(number + 1), Vec::new());
                equations[number].push((unknown, c));
            }
        }
    }
    let mut span = RowSpace::new(field);
    for equation in equations {
        equation.iter().for_each(|(unknown, c)| _ = sum.add(field, *unknown, c, &1));
        let equation = sum.drain(field).collect_vec();
        span.include(&mut sum, &equation);
    }
    let mut values = entries.iter().map(|_| linalg::sparse(field, [field.random(rng)])).collect_vec();
    span.extend_to_pivots(&mut values);
    let mut matrix = vec![Vec::new(); classes.len()];
    entries
        .iter()
        .zip(values)
        .for_each(|((v, u), value)| matrix[*v as usize].extend(value.first().map(|(_, c)| (*u, *c))));
    Some(matrix)
}
