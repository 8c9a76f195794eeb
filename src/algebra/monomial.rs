//! Monomials, packed into an integer where they fit and sparse where they do not.

use std::fmt::Debug;
use std::hash::Hash;

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use crate::work::escape::{self, catching, escape};

/// A monomial. The default is 1.
///
/// `Ord` compares exponents from the last variable downwards. Among monomials of one degree, the
/// *least* is therefore the lead monomial of the reverse lexicographic order.
pub trait Monomial: Clone + Debug + Default + Ord + Hash + Send + Sync + 'static {
    /// What is needed to find the variables within a monomial.
    type Layout: Clone + Debug + PartialEq + Send + Sync;

    /// The steps of work that an operation takes.
    const STEPS: usize;

    /// The layout for a ring with fewer variables, which leaves more room for each exponent.
    fn narrowed(layout: &Self::Layout, variables: usize) -> Self::Layout;
    fn power(layout: &Self::Layout, variable: usize, exponent: u32) -> Self;
    /// The pairs of a variable and its exponent that is not zero, last variable first.
    fn factors(&self, layout: &Self::Layout) -> impl Iterator<Item = (usize, u32)>;
    /// The product. If an exponent does not fit, this ends the enclosing [`unless_overflow`].
    fn times(&self, other: &Self, layout: &Self::Layout) -> Self;
    /// `self / gcd(self, other)`.
    fn colon(&self, other: &Self, layout: &Self::Layout) -> Self;
    fn divides(&self, other: &Self, layout: &Self::Layout) -> bool;
    fn is_coprime(&self, other: &Self, layout: &Self::Layout) -> bool;
    fn is_one(&self) -> bool;

    fn from_factors(layout: &Self::Layout, factors: impl Iterator<Item = (usize, u32)>) -> Self {
        factors.fold(Self::default(), |product, (variable, e)| product.times(&Self::power(layout, variable, e), layout))
    }
}

/// The exponents of a monomial, by variable, where they are small.
pub type Exponents = SmallVec<[u8; 32]>;

/// An exponent that does not fit.
struct Overflow;

/// The result of `computation`, unless an exponent in it does not fit its monomial.
pub fn unless_overflow<T>(computation: impl FnOnce() -> T) -> Option<T> {
    catching::<Overflow, T>(computation).ok()
}

/// The exponents side by side in 128 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(Rust, packed(8))]
pub struct Packed(u128);

/// The width of an exponent in a [`Packed`] monomial.
#[derive(Clone, Debug, PartialEq)]
pub struct Packing {
    bits: u32,
    /// The highest bit of every exponent.
    tops: u128,
}

impl Packing {
    /// The widest packing, if it holds exponents up to `largest`. There is none in a program that
    /// cannot unwind, since an overflow would end it.
    pub fn new(variables: usize, largest: u32) -> Option<Self> {
        let bits = ((128 / variables.max(1)) as u32).min(EXPONENT_BITS);
        let tops = || (1..=variables as u32).map(|k| 1 << (k * bits - 1)).sum();
        (escape::IS_POSSIBLE && largest.max(1) >> bits == 0).then(|| Self { bits, tops: tops() })
    }

    /// The top bits of those exponents that borrow in `difference = a - b`.
    #[inline]
    fn borrows(&self, a: u128, b: u128, difference: u128) -> u128 {
        ((!a & b) | (!(a ^ b) & difference)) & self.tops
    }
}

impl Monomial for Packed {
    type Layout = Packing;
    const STEPS: usize = 2;

    fn narrowed(layout: &Packing, variables: usize) -> Packing {
        Packing::new(variables, 1).unwrap_or_else(|| layout.clone())
    }

    #[inline]
    fn power(layout: &Packing, variable: usize, exponent: u32) -> Self {
        if exponent >> layout.bits != 0 {
            escape(Overflow)
        }
        Self(u128::from(exponent) << (variable as u32 * layout.bits))
    }

