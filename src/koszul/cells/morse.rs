//! The differential of the Koszul complex, and of the Morse complex on its critical cells.
//!
//! A cell that is matched with a larger one is a face of it, so modulo boundaries it is a combination of the other
//! faces. A cell that is matched with a smaller one counts as zero. Rewriting ends, since it either keeps the product
//! of the wedge and the term or makes it smaller. What is left is the projection to the critical cells. Only the cells
//! that it reaches are ever formed, which are usually a small part of the complex.
//!
//! In the dual complex all arrows are reversed. Rewriting then makes products larger, and since critical cells are made
//! of lead terms, few cells lie above them.

use std::fmt;

use super::contractions::{Contraction, Contractions};
use super::multiplication::{MultiplicationTable, ReducedBasis};
use crate::field::{Field, PrimeField};
use crate::koszul::leads::matching::Wedge;
use crate::linalg::{Combinations, Multiple, RowStore, ScalarVector, Triangular};
use crate::tuning::STEPS_PER_LOOKUP;
use crate::work;

/// `e_wedge ⊗ term`. Tables of cells are most of the memory, so it has no padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub struct Cell {
    pub wedge: Wedge,
    pub term: u32,
}

/// A cell that does not count as zero, with the variable at which it is matched, if it has a partner.
pub type Face = (Cell, Option<u8>);

/// The complex or its dual. They have the same cells and partners, ranks and traces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Chains,
    /// All maps are transposed, so the faces of a cell have one more variable in their wedge.
    Cochains,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Chains { "chains" } else { "cochains" })
    }
}

/// The Koszul complex of a module, as one thread works in it.
pub struct Complex<'a> {
    pub rules: &'a ReducedBasis,
    pub side: Side,
    pub terms: &'a mut MultiplicationTable,
    pub(super) contractions: &'a mut Contractions,
}

/// Whether the face of a wedge without `x` has a minus sign.
#[inline]
pub fn is_odd_place(wedge: Wedge, x: usize) -> bool {
    (wedge & ((1 << x) - 1)).count_ones() % 2 == 1
}

/// The variables of a wedge, in order.
#[inline]
pub fn variables_of(wedge: Wedge) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(wedge), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|rest| *rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl Complex<'_> {
    /// The cell as a face, unless it counts as zero.
    #[inline]
    pub fn face(&mut self, cell: Cell) -> Option<Face> {
        work::spend(STEPS_PER_LOOKUP);
        let (row, exponents) = self.terms.monomial(cell.term);
        match self.rules.matching.turn(cell.wedge, *row, exponents, self.terms.support(cell.term)) {
            Some(x) if (cell.wedge >> x & 1 == 1) == (self.side == Side::Chains) => None,
            turn => Some((cell, turn.map(|x| x as u8))),
        }
    }

    /// Appends the faces of the boundary of a cell.
    pub fn boundary(&mut self, cell: Cell, faces: &mut Vec<(Face, u64)>) {
        match self.side {
            Side::Chains => self.faces(cell, cell.wedge, false, faces),
            Side::Cochains => self.cofaces(cell, cell, false, faces),
        }
    }

    /// Appends those faces that lack one of the `removed` variables, perhaps with the opposite signs.
    #[inline]
    fn faces(&mut self, cell: Cell, removed: Wedge, negated: bool, faces: &mut Vec<(Face, u64)>) {
        for x in variables_of(removed) {
            let (wedge, product) = (cell.wedge ^ 1 << x, self.terms.times(self.rules, cell.term, x));
            let is_negative = negated != is_odd_place(cell.wedge, x);
            for k in product {
                let (term, c) = self.terms.entry(k);
                if let Some(face) = self.face(Cell { wedge, term }) {
                    faces.push((face, if is_negative { self.rules.field.neg(&c) } else { c }));
                }
            }
        }
    }

    /// Appends the cells, other than `known`, that have this one in their boundary, perhaps with the opposite signs.
    #[inline]
    fn cofaces(&mut self, cell: Cell, known: Cell, negated: bool, faces: &mut Vec<(Face, u64)>) {
        for k in self.contractions.of(self.rules, self.terms, cell.term) {
            let Contraction { variable: x, quotient, coefficient: c } = self.contractions.entry(k);
            let coface = Cell { wedge: cell.wedge | 1 << x, term: quotient };
            if cell.wedge >> x & 1 == 0
                && coface != known
                && let Some(face) = self.face(coface)
            {
                let is_negative = negated != is_odd_place(cell.wedge, x as usize);
                faces.push((face, if is_negative { self.rules.field.neg(&c) } else { c }));
            }
        }
    }

    /// The cell that a face is matched with at `x`, and whether the face has a minus sign in its boundary.
    #[inline]
    pub fn partner(&mut self, cell: Cell, x: u8) -> (Cell, bool) {
        let term = match self.side {
            Side::Chains => self.terms.over(self.rules, cell.term, x.into()),
            Side::Cochains => {
                let standard = self.terms.times(self.rules, cell.term, x.into());
                self.terms.entry(standard.start).0
            }
        };
        (Cell { wedge: cell.wedge ^ 1 << x, term }, is_odd_place(cell.wedge, x.into()))
    }

    /// Appends the faces that a face is rewritten to; none if it is critical.
    #[inline]
    pub fn rewrite(&mut self, &(cell, turn): &Face, faces: &mut Vec<(Face, u64)>) {
        if let Some(x) = turn {
            let (partner, is_negative) = self.partner(cell, x);
            match self.side {
                Side::Chains => self.faces(partner, cell.wedge, !is_negative, faces),
                Side::Cochains => self.cofaces(partner, cell, !is_negative, faces),
            }
        }
    }
}

