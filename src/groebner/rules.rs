//! The elements of a Gröbner basis as rewriting rules, and the section on which they hold.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::basis::GroebnerBasis;
use super::hilbert::colon_ideal;
use super::index::LeadIndex;
use super::order::{Key, Order};
use crate::algebra::matrix::{Term, Vector};
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::tuning::{FEW_LEADS, UNINDEXED_LEADS};

/// The products of the variables that are set to zero in the target of a map, and in its source.
///
/// A quotient is only ever used on the next section, so the second may be the larger set.
#[derive(Clone, Default)]
pub struct Sections<M> {
    pub target: M,
    pub source: M,
}

/// Rewriting rules for the image of a map `d`, found by their lead terms.
#[derive(Clone)]
pub struct Rules<F: Field, M: Monomial> {
    pub ring: Ring<F, M>,
    /// Where `d` is a map over a quotient of `ring`, the relations of that. They rewrite the monomial of a term in any
    /// row before a rule does, so they are stored once and not in every row.
    pub modulus: Option<Arc<GroebnerBasis<F, M>>>,
    pub sections: Sections<M>,
    pub order: Order<M>,
    pub list: Vec<Rule<F, M>>,
    /// For each row, the lead monomials in it with their places in `list`, oldest first.
    pub leads: Vec<Vec<(M, u32)>>,
    /// The first few lead terms that have no tail. Any multiple of one is zero, whichever other rule applies to it.
    zeros: Vec<(u32, M)>,
    /// For each row with many of them, an index of their places in `leads`.
    indices: FxHashMap<u32, LeadIndex>,
}

/// `lead = tail + d * cofactor`, where `lead` has coefficient 1 and the terms of `tail` are smaller.
#[derive(Clone)]
pub struct Rule<F: Field, M> {
    pub lead: Term<F::Elem, M>,
    pub tail: Vector<F, M>,
    pub cofactor: Vector<F, M>,
}

impl<F: Field, M: Monomial> Rules<F, M> {
    /// No rules at all, over the whole polynomial ring and in the default order.
    pub fn new(ring: &Ring<F, M>, rank: usize) -> Self {
        Self {
            ring: ring.clone(),
            modulus: None,
            sections: Sections::default(),
            order: Order::default(),
            list: Vec::new(),
            leads: vec![Vec::new(); rank],
            zeros: Vec::new(),
            indices: FxHashMap::default(),
        }
    }

    #[inline]
    pub fn key(&self, row: u32, monomial: &M) -> Key<M> {
        self.order.key(&self.ring.layout, row, monomial)
    }

    /// Whether the relations of the ring leave this monomial as it is.
    #[inline]
    pub fn is_standard_in_ring(&self, monomial: &M) -> bool {
        self.modulus.as_ref().is_none_or(|modulus| modulus.is_standard(0, monomial))
    }

    /// The minimal monomials that take the lead term of a rule into the older lead terms, or into those of the ring's
    /// relations. They give the rule's pairs, by Schreyer's theorem, and the terms that it adds to the lead module.
    pub fn colon(&self, rule: usize) -> Vec<M> {
        let lead = &self.list[rule].lead;
        let older = self.leads[lead.row as usize].iter().take_while(|(_, other)| (*other as usize) < rule);
        let of_ring = self.modulus.as_ref().map_or(&[][..], |modulus| &modulus.rules.leads[0]);
        colon_ideal(&self.ring, older.chain(of_ring).map(|(monomial, _)| monomial), &lead.monomial)
    }

    /// Adds an element whose lead term no other divides.
    pub fn push(&mut self, element: Rule<F, M>) {
        let (row, leads) = (element.lead.row, &mut self.leads[element.lead.row as usize]);
        leads.push((element.lead.monomial.clone(), self.list.len() as u32));
        if element.tail.is_empty() && self.zeros.len() < UNINDEXED_LEADS {
            self.zeros.push((row, element.lead.monomial.clone()));
        }
        self.list.push(element);
        if leads.len() > UNINDEXED_LEADS {
            let first_new = if self.indices.contains_key(&row) { leads.len() - 1 } else { 0 };
            let index = self.indices.entry(row).or_insert_with(LeadIndex::new);
            (first_new..leads.len()).for_each(|k| index.insert(&self.ring.layout, &leads[k].0, k as u32));
        }
    }

    /// The rank of the target of `d`.
    pub fn rank(&self) -> usize {
        self.leads.len()
    }

    /// Whether a monomial is zero in a quotient.
    #[inline]
    pub fn vanishes_in_source(&self, monomial: &M) -> bool {
        !self.sections.source.is_coprime(monomial, &self.ring.layout)
    }

    /// Whether a monomial is zero in a dividend.
    #[inline]
    pub fn vanishes(&self, monomial: &M) -> bool {
        !self.sections.target.is_coprime(monomial, &self.ring.layout)
    }

    /// Whether a term is seen to lie in the image all by itself.
    #[inline]
    pub fn is_plainly_zero(&self, row: u32, monomial: &M) -> bool {
        self.zeros.iter().any(|(own, zero)| *own == row && zero.divides(monomial, &self.ring.layout))
    }

    /// As [`Self::find`], but a young element is preferred. It has a high degree, so that its multiple meets few terms
    /// that must be rewritten in turn. Its cofactor is long, though.
    #[inline]
    pub fn find_young(&self, row: u32, monomial: &M) -> Option<&(M, u32)> {
        let leads = &self.leads[row as usize];
        let young =
            leads.iter().rev().take(UNINDEXED_LEADS).find(|(lead, _)| lead.divides(monomial, &self.ring.layout));
        if leads.len() > UNINDEXED_LEADS { young.or_else(|| self.find(row, monomial)) } else { young }
    }

    /// The lead monomial and the place of the oldest element whose lead term divides this term.
    #[inline]
    pub fn find(&self, row: u32, monomial: &M) -> Option<&(M, u32)> {
        let (leads, layout) = (&self.leads[row as usize], &self.ring.layout);
        if leads.len() > UNINDEXED_LEADS {
            return self.indices[&row].divisor(layout, monomial).map(|k| &leads[k as usize]);
        }
        leads.iter().find(|(lead, _)| lead.divides(monomial, layout))
    }
}

/// The lead monomials of rules that are final, numbered row by row, so that a pass over the rows reads them in order.
pub struct Leads<M> {
    starts: Vec<usize>,
    monomials: Vec<M>,
}

impl<M: Monomial> Leads<M> {
    pub fn new<F: Field>(rules: &Rules<F, M>) -> Self {
        let mut leads = Self { starts: vec![0], monomials: Vec::with_capacity(rules.list.len()) };
        for row in &rules.leads {
            leads.monomials.extend(row.iter().map(|(monomial, _)| monomial.clone()));
            leads.starts.push(leads.monomials.len());
        }
        leads
    }

    #[inline]
    pub fn in_row(&self, row: u32) -> &[M] {
        &self.monomials[self.starts[row as usize]..self.starts[row as usize + 1]]
    }

    /// The number of a lead term, if it is in a row with few.
    #[inline]
    pub fn number(&self, row: u32, monomial: &M) -> Option<usize> {
        let leads = Some(self.in_row(row)).filter(|leads| leads.len() <= FEW_LEADS)?;
        Some(self.starts[row as usize] + leads.iter().position(|lead| lead == monomial)?)
    }
}
