//! The tables of the named groups, in which partitions stand for classes and irreducibles.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rayon::prelude::*;

use super::letters::Alphabet;
use super::partitions::Bipartition;
use super::product::{CoxeterProduct, inverse_word};
use crate::group::permutation::{Permutation, cycle_notation, cycles, with_negatives};
use crate::group::table::characters::{CharacterTable, ConjugacyClass, Irreducible};
use crate::group::table::cyclotomic::Value;
use crate::group::table::data::GroupData;

/// One factor of a product, with its own table.
struct Factor<'a> {
    alphabet: &'a Alphabet,
    shapes: Vec<Bipartition>,
    /// For each class, the value of each irreducible.
    columns: Vec<Vec<i64>>,
}

/// A product of factors. A class or an irreducible is a tuple with the index of a shape for each.
struct Product<'a> {
    factors: Vec<Factor<'a>>,
    tuples: Vec<Vec<usize>>,
    order: BigUint,
}

impl CoxeterProduct {
    pub fn structure(mut self) -> GroupData {
        let reflections = self.reflections();
        let product = Product::new(&self.factors, self.name().order());
        let table = CharacterTable {
            name: self.name().to_string(),
            naming: self.naming.clone(),
            order: product.order.clone(),
            classes: product.tuples.iter().map(|tuple| product.class(tuple)).collect(),
            irreducibles: product.tuples.par_iter().map(|tuple| product.irreducible(tuple)).collect(),
            element_classes: (0..self.factors[0].generators.len()).map(|k| product.class_of_given(k)).collect(),
        };
        // Every element is conjugate to its inverse. These words share their beginnings, so that
        // most classes cost a single product.
        let mut program = self.chain.program;
        program.set_reflections(reflections.iter().map(|reflection| reflection.word).collect());
        let word = |tuple: &Vec<usize>| {
            let parts = product.parts(tuple).map(|(_, shape)| representative(shape)).collect_vec();
            let mut letters = inverse_word(&reflections, &parts);
            // A product is cut between its factors, so that many classes have each half.
            let middle = match parts.len() {
                1 => letters.len() / 2,
                count => inverse_word(&reflections, &parts[..count / 2]).len(),
            };
            let right = letters.split_off(middle);
            program.spell([letters, right])
        };
        let words = product.tuples.iter().map(word).collect();
        let shapes = product.factors.into_iter().map(|factor| factor.shapes).collect_vec();
        let power = move |class: usize, k: u64| {
            let powers = shapes.iter().zip(&product.tuples[class]).map(|(shapes, &own)| shapes[own].power(k));
            class_index(shapes.iter().zip(powers))
        };
        GroupData::rational(table, program, words, Box::new(power))
    }
}

impl<'a> Product<'a> {
    fn new(alphabets: &'a [Alphabet], order: BigUint) -> Self {
        let factor = |alphabet: &'a Alphabet| {
            let shapes = Bipartition::all(alphabet.size(), alphabet.is_signed);
            let columns = shapes.par_iter().map(|class| class.column(&shapes, alphabet.is_signed)).collect();
            Factor { alphabet, shapes, columns }
        };
        let factors = alphabets.iter().map(factor).collect_vec();
        let tuples = factors.iter().map(|factor| 0..factor.shapes.len()).multi_cartesian_product().collect();
        Self { factors, tuples, order }
    }

    fn parts(&self, tuple: &[usize]) -> impl Iterator<Item = (&Alphabet, &Bipartition)> {
        self.factors.iter().zip(tuple).map(|(factor, &k)| (factor.alphabet, &factor.shapes[k]))
    }

    fn name(&self, tuple: &[usize], open: char, close: char) -> String {
        self.parts(tuple).map(|(alphabet, shape)| format!("{open}{}{close}", shape.name(alphabet.is_signed))).join("x")
    }

    fn class(&self, tuple: &[usize]) -> ConjugacyClass {
        let centralisers = self.parts(tuple).map(|(alphabet, shape)| shape.centraliser_order(alphabet.is_signed));
        let notation = |(alphabet, shape): (&Alphabet, &Bipartition)| {
            let write = |cycle: &[usize]| cycle.iter().map(|&point| &alphabet.points[point]).join(" ");
            cycle_notation(signed_cycles(&representative(shape)), write)
        };
        ConjugacyClass {
            name: self.name(tuple, '(', ')'),
            size: &self.order / centralisers.product::<BigUint>(),
            order: self.parts(tuple).fold(1, |order, (_, shape)| order.lcm(&shape.element_order())),
            representative: self.parts(tuple).map(notation).join(" x "),
        }
    }

    fn irreducible(&self, tuple: &[usize]) -> Irreducible {
        let value = |class: &Vec<usize>| -> i64 {
            self.factors.iter().zip(class).zip(tuple).map(|((factor, &c), &k)| factor.columns[c][k]).product()
        };
        let values = self.tuples.iter().map(value).collect_vec();
        Irreducible {
            name: self.name(tuple, '[', ']'),
            dimension: values.iter().max().map_or(0, |largest| largest.unsigned_abs()),
            values: values.into_iter().map(Value::Integer).collect(),
        }
    }

    fn class_of_given(&self, k: usize) -> usize {
        class_index(self.factors.iter().map(|factor| (&factor.shapes, cycle_type(&factor.alphabet.generators[k]))))
    }
}

/// The index of a class of a product, given for each factor all its cycle types and that of the class.
fn class_index<'a>(parts: impl Iterator<Item = (&'a Vec<Bipartition>, Bipartition)>) -> usize {
    parts.fold(0, |index, (shapes, own)| {
        index * shapes.len() + shapes.iter().position(|shape| *shape == own).expect("all types are listed")
    })
}

/// The element of a class whose cycles run through the letters in order.
fn representative(class: &Bipartition) -> Permutation {
    let mut points = Vec::new();
    for (length, is_negative) in class.cycles() {
        let first = points.len();
        points.extend((first + 1..first + length).map(|letter| 2 * letter));
        points.push(2 * first + usize::from(is_negative));
    }
    with_negatives(&points)
}

/// A negative cycle passes through both points of each letter; a positive one has a mirror image.
fn signed_cycles(permutation: &[usize]) -> Vec<Vec<usize>> {
    cycles(permutation).into_iter().filter(|cycle| cycle[0] % 2 == 0).collect()
}

fn cycle_type(permutation: &[usize]) -> Bipartition {
    let (negative, positive): (Vec<_>, Vec<_>) =
        signed_cycles(permutation).into_iter().partition(|cycle| cycle.contains(&(cycle[0] + 1)));
    let lengths = |cycles: Vec<Vec<usize>>, points_per_letter: usize| {
        cycles.iter().map(|cycle| cycle.len() / points_per_letter).sorted().rev().collect()
    };
    Bipartition([lengths(positive, 1), lengths(negative, 2)])
}