    #[inline]
    fn factors(&self, layout: &Packing) -> impl Iterator<Item = (usize, u32)> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let variable = rest.checked_ilog2()? / layout.bits;
            let exponent = rest >> (variable * layout.bits);
            rest ^= exponent << (variable * layout.bits);
            Some((variable as usize, exponent as u32))
        })
    }

    #[inline]
    fn times(&self, other: &Self, layout: &Packing) -> Self {
        let (a, b) = (self.0, other.0);
        let sum = a.wrapping_add(b);
        // These are the carries out of the top bit of each exponent.
        if ((a & b) | ((a | b) & !sum)) & layout.tops != 0 {
            escape(Overflow)
        }
        Self(sum)
    }

    #[inline]
    fn colon(&self, other: &Self, layout: &Packing) -> Self {
        // Subtract each exponent on its own, then clear those that went below zero.
        let (a, b, tops) = (self.0, other.0, layout.tops);
        let difference = ((a | tops) - (b & !tops)) ^ ((a ^ !b) & tops);
        let borrows = layout.borrows(a, b, difference);
        Self(difference & !(borrows | (borrows - (borrows >> (layout.bits - 1)))))
    }

    #[inline]
    fn divides(&self, other: &Self, layout: &Packing) -> bool {
        layout.borrows(other.0, self.0, { other.0 }.wrapping_sub(self.0)) == 0
    }

    #[inline]
    fn is_coprime(&self, other: &Self, layout: &Packing) -> bool {
        // Adding ones below its top bit carries into that bit just when an exponent is not zero.
        let occurring = |a: u128| ((a & !layout.tops).wrapping_add(!layout.tops) | a) & layout.tops;
        occurring(self.0) & occurring(other.0) == 0
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.0 == 0
    }
}

/// The variables that occur, last first, each in the high bits of a word whose low bits are its exponent.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sparse(SmallVec<[u32; 6]>);

const EXPONENT_BITS: u32 = 20;
const EXPONENT: u32 = (1 << EXPONENT_BITS) - 1;

impl Sparse {
    /// Multiplies by a power of a variable. The exponent must stay within the limit on degrees.
    #[inline]
    pub fn multiply(&mut self, variable: usize, exponent: u32) {
        let key = (variable as u32) << EXPONENT_BITS;
        let place = self.0.iter().position(|word| word & !EXPONENT <= key).unwrap_or(self.0.len());
        match self.0.get_mut(place) {
            Some(word) if *word & !EXPONENT == key => *word += exponent,
            _ if exponent > 0 => self.0.insert(place, key | exponent),
            _ => {}
        }
    }

    /// The sum of the exponents.
    pub fn length(&self) -> u64 {
        self.0.iter().map(|word| u64::from(word & EXPONENT)).sum()
    }

    /// The variable that this monomial is, if it is one.
    pub fn as_variable(&self) -> Option<usize> {
        self.factors(&()).exactly_one().ok().filter(|(_, exponent)| *exponent == 1).map(|(variable, _)| variable)
    }

    fn aligned<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = EitherOrBoth<&'a u32>> {
        self.0.iter().merge_join_by(&other.0, |a, b| (*b >> EXPONENT_BITS).cmp(&(*a >> EXPONENT_BITS)))
    }
}

impl Monomial for Sparse {
    type Layout = ();
    const STEPS: usize = 12;

    fn narrowed((): &(), _: usize) {}

    fn power((): &(), variable: usize, exponent: u32) -> Self {
        if exponent > EXPONENT {
            escape(Overflow)
        }
        let mut power = Self::default();
        power.multiply(variable, exponent);
        power
    }

    #[inline]
    fn factors(&self, (): &()) -> impl Iterator<Item = (usize, u32)> {
        self.0.iter().map(|word| ((word >> EXPONENT_BITS) as usize, word & EXPONENT))
    }

    fn times(&self, other: &Self, (): &()) -> Self {
        let sum = |pair: EitherOrBoth<&u32>| match pair {
            EitherOrBoth::Both(a, b) if (a & EXPONENT) + (b & EXPONENT) > EXPONENT => escape(Overflow),
            EitherOrBoth::Both(a, b) => a + (b & EXPONENT),
            EitherOrBoth::Left(a) | EitherOrBoth::Right(a) => *a,
        };
        Self(self.aligned(other).map(sum).collect())
    }

