//! The short notation of Macaulay2's package Classic, as in `ideal"xy,z2"`.
//!
//! A variable is one letter, with any subscripts in square brackets. A number is a coefficient at the
//! start of a term, and an exponent elsewhere. So `3x[1]2(y+z)` becomes the expression `3*x_1^2*(y+z)`.
//! Spaces mean nothing, even within a number.

use super::expression::{Expression, Form, Operator};
use super::grammar::integer;
use crate::error::{At, Error, Result};
use crate::field::Scalar;
use crate::limits;
use crate::read::advice::syntax;

/// What a string in short notation holds.
#[derive(Clone, Copy)]
pub enum Short {
    Polynomial,
    /// Polynomials with commas between them.
    List,
    /// Such lists with semicolons between them.
    Rows,
}

impl Short {
    /// The expression that `argument` abbreviates, if it is a string.
    pub fn expand<'a>(self, argument: &Expression<'a>) -> Result<Option<Expression<'a>>> {
        let Form::String(text) = argument.form else { return Ok(None) };
        let quote = (argument.span.len() - text.len()) / 2;
        let mut parser = Parser { rest: text, end: argument.span.end - quote, depth: 0 };
        let expression = match self {
            Self::Polynomial => parser.sum(),
            Self::List => parser.row(),
            Self::Rows => parser.list(';', Parser::row),
        }?;
        if parser.peek().is_some() { Err(parser.unexpected()) } else { Ok(Some(expression)) }
    }
}

struct Parser<'a> {
    rest: &'a str,
    /// The position of the end of the text.
    end: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// The next character that is no space, written or escaped.
    fn peek(&mut self) -> Option<char> {
        while let Some(rest) = [" ", "\t", "\n", "\\t", "\\n"].iter().find_map(|space| self.rest.strip_prefix(space)) {
            self.rest = rest;
        }
        self.rest.chars().next()
    }

    fn position(&self) -> usize {
        self.end - self.rest.len()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Option<&'a str> {
        let next = self.peek().filter(|next| wanted(*next))?;
        let taken;
        (taken, self.rest) = self.rest.split_at(next.len_utf8());
        Some(taken)
    }

    fn skip(&mut self, mark: char) -> bool {
        self.take(|next| next == mark).is_some()
    }

    fn close(&mut self, bracket: char) -> Result<()> {
        if self.skip(bracket) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> Error {
        let next = self.rest.chars().next();
        let cause = next.map_or("this string ends too soon".to_owned(), |next| {
            format!("unexpected `{}` in the short notation", next.escape_debug())
        });
        syntax(cause)
            .advise("write 3*x^2*y_1 as 3x2y[1] within the quotes, or as it is without them")
            .at(&(self.position()..self.position() + next.map_or(0, char::len_utf8)))
    }

    fn since(&self, start: usize, form: Form<'a>) -> Expression<'a> {
        Expression { span: start..self.position(), form }
    }

    fn chain(&self, first: Expression<'a>, rest: Vec<(Operator, Expression<'a>)>) -> Expression<'a> {
        if rest.is_empty() { first } else { self.since(first.span.start, Form::Chain(Box::new(first), rest)) }
    }

    fn list(&mut self, separator: char, item: fn(&mut Self) -> Result<Expression<'a>>) -> Result<Expression<'a>> {
        let (start, mut items) = (self.position(), vec![(0, item(self)?)]);
        while self.skip(separator) {
            items.push((items.len(), item(self)?));
        }
        Ok(self.since(start, Form::List(items.len(), items)))
    }

    fn row(&mut self) -> Result<Expression<'a>> {
        self.list(',', Self::sum)
    }

    /// A sum of no terms is zero.
    fn sum(&mut self) -> Result<Expression<'a>> {
        let (is_empty, start) = (self.peek().is_none_or(|next| ",;)".contains(next)), self.position());
        let has_first = !is_empty && !self.rest.starts_with(['+', '-']);
        let first = if has_first { self.term()? } else { self.since(start, Form::Integer(Scalar::ZERO)) };
        let mut rest = Vec::new();
        while let Some(sign) = self.take(|next| "+-".contains(next)) {
            rest.push((if sign == "+" { Operator::Plus } else { Operator::Minus }, self.term()?));
        }
        Ok(self.chain(first, rest))
    }

    fn term(&mut self) -> Result<Expression<'a>> {
        let mut rest = Vec::new();
        let first = match self.number()? {
            Some(numerator) if self.skip('/') => {
                rest.push((Operator::Divide, self.required_number()?));
                numerator
            }
            Some(coefficient) => coefficient,
            None => self.power()?.ok_or_else(|| self.unexpected())?,
        };
        while let Some(factor) = self.power()? {
            rest.push((Operator::Times, factor));
        }
        Ok(self.chain(first, rest))
    }

    fn power(&mut self) -> Result<Option<Expression<'a>>> {
        let base = if let Some(letter) = self.take(|next| next.is_ascii_alphabetic()) {
            let name = self.since(self.position() - 1, Form::Name(letter));
            let subscript = self.subscript()?.map(|subscript| (Operator::Subscript, subscript));
            self.chain(name, subscript.into_iter().collect())
        } else if self.skip('(') {
            self.depth += 1;
            limits::NESTING.watch(self.depth).at(&(self.position()..self.position()))?;
            let sum = self.sum()?;
            self.close(')')?;
            self.depth -= 1;
            sum
        } else {
            return Ok(None);
        };
        let exponent = self.number()?.map(|exponent| (Operator::Power, exponent));
        Ok(Some(self.chain(base, exponent.into_iter().collect())))
    }

    fn subscript(&mut self) -> Result<Option<Expression<'a>>> {
        if !self.skip('[') {
            return Ok(None);
        }
        let (start, mut indices) = (self.position(), vec![self.required_number()?]);
        while self.skip(',') {
            indices.push(self.required_number()?);
        }
        self.close(']')?;
        Ok(if indices.len() == 1 { indices.pop() } else { Some(self.since(start, Form::Sequence(indices))) })
    }

    fn number(&mut self) -> Result<Option<Expression<'a>>> {
        let (start, mut digits) = (self.position(), String::new());
        while let Some(digit) = self.take(|next| next.is_ascii_digit()) {
            digits += digit;
        }
        if digits.is_empty() {
            return Ok(None);
        }
        Ok(Some(self.since(start, Form::Integer(integer(&digits).at(&(start..self.position()))?))))
    }

    fn required_number(&mut self) -> Result<Expression<'a>> {
        self.number()?.ok_or_else(|| self.unexpected())
    }
}
