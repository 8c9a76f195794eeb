//! Problems from polynomials.

use super::{Polynomial, Problem, Ring};
use crate::algebra::matrix::{InputMatrix, Matrix, Term};
use crate::error::{Error, ErrorKind, Result};
use crate::problem::{Draft, Figure, GeneratorDegrees, Subject};
use crate::read::Provenance;

type Rows = Vec<Vec<Polynomial>>;

/// Builds a [`Problem`] without going through text. Matrices are given as lists of rows.
#[derive(Clone, Debug)]
#[must_use]
pub struct ProblemBuilder {
    ring: Ring,
    differentials: Vec<Rows>,
    ideal: Option<Vec<Polynomial>>,
    relations: Option<Rows>,
    generators: Option<Rows>,
    /// Each facet as a list of one monomial, or each point as its coordinates.
    figures: Vec<(Figure, Rows)>,
    elements: Rows,
    module_actions: Vec<Rows>,
    at: Option<i64>,
    degrees: Option<GeneratorDegrees>,
}

fn collected(rows: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Rows {
    rows.into_iter().map(Vec::from_iter).collect()
}

impl ProblemBuilder {
    /// A problem over this ring, with no module and no elements yet.
    pub fn new(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            differentials: Vec::new(),
            ideal: None,
            relations: None,
            generators: None,
            figures: Vec::new(),
            elements: Vec::new(),
            module_actions: Vec::new(),
            at: None,
            degrees: None,
        }
    }

    /// Takes the ideal `I` with these generators as the module. As in Macaulay2, it stands for `R/I` in questions about
    /// Tor and series, and for itself in questions about components.
    pub fn ideal(mut self, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        self.ideal = Some(Vec::from_iter(generators));
        self
    }

    /// Takes the cokernel of this matrix as the module, or with [`Self::image`] as the one that it lies in.
    pub fn cokernel(mut self, rows: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Self {
        self.relations = Some(collected(rows));
        self
    }

    /// Takes the submodule that the columns of this matrix generate as the module. Module actions and generator degrees
    /// are then those of the ambient free module.
    pub fn image(mut self, rows: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Self {
        self.generators = Some(collected(rows));
        self
    }

    /// Takes the simplicial complex that the orbits of these products of variables generate. Its face ring is the module.
    pub fn facets(mut self, facets: impl IntoIterator<Item = Polynomial>) -> Self {
        self.figures.push((Figure::Complex, facets.into_iter().map(|facet| vec![facet]).collect()));
        self
    }

    /// Takes as the module the orbit harmonics of the orbits of these points, each given by its constant coordinates:
    /// the ring modulo the leading forms of the polynomials that vanish there.
    pub fn affine_points(mut self, points: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Self {
        self.figures.push((Figure::AffinePoints, collected(points)));
        self
    }

    /// Takes as the module the homogeneous coordinate ring of the orbits of these points.
    pub fn projective_points(mut self, points: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Self {
        self.figures.push((Figure::ProjectivePoints, collected(points)));
        self
    }

    /// Appends a differential of a resolution, which is given in place of a module. The first presents the module, and is all that its components need.
    pub fn differential(mut self, rows: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Self {
        self.differentials.push(collected(rows));
        self
    }

    /// Appends a group element, given by the images of the variables.
    pub fn element(mut self, images: impl IntoIterator<Item = Polynomial>) -> Self {
        self.elements.push(Vec::from_iter(images));
        self
    }

    /// Appends the matrix by which the next element acts on the module's generators: column `v` is
    /// the image of generator `v`. Either every element has one, or all fix the generators.
    pub fn module_action(mut self, rows: impl IntoIterator<Item: IntoIterator<Item = Polynomial>>) -> Self {
        self.module_actions.push(collected(rows));
        self
    }

    /// The homological degree in which the module actions are given; 0 by default.
    pub fn module_actions_at(mut self, homological: i64) -> Self {
        self.at = Some(homological);
        self
    }

    /// The degrees of the module's generators. By default they are inferred, with the lowest in degree 0.
    pub fn generator_degrees(mut self, degrees: impl IntoIterator<Item: AsRef<[i64]>>) -> Self {
        self.degrees = Some(GeneratorDegrees::All(degrees.into_iter().map(|degree| degree.as_ref().into()).collect()));
        self
    }

    /// The problem.
    ///
    /// # Errors
    /// If sizes or degrees disagree, the module is given in two ways, or a polynomial is from another ring.
    pub fn build(self) -> Result<Problem> {
        let ring = &self.ring;
        let differentials: Vec<_> =
            self.differentials.into_iter().map(|rows| matrix(ring, rows).map(Into::into)).collect::<Result<_>>()?;
        let module_actions: Vec<_> =
            self.module_actions.into_iter().map(|rows| matrix(ring, rows)).collect::<Result<_>>()?;
        let map = |rows: Option<Rows>| rows.map(|rows| matrix(ring, rows)).transpose();
        let (relations, generators) = (map(self.relations)?, map(self.generators)?);
        let relations = relations.or_else(|| Some(Matrix::zero(generators.as_ref()?.rows, 0)));
        let mut subject = match (differentials.is_empty(), self.ideal, relations) {
            (true, None, None) => Subject::Ring,
            (false, None, None) => Subject::Resolution { differentials, start: 0 },
            (true, Some(ideal), None) => Subject::Ideal(ring.own(ideal)?),
            (true, None, Some(relations)) => {
                Subject::Module { relations: relations.into(), generators: generators.map(Into::into) }
            }
            _ => return Err(given_twice()),
        };
        for (figure, rows) in self.figures {
            let Subject::Ring = subject else { return Err(given_twice()) };
            let representative = |(k, entries)| figure.representative(&ring.0, k, ring.own(entries)?);
            subject = Subject::Figure(figure, rows.into_iter().enumerate().map(representative).collect::<Result<_>>()?);
        }
        let draft = Draft {
            ring: ring.0.clone(),
            subject,
            ring_actions: self.elements.into_iter().map(|images| ring.own(images)).collect::<Result<_>>()?,
            module_actions: (!module_actions.is_empty()).then_some(module_actions),
            module_actions_at: self.at,
            generator_degrees: self.degrees,
            ..Draft::default()
        };
        Ok(Problem::new(draft.check()?, Provenance::default()))
    }
}

fn given_twice() -> Error {
    ErrorKind::Shape
        .because("the module is given in two ways")
        .advise("give differentials, or an ideal, or a cokernel and an image, or facets, or points")
}

fn matrix(ring: &Ring, rows: Rows) -> Result<InputMatrix> {
    let mut matrix = Matrix::zero(rows.len(), rows.first().map_or(0, Vec::len));
    for (row, entries) in (0..).zip(rows) {
        if entries.len() != matrix.columns.len() {
            return Err(ErrorKind::Shape.because(format!("row {} of a matrix is not as long as row 1", row + 1)));
        }
        for (column, entry) in matrix.columns.iter_mut().zip(ring.own(entries)?) {
            column.extend(entry.into_iter().map(|term| Term { row, ..term }));
        }
    }
    Ok(matrix)
}
