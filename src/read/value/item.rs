//! The values that expressions have.

use std::rc::Rc;

use itertools::Itertools;

use super::linear_map::{Degrees, LinearMap};
use super::ring::{Over, Ring, size_of};
use crate::algebra::matrix::{InputVector, Matrix, Term};
use crate::error::{At, Error, ErrorKind, Result, Span};
use crate::field::Scalar;
use crate::limits;
use crate::problem::Degree;
use crate::read::advice::{self, syntax};

/// A subquotient of a free module, which is the target of the maps.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub generators: Option<LinearMap>,
    pub relations: LinearMap,
}

impl Module {
    pub fn cokernel(relations: LinearMap) -> Self {
        Self { generators: None, relations }
    }

    pub fn image(generators: LinearMap) -> Self {
        let (matrix, target) = (Matrix::zero(generators.matrix.rows, 0), generators.target.clone());
        Self { generators: Some(generators), relations: LinearMap { matrix, target, source: Degrees::Unstated } }
    }

    pub fn is_free(&self) -> bool {
        self.generators.is_none() && self.relations.matrix.columns.is_empty()
    }
}

#[derive(Clone, Debug)]
pub enum Value {
    Null,
    Number(Scalar),
    /// A string, or a name that stands for itself.
    Symbol(Rc<str>),
    Polynomial(Over<InputVector>),
    List(Rc<[Item]>),
    Sequence(Rc<[Item]>),
    /// The result of `n:x` or `a..b`, which a list takes in item by item.
    Run(Rc<[Item]>),
    Option(Rc<[Item; 2]>),
    Ring(Ring),
    Matrix(Rc<Over<LinearMap>>),
    Ideal(Rc<Over<LinearMap>>),
    Module(Rc<Over<Module>>),
    RingMap(Rc<Over<Vec<InputVector>>>),
    /// The differentials, and the homological degree of the target of the first.
    Complex(Rc<[Item]>, i64),
    /// The arguments of `action` in the BettiCharacters package.
    Action(Rc<[Item]>),
    Elided,
}

/// A value and the text that it comes from.
#[derive(Clone, Debug)]
pub struct Item {
    pub value: Value,
    pub span: Span,
    /// Whether a list took it in from a [`Value::Run`]. Macaulay2 leaves the run whole until the list is used.
    pub is_spliced: bool,
}

impl Value {
    pub fn matrix(ring: &Ring, map: impl Into<LinearMap>) -> Self {
        Self::Matrix(Rc::new(Over { ring: ring.clone(), data: map.into() }))
    }

    pub fn module(ring: &Ring, data: Module) -> Self {
        Self::Module(Rc::new(Over { ring: ring.clone(), data }))
    }

    pub fn at(self, span: &Span) -> Item {
        Item { value: self, span: span.clone(), is_spliced: false }
    }

    /// The items of a list or a sequence.
    pub fn items(&self) -> Option<&[Item]> {
        if let Self::List(items) | Self::Sequence(items) | Self::Run(items) = self { Some(items) } else { None }
    }

    /// The items that it holds.
    pub fn parts(&self) -> &[Item] {
        match self {
            Self::Complex(items, _) | Self::Action(items) => items,
            Self::Option(pair) => &pair[..],
            _ => self.items().unwrap_or_default(),
        }
    }

    /// What a copy would cost.
    pub fn size(&self) -> usize {
        let of_map = |map: &LinearMap| map.matrix.rows + size_of(&map.matrix.columns);
        match self {
            Self::Number(number) => number.words(),
            Self::Symbol(text) => 1 + text.len() / 8,
            Self::Polynomial(f) => size_of(std::slice::from_ref(&f.data)),
            Self::Matrix(map) | Self::Ideal(map) => of_map(&map.data),
            Self::Module(module) => module.data.generators.iter().chain([&module.data.relations]).map(of_map).sum(),
            Self::RingMap(map) => size_of(&map.data),
            _ => 1 + self.parts().iter().map(|item| item.value.size()).sum::<usize>(),
        }
    }

    /// The polynomial ring that it is, or that it or one of its parts is over.
    pub fn home(&self) -> Option<&Ring> {
        let ring = match self {
            Self::Ring(ring) => ring,
            Self::Matrix(matrix) | Self::Ideal(matrix) => &matrix.ring,
            Self::Module(module) => &module.ring,
            Self::RingMap(map) => &map.ring,
            _ => return self.parts().iter().find_map(|item| item.value.home()),
        };
        Some(ring).filter(|ring| ring.variables() > 0)
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(|item| item.value.depth()).max().unwrap_or(0)
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Null => "nothing",
            Self::Number(_) => "a number",
            Self::Symbol(_) => "a name",
            Self::Polynomial(_) => "a polynomial",
            Self::List(_) => "a list",
            Self::Sequence(_) | Self::Run(_) => "a sequence",
            Self::Option(_) => "an option",
            Self::Ring(_) => "a ring",
            Self::Matrix(_) => "a matrix",
            Self::Ideal(_) => "an ideal",
            Self::Module(_) => "a module",
            Self::RingMap(_) => "a ring map",
            Self::Complex(..) | Self::Elided => "a complex",
            Self::Action(_) => "an action",
        }
    }
}

/// The variables of a ring and then the generators of its coefficient field, with their names.
pub fn generators(ring: &Ring) -> impl DoubleEndedIterator<Item = (&str, Value)> {
    (0..ring.variables() + ring.graded.coefficients.generators.len()).filter_map(|index| generator(ring, index))
}

