//! Ranges of numbers and of names, and the names of variables.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::evaluator::Evaluator;
use crate::error::{Result, abridged};
use crate::field::Scalar;
use crate::limits;
use crate::read::advice::syntax;
use crate::read::syntax::{Grammar, Sums, is_name};
use crate::read::text::numbered;
use crate::read::value::{Item, Over, Value, generators};

/// The order in which Macaulay2's ranges pass through single letters.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

impl Evaluator<'_> {
    /// `first..last`: of integers, of tuples of them, of letters, or of subscripted names.
    pub fn range(&mut self, first: &Item, last: &Item) -> Result<Vec<Value>> {
        let span = first.span.start..last.span.end;
        match (&first.value, &last.value) {
            (Value::Number(_), Value::Number(_)) => {
                let (first, last) = (first.integer()?, last.integer()?);
                self.spend(limits::RANK.check(last.saturating_sub(first).saturating_add(1).max(0))?)?;
                Ok((first..=last).map(|k| Value::Number(Scalar::from(k))).collect())
            }
            (Value::Sequence(a), Value::Sequence(b))
            | (Value::List(a), Value::List(b))
            | (Value::Run(a), Value::Run(b))
                if a.len() == b.len() =>
            {
                let sides: Vec<_> = a.iter().zip(b.iter()).map(|(a, b)| self.range(a, b)).try_collect()?;
                let count = limits::RANK.check(sides.iter().map(Vec::len).fold(1, usize::saturating_mul))?;
                self.spend(count.saturating_mul(first.value.size()))?;
                let tuple = if matches!(first.value, Value::List(_)) { Value::List } else { Value::Sequence };
                let tuples = sides.into_iter().multi_cartesian_product();
                Ok(tuples.map(|values| tuple(values.into_iter().map(|value| value.at(&span)).collect())).collect())
            }
            (Value::Symbol(_) | Value::Polynomial(_), Value::Symbol(_) | Value::Polynomial(_)) => {
                let (a, b) = (name(first)?, name(last)?);
                let names = self.names_between(&a, &b).map_err(|error| error.forget_place().at(&span))?;
                if let Some(values) = self.values_in_ring_of(first, &names) {
                    return self.spend(values.iter().map(Value::size).sum()).map(|()| values);
                }
                // Any other range between two variables passes through those of their ring.
                let variables: FxHashMap<_, _> = match &first.value {
                    Value::Polynomial(f) => generators(&f.ring).take(f.ring.variables()).collect(),
                    _ => FxHashMap::default(),
                };
                self.spend(variables.len())?;
                let value =
                    |name: String| variables.get(&name[..]).cloned().unwrap_or_else(|| Value::Symbol(name.into()));
                Ok(names.into_iter().map(value).collect())
            }
            _ => Err(syntax("the two ends of this range do not match")),
        }
    }

    /// `first..<last`. For tuples and subscripted names it would stop short in every part: `x_1..<x_3` is empty.
    pub fn range_below(&mut self, first: &Item, last: &Item) -> Result<Vec<Value>> {
        let is_plain = |end: &Item| match end.value {
            Value::Number(_) => true,
            _ => name(end).is_ok_and(|name| !name.contains('_')),
        };
        if !(is_plain(first) && is_plain(last)) {
            return Err(syntax("`..<` is read only between integers or letters").advise("write `..` and the last item"));
        }
        Ok(self.range(first, last)?.into_iter().dropping_back(1).collect())
    }

    /// What the names stand for, if the first and the last are still variables and all are in the ring of `first`.
    /// So after `y = 2*y`, the range `x..z` has `2*y` in it.
    fn values_in_ring_of(&self, first: &Item, names: &[String]) -> Option<Vec<Value>> {
        let Value::Polynomial(Over { ring, .. }) = &first.value else { return None };
        let value = |(k, name): (usize, &String)| {
            let value @ Value::Polynomial(f) = self.bound(name)? else { return None };
            let is_itself = f.as_variable().is_some_and(|x| f.ring.graded.names[x] == *name);
            (Rc::ptr_eq(&f.ring, ring) && (is_itself || 0 < k && k + 1 < names.len())).then(|| value.clone())
        };
        names.iter().enumerate().map(value).collect()
    }

    /// The value of the subscript of a name, in which other names stand for themselves.
    fn subscript_in(&mut self, text: &str) -> Result<Item> {
        let expression = Grammar::new(text, 0, None).statement()?.ok_or_else(|| syntax("a subscript is missing"))?;
        let item = Evaluator::new(Sums::default(), 0).quoted(&expression)?;
        self.spend(text.len() + item.value.size()).map(|()| item)
    }

    fn names_between(&mut self, first: &str, last: &str) -> Result<Vec<String>> {
        let letter = |name: &str| LETTERS.find(name).filter(|_| name.len() == 1);
        if let (Some((a, from)), Some((b, to))) = (first.split_once('_'), last.split_once('_')) {
            let (from, to) = (self.subscript_in(from)?, self.subscript_in(to)?);
            let (bases, subscripts) = (self.names_between(a, b)?, self.range(&from, &to)?);
            let count = limits::VARIABLES.check(bases.len().saturating_mul(subscripts.len()))?;
            self.spend(count * (first.len() + last.len()))?;
            let pairs = bases.iter().cartesian_product(subscripts);
            return pairs.map(|(base, subscript)| subscript.at(&(0..0)).subscripted(base)).collect();
        }
        match (letter(first).zip(letter(last)), numbered(first).zip(numbered(last))) {
            (Some((from, to)), _) => Ok(LETTERS.chars().take(to + 1).skip(from).map(String::from).collect()),
            (_, Some(((base, from), (other, to)))) if base == other => {
                self.spend(limits::VARIABLES.check(to.saturating_sub(from))? * first.len())?;
                Ok((from..=to).map(|k| format!("{base}{k}")).collect())
            }
            _ if first == last => Ok(vec![first.to_owned()]),
            _ => Err(syntax(format!("there is no range from `{}` to `{}`", abridged(first), abridged(last)))),
        }
    }
}

/// The names that `vars` gives to these numbers.
pub fn letters(numbers: &Item) -> Result<Value> {
    let name = |number: &Item| {
        let name = match number.small_integer()? {
            k @ ..0 => format!("X{}", -k - 1),
            k @ 0..52 => LETTERS[k as usize..][..1].to_owned(),
            k => format!("x{}", k - 52),
        };
        Ok(Value::Symbol(name.into()).at(&number.span))
    };
    if let Value::Number(_) = numbers.value {
        return Ok(name(numbers)?.value);
    }
    numbers.one_or_more().iter().map(name).collect::<Result<_>>().map(Value::Run)
}

/// The name of a symbol or a variable.
fn name(item: &Item) -> Result<String> {
    match &item.value {
        Value::Symbol(name) if is_name(name) => Ok(name.to_string()),
        Value::Polynomial(f) => {
            Ok(f.ring.graded.names[f.as_variable().ok_or_else(|| item.mismatch("a variable"))?].clone())
        }
        _ => Err(item.mismatch("the name of a variable")),
    }
}

/// The same for any number of them, in lists at any depth.
pub fn names(item: &Item) -> Result<Vec<String>> {
    item.value.items().map_or_else(|| Ok(vec![name(item)?]), |items| items.iter().map(names).flatten_ok().collect())
}
