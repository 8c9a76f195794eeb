//! A request for traces as a job for the Koszul complex, and its table as pieces.

use itertools::Itertools;

use super::module::Module;
use crate::action::piece::Piece;
use crate::action::question::{Detail, Window};
use crate::action::request::Request;
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::{Result, counted};
use crate::field::{Field, PrimeField};
use crate::koszul::{Character, Job, Table};
use crate::problem::Degree;
use crate::symmetry::{Linear, LinearModule, modulo_regular_forms};

pub struct Homological<'a, M: Monomial> {
    request: &'a Request<'a>,
    module: &'a Module<PrimeField, M>,
    window: &'a Window,
    /// The module modulo regular linear forms.
    reduced: LinearModule<M>,
}

impl<'a, M: Monomial> Homological<'a, M> {
    /// Nothing unless traces on whole orbits of degrees are wanted, of elements that are linear.
    pub fn new(request: &'a Request<'a>, module: &'a Module<PrimeField, M>, window: &'a Window) -> Option<Self> {
        let presentation = &module.presentation;
        if request.detail() != Detail::Trace || request.separate_degrees {
            return None;
        }
        let group = presentation.elements.iter().map(|g| Linear::new(&presentation.ring, g)).collect::<Option<_>>()?;
        let relations = (&presentation.weights[..], &presentation.relations);
        let reduced = modulo_regular_forms(LinearModule::new(
            &presentation.ring,
            relations,
            module.basis.clone(),
            module.through,
            group,
        ));
        request.plan.note(|| {
            let left = reduced.ring.weights.len();
            format!(
                "modulo {}, there are {}",
                counted(presentation.ring.weights.len() - left, "regular linear form"),
                counted(left, "variable")
            )
        });
        Some(Self { request, module, window, reduced })
    }

    /// The pieces in the table that `way` finds, if it finds one.
    pub fn pieces(
        &self,
        way: impl FnOnce(&Job<'_>, &LinearModule<M>, &[Linear]) -> Option<Table>,
    ) -> Result<Option<Vec<Piece>>> {
        let (request, problem, field) = (self.request, self.request.problem, &self.reduced.ring.field);
        let elements = match request.words {
            Some((program, words)) => {
                program.evaluate(self.reduced.identity(), &self.reduced.group, words, |g, h| g.times(field, h))
            }
            None => self.reduced.group.clone(),
        };
        let labelling = |row: u32, powers: &[(usize, u32)]| {
            problem
                .ring
                .grading
                .degree(&Sparse::from_factors(&(), powers.iter().copied()), &self.module.degrees[row as usize])
        };
        let job = Job {
            length: self.module.length,
            weights: self
                .window
                .degrees
                .as_ref()
                .map(|degrees| degrees.iter().map(|degree| problem.orbits.weight(degree)).collect()),
            labelling: (problem.ring.grading.rank() > 1).then_some(&labelling),
            progress: &|done, total| request.report(done, total),
            note: &|line| request.plan.note(line),
        };
        way(&job, &self.reduced, &elements).map(|table| self.named(table)).transpose()
    }

    /// Gives each piece the degree that names it, and joins those of one orbit of degrees.
    fn named(&self, table: Table) -> Result<Vec<Piece>> {
        let (orbits, field, mut named) = (&self.request.problem.orbits, &self.reduced.ring.field, Table::new());
        for ((level, weight, label), part) in table {
            let degree = match &label[..] {
                [] => Degree::from_elem((weight - orbits.weight(&[0])) / orbits.variable_weight(&[1]), 1),
                degree => self.request.orbit(degree)?.swap_remove(0),
            };
            let whole = named
                .entry((level, weight, degree))
                .or_insert_with(|| Character { dimension: 0, traces: vec![0; part.traces.len()] });
            whole.dimension += part.dimension;
            whole.traces.iter_mut().zip(&part.traces).for_each(|(sum, trace)| *sum = field.add(sum, trace));
        }
        let piece = |((level, _, degree), character): ((usize, i64, Degree), Character)| Piece {
            homological: level as i64,
            degree,
            dimension: character.dimension as usize,
            traces: character.traces.iter().map(|trace| field.to_scalar(trace)).collect_vec(),
            ..Piece::default()
        };
        Ok(named.into_iter().map(piece).collect())
    }
}
