//! The grammar of Macaulay2's values: precedence climbing over the tokens.

use nom::Parser;
use nom::character::complete::{char, one_of};
use num_bigint::BigInt;

use super::ahead::{List, Scanner};
use super::expression::{Expression, Form, Operator};
use super::token;
use super::unexpected::unexpected;
use crate::error::{At, Error, ErrorKind, Result, Span};
use crate::field::Scalar;
use crate::limits;

pub struct Grammar<'s, 'a> {
    rest: &'a str,
    /// The position of the end of the text.
    end: usize,
    /// Where plain sums go; without it they are parsed as any other expression.
    scanner: Option<&'s mut Scanner<'a>>,
    depth: usize,
    /// The position of the innermost open bracket. Outside brackets a line's end ends a statement.
    bracket: Option<usize>,
}

impl<'s, 'a> Grammar<'s, 'a> {
    /// A parser of `text`, whose first byte has the position `start`.
    pub fn new(text: &'a str, start: usize, scanner: Option<&'s mut Scanner<'a>>) -> Self {
        Self { rest: text, end: start + text.len(), scanner, depth: 0, bracket: None }
    }

    /// The next statement, before the end of the text or the word `end`.
    pub fn statement(&mut self) -> Result<Option<Expression<'a>>> {
        while self.take((token::gap, char(';'))).is_some() {}
        self.take(token::gap);
        if self.rest.is_empty() || token::name(self.rest).is_ok_and(|(_, name)| ["end", "exit", "quit"].contains(&name))
        {
            return Ok(None);
        }
        let statement = self.expression(0)?;
        self.take(token::blank);
        if self.rest.is_empty() || self.take(one_of(";\n")).is_some() {
            Ok(Some(statement))
        } else {
            Err(self.unexpected())
        }
    }

    pub fn position(&self) -> usize {
        self.end - self.rest.len()
    }

    fn since(&self, start: usize) -> Span {
        start..self.position()
    }

    fn take<T>(&mut self, mut token: impl Parser<&'a str, Output = T, Error = ()>) -> Option<T> {
        let (rest, output) = token.parse(self.rest).ok()?;
        self.rest = rest;
        Some(output)
    }

    fn unexpected(&self) -> Error {
        unexpected(self.rest, self.position(), self.bracket)
    }

    /// An expression whose operators all bind more strongly than `strength`.
    fn expression(&mut self, strength: u8) -> Result<Expression<'a>> {
        self.take(token::gap);
        self.depth += 1;
        limits::NESTING.watch(self.depth).at(&(self.position()..self.position()))?;
        let (first, mut rest) = (self.operand(strength)?, Vec::new());
        // Macaulay2 may wrap its output just after this word.
        if first.name() == Some("matrix") {
            self.take(token::gap);
        }
        while let Some(operator) = self.operator(strength) {
            rest.push((operator, self.expression(operator.strength().1)?));
        }
        self.depth -= 1;
        Ok(match rest.last() {
            Some((_, last)) => {
                Expression { span: first.span.start..last.span.end, form: Form::Chain(Box::new(first), rest) }
            }
            None => first,
        })
    }

    fn operator(&mut self, strength: u8) -> Option<Operator> {
        let (next, _) = if self.bracket.is_some() { token::gap(self.rest) } else { token::blank(self.rest) }.ok()?;
        let (rest, operator) = match next.chars().next()? {
            '[' => (next, Operator::Adjoin),
            c if c.is_alphanumeric() || "({\"".contains(c) || next.starts_with("///") => (next, Operator::Apply),
            _ => token::operator(next).ok()?,
        };
        (operator.strength().0 > strength).then(|| {
            self.rest = rest;
            operator
        })
    }

    fn operand(&mut self, strength: u8) -> Result<Expression<'a>> {
        let start = self.position();
        if let Some(list) = self.scanner.as_mut().and_then(|scanner| scanner.list_at(start)) {
            self.rest = &self.rest[list.span.len()..];
            return Ok(list);
        }
        let form = if let Some(name) = self.take(token::assigned_differential.or(token::name)) {
            if self.take(token::elision).is_some() { Form::Elided } else { Form::Name(name) }
        } else if self.take(token::real).is_some() {
            Form::Real
        } else if let Some(digits) = self.take(token::integer) {
            Form::Integer(integer(digits).at(&self.since(start))?)
        } else if let Some(text) = self.take(token::string) {
            Form::String(text)
        } else if let Ok((rest, sign @ (Operator::Minus | Operator::Plus))) = token::operator(self.rest) {
            self.rest = rest;
            let operand = self.expression(strength.max(sign.strength().1))?;
            if sign == Operator::Plus {
                return Ok(operand);
            }
            Form::Negation(Box::new(operand))
        } else if let Some(open) = self.take(one_of("{([")) {
            let outer = self.bracket.replace(start);
            let form = match open {
                '{' => self.list(start)?,
                '[' => Form::Array(self.items(']')?),
                _ => match <[_; 1]>::try_from(self.items(')')?) {
                    // The parentheses stay, so that `(a+b)*c` and `(f) x` keep their meaning.
                    Ok([inner]) if matches!(inner.form, Form::Chain(..)) => Form::Chain(Box::new(inner), Vec::new()),
                    Ok([inner]) => inner.form,
                    Err(items) => Form::Sequence(items),
                },
            };
            self.bracket = outer;
            form
        } else {
            return Err(self.unexpected());
        };
        Ok(Expression { span: self.since(start), form })
    }

    /// Takes the comma after an item and says that more follow, or takes the closing bracket.
    fn continues(&mut self, close: char) -> Result<bool> {
        if let Some(rest) = self.rest.strip_prefix(", ") {
            self.rest = rest;
            return Ok(true);
        }
        self.take(token::gap);
        self.take(char(',').or(char(close))).map(|next| next == ',').ok_or_else(|| self.unexpected())
    }

    fn items(&mut self, close: char) -> Result<Vec<Expression<'a>>> {
        let mut items = Vec::new();
        if self.take((token::gap, char(close))).is_some() {
            return Ok(items);
        }
        loop {
            self.take(token::gap);
            let is_left_out = self.rest.starts_with([',', close]);
            items.push(if is_left_out {
                Expression { span: self.since(self.position()), form: Form::Null }
            } else {
                self.expression(0)?
            });
            if !self.continues(close)? {
                return Ok(items);
            }
        }
    }

    /// The rest of a list, whose opening brace is at the position `start`.
    fn list(&mut self, start: usize) -> Result<Form<'a>> {
        let mut list = List::default();
        loop {
            if self.scanner.as_mut().is_some_and(|scanner| scanner.flat_run(&mut list, &mut self.rest, self.end)) {
                break;
            }
            if self.take(token::gap).is_some_and(|gap| !gap.is_empty()) {
                continue;
            }
            // The list is empty, or has a comma after its last item, which is harmless.
            if self.take(char('}')).is_some() {
                break;
            }
            list.items.push((list.length, self.expression(0)?));
            list.length += 1;
            limits::RANK.check(list.length).at(&self.since(start))?;
            if !self.continues('}')? {
                break;
            }
        }
        Ok(Form::List(limits::RANK.check(list.length).at(&self.since(start))?, list.items))
    }
}

/// The number that some decimal digits stand for.
pub fn integer(digits: &str) -> Result<Scalar> {
    limits::DIGITS.check(digits.len())?;
    let number = digits.parse::<i64>().map(Scalar::from).or_else(|_| digits.parse::<BigInt>().map(Scalar::from));
    number.map_err(|_| ErrorKind::Syntax.because("a number is missing"))
}
