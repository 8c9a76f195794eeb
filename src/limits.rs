//! The stated limits. `docs/input.md` and `docs/groups.md` list them for users.

use std::fmt::Display;

use crate::error::{Error, ErrorKind, Result};

/// A bound on some quantity of the input.
pub struct Limit {
    pub most: usize,
    what: &'static str,
}

impl Limit {
    /// Refuses an `amount` past the limit.
    pub fn check<T: TryInto<usize> + Display + Copy>(&self, amount: T) -> Result<usize> {
        match amount.try_into() {
            Ok(amount) if amount <= self.most => Ok(amount),
            _ => Err(ErrorKind::Limit.because(format!("{} is {amount}, past the limit of {}", self.what, self.most))),
        }
    }

    /// Refuses a count that is still growing, once it has passed the limit.
    pub fn watch(&self, so_far: usize) -> Result<()> {
        if so_far <= self.most { Ok(()) } else { Err(self.passed()) }
    }

    pub fn passed(&self) -> Error {
        ErrorKind::Limit.because(format!("{} is past the limit of {}", self.what, self.most))
    }
}

const fn limit(most: usize, what: &'static str) -> Limit {
    Limit { most, what }
}

// A sparse monomial has 12 bits for a variable and 20 for its exponent.
pub const VARIABLES: Limit = limit(4096, "the number of variables");
pub const DEGREE: Limit = limit(1_000_000, "a degree or an exponent");
pub const GRADING_RANK: Limit = limit(256, "the length of a degree");
pub const RANK: Limit = limit(2_000_000, "a rank or the length of a list");
pub const DEGREE_ENTRIES: Limit = limit(64_000_000, "the sum of the ranks times the length of a degree");
pub const ACTED_ON: Limit = limit(16_000_000, "the number of elements times the rank that they act on");
pub const NESTING: Limit = limit(100, "the nesting of expressions");
pub const DIGITS: Limit = limit(300_000, "the number of digits of a coefficient");
pub const FIELD_DEGREE: Limit = limit(128, "the degree of the coefficient field");
pub const PARAMETERS: Limit = limit(32, "the number of parameters");
pub const MODULUS_SIZE: Limit = limit(4096, "the size in machine words of the field's modulus");
pub const MODULAR_FACTORS: Limit = limit(20, "the number of factors of the field's modulus at every prime");
pub const SUBSTITUTED_TERMS: Limit = limit(10_000_000, "the number of terms in the image of a monomial");
pub const ANSWER_BITS: Limit = limit(1 << 21, "the number of bits of a value in the answer");
pub const COMPONENT: Limit = limit(5_000_000, "the number of monomials in a graded component");
// Multiplicities are found modulo primes of 56 bits.
pub const DIMENSION: Limit = limit(1 << 53, "the dimension of a graded component");
pub const TOTAL_DEGREE: Limit = limit(1_000_000, "the number of degrees up to a total degree");
pub const MATRIX_SIZE: Limit = limit(50_000, "the size of a matrix in the answer");
pub const DEGREE_ORBIT: Limit = limit(1_000_000, "the size of an orbit of degrees");
pub const LIE_SYMBOLS: Limit = limit(400, "for a Lie group, the number of variables and generators");
pub const LIE_TERMS: Limit = limit(5_000_000, "for a Lie group, the number of terms up to the last generator's degree");
pub const LIE_ROOTS: Limit = limit(10_000, "the number of roots of the Lie group");
pub const WEIGHTS: Limit = limit(2_000_000, "the number of dominant weights up to a degree");
pub const GROUP_ORDER: Limit = limit(4_000_000, "the order of the group");
pub const ORBIT_ENTRIES: Limit = limit(200_000_000, "the number of coordinates in an orbit of the group");
pub const CLASSES: Limit = limit(1000, "the number of conjugacy classes");
pub const NAMED_CLASSES: Limit = limit(3100, "the number of conjugacy classes");
pub const MONOMIAL_TABLE: Limit = limit(20_000_000, "m^2 times the number of classes of G(m,1,n)");
pub const ELEMENT_ORDER: Limit = limit(100_000, "the order of an element");
pub const EXPONENT: Limit = limit(1 << 40, "the exponent of the group");
pub const FACET_VERTICES: Limit = limit(20_000_000, "the number of vertices of all the facets together");
pub const FACES: Limit = limit(16_000_000, "the number of faces to list");
pub const LINKS: Limit = limit(20_000_000, "the number of faces whose links are matched");
pub const POINTS: Limit = limit(100_000, "the number of points");
pub const COORDINATES: Limit = limit(20_000_000, "the number of coordinates of all the points");
