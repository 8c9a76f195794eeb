//! Names such as `S3 x B4`, for products of symmetric and hyperoctahedral groups.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::partitions::Bipartition;
use crate::error::{ErrorKind, Result, abridged};
use crate::limits;

/// `S_n` or, with signs, `B_n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactorName {
    pub letters: usize,
    pub is_signed: bool,
}

/// The factors of a product, of which there is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProductName(pub(super) Vec<FactorName>);

/// A symmetric group on more letters has far too many classes for a table.
pub const MOST_LETTERS: usize = 128;

impl FactorName {
    pub fn order(self) -> BigUint {
        (1..=self.letters).map(|k| k << usize::from(self.is_signed)).product()
    }
}

impl ProductName {
    /// Reads `S5`, `B_3`, `S3xS4` or `S3 x S4`.
    pub fn parse(text: &str) -> Result<Self> {
        let factor = |text: &str| {
            let (family, number) = text.trim().split_at_checked(1)?;
            let is_signed = ["S", "B"].iter().position(|letter| *letter == family)? == 1;
            let letters = number.trim_start_matches('_').parse().ok().filter(|n| *n > usize::from(!is_signed))?;
            Some(FactorName { letters, is_signed })
        };
        let name = text.split(['x', '×', '*']).map(factor).collect::<Option<_>>().map(Self).ok_or_else(|| {
            ErrorKind::Syntax
                .because(format!("`{}` is not the name of a group", abridged(text)))
                .advise("name a symmetric group from S2 on, a hyperoctahedral group, or a product: S5, B3 or S3xS4")
        })?;
        name.check_size().map(|()| name)
    }

    /// The products that have this order and this number of classes, those with the fewest factors first.
    pub fn all_with(order: &BigUint, classes: usize) -> Vec<Self> {
        let mut found = Vec::new();
        let mut pending = vec![(Vec::<FactorName>::new(), order.clone())];
        while let Some((factors, rest)) = pending.pop() {
            let name = Self(factors);
            if rest.is_one() && !name.0.is_empty() && name.classes() == classes as u128 {
                found.push(name);
                continue;
            }
            let all = (2..).flat_map(|letters| [false, true].map(|is_signed| FactorName { letters, is_signed }));
            for next in all.take_while(|next| next.is_signed || next.order() <= rest) {
                if name.0.last().is_none_or(|last| *last <= next) && (&rest % next.order()).is_zero() {
                    pending.push(([&name.0[..], &[next]].concat(), &rest / next.order()));
                }
            }
        }
        found.sort_by_key(|name| name.0.len());
        found
    }

    pub fn order(&self) -> BigUint {
        self.0.iter().map(|factor| factor.order()).product()
    }

    fn classes(&self) -> u128 {
        let count = |factor: &FactorName| Bipartition::count(factor.letters.min(MOST_LETTERS), factor.is_signed);
        self.0.iter().map(count).fold(1, u128::saturating_mul)
    }

    /// Refuses a group with too many classes. Any group that maps onto this one has as many.
    pub fn check_size(&self) -> Result<()> {
        limits::NAMED_CLASSES.watch(self.classes().try_into().unwrap_or(usize::MAX))
    }

    /// Whether every automorphism is inner, so that all isomorphisms with a group give the same names.
    pub fn is_rigid(&self) -> bool {
        let is_complete = |factor: &FactorName| !factor.is_signed && ![2, 6].contains(&factor.letters);
        self.order() == 2u32.into() || self.0.iter().all(is_complete) && self.0.iter().all_unique()
    }
}

impl fmt::Display for ProductName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factor = |name: &FactorName| format!("{}{}", if name.is_signed { 'B' } else { 'S' }, name.letters);
        write!(f, "{}", self.0.iter().map(factor).format(" x "))
    }
}
