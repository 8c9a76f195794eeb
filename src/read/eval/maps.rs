//! Free modules, their maps, and ring maps.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::evaluator::Evaluator;
use crate::algebra::matrix::{InputVector, Matrix, Term};
use crate::error::{At, ErrorKind, Result};
use crate::field::{Field, Scalar};
use crate::problem::Degree;
use crate::read::advice::syntax;
use crate::read::syntax::{Expression, Form, Operator};
use crate::read::value::{Degrees, Item, LinearMap, Module, Over, Ring, Value, generators, join};

impl<'a> Evaluator<'a> {
    /// `R^n`, or `R^{...}` with the negatives of the degrees.
    pub fn free_module(&mut self, ring: &Ring, exponent: &Item) -> Result<Value> {
        let zero = ring.graded.grading.zero();
        let degrees: Vec<Degree> = match exponent.value {
            Value::Number(_) => {
                self.spend(exponent.count()? * zero.len().max(1))?;
                vec![zero; exponent.count()?]
            }
            _ => exponent.degrees()?.iter().map(|degree| degree.iter().map(|d| -d).collect()).collect(),
        };
        let matrix = Matrix::zero(degrees.len(), 0);
        // A free module over a field says nothing about degrees, and its matrices go with any ring.
        let target = if ring.variables() > 0 { Degrees::Stated(degrees) } else { Degrees::Unstated };
        Ok(Value::module(ring, Module::cokernel(LinearMap { matrix, target, source: Degrees::Unstated })))
    }

    /// The source or the target of a map. Macaulay2 writes its ring by a name that the input may
    /// not define, or if it has none, without its degrees and its modulus.
    fn end(&mut self, expression: &Expression<'a>) -> Result<Item> {
        self.stand_for(innermost(expression), self.unnamed_ring.clone());
        let outer = std::mem::replace(&mut self.abbreviated, self.current.clone());
        let item = self.evaluate(expression);
        self.abbreviated = outer;
        item
    }

    /// `id_R` or `id_(R^n)`.
    pub fn identity(&mut self, expression: &Expression<'a>) -> Result<Value> {
        let item = self.end(expression)?;
        if let Value::Ring(ring) = &item.value {
            return self.ring_map(ring, None);
        }
        let Over { ring, data: Free { rank, degrees } } = free(&item)?;
        self.spend(rank)?;
        let matrix = Matrix::identity(ring.field(), rank);
        Ok(Value::matrix(&ring, LinearMap { matrix, target: degrees.clone(), source: degrees }))
    }

