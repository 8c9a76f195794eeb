//! The table of a product, from those of its factors.
//!
//! A class or an irreducible has one of each factor, and the last factor's changes fastest.

use itertools::Itertools;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::model::{Class, Model};
use super::product::NamedProduct;
use crate::error::Result;
use crate::group::permutation::{Permutation, joined, order, power};
use crate::group::table::characters::{CharacterTable, ConjugacyClass, Irreducible};
use crate::group::table::cyclotomic::Value;
use crate::group::table::data::GroupData;
use crate::{limits, parallel};

/// The model of each factor, with its classes.
struct Factors(Vec<(Box<dyn Model>, Vec<Class>)>);

impl Factors {
    /// The class in each factor.
    fn parts(&self, mut class: usize) -> Vec<&Class> {
        let mut parts = Vec::new();
        for (_, classes) in self.0.iter().rev() {
            parts.insert(0, &classes[class % classes.len()]);
            class /= classes.len();
        }
        parts
    }

    fn class_of(&self, parts: &[Permutation]) -> usize {
        self.0.iter().zip(parts).fold(0, |index, ((model, classes), part)| index * classes.len() + model.class_of(part))
    }
}

impl NamedProduct {
    pub fn structure(mut self) -> Result<GroupData> {
        let models = self.factors.iter().map(|factor| factor.name.model());
        let factors = Factors(models.map(|model| (model.classes(), model)).map(|(c, model)| (model, c)).collect());
        let count = factors.0.iter().map(|(_, classes)| classes.len()).fold(1, usize::saturating_mul);
        limits::NAMED_CLASSES.watch(count)?;

        let class = |class: usize| {
            let parts = factors.parts(class);
            let notations = itertools::izip!(&factors.0, &self.factors, &parts)
                .map(|((model, _), alphabet, part)| model.notation(&part.representative, &alphabet.points));
            ConjugacyClass {
                name: parts.iter().map(|part| &part.name).join("x"),
                size: parts.iter().map(|part| &part.size).product(),
                order: parts.iter().fold(1, |lcm, part| lcm.lcm(&(order(&part.representative) as u64))),
                representative: notations.format(" x ").to_string(),
            }
        };
        let given = |k: usize| self.factors.iter().map(|factor| factor.generators[k].clone()).collect_vec();
        let table = CharacterTable {
            name: self.name().to_string(),
            naming: self.naming.clone(),
            order: self.name().order(),
            classes: (0..count).map(class).collect(),
            irreducibles: factors.0.iter().map(|(model, _)| model.irreducibles()).reduce(products).unwrap_or_default(),
            element_classes: (0..self.given()).map(|k| factors.class_of(&given(k))).collect(),
        };

        let elements = (0..count).map(|class| factors.parts(class).iter().map(|part| &part.representative).collect());
        let words = if self.name().is_classical() {
            self.spell(&elements.collect_vec())
        } else {
            elements.map(|parts: Vec<_>| self.chain.word(&joined(parts)).expect("the chain is complete")).collect()
        };
        let power = move |class: usize, k: u64| {
            factors.class_of(&factors.parts(class).iter().map(|part| power(&part.representative, k)).collect_vec())
        };
        Ok(GroupData::new(table, self.chain.program, words, Box::new(power)))
    }
}

/// The irreducibles of the product of two groups.
fn products(left: Vec<Irreducible>, right: Vec<Irreducible>) -> Vec<Irreducible> {
    parallel::map(left.iter().cartesian_product(&right), |(a, b)| {
        let mut known = FxHashMap::default();
        let values = a.values.iter().cartesian_product(&b.values).map(|pair| match pair {
            (Value::Integer(a), Value::Integer(b)) => Value::Integer(a * b),
            (a, b) => known.entry(pair).or_insert_with(|| a.times(b)).clone(),
        });
        Irreducible::new(format!("{}x{}", a.name, b.name), values.collect())
    })
}
