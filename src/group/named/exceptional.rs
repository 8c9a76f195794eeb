//! The tables of the exceptional Coxeter groups, with Carter's names.
//!
//! The 112 classes of `E_8` are found by multiplying known ones by reflections, and their sizes by counting those
//! products. The method of Dixon and Schneider then needs only a few small classes, which are listed. So of the 696,729,600
//! elements, about a million are ever seen.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::model::{Class, Model};
use super::roots::{Diagram, Roots};
use crate::field::Field;
use crate::fingerprint::fingerprint;
use crate::group::listed::{irreducible_characters, lettered};
use crate::group::permutation::{Permutation, compose, order, power};
use crate::group::table::characters::Irreducible;
use crate::group::table::cyclotomic::Value;
use crate::sort::Sort;
use crate::{IndexMap, orbit, parallel};

pub struct Exceptional {
    diagram: &'static Diagram,
    roots: Roots,
    /// By their orders, so that the identity comes first.
    representatives: Vec<Permutation>,
    sizes: Vec<u64>,
    /// The class that has each invariant.
    numbers: FxHashMap<u64, usize>,
}

/// All the conjugates of these elements.
fn conjugates(roots: &Roots, elements: Vec<Permutation>) -> Vec<Permutation> {
    // An element is known by the images of the simple roots.
    let rank = roots.simple.len();
    let mut found: IndexMap<_, _> = elements.into_iter().map(|g| (g[..rank].to_vec(), g)).collect();
    let image = |s: &Permutation, _: &_, g: &Permutation| s[..rank].iter().map(|&root| s[g[root]]).collect();
    orbit::transport(&mut found, &roots.simple, image, |s, g| compose(s, &compose(g, s)));
    found.into_values().collect()
}

impl Exceptional {
    pub fn new(diagram: &'static Diagram) -> Self {
        let roots = Roots::new(diagram);
        let (reflections, identity) = (conjugates(&roots, roots.simple.clone()), power(&roots.simple[0], 0));
        // The product with a reflection takes class `k` to class `j` as often as it takes `j` to `k`.
        let steps =
            |from: &[usize], to: u64| reflections.iter().filter(|s| roots.invariant(s, from) == to).count() as u64;
        let (mut classes, mut next) = (vec![(roots.invariant(&identity, &identity), identity.clone(), 1)], 0);
        while let Some((invariant, element, size)) = classes.get(next).cloned() {
            for s in &reflections {
                let (found, product) = (roots.invariant(s, &element), compose(s, &element));
                match classes.iter_mut().find(|(known, ..)| *known == found) {
                    Some((_, longer, _)) if roots.length(longer) > roots.length(&product) => *longer = product,
                    Some(_) => {}
                    None => {
                        let size = size * steps(&element, found) / steps(&product, invariant);
                        classes.push((found, product, size));
                    }
                }
            }
            next += 1;
        }
        let classes = classes.ordered_by(|(_, element, size)| (order(element), *size, roots.reduced_word(element)));
        let numbers = classes.iter().map(|(invariant, ..)| *invariant).zip(0..).collect();
        let (representatives, sizes) = classes.into_iter().map(|(_, element, size)| (element, size)).unzip();
        Self { diagram, roots, representatives, sizes, numbers }
    }

    /// Adds the matrices of more and more classes, the smallest first, until the sum tells all the characters apart.
    fn rows(&self, powers: &[Vec<usize>]) -> Vec<Vec<Value>> {
        let count = self.sizes.len();
        let mut columns = vec![vec![0; count]; count];
        let with_class = |class: usize| {
            let members = conjugates(&self.roots, vec![self.representatives[class].clone()]);
            let weight = u64::from(fingerprint(&class) as u32);
            parallel::map(columns.iter_mut().zip(&self.representatives), |(column, z)| {
                members.iter().for_each(|x| column[self.numbers[&self.roots.invariant(x, z)]] += weight);
            });
            irreducible_characters(&self.roots.residues, &columns, &self.sizes, powers)
        };
        let mut classes = (1..count).sorted_unstable_by_key(|&class| (self.sizes[class], class));
        classes.find_map(with_class).expect("the classes separate the characters")
    }

