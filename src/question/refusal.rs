//! The messages for input that is wrong as mathematics.

use crate::algebra::matrix::InputMatrix;
use crate::algebra::substitution::Substitution;
use crate::error::{Advice, Culprit, Error, ErrorKind, abridged};
use crate::machine;
use crate::problem::CheckedProblem;
use crate::resolution::Fault;

pub fn no_resolution(problem: &CheckedProblem, fault: &Fault) -> Error {
    match *fault {
        Fault::Product { index, entry } => not_a_complex(problem, index, entry),
        Fault::Homology { index, weight } => not_exact(problem, index + 1, weight),
    }
}

fn not_a_complex(problem: &CheckedProblem, i: usize, (row, column): (usize, usize)) -> Error {
    let (first, row, column) = (problem.start + i as i64 + 1, row + 1, column + 1);
    ErrorKind::NotAComplex
        .because(format!(
            "the product of differentials {first} and {} is not zero, in row {row} and column {column}",
            first + 1
        ))
        .advise(Advice::AboutFiles("save all the differentials from one resolution, in order".to_owned()))
        .blame(Culprit::Differential(i + 1))
}

fn not_exact(problem: &CheckedProblem, module: usize, weight: i64) -> Error {
    let i = problem.start + module as i64;
    let place = match problem.ring.grading.heft[..] {
        [heft] => format!(" of degree {}", weight / heft),
        _ => String::new(),
    };
    ErrorKind::NotExact
        .because(format!(
            "the complex is not exact: differential {} leaves out a syzygy{place} of differential {i}",
            i + 1
        ))
        .advise("give a free resolution, such as `res` computes")
        .blame(Culprit::Differential(module))
}

/// `relation` is a column of the first differential.
pub fn not_stable(problem: &CheckedProblem, k: usize, relation: usize) -> Error {
    let relations = &problem.input.differentials[0];
    let noun = if problem.has_differentials { "the first differential" } else { "its relations" };
    leaves(
        problem,
        k,
        relations,
        relation,
        &format!("column {} of {noun} outside the span of the columns", relation + 1),
    )
}

pub fn leaves_the_submodule(problem: &CheckedProblem, k: usize, generator: usize) -> Error {
    let generators = problem.input.generators.as_ref().expect("a submodule has generators");
    leaves(problem, k, generators, generator, &format!("generator {} outside it", generator + 1))
}

fn leaves(problem: &CheckedProblem, k: usize, matrix: &InputMatrix, column: usize, what: &str) -> Error {
    let (ring, element) = (&problem.ring, k + 1);
    let order = format!("list the images in the order of the ring's variables: {}", abridged(&ring.names.join(", ")));
    let (message, advice) = if matrix.rows == 1 {
        let generator = &matrix.columns[column];
        let is_small = generator.len() <= 8 && generator.iter().all(|term| term.monomial.length() <= 8);
        let image = problem.input.elements.get(k).filter(|g| is_small && g.images.iter().all(|image| image.len() <= 4));
        let image = image.map(|g| ring.quote(&Substitution::new(&ring.arithmetic, &g.images).vector(generator)));
        let (generator, fate) =
            (ring.quote(generator), image.map_or("outside it".to_owned(), |image| format!("to {image}")));
        (
            format!(
                "element {element} does not preserve the ideal: it sends generator {}, {generator}, {fate}",
                column + 1
            ),
            order.into(),
        )
    } else {
        (format!("element {element} does not preserve the module: it sends {what}"), about_module_actions(problem))
    };
    ErrorKind::NotStable.because(message).advise(advice).blame(Culprit::Element(k))
}

/// For an action that is given on the generators of a submodule, or restricted to them.
pub fn breaks_a_relation(k: usize) -> Error {
    ErrorKind::NotStable
        .because(format!("element {} does not preserve the module: it breaks a relation among the generators", k + 1))
        .advise(Advice::CheckModuleActions)
        .blame(Culprit::ModuleAction(k))
}

/// The refusal of a job that cannot fit in memory. `what` is its size.
pub fn too_large(what: &str) -> Error {
    let megabytes = machine::memory() >> 20;
    ErrorKind::Limit.because(format!("{what}, which cannot fit in {megabytes} MB of memory")).advise(Advice::AskForLess)
}

fn about_module_actions(problem: &CheckedProblem) -> Advice {
    if problem.acts_by_default { Advice::GiveModuleActions } else { Advice::CheckModuleActions }
}

pub fn moves_the_ring(k: usize) -> Error {
    ErrorKind::NotStable
        .because(format!("element {} does not preserve the relations of the quotient ring", k + 1))
        .advise("list the images in the order of the ring's variables")
        .blame(Culprit::Element(k))
}

pub fn does_not_descend(problem: &CheckedProblem, k: usize) -> Error {
    let at = problem.start + problem.acts_at as i64;
    ErrorKind::NotStable
        .because(format!(
            "the action of element {} in homological degree {at} comes from no action in degree {}",
            k + 1,
            at - 1
        ))
        .advise(about_module_actions(problem))
        .blame(Culprit::ModuleAction(k))
}

/// `index` is that of the module on which the action is open.
pub fn undetermined(problem: &CheckedProblem, index: usize) -> Error {
    let (at, below) = (problem.start + problem.acts_at as i64, problem.start + index as i64);
    ErrorKind::Undetermined
        .because(format!("the action in homological degree {at} does not determine the one in degree {below}"))
        .advise(Advice::ActOnLowestModule(problem.start))
}

pub fn no_length() -> Error {
    ErrorKind::Missing
        .because("over a quotient ring or an exterior algebra a resolution need not end")
        .advise(Advice::GiveLength)
}

/// `k` is the index of the relation among those of the ring.
pub fn one_sided(problem: &CheckedProblem, k: usize) -> Error {
    let relation = problem.ring.quote(&problem.input.ideal[k]);
    ErrorKind::NotHomogeneous
        .because(format!(
            "the relation {relation} of the quotient ring has both even and odd terms, and generates no two-sided ideal"
        ))
        .advise("add its products with the anticommuting variables, on the right, to the relations")
}

pub fn singular_substitution(k: usize) -> Error {
    ErrorKind::NotInvertible
        .because(format!("element {} is not invertible: the images of the variables do not generate the ring", k + 1))
        .advise("look for an image that is zero or repeated")
        .blame(Culprit::Element(k))
}

pub fn singular_module_action(k: usize) -> Error {
    ErrorKind::NotInvertible
        .because(format!("the module action of element {} is not invertible", k + 1))
        .advise("the images of the generators must generate the module")
        .blame(Culprit::ModuleAction(k))
}
