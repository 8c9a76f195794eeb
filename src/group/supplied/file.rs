//! A character table in JSON, as `bettichar table --format json` writes it.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;
use serde_json::Value as Json;

use crate::error::{Error, ErrorKind, Result, abridged};
use crate::field::Field;
use crate::fingerprint::fingerprint;
use crate::group::table::characters::{ConjugacyClass, Irreducible};
use crate::group::table::cyclotomic::Value;
use crate::group::table::residues::ComplexResidues;
use crate::{limits, parallel};

/// Coefficients are below this, so that their sums do not overflow and their residues determine them.
const COEFFICIENT_BOUND: i64 = 1 << 46;

/// A square table whose rows are orthonormal.
pub struct SuppliedTable {
    pub(super) name: String,
    order: BigUint,
    /// An order is 0, and a representative is empty, where the file has none.
    pub(super) classes: Vec<ConjugacyClass>,
    pub(super) irreducibles: Vec<Irreducible>,
}

fn unreadable(message: impl std::fmt::Display) -> Error {
    ErrorKind::Syntax.because(format!("the table cannot be read: {message}")).advise(
        r#"it is JSON, like {"classes": [{"size": 1, "representative": "id"}, ...], "irreducibles": [{"name": "1a", "values": [1, ...]}, ...]}"#,
    )
}

/// A string without its quotes, or a number as it is written.
fn text(item: &Json) -> String {
    item.as_str().map_or_else(|| item.to_string(), str::to_owned)
}

/// The name of an item. It must be safe to print in every format.
fn name(item: &Json, default: String) -> Result<String> {
    let name = item.get("name").map_or(default, text);
    let is_unfit = name.trim().is_empty() || name.contains(|c: char| c.is_control() || "\"\\".contains(c));
    if is_unfit { Err(unreadable(format!("{name:?} will not do as a name"))) } else { Ok(name) }
}

/// Reads a sum such as `-1` or `2*E(7)+E(7)^2-E(3)`.
fn value(text: &str) -> Option<Value> {
    let mut terms = Vec::new();
    for term in text.replace(' ', "").replace('-', "+-").trim_start_matches('+').split('+') {
        let (factor, root) = term.split_once("E(").unwrap_or((term, "1)"));
        let (order, exponent) = root.split_once(')')?;
        let coefficient: i64 = match factor {
            "" | "-" if factor != term => format!("{factor}1").parse().ok()?,
            _ => factor.strip_suffix(if factor == term { "" } else { "*" })?.parse().ok()?,
        };
        let exponent: usize = if exponent.is_empty() { 1 } else { exponent.strip_prefix('^')?.parse().ok()? };
        let order = order.parse().ok().filter(|order| (1..=limits::ELEMENT_ORDER.most).contains(order))?;
        terms.push((order, exponent % order, coefficient));
    }
    let lcm =
        |lcm: usize, (order, ..): &(usize, _, _)| Some(lcm.lcm(order)).filter(|n| *n <= limits::ELEMENT_ORDER.most);
    let order = terms.iter().try_fold(1, lcm)?;
    let size = terms.iter().map(|(.., c)| c.saturating_abs()).fold(0, i64::saturating_add);
    let terms = terms.iter().map(|(own, exponent, c)| (exponent * (order / own), *c)).collect_vec();
    (size < COEFFICIENT_BOUND).then(|| Value::sum_of_roots(order, &terms))
}

fn class(k: usize, item: &Json) -> Result<ConjugacyClass> {
    let name = name(item, format!("K{}", k + 1))?;
    let size = text(&item["size"]).parse().ok().filter(|size: &BigUint| !size.is_zero());
    let size =
        size.ok_or_else(|| unreadable(format!("class {name} needs a positive size, in quotes if it is past 2^64")))?;
    let order = item.get("order").map_or(Ok(0), |order| text(order).parse());
    let order = order.map_err(|_| unreadable(format!("the order of class {name} is no positive integer")))?;
    Ok(ConjugacyClass { name, size, order, representative: item.get("representative").map(text).unwrap_or_default() })
}

