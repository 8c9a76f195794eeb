//! Equivariant Euler characteristics: in each weight, the alternating sum of an element's traces on Tor.
//!
//! They are the coefficients of `det(1 - g·t) · Σ tr(g | M_j) t^j`, so they need no homology. They come from the lead
//! terms alone in coordinates where `g` is diagonal, or else from the traces on the module itself.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::algebra::monomial::Exponents;
use crate::error::counted;
use crate::field::{Field, PrimeField};
use crate::koszul::cells::action::Action;
use crate::koszul::cells::morse::Side;
use crate::koszul::leads::matching::Matching;
use crate::koszul::{Koszul, Sizes};
use crate::module::{Coordinates, Eigenbasis, LinearModule};
use crate::question::{Event, Piece, Request, Shortcut};
use crate::sort::Sort;
use crate::symmetry::{Cyclic, Linear};
use crate::tasks::{Run, Stop};
use crate::tuning::{LARGE_MODULE, RIVAL_SHARE, SAMPLED_SUBGROUPS, SMALL_MATRICES, STEPS_PER_MATRIX_ENTRY};
use crate::work::{self, Pace};
use crate::{limits, linalg, parallel};

/// The Euler characteristic in each weight. A weight that is left out has 0.
pub type Euler = BTreeMap<i64, u64>;

