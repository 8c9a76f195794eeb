//! The answer to a request, in one field.

use super::piece::Piece;
use super::question::{Question, Space};
use super::request::{Outcome, Request};
use super::{component, faithful, tor};
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::problem::Instance;

pub fn compute<F: Field, M: Monomial>(request: &Request<'_>, instance: &Instance<F, M>) -> Result<Outcome> {
    let unproved = |pieces| Outcome { pieces, is_proved: false };
    match request.question {
        Question::Pieces(Space::Tor(_), _) | Question::Lifts => tor::pieces(request, instance),
        Question::Pieces(Space::Components(degrees), _) => component::pieces(request, instance, degrees).map(unproved),
        Question::Pieces(Space::Defining, detail) => {
            let representation = faithful::representation(request.problem, instance)?;
            let mut piece = Piece { dimension: representation.dimension(), ..Piece::default() };
            for matrix in request.words.iter().flat_map(|(program, words)| representation.evaluate(program, words)) {
                piece.record(&instance.ring, detail, matrix);
            }
            Ok(unproved(vec![piece]))
        }
    }
}
