//! The last modules of a resolution over a quotient ring `Q`, where each has a degree to itself.
//!
//! Write `H_M` for the series of the traces of an element on the components of `M`. The alternating sum of its
//! traces on Tor is `H_M / H_Q`. So a piece that is alone in its degree is a coefficient of that quotient, and
//! needs no lift. Over `k[x,y]/(x*y)` the residue field has `H_M / H_Q = (1 - t)/(1 + t)`, so the dimensions of
//! Tor are 1, 2, 2, 2 and so on.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::components::{Component, StandardMonomials, Traces};
use crate::error::{Advice, Result};
use crate::field::{ExactField, Field};
use crate::limits;
use crate::module::EquivariantModule;
use crate::question::{Piece, Request};
use crate::tuning::LONGEST_SERIES;

/// The modules from `F_first` on, each generated in one weight that no other module has.
pub struct PureTail {
    pub first: usize,
    weights: Vec<i64>,
}

impl PureTail {
    /// The longest tail of a resolution whose modules have generators of these weights, if it has one.
    ///
    /// It begins at `F_2` or later, where generators are minimal. Their least weight then grows at each step, so
    /// the modules that were not computed have none of the tail's weights either.
    pub fn new(weights: &[BTreeSet<i64>]) -> Option<Self> {
        let counts = weights.iter().flatten().counts();
        let own_weight = |set: &BTreeSet<i64>| set.iter().exactly_one().ok().filter(|w| counts[w] == 1).copied();
        let mut tail = weights.iter().skip(2).rev().map_while(own_weight).collect_vec();
        tail.reverse();
        (!tail.is_empty()).then(|| Self { first: weights.len() - tail.len(), weights: tail })
    }

    /// The pieces that are not zero, of a module over its ring modulo `ideal`, in a grading of rank 1.
    /// Nothing if the module or the ring has more than `most` terms to list.
    pub fn pieces<F: Field, M: Monomial>(
        &self,
        request: &Request<'_>,
        ideal: &[Vector<F, M>],
        module: &EquivariantModule<F, M>,
        most: usize,
    ) -> Option<Result<Vec<Piece>>> {
        let (problem, field) = (request.problem, &module.ring.field);
        let lowest = *module.weights.iter().min()?;
        let both = traces_with_ring(request, ideal, module, *self.weights.last()?, most)?;

        let rationals = &ExactField::RATIONALS;
        let hilbert = |traces: &Traces<F>| traces.dimensions.iter().map(|d| rationals.integer(*d as i64)).collect();
        let dimensions = divided(rationals, both.each_ref().map(hilbert));
        let of_element = |k: usize| both.each_ref().map(|traces| traces.values.iter().map(|v| v[k].clone()).collect());
        let traces = (0..both[0].values[0].len()).map(|k| divided(field, of_element(k))).collect_vec();

        let piece = |(i, weight): (usize, &i64)| {
            let (place, sign) = ((weight - lowest) as usize, if i % 2 == 0 { 1 } else { -1 });
            let dimension = limits::DIMENSION.check(&(dimensions[place].parts().0 * sign));
            let trace = |series: &Vec<F::Elem>| field.to_scalar(&field.mul(&series[place], &field.integer(sign)));
            Ok(Piece {
                homological: problem.start + i as i64,
                degree: problem.orbits.degree_of_weight(*weight),
                dimension: dimension.map_err(|error| error.advise(Advice::AskForLess))?,
                traces: traces.iter().map(trace).collect(),
                ..Piece::default()
            })
        };
        Some((self.first..).zip(&self.weights).map(piece).filter_ok(|piece| piece.dimension > 0).collect())
    }
}

/// The traces on a module in each weight from its lowest through `through`, and on as many components of its ring.
/// Nothing if either has more than `most` terms there.
fn traces_with_ring<F: Field, M: Monomial>(
    request: &Request<'_>,
    ideal: &[Vector<F, M>],
    module: &EquivariantModule<F, M>,
    through: i64,
    most: usize,
) -> Option<[Traces<F>; 2]> {
    let (problem, first) = (request.problem, module.weights.iter().position_min()?);
    let span = usize::try_from(through - module.weights[first]).ok().filter(|span| *span < LONGEST_SERIES)?;
    // The ring is listed as if it began where the module does.
    let mut ring = EquivariantModule::new(
        &module.ring,
        &module.degrees[first..=first],
        &module.weights[first..=first],
        ideal.to_vec(),
    );
    ring.elements = module.elements.iter().map(|g| g.on_the_ring(&module.ring.field)).collect();
    let list = |quotient: EquivariantModule<F, M>| {
        let (quotient, mut components) = (quotient.through(through), vec![Component::new(); span + 1]);
        for (degree, terms) in StandardMonomials::of(problem, &quotient).through(through, most)? {
            components[(problem.orbits.weight(&degree) - module.weights[first]) as usize] = terms;
        }
        Some((quotient, components))
    };
    let [ring, module] = [list(ring)?, list(module.with_relations(module.relations.clone()))?];
    Some(
        [module, ring]
            .map(|(quotient, terms)| Traces::on_quotient(&Request { is_quiet: true, ..*request }, &quotient, &terms)),
    )
}

/// The quotient of two power series of equal length, of which the second begins with 1.
fn divided<F: Field>(field: &F, [mut series, divisor]: [Vec<F::Elem>; 2]) -> Vec<F::Elem> {
    for k in 1..series.len() {
        let known = field.dot(divisor[1..].iter().zip(series[..k].iter().rev()));
        series[k] = field.sub(&series[k], &known);
    }
    series
}
