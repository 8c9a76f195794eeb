//! Polynomial rings, and the names that stand for their variables.

use std::rc::Rc;
use std::sync::Arc;

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::ranges::names;
use crate::error::{At, Error, ErrorKind, Result, Span, abridged};
use crate::field::Field;
use crate::limits;
use crate::problem::{Degree, GradedRing, Grading};
use crate::read::advice::{self, syntax};
use crate::read::syntax::{Expression, Form, Operations, Operator};
use crate::read::value::{Defect, Item, Ring, RingData, Value, generators};

/// Options of a ring that have no bearing on characters.
const IGNORED: [&str; 9] =
    ["MonomialOrder", "MonomialSize", "Weights", "Join", "DegreeMap", "DegreeLift", "Global", "Local", "Constants"];

/// What binding the name of one variable costs.
const BINDING_COST: usize = 8;

/// The contents of the square brackets of a polynomial ring.
#[derive(Default)]
struct Monoid {
    names: Vec<String>,
    degrees: Option<Vec<Degree>>,
    heft: Option<Degree>,
    rank: Option<usize>,
    count: usize,
    base_name: Option<String>,
    odd: Option<Item>,
}

impl Monoid {
    /// Whether `base` with these variables is how Macaulay2 abbreviates `ring`.
    fn abbreviates(&self, base: &Ring, ring: &Ring) -> bool {
        let (own, other) = (&base.graded.coefficients, &ring.graded.coefficients);
        let is_same_field = own == other || own.field.size().is_some_and(|size| other.field.size() == Some(size));
        let has_options = self.degrees.is_some() || self.rank.is_some() || self.odd.is_some();
        !has_options
            && base.variables() == 0
            && base.defect.is_none()
            && is_same_field
            && self.names == ring.graded.names
    }
}

impl<'a> Evaluator<'a> {
    pub fn is_current(&self, ring: &Ring) -> bool {
        self.current.as_ref().is_some_and(|current| Rc::ptr_eq(current, ring))
    }

    fn make_current(&mut self, ring: Option<Ring>) -> Option<Ring> {
        self.variables.is_stale = true;
        self.powers.clear();
        std::mem::replace(&mut self.current, ring)
    }

    /// Lets the names of the ring's generators stand for them.
    pub fn use_ring(&mut self, ring: &Ring) -> Result<Ring> {
        self.spend(BINDING_COST * ring.variables())?;
        for (name, value) in generators(ring).rev() {
            self.bind(name, Some(value));
        }
        self.make_current(Some(ring.clone()));
        Ok(ring.clone())
    }

    /// Does some work with the ring's generators in the place of their namesakes in other rings.
    pub fn within<T>(&mut self, ring: &Ring, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if ring.variables() == 0 || self.is_current(ring) {
            return work(self);
        }
        self.hiding(&|value| matches!(value, Value::Polynomial(f) if !Rc::ptr_eq(&f.ring, ring)), ring, work)
    }

    /// Does some work with the ring's generators in the place of the namesakes that `hides` accepts.
    pub fn hiding<T>(
        &mut self,
        hides: &dyn Fn(&Value) -> bool,
        ring: &Ring,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.spend(BINDING_COST * ring.variables())?;
        let mut hidden = Vec::new();
        for (name, value) in generators(ring).rev() {
            if self.bound(name).is_none_or(hides) {
                hidden.push((name, self.bound(name).cloned()));
                self.bind(name, Some(value));
            }
        }
        let outer = self.make_current(Some(ring.clone()));
        let result = work(self);
        hidden.into_iter().rev().for_each(|(name, value)| self.bind(name, value));
        self.make_current(outer);
        result
    }

    /// `base[...]` or `base monoid [...]`.
    pub fn adjoin(&mut self, base: &Item, brackets: &Expression<'a>) -> Result<Value> {
        let (Value::Ring(ring), Some(items)) = (&base.value, array(brackets)) else {
            return Err(match base.value {
                Value::Number(_) | Value::Polynomial(_) => syntax("two values stand side by side").advise(
                    "put `*` or `,` between them; if a line was wrapped here, paste the session with its prompts",
                ),
                Value::Elided => advice::elided(),
                _ => advice::script(&format!("applying {} to something", base.value.noun())),
            });
        };
        let monoid = self.monoid(items)?;
        if monoid.names.is_empty() && !ring.ideal.is_empty() {
            // This is how Macaulay2 prints the result of `toField`.
            return self.declared_field(ring).map(Value::Ring);
        }
        let adjoined = match self.abbreviated.clone().filter(|known| monoid.abbreviates(ring, known)) {
            Some(known) if known.ideal.is_empty() => known,
            Some(known) => RingData::polynomial(known.graded.clone(), known.defect.clone()),
            None => self.polynomial_ring(ring, &base.span, monoid, &brackets.span)?,
        };
        self.use_ring(&adjoined).map(Value::Ring)
    }

