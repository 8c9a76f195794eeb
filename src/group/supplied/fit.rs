//! The user's table, as that of a group of matrices.
//!
//! The class of a matrix is the one with its order and characteristic polynomial. Where several have those, it and their
//! representatives are conjugated at random until two meet, which takes about the square root of the size of the class.

use fastrand::Rng;
use itertools::Itertools;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::{SuppliedTable, common_order};
use super::words::{WordReader, is_in_cycles, of_cycles};
use crate::error::{Error, ErrorKind, Result, abridged};
use crate::field::{Field, prime_divisors};
use crate::fingerprint::fingerprint;
use crate::group::named::Chain;
use crate::group::permutation::SignedPermutation;
use crate::group::program::{StraightLineProgram, Word};
use crate::group::representation::Representation;
use crate::group::table::characters::{CharacterTable, Naming};
use crate::group::table::cyclotomic::Value;
use crate::group::table::data::GroupData;
use crate::group::table::residues::ComplexResidues;
use crate::limits;
use crate::linalg::{self, ScalarMatrix};

/// So many random elements conjugate the others. Each must be like some class, too.
const SAMPLES: usize = 32;
/// Two walks through a class of size `n` fail to meet in this many times `sqrt(n)` steps with a chance of about `e^-64`.
const PATIENCE: f64 = 8.0;
/// The operations that one search for a conjugate may take.
const MOST_EFFORT: usize = 4_000_000_000;

fn misfit(reason: String) -> Error {
    let error =
        ErrorKind::Shape.because(format!("the table is not that of the group that the elements generate: {reason}"));
    error.advise("check that each representative stands with its own column; g1*g2 applies g2 first")
}

impl SuppliedTable {
    /// `permutations` are the elements, if they permute the variables up to sign.
    pub fn fit<F: Field>(
        &self,
        representation: &Representation<F>,
        permutations: Option<&[SignedPermutation]>,
    ) -> Result<GroupData> {
        let order = |g: &ScalarMatrix<F>| {
            representation.order(&[g], limits::ELEMENT_ORDER.most).ok_or_else(|| limits::ELEMENT_ORDER.passed())
        };
        let given_orders: Vec<usize> = representation.generators.iter().map(order).try_collect()?;
        let (program, words) = self.words(&given_orders, permutations)?;
        let matrices = representation.evaluate(&program, &words);
        let orders: Vec<usize> = matrices.iter().map(order).try_collect()?;
        self.check_orders(&orders)?;

        let mut classifier = Classifier::new(self, representation, &matrices);
        if classifier.sample.iter().any(|(g, _)| !classifier.invariants.contains(&invariant(representation, g))) {
            return Err(misfit("some products of the elements are in none of its classes".to_owned()));
        }
        let mut element_classes = Vec::new();
        for (k, g) in representation.generators.iter().enumerate() {
            element_classes.push(classifier.class_of(g, &format!("element {}", k + 1))?);
        }
        let mut prime_powers = FxHashMap::default();
        for (class, g) in matrices.iter().enumerate() {
            for q in prime_divisors(orders[class] as u64) {
                let what = format!("the power {q} of class {}", self.classes[class].name);
                prime_powers.insert((class, q as usize), classifier.class_of(&representation.power(g, q), &what)?);
            }
        }
        self.with_powers(program, words, &orders, element_classes, &prime_powers)
    }

