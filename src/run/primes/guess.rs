//! Traces in a number field from a few of its residue fields, instead of all those above a prime.
//!
//! The traces of elements of finite order are small, so one residue suggests them. If a trace and
//! the guess differ, the norm of the difference is a bounded integer that every prime at which they
//! agree divides. So enough agreement is a proof.

use std::ops::RangeInclusive;

use itertools::Itertools;
use num_bigint::BigInt;

use super::lattice::Lattice;
use super::specialisations::Specialisations;
use crate::algebra::coefficients::irreducible::norm;
use crate::field::{Field, Primes, Scalar};
use crate::question::{Piece, Request, residues};

/// In a smaller field there is little to save, and in a larger one a residue says too little.
const DEGREES: RangeInclusive<usize> = 3..=16;

/// The pieces with their traces, and the primes that show them, unless the guess fails or would not pay.
pub fn guess_traces(request: &Request<'_>, specialisations: &Specialisations<'_>) -> Option<(Vec<Piece>, Vec<u64>)> {
    let (field, mut primes) = (specialisations.constants(), Primes::new(specialisations.seed));
    let degree = Some(specialisations.modulus().len() - 1).filter(|degree| DEGREES.contains(degree))?;
    let first = specialisations.residue_field(&mut primes);
    let outcome = specialisations.run(&first, request).ok()?;

    let lattice = Lattice::new(&first.field, first.apply(&field.generator())?, degree);
    let mut guessed = outcome.pieces.clone();
    for piece in &mut guessed {
        for trace in &mut piece.traces {
            let residue = trace.to_i64()?;
            if residue.unsigned_abs() > piece.dimension as u64 {
                *trace = field
                    .polynomial(lattice.small_preimage(residue).into_iter().map(|c| BigInt::from(c).into()).collect());
            }
        }
    }
    let norm_bits = degree as f64 * error_bits(specialisations, &guessed);
    let needed = (norm_bits / f64::from(Primes::LEAST_BITS)) as usize + 1;
    if needed >= degree || residues(&guessed, &first)? != outcome.pieces {
        return None;
    }

    let (mut used, mut is_proved) = (vec![first.field.characteristic()], outcome.is_proved);
    while used.len() < needed.max(if is_proved { 1 } else { 2 }) {
        let confirmation = specialisations.confirm(request, &guessed, &mut primes)?;
        used.push(confirmation.prime);
        is_proved &= confirmation.is_proved;
    }
    used.iter().all_unique().then_some((guessed, used))
}

/// The logarithm of a bound on every conjugate of the difference between a trace and its guess.
fn error_bits(specialisations: &Specialisations<'_>, guessed: &[Piece]) -> f64 {
    let field = specialisations.constants();
    let bits = |a: &Scalar| norm(field.coefficients(a)).bits() as f64;
    // A conjugate of the generator has |θ|^256 <= norm * max(1, |θ|)^(degree - 1).
    let (power, degree) = (field.pow(&field.generator(), 256), (specialisations.modulus().len() - 1) as f64);
    let powers_bits = (degree - 1.0) * bits(&power) / (257.0 - degree);
    let guess_bits = guessed.iter().flat_map(|piece| &piece.traces).map(bits).fold(0.0, f64::max) + powers_bits;
    (guess_bits.exp2() + guessed.iter().map(|piece| piece.dimension).max().unwrap_or(0) as f64).log2()
}
