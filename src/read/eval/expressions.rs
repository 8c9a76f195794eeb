//! The values of expressions: names, lists, and the dispatch to everything else.

use std::rc::Rc;

use itertools::Itertools;

use super::evaluator::Evaluator;
use crate::error::{At, ErrorKind, Result, Span, abridged};
use crate::field::Scalar;
use crate::limits;
use crate::read::advice::{self, syntax};
use crate::read::syntax::{Expression, Form, Grammar, Operations, Operator};
use crate::read::value::{Item, Over, Ring, Value, generator};

impl<'a> Evaluator<'a> {
    pub fn evaluate(&mut self, expression: &Expression<'a>) -> Result<Item> {
        let span = &expression.span;
        let value = match &expression.form {
            Form::Null => Value::Null,
            Form::Integer(number) => Value::Number(number.clone()),
            Form::Real => {
                let error = ErrorKind::NotAField.because("floating-point numbers are not exact");
                return Err(error
                    .advise("write a fraction, or compute over a number field made with toField")
                    .at(span));
            }
            Form::String(text) => Value::Symbol((*text).into()),
            Form::Name(name) => self.look_up(name).at(span)?,
            Form::Elided => Value::Elided,
            Form::Flat(text, terms) => {
                let mut data = Vec::new();
                self.spend(terms.terms.len()).at(span)?;
                match self.plain_sums().at(span)?.filter(|(_, sums)| sums.append(terms, 0, &mut data)) {
                    Some((ring, _)) => Value::Polynomial(Over { ring, data }),
                    None => self.evaluate(&reparsed(text, span)?)?.value,
                }
            }
            Form::Placed(numbers, ..) => {
                let entry = &expression.flat_entry().expect("a placed entry is flat");
                let position = numbers.map(|number| Value::Number(i64::from(number).into()).at(span));
                Value::Option(Rc::new([Value::Sequence(position.into()).at(span), self.evaluate(entry)?]))
            }
            Form::List(length, items) => Value::List(self.list(*length, items, span)?.into()),
            Form::Sequence(items) => Value::Sequence(self.spliced(items)?.into()),
            Form::Array(items) if self.is_quoting => {
                let subscripts: Vec<_> = self.spliced(items)?.iter().map(Item::subscript).try_collect()?;
                Value::Symbol(format!("[{}]", subscripts.join(", ")).into())
            }
            Form::Array(_) => return Err(syntax("square brackets need a ring before them, as in QQ[x,y]").at(span)),
            Form::Negation(operand) => {
                let operand = self.evaluate(operand)?;
                self.multiply(Value::Number(Scalar::from(-1)).at(span), operand).at(span)?
            }
            Form::Chain(first, rest) => self.operations(Operations(first, rest))?.value,
        };
        Ok(value.at(span))
    }

    fn look_up(&mut self, name: &str) -> Result<Value> {
        let Some((name, value)) = self.bindings.get_key_value(name) else {
            self.check_evaluated(name)?;
            return match self.built_in_ring(name) {
                Some(ring) => Ok(Value::Ring(ring)),
                None if self.is_quoting || ["true", "false", "null"].contains(&name) => Ok(Value::Symbol(name.into())),
                None => Err(self.wait_for(name, advice::unknown_name(name))),
            };
        };
        let (name, value) = (name.clone(), value.clone());
        self.spend(value.size())?;
        match value {
            Value::Polynomial(f) if self.is_quoting => {
                return Ok(Value::Symbol(f.as_variable().map_or(name, |x| f.ring.graded.names[x][..].into())));
            }
            Value::Polynomial(_) | Value::Number(_) | Value::Ring(_) => {}
            _ => self.consulted.push(name),
        }
        Ok(value)
    }

    /// The value of an expression in which unknown names and variables stand for themselves.
    pub fn quoted(&mut self, expression: &Expression<'a>) -> Result<Item> {
        let was_quoting = std::mem::replace(&mut self.is_quoting, true);
        let item = self.evaluate(expression);
        self.is_quoting = was_quoting;
        item
    }

    /// Whether a name has no value.
    fn is_free(&self, name: &str) -> bool {
        self.bound(name).is_none() && self.built_in_ring(name).is_none()
    }

    /// The name that `x` or `x_i` spells.
    pub fn spelling(&mut self, operations: Operations<'_, 'a>) -> Result<Option<String>> {
        match (operations.0.name(), operations.1) {
            (Some(name), []) => Ok(Some(name.to_owned())),
            (Some(base), [(Operator::Subscript, index)]) => self.quoted(index)?.subscripted(base).map(Some),
            _ => Ok(None),
        }
    }

    fn push_spliced(&mut self, list: &mut Vec<Item>, expression: &Expression<'a>) -> Result<()> {
        let item = self.evaluate(expression)?;
        splice(list, item);
        limits::RANK.watch(list.len()).at(&expression.span)
    }

