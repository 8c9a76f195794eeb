//! Finite extensions given by generators and relations, rewritten with a single generator.

use std::cmp::Reverse;

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

use super::irreducible::is_irreducible;
use super::named::{Coefficients, format_monomial};
use crate::algebra::matrix::{InputVector, Term, sum_terms};
use crate::algebra::monomial::{Monomial, Sparse};
use crate::algebra::ring::Ring;
use crate::error::{Error, ErrorKind, Result};
use crate::field::univariate::Univariate;
use crate::field::{ExactField, Field, Scalar};
use crate::limits;
use crate::linalg::{self, Echelon, ScalarVector};
use crate::sort::Sort;

/// Bounds the steps of reduction, which for the relations of any real field are few.
const MOST_WORK: usize = 20_000_000;

impl Coefficients {
    /// The quotient of the polynomial ring in `names` by `relations`, which must be a field.
    pub fn adjoin_roots(&self, names: &[String], relations: &[InputVector]) -> Result<Self> {
        if self.has_parameters() {
            return Err(
                ErrorKind::Unsupported.because("algebraic extensions of a field with parameters are not computed")
            );
        }
        let mut algebra = Algebra::new(self, names.len(), relations)?;
        let lifted = self.generators.iter().map(|(name, value)| (name.clone(), vec![Term::constant(0, value.clone())]));
        let generators = names.iter().cloned().zip(algebra.ring.variables()).chain(lifted).collect_vec();
        let (powers, modulus) = algebra.primitive_element(&generators.iter().map(|(_, g)| g.clone()).collect_vec())?;

        let ground = self.field.subfield(0);
        let field = if powers.len() == 1 { ground.clone() } else { ground.extended(Some(modulus)) };
        let span = Echelon::new(ground).including(&powers);
        let mut values = Vec::new();
        for (name, generator) in generators {
            let reduced = algebra.reduce(generator)?;
            let coordinates = span.coordinates(&algebra.coordinates(&reduced)).expect("the powers are a basis");
            values.push((name, field.polynomial(linalg::dense(ground, &coordinates, powers.len()))));
        }
        let product = |(monomial, inner): (&Sparse, &String)| {
            [inner, &format_monomial(monomial, |x| &names[x])].iter().filter(|factor| !factor.is_empty()).join("*")
        };
        let basis = algebra.standard.iter().cartesian_product(&self.basis).map(product).collect();
        Ok(Self { field, generators: values, basis, powers })
    }
}

/// A quotient of a polynomial ring that has finite dimension. Its relations are not homogeneous,
/// so it has a plain Buchberger algorithm of its own, in Macaulay2's default order.
struct Algebra<'a> {
    base: &'a Coefficients,
    ring: Ring<ExactField, Sparse>,
    /// A Gröbner basis of monic polynomials, each with its lead monomial.
    rules: Vec<(Sparse, InputVector)>,
    /// The monomials outside the lead ideal, lead first.
    standard: Vec<Sparse>,
    work: usize,
}

fn lead_first(monomial: &Sparse) -> (Reverse<u64>, Sparse) {
    (Reverse(monomial.length()), monomial.clone())
}

fn not_a_field(reason: &str) -> Error {
    let error = ErrorKind::NotAField.because(format!("the coefficient ring is not a field: {reason}"));
    error.advise("the relations must generate a maximal ideal, as in toField(QQ[a]/(a^2+a+1))")
}

impl<'a> Algebra<'a> {
    fn new(base: &'a Coefficients, variables: usize, relations: &[InputVector]) -> Result<Self> {
        limits::PARAMETERS.check(variables)?;
        let ring = Ring { field: base.field.clone(), layout: (), weights: vec![1; variables], odd: Vec::new() };
        let mut algebra = Self { base, ring, rules: Vec::new(), standard: Vec::new(), work: 0 };
        algebra.complete(relations)?;
        algebra.list_standard_monomials()?;
        Ok(algebra)
    }

    fn complete(&mut self, relations: &[InputVector]) -> Result<()> {
        let mut pending = std::collections::VecDeque::from(relations.to_vec());
        while let Some(f) = pending.pop_front() {
            limits::FIELD_DEGREE.check(f.iter().map(|term| term.monomial.length()).max().unwrap_or(0))?;
            let f = self.reduce(f)?;
            let Some(lead) = f.iter().min_by_key(|term| lead_first(&term.monomial)).cloned() else { continue };
            let f = self.ring.scale(&f, &self.ring.field.inv(&lead.coefficient));
            for (other, _) in &self.rules {
                // Reduction cancels the lead of this multiple by an earlier rule, as an S-pair does.
                let monomial = other.colon(&lead.monomial, &());
                if monomial != *other {
                    pending.push_back(self.ring.product(&[Term { row: 0, monomial, coefficient: Scalar::ONE }], &f));
                }
            }
            self.rules.push((lead.monomial, f));
        }
        Ok(())
    }

