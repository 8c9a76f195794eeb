//! The names of Lie groups and of their irreducibles.

use itertools::Itertools;

use super::dynkin::Family;
use super::roots::{Factor, Weight};
use super::symmetry::{Symmetry, boxes};
use crate::problem::dot;

/// The dimensions of the factors of `GL3`, `GL2xGL4` or `GL(2) x GL(4)`.
pub fn general_linear_factors(name: &str) -> Option<Vec<usize>> {
    let dimension = |factor: &str| {
        let digits = factor.trim().strip_prefix("GL")?.trim_matches(['_', '(', ')']);
        digits.parse::<u16>().ok().filter(|dimension| *dimension > 0).map(usize::from)
    };
    name.split(['x', '×']).map(dimension).collect()
}

pub fn general_linear_name(dimensions: &[usize]) -> String {
    dimensions.iter().map(|dimension| format!("GL{dimension}")).join(" x ")
}

/// How irreducibles are named. A weight of `SL_n` gives a partition only up to columns of length `n`, so a name by
/// partitions needs their sizes too.
pub enum Notation {
    /// `(0,1,0)`, in fundamental coordinates.
    HighestWeights,
    /// Partitions for general linear groups of these dimensions, whose sizes are the entries of the degree.
    Named(Vec<usize>),
    /// Partitions that grow by the same number of boxes with each variable.
    Polynomial(Vec<Growth>),
}

/// The sizes of the partitions for one factor.
pub struct Growth {
    dimension: usize,
    /// Of the variables.
    boxes: i64,
    /// The boxes beyond those that the degree accounts for, by their number modulo the dimension. There is one number
    /// for each, unless the module is a direct sum.
    offsets: Vec<i64>,
}

impl Growth {
    /// The offsets are the least with which the generators have partitions. But there is none where none is needed, so
    /// that an ideal has the same names whether it is given in the ring or by its presentation.
    fn new(symmetry: &Symmetry, factor: &Factor, variables: &[i64]) -> Self {
        let (module, n) = (&symmetry.module, factor.coordinates.len() as i64 + 1);
        let (step, mut offsets) = (boxes(&variables[factor.coordinates.clone()]), vec![None; n as usize]);
        for (degree, weight) in module.rows.iter().zip(&symmetry.weights[module.ring.weights.len()..]) {
            let weight = &weight[factor.coordinates.clone()];
            let columns = -entries_of(weight, 0).into_iter().min().unwrap_or(0);
            let offset = boxes(weight) + n * columns - step * steps(symmetry, degree);
            let class = &mut offsets[offset.rem_euclid(n) as usize];
            *class = Some(offset).max(*class);
        }
        offsets[0] = offsets[0].max(Some(0));
        Self {
            dimension: n as usize,
            boxes: step,
            offsets: offsets.into_iter().map(Option::unwrap_or_default).collect(),
        }
    }

    fn size(&self, weight: &[i64], steps: i64) -> i64 {
        let class = (boxes(weight) - self.boxes * steps).rem_euclid(self.dimension as i64);
        self.boxes * steps + self.offsets[class as usize]
    }
}

/// How many variables make up a degree, where all have one.
fn steps(symmetry: &Symmetry, degree: &[i64]) -> i64 {
    dot(&symmetry.module.grading.heft, degree).div_euclid(symmetry.module.ring.weights[0])
}

/// The numbers that end in `last` and have the entries of `weight` for their differences.
fn entries_of(weight: &[i64], last: i64) -> Vec<i64> {
    let mut entries = vec![last; weight.len() + 1];
    (0..weight.len()).rev().for_each(|i| entries[i] = entries[i + 1] + weight[i]);
    entries
}

/// `[3,1]`, or with all its entries `[1,0,-1]`.
fn partition(weight: &[i64], size: i64) -> String {
    let mut parts = entries_of(weight, (size - boxes(weight)) / (weight.len() as i64 + 1));
    while parts.pop_if(|part| *part == 0).is_some() {}
    format!("[{}]", parts.iter().format(","))
}

impl Notation {
    /// For a group that was found, and in which the variables are these irreducibles.
    pub fn new(symmetry: &Symmetry, variables: &[(Weight, u64)]) -> Self {
        let factors = &symmetry.roots.factors;
        match variables {
            [(highest, 1)] if factors.iter().all(|factor| factor.simple_type.family == Family::A) => {
                Self::Polynomial(factors.iter().map(|factor| Growth::new(symmetry, factor, highest)).collect())
            }
            _ => Self::HighestWeights,
        }
    }

    /// `GL2 x GL3` for partitions, and otherwise `SL2 x Spin10`, say.
    pub fn group(&self, symmetry: &Symmetry) -> String {
        let name = |factor: &Factor| {
            let (n, last) = (factor.simple_type.rank, factor.coordinates.end - 1);
            let orthogonal = |spin_nodes: usize, dimension: usize| {
                let is_spin = |weight: &Weight| weight[last + 1 - spin_nodes..=last].iter().sum::<i64>() % 2 != 0;
                format!("{}{dimension}", if symmetry.weights.iter().any(is_spin) { "Spin" } else { "SO" })
            };
            match factor.simple_type.family {
                Family::A => format!("{}L{}", if matches!(self, Self::HighestWeights) { "S" } else { "G" }, n + 1),
                Family::B => orthogonal(1, 2 * n + 1),
                Family::C => format!("Sp{}", 2 * n),
                Family::D => orthogonal(2, 2 * n),
                _ => factor.simple_type.to_string(),
            }
        };
        match self {
            Self::Named(dimensions) => general_linear_name(dimensions),
            _ => symmetry.roots.factors.iter().map(name).join(" x "),
        }
    }

    /// The name of an irreducible in a piece of this degree.
    pub fn irreducible(&self, symmetry: &Symmetry, degree: &[i64], highest: &[i64]) -> String {
        let parts = symmetry.roots.parts(highest).map(|(_, part)| part);
        match self {
            Self::HighestWeights => parts.map(|part| format!("({})", part.iter().format(","))).join("x"),
            Self::Polynomial(growths) => {
                let steps = steps(symmetry, degree);
                parts.zip(growths).map(|(part, growth)| partition(part, growth.size(part, steps))).join("x")
            }
            Self::Named(dimensions) => {
                let mut rest = highest;
                let name = |(n, size): (&usize, &i64)| partition(rest.split_off(..n - 1).unwrap_or_default(), *size);
                dimensions.iter().zip(degree).map(name).join("x")
            }
        }
    }

    /// The name of an irreducible among the variables, whose partitions have no offset.
    pub fn variable(&self, symmetry: &Symmetry, degree: &[i64], highest: &[i64]) -> String {
        match self {
            Self::Polynomial(_) => {
                symmetry.roots.parts(highest).map(|(_, part)| partition(part, boxes(part))).join("x")
            }
            _ => self.irreducible(symmetry, degree, highest),
        }
    }
}
