//! Coordinate subspaces on which the end of a resolution stays exact.
//!
//! Setting a set `S` of variables to zero in a resolution of `M` leaves the homology
//! `Tor_i(M, R/S)`. That vanishes for large `i`, so the later a differential comes, the fewer
//! variables it needs. Unlike general linear forms, this makes sparse matrices sparser.

use itertools::Itertools;

use super::basis::GroebnerBasis;
use crate::algebra::monomial::Monomial;
use crate::field::Field;

impl<F: Field, M: Monomial> GroebnerBasis<F, M> {
    /// For `i` from 1 to `length`, the product of a set `S_i` of variables with
    /// `Tor_i(cokernel, R/S_i) = 0` as far as the basis is complete. Each set contains the one before.
    /// A last set has all the variables, since only the scalar part of the last lift is wanted.
    ///
    /// Passing to lead terms only enlarges Tor. The module of lead terms is filtered by quotients
    /// `R/J`, one for the colon ideal `J` of each generator, and `Tor_i(R/J, R/S)` vanishes once `i`
    /// exceeds the number of variables of `S` that occur in `J`. So variables are taken greedily,
    /// to keep those numbers low.
    pub fn sections(&self, length: usize) -> Vec<M> {
        let ring = &self.rules.ring;
        let variables = |monomials: &[M]| {
            monomials.iter().flat_map(|m| m.factors(&ring.layout)).map(|(x, _)| x).unique().collect_vec()
        };
        let (mut leads, mut colons_with) = (vec![false; ring.weights.len()], vec![Vec::new(); ring.weights.len()]);
        for (k, rule) in self.rules.list.iter().enumerate() {
            variables(&self.rules.colon(k)).into_iter().for_each(|x| colons_with[x].push(k));
            rule.lead.monomial.factors(&ring.layout).for_each(|(x, _)| leads[x] = true);
        }

        // Variables that are in no lead term are regular on the cokernel, and cost nothing.
        let (mut rest, regular): (Vec<_>, Vec<_>) = (0..leads.len()).partition(|&x| leads[x]);
        let mut section = M::from_factors(&ring.layout, regular.into_iter().map(|x| (x, 1)));
        let (mut sections, mut counts, mut taken, mut most) = (Vec::new(), vec![0; self.rules.list.len()], 0, 0);
        while sections.len() < length {
            let strain = |x: &usize| colons_with[*x].iter().map(|&k| 4f64.powi(counts[k])).sum::<f64>();
            let Some(place) = rest.iter().map(strain).position_min_by(f64::total_cmp) else { break };
            let x = rest.remove(place);
            for &k in &colons_with[x] {
                counts[k] += 1;
                most = most.max(counts[k] as usize);
            }
            taken += 1;
            // With `x`, Tor may be there up to this index, which the Koszul complex also bounds.
            sections.resize(taken.min(most + 1), section.clone());
            section = section.times(&ring.variable(x), &ring.layout);
        }
        sections.resize(length, section);
        sections.push(M::from_factors(&ring.layout, (0..ring.weights.len()).map(|x| (x, 1))));
        sections
    }
}
