//! Positive gradings by `Z^r`.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use smallvec::{SmallVec, smallvec};

use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

pub type Degree = SmallVec<[i64; 2]>;

/// `3` in a single grading, and `(1,2)` otherwise.
pub fn format_degree(degree: &[i64]) -> String {
    match degree {
        [d] => d.to_string(),
        _ => format!("({})", degree.iter().join(",")),
    }
}

/// The degrees of the variables, and a heft: a linear form that is positive on all of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Grading {
    pub degrees: Vec<Degree>,
    pub heft: Degree,
}

pub fn dot(form: &[i64], degree: &[i64]) -> i64 {
    form.iter().zip(degree).map(|(a, b)| a * b).sum()
}

/// Refuses an entry of a degree that is past the limit.
pub fn check_entries(entries: &[i64]) -> Result<()> {
    entries.iter().try_for_each(|entry| limits::DEGREE.check(entry.unsigned_abs()).map(drop))
}

impl Grading {
    pub fn standard(variables: usize) -> Self {
        Self { degrees: vec![smallvec![1]; variables], heft: smallvec![1] }
    }

    /// Uses the given heft if it is one, and otherwise finds one.
    pub fn new(degrees: Vec<Degree>, heft: Option<Degree>) -> Result<Self> {
        let rank = limits::GRADING_RANK.check(degrees.first().or(heft.as_ref()).map_or(1, |degree| degree.len()))?;
        if degrees.iter().any(|degree| degree.len() != rank) {
            return Err(ErrorKind::Shape.because("the degrees of the variables are not all of one length"));
        }
        degrees.iter().chain(&heft).try_for_each(|degree| check_entries(degree))?;
        let first: Degree = (0..rank).map(|k| i64::from(k == 0)).collect();
        let is_heft = |form: &Degree| form.len() == rank && degrees.iter().all(|degree| dot(form, degree) > 0);
        let Some(heft) =
            heft.into_iter().chain([first, smallvec![1; rank]]).find(is_heft).or_else(|| find_heft(&degrees, rank))
        else {
            let error =
                ErrorKind::NotPositive.because("the grading is not positive: a monomial other than 1 has degree zero");
            return Err(error.advise("give the variables degrees that some linear form is positive on; make a parameter a coefficient, as in frac(QQ[t])[x,y]"));
        };
        check_entries(&heft)?;
        degrees.iter().try_for_each(|degree| check_entries(&[dot(&heft, degree)]))?;
        Ok(Self { degrees, heft })
    }

    pub fn rank(&self) -> usize {
        self.heft.len()
    }

    pub fn zero(&self) -> Degree {
        smallvec![0; self.rank()]
    }

    /// The refusal of a degree of another length.
    pub fn misfit(&self, degree: &[i64]) -> Error {
        let (degree, rank) = (format_degree(degree), self.rank());
        ErrorKind::Shape.because(format!("the degree {degree} does not suit a ring whose degrees have length {rank}"))
    }

    /// The degree of `monomial` times a generator of degree `shift`.
    #[inline]
    pub fn degree(&self, monomial: &Sparse, shift: &[i64]) -> Degree {
        (0..shift.len()).map(|k| shift[k] + self.entry(monomial, k)).collect()
    }

    /// The same for a monomial in any form, given as its variables with their exponents.
    #[inline]
    pub fn of_powers(&self, powers: impl Iterator<Item = (usize, u32)>, shift: &[i64]) -> Degree {
        let mut degree = Degree::from_slice(shift);
        powers.for_each(|(x, e)| {
            degree.iter_mut().zip(&self.degrees[x]).for_each(|(sum, own)| *sum += own * i64::from(e))
        });
        degree
    }

    /// Whether the monomial takes the one degree to the other.
    #[inline]
    pub fn shifts(&self, monomial: &Sparse, from: &[i64], to: &[i64]) -> bool {
        (0..from.len()).all(|k| from[k] + self.entry(monomial, k) == to[k])
    }

    #[inline]
    fn entry(&self, monomial: &Sparse, k: usize) -> i64 {
        monomial.factors(&()).map(|(x, e)| self.degrees[x][k] * i64::from(e)).sum()
    }
}

/// A form that is positive on all the degrees, by the simplex method with Bland's rule.
///
/// It maximises `t` subject to `t <= form·degree` and `t <= 1`, where `form = plus - minus`.
fn find_heft(degrees: &[Degree], rank: usize) -> Option<Degree> {
    let degrees = degrees.iter().unique().collect_vec();
    let number = |n: i64| BigRational::from(BigInt::from(n));
    // A row says that its basic variable is the last entry less the others times the free variables.
    let constraint =
        |d: &&Degree| d.iter().map(|e| -e).chain(d.iter().copied()).chain([1, 0]).map(number).collect_vec();
    let in_t = |t, constant| vec![0; 2 * rank].into_iter().chain([t, constant]).map(number).collect_vec();
    let mut rows = degrees.iter().map(constraint).chain([in_t(1, 1), in_t(-1, 0)]).collect_vec();
    let (objective, last) = (rows.len() - 1, 2 * rank + 1);
    let (mut free, mut basic) = ((0..last).collect_vec(), (last..last + objective).collect_vec());

    while let Some(j) = (0..last).filter(|&j| rows[objective][j].is_negative()).min_by_key(|&j| free[j]) {
        let bounding = (0..objective).filter(|&i| rows[i][j].is_positive());
        let i = bounding.min_by_key(|&i| (&rows[i][last] / &rows[i][j], basic[i]))?;
        let pivot = std::mem::replace(&mut rows[i][j], BigRational::one());
        let pivot_row = rows[i].iter().map(|c| c / &pivot).collect_vec();
        for row in &mut rows {
            let factor = std::mem::take(&mut row[j]);
            row.iter_mut().zip(&pivot_row).for_each(|(c, p)| *c -= &factor * p);
        }
        rows[i] = pivot_row;
        std::mem::swap(&mut free[j], &mut basic[i]);
    }
    if rows[objective][last].is_zero() {
        return None;
    }
    let value =
        |variable| basic.iter().position(|b| *b == variable).map_or_else(BigRational::zero, |i| rows[i][last].clone());
    let form = (0..rank).map(|k| value(k) - value(rank + k)).collect_vec();
    let scale = form.iter().fold(BigInt::one(), |scale, c| scale.lcm(c.denom()));
    // An entry too large for 32 bits is past the limit on degrees, where the caller refuses it.
    Some(form.iter().map(|c| (c * &scale).to_integer().to_i32().unwrap_or(i32::MAX).into()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heft_of(degrees: &[&[i64]]) -> Result<Grading> {
        Grading::new(degrees.iter().map(|d| Degree::from_slice(d)).collect(), None)
    }

    #[test]
    fn a_heft_is_found_just_when_the_degrees_lie_in_an_open_half_space() {
        for degrees in [&[&[-1][..], &[-2]][..], &[&[1, 1000], &[-1, -999]], &[&[1, 0, -1], &[-2, 1, 0], &[0, -1, 1]]] {
            let grading = heft_of(degrees).unwrap();
            assert!(degrees.iter().all(|degree| dot(&grading.heft, degree) > 0));
        }
        for degrees in [&[&[1][..], &[-1]][..], &[&[0, 0], &[1, 0]], &[&[1, 0], &[-1, 1], &[0, -1]]] {
            assert_eq!(heft_of(degrees).unwrap_err().kind(), ErrorKind::NotPositive);
        }
    }
}
