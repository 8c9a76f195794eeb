//! The terms that lead a basis of a module, listed without passing through the ring's other monomials.
//!
//! They form disjoint cones: the multiples of one term by the monomials outside a monomial ideal. For
//! `k[x,y]/(x^2)` that is `1` times the monomials outside `(x^2)`. For the ideal `(x^2, x*y)` it is `x^2` times
//! every monomial, and `x*y` times those outside `(x)`.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::monomial::Monomial;
use crate::algebra::ring::Ring;
use crate::field::Field;
use crate::groebner::{ModuleMonomial, colon_ideal};
use crate::module::EquivariantModule;
use crate::problem::{CheckedProblem, Degree};
use crate::sort::Sort;
use crate::tuning::{STEPS_PER_LOOKUP, VISITS_PER_TERM};
use crate::work;

/// The terms in one degree or orbit of degrees.
pub type Component<M> = Vec<ModuleMonomial<M>>;

/// More than any exponent or entry of a degree can be.
const INFINITY: i64 = 1 << 60;

/// The terms `apex * u` for the monomials `u` such that no monomial of `excluded` divides `apex * u`.
struct Cone<'a, M> {
    row: u32,
    apex: M,
    excluded: [&'a [(M, u32)]; 2],
}

pub struct StandardMonomials<'a, F: Field, M: Monomial> {
    problem: &'a CheckedProblem,
    ring: &'a Ring<F, M>,
    /// The degrees of the generators of the free module.
    generators: &'a [Degree],
    cones: Vec<Cone<'a, M>>,
}

impl<'a, F: Field, M: Monomial> StandardMonomials<'a, F, M> {
    /// The standard terms of a module.
    pub fn of(problem: &'a CheckedProblem, quotient: &'a EquivariantModule<F, M>) -> Self {
        let (ring, generators) = (&quotient.ring, &quotient.degrees[..]);
        let cone = |row| Cone { row, apex: M::default(), excluded: [quotient.basis.leads_in(row), &[]] };
        Self { problem, ring, generators, cones: (0..generators.len() as u32).map(cone).collect() }
    }

    /// The terms that are standard in `ambient` but not in its quotient `cokernel`.
    pub fn between(
        problem: &'a CheckedProblem,
        ambient: &'a EquivariantModule<F, M>,
        cokernel: &'a EquivariantModule<F, M>,
    ) -> Self {
        let in_row = |row| {
            let leads = cokernel.basis.leads_in(row);
            (0..leads.len()).map(move |k| Cone {
                row,
                apex: leads[k].0.clone(),
                excluded: [ambient.basis.leads_in(row), &leads[..k]],
            })
        };
        let cones = (0..problem.degrees[0].len() as u32).flat_map(in_row);
        Self {
            problem,
            ring: &ambient.ring,
            generators: &problem.degrees[0],
            cones: cones.filter(|cone| ambient.basis.is_standard(cone.row, &cone.apex)).collect(),
        }
    }

    /// The generators of the ideal of the monomials that take the apex out of its cone.
    fn walls(&self, cone: &Cone<'_, M>) -> Vec<M> {
        match cone.excluded {
            [leads, []] if cone.apex.is_one() => leads.iter().map(|(lead, _)| lead.clone()).collect(),
            excluded => colon_ideal(self.ring, excluded.into_iter().flatten().map(|(lead, _)| lead), &cone.apex),
        }
    }

    fn apex_weight(&self, cone: &Cone<'_, M>) -> i64 {
        self.problem.orbits.weight(&self.generators[cone.row as usize]) + self.ring.weight(&cone.apex)
    }

    fn apex_degree(&self, cone: &Cone<'_, M>) -> Degree {
        self.problem.ring.grading.of_powers(cone.apex.factors(&self.ring.layout), &self.generators[cone.row as usize])
    }

    pub fn are_finitely_many(&self) -> bool {
        self.cones.iter().filter_map(|cone| Search::new(self, cone)).all(|search| !search.caps.contains(&INFINITY))
    }

