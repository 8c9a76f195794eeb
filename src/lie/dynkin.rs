//! The simple types, in Bourbaki's numbering, and the recognition of a Cartan matrix.

use std::fmt;

use crate::orbit;

/// The letter of a simple type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
}

/// A connected Dynkin diagram. It displays as `D5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SimpleType {
    pub family: Family,
    pub rank: usize,
}

impl fmt::Display for SimpleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{}", self.family, self.rank)
    }
}

impl SimpleType {
    /// The types of one rank. `B2` and `C2` are both listed, since they number one diagram in two ways.
    pub fn of_rank(rank: usize) -> Vec<Self> {
        use Family::{A, B, C, D, E, F, G};
        let exists = |family: &Family| match family {
            A => rank >= 1,
            B | C => rank >= 2,
            D => rank >= 4,
            E => (6..=8).contains(&rank),
            F => rank == 4,
            G => rank == 2,
        };
        [A, B, C, D, E, F, G].into_iter().filter(exists).map(|family| Self { family, rank }).collect()
    }

    /// Half the square of the length of simple root `i`, where the short roots have 1.
    pub fn length(self, i: usize) -> i64 {
        match self.family {
            Family::B if i + 1 < self.rank => 2,
            Family::C if i + 1 == self.rank => 2,
            Family::F if i < 2 => 2,
            Family::G if i == 1 => 3,
            _ => 1,
        }
    }

    fn are_joined(self, i: usize, j: usize) -> bool {
        let (i, j) = (i.min(j), i.max(j));
        match self.family {
            Family::D if j + 1 == self.rank => i + 2 == j,
            Family::E if i < 2 => i + 2 == j,
            _ => i + 1 == j,
        }
    }

    /// The value of simple root `i` at simple coroot `j`.
    pub fn cartan(self, i: usize, j: usize) -> i64 {
        match (i == j, self.are_joined(i, j)) {
            (true, _) => 2,
            (_, true) => -self.length(i).max(self.length(j)) / self.length(j),
            _ => 0,
        }
    }
}

/// A connected part of a diagram as a standard one: its node `i` is the node `nodes[i]` of the whole.
#[derive(Clone, Debug)]
pub struct Labelling {
    pub simple_type: SimpleType,
    pub nodes: Vec<usize>,
}

/// For each connected part of the diagram of a matrix, all its labellings. A part that is no Dynkin diagram has none.
pub fn labellings(cartan: &[Vec<i64>]) -> Vec<Vec<Labelling>> {
    let step = |j: usize, &i: &usize| if cartan[i][j] != 0 || cartan[j][i] != 0 { j } else { i };
    let of_part = |part: &Vec<usize>| {
        let mut found = Vec::new();
        for simple_type in SimpleType::of_rank(part.len()) {
            complete(cartan, part, &mut Labelling { simple_type, nodes: Vec::new() }, &mut found);
        }
        found
    };
    orbit::partition(cartan.len(), cartan.len(), &step).iter().map(of_part).collect()
}

/// Adds to `found` all the labellings of `part` that begin as `begun` does.
fn complete(cartan: &[Vec<i64>], part: &[usize], begun: &mut Labelling, found: &mut Vec<Labelling>) {
    let (standard, i) = (begun.simple_type, begun.nodes.len());
    if i == part.len() {
        return found.push(begun.clone());
    }
    for &node in part {
        let agrees = |(j, &other): (usize, &usize)| {
            cartan[node][other] == standard.cartan(i, j) && cartan[other][node] == standard.cartan(j, i)
        };
        if begun.nodes.iter().enumerate().rev().all(agrees) {
            begun.nodes.push(node);
            complete(cartan, part, begun, found);
            begun.nodes.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shuffled_diagram_has_as_many_labellings_as_symmetries() {
        let mut rng = fastrand::Rng::with_seed(0);
        for planted in (1..=9).flat_map(SimpleType::of_rank) {
            let mut order: Vec<usize> = (0..planted.rank).collect();
            rng.shuffle(&mut order);
            let row = |i: &usize| order.iter().map(|j| planted.cartan(*i, *j)).collect();
            let parts = labellings(&order.iter().map(row).collect::<Vec<_>>());
            let symmetries = match (planted.family, planted.rank) {
                (Family::D, 4) => 6,
                (Family::A, 2..) | (Family::D, _) | (Family::E, 6) => 2,
                _ => 1,
            };
            assert_eq!(parts.len(), 1);
            assert_eq!(parts[0].iter().filter(|own| own.simple_type == planted).count(), symmetries, "{planted}");
            let is_b2 = planted.rank == 2 && matches!(planted.family, Family::B | Family::C);
            assert_eq!(parts[0].len(), symmetries + usize::from(is_b2), "{planted}");
        }
    }

    #[test]
    fn a_triangle_is_no_dynkin_diagram() {
        assert!(labellings(&[vec![2, -1, -1], vec![-1, 2, -1], vec![-1, -1, 2]])[0].is_empty());
    }
}
