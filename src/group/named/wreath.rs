//! The wreath products `H wr S_n` of a cyclic or symmetric group `H`, and the groups `G(m,p,n)`.
//!
//! `H wr S_n` permutes `n` blocks of `H`'s points. For the cyclic group `C_m` it is `G(m,1,n)`, which is `S_n` or `B_n`
//! for `m = 1` or `2`: the point `m*x + e` stands for `E(m)^e` times the letter `x`. The *weight* of an element is the sum
//! of those exponents over the images of the letters, and `G(m,p,n)` has the elements whose weight `p` divides.
//!
//! Its table follows by Clifford's theory. Shifting the colours of a shape by `m/p` does not change its restriction. If
//! `d` of those shifts fix the shape, the restriction is the sum of the `d` eigenspaces of the operator `S` that shifts
//! the colours by `m/d`. So their characters are Fourier sums of the traces of `S^j * g`. Where `S^j` has order `e`,
//! that trace is 0 unless `e` divides the length and the weight of each cycle of `g`. Then, for the first representative
//! of a class, it is `e` to the number of cycles, times a character of `G(m/e,1,n/e)`: that of one period of the shape,
//! at the class with the lengths and the weights divided by `e`.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::model::{Class, Model, mark, named_cycles};
use super::partitions::{Multipartition, Shapes};
use crate::group::permutation::{Permutation, compose, cycles, inverse};
use crate::group::table::characters::Irreducible;
use crate::group::table::cyclotomic::Value;
use crate::parallel;

/// The group `H`.
enum Base {
    Cyclic,
    /// With its classes, and for each the value of each irreducible.
    Symmetric(Box<Wreath>, Vec<Class>, Vec<Vec<i64>>),
}

pub struct Wreath {
    base: Base,
    /// The number of `H`'s points.
    block: usize,
    blocks: usize,
    /// The `p` of `G(m,p,n)`, and otherwise 1.
    index: usize,
    pub(super) shapes: Shapes,
    /// For each class, the index of its cycle type among the shapes, and which part of that type it is.
    types: Vec<(usize, usize)>,
}

/// An irreducible: eigenspace `part` of `parts` in the restriction of a shape.
struct Constituent<'a> {
    shape: &'a Multipartition,
    index: usize,
    part: usize,
    parts: usize,
}

impl Wreath {
    /// `G(m,p,n)`.
    pub fn monomial(m: usize, p: usize, n: usize) -> Self {
        Self::new(Base::Cyclic, m, m, n, p)
    }

    /// `S_k wr S_n`.
    pub fn of_symmetric(k: usize, n: usize) -> Self {
        let inner = Self::monomial(1, 1, k);
        let (classes, columns) = (inner.classes(), inner.shapes.all().iter().map(|c| inner.column(c)).collect_vec());
        let colours = classes.len();
        Self::new(Base::Symmetric(Box::new(inner), classes, columns), colours, k, n, 1)
    }

    fn new(base: Base, colours: usize, block: usize, blocks: usize, index: usize) -> Self {
        let mut group = Self { base, block, blocks, index, shapes: Shapes::new(blocks, colours), types: Vec::new() };
        for (k, class) in group.shapes.all().iter().enumerate() {
            if class.0.iter().map(|(weight, _)| weight).sum::<usize>() % index == 0 {
                let parts = group.parts(class);
                group.types.extend((0..parts).map(|part| (k, part)));
            }
        }
        group
    }

    /// Into how many classes a cycle type splits. Two elements are in the same part if the weight of a conjugator is a
    /// multiple of this number, since the lengths and the weights of the cycles generate the weights of the centraliser.
    fn parts(&self, class: &Multipartition) -> usize {
        class.0.iter().fold(self.index, |parts, (weight, length)| parts.gcd(weight).gcd(length))
    }

    /// The number of coefficients of a value.
    fn width(&self) -> usize {
        if matches!(self.base, Base::Cyclic) && self.block > 2 { self.block } else { 1 }
    }

