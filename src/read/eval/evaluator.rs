//! The state of evaluation: what the names stand for, the ring in use, and the work that is left.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::matrix::InputVector;
use crate::error::{Error, ErrorKind, Result};
use crate::field::Scalar;
use crate::read::syntax::Sums;
use crate::read::value::{Ring, Value};

/// The work that any input may ask for, in terms made or multiplied, and more for each byte of it.
const BASE_BUDGET: usize = 10_000_000;
const BUDGET_PER_BYTE: usize = 16;

/// Looking at a name is this much cheaper than making a term.
const NAMES_PER_TERM: usize = 16;

#[derive(Default)]
pub struct Evaluator<'a> {
    pub sums: Sums<'a>,
    pub(super) bindings: FxHashMap<Rc<str>, Value>,
    /// The names that some statement assigns, whether or not it has been evaluated.
    pub assigned: FxHashSet<String>,
    /// The names whose lines in a file were passed over, each with the refusal of its line.
    pub unevaluated: FxHashMap<String, Error>,
    /// The ring whose variables the names stand for.
    pub current: Option<Ring>,
    pub variables: VariableSymbols,
    /// Powers of constants of the current ring, which a matrix over an extension field repeats in every term.
    pub powers: FxHashMap<(Scalar, u64), InputVector>,
    /// The extension fields made so far, since Macaulay2 writes out a field that has no name twice in every map:
    /// by characteristic, degree and the name of the generator, and by the quotient ring that was declared a field.
    pub galois_fields: FxHashMap<(u64, u8, String), Ring>,
    pub declared_fields: Vec<(Ring, Ring)>,
    /// Within the ends of a map, the ring that Macaulay2 may have written there without its options.
    pub abbreviated: Option<Ring>,
    /// The last polynomial ring and the last field that were given without a name.
    pub unnamed_ring: Option<Ring>,
    pub unnamed_field: Option<Ring>,
    pub rationals: Ring,
    /// The names of the matrices, maps and lists that have been looked up.
    pub consulted: Vec<Rc<str>>,
    /// The unknown name that was met, which a later statement may yet define.
    pub unknown: Option<String>,
    /// Whether an unknown name stands for itself, as in a subscript.
    pub(super) is_quoting: bool,
    budget: usize,
}

impl<'a> Evaluator<'a> {
    /// For an input of so many bytes, with these plain sums.
    pub fn new(sums: Sums<'a>, bytes: usize) -> Self {
        Self { sums, budget: BASE_BUDGET + BUDGET_PER_BYTE * bytes, ..Self::default() }
    }

    /// Pays for work before it is done, so that time and memory stay in proportion to the input.
    pub fn spend(&mut self, work: usize) -> Result<()> {
        let error = || {
            let error = ErrorKind::Limit.because("this expression grows too large to be expanded");
            error.advise("let Macaulay2 expand it, and save the result with toString")
        };
        self.budget = self.budget.checked_sub(work).ok_or_else(error)?;
        Ok(())
    }

    pub fn bind(&mut self, name: &str, value: Option<Value>) {
        let is_variable =
            |value: Option<&Value>| matches!(value, Some(Value::Polynomial(f)) if f.as_variable().is_some());
        self.variables.is_stale |= is_variable(value.as_ref()) || is_variable(self.bound(name));
        match value {
            Some(value) => self.bindings.insert(name.into(), value),
            None => self.bindings.remove(name),
        };
    }

    /// The bound names that start with `stem`, such as `d_`.
    pub fn subscripted_names(&mut self, stem: &str) -> Result<Vec<Rc<str>>> {
        self.spend(self.bindings.len() / NAMES_PER_TERM)?;
        Ok(self.bindings.keys().filter(|name| name.starts_with(stem)).cloned().collect())
    }

    pub fn bound(&self, name: &str) -> Option<&Value> {
        self.bindings.get(name)
    }

    pub fn is_ring(&self, name: &str) -> bool {
        matches!(self.bound(name), Some(Value::Ring(_)))
    }

    /// Refuses a name that has no value because its line was passed over, with or without a subscript.
    pub fn check_evaluated(&self, name: &str) -> Result<()> {
        let stem = name.split_once('_').map_or(name, |(stem, _)| stem);
        let cause = self.unevaluated.get(name).or_else(|| self.unevaluated.get(stem));
        cause.filter(|_| self.bound(name).is_none()).map_or(Ok(()), |cause| Err(cause.clone()))
    }

    /// Notes that `error` is only for want of `name`, unless that name will never have a value.
    pub fn wait_for(&mut self, name: &str, error: Error) -> Error {
        if let Err(cause) = self.check_evaluated(name) {
            return cause;
        }
        self.unknown = Some(name.to_owned());
        error
    }
}

/// Which symbols of the plain sums are the names of commuting variables of the current ring.
#[derive(Default)]
pub struct VariableSymbols {
    /// Whether a ring or a variable has been bound since these were found.
    pub is_stale: bool,
    /// The number of each such symbol, and the index of its variable.
    found: Vec<(u32, usize)>,
    /// The same, for looking up a symbol by its number.
    pub by_symbol: Vec<Option<usize>>,
}

impl VariableSymbols {
    /// Clears only the entries that were set, so that changing rings costs nothing for the other symbols.
    pub fn replace(&mut self, symbols: usize, found: Vec<(u32, usize)>) {
        self.by_symbol.resize(symbols, None);
        self.found.iter().for_each(|(symbol, _)| self.by_symbol[*symbol as usize] = None);
        found.iter().for_each(|(symbol, x)| self.by_symbol[*symbol as usize] = Some(*x));
        (self.found, self.is_stale) = (found, false);
    }
}