    /// The spans are those of the coefficients and of the square brackets.
    fn polynomial_ring(&mut self, base: &Ring, base_span: &Span, monoid: Monoid, span: &Span) -> Result<Ring> {
        let defect = match base.variables() {
            0 => base.defect.clone(),
            _ => Some(Defect::NotAField(tower(base))),
        };
        let mut defect = defect.map(|defect| defect.at(base_span));
        let (variables, rank) = (monoid.names.len(), monoid.rank.unwrap_or(1));
        self.spend(variables * rank)?;
        // By default each variable has the next unit vector for its degree, as far as they last.
        let unit = |x: usize| (0..rank).map(|k| i64::from(k == x.min(rank - 1))).collect();
        let degrees = monoid.degrees.unwrap_or_else(|| (0..variables).map(unit).collect());
        let grading = match Grading::new(degrees, monoid.heft) {
            Err(error) if error.kind() == ErrorKind::NotPositive => {
                defect.get_or_insert(Defect::NotPositive(error.at(span)));
                Grading::standard(variables)
            }
            grading => grading?,
        };
        let odd = monoid.odd.map_or(Ok(Vec::new()), |odd| odd_variables(&odd, &monoid.names))?;
        let graded = Arc::new(GradedRing::new(base.graded.coefficients.clone(), monoid.names, grading, &odd)?);
        Ok(RingData::polynomial(graded, defect))
    }

    fn monoid(&mut self, items: &[Expression<'a>]) -> Result<Monoid> {
        let mut monoid = Monoid::default();
        for item in items {
            match item.sides(Operator::Option) {
                Some((Operations(key, []), value)) => {
                    self.option(&mut monoid, key.name().unwrap_or_default(), value).at(&key.span)?
                }
                _ => match self.spelling(item.operations())? {
                    Some(name) if !self.bound(&name).is_some_and(stands_for_other_names) => {
                        self.check_evaluated(&name)?;
                        monoid.names.push(name);
                    }
                    _ => monoid.names.extend(names(&self.quoted(item)?)?),
                },
            }
            limits::VARIABLES.check(monoid.names.len()).at(&item.span)?;
        }
        let base = monoid.base_name.as_deref().unwrap_or("p");
        monoid.names.extend((0..monoid.count).map(|k| format!("{base}_{k}")));
        Ok(monoid)
    }

    fn option(&mut self, monoid: &mut Monoid, key: &str, value: &Expression<'a>) -> Result<()> {
        let unsupported =
            || Err(ErrorKind::Unsupported.because(format!("rings with the option {key} are not computed")));
        match key {
            _ if IGNORED.contains(&key) => {}
            "Degrees" => monoid.degrees = Some(self.evaluate(value)?.degrees()?),
            "Heft" => monoid.heft = self.evaluate(value)?.degree().ok(),
            "DegreeRank" => monoid.rank = Some(limits::GRADING_RANK.check(self.evaluate(value)?.count()?)?),
            "SkewCommutative" => monoid.odd = Some(self.quoted(value)?),
            "VariableBaseName" => monoid.base_name = names(&self.quoted(value)?)?.pop(),
            "Variables" => match self.quoted(value)? {
                count @ Item { value: Value::Number(_), .. } => {
                    monoid.count = limits::VARIABLES.check(count.count()?)?
                }
                list => monoid.names.extend(names(&list)?),
            },
            "DegreeGroup" => match value.operations() {
                Operations(base, [(Operator::Power, rank)]) if base.name() == Some("ZZ") => {
                    self.option(monoid, "DegreeRank", rank)?
                }
                _ => return unsupported(),
            },
            "Inverses" if value.name() == Some("false") => {}
            "WeylAlgebra" if matches!(value.form, Form::List(0, _)) => {}
            "Inverses" | "WeylAlgebra" => return unsupported(),
            _ => return Err(syntax(format!("unknown option `{}` of a ring", abridged(key)))),
        }
        Ok(())
    }
}

/// Whether a name with this value, among the variables of a new ring, is not itself the name of one.
/// After `n = 3`, for instance, Macaulay2 gives `QQ[n]` three variables.
fn stands_for_other_names(value: &Value) -> bool {
    match value {
        Value::Polynomial(f) => f.as_variable().is_some(),
        other => matches!(other, Value::Number(_) | Value::Symbol(_)) || other.items().is_some(),
    }
}

/// The refusal of a ring whose coefficients, `base`, have variables of their own.
fn tower(base: &Ring) -> Error {
    let (noun, as_field) =
        if base.ideal.is_empty() { ("a polynomial ring", "frac") } else { ("a quotient ring", "toField") };
    ErrorKind::NotAField.because(format!("the coefficients are {noun}, not a field")).advise(format!(
        "make one ring of all the variables, as flattenRing does in Macaulay2; if the inner ones are scalars, put {as_field}(...) around their ring"
    ))
}

/// The items of `[...]` or of `monoid [...]`.
fn array<'e, 'a>(expression: &'e Expression<'a>) -> Option<&'e [Expression<'a>]> {
    match (&expression.form, expression.operations()) {
        (Form::Array(items), _) => Some(items),
        (Form::Chain(..), Operations(inner, [])) => array(inner),
        (_, Operations(function, [(Operator::Adjoin | Operator::Apply, inner)]))
            if function.name() == Some("monoid") =>
        {
            array(inner)
        }
        _ => None,
    }
}

/// The value of `SkewCommutative`: a truth value, or variables by name or by index.
fn odd_variables(option: &Item, variables: &[String]) -> Result<Vec<usize>> {
    let index = |item: &Item| {
        let index = match &item.value {
            Value::Symbol(name) => variables.iter().position(|variable| **variable == **name),
            _ => Some(item.count()?).filter(|x| *x < variables.len()),
        };
        index.ok_or_else(|| item.mismatch("a variable of the ring"))
    };
    match &option.value {
        Value::Symbol(name) if &**name == "true" => Ok((0..variables.len()).collect()),
        Value::Symbol(name) if &**name == "false" => Ok(Vec::new()),
        _ => option.one_or_more().iter().map(index).process_results(|odd| odd.unique().collect()),
    }
}
