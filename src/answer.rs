//! The results, with field elements written in Macaulay2's syntax and the user's own generators.

use crate::group::CharacterTable;

/// The characters of graded pieces: of Tor, of the components of a module, or of the homology of a complex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Characters {
    /// For each element its cycle notation, where it permutes the variables, and else `g1`, `g2`, ...
    pub elements: Vec<String>,
    /// By homological degree and then by degree; for components, in the order asked for.
    pub rows: Vec<Row>,
    /// The group that the elements generate, if the characters were decomposed.
    pub group: Option<CharacterTable>,
    /// The Lie group, if the characters were decomposed under [one](crate::Options::lie). There are then no elements and
    /// no values.
    pub lie_group: Option<LieGroup>,
    /// The primes modulo which the values were found; none if they were found in the field itself.
    pub primes: Vec<u64>,
    pub(crate) kind: Kind,
    pub(crate) notes: Notes,
}

/// What the pieces of an answer are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Tor,
    Components,
    Homology,
}

impl Characters {
    pub(crate) fn is_decomposed(&self) -> bool {
        self.group.is_some() || self.lie_group.is_some()
    }
}

/// The Lie group of a module, times the finite group of its elements if it has any.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LieGroup {
    /// `GL2 x GL3`, `Spin10` or `GL3 x S4`, say.
    pub name: String,
    /// The irreducibles of its connected part in the span of the variables, with their multiplicities.
    pub variables: Vec<(String, u64)>,
    /// Those that occur in the answer, in the order in which they first do.
    pub irreducibles: Vec<LieIrreducible>,
}

/// An irreducible representation of a [`LieGroup`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LieIrreducible {
    /// A partition or a highest weight for each factor, such as `[2,1]x[3]` or `(0,0,0,1,0)`, and lastly the name of an
    /// irreducible of the finite group.
    pub name: String,
    /// Its dimension.
    pub dimension: u64,
    /// In Bourbaki's fundamental coordinates, for one simple factor after the other.
    pub highest_weight: Vec<i64>,
}

/// What a printed answer says besides the numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Notes {
    /// Which module was meant, where the input could stand for two.
    pub module: Option<&'static str>,
    /// Whether the generators are fixed only because no action on them was given.
    pub has_fixed_generators: bool,
    pub moves_degrees: bool,
}

/// The characters of all components of a module, as rational functions in `T`, or in `T_0`, `T_1`, ... for a
/// multigrading. Where the group moves degrees, there is one variable, for a total degree that it preserves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Series {
    /// As in [`Characters::elements`].
    pub elements: Vec<String>,
    /// The Hilbert series.
    pub dimensions: RationalFunction,
    /// For each element, the sum of its traces on the components.
    pub traces: Vec<RationalFunction>,
    /// The irreducibles that occur, each with the sum of its multiplicities, if the series was decomposed.
    pub multiplicities: Vec<(String, RationalFunction)>,
    /// The group that the elements generate, if the series was decomposed.
    pub group: Option<CharacterTable>,
    pub(crate) notes: Notes,
}

/// The exponents and the coefficient of each term of a Laurent polynomial.
pub(crate) type Terms = Vec<(Vec<i64>, String)>;

/// A Laurent polynomial over a product of polynomials. It displays in Macaulay2's syntax, as `(1+T)/(1-T)^2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    pub(crate) variable: String,
    pub(crate) terms: Terms,
    /// Each factor of the denominator, with its exponent.
    pub(crate) factors: Vec<(Terms, usize)>,
}

/// The character of one piece.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The `i` of `Tor_i`, or the dimension of a group of homology.
    pub homological: i64,
    /// Where the group moves degrees, the lexicographically largest of an orbit. Empty for homology.
    pub degree: Vec<i64>,
    /// The heft of the degree, by which Macaulay2 arranges a multigraded Betti table.
    pub(crate) weight: i64,
    /// An integer in every characteristic.
    pub dimension: usize,
    /// The trace of each element.
    pub values: Vec<String>,
    /// The irreducibles that occur, with their multiplicities, if the character was decomposed.
    pub decomposition: Vec<(String, u64)>,
}

/// The matrices of the elements.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Actions {
    /// As in [`Characters::elements`].
    pub elements: Vec<String>,
    /// In the order of [`Characters::rows`].
    pub blocks: Vec<Block>,
    pub(crate) kind: Kind,
    pub(crate) notes: Notes,
}

/// The action on one piece, or on a whole free module of the resolution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// The `i` of `Tor_i` or of `F_i`.
    pub homological: i64,
    /// As in [`Row::degree`]; empty for a whole free module.
    pub degree: Vec<i64>,
    /// The size of the matrices.
    pub dimension: usize,
    /// The basis, as columns in the free module of this homological degree.
    pub basis: Matrix,
    /// For each element, the matrix whose column `v` is the image of the vector `v` of the basis.
    pub matrices: Vec<Matrix>,
}

/// A sparse matrix of field elements or polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matrix {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// The row, column and value of each entry that is not zero, counting from 0, in order of rows.
    pub entries: Vec<(usize, usize, String)>,
}

impl Matrix {
    /// Each row in full, with `0` for the zeros.
    pub fn dense_rows(&self) -> impl Iterator<Item = Vec<&str>> {
        let mut entries = self.entries.iter().peekable();
        (0..self.rows).map(move |u| {
            let mut row = vec!["0"; self.columns];
            while let Some((_, v, value)) = entries.next_if(|(row, ..)| *row == u) {
                row[*v] = value;
            }
            row
        })
    }
}