    /// For each row, its multiplicities in the components of the coinvariant algebra.
    fn fake_degrees(&self, rows: &[Vec<Value>], powers: &[Vec<usize>]) -> Vec<Vec<u64>> {
        let (field, top) = (&self.roots.residues.field, self.diagram.reflections());
        // The traces on the coinvariants, times the share of the class in the group.
        let traces_of = |(powers, size): (&Vec<usize>, &u64)| {
            let sums = powers.iter().map(|&class| self.roots.trace(&self.representatives[class])).collect_vec();
            let mut series = field.newton(&sums.into_iter().cycle().skip(1).take(top).collect_vec());
            let share = field.div(size, &self.sizes.iter().sum());
            series.iter_mut().for_each(|trace| *trace = field.mul(trace, &share));
            for &degree in self.diagram.degrees {
                (degree..=top).rev().for_each(|k| series[k] = field.sub(&series[k], &series[k - degree]));
            }
            series
        };
        let traces = powers.iter().zip(&self.sizes).map(traces_of).collect_vec();
        let of_row = |row: &Vec<Value>| {
            let values = row.iter().map(|value| value.residue(&self.roots.residues)).collect_vec();
            (0..=top).map(|k| field.dot(traces.iter().map(|series| &series[k]).zip(&values))).collect()
        };
        rows.iter().map(of_row).collect()
    }

    /// Of two irreducibles of `F_4` with the same numbers, the one with two primes is the larger here. It is larger at the
    /// reflections in long roots than at those in short ones, or else it is the exterior square of the reflection
    /// representation, which is -2 at a product of two orthogonal reflections.
    fn rank_among_primes(&self, row: &[Value]) -> (i64, i64) {
        let at = |element: &[usize]| row[self.class_of(element)].to_integer().unwrap_or(0);
        let (long, short) = (&self.roots.simple[0], &self.roots.simple[self.roots.simple.len() - 1]);
        (at(long) - at(short), -at(&compose(long, short)))
    }
}

impl Model for Exceptional {
    fn classes(&self) -> Vec<Class> {
        let names = lettered(self.representatives.iter().map(|element| order(element) as u64));
        let class = |(k, name): (usize, String)| Class {
            name: name.to_uppercase(),
            size: self.sizes[k].into(),
            representative: self.representatives[k].clone(),
        };
        names.into_iter().enumerate().map(class).collect()
    }

    fn class_of(&self, element: &[usize]) -> usize {
        self.numbers[&self.roots.invariant(element, &self.representatives[0])]
    }

    fn irreducibles(&self) -> Vec<Irreducible> {
        let of_powers =
            |element: &Permutation| (0..order(element)).map(|k| self.class_of(&power(element, k as u64))).collect();
        let powers: Vec<Vec<usize>> = self.representatives.iter().map(of_powers).collect();
        let rows = self.rows(&powers);
        let mut sorted = Vec::new();
        for (fake_degree, row) in self.fake_degrees(&rows, &powers).into_iter().zip(rows) {
            let numbers =
                (fake_degree.iter().sum::<u64>(), fake_degree.iter().take_while(|count| **count == 0).count());
            sorted.push((numbers, self.rank_among_primes(&row), row, fake_degree));
        }
        sorted.sort_unstable();
        let name = |(count, (dimension, b)): (usize, (u64, usize))| {
            (1..=count).map(move |k| format!("phi_({dimension},{b}){}", "'".repeat(if count > 1 { k } else { 0 })))
        };
        let names = sorted.iter().map(|(numbers, ..)| *numbers).dedup_with_count().flat_map(name).collect_vec();
        let named = names.into_iter().zip(sorted);
        named.map(|(name, (.., row, fake_degree))| Irreducible { fake_degree, ..Irreducible::new(name, row) }).collect()
    }

    /// `s_132` is the product of the first, third and second simple reflections.
    fn notation(&self, element: &[usize], _: &[String]) -> String {
        let word = self.roots.reduced_word(element);
        if word.is_empty() { "id".to_owned() } else { format!("s_{}", word.iter().map(|i| i + 1).format("")) }
    }
}
