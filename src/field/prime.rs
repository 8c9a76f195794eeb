//! Prime fields of word size, and the primes that stand in for characteristic zero.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_modular::{ModularUnaryOps, Normalized2by1Divisor};
use num_traits::ToPrimitive;

use super::arithmetic::{DenseMultiple, Field, add_entry_by_entry};
use super::{Scalar, narrow, wide};

/// The integers modulo a prime below 2^64.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    p: u64,
    /// Division by `p << shift`, whose top bit is set.
    divisor: Normalized2by1Divisor<u64>,
    shift: u32,
    /// `2^64 / p`, rounded down, for Barrett's reduction of a single word.
    reciprocal: u64,
    /// The residue of `2^128`, which a sum loses when it overflows.
    wrap: u64,
}

impl PrimeField {
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self {
            p,
            divisor: Normalized2by1Divisor::<u64>::new(p << shift),
            shift,
            reciprocal: ((1 << 64) / u128::from(p)) as u64,
            wrap: ((u128::MAX % u128::from(p) + 1) % u128::from(p)) as u64,
        }
    }

    pub fn residue(&self, n: &BigInt) -> u64 {
        n.mod_floor(&self.p.into()).to_u64().expect("a residue is below the prime")
    }

    /// An element of the same field in another representation.
    pub fn image<F: Field>(&self, field: &F, a: &F::Elem) -> u64 {
        self.rational(&field.to_scalar(a)).expect("the field is prime")
    }

    /// The coefficients of `u^0, ..., u^n` in `exp(Σ sums[k-1] u^k / k)`, by Newton's identities. For the traces of
    /// `g, ..., g^n` those are the traces on the symmetric powers, and for their negatives they make `det(1 - g·u)`.
    pub fn newton(&self, sums: &[u64]) -> Vec<u64> {
        let mut coefficients = vec![1];
        for k in 1..=sums.len() as u64 {
            coefficients.push(self.div(&self.dot(sums.iter().zip(coefficients.iter().rev())), &k));
        }
        coefficients
    }

    /// The representative of least absolute value.
    pub fn balanced(&self, a: u64) -> i64 {
        if a > self.p / 2 { -((self.p - a) as i64) } else { a as i64 }
    }

    /// An element of exact order `order`, which divides `p - 1`.
    pub fn root_of_unity(&self, order: u64) -> u64 {
        let mut roots = (1..self.p).map(|a| self.pow(&a, (self.p - 1) / order));
        roots.find(|root| self.is_primitive(root, order)).expect("the multiplicative group is cyclic")
    }

    #[inline]
    fn reduce(&self, n: u128) -> u64 {
        if self.shift >= 32 && n >> 64 == 0 {
            let rest = n as u64 - ((n * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
            return rest.min(rest.wrapping_sub(self.p));
        }
        // A division needs the high word to be below the prime.
        self.remainder(if (n >> 64) as u64 >= self.p { self.with_high_word_reduced(n) } else { n })
    }

    #[inline]
    fn remainder(&self, n: u128) -> u64 {
        self.divisor.div_rem_2by1(n << self.shift).1 >> self.shift
    }

    #[inline(never)]
    fn with_high_word_reduced(&self, n: u128) -> u128 {
        u128::from(self.remainder(n >> 64)) << 64 | u128::from(n as u64)
    }
}

impl Field for PrimeField {
    type Elem = u64;
    type Sum = u128;
    const IS_WORD_SIZED: bool = true;

    fn characteristic(&self) -> u64 {
        self.p
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.p.into())
    }

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        let size = n.unsigned_abs();
        let residue = if size < self.p { size } else { size % self.p };
        if n < 0 { self.neg(&residue) } else { residue }
    }

    fn rational(&self, number: &Scalar) -> Option<u64> {
        let (numerator, denominator) = match number {
            Scalar::Small(q) if q.is_integer() => return Some(self.integer(*q.numer())),
            Scalar::Small(q) => (self.integer(*q.numer()), self.integer(*q.denom())),
            Scalar::Big(q) => (self.residue(q.numer()), self.residue(q.denom())),
            Scalar::Composite(_) => return None,
        };
        (denominator != 0).then(|| self.div(&numerator, &denominator))
    }

    fn to_scalar(&self, a: &u64) -> Scalar {
        self.balanced(*a).into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.p)
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let room = self.p - b;
        if *a >= room { a - room } else { a + b }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    #[inline]
    fn scale(&self, a: &u64, factor: &u64) -> u64 {
        if *factor != 1 && *factor != self.p - 1 {
            return self.mul(a, factor);
        }
        // Signs are as good as random, so this is left to a conditional move.
        std::hint::select_unpredictable(*factor == 1, *a, self.neg(a))
    }

    fn inv(&self, a: &u64) -> u64 {
        if *a == 1 || *a == self.p - 1 { *a } else { a.invm(&self.p).expect("zero is never inverted") }
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        *sum = wide::add_wrapping(*sum, u128::from(*a) * u128::from(*b), self.wrap);
    }

    fn add_rows<'a>(&self, sums: &mut [u128], rows: impl Iterator<Item = DenseMultiple<'a, u64>>) {
        match self.p {
            ..=narrow::BOUND => narrow::add_rows(sums, rows),
            p if p < wide::BOUND => wide::add_rows(sums, self.wrap, rows),
            _ => add_entry_by_entry(self, sums, rows),
        }
    }

    #[inline]
    fn add_entries(&self, sums: &mut [u128], factor: &u64, indices: &[u32], values: &[u64]) {
        let entries = indices.iter().zip(values);
        if self.p <= narrow::BOUND {
            // A sum would take 2^70 products to overflow.
            entries.for_each(|(index, value)| sums[*index as usize] += u128::from(factor * value));
        } else {
            entries.for_each(|(index, value)| self.add_product(&mut sums[*index as usize], factor, value));
        }
    }

    #[inline]
    fn take(&self, sum: &mut u128) -> u64 {
        self.reduce(std::mem::take(sum))
    }
}

