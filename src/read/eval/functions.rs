//! The functions that only build data: ideals, modules, complexes and the like.

use std::rc::Rc;

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::ranges::letters;
use crate::algebra::matrix::Matrix;
use crate::algebra::monomial::Monomial;
use crate::error::{ErrorKind, Result, Span, abridged};
use crate::read::advice::{self, syntax};
use crate::read::syntax::{Expression, Form, Operations, Operator, Short};
use crate::read::value::{Item, Module, Over, Ring, Value, generators, join};
use crate::sort::Sort;

impl<'a> Evaluator<'a> {
    pub fn call(&mut self, function: &str, argument: &Expression<'a>, span: &Span) -> Result<Value> {
        let expanded = match function {
            "poly" => Short::Polynomial.expand(argument)?,
            "ideal" | "monomialIdeal" => Short::List.expand(argument)?,
            "matrix" => Short::Rows.expand(argument)?,
            _ => None,
        };
        let argument = expanded.as_ref().unwrap_or(argument);
        match function {
            "poly" if expanded.is_some() => Ok(self.evaluate(argument)?.value),
            "matrix" => self.matrix(argument.arguments()),
            "map" => self.map(argument.arguments()),
            "GF" => self.galois_field(argument.arguments()).map(Value::Ring),
            "new" => self.new_from(argument),
            "symbol" | "getSymbol" => Ok(self.quoted(argument)?.value),
            "needsPackage" | "loadPackage" => Ok(Value::Null),
            "use" => {
                let ring = self.ring(argument)?;
                self.use_ring(&ring).map(|_| Value::Null)
            }
            "toField" | "frac" | "VerticalList" | "toList" | "vars" | "gens" | "generators" | "transpose" | "ideal"
            | "monomialIdeal" | "cokernel" | "coker" | "image" | "subquotient" | "module" | "comodule" | "complex"
            | "chainComplex" | "action" => {
                let argument = self.evaluate(argument)?;
                self.apply(function, &argument, span)
            }
            // This is a variable whose subscript or exponent was wrapped to the next line.
            _ if matches!(argument.form, Form::Integer(_)) && self.current.is_some() => {
                Err(self.wait_for(function, advice::unknown_name(function)))
            }
            // A ring that comes later looks the same, so the refusal waits.
            _ => Err(self.wait_for(function, advice::script(&format!("`{}`", abridged(function))))),
        }
    }

    fn apply(&mut self, function: &str, argument: &Item, span: &Span) -> Result<Value> {
        Ok(match (function, &argument.value) {
            ("toField", _) => Value::Ring(self.declared_field(argument.ring()?)?),
            ("frac", _) => Value::Ring(self.fraction_field(argument.ring()?)?),
            ("VerticalList" | "toList", _) => Value::List(argument.items()?.into()),
            ("vars", Value::Ring(ring)) => {
                self.spend(ring.variables())?;
                Value::matrix(ring, Matrix { rows: 1, columns: ring.graded.arithmetic.variables() })
            }
            ("vars", _) => letters(argument)?,
            ("gens" | "generators", Value::Ring(ring)) => {
                self.spend(ring.variables())?;
                Value::List(generators(ring).take(ring.variables()).map(|(_, x)| x.at(span)).collect())
            }
            ("gens" | "generators", Value::Ideal(row)) => Value::Matrix(row.clone()),
            ("transpose", Value::Matrix(map)) => {
                self.pay_for_degrees(&map.ring, &map.data)?;
                Value::matrix(&map.ring, map.data.transpose(&map.ring))
            }
            ("ideal", _) => Value::Ideal(Rc::new(self.generators_of_ideal(argument)?)),
            ("monomialIdeal", _) => Value::Ideal(Rc::new(self.monomial_ideal(argument)?)),
            ("cokernel" | "coker", Value::Matrix(map)) | ("comodule", Value::Ideal(map)) => {
                Value::module(&map.ring, Module::cokernel(map.data.clone()))
            }
            ("image", Value::Matrix(map)) => Value::module(&map.ring, Module::image(map.data.clone())),
            ("module", _) => Value::Module(Rc::new(argument.module()?)),
            ("subquotient", Value::Sequence(pair)) if pair.len() == 2 => {
                let (generators, relations) = (pair[0].matrix()?, pair[1].matrix()?);
                let ring = join(&generators.ring, &relations.ring)?;
                let (generators, relations) =
                    (Over::clone(generators).into_ring(&ring)?, Over::clone(relations).into_ring(&ring)?);
                Value::module(&ring, Module { generators: Some(generators), relations })
            }
            ("complex" | "chainComplex", _) => complex(argument)?,
            ("action", Value::Sequence(arguments)) => Value::Action(arguments.clone()),
            _ => return Err(advice::script(&format!("`{function}` of {}", argument.value.noun()))),
        })
    }

