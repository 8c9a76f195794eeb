//! Permutations, and signed permutations as permutations of twice as many points.
//!
//! The letter `x` has the point `2x`, and its negative the point `2x + 1`.

use itertools::Itertools;

use super::program::{StraightLineProgram, Word};
use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;

/// The images of the points `0..n`.
pub type Permutation = Vec<usize>;

/// `left` after `right`.
pub fn compose(left: &[usize], right: &[usize]) -> Permutation {
    right.iter().map(|&point| left[point]).collect()
}

/// All the cycles, each from its least point.
pub fn cycles(permutation: &[usize]) -> Vec<Vec<usize>> {
    let mut seen = vec![false; permutation.len()];
    let cycle = |start| {
        let points = std::iter::successors(Some(start), |&point| Some(permutation[point]));
        points.take_while(|&point| !std::mem::replace(&mut seen[point], true)).collect_vec()
    };
    (0..permutation.len()).map(cycle).filter(|cycle| !cycle.is_empty()).collect()
}

/// The order of a permutation of few points.
pub fn order(permutation: &[usize]) -> usize {
    cycles(permutation).iter().fold(1, |order, cycle| num_integer::lcm(order, cycle.len()))
}

/// The cycles that move their points, each written by `write`; or `id` if there is none.
pub fn cycle_notation(cycles: impl IntoIterator<Item = Vec<usize>>, write: impl Fn(&[usize]) -> String) -> String {
    let moving = cycles.into_iter().filter(|cycle| cycle.len() > 1);
    let notation = moving.map(|cycle| format!("({})", write(&cycle))).join("");
    if notation.is_empty() { "id".to_owned() } else { notation }
}

/// The signed permutation that takes the positive letters to these points.
pub fn with_negatives(points: &[usize]) -> Permutation {
    points.iter().flat_map(|point| [*point, point ^ 1]).collect()
}

/// For `k = 0` the change of the first sign, and otherwise the exchange of letters `k - 1` and `k`.
pub fn simple_reflection(letters: usize, k: usize) -> Permutation {
    let mut points = (0..letters).map(|letter| 2 * letter).collect_vec();
    match k {
        0 => points[0] = 1,
        _ => points.swap(k - 1, k),
    }
    with_negatives(&points)
}

/// Simple reflections `s, t, ...` with `permutation * s * t * ... = 1`, for a signed permutation.
pub fn descents(permutation: &[usize]) -> Vec<usize> {
    let signed = |point: &usize| (*point as i64 / 2 + 1) * if point % 2 == 1 { -1 } else { 1 };
    let mut window = [0].into_iter().chain(permutation.iter().step_by(2).map(signed)).collect_vec();
    let mut word = Vec::new();
    while let Some(k) = window.windows(2).position(|pair| pair[0] > pair[1]) {
        match k {
            0 => window[1] = -window[1],
            _ => window.swap(k, k + 1),
        }
        word.push(k);
    }
    word
}

/// A substitution that permutes the variables up to sign.
#[derive(Clone)]
pub struct SignedPermutation(pub(super) Permutation);

impl SignedPermutation {
    pub fn new<F: Field, M: Monomial>(ring: &Ring<F, M>, images: &[Vector<F, M>]) -> Option<Self> {
        let signs = [ring.field.one(), ring.field.integer(-1)];
        let point = |image: &Vector<F, M>| {
            let term = image.iter().exactly_one().ok()?;
            let (x, 1) = term.monomial.factors(&ring.layout).exactly_one().ok()? else { return None };
            Some(2 * x + signs.iter().position(|sign| *sign == term.coefficient)?)
        };
        let points: Vec<usize> = images.iter().map(point).collect::<Option<_>>()?;
        points.iter().map(|point| point / 2).all_unique().then(|| Self(with_negatives(&points)))
    }

    /// The values of `words` at these generators.
    pub fn evaluate(generators: &[Self], program: &StraightLineProgram, words: &[Word]) -> Vec<Self> {
        let identity = Self((0..generators[0].0.len()).collect());
        program.evaluate(identity, generators, words, |left, right| Self(compose(&left.0, &right.0)))
    }

    /// The cycle notation on the variables, counted from 1, unless a sign changes.
    pub fn cycle_notation(&self) -> Option<String> {
        let letter = |point: &usize| point.is_multiple_of(2).then_some(point / 2);
        let images: Permutation = self.0.iter().step_by(2).map(letter).collect::<Option<_>>()?;
        let separator = if images.len() < 10 { "" } else { "," };
        Some(cycle_notation(cycles(&images), |cycle| cycle.iter().map(|x| x + 1).join(separator)))
    }
}