    fn list_standard_monomials(&mut self) -> Result<()> {
        let is_bounded = |x| self.rules.iter().any(|(lead, _)| lead.factors(&()).all(|(y, _)| y == x));
        if !(0..self.ring.weights.len()).all(is_bounded) {
            return Err(not_a_field("a generator satisfies no equation"));
        }
        let mut layer = vec![Sparse::default()];
        while !layer.is_empty() {
            layer.retain(|monomial| self.rules.iter().all(|(lead, _)| !lead.divides(monomial, &())));
            self.standard.extend(layer.iter().cloned());
            limits::FIELD_DEGREE.watch(self.standard.len() * self.base.basis.len())?;
            let multiples = layer.iter().cartesian_product(0..self.ring.weights.len());
            layer = multiples.map(|(monomial, x)| monomial.times(&self.ring.variable(x), &())).unique().collect();
        }
        self.standard = std::mem::take(&mut self.standard).ordered_by(lead_first);
        if self.standard.is_empty() { Err(not_a_field("it is the zero ring")) } else { Ok(()) }
    }

    fn reduce(&mut self, mut f: InputVector) -> Result<InputVector> {
        loop {
            let rule_for = |monomial: &Sparse| self.rules.iter().find(|(lead, _)| lead.divides(monomial, &()));
            let reducible = f.iter().filter_map(|term| Some((term, rule_for(&term.monomial)?)));
            let Some((term, (lead, rule))) = reducible.min_by_key(|(term, _)| lead_first(&term.monomial)) else {
                return Ok(f);
            };
            let factor = Term {
                row: 0,
                monomial: term.monomial.colon(lead, &()),
                coefficient: self.ring.field.neg(&term.coefficient),
            };
            self.work += (f.len() + rule.len()) * (self.rules.len() + term.coefficient.words().pow(2));
            if self.work > MOST_WORK {
                return Err(ErrorKind::Limit.because("the relations of the coefficient field are too large"));
            }
            f.extend(self.ring.product(&[factor], rule));
            f = sum_terms(&self.ring.field, f);
        }
    }

    /// The coordinates of a reduced polynomial over the prime field.
    fn coordinates(&self, f: &InputVector) -> ScalarVector<ExactField> {
        let block = |term: &Term<Scalar, Sparse>| {
            let start =
                self.standard.iter().position(|m| *m == term.monomial).expect("it is reduced") * self.base.basis.len();
            self.base.coordinates(&term.coefficient).into_iter().map(move |(k, c)| (start as u32 + k, c))
        };
        f.iter().flat_map(block).ordered_by(|(index, _)| *index)
    }

    /// The powers of an element that generates the algebra, and its minimal polynomial.
    fn primitive_element(
        &mut self,
        generators: &[InputVector],
    ) -> Result<(Vec<ScalarVector<ExactField>>, Vec<Scalar>)> {
        let ground = self.base.field.subfield(0);
        let mut rng = Rng::with_seed(0);
        let mut candidate = sum_terms(&self.ring.field, generators.concat());
        // In a field most elements are primitive, and in any other algebra most have reducible minimal polynomials.
        for _ in 0..64 {
            let (mut powers, mut modulus) = self.powers(&candidate)?;
            let irreducible = if ground.characteristic() == 0 {
                let scale = modulus.iter().fold(BigInt::from(1), |scale, c| scale.lcm(&c.parts().1)).into();
                if scale != Scalar::ONE {
                    (powers, modulus) = self.powers(&self.ring.scale(&candidate, &scale))?;
                }
                is_irreducible(&modulus)?
            } else {
                Univariate(ground).is_irreducible(&modulus)
            };
            if !irreducible {
                break;
            }
            if powers.len() == self.standard.len() * self.base.basis.len() {
                return Ok((powers, modulus));
            }
            let term = |m: &Sparse| Term { row: 0, monomial: m.clone(), coefficient: self.ring.field.random(&mut rng) };
            candidate = sum_terms(&self.ring.field, self.standard.iter().map(term).collect());
        }
        Err(not_a_field("it has zero divisors"))
    }

    /// The independent powers of `element`, and its minimal polynomial over the prime field.
    fn powers(&mut self, element: &InputVector) -> Result<(Vec<ScalarVector<ExactField>>, Vec<Scalar>)> {
        let ground = self.base.field.subfield(0);
        let (mut powers, mut power) = (Vec::new(), vec![Term::constant(0, Scalar::ONE)]);
        let next_power = || {
            if !powers.is_empty() {
                power = self.reduce(self.ring.product(&power, element))?;
            }
            let coordinates = self.coordinates(&power);
            powers.push(coordinates.clone());
            Ok(coordinates)
        };
        let sequence = std::iter::repeat_with(next_power);
        let polynomial =
            sequence.process_results::<_, _, Error, _>(|sequence| linalg::minimal_polynomial(ground, sequence))?;
        // The last power is the first that depends on the others.
        powers.pop();
        Ok((powers, polynomial.expect("the dimension is finite")))
    }
}
