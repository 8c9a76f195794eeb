//! Why a module is not decomposed under a Lie group.

use super::subquotient::Subquotient;
use crate::error::{Error, ErrorKind};

const LARGER_FIELD: &str = "work over QQ, or modulo a larger prime";

pub fn no_symmetry(has_elements: bool) -> Error {
    let commuting = if has_elements { " and commutes with the elements" } else { "" };
    let error = ErrorKind::Missing
        .because(format!("the connected linear group that preserves the module{commuting} has no semisimple part"));
    match has_elements {
        true => error.advise("leave out the elements that lie in the Lie group, such as permutations of its basis"),
        false => error.advise("give generators of a finite group, and decompose under that instead"),
    }
}

pub fn unknown_name(name: &str) -> Error {
    ErrorKind::Syntax
        .because(format!("`{}` is not a product of general linear groups", crate::error::abridged(name)))
        .advise("write GL3 or GL2xGL4, say; any other group is found if none is named")
}

pub fn wrong_rank(name: &str, needed: usize, rank: usize) -> Error {
    ErrorKind::Shape
        .because(format!("the weights of {name} have length {needed}, but the ring's degrees have length {rank}"))
        .advise("give the variables their weights as degrees, or name no group, so that it is found")
}

pub fn not_a_representation(name: &str) -> Error {
    ErrorKind::NotStable
        .because(format!(
            "{name} does not act: the degrees of the variables are the weights of no representation of it"
        ))
        .advise("list the entries of the degrees factor by factor, or name no group, so that it is found")
}

pub fn moves_the_weights(name: &str) -> Error {
    ErrorKind::NotStable
        .because(format!("the elements do not commute with {name}, since they move its weights"))
        .advise("leave out the elements that lie in the Lie group, such as permutations of its basis")
}

/// No `SL_2` exchanges this entry of the degrees, counting from 0, with the next.
pub fn does_not_act(name: &str, entry: usize, module: &Subquotient) -> Error {
    let commuting = if module.elements.is_empty() { "" } else { " and commutes with the elements" };
    let error = ErrorKind::NotStable.because(format!(
        "{name} does not act: no SL2 that exchanges entries {} and {} of the degrees preserves the module{commuting}",
        entry + 1,
        entry + 2
    ));
    match module.rows.len() {
        0 | 1 => error.advise("name no group, so that the one that acts is found"),
        _ => error.advise("give the generators their weights as degrees too, or name no group, so that it is found"),
    }
}

pub fn not_split(characteristic: u64) -> Error {
    let field = if characteristic == 0 { "any prime that was tried".to_owned() } else { characteristic.to_string() };
    ErrorKind::Unsupported
        .because(format!("the module's Lie group has no maximal torus that is diagonal modulo {field}"))
        .advise("work over QQ or modulo another prime, or in coordinates that are weight vectors")
}

pub fn derivatives_vanish(characteristic: u64, degree: u64) -> Error {
    let cause = format!("it must be odd, and larger than {degree}, the degree of a relation");
    ErrorKind::Modular
        .because(format!("the characteristic {characteristic} is too small to find a Lie group in: {cause}"))
        .advise(LARGER_FIELD)
}

/// The Lie algebra, or a character, is not what it would be in characteristic zero.
pub fn unrecognised(characteristic: u64) -> Error {
    ErrorKind::Modular
        .because(format!("the characteristic {characteristic} is too small for the weights of the module's Lie group"))
        .advise(LARGER_FIELD)
}

pub fn outside_the_alcove(characteristic: u64, irreducible: &str, least: u64) -> Error {
    let cause = format!("{irreducible} occurs, which is only sure to be an irreducible summand from {least} on");
    ErrorKind::Modular
        .because(format!("the characteristic {characteristic} is too small: {cause}"))
        .advise(LARGER_FIELD)
}
