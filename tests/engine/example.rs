//! Random equivariant resolutions, and changes of them that keep their characters.

use bettichar::{Characters, Options, Problem};
use fastrand::Rng;
use itertools::Itertools;

use crate::algebra::{self, Image, Matrix, Substitution, Vector, compose, identity, inverse, q, substituted};
use crate::reference::{Complex, Table};

#[derive(Clone, Debug)]
pub struct Example {
    pub complex: Complex,
    pub elements: Vec<Substitution>,
    /// For each element, the matrix whose column `v` is the image of generator `v` of the module `at`.
    pub actions: Vec<Matrix>,
    pub at: usize,
}

pub fn signed_permutation(rng: &mut Rng, variables: usize) -> Substitution {
    let mut images = algebra::variables(variables);
    rng.shuffle(&mut images);
    images
        .iter()
        .map(|x| x.times(&Vector::term(0, vec![0; variables], q(if rng.u8(..4) == 0 { -1 } else { 1 }))))
        .collect()
}

/// A monomial with a small coefficient.
pub fn term(rng: &mut Rng, variables: usize, degree: usize) -> Vector {
    let monomial = rng.choice(algebra::monomials(variables, degree).collect_vec()).unwrap();
    Vector::term(0, monomial, q(rng.choice([-2, -1, 1, 3]).unwrap()))
}

/// The span of the orbit of `f`.
fn orbit(f: Vector, elements: &[Substitution]) -> Vec<Vector> {
    let (mut span, mut basis, mut pending) = (Image::default(), Vec::new(), vec![f]);
    while let Some(f) = pending.pop() {
        if span.insert(f.clone(), Vector::default()) {
            pending.extend(elements.iter().map(|g| f.substituted(g)));
            basis.push(f);
        }
    }
    basis
}

impl Example {
    pub fn quotient(ideal: &[Vector], elements: Vec<Substitution>, bound: usize) -> Self {
        let variables = elements[0].len();
        let actions = vec![identity(variables, 1); elements.len()];
        Self { complex: Complex::resolving(variables, ideal, bound), elements, actions, at: 0 }
    }

    /// The quotient by the orbits of two binomials and by `more`, resolved through the degree `bound`.
    pub fn random(rng: &mut Rng, variables: usize, more: &[Vector], bound: usize) -> Self {
        let elements = (0..rng.usize(1..=2)).map(|_| signed_permutation(rng, variables)).collect_vec();
        let mut ideal = more.to_vec();
        for degree in [2, rng.usize(2..=3)] {
            // Other coefficients would grow too large for the reference.
            let monomials = rng.choose_multiple(algebra::monomials(variables, degree), 2);
            let mut f = Vector::term(0, monomials[0].clone(), q(1));
            f.add(&q(rng.i64(-1..=1)), &Vector::term(0, monomials[1].clone(), q(1)));
            ideal.extend(orbit(f, &elements));
        }
        Self::quotient(&ideal, elements, bound)
    }

    /// A resolution of one of the sizes that the reference handles quickly, and its bound on degrees.
    pub fn small(rng: &mut Rng) -> (Self, usize) {
        let (variables, bound) = rng.choice([(2, 7), (3, 7), (3, 6), (4, 5), (4, 6), (5, 4)]).unwrap();
        (Self::random(rng, variables, &[], bound), bound)
    }

    /// The matrices of Algorithm 1, whose `P` is the action with the inverse substitution applied.
    pub fn reference_lifts(&self) -> Option<Vec<Vec<Matrix>>> {
        self.elements
            .iter()
            .zip(&self.actions)
            .map(|(g, x)| self.complex.lifts(g, substituted(x, &inverse(g))))
            .collect()
    }

    pub fn reference_table(&self) -> Table {
        self.complex.traces(&self.reference_lifts().unwrap())
    }

    /// The same action, given on the module `at`.
    pub fn given_at(&self, at: usize) -> Self {
        let lifts = self.reference_lifts().unwrap();
        let actions = lifts.iter().zip(&self.elements).map(|(lifts, g)| substituted(&lifts[at], g)).collect();
        Self { actions, at, ..self.clone() }
    }

    /// The resolution of the first syzygy module, if that is not free. Its action has polynomial entries.
    pub fn syzygies(self) -> Self {
        if self.complex.differentials.len() < 2 {
            return self;
        }
        let mut example = Self { at: 0, ..self.given_at(1) };
        example.complex.differentials.remove(0);
        example.complex.degrees.remove(0);
        example
    }