/// One of the [`generators`].
pub fn generator(ring: &Ring, index: usize) -> Option<(&str, Value)> {
    let graded = &ring.graded;
    if let Some(name) = graded.names.get(index) {
        let term = Term { row: 0, monomial: graded.arithmetic.variable(index), coefficient: Scalar::ONE };
        return Some((name, Value::Polynomial(Over { ring: ring.clone(), data: vec![term] })));
    }
    let (name, value) = graded.coefficients.generators.get(index - ring.variables())?;
    Some((name, Value::Polynomial(Over::constant(ring, value.clone()))))
}

impl Item {
    pub fn mismatch(&self, expected: &str) -> Error {
        match self.value {
            Value::Elided => advice::elided(),
            _ => syntax(format!("expected {expected}, but this is {}", self.value.noun())),
        }
        .at(&self.span)
    }

    /// Whether it is or holds a matrix or a ring map.
    pub fn is_data(&self) -> bool {
        match &self.value {
            Value::Matrix(_) | Value::RingMap(_) | Value::Complex(..) | Value::Action(_) | Value::Elided => true,
            other => other.parts().iter().any(Self::is_data),
        }
    }

    /// The numbers of rows and of columns of a matrix.
    pub fn size(&self) -> Option<(usize, usize)> {
        let Value::Matrix(matrix) = &self.value else { return None };
        Some((matrix.data.matrix.rows, matrix.data.matrix.columns.len()))
    }

    /// The items of a list or a sequence.
    pub fn items(&self) -> Result<&[Self]> {
        self.value.items().ok_or_else(|| self.mismatch("a list"))
    }

    /// The items of a list or a sequence, or else the item itself.
    pub fn one_or_more(&self) -> &[Self] {
        self.value.items().unwrap_or(std::slice::from_ref(self))
    }

    pub fn integer(&self) -> Result<i64> {
        let Value::Number(number) = &self.value else { return Err(self.mismatch("an integer")) };
        let error = || match number.parts().1 == 1.into() {
            true => ErrorKind::Limit.because("this integer is far too large for its purpose"),
            false => syntax("expected an integer, but this is a fraction"),
        };
        number.to_i64().ok_or_else(error).at(&self.span)
    }

    /// An integer that is a degree, an exponent or the like.
    pub fn small_integer(&self) -> Result<i64> {
        let integer = self.integer()?;
        limits::DEGREE.check(integer.unsigned_abs()).map(|_| integer).at(&self.span)
    }

    /// An integer that is a rank or a length.
    pub fn count(&self) -> Result<usize> {
        match self.integer()? {
            ..0 => Err(syntax("a rank or a count cannot be negative").at(&self.span)),
            count => limits::RANK.check(count).at(&self.span),
        }
    }

    /// An integer or a list of them.
    pub fn degree(&self) -> Result<Degree> {
        limits::GRADING_RANK.check(self.one_or_more().len()).at(&self.span)?;
        self.one_or_more().iter().map(Self::small_integer).collect()
    }

    pub fn degrees(&self) -> Result<Vec<Degree>> {
        self.items()?.iter().map(Self::degree).collect()
    }

    pub fn ring(&self) -> Result<&Ring> {
        if let Value::Ring(ring) = &self.value { Ok(ring) } else { Err(self.mismatch("a ring")) }
    }

    pub fn matrix(&self) -> Result<&Rc<Over<LinearMap>>> {
        if let Value::Matrix(matrix) = &self.value { Ok(matrix) } else { Err(self.mismatch("a matrix")) }
    }

    /// A module, an ideal or a ring, as a module.
    pub fn module(&self) -> Result<Over<Module>> {
        let (ring, data) = match &self.value {
            Value::Module(module) => return Ok(Over::clone(module)),
            Value::Ideal(row) => (&row.ring, Module::image(row.data.clone())),
            Value::Ring(ring) => (ring, Module::cokernel(Matrix::zero(1, 0).into())),
            _ => return Err(self.mismatch("an ideal, a module or a ring")),
        };
        Ok(Over { ring: ring.clone(), data })
    }

    /// A polynomial, or a number as an element of `rationals`.
    pub fn into_polynomial(self, rationals: &Ring) -> Result<Over<InputVector>> {
        match self.value {
            Value::Polynomial(polynomial) => Ok(polynomial),
            Value::Number(number) => Ok(Over::constant(rationals, number)),
            _ => Err(self.mismatch("a polynomial")),
        }
    }

    /// A subscript as Macaulay2 prints it.
    pub fn subscript(&self) -> Result<String> {
        let all = |items: &[Self]| -> Result<Vec<String>> { items.iter().map(Self::subscript).try_collect() };
        Ok(match &self.value {
            Value::Number(_) => self.integer()?.to_string(),
            Value::Symbol(name) => name.to_string(),
            Value::List(items) => format!("{{{}}}", all(items)?.join(", ")),
            Value::Sequence(items) | Value::Run(items) if items.len() == 1 => format!("(1:{})", items[0].subscript()?),
            Value::Sequence(items) | Value::Run(items) => format!("({})", all(items)?.join(",")),
            _ => return Err(self.mismatch("a subscript")),
        })
    }

    /// The name `base` with this subscript.
    pub fn subscripted(&self, base: &str) -> Result<String> {
        let subscript = self.subscript()?;
        Ok(if subscript.starts_with('-') { format!("{base}_({subscript})") } else { format!("{base}_{subscript}") })
    }
}
