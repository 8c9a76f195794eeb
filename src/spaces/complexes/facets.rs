//! The Stanley-Reisner ideal of the complex that some faces and their images generate.
//!
//! Call a set *free* if it lies in fewer of those faces than each of its proper subsets does. Subsets of a free set are
//! free, and the minimal nonfaces are the free sets that lie in none. So the free sets are built up one vertex at a
//! time. They are at most as many as the faces, and far fewer where there are a few large facets.

use rustc_hash::FxHashMap;

use super::complex::{Complex, Face, binomial, image, without};
use crate::error::Result;
use crate::{limits, orbit, work};

/// `elements` permute `size` vertices.
pub fn generated(size: usize, given: Vec<Face>, elements: &[Vec<u16>]) -> Result<Complex> {
    let (mut facets, mut entries) = (Vec::new(), 0);
    for facet in orbit::of(given, elements, |g, face| image(g, face)) {
        entries += facet.len();
        limits::FACET_VERTICES.watch(entries)?;
        facets.push(facet);
    }
    let mut search = Search { facets: &facets, counts: FxHashMap::default(), complex: Complex::simplex(size) };
    search.complex.is_void = facets.is_empty();
    facets.iter().max_by_key(|facet| facet.len()).map_or(Ok(()), |facet| search.refuse_at_once(facet, elements))?;
    search.extend(&mut Face::new(), &Vec::from_iter(0..facets.len() as u32), &Vec::from_iter(0..size as u16))?;
    Ok(search.complex)
}

/// A lower bound on the number of subsets, other than the empty one, of `count` sets of this size. By the theorem of Kruskal
/// and Katona, any `C(n, size)` such sets have at least `C(n, j)` subsets of each smaller size `j`.
fn least_subsets(count: usize, size: usize) -> usize {
    let n = (size..size + count).take_while(|n| size > 0 && binomial(*n, size) <= count as f64).last().unwrap_or(size);
    (1..=size).map(|j| binomial(n, j)).sum::<f64>() as usize
}

struct Search<'a> {
    facets: &'a [Face],
    /// The number of facets around each free face found so far.
    counts: FxHashMap<Face, u32>,
    complex: Complex,
}

impl Search<'_> {
    /// Finds a free set within one facet, and refuses if its subsets and their images alone are too many.
    fn refuse_at_once(&self, facet: &[u16], elements: &[Vec<u16>]) -> Result<()> {
        if least_subsets(self.facets.len(), facet.len()) <= limits::FACES.most {
            return Ok(());
        }
        // A vertex is needed if some facet has all the other vertices of the set, and lacks this one.
        let mut free = Face::from_slice(facet);
        for k in (0..facet.len()).rev() {
            let lacks_only_it = |other: &Face| free.iter().all(|v| other.binary_search(v).is_ok() == (*v != facet[k]));
            if !self.facets.iter().any(lacks_only_it) {
                free.remove(k);
            }
        }
        let (size, images) = (free.len(), orbit::of([free], elements, |g, face| image(g, face)));
        limits::FACES.watch(least_subsets(images.take(self.facets.len()).count(), size))
    }

    /// Finds the free sets that begin with `face`, which lies in the facets `around`, and go on among `later`.
    /// The last vertices come first, so that all the subsets of a set have been seen before it.
    fn extend(&mut self, face: &mut Face, around: &[u32], later: &[u16]) -> Result<()> {
        let mut lists = vec![Vec::new(); later.len()];
        for k in around.iter().filter(|_| !later.is_empty()) {
            let facet = &self.facets[*k as usize];
            for v in facet.iter().rev().take_while(|v| **v >= later[0]) {
                later.binary_search(v).iter().for_each(|place| lists[*place].push(*k));
            }
        }
        work::spend(30 * (around.len() + later.len() * face.len()));
        let mut free = Vec::new();
        for (v, list) in later.iter().zip(lists).rev().filter(|(_, list)| list.len() < around.len()) {
            face.push(*v);
            let is_in_more = |k| self.counts.get(&without(face, k)).is_some_and(|count| *count as usize > list.len());
            match (self.complex.is_clique(face) && (0..face.len() - 1).all(is_in_more), list.len()) {
                (false, _) => {}
                (true, 0) => self.complex.exclude(face),
                (true, count) => {
                    self.counts.insert(face.clone(), count as u32);
                    self.extend(face, &list, &free)?;
                    free.insert(0, *v);
                }
            }
            face.pop();
        }
        limits::FACES.watch(self.counts.len() + self.complex.larger.len())
    }
}
