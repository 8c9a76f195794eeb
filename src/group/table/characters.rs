//! Character tables.

use std::fmt::Display;

use itertools::Itertools;
use num_bigint::BigUint;

use super::cyclotomic::Value;

/// A finite group's conjugacy classes and its irreducible characters over the complex numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CharacterTable {
    /// `S4`, `B3` or `S3 x S4` for the named families; otherwise `C9` if cyclic, or `G168`.
    pub name: String,
    /// The number of elements.
    pub order: BigUint,
    /// The columns.
    pub classes: Vec<ConjugacyClass>,
    /// The rows, with the trivial character first.
    pub irreducibles: Vec<Irreducible>,
    /// For each given element, the index of its class.
    pub element_classes: Vec<usize>,
    pub(crate) naming: Naming,
}

impl CharacterTable {
    /// A table with no classes and no values, for writing a decomposition that is already known.
    pub(crate) fn of_names(name: &str, order: BigUint, irreducibles: &[&str]) -> Self {
        let named = |name: &&str| Irreducible { name: (*name).to_owned(), dimension: 0, values: Vec::new() };
        Self {
            name: name.to_owned(),
            order,
            classes: Vec::new(),
            irreducibles: irreducibles.iter().map(named).collect(),
            element_classes: Vec::new(),
            naming: Naming::Settled,
        }
    }
}

/// What a user should know about the names in a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Naming {
    /// Nothing.
    Settled,
    /// They are letters, but the group is isomorphic to this product, which has partitions for names.
    Improvable(String),
    /// They come from one of several isomorphisms with the named product.
    Chosen,
}

/// A conjugacy class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConjugacyClass {
    /// A cycle type such as `(2,1,1)`, or the order and a letter, such as `7B`.
    pub name: String,
    /// The number of elements.
    pub size: BigUint,
    /// The order of each.
    pub order: u64,
    /// One of them: cycles of variables or subscripts, or a word such as `g1*g2^2` in the given elements.
    pub representative: String,
}

/// An irreducible character.
#[derive(Clone, Debug)]
pub struct Irreducible {
    /// Partitions such as `[3,1]`, `[2|1]` and `[2,1]x[2]`, or the dimension and a letter, such as `3a`.
    pub name: String,
    /// The value at the identity.
    pub dimension: u64,
    pub(in crate::group) values: Vec<Value>,
}

impl Irreducible {
    /// The value at each class, as GAP writes it: `-1`, or `E(7)+E(7)^2+E(7)^4`.
    pub fn values(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.values.iter().map(Value::to_string)
    }

    /// The values in quotes and between commas. A table may have millions, so no string is made for each.
    pub(crate) fn quoted_values(&self) -> impl Display + '_ {
        self.values.iter().format_with(",", |value, f| f(&'"').and_then(|()| f(value)).and_then(|()| f(&'"')))
    }
}
