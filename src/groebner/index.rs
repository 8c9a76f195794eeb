//! An index of lead monomials, which finds the first that divides a given monomial without trying them all.

use smallvec::SmallVec;

use crate::algebra::monomial::Monomial;

/// A power of a variable.
type Power = (usize, u32);

/// A trie of monomials, each spelled as its powers from the last variable down.
///
/// `x*z^2` and `y*z^2` share the branch `z^2`, which a search for a divisor of `x*y*z` never enters.
#[derive(Clone)]
pub struct LeadIndex {
    /// The root comes first.
    nodes: Vec<Node>,
}

#[derive(Clone, Default)]
struct Node {
    /// The number of the first monomial that passes through here, and of the one that ends here.
    first: u32,
    number: Option<u32>,
    branches: Vec<(Power, u32)>,
}

impl LeadIndex {
    pub fn new() -> Self {
        Self { nodes: vec![Node::default()] }
    }

    /// Numbers must increase.
    pub fn insert<M: Monomial>(&mut self, layout: &M::Layout, monomial: &M, number: u32) {
        let mut node = 0;
        for power in monomial.factors(layout) {
            let (fresh, branches) = (self.nodes.len() as u32, &mut self.nodes[node].branches);
            let place = branches.binary_search_by_key(&power, |(power, _)| *power).unwrap_or_else(|place| {
                branches.insert(place, (power, fresh));
                place
            });
            node = branches[place].1 as usize;
            if node == self.nodes.len() {
                self.nodes.push(Node { first: number, ..Node::default() });
            }
        }
        self.nodes[node].number = Some(number);
    }

    /// The least number of a monomial that divides this one.
    pub fn divisor<M: Monomial>(&self, layout: &M::Layout, monomial: &M) -> Option<u32> {
        let least = self.divisor_below(0, &monomial.factors(layout).collect::<SmallVec<[Power; 16]>>(), u32::MAX);
        (least != u32::MAX).then_some(least)
    }

    /// The least of `least` and the numbers below a node whose further powers divide these.
    fn divisor_below(&self, node: u32, powers: &[Power], mut least: u32) -> u32 {
        let Node { first, number, branches } = &self.nodes[node as usize];
        if *first >= least {
            return least;
        }
        least = number.map_or(least, |number| number.min(least));
        for (k, &(x, exponent)) in powers.iter().enumerate().rev() {
            let of_x = &branches[branches.partition_point(|((y, _), _)| *y < x)..];
            for (_, next) in of_x.iter().take_while(|(power, _)| *power <= (x, exponent)) {
                least = self.divisor_below(*next, &powers[k + 1..], least);
            }
        }
        least
    }
}
