//! Expressions, with their places in the input.

use super::flat::Sum;
use crate::error::Span;
use crate::field::Scalar;

#[derive(Debug)]
pub struct Expression<'a> {
    pub span: Span,
    pub form: Form<'a>,
}

#[derive(Debug)]
pub enum Form<'a> {
    /// An argument that is left out.
    Null,
    Integer(Scalar),
    Real,
    String(&'a str),
    Name(&'a str),
    /// A thing whose insides Macaulay2 did not print.
    Elided,
    /// An entry of a list that is a plain sum of terms: its text, and its terms.
    Flat(&'a str, Sum),
    /// `(row, column) => entry`, with an entry like that.
    Placed([u32; 2], &'a str, Sum),
    /// A list in braces: its length, and its items other than `0` with their positions.
    List(usize, Vec<(usize, Expression<'a>)>),
    /// Any number of items but one, in parentheses.
    Sequence(Vec<Expression<'a>>),
    Array(Vec<Expression<'a>>),
    Negation(Box<Expression<'a>>),
    /// Operations that apply from left to right. A long sum is thus a list, not a deep tree.
    Chain(Box<Expression<'a>>, Vec<(Operator, Expression<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Assign,
    Option,
    Colon,
    Range,
    RangeBelow,
    Plus,
    Minus,
    /// A ring followed by variables in square brackets.
    Adjoin,
    Times,
    Divide,
    /// One expression followed by another.
    Apply,
    Power,
    Subscript,
}

impl Operator {
    /// How strongly it binds to its left and to its right, as in Macaulay2.
    pub fn strength(self) -> (u8, u8) {
        match self {
            Self::Assign | Self::Option => (14, 13),
            Self::Colon => (40, 39),
            Self::Range | Self::RangeBelow => (48, 48),
            Self::Plus | Self::Minus => (50, 50),
            Self::Adjoin => (56, u8::MAX),
            Self::Times | Self::Divide => (58, 58),
            Self::Apply => (62, 61),
            Self::Power | Self::Subscript => (70, 70),
        }
    }
}

/// An operand and the operations that follow it.
#[derive(Clone, Copy)]
pub struct Operations<'e, 'a>(pub &'e Expression<'a>, pub &'e [(Operator, Expression<'a>)]);

impl<'a> Expression<'a> {
    pub fn operations(&self) -> Operations<'_, 'a> {
        match &self.form {
            Form::Chain(first, rest) => Operations(first, rest),
            _ => Operations(self, &[]),
        }
    }

    pub fn name(&self) -> Option<&'a str> {
        match self.form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The text and the terms of a plain sum, with or without a position.
    pub fn flat(&self) -> Option<(&'a str, &Sum)> {
        match &self.form {
            Form::Flat(text, sum) | Form::Placed(_, text, sum) => Some((text, sum)),
            _ => None,
        }
    }

    /// The entry of a [`Form::Placed`], or else the expression itself if that is flat.
    pub fn flat_entry(&self) -> Option<Self> {
        let (text, sum) = self.flat()?;
        Some(Self { span: self.span.end - text.len()..self.span.end, form: Form::Flat(text, sum.clone()) })
    }

    /// The two sides of `left = right` or `left => right`, for that operator.
    pub fn sides(&self, operator: Operator) -> Option<(Operations<'_, 'a>, &Self)> {
        let Operations(first, [rest @ .., (last, right)]) = self.operations() else { return None };
        (*last == operator).then_some((Operations(first, rest), right))
    }

    /// The items in parentheses, or else the expression itself.
    pub fn arguments(&self) -> &[Self] {
        match &self.form {
            Form::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Operations<'_, '_> {
    pub fn span(self) -> Span {
        self.0.span.start..self.1.last().map_or(self.0, |(_, last)| last).span.end
    }
}
