//! The degrees of the generators of the free modules, inferred from the entries of the maps.
//!
//! An entry `f` in row `u` and column `v` says that `deg v = deg u + deg f`. So the entries join the
//! generators into classes, within each of which the degrees are known up to one shift. For the row
//! `(xy z^3)` there is one class, with degrees `s`, `s + 2` and `s + 3`. A stated degree fixes the shift `s`;
//! with none, the lowest generator of `F_0` gets degree zero.

use itertools::Itertools;

use super::grading::{Degree, check_entries, dot, format_degree};
use super::ring::GradedRing;
use super::subject::Arrow;
use crate::algebra::matrix::{InputMatrix, InputVector, Term};
use crate::error::{Advice, Error, ErrorKind, Result, counted};
use crate::parallel;

/// What the user says of the degrees of `F_0`, apart from the maps.
#[derive(Clone, Debug)]
pub enum GeneratorDegrees {
    Lowest(Degree),
    All(Vec<Degree>),
}

/// The classes found so far. A node is a generator of one of the modules, or one of the two origins.
pub struct Inference<'a> {
    ring: &'a GradedRing,
    /// The nodes of module `m` are `starts[m]..starts[m + 1]`.
    starts: Vec<usize>,
    /// The degree of each node, up to the shift of its class.
    degrees: Vec<Degree>,
    /// The class of each node, which is named by one of its members.
    class: Vec<u32>,
    /// Following `next` from a node passes once through its whole class.
    next: Vec<u32>,
    /// The size of each class, so that a merge can shift the smaller one.
    sizes: Vec<u32>,
}

// The origins are nodes of degree zero. A degree that a map states is a difference from the first,
// and one that the user requests beside the input is a difference from the second, which prevails.
const STATED: usize = 0;
const REQUESTED: usize = 1;

const COLUMNS_PER_TASK: usize = 64;

impl<'a> Inference<'a> {
    pub fn new(ring: &'a GradedRing, ranks: &[usize]) -> Self {
        let mut starts = vec![2];
        for rank in ranks {
            starts.push(starts[starts.len() - 1] + rank);
        }
        let nodes = starts[ranks.len()];
        let (degrees, own) = (vec![ring.grading.zero(); nodes], (0..nodes as u32).collect_vec());
        Self { ring, starts, degrees, class: own.clone(), next: own, sizes: vec![1; nodes] }
    }

    /// Puts `node` in the class of `known`, with `degree` as its degree there. If it is in that class
    /// already, says whether it has that degree.
    fn relate(&mut self, node: usize, known: usize, degree: &[i64]) -> bool {
        let (class, known_class) = (self.class[node], self.class[known]);
        if class == known_class {
            return self.degrees[node][..] == *degree;
        }
        let excess = difference(degree, &self.degrees[node]);
        let is_smaller = self.sizes[class as usize] <= self.sizes[known_class as usize];
        let (mut member, old, new, sign) =
            if is_smaller { (node, class, known_class, 1) } else { (known, known_class, class, -1) };
        for _ in 0..self.sizes[old as usize] {
            self.class[member] = new;
            self.degrees[member].iter_mut().zip(&excess).for_each(|(d, e)| *d += sign * e);
            member = self.next[member] as usize;
        }
        self.sizes[new as usize] += self.sizes[old as usize];
        self.next.swap(node, known);
        true
    }

    /// Records the degrees of a module, and returns the first generator that cannot have its own.
    fn state(&mut self, origin: usize, module: usize, degrees: &[Degree]) -> Result<Option<usize>> {
        for (v, degree) in degrees.iter().enumerate() {
            self.check_length(degree)?;
            let degree: Degree = degree.iter().zip(&self.degrees[origin]).map(|(a, b)| a + b).collect();
            if !self.relate(self.starts[module] + v, origin, &degree) {
                return Ok(Some(v));
            }
        }
        Ok(None)
    }

    fn check_length(&self, degree: &[i64]) -> Result<()> {
        check_entries(degree)?;
        if degree.len() == self.ring.grading.rank() { Ok(()) } else { Err(self.ring.grading.misfit(degree)) }
    }

