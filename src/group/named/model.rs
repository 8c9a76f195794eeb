//! What is known of a named group, as a group of permutations.

use num_bigint::BigUint;

use crate::group::permutation::{Permutation, cycle_notation, cycles};
use crate::group::table::characters::Irreducible;

pub struct Class {
    pub name: String,
    pub size: BigUint,
    pub representative: Permutation,
}

pub trait Model: Send + Sync {
    fn classes(&self) -> Vec<Class>;

    /// The index among [`Self::classes`] of an element of the group.
    fn class_of(&self, element: &[usize]) -> usize;

    /// With the trivial character first.
    fn irreducibles(&self) -> Vec<Irreducible>;

    /// An element for the user, where the points have these names.
    fn notation(&self, element: &[usize], points: &[String]) -> String {
        named_cycles(cycles(element), points)
    }
}

pub fn named_cycles(cycles: Vec<Vec<usize>>, points: &[String]) -> String {
    cycle_notation(cycles, |cycle| cycle.iter().map(|&point| &points[point][..]).collect::<Vec<_>>().join(" "))
}

/// What follows the name of part `k` of a class or a character that splits into `count`.
pub fn mark(k: usize, count: usize) -> String {
    match count {
        1 => String::new(),
        2 => ["+", "-"][k].to_owned(),
        _ => format!("_{k}"),
    }
}