/// How the Euler characteristics of all the wanted elements are found.
pub enum Method<'a> {
    FixedTerms(&'a LinearModule, &'a Koszul),
    Components(&'a LinearModule, Box<Koszul>),
    /// In the module itself, or in its last quotient by regular forms.
    Eigenbases([&'a LinearModule; 2]),
}

impl<'a> Method<'a> {
    /// The cheapest that applies, if any does. `koszul` belongs to `module`, which is one of the `quotients` by more and
    /// more regular forms.
    pub fn choose(
        request: &Request<'_>,
        quotients: &'a [LinearModule],
        (module, koszul): (&'a LinearModule, &'a Koszul),
        through: i64,
    ) -> Run<Option<Self>> {
        if module.wanted.iter().all(|g| g.is_identity() || koszul.rules.is_monomial && g.is_monomial()) {
            return Ok(Some(Self::FixedTerms(module, koszul)));
        }
        let (whole, smallest) = (&quotients[0], &quotients[quotients.len() - 1]);
        let has_eigenbases = whole.cyclic_subgroups(request).is_some();
        // With a fine grading, the traces on all the blocks are a fair alternative.
        let has_alternative = has_eigenbases || request.may_ask_for_roots || module.is_graded_finely();
        let is_small = |koszul: &Koszul| match Sizes::new(koszul) {
            sizes if has_alternative => has_small_matrices(&sizes, through),
            sizes => sizes.module_through(through) <= LARGE_MODULE,
        };
        match Koszul::new(smallest, usize::MAX).filter(is_small) {
            Some(koszul) => Ok(Some(Self::Components(smallest, Box::new(koszul)))),
            None if has_eigenbases => Ok(Some(Self::Eigenbases([whole, smallest]))),
            None if request.may_ask_for_roots => Err(Stop::LacksRoots),
            None => Ok(None),
        }
    }

    /// For each wanted element, through a weight. Nothing if some module in other coordinates does not suit a matching.
    pub fn run(&self, request: &Request<'_>, through: i64) -> Option<Vec<Euler>> {
        let of_each = |module: &LinearModule, koszul, method: &(dyn Fn(&Linear) -> Option<Euler> + Sync)| {
            let of_element = |g| of_identity(koszul, g).or_else(|| method(g));
            parallel::map_in_order(&module.wanted, of_element).into_iter().collect()
        };
        match self {
            Self::FixedTerms(module, koszul) => of_each(module, koszul, &|g| by_fixed_terms(koszul, g, through)),
            Self::Components(module, koszul) => of_each(module, koszul, &|g| Some(by_components(koszul, g, through))),
            Self::Eigenbases(modules) => in_eigenbases(request, *modules, through),
        }
    }
}

/// Whether the traces on a module of these sizes cost less than a Gröbner basis does.
pub fn has_small_matrices(sizes: &Sizes, through: i64) -> bool {
    entries(sizes, through) <= SMALL_MATRICES
}

/// The number of entries in the matrices of an element on a module, zeros too.
fn entries(sizes: &Sizes, through: i64) -> f64 {
    sizes.components_through(through).map(|size| size * size).sum()
}

/// The pieces of [`Space::EulerCharacteristic`](crate::question::Space::EulerCharacteristic), in a grading by `Z`. The
/// search for regular forms may take so many steps.
pub fn pieces(request: &Request<'_>, module: LinearModule, steps: f64) -> Run<Vec<Piece>> {
    // The number of critical cells bounds each trace.
    let is_bounded = |koszul: &Koszul| koszul.critical_cells() < limits::DIMENSION.most as f64;
    let koszul = Koszul::counted(&module, usize::MAX).filter(is_bounded).ok_or(Stop::DoesNotApply)?;
    let (field, through) = (module.field, koszul.places().last().map_or(0, |(_, weight)| weight));
    let needs_none =
        koszul.rules.is_monomial && module.wanted.iter().all(Linear::is_monomial) || module.wanted.is_empty();
    let mut quotients = if needs_none { Vec::new() } else { module.modulo_regular_forms(steps) };
    quotients.insert(0, module);
    let method = Method::choose(request, &quotients, (&quotients[0], &koszul), through)?;
    let eulers = method.and_then(|method| method.run(request, through)).ok_or(Stop::DoesNotApply)?;

    let mut pieces = Vec::new();
    for (weight, dimension) in koszul.euler_characteristic() {
        let degree = request.problem.orbits.degree_of_weight(weight);
        let [mut even, mut odd] = [0, 1].map(|homological| Piece::zero(request, homological, degree.clone()));
        [even.dimension, odd.dimension] = [dimension, -dimension].map(|dimension| dimension.max(0) as usize);
        even.traces = eulers.iter().map(|euler| field.to_scalar(euler.get(&weight).unwrap_or(&0))).collect();
        pieces.extend([even, odd]);
    }
    Ok(pieces)
}

/// From the numbers of critical cells, if the element is the identity.
fn of_identity(koszul: &Koszul, g: &Linear) -> Option<Euler> {
    let residue = |(weight, sum): (i64, i128)| (weight, sum.rem_euclid(koszul.field().characteristic().into()) as u64);
    g.is_identity().then(|| koszul.euler_characteristic().map(residue).in_a_tree())
}

/// For the power `exponent` of an element that is diagonal in the coordinates of `koszul`.
pub fn of_diagonal(koszul: &Koszul, basis: &Eigenbasis, exponent: u64, through: i64) -> Euler {
    let scaled = |weights: &[i64], characters: &[u64]| {
        weights.iter().zip(characters).map(|(weight, k)| (*weight, basis.root_power(k * exponent))).collect_vec()
    };
    let (variables, generators) =
        (scaled(&koszul.rules.variables, &basis.variables), scaled(&koszul.rules.generators, &basis.generators));
    koszul.rules.matching.numerator(koszul.field(), &variables, &generators, through)
}

/// By the components of the module modulo all the regular forms that can be found, unless they are out of reach.
fn in_a_reduction(request: &Request<'_>, module: &LinearModule, through: i64) -> Option<Vec<Euler>> {
    let smaller = request.by(Shortcut::RegularForms, || module.modulo_regular_forms(f64::INFINITY).pop());
    let module = smaller.as_ref().unwrap_or(module);
    let koszul = Koszul::new(module, usize::MAX)?;
    let sizes = Some(Sizes::new(&koszul)).filter(|sizes| sizes.module_through(through) <= LARGE_MODULE)?;
    work::foresee(STEPS_PER_MATRIX_ENTRY * entries(&sizes, through) * module.wanted.len() as f64);
    Method::Components(module, Box::new(koszul)).run(request, through)
}

/// By a Gröbner basis in an eigenbasis of each of some cyclic subgroups, unless [a reduction](in_a_reduction) is quicker.
fn in_eigenbases(request: &Request<'_>, [whole, smallest]: [&LinearModule; 2], through: i64) -> Option<Vec<Euler>> {
    // Regular forms would break the continuous symmetry.
    let derivations = || whole.is_graded_finely().then(|| whole.relations.derivations(whole.grading()))?;
    let (module, coordinates) = match request.by(Shortcut::Derivations, derivations) {
        Some(derivations) => (whole, Coordinates::Graded(derivations)),
        None if smallest.is_graded_finely() => (smallest, Coordinates::Sparse),
        None => (smallest, Coordinates::General),
    };
    let subgroups = module.cyclic_subgroups(request)?;
    request
        .tell(Event::Found(format!("Euler characteristics come from {}", counted(subgroups.len(), "cyclic subgroup"))));
    let of_subgroup = |subgroup: &Cyclic| {
        let (basis, module) = Eigenbasis::new(request, module, subgroup, &coordinates, through)?;
        let koszul = Koszul::counted(&module, usize::MAX)?;
        let of_power = |&(k, exponent): &(usize, u64)| (k, of_diagonal(&koszul, &basis, exponent, through));
        Some(subgroup.powers.iter().map(of_power).collect_vec())
    };
    let of_each = |subgroups: &[Cyclic]| -> Option<Vec<_>> {
        Some(parallel::map_in_order(subgroups, of_subgroup).into_iter().collect::<Option<Vec<_>>>()?.concat())
    };

    // The largest subgroups come first, and are the cheapest. They run in the race for all, and show what the rest will cost.
    let (first, rest) = subgroups.split_at(subgroups.len().min(SAMPLED_SUBGROUPS));
    let multiple = subgroups.len() as f64 / first.len() as f64;
    let run = |k: usize| match k {
        0 => Some(work::measured(|| of_each(first))).and_then(|(found, steps)| Some((found?, steps))),
        _ => Some((in_a_reduction(request, smallest, through)?.into_iter().enumerate().collect(), 0.0)),
    };
    let paces = [Pace::FULL, Pace { share: RIVAL_SHARE * multiple, ..Pace::FULL }];
    let (winner, (mut found, steps)) = work::race(&paces, &run)?;
    if winner == 0 {
        work::foresee((multiple - 1.0) * steps);
        found.extend(of_each(rest)?);
    }
    Some(found.ordered_by(|(k, _)| *k).into_iter().map(|(_, euler)| euler).collect())
}

/// For an element that permutes the terms of a module with monomial relations, up to scalars.
///
/// Only the terms that it fixes count. Those are the monomials in the products of its cycles of variables, which are
/// the variables of a smaller module on which the element is diagonal.
fn by_fixed_terms(koszul: &Koszul, g: &Linear, through: i64) -> Option<Euler> {
    let (field, rules) = (koszul.field(), &koszul.rules);

    let (mut cycle_of, mut cycles) = (vec![usize::MAX; koszul.rules.variables.len()], Vec::new());
    for start in 0..cycle_of.len() {
        let (mut x, mut weight, mut scalar) = (start, 0, 1);
        while cycle_of[x] == usize::MAX {
            let (next, c) = g.variables[x][0];
            cycle_of[x] = cycles.len();
            (weight, scalar, x) = (weight + koszul.rules.variables[x], field.mul(&scalar, &c), next as usize);
        }
        cycles.extend((weight > 0).then_some((weight, scalar)));
    }
    let eigenvalue =
        |row: usize| Some(g.generators[row][0]).filter(|(image, _)| *image as usize == row).map_or(0, |(_, c)| c);
    let rows = koszul.rules.generators.iter().enumerate().map(|(row, weight)| (*weight, eigenvalue(row))).collect_vec();
    let mut leads = vec![FxHashSet::default(); rows.len()];
    for (row, exponents) in rules.tails.keys() {
        let mut least_fixed_multiple = Exponents::from_elem(0, cycles.len());
        exponents.iter().zip(&cycle_of).for_each(|(e, k)| least_fixed_multiple[*k] = least_fixed_multiple[*k].max(*e));
        leads[*row as usize].insert(least_fixed_multiple);
    }
    let matching =
        Matching::new(cycles.len(), leads.iter().map(|leads| leads.iter().map(|lead| &lead[..]).collect()).collect())?;
    Some(matching.numerator(field, &cycles, &rows, through))
}

/// From the diagonal entries of the element on all standard terms.
fn by_components(koszul: &Koszul, g: &Linear, through: i64) -> Euler {
    let field = koszul.field();
    let mut series = koszul.with_whole(Side::Chains, |complex| {
        let (mut action, mut traces) = (Action::new(complex, g), Euler::new());
        for (weight, term) in complex.terms.standard_through(&koszul.rules, through) {
            let (image, trace) = (action.of_term(complex, term), traces.entry(weight).or_default());
            *trace = field.add(trace, &image.binary_search_by_key(&term, |(own, _)| *own).map_or(0, |k| image[k].1));
        }
        traces
    });
    for &weight in koszul.rules.variables.iter().unique() {
        series = product(field, &series, &determinant(koszul, g, weight), weight, through);
    }
    series
}

/// The coefficients of `det(1 - g·u)` on the variables of one weight.
fn determinant(koszul: &Koszul, g: &Linear, weight: i64) -> Vec<u64> {
    let variables = koszul.rules.variables.iter().positions(|own| *own == weight).collect_vec();
    let column = |x: &usize| {
        g.variables[*x].iter().map(|(y, c)| (variables.partition_point(|z| *z < *y as usize) as u32, *c)).collect()
    };
    let mut coefficients =
        linalg::characteristic_polynomial(koszul.field(), &variables.iter().map(column).collect_vec());
    coefficients.reverse();
    coefficients
}

/// `series` times a polynomial in `t^step`.
fn product(field: &PrimeField, series: &Euler, polynomial: &[u64], step: i64, through: i64) -> Euler {
    let mut product = Euler::new();
    for (weight, a) in series {
        for (weight, b) in (*weight..=through).step_by(step as usize).zip(polynomial) {
            let sum = product.entry(weight).or_default();
            *sum = field.add(sum, &field.mul(a, b));
        }
    }
    product
}

/// `(-1)^level * value`.
pub fn signed(field: &PrimeField, level: usize, value: u64) -> u64 {
    if level.is_multiple_of(2) { value } else { field.neg(&value) }
}