/// The stated bound on error would hold with only one in so many of the primes near 2^56.
const SLACK: u64 = 4;

/// An endless sequence of random primes near 2^56, fixed by a seed.
pub struct Primes {
    rng: Rng,
    step: u64,
    /// The primes lie between `2^bits` and twice that.
    bits: u32,
}

impl Primes {
    /// The logarithm of a lower bound on the primes.
    pub const LEAST_BITS: u32 = 55;

    pub fn new(seed: u64) -> Self {
        Self::with_roots_of_unity(seed, 2)
    }

    /// Only primes congruent to 1 modulo `order`, which is below 2^40.
    pub fn with_roots_of_unity(seed: u64, order: u64) -> Self {
        Self { rng: Rng::with_seed(seed), step: order.lcm(&2), bits: Self::LEAST_BITS }
    }

    /// Primes congruent to 1 modulo `order`, from a range that is so much larger that the stated bound on error still
    /// holds for one of them. Nothing if they would need more than 62 bits, where sums of products slow down.
    pub fn safe_with_roots_of_unity(seed: u64, order: u64) -> Option<Self> {
        let totient = prime_divisors(order).iter().fold(order, |totient, q| totient / q * (q - 1));
        let bits = Self::LEAST_BITS + totient.div_ceil(SLACK).next_power_of_two().ilog2();
        (bits < 62).then(|| Self { bits, ..Self::with_roots_of_unity(seed, order) })
    }

    pub fn draw(&mut self) -> PrimeField {
        loop {
            let candidate = self.rng.u64(1 << self.bits..2 << self.bits) / self.step * self.step + 1;
            // Trial division spares most candidates the test.
            if [3, 5, 7, 11, 13, 17, 19, 23].iter().all(|q| !candidate.is_multiple_of(*q))
                && primal_check::miller_rabin(candidate)
            {
                return PrimeField::new(candidate);
            }
        }
    }
}

/// The distinct primes that divide `n`, by trial division.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut divisors = Vec::new();
    let mut q = 2;
    while q <= n / q {
        if n.is_multiple_of(q) {
            divisors.push(q);
            while n.is_multiple_of(q) {
                n /= q;
            }
        }
        q += 1;
    }
    divisors.extend((n > 1).then_some(n));
    divisors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_integers_at_edge_moduli() {
        let mut rng = Rng::with_seed(1);
        for p in [2, 3, 32003, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58] {
            let field = PrimeField::new(p);
            let (mut sum, mut expected) = (0, BigInt::ZERO);
            for k in 0..200 {
                let (a, b) = if k < 50 { (p - 1, p - 1) } else { (rng.u64(..p), rng.u64(1..p)) };
                assert_eq!(field.mul(&a, &b), field.residue(&(BigInt::from(a) * b)));
                assert_eq!(field.add(&a, &b), field.residue(&(BigInt::from(a) + b)));
                assert_eq!(field.mul(&field.inv(&b), &b), 1);
                assert_eq!(field.integer(field.balanced(a)), a);
                field.add_product(&mut sum, &a, &b);
                expected += BigInt::from(a) * b;
            }
            assert_eq!(field.take(&mut sum), field.residue(&expected));
        }
    }
}