    fn colon(&self, other: &Self, (): &()) -> Self {
        let excess = |pair: EitherOrBoth<&u32>| match pair {
            EitherOrBoth::Both(a, b) if a > b => Some(a - (b & EXPONENT)),
            EitherOrBoth::Left(a) => Some(*a),
            _ => None,
        };
        Self(self.aligned(other).filter_map(excess).collect())
    }

    fn divides(&self, other: &Self, (): &()) -> bool {
        let mut rest = other.0.iter();
        self.0.iter().all(|a| rest.find(|b| **b <= a | EXPONENT).is_some_and(|b| b >= a))
    }

    fn is_coprime(&self, other: &Self, (): &()) -> bool {
        let occurs = |b: &u32| self.0.binary_search_by(|a| (b >> EXPONENT_BITS).cmp(&(a >> EXPONENT_BITS))).is_ok();
        self.is_one() || !other.0.iter().any(occurs)
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.0.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_exponent_vectors<M: Monomial>(layout: &M::Layout, variables: usize, largest: u32) {
        let mut rng = fastrand::Rng::with_seed(4);
        let monomial = |e: &[u32]| M::from_factors(layout, e.iter().copied().enumerate());
        for _ in 0..500 {
            let a = (0..variables).map(|_| rng.u32(..=largest) * rng.u32(..2)).collect_vec();
            let b = a.iter().map(|&e| if rng.usize(..variables) == 0 { rng.u32(..=largest) } else { e }).collect_vec();
            let excess = a.iter().zip(&b).map(|(a, b)| a.saturating_sub(*b)).collect_vec();
            let least = a.iter().zip(&b).map(|(a, b)| *a.min(b)).collect_vec();
            assert_eq!(monomial(&a).colon(&monomial(&b), layout), monomial(&excess));
            assert_eq!(monomial(&excess).times(&monomial(&least), layout), monomial(&a));
            assert_eq!(monomial(&a).divides(&monomial(&b), layout), least == a);
            let apart =
                a.iter().zip(&b).map(|(a, b)| if *a == 0 { largest } else { a.saturating_sub(*b) }).collect_vec();
            assert_eq!(monomial(&a).is_coprime(&monomial(&apart), layout), least == a);
            assert_eq!(monomial(&a).cmp(&monomial(&b)), a.iter().rev().cmp(b.iter().rev()));
            assert!(monomial(&a).factors(layout).eq(a.iter().copied().enumerate().rev().filter(|(_, e)| *e > 0)));
        }
    }

    fn overflow_is_seen_in_every_place<M: Monomial>(layout: &M::Layout, variables: usize, largest: u32) {
        for x in 0..variables {
            let power = |exponent| M::power(layout, x, exponent);
            assert_eq!(unless_overflow(|| power(largest - 1).times(&power(1), layout)), Some(power(largest)));
            assert_eq!(unless_overflow(|| power(largest).times(&power(1), layout)), None);
            assert_eq!(unless_overflow(|| power(largest).times(&power(largest), layout)), None);
            assert_eq!(unless_overflow(|| power(largest + 1)), None);
        }
    }

    #[test]
    fn an_exponent_never_carries_into_the_next() {
        for (variables, largest) in [(128, 1), (32, 15), (21, 63), (3, EXPONENT)] {
            overflow_is_seen_in_every_place::<Packed>(&Packing::new(variables, 1).unwrap(), variables, largest);
        }
        overflow_is_seen_in_every_place::<Sparse>(&(), 3, EXPONENT);
    }

    #[test]
    fn both_representations_agree_with_exponent_vectors() {
        for (variables, largest) in [(128, 1), (32, 15), (21, 63), (6, 1_000_000), (1, 5)] {
            agrees_with_exponent_vectors::<Packed>(&Packing::new(variables, largest).unwrap(), variables, largest);
            agrees_with_exponent_vectors::<Sparse>(&(), variables, largest);
        }
    }
}