    /// `map(target, source, entries)`, of rings or of free modules. The entries are read in the ring of the target.
    pub fn map(&mut self, arguments: &[Expression<'a>]) -> Result<Value> {
        let usage = || syntax("expected map(target, source, entries)");
        let (options, arguments): (Vec<_>, Vec<_>) =
            arguments.iter().partition(|argument| argument.sides(Operator::Option).is_some());
        options.into_iter().try_for_each(|option| self.check_option(option))?;
        let (target, source, entries) = match arguments[..] {
            [target, source] => (self.end(target)?, self.end(source)?, None),
            [target, source, entries] => (self.end(target)?, self.end(source)?, Some(entries)),
            _ => return Err(usage()),
        };
        if let Value::Ring(ring) = &target.value {
            if !source.ring()?.has_same_cover(ring) {
                let error = ErrorKind::Shape.because("a group element maps a ring to itself, and this map does not");
                return Err(error.at(&source.span));
            }
            let images = entries.map(|entries| self.within(ring, |this| this.evaluate(entries))).transpose()?;
            return self.ring_map(ring, images.as_ref());
        }
        let source = if matches!(source.value, Value::Null) { None } else { Some(free(&source)?) };
        let (target, entries) = (free(&target)?, entries.ok_or_else(usage)?);
        self.within(&target.ring.clone(), |this| this.module_map(target, source, entries))
    }

    fn check_option(&mut self, option: &Expression<'a>) -> Result<()> {
        let Some((key, value)) = option.sides(Operator::Option) else { return Ok(()) };
        let error = match key.0.name() {
            Some("DegreeMap" | "DegreeLift") => return Ok(()),
            Some("Degree") if self.evaluate(value)?.degree()?.iter().all(|d| *d == 0) => return Ok(()),
            Some("Degree") => ErrorKind::NotHomogeneous
                .because("this map has a degree other than zero")
                .advise("twist its source instead"),
            _ => syntax("this is no option of a map")
                .advise("put substitutions in a list, as in map(R,R,{x => y, y => x})"),
        };
        Err(error.at(&option.span))
    }

    fn module_map(
        &mut self,
        target: Over<Free>,
        source: Option<Over<Free>>,
        entries: &Expression<'a>,
    ) -> Result<Value> {
        let rows = target.data.rank;
        let given = match &source {
            Some(source) => self.entries_of_size(entries, &target.ring, rows, source.data.rank)?,
            None => self.rows(entries)?,
        };
        let ring = join(&target.ring, source.as_ref().map_or(&target.ring, |source| &source.ring))?;
        let ring = join(&ring, &given.ring)?;
        let matrix = given.into_ring(&ring)?.matrix;
        let (height, width) = (matrix.rows, matrix.columns.len());
        let columns = source.as_ref().map_or(width, |source| source.data.rank);
        if (height, width) != (rows, columns) {
            let message =
                format!("the entries of this map are {height} by {width}, but its modules need {rows} by {columns}");
            return Err(ErrorKind::Shape.because(message));
        }
        let source = source.map_or(Degrees::Unstated, |source| source.data.degrees);
        Ok(Value::matrix(&ring, LinearMap { matrix, target: target.data.degrees, source }))
    }

    /// Entries in any form, those included that do not show their size: packed, sparse, or a scalar.
    fn entries_of_size(
        &mut self,
        entries: &Expression<'a>,
        ring: &Ring,
        rows: usize,
        columns: usize,
    ) -> Result<Over<LinearMap>> {
        let is_option = |(_, item): &(usize, Expression<'a>)| {
            matches!(item.form, Form::Placed(..)) || item.sides(Operator::Option).is_some()
        };
        match &entries.form {
            Form::String(text) => self.unpack(ring, text, rows, columns).at(&entries.span),
            Form::List(0, _) => self.diagonal(&Scalar::ZERO, rows, columns),
            Form::List(length, items) if items.len() == *length && items.iter().all(is_option) => {
                self.sparse_entries(items.iter().map(|(_, item)| item), rows, columns)
            }
            Form::Integer(_) | Form::Negation(_) => match self.evaluate(entries)? {
                Item { value: Value::Number(c), .. } if c == Scalar::ZERO || rows == columns => {
                    self.diagonal(&c, rows, columns)
                }
                item => self.rows_from(&item),
            },
            _ => self.rows(entries),
        }
    }

    fn diagonal(&mut self, c: &Scalar, rows: usize, columns: usize) -> Result<Over<LinearMap>> {
        self.spend(columns * c.words())?;
        let column = |v| if *c == Scalar::ZERO { Vec::new() } else { vec![Term::constant(v, c.clone())] };
        let matrix = Matrix { rows, columns: (0..columns).map(column).collect() };
        Ok(Over { ring: self.rationals.clone(), data: matrix.into() })
    }

    /// A ring map from a list or a row of images, a square matrix of scalars, or `x => y` substitutions.
    /// With none, the identity.
    fn ring_map(&mut self, ring: &Ring, images: Option<&Item>) -> Result<Value> {
        let data = match images.map_or(&[][..], Item::one_or_more) {
            [Item { value: Value::Matrix(square), .. }] if is_linear_substitution(square, ring) => {
                square.linear_forms(ring)?
            }
            [Item { value: Value::Matrix(row), .. }] if row.data.matrix.rows == 1 => row.columns_in(ring)?,
            items if items.iter().all(|item| matches!(item.value, Value::Option(_))) => {
                self.substituted(ring, items)?
            }
            items => items.iter().map(|item| self.image(item, ring)).try_collect()?,
        };
        self.spend(data.len())?;
        Ok(Value::RingMap(Rc::new(Over { ring: ring.clone(), data })))
    }

    fn image(&self, item: &Item, ring: &Ring) -> Result<InputVector> {
        item.clone().into_polynomial(&self.rationals)?.into_cover(ring).at(&item.span)
    }

    /// The generators of the ring, after some `x => y` substitutions.
    fn substituted(&self, ring: &Ring, substitutions: &[Item]) -> Result<Vec<InputVector>> {
        let own = generators(ring).map(|(_, value)| self.image(&value.at(&(0..0)), ring));
        let mut images: Vec<_> = own.try_collect()?;
        let mut unmoved: FxHashMap<_, _> = images.iter().cloned().zip(0..).collect();
        for item in substitutions {
            let Value::Option(pair) = &item.value else { continue };
            let error = || syntax("expected a variable that has no image yet").at(&pair[0].span);
            let x: usize = unmoved.remove(&self.image(&pair[0], ring)?).ok_or_else(error)?;
            images[x] = self.image(&pair[1], ring)?;
        }
        Ok(images)
    }
}

/// Whether a matrix holds the coefficients of the images. With one variable it might instead be the
/// row of images, as Macaulay2 has it for `matrix {{2}}`, which is over the integers.
fn is_linear_substitution(map: &Over<LinearMap>, ring: &Ring) -> bool {
    let field = map.ring.field();
    let is_over_the_field = |c: &Scalar| {
        c.level() > 0
            || map.ring.variables() == 0 && (field.characteristic() > 0 || field.level() > 0 || c.parts().1 != 1.into())
    };
    map.data.is_square_of_scalars(ring.variables())
        && (ring.variables() > 1 || map.data.matrix.terms().any(|term| is_over_the_field(&term.coefficient)))
}

struct Free {
    rank: usize,
    degrees: Degrees,
}

fn free(item: &Item) -> Result<Over<Free>> {
    let Value::Module(module) = &item.value else { return Err(item.mismatch("a free module")) };
    if !module.data.is_free() {
        let error = ErrorKind::Unsupported.because("only maps of free modules are read");
        return Err(error.advise("give the map of the ambient free modules").at(&item.span));
    }
    let relations = &module.data.relations;
    Ok(Over::new(&module.ring, Free { rank: relations.matrix.rows, degrees: relations.target.clone() }))
}

/// An expression without the parentheses around it.
fn innermost<'e, 'a>(expression: &'e Expression<'a>) -> &'e Expression<'a> {
    match &expression.form {
        Form::Chain(inner, rest) if rest.is_empty() => innermost(inner),
        _ => expression,
    }
}
