//! Group elements from their substitutions and their matrices, checked to have the right sizes.

use super::instance::Element;
use super::ring::GradedRing;
use crate::algebra::matrix::{InputMatrix, InputVector, Matrix};
use crate::algebra::monomial::{Monomial, Sparse};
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
    let (needed, advice) = match domain {
        Domain::Term(at) => {
            (format!("the free module in homological degree {at} has rank {rank}"), Advice::ResizeModuleActions)
        }
        Domain::Ambient { has_generators } => (
            format!("the module's ambient free module has rank {rank}"),
            match has_generators {
                true => Advice::AboutFiles(
                    "give square matrices of that size, or name them generatorActions if they act on the generators"
                        .into(),
                ),
                false => "give square matrices of that size".into(),
            },
        ),
        Domain::Generators => (
            format!("the module has {}", counted(rank, "generator")),
            Advice::AboutFiles(
                "give square matrices of that size, or name them moduleActions if they act on the ambient free module"
                    .into(),
            ),
        ),
    };
    let size = format!("{} by {}", matrix.rows, matrix.columns.len());
    Err(ErrorKind::Shape
        .because(format!("the module action of element {} is {size}, but {needed}", k + 1))
        .advise(advice)
        .blame(Culprit::ModuleAction(k)))
}

/// A substitution in an exterior algebra must keep odd things odd and even things even.
fn check_parity(ring: &GradedRing, images: &[InputVector], k: usize) -> Result<()> {
    let odd = &ring.arithmetic.odd;
    let is_odd =
        |monomial: &Sparse| monomial.factors(&()).filter(|(x, _)| odd[*x]).map(|(_, e)| e).sum::<u32>() % 2 == 1;
    match odd.iter().zip(images).position(|(odd, image)| image.iter().any(|term| is_odd(&term.monomial) != *odd)) {
        None => Ok(()),
        Some(x) => Err(ErrorKind::NotHomogeneous
            .because(format!(
                "element {} mixes commuting and anticommuting variables in the image of {}",
                k + 1,
                ring.names[x]
            ))
            .blame(Culprit::Element(k))),
    }
}