    /// A ring, whose name may be that of one that was saved without it.
    fn ring(&mut self, expression: &Expression<'a>) -> Result<Ring> {
        self.stand_for(expression, self.unnamed_ring.clone());
        self.evaluate(expression)?.ring().cloned()
    }

    /// `matrix {...}` or `matrix(R, {...})`.
    fn matrix(&mut self, arguments: &[Expression<'a>]) -> Result<Value> {
        match arguments {
            [rows] => self.rows(rows).map(|matrix| Value::Matrix(Rc::new(matrix))),
            [ring, rows] => {
                let (ring, rows) = (self.ring(ring)?, self.rows(rows)?);
                // The generator of a field is bound in the polynomial ring over it, but is still a scalar.
                let is_scalar = ring.variables() == 0
                    && ring.graded.coefficients == rows.ring.graded.coefficients
                    && rows.data.matrix.terms().all(|term| term.monomial.is_one());
                Ok(Value::matrix(&ring, if is_scalar { rows.data } else { rows.into_ring(&ring)? }))
            }
            _ => Err(syntax("expected matrix {{...}, ...}")),
        }
    }

    /// `new HashTable from {...}`, and what `toString` makes of the differential of a complex.
    fn new_from(&mut self, argument: &Expression<'a>) -> Result<Value> {
        let Some((class, contents)) = class_and_contents(argument) else { return Err(advice::script("`new`")) };
        let Form::List(_, fields) = &contents.form else { return Err(advice::script("`new`")) };
        match class {
            "List" | "VerticalList" => Ok(self.evaluate(contents)?.value),
            "HashTable" => complex(&self.evaluate(contents)?),
            "ComplexMap" => {
                let mut fields = fields.iter().filter_map(|(_, field)| field.sides(Operator::Option));
                let (_, maps) = fields.find(|(key, _)| key.0.name() == Some("map")).ok_or_else(advice::elided)?;
                complex(&self.evaluate(maps)?)
            }
            _ => Err(advice::script("`new`")),
        }
    }
}

/// The two parts of `class from contents`.
fn class_and_contents<'e, 'a>(argument: &'e Expression<'a>) -> Option<(&'a str, &'e Expression<'a>)> {
    let Operations(class, [(Operator::Apply, rest)]) = argument.operations() else { return None };
    let Operations(from, [(Operator::Apply, contents)]) = rest.operations() else { return None };
    (from.name()? == "from").then_some((class.name()?, contents))
}

/// A complex from its differentials, which may be followed by `Base => i` or each be keyed by its degree.
fn complex(argument: &Item) -> Result<Value> {
    let (mut maps, mut start, mut keyed) = (Vec::new(), 0, Vec::new());
    for item in argument.one_or_more().iter().flat_map(Item::one_or_more) {
        match &item.value {
            Value::Option(pair) if matches!(&pair[0].value, Value::Symbol(key) if &**key == "Base") => {
                start = pair[1].small_integer()?
            }
            Value::Option(pair) => keyed.push((pair[0].small_integer()?, pair[1].clone())),
            Value::Complex(..) if argument.one_or_more().len() == 1 && maps.is_empty() => {
                return Ok(item.value.clone());
            }
            Value::Module(_) | Value::Ring(_) => {
                let Over { ring, data } = item.module()?;
                if !data.is_free() {
                    return Err(item.mismatch("a matrix or a free module"));
                }
                maps.push(Value::matrix(&ring, data.relations).at(&item.span));
            }
            _ => maps.push(item.clone()),
        }
    }
    keyed = keyed.ordered_by(|(degree, _)| *degree);
    if let Some((_, (_, item))) = keyed.iter().tuple_windows().find(|((i, _), (j, _))| i + 1 != *j) {
        return Err(ErrorKind::Shape.because("the differential before this one is missing").at(&item.span));
    }
    start = keyed.first().map_or(start, |(degree, _)| degree - 1);
    maps.extend(keyed.into_iter().map(|(_, map)| map));
    maps.iter().try_for_each(|map| map.matrix().map(drop))?;
    Ok(Value::Complex(maps.into(), start))
}
