//! Irreducibility over the rationals, by Zassenhaus's method.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::error::Result;
use crate::field::univariate::Univariate;
use crate::field::{ExactField, Field, PrimeField, Primes, Scalar};
use crate::limits;

const INTEGRAL: Univariate<'static, ExactField> = Univariate(&ExactField::RATIONALS);

/// Whether a monic polynomial with integer coefficients is irreducible.
pub fn is_irreducible(f: &[Scalar]) -> Result<bool> {
    let Some((field, factors)) = fewest_factors(f) else { return Ok(false) };
    if factors.len() == 1 {
        return Ok(true);
    }
    limits::MODULAR_FACTORS.check(factors.len())?;

    // Mignotte's bound on the coefficients of a factor, doubled for the sign.
    let bound = norm(f) << f.len();
    let precision = (bound.bits() / 54 + 1) as u32;
    limits::MODULUS_SIZE.check(precision as usize * f.len())?;
    let modulus = BigInt::from(field.characteristic()).pow(precision);
    let lifts = factors.iter().map(|g| hensel_lift(f, &field, g, precision)).collect_vec();

    let constant = f[0].parts().0;
    let is_factor = |subset: Vec<&Vec<Scalar>>| {
        let lowest = subset.iter().fold(BigInt::one(), |c, g| balanced(c * g[0].parts().0, &modulus));
        (constant.is_zero() || !lowest.is_zero() && constant.is_multiple_of(&lowest)) && {
            let product = subset.iter().fold(INTEGRAL.one(), |h, g| INTEGRAL.mul(&h, g));
            let product = product.iter().map(|c| balanced(c.parts().0, &modulus).into()).collect_vec();
            INTEGRAL.rem(f, &product).is_empty()
        }
    };
    Ok(!(1..=lifts.len() / 2).flat_map(|size| lifts.iter().combinations(size)).any(is_factor))
}

/// The sum of the absolute values of the coefficients, which are integers.
pub fn norm(f: &[Scalar]) -> BigInt {
    f.iter().map(|c| c.parts().0.abs()).sum()
}

/// The residue of least absolute value.
pub fn balanced(n: BigInt, modulus: &BigInt) -> BigInt {
    let residue = n.mod_floor(modulus);
    if &residue * 2 > *modulus { residue - modulus } else { residue }
}

/// The residues of integer coefficients.
pub fn reduced(f: &[Scalar], field: &PrimeField) -> Vec<u64> {
    Univariate(field).trimmed(f.iter().map(|c| field.rational(c).expect("an integer has a residue")).collect())
}

/// The shortest factorisation of `f` at a few primes, unless `f` has a repeated factor.
fn fewest_factors(f: &[Scalar]) -> Option<(PrimeField, Vec<Vec<u64>>)> {
    let mut primes = Primes::new(0);
    let mut best: Option<(PrimeField, Vec<Vec<u64>>)> = None;
    let mut tries = 0;
    while best.as_ref().is_none_or(|(_, factors)| factors.len() > 6 && tries < 8) {
        let field = primes.draw();
        let residues = reduced(f, &field);
        if Univariate(&field).is_squarefree(&residues) {
            let factors = Univariate(&field).factors(&residues);
            best = best.into_iter().chain([(field, factors)]).min_by_key(|(_, factors)| factors.len());
        } else if tries == 0 && !INTEGRAL.is_squarefree(f) {
            return None;
        }
        tries += 1;
    }
    best
}

/// The monic factor of `f` modulo `p^precision` that reduces to `factor`.
fn hensel_lift(f: &[Scalar], field: &PrimeField, factor: &[u64], precision: u32) -> Vec<Scalar> {
    let ring = Univariate(field);
    let lifted = |g: &[u64]| g.iter().map(|c| field.to_scalar(c)).collect_vec();
    let inverse = ring.inverse_mod(&ring.div_rem(&reduced(f, field), factor).0, factor);
    (1..precision).fold(lifted(factor), |g, k| {
        let scale = Scalar::from(BigInt::from(field.characteristic()).pow(k));
        let error = reduced(&INTEGRAL.scale(&INTEGRAL.rem(f, &g), &INTEGRAL.0.inv(&scale)), field);
        INTEGRAL.add(&g, &INTEGRAL.scale(&lifted(&ring.mul_mod(&error, &inverse, factor)), &scale))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_that_factor_at_every_prime_are_told_from_products() {
        let polynomial = |c: &[i64]| c.iter().map(|&c| Scalar::from(c)).collect_vec();
        let swinnerton_dyer = polynomial(&[576, 0, -960, 0, 352, 0, -40, 0, 1]);
        let (eighth_roots, large) = (polynomial(&[1, 0, 0, 0, 1]), polynomial(&[i64::MAX, 1 << 60, 1]));
        for f in [&swinnerton_dyer, &eighth_roots, &large] {
            assert!(is_irreducible(f).unwrap());
            assert!(!is_irreducible(&INTEGRAL.mul(f, &eighth_roots)).unwrap());
            assert!(!is_irreducible(&INTEGRAL.mul(f, &large)).unwrap());
            assert!(!is_irreducible(&INTEGRAL.mul(f, &INTEGRAL.x())).unwrap());
        }
    }
}
