//! What to do when a computation fails in a field that only stands in for the user's.
//!
//! The columns of `[x, x + 101*y]` are independent over `QQ` but not modulo 101, so a refusal there says
//! nothing about the input. The same refusal at a second random prime does. Every search for a good
//! field follows the one rule of [`Retries::judge`].

use crate::error::{Error, ErrorKind};
use crate::tasks::{Run, Stop};

/// The result of a computation in one field.
pub type Attempt<T> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The field is at fault: a denominator vanishes in it, say. Only finitely many primes fail so.
    BadField,
    /// A refusal that a bad field could also cause.
    Doubtful(Error),
    /// An end that would come in the user's field too.
    Certain(Stop),
}

impl<S: Into<Stop>> From<S> for Failure {
    fn from(stop: S) -> Self {
        use ErrorKind::{
            Missing, NotAComplex, NotExact, NotHomogeneous, NotInvertible, NotStable, Shape, Undetermined,
        };
        // These come from a rank, and ranks can fall modulo a prime. Over a quotient ring that is so even of a product
        // that is not zero: the relations may lose the one that it is a multiple of.
        let is_doubtful = |error: &Error| {
            matches!(
                error.kind(),
                Missing | NotAComplex | NotExact | NotHomogeneous | NotInvertible | NotStable | Shape | Undetermined
            )
        };
        match stop.into() {
            Stop::Refused(error) if is_doubtful(&error) => Self::Doubtful(error),
            stop => Self::Certain(stop),
        }
    }
}

/// Follows a sequence of attempts in fields that are drawn independently.
#[derive(Default)]
pub struct Retries {
    was_refused: bool,
}

impl Retries {
    /// The value of an attempt, or `None` if another field must be tried, or the final refusal: one that
    /// is certain, or the second that is doubtful.
    pub fn judge<T>(&mut self, attempt: Attempt<T>) -> Run<Option<T>> {
        match attempt {
            Ok(value) => Ok(Some(value)),
            Err(Failure::BadField) => Ok(None),
            Err(Failure::Doubtful(_)) if !std::mem::replace(&mut self.was_refused, true) => Ok(None),
            Err(Failure::Doubtful(error)) => Err(error.into()),
            Err(Failure::Certain(stop)) => Err(stop),
        }
    }
}

/// Repeats `attempt`, which draws a new field each time, until it succeeds or its refusal is final.
pub fn in_some_field<T>(mut attempt: impl FnMut() -> Attempt<T>) -> Run<T> {
    let mut retries = Retries::default();
    loop {
        if let Some(value) = retries.judge(attempt())? {
            return Ok(value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The end of a sequence of attempts, and how many of them were left unused.
    fn run(attempts: Vec<Attempt<u8>>) -> (Result<u8, ErrorKind>, usize) {
        let mut attempts = attempts.into_iter();
        (in_some_field(|| attempts.next().unwrap()).map_err(|stop| stop.into_refusal().kind()), attempts.len())
    }

    fn refused(kind: ErrorKind) -> Attempt<u8> {
        Err(kind.because("planted").into())
    }

    #[test]
    fn a_refusal_that_a_prime_could_cause_needs_two_primes() {
        let (bad, inexact) = (|| Err(Failure::BadField), || refused(ErrorKind::NotExact));
        assert_eq!(run(vec![bad(), inexact(), bad(), Ok(1)]), (Ok(1), 0));
        assert_eq!(run(vec![inexact(), bad(), inexact(), Ok(1)]), (Err(ErrorKind::NotExact), 1));
    }

    #[test]
    fn any_other_refusal_is_final_at_once() {
        assert_eq!(run(vec![refused(ErrorKind::Limit), Ok(1)]), (Err(ErrorKind::Limit), 1));
    }
}
