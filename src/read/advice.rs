//! The messages for text that cannot be read.

use itertools::Itertools;

use crate::error::{Error, ErrorKind, abridged};
use crate::problem::GradedRing;
use crate::sort::Sort;

pub const SAVE: &str = "in Macaulay2, save the values themselves: print toExternalString R, \
                    toString C.dd_1, toString C.dd_2, ... and toString of the list of ring maps";

pub fn syntax(message: impl Into<String>) -> Error {
    ErrorKind::Syntax.because(message)
}

/// `what` is an operation that only Macaulay2 can carry out.
pub fn script(what: &str) -> Error {
    ErrorKind::Missing
        .because(format!("{what} would have to be run by Macaulay2, but the input is only read as data"))
        .advise("evaluate it in Macaulay2, and put here what toString or toExternalString prints for the result")
}

pub fn continued_line() -> Error {
    syntax("this line begins with an operator, but the line before it is complete, and ends its statement")
        .advise("move the operator to the end of the line before")
}

pub fn bare_matrices() -> Error {
    ErrorKind::Missing.because("there is no group, and the matrices have no names").advise(
        "list the elements, as in ringActions = {map(R,R,{y, x})}; \
         for dimensions alone, write the matrices as differentials = {...}",
    )
}

pub fn lost_group() -> Error {
    ErrorKind::Missing
        .because("there is no group: the one of this command would have to be computed by Macaulay2")
        .advise("add a line `ringActions = ...` with what toString prints for the list of elements")
}

pub fn elided() -> Error {
    ErrorKind::Missing.because("Macaulay2 printed only the outside of this complex, without its matrices").advise(SAVE)
}

pub fn no_module() -> Error {
    ErrorKind::Missing.because("there is no module, and there are no differentials").advise(
        "give one or the other, as in I = ideal(x*y), inputModule = R^1 or differentials = {matrix {{x, y}}, ...}",
    )
}

/// The forms of an element, in a ring with this many variables.
pub fn forms_of_elements(variables: usize) -> String {
    let cycle = abridged(&(1..variables).chain([0]).join(", "));
    format!(
        "write an element as map(R,R,{{...}}), or as the index from 0 of the image of each variable, such as {{{cycle}}}"
    )
}

pub fn unknown_name(name: &str) -> Error {
    syntax(format!("unknown name `{}`", abridged(name))).advise(match name {
        _ if name.ends_with("Group") => {
            "give the group by its generators, as in ringActions = {map(R,R,{y, z, x}), map(R,R,{y, x, z})}"
        }
        "E" => {
            "for GAP's root of unity E(n), write an element of the field that has order n, \
             such as w for E(3) in toField(QQ[w]/(w^2+w+1)), or 2 in ZZ/7"
        }
        _ => {
            "it is neither a variable of the ring nor assigned here; a field with a generator or modulus \
             of its own is written out, as in GF(ZZ/3[b]/(b^2+1))"
        }
    })
}

/// `name` is unknown, and is followed by variables in square brackets.
pub fn unknown_field(name: &str) -> Error {
    if ["Q", "Rationals"].contains(&name) {
        return syntax(format!("unknown name `{name}`")).advise("the rationals are written QQ");
    }
    let name = abridged(name);
    syntax(format!("unknown name `{name}`: nothing says which field it is"))
        .advise(format!("add the line that defined it, such as `{name} = ZZ/101`, or give the ring with --ring"))
}

pub fn nothing() -> Error {
    ErrorKind::Missing
        .because("the input has no ring, no module and no group")
        .advise("give a line for each, as in R = QQ[x,y], I = ideal(x*y) and ringActions = {map(R,R,{y, x})}")
}

/// A variable hides a generator of the field that has its name, which shows as a fault in the degrees.
pub fn mention_namesake(error: Error, ring: &GradedRing) -> Error {
    match ring.coefficients.generators.iter().find(|(name, _)| ring.names.contains(name)) {
        Some((name, _)) if error.kind() == ErrorKind::NotHomogeneous => error.advise(format!(
            "`{}` names both a variable and a generator of the field, and is read as the variable: \
             rename one of them in Macaulay2",
            abridged(name)
        )),
        _ => error,
    }
}

/// `names` are those that the matrices use.
pub fn no_ring<'a>(names: impl Iterator<Item = &'a str>) -> Error {
    let variables = likely_variables(names);
    let variables = if (1..1000).contains(&variables.len()) { &variables } else { "x,y,z" };
    let ring = format!("QQ[{variables}]");
    let quoted = if ring.contains('\'') { format!("\"{ring}\"") } else { format!("'{ring}'") };
    ErrorKind::Missing
        .because("there is no ring: matrices alone say neither the field nor the order of the variables")
        .advise(format!(
            "give what `toExternalString R` prints; if the field and the order are these, add --ring {quoted}"
        ))
}

/// The names in their natural order, with ranges for runs of subscripts.
fn likely_variables<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let stem = |name: &'a str| name.split(|c: char| c == '_' || c.is_ascii_digit()).next();
    let numbers = |name: &str| -> Vec<i64> {
        name.split(|c: char| !c.is_ascii_digit() && c != '-').filter_map(|part| part.parse().ok()).collect()
    };
    let names = names.ordered_by(|name| (stem(name), numbers(name)));
    let successor = |name: &str| {
        let (stem, subscript) = name.split_once('_')?;
        Some(format!("{stem}_{}", subscript.parse::<u32>().ok()?.checked_add(1)?))
    };
    let written = |run: &[&str]| match run {
        [first, _, .., last] => format!("{first}..{last}"),
        _ => run.join(","),
    };
    names.chunk_by(|a, b| successor(a).as_deref() == Some(*b)).map(written).join(",")
}
