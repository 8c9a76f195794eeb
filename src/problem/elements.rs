//! Group elements from their substitutions and their matrices, checked to have the right sizes.

use super::instance::Element;
use super::ring::GradedRing;
use crate::algebra::matrix::{InputMatrix, InputVector, Matrix};
use crate::algebra::monomial::Sparse;
use crate::error::{Advice, Culprit, ErrorKind, Result, counted};
use crate::field::ExactField;
use crate::limits;

/// What the matrices of the elements act on.
#[derive(Clone, Copy)]
pub enum Domain {
    /// The free module in this homological degree of a resolution.
    Term(i64),
    /// The free module that a module is a subquotient of.
    Ambient { has_generators: bool },
    /// The generators of a submodule.
    Generators,
}

/// Pairs each substitution with its matrix, which is square of size `rank`, or else with the identity.
pub fn paired(
    ring: &GradedRing,
    substitutions: Vec<Vec<InputVector>>,
    matrices: Option<Vec<InputMatrix>>,
    domain: Domain,
    rank: usize,
) -> Result<Vec<Element<ExactField, Sparse>>> {
    let count = substitutions.len();
    limits::ACTED_ON.check(rank.saturating_mul(count))?;
    let matrices = matrices.unwrap_or_else(|| vec![Matrix::identity(&ring.arithmetic.field, rank); count]);
    if matrices.len() != count {
        let (elements, actions) = (counted(count, "ring action"), counted(matrices.len(), "module action"));
        return Err(ErrorKind::Shape
            .because(format!("there are {elements} but {actions}"))
            .advise("give one of each for every element"));
    }
    let element = |(k, (images, matrix)): (usize, (Vec<InputVector>, InputMatrix))| {
        check_count(ring, &images, k)?;
        check_size(&matrix, domain, rank, k)?;
        check_parity(ring, &images, k)?;
        Ok(Element { images, matrix })
    };
    substitutions.into_iter().zip(matrices).enumerate().map(element).collect()
}

fn check_count(ring: &GradedRing, images: &[InputVector], k: usize) -> Result<()> {
    if images.len() == ring.names.len() {
        return Ok(());
    }
    let (given, variables) = (counted(images.len(), "image"), counted(ring.names.len(), "variable"));
    Err(ErrorKind::Shape
        .because(format!("element {} has {given}, but the ring has {variables}", k + 1))
        .advise("list one image for each variable, in the ring's order")
        .blame(Culprit::Element(k)))
}

fn check_size(matrix: &InputMatrix, domain: Domain, rank: usize, k: usize) -> Result<()> {
    if (matrix.rows, matrix.columns.len()) == (rank, rank) {
        return Ok(());
    }
    let resize = "give square matrices of that size";
    let or_rename = |name, place| Advice::AboutFiles(format!("{resize}, or name them {name} if they act on {place}"));
    let needed = match domain {
        Domain::Term(at) => format!("the free module in homological degree {at} has rank {rank}"),
        Domain::Ambient { .. } => format!("the module's ambient free module has rank {rank}"),
        Domain::Generators => format!("the module has {}", counted(rank, "generator")),
    };
    let advice = match domain {
        Domain::Term(_) => Advice::ResizeModuleActions,
        Domain::Ambient { has_generators: false } => resize.into(),
        Domain::Ambient { has_generators: true } => or_rename("generatorActions", "the generators"),
        Domain::Generators => or_rename("moduleActions", "the ambient free module"),
    };
    let size = format!("{} by {}", matrix.rows, matrix.columns.len());
    Err(ErrorKind::Shape
        .because(format!("the module action of element {} is {size}, but {needed}", k + 1))
        .advise(advice)
        .blame(Culprit::ModuleAction(k)))
}

/// A substitution in an exterior algebra must keep odd things odd and even things even.
fn check_parity(ring: &GradedRing, images: &[InputVector], k: usize) -> Result<()> {
    let mixes =
        |(odd, image): (&bool, &InputVector)| image.iter().any(|term| ring.arithmetic.is_odd(&term.monomial) != *odd);
    let Some(x) = ring.arithmetic.odd.iter().zip(images).position(mixes) else { return Ok(()) };
    let message =
        format!("element {} mixes commuting and anticommuting variables in the image of {}", k + 1, ring.names[x]);
    Err(ErrorKind::NotHomogeneous.because(message).blame(Culprit::Element(k)))
}