fn irreducible(k: usize, item: &Json, classes: usize) -> Result<Irreducible> {
    let name = name(item, format!("X{}", k + 1))?;
    let values = item["values"].as_array().filter(|values| values.len() == classes);
    let values = values.ok_or_else(|| unreadable(format!("{name} needs a value for each of the {classes} classes")))?;
    let read = |item: &Json| {
        let wrong =
            || unreadable(format!("{name} has the value `{}`, which is no sum like 2*E(7)^3-1", abridged(&text(item))));
        value(&text(item)).ok_or_else(wrong)
    };
    let values = values.iter().map(read).try_collect()?;
    Ok(Irreducible::new(name, values))
}

impl SuppliedTable {
    pub fn parse(text: &str) -> Result<Self> {
        // GAP breaks long lines with a backslash.
        let json: Json =
            serde_json::from_str(&text.trim_start_matches('\u{feff}').replace("\\\n", "")).map_err(unreadable)?;
        let json = json.get("group").unwrap_or(&json);
        let list = |key: &str| {
            json[key]
                .as_array()
                .filter(|list| !list.is_empty())
                .ok_or_else(|| unreadable(format!("it has no list of {key}")))
        };
        let count = limits::NAMED_CLASSES.check(list("classes")?.len())?;
        let classes: Vec<_> = list("classes")?.iter().enumerate().map(|(k, item)| class(k, item)).try_collect()?;
        let rows = list("irreducibles")?.iter().enumerate();
        let mut irreducibles: Vec<_> = rows.map(|(k, item)| irreducible(k, item, count)).try_collect()?;
        let twice = classes.iter().map(|class| &class.name).duplicates();
        if let Some(name) = twice.chain(irreducibles.iter().map(|row| &row.name).duplicates()).next() {
            return Err(unreadable(format!("the name {name} is used twice")));
        }
        let trivial = irreducibles.iter().position(|row| row.values.iter().all(|value| *value == Value::Integer(1)));
        let Some(trivial) = trivial.filter(|_| irreducibles.len() == count) else {
            let message =
                format!("the table has {count} classes, so it needs {count} irreducibles, with the trivial one");
            return Err(ErrorKind::Shape.because(message));
        };
        irreducibles[..=trivial].rotate_right(1);
        let order: BigUint = classes.iter().map(|class| &class.size).sum();
        let table = Self { name: name(json, format!("G{order}"))?, order, classes, irreducibles };
        table.check_orthogonality(fingerprint(&text) as u64).map(|()| table)
    }

    pub fn order(&self) -> &BigUint {
        &self.order
    }

    fn check_orthogonality(&self, seed: u64) -> Result<()> {
        let conductors = self.irreducibles.iter().flat_map(|row| &row.values).map(|value| value.conductor() as u64);
        let residues = ComplexResidues::draw(seed, common_order(&conductors.unique().collect_vec())?);
        let (field, conjugated) = (&residues.field, residues.conjugated());
        let residue = |n: &BigUint| field.residue(&n.clone().into());
        let sizes = self.classes.iter().map(|class| residue(&class.size)).collect_vec();
        let weighted = |row: &Irreducible| {
            row.residues(&conjugated).iter().zip(&sizes).map(|(value, size)| field.mul(value, size)).collect_vec()
        };
        let duals = self.irreducibles.iter().map(weighted).collect_vec();
        let faults = parallel::map(self.irreducibles.iter().enumerate(), |(i, row)| {
            let values = row.residues(&residues);
            let expected = |j: usize| if i == j { residue(&self.order) } else { 0 };
            let j = (0..=i).rfind(|&j| field.dot(values.iter().zip(&duals[j])) != expected(j))?;
            let (a, b) = (&row.name, &self.irreducibles[j].name);
            Some(format!("the inner product of {a} with {b} is not {}", u8::from(i == j)))
        });
        faults.into_iter().flatten().next().map_or(Ok(()), |fault| {
            let error = ErrorKind::Shape.because(format!("the table is not orthogonal: {fault}"));
            Err(error.advise("check those rows, and that the sizes are in the order of the columns"))
        })
    }
}

/// The least common multiple, unless primes with such a root of unity are too rare.
pub fn common_order(orders: &[u64]) -> Result<u64> {
    orders.iter().try_fold(1, |lcm: u64, order| limits::EXPONENT.check(lcm.lcm(order)).map(|lcm| lcm as u64))
}
