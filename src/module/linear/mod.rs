//! A module over a prime field with a linear action, which can be taken to other coordinates.
//!
//! `k[x,y]/(x*y)` and the exchange of its variables go in. Modulo the `regular` form `x + y` it is `k[x]/(x^2)`, and in the
//! `eigenbasis` `u, v = x ± y` it is `k[u,v]/(u^2 - v^2)`. Only `relations` handles polynomials, so nothing that works with
//! a [`LinearModule`] is compiled again for another field or kind of monomial.

mod derivations;
mod eigenbasis;
mod regular;
mod relations;

use std::sync::{Arc, OnceLock};

pub use self::eigenbasis::{Coordinates, Eigenbasis};
use self::relations::Relations;
use super::EquivariantModule;
use crate::algebra::monomial::Monomial;
use crate::field::{Field, PrimeField};
use crate::question::Request;
use crate::symmetry::{Cyclic, FineGrading, Linear};

pub struct LinearModule {
    pub field: PrimeField,
    /// With a Gröbner basis that is complete through the weight `through`, beyond which nothing is wanted.
    pub relations: Arc<dyn Relations>,
    pub through: i64,
    /// For each variable, one of the same degree among those that the module was first given in.
    pub origins: Vec<usize>,
    /// Generators of the group that acts.
    pub group: Vec<Linear>,
    /// The elements of that group whose traces are wanted.
    pub wanted: Vec<Linear>,
    grading: OnceLock<FineGrading>,
}

impl LinearModule {
    /// Nothing unless the field is prime and the elements are linear.
    pub fn new<F: Field, M: Monomial>(
        request: &Request<'_>,
        module: &Arc<EquivariantModule<F, M>>,
        through: i64,
    ) -> Option<Self> {
        // As a constant, this keeps the relations from being compiled for the other fields.
        if !F::IS_WORD_SIZED {
            return None;
        }
        let (ring, field) = (&module.ring, module.ring.field.as_prime()?);
        let group: Vec<Linear> = module.elements.iter().map(|g| Linear::new(&field, ring, g)).collect::<Option<_>>()?;
        Some(Self::acted_on(field, module.clone(), through, group, request))
    }

    fn acted_on(
        field: PrimeField,
        relations: Arc<dyn Relations>,
        through: i64,
        group: Vec<Linear>,
        request: &Request<'_>,
    ) -> Self {
        let origins = (0..relations.variables().len()).collect();
        let mut module =
            Self { field, relations, through, origins, wanted: group.clone(), group, grading: OnceLock::new() };
        if let Some((program, words)) = request.words {
            module.wanted = program.evaluate(module.identity(), &module.group, words, |g, h| g.times(&field, h));
        }
        module
    }

    /// The weights of the variables.
    pub fn variables(&self) -> &[i64] {
        self.relations.variables()
    }

    pub fn identity(&self) -> Linear {
        Linear::identity(&self.field, self.variables().len(), self.relations.generators().len())
    }

    /// As [`Cyclic::covering`], for the wanted elements.
    pub fn cyclic_subgroups(&self, request: &Request<'_>) -> Option<Vec<Cyclic>> {
        Cyclic::covering(&self.field, self.identity(), &self.wanted, request.group)
    }

    /// The finest grading that the group permutes.
    pub fn grading(&self) -> &FineGrading {
        // Work may be kept waiting, so it is not done under the lock, where other entrants of a race would wait too.
        self.grading.get().unwrap_or_else(|| {
            let grading = self.relations.grading(&self.group);
            self.grading.get_or_init(|| grading)
        })
    }

    /// Whether that grading tells more of a monomial than its weight.
    pub fn is_graded_finely(&self) -> bool {
        self.grading().rank() > 1
    }

    /// That of the zero module is `usize::MAX`.
    pub fn codimension(&self) -> usize {
        self.relations.series().codimension(self.relations.generators())
    }

    /// The module with these relations and no group, through a weight. They must lie in the image of this module's under a
    /// linear map, and their variables have the degrees of those of this module that `variables` lists.
    ///
    /// Nothing if the numerator of the Hilbert series changes. It stays under an invertible map, and where linear
    /// forms are set to zero it stays just when they are a regular sequence.
    fn presented_by(&self, mut relations: Box<dyn Relations>, variables: &[usize], through: i64) -> Option<Self> {
        let (through, origins) = (through.min(self.through), variables.iter().map(|x| self.origins[*x]).collect());
        let (group, wanted, grading) = Default::default();
        relations.complete_to(self.relations.series(), through).then(|| Self {
            field: self.field,
            relations: relations.into(),
            through,
            origins,
            group,
            wanted,
            grading,
        })
    }
}
