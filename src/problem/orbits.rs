//! How the elements move degrees, and a weight that they all preserve.
//!
//! If `x` has degree `(1,0)` and `y` has degree `(0,1)`, swapping them moves the degree `(a,b)` to `(b,a)`.
//! The group then acts on the sum of the components over an orbit of degrees, and the engine needs a
//! weight, here `a + b`, that is constant on orbits.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

use super::grading::{Degree, dot, format_degree};
use super::instance::Element;
use super::ring::GradedRing;
use crate::algebra::monomial::Sparse;
use crate::error::{Culprit, Error, ErrorKind, Result};
use crate::field::{ExactField, Field, Scalar};
use crate::limits;
use crate::linalg::{self, Echelon, ScalarMatrix, ScalarVector};

const QQ: &ExactField = &ExactField::RATIONALS;

/// A degree that one element has not brought back after this many steps is taken never to come back.
const LONGEST_CYCLE: usize = 10_000;

/// A degree followed by 0 for a variable and 1 for a generator, so that `j ↦ Aj + c` is linear.
type Point = Degree;

fn point(degree: &[i64], last: i64) -> Point {
    degree.iter().copied().chain([last]).collect()
}

fn coordinates(point: &[i64]) -> ScalarVector<ExactField> {
    linalg::sparse(QQ, point.iter().map(|&entry| entry.into()))
}

/// A linear map on the span of some points.
#[derive(Debug)]
struct Motion {
    sources: Echelon<ExactField>,
    targets: ScalarMatrix<ExactField>,
}

impl Motion {
    /// The map that takes the first point of each pair to the second, if there is one.
    fn through(pairs: &[(Point, Point)]) -> Option<Self> {
        let mut motion = Self { sources: Echelon::new(QQ), targets: Vec::new() };
        for (source, target) in pairs.iter().unique() {
            match motion.sources.insert(&coordinates(source)) {
                None => motion.targets.push(coordinates(target)),
                Some(known) if linalg::apply(QQ, &motion.targets, &known) == coordinates(target) => {}
                Some(_) => return None,
            }
        }
        Some(motion)
    }

    /// Whether some power of the motion fixes the point.
    fn returns_to(&self, start: &Point) -> bool {
        let images = std::iter::successors(self.apply(start), |point| self.apply(point));
        images.take(LONGEST_CYCLE).any(|image| image == *start)
    }

    /// Nothing for a point that is the degree of no term.
    fn apply(&self, point: &[i64]) -> Option<Point> {
        let image = linalg::apply(QQ, &self.targets, &self.sources.coordinates(&coordinates(point))?);
        linalg::dense(QQ, &image, point.len())
            .iter()
            .map(|entry| entry.to_i64().filter(|e| e.abs() < 1 << 42))
            .collect()
    }
}

/// The action of the group on degrees.
#[derive(Debug)]
pub struct Orbits {
    /// Those that are not the identity.
    motions: Vec<Motion>,
    /// A linear form on points that is positive on the variables and that the motions preserve.
    form: Degree,
}

/// Equal problems have equal motions, so only the form is compared.
impl PartialEq for Orbits {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
    }
}

impl Orbits {
    /// Finds how each element moves the degrees of the variables and of `generators`, on which its
    /// matrix acts, and refuses one that respects no grading.
    pub fn new(ring: &GradedRing, elements: &[Element<ExactField, Sparse>], generators: &[Degree]) -> Result<Self> {
        let mut orbits = Self { motions: Vec::new(), form: point(&ring.grading.heft, 0) };
        let mut keeps_heft = true;
        let mut seen = BTreeSet::new();
        for (k, g) in elements.iter().enumerate() {
            let pairs = moves(ring, g, generators, k)?;
            if pairs.iter().all(|(source, target)| source == target) || !seen.insert(pairs.clone()) {
                continue;
            }
            let keeps = pairs.iter().all(|(source, target)| dot(&orbits.form, source) == dot(&orbits.form, target));
            // The weight is then averaged over orbits, which must be finite. Those of the generators' degrees
            // may pass through other degrees: a redundant generator may go to a multiple of another one.
            let of_variables = pairs.iter().filter(|(source, _)| source.last() == Some(&0));
            let (sources, targets): (BTreeSet<_>, BTreeSet<_>) = of_variables.cloned().unzip();
            let is_finite =
                |motion: &Motion| keeps || pairs.iter().unique().all(|(source, _)| motion.returns_to(source));
            let motion = Motion::through(&pairs).filter(|motion| sources == targets && is_finite(motion));
            orbits.motions.push(motion.ok_or_else(|| ignores_the_grading(&pairs, k))?);
            keeps_heft &= keeps;
        }
        if !keeps_heft {
            let variables = ring.grading.degrees.iter().map(|degree| point(degree, 0));
            orbits.form = orbits.averaged_form(variables.chain(generators.iter().map(|degree| point(degree, 1))))?;
        }
        Ok(orbits)
    }

    /// Whether every element preserves every degree.
    pub fn are_points(&self) -> bool {
        self.motions.is_empty()
    }