    /// A word for each representative. If the table has none, the given elements are the representatives.
    fn words(&self, orders: &[usize], given: Option<&[SignedPermutation]>) -> Result<(StraightLineProgram, Vec<Word>)> {
        let texts =
            self.classes.iter().map(|class| class.representative.replace(char::is_whitespace, "")).collect_vec();
        let mut program = StraightLineProgram::new(orders.len());
        if texts.iter().all(String::is_empty) {
            let message = format!("the table has {} classes, and there are {} elements", texts.len(), orders.len());
            let error = ErrorKind::Shape.because(message).advise(
                "give an element for each class, in the order of the columns, or give each class a representative",
            );
            let words = (0..orders.len()).map(Word::generator).collect();
            return if texts.len() == orders.len() { Ok((program, words)) } else { Err(error) };
        }
        let given = given.filter(|_| texts.iter().any(|text| is_in_cycles(text)));
        let given = given.map(|given| given.iter().map(|g| g.0.clone()).collect_vec());
        let mut chain = given.as_ref().and_then(|given| Chain::reaching(given, self.order()));
        let mut words = Vec::new();
        for (text, class) in texts.iter().zip(&self.classes) {
            let word = match (&mut chain, &given) {
                (Some(chain), Some(given)) if is_in_cycles(text) => of_cycles(text, chain, given[0].len() / 2),
                (None, Some(_)) => {
                    return Err(misfit(format!("the variables have fewer than {} permutations", self.order())));
                }
                _ => {
                    let program = chain.as_mut().map_or(&mut program, |chain| &mut chain.program);
                    WordReader { program, orders, rest: text }.read()
                }
            };
            words.push(word.ok_or_else(|| {
                let message = format!("the representative `{}` of class {} is no element of the group", abridged(text), class.name);
                ErrorKind::Syntax.because(message).advise(
                    "write a word such as g1*g2^-1 or, if the elements permute the variables, cycles such as (1,2,3)(4,5)",
                )
            })?);
        }
        Ok((chain.map_or(program, |chain| chain.program), words))
    }

    /// Checks the columns against the orders of their representatives.
    fn check_orders(&self, orders: &[usize]) -> Result<()> {
        for (c, (class, &order)) in self.classes.iter().zip(orders).enumerate() {
            let is_identity = self.irreducibles.iter().all(|row| row.values[c] == Value::Integer(row.dimension as i64));
            let holds_values = self.irreducibles.iter().all(|row| order % row.values[c].conductor() == 0);
            let is_as_stated = [0, order as u64].contains(&class.order) && is_identity == (order == 1);
            if !is_as_stated || !holds_values || !self.order().is_multiple_of(&(&class.size * order)) {
                return Err(misfit(format!("the representative of class {} acts with order {order}", class.name)));
            }
        }
        if orders.contains(&1) { Ok(()) } else { Err(misfit("no class is that of the identity".to_owned())) }
    }

    /// Completes the power map from the powers by the primes that divide the orders. Any other power permutes the columns
    /// as a Galois automorphism does. For a prime `q`, `χ(g^q)` must be `χ(g)^q` modulo `q`.
    fn with_powers(
        &self,
        program: StraightLineProgram,
        words: Vec<Word>,
        orders: &[usize],
        element_classes: Vec<usize>,
        prime_powers: &FxHashMap<(usize, usize), usize>,
    ) -> Result<GroupData> {
        let wrong = |class: usize, k: usize| {
            misfit(format!("the power {k} of class {} has other values", self.classes[class].name))
        };
        let residues = ComplexResidues::draw(0, common_order(&orders.iter().map(|order| *order as u64).collect_vec())?);
        let column = |class: usize, k: usize| {
            let order = orders[class] as u64;
            let conjugated =
                ComplexResidues { order, primitive: residues.field.pow(&residues.root(order), k as u64), ..residues };
            self.irreducibles.iter().map(|row| row.values[class].residue(&conjugated)).collect_vec()
        };
        let columns: FxHashMap<_, _> = (0..orders.len()).map(|class| (column(class, 1), class)).collect();
        let mut powers = vec![Vec::new(); orders.len()];
        for class in (0..orders.len()).sorted_unstable_by_key(|&class| orders[class]) {
            let (order, mut own) = (orders[class], Vec::new());
            for k in 0..order {
                let Some(q) = prime_divisors(k.gcd(&order) as u64).pop().map(|q| q as usize) else {
                    let image = columns.get(&column(class, k)).filter(|image| orders[**image] == order);
                    own.push(*image.ok_or_else(|| wrong(class, k))?);
                    continue;
                };
                let image = prime_powers[&(class, q)];
                let is_congruent = |values: &[Value]| {
                    let raised = values[class].terms(order).into_iter().map(|(e, c)| (e * q % order, -c));
                    let difference = raised.chain(values[image].terms(order)).collect_vec();
                    Value::sum_of_roots(order, &difference).divided(q as i64).is_some()
                };
                if k == q % order && !self.irreducibles.iter().all(|row| is_congruent(&row.values)) {
                    return Err(wrong(class, q));
                }
                own.push(powers[image][k / q]);
            }
            powers[class] = own;
        }
        let mut classes = self.classes.clone();
        for (k, class) in classes.iter_mut().enumerate() {
            class.order = orders[k] as u64;
            if class.representative.is_empty() {
                class.representative = format!("g{}", k + 1);
            }
        }
        let (name, order, irreducibles) = (self.name.clone(), self.order().clone(), self.irreducibles.clone());
        let table = CharacterTable { name, order, classes, irreducibles, element_classes, naming: Naming::Settled };
        Ok(GroupData::with_powers(table, program, words, powers))
    }
}