    pub fn spliced(&mut self, items: &[Expression<'a>]) -> Result<Vec<Item>> {
        let mut list = Vec::new();
        items.iter().try_for_each(|item| self.push_spliced(&mut list, item))?;
        Ok(list)
    }

    fn list(&mut self, length: usize, items: &[(usize, Expression<'a>)], span: &Span) -> Result<Vec<Item>> {
        self.spend(length).at(span)?;
        let (mut list, mut items) = (Vec::with_capacity(length), items.iter().peekable());
        for position in 0..length {
            match items.next_if(|(at, _)| *at == position) {
                Some((_, item)) => self.push_spliced(&mut list, item)?,
                None => list.push(Value::Number(Scalar::ZERO).at(span)),
            }
        }
        Ok(list)
    }

    /// The value of the first operand, or of a name with the operation that gives it its meaning,
    /// and the operations that remain.
    fn head<'e>(
        &mut self,
        Operations(first, rest): Operations<'e, 'a>,
    ) -> Result<(Item, &'e [(Operator, Expression<'a>)])> {
        let Some((name, [(operator, operand), later @ ..])) = first.name().zip(Some(rest)) else {
            return Ok((self.evaluate(first)?, rest));
        };
        if *operator == Operator::Adjoin {
            self.stand_for(first, self.unnamed_field.clone());
        }
        let span = first.span.start..operand.span.end;
        let is_free = self.is_free(name);
        Ok(match operator {
            Operator::Subscript => (self.subscript(name, operand).at(&span)?.at(&span), later),
            Operator::Apply if is_free => (self.call(name, operand, &span).at(&first.span)?.at(&span), later),
            Operator::Option if is_free => (Value::Symbol(name.into()).at(&first.span), rest),
            Operator::Adjoin if is_free => {
                return Err(self.wait_for(name, advice::unknown_field(name)).at(&first.span));
            }
            _ => (self.evaluate(first)?, rest),
        })
    }

    pub fn operations(&mut self, operations: Operations<'_, 'a>) -> Result<Item> {
        let start = operations.span().start;
        let (mut left, mut rest) = self.head(operations)?;
        while let Some((operator, right)) = rest.first() {
            let is_sum = |(operator, _): &&(Operator, _)| matches!(operator, Operator::Plus | Operator::Minus);
            let (steps, later) = rest.split_at(rest.iter().take_while(is_sum).count().max(1));
            let span = start..steps[steps.len() - 1].1.span.end;
            let value = match operator {
                Operator::Plus | Operator::Minus => self.sum(left, steps),
                Operator::Adjoin | Operator::Apply => self.adjoin(&left, right),
                Operator::Assign => Err(syntax("an assignment must be a statement of its own")),
                _ => self.evaluate(right).and_then(|right| self.binary(*operator, left, right, &span)),
            };
            (left, rest) = (value.at(&span)?.at(&span), later);
        }
        Ok(left)
    }

    /// Lets the name that `expression` starts with stand for an unnamed ring, if it has no other meaning.
    pub fn stand_for(&mut self, expression: &Expression<'a>, ring: Option<Ring>) {
        if let (Some(name), Some(ring)) = (expression.operations().0.name(), ring)
            && !matches!(expression.operations().1, [(Operator::Apply | Operator::Subscript, _), ..])
            && self.is_free(name)
            && !self.assigned.contains(name)
            && !self.unevaluated.contains_key(name)
        {
            self.bind(name, Some(Value::Ring(ring)));
        }
    }

    fn subscript(&mut self, base: &str, index: &Expression<'a>) -> Result<Value> {
        if base == "id" {
            return self.identity(index);
        }
        if let Some(ring) = self.built_in_ring(base).filter(|ring| ring.defect.is_some()) {
            return Ok(Value::Ring(ring));
        }
        let index = self.quoted(index)?;
        let name = index.subscripted(base)?;
        self.spend(name.len())?;
        if self.bound(&name).is_some() || !matches!(self.bound(base), Some(Value::Ring(_) | Value::List(_))) {
            return self.look_up(&name);
        }
        let item = match self.look_up(base)? {
            Value::Ring(ring) => generator(&ring, index.count()?).map(|(_, value)| value),
            list => {
                let (items, position) = (list.parts(), index.count()?);
                if items.iter().take(position + 1).any(|item| item.is_spliced) {
                    return Err(advice::script("a subscript of a list that holds a range or a repetition"));
                }
                items.get(position).map(|item| item.value.clone())
            }
        };
        item.ok_or_else(|| syntax(format!("`{}` is out of range", abridged(&name))))
    }

    fn binary(&mut self, operator: Operator, left: Item, right: Item, span: &Span) -> Result<Value> {
        match operator {
            Operator::Times => self.multiply(left, right),
            Operator::Divide => self.divide(left, right),
            Operator::Power => self.power(left, &right),
            Operator::Option => Ok(Value::Option(Rc::new([left, right]))),
            Operator::Colon => {
                self.spend(left.count()?.saturating_mul(right.value.size()))?;
                Ok(Value::Run(vec![right; left.count()?].into()))
            }
            Operator::Range | Operator::RangeBelow => {
                let values = if operator == Operator::Range {
                    self.range(&left, &right)
                } else {
                    self.range_below(&left, &right)
                };
                Ok(Value::Run(values?.into_iter().map(|value| value.at(span)).collect()))
            }
            _ => match (left.value, &right.value) {
                // `1_R`.
                (Value::Number(c), Value::Ring(ring)) => {
                    let data = Over::constant(&self.rationals, c).into_ring(ring)?;
                    Ok(Value::Polynomial(Over { ring: ring.clone(), data }))
                }
                _ => Err(advice::script("this subscript")),
            },
        }
    }
}

/// Appends an item, or the items of a run. Runs nest, as in `{2:1..3}`.
fn splice(list: &mut Vec<Item>, item: Item) {
    match &item.value {
        Value::Run(items) => items.iter().for_each(|item| splice(list, Item { is_spliced: true, ..item.clone() })),
        _ => list.push(item),
    }
}

/// The text of a plain sum, as the grammar alone parses it.
fn reparsed<'a>(text: &'a str, span: &Span) -> Result<Expression<'a>> {
    let expression = Grammar::new(text, span.start, None).statement()?;
    Ok(expression.unwrap_or_else(|| Expression { span: span.clone(), form: Form::Name(text) }))
}
