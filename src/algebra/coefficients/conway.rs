//! Conway polynomials, from their definition.

use crate::field::univariate::Univariate;
use crate::field::{Field, PrimeField, prime_divisors};

/// The largest field whose Conway polynomial is searched for.
pub const LARGEST_FIELD: u64 = 1 << 23;

/// The first primitive polynomial of this degree, in Conway's order, whose root has the roots of
/// the Conway polynomials of the subfields as its norms.
pub fn conway_polynomial(field: &PrimeField, degree: u32) -> Vec<u64> {
    let (ring, p) = (Univariate(field), field.characteristic());
    let order = p.pow(degree) - 1;
    let generator = (1..p).find(|a| field.is_primitive(a, p - 1));
    let subfields: Vec<_> = (2..degree)
        .filter(|d| degree.is_multiple_of(*d))
        .map(|d| (order / (p.pow(d) - 1), conway_polynomial(field, d)))
        .collect();
    let order_divisors = prime_divisors(order);

    // The digits of `rank` are the elementary symmetric functions of the roots; the last is the norm.
    let candidate = |rank: u64| -> Vec<u64> {
        let digits = generator.into_iter().chain((0..degree - 1).map(|k| rank / p.pow(k) % p));
        let signed = digits.zip(0..).map(|(c, k)| if (degree - k) % 2 == 1 { field.neg(&c) } else { c });
        signed.chain([1]).collect()
    };
    let is_conway = |f: &Vec<u64>| {
        let root_power = |exponent: u64| ring.pow_mod(&ring.x(), &exponent.into(), f);
        let is_compatible = |(exponent, lower): &(u64, Vec<u64>)| {
            let norm = root_power(*exponent);
            lower.iter().rev().fold(Vec::new(), |value, c| ring.add(&ring.mul_mod(&value, &norm, f), &[*c])).is_empty()
        };
        subfields.iter().rev().all(is_compatible)
            && root_power(order) == [1]
            && order_divisors.iter().all(|q| root_power(order / q) != [1])
    };
    (0..p.pow(degree - 1)).map(candidate).find(is_conway).expect("a Conway polynomial exists")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected values are those of GAP's `ConwayPolynomial`.
    #[test]
    fn polynomials_agree_with_the_published_tables() {
        let conway = |p, degree| conway_polynomial(&PrimeField::new(p), degree);
        assert_eq!(conway(3, 2), [2, 2, 1]);
        assert_eq!(conway(2, 6), [1, 1, 0, 1, 1, 0, 1]);
        assert_eq!(conway(5, 4), [2, 4, 4, 0, 1]);
        assert_eq!(conway(7, 3), [4, 0, 6, 1]);
        assert_eq!(conway(251, 2), [6, 242, 1]);
        assert_eq!(conway(2, 16), [1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
    }
}