    /// A bound, by Taylor's resolution, on the weights of the module's syzygies over the commuting variables.
    pub fn last_syzygy(&self) -> i64 {
        let layout = &self.ring.layout;
        let lcm = |walls: Vec<M>| walls.iter().fold(M::default(), |lcm, m| lcm.times(&m.colon(&lcm, layout), layout));
        self.cones
            .iter()
            .map(|cone| self.apex_weight(cone) + self.ring.weight(&lcm(self.walls(cone))))
            .max()
            .unwrap_or(0)
    }

    /// The terms of weight at most `through`, by degree, unless there are more than `most`.
    pub fn through(&self, through: i64, most: usize) -> Option<FxHashMap<Degree, Component<M>>> {
        let (mut found, mut room) = (FxHashMap::<Degree, Component<M>>::default(), most);
        for cone in self.cones.iter().filter(|cone| self.apex_weight(cone) <= through) {
            let Some(search) = Search::new(self, cone) else { continue };
            let weight = through - self.apex_weight(cone);
            search.all_multiples(&M::default(), 0, self.apex_degree(cone), weight, &mut |monomial, degree| {
                found.entry(degree).or_default().push((cone.row, cone.apex.times(monomial, &self.ring.layout)));
                room.checked_sub(1).map(|less| room = less)
            })?;
        }
        Some(found)
    }

    /// The terms in each orbit of degrees, unless there are more than `most` in all. Those of one degree
    /// come by row and then in lexicographic order.
    pub fn in_orbits(&self, orbits: &[Vec<Degree>], most: usize) -> Option<Vec<Component<M>>> {
        let degrees = orbits.iter().flatten().collect_vec();
        let mut found = vec![Vec::new(); degrees.len()];
        let mut allowance = Allowance { terms: most, visits: most * VISITS_PER_TERM };
        for cone in &self.cones {
            let (apex, mut search) = (self.apex_degree(cone), None);
            for (degree, found) in degrees.iter().zip(&mut found) {
                let mut rest: Degree = degree.iter().zip(&apex).map(|(a, b)| a - b).collect();
                let weight = self.problem.orbits.variable_weight(&rest);
                if weight < 0 {
                    continue;
                }
                rest.push(weight);
                let Some(search) = search.get_or_insert_with(|| Search::new(self, cone)) else { break };
                let mut keep = |monomial: &M| found.push((cone.row, cone.apex.times(monomial, &self.ring.layout)));
                search.multiples(&M::default(), 0, &rest, &mut allowance, &mut keep)?;
            }
        }
        if self.cones.iter().any(|cone| !cone.apex.is_one()) {
            let exponents =
                |monomial: &M| monomial.factors(&self.ring.layout).map(|(x, e)| (x, !e)).ordered_by(|power| *power);
            found
                .iter_mut()
                .for_each(|terms| *terms = terms.drain(..).ordered_by(|(row, monomial)| (*row, exponents(monomial))));
        }
        let mut found = found.into_iter();
        Some(orbits.iter().map(|orbit| found.by_ref().take(orbit.len()).concat()).collect())
    }
}

/// How many more terms a search may find, and how many it may pass.
struct Allowance {
    terms: usize,
    visits: usize,
}

/// A depth-first search of one cone, which chooses the exponents of the variables in their order.
struct Search<'a, F: Field, M: Monomial> {
    ring: &'a Ring<F, M>,
    degrees: &'a [Degree],
    /// For each variable `x`, the walls `m * x^e` in which it is the last variable, as `(m, e)`.
    walls: Vec<Vec<(M, u32)>>,
    /// The largest exponent of each variable that its pure powers among the walls allow.
    caps: Vec<i64>,
    /// For the variables from each one on, the least and the most that they can add to each entry of a degree,
    /// and lastly to the weight.
    reach: Vec<Vec<[i64; 2]>>,
}