    /// `E(m)^exponent`, as a coefficient and a power of `E(width)`.
    fn root(&self, exponent: usize) -> (i64, usize) {
        if self.block > 2 { (1, exponent % self.block) } else { (1 - 2 * (exponent & (self.block - 1)) as i64, 0) }
    }

    /// The values of all the shapes, before they are restricted.
    pub(super) fn column(&self, class: &Multipartition) -> Vec<i64> {
        self.shapes.column(class, self.width(), &|colour, product| match &self.base {
            Base::Cyclic => self.root(colour * product),
            Base::Symmetric(_, _, columns) => (columns[product][colour], 0),
        })
    }

    /// `[2|1]` for a cyclic base. Otherwise only the colours that occur are named, as in `[7]wr[1].[6,1]wr[1]`.
    fn name(&self, shape: &Multipartition, [open, close]: [char; 2]) -> String {
        let Base::Symmetric(inner, ..) = &self.base else { return format!("{open}{}{close}", shape.name(self.block)) };
        let part = |colour: usize| {
            let (base, top) = (inner.shapes.all()[colour].name(1), shape.partition(colour).iter().join(","));
            format!("{open}{base}{close}wr{open}{top}{close}")
        };
        shape.0.iter().map(|(colour, _)| *colour).dedup().map(part).join(".")
    }

    /// The element whose cycles run through the blocks in order, conjugated by one of weight `part`.
    fn representative(&self, class: &Multipartition, part: usize) -> Permutation {
        let (block, mut images) = (self.block, Vec::new());
        for &(product, length) in &class.0 {
            let first = images.len();
            images.extend(first + block..first + length * block);
            match &self.base {
                Base::Cyclic => images.extend((0..block).map(|point| first + (point + product) % block)),
                Base::Symmetric(_, classes, _) => {
                    images.extend(classes[product].representative.iter().map(|x| first + x))
                }
            }
        }
        let twist = (0..images.len()).map(|x| if x < block { (x + part) % block } else { x }).collect_vec();
        compose(&twist, &compose(&images, &inverse(&twist)))
    }

    fn size(&self, class: &Multipartition) -> BigUint {
        // An element of `H wr S_n` is a permutation of the blocks and `n` elements of `H`. Along each cycle all but one of
        // those are free, and the last must bring the product into its class.
        let order: BigUint = match self.base {
            Base::Cyclic => self.block.into(),
            Base::Symmetric(..) => (1..=self.block).product(),
        };
        let (mut size, mut symmetries): (BigUint, BigUint) = ((1..=self.blocks).product(), self.parts(class).into());
        for (count, &(product, length)) in class.0.iter().dedup_with_count() {
            symmetries *= (1..=count).map(|k| k * length).product::<BigUint>();
            size *= order.pow(((length - 1) * count) as u32);
            if let Base::Symmetric(_, classes, _) = &self.base {
                size *= classes[product].size.pow(count as u32);
            }
        }
        size / symmetries
    }

