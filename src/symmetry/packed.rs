//! Multidegrees packed into single numbers, and how elements move them.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_integer::Integer;
use smallvec::SmallVec;

use super::linear::Linear;
use crate::algebra::monomial::Monomial;

/// A degree in a lattice, with its coordinates side by side as the digits of one number. Degrees add as these do.
pub type Multidegree = i128;

/// The digits take at most so many bits, which leaves room for a common denominator of `DENOMINATOR_BITS`.
const BITS: u32 = 104;
const DENOMINATOR_BITS: u32 = 20;

/// The degrees of the variables and of the generators of a free module.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Multidegrees {
    pub variables: Vec<Multidegree>,
    pub generators: Vec<Multidegree>,
}

impl Multidegrees {
    /// Zero for so many variables and generators.
    pub fn trivial(variables: usize, generators: usize) -> Self {
        Self { variables: vec![0; variables], generators: vec![0; generators] }
    }

    /// The degree of a monomial.
    #[inline]
    pub fn of<M: Monomial>(&self, layout: &M::Layout, monomial: &M) -> Multidegree {
        monomial.factors(layout).fold(0, |sum, (x, e)| sum.wrapping_add(self.variables[x].wrapping_mul(e.into())))
    }
}

/// One coordinate of a multidegree.
struct Digit {
    /// The variable or generator whose degree lies on this axis, and its coordinate there.
    unit: usize,
    length: i64,
    /// Less `least`, the coordinate takes so many bits from `shift` on.
    least: i64,
    shift: u32,
    bits: u32,
}

pub struct PackedGrading {
    pub degrees: Multidegrees,
    digits: Vec<Digit>,
    /// The multidegree with the least of each coordinate.
    least: Multidegree,
    /// A multiple of the length of each digit.
    denominator: i64,
}

impl PackedGrading {
    /// `degrees` has the coordinates of those of so many variables, and then of the generators. Nothing if the degrees of
    /// all terms with exponents up to `largest` cannot be told apart in one number.
    pub(super) fn new(variables: usize, degrees: &[Vec<(u32, i64)>], largest: u32) -> Option<Self> {
        let mut ranges = BTreeMap::<u32, [i64; 2]>::new();
        for (k, c) in degrees[variables..].iter().flatten() {
            let [least, greatest] = ranges.entry(*k).or_default();
            (*least, *greatest) = (*c.min(least), *c.max(greatest));
        }
        for (k, c) in degrees[..variables].iter().flatten() {
            ranges.entry(*k).or_default()[usize::from(*c > 0)] += c * i64::from(largest);
        }
        let (mut digits, mut shift, mut denominator) = (BTreeMap::new(), 0, 1);
        for (k, [least, greatest]) in ranges {
            let (bits, length) = ((greatest - least).ilog2() + 1, degrees[k as usize][0].1);
            digits.insert(k, Digit { unit: k as usize, length, least, shift, bits });
            (shift, denominator) = (shift + bits, length.lcm(&denominator));
            if shift > BITS || denominator >> DENOMINATOR_BITS != 0 {
                return None;
            }
        }
        let in_place = |(k, c): &(u32, i64)| Multidegree::from(*c) << digits[k].shift;
        let mut numbers = degrees.iter().map(|degree| degree.iter().map(in_place).sum()).collect_vec();
        let least = digits.values().map(|digit| Multidegree::from(digit.least) << digit.shift).sum();
        let degrees = Multidegrees { generators: numbers.split_off(variables), variables: numbers };
        Some(Self { degrees, digits: digits.into_values().collect(), least, denominator })
    }

    pub fn coordinates(&self) -> usize {
        self.digits.len()
    }

    /// How these elements move multidegrees. They must permute the graded components.
    pub fn motions(&self, elements: &[Linear]) -> Motions<'_> {
        let motion = |g: &Linear| {
            let image = |unit: usize| match unit.checked_sub(g.variables.len()) {
                None => self.degrees.variables[g.variables[unit][0].0 as usize],
                Some(row) => self.degrees.generators[g.generators[row][0].0 as usize],
            };
            let axis = |digit: &Digit| image(digit.unit) * Multidegree::from(self.denominator / digit.length);
            self.digits.iter().map(axis).collect()
        };
        Motions { grading: self, axes: elements.iter().map(motion).collect() }
    }
}

/// The linear maps by which some elements move multidegrees.
pub struct Motions<'a> {
    grading: &'a PackedGrading,
    /// For each element and digit, the image of 1 in that digit, times the denominator.
    axes: Vec<Vec<Multidegree>>,
}

impl Motions<'_> {
    /// Where each element takes the degree of a term.
    #[inline]
    pub fn images(&self, degree: Multidegree) -> impl Iterator<Item = Multidegree> {
        let PackedGrading { digits, least, denominator, .. } = self.grading;
        let coordinate = |digit: &Digit| ((degree - least) >> digit.shift) as i64 & ((1 << digit.bits) - 1);
        let coordinates: SmallVec<[i64; 32]> = digits.iter().map(|digit| coordinate(digit) + digit.least).collect();
        self.axes.iter().map(move |axes| {
            let terms = axes.iter().zip(&coordinates).map(|(axis, c)| axis.wrapping_mul((*c).into()));
            let image = terms.fold(0, Multidegree::wrapping_add);
            if *denominator == 1 { image } else { image / Multidegree::from(*denominator) }
        })
    }
}