/// A multiple of a row of [`Projection::rows`], unless it is zero.
pub type Image = Option<Multiple<PrimeField>>;

type Terms<T> = Vec<(T, u64)>;

/// A linear map on the chains of one degree that factors through the projection to the critical cells.
pub struct Projection<C> {
    /// The image of a critical cell.
    of_critical: C,
    pub rows: RowStore<PrimeField>,
    sums: Combinations<PrimeField>,
    images: Triangular<Face, Image, u64>,
    /// Room for the faces of a boundary, and for their images.
    spare: (Terms<Face>, Terms<Image>),
}

impl<C: Fn(Cell) -> ScalarVector<PrimeField>> Projection<C> {
    pub fn new(of_critical: C) -> Self {
        Self {
            of_critical,
            rows: RowStore::with_capacity(0, 0),
            sums: Combinations::new(),
            images: Triangular::default(),
            spare: Default::default(),
        }
    }

    #[inline]
    pub fn of_face(&mut self, complex: &mut Complex<'_>, face: Face) -> Image {
        let (Self { of_critical, rows, sums, images, .. }, field) = (self, complex.rules.field);
        images.value(
            face,
            |face, faces| complex.rewrite(face, faces),
            |(cell, turn), terms| match turn {
                None => Some((1, rows.push(of_critical(*cell).into_iter())?)),
                Some(_) => combination(&field, sums, rows, terms),
            },
        )
    }

    /// The image of the boundary of a cell.
    pub fn of_boundary(&mut self, complex: &mut Complex<'_>, cell: Cell) -> ScalarVector<PrimeField> {
        let (field, (mut faces, mut images)) = (complex.rules.field, std::mem::take(&mut self.spare));
        complex.boundary(cell, &mut faces);
        images.clear();
        images.extend(faces.drain(..).map(|(face, c)| (self.of_face(complex, face), c)));
        let height = self.rows.height();
        let sum = combination(&field, &mut self.sums, &mut self.rows, &images);
        let image = sum.map_or_else(Vec::new, |sum| self.rows.to_vector(&field, &sum));
        self.rows.truncate(height);
        self.spare = (faces, images);
        image
    }
}

#[inline]
fn combination(
    field: &PrimeField,
    sums: &mut Combinations<PrimeField>,
    rows: &mut RowStore<PrimeField>,
    terms: &[(Image, u64)],
) -> Image {
    let mut is_empty = true;
    for ((factor, row), c) in terms.iter().filter_map(|(image, c)| Some(((*image)?, c))) {
        sums.add(0, (field.scale(c, &factor), row));
        is_empty = false;
    }
    if is_empty { None } else { sums.collapse(field, 0, rows) }
}
