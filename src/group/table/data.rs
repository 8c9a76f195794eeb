//! The decomposition of characters by a table.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::characters::{CharacterTable, Irreducible};
use super::residues::ComplexResidues;
use crate::field::{Field, PrimeField};
use crate::group::program::{StraightLineProgram, Word};
use crate::parallel;

/// Takes a class and an exponent to the class of that power.
type PowerMap = Box<dyn Fn(usize, u64) -> usize + Send + Sync>;

/// A table with what it takes to evaluate other characters at its classes.
pub struct GroupData {
    pub table: CharacterTable,
    pub program: StraightLineProgram,
    /// An element of each class.
    pub words: Vec<Word>,
    power: PowerMap,
    /// The classes, gathered by the cyclic subgroups that they generate.
    families: Vec<Vec<usize>>,
}

impl GroupData {
    pub(in crate::group) fn new(
        table: CharacterTable,
        program: StraightLineProgram,
        words: Vec<Word>,
        power: PowerMap,
    ) -> Self {
        let mut is_rational = vec![true; words.len()];
        for row in &table.irreducibles {
            is_rational.iter_mut().zip(&row.values).for_each(|(all, value)| *all &= value.to_integer().is_some());
        }
        let family = |class: usize| {
            let order = if is_rational[class] { 1 } else { table.classes[class].order };
            let others = (2..order).filter(|k| k.gcd(&order) == 1).map(|k| power(class, k));
            others.chain([class]).sorted_unstable().dedup().collect_vec()
        };
        let families = (0..words.len()).map(family).unique().collect();
        Self { table, program, words, power, families }
    }

    /// `powers` has for each class those of its powers, from the identity on.
    pub(in crate::group) fn with_powers(
        table: CharacterTable,
        program: StraightLineProgram,
        words: Vec<Word>,
        powers: Vec<Vec<usize>>,
    ) -> Self {
        Self::new(table, program, words, Box::new(move |class, k| powers[class][k as usize % powers[class].len()]))
    }

    /// The class of the `k`-th powers of a class.
    pub fn power(&self, class: usize, k: u64) -> usize {
        (self.power)(class, k)
    }

    /// The residues at each class of the characters that have these multiplicities.
    pub fn characters(&self, residues: &ComplexResidues, multiplicities: &[Vec<u64>]) -> Vec<Vec<u64>> {
        let at_class = |class: usize| {
            let column = self.table.irreducibles.iter().map(|row| row.values[class].residue(residues)).collect_vec();
            multiplicities.iter().map(|counts| residues.field.dot(counts.iter().zip(&column))).collect_vec()
        };
        let by_class = (0..self.words.len()).map(at_class).collect_vec();
        (0..multiplicities.len()).map(|k| by_class.iter().map(|values| values[k]).collect()).collect()
    }

    /// The classes at which some character is irrational.
    fn irrational_classes(&self) -> Vec<usize> {
        self.families.iter().filter(|family| family.len() > 1).flatten().copied().collect()
    }

    /// An `n` such that every value is a sum of powers of `E(n)`.
    pub fn conductor(&self) -> u64 {
        self.irrational_classes().iter().fold(1, |n, &class| n.lcm(&self.table.classes[class].order))
    }

    /// Whether a class function has one value at all generators of each cyclic subgroup. For a character
    /// that means that it is rational.
    pub fn is_rational(&self, values: &[u64]) -> bool {
        self.families.iter().all(|family| family.iter().map(|&class| values[class]).all_equal())
    }

    /// The dimension of the representation with these multiplicities.
    pub fn dimension(&self, multiplicities: &[u64]) -> BigUint {
        let summand = |(&count, row): (&u64, &Irreducible)| BigUint::from(count) * row.dimension;
        multiplicities.iter().zip(&self.table.irreducibles).map(summand).sum()
    }

    /// The multiplicities of the irreducibles in characters that are known by their residues.
    pub fn multiplicities(&self, residues: &ComplexResidues, characters: &[Vec<u64>]) -> Vec<Vec<u64>> {
        let conjugated = residues.conjugated();
        self.inner_products(&residues.field, characters, &|row| row.residues(&conjugated))
    }

