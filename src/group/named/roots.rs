//! The root systems of the exceptional Coxeter groups, which permute their roots.
//!
//! All roots have the same length, so their coordinates involve cosines. Those are held as residues modulo a large prime.

use itertools::Itertools;

use crate::field::Field;
use crate::fingerprint::fingerprint;
use crate::group::permutation::{Permutation, compose};
use crate::group::table::residues::ComplexResidues;
use crate::{IndexMap, orbit};

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Diagram {
    pub name: &'static str,
    /// Two nodes, counted from 1 as by Bourbaki, and the order of the product of their reflections.
    edges: &'static [(usize, usize, u64)],
    /// The degrees of the basic invariants.
    pub degrees: &'static [usize],
    /// The number of conjugacy classes.
    pub classes: usize,
}

const E: [(usize, usize, u64); 7] = [(1, 3, 3), (2, 4, 3), (3, 4, 3), (4, 5, 3), (5, 6, 3), (6, 7, 3), (7, 8, 3)];

pub static DIAGRAMS: [Diagram; 6] = [
    Diagram { name: "H3", edges: &[(1, 2, 5), (2, 3, 3)], degrees: &[2, 6, 10], classes: 10 },
    Diagram { name: "H4", edges: &[(1, 2, 5), (2, 3, 3), (3, 4, 3)], degrees: &[2, 12, 20, 30], classes: 34 },
    Diagram { name: "F4", edges: &[(1, 2, 3), (2, 3, 4), (3, 4, 3)], degrees: &[2, 6, 8, 12], classes: 25 },
    Diagram { name: "E6", edges: E.split_at(5).0, degrees: &[2, 5, 6, 8, 9, 12], classes: 25 },
    Diagram { name: "E7", edges: E.split_at(6).0, degrees: &[2, 6, 8, 10, 12, 14, 18], classes: 60 },
    Diagram { name: "E8", edges: &E, degrees: &[2, 8, 12, 14, 18, 20, 24, 30], classes: 112 },
];

/// The order of every element of these groups divides this.
const EXPONENT: u64 = 2520;

impl Diagram {
    pub fn reflections(&self) -> usize {
        self.degrees.iter().map(|degree| degree - 1).sum()
    }
}

/// The simple roots come first, then the other positive roots, and then their negatives in the same order.
pub struct Roots {
    pub residues: ComplexResidues,
    /// The coordinates of the positive roots in the simple ones.
    positive: Vec<Vec<u64>>,
    /// How the simple reflections permute the roots.
    pub simple: Vec<Permutation>,
    /// For each positive root and each root, a hash of their inner product and of the orbit of the first.
    angles: Vec<Vec<u32>>,
}

impl Roots {
    pub fn new(diagram: &Diagram) -> Self {
        let (residues, rank, count) =
            (ComplexResidues::draw(0, EXPONENT), diagram.degrees.len(), diagram.reflections());
        let field = &residues.field;
        let units = (0..rank).map(|i| (0..rank).map(|j| u64::from(i == j)).collect_vec()).collect_vec();
        let mut cartan = units.iter().map(|unit| unit.iter().map(|c| 2 * c).collect_vec()).collect_vec();
        let mut orbits = vec![0; rank];
        for &(i, j, order) in diagram.edges {
            let root = residues.root(2 * order);
            cartan[i - 1][j - 1] = field.neg(&field.add(&root, &field.inv(&root)));
            cartan[j - 1][i - 1] = cartan[i - 1][j - 1];
            orbits[j - 1] = orbits[i - 1] + u8::from(order % 2 == 0);
        }

        // A simple reflection negates its own root, and permutes the other positive ones.
        let reflect = |&i: &usize, root: &Vec<u64>| {
            let mut image = root.clone();
            if *root != units[i] {
                image[i] = field.sub(&root[i], &field.dot(cartan[i].iter().zip(root)));
            }
            image
        };
        let mut positive: IndexMap<_, _> = units.iter().cloned().zip(orbits).collect();
        orbit::transport(&mut positive, &(0..rank).collect_vec(), |i, root, _| reflect(i, root), |_, orbit| *orbit);
        let permutation = |i: usize| {
            let number = |root| positive.get_index_of(&reflect(&i, root)).expect("the orbits are complete");
            let mut images = positive.keys().map(number).collect_vec();
            images[i] = count + i;
            images.iter().copied().chain(images.iter().map(|image| (count + image) % (2 * count))).collect()
        };
        let angles = |(root, orbit): (&Vec<u64>, &u8)| {
            let form = cartan.iter().map(|row| field.dot(row.iter().zip(root))).collect_vec();
            let products = positive.keys().map(|other| field.dot(form.iter().zip(other))).collect_vec();
            let products = products.iter().copied().chain(products.iter().map(|product| field.neg(product)));
            products.map(|product| fingerprint(&(product, orbit)) as u32).collect()
        };
        let (simple, angles) = ((0..rank).map(permutation).collect(), positive.iter().map(angles).collect());
        Self { residues, positive: positive.into_keys().collect(), simple, angles }
    }

    /// The trace on the reflection representation.
    pub fn trace(&self, element: &[usize]) -> u64 {
        let (field, count) = (&self.residues.field, self.positive.len());
        (0..self.simple.len()).fold(0, |sum, i| match element[i].checked_sub(count) {
            None => field.add(&sum, &self.positive[element[i]][i]),
            Some(opposite) => field.sub(&sum, &self.positive[opposite][i]),
        })
    }

    /// A hash of the angles between each root and its next three images under `left * right`. That is the same for
    /// conjugate elements, and in these six groups differs for all others.
    pub fn invariant(&self, left: &[usize], right: &[usize]) -> u64 {
        let of_root = |(mut root, angles): (usize, &Vec<u32>)| {
            (0..3).fold(1, |hash: u64, _| {
                root = left[right[root]];
                (hash.rotate_left(29) ^ u64::from(angles[root])).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            })
        };
        self.angles.iter().enumerate().map(of_root).fold(0, u64::wrapping_add)
    }

    /// The number of positive roots that become negative.
    pub fn length(&self, element: &[usize]) -> usize {
        element[..self.positive.len()].iter().filter(|image| **image >= self.positive.len()).count()
    }

    /// The indices of a shortest list of simple reflections with this product.
    pub fn reduced_word(&self, element: &[usize]) -> Vec<usize> {
        let (mut rest, mut word) = (element.to_vec(), Vec::new());
        while let Some(i) = (0..self.simple.len()).rfind(|&i| rest[i] >= self.positive.len()) {
            rest = compose(&rest, &self.simple[i]);
            word.insert(0, i);
        }
        word
    }
}
