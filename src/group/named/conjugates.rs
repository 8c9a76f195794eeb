//! The small conjugacy classes of a group of matrices, among which the nodes of a named group are sought.

use itertools::Itertools;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use crate::field::Field;
use crate::fingerprint::fingerprint;
use crate::group::representation::Representation;
use crate::linalg::{self, ScalarMatrix};
use crate::sort::Sort;

/// No element of a product whose table can be written down has a larger order.
const LARGEST_ORDER: usize = 20_000;

/// Which classes could hold nodes.
pub struct Wanted {
    pub orders: Vec<usize>,
    pub largest_class: usize,
    /// The largest order of a product of two members.
    pub largest_product: usize,
    /// How many conjugates may be formed in all.
    pub effort: usize,
}

pub struct SmallClasses<'a, F: Field> {
    representation: &'a Representation<F>,
    inverses: &'a [ScalarMatrix<F>],
    wanted: Wanted,
    seen: FxHashSet<u128>,
    /// Those that fix the most come first, so that true reflections are preferred.
    pub classes: Vec<Vec<ScalarMatrix<F>>>,
}

impl<'a, F: Field> SmallClasses<'a, F> {
    pub fn new(representation: &'a Representation<F>, inverses: &'a [ScalarMatrix<F>], wanted: Wanted) -> Self {
        Self { representation, inverses, wanted, seen: FxHashSet::default(), classes: Vec::new() }
    }

    /// Takes in the classes of the powers of these elements. Nothing if an order is too large.
    pub fn gather(&mut self, elements: &mut dyn Iterator<Item = ScalarMatrix<F>>) -> Option<()> {
        let field = &self.representation.field;
        for g in elements {
            let order = self.representation.order(&[&g], LARGEST_ORDER)?;
            for wanted in self.wanted.orders.clone().into_iter().filter(|wanted| order % wanted == 0) {
                for k in (1..wanted).filter(|k| k.gcd(&wanted) == 1) {
                    self.include(self.representation.power(&g, (order / wanted * k) as u64));
                }
            }
        }
        // A class times a central element is as good a candidate, and may be far rarer in a sample.
        let central = self.classes.iter().filter(|class| class.len() == 1).map(|class| &class[0]);
        let twisted = central.cartesian_product(&self.classes).filter(|(_, class)| class.len() > 1);
        for t in twisted.map(|(z, class)| linalg::compose(field, z, &class[0])).collect_vec() {
            self.include(t);
        }
        let minus_one = field.integer(-1);
        let moved = |(v, column): (usize, &Vec<_>)| {
            let pair = [column.clone(), linalg::unit(field, v)];
            linalg::apply(field, &pair, &[(0, field.one()), (1, minus_one.clone())])
        };
        let rank =
            |class: &Vec<ScalarMatrix<F>>| linalg::rank(field, &class[0].iter().enumerate().map(moved).collect_vec());
        self.classes = std::mem::take(&mut self.classes).ordered_by(rank);
        Some(())
    }

    fn include(&mut self, element: ScalarMatrix<F>) {
        if self.seen.insert(fingerprint(&element)) {
            let class = self.class_of(element);
            self.seen.extend(class.iter().flatten().map(fingerprint));
            self.classes.extend(class);
        }
    }

    /// The conjugates, unless they cannot be nodes.
    fn class_of(&mut self, element: ScalarMatrix<F>) -> Option<Vec<ScalarMatrix<F>>> {
        let mut members = FxHashSet::from_iter([fingerprint(&element)]);
        let (mut class, mut next) = (vec![element], 0);
        while next < class.len() {
            for (g, inverse) in self.representation.generators.iter().zip(self.inverses) {
                self.wanted.effort = self.wanted.effort.checked_sub(1)?;
                let conjugate = self.representation.conjugate(&class[next], g, inverse);
                if members.insert(fingerprint(&conjugate)) {
                    self.representation
                        .order(&[&class[0], &conjugate], self.wanted.largest_product)
                        .filter(|_| class.len() < self.wanted.largest_class)?;
                    class.push(conjugate);
                }
            }
            next += 1;
        }
        Some(class)
    }
}
