//! The answer to a request, in one field.

use super::piece::Piece;
use super::request::{Outcome, Request, Scope};
use super::{component, faithful, tor};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::problem::Instance;

pub fn compute<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Result<Outcome> {
    let unproved = |pieces| Outcome { pieces, is_proved: false };
    match request.scope {
        Scope::Tor | Scope::Resolution => tor::pieces(request, instance),
        Scope::Components(degrees) => component::pieces(request, instance, degrees).map(unproved),
        Scope::Generators => {
            let representation = faithful::representation(request.problem, instance)?;
            let mut piece = Piece { dimension: representation.dimension(), ..Piece::default() };
            for matrix in request.words.iter().flat_map(|(program, words)| representation.evaluate(program, words)) {
                piece.push(request.detail.record(&instance.ring, matrix));
            }
            Ok(unproved(vec![piece]))
        }
    }
}