    /// Replaces a variable by its sum with a multiple of another, a few times.
    pub fn in_other_coordinates(mut self, rng: &mut Rng) -> Self {
        let count = self.complex.variables;
        for _ in 0..3 {
            let (x, step, c) = (rng.usize(..count), rng.usize(1..count), rng.i64(1..3));
            let [change, back] = [c, -c].map(|c| {
                let mut images = algebra::variables(count);
                images[x].add(&q(c), &Vector::variable(count, (x + step) % count));
                images
            });
            for matrix in self.complex.differentials.iter_mut().chain(&mut self.actions) {
                *matrix = substituted(matrix, &change);
            }
            self.elements.iter_mut().for_each(|g| *g = substituted(&substituted(&back, g), &change));
        }
        self
    }

    /// Adds multiples of generators to others of no smaller degree, in every module.
    pub fn in_other_bases(mut self, rng: &mut Rng) -> Self {
        let Complex { variables, degrees, differentials } = &mut self.complex;
        for (i, degrees) in degrees.iter().enumerate().flat_map(|module| [module; 6]) {
            let (u, v) = (rng.usize(..degrees.len()), rng.usize(..degrees.len()));
            if u == v || degrees[u] > degrees[v] {
                continue;
            }
            let multiple = Vector::unit(*variables, u).times(&term(rng, *variables, degrees[v] - degrees[u]));
            let [change, back] = [1, -1].map(|sign| {
                let mut matrix = identity(*variables, degrees.len());
                matrix[v].add(&q(sign), &multiple);
                matrix
            });
            differentials[..i].last_mut().into_iter().for_each(|d| *d = compose(d, &change));
            differentials.get_mut(i).into_iter().for_each(|d| *d = compose(&back, d));
            for (x, g) in self.actions.iter_mut().zip(&self.elements).filter(|_| i == self.at) {
                *x = compose(&back, &compose(x, &substituted(&change, g)));
            }
        }
        self
    }

    /// Adds a summand `R -> R` from the module `i + 1` to the module `i`.
    pub fn with_trivial_summand(mut self, i: usize, degree: usize) -> Self {
        let Complex { variables, degrees, differentials } = &mut self.complex;
        let unit = Vector::unit(*variables, degrees[i].len());
        degrees[i..=i + 1].iter_mut().for_each(|degrees| degrees.push(degree));
        differentials[i].push(unit.clone());
        match i.checked_sub(1) {
            Some(below) => differentials[below].push(Vector::default()),
            None => self.actions.iter_mut().for_each(|x| x.push(unit.clone())),
        }
        self
    }

    pub fn text(&self, field: &str) -> String {
        self.twisted_text(field, 0)
    }

    /// With all degrees raised by `twist`.
    pub fn twisted_text(&self, field: &str, twist: i64) -> String {
        let Complex { variables, degrees, differentials } = &self.complex;
        let row = |matrix: &Matrix, u| format!("{{{}}}", matrix.iter().map(|column| column.text(u)).join(", "));
        let free =
            |i: usize| format!("R^{{{}}}", degrees[i].iter().map(|j| format!("{{{}}}", -twist - *j as i64)).join(", "));
        let map = |matrix: &Matrix, target: usize, source| {
            let rows = (0..degrees[target].len()).map(|u| row(matrix, u)).join(", ");
            format!("map({}, {}, {{{rows}}})", free(target), free(source))
        };
        format!(
            "R = ({field})[x_0..x_{}]\ndifferentials = {{{}}}\nringActions = {{{}}}\nmoduleActions = {{{}}}\nmoduleActionsAt = {}",
            variables - 1,
            differentials.iter().enumerate().map(|(i, d)| map(d, i, i + 1)).join(",\n"),
            self.elements.iter().map(|g| format!("map(R, R, {})", row(g, 0))).join(", "),
            self.actions.iter().map(|x| map(x, self.at, self.at)).join(",\n"),
            self.at,
        )
    }

    pub fn problem(&self) -> Problem {
        Problem::parse(&self.text("QQ")).unwrap()
    }

    pub fn betti(&self) -> Table {
        table(&self.problem().betti(&Options::new()).unwrap())
    }
}

pub fn table(characters: &Characters) -> Table {
    let values = |values: &[String]| values.iter().map(|value| value.parse().unwrap()).collect();
    characters
        .rows
        .iter()
        .map(|row| ((row.homological as usize, row.degree[0] as usize), values(&row.values)))
        .collect()
}
