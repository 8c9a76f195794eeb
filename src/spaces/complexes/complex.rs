//! A simplicial complex, held as its Stanley-Reisner ideal.

use smallvec::SmallVec;

use crate::work;

/// Vertices in increasing order. A vertex is the index of a variable.
pub type Face = SmallVec<[u16; 12]>;

/// A set of vertices, with a bit for each.
#[derive(Clone)]
pub struct VertexSet(SmallVec<[u64; 2]>);

impl VertexSet {
    fn empty(size: usize) -> Self {
        Self(SmallVec::from_elem(0, size.div_ceil(64)))
    }

    pub fn has(&self, v: u16) -> bool {
        self.0[usize::from(v / 64)] >> (v % 64) & 1 == 1
    }

    pub fn set(&mut self, v: u16, is_in: bool) {
        let word = &mut self.0[usize::from(v / 64)];
        *word = *word & !(1 << (v % 64)) | u64::from(is_in) << (v % 64);
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|word| *word == 0)
    }

    pub fn without(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & !b).collect())
    }

    pub fn count_common(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones()).sum()
    }

    /// The vertices that are in both sets.
    pub fn common(&self, other: &Self) -> Face {
        let mut common = Face::new();
        for (k, (a, b)) in self.0.iter().zip(&other.0).enumerate() {
            let mut word = a & b;
            while word != 0 {
                common.push(64 * k as u16 + word.trailing_zeros() as u16);
                word &= word - 1;
            }
        }
        common
    }

    pub fn list(&self) -> Face {
        self.common(self)
    }
}

/// The sets of vertices that contain none of some nonfaces.
#[derive(Clone)]
pub struct Complex {
    /// Whether even the empty set is no face.
    pub is_void: bool,
    pub vertices: VertexSet,
    /// For each vertex, those with which it forms a nonface.
    pub apart: Vec<VertexSet>,
    /// The nonfaces with three vertices or more. They need not be minimal.
    pub larger: Vec<Face>,
}

impl Complex {
    pub fn simplex(size: usize) -> Self {
        let mut vertices = VertexSet::empty(size);
        let apart = vec![vertices.clone(); size];
        (0..size).for_each(|v| vertices.set(v as u16, true));
        Self { is_void: false, vertices, apart, larger: Vec::new() }
    }

    /// Removes the faces that contain `nonface`.
    pub fn exclude(&mut self, nonface: &[u16]) {
        match *nonface {
            [] => self.is_void = true,
            [v] => self.vertices.set(v, false),
            [u, v] => self.set_apart(u, v, true),
            _ => self.larger.push(nonface.into()),
        }
    }

    pub fn set_apart(&mut self, u: u16, v: u16, are_apart: bool) {
        self.apart[usize::from(u)].set(v, are_apart);
        self.apart[usize::from(v)].set(u, are_apart);
    }

    /// Whether no two of the vertices are apart.
    pub fn is_clique(&self, set: &[u16]) -> bool {
        (1..set.len()).all(|k| set[..k].iter().all(|u| !self.apart[usize::from(set[k])].has(*u)))
    }

    pub fn is_face(&self, set: &[u16]) -> bool {
        let is_within = |nonface: &Face| nonface.iter().all(|v| set.binary_search(v).is_ok());
        !self.is_void
            && set.iter().all(|v| self.vertices.has(*v))
            && self.is_clique(set)
            && !self.larger.iter().any(is_within)
    }

    /// Generators of the Stanley-Reisner ideal.
    pub fn nonfaces(&self) -> Vec<Face> {
        let mut nonfaces = vec![Face::new(); usize::from(self.is_void)];
        for (v, apart) in (0..).zip(&self.apart) {
            if self.vertices.has(v) {
                let earlier = apart.common(&self.vertices).into_iter().filter(|u| *u < v);
                nonfaces.extend(earlier.map(|u| Face::from_slice(&[u, v])));
            } else {
                nonfaces.push(Face::from_slice(&[v]));
            }
        }
        nonfaces.extend_from_slice(&self.larger);
        nonfaces
    }

    /// The faces that the automorphism `g` maps to themselves. They are unions of its cycles, and each cycle is
    /// represented by its least vertex.
    pub fn fixed_by(&self, g: &[u16]) -> Self {
        let (mut least, mut fixed) = (vec![u16::MAX; g.len()], Self::simplex(g.len()));
        for first in 0..g.len() as u16 {
            let mut v = usize::from(first);
            fixed.vertices.set(first, least[v] == u16::MAX && self.vertices.has(first));
            while least[v] == u16::MAX {
                least[v] = first;
                v = g[v].into();
            }
        }
        for u in fixed.vertices.list() {
            work::spend(g.len());
            for v in self.apart[usize::from(u)].common(&self.vertices) {
                match least[usize::from(v)] {
                    v if v == u => fixed.vertices.set(u, false),
                    v => fixed.apart[usize::from(u)].set(v, true),
                }
            }
        }
        work::spend(50 * self.larger.len());
        self.larger.iter().for_each(|nonface| fixed.exclude(&image(&least, nonface)));
        fixed.larger.sort_unstable();
        fixed.larger.dedup();
        Self { is_void: self.is_void, ..fixed }
    }
}

/// The number of sets of `j` among `n` vertices.
pub fn binomial(n: usize, j: usize) -> f64 {
    (0..j.min(n - j)).fold(1.0, |count, k| count * (n - k) as f64 / (k + 1) as f64)
}

/// The image of a set under a map of the vertices.
pub fn image(map: &[u16], set: &[u16]) -> Face {
    let mut image: Face = set.iter().map(|v| map[usize::from(*v)]).collect();
    image.sort_unstable();
    image.dedup();
    image
}

/// Whether the permutation `g` puts an odd number of pairs of the face out of order.
pub fn reverses_orientation(g: &[u16], face: &[u16]) -> bool {
    let inversions = |k: usize| face[..k].iter().filter(|u| g[usize::from(**u)] > g[usize::from(face[k])]).count();
    (0..face.len()).map(inversions).sum::<usize>() % 2 == 1
}

pub fn without(face: &[u16], k: usize) -> Face {
    let mut smaller = Face::from_slice(face);
    smaller.remove(k);
    smaller
}
