//! A request for traces as a job for the Koszul complex, and its table as pieces.

use itertools::Itertools;

use super::module::Module;
use crate::action::piece::Piece;
use crate::action::question::{Detail, Window};
use crate::action::request::Request;
use crate::algebra::monomial::{Monomial, Sparse};
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::koszul::{Character, Job, Table};
use crate::problem::Degree;
use crate::symmetry::{Linear, LinearModule, PowerMap};

pub struct Homological<'a, M: Monomial> {
    pub request: &'a Request<'a>,
    pub module: &'a Module<PrimeField, M>,
    pub window: &'a Window,
}

impl<M: Monomial> Homological<'_, M> {
    /// The table that `way` makes of the module, as pieces. Nothing if it makes none, or unless traces on whole orbits of
    /// degrees are wanted, of elements that are linear.
    pub fn pieces(&self, way: impl FnOnce(&Job<'_>, LinearModule<M>) -> Option<Table>) -> Option<Result<Vec<Piece>>> {
        let (request, problem, presentation) = (self.request, self.request.problem, &self.module.presentation);
        let (ring, field) = (&presentation.ring, &presentation.ring.field);
        if request.detail() != Detail::Trace || request.separate_degrees {
            return None;
        }
        let group: Vec<Linear> = presentation.elements.iter().map(|g| Linear::new(ring, g)).collect::<Option<_>>()?;
        let identity = Linear::identity(field, ring.weights.len(), presentation.weights.len());
        let wanted = match request.words {
            Some((program, words)) => program.evaluate(identity, &group, words, |g, h| g.times(field, h)),
            None => group.clone(),
        };
        let relations = (&presentation.weights[..], &presentation.relations);
        let module =
            LinearModule::new(ring, relations, self.module.basis.clone(), self.module.through, [group, wanted]);

        let power_map = request.group.map(|group| |class, exponent| group.power(class, exponent));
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
            power_map: power_map.as_ref().map(|map| map as &PowerMap<'_>),
            may_ask_for_roots: request.may_ask_for_roots,
            ledger: &request.plan.ledger,
            progress: &|done, total| request.report(done, total),
            note: &|line| request.plan.note(line),
        };
        way(&job, module).map(|table| self.named(table))
    }

    /// Gives each piece the degree that names it, and joins those of one orbit of degrees.
    fn named(&self, table: Table) -> Result<Vec<Piece>> {
        let (orbits, field, mut named) =
            (&self.request.problem.orbits, &self.module.presentation.ring.field, Table::new());
        for ((level, weight, label), part) in table {
            let degree = match &label[..] {
                [] => orbits.degree_of_weight(weight),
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
