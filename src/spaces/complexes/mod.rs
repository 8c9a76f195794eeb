//! The complex of a problem, and its homology.
//!
//! A `complex` is held as its nonfaces, which are given or come from its `facets`. A `matching` leaves few critical faces,
//! `flow` finds their boundaries, and `homology` the ranks and the traces. `hochster` turns those into Tor.

mod complex;
mod facets;
mod flow;
pub mod hochster;
mod homology;
mod matching;

use rustc_hash::FxHashSet;

use self::complex::{Complex, Face, image};
use self::homology::Homology;
use crate::algebra::matrix::{InputVector, Term};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::{Culprit, Error, ErrorKind, Result};
use crate::field::Scalar;
use crate::problem::{CheckedProblem, Figure};
use crate::question::{Outcome, Request, refusal};

/// The image of each vertex.
type Permutation = Vec<u16>;

/// The reduced homology through dimension `length`, in a field of this characteristic.
pub fn homology(request: &Request<'_>, characteristic: u64, length: Option<usize>) -> Result<Outcome> {
    if !request.problem.is_untwisted() && request.problem.degrees[0].len() == 1 {
        let cause = "the homology of a complex takes neither module actions nor a shift of degrees";
        return Err(ErrorKind::Unsupported.because(cause).advise("leave them out"));
    }
    let given = permutations(request.problem, false)?;
    let (complex, elements) = (&complex(request.problem, &given)?, &wanted(request, given));
    Homology { complex, elements, length, request }.outcome(characteristic)
}

/// Generators of the Stanley-Reisner ideal of a problem with facets.
pub fn ideal(problem: &CheckedProblem) -> Result<Vec<InputVector>> {
    let nonfaces = complex(problem, &permutations(problem, true)?)?.nonfaces();
    Ok(nonfaces.iter().map(|nonface| monomial(nonface)).collect())
}

fn monomial(face: &[u16]) -> InputVector {
    let monomial = Sparse::from_factors(&(), face.iter().map(|v| (usize::from(*v), 1)));
    vec![Term { row: 0, monomial, coefficient: Scalar::ONE }]
}

fn support(monomial: &Sparse) -> Face {
    let mut support: Face = monomial.factors(&()).map(|(x, _)| x as u16).collect();
    support.reverse();
    support
}

/// What the given elements do to the vertices. They `may_scale` the variables if only the face ring matters.
fn permutations(problem: &CheckedProblem, may_scale: bool) -> Result<Vec<Permutation>> {
    let (ring, mut permutations) = (&problem.ring, Vec::new());
    for (k, g) in problem.input.elements.iter().enumerate() {
        let (mut permutation, mut is_taken) = (Vec::new(), vec![false; g.images.len()]);
        for (name, image) in ring.names.iter().zip(&g.images) {
            let term = image.first().filter(|term| image.len() == 1 && (may_scale || term.coefficient == Scalar::ONE));
            let Some(y) = term.and_then(|term| term.monomial.as_variable()) else {
                let cause = format!(
                    "element {} does not permute the vertices: it sends {name} to {}",
                    k + 1,
                    ring.quote(image)
                );
                return Err(ErrorKind::NotStable
                    .because(cause)
                    .advise("send each variable to a variable")
                    .blame(Culprit::Element(k)));
            };
            if std::mem::replace(&mut is_taken[y], true) {
                return Err(refusal::singular_substitution(k));
            }
            permutation.push(y as u16);
        }
        permutations.push(permutation);
    }
    Ok(permutations)
}

/// The elements whose action is wanted.
fn wanted(request: &Request<'_>, given: Vec<Permutation>) -> Vec<Permutation> {
    let Some((program, words)) = request.words else { return given };
    program.evaluate((0..request.problem.ring.names.len() as u16).collect(), &given, words, |g, h| product(g, h))
}

/// `g` after `h`.
fn product(g: &[u16], h: &[u16]) -> Permutation {
    h.iter().map(|v| g[usize::from(*v)]).collect()
}

/// The complex of the facets or of the ideal, checked to be preserved by the given elements.
fn complex(problem: &CheckedProblem, given: &[Permutation]) -> Result<Complex> {
    let (ring, input) = (&problem.ring, &problem.input);
    if problem.figure == Some(Figure::Complex) {
        let facets = input.representatives.iter().map(|facet| support(&facet[0].monomial)).collect();
        return facets::generated(ring.names.len(), facets, given);
    }
    if problem.figure.is_some()
        || input.differentials[0].rows != 1
        || input.generators.is_some()
        || !input.ideal.is_empty()
    {
        return Err(no_complex(
            "the module is not the quotient of a commutative polynomial ring by an ideal".to_owned(),
        ));
    }
    let generators = &input.differentials[0].columns;
    let (mut complex, mut nonfaces) = (Complex::simplex(ring.names.len()), FxHashSet::default());
    for generator in generators {
        if let [term] = &generator[..]
            && term.monomial.factors(&()).all(|(_, exponent)| exponent == 1)
        {
            let nonface = support(&term.monomial);
            complex.exclude(&nonface);
            nonfaces.extend(Some(nonface).filter(|nonface| nonface.len() > 2));
        }
    }
    let is_nonface = |set: &Face| nonfaces.contains(set) || !complex.is_face(set);
    for (j, generator) in generators.iter().enumerate() {
        let quoted = || format!("generator {}, {}", j + 1, ring.quote(generator));
        if !generator.iter().all(|term| is_nonface(&support(&term.monomial))) {
            return Err(no_complex(format!("{}, is not a product of distinct variables", quoted()))
                .blame(Culprit::Differential(0)));
        }
        let [term] = &generator[..] else { continue };
        let nonface = support(&term.monomial);
        if let Some(k) = given.iter().position(|g| !is_nonface(&image(g, &nonface))) {
            let face = ring.quote(&monomial(&image(&given[k], &nonface)));
            let cause =
                format!("element {} does not preserve the complex: it sends {}, to the face {face}", k + 1, quoted());
            let advice = "list the images in the order of the ring's variables";
            return Err(ErrorKind::NotStable.because(cause).advise(advice).blame(Culprit::Element(k)));
        }
    }
    Ok(complex)
}

fn no_complex(cause: String) -> Error {
    ErrorKind::Unsupported
        .because(format!("there is no simplicial complex: {cause}"))
        .advise("give its facets, or its Stanley-Reisner ideal by squarefree monomials")
}
