//! Character tables.

use std::fmt::Display;

use itertools::Itertools;
use num_bigint::BigUint;

use super::cyclotomic::Value;
use super::residues::ComplexResidues;

/// A finite group's conjugacy classes and its irreducible characters over the complex numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CharacterTable {
    /// `S4`, `G(4,2,3)`, `E8` or `S3 x B2` for the named families; otherwise `C9` if cyclic, or `G168`.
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
    /// The least common multiple of the orders of the elements.
    pub(crate) fn exponent(&self) -> u64 {
        self.classes.iter().fold(1, |exponent, class| num_integer::lcm(exponent, class.order))
    }

    /// A table with no classes and no values, for writing a decomposition that is already known.
    pub(crate) fn of_names(name: &str, order: BigUint, irreducibles: &[&str]) -> Self {
        let named = |name: &&str| Irreducible::new((*name).to_owned(), Vec::new());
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
    /// They are letters. If the group was found to be isomorphic to a named one, this is its name.
    Lettered(Option<String>),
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
    /// Partitions such as `[3,1]`, `[2|1]` and `[2,1]x[2]`, Carter's `phi_(35,2)`, or the dimension and a letter, such as `3a`.
    pub name: String,
    /// The value at the identity.
    pub dimension: u64,
    pub(in crate::group) values: Vec<Value>,
    /// For an exceptional Coxeter group, its multiplicity in each component of the coinvariants; otherwise empty.
    pub(crate) fake_degree: Vec<u64>,
}

impl Irreducible {
    /// No value is larger than the dimension.
    pub(in crate::group) fn new(name: String, values: Vec<Value>) -> Self {
        let dimension = values.iter().filter_map(Value::to_integer).max().map_or(0, i64::unsigned_abs);
        Self { name, dimension, values, fake_degree: Vec::new() }
    }

    /// The rows of a table that is given by its columns.
    pub(in crate::group) fn of_columns(names: Vec<String>, columns: &[Vec<Value>]) -> Vec<Self> {
        let row =
            |(k, name): (usize, String)| Self::new(name, columns.iter().map(|column| column[k].clone()).collect());
        crate::parallel::map(names.into_iter().enumerate(), row)
    }

    pub(in crate::group) fn residues(&self, residues: &ComplexResidues) -> Vec<u64> {
        self.values.iter().map(|value| value.residue(residues)).collect()
    }

    /// The value at each class, as GAP writes it: `-1`, or `E(7)+E(7)^2+E(7)^4`.
    pub fn values(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.values.iter().map(Value::to_string)
    }

    /// The values in quotes and between commas. A table may have millions, so no string is made for each.
    pub(crate) fn quoted_values(&self) -> impl Display + '_ {
        self.values.iter().format_with(",", |value, f| f(&'"').and_then(|()| f(value)).and_then(|()| f(&'"')))
    }
}
