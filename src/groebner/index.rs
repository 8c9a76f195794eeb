//! An index of lead monomials, which finds one that divides a given monomial without trying them all.

use smallvec::SmallVec;

use crate::algebra::monomial::Monomial;

/// A power of a variable.
type Power = (usize, u32);

/// A trie of monomials, each spelled as its powers from the last variable down.
///
/// `x*z^2` and `y*z^2` share the branch `z^2`, which a search for a divisor of `x*y*z` never enters.
pub struct LeadIndex {
    /// The root comes first.
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    /// The number of the monomial that ends here.
    number: Option<u32>,
    branches: Vec<(Power, u32)>,
}

impl LeadIndex {
    pub fn new() -> Self {
        Self { nodes: vec![Node::default()] }
    }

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
                self.nodes.push(Node::default());
            }
        }
        self.nodes[node].number = Some(number);
    }

    /// The number of some monomial that divides this one.
    pub fn divisor<M: Monomial>(&self, layout: &M::Layout, monomial: &M) -> Option<u32> {
        self.divisor_below(0, &monomial.factors(layout).collect::<SmallVec<[Power; 16]>>())
    }

    fn divisor_below(&self, node: u32, powers: &[Power]) -> Option<u32> {
        let Node { number, branches } = &self.nodes[node as usize];
        let through = |(k, &(x, exponent)): (usize, &Power)| {
            let of_x = &branches[branches.partition_point(|((y, _), _)| *y < x)..];
            let mut dividing = of_x.iter().take_while(|(power, _)| *power <= (x, exponent));
            dividing.find_map(|(_, next)| self.divisor_below(*next, &powers[k + 1..]))
        };
        number.or_else(|| powers.iter().enumerate().find_map(through))
    }
}
