//! The conjugacy classes of a group of matrices that could be its reflections, if it is a Coxeter group.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::field::{Field, power};
use crate::fingerprint::fingerprint;
use crate::group::representation::Representation;
use crate::linalg::{self, ScalarMatrix};

/// No element of a product whose table can be written down has a larger order.
const LARGEST_ORDER: usize = 20_000;

/// Small classes of involutions, in which the product of any two has order at most 4.
pub struct Involutions<'a, F: Field> {
    representation: &'a Representation<F>,
    inverses: Vec<ScalarMatrix<F>>,
    largest_class: usize,
    seen: FxHashSet<u128>,
    /// Those that fix the most come first, so that true reflections are preferred.
    pub classes: Vec<Vec<ScalarMatrix<F>>>,
}

impl<'a, F: Field> Involutions<'a, F> {
    pub fn new(representation: &'a Representation<F>, largest_class: usize) -> Option<Self> {
        let inverses = representation.generators.iter().map(|g| linalg::inverse(&representation.field, g));
        let inverses = inverses.collect::<Option<_>>()?;
        Some(Self { representation, inverses, largest_class, seen: FxHashSet::default(), classes: Vec::new() })
    }

    /// Takes in the involutions that are powers of these elements. Nothing if an order is too large.
    pub fn gather(&mut self, elements: impl Iterator<Item = ScalarMatrix<F>>) -> Option<()> {
        let field = &self.representation.field;
        let identity = linalg::identity(field, self.representation.dimension());
        for g in elements {
            let order = self.representation.order(&[&g], LARGEST_ORDER)? as u64;
            if order.is_multiple_of(2) {
                self.include(power(identity.clone(), &g, &[order / 2], |a, b| linalg::compose(field, a, b)));
            }
        }
        // A class times a central involution is as good a candidate, and may be far rarer in a sample.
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
        self.classes
            .sort_by_cached_key(|class| linalg::rank(field, &class[0].iter().enumerate().map(moved).collect_vec()));
        Some(())
    }

    fn include(&mut self, involution: ScalarMatrix<F>) {
        if self.seen.insert(fingerprint(&involution)) {
            let class = self.class_of(involution);
            self.seen.extend(class.iter().flatten().map(fingerprint));
            self.classes.extend(class);
        }
    }

    /// The conjugates, unless they cannot be reflections.
    fn class_of(&self, involution: ScalarMatrix<F>) -> Option<Vec<ScalarMatrix<F>>> {
        let Representation { field, generators, .. } = self.representation;
        let mut members = FxHashSet::from_iter([fingerprint(&involution)]);
        let (mut class, mut next) = (vec![involution], 0);
        while next < class.len() {
            for (g, inverse) in generators.iter().zip(&self.inverses) {
                let conjugate = linalg::compose(field, g, &linalg::compose(field, &class[next], inverse));
                if members.insert(fingerprint(&conjugate)) {
                    self.representation
                        .order(&[&class[0], &conjugate], 4)
                        .filter(|_| class.len() < self.largest_class)?;
                    class.push(conjugate);
                }
            }
            next += 1;
        }
        Some(class)
    }
}
