//! Permutations, and substitutions that permute the variables up to scalars.

use itertools::Itertools;

use super::program::{StraightLineProgram, Word};
use crate::algebra::matrix::Vector;
use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::{ExactField, Field, Scalar};

/// The images of the points `0..n`.
pub type Permutation = Vec<usize>;

/// `left` after `right`.
pub fn compose(left: &[usize], right: &[usize]) -> Permutation {
    right.iter().map(|&point| left[point]).collect()
}

pub fn inverse(permutation: &[usize]) -> Permutation {
    let mut images = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(point, &image)| images[image] = point);
    images
}

pub fn power(permutation: &[usize], k: u64) -> Permutation {
    let mut images = vec![0; permutation.len()];
    for cycle in cycles(permutation) {
        let shift = (k % cycle.len() as u64) as usize;
        (0..cycle.len()).for_each(|place| images[cycle[place]] = cycle[(place + shift) % cycle.len()]);
    }
    images
}

/// Permutations of different points, as a single permutation of all of them.
pub fn joined<'a>(parts: impl IntoIterator<Item = &'a Permutation>) -> Permutation {
    parts.into_iter().fold(Vec::new(), |mut whole, part| {
        let offset = whole.len();
        whole.extend(part.iter().map(|point| offset + point));
        whole
    })
}

/// The permutations `w` with `w * from[k] = to[k] * w` for all `k`, by increasing images. The image of one point decides
/// those of its whole orbit.
pub fn intertwiners(from: &[Permutation], to: &[Permutation]) -> Vec<Permutation> {
    let extended = |mut partial: Vec<Option<usize>>, point: usize, image: usize| {
        let mut pending = vec![(point, image)];
        while let Some((point, image)) = pending.pop() {
            match partial[point].replace(image) {
                None => pending.extend(from.iter().zip(to).map(|(g, h)| (g[point], h[image]))),
                Some(known) if known == image => {}
                Some(_) => return None,
            }
        }
        partial.iter().flatten().all_unique().then_some(partial)
    };
    let points = from[0].len();
    let mut found = vec![vec![None; points]];
    while let Some(point) = found.first().and_then(|partial| partial.iter().position(Option::is_none)) {
        let choices = found.iter().cartesian_product(0..points);
        found = choices.filter_map(|(partial, image)| extended(partial.clone(), point, image)).collect();
    }
    found.into_iter().map(|images| images.into_iter().flatten().collect()).collect()
}

pub fn is_even(permutation: &[usize]) -> bool {
    (permutation.len() - cycles(permutation).len()).is_multiple_of(2)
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

/// A substitution that takes each variable to a multiple of one: the index of that variable, and the scalar.
pub struct ScaledPermutation(pub(super) Vec<(usize, Scalar)>);

impl ScaledPermutation {
    pub fn new<M: Monomial>(ring: &Ring<ExactField, M>, images: &[Vector<ExactField, M>]) -> Option<Self> {
        let multiple = |image: &Vector<ExactField, M>| {
            let term = image.iter().exactly_one().ok()?;
            let (x, 1) = term.monomial.factors(&ring.layout).exactly_one().ok()? else { return None };
            Some((x, term.coefficient.clone()))
        };
        let multiples: Vec<_> = images.iter().map(multiple).collect::<Option<_>>()?;
        multiples.iter().map(|(x, _)| x).all_unique().then_some(Self(multiples))
    }

    /// The same substitution, if its scalars are signs.
    pub fn signed(&self, field: &ExactField) -> Option<SignedPermutation> {
        let signs = [field.one(), field.integer(-1)];
        let point = |(x, c): &(usize, Scalar)| Some(2 * x + signs.iter().position(|sign| sign == c)?);
        let points: Vec<usize> = self.0.iter().map(point).collect::<Option<_>>()?;
        Some(SignedPermutation(points.iter().flat_map(|point| [*point, point ^ 1]).collect()))
    }
}

/// A substitution that permutes the variables up to sign. The variable `x` is the point `2x`, and its negative `2x + 1`.
#[derive(Clone)]
pub struct SignedPermutation(pub(super) Permutation);

impl SignedPermutation {
    pub fn new<M: Monomial>(ring: &Ring<ExactField, M>, images: &[Vector<ExactField, M>]) -> Option<Self> {
        ScaledPermutation::new(ring, images)?.signed(&ring.field)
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