    /// The multiplicities, modulo any prime that does not divide the order, in characters whose
    /// residues are rational. No root of unity is needed there: the values of an irreducible on a
    /// family of classes add up to an integer.
    pub fn rational_multiplicities(&self, field: &PrimeField, characters: &[Vec<u64>]) -> Vec<Vec<u64>> {
        let large = ComplexResidues::draw(0, self.conductor());
        let gathered = |row: &Irreducible| {
            let mut sums = vec![0; row.values.len()];
            for family in &self.families {
                if let [class] = family[..] {
                    sums[class] = field.integer(row.values[class].to_integer().expect("the class is rational"));
                    continue;
                }
                let sum = large.field.sum(family.iter().map(|&class| row.values[class].residue(&large)));
                sums[family[0]] = field.integer(large.field.balanced(sum));
            }
            sums
        };
        self.inner_products(field, characters, &gathered)
    }

    /// For each character, its means over the group when multiplied by the `dual` of each irreducible.
    fn inner_products(
        &self,
        field: &PrimeField,
        characters: &[Vec<u64>],
        dual: &(dyn Fn(&Irreducible) -> Vec<u64> + Sync),
    ) -> Vec<Vec<u64>> {
        let residue = |n: &BigUint| field.residue(&n.clone().into());
        let order = residue(&self.table.order);
        let shares = self.table.classes.iter().map(|class| field.div(&residue(&class.size), &order)).collect_vec();
        let products = |row: &Irreducible| {
            let weights = dual(row).iter().zip(&shares).map(|(value, share)| field.mul(value, share)).collect_vec();
            characters.iter().map(|character| field.dot(character.iter().zip(&weights))).collect_vec()
        };
        let by_irreducible = parallel::map(&self.table.irreducibles, products);
        (0..characters.len()).map(|k| by_irreducible.iter().map(|products| products[k]).collect()).collect()
    }

    /// The different images of `decompositions` under the Galois automorphisms that fix `E(fixed)` and give the
    /// decomposition `leader` the earliest irreducibles.
    pub fn earliest_conjugates(&self, leader: &[u64], decompositions: &[Vec<u64>], fixed: u64) -> Vec<Vec<Vec<u64>>> {
        let permuted = |counts: &[u64], images: &[usize]| images.iter().map(|&k| counts[k]).collect_vec();
        let occurs = |k: &usize| leader[*k] > 0 || decompositions.iter().any(|counts| counts[*k] > 0);
        let values = (0..self.words.len()).filter(occurs).flat_map(|k| &self.table.irreducibles[k].values);
        let needed = values.fold(1, |n, value| n.lcm(&value.conductor())) as u64;
        let best = self.conjugations(fixed, needed).into_iter().max_set_by_key(|images| permuted(leader, images));
        let image = |images: &Vec<usize>| decompositions.iter().map(|counts| permuted(counts, images)).collect_vec();
        best.iter().map(image).unique().collect()
    }

    /// The permutations of the irreducibles by the Galois automorphisms that fix `E(fixed)`: one for each image of
    /// `E(needed)`, since a large group has far too many in all.
    fn conjugations(&self, fixed: u64, needed: u64) -> Vec<Vec<usize>> {
        let (classes, conductor) = (self.irrational_classes(), self.conductor());
        let residues = ComplexResidues::draw(0, conductor);
        let rows = self.table.irreducibles.iter().map(|row| row.residues(&residues)).collect_vec();
        let index: FxHashMap<&Vec<u64>, usize> = rows.iter().zip(0..).collect();

        let exponents = (1..=conductor).step_by(fixed.gcd(&conductor) as usize).filter(|k| k.gcd(&conductor) == 1);
        let images = (1..=needed).step_by(fixed.gcd(&needed) as usize).filter(|k| k.gcd(&needed) == 1).count();
        let exponents = exponents.unique_by(|k| k % needed).take(images);
        let power_maps = exponents.map(|k| classes.iter().map(|&class| self.power(class, k)).collect_vec());
        let conjugation = |powers: Vec<usize>| {
            let image = |row: &Vec<u64>| {
                let mut image = row.clone();
                classes.iter().zip(&powers).for_each(|(&class, &power)| image[class] = row[power]);
                index[&image]
            };
            rows.iter().map(image).collect()
        };
        power_maps.unique().map(conjugation).collect()
    }
}