    /// The first shape of each orbit of the shifts, once for each part of its restriction.
    fn constituents(&self) -> Vec<Constituent<'_>> {
        let (m, mut constituents) = (self.block, Vec::new());
        for (index, shape) in self.shapes.all().iter().enumerate() {
            let shifted = |by| shape.0.iter().map(|&(colour, part)| ((colour + by) % m, part)).collect();
            let others = (1..self.index).map(|k| self.shapes.index(&Multipartition::new(shifted(k * m / self.index))));
            let others = others.collect_vec();
            if others.iter().all(|other| *other >= index) {
                let parts = 1 + others.iter().filter(|other| **other == index).count();
                constituents.extend((0..parts).map(|part| Constituent { shape, index, part, parts }));
            }
        }
        constituents
    }

    /// The values at one class. `periods` has the group `G(m/e,1,n/e)` for each `e > 1` that divides `p` and `n`.
    fn values(&self, (index, part): (usize, usize), rows: &[Constituent<'_>], periods: &[(usize, Self)]) -> Vec<Value> {
        let (class, width, m) = (&self.shapes.all()[index], self.width(), self.block);
        let whole = self.column(class);
        let divided =
            |e: usize| Multipartition(class.0.iter().map(|(weight, length)| (weight / e, length / e)).collect());
        let periods = periods.iter().filter(|(e, _)| self.parts(class).is_multiple_of(*e));
        let periods = periods.map(|(e, group)| (*e, group, group.column(&divided(*e)))).collect_vec();
        let (mut known, mut sum) = (FxHashMap::<Vec<i64>, Value>::default(), vec![0; width]);
        let value = |row: &Constituent<'_>| {
            sum.copy_from_slice(&whole[row.index * width..][..width]);
            for j in 1..row.parts {
                let order = row.parts / j.gcd(&row.parts);
                let Some((e, group, column)) = periods.iter().find(|(e, ..)| *e == order) else { continue };
                let period =
                    Multipartition(row.shape.0.iter().copied().filter(|(colour, _)| *colour < m / e).collect());
                let (sign, exponent) = self.root(m / row.parts * j * (part + row.parts - row.part));
                let factor = sign * (*e as i64).pow(class.0.len() as u32);
                for (k, c) in column[group.shapes.index(&period) * group.width()..][..group.width()].iter().enumerate()
                {
                    sum[(exponent + k * e) % width] += factor * c;
                }
            }
            let total = match known.get(&sum) {
                _ if width == 1 => return Value::Integer(sum[0] / row.parts as i64),
                Some(total) => total.clone(),
                None => {
                    let total = Value::sum_of_roots(width, &sum.iter().copied().enumerate().collect_vec());
                    known.entry(sum.clone()).or_insert(total).clone()
                }
            };
            total.divided(row.parts as i64).expect("a character is an algebraic integer")
        };
        rows.iter().map(value).collect()
    }
}

impl Model for Wreath {
    fn classes(&self) -> Vec<Class> {
        let class = |&(index, part): &(usize, usize)| {
            let class = &self.shapes.all()[index];
            let name = self.name(class, ['(', ')']) + &mark(part, self.parts(class));
            Class { name, size: self.size(class), representative: self.representative(class, part) }
        };
        self.types.iter().map(class).collect()
    }

    fn class_of(&self, element: &[usize]) -> usize {
        let block = self.block;
        let (mut parts, mut conjugator_weight) = (Vec::new(), 0);
        for cycle in cycles(&element.iter().step_by(block).map(|point| point / block).collect_vec()) {
            let walk = |point| std::iter::successors(Some(cycle[0] * block + point), |&x| Some(element[x]));
            let around = |point| walk(point).nth(cycle.len()).map_or(0, |image| image % block);
            conjugator_weight += walk(0).take(cycle.len()).map(|point| point % block).sum::<usize>();
            let product = match &self.base {
                Base::Cyclic => around(0),
                Base::Symmetric(inner, ..) => inner.class_of(&(0..block).map(around).collect_vec()),
            };
            parts.push((product, cycle.len()));
        }
        let class = Multipartition::new(parts);
        let own = (self.shapes.index(&class), conjugator_weight % self.parts(&class));
        self.types.binary_search(&own).expect("the element is in the group")
    }

    fn irreducibles(&self) -> Vec<Irreducible> {
        let (rows, (m, n)) = (self.constituents(), (self.block, self.blocks));
        let divisors = (2..=self.index).filter(|e| self.index.is_multiple_of(*e) && n % e == 0);
        let periods = divisors.map(|e| (e, Self::monomial(m / e, 1, n / e))).collect_vec();
        let columns = parallel::map(&self.types, |class| self.values(*class, &rows, &periods));
        let names = rows.iter().map(|row| self.name(row.shape, ['[', ']']) + &mark(row.part, row.parts));
        Irreducible::of_columns(names.collect(), &columns)
    }

    /// Of the cycles that differ only by a root of unity, the one that begins with a plain letter is written.
    fn notation(&self, element: &[usize], points: &[String]) -> String {
        let mut cycles = cycles(element);
        cycles.retain(|cycle| !matches!(self.base, Base::Cyclic) || cycle[0] % self.block == 0);
        named_cycles(cycles, points)
    }
}