    pub fn variable_weight(&self, degree: &[i64]) -> i64 {
        dot(&self.form, degree)
    }

    /// The weight of an element of this degree in a module.
    pub fn weight(&self, degree: &[i64]) -> i64 {
        dot(&self.form, degree) + self.form[degree.len()]
    }

    /// The degree of a module that has this weight, in a grading of rank 1.
    pub fn degree_of_weight(&self, weight: i64) -> Degree {
        Degree::from_elem((weight - self.weight(&[0])) / self.variable_weight(&[1]), 1)
    }

    /// The orbit of a degree of a module, lexicographically largest first.
    pub fn orbit(&self, degree: &[i64]) -> Result<Vec<Degree>> {
        Ok(self.orbit_of(point(degree, 1))?.iter().rev().map(|point| point[..degree.len()].into()).collect())
    }

    fn orbit_of(&self, start: Point) -> Result<BTreeSet<Point>> {
        let (mut orbit, mut pending) = (BTreeSet::from([start.clone()]), vec![start]);
        while let Some(point) = pending.pop() {
            let images = self.motions.iter().filter_map(|motion| motion.apply(&point));
            pending.extend(images.filter(|image| orbit.insert(image.clone())));
            limits::DEGREE_ORBIT.watch(orbit.len())?;
        }
        Ok(orbit)
    }

    /// A form that is, on the span of `points`, a multiple of the mean of the heft over orbits.
    fn averaged_form(&self, points: impl Iterator<Item = Point>) -> Result<Degree> {
        let (mut span, mut means) = (Echelon::new(QQ), Vec::new());
        for point in points {
            if span.insert(&coordinates(&point)).is_none() {
                let orbit = self.orbit_of(point)?;
                let total: BigInt = orbit.iter().map(|point| dot(&self.form, point)).sum();
                means.push(Scalar::fraction(total, orbit.len().into()));
            }
        }
        let units = linalg::identity(QQ, self.form.len());
        span.extend(&units);
        means.resize(units.len(), Scalar::ZERO);
        let value = |unit: &ScalarVector<ExactField>| {
            let coordinates = span.coordinates(unit).expect("the span is everything");
            QQ.dot(coordinates.iter().map(|(k, c)| (c, &means[*k as usize])))
        };
        let form = units.iter().map(value).collect_vec();
        let scale = Scalar::from(form.iter().fold(BigInt::from(1), |scale, c| scale.lcm(&c.parts().1)));
        let entry = |c| {
            let entry = QQ.mul(c, &scale).to_i64().unwrap_or(i64::MAX);
            limits::DEGREE.check(entry.unsigned_abs()).map(|_| entry)
        };
        form.iter().map(entry).collect()
    }
}

/// The degree of each variable and generator that does not go to zero, with that of its image.
fn moves(
    ring: &GradedRing,
    g: &Element<ExactField, Sparse>,
    generators: &[Degree],
    k: usize,
) -> Result<Vec<(Point, Point)>> {
    let (zero, mut pairs) = (ring.grading.zero(), Vec::new());
    let mixed = |what: String, [a, b]: [Degree; 2]| {
        let message = format!("{what}, which has terms of degrees {} and {}", format_degree(&a), format_degree(&b));
        ErrorKind::NotHomogeneous
            .because(message)
            .advise("an element must send homogeneous things to homogeneous things")
    };
    for ((image, degree), name) in g.images.iter().zip(&ring.grading.degrees).zip(&ring.names) {
        let what = || format!("element {} sends {name} to {}", k + 1, ring.quote(image));
        let target =
            ring.degree_of(image, |_| &zero).map_err(|degrees| mixed(what(), degrees).blame(Culprit::Element(k)))?;
        pairs.extend(target.map(|target| (point(degree, 0), point(&target, 0))));
    }
    for (v, (column, degree)) in g.matrix.columns.iter().zip(generators).enumerate() {
        let what = || format!("the module action of element {} has column {}", k + 1, v + 1);
        let target = ring.degree_of(column, |row| &generators[row as usize]);
        let target = target.map_err(|degrees| mixed(what(), degrees).blame(Culprit::ModuleAction(k)))?;
        pairs.extend(target.map(|target| (point(degree, 1), point(&target, 1))));
    }
    Ok(pairs)
}

fn ignores_the_grading(pairs: &[(Point, Point)], k: usize) -> Error {
    let (source, target) = pairs.iter().find(|(source, target)| source != target).expect("some degree moves");
    let (last, source, target) = (source[source.len() - 1], &source[..source.len() - 1], &target[..target.len() - 1]);
    let (what, culprit) =
        if last == 0 { ("variable", Culprit::Element(k)) } else { ("generator", Culprit::ModuleAction(k)) };
    let (source, target) = (format_degree(source), format_degree(target));
    ErrorKind::NotHomogeneous
        .because(format!(
            "element {} ignores the grading: it sends a {what} of degree {source} to degree {target}",
            k + 1
        ))
        .advise("an element must preserve degrees, or permute them by one affine map")
        .blame(culprit)
}
