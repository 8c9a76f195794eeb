//! The orbits of some points, and how the elements move them.

use crate::error::{Culprit, ErrorKind, Result};
use crate::field::Field;
use crate::question::refusal;
use crate::{IndexSet, limits, work};

/// Each term has a coefficient, and its variables with their exponents.
pub type Polynomial<F> = Vec<(<F as Field>::Elem, Vec<(usize, u32)>)>;

/// For each point `p`, a point `q` and a factor `λ` such that `(g·f)(p) = f(λq)` for every polynomial `f`.
/// In affine space `λ` is 1.
pub type Move<F> = Vec<(u32, <F as Field>::Elem)>;

/// A finite set that the given elements preserve.
pub struct Points<F: Field> {
    pub field: F,
    /// The coordinates of each point. In projective space the first that is not zero is 1.
    pub coordinates: Vec<Vec<F::Elem>>,
    pub is_projective: bool,
    /// One for each given element.
    pub moves: Vec<Move<F>>,
}

impl<F: Field> Points<F> {
    /// `elements` has the images of the variables under each.
    pub fn new(
        field: &F,
        given: Vec<Vec<F::Elem>>,
        elements: &[Vec<Polynomial<F>>],
        is_projective: bool,
    ) -> Result<Self> {
        let normalised = |mut point: Vec<F::Elem>| {
            let factor = if is_projective { point.iter().find(|c| !field.is_zero(c))?.clone() } else { field.one() };
            let inverse = field.inv(&factor);
            point.iter_mut().for_each(|c| *c = field.scale(c, &inverse));
            Some((point, factor))
        };
        // In a finite orbit, coordinates stay about as long as the numbers that they are made from.
        let words = |c: &F::Elem| field.to_scalar(c).words();
        let of_elements: usize = elements.iter().flatten().flatten().map(|(c, _)| words(c)).sum();
        let longest =
            field.size().is_none().then(|| 16 + 4 * (of_elements + given.iter().flatten().map(words).sum::<usize>()));

        let (mut points, mut moves, mut done) = (IndexSet::default(), vec![Vec::new(); elements.len()], 0);
        for (k, point) in given.into_iter().enumerate() {
            points.extend(normalised(point).map(|(point, _)| point));
            while let Some(point) = points.get_index(done).cloned() {
                let most = limits::POINTS.most.min(limits::COORDINATES.most / point.len().max(1));
                if done >= most || longest.is_some_and(|longest| point.iter().any(|c| words(c) > longest)) {
                    let cause = format!("the orbit of point {} is infinite, or takes the points past {most}", k + 1);
                    return Err(ErrorKind::Limit.because(cause).blame(Culprit::Representative(k)));
                }
                for (e, images) in elements.iter().enumerate() {
                    let image = normalised(images.iter().map(|f| value(field, f, &point)).collect());
                    let (image, factor) = image.ok_or_else(|| refusal::singular_substitution(e))?;
                    moves[e].push((points.insert_full(image).0 as u32, factor));
                }
                done += 1;
            }
        }
        Ok(Self { field: field.clone(), coordinates: points.into_iter().collect(), is_projective, moves })
    }

    pub fn len(&self) -> usize {
        self.coordinates.len()
    }

    pub fn identity(&self) -> Move<F> {
        (0..self.len() as u32).map(|p| (p, self.field.one())).collect()
    }

    /// The move of the element `gh`.
    pub fn product(&self, g: &Move<F>, h: &Move<F>) -> Move<F> {
        work::spend(4 * g.len());
        g.iter().map(|(q, factor)| (h[*q as usize].0, self.field.scale(&h[*q as usize].1, factor))).collect()
    }
}

fn value<F: Field>(field: &F, polynomial: &Polynomial<F>, point: &[F::Elem]) -> F::Elem {
    work::spend(10 * polynomial.len());
    let times =
        |product: F::Elem, (x, e): &(usize, u32)| field.scale(&power(field, &point[*x], u64::from(*e)), &product);
    field.sum(polynomial.iter().map(|(c, factors)| factors.iter().fold(c.clone(), times)))
}

/// As [`Field::pow`], and quick in the usual case that there is nothing to do.
pub fn power<F: Field>(field: &F, a: &F::Elem, exponent: u64) -> F::Elem {
    if exponent == 1 || *a == field.one() { a.clone() } else { field.pow(a, exponent) }
}
