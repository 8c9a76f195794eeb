//! Traces on a quotient, as the sums of the coefficient of each standard term in the normal form of its image.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::monomial_map::MonomialMap;
use super::standard::Component;
use crate::algebra::monomial::Monomial;
use crate::field::Field;
use crate::module::EquivariantModule;
use crate::problem::Element;
use crate::question::Request;
use crate::tuning::{STEPS_PER_LOOKUP, TERMS_PER_TASK};
use crate::{parallel, work};

/// For each component, the trace of each element.
pub fn traces<F: Field, M: Monomial>(
    request: &Request<'_>,
    quotient: &EquivariantModule<F, M>,
    elements: &[Element<F, M>],
    components: &[Component<M>],
) -> Vec<Vec<F::Elem>> {
    let done = AtomicUsize::new(0);
    let by_element = parallel::map(elements, |g| {
        let traces = match MonomialMap::new(&quotient.ring, g) {
            Some(map) => {
                parallel::map(components, |terms| of_monomial_map(&quotient.ring.field, quotient, &map, terms))
            }
            None => of_any_element(&quotient.ring.field, quotient, g, components),
        };
        request.report(done.fetch_add(1, Ordering::Relaxed) + 1, elements.len());
        traces
    });
    (0..components.len()).map(|k| by_element.iter().map(|traces| traces[k].clone()).collect()).collect()
}

fn of_monomial_map<F: Field, M: Monomial>(
    field: &F,
    quotient: &EquivariantModule<F, M>,
    map: &MonomialMap<'_, F, M>,
    terms: &Component<M>,
) -> F::Elem {
    let sums = parallel::map(terms.chunks(TERMS_PER_TASK), |chunk| {
        work::spend(3 * STEPS_PER_LOOKUP * M::STEPS * chunk.len());
        chunk
            .iter()
            .fold(field.zero(), |sum, term| field.add(&sum, &quotient.basis.coefficient(&map.image(term), term)))
    });
    sums.iter().fold(field.zero(), |total, sum| field.add(&total, sum))
}

fn of_any_element<F: Field, M: Monomial>(
    field: &F,
    quotient: &EquivariantModule<F, M>,
    g: &Element<F, M>,
    components: &[Component<M>],
) -> Vec<F::Elem> {
    let numbered = components.iter().enumerate().flat_map(|(k, terms)| terms.iter().map(move |term| (term, k)));
    let component_of: FxHashMap<_, _> = numbered.collect();
    let mut traces = components.iter().map(|_| field.zero()).collect_vec();
    quotient.images(g, &mut components.iter().flatten(), &mut |term, image| {
        if let Ok(own) = image.binary_search_by(|other| (other.row, &other.monomial).cmp(&(term.0, &term.1))) {
            let trace = &mut traces[component_of[term]];
            *trace = field.add(trace, &image[own].coefficient);
        }
    });
    traces
}
