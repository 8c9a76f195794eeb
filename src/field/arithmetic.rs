//! What the engine asks of a field.

use std::fmt::Debug;
use std::hash::Hash;

use fastrand::Rng;
use num_bigint::BigUint;

use super::prime::{PrimeField, prime_divisors};
use super::scalar::Scalar;
use crate::fingerprint::fingerprint;

/// Dense rows come in blocks of this many entries, which suit vector instructions.
pub const LANES: usize = 4;

/// A factor, an offset, and a row of entries.
pub type DenseMultiple<'a, E> = (&'a E, usize, &'a [E]);

/// The arithmetic of a field. Every element has one representation, so `==` is equality.
pub trait Field: Clone + Debug + Send + Sync + 'static {
    /// An element. The default is zero.
    type Elem: Clone + Debug + Default + Eq + Hash + Send + Sync;
    /// A sum of products whose reduction is put off. The default is zero.
    type Sum: Clone + Default + Send;

    /// Whether an element is a machine word.
    const IS_WORD_SIZED: bool = false;

    fn characteristic(&self) -> u64;
    /// The number of elements, if it is finite.
    fn size(&self) -> Option<BigUint>;
    fn integer(&self, n: i64) -> Self::Elem;
    /// The image of a rational number, unless the characteristic divides its denominator.
    fn rational(&self, number: &Scalar) -> Option<Self::Elem>;
    fn to_scalar(&self, a: &Self::Elem) -> Scalar;
    fn random(&self, rng: &mut Rng) -> Self::Elem;

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// The inverse of `a`, which is not zero.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;
    /// `sum += a * b`.
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem);
    /// The value of `sum`, which is left at zero.
    fn take(&self, sum: &mut Self::Sum) -> Self::Elem;

    /// The same field as a [`PrimeField`], if it is one.
    fn as_prime(&self) -> Option<PrimeField> {
        (self.size()? == self.characteristic().into()).then(|| PrimeField::new(self.characteristic()))
    }

    /// A hash that stands for `vector`. It orders the classes of a listed group, and so decides the letters in their
    /// names, which must not change from one release to the next.
    fn label(&self, vector: &[Self::Elem]) -> u128 {
        fingerprint(&vector)
    }

    fn zero(&self) -> Self::Elem {
        Self::Elem::default()
    }

    fn one(&self) -> Self::Elem;

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// `a * factor`, for a factor that is usually 1 or -1.
    #[inline]
    fn scale(&self, a: &Self::Elem, factor: &Self::Elem) -> Self::Elem {
        if *factor == self.one() { a.clone() } else { self.mul(a, factor) }
    }

    /// `a / b`, for `b` not zero.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.inv(b))
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        power(self.one(), a, &[exponent], |a, b| self.mul(a, b))
    }

    /// `1, a, a^2, ...`
    fn powers(&self, a: Self::Elem) -> impl Iterator<Item = Self::Elem> {
        std::iter::successors(Some(self.one()), move |power| Some(self.mul(power, &a)))
    }

    /// Whether `root`, whose order divides `order`, has exactly that order.
    fn is_primitive(&self, root: &Self::Elem, order: u64) -> bool {
        prime_divisors(order).iter().all(|q| self.pow(root, order / q) != self.one())
    }

    /// In a finite field, an element of exact order `order`, which divides the number of units.
    fn random_root_of_unity(&self, order: u64, rng: &mut Rng) -> Self::Elem {
        let cofactor = ((self.size().expect("the field is finite") - 1u32) / order).to_u64_digits();
        loop {
            let root = power(self.one(), &self.random(rng), &cofactor, |a, b| self.mul(a, b));
            if !self.is_zero(&root) && self.is_primitive(&root, order) {
                return root;
            }
        }
    }

    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        terms.into_iter().fold(self.zero(), |sum, term| self.add(&sum, &term))
    }

    /// Adds multiples of rows to `sums`, each from its offset on. All sizes are multiples of [`LANES`].
    fn add_rows<'a>(&self, sums: &mut [Self::Sum], rows: impl Iterator<Item = DenseMultiple<'a, Self::Elem>>)
    where
        Self::Elem: 'a,
    {
        add_entry_by_entry(self, sums, rows);
    }

    /// Adds a multiple of the values to the sums at these indices.
    #[inline]
    fn add_entries(&self, sums: &mut [Self::Sum], factor: &Self::Elem, indices: &[u32], values: &[Self::Elem]) {
        indices
            .iter()
            .zip(values)
            .for_each(|(index, value)| self.add_product(&mut sums[*index as usize], factor, value));
    }

    /// The sum of the products of the pairs.
    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem
    where
        Self::Elem: 'a,
    {
        let mut sum = Self::Sum::default();
        for (a, b) in pairs {
            self.add_product(&mut sum, a, b);
        }
        self.take(&mut sum)
    }
}

pub(super) fn add_entry_by_entry<'a, F: Field<Elem: 'a>>(
    field: &F,
    sums: &mut [F::Sum],
    rows: impl Iterator<Item = DenseMultiple<'a, F::Elem>>,
) {
    for (factor, offset, row) in rows {
        sums[offset..].iter_mut().zip(row).for_each(|(sum, entry)| field.add_product(sum, factor, entry));
    }
}

/// A power in any monoid. The exponent is given in 64-bit digits, lowest first.
pub fn power<T: Clone>(one: T, base: &T, exponent: &[u64], mut mul: impl FnMut(&T, &T) -> T) -> T {
    let bits = exponent.iter().rev().flat_map(|digit| (0..64).rev().map(move |bit| digit >> bit & 1 == 1));
    let mut bits = bits.skip_while(|set| !set);
    if bits.next().is_none() {
        return one;
    }
    bits.fold(base.clone(), |result, set| {
        let square = mul(&result, &result);
        if set { mul(&square, base) } else { square }
    })
}
