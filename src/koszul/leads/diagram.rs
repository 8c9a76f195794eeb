//! Sets of monomials as decision diagrams.
//!
//! A set is known by its slices: for each exponent of the last variable, the set of monomials in the other
//! variables that go with it. The monomials outside `(x*y)` have the slices `{1, x, x^2, ...}` at `y^0`, and `{1}` at
//! `y^1` and all higher powers. Equal slices are stored once, so a diagram is far smaller than a list.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::tuning::{MOST_SHORTCUTS, MOST_SLICES, STEPS_PER_LOOKUP};
use crate::work;

/// A set of monomials in the first so many variables: where its slices begin in the [`Diagram`], times 256,
/// plus the exponent from which on they are all equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    /// No monomials, and all of them. Each is its own only slice.
    pub const EMPTY: Self = Self(0);
    pub const FULL: Self = Self(1 << 8);

    /// The exponent from which on the slices are all equal.
    #[inline]
    pub fn last(self) -> u8 {
        self.0 as u8
    }

    /// Where the slice at this exponent is stored.
    #[inline]
    pub fn place(self, exponent: u8) -> usize {
        (self.0 >> 8) as usize + usize::from(exponent.min(self.last()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Intersection,
    Difference,
}

/// Most exponents are zero, and a run of zeros is passed in one step.
pub struct Shortcuts {
    sets: Vec<Set>,
    width: usize,
}

impl Shortcuts {
    /// The slice at 0 of the slice at 0, and so on, so many times.
    #[inline]
    pub fn past_zeros(&self, mut set: Set, mut count: usize) -> Set {
        while count >= self.width {
            (set, count) = (self.sets[set.place(0) * self.width + 1], count - 1);
        }
        self.sets[set.place(0) * self.width + count]
    }
}

/// The slices of some sets. A method gives `None` if the diagram grows too large.
pub struct Diagram {
    slices: Vec<Set>,
    sets: FxHashMap<SmallVec<[Set; 4]>, Set>,
    results: FxHashMap<(Operation, Set, Set), Set>,
}

impl Diagram {
    pub fn new() -> Self {
        Self { slices: vec![Set::EMPTY, Set::FULL], sets: FxHashMap::default(), results: FxHashMap::default() }
    }

    #[inline]
    pub fn slice(&self, set: Set, exponent: u8) -> Set {
        self.slices[set.place(exponent)]
    }

    #[inline]
    pub fn contains(&self, mut set: Set, exponents: &[u8]) -> bool {
        for exponent in exponents.iter().rev() {
            if set <= Set::FULL {
                break;
            }
            set = self.slice(set, *exponent);
        }
        set == Set::FULL
    }

    /// For each set, what is left of it where the last variable, the last two, and so on up to so many, do not occur.
    pub fn shortcuts(&self, variables: usize) -> Shortcuts {
        let width = if self.slices.len() * variables <= MOST_SHORTCUTS { variables + 1 } else { 2 };
        let mut sets = vec![Set::EMPTY; self.slices.len() * width];
        for set in self.sets.values().chain([&Set::FULL]) {
            let chain = std::iter::successors(Some(*set), |set| Some(self.slice(*set, 0)));
            sets[set.place(0) * width..][..width].iter_mut().zip(chain).for_each(|(place, set)| *place = set);
        }
        Shortcuts { sets, width }
    }

    /// The set with these slices, of which the last repeats for ever.
    fn with_slices(&mut self, mut slices: SmallVec<[Set; 4]>) -> Option<Set> {
        while matches!(slices[..], [.., a, b] if a == b) {
            slices.pop();
        }
        match (&slices[..], self.sets.get(&slices)) {
            ([set @ (Set::EMPTY | Set::FULL)], _) | (_, Some(set)) => Some(*set),
            _ if self.slices.len() + self.results.len() > MOST_SLICES => None,
            _ => {
                let set = Set((self.slices.len() << 8 | (slices.len() - 1)) as u32);
                self.slices.extend_from_slice(&slices);
                self.sets.insert(slices, set);
                Some(set)
            }
        }
    }

    pub fn combine(&mut self, operation: Operation, a: Set, b: Set) -> Option<Set> {
        match (operation, a, b) {
            (_, Set::EMPTY, _) | (Operation::Intersection, _, Set::FULL) | (Operation::Difference, _, Set::EMPTY) => {
                return Some(a);
            }
            (Operation::Intersection, Set::FULL, _) | (Operation::Intersection, _, Set::EMPTY) => return Some(b),
            (Operation::Intersection, ..) if a == b => return Some(a),
            (Operation::Difference, ..) if a == b || b == Set::FULL => return Some(Set::EMPTY),
            _ => {}
        }
        if let Some(known) = self.results.get(&(operation, a, b)) {
            return Some(*known);
        }
        work::spend(STEPS_PER_LOOKUP * (10 + usize::from(a.last().max(b.last()))));
        let slices = (0..=a.last().max(b.last()))
            .map(|e| self.combine(operation, self.slice(a, e), self.slice(b, e)))
            .collect::<Option<_>>()?;
        let result = self.with_slices(slices)?;
        self.results.insert((operation, a, b), result);
        Some(result)
    }

    /// The monomials in so many variables that none of `leads` divides. The leads are put in another order.
    pub fn outside(&mut self, variables: usize, leads: &mut [&[u8]]) -> Option<Set> {
        let Some(x) = variables.checked_sub(1).filter(|_| !leads.is_empty()) else {
            return Some(if leads.is_empty() { Set::FULL } else { Set::EMPTY });
        };
        work::spend(STEPS_PER_LOOKUP * (4 + leads.len()));
        leads.sort_unstable_by_key(|lead| lead[x]);
        let (mut slices, mut slice) = (SmallVec::new(), Set::FULL);
        for alike in leads.chunk_by_mut(|a, b| a[x] == b[x]) {
            slices.resize(alike[0][x].into(), slice);
            let outside = self.outside(x, alike)?;
            slice = self.combine(Operation::Intersection, slice, outside)?;
        }
        slices.push(slice);
        self.with_slices(slices)
    }
}