/// What conjugate matrices have in common.
fn invariant<F: Field>(representation: &Representation<F>, g: &ScalarMatrix<F>) -> u128 {
    let order = representation.order(&[g], limits::ELEMENT_ORDER.most);
    fingerprint(&(order, linalg::characteristic_polynomial(&representation.field, g)))
}

struct Classifier<'a, F: Field> {
    table: &'a SuppliedTable,
    representation: &'a Representation<F>,
    invariants: Vec<u128>,
    /// Random elements, with their inverses.
    sample: Vec<(ScalarMatrix<F>, ScalarMatrix<F>)>,
    /// For each class, the latest of the members that have been seen.
    walkers: Vec<ScalarMatrix<F>>,
    seen: FxHashMap<u128, usize>,
    rng: Rng,
}

impl<'a, F: Field> Classifier<'a, F> {
    fn new(table: &'a SuppliedTable, representation: &'a Representation<F>, matrices: &[ScalarMatrix<F>]) -> Self {
        let sample =
            Representation::new(&representation.field, representation.random_elements().take(SAMPLES).collect());
        Self {
            table,
            representation,
            invariants: matrices.iter().map(|g| invariant(representation, g)).collect(),
            sample: sample.generators.iter().cloned().zip(sample.inverses()).collect(),
            walkers: matrices.to_vec(),
            seen: matrices.iter().map(fingerprint).zip(0..).collect(),
            rng: Rng::with_seed(representation.seed),
        }
    }

    fn conjugate(&mut self, g: &ScalarMatrix<F>) -> ScalarMatrix<F> {
        let (h, inverse) = &self.sample[self.rng.usize(..SAMPLES)];
        self.representation.conjugate(g, h, inverse)
    }

    /// The class of `g`, which a refusal calls `what`.
    fn class_of(&mut self, g: &ScalarMatrix<F>, what: &str) -> Result<usize> {
        let own = invariant(self.representation, g);
        let candidates = self.invariants.iter().positions(|other| *other == own).collect_vec();
        let largest =
            candidates.iter().filter_map(|&class| self.table.classes[class].size.to_f64()).fold(0.0, f64::max);
        if let [only] = candidates[..] {
            return Ok(only);
        }
        let needed = (PATIENCE * (largest.sqrt() + SAMPLES as f64)) as usize;
        let allowed = MOST_EFFORT / self.representation.cost_of_a_product() / (2 + 2 * candidates.len());
        let (mut walker, mut visited) = (g.clone(), FxHashSet::default());
        for _ in 0..needed.min(allowed) {
            let hash = fingerprint(&walker);
            if let Some(class) = self.seen.get(&hash) {
                return Ok(*class);
            }
            visited.insert(hash);
            walker = self.conjugate(&walker);
            for &class in &candidates {
                let member = std::mem::take(&mut self.walkers[class]);
                self.walkers[class] = self.conjugate(&member);
                let hash = fingerprint(&self.walkers[class]);
                if *self.seen.entry(hash).or_insert(class) != class {
                    let [a, b] = [self.seen[&hash], class].map(|class| &self.table.classes[class].name);
                    return Err(misfit(format!("the representatives of classes {a} and {b} are conjugate")));
                } else if visited.contains(&hash) {
                    return Ok(class);
                }
            }
        }
        if needed > allowed {
            let names = candidates.iter().map(|&class| &self.table.classes[class].name).join(", ");
            return Err(
                ErrorKind::Limit.because(format!("the classes {names} are too large to tell in which {what} is"))
            );
        }
        Err(misfit(format!("{what} is in none of its classes")))
    }
}
