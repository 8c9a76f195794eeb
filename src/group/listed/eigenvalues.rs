//! Exact character values from their residues, by way of the eigenvalues of each class.

use itertools::Itertools;
use num_integer::Integer;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::field::{Field, PrimeField};
use crate::group::table::cyclotomic::Value;
use crate::group::table::residues::ComplexResidues;
use crate::sort::Sort;

/// The rows of the table, from their residues. `powers` has for each class those of its powers.
pub fn exact_values(residues: &ComplexResidues, characters: &[Vec<u64>], powers: &[Vec<usize>]) -> Vec<Vec<Value>> {
    let (mut is_covered, mut subgroups) = (vec![false; powers.len()], Vec::new());
    for (class, powers) in powers.iter().enumerate() {
        if !is_covered[class] {
            let subgroup = Cyclic::new(residues, class, powers);
            subgroup.generators.iter().for_each(|&k| is_covered[powers[k]] = true);
            subgroups.push(subgroup);
        }
    }
    let row = |known: &mut Known, character: &Vec<u64>| {
        let mut row = vec![Value::Integer(0); character.len()];
        subgroups.iter().for_each(|subgroup| subgroup.fill(&residues.field, character, known, &mut row));
        row
    };
    characters.par_iter().map_init(Known::default, row).collect()
}

/// Normal forms, by the order of the element and the multiplicities of its eigenvalues.
type Known = FxHashMap<(usize, Vec<(usize, i64)>), Value>;

/// The subgroup that an element `g` generates.
struct Cyclic<'a> {
    /// The class of each power of `g`.
    powers: &'a [usize],
    /// An exponent for each class that generates the subgroup.
    generators: Vec<usize>,
    /// The orbits of the normaliser on the exponents. Eigenvalues in one occur equally often.
    orbits: Vec<Vec<usize>>,
    /// The residues of `E(order)^-k / order`.
    kernel: Vec<u64>,
}

impl<'a> Cyclic<'a> {
    fn new(residues: &ComplexResidues, class: usize, powers: &'a [usize]) -> Self {
        let (field, order) = (&residues.field, powers.len());
        let units = (0..order).filter(|k| k.gcd(&order) == 1).collect_vec();
        let normaliser = units.iter().filter(|&&k| powers[k] == class).collect_vec();
        let orbit = |j: usize| normaliser.iter().map(move |&k| j * k % order);
        let leaders = (0..order).filter(|&j| orbit(j).all(|other| other >= j));
        let (step, share) = (field.inv(&residues.root(order as u64)), field.inv(&(order as u64)));
        Self {
            powers,
            orbits: leaders.map(|j| orbit(j).unique().collect()).collect(),
            generators: units.iter().copied().unique_by(|&k| powers[k]).collect(),
            kernel: field.powers(step).take(order).map(|power| field.mul(&power, &share)).collect(),
        }
    }

    /// Writes the values at the generators into `row`. A Fourier transform over the powers of `g`
    /// gives the multiplicities of its eigenvalues, and their powers are the other generators'.
    fn fill(&self, field: &PrimeField, character: &[u64], known: &mut Known, row: &mut [Value]) {
        let (order, classes) = (self.powers.len(), self.generators.iter().map(|&k| self.powers[k]));
        if let Ok(residue) = classes.clone().map(|class| character[class]).all_equal_value() {
            return classes.for_each(|class| row[class] = Value::Integer(field.balanced(residue)));
        }
        let mut eigenvalues = Vec::new();
        for orbit in &self.orbits {
            let term = |(k, &class): (usize, &usize)| (&character[class], &self.kernel[orbit[0] * k % order]);
            let count = field.dot(self.powers.iter().enumerate().map(term)) as i64;
            eigenvalues.extend(orbit.iter().filter(|_| count != 0).map(|&j| (j, count)));
        }
        for &k in &self.generators {
            let terms = eigenvalues.iter().map(|(j, count)| (j * k % order, *count)).ordered_by(Clone::clone);
            let value = known.entry((order, terms)).or_insert_with_key(|(_, terms)| Value::sum_of_roots(order, terms));
            row[self.powers[k]] = value.clone();
        }
    }
}