impl<'a, F: Field, M: Monomial> Search<'a, F, M> {
    /// Nothing if the cone is empty.
    fn new(terms: &StandardMonomials<'a, F, M>, cone: &Cone<'_, M>) -> Option<Self> {
        let (ring, grading) = (terms.ring, &terms.problem.ring.grading);
        let (mut walls, mut caps) = (vec![Vec::new(); ring.weights.len()], vec![INFINITY; ring.weights.len()]);
        for wall in terms.walls(cone) {
            let (x, exponent) = wall.factors(&ring.layout).next()?;
            match wall.colon(&M::power(&ring.layout, x, exponent), &ring.layout) {
                rest if rest.is_one() => caps[x] = caps[x].min(i64::from(exponent) - 1),
                rest => walls[x].push((rest, exponent)),
            }
        }
        let mut reach = vec![vec![[0, 0]; grading.rank() + 1]; caps.len() + 1];
        for x in (0..caps.len()).rev() {
            let widened = |([least, most], entry): (&[i64; 2], &i64)| {
                let step = entry.saturating_mul(caps[x]).clamp(-INFINITY, INFINITY);
                [(least + step.min(0)).max(-INFINITY), (most + step.max(0)).min(INFINITY)]
            };
            reach[x] =
                reach[x + 1].iter().zip(grading.degrees[x].iter().chain([&ring.weights[x]])).map(widened).collect();
        }
        Some(Self { ring, degrees: &grading.degrees, walls, caps, reach })
    }

    /// The largest power of `x` of at most this weight that keeps `monomial`, in earlier variables, in the cone.
    fn largest_exponent(&self, monomial: &M, x: usize, weight: i64) -> i64 {
        work::spend(STEPS_PER_LOOKUP + M::STEPS * (1 + self.walls[x].len() / 4));
        let mut largest = self.caps[x].min(weight / self.ring.weights[x]);
        for (rest, exponent) in &self.walls[x] {
            if largest == 0 {
                break;
            } else if i64::from(*exponent) <= largest && rest.divides(monomial, &self.ring.layout) {
                largest = i64::from(*exponent) - 1;
            }
        }
        largest
    }

    fn times_power(&self, monomial: &M, x: usize, exponent: i64) -> M {
        monomial.times(&M::power(&self.ring.layout, x, exponent as u32), &self.ring.layout)
    }

    /// Shows `visit` each multiple of `monomial` by the variables from `first` on that adds at most `weight`,
    /// with its degree, until `visit` returns nothing.
    fn all_multiples(
        &self,
        monomial: &M,
        first: usize,
        degree: Degree,
        weight: i64,
        visit: &mut dyn FnMut(&M, Degree) -> Option<()>,
    ) -> Option<()> {
        for x in first..self.caps.len() {
            for exponent in 1..=self.largest_exponent(monomial, x, weight) {
                let degree = degree.iter().zip(&self.degrees[x]).map(|(a, b)| a + exponent * b).collect();
                let weight = weight - exponent * self.ring.weights[x];
                self.all_multiples(&self.times_power(monomial, x, exponent), x + 1, degree, weight, visit)?;
            }
        }
        visit(monomial, degree)
    }

    /// Shows `keep` each multiple of `monomial` by the variables from `first` on that adds `rest`, a degree
    /// followed by its weight. Nothing if the allowance runs out.
    fn multiples(
        &self,
        monomial: &M,
        first: usize,
        rest: &[i64],
        allowance: &mut Allowance,
        keep: &mut dyn FnMut(&M),
    ) -> Option<()> {
        allowance.visits = allowance.visits.checked_sub(1)?;
        if rest.iter().all(|entry| *entry == 0) {
            allowance.terms = allowance.terms.checked_sub(1)?;
            keep(monomial);
            return Some(());
        }
        let last = rest.len() - 1;
        let can_reach = |x: &usize| rest.iter().zip(&self.reach[*x]).all(|(entry, [a, b])| (a..=b).contains(&entry));
        for x in (first..self.caps.len()).take_while(can_reach) {
            let (weight, later) = (self.ring.weights[x], self.reach[x + 1][last][1]);
            let least = ((rest[last] - later + weight - 1) / weight).max(1);
            for exponent in (least..=self.largest_exponent(monomial, x, rest[last])).rev() {
                let steps = self.degrees[x].iter().chain([&weight]);
                let rest: Degree = rest.iter().zip(steps).map(|(a, b)| a - exponent * b).collect();
                self.multiples(&self.times_power(monomial, x, exponent), x + 1, &rest, allowance, keep)?;
            }
        }
        Some(())
    }
}