    /// Takes in a map from the free module with the number `source`.
    pub fn add_map(&mut self, arrow: &Arrow, source: usize) -> Result<()> {
        let (map, target, name) = (&arrow.map, arrow.target, arrow.role);
        let advice = "every map must be homogeneous of degree zero; `isHomogeneous` tests that in Macaulay2";
        for (module, degrees, side) in [(target, &map.target, "target"), (source, &map.source, "source")] {
            if let Some(v) = self.state(STATED, module, degrees.as_deref().unwrap_or_default())? {
                let message =
                    format!("generator {} of the {side} of {name} has another degree in an earlier map", v + 1);
                return Err(ErrorKind::NotHomogeneous.because(message).advise(advice));
            }
        }
        // The first entry between two classes joins them, and all entries can then be checked side by side.
        let (columns, rows, first) = (&map.matrix.columns, self.starts[target], self.starts[source]);
        for (node, column) in (first..).zip(columns) {
            for term in column {
                let row = rows + term.row as usize;
                if self.class[row] != self.class[node] {
                    self.relate(node, row, &self.ring.grading.degree(&term.monomial, &self.degrees[row]));
                }
            }
        }
        let first_fault = |(node, column): (usize, &InputVector)| {
            let fits = |term: &&Term<_, _>| {
                self.ring.grading.shifts(&term.monomial, &self.degrees[rows + term.row as usize], &self.degrees[node])
            };
            Some((node, column.iter().find(|term| !fits(term))?.row))
        };
        let parts = columns.chunks(COLUMNS_PER_TASK).zip((first..).step_by(COLUMNS_PER_TASK));
        let faults = parallel::map(parts, |(part, node)| (node..).zip(part).find_map(first_fault));
        let Some((node, u)) = faults.into_iter().flatten().next() else { return Ok(()) };

        let entry = columns[node - first].iter().filter(|term| term.row == u).cloned().collect_vec();
        let zero = self.ring.grading.zero();
        let fault = match self.ring.degree_of(&entry, |_| &zero) {
            Ok(Some(own)) => {
                let needed = difference(&self.degrees[node], &self.degrees[rows + u as usize]);
                format!("has degree {} where {} is needed", format_degree(&own), format_degree(&needed))
            }
            _ => "is not homogeneous".to_owned(),
        };
        let place = format!("the entry in row {}, column {} of {name}", u + 1, node - first + 1);
        Err(ErrorKind::NotHomogeneous.because(format!("{place}, {}, {fault}", self.ring.quote(&entry))).advise(advice))
    }

    pub fn add_request(&mut self, degrees: &[Degree]) -> Result<()> {
        let rank = self.starts[1] - self.starts[0];
        if degrees.len() != rank {
            let (given, generators) = (counted(degrees.len(), "degree"), counted(rank, "generator"));
            return Err(
                ErrorKind::Shape.because(format!("--generator-degrees lists {given}, but there are {generators}"))
            );
        }
        match self.state(REQUESTED, 0, degrees)? {
            None => Ok(()),
            Some(v) => Err(ErrorKind::NotHomogeneous
                .because(format!("the maps contradict the degree that --generator-degrees gives generator {}", v + 1))),
        }
    }

    /// Joins what an action of degree zero on `module` connects. Contradictions are found later.
    pub fn add_action(&mut self, action: &InputMatrix, module: usize) {
        let start = self.starts[module];
        for (v, column) in action.columns.iter().enumerate() {
            for term in column {
                let row = start + term.row as usize;
                self.relate(start + v, row, &self.ring.grading.degree(&term.monomial, &self.degrees[row]));
            }
        }
    }

    /// The degrees of each module, with the lowest generator of `F_0` in degree `lowest` if that is given.
    ///
    /// The generators of `F_0` must all be in one class, the main one. Those that `vanishes` accepts
    /// are exempt: they are zero in the module, and so their degrees do not matter.
    pub fn finish(self, lowest: Option<&Degree>, vanishes: impl Fn(usize) -> bool) -> Result<Vec<Vec<Degree>>> {
        let first = self.starts[0];
        let generators = (first..self.starts[1]).filter(|node| !vanishes(node - first)).collect_vec();
        if let Some(&other) = generators.iter().find(|&&node| self.class[node] != self.class[generators[0]]) {
            return Err(open_degrees(generators[0] - first, other - first));
        }
        let main = self.class[generators.first().copied().unwrap_or(STATED)];
        let heft = |node: &usize| dot(&self.ring.grading.heft, &self.degrees[*node]);
        let least = (first..self.starts[1]).filter(|node| self.class[*node] == main).min_by_key(heft).unwrap_or(STATED);
        let origin = [REQUESTED, STATED].into_iter().find(|node| self.class[*node] == main).unwrap_or(least);
        // The degree that `least` gets.
        let lowest = match lowest {
            Some(degree) => self.check_length(degree).map(|()| degree.clone())?,
            None => difference(&self.degrees[least], &self.degrees[origin]),
        };

        // The shift of any other class has no bearing on the answer. Its first node is put in the
        // degree of `least`, so that the range of all the degrees stays small.
        let mut bottoms = vec![None; self.class.len()];
        bottoms[main as usize] = Some(least);
        let mut degree = |node: usize| -> Degree {
            let bottom = &self.degrees[*bottoms[self.class[node] as usize].get_or_insert(node)];
            (0..lowest.len()).map(|k| self.degrees[node][k] - bottom[k] + lowest[k]).collect()
        };
        Ok(self.starts.iter().tuple_windows().map(|(start, end)| (*start..*end).map(&mut degree).collect()).collect())
    }
}

fn difference(a: &[i64], b: &[i64]) -> Degree {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn open_degrees(one: usize, other: usize) -> Error {
    let message =
        format!("nothing says how the degrees of generators {} and {} of the module compare", one + 1, other + 1);
    ErrorKind::Missing
        .because(message)
        .advise(Advice::AboutFiles("state them, as in map(R^{0,-1}, , {{...}}), or save the maps with toExternalString, or add --generator-degrees '{{0},{1}}'".into()))
}
