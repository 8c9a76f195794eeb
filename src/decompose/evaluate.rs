//! The values at the given elements and the multiplicities, from as few runs as possible.

use super::multiplicities::{decompose, decompose_alone};
use crate::group::GroupData;
use crate::question::{Detail, Piece, Question, Request, Space};
use crate::run::primes::{Recovered, Strategy, recover};
use crate::tasks::Run;

/// The characters of some pieces.
pub struct Evaluated {
    /// With the exact trace of each given element.
    pub pieces: Vec<Piece>,
    /// For each piece the multiplicity of each irreducible; empty where there is no group.
    pub multiplicities: Vec<Vec<u64>>,
    /// The primes from which the values come.
    pub primes: Vec<u64>,
}

/// The characters of the pieces of `space`, which takes the place of the request's own question.
pub fn evaluate(
    request: &Request<'_>,
    space: Space<'_>,
    strategy: &Strategy,
    group: Option<&GroupData>,
) -> Run<Evaluated> {
    let request = &Request { question: Question::Pieces(space, Detail::Trace), ..*request };
    let Some(group) = group else {
        let Recovered { pieces, primes } = recover(request, strategy)?;
        return Ok(Evaluated { pieces, multiplicities: Vec::new(), primes });
    };
    // Lifts through a given resolution are cheap and come with a proof, and the caller may have chosen a strategy.
    let is_lifted = matches!(space, Space::Tor(_)) && request.problem.has_differentials;
    let is_free_to_choose = !is_lifted && !strategy.is_exact && strategy.first_primes.is_empty();
    if is_free_to_choose
        && let Some((Recovered { pieces, primes }, multiplicities)) = decompose_alone(request, space, group)?
    {
        return Ok(Evaluated { pieces, multiplicities, primes });
    }
    let Recovered { pieces, primes } = recover(request, strategy)?;
    Ok(Evaluated { multiplicities: decompose(request, space, &pieces, group)?, pieces, primes })
}
